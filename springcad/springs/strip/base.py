"""What the strip families share."""

from __future__ import annotations

from collections.abc import Iterator

from ...geometry.section import RectangularSection, Section
from ...materials.catalogue import MaterialKey
from ...spec.dimensions import LENGTH, STRESS
from ...spec.keys import REQUIRED, Number
from ..base import Spring
from ..figures import Figure
from ..sheet import section_words

# The space left between layers that touch, in thicknesses: enough for their facets to clear too.
AIR = 0.012


def strip_keys(thickness: float, width: float) -> tuple[Number[float], Number[float]]:
    """The two sizes of a strip, with a family's own examples."""
    return (
        Number[float](LENGTH, "Thickness of the strip.", REQUIRED, least=0.01, most=100, example=thickness),
        Number[float](LENGTH, "Width of the strip.", REQUIRED, least=0.01, most=2000, example=width),
    )


class StripSpring(Spring):
    """Its position counts from zero, with no load."""

    strip_thickness, strip_width = strip_keys(1, 10)
    material = MaterialKey("Name of the material; 'springcad materials' lists them.", "BS 2803", group="Material")

    @property
    def section(self) -> Section:
        return RectangularSection(self.strip_thickness, self.strip_width)

    @property
    def thickness(self) -> float:
        return self.section.width

    @property
    def stiffness(self) -> float:
        """E I."""
        return self.metal.elastic_modulus * self.section.bending_inertia

    @property
    def free_position(self) -> float:
        return 0.0

    def _resolve_strip(self) -> None:
        thickness = self.strip_thickness
        if not thickness <= self.strip_width <= 2000 * thickness:
            self.spec.refuse(
                "strip_width",
                f"does not suit a strip of this thickness; use {self.spec.between(thickness, 2000 * thickness)}",
            )

    def strip_rows(self) -> list[tuple[str, str]]:
        return [("Section", section_words(self.section, self.spec, "thick", "wide"))]

    def _state_figures(self, position: float) -> Iterator[Figure]:
        yield from super()._state_figures(position)
        for stress in self.stresses_at(position)[:1]:
            yield Figure("stress", stress.static, STRESS)
            yield Figure("corrected_stress", stress.peak, STRESS)
