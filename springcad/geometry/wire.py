"""A wire: a centreline, a section carried along it, and the planes that grind its ends."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from .arrays import Floats, cross, dot, norm, unit
from .pieces import Line, Piece, quadrature
from .section import RoundSection


class Frames(NamedTuple):
    """Right-handed frames along a piece, each field (n, 3). On a coil, ``down`` points down."""

    points: Floats
    down: Floats
    across: Floats
    tangents: Floats

    def place(self, outline: Floats) -> Floats:
        """(n, m, 3) rings from an (m, 2) outline, or from one (n, m, 2) outline for each frame."""
        return self.points[:, None] + outline @ np.stack([self.down, self.across], axis=1)


def _frames(piece: Piece, t: Floats, roll: float) -> Frames:
    points, velocities = piece.trace(t)
    tangents = unit(velocities)
    across = unit(cross(piece.pole, tangents))
    down = cross(across, tangents)
    if roll:
        cos, sin = math.cos(roll), math.sin(roll)
        down, across = cos * down + sin * across, cos * across - sin * down
    return Frames(points, down, across, tangents)


@dataclass(frozen=True, eq=False)
class Wire:
    """Pieces that join with a common tangent.

    ``body`` gives the range of pieces that form the coil; the section stands upright on them.
    ``floor`` and ``ceiling`` are heights at which the first and the last piece are ground flat.
    Each flat must run out within its piece.
    """

    pieces: tuple[Piece, ...]
    section: RoundSection
    body: range
    floor: float | None = None
    ceiling: float | None = None

    @cached_property
    def _rolls(self) -> list[float]:
        """How far each piece's frame is turned about the tangent to match its neighbour's."""
        rolls = [0.0] * len(self.pieces)
        onward = [(i, i - 1) for i in range(self.body.stop, len(self.pieces))]
        backward = [(i, i + 1) for i in range(self.body.start - 1, -1, -1)]
        for index, known in onward + backward:
            joint = np.array([float(index < known)])
            target = _frames(self.pieces[known], 1 - joint, rolls[known]).down[0]
            own = _frames(self.pieces[index], joint, 0.0)
            rolls[index] = math.atan2(target @ own.across[0], target @ own.down[0])
        return rolls

    def frames(self, index: int, t: Floats) -> Frames:
        return _frames(self.pieces[index], t, self._rolls[index])

    @cached_property
    def flats(self) -> dict[int, Flat]:
        """The ground flats, by the index of the piece that each lies on."""
        planes = ((0, self.floor, False), (len(self.pieces) - 1, self.ceiling, True))
        return {index: Flat(self, index, z, top) for index, z, top in planes if z is not None}

    @property
    def length(self) -> float:
        return sum(piece.length for piece in self.pieces)

    @cached_property
    def volume(self) -> float:
        return self.section.area * self.length - sum(flat.volume_removed for flat in self.flats.values())

    def mirrored(self) -> Wire:
        """The same wire in the other hand: its image in the XZ plane."""
        mirror, still = np.diag([1.0, -1.0, 1.0]), np.zeros(3)
        return replace(self, pieces=tuple(piece.moved(mirror, still) for piece in self.pieces))

    def parted(self) -> tuple[Wire, list[Wire]]:
        """The body alone, and the ends that there are."""
        body = self.pieces[self.body.start : self.body.stop]
        runs = (self.pieces[: self.body.start], self.pieces[self.body.stop :])
        return replace(self, pieces=body, body=range(len(body))), [
            Wire(run, self.section, range(1)) for run in runs if run
        ]

    def end_coils(self, bottom: float, top: float) -> tuple[Wire, Wire]:
        """The wire with the middle of its body cut out, leaving these turns at each end."""
        edges = np.cumsum([0] + [self.pieces[index].turns for index in self.body])
        cuts = []
        for turns in (bottom, edges[-1] - top):
            place = int(np.searchsorted(edges, turns)) - 1
            cuts.append((self.body.start + place, (turns - edges[place]) / (edges[place + 1] - edges[place])))
        (low, stop), (high, start) = cuts
        lower = (*self.pieces[:low], self.pieces[low].between(0, stop))
        upper = (self.pieces[high].between(start, 1), *self.pieces[high + 1 :])
        return (
            replace(self, pieces=lower, body=range(self.body.start, low + 1), ceiling=None),
            replace(self, pieces=upper, body=range(self.body.stop - high), floor=None),
        )

    def stations(self, index: int, tolerance: float) -> Floats:
        """Parameters along a piece at which its chords stay within ``tolerance`` of it."""
        return np.linspace(0, 1, self.chords(index, tolerance) + 1)

    def chords(self, index: int, tolerance: float) -> int:
        piece = self.pieces[index]
        if isinstance(piece, Line):
            return 1
        t, step = np.linspace(0, 1, 17), 1e-5 / max(1.0, piece.turns)
        acceleration = norm(piece.trace(t + step)[1] - piece.trace(t - step)[1]).max() / (2 * step)
        return math.ceil(max(1.02 * math.sqrt(acceleration / (8 * tolerance)), 8 * piece.turns))

    def centreline(self, tolerance: float) -> Floats:
        """(n, 3) points whose chords stay within ``tolerance`` of the centreline."""
        runs = [piece.trace(self.stations(i, tolerance))[0] for i, piece in enumerate(self.pieces)]
        return np.concatenate([runs[0][:1], *(run[1:] for run in runs)])


@dataclass(frozen=True, eq=False)
class Flat:
    """Where a plane grinds one end of a wire.

    Across the wire the flat spans ``opening`` radians of the section either side of its middle.
    That is widest at the tip, and zero where the flat runs out.
    """

    wire: Wire
    index: int
    height: float
    top: bool

    @property
    def tip(self) -> float:
        """The piece's parameter at the tip of the wire."""
        return float(self.top)

    @property
    def middle(self) -> float:
        """The section's angle at the middle of the flat."""
        return math.pi if self.top else 0.0

    def _cosine(self, t: Floats) -> Floats:
        frames = self.wire.frames(self.index, t)
        reach = self.wire.section.radius * frames.down[:, 2] * math.cos(self.middle)
        return (self.height - frames.points[:, 2]) / reach

    def opening(self, t: Floats) -> Floats:
        return np.arccos(np.clip(self._cosine(t), -1, 1))

    @cached_property
    def tip_opening(self) -> float:
        return float(self.opening(np.array([self.tip]))[0])

    @cached_property
    def _ramp(self) -> Floats:
        """The cosine of the opening at two parameters. At an even pitch it is linear between them."""
        return self._cosine(np.array([0.0, 1.0]))

    def parameters(self, opening: Floats) -> Floats:
        """The piece's parameters at which the flat has these openings."""
        start, slope = self._ramp[0], self._ramp[1] - self._ramp[0]
        t = (np.cos(opening) - start) / slope
        for _ in range(40):
            miss = self._cosine(t) - np.cos(opening)
            if np.abs(miss).max() < 1e-11:
                break
            t = t - miss / slope
        return t

    @property
    def volume_removed(self) -> float:
        nodes, weights = quadrature(2)
        runout = float(self.parameters(np.zeros(1))[0])
        # The area grows as the 3/2 power of the distance from the runout: integrate over its root.
        t = runout + (self.tip - runout) * nodes**2
        speed = norm(self.wire.pieces[self.index].trace(t)[1])
        area = self.wire.section.area_cut(self.opening(t))
        return float(abs(self.tip - runout) * dot(2 * nodes * area * speed, weights))
