"""How the compression spring's keys resolve."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property

import numpy as np

from ...geometry.helix import helix_cosine
from ...geometry.roots import find_root
from ...geometry.section import RoundSection
from ...spec.dimensions import ANGLE, COUNT
from ..axial import AxialSpring
from ..coiled import MOST_COILS
from ..shaped_wire import WIRE_ALTERNATIVES, ShapedWire
from .keys import VARYING_PITCHES, CompressionKeys
from .layout import End, Layout
from .shaped import MOST_SHAPED_COILS, Profile, ShapedLayout

DEFAULT_GRIND = 270.0
THINNEST_GROUND_WIRE = 0.5
# Grinding deeper than this share of the wire leaves a feather edge.
_DEEPEST_GRIND = 0.975


class ResolvedCompression(CompressionKeys, ShapedWire, AxialSpring):
    """Derives and validates the keys, and lays out the free spring."""

    alternatives = (
        *WIRE_ALTERNATIVES,
        *(tuple(place + name for name in AxialSpring.alternatives[0]) for place in ("", "top_", "middle_", "end_")),
        ("free_length", "pitch"),
        ("total_coils", "active_coils", "rate"),
    )

    def _resolution(self) -> list[Callable[[], None]]:
        return [
            self._resolve_diameters,
            self._resolve_profile,
            self._resolve_ends,
            self._resolve_chamfers,
            self._resolve_coils,
            self._resolve_length,
        ]

    @property
    def _forms(self) -> tuple[str, str]:
        return self.ends, self.top_end

    @property
    def _dead_turns(self) -> tuple[float, float]:
        """Shigley's Table 10-1: a dead coil at a closed end, and half of one at an open and ground end."""
        bottom, top = (self.dead_coils if "closed" in form else 0.5 if "ground" in form else 0 for form in self._forms)
        return bottom, top

    @property
    def inactive_coils(self) -> float:
        return sum(self._dead_turns)

    @cached_property
    def profile(self) -> Profile | None:
        """The radii along the spring; None for a plain cylinder of even pitch."""
        top, middle, ends = (self._resolve_diameter(place) for place in ("top_", "middle_", "end_"))
        mean = self.mean_diameter
        if all(other in (None, mean) for other in (top, middle, ends)) and not (self.top_pitch or self.middle_pitch):
            return None
        return Profile(mean / 2, middle and middle / 2, (top or mean) / 2, ends and ends / 2)

    def _resolve_profile(self) -> None:
        profile = self.profile
        if profile and not self.spec.has("wire_diameter") and np.ptp(profile.radii(np.arange(11.0), 10)):
            key = self._profile_key("top_", "middle_", "end_")
            self.spec.refuse(key, "needs round wire; use wire_diameter, or one diameter throughout")

    @property
    def is_plain(self) -> bool:
        """Whether it is a cylinder of round wire and even pitch, as the standards assume."""
        return self.profile is None and isinstance(self.section, RoundSection)

    def _resolve_chamfers(self) -> None:
        spec = self.spec
        for key in filter(spec.value, ("inner_chamfer", "outer_chamfer")):
            if not any("ground" in form for form in self._forms) or "open_ground" in self._forms or self.profile:
                spec.refuse(key, "is for closed and ground ends on a cylindrical spring; use 0")
            low, high = 0.02 * self.section.width, 0.45 * min(self.section.width, 2 * self.section.height)
            if not low <= spec.value(key) <= high:
                spec.report(key, f"does not suit this wire; use 0, or {spec.between(low, high)}")

    def _rate_of(self, coils: float) -> float | None:
        rate = super()._rate_of(coils)
        return (
            rate * coils * self.mean_diameter**3 / self.profile.cubed_diameters(coils)
            if rate and self.profile
            else rate
        )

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
        if "open_ground" in self._forms and self.profile:
            spec.refuse(
                "ends" if self.ends == "open_ground" else "top_end", "needs a cylinder of even pitch; use closed_ground"
            )
        if ground and self.section.height < THINNEST_GROUND_WIRE:
            spec.warn(
                "ends",
                f"wire under {spec.show(THINNEST_GROUND_WIRE, digits=2)} is seldom ground; closed ends are usual",
            )

    def _resolve_coils(self) -> None:
        spec = self.spec
        source = spec.one_of("total_coils", "active_coils", "rate")[0]
        # Each closed or ground end takes at least a turn, and half a turn must be left to work.
        least = 0.5 + sum(max(self.dead_coils, 1) if "closed" in form else "ground" in form for form in self._forms)
        least += (2.5 if self.profile.ends else 1) if self.profile else 0
        most = MOST_SHAPED_COILS if self.profile else MOST_COILS
        if least > most:
            spec.refuse(
                "dead_coils", f"leaves no working coils within the limit of {most}; use at most {most // 2 - 5}"
            )
        uncounted = 0 if source == "total_coils" else self.inactive_coils
        count = (
            self._coils_for_rate(max(least, 1) - uncounted, most - uncounted)
            if source == "rate"
            else spec.given[source]
        )
        total = count + uncounted
        if not max(least, 1) <= total <= most:
            usable = spec.between(max(least, 1) - uncounted, most - uncounted, COUNT)
            cause = "is beyond the limit" if total > most else "leaves too little between the end coils"
            spec.refuse(source, f"{spec.show(count, COUNT)} {cause}; use {usable}")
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

        return Layout(
            self.section,
            self.mean_diameter / 2,
            self.total_coils,
            (end(self.ends), end(self.top_end)),
            (self.inner_chamfer, self.outer_chamfer),
        )

    @cached_property
    def _shape(self) -> ShapedLayout | None:
        if self.profile is None:
            return None
        self._refuse_unless_coilable(self.profile)
        return ShapedLayout(self._layout, self.profile, self._dead_turns, (self.middle_pitch, self.top_pitch))

    def _refuse_unless_coilable(self, profile: Profile) -> None:
        if profile.bottom < self.section.width:
            least = self._diameter_for_index(2.1)
            self.spec.refuse(self._diameter_key, f"is too tight for a shaped spring; use at least {least}")
        if found := profile.nearest_coilable(self.active_coils, self.section.width):
            place, change = found
            key = self._profile_key(f"{place}_")
            advice = "leave it out, or make the taper gentler"
            if change:
                size = self.spec.given[key] + 2 * change
                advice = (
                    f"use at least {self.spec.at_least(size)}"
                    if change > 0
                    else f"use at most {self.spec.at_most(size)}"
                )
            self.spec.refuse(
                key, f"changes the diameter too fast, or too far, for {self.total_coils:g} coils; {advice}"
            )

    def _profile_key(self, *places: str) -> str:
        """A diameter that was given for one of some places along the spring."""
        return next(name for name in self.spec.given if name.startswith(places) and "diameter" in name)

    def _resolve_length(self) -> None:
        spec = self.spec
        source, shape = spec.one_of("free_length", "pitch")[0], self._shape
        pitch = self._pitch_from(source)
        if shape:
            shape.allow_for_swelling(pitch)
            pitch = self._pitch_from(source)
        if source == "free_length" and spec.has("pitch"):
            self._confirm_pitch(pitch)
        length = spec.given[source] if source == "free_length" else (shape or self._layout).free_length(pitch)
        spec.settle(pitch=pitch, free_length=length)
        self._resolve_grind()

    def _pitch_from(self, source: str) -> float:
        spec, shape, given = self.spec, self._shape, self.spec.given[source]
        limits = (self._layout.touching, self.steepest_pitch)
        if shape:  # Coils that nest may lie closer than the wire is high.
            limits = (
                max(1.01 * float(np.median(shape.solid[shape.working])), 0.02 * self.thickness),
                2 * np.pi * float(shape.radii.min()),
            )
            for key in filter(spec.value, VARYING_PITCHES):
                if not limits[0] <= spec.value(key) <= limits[1]:
                    spec.refuse(
                        key, f"makes the coils overlap, or steeper than 45 degrees; use {spec.between(*limits)}"
                    )
        free_length = (shape or self._layout).free_length
        low, high = map(free_length, limits) if source == "free_length" else limits
        if given < low:
            cause = (
                "is below the solid length"
                if source == "free_length" and not (self.top_pitch or self.middle_pitch)
                else "makes the coils overlap"
            )
            spec.refuse(
                source,
                f"{spec.show(given, digits=6)} {cause}; use more than {spec.at_least(low * (1.02 if shape else 1))}",
            )
        if given > high:
            spec.refuse(source, f"makes the helix steeper than 45 degrees; use at most {spec.at_most(high)}")
        return given if source == "pitch" else find_root(lambda pitch: free_length(pitch) - given, *limits)

    def _confirm_pitch(self, pitch: float) -> None:
        """Accept a pitch beside the free length if it is the true one, or the one that tables print."""
        spec, d, n, length = self.spec, self.section.height, self.active_coils, self.free_length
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
                deepest = _DEEPEST_GRIND * self.section.height * helix_cosine(pitch, layout.radius)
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
                trial = replace(layout, ends=(ends[0], ends[1]))
                fits = trial.free_length(layout.touching) < self.free_length
                pitch = trial.pitch_for(self.free_length, self.steepest_pitch) if fits else layout.touching
            return _DEEPEST_GRIND * self.section.height * helix_cosine(pitch, layout.radius) - turns * pitch

        return find_root(spare, 0, self.grind_angle / 360)
