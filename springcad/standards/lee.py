"""Tolerances and advice from Lee Spring's design guide, which follows BS 1726. Tolerances are plus or minus."""

from collections.abc import Sequence

import numpy as np

ADVISED_CLEARANCE = 0.10  # of a torsion spring's inner diameter and body length
TORQUE_RESERVE = 0.15

# Each table has a row for each index.
_INDICES = (4, 6, 8, 10, 12, 14, 16)
_WIRES = (0.38, 0.58, 0.89, 1.30, 1.93, 2.90, 4.34, 6.35, 9.53, 12.70)
_COILS = (2, 3, 4, 5, 6, 8, 10, 15, 20, 25, 30, 50)
_EXTENSION_DIAMETER = (
    (0.05, 0.05, 0.05, 0.08, 0.10, 0.15, 0.20, 0.28, 0.41, 0.53),
    (0.05, 0.08, 0.10, 0.13, 0.18, 0.23, 0.30, 0.38, 0.51, 0.76),
    (0.08, 0.10, 0.15, 0.18, 0.25, 0.33, 0.43, 0.53, 0.66, 1.02),
    (0.10, 0.15, 0.18, 0.25, 0.33, 0.46, 0.58, 0.71, 0.94, 1.57),
    (0.13, 0.18, 0.23, 0.30, 0.41, 0.53, 0.71, 0.89, 1.17, 2.03),
    (0.15, 0.20, 0.28, 0.38, 0.48, 0.64, 0.84, 1.07, 1.37, 2.54),
    (0.18, 0.25, 0.33, 0.43, 0.56, 0.74, 0.97, 1.24, 1.63, 3.18),
)
_TORSION_DIAMETER = (
    (0.05, 0.05, 0.05, 0.05, 0.08, 0.10, 0.15, 0.20),
    (0.05, 0.05, 0.05, 0.08, 0.13, 0.18, 0.25, 0.36),
    (0.05, 0.05, 0.08, 0.13, 0.18, 0.25, 0.33, 0.56),
    (0.05, 0.08, 0.10, 0.18, 0.23, 0.33, 0.51, 0.76),
    (0.08, 0.10, 0.15, 0.20, 0.30, 0.46, 0.69, 1.02),
    (0.08, 0.13, 0.18, 0.25, 0.38, 0.56, 0.86, 1.27),
    (0.10, 0.15, 0.23, 0.30, 0.46, 0.71, 1.07, 1.52),
)
_LEG_ANGLE = (
    (8, 8, 8, 9, 11, 13, 15, 20, 24, 29, 32, 46),
    (8, 8, 10, 11, 13, 16, 18, 24, 30, 35, 40, 57),
    (8, 9, 11, 13, 15, 18, 21, 28, 35, 40, 46, 66),
    (8, 10, 13, 15, 17, 20, 24, 32, 39, 45, 51, 73),
    (8, 11, 14, 16, 18, 22, 26, 35, 42, 49, 56, 80),
    (9, 12, 15, 17, 20, 24, 28, 37, 46, 53, 61, 87),
    (10, 13, 16, 19, 21, 26, 30, 40, 49, 57, 65, 93),
)


def _look_up(table: Sequence[Sequence[float]], index: float, columns: Sequence[float], value: float) -> float | None:
    """Interpolated within a table; None outside it."""
    columns, index = columns[: len(table[0])], round(index, 9)
    if not (_INDICES[0] <= index <= _INDICES[-1] and columns[0] <= value <= columns[-1]):
        return None
    return float(np.interp(index, _INDICES, [np.interp(value, columns, row) for row in table]))


def extension_coil_diameter(wire: float, index: float) -> float | None:
    """Table 1."""
    return _look_up(_EXTENSION_DIAMETER, index, _WIRES, wire)


def torsion_coil_diameter(wire: float, index: float) -> float | None:
    """Table 4."""
    return _look_up(_TORSION_DIAMETER, index, _WIRES, wire)


def leg_angle(coils: float, index: float) -> float | None:
    """Table 5: the free angle between the legs."""
    return _look_up(_LEG_ANGLE, index, _COILS, coils)
