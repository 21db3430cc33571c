import json
import math

import pytest
from foreign import helix, tube, tumbled
from PIL import Image
from pytest import approx
from samples import EXAMPLES, compression, extension, torsion

import springcad as sc

CLOSE = 0.02  # 1 % of the wire


@pytest.mark.parametrize(("mandrel", "status"), [(13, "pass"), (13.99, "pass"), (14.002, "fail"), (14.5, "fail")])
def test_mandrel(mandrel, status):
    check = sc.check(compression(mandrel_diameter=mandrel))["mandrel"]
    assert (check.status, check.clearance) == (status, approx((14 - mandrel) / 2, abs=1e-3))
    assert math.hypot(*check.at[:2]) == approx(7, abs=1e-3)


@pytest.mark.parametrize(("bore", "status"), [(18.17, "pass"), (18.14, "fail")])
def test_a_bore_must_take_the_swelling_with_the_ends_free_to_turn(bore, status):
    spring = compression(free_length=None, pitch=6, bore_diameter=bore, working_lengths=[19.1])
    growth = 0.1 * (36 - 0.8 * 6 * 2 - 0.2 * 4) / 16  # EN 13906-1
    check = sc.check(spring)["bore"]
    assert (check.status, check.measured, check.state) == (status, approx(18 + growth, abs=0.002), {"length": 19.1})


@pytest.mark.parametrize(("bore", "status"), [(18.3, "pass"), (18.1, "warn"), (17.99, "fail")])
def test_with_no_working_length_binding_at_solid_is_a_warning(bore, status):
    assert sc.check(compression(bore_diameter=bore))["bore"].status == status


@pytest.mark.parametrize(("mandrel", "status"), [(15, "pass"), (16, "warn"), (17.05, "warn"), (17.12, "fail")])
def test_a_torsion_spring_shrinks_onto_its_mandrel(mandrel, status):
    check = sc.check(torsion(mandrel_diameter=mandrel, working_angles=[30, 90]))["mandrel"].to_dict()
    inner = 20 * 5.25 / 5.5 - 2
    assert (check["status"], check["state"], check["clearance"]) == (
        status,
        {"angle": 90},
        approx((inner - mandrel) / 2, abs=0.002),
    )
    assert check["lock_angle"] == approx(360 * 5.25 * (20 / (mandrel + 2) - 1), abs=0.5)


@pytest.mark.parametrize(("housing", "status"), [(14.5, "pass"), (13.1, "warn"), (12.95, "fail")])
def test_a_torsion_spring_grows_into_its_housing(housing, status):
    check = sc.check(torsion(housing_length=housing, working_angles=[90], leg_length=60))["housing"]
    assert (check.status, check.clearance) == (status, approx(housing - 6.5 * 2, abs=CLOSE))


def test_unwinding_widens_the_body_but_legs_may_leave_the_bore():
    assert sc.check(torsion(bore_diameter=22.5)).passed
    check = sc.check(torsion(bore_diameter=22.5, working_angles=[-90]))["bore"]
    assert (check.status, check.measured) == ("fail", approx(20 * 5.25 / 5 + 2, abs=CLOSE))


def test_an_over_centre_leg_hits_a_mandrel_but_a_loop_does_not():
    assert "crosses the axis" in sc.check(torsion(ends="radial_in", mandrel_diameter=5))["mandrel"].message
    assert sc.check(extension(mandrel_diameter=15)).passed
    assert not sc.check(extension(ends="side", bore_diameter=21))


def test_coating_takes_up_clearance():
    assert sc.check(compression(mandrel_diameter=13.9, coating_thickness=0.06))["mandrel"].clearance == approx(
        -0.01, abs=1e-3
    )


@pytest.mark.parametrize(
    ("diameter", "hand", "status"), [(13, "left", "pass"), (13, "right", "warn"), (14.05, "left", "fail")]
)
def test_nested_springs(diameter, hand, status):
    inner = compression(wire_diameter=1.5, outer_diameter=diameter, hand=hand)
    for report in (sc.check(compression(), nested=inner), sc.check(inner, [compression()])):
        assert (report["nested"].status, report["nested"].clearance) == (status, approx((14 - diameter) / 2, abs=0.002))


@pytest.mark.parametrize("sides", [8, 24])
@pytest.mark.parametrize(("key", "fits", "binds"), [("mandrel", 13.6, 14.01), ("bore", 18.3, 17.99)])
def test_facets_never_hide_interference_on_another_programs_mesh(sides, key, fits, binds):
    mesh = tumbled(tube(helix(steps=4 * sides), sides=sides), 1)[0]
    assert [sc.check(mesh, **{f"{key}_diameter": size})[key].status for size in (fits, binds)] == ["pass", "fail"]


def test_a_bulge_in_one_coil_is_found():
    points = helix()
    points[:, :2] *= (1 + 0.05 * math.e ** (-(((points[:, 2] - 12.5) / 1.5) ** 2)))[:, None]
    check = sc.check(tube(points), bore_diameter=18.5)["bore"]
    assert (check.clearance, check.at) == (approx(-0.15, abs=CLOSE), approx((-9.4, 0, 12.5), abs=0.5))


def test_the_command_reports_and_draws(cli):
    status, output, _ = cli("check", EXAMPLES / "compression.toml", "--json")
    assert (status, json.loads(output)["passed"]) == (0, True)
    status, output, _ = cli("check", EXAMPLES / "compression.toml", "mandrel_diameter=15", "--picture", "a.png")
    assert (status, "FAIL  mandrel" in output) == (1, True)
    assert (209, 36, 47) in {
        colour for _, colour in Image.open("a.png").convert("RGB").crop((0, 70, 820, 770)).getcolors(10**6)
    }


@pytest.mark.parametrize(("top_end", "status"), [("plug", "fail"), ("swivel_hook", "fail"), ("none", "pass")])
def test_a_plug_or_a_cone_stops_a_mandrel(top_end, status):
    assert sc.check(extension(ends="none", top_end=top_end), mandrel_diameter=10)["mandrel"].status == status


def test_a_tolerance_too_wide_to_build_is_blamed():
    with pytest.raises(sc.SpecError, match=r"^diameter_tolerance: .*tighter"):
        sc.check(compression(diameter_tolerance=20), worst_case=True)
