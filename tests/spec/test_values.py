import math

import pint
import pytest
from hypothesis import given
from hypothesis import strategies as st
from samples import compression, extension, problems

import springcad as sc
from springcad.spec.dimensions import LENGTH
from springcad.spec.quantities import read_quantity


@pytest.mark.parametrize(
    ("written", "mm"),
    [
        (2, 2), ("2", 2), ("2mm", 2), (" 2 MM ", 2), ("0.08 in", 2.032), ('.08"', 2.032), ("3/32 in", 2.38125),
        ("14 SWG", 2.032), ("swg 18", 1.2192), ("0.2 cm", 2), ("1,5", 1.5), ("Ø2", 2), ("1½ mm", 1.5),
        ("80 thou", 2.032), ("0.02 dm", 2), ("2e0", 2), ("1 1/4 mm", 1.25),
    ],
)  # fmt: skip
def test_ways_to_write_a_length(written, mm):
    assert compression(wire_diameter=written).wire_diameter == pytest.approx(mm)


def test_quantities_come_from_any_registry():
    units = pint.UnitRegistry()
    spring = compression(free_length=2 * units.inch, working_lengths=[4, 3] * units.cm)
    assert (spring.free_length, spring.working_lengths) == (50.8, (40, 30))
    assert spring.at(length=3 * units.cm).length == 30
    assert "length" in problems(compression, free_length=2 * units.newton)["free_length"]


def test_bare_numbers_follow_units():
    spring = extension(units="in", wire_diameter=0.08, outer_diameter="20 mm", initial_tension=1)
    assert (spring.wire_diameter, spring.outer_diameter, spring.initial_tension) == pytest.approx((2.032, 20, 4.44822))


@pytest.mark.parametrize(
    "value",
    [float("nan"), float("inf"), "nan", -2, 0, True, "2 N", "9**9**9 mm", "2 mm**9**9**9", "1/0", "", "1e999", 10**400,
     [2], {}, "2 2", "1,000", "99 SWG", "2²", "x" * 10**6, b"2"],
    ids=lambda value: type(value).__name__ if isinstance(value, int) else repr(value)[:20],
)  # fmt: skip
def test_bad_values_are_refused_by_key(value):
    assert list(problems(compression, wire_diameter=value)) == ["wire_diameter"]


def test_every_problem_is_reported_at_once():
    found = problems(compression, wire_diameter="2 N", hand="up", total_coils=-1, fre_length=3)
    assert set(found) == {"wire_diameter", "hand", "total_coils", "fre_length"}
    assert "force" in found["wire_diameter"]
    assert "did you mean free_length" in found["fre_length"]
    assert set(problems(sc.CompressionSpring)) == {"wire_diameter", "outer_diameter", "total_coils", "free_length"}


def test_keys_that_say_the_same_thing_must_agree():
    assert compression(mean_diameter=16, inner_diameter="0.551 in").mean_diameter == 16
    ((key, message),) = problems(compression, inner_diameter=14.5).items()
    assert {key, *message.replace(",", "").split()} >= {"outer_diameter", "inner_diameter"}


@pytest.mark.parametrize(
    ("make", "key", "written", "meant"),
    [
        (compression, "ends", "Closed & Ground", "closed_ground"),
        (compression, "ends", "squared and ground", "closed_ground"),
        (compression, "ends", "Plain", "open"),
        (compression, "hand", "LH", "left"),
        (extension, "ends", "full loop", "machine"),
        (extension, "ends", "German", "machine"),
    ],
)
def test_catalogue_spellings(make, key, written, meant):
    assert getattr(make(**{key: written}), key) == meant


@given(
    st.sampled_from(sorted(sc.CompressionSpring.keys())),
    st.one_of(st.text(max_size=12), st.floats(), st.lists(st.floats(), max_size=2)),
)
def test_any_value_gives_a_spring_or_a_named_problem(key, value):
    try:
        assert compression(**{key: value}).info()["volume"] > 0
    except sc.SpecError as error:
        assert all(problem.key in sc.CompressionSpring.keys() for problem in error.problems)


@given(st.integers(1, 99_999), st.integers(-2, 2), st.sampled_from(["mm", "in"]))
def test_a_printed_limit_reads_back_on_its_usable_side(digits, nudge, system):
    limit = digits / 1e4 * LENGTH.scale(system)
    limit += nudge * math.ulp(limit)
    low, high = (
        read_quantity(LENGTH.show(limit, system, 5, way), LENGTH, system).value for way in (math.floor, math.ceil)
    )
    assert low <= limit <= high
    assert high - low < 3e-4 * limit
