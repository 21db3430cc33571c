"""Whatever the keys, a spring is either refused with usable advice or built soundly."""

import re

import numpy as np
import pytest
from gauges import assert_sound, centreline, distances_along, least_spacing
from hypothesis import given, reject
from hypothesis import strategies as st
from samples import COMPRESSION_ENDS, LEGS, LOOPS, compression, extension, problems, short, torsion

import springcad as sc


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
