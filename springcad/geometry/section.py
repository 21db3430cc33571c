"""The cross-section of a wire."""

import math
from dataclasses import dataclass

import numpy as np

from .arrays import Floats
from .roots import find_root


@dataclass(frozen=True)
class RoundSection:
    diameter: float

    @property
    def radius(self) -> float:
        return self.diameter / 2

    @property
    def area(self) -> float:
        return math.pi * self.radius**2

    @property
    def bending_inertia(self) -> float:
        """The second moment of area, for bending in the plane of a coil."""
        return math.pi * self.diameter**4 / 64

    @property
    def bending_modulus(self) -> float:
        return math.pi * self.diameter**3 / 32

    @property
    def torsion_constant(self) -> float:
        return math.pi * self.diameter**4 / 32

    @property
    def torsion_modulus(self) -> float:
        return math.pi * self.diameter**3 / 16

    def outline(self, u: Floats) -> Floats:
        """(..., 2) points at the angles ``u``, in the frame's two directions across the wire."""
        return self.radius * np.stack([np.cos(u), np.sin(u)], axis=-1)

    def sides(self, tolerance: float) -> int:
        """Sides of a polygon within ``tolerance``: a multiple of four, to reach each extreme."""
        half_step = math.acos(max(1 - tolerance / self.radius, 0.0))
        return 4 * max(2, math.ceil(math.pi / max(half_step, 1e-9) / 4))

    def area_cut(self, opening: Floats) -> Floats:
        """The area lost to a flat whose edges lie ``opening`` radians either side of its middle."""
        return self.radius**2 * (opening - np.sin(opening) * np.cos(opening))

    def depth_after_flattening(self, depth: float, slope_ratio: float) -> float:
        """The depth of a slanting cut that removes the same volume at ``slope_ratio`` times the slope."""

        def wedge(cut: float) -> float:
            cos = 1 - cut / self.radius
            sin = math.sqrt(max(1 - cos * cos, 0.0))
            return sin - sin**3 / 3 - cos * math.acos(cos)

        if slope_ratio >= 1:
            return depth
        target = wedge(depth) * slope_ratio
        return find_root(lambda cut: wedge(cut) - target, 0, depth)
