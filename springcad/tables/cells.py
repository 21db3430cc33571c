"""The rows of a delimited text file or a workbook, as text, one at a time."""

from __future__ import annotations

import codecs
import csv
import datetime
import io
import re
import warnings
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from ..errors import SpecError
from ..spec.text_files import StrPath, text_encoding, unreadable

_DELIMITERS = {",": "commas", ";": "semicolons", "\t": "tabs", "|": "bars"}


class Unreadable(str):
    """A cell whose value is lost. The text says why."""


class Exact(str):
    """A workbook's number, whose point is known to be a decimal point."""


Rows = Iterator[tuple[int, list[str]]]


class Layout(NamedTuple):
    """One way to cut a file into rows of cells. A workbook has one for each sheet, and text one for each delimiter."""

    description: str
    rows: Callable[[], Rows]
    is_text: bool


def layouts(path: StrPath, encoding: str | None, sheet: str | None) -> list[Layout]:
    try:
        with Path(path).open("rb") as file:
            start = file.read(8)
    except (OSError, ValueError) as error:
        raise unreadable(path, error) from None
    if start.startswith(b"\xd0\xcf\x11\xe0"):
        raise SpecError.about(path, "is an old or encrypted Excel file; save it as .xlsx or CSV")
    if start.startswith(b"\x1f\x8b"):
        raise SpecError.about(path, "is compressed; unpack it first")
    if not start.startswith(b"PK\x03\x04"):
        found = text_encoding(path, encoding)
        name = codecs.lookup(found).name.removesuffix("-sig")
        return [
            Layout(f"{name} text with {word}", partial(_text_rows, path, found, mark), True)
            for mark, word in _DELIMITERS.items()
        ]
    with _Workbook(path, values=True) as book:
        names = [page.title for page in book.worksheets if page.sheet_state == "visible" or page.title == sheet]
    if sheet is not None and sheet not in names:
        raise SpecError.about("sheet", f"{sheet!r} is not in {path}; use one of {', '.join(names)}")
    return [
        Layout(f"sheet {name!r}", partial(_sheet_rows, path, name), False) for name in names if sheet in (None, name)
    ]


def _text_rows(path: StrPath, encoding: str, delimiter: str) -> Rows:
    with Path(path).open(encoding=encoding, newline="") as file:
        lines = (line.lstrip("\ufeff").rstrip("\x1a") for line in file)
        reader, number = csv.reader(lines, delimiter=delimiter, skipinitialspace=delimiter != "\t"), 0
        while True:
            number, before = number + 1, reader.line_num
            try:
                cells = next(reader)
            except StopIteration:
                return
            except csv.Error:
                raise SpecError.about(
                    path, f"has a quotation mark in row {number} that is never closed; close it"
                ) from None
            if any(cell.count("\n") > 1 and cell.count(delimiter) > 4 for cell in cells):
                yield (
                    number,
                    [
                        Unreadable(
                            f"an unclosed quotation mark swallows lines {before + 1} to {reader.line_num}; close it"
                        )
                    ],
                )
            else:
                yield number, [cell.strip() for cell in cells]


class _Workbook:
    def __init__(self, path: StrPath, values: bool) -> None:
        import openpyxl

        try:
            with warnings.catch_warnings(action="ignore"):
                self._book = openpyxl.load_workbook(
                    io.BytesIO(Path(path).read_bytes()), read_only=True, data_only=values
                )
        except Exception:  # openpyxl fails in many ways on what is no workbook
            raise SpecError.about(path, "is not a whole .xlsx workbook; save it again as .xlsx or CSV") from None

    def __enter__(self) -> Any:
        return self._book

    def __exit__(self, *error: object) -> None:
        self._book.close()


def _sheet_rows(path: StrPath, name: str) -> Rows:
    with _Workbook(path, values=True) as values, _Workbook(path, values=False) as formulas:
        for book in (values, formulas):
            book[name].reset_dimensions()  # Some programs state a sheet's size wrongly.
        for number, pair in enumerate(zip(values[name].iter_rows(), formulas[name].iter_rows(), strict=True), 1):
            yield number, [_cell_text(cell, source) for cell, source in zip(*pair, strict=True)]


def _cell_text(cell: Any, source: Any) -> str:
    value = cell.value
    if value is None:
        lost = source.data_type == "f" and cell.data_type != "str"
        return (
            Unreadable("is a formula with no stored result; open and save the workbook in a spreadsheet")
            if lost
            else ""
        )
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return Unreadable("was turned into a date by the spreadsheet; format the column as text and type it again")
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value).strip()
    # A unit that is only in the cell's format is still what the reader sees.
    unit = re.search(r'"\s*(mm|cm|in|inch)\s*"|\\(")', cell.number_format or "")
    return Exact(f"{value:.15g} {unit[1] or unit[2]}" if unit else f"{value:.15g}")
