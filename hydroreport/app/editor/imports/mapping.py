"""Which column of a file gives which key, in which unit: as recognised, then as the user says."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from hydroreport import units
from hydroreport.app.editor.tables.sheets import Sheet, Surroundings, find_table, read_sheet
from hydroreport.errors import InputError, input_errors
from hydroreport.study.inputs.table_files.request import FileRequest
from hydroreport.study.quantities.parser import is_quantity
from hydroreport.study.quantities.spellings import ratio, suits
from hydroreport.study.tables import reader
from hydroreport.study.tables.grid import Cell, Grid, is_empty, text_of
from hydroreport.study.tables.headers import HEADER_DEPTH, Column, ColumnSpec, candidates

_SAMPLE = 8


@dataclass(frozen=True)
class Choices:
    """What the user has said of a file. What they have not is recognised."""

    sheet: int | None = None
    headings: bool | None = None
    columns: Mapping[int, tuple[str, str]] = field(default_factory=dict)
    """The key and the unit of a position. An empty key leaves the column unread."""


@dataclass(frozen=True)
class Mapped:
    """One sheet of a file, read by its columns."""

    sheet: int
    has_headings: bool
    headings: list[str]
    read: Sheet

    @property
    def body(self) -> Sequence[Sequence[Cell]]:
        return self.read.located.grid.rows[self.read.located.header + 1 :]

    def skipped(self) -> list[str]:
        """The lines that are no rows: titles, totals and notes."""
        grid, header = self.read.located.grid, self.read.located.header
        named = {index for index in (header - 1, header) if self._is_header(index)}
        kept = set(self.read.table.lines)
        return [
            " ".join(filter(None, map(text_of, row)))[:80]
            for index, (row, line) in enumerate(zip(grid.rows, grid.lines, strict=True))
            if line not in kept and index not in named and (kept or index < header)
        ]

    def _is_header(self, index: int) -> bool:
        grid, header, found, _, _ = self.read.located
        if index == header:
            return True
        return index >= 0 and any(c.heading not in map(text_of, grid.rows[header]) for c in found)

    def is_plain(self) -> bool:
        """Whether every cell was read, with no doubt."""
        read = self.read
        left = read.table.unread or read.table.left_aside or read.located.left_aside
        return bool(read.rows) and not (left or read.refusals or read.doubts or self.skipped())


def mapped(grids: Sequence[Grid], choices: Choices, around: Surroundings) -> Mapped:
    """The rows of a file."""
    specs = FileRequest("").specs(around.model)
    sheet = _likeliest(grids, specs) if choices.sheet is None else choices.sheet
    located, has_headings = _recognised(grids[sheet], specs, choices.headings)
    grid, header, found = located[:3]
    named = reader.headings_of(grid, header, found[0]) if found else {}
    named = named or dict(enumerate(map(text_of, grid.rows[header])))
    headings = [named.get(position, "") for position in range(max(map(len, grid.rows[header:])))]
    located = located._replace(columns=_amended(found, headings, specs, choices))
    read = Sheet(located, reader.FileTable({}, [], grid.lines[header]))
    try:
        read = read_sheet(located, around) if located.columns else read
    except (InputError, ExceptionGroup) as error:
        read.refusals = input_errors(error)
        read.table.found = {column.spec.key: column for column in located.columns}
    return Mapped(sheet, has_headings, headings, read)


def _likeliest(grids: Sequence[Grid], specs: Sequence[ColumnSpec]) -> int:
    def score(grid: Grid) -> tuple[int, int]:
        found = _recognised(grid, specs, None)[0].columns
        return sum(column.spec.required for column in found), len(found)

    return max(range(len(grids)), key=lambda index: score(grids[index])) if grids[1:] else 0


def _recognised(
    grid: Grid, specs: Sequence[ColumnSpec], headings: bool | None
) -> tuple[reader.Located, bool]:
    top = grid.rows[:HEADER_DEPTH]
    widths = [sum(not is_empty(cell) for cell in row) for row in top]
    first = next(i for i, row in enumerate(top) if widths[i] == max(widths) or _has_number(row))
    if headings is not False:
        try:
            located = find_table([grid], specs)
            if _is_above_the_data(located):
                return located, True
        except (InputError, ExceptionGroup):
            pass
        if headings or not _has_number(top[first]):
            found = candidates(top[first], specs).values()
            sure = [one for one, *others in found if not others and _unit_suits(one)]
            return reader.Located(grid, first, sure, [], False), True
    rows = [*grid.rows[:first], [""] * max(map(len, top)), *grid.rows[first:]]
    grid = replace(grid, rows=rows, lines=[*grid.lines[:first], 0, *grid.lines[first:]])
    return reader.Located(grid, first, [], [], False), False


def _has_number(row: Sequence[Cell]) -> bool:
    return any(map(is_quantity, row))


def _is_above_the_data(located: reader.Located) -> bool:
    """In a file with no headings, a row about the nodes D and L is none."""
    short = all(len(column.name) <= 2 and column.guessed for column in located.columns)
    return not (short and _has_number(located.grid.rows[located.header]))


def _unit_suits(column: Column) -> bool:
    return not column.unit or suits(column.unit, column.spec.unit or "")


def _amended(
    found: Sequence[Column], headings: list[str], specs: Sequence[ColumnSpec], choices: Choices
) -> list[Column]:
    by_key, chosen = {spec.key: spec for spec in specs}, {}
    for position, (key, unit) in choices.columns.items():
        if key in by_key and 0 <= position < len(headings):
            spec = replace(by_key[key], heading=position + 1, file_unit=unit)
            column = candidates(headings, [spec])[key][0]
            chosen[key] = column._replace(heading=column.heading or f"n° {position + 1}")
    kept = [c for c in found if c.position not in choices.columns and c.spec.key not in chosen]
    return sorted([*kept, *chosen.values()], key=lambda column: column.position)


def units_for(unit: str | None) -> list[str]:
    """The units in which a file may give a column."""
    if unit not in units.UNITS:
        return []
    others = [*units.usual(units.UNITS[unit].kind), *{"mm": ["pouces"], "m": ["ft"]}.get(unit, [])]
    return [other for other in dict.fromkeys([unit, *others]) if suits(other, unit)]


def described_columns(table: Mapped) -> list[dict[str, Any]]:
    """Each column of the file, with its first cells and what it is read as."""
    read, found = table.read, []
    for position, heading in enumerate(table.headings):
        cells = [text_of(row[position]) if position < len(row) else "" for row in table.body]
        keys = [key for key, column in read.table.found.items() if column.position == position]
        if heading or keys or any(cells):
            column = read.table.found[keys[0]] if keys else None
            found.append(
                {
                    "position": position,
                    "heading": heading,
                    "sample": [_french(row, position) for row in table.body[:_SAMPLE]],
                    "filled": any(cells),
                    "key": keys[0] if keys else "",
                    **_unit_of(column),
                }
            )
    return found


def _french(row: Sequence[Cell], position: int) -> str:
    cell = row[position] if position < len(row) else ""
    return text_of(cell).replace(".", ",") if isinstance(cell, float) else text_of(cell)


def _unit_of(column: Column | None) -> dict[str, Any]:
    wanted = column.spec.unit if column else None
    offered = units_for(wanted)
    if not (column and wanted and offered):
        return {"unit": "", "units": []}
    given = column.unit or wanted
    same = (unit for unit in offered if suits(given, unit) and ratio(given, unit) == 1)
    unit = next(same, given)
    return {"unit": unit, "units": list(dict.fromkeys([*offered, unit]))}
