"""Ground and chamfered ends of any section: as a clip of a mesh's rings, and as a tool for a kernel's boolean."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from .arrays import Floats, cross, norm
from .turned import Turned


@dataclass(frozen=True)
class Cut:
    """A plane that keeps what lies above it (``sign`` 1) or below it, with 45 degree chamfers on a coil's edges."""

    height: float
    sign: int
    radius: float
    width: float
    inner: float
    outer: float

    def depths(self, points: Floats) -> list[Floats]:
        """How far points lie beyond each of the cut's faces; negative where they are kept."""
        rise, out = self.sign * (points[..., 2] - self.height), np.hypot(points[..., 0], points[..., 1]) - self.radius
        chamfers = ((self.inner, -out), (self.outer, out))
        return [-rise, *(size + reach - self.width / 2 - rise for size, reach in chamfers if size)]

    @property
    def tool(self) -> Turned:
        inside, outside, spare = self.radius - self.width / 2, self.radius + self.width / 2, 0.02 * self.width
        top = (
            [(outside + spare, self.outer + spare), (outside - self.outer, 0.0)]
            if self.outer
            else [(outside + self.width, 0.0)]
        )
        top += (
            [(inside + self.inner, 0.0), (inside - spare, self.inner + spare)] if self.inner else [(0.5 * inside, 0.0)]
        )
        below = [(top[-1][0], -10 * self.width - self.radius), (top[0][0], -10 * self.width - self.radius)]
        return Turned(tuple((radius, self.height + self.sign * rise) for radius, rise in top + below))


def reached(rings: Floats, cuts: Sequence[Cut]) -> list[int]:
    """Which of some (n, m, 3) rings lose anything."""
    depths = [depth.max(axis=1) for cut in cuts for depth in cut.depths(rings)]
    return [int(row) for row in np.flatnonzero(np.max(depths, axis=0) > 0)] if depths else []


def clip(ring: Floats, cuts: Sequence[Cut]) -> tuple[Floats, Floats]:
    """What is left of a convex ring, and each corner's place round the original, as a fractional index."""
    points = np.column_stack([np.concatenate([ring, ring[:1]]), np.arange(len(ring) + 1)])
    for cut in cuts:
        for face in range(len(cut.depths(ring[:1]))):
            depth = cut.depths(points[:, :3])[face]
            # A corner all but on the face moves onto it, rather than leave a sliver beside it.
            near = np.abs(depth) < 2e-4 * cut.width
            points[near, 2] += cut.sign * depth[near]
            depth[near] = 0
            if depth.max() <= 0:
                continue
            edges = np.flatnonzero(depth[:-1] * depth[1:] < 0)
            share = depth[edges] / (depth[edges] - depth[edges + 1])
            crossings = points[edges] + share[:, None] * (points[edges + 1] - points[edges])
            points = np.concatenate([points[:-1][depth[:-1] <= 0], crossings])
            points[:, 3] %= len(ring)
            points = points[np.argsort(points[:, 3])]
            points = np.concatenate([points, points[:1] + (0, 0, 0, len(ring))])
    return points[:-1, :3], points[:-1, 3]


def moment_lost(rings: Floats, cuts: Sequence[Cut]) -> Floats:
    """The area that each ring loses, times that area's distance from the axis."""

    def moment(ring: Floats) -> float:
        following = np.roll(ring, -1, axis=0)
        middles = (ring[0] + ring + following) / 3
        return float(norm(cross(ring - ring[0], following - ring[0])) @ np.hypot(middles[:, 0], middles[:, 1])) / 2

    lost = np.zeros(len(rings))
    for row in reached(rings, cuts):
        lost[row] = moment(rings[row]) - moment(clip(rings[row], cuts)[0])
    return lost
