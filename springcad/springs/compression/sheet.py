"""A compression spring's drawing, with the content of BS 1726-1's Data Sheet 1."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ...geometry.arrays import X_AXIS, Z_AXIS
from ...spec.dimensions import ANGLE, COUNT, RATE, show_number
from ..sheet import SIDE, Callout, Sheet, both_ends
from . import tolerances

if TYPE_CHECKING:
    from .spring import CompressionSpring


def shape_words(spring: CompressionSpring) -> list[str]:
    profile, words = spring.profile, []
    if profile and profile.middle:
        words.append("barrel" if 2 * profile.middle > profile.bottom + profile.top else "hourglass")
    elif profile and profile.top != profile.bottom:
        words.append("conical")
    return (
        words
        + ["reduced ends"] * bool(profile and profile.ends)
        + ["variable pitch"] * bool(spring.top_pitch or spring.middle_pitch)
    )


def _shape_callouts(spring: CompressionSpring) -> list[Callout]:
    top, callouts = spring.free_length - spring.thickness / 2, []
    for place, height, outward in (
        ("end", top, Z_AXIS),
        ("top", top, Z_AXIS),
        ("middle", spring.free_length / 2, Z_AXIS),
    ):
        if size := getattr(spring, f"{place}_outer_diameter"):
            across, level = size / 2 * X_AXIS, height * Z_AXIS
            callouts.append(
                Callout(
                    f"{place}_outer_diameter",
                    SIDE,
                    level - across,
                    level + across,
                    X_AXIS,
                    outward,
                    "Ø{}",
                    spring.diameter_tolerance,
                )
            )
    return callouts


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
        *spring.coil_callouts(spring.free_length / 3 if spring.end_outer_diameter else spring.thickness / 2),
        *_shape_callouts(spring),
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
    pitches = [
        f"{show(pitch)} {place}"
        for pitch, place in ((spring.pitch, "bottom"), (spring.middle_pitch, "middle"), (spring.top_pitch, "top"))
        if pitch
    ]
    chamfers = [
        f"{show(size)} {side}"
        for size, side in ((spring.inner_chamfer, "inside"), (spring.outer_chamfer, "outside"))
        if size
    ]
    extras = {"Shape": shape_words(spring), "Pitch": pitches if len(pitches) > 1 else [], "Chamfers, 45°": chamfers}
    rows += [(label, ", ".join(parts)) for label, parts in extras.items() if parts]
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
