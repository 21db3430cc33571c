"""Figures against other people's: textbook examples, the standards' tables and stock springs."""

import math

import pytest
from pytest import approx
from samples import compression, torsion

import springcad as sc
from springcad.spec.dimensions import INCH, POUND_FORCE

PSI, LBF_PER_IN, LBF_IN = POUND_FORCE / INCH**2, POUND_FORCE / INCH, POUND_FORCE * INCH


def inch(kind, **keys):
    return sc.from_dict({"kind": kind, "units": "in"} | keys)


def test_shigley_example_10_1():
    keys = {"wire_diameter": 0.037, "mean_diameter": 0.4, "total_coils": 12.5, "ends": "squared", "free_length": 2.06}
    figures = inch("compression", **keys, shear_modulus=11.85e6, stress_correction="Bergsträsser").info()
    assert (figures["rate"] / LBF_PER_IN, figures["solid_length"] / INCH) == approx((4.13, 0.5), rel=0.003)
    assert figures["stress_factors"]["bergstraesser"] == approx(1.124, abs=5e-4)
    assert 0.45 * figures["tensile_strength"] / PSI == approx(146_000, rel=0.003)
    assert (figures["solid"]["force"] / POUND_FORCE, figures["solid"]["corrected_stress"] / PSI) == approx(
        (6.46, 146_000), rel=0.005
    )


def test_shigley_example_10_2():
    """The critical free length, 4.43 in, is for steel with G / E of 0.385."""
    keys = {
        "wire_diameter": 0.08,
        "mean_diameter": 0.843,
        "rate": 10,
        "shear_modulus": 11.75e6,
        "elastic_modulus": 28.5e6,
    }
    stable, slender = (inch("compression", **keys, free_length=length) for length in (4.2, 4.45))
    assert stable.active_coils == approx(10.1, abs=0.07)
    assert (stable.buckling_length, slender.buckling_length is None) == (None, False)


def test_shigley_example_10_6():
    keys = {
        "material": "A227",
        "wire_diameter": 0.035,
        "outer_diameter": 0.248,
        "body_coils": 12.17,
        "initial_tension": 1.19,
    }
    spring = inch(
        "extension",
        **keys,
        shear_modulus=11.6e6,
        loop_coils=0.4,
        bend_radius=0.089 - 0.0175,
        stress_correction="bergstraesser",
    )
    figures, state = spring.info(), spring.state(spring.at(force=5.25).length).plain()
    assert (spring.rate / LBF_PER_IN, spring.free_length / INCH) == approx((17.91, 0.817), rel=0.002)
    assert (figures["initial_stress"] / PSI, figures["tensile_strength"] / PSI) == approx((15_100, 264_700), rel=0.01)
    assert [force / spring.initial_tension * 15_060 for force in spring.preferred_initial_tension] == approx(
        [14_200, 21_200], rel=0.005
    )
    stresses = [state[name] / PSI for name in ("corrected_stress", "loop_bending_stress", "loop_torsion_stress")]
    assert stresses == approx([82_000, 156_900, 78_400], rel=0.005)
    assert 1 / sc.check(spring.at(force=5.25))["stress"].to_dict()["utilisation"] == approx(1.27, rel=0.015)


def test_shigley_example_10_8():
    """The book corrects with Ki, 1 % under EN's q. Goodman's line on its figures gives 0.93."""
    spring = inch("torsion", wire_diameter=0.072, mean_diameter=0.5218, body_coils=4.25, cycles=1e6)
    fatigue = spring.replace(working_angles=[spring.at(torque=torque).angle for torque in (1, 5)]).info()["fatigue"]
    assert (fatigue["stress_amplitude"] / PSI, fatigue["mean_stress"] / PSI) == approx((60_857, 91_286), rel=0.012)
    assert fatigue["safety_factor"] == approx(1 / (60_857 / 98_133 + 91_286 / 294_400), rel=0.015)


def test_victory_spring_example():
    figures = inch(
        "compression",
        wire_diameter=0.25,
        outer_diameter=1.94,
        total_coils=15,
        free_length=8,
        working_lengths=4,
        stress_correction="wahl",
    ).info()
    (state,) = figures["states"]
    assert (figures["rate"] / LBF_PER_IN, state["force"] / POUND_FORCE, state["corrected_stress"] / PSI) == approx(
        (89, 356, 119_695), rel=0.007
    )


def test_smi_examples():
    keys = {
        "wire_diameter": 0.125,
        "outer_diameter": 0.925,
        "active_coils": 6,
        "free_length": 1.713,
        "stress_correction": "wahl",
    }
    first, second = inch("compression", material="oil tempered", **keys, working_lengths=[1.278, 1.06]).info()["states"]
    assert (first["force"] / POUND_FORCE, second["corrected_stress"] / PSI) == approx((50, 97_092), rel=0.012)
    keys = {
        "wire_diameter": 0.12,
        "outer_diameter": 0.645,
        "body_coils": 29,
        "free_length": 5.125,
        "initial_tension": 14.4,
    }
    figures = inch("extension", **keys, ends="extended hooks", working_lengths=6.25, stress_correction="wahl").info()
    (state,) = figures["states"]
    assert (figures["rate"] / LBF_PER_IN, state["force"] / POUND_FORCE, state["corrected_stress"] / PSI) == approx(
        (71.2, 94.5, 99_000), rel=0.006
    )


def test_carlson_problems():
    keys = {
        "material": "A229",
        "wire_diameter": 0.0625,
        "outer_diameter": 0.5,
        "body_coils": 37.2,
        "initial_tension": 3,
    }
    spring = inch("extension", **keys, shear_modulus=11.2e6, stress_correction="wahl")
    state = spring.state(spring.free_length + 1.75 * INCH).plain()
    assert (state["force"] / POUND_FORCE, state["corrected_stress"] / PSI) == approx((15, 82_200), rel=0.012)
    assert state["loop_bending_stress"] / PSI == approx(156_800, rel=0.012)
    keys = {"wire_diameter": 0.063, "inner_diameter": 0.75, "body_coils": 7.04, "elastic_modulus": 28.7e6}
    spring = inch("torsion", **keys, rate_convention="us", leg_length=0).at(torque=4)
    assert (spring.angle, spring.state(spring.angle).get("stress") / PSI) == approx((197, 162_800), rel=0.016)


@pytest.mark.parametrize(("inner", "degrees"), [(0.8125, 38.38), (1, 46.67), (1.25, 57.73)])
def test_machinerys_handbook_table_14(inner, degrees):
    """The handbook allows for friction with 392 where theory has 360."""
    keys = {"wire_diameter": 0.055, "inner_diameter": inner, "body_coils": 10, "elastic_modulus": 29e6}
    spring = inch("torsion", **keys)
    assert 2.941 * LBF_IN / spring.body_rate / 10 * 392 / 360 == approx(degrees, rel=0.002)


@pytest.mark.parametrize(
    ("index", "factor"),
    [
        (2, 2.06),
        (3, 1.58),
        (4, 1.40),
        (5, 1.31),
        (6, 1.25),
        (8, 1.18),
        (10, 1.14),
        (12, 1.12),
        (15, 1.09),
        (20, 1.07),
        (25, 1.06),
    ],
)
def test_warrings_table_of_wahl_factors(index, factor):
    assert compression(outer_diameter=2 * index + 2, free_length=30).info()["stress_factors"]["wahl"] == approx(
        factor, abs=0.0051
    )


@pytest.mark.parametrize(
    ("coils", "percents"),
    [
        (3.5, (7.8, 11.7, 9.4, 14.0)),
        (3.8, (6.0, 9.0, 7.2, 10.8)),
        (4.2, (4.8, 7.2, 5.8, 8.6)),
        (4.6, (4.3, 6.5, 5.2, 7.7)),
        (5, (4, 6, 4.8, 7.2)),
        (12, (4, 6, 4.8, 7.2)),
    ],
)
def test_bs_1726_tables_1_and_2(coils, percents):
    """The tables round grade 1 to 0.1, multiply it by up to 1.8, and round again."""
    found = [
        compression(total_coils=coils, free_length=30, tolerance_group=group, tolerance_grade=grade).info()[
            "tolerances"
        ]["rate_percent"]
        for group in "AB"
        for grade in (1, 2)
    ]
    assert found == approx(percents, abs=0.05 * 1.8 + 0.05)


def test_gutekunst_stock_springs():
    spring = compression(
        material="EN 10270-1", wire_diameter=0.2, outer_diameter=3.1, free_length=7.5, total_coils=9, ends="closed"
    )
    assert (spring.rate, spring.mass) == approx((0.095, 0.0204), rel=0.01)
    figures = sc.check(
        torsion(
            wire_diameter=0.63,
            outer_diameter=6.63,
            body_coils=7,
            working_angles=163.5,
            diameter_tolerance=0.16,
            mandrel_diameter=4.5,
        )
    )
    assert figures["mandrel"].to_dict()["largest_mandrel"] == approx(4.61, abs=0.005)


def test_en_13906_3_formulas_as_printed():
    spring = torsion(material="EN 10270-1", leg_length=40, rate_convention="en", working_angles=50)
    figures, arm = spring.info(), math.hypot(40, 10)
    torque = figures["states"][0]["torque"]
    body = 3667 * 20 * torque * 5.25 / (206_000 * 16)
    assert body + 2 * 97.27 * torque / arm * (4 * arm**2 - 400) / (206_000 * 16) == approx(50, rel=5e-4)
    assert figures["states"][0]["energy"] == approx(torque * 50 * math.pi / 360)
    radial = spring.replace(ends="radial")
    arm = math.hypot(*radial.wire.pieces[-1].end[:2])
    assert 1 / radial.rate - 1 / radial.body_rate == approx(
        2 * 48.63 * (2 * arm - 20) ** 3 / (206_000 * arm**2 * 16), rel=5e-4
    )


def test_en_13906_1_natural_frequency():
    assert compression(material="EN 10270-1").info()["natural_frequency"] == approx(
        3560 * 2 / (8 * 256) * math.sqrt(81_500 / 7.85), rel=0.005
    )
