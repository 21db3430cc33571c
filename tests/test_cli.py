import json
import os
import subprocess
import sys

import pytest
import trimesh
from samples import EXAMPLES

SPEC = EXAMPLES / "compression.toml"


def test_build_writes_every_file(cli):
    assert cli("build", SPEC, "-o", "a.step", "total_coils=8", "-o", "a.stl", "--length", "1.5 in") == (
        0,
        "a.step\na.stl\n",
        "",
    )
    assert trimesh.load("a.stl").bounds[1, 2] == pytest.approx(38.1)


def test_info_gives_json_in_millimetres_and_text_in_the_users_units(cli):
    keys = [
        "kind=compression",
        "units=in",
        "wire_diameter=0.08",
        "outer_diameter=0.75",
        "free_length=2",
        "total_coils=9",
    ]
    figures = json.loads(cli("info", *keys, "--json")[1])
    assert (figures["free_length"], figures["index"]) == pytest.approx((50.8, 8.375))
    assert "0.67 in" in cli("info", *keys)[1]


def test_warnings_go_to_standard_error(cli):
    status, output, errors = cli("info", SPEC, "outer_diameter=60", "--json")
    assert (status, json.loads(output)["warnings"][0]) == (0, errors.splitlines()[0].removeprefix("warning: "))


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["-o", "a.xyz"], "extension"),
        (["-o", "nowhere/a.stl"], "no folder"),
        (["--length", "5"], "solid length"),
        (["--angle", "5"], "angle"),
        (["--tolerance", "-1"], "tolerance"),
        (["wire_diameter=2", "mm"], "KEY=VALUE"),
        (["kind=compresion"], "did you mean compression"),
    ],
)
def test_bad_input_exits_2_and_writes_nothing(cli, words, cause):
    status, output, errors = cli("build", SPEC, "-o", "good.stl", *words)
    assert (status, output, os.listdir()) == (2, "", [])
    assert cause in errors


def test_keys_lists_a_family(cli):
    assert "leg_length" in cli("keys", "torsion")[1]


def test_info_check_and_stl_load_no_heavy_library(tmp_path):
    script = (
        "import sys; from springcad.cli.main import main; main(['info', sys.argv[1]]); "
        "main(['check', sys.argv[1]]); "
        "main(['build', sys.argv[1], '-o', sys.argv[2]]); "
        "sys.exit(', '.join({'cadquery', 'OCP', 'trimesh', 'pint', 'scipy', 'matplotlib'} & set(sys.modules)) or 0)"
    )
    result = subprocess.run([sys.executable, "-c", script, SPEC, tmp_path / "a.stl"], capture_output=True, text=True)
    assert (result.returncode, result.stderr) == (0, "")
