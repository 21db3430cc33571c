"""Corrections for the curvature of round wire, and the stresses of an extension spring's loops."""

import math
from collections.abc import Callable

_PSI = 0.00689476


def british(index: float) -> float:
    """BS 1726, as given by Lee."""
    return (index + 0.2) / (index - 1)


def wahl(index: float) -> float:
    return (4 * index - 1) / (4 * index - 4) + 0.615 / index


def bergstraesser(index: float) -> float:
    """The factor k of EN 13906-1."""
    return (index + 0.5) / (index - 0.75)


CORRECTIONS: dict[str, Callable[[float], float]] = {"bs": british, "wahl": wahl, "bergstraesser": bergstraesser}


def rectangular_bending(index: float) -> float:
    """For rectangular wire or strip bent in its own curve. It gives Warring's K5, Table IV."""
    return (3 * index**2 - index - 0.8) / (3 * index * (index - 1))


def loop_bending(force: float, wire: float, loop_radius: float) -> float:
    """Bending and tension at the side of a loop of this mean radius (Shigley, section 10-11)."""
    index = 2 * loop_radius / wire
    factor = (4 * index**2 - index - 1) / (4 * index * (index - 1))
    return force * (factor * 32 * loop_radius / wire + 4) / (math.pi * wire**2)


def loop_torsion(force: float, wire: float, mean: float, bend_radius: float) -> float:
    """Torsion in the bend out of the body, of this mean radius (Shigley, section 10-11)."""
    index = 2 * bend_radius / wire
    return (4 * index - 1) / (4 * index - 4) * 8 * force * mean / (math.pi * wire**3)


def preferred_initial_stress(index: float) -> tuple[float, float]:
    """The uncorrected stress of an initial tension that is easy to coil (Shigley, equation 10-41)."""
    middle, spread = 33_500 / math.exp(0.105 * index), max(1000 * (4 - (index - 3) / 6.5), 0)
    return max(middle - spread, 0) * _PSI, (middle + spread) * _PSI
