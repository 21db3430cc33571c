"""Double torsion springs, swivel hooks, plugs and drawbars."""

import itertools

import cadquery as cq
import numpy as np
import pytest
import trimesh
from gauges import assert_sound, centreline, least_spacing, turns_along
from pytest import approx
from samples import EXAMPLES, extension, torsion

import springcad as sc

DRAWBAR = sc.load(EXAMPLES / "drawbar.toml").replace(total_coils=4, coil_length=16, working_lengths=None)


def test_a_double_torsion_spring_is_two_hands_and_a_bridge():
    single = torsion(body_coils=3.25, leg_length=20)
    double = sc.from_dict(single.to_dict() | {"kind": "double_torsion", "bridge_width": 15})
    line, mesh = centreline(double.at(angle=50)), sc.to_mesh(double.at(angle=50))
    assert_sound(mesh)
    turns = turns_along(line)
    assert (turns[-1], turns.max()) == approx((0, turns_along(centreline(single.at(angle=50)))[-1]), abs=0.02)
    assert line[::-1, 2] == approx(double.at(angle=50).body_length - line[:, 2], abs=1e-5)
    assert least_spacing(line, 2) >= 2
    assert double.at(angle=50).torque == approx(2 * single.at(angle=50).torque)
    assert double.state(50).get("stress") == approx(single.state(50).get("stress"))
    assert sc.check(double, mandrel_diameter=17.5, working_angles=50)["mandrel"].status == "fail"


@pytest.mark.parametrize(
    "spring",
    [extension(ends="swivel_hook", top_end="plug", body_coils=4, hand="left"), DRAWBAR],
    ids=["hook and plug", "drawbar"],
)
def test_parts_export_as_an_assembly_and_touch_without_cutting(spring, tmp_path):
    spring = spring.replace(name="It's <mine>").at(length=spring.free_length + 6)
    path = sc.export(spring, tmp_path / "a.step")
    solids = cq.importers.importStep(str(path)).solids().vals()
    text = path.read_text()
    assert (len(solids), text.count("NEXT_ASSEMBLY_USAGE_OCCURRENCE") >= 3, "PRODUCT('It\\X2\\0027" in text) == (
        3,
        True,
        True,
    )
    assert all(solid.isValid() for solid in solids)
    assert sum(solid.Volume() for solid in solids) == approx(spring.info()["volume"], rel=1e-3)
    managers = [trimesh.collision.CollisionManager() for _ in range(3)]
    for manager, body in zip(managers, sc.to_mesh(spring, 0.002).split(), strict=True):
        manager.add_object("part", body)
    gaps = sorted(a.min_distance_other(b) for a, b in itertools.combinations(managers, 2))
    assert 0 < gaps[0] <= gaps[1] < 0.04


def test_lengths_run_between_the_bearing_points():
    hooked = extension(ends="swivel_hook")
    for spring, beyond in (
        (hooked.at(length=hooked.free_length + 9), 2),
        (DRAWBAR.at(length=60), 2),
        (extension(ends="plug"), 19.2),
    ):
        assert sc.to_mesh(spring, 0.002).bounds[:, 2] == approx([-beyond, spring.length + beyond], abs=0.005)


def test_plugs_hold_their_coils_closed():
    spring = extension(ends="plug")
    line = centreline(spring.at(length=spring.free_length + 12))
    assert np.diff(np.interp([0, 2, 6, 8], turns_along(line), line[:, 2])) == approx([4, 20, 4], abs=0.02)
    assert spring.rate == approx(extension(body_coils=4).rate)


def test_a_drawbar_spring_stops_at_solid():
    assert DRAWBAR.at(force=50).length - DRAWBAR.free_length == approx(50 / (79_290 * 16 / (8 * 18**3 * 2)))
    assert sc.check(DRAWBAR, working_lengths=DRAWBAR.free_length + 10)["travel"].clearance == approx(-1, abs=0.02)


def test_every_part_is_checked_against_its_neighbours():
    plugged = extension(ends="plug", working_lengths=34)
    roof = trimesh.creation.box(bounds=[[-20, -20, 54], [20, 20, 60]])
    assert sc.check(plugged, roof)["obstacle"].clearance == approx(54 - 34 - 19.2, abs=0.02)
    assert sc.check(DRAWBAR, roof)["obstacle"].status == "fail"
