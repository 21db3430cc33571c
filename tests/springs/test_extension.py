import numpy as np
import pytest
from gauges import bend_radii, centreline, distances_along, least_spacing, radii, resampled
from pytest import approx
from samples import LOOPS, extension, problems

import springcad as sc


def inside_length(spring):
    """The ends of the length inside the loops, from the crowns of the wire."""
    heights = centreline(spring)[:, 2]
    return [heights.min() + spring.wire_diameter / 2, heights.max() - spring.wire_diameter / 2]


def test_machine_loops_have_the_textbook_length():
    assert inside_length(extension()) == approx([0, (8 + 1) * 2 + 2 * (18 - 2)], abs=1e-3)


@pytest.mark.parametrize("ends", LOOPS)
def test_a_given_length_is_met_without_cutting_the_body(ends):
    length = extension(ends=ends).free_length - 1.3
    spring = extension(ends=ends, free_length=length)
    assert inside_length(spring) == approx([0, length], abs=1e-3)
    assert least_spacing(centreline(spring), 2) >= 2


@pytest.mark.parametrize("ends", ["machine", "crossover", "half", "hook"])
def test_centre_loops_are_centred_and_within_the_body(ends):
    line = centreline(extension(ends=ends, body_coils=8.3))
    assert radii(line).max() <= 9 + 1e-6
    assert radii(line[[line[:, 2].argmin(), line[:, 2].argmax()]]) == approx(0, abs=0.05)


@pytest.mark.parametrize("ends", ["machine", "crossover", "hook"])
@pytest.mark.parametrize(("given", "inner"), [(None, 3), (2, 2)])
def test_the_bend_has_its_inner_radius(ends, given, inner):
    line = centreline(extension(ends=ends, bend_radius=given), 1e-6)
    assert bend_radii(line, 0.3).min() - 1 == approx(inner, rel=0.01)


def test_a_low_index_takes_the_largest_bend_that_fits_and_warns():
    spring = extension(outer_diameter=9)
    assert any("bend_radius" in warning and "largest" in warning for warning in spring.warnings)
    assert bend_radii(centreline(spring, 1e-6), 0.2).min() - 1 == approx(spring.bend_radius, rel=0.01)
    assert spring.bend_radius < 3


@pytest.mark.parametrize(("coils", "angle"), [(8, 0), (8.25, 90), (8.5, 180), (8.75, -90)])
@pytest.mark.parametrize("hand", ["right", "left"])
def test_the_part_turn_sets_the_angle_between_the_loops(coils, angle, hand):
    line = centreline(extension(body_coils=coils, hand=hand))
    first, last = (complex(*point[:2]) for point in line[[0, -1]])
    turn = last / first / abs(last / first)
    assert turn == approx(np.exp(1j * np.radians(angle if hand == "right" else -angle)), abs=1e-3)


@pytest.mark.parametrize("gap", [1, 4])
def test_the_opening_is_as_asked(gap):
    spring = extension(ends="hook", loop_gap=gap)
    line = resampled(centreline(spring), 0.02)
    below = line[(np.linalg.norm(line[:, :2] - line[-1, :2], axis=1) < 0.03) & (line[:, 2] < line[-1, 2] - 0.5)]
    assert line[-1, 2] - below[:, 2].max() - 1 == approx(gap, abs=0.01)


@pytest.mark.parametrize("ends", LOOPS)
def test_the_body_opens_and_the_loops_do_not(ends):
    spring = extension(ends=ends, top_end="machine")
    free, pulled = centreline(spring), centreline(spring.at(length=spring.free_length + 25))
    assert distances_along(pulled)[-1] == approx(distances_along(free)[-1], rel=1e-5)
    assert pulled[:300] == approx(free[:300], abs=1e-6)
    assert pulled[-300:] == approx(free[-300:] + np.array([0, 0, 25]), abs=1e-6)


def test_a_gap_opens_the_body():
    assert least_spacing(centreline(extension(coil_gap=0.5, ends="none")), 2) == approx(2.5, abs=0.005)


def test_no_loops_leaves_the_body_alone():
    spring = extension(ends="none")
    assert sc.to_mesh(spring).bounds[:, 2] == approx([0, spring.free_length], abs=1e-6)
    assert spring.free_length == approx(18, rel=0.003)


@pytest.mark.parametrize("length", [40, 70])
def test_a_length_that_the_loops_cannot_make_is_refused_with_their_range(length):
    assert "43.6" in problems(extension, free_length=length)["free_length"]  # 18 + 2 * 0.8 * 16
