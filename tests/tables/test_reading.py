import csv
import datetime
import io

import openpyxl
import pytest
from pytest import approx

import springcad as sc
from springcad.tables.rows import row_spring
from springcad.tables.table import Table

HEADER = ["Part", "Mat", "d (mm)", "De (mm)", "L0 (mm)", "n", "Ends", "Price"]
ROWS = [
    ["Feder-ä", "1.4310", "1.125", "12.5", "40", "6.5", "Closed & Ground", "1.20"],
    ["B", "MUSIC_WIRE", "0.8", "8", "25.5", "8", "squared", "0.90"],
]


def springs(path, columns=(), **keys):
    table = Table(path, {"kind": "compression"} | keys, dict(columns))
    assert [row.problem for row in table.rows()] == [""] * table.count
    return [row_spring(row.keys)[0] for row in table.rows()]


def text(rows, delimiter=","):
    file = io.StringIO()
    csv.writer(file, delimiter=delimiter).writerows(rows)
    return file.getvalue()


def saved(folder, content, encoding="utf-8"):
    (folder / "table.csv").write_bytes(content.encode(encoding))
    return folder / "table.csv"


def workbook(folder, rows):
    book = openpyxl.Workbook()
    book.active.append(["Prices valid this year"])
    sheet = book.create_sheet("Springs")
    for row in rows:
        sheet.append(row)
    book.save(folder / "table.xlsx")
    return folder / "table.xlsx"


def assert_the_two_springs(found):
    sizes = [(s.material, s.wire_diameter, s.outer_diameter, s.free_length, s.total_coils, s.ends) for s in found]
    assert sizes == [("1.4310", 1.125, 12.5, 40, 8.5, "closed_ground"), ("music wire", 0.8, 8, 25.5, 10, "closed")]
    assert found[0].name == "Feder-ä"


COMMAS = [[cell.replace(".", ",") for cell in row] for row in ROWS]
FORMS = {
    "plain": text([HEADER, *ROWS]),
    "tabs": text([HEADER, *ROWS], "\t"),
    "decimal commas": text([HEADER, *COMMAS], ";"),
    "quoted decimal commas": text([HEADER, *COMMAS]),
    "title and comments": "Springs; stock, 2026\n# exported\nsep=;\n\n"
    + text([HEADER, ROWS[0], ["# next"], ROWS[1]], ";"),
    "repeats and gaps": text([HEADER, ROWS[0], [], [""] * 8, HEADER, ROWS[1]]),
    "capitals and a total": text([[cell.upper() for cell in HEADER[:5]] + HEADER[5:], *ROWS, ["Total", "", *"234567"]]),
    "spaces": "\n".join(" , ".join(row) for row in [HEADER, *ROWS]),
    "words": text(
        [
            [
                "PART NO.",
                "Material",
                "wire_dia",
                "Outside Diameter",
                "FREE LENGTH [mm]",
                "Active coils",
                "End type",
                "",
            ],
            *ROWS,
        ]
    ),
    "row of units": text(
        [["Part", "Mat", "d", "OD", "L0", "n", "Ends", "Price"], ["", "", "mm", "mm", "mm", "-", "", ""], *ROWS]
    ),
    "units in cells": text([HEADER, [*ROWS[0][:2], "1 1/8 mm", "Ø12.5", "4 cm", *ROWS[0][5:]], ROWS[1]]),
}


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_table_reads_the_same_however_it_was_saved(tmp_path, form, encoding):
    assert_the_two_springs(springs(saved(tmp_path, FORMS[form], encoding)))


def test_a_workbook(tmp_path):
    numbers = [[float(cell) if cell[0].isdigit() else cell for cell in row] for row in ROWS]
    for rows in (numbers, COMMAS):
        assert_the_two_springs(springs(workbook(tmp_path, [["Catalogue"], [], HEADER, rows[0], HEADER, [], rows[1]])))


@pytest.mark.parametrize(("cell", "cause"), [(datetime.date(2026, 1, 2), "into a date"), ("=1+1", "no stored result")])
def test_what_a_spreadsheet_lost_is_not_guessed(tmp_path, cell, cause):
    (row,) = Table(workbook(tmp_path, [HEADER, [*ROWS[0][:2], cell, *ROWS[0][3:]]]), {"kind": "compression"}, {}).rows()
    assert cause in row.problem


def test_inch_headers_and_marks(tmp_path):
    (spring,) = springs(saved(tmp_path, 'od_in,wire_in,free_length_in,total_coils\n0.5",0.04,1 1/4 in,8\n'))
    assert (spring.outer_diameter, spring.wire_diameter, spring.free_length) == approx((12.7, 1.016, 31.75))


@pytest.mark.parametrize("header", ["d,D", "D,D", "d,d"])
def test_wire_and_mean_diameter_in_any_case(tmp_path, header):
    (spring,) = springs(saved(tmp_path, f"{header},L0,nt\n1,10,30,8\n"))
    assert (spring.wire_diameter, spring.mean_diameter) == (1, 10)


@pytest.mark.parametrize(
    ("content", "cause", "mend"),
    [
        ("d,Diameter,L0,n\n1,10,30,8", "could be outer_diameter", {"columns": {"Diameter": "outer_diameter"}}),
        ("d,OD,L0,Coils\n1,10,30,8", "total or the active", {"columns": {"coils": "total_coils"}}),
        ("D,Di,L0,n\n1,8,30,8", "no column gives the wire", {"columns": {"D": "wire_diameter"}}),
        ("ID,d,OD,L0,n\n1,1,10,30,8", "identifier", {"columns": {"ID": "name"}}),
        ("d,OD,De,L0,n\n1,10,11,30,8", "and so does", {"columns": {"De": ""}}),
        ("d (N),OD,L0,n\n1,10,30,8", "force", {"columns": {"d": "wire_diameter (mm)"}}),
        ("All sizes in inches\nd,OD,L0,n\n1,10,30,8", "units=in", {"units": "mm"}),
    ],
    ids=range(7),
)
def test_what_is_ambiguous_is_asked_about(tmp_path, content, cause, mend):
    with pytest.raises(sc.SpecError, match=cause):
        springs(saved(tmp_path, content))
    assert springs(tmp_path / "table.csv", **mend)[0].outer_diameter == 10


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("d;OD;L0;n\n1,5;20;1.250;8", "decimal commas"),
        ("d,OD,L0,n\n1,5,20,50,8", "5 cells"),
        ("d,OD,L0,n,x\n1,20,8,3", "4 cells"),
        ('d,OD,L0,n\n"1,9,9,9\n1,9,9,9\n1,9,9,9\n', "unclosed"),
    ],
)
def test_a_row_that_could_be_misread_fails(tmp_path, content, cause):
    (row,) = Table(saved(tmp_path, content), {"kind": "compression"}, {}).rows()
    assert cause in row.problem


def test_another_code_page_must_be_named(tmp_path):
    path = saved(tmp_path, "name,d,OD,L0,n\nПружина,1,10,30,8", "cp1251")
    with pytest.raises(sc.SpecError, match="--encoding"):
        springs(path)
    assert next(Table(path, {"kind": "compression"}, {}, "cp1251").rows()).keys["name"] == "Пружина"


def test_coils_are_derived_and_disagreements_remarked():
    keys = {"kind": "compression", "wire_diameter": 2, "outer_diameter": 18, "free_length": 50}
    for makers, coils, remark in (
        ({"rate": "4.84"}, 10, "derived from the rate"),
        ({"solid_length": "24"}, 12, "derived from the solid_length"),
        ({"total_coils": 10, "rate": "6"}, 10, "6 N/mm disagrees with the 4.839"),
        ({"total_coils": 10, "solid_length": "25"}, 10, "25 mm disagrees"),
    ):
        spring, (remarks,) = row_spring(keys | makers)
        assert (spring.total_coils, remark in remarks) == (approx(coils, abs=0.01), True)
    assert row_spring(keys | {"total_coils": 10, "rate": "4.8", "solid_length": "20", "pitch": "6.3"})[1] == []
    assert row_spring({"kind": "torsion", "wire_diameter": 2, "outer_diameter": 18, "rate": "8 N mm/deg"})[
        0
    ].rate == approx(8)
