"""A solid of revolution about Z."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from .arrays import TAU, Floats

# Where a turned solid's seam lies, in degrees: away from wires, which meet it at round angles.
SEAM = 131.0


@dataclass(frozen=True)
class Turned:
    """``profile`` holds the (radius, height) corners of a closed outline."""

    profile: tuple[tuple[float, float], ...]

    @property
    def signed_volume(self) -> float:
        """Positive if the profile runs anticlockwise."""
        (r, z), (next_r, next_z) = np.array(self.profile).T, np.roll(self.profile, -1, axis=0).T
        return float(math.pi / 3 * ((r**2 + r * next_r + next_r**2) * (next_z - z)).sum())

    @property
    def volume(self) -> float:
        return abs(self.signed_volume)

    def rings(self, tolerance: float) -> Floats:
        """(n, m, 3) circles through the profile's corners, in anticlockwise order."""
        radii, heights = np.array(self.profile[:: 1 if self.signed_volume > 0 else -1]).T
        sides = 4 * max(math.ceil(math.pi / 4 / math.acos(max(1 - tolerance / radii.max(), 0))), 6)
        angles = np.arange(sides) * TAU / sides
        return np.stack(
            np.broadcast_arrays(np.outer(radii, np.cos(angles)), np.outer(radii, np.sin(angles)), heights[:, None]),
            axis=-1,
        )
