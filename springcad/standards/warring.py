"""Warring's Table V: design values for constant-force springs, by life."""

import math
from typing import NamedTuple

_PSI = 0.00689476


class LifeRow(NamedTuple):
    cycles: float
    load_factor: float  # Q, in MPa: the force over the strip's section
    bending_factor: float  # Sf: the thickness over the radius of the change in curvature


_LIVES = (5e3, 1e4, 2e4, 4e4, 7e4, 2e5, 2e6)
_TABLE = {
    "carbon": ((521, 418, 271, 169, 123, 101, 81), (0.023, 0.020, 0.015, 0.010, 0.009, 0.008)),
    "stainless": ((660, 502, 350, 233, 151, 87, 70), (0.027, 0.023, 0.019, 0.012, 0.009, 0.008)),
}
LONGEST_LIFE = _LIVES[-1]


def life_row(steel: str, cycles: float) -> LifeRow:
    """The row for the shortest life of at least ``cycles``. The last has no Sf, so it is scaled as the root of Q."""
    loads, bends = _TABLE[steel]
    row = next(place for place, life in enumerate(_LIVES) if life >= cycles)
    return LifeRow(_LIVES[row], loads[row] * _PSI, (*bends, bends[-1] * math.sqrt(loads[-1] / loads[-2]))[row])
