"""A table of springs: where its header is, how its columns are read, and each row as keys."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping
from itertools import islice, permutations
from typing import Any, NamedTuple

from ..errors import Problem, SpecError
from ..spec.dimensions import LENGTH
from ..spec.keys import Number, Numbers
from ..spec.quantities import BadValueError, tidy
from ..spec.text_files import StrPath
from ..spec.words import did_you_mean, join, key_name
from ..springs.families import KIND
from .cells import Exact, Layout, Unreadable, layouts
from .headers import AMBIGUOUS, FALLBACKS, Column, is_unit, plain, read_header, split_header, table_keys, unit_problem

_HEADER_WITHIN, _SAMPLE = 50, 200
_EMPTY = ("", "-", "--", "—", "–", "n/a", "na", "null")
_GROUPED = re.compile(r"(?<![\d.,])[1-9]\d{0,2}([.,])\d{3}(?![\d.,])")


class Row(NamedTuple):
    """``number`` is as a spreadsheet shows it. A row that could not be read has a ``problem``."""

    number: int
    keys: dict[str, Any]
    problem: str = ""


class Table:
    """``fixed`` keys apply to every row, over its own. ``columns`` maps headers to keys, or to "" to ignore them."""

    def __init__(
        self,
        path: StrPath,
        fixed: Mapping[str, Any],
        columns: Mapping[str, str],
        encoding: str | None = None,
        sheet: str | None = None,
    ) -> None:
        self.path, self.fixed, self._chosen = (
            path,
            {key_name(name): value for name, value in fixed.items()},
            dict(columns),
        )
        found = [(self._find_header(layout), layout) for layout in layouts(path, encoding, sheet)]
        sheets = [layout.description for (score, *_), layout in found if score > 1 and not layout.is_text]
        if len(sheets) > 1:
            raise SpecError.about(path, f"has springs on {join(sheets, 'and')}; choose one with --sheet")
        (score, self._header_row, self._headers, self._preamble), self.layout = max(found, key=lambda item: item[0][0])
        if not score:
            advice = "name its columns like wire_diameter and outer_diameter, or map them with --column HEADER=KEY"
            raise SpecError.about(
                path, f"has no header that is recognised in its first {_HEADER_WITHIN} rows; {advice}"
            )
        self._problems: list[Problem] = []
        self._units_row = 0
        self.columns = self._read_columns()
        self._require_whole()
        self.count, self._marks = self._survey()
        if not self.count:
            raise SpecError.about(path, "has a header but no rows; add some springs")

    def _column(self, place: int, header: str) -> Column:
        column = read_header(place, header)
        names = (header, split_header(header)[0])
        exact = {name for cell in getattr(self, "_headers", ()) for name in (cell, split_header(cell)[0])}
        for written, key in self._chosen.items():
            if (
                written in names
                or written == f"#{place + 1}"
                or (written not in exact and plain(written) in map(plain, names))
            ):
                name, unit = split_header(key) if key_name(key) not in table_keys() else (key, "")
                return column._replace(
                    key=key_name(name) if name.lower() not in ("", "ignore") else "", unit=unit or column.unit
                )
        return column

    def _find_header(self, layout: Layout) -> tuple[int, int, list[str], str]:
        """The number of columns recognised, the header's row and cells, and the text above it."""
        best: tuple[int, int, list[str], str] = (0, 0, [], "")
        above = ""
        try:
            for number, cells in islice(layout.rows(), _HEADER_WITHIN):
                named = [self._column(place, cell) for place, cell in enumerate(cells) if cell and len(cell) < 100]
                score = sum(
                    bool(c.key and not c.header[0].isdigit()) or plain(split_header(c.header)[0]) in AMBIGUOUS
                    for c in named
                )
                numbers = sum(bool(re.fullmatch(r"[\d.,]+", cell)) for cell in cells)
                if score > best[0] and score > numbers:
                    best = score, number, cells, above
                above += " ".join(cells) + " "
        except SpecError:
            pass  # Cut at the wrong delimiter, a good file may seem to have unclosed quotes.
        return best

    def _data(self) -> Iterator[tuple[int, list[str]]]:
        repeat = [cell.casefold() for cell in self._headers if cell]
        for number, cells in self.layout.rows():
            filled = [cell for cell in cells if cell]
            if number <= self._header_row or not filled or [cell.casefold() for cell in filled] == repeat:
                continue
            if (
                cells[0].startswith(("#", "//"))
                and len(filled) < len(repeat) / 2 + 1
                and not re.search(r"^[\d.,]+$", filled[-1])
            ):
                continue  # a comment
            if all(re.fullmatch(r"[-=:_ ]+", cell) for cell in filled) or (
                self._units_row and cells == self._unit_cells
            ):
                continue
            if re.fullmatch(r"(grand |sub ?)?totals?:?|sum:?|summe:?|gesamt:?", filled[0], re.IGNORECASE):
                continue
            yield number, cells

    def _read_columns(self) -> list[Column]:
        columns = [self._column(place, header) for place, header in enumerate(self._headers) if header]
        sample = list(islice(self._data(), _SAMPLE))
        units = [cell.strip("()[]") for cell in sample[0][1]] if sample else []
        if sum(map(is_unit, filter(None, units))) >= max(2, 0.6 * sum(map(bool, units))) and not any(
            re.match(r"[\d.]", unit) for unit in units
        ):
            (self._units_row, self._unit_cells), sample = sample[0], sample[1:]
            units += [""] * len(self._headers)
            columns = [c._replace(unit=c.unit or units[c.place].strip("-")) for c in columns]

        def values(column: Column) -> list[str]:
            return [cells[column.place] for _, cells in sample if len(cells) > column.place and cells[column.place]]

        columns = self._tell_d_from_big_d(columns, values)
        for i, column in enumerate(columns):
            name, taken = plain(split_header(column.header)[0]), {c.key for c in columns}
            key = FALLBACKS.get(name)
            if (
                column.key is None
                and key
                and key not in taken
                and (key != "kind" or all(map(_is_kind, values(column))))
            ):
                columns[i] = column._replace(key=key if key != "pitch" or "free_length" in taken else None)
            elif column.key is None and name in AMBIGUOUS:
                self._refuse(column, f"could be {join(AMBIGUOUS[name])}", AMBIGUOUS[name][0])
            elif (
                column.key == "inner_diameter"
                and name == "id"
                and not column.unit
                and not self._is_chosen(column)
                and _are_labels(values(column), taken)
            ):
                self._refuse(column, "could be an inner diameter or an identifier", "name")
        names = [c for c in columns if c.key == "name"]
        if len(names) > 1:  # Such as a part number and a name.
            keep = next((c for c in names if self._is_chosen(c) or plain(c.header) == "name"), names[0])
            spare = next(c for c in names if c is not keep)
            columns = [
                c if c not in names or c is keep else c._replace(key="part_number" if c is spare else None)
                for c in columns
            ]
        return [c._replace(key=None) if not c.key or c.key in self.fixed else c for c in columns]

    def _is_chosen(self, column: Column) -> bool:
        return any(
            plain(written) in (plain(column.header), plain(split_header(column.header)[0])) for written in self._chosen
        )

    def _tell_d_from_big_d(self, columns: list[Column], values: Callable[[Column], list[str]]) -> list[Column]:
        """In a header of one letter case, size tells them apart: wire is under half of any diameter but the inner."""

        def thinner(first: Column, second: Column, share: float) -> bool:
            sizes = (
                [float(re.findall(r"\d*\.?\d*", "0" + cell.replace(",", "."))[0]) for cell in values(c)]
                for c in (first, second)
            )
            return first.unit == second.unit and all(0 < a < share * b for a, b in zip(*sizes, strict=False))

        letters = [c for c in columns if split_header(c.header)[0] in ("d", "D") and not self._is_chosen(c)]
        outer = next((c for c in columns if c.key == "outer_diameter"), None)
        keys: dict[Column, str] = {}
        for wire, mean in permutations(letters, 2) if len(letters) == 2 and letters[0].key == letters[1].key else ():
            keys |= {wire: "wire_diameter", mean: "mean_diameter"} if thinner(wire, mean, 1) else {}
        if len(letters) == 1 and outer and thinner(letters[0], outer, 0.5):
            keys[letters[0]] = "wire_diameter"
        return [column._replace(key=keys.get(column, column.key)) for column in columns]

    def _refuse(self, column: Column, cause: str, key: str) -> None:
        header = column.header if self._headers.count(column.header) == 1 else f"#{column.place + 1}"
        advice = f'say which with --column "{header}={key}", or ignore it with --column "{header}="'
        self._problems.append(Problem(f"column {column.header!r}", f"{cause}; {advice}"))

    def _require_whole(self) -> None:
        known, used = table_keys(), [column for column in self.columns if column.key]
        problems, keys = self._problems, [column.key for column in used]
        for name in [*self.fixed, *keys]:
            if name and name not in known:
                problems.append(Problem(name, f"is not a key; {did_you_mean(name, known)}'springcad keys' lists them"))
        for written in self._chosen:
            if not written.startswith("#") and not any(
                plain(written) in (plain(c.header), plain(split_header(c.header)[0])) for c in self.columns
            ):
                problems.append(
                    Problem(
                        "--column",
                        f"{written!r} is not a header; they are {join((c.header for c in self.columns), 'and')}",
                    )
                )
        if problems:
            raise SpecError(problems)
        for place, column in enumerate(used):
            if column.key in keys[:place]:
                self._refuse(column, f"gives {column.key}, and so does {used[keys.index(column.key)].header!r}", "KEY")
            elif problem := unit_problem(column):
                self._refuse(column, f"looks like {column.key}, but {problem}", f"{column.key} (UNIT)")
        given = {*keys, *self.fixed}
        kind = KIND.read(self.fixed["kind"], "mm") if _is_kind(self.fixed.get("kind")) else None
        if "kind" not in keys and kind is None:
            problems.append(
                Problem(
                    "kind",
                    f"is {'unknown' if 'kind' in self.fixed else 'missing'}; add kind=compression, "
                    f"or another of {join(KIND.choices)}",
                )
            )
        if kind == "compression" and "coils" in keys and not given & {"total_coils", "active_coils"}:
            self._refuse(used[keys.index("coils")], "could be the total or the active coils", "total_coils")
        if not given & {"wire_diameter", "wire_width", "strip_thickness"}:
            lone = next((c for c in used if split_header(c.header)[0] == "D"), None)
            if lone:
                self._refuse(
                    lone, "is the mean diameter by the standards, but no column gives the wire", "wire_diameter"
                )
            else:
                problems.append(Problem("wire_diameter", "is in no column; map one with --column HEADER=wire_diameter"))
        sized = [c for c in used if getattr(known[c.key or ""], "dimension", None) is LENGTH]
        inches = any(re.match(r'in|"', c.unit, re.IGNORECASE) for c in sized) or re.search(
            r"\binch", self._preamble, re.IGNORECASE
        )
        sample = [cells for _, cells in islice(self._data(), _SAMPLE)]
        bare = [
            c
            for c in sized
            if not c.unit
            and any(re.fullmatch(r"[\d.,/ ]+", cells[c.place]) for cells in sample if len(cells) > c.place)
        ]
        if inches and bare and "units" not in given:
            problems.append(
                Problem(
                    "units", f"the table speaks of inches, but {bare[0].header!r} has no unit; add units=in or units=mm"
                )
            )
        if problems:
            raise SpecError(problems)

    def _survey(self) -> tuple[int, set[str]]:
        """The number of rows, and the marks that are surely decimal marks somewhere in them."""
        numeric = [c.place for c in self.columns if c.key and type(table_keys()[c.key]) is Number]
        count, marks = 0, set()
        for _, cells in self._data():
            count += 1
            for cell in (
                cells[place] for place in numeric if place < len(cells) and not isinstance(cells[place], Exact)
            ):
                if not _GROUPED.search(cell):
                    marks.update(re.findall(r"([.,])\d+(?![\d.,])", cell))
        return count, marks

    def _value(self, column: Column, cell: str) -> str:
        key = table_keys()[column.key or ""]
        if isinstance(cell, Unreadable):
            raise BadValueError(cell)
        if not isinstance(key, Number):
            # A spreadsheet keeps the steel 1.4310 as the number 1.431.
            return (
                cell.replace(",", ".").ljust(6, "0")
                if column.key == "material" and re.fullmatch(r"1[.,]4\d+", cell)
                else cell
            )
        exact, cell = isinstance(cell, Exact), tidy(cell).removeprefix("'")
        if isinstance(key, Numbers):
            items = re.split(r";|,\s" if "," in self._marks or re.search(r";|,\s", cell) else ",", cell)
            return "; ".join(self._number(column, item.strip(), exact) for item in items) + ";"
        return self._number(column, cell, exact)

    def _number(self, column: Column, text: str, exact: bool) -> str:
        text = re.sub(r"(?<=\d)[ '](?=\d{3}(?![\d/]))", "", text)  # thousands, as in 1 250,5
        if (grouped := _GROUPED.search(text)) and not exact:
            mark = grouped[1]
            if mark == "." and self._marks == {","}:
                raise BadValueError(
                    f"{grouped[0]} has a point in a table of decimal commas; "
                    f"write {grouped[0].replace('.', '')} or {grouped[0].replace('.', ',')}"
                )
            if mark == "," and len(self._marks) == 1:
                text = text.replace(",", "." if "," in self._marks else "")
        return (
            f"{text} {column.unit}"
            if column.unit and re.fullmatch(r"[-+Øø⌀ ]*[\d.,/ ¼-¾⁄e+-]+", text, re.IGNORECASE)
            else text
        )

    def rows(self) -> Iterator[Row]:
        width = max(place for place, header in enumerate(self._headers) if header) + 1
        for number, cells in self._data():
            keys, problems = {}, []
            for column in self.columns:
                cell = cells[column.place] if column.place < len(cells) else ""
                if column.key and (cell.lower() not in _EMPTY or (column.key == "name" and cell)):
                    try:
                        keys[column.key] = self._value(column, cell)
                    except BadValueError as error:
                        problems.append(f"{column.key}: {error}")
            if isinstance(cells[0], Unreadable) and len(cells) == 1:
                keys, problems = {}, [str(cells[0])]
            elif self.layout.is_text and (len(cells) < width or any(cells[len(self._headers) :])):
                hint = (
                    "quote any value that holds the separator"
                    if len(cells) > width
                    else "fill in the missing separators"
                )
                problems = [
                    f"has {len(cells)} cells where the header has {width}, "
                    f"so its values may be under the wrong headers; {hint}"
                ]
            yield Row(number, keys | self.fixed, "; ".join(problems))

    def describe(self) -> str:
        """How the table was read."""
        used = [column for column in self.columns if column.key]
        width = max((len(column.header) for column in used), default=0)
        lines = [f"{self.path}: {self.layout.description}, header in row {self._header_row}, {self.count} rows"]
        for column in used:
            sized = getattr(table_keys()[column.key or ""], "dimension", None) is LENGTH and "units" not in {
                c.key for c in used
            }
            unit = column.unit or (f"bare numbers in {self.fixed.get('units', 'mm')}" if sized else "")
            lines.append(f"  {' '.join(column.header.split()):<{width}}  {column.key}{f' ({unit})' if unit else ''}")
        ignored = [" ".join(column.header.split()) for column in self.columns if not column.key]
        return "\n".join([*lines, f"  ignored: {', '.join(ignored) or 'none'}"])


def _is_kind(value: object) -> bool:
    try:
        return bool(KIND.read(value, "mm"))
    except BadValueError:
        return False


def _are_labels(cells: list[str], taken: set[str | None]) -> bool:
    """Whether a column headed ID may be row numbers or codes."""
    counted = all(cell.isdigit() for cell in cells) and len(set(cells)) == len(cells)
    coded = any(re.match(r"[^\W\dØø]", cell) for cell in cells)
    return coded or (counted and bool(taken & {"outer_diameter", "mean_diameter"}))
