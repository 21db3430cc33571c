"""A compression spring's drawing, with the content of BS 1726-1's Data Sheet 1."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ...geometry.arrays import X_AXIS, Z_AXIS
from ...spec.dimensions import ANGLE, COUNT, RATE, show_number
from ..sheet import SIDE, Callout, Sheet, both_ends
from . import tolerances

if TYPE_CHECKING:
    from .spring import CompressionSpring


def compression_sheet(spring: CompressionSpring) -> Sheet:
    """BS 1726-1, 4.2.13: once a force is toleranced the free length is left free, and with two the rate too."""
    show, limits = spring.spec.show, tolerances.figures(spring)
    forces = sum(
        tolerances.force(spring, length) is not None
        for length in spring.working_lengths
        if not spring.out_of_reach(length)
    )
    fixed_length = not forces or spring.length_tolerance is not None
    rim, spread = spring.mean_diameter / 2 * X_AXIS, limits.get("free_length")
    solid = spring.max_solid_length or limits.get("max_solid_length")
    callouts = [
        *spring.coil_callouts(spring.thickness),
        Callout(
            "solid_length",
            SIDE,
            -rim,
            min(solid, spring.free_length) * Z_AXIS - rim,
            Z_AXIS,
            -X_AXIS,
            "{} max. solid",
            marked=True,
        ),
        Callout(
            "free_length",
            SIDE,
            rim,
            spring.free_length * Z_AXIS + rim,
            Z_AXIS,
            X_AXIS,
            "{}" if fixed_length else "({})",
            spread if fixed_length else None,
        ),
    ]
    rows = [*spring.coil_rows(), ("Ends", both_ends(spring.ends, spring.top_end))]
    if limits.get("grind_angle"):
        low, high = (show(angle, ANGLE) for angle in limits.get("grind_angle"))
        rows.append(("Ground", f"{low} to {high}; square within {show(limits.get('squareness'), digits=2)}"))
    rows.append(("Coils", f"({show(spring.total_coils, COUNT)} total, {show(spring.active_coils, COUNT)} active)"))
    if not fixed_length and spread:
        rows.append(("Free length", f"({show(spring.free_length, digits=5)}), usually within {show(spread, digits=2)}"))
    if spring.rate:
        percent = limits.get("rate_percent") if forces < 2 else None
        rows.append(
            (
                "Rate",
                f"{show(spring.rate, RATE)} ±{show_number(percent, 2)} %"
                if percent
                else f"({show(spring.rate, RATE)})",
            )
        )
    grade = f"BS 1726-1 grade {spring.tolerance_grade}, group {spring.tolerance_group}"
    rows.append(
        (
            "Tolerances",
            f"{grade}; to be agreed"
            if limits.get("notes") and limits.get("bow")
            else grade
            if limits.get("bow")
            else "to be agreed",
        )
    )
    return Sheet(callouts, rows)
