"""What compression and extension springs share: an axial force twists their wire."""

from __future__ import annotations

from collections.abc import Iterator

from ..spec.dimensions import FREQUENCY, LENGTH, RATE, RATIO, STRESS
from ..spec.keys import DERIVED, Choice, Number
from ..standards import en13906_1
from ..standards.stresses import CORRECTIONS
from .coiled import CoiledSpring
from .figures import Figure, Group
from .strokes import BY_LENGTH


class AxialSpring(CoiledSpring):
    stroke = BY_LENGTH

    rate = Number[float | None](
        RATE, "Force per unit of deflection. It may stand in for the coil count.", DERIVED, group="Loads", example=5
    )
    stress_correction = Choice(
        {"bs": "british|bs 1726|lee", "wahl": "", "bergstraesser": "bergsträsser|bergstrasser|en|din"},
        "The factor for the wire's curvature in corrected stresses.", "bs", group="Loads",
    )  # fmt: skip
    length_tolerance = Number[float | None](
        LENGTH, "Tolerance on the free length, plus or minus, in place of the standard's.", None, group="Tolerances"
    )

    @property
    def length(self) -> float:
        """The length as the spring stands: overall, or inside the loops."""
        return self.position

    @property
    def force(self) -> float | None:
        """The force as the spring stands."""
        return self.load_at(self.position)

    @property
    def _coil_rate(self) -> float | None:
        """The rate of one active coil."""
        modulus = self.metal.shear_modulus
        return modulus and en13906_1.rate(modulus, self.section.torsion_constant, self.mean_diameter, 1)

    def _coils_for_rate(self, least: float, most: float) -> float:
        """The active coils that give the stated rate, which must lie between two counts."""
        spec = self.spec
        if self._coil_rate is None:
            spec.refuse("rate", f"needs a shear_modulus, and none is known for {self.material}; give one")
        coils: float = self._coil_rate / spec.given["rate"]
        if not least <= coils <= most:
            usable = spec.between(self._coil_rate / most, self._coil_rate / least, RATE)
            spec.refuse("rate", f"would take {coils:.3g} active coils; use {usable}, or another wire or diameter")
        return coils

    def _settle_rate(self, active_coils: float, source: str) -> None:
        spec, rate = self.spec, self._coil_rate and self._coil_rate / active_coils
        if rate:
            sizes = 4 * spec.slack("wire_diameter", 0.002) / self.wire_diameter + spec.slack(source) / active_coils
            spec.confirm("rate", rate, source, rate * (sizes + 0.002), most=0.05)
        spec.settle(rate=rate)

    def body_stress(self, force: float) -> tuple[float, float]:
        """The shear stress under a force: uncorrected, and corrected for curvature."""
        stress = en13906_1.shear_stress(force, self.section.torsion_modulus, self.mean_diameter)
        return stress, stress * CORRECTIONS[self.stress_correction](self.index)

    def _axial_figures(self, active_length: float) -> Iterator[Figure]:
        rate, density = self.rate, self.metal.density
        mass = density and density * self.section.area * active_length / 1000
        yield Figure("rate", rate, RATE)
        yield Figure("natural_frequency", rate and mass and en13906_1.natural_frequency(rate, mass), FREQUENCY)
        yield Figure(
            "stress_factors", Group(Figure(name, factor(self.index), RATIO) for name, factor in CORRECTIONS.items())
        )

    def _stress_figures(self, position: float) -> Iterator[Figure]:
        force = self.load_at(position)
        for name, stress in zip(("stress", "corrected_stress"), self.body_stress(force or 0), strict=True):
            yield Figure(name, None if force is None else stress, STRESS)
