"""EN 13906-3, torsion springs. ``wire`` is d, ``mean`` is D and ``coils`` is n."""

import math


def mandrel_diameter(wire: float, mean: float, coils: float, angle: float, tolerance: float) -> float:
    """Formula (4), with the mean diameter in its bracket as in (16); as printed it takes off d twice."""
    return 0.95 * ((mean - tolerance) * coils / (coils + angle / 360) - wire)


def housing_diameter(wire: float, mean: float, coils: float, unwinding: float, tolerance: float) -> float:
    """Formula (5), on the largest diameter over the stroke, from (17); as printed it takes the smallest."""
    return 1.05 * ((mean + tolerance) * coils / (coils - unwinding / 360) + wire)


def greatest_gap(wire: float, mean: float) -> float:
    """Formula (6)."""
    return max((0.24 * mean / wire - 0.64) * wire**0.83, 0.0)


def stress_factor(index: float) -> float:
    """q, formula (7). For a bend of inner radius r the index is 2 r / d + 1, which gives (7a)."""
    return (index + 0.07) / (index - 0.75)


def modulus_at(modulus: float, temperature: float, loss_per_degree: float) -> float:
    """Formula (8)."""
    return modulus * (1 - loss_per_degree * (temperature - 20))


def rate(bending_stiffness: float, length: float) -> float:
    """Torque per degree of a length of wire of stiffness E I. Formula (13), where 3667 is 64 * 180 / pi."""
    return math.radians(bending_stiffness / length)


def body_length(wire: float, coils: float, gap: float, angle: float) -> float:
    """The greatest body length, formulas (18) to (20). ``wire`` includes its tolerance."""
    return max((coils + 1.5 + angle / 360) * wire, coils * (gap + wire) + wire)


def radial_leg_length(mean: float, arm: float) -> float:
    """The length of coil that bends as much as an unclamped radial leg, loaded at radius ``arm``: formula (23)."""
    return (arm - mean / 2) ** 3 / (3 * arm**2)


def tangential_leg_length(mean: float, arm: float) -> float:
    """The same for a tangential leg: formula (24)."""
    return (arm**2 - mean**2 / 4) / (3 * arm)
