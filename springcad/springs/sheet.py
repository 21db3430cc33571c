"""What a family puts on its drawing: dimensions tied to points of the free spring, and rows of data."""

from __future__ import annotations

from dataclasses import dataclass, field

from ..geometry.arrays import X_AXIS, Z_AXIS, Floats
from ..geometry.section import RoundSection, Section
from ..spec.keys import Text
from ..spec.reader import Spec

SIDE, END = "side", "end"


class SheetKeys:
    """What a maker needs to know that does not change the model."""

    part_number = Text("Part or drawing number.", "", group="Data sheet")
    heat_treatment = Text("Stress relieving or hardening, with its temperature and time.", "", group="Data sheet")
    heat_stabilization = Text("Heat stabilization, or the relaxation allowed.", "", group="Data sheet")
    coating = Text("Surface coating or finish.", "", group="Data sheet")
    tests = Text("Relaxation or fatigue tests required.", "", group="Data sheet")
    identification = Text("Colour or other marking.", "", group="Data sheet")
    notes = Text("Environment, assembly and any other requirements.", "", group="Data sheet")


@dataclass(frozen=True, eq=False)
class Callout:
    """A length from ``start`` to ``stop``, measured along ``direction``; or an angle between them about Z.

    It stands towards ``outward`` if there is room. ``form`` places the number, as in "Ø{}" or "({})".
    """

    name: str
    view: str
    start: Floats
    stop: Floats
    direction: Floats | None  # None for an angle, anticlockwise
    outward: Floats | None = None
    form: str = "{}"
    tolerance: float | None = None
    beside: bool = False  # it stands next to what it measures, rather than clear of the whole view
    marked: bool = False  # ``stop`` is not on the spring as drawn, so a line marks it


@dataclass(frozen=True, eq=False)
class Sheet:
    callouts: list[Callout]
    rows: list[tuple[str, str]]
    # The directions that run right and up in the side view. The end view is seen from the right.
    right: Floats = field(default_factory=lambda: Z_AXIS)
    up: Floats = field(default_factory=lambda: X_AXIS)
    coiled: bool = True  # it has an axis to mark
    sectionable: bool = True  # it is one coil, which can be sectioned and shortened


def words(choice: str) -> str:
    return (
        choice.replace("closed_ground", "closed and ground").replace("open_ground", "open and ground").replace("_", " ")
    )


def both_ends(bottom: str, top: str) -> str:
    return words(bottom) if bottom == top else f"bottom {words(bottom)}, top {words(top)}"


def section_words(section: Section, spec: Spec, across: str, along: str) -> str:
    if isinstance(section, RoundSection):
        return f"round, Ø{spec.show(section.diameter, digits=5)}"
    corners = f", corners R{spec.show(section.corner)}" if section.corner else ""
    return f"{spec.show(section.width, digits=5)} {across} x {spec.show(section.height, digits=5)} {along}{corners}"
