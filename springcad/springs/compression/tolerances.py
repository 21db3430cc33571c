"""BS 1726-1's tolerances for one spring, within their limits of validity. None where they do not apply."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ...spec.dimensions import ANGLE, LENGTH, PERCENT
from ...standards import bs1726
from ..figures import Figure, Group
from .stability import buckling_length

if TYPE_CHECKING:
    from .spring import CompressionSpring


def _covered(spring: CompressionSpring) -> bool:
    low, high = bs1726.INDEX_RANGE
    return spring.is_plain and low <= round(spring.index, 9) <= high and spring.total_coils >= bs1726.FEWEST_COILS


def _safe_deflection(spring: CompressionSpring) -> float:
    """As far as solid, or as the permissible stress."""
    stresses, limit = spring.stresses_at(spring.solid_length), spring.metal.permissible("compression")
    share = limit / stresses[0].static if stresses and limit and stresses[0].static > limit else 1
    return share * (spring.free_length - spring.solid_length)


def _stable(spring: CompressionSpring, length: float) -> bool:
    return length >= (buckling_length(spring, "fixed") or 0)


def coil_diameter(spring: CompressionSpring) -> float | None:
    if spring.diameter_tolerance or not _covered(spring):
        return spring.diameter_tolerance
    return bs1726.coil_diameter(spring.wire_diameter, spring.mean_diameter, spring.free_length, spring.tolerance_grade)


def free_length(spring: CompressionSpring) -> float | None:
    if spring.length_tolerance or not _covered(spring):
        return spring.length_tolerance
    return bs1726.free_length(spring.free_length, spring.index, spring.tolerance_group)


def force(spring: CompressionSpring, length: float) -> float | None:
    deflection = spring.free_length - length
    if not (
        _covered(spring) and spring.rate and _stable(spring, length)
    ) or deflection > bs1726.FORCE_DEFLECTION * _safe_deflection(spring):
        return None
    return bs1726.force(
        spring.rate, deflection, spring.free_length, spring.index, spring.tolerance_grade, spring.tolerance_group
    )


def _notes(spring: CompressionSpring) -> Iterator[str]:
    metal, stresses = spring.metal, spring.stresses_at(spring.solid_length)
    share = metal.material.figures.get("tolerance_stress")
    if not _covered(spring):
        yield "BS 1726-1 covers round wire in a plain coil of index 3.5 to 16, with at least 3.5 coils"
    elif share is None:
        yield "BS 1726-1 leaves this material's tolerances to be agreed with the maker"
    elif stresses and metal.tensile_strength and stresses[0].static > share * metal.tensile_strength:
        yield f"the stress at solid is over {share:.0%} of the tensile strength, so agree these with the maker"
    if _covered(spring) and not _stable(spring, spring.solid_length):
        yield "force and rate tolerances do not hold below the buckling length"


def figures(spring: CompressionSpring) -> Group:
    grade, group, length, covered = spring.tolerance_grade, spring.tolerance_group, spring.free_length, _covered(spring)
    ground = covered and spring.ends == spring.top_end == "closed_ground" and spring.wire_diameter >= 0.5
    rate_lengths = tuple(length - share * _safe_deflection(spring) for share in bs1726.RATE_DEFLECTIONS)
    coating = 100 * ((1 + 2 * spring.coating_thickness / spring.thickness) ** 4 - 1)
    return Group(
        [
            Figure("coil_diameter", coil_diameter(spring), LENGTH),
            Figure("free_length", free_length(spring), LENGTH),
            Figure("rate_percent", bs1726.rate_percent(spring.total_coils, grade, group) if covered else None, PERCENT),
            Figure("rate_lengths", rate_lengths if covered else None, LENGTH),
            Figure("coating_rate_percent", coating or None, PERCENT),
            Figure("squareness", bs1726.squareness(spring.wire_diameter, length, grade) if ground else None, LENGTH),
            Figure(
                "parallelism",
                bs1726.parallelism(spring.wire_diameter, spring.outer_diameter, grade) if ground else None,
                LENGTH,
            ),
            Figure("grind_angle", bs1726.GRIND_ANGLES[grade] if ground else None, ANGLE),
            Figure("bow", bs1726.bow(length) if covered else None, LENGTH),
            Figure("max_solid_length", spring.guidance.greatest_solid_length, LENGTH),
            Figure("notes", tuple(_notes(spring))),
        ]
    )
