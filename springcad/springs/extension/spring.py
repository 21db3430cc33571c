"""The extension spring's keys, and how they resolve."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from functools import cached_property
from typing import Any

import numpy as np

from ...geometry.arrays import TAU, Z_AXIS, rotation_about_z
from ...geometry.helix import Stretch, helix_cosine
from ...geometry.parts import Part
from ...geometry.proximity import end_in_collision
from ...geometry.roots import find_root
from ...geometry.turned import Turned
from ...geometry.wire import Wire
from ...spec.dimensions import COUNT, FORCE, LENGTH, STRESS
from ...spec.keys import DERIVED, Choice, Number, Numbers
from ...standards import lee, stresses
from ..axial import AxialSpring
from ..coiled import MOST_COILS
from ..figures import Figure, Group
from ..formed_ends import USUAL_BEND, FormedEnd, Helix, body_turns, fit_bend, join_ends
from ..guidance import Guidance
from ..sheet import Sheet, words
from ..strength import Stress
from .ends import ENDS, LOOPS
from .loops import Loop
from .sheet import extension_sheet

# The turns over which the body eases from its closed ends into the stretched pitch.
_EASE = 0.25
# The steepest helix to which a body is stretched.
_STEEPEST = math.radians(30)
_HEIGHT_KEYS = ("loop_height", "top_loop_height")


class ExtensionSpring(AxialSpring):
    """A helical extension spring. z runs from the inside of the bottom loop to the inside of the top one."""

    kind = "extension"
    kind_spellings = "tension|tension spring|ext|zugfeder"
    alternatives = (*AxialSpring.alternatives, ("body_coils", "rate"), ("free_length", "loop_height"))

    body_coils = Number[float](
        COUNT,
        "Turns in the body. The part-turn sets the angle between the loops.",
        DERIVED,
        least=1,
        most=MOST_COILS,
        example=12,
    )
    free_length = Number[float](
        LENGTH, "Length inside the loops with no load; by default they have their usual height.", DERIVED
    )
    coil_gap = Number[float](LENGTH, "Space between the coils; 0 is close wound.", 0.0, least=0)
    ends = Choice(ENDS, "Form of both loops.", "machine")
    top_end = Choice(ENDS, "Form of the top loop, where it differs.", DERIVED)
    loop_height = Number[float](LENGTH, "From the end of the body to the inside of the loop.", DERIVED, least=0)
    top_loop_height = Number[float](LENGTH, "Height of the top loop, where it differs.", DERIVED, least=0)
    loop_gap = Number[float](
        LENGTH, "Opening of the loop: how far its tip stands above the wire below it.", DERIVED, least=0
    )
    top_loop_gap = Number[float](LENGTH, "Opening of the top loop, where it differs.", DERIVED, least=0)
    bend_radius = Number[float](
        LENGTH, "Inner radius of the bend from body to loop; 1.5 wire diameters by default.", DERIVED
    )
    initial_tension = Number[float](FORCE, "Force that holds the coils together.", 0.0, least=0, group="Loads")
    loop_coils = Number[float](
        COUNT,
        "Active coils added for the give of both loops; 0.2 to 0.4 is usual.",
        0.0,
        least=0,
        most=10,
        group="Loads",
    )
    working_lengths = Numbers(
        LENGTH, "Lengths inside the loops at which the spring works.", group="Fit", example=(62, 75)
    )

    def _resolution(self) -> list[Callable[[], None]]:
        return [
            self._resolve_diameters,
            self._resolve_coils,
            self._resolve_ends,
            self._resolve_heights,
            self._resolve_bends,
            self._resolve_gaps,
            self._refuse_collisions,
        ]

    def _resolve_coils(self) -> None:
        spec = self.spec
        spec.fill(top_end=self.ends)
        source, held = spec.one_of("body_coils", "rate")[0], sum(self._held_turns)
        if source == "rate":
            spec.settle(
                body_coils=self._coils_for_rate(1 + self.loop_coils, MOST_COILS - held) - self.loop_coils + held
            )
        if self.body_coils < held + 1:
            spec.refuse("body_coils", f"leaves no coils free of the plugs; use at least {held + 1:g}")
        self._settle_rate(self.active_coils, source)
        low, high = self.preferred_initial_tension
        if self.initial_tension and not low <= self.initial_tension <= high:
            spec.warn(
                "initial_tension",
                f"is outside the {spec.show(low, FORCE, 3)} to {spec.show(high, FORCE, 3)} that is easy to coil",
            )

    @property
    def active_coils(self) -> float:
        return self.body_coils + self.loop_coils - sum(self._held_turns)

    @property
    def _held_turns(self) -> list[float]:
        return [LOOPS[form].held_turns if form in LOOPS else 0.0 for form in (self.ends, self.top_end)]

    @property
    def preferred_initial_tension(self) -> tuple[float, float]:
        low, high = (stress / self.body_stress(1)[0] for stress in stresses.preferred_initial_stress(self.index))
        return low, high

    def _resolve_ends(self) -> None:
        spec = self.spec
        self._refuse_steep_gap(self.coil_gap)
        if self.coil_gap and self.initial_tension:
            spec.report("initial_tension", "needs coils that touch; make either it or coil_gap 0")
        for form in (self.ends, self.top_end):
            if form in LOOPS and round(self.index, 9) < (least := LOOPS[form].least_index):
                spec.refuse(
                    self._diameter_key,
                    f"is too small for {words(form)} ends; use at least {self._diameter_for_index(least)}",
                )
            if form in LOOPS and round(self.index, 9) > (most := LOOPS[form].most_index):
                size = getattr(self, self._diameter_key) - (self.index - most) * self.wire_diameter
                spec.refuse(
                    self._diameter_key, f"is too large for {words(form)} ends; use at most {spec.at_most(size)}"
                )
        if {self.ends, self.top_end} != {"none"} and self.coil_gap > (widest := self.mean_diameter / 4):
            spec.refuse("coil_gap", f"leaves the end coil too steep to form a loop; use at most {spec.at_most(widest)}")

    @cached_property
    def _helix(self) -> Helix:
        return Helix(
            self.wire_diameter, self.mean_diameter / 2, max(self.touching_pitch, self.wire_diameter + self.coil_gap)
        )

    @cached_property
    def _loops(self) -> list[Loop | None]:
        _ = self._diameter_key, self.coil_gap  # Loops are formed only on a coil that was accepted.
        return [LOOPS[form](self._helix) if form in LOOPS else None for form in (self.ends, self.top_end)]

    @property
    def _overhangs(self) -> list[float]:
        """How far the body reaches beyond the wire's centre at each nominal end."""
        cosine = helix_cosine(self._helix.pitch, self._helix.radius)
        return [self.wire_diameter / 2 * (1 if loop else cosine) for loop in self._loops]

    @property
    def body_length(self) -> float:
        """The free length of the body: (n + 1) d when close wound, plus what the helix angle adds."""
        return self.body_coils * self._helix.pitch + sum(self._overhangs)

    def _own_key(self, key: str, top: bool) -> str | None:
        """The given key that applies to one end: the top's own, or the one for both."""
        if top and self.spec.has(f"top_{key}"):
            return f"top_{key}"
        return key if self.spec.has(key) else None

    def _height_ranges(self) -> list[tuple[float, float, float]]:
        """Each loop's least, usual and greatest height. A given height leaves no range."""
        spec, ranges = self.spec, []
        for top, loop in enumerate(self._loops):
            low, usual, high = loop.height_range() if loop else (0.0, 0.0, 0.0)
            key = self._own_key("loop_height", bool(top))
            if key and (loop or key == _HEIGHT_KEYS[top]):
                usual, form = spec.given[key], (self.ends, self.top_end)[top]
                if not low * (1 - 1e-9) <= usual <= high * (1 + 1e-9):
                    spec.refuse(key, f"{spec.show(usual)} does not suit the end {form}; use {spec.between(low, high)}")
                low = high = usual
            ranges.append((low, max(low, usual), high))
        return ranges

    def _resolve_heights(self) -> None:
        spec, ranges = self.spec, self._height_ranges()
        low, usual, high = (self.body_length + sum(heights) for heights in zip(*ranges, strict=True))
        if spec.has("free_length"):
            length = self.free_length
            slack = (
                spec.slack("free_length") + self.body_coils * (self.touching_pitch - self.wire_diameter)
                if low == high
                else 0
            )
            if not low * (1 - 1e-7) - slack <= length <= high * (1 + 1e-7) + slack:
                spec.refuse("free_length", f"{spec.show(length, digits=6)} {self._length_advice(low, high)}")
            if low == high and abs(length - low) > spec.slack("free_length"):
                spec.warn("free_length", f"the coils' slope makes it {spec.show(low, digits=6)}")
        else:
            # The textbook length counts each touching coil as d, and the loops take up the difference.
            length = usual - self.body_coils * (self._helix.pitch - self.wire_diameter - self.coil_gap)
            if length < low < high:
                spec.warn(
                    "free_length",
                    f"the coils' slope makes it at least {spec.show(low, digits=6)}, not {spec.show(length, digits=6)}",
                )
        length = min(max(length, low), high)
        # The loops share the difference by the room that each has. Hooks have all the room there is.
        rooms = [(most - middle if length > usual else middle - least) for least, middle, most in ranges]
        rooms = [float(room == math.inf) for room in rooms] if math.inf in rooms else rooms
        heights = [
            middle + (length - usual) * room / (sum(rooms) or 1)
            for (_, middle, _), room in zip(ranges, rooms, strict=True)
        ]
        spec.settle(free_length=length, loop_height=heights[0], top_loop_height=heights[1])

    def _length_advice(self, low: float, high: float) -> str:
        spec = self.spec
        fixed = [key for key in _HEIGHT_KEYS if spec.has(key)]
        cause = f"disagrees with {' and '.join(fixed)}" if fixed else "is outside what these ends allow"
        other = "hook ends" if self.free_length > high else "fewer body_coils"
        return f"{cause} on a body of {spec.show(self.body_length)}; use {spec.between(low, high)}, or {other}"

    @property
    def _heights(self) -> tuple[float, float]:
        return self.loop_height, self.top_loop_height

    @cached_property
    def bends(self) -> list[float | None]:
        """The inner radius of each end's bend out of the body, where it has one."""
        rooms = [loop.room(height) if loop else None for loop, height in zip(self._loops, self._heights, strict=True)]
        return [
            fit_bend(self.spec, self.wire_diameter, room, self._diameter_key, lambda: self._diameter_for_index(4))
            if room
            else None
            for room in rooms
        ]

    def _resolve_bends(self) -> None:
        spec, bends = self.spec, [bend for bend in self.bends if bend]
        if spec.has("bend_radius") and not bends:
            spec.warn("bend_radius", "has no effect, since neither end has a bend of its own")
        elif spec.has("bend_radius") and self.bend_radius < USUAL_BEND * self.wire_diameter * (1 - 1e-9):
            spec.warn(
                "bend_radius",
                f"is tighter than the recommended {spec.show(USUAL_BEND * self.wire_diameter)}, "
                "which shortens a loop's life",
            )
        if bends:
            spec.settle(bend_radius=min(bends))

    def _centreline_bend(self, top: int) -> float:
        return (self.bends[top] or 0) + self.wire_diameter / 2

    def _resolve_gaps(self) -> None:
        spec, gaps = self.spec, {}
        for top, (loop, name) in enumerate(zip(self._loops, ("loop_gap", "top_loop_gap"), strict=True)):
            if loop and loop.has_opening:
                tail = loop.tail(self._heights[top], self._centreline_bend(top))
                key = self._own_key("loop_gap", bool(top))
                gaps[name] = spec.given[key] if key else loop.usual_gap(tail)
                if key and not tail.gaps[0] - 1e-9 <= gaps[name] <= tail.gaps[1] + 1e-9:
                    spec.refuse(key, f"{spec.show(gaps[name])} does not suit this loop; use {spec.between(*tail.gaps)}")
        spec.settle(**gaps)

    def _gap(self, top: int) -> float:
        loop = self._loops[top]
        return (self.top_loop_gap if top else self.loop_gap) if loop and loop.has_opening else 0.0

    @property
    def parts(self) -> dict[str, Part]:
        parts: dict[str, Part] = {"spring": self.wire}
        # Each end is drawn as a top end at the origin, as its wire is.
        places = (
            (np.diag([1.0, -1.0, -1.0]), self.loop_height + self._overhangs[0]),
            (rotation_about_z(TAU * self.body_coils), self.length - self.top_loop_height - self._overhangs[1]),
        )
        for top, (loop, (matrix, z)) in enumerate(zip(self._loops, places, strict=True)):
            if found := loop and loop.fitting(self._heights[top], self._gap(top)):
                name, part = f"{'top' if top else 'bottom'} {found[0]}", found[1]
                if isinstance(part, Turned):
                    parts[name] = Turned(tuple((radius, z + matrix[2, 2] * height) for radius, height in part.profile))
                else:
                    parts[name] = self._handed(part.moved(matrix, z * Z_AXIS))
        return parts

    @cached_property
    def _formed_ends(self) -> list[FormedEnd]:
        return [
            loop.form(self._heights[top], self._centreline_bend(top), self._gap(top)) if loop else FormedEnd()
            for top, loop in enumerate(self._loops)
        ]

    def _refuse_collisions(self) -> None:
        spec = self.spec
        if body_turns(self.body_coils, self._formed_ends) < 0.25:
            spec.refuse("body_coils", "leaves no body between the loops; use at least 2")
        if (top := end_in_collision(self.wire)) is not None:
            remedy = (
                "a coil_gap of 0" if self.coil_gap else "at least 3 body_coils" if self.body_coils < 3 else "machine"
            )
            spec.refuse(
                "top_end" if top and spec.has("top_end") else "ends",
                f"this loop would pass through the body; use {remedy}",
            )

    @property
    def free_position(self) -> float:
        return self.free_length

    @property
    def _opening_turns(self) -> tuple[float, float]:
        """The turns of each easing stretch, and of the even stretch between them."""
        turns = body_turns(self.body_coils, self._formed_ends) - sum(self._held_turns)
        ease = min(_EASE, turns / 4)
        return ease, turns - 2 * ease

    @property
    def travel(self) -> tuple[float, float]:
        helix = self._helix
        steepest = math.hypot(TAU * helix.radius, helix.pitch) * math.sin(_STEEPEST)
        # A tight coil is not drawn down onto its own axis.
        steepest = min(steepest, TAU * math.sqrt(max(helix.radius**2 - (0.7 * helix.wire) ** 2, 0)))
        return self.free_length, self.free_length + max(steepest - helix.pitch, 0) * sum(self._opening_turns)

    def _beyond_travel(self, above: bool) -> str:
        return "would pull the coils out of shape" if above else "is below the free length"

    def _stretches(self, length: float) -> list[Stretch]:
        """The body opens and draws in, with its wire's length conserved. The loops keep their shape."""
        helix, (ease, even) = self._helix, self._opening_turns
        closed = Stretch.even(2 * ease + even, helix.pitch, helix.radius)
        if length - self.free_length < 1e-9 * length:
            return [Stretch.even(closed.turns + sum(self._held_turns), helix.pitch, helix.radius)]
        pitch = helix.pitch + (length - self.free_length) / (ease + even)

        def opened(radius: float) -> list[Stretch]:
            start = Stretch(ease, (helix.pitch, pitch), (helix.radius, radius))
            return [start, Stretch.even(even, pitch, radius), start.reversed()]

        radius = find_root(
            lambda r: sum(s.length for s in opened(r)) - closed.length, 0.6 * helix.radius, 1.01 * helix.radius
        )
        bottom, top = ([Stretch.even(turns, helix.pitch, helix.radius)] if turns else [] for turns in self._held_turns)
        return [*bottom, *opened(radius), *top]

    def _right_hand_wire(self, position: float) -> Wire:
        return join_ends(
            self._stretches(position),
            self._formed_ends,
            self._helix,
            self.loop_height + self._overhangs[0],
            self.section,
        )

    @property
    def guidance(self) -> Guidance:
        closed = any(loop and loop.closes_hole for loop in self._loops)
        return Guidance(on_pins=True, mandrel_meets_ends=False, hole_closed=closed)

    def _coil_diameters_at(self, position: float) -> tuple[float, float]:
        diameter = 2 * min(stretch.radius[1] for stretch in self._stretches(position))
        return diameter, diameter

    def load_at(self, position: float) -> float | None:
        return self.rate and self.initial_tension + self.rate * (position - self.free_length)

    def stresses_at(self, position: float) -> list[Stress]:
        if (force := self.load_at(position)) is None:
            return []
        wire, body = self.wire_diameter, self.body_stress(force)[1]
        bending, torsion = [], []
        for top, loop in enumerate(self._loops):
            if loop and loop.has_opening:
                radius = loop.tail(self._heights[top], self._centreline_bend(top)).radius
                bend = self._centreline_bend(top) if self.bends[top] else radius
                bending.append(stresses.loop_bending(force, wire, radius))
                torsion.append(stresses.loop_torsion(force, wire, self.mean_diameter, bend))
        places = [("loop's bend", "loop_torsion", torsion), ("loop's side", "loop_bending", bending)]
        return [
            Stress("body", "extension", body, body),
            *(Stress(place, sort, max(both), max(both)) for place, sort, both in places if both),
        ]

    @property
    def coil_tolerance(self) -> float | None:
        return self.diameter_tolerance or lee.extension_coil_diameter(self.wire_diameter, self.index)

    def _lengthwise_limit(self, along: int) -> dict[str, Any]:
        length = f"{self.free_length + along * (self.length_tolerance or 0)!r} mm"
        return {"free_length": length, "body_coils": self.body_coils, "rate": None} | dict.fromkeys(_HEIGHT_KEYS)

    def sheet(self) -> Sheet:
        return extension_sheet(self.placed(self.free_position))

    def _main_sizes(self) -> tuple[list[float], str]:
        return [self.wire_diameter, self.outer_diameter, self.free_length], self._coil_words(self.body_coils)

    def _figures(self) -> Iterator[Figure]:
        yield Figure("body_length", self.body_length, LENGTH)
        yield Figure("active_coils", self.active_coils, COUNT)
        yield Figure("initial_stress", self.body_stress(self.initial_tension)[0], STRESS)
        yield Figure("preferred_initial_tension", self.preferred_initial_tension, FORCE)
        yield from self._axial_figures(self.body_coils * math.pi * self.mean_diameter)
        yield from super()._figures()
        limits = {"coil_diameter": self.coil_tolerance, "free_length": self.length_tolerance}
        yield Figure("tolerances", Group(Figure(name, value, LENGTH) for name, value in limits.items()))

    def _state_figures(self, position: float) -> Iterator[Figure]:
        yield from super()._state_figures(position)
        yield from self._stress_figures(position)
        found = {stress.loading: stress.static for stress in self.stresses_at(position)}
        for loading in ("loop_bending", "loop_torsion"):
            yield Figure(f"{loading}_stress", found.get(loading), STRESS)
