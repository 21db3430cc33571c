"""Whatever the keys, a spring is either refused with usable advice or built soundly."""

import itertools
import re

import numpy as np
import pytest
from gauges import assert_sound, centreline, distances_along, least_spacing
from hypothesis import given, reject
from hypothesis import strategies as st
from samples import COMPRESSION_ENDS, EXAMPLES, LEGS, LOOPS, compression, extension, problems, short, torsion

import springcad as sc
from springcad.springs.families import FAMILIES


@st.composite
def specs(draw):
    kind, forms = draw(st.sampled_from([("compression", COMPRESSION_ENDS), ("extension", LOOPS), ("torsion", LEGS)]))
    wire, index, coils = draw(st.sampled_from([0.1, 1, 12])), draw(st.floats(2, 24)), draw(st.floats(2.5, 5))
    keys = {"kind": kind, "wire_diameter": wire, "mean_diameter": wire * index}
    keys |= {name: draw(st.sampled_from(forms)) for name in ("ends", "top_end")}
    keys["hand"] = draw(st.sampled_from(["left", "right"]))
    if kind == "compression":
        return keys | {"total_coils": coils, "pitch": wire * (1.05 + index * draw(st.floats(0, 0.9)))}
    return keys | {"body_coils": coils, "coil_gap": wire * draw(st.sampled_from([0, 0, 0.3]))}


@given(specs(), st.floats(0, 1))
def test_any_spring_in_any_state_is_sound(keys, share):
    try:
        free = sc.from_dict(keys)
    except sc.SpecError:
        reject()
    spring, wire = free.placed(np.interp(share, (0, 1), free.travel)), keys["wire_diameter"]
    line, solid = centreline(spring, 1e-4 * wire), sc.to_solid(spring)
    assert_sound(sc.to_mesh(spring, 0.02 * wire))
    assert solid.isValid()
    assert solid.Volume() == pytest.approx(free.info()["volume"], rel=1e-3)
    assert distances_along(line)[-1] == pytest.approx(free.info()["wire_length"], rel=1e-4)
    assert least_spacing(line, wire) > 0.999 * wire


@pytest.mark.parametrize(
    ("make", "key", "value"),
    [
        (compression, "free_length", 15),
        (compression, "free_length", 900),
        (compression, "outer_diameter", 4),
        (short, "total_coils", 2),
        (compression, "grind_angle", 360),
        (compression, "mean_diameter", 15),
        (compression, "active_coils", 7),
        (compression, "pitch", 9),
        (extension, "free_length", 90),
        (extension, "bend_radius", 20),
        (extension, "loop_gap", 50),
        (extension, "loop_height", 3),
        (extension, "coil_gap", 30),
        (extension, "body_coils", 2001),
        (torsion, "coil_gap", 200),
        (torsion, "body_coils", 0.2),
    ],
)
def test_the_value_that_an_error_suggests_works(make, key, value):
    suggested = re.search(
        r"(?:makes it|use(?: at least| at most| more than)?) ([\d.]+)", problems(make, **{key: value})[key]
    )
    assert getattr(make(**{key: suggested[1]}), key) == pytest.approx(float(suggested[1]), rel=1e-4)


def _refusal(spring, keys):
    try:
        spring.replace(**keys)
    except sc.SpecError as error:
        return dict(error.problems)
    return {}


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.toml")), ids=lambda path: path.stem)
def test_no_suggestion_is_refused_in_turn(path):
    spring, followed = sc.load(path), 0
    sizes = [name for name, value in spring.to_dict().items() if isinstance(value, int | float)]
    for name, value in itertools.product(sizes, (0, 0.02, 0.5, 16, 1e13)):
        for key, message in _refusal(spring, {name: value}).items():
            if suggested := re.search(
                r"; (?:use|for example)(?: at least| at most| more than)? ([\d.]+ ?m?m?)", message
            ):
                followed += 1
                assert key not in _refusal(spring, {name: value} | {key: suggested[1]}), message
    assert followed >= len(sizes)


@pytest.mark.parametrize("units", ["mm", "in"])
@pytest.mark.parametrize("thickness", [0.01, 0.012, 0.15, 0.3, 0.35, 0.7, 0.8])
def test_both_ends_of_a_suggested_range_work(thickness, units):
    strip = {"strip_thickness": thickness, "strip_width": 60 * thickness, "units": units}
    for keys, names in (
        ({"kind": "constant_torque", "turns": 5}, ("output_diameter", "drum_diameter", "centre_distance")),
        ({"kind": "constant_force", "max_deflection": 900 * thickness}, ("drum_diameter", "max_deflection")),
        (
            {"kind": "spiral", "arbor_diameter": 15 * thickness, "outer_diameter": 70 * thickness, "coils": 6},
            ("tab_length", "coils"),
        ),
    ):
        spring = sc.from_dict(strip | keys)
        for name in names:
            message = _refusal(spring, {name: {"coils": 100, "max_deflection": "0.01 mm"}.get(name, "999 m")})[name]
            for limit in re.search(r"([\d.]+)(?: mm| in)? to ([\d.]+)", message).groups():
                assert name not in _refusal(spring, {name: limit}), message


@pytest.mark.parametrize("key", ["top_outer_diameter", "middle_inner_diameter", "end_mean_diameter"])
@pytest.mark.parametrize("value", [0.5, 900])
def test_a_taper_that_cannot_be_coiled_gets_a_diameter_that_can(key, value):
    keys = {"outer_diameter": 60, "total_coils": 5, "free_length": 30}
    suggested = re.search(r"use at (?:least|most) ([\d.]+)", problems(compression, **keys, **{key: value})[key])[1]
    assert_sound(sc.to_mesh(compression(**keys, **{key: suggested}), 0.05))


@pytest.mark.parametrize("kind", FAMILIES)
def test_any_missing_keys_are_named(kind):
    keys, refused = FAMILIES[kind].example().to_dict(), 0
    names = [name for name in keys if name != "kind"]
    for left_out in itertools.chain.from_iterable(itertools.combinations(names, n + 1) for n in range(len(names))):
        messages = _refusal(sc.from_dict(keys), dict.fromkeys(left_out)).values()
        refused += any("is missing" in message for message in messages)
    assert refused >= 2 ** (len(names) - 1)
