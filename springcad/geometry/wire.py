"""A wire: a centreline, a section carried along it, and the planes that grind its ends."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from .arrays import Floats, cross, dot, norm, unit
from .cuts import Cut, moment_lost
from .pieces import Line, Piece, quadrature
from .section import RoundSection, Section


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
    section: Section
    body: range
    floor: float | None = None
    ceiling: float | None = None
    chamfers: tuple[float, float] = (0.0, 0.0)  # inside and outside, on ground ends
    other_bodies: tuple[range, ...] = ()
    roll: float = 0.0  # how far the section is turned from upright on the body

    @cached_property
    def _rolls(self) -> list[float]:
        """How far each piece's frame is turned about the tangent to match its neighbour's."""
        rolls = [self.roll] * len(self.pieces)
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

    @property
    def is_cut(self) -> bool:
        """Whether its ends are ground in a way that only a general cut can make."""
        plain = isinstance(self.section, RoundSection) and not any(self.chamfers)
        return not plain and (self.floor, self.ceiling) != (None, None)

    @cached_property
    def cuts(self) -> list[Cut]:
        tips = (self.pieces[0].pose(0)[0], self.pieces[-1].pose(1)[0])
        planes = zip((self.floor, self.ceiling), (1, -1), tips, strict=True)
        return [
            Cut(z, sign, math.hypot(*tip[:2]), self.section.width, *self.chamfers)
            for z, sign, tip in planes
            if z is not None and self.is_cut
        ]

    @cached_property
    def flats(self) -> dict[int, Flat]:
        """The ground flats of round wire, by the index of the piece that each lies on."""
        if self.is_cut:
            return {}
        planes = ((0, self.floor, False), (len(self.pieces) - 1, self.ceiling, True))
        return {index: Flat(self, index, z, top) for index, z, top in planes if z is not None}

    @property
    def length(self) -> float:
        return sum(piece.length for piece in self.pieces)

    @cached_property
    def volume(self) -> float:
        removed = sum(flat.volume_removed for flat in self.flats.values())
        outline = self.section.polygon(2e-4 * self.section.thickness)[0] if self.cuts else np.zeros(0)
        for index, piece in enumerate(self.pieces if self.cuts else ()):
            if index in (0, len(self.pieces) - 1) or (piece.turns < 4 and any(self.chamfers)):
                nodes, weights = quadrature(12 * math.ceil(piece.turns))
                frames = self.frames(index, nodes)
                lost = moment_lost(frames.place(outline), self.cuts) / np.hypot(*frames.points[:, :2].T)
                removed += float(lost * norm(piece.trace(nodes)[1]) @ weights)
        return self.section.area * self.length - removed

    def mirrored(self) -> Wire:
        """The same wire in the other hand: its image in the XZ plane."""
        return self.moved(np.diag([1.0, -1.0, 1.0]), np.zeros(3))

    def moved(self, matrix: Floats, offset: Floats) -> Wire:
        """Turned or mirrored, then shifted. A ground wire must stay upright."""
        floor, ceiling = (None if z is None else z + float(offset[2]) for z in (self.floor, self.ceiling))
        return replace(
            self, pieces=tuple(piece.moved(matrix, offset) for piece in self.pieces), floor=floor, ceiling=ceiling
        )

    @property
    def is_coiled(self) -> bool:
        return sum(self.pieces[index].turns for index in self.body) >= 0.25 and bool(
            self.pieces[self.body.start].pole[2]
        )

    @property
    def bodies(self) -> list[range]:
        """The runs of pieces that coil about Z."""
        return [self.body, *self.other_bodies] if self.is_coiled else []

    def run(self, pieces: range) -> Wire:
        """Some of the pieces as a wire of their own, with the section standing as it does here."""
        return Wire(self.pieces[pieces.start : pieces.stop], self.section, range(1), roll=self._rolls[pieces.start])

    def loose_runs(self) -> list[Wire]:
        """The loops, legs and whatever else is not coil."""
        edges = [0, *(edge for body in self.bodies for edge in (body.start, body.stop)), len(self.pieces)]
        return [
            self.run(range(start, stop)) for start, stop in zip(edges[::2], edges[1::2], strict=True) if stop > start
        ]

    def body_alone(self) -> Wire:
        body = self.pieces[self.body.start : self.body.stop]
        return replace(self, pieces=body, body=range(len(body)), other_bodies=())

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
    def section(self) -> RoundSection:
        assert isinstance(self.wire.section, RoundSection)
        return self.wire.section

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
        reach = self.section.radius * frames.down[:, 2] * math.cos(self.middle)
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
        area = self.section.area_cut(self.opening(t))
        return float(abs(self.tip - runout) * dot(2 * nodes * area * speed, weights))
