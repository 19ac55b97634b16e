"""Text pasted from a spreadsheet, as cells."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from hydroreport import units
from hydroreport.app.editor.tables.cells import Row, tidy
from hydroreport.app.editor.tables.sheets import NO_VALUE, Lenient
from hydroreport.errors import InputError
from hydroreport.study.encoding import decode
from hydroreport.study.quantities.parser import is_quantity
from hydroreport.study.tables.cells import read_numbers
from hydroreport.study.tables.delimited import text_grid
from hydroreport.study.tables.grid import Cell, Grid, text_of
from hydroreport.study.tables.headers import Column, ColumnSpec, candidates

NAME = "Texte collé"
_TITLE_ROWS = 10


def pasted_grid(text: str, specs: Sequence[ColumnSpec]) -> tuple[Grid, int]:
    """The filled rows of pasted text, and how many rows it has with the blank ones.

    A spreadsheet parts cells by tabs, so that a comma or a space is seldom a delimiter here.
    """
    text = decode(text.encode(errors="replace"), NAME)
    lines = [line for line in text.split("\n") if line.strip()]
    delimiter = "\t"
    if "\t" not in text and len(lines) > 1:
        if 2 * sum(";" in line for line in lines) > len(lines):
            delimiter = ";"
        elif any(_names_columns(line.split(","), specs) for line in lines[:_TITLE_ROWS]):
            delimiter = ","
    try:
        grid = text_grid(f"sep={delimiter}\n{text}", NAME)
    except InputError as error:
        raise InputError(
            f"à la ligne {error.line or 1} du texte collé, {error.cause}", error.fix
        ) from None
    ranks, inner = [], 0
    for row, line in zip(grid.rows, grid.lines, strict=True):
        ranks.append(line - inner)
        inner += sum(str(cell).count("\n") for cell in row)
    # The line that declares the delimiter counts, unless nothing follows it.
    ranks = [rank - 1 for rank in ranks] if text.strip() else []
    height = text.removesuffix("\n").count("\n") + 1 - inner
    return replace(grid, rows=grid.rows[: len(ranks)] if ranks else [], lines=ranks), height


def _names_columns(row: Sequence[Cell], specs: Sequence[ColumnSpec]) -> bool:
    found = candidates(row, specs).values()
    return len(found) > 1 and any(len(columns[0].name) > 2 for columns in found)


def has_headings(grid: Grid, specs: Sequence[ColumnSpec]) -> bool:
    """Whether rows of values come under names of columns. A node may well be named D or L."""
    top = grid.rows[:-1][:_TITLE_ROWS]
    if any(not any(map(is_quantity, row)) and _names_columns(row, specs) for row in top):
        return True
    for index, row in enumerate(top):
        if any(map(is_quantity, row)):
            return False
        below = [cell for other in grid.rows[index + 1 : index + 3] for cell in other]
        found = [columns[0] for columns in candidates(row, specs).values()]
        if any(len(column.name) > 2 for column in found):
            return True
        is_named = len(row) > 1 and all(map(text_of, row))
        if (found or is_named) and any(map(is_quantity, below)):
            return True
    return False


def pasted_rows(
    grid: Grid, height: int, keys: Sequence[str], specs: Sequence[ColumnSpec]
) -> list[Row]:
    """Cells with no headings, in the columns of these keys. A bad cell is kept as its text."""
    width = max(map(len, grid.rows), default=1)
    rows: list[Row] = [dict.fromkeys(keys[:width]) for _ in range(height)]
    by_key = {spec.key: spec for spec in specs}
    for position, key in enumerate(keys[:width]):
        cells = [row[position] if position < len(row) else "" for row in grid.rows]
        values = _values(grid, cells, by_key.get(key), position)
        for line, value in zip(grid.lines, values, strict=True):
            rows[line - 1][key] = value
    return rows


def _values(grid: Grid, cells: list[Cell], spec: ColumnSpec | None, position: int) -> list[Any]:
    texts = [" ".join(text_of(cell).split()) for cell in cells]
    if spec is None or spec.unit is None or not cells:
        return texts
    refusals, column = Lenient(NAME), Column(spec, position, spec.label, "")
    numbers = read_numbers(grid, column, texts, grid.lines, refusals)
    if refusals.errors:
        raise refusals.errors[0]
    factor = units.from_si(1.0, spec.unit)
    return [
        tidy(number * factor) if number is not None else None if text in NO_VALUE else text
        for number, text in zip(numbers, texts, strict=True)
    ]
