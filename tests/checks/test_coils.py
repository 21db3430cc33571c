import math

import numpy as np
import pytest
from foreign import helix, swept, tube
from gauges import centreline, least_spacing
from pytest import approx
from samples import EVERY_FORM, compression, extension, loaded, torsion

import springcad as sc

CLOSE = 0.02  # 1 % of the wire


@pytest.mark.parametrize(("ends", "wires"), [("open", 8.3), ("closed", 8.3), ("closed_ground", 6.8)])
def test_solid_length_is_the_textbooks(ends, wires):
    assert sc.check(compression(ends=ends, total_coils=7.3))["solid_length"].measured == approx(2 * wires, abs=CLOSE)


@pytest.mark.parametrize(("allowed", "status"), [(20.6, "pass"), (20.4, "warn"), (19.05, "warn"), (18.95, "fail")])
def test_max_solid_length(allowed, status):
    check = sc.check(compression(max_solid_length=allowed, wire_tolerance=0.05)).to_dict()["checks"][0]
    assert (check["status"], check["greatest_solid_length"]) == (status, approx(20.5))


@pytest.mark.parametrize(
    ("length", "solid", "clash"),
    [(22.2, "pass", "pass"), (22.1, "warn", "pass"), (19.3, "warn", "pass"), (18, "fail", "fail")],
)
def test_the_shortest_working_length(length, solid, clash):
    report = sc.check(compression(working_lengths=[40, length]))  # Sa = 8 (0.192 + 0.2) = 3.14
    assert (report["solid_length"].status, report["coil_clash"].status) == (solid, clash)
    assert report["solid_length"].clearance == approx(length - 19, abs=CLOSE)


@pytest.mark.parametrize(
    "spring", [compression(working_lengths=[55]), extension(working_lengths=[45])], ids=["long", "short"]
)
def test_a_position_out_of_reach_fails_with_the_shortfall(spring):
    check = sc.check(spring)["travel"]
    assert (check.status, check.clearance) == ("fail", approx(-5))


def test_the_gap_between_working_coils():
    spring = compression(ends="open", working_lengths=[30])
    assert sc.check(spring)["coil_clash"].clearance == approx(
        least_spacing(centreline(spring.at(length=30)), 2) - 2, abs=0.005
    )
    closed = compression(free_length=None, pitch=5)
    assert sc.check(closed)["coil_clash"].clearance == approx(5 * math.cos(math.atan(5 / 16 / math.pi)) - 2, abs=CLOSE)


@pytest.mark.parametrize(("make", "ends"), EVERY_FORM)
def test_contact_by_design_is_no_clash(make, ends):
    spring = make(ends=ends)
    check = sc.check(spring, **{spring.stroke.working: [loaded(spring).position]})["coil_clash"]
    assert check.status == "pass"
    assert check.clearance >= 0


def test_a_loops_opening_is_its_gap_to_the_body():
    slope = 2 / (18 * math.pi)  # The coil below rises this much under the tip's radius.
    assert sc.check(extension(ends="hook", loop_gap=1.3))["coil_clash"].clearance == approx(1.3 - slope, abs=0.005)
    assert sc.check(torsion(ends="radial_in"))["coil_clash"].clearance == approx(0.04, abs=0.005)


@pytest.mark.parametrize(("pitch", "status"), [(2.2, "pass"), (2.003, "pass"), (1.96, "fail"), (1.5, "fail")])
def test_overlapping_coils_in_another_programs_mesh(pitch, status):
    check = sc.check(tube(helix(pitch=pitch)))["coil_clash"]
    assert (check.status, check.clearance) == (status, approx(pitch - 2, abs=CLOSE))


def test_one_sagging_coil_is_found():
    points = helix(pitch=3)
    points[:, 2] -= 1.3 * np.exp(-(((points[:, 2] - 7.5) / 0.8) ** 2))
    check = sc.check(tube(points))["coil_clash"]
    assert (check.status, check.clearance) == ("fail", approx(least_spacing(points, 2) - 2, abs=CLOSE))
    assert check.at == approx((-8, 0, 5.35), abs=1.5)


@pytest.mark.parametrize(("climb", "status"), [(1.5, "pass"), (0.2, "fail")])
def test_a_leg_through_the_body(climb, status):
    body, angle = helix(3, 2.1), np.linspace(0, 2.498, 40)[1:]
    bend = np.stack([5 + 3 * np.cos(angle), 3 * np.sin(angle), body[-1, 2] + climb * (1 - np.cos(angle)) / 1.8], axis=1)
    leg = bend[-1] + np.linspace(0, 18, 60)[1:, None] * (-0.6, -0.8, 0)
    points = np.concatenate([body, bend, leg])
    check = sc.check(tube(points))["coil_clash"]
    assert check.status == status
    assert status == "pass" or check.clearance == approx(least_spacing(points, 2) - 2, abs=CLOSE)


def test_solid_length_of_the_usual_recipe():
    assert sc.check(swept(), max_solid_length=7.9)["solid_length"].clearance == approx(-0.1, abs=CLOSE)
