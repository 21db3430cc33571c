import numpy as np
import pytest
from gauges import (
    assert_sound,
    bend_radii,
    centreline,
    distances_along,
    flat_angle,
    least_spacing,
    mesh_turns,
    radii,
    turns_along,
)
from pytest import approx
from samples import COMPRESSION_ENDS, compression, problems

import springcad as sc


@pytest.mark.parametrize("ends", COMPRESSION_ENDS)
@pytest.mark.parametrize(("hand", "sign", "coils"), [("right", 1, 10), ("left", -1, 7.37)])
def test_size_turns_and_hand_are_as_asked(ends, hand, sign, coils):
    mesh = sc.to_mesh(compression(ends=ends, hand=hand, total_coils=coils))
    assert_sound(mesh)
    assert mesh.bounds[:, 2] == approx([0, 50], abs=1e-6)
    assert [radii(mesh.vertices).min(), radii(mesh.vertices).max()] == approx([7, 9], abs=1e-3)
    assert mesh_turns(mesh) == approx(sign * coils, abs=0.01)


@pytest.mark.parametrize(("keys", "angle"), [({}, 270), ({"grind_angle": 300}, 300), ({"grind_angle": 200}, 200)])
def test_flats_run_through_the_angle_of_grind(keys, angle):
    mesh = sc.to_mesh(compression(**keys))
    assert [flat_angle(mesh, 0), flat_angle(mesh, 50)] == approx([angle, angle], abs=1)


def test_each_end_has_its_own_form():
    spring = compression(ends="closed_ground", top_end="open")
    mesh, line = sc.to_mesh(spring), centreline(spring)
    assert (flat_angle(mesh, 0), flat_angle(mesh, 50)) == approx((270, 0), abs=1)
    pitches = np.diff(np.interp(range(11), turns_along(line), line[:, 2]))
    assert pitches[0] == approx(2, rel=0.003)
    assert pitches[2:] == approx(spring.pitch, rel=1e-4)


@pytest.mark.parametrize("dead", [1, 1.5, 2])
def test_dead_coils_touch_and_ease_into_the_working_pitch(dead):
    line = centreline(compression(dead_coils=dead))
    heights = np.interp([0, dead, 10 - dead, 10], turns_along(line), line[:, 2])
    assert np.diff(heights)[::2] == approx(2 * dead, rel=0.003)
    assert 2 <= least_spacing(line, 2) < 2.005
    assert bend_radii(line, 1).min() > 7.5


@pytest.mark.parametrize("ends", COMPRESSION_ENDS)
def test_loading_to_solid_conserves_the_wire(ends):
    free = compression(ends=ends)
    before = centreline(free)
    for length in (35, free.solid_length):
        spring = free.at(length=length)
        line, mesh = centreline(spring), sc.to_mesh(spring)
        assert mesh.bounds[:, 2] == approx([0, length], abs=1e-6)
        assert distances_along(line)[-1] == approx(distances_along(before)[-1], rel=1e-5)
        assert mesh.volume == approx(sc.to_mesh(free).volume, rel=5e-4)
    assert 2 <= least_spacing(line, 2) < 2.005
    assert np.diff(np.interp(range(11), turns_along(line), line[:, 2])) == approx(2, rel=0.003)


def test_end_coils_keep_their_shape_under_load():
    free, fitted = centreline(compression()), centreline(compression().at(length=30))
    first = (turns_along(free) <= 1).sum()
    assert fitted[:first] == approx(free[:first], abs=1e-6)
    assert fitted[-first:] == approx(free[-first:] - (0, 0, 20), abs=1e-6)


@pytest.mark.parametrize(("ends", "wires"), [("open", 11), ("closed", 11), ("closed_ground", 9.5)])
def test_solid_length_matches_the_textbooks(ends, wires):
    assert compression(ends=ends).solid_length == approx(2 * wires, rel=0.003)


def test_pitch_and_active_coils_stand_in():
    spring = compression(free_length=None, total_coils=None, pitch=5, active_coils=8)
    line = centreline(spring)
    assert turns_along(line)[-1] == approx(10)
    assert np.diff(np.interp([4, 5], turns_along(line), line[:, 2])) == approx(5)
    assert sc.to_mesh(spring).bounds[1, 2] == approx(spring.free_length)


@pytest.mark.parametrize("length", [18, 50.1])
def test_a_length_beyond_the_travel_is_refused(length):
    assert "to 50 mm" in problems(compression().at, length=length)["length"]


@pytest.mark.parametrize("coils", [6, 20])
def test_an_open_end_cannot_be_ground_right_through(coils):
    assert "at most" in problems(compression, ends="open_ground", total_coils=coils, grind_angle=330)["grind_angle"]
