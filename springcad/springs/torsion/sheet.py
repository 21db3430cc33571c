"""A torsion spring's drawing, with the content of Lee's form."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ...geometry.arrays import TAU, X_AXIS, Z_AXIS, cross, rotation_about_z, unit
from ...geometry.pieces import Line, Piece
from ...spec.dimensions import ANGLE, COUNT, TORQUE_RATE
from ..sheet import END, SIDE, Callout, Sheet, both_ends

if TYPE_CHECKING:
    from .spring import TorsionSpring


def leg_callout(name: str, leg: Piece) -> list[Callout]:
    """The length of a leg that runs out from the body, if it has a straight part."""
    if not isinstance(leg, Line):
        return []
    run = leg.end - leg.start
    if abs(run[2]) > 0.9 * leg.length:
        return [Callout(name, SIDE, leg.start, leg.end, Z_AXIS, X_AXIS if leg.start[0] > 0 else -X_AXIS)]
    level = unit(run * (1, 1, 0))
    side = cross(level, Z_AXIS) * (1 if cross(level, Z_AXIS) @ leg.start >= 0 else -1)
    return [Callout(name, END, leg.start, leg.start + leg.length * level, level, side, beside=True)]


def torsion_sheet(spring: TorsionSpring) -> Sheet:
    show, rim, part = spring.spec.show, spring.outer_diameter / 2 * X_AXIS, spring.body_coils % 1
    pieces = spring.wire.pieces
    callouts = [
        *leg_callout("leg_length", pieces[0].reversed()),
        *leg_callout("top_leg_length", pieces[-1]),
        *spring.coil_callouts(spring.thickness),
    ]
    callouts.append(Callout("body_length", SIDE, -rim, spring.top * Z_AXIS - rim, Z_AXIS, -X_AXIS, "({})"))
    if part > 0.005:
        turned = rotation_about_z(TAU * part * (1 if spring.hand == "right" else -1)) @ rim
        start, stop = (rim, turned) if spring.hand == "right" else (turned, rim)
        callouts.append(Callout("leg_angle", END, start, stop, None, tolerance=spring.leg_tolerance))
    spread = f" ±{show(spring.leg_tolerance, ANGLE, 2)}" if spring.leg_tolerance and part <= 0.005 else ""
    rows = [
        *spring.coil_rows(),
        ("Legs", both_ends(spring.ends, spring.top_end)),
        ("Leg position", f"{show(part * 360, ANGLE)}{spread} of wrap past the last whole coil"),
        *([("Bend radius", f"{show(spring.bend_radius)} inside")] if any(spring.bends) else []),
        (
            "Body coils",
            f"({show(spring.body_coils, COUNT)}), "
            + (f"{show(spring.coil_gap)} apart" if spring.coil_gap else "close wound"),
        ),
        *([("Body length", f"{show(spring.housing_length)} max. under load")] if spring.housing_length else []),
        ("Rate", f"({show(spring.rate, TORQUE_RATE)})"),
        ("Tolerances", "as shown; the rest to be agreed"),
    ]
    return Sheet(callouts, rows)
