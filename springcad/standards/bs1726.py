"""BS 1726-1, clause 5: the tolerances of compression springs, each as plus or minus."""

GRADE_FACTORS = {"1": 1.0, "2": 1.5}
GROUP_FACTORS = {"A": 1.0, "B": 1.2}
GRIND_ANGLES = {"1": (260.0, 340.0), "2": (200.0, 350.0)}  # 5.2.7
# The limits of validity: 5.1, 5.3.1.1 and 5.3.2.1.
INDEX_RANGE, FEWEST_COILS = (3.5, 16), 3.5
FORCE_DEFLECTION, RATE_DEFLECTIONS = 0.85, (0.2, 0.8)
_HEAVY_WIRE = 15


def coil_diameter(wire: float, mean: float, free_length: float, grade: str) -> float:
    """5.2.2."""
    if wire > _HEAVY_WIRE:
        return GRADE_FACTORS[grade] * max((1.5 * mean + 0.166 * free_length) / 100, 1.5)
    return GRADE_FACTORS[grade] * max((1000 + (mean / wire + 30) * (mean + 8)) / 10_000, 0.015 * mean)


def free_length(length: float, index: float, group: str) -> float:
    """5.2.3, which names no grade."""
    return GROUP_FACTORS[group] * (length + 10) * (index + 25) / 2000


def squareness(wire: float, length: float, grade: str) -> float:
    """5.2.5."""
    return length * ({"1": 0.015, "2": 0.03} if wire > _HEAVY_WIRE else {"1": 0.03, "2": 0.05})[grade]


def parallelism(wire: float, outer_diameter: float, grade: str) -> float:
    """5.2.6."""
    return outer_diameter * ({"1": 0.025, "2": 0.05} if wire > _HEAVY_WIRE else {"1": 0.05, "2": 0.1})[grade]


def bow(length: float) -> float:
    """5.2.8."""
    return 0.025 * length


def greatest_solid_length(total_coils: float, thickest_wire: float, coating: float, ground_ends: int) -> float:
    """5.2.9. Its 1.5 wires for an unground spring are shared between the two ends."""
    return (total_coils + 0.75 * (2 - ground_ends)) * (thickest_wire + 2 * coating)


def force(rate: float, deflection: float, length: float, index: float, grade: str, group: str) -> float:
    """5.3.1, at a deflection from the free ``length``."""
    return GRADE_FACTORS[grade] * GROUP_FACTORS[group] * rate / 2000 * (40 * deflection + (length + 10) * (index + 25))


def rate_percent(total_coils: float, grade: str, group: str) -> float:
    """5.3.2. The standard's 2.224 is a misprint for 0.224, as its Table 1 shows."""
    few = 0.224 * total_coils * (total_coils + 2.5) / (total_coils - 2.9)
    return GRADE_FACTORS[grade] * GROUP_FACTORS[group] * (few if total_coils < 5 else 4.0)
