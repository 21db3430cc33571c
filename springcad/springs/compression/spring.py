"""The compression spring's keys, and how they resolve."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import cached_property
from typing import Any

from ...geometry.helix import helix_cosine
from ...geometry.roots import find_root
from ...geometry.wire import Wire
from ...materials.metal import STATIC_CYCLES
from ...spec.dimensions import ANGLE, COUNT, FORCE, LENGTH
from ...spec.keys import DERIVED, Choice, Flag, Number, Numbers
from ...standards import bs1726, en13906_1
from ..axial import AxialSpring
from ..coiled import MOST_COILS
from ..figures import Figure
from ..guidance import Guidance
from ..sheet import Sheet
from ..strength import Stress
from ..verdicts import Check
from . import stability, tolerances
from .layout import Coil, End, Layout
from .sheet import compression_sheet

ENDS = {
    "open": "plain|open not ground|open unground|plain not ground|o",
    "open_ground": "plain ground|og",
    "closed": "squared|square|closed not ground|closed unground|squared not ground|squared unground|angelegt|c",
    "closed_ground": "squared ground|square ground|closed squared ground|angelegt und geschliffen|cg|c&g|sg",
}
DEFAULT_GRIND = 270.0
THINNEST_GROUND_WIRE = 0.5
# Grinding deeper than this share of the wire leaves a feather edge.
_DEEPEST_GRIND = 0.975


class CompressionSpring(AxialSpring):
    """A helical compression spring, from z = 0 to its length."""

    kind = "compression"
    kind_spellings = "comp|druckfeder"
    alternatives = (*AxialSpring.alternatives, ("free_length", "pitch"), ("total_coils", "active_coils", "rate"))

    free_length = Number[float](LENGTH, "Overall length with no load. Give this or pitch.", DERIVED, example=50)
    pitch = Number[float](LENGTH, "Rise of one working coil with no load.", DERIVED)
    total_coils = Number[float](
        COUNT, "Turns from tip to tip. Give this, active_coils or rate.", DERIVED, most=MOST_COILS, example=10
    )
    active_coils = Number[float](COUNT, "Turns that deflect.", DERIVED, most=MOST_COILS)
    ends = Choice(ENDS, "Form of both ends.", "closed_ground")
    top_end = Choice(ENDS, "Form of the top end, where it differs.", DERIVED)
    dead_coils = Number[float](COUNT, "Inactive turns at each closed end.", 1.0, least=0.5, most=MOST_COILS / 2)
    grind_angle = Number[float](
        ANGLE, "How far round the coil a ground face runs: 270 degrees on a closed end, and less on an open one.",
        DERIVED, least=5, most=350,
    )  # fmt: skip
    working_lengths = Numbers(LENGTH, "Lengths at which the spring works.", group="Fit", example=(40, 28))
    max_solid_length = Number[float | None](LENGTH, "Greatest solid length that the design allows.", None, group="Fit")

    seating = Choice(stability.SEATINGS, "How the ends are held, for buckling.", "fixed", group="Loads")
    hot_coiled = Flag("Whether the spring is coiled hot, which calls for wider gaps.", False, group="Material")
    tolerance_grade = Choice(
        {"1": "grade 1", "2": "grade 2"}, "BS 1726-1's grade: 1 is the closer.", "1", group="Tolerances"
    )
    tolerance_group = Choice(
        {"A": "group a", "B": "group b"}, "BS 1726-1's group: B is hardened after coiling.", "A", group="Tolerances"
    )

    def _resolution(self) -> list[Callable[[], None]]:
        return [
            self._resolve_diameters,
            self._resolve_ends,
            self._resolve_coils,
            self._resolve_length,
        ]

    @property
    def _forms(self) -> tuple[str, str]:
        return self.ends, self.top_end

    @property
    def inactive_coils(self) -> float:
        """Shigley's Table 10-1: a dead coil at a closed end, and half of one at an open and ground end."""
        return sum(self.dead_coils if "closed" in form else 0.5 if "ground" in form else 0 for form in self._forms)

    def _resolve_ends(self) -> None:
        spec = self.spec
        spec.fill(top_end=self.ends)
        ground = any("ground" in form for form in self._forms)
        if spec.has("grind_angle") and not ground:
            spec.warn("grind_angle", "has no effect, since neither end is ground")
        if spec.has("dead_coils") and self.dead_coils != 1 and not any("closed" in form for form in self._forms):
            spec.warn("dead_coils", "has no effect, since neither end is closed")
        if "closed_ground" in self._forms:
            spec.fill(grind_angle=DEFAULT_GRIND)
            if self.grind_angle < 200:
                spec.warn(
                    "grind_angle", f"{spec.show(self.grind_angle, ANGLE)} is under the 200 deg that BS 1726-1 allows"
                )
        if ground and self.wire_diameter < THINNEST_GROUND_WIRE:
            spec.warn(
                "ends",
                f"wire under {spec.show(THINNEST_GROUND_WIRE, digits=2)} is seldom ground; closed ends are usual",
            )

    def _resolve_coils(self) -> None:
        spec = self.spec
        source = spec.one_of("total_coils", "active_coils", "rate")[0]
        # Each closed or ground end takes at least a turn, and half a turn must be left to work.
        least = 0.5 + sum(max(self.dead_coils, 1) if "closed" in form else "ground" in form for form in self._forms)
        uncounted = 0 if source == "total_coils" else self.inactive_coils
        count = (
            self._coils_for_rate(max(least, 1) - uncounted, MOST_COILS - uncounted)
            if source == "rate"
            else spec.given[source]
        )
        total = count + uncounted
        if not max(least, 1) <= total <= MOST_COILS:
            usable = spec.between(max(least, 1) - uncounted, MOST_COILS - uncounted, COUNT)
            cause = "is beyond the limit" if total > MOST_COILS else "leaves too little between the end coils"
            spec.refuse(source, f"{spec.show(spec.given[source], COUNT)} {cause}; use {usable}")
        active = total - self.inactive_coils
        spec.confirm("active_coils", active, source, spec.slack(source))
        spec.settle(total_coils=total, active_coils=active)
        self._settle_rate(active, source)
        if active < 2:
            spec.warn("active_coils", f"{spec.show(active, COUNT)} is under the 2 for which the rate formula holds")

    @cached_property
    def _layout(self) -> Layout:
        def end(form: str) -> End:
            if "closed" in form:
                return End(
                    max(self.dead_coils, 1), "ground" in form, self.grind_angle / 360 if "ground" in form else None
                )
            angle_applies = self.spec.has("grind_angle") and "closed_ground" not in self._forms
            return End(0, "ground" in form, self.grind_angle / 360 if angle_applies else None)

        return Layout(self.section, self.mean_diameter / 2, self.total_coils, (end(self.ends), end(self.top_end)))

    def _resolve_length(self) -> None:
        spec = self.spec
        source = spec.one_of("free_length", "pitch")[0]
        layout, given = self._layout, spec.given[source]
        limits = (layout.touching, self.steepest_pitch)
        low, high = map(layout.free_length, limits) if source == "free_length" else limits
        if given < low:
            cause = "is below the solid length" if source == "free_length" else "makes the coils overlap"
            spec.refuse(source, f"{spec.show(given, digits=6)} {cause}; use more than {spec.at_least(low)}")
        if given > high:
            spec.refuse(source, f"makes the helix steeper than 45 degrees; use at most {spec.at_most(high)}")
        pitch = given if source == "pitch" else layout.pitch_for(given, self.steepest_pitch)
        if source == "free_length" and spec.has("pitch"):
            self._confirm_pitch(pitch)
        spec.settle(pitch=pitch, free_length=given if source == "free_length" else layout.free_length(pitch))
        self._resolve_grind()

    def _confirm_pitch(self, pitch: float) -> None:
        """Accept a pitch beside the free length if it is the true one, or the one that tables print."""
        spec, d, n, length = self.spec, self.wire_diameter, self.active_coils, self.free_length
        slack = spec.slack("free_length") / n + spec.slack("wire_diameter")
        ground = "ground" in self.ends
        tabulated = [(length - wires * d) / n for wires in ((1, 2) if ground else (1, 2.5, 3))]
        if self.ends == "open_ground":
            tabulated = [length / (n + 1)]
        if abs(self.pitch - pitch) > slack + spec.slack("pitch") and any(
            abs(self.pitch - p) <= slack + spec.slack("pitch") for p in tabulated
        ):
            spec.warn(
                "pitch",
                f"{spec.show(self.pitch)} is a tabulated figure; "
                f"the true pitch at this free_length is {spec.show(pitch)}",
            )
        else:
            spec.confirm("pitch", pitch, "free_length", slack)

    def _resolve_grind(self) -> None:
        layout, spec = self._layout, self.spec
        for end in layout.ends:
            if end.ground:
                pitch = layout.touching if end.closed_turns else self.pitch
                depth = layout.grind_depth(end, self.pitch)
                deepest = _DEEPEST_GRIND * self.wire_diameter * helix_cosine(pitch, layout.radius)
                if depth > deepest:
                    most = spec.at_most(360 * self._longest_flat(end) * 0.999, ANGLE)
                    spec.refuse("grind_angle", f"would grind right through the tip at this pitch; use at most {most}")
                if "closed_ground" not in self._forms:
                    spec.fill(grind_angle=360 * depth / pitch)

    def _longest_flat(self, end: End) -> float:
        """The turns through which an end can be ground, allowing for what that does to the pitch."""
        layout = self._layout

        def spare(turns: float) -> float:
            pitch = layout.touching if end.closed_turns else self.pitch
            if not end.closed_turns and self.spec.has("free_length"):
                ends = [End(0, True, turns) if other == end else other for other in layout.ends]
                trial = Layout(layout.section, layout.radius, layout.turns, (ends[0], ends[1]))
                fits = trial.free_length(layout.touching) < self.free_length
                pitch = trial.pitch_for(self.free_length, self.steepest_pitch) if fits else layout.touching
            return _DEEPEST_GRIND * self.wire_diameter * helix_cosine(pitch, layout.radius) - turns * pitch

        return find_root(spare, 0, self.grind_angle / 360)

    @property
    def free_position(self) -> float:
        return self.free_length

    @cached_property
    def solid_length(self) -> float:
        """The length at which every coil touches the next."""
        return min(Coil(self._layout, self.pitch, self._layout.touching).length, self.free_length)

    @property
    def travel(self) -> tuple[float, float]:
        return self.solid_length, self.free_length

    def _beyond_travel(self, above: bool) -> str:
        return "is above the free length" if above else "is below the solid length"

    def _coil_at(self, length: float) -> Coil:
        free = Coil(self._layout, self.pitch, self.pitch)
        return free if length == self.free_length else free.closed_to(length)

    def _right_hand_wire(self, position: float) -> Wire:
        return self._coil_at(position).wire(position)

    def widest_wire(self) -> Wire | None:
        """With its ends free to turn, the spring unwinds a little and swells more."""
        coil = self._coil_at(self.length)
        free, now = (
            en13906_1.growth_at_solid(self.wire_diameter, self.mean_diameter, p) for p in (self.pitch, coil.pitch)
        )
        radius = (self.mean_diameter + free - now) / 2
        return self._handed(coil.wire(self.length, radius)) if radius > coil.radius else None

    @property
    def guidance(self) -> Guidance:
        ground, thickest = sum("ground" in form for form in self._forms), self.wire_diameter + self.wire_tolerance
        return Guidance(
            stacks=True,
            least_gap_sum=en13906_1.least_gap_sum(
                self.wire_diameter,
                self.mean_diameter,
                self.active_coils,
                self.hot_coiled,
                (self.cycles or 0) > STATIC_CYCLES,
            ),
            greatest_solid_length=bs1726.greatest_solid_length(
                self.total_coils, thickest, self.coating_thickness, ground
            ),
        )

    def _coil_diameter_at(self, position: float) -> float:
        return 2 * self._coil_at(position).radius

    def load_at(self, position: float) -> float | None:
        return self.rate and self.rate * (self.free_length - position)

    def stresses_at(self, position: float) -> list[Stress]:
        if (force := self.load_at(position)) is None:
            return []
        corrected = self.body_stress(force)[1]
        return [Stress("body", "compression", corrected, corrected)]

    @property
    def buckling_length(self) -> float | None:
        """The length below which the spring buckles unless it is guided; None if it never does."""
        return stability.buckling_length(self, self.seating)

    def verdicts(self) -> Iterator[Check]:
        yield from super().verdicts()
        yield stability.buckling_check(self)

    @property
    def coil_tolerance(self) -> float | None:
        return tolerances.coil_diameter(self)

    def _lengthwise_limit(self, along: int) -> dict[str, Any]:
        length = self.free_length + along * (tolerances.free_length(self) or 0)
        return {
            "free_length": f"{length!r} mm",
            "pitch": None,
            "total_coils": self.total_coils,
            "active_coils": None,
            "rate": None,
        }

    def sheet(self) -> Sheet:
        return compression_sheet(self.placed(self.free_position))

    def _main_sizes(self) -> tuple[list[float], str]:
        return [self.wire_diameter, self.outer_diameter, self.free_length], self._coil_words(self.total_coils)

    def _figures(self) -> Iterator[Figure]:
        yield Figure("body_length", self.free_length, LENGTH)
        yield Figure("solid_length", self.solid_length, LENGTH)
        yield Figure("buckling_length", self.buckling_length, LENGTH)
        yield from self._axial_figures(self.wire.length * self.active_coils / self.total_coils)
        yield from super()._figures()
        yield Figure("solid", self.state(self.solid_length))
        yield Figure("tolerances", tolerances.figures(self))

    def _state_figures(self, position: float) -> Iterator[Figure]:
        yield from super()._state_figures(position)
        yield from self._stress_figures(position)
        yield Figure("force_tolerance", tolerances.force(self, position), FORCE)
