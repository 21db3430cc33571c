"""Parts lists that hold several kinds and shapes under the same headers."""

import pytest
from pytest import approx

import springcad as sc
from springcad.tables.rows import row_spring
from springcad.tables.table import Table

COIL = {"kind": "compression", "wire_diameter": 2, "outer_diameter": 24, "free_length": 48, "total_coils": 9}


def table(folder, content, **keys):
    (folder / "table.csv").write_text(content)
    return Table(folder / "table.csv", keys, {})


def only_spring(folder, content, **keys):
    (row,) = table(folder, content, **keys).rows()
    assert not row.problem
    return row_spring(row.keys)[0]


@pytest.mark.parametrize(
    ("header", "key"),
    [
        ("Middle OD", "middle_outer_diameter"),
        ("OD waist (mm)", "middle_outer_diameter"),
        ("End OD", "end_outer_diameter"),
        ("Small ID", "top_inner_diameter"),
        ("Small end outside dia.", "top_outer_diameter"),
        ("Top mean dia", "top_mean_diameter"),
    ],
)
def test_a_diameter_at_a_place(tmp_path, header, key):
    spring = only_spring(tmp_path, f"d,Large OD,{header},L0,nt\n2,24,16,48,9", kind="compression")
    assert spring.figures == sc.from_dict(COIL | {key: 16}).figures


@pytest.mark.parametrize(
    ("headers", "cells", "sizes"),
    [
        ("Wire width,Wire thickness", "4,2.4", (None, 4, 2.4)),
        ("Wire thickness,Wire height", "4,2.4", (None, 4, 2.4)),
        ("Wire width,Thickness", "4,2.4", (None, 4, 2.4)),
        ("Wire thickness,Price", "2,7", (2, None, None)),
    ],
)
def test_a_wires_thickness(tmp_path, headers, cells, sizes):
    spring = only_spring(tmp_path, f"OD,L0,nt,{headers}\n25,64,12,{cells}", kind="compression")
    assert (spring.wire_diameter, spring.wire_width, spring.wire_height) == sizes


def test_a_thickness_that_may_be_round_or_square_wire_is_asked_about(tmp_path):
    with pytest.raises(sc.SpecError, match="could be wire_height or"):
        table(tmp_path, "OD,L0,nt,Wire width,Wire thickness\n25,64,12,4,2.4\n25,64,12,-,2", kind="compression")


@pytest.mark.parametrize(
    ("header", "cell", "cycles"),
    [
        ("Life", "25000", 25_000),
        ("Life (cycles)", "25 000", 25_000),
        ("Life (hours)", "900", 5000),
        ("Life", "long", 5000),
    ],
)
def test_a_life_is_read_where_it_counts_cycles(tmp_path, header, cell, cycles):
    content = f"Thickness,Width,Strip length,{header}\n0.25,19,800,{cell}"
    assert only_spring(tmp_path, content, kind="constant_force").cycles == cycles


def test_each_row_is_built_as_its_type_or_fails_alone(tmp_path):
    table(
        tmp_path,
        "Part,Type,Wire dia,OD,Top OD,Free length,Total coils,Thickness,Width,Arbor dia\n"
        "cone,Conical spring,2,32,14,36,7,,,\n"
        "pull,extension,2,20,,60,12,,,\n"
        "clock,spiral,,40,,,6,0.6,8,10\n"
        "no top,conical,2,32,,36,7,,,\n"
        "two bodies,double torsion,1.5,14,,,8.5,,,\n"
        "which side,compression,,25,,64,12,2.4,4,\n"
        "odd,washer,2,20,,,,,,\n",
    )
    rows = list(sc.batch(tmp_path / "table.csv", tmp_path / "out", jobs=1).rows())
    assert [row["kind"] for row in rows] == ["compression", "extension", "spiral", "", "", "", ""]
    assert float(rows[0]["solid_length"]) < 10
    causes = ("with top_outer_diameter", "one body or both", "wire_width (radial)", "is not a choice")
    for row, cause in zip(rows[3:], causes, strict=True):
        assert cause in row["message"]


def test_what_may_change_the_springs_is_warned_of(tmp_path):
    content = "Type,d,OD,L0,nt,Nose dia,OD tol\ncompression,2,20,60,9,8,0.3\nextension,2,20,60,9,8,0.3"
    kinds, sizes = table(tmp_path, content, kind="compression").describe().split("\nwarning: ")[1:]
    assert ("'extension'" in kinds, "'Nose dia' looks like a size" in sizes) == (True, True)


def test_a_strip_table_is_asked_for_its_thickness(tmp_path):
    with pytest.raises(sc.SpecError, match="HEADER=strip_thickness"):
        table(tmp_path, "Part,Kind,t,b,Camber\nA,leaf,6,50,60")


def test_a_pitch_that_varies_is_part_of_the_geometry():
    keys = COIL | {"pitch": 4, "top_pitch": 9}
    with pytest.raises(sc.SpecError, match="disagrees with free_length"):
        row_spring(keys)
    length = sc.from_dict(keys | {"free_length": None}).free_length
    assert row_spring(keys | {"free_length": length})[0].pitch == approx(4)


def test_constant_loads_are_reported_and_compared(tmp_path):
    content = "Kind,Thickness,Width,Strip length,Turns,Load (N)\n"
    table(tmp_path, content + "constant force,.25,19,800,,2\nmotor,.2,15,,8,\n")
    pull, motor = sc.batch(tmp_path / "table.csv", tmp_path / "out", jobs=1).rows()
    strip = sc.from_dict({"kind": "constant_force", "strip_thickness": 0.25, "strip_width": 19, "strip_length": 800})
    assert (float(pull["force"]), pull["torque"], motor["force"]) == (approx(strip.force, rel=1e-5), "", "")
    assert ("the table's 2 N disagrees" in pull["message"], float(motor["torque"]) > 0) == (True, True)
