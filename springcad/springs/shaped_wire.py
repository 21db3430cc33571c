"""The keys of a family whose wire may be round or rectangular."""

from functools import cached_property

from ..geometry.section import RectangularSection, RoundSection, Section
from ..spec.dimensions import LENGTH
from ..spec.keys import DERIVED, Number
from ..spec.reader import Spec

WIRE_ALTERNATIVES = (("wire_diameter", "wire_width"), ("wire_diameter", "wire_height"))
_MOST_ASPECT = 10


class ShapedWire:
    spec: Spec

    wire_diameter = Number[float](LENGTH, "Diameter of round wire.", DERIVED, least=0.01, most=500, example=2)
    wire_width = Number[float](LENGTH, "Radial size of rectangular wire.", DERIVED, least=0.01, most=500, group="Shape")
    wire_height = Number[float](
        LENGTH,
        "Axial size of rectangular wire. Give one of the two for square wire.",
        DERIVED,
        least=0.01,
        most=500,
        group="Shape",
    )
    corner_radius = Number[float](LENGTH, "Radius of rectangular wire's corners.", 0.0, least=0, group="Shape")

    @cached_property
    def section(self) -> Section:
        spec = self.spec
        given = spec.one_of("wire_diameter", "wire_width", "wire_height")
        if given == ["wire_diameter"]:
            if self.corner_radius:
                spec.warn("corner_radius", "has no effect on round wire")
            return RoundSection(self.wire_diameter)
        if "wire_diameter" in given:
            spec.refuse("wire_diameter", f"is for round wire, and {given[1]} for rectangular; drop one of the two")
        spec.fill(wire_width=spec.given[given[0]], wire_height=spec.given[given[0]])
        width, height = self.wire_width, self.wire_height
        if not 1 / _MOST_ASPECT <= width / height <= _MOST_ASPECT:
            spec.refuse(
                "wire_height",
                f"makes a strip of the wire; use {spec.between(width / _MOST_ASPECT, width * _MOST_ASPECT)}",
            )
        if self.corner_radius and not 0.01 <= self.corner_radius / min(width, height) <= 0.49:
            spec.refuse(
                "corner_radius",
                "does not suit this wire; use 0, "
                f"or {spec.between(0.01 * min(width, height), 0.49 * min(width, height))}",
            )
        return RectangularSection(width, height, self.corner_radius)
