"""A watertight triangle mesh made directly from a wire, as rings of vertices on its true surface."""

import math
from typing import NamedTuple

import numpy as np

from .arrays import TAU, Floats, Ints, dot, norm
from .pieces import Line
from .wire import Flat, Wire

# The share of the tolerance spent round the section; the rest is spent along the wire.
_SECTION_SHARE = 0.48


class Mesh(NamedTuple):
    """(n, 3) vertices and (m, 3) triangles, anticlockwise from outside."""

    vertices: Floats
    faces: Ints


def count_triangles(wire: Wire, tolerance: float) -> int:
    """About how many triangles ``mesh_wire`` would make, without making them."""
    sides = wire.section.sides(_SECTION_SHARE * tolerance)
    return 2 * sides * sum(_steps(wire, index, sides, tolerance) for index in range(len(wire.pieces)))


def mesh_wire(wire: Wire, tolerance: float) -> Mesh:
    """A mesh that is nowhere farther than ``tolerance`` from the wire's surface."""
    sides = wire.section.sides(_SECTION_SHARE * tolerance)
    outline = wire.section.outline(np.arange(sides) * (TAU / sides))
    builder = _Builder()
    last = len(wire.pieces) - 1
    rings = []
    ground: list[tuple[Flat, Floats]] = []
    for index in range(last + 1):
        steps = _steps(wire, index, sides, tolerance)
        t: Floats = np.linspace(0, 1, steps + 1)
        if flat := wire.flats.get(index):
            on_flat, t = _split_at_runout(flat, steps, sides)
            ground.append((flat, on_flat))
        rings.append(wire.frames(index, t if index == 0 else t[1:]).place(outline))
    grid = builder.add(np.concatenate(rings))
    builder.join(np.concatenate([grid, grid[:, :1]], axis=1))
    tips = [grid[0], grid[-1]]
    for flat, on_flat in ground:
        tips[flat.top] = _mesh_ground_end(builder, flat, on_flat, tips[flat.top])
    builder.cap(tips[0][::-1])
    builder.cap(tips[1])
    return builder.mesh()


def _steps(wire: Wire, index: int, sides: int, tolerance: float) -> int:
    """How many even steps keep a piece within what is left of the tolerance."""
    piece, radius = wire.pieces[index], wire.section.radius
    if isinstance(piece, Line):
        return 1
    probes, step = np.linspace(0, 1, 13), 1e-3 / max(1.0, piece.turns)
    frames = wire.frames(index, np.concatenate([probes - step, probes, probes + step]))
    before, here, after = np.split(frames.place(wire.section.outline(np.arange(8) * (TAU / 8))), 3)
    sag = float(norm(before - 2 * here + after).max()) / step**2 / 8
    down = np.split(frames.down, 3)
    twist = float(np.abs(dot(down[2] - down[0], np.split(frames.across, 3)[1])).max()) / (2 * step)
    # Twist skews each quad, which widens the angle that its diagonal spans.
    skew = radius * twist * (TAU / sides) / 4
    sag += radius * twist**2 / 8
    budget = 0.97 * tolerance - radius * (1 - math.cos(math.pi / sides))
    steps = (skew + math.sqrt(skew**2 + 4 * sag * budget)) / (2 * budget)
    return math.ceil(max(steps, 12 * piece.turns))


def _split_at_runout(flat: Flat, steps: int, sides: int) -> tuple[Floats, Floats]:
    """Parameters along the flat, from its runout to the tip; and along the rest of its piece."""
    openings = np.linspace(0, flat.tip_opening, 65)
    t = flat.parameters(openings)
    # Step by length and by opening at once: the flat widens like a square root.
    effort = np.abs(t - t[0]) * steps + openings * sides / TAU
    even = np.linspace(0, effort[-1], math.ceil(effort[-1]) + 1)
    on_flat = flat.parameters(np.interp(even, effort, openings))
    start, stop = (0.0, on_flat[0]) if flat.top else (on_flat[0], 1.0)
    return on_flat, np.linspace(start, stop, math.ceil((stop - start) * steps) + 1)


def _mesh_ground_end(builder: "_Builder", flat: Flat, t: Floats, runout_ring: Ints) -> Ints:
    """Mesh from the last whole ring to the tip, in arcs that end on the plane. Returns the tip's arc."""
    wire, sides = flat.wire, len(runout_ring)
    opening = flat.opening(t[1:])[:, None]
    angles = flat.middle + opening + (TAU - 2 * opening) * np.linspace(0, 1, sides + 1)
    arcs = wire.frames(flat.index, t[1:]).place(wire.section.outline(angles))
    arcs[:, [0, -1], 2] = flat.height
    whole = np.roll(runout_ring, -(sides // 2) if flat.top else 0)
    grid = np.concatenate([np.append(whole, whole[0])[None], builder.add(arcs)])
    tip = grid[-1]
    if not flat.top:
        grid = grid[::-1]
    # Each half takes the diagonal that leans against the drift of its vertices.
    builder.join(grid[:, : sides // 2 + 1], other_diagonal=flat.top)
    builder.join(grid[:, sides // 2 :], other_diagonal=not flat.top)
    builder.join(grid[:, [-1, 0]], may_collapse=True)
    return tip


class _Builder:
    def __init__(self) -> None:
        self._vertices: list[Floats] = []
        self._faces: list[Ints] = []
        self._count = 0

    def add(self, points: Floats) -> Ints:
        """Store (..., 3) points and return their indices, in the same layout."""
        self._vertices.append(points.reshape(-1, 3))
        first, self._count = self._count, self._count + len(self._vertices[-1])
        return np.arange(first, self._count, dtype=np.int32).reshape(points.shape[:-1])

    def join(self, grid: Ints, other_diagonal: bool = False, may_collapse: bool = False) -> None:
        """Triangulate a grid of indices whose rows follow the wire and whose columns go round it."""
        a, b, c, d = grid[:-1, :-1], grid[:-1, 1:], grid[1:, 1:], grid[1:, :-1]
        corners = [a, b, d, b, c, d] if other_diagonal else [a, b, c, a, c, d]
        faces = np.stack(corners, axis=-1).reshape(-1, 3)
        if may_collapse:
            faces = faces[(faces != np.roll(faces, 1, axis=1)).all(axis=1)]
        self._faces.append(faces)

    def cap(self, ring: Ints) -> None:
        """Close a convex ring with a fan from its middle."""
        starts = np.cumsum([0] + [len(block) for block in self._vertices])
        blocks = np.searchsorted(starts, ring, side="right") - 1
        points = [self._vertices[block][i - starts[block]] for block, i in zip(blocks, ring, strict=True)]
        middle = self.add(np.mean(points, axis=0)[None])
        self._faces.append(np.stack([np.repeat(middle, len(ring)), ring, np.roll(ring, -1)], axis=1))

    def mesh(self) -> Mesh:
        return Mesh(np.concatenate(self._vertices), np.concatenate(self._faces))
