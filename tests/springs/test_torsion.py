import numpy as np
import pytest
from gauges import bend_radii, centreline, distances_along, least_spacing, radii, turns_along
from pytest import approx
from samples import LEGS, torsion

import springcad as sc


def legs(spring):
    """Each leg's straight part, as its root and its run to the tip."""
    line = centreline(spring)
    return (line[1], line[0] - line[1]), (line[-2], line[-1] - line[-2])


@pytest.mark.parametrize("ends", LEGS)
def test_straight_parts_are_cylinders_of_their_own_lengths(ends):
    spring = torsion(ends=ends, leg_length=25, top_leg_length=14)
    areas = sorted(face.Area() for face in sc.to_solid(spring).Faces() if face.geomType() == "CYLINDER")
    assert areas == approx([2 * np.pi * 14, 2 * np.pi * 25], rel=1e-6)
    assert least_spacing(centreline(spring), 2) >= 2


@pytest.mark.parametrize(
    ("ends", "outward", "along_axis"), [("tangential", 0, 0), ("radial", 1, 0), ("radial_in", -1, 0), ("axial", 0, 1)]
)
def test_legs_point_their_way(ends, outward, along_axis):
    for (root, run), sign in zip(legs(torsion(ends=ends)), (-1, 1), strict=True):
        run = run / np.linalg.norm(run)
        assert run[:2] @ root[:2] / np.linalg.norm(root[:2]) == approx(outward, abs=1e-5)
        assert run[2] == approx(sign * along_axis, abs=0.035)


@pytest.mark.parametrize("ends", LEGS[1:])
def test_bends_have_their_inner_radius(ends):
    assert bend_radii(centreline(torsion(ends=ends, bend_radius=2.5), 1e-6), 0.2).min() - 1 == approx(2.5, rel=0.02)


@pytest.mark.parametrize("gap", [0, 1])
def test_the_body_stands_on_zero(gap):
    spring = torsion(leg_length=0, coil_gap=gap)
    assert sc.to_mesh(spring).bounds[:, 2] == approx([0, spring.body_length], abs=1e-6)
    assert spring.body_length == approx(5.25 * (2 + gap) + 2, rel=0.003)


@pytest.mark.parametrize("angle", [90, 400, -120])
def test_winding_adds_turns_shrinks_and_lengthens(angle):
    """EN 13906-3, 9.2.6 to 9.2.8."""
    spring = torsion(leg_length=0).at(angle=angle)
    line, turns = centreline(spring), 5.25 + angle / 360
    assert turns_along(line)[-1] == approx(turns)
    assert 2 * radii(line) == approx(20 * 5.25 / turns, rel=3e-4)
    assert sc.to_mesh(spring).bounds[1, 2] == approx((turns + 1) * 2, rel=0.003)


@pytest.mark.parametrize("ends", LEGS)
def test_winding_conserves_the_wire(ends):
    free, wound = (distances_along(centreline(torsion(ends=ends).at(angle=angle)))[-1] for angle in (0, 135))
    assert wound == approx(free, rel=1e-5)


def test_the_top_leg_turns_and_the_bottom_one_keeps_its_direction():
    free, wound = ([complex(*run[:2]) for _, run in legs(torsion().at(angle=angle))] for angle in (0, 70))
    assert np.degrees(np.angle(np.divide(wound, free))) == approx([0, 70], abs=1e-4)


def test_a_steep_tight_coil_takes_a_radial_leg_at_any_angle():
    spring = sc.TorsionSpring(
        wire_diameter=1, mean_diameter=2.43, ends="radial", body_coils=3.135, coil_gap=2.1, bend_radius=2.39
    )
    assert sc.to_solid(spring.at(angle=260)).isValid()


def test_short_legs_and_tight_bends_warn():
    warned = {warning.split(":")[0] for warning in torsion(ends="radial", leg_length=4, bend_radius=1).warnings}
    assert warned == {"leg_length", "bend_radius"}
