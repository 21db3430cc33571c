"""Whether a spring's metal stands its loads: statically, at temperature and in fatigue."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

from ..materials.metal import STATIC_CYCLES
from ..spec.dimensions import COUNT, RATIO, STRESS, TEMPERATURE, show_number
from .figures import Figure, Group
from .verdicts import FAIL, PASS, WARN, Check

if TYPE_CHECKING:
    from .base import Spring


class Stress(NamedTuple):
    """The stress at one place. ``loading`` is its sort, as ``Metal.permissible`` names them."""

    place: str
    loading: str
    static: float  # as the static limit is defined
    peak: float  # with every correction, and negative if reversed, for fatigue


def _stroke(spring: Spring) -> list[float]:
    return [spring.placed(position).position for position in spring.working_positions]


def _worst_stress(spring: Spring, positions: list[float]) -> tuple[float, Stress, float] | None:
    """The largest share of its limit that any stress uses, that stress, and the position."""
    shares = [
        (stress.static / limit, stress, position)
        for position in positions
        for stress in spring.stresses_at(position)
        if (limit := spring.metal.permissible(stress.loading))
    ]
    return max(shares, key=lambda share: share[0], default=None)


def stress_check(spring: Spring) -> Check:
    spec, guidance, stroke = spring.spec, spring.guidance, spring.stroke
    found = _worst_stress(spring, [*_stroke(spring), spring.position])
    if found is None:
        cause = (
            spring.metal.why_no_strength(spec)
            if spring.stresses_at(spring.position)
            else "no shear modulus is known; give shear_modulus"
        )
        return Check("stress", WARN, f"not checked: {cause}", dimension=STRESS)
    share, stress, position = found
    limit = spring.metal.permissible(stress.loading) or 0
    status = FAIL if share > 1 else PASS
    message = (
        f"{spec.show(stress.static, STRESS)} in the {stress.place} at {spec.show(position, stroke.dimension)} "
        f"is {share:.0%} of the permissible {spec.show(limit, STRESS)}"
    )
    if share == 0:
        message = "no working position loads the spring"
    at_solid = _worst_stress(spring, [spring.travel[0]]) if guidance.stacks else None
    if status == PASS and at_solid and at_solid[0] > 1:
        status, message = WARN, f"{message}; pressed solid it would reach {at_solid[0]:.0%}, and take a set"
    elif status == PASS and share * (1 + guidance.load_reserve) > 1:
        status, message = WARN, f"{message}; Lee advises a reserve of {guidance.load_reserve:.0%}"
    figures = (Figure("permissible", limit, STRESS), Figure("utilisation", share, RATIO))
    return Check(
        "stress", status, message, stress.static, state={stroke.position: position}, figures=figures, dimension=STRESS
    )


def temperature_check(spring: Spring) -> Check:
    limit, name, show = spring.metal.max_temperature, spring.material, spring.spec.show
    if limit is None:
        status = PASS if spring.temperature <= 20 else WARN
        message = f"no temperature limit is known for {name}; give max_temperature"
    else:
        status = FAIL if spring.temperature > limit else PASS
        message = (
            f"it works at {show(spring.temperature, TEMPERATURE)}, and {name} serves up to {show(limit, TEMPERATURE)}"
        )
    return Check("temperature", status, message, spring.temperature, dimension=TEMPERATURE)


def _cycle(spring: Spring) -> tuple[float, float] | None:
    """The ends of the stroke that repeats. With a life and one working position, it starts from free."""
    positions = _stroke(spring)
    if len(set(positions)) == 1 and spring.cycles:
        positions.append(spring.free_position)
    return (min(positions), max(positions)) if len(set(positions)) > 1 else None


def fatigue(spring: Spring) -> Group | None:
    """The least Goodman safety factor over the stroke, and where. None if there is no stroke."""
    if (cycle := _cycle(spring)) is None:
        return None
    factors, unknown = [], []
    for pair in zip(*map(spring.stresses_at, cycle), strict=True):
        lower, upper = sorted((stress.peak for stress in pair), key=abs)
        lower, upper = (lower, upper) if upper > 0 else (-lower, -upper)
        if line := spring.metal.goodman_line(pair[0].loading, spring.cycles):
            factors.append(
                (line.safety(lower, upper), pair[0].place, line.cycles, (upper - lower) / 2, (upper + lower) / 2)
            )
        else:
            unknown.append(pair[0].place)
    factor, place, cycles, amplitude, mean = min(factors, default=(None,) * 5)
    subject = f"the {' and '.join(unknown)} of " if factors else ""
    note = (
        f"there are no fatigue data for {subject}such a spring in {spring.material}" if unknown or not factors else None
    )
    return Group([
        Figure("safety_factor", factor, RATIO), Figure("place", place), Figure("cycles", cycles, COUNT),
        Figure("stress_amplitude", amplitude, STRESS), Figure("mean_stress", mean, STRESS), Figure("note", note),
    ])  # fmt: skip


def fatigue_checks(spring: Spring) -> Iterator[Check]:
    """A life must be asked for before its want is a failure."""
    if (figures := fatigue(spring)) is None:
        return
    factor, note = figures.get("safety_factor"), figures.get("note")
    if spring.cycles and spring.cycles <= STATIC_CYCLES:
        status, message = PASS, f"{spring.cycles:,.0f} cycles count as a static load"
    elif factor is None:
        status, message = WARN if spring.cycles else PASS, f"not checked: {note}"
    else:
        status = (FAIL if spring.cycles else WARN) if factor < 1 else WARN if note and spring.cycles else PASS
        message = (
            f"the Goodman safety factor for {figures.get('cycles'):,.0f} cycles is "
            f"{show_number(factor, 3)}, in the {figures.get('place')}"
        )
        message += "; give cycles if the life may be shorter" if factor < 1 and not spring.cycles else ""
        message += f"; {note}" if note else ""
    yield Check("fatigue", status, message, factor, dimension=RATIO)
