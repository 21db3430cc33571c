"""Conical, barrel, hourglass, variable-pitch and pigtail springs; rectangular wire; chamfers."""

import math

import numpy as np
import pytest
import trimesh
from gauges import assert_sound, centreline, distances_along, flat_angle, least_spacing, mesh_turns, radii, turns_along
from hypothesis import given, reject
from hypothesis import strategies as st
from OCP.BRepAlgoAPI import BRepAlgoAPI_Check
from pytest import approx
from samples import compression, problems, short, torsion

import springcad as sc
from springcad.checks.coils import measured_solid_length
from springcad.checks.subject import OwnSpring


def cone(step, coils=5, **keys):
    """Wire of 2, whose radius falls by ``step`` each working coil, to 6."""
    return compression(
        outer_diameter=14 + 2 * step * coils, top_outer_diameter=14, total_coils=coils + 2, free_length=36, **keys
    )


def pitches(spring):
    line = centreline(spring)
    return np.diff(np.interp(range(round(spring.total_coils) + 1), np.abs(turns_along(line)), line[:, 2]))


@pytest.mark.parametrize(
    ("keys", "diameters"),
    [
        ({"top_outer_diameter": 12}, (16, 13, 10)),
        ({"middle_inner_diameter": 22, "hand": "left"}, (16, 24, 16)),
        ({"middle_mean_diameter": 10}, (16, 10, 16)),
        ({"end_outer_diameter": 12}, (10, 16, 10)),
    ],
)
def test_the_diameters_are_as_asked(keys, diameters):
    spring = compression(**keys)
    line, mesh = centreline(spring), sc.to_mesh(spring)
    assert_sound(mesh)
    assert 2 * np.interp([0.5, 5, 9.5], np.abs(turns_along(line)), radii(line)) == approx(diameters, abs=0.005)
    assert (*mesh.bounds[:, 2], abs(mesh_turns(mesh))) == approx((0, 50, 10), abs=0.01)
    assert flat_angle(mesh, 0) == approx(270, abs=1.5)


def test_a_cone_with_equal_ends_is_a_cylinder():
    nearly, plain = compression(top_outer_diameter=17.9999), compression()
    assert (nearly.solid_length, nearly.at(length=30).force) == approx(
        (plain.solid_length, plain.at(length=30).force), rel=1e-3
    )


def test_a_cone_starts_at_shigleys_rate_and_stiffens_as_its_large_coils_close():
    spring = cone(1.8)
    assert spring.at(length=35).force == approx(79_290 * 16 / (2 * 5 * (30 + 12) * (30**2 + 12**2)), rel=1e-3)
    forces = [spring.at(length=length).force for length in (36, 30, 24, 18, 12)]
    assert np.diff(forces)[-1] > 2 * np.diff(forces)[0]
    closed = pitches(spring.at(length=16))
    assert closed[2] < 1.2 < 3 < closed[5]
    assert spring.at(force=forces[3]).length == approx(18)


@pytest.mark.parametrize("step", [0.5, 1.2, 1.8, 2.2, 3.5])
def test_cones_nest_as_warring_says_and_the_mesh_agrees(step):
    """Warring adds two wires for the ends. Ground through 270 degrees they take half a wire less."""
    spring = cone(step)
    warring = 5 * math.sqrt(max(4 - step**2, 0)) + 4
    assert spring.solid_length == approx(warring, abs=1)
    assert measured_solid_length(OwnSpring(spring)) == approx(spring.solid_length, abs=0.7)
    solid = centreline(spring.at(length=spring.solid_length))
    assert 2 <= least_spacing(solid, 2) < 2.01
    assert distances_along(solid)[-1] == approx(distances_along(centreline(spring))[-1], rel=1e-4)


def test_a_varying_pitch_closes_from_its_narrow_end():
    spring = compression(free_length=None, pitch=3, top_pitch=7)
    assert pitches(spring)[2:8] == approx(np.linspace(3.75, 6.25, 6), abs=0.01)
    pressed = pitches(spring.at(length=26))
    assert pressed[1:3] == approx(2, abs=0.01)
    assert np.diff(pressed[4:8]) == approx(0.5, abs=0.01)  # One force takes as much from each open coil.
    assert sc.check(spring, working_lengths=26, prestressed=True)["coil_clash"].status == "pass"


@given(
    st.floats(5, 30),
    st.none() | st.floats(5, 30),
    st.floats(4, 7),
    st.floats(0, 1),
    st.sampled_from(["open", "closed", "closed_ground"]),
)
def test_no_shape_ever_cuts_itself(top, middle, coils, share, ends):
    try:
        free = compression(
            top_mean_diameter=top, middle_mean_diameter=middle, total_coils=coils, free_length=30, top_end=ends
        )
    except sc.SpecError:
        reject()
    spring = free.placed(np.interp(share, (0.3, 1), free.travel))
    mesh = sc.to_mesh(spring, 0.04)
    assert mesh.is_volume
    assert mesh.bounds[:, 2] == approx([0, spring.length], abs=0.02)
    assert least_spacing(centreline(spring, 1e-3), 2) > 1.998


def rectangular(width, height, **keys):
    return short(wire_diameter=None, wire_width=width, wire_height=height, **keys)


@pytest.mark.parametrize(("width", "height", "corner"), [(2, 2, 0), (3.5, 1.5, 0.4), (1.5, 3, 0)])
def test_rectangular_wire(width, height, corner):
    spring = rectangular(width, height, corner_radius=corner).at(length=14)
    mesh, solid = sc.to_mesh(spring), sc.to_solid(spring)
    assert_sound(mesh)
    assert solid.isValid()
    assert (solid.Volume(), mesh.volume) == approx((spring.info()["volume"],) * 2, rel=2e-3)
    assert (*mesh.bounds[:, 2], radii(mesh.vertices).min()) == approx((0, 14, 9 - width), abs=1e-3)
    assert flat_angle(mesh, 0) == approx(270, abs=4)
    figures = sc.measure(sc.to_mesh(rectangular(width, height, corner_radius=corner, ends="closed")))
    assert [figures[name] for name in ("wire_width", "wire_height", "total_coils")] == approx(
        [width, height, 4], abs=0.03
    )


@pytest.mark.parametrize(
    ("ratio", "alpha", "beta"), [(1, 0.208, 0.141), (2, 0.246, 0.229), (4, 0.282, 0.281), (10, 0.312, 0.312)]
)
def test_saint_venants_coefficients(ratio, alpha, beta):
    spring = rectangular(ratio / 2, 0.5, outer_diameter=30 + ratio / 2, working_lengths=10)
    assert spring.rate == approx(4 * beta * ratio * 0.5**4 * 79_290 / (math.pi * 30**3 * 2), rel=0.004)
    state = spring.info()["states"][0]
    assert state["stress"] == approx(state["force"] * 30 / (2 * alpha * ratio * 0.5**3), rel=0.004)


@pytest.mark.parametrize("ends", ["tangential", "radial"])
def test_a_rectangular_torsion_spring(ends):
    spring = torsion(wire_diameter=None, wire_width=3, wire_height=2, body_coils=2.25, ends=ends)
    assert spring.body_rate == approx(206_843 * 3**3 * 2 / (2160 * 19 * 2.25), rel=1e-3)  # Warring
    assert spring.replace(outer_diameter=15).info()["stress_factor"] == approx(1.20, abs=0.005)  # His Table IV
    solid = sc.to_solid(spring.at(angle=40))
    assert BRepAlgoAPI_Check(solid.wrapped).IsValid()
    assert solid.Volume() == approx(6 * spring.info()["wire_length"], rel=1e-4)
    assert sc.check(spring, working_angles=40)["coil_clash"].status == "pass"


@pytest.mark.parametrize("keys", [{}, {"wire_diameter": None, "wire_width": 2}], ids=["round", "square"])
def test_chamfers_clear_a_seats_corner(keys):
    spring = short(inner_chamfer=0.5, outer_chamfer=0.8, **keys)
    mesh, solid = sc.to_mesh(spring), sc.to_solid(spring)
    assert_sound(mesh)
    for points in (mesh.vertices, trimesh.util.vstack_empty([vertex.toTuple() for vertex in solid.Vertices()])):
        rise, radius = np.minimum(points[:, 2], 16 - points[:, 2]), radii(points)
        assert ((rise + radius - 7).min(), (rise + 9 - radius).min()) == approx((0.5, 0.8), abs=2e-3)
    assert solid.Volume(1e-6) == approx(spring.info()["volume"], rel=1e-3)


@pytest.mark.parametrize(
    ("keys", "blamed"),
    [
        ({"wire_width": 2}, "wire_diameter"),
        ({"top_outer_diameter": 12, "ends": "open_ground"}, "ends"),
        ({"top_outer_diameter": 5}, "top_outer_diameter"),
        ({"top_pitch": 1}, "top_pitch"),
        ({"outer_chamfer": 1.5}, "outer_chamfer"),
        ({"wire_diameter": None, "wire_width": 2, "top_outer_diameter": 12}, "top_outer_diameter"),
    ],
)
def test_what_cannot_be_built(keys, blamed):
    assert list(problems(compression, **keys)) == [blamed]


def test_a_nested_solid_length_is_judged_on_the_safe_side():
    spring = compression(wire_diameter=4, outer_diameter=35, middle_outer_diameter=55, free_length=110, total_coils=9.5)
    short_of_it = spring.solid_length - 0.5
    assert measured_solid_length(OwnSpring(spring)) < short_of_it
    for key in ("max_solid_length", "working_lengths"):
        verdict = sc.check(spring, **{key: short_of_it})["solid_length"]
        assert (verdict.status, verdict.clearance) == ("fail", approx(-0.5))
        assert verdict.to_dict()["mesh_solid_length"] < short_of_it
        assert sc.check(spring, **{key: spring.solid_length + 0.01})["solid_length"].status != "fail"


@pytest.mark.parametrize("step", [0.5, 1.2, 1.8, 2.2, 3.5])
def test_a_free_cone_carries_no_load_at_all(step):
    assert cone(step).force == 0
    assert sc.check(cone(step))["stress"].message.startswith("no working position loads")
