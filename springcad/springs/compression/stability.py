"""Whether a compression spring buckles."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ...standards import en13906_1
from ..verdicts import FAIL, PASS, WARN, Check

if TYPE_CHECKING:
    from .spring import CompressionSpring

SEATINGS = {
    "fixed": "fixed fixed|clamped|parallel|0.5",
    "fixed_pivoted": "fixed pinned|clamped pivoted|0.7|0.707",
    "pivoted": "pinned|hinged|pivoted pivoted|1",
    "fixed_guided": "fixed sliding",
    "fixed_free": "free|clamped free|2",
}


def buckling_length(spring: CompressionSpring, seating: str) -> float | None:
    metal = spring.metal
    if metal.shear_modulus is None:
        return None
    ratio = min(metal.shear_modulus / metal.elastic_modulus, 0.9)
    # A shaped coil counts as the cylinder of the same rate.
    coils = spring.active_coils
    mean = (spring.profile.cubed_diameters(coils) / coils) ** (1 / 3) if spring.profile else spring.mean_diameter
    travel = en13906_1.buckling_travel(spring.free_length, mean, ratio, en13906_1.SEATINGS[seating])
    return None if travel is None or travel >= spring.free_length else spring.free_length - travel


def buckling_check(spring: CompressionSpring) -> Check:
    show, critical = spring.spec.show, spring.buckling_length
    shortest = max(min((*spring.working_lengths, spring.length)), spring.solid_length)
    if spring.metal.shear_modulus is None:
        return Check("buckling", WARN, "not checked: no shear modulus is known; give shear_modulus")
    if critical is None or critical <= spring.solid_length:
        return Check("buckling", PASS, f"it is stable down to solid, with {spring.seating} seating", critical)
    status, message = PASS, f"it would buckle below {show(critical)}"
    if spring.mandrel_diameter or spring.bore_diameter:
        message += f", but the {'mandrel' if spring.mandrel_diameter else 'bore'} guides it"
    elif shortest < critical:
        status, message = FAIL, f"it buckles below {show(critical)}; guide it on a mandrel or in a bore"
    elif not spring.working_lengths:
        status = WARN
    return Check("buckling", status, message, critical, state={"length": shortest})
