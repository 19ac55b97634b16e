"""Tables from CSV, TSV, XLSX, XLS and ODS files, as columns of values in SI."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from hydroreport.errors import InputError
from hydroreport.study.folder import Folder
from hydroreport.study.quantities.parser import is_quantity
from hydroreport.study.refusals import Refusals
from hydroreport.study.tables.cells import are_bare, read_numbers
from hydroreport.study.tables.epanet import epanet_table
from hydroreport.study.tables.files import read_grid, read_grids
from hydroreport.study.tables.grid import Cell, Grid, is_empty, text_of
from hydroreport.study.tables.headers import (
    HEADER_DEPTH,
    Column,
    ColumnSpec,
    find_header,
    from_one_sheet,
)
from hydroreport.study.tables.headings import LONGEST_HEADING, canonical, stated_unit
from hydroreport.study.tables.stacked import with_one_header_row
from hydroreport.values.names import fold, shown

__all__ = ["ColumnSpec", "FileTable", "Unread", "read_grid", "read_table"]

_FOOTER = re.compile(r"(totale?|totaux|somme)(_general)?_?:?$|(sources?|notes?|nb|remarques?)_?:")
_NO_TEXT = ("", "NULL")
_SAMPLE = 200


class Unread(NamedTuple):
    """A filled column that gives no key."""

    heading: str
    cells: list[Cell]
    """Those that are not empty."""

    @property
    def is_numeric(self) -> bool:
        """Whether it holds mostly numbers."""
        sample = self.cells[:_SAMPLE]
        return 2 * sum(map(is_quantity, sample)) > len(sample)


@dataclass
class FileTable:
    """The columns that were found, by key, and the line of each row in the file."""

    columns: dict[str, list[float | str | None]]
    lines: list[int]
    header_line: int
    found: dict[str, Column] = field(default_factory=dict)
    """The heading of each column."""
    bare: set[str] = field(default_factory=set)
    """The columns of numbers whose unit nothing states."""
    unread: list[Unread] = field(default_factory=list)
    left_aside: list[str] = field(default_factory=list)
    """What is known to be no input, or what the study says to ignore."""
    from_epanet: bool = False


class Located(NamedTuple):
    """A table's header in a grid, with the columns that it names."""

    grid: Grid
    header: int
    columns: list[Column]
    left_aside: list[str]
    from_epanet: bool


def read_table(
    folder: Folder, name: str, columns: Sequence[ColumnSpec], ignored: Collection[str] = ()
) -> FileTable:
    """Read the wanted columns of a file. An empty cell of an optional column gives None."""
    _, (grid, header, found, left_aside, from_epanet) = from_one_sheet(
        read_grids(folder, name),
        lambda grid: locate(grid, columns, ignored),
        is_sure,
    )
    sure = [column for column in found if column.spec.required or not column.guessed]
    rows, lines = body(grid, header, sure or found)
    table = FileTable({}, lines, grid.lines[header], left_aside=left_aside, from_epanet=from_epanet)
    read_columns(table, grid, rows, found, headings_of(grid, header, found[0]))
    return table


def read_columns(
    table: FileTable,
    grid: Grid,
    rows: Sequence[Sequence[Cell]],
    found: Sequence[Column],
    headings: Mapping[int, str],
    refusals: Refusals | None = None,
) -> None:
    """Fill `table` from the `rows` of a grid, and list the columns that give no key."""
    refusals, lines = refusals or Refusals(grid.file), table.lines
    for column in found:
        key, cells = column.spec.key, _cells(rows, column.position)
        if column.spec.unit is None:
            table.columns[key] = [*_read_texts(column, cells, lines, refusals)]
        elif column.spec.required or not column.guessed or Unread("", _filled(cells)).is_numeric:
            table.columns[key] = [*read_numbers(grid, column, cells, lines, refusals)]
            if not column.unit and are_bare(cells, grid):
                table.bare.add(key)
        else:
            continue
        table.found[key] = column
    refusals.raise_any()
    taken = {column.position for column in table.found.values()}
    for position in range(max(map(len, rows))):
        if position not in taken and (cells := _filled(_cells(rows, position))):
            table.unread.append(Unread(headings.get(position) or f"n° {position + 1}", cells))


def is_sure(located: Located) -> bool:
    """Whether no needed column was found on a guess."""
    needed = [column for column in located.columns if column.spec.required] or located.columns
    return not any(column.guessed for column in needed)


def _cells(rows: Sequence[Sequence[Cell]], position: int) -> list[Cell]:
    return [row[position] if position < len(row) else "" for row in rows]


def _filled(cells: Sequence[Cell]) -> list[Cell]:
    return [cell for cell in cells if not isinstance(cell, str) or cell.strip() not in _NO_TEXT]


def locate(grid: Grid, specs: Sequence[ColumnSpec], ignored: Collection[str]) -> Located:
    """Find the header of a table and its wanted columns, or refuse it."""
    epanet = epanet_table(grid, specs)
    grid, left_aside = (epanet.grid, [*epanet.left_aside]) if epanet else (grid, [])
    if any(isinstance(spec.heading, int) for spec in specs):
        grid = _with_header(grid)
    grid = with_one_header_row(grid, specs)
    for name in ignored:
        grid = _without(grid, name)
    advice = (
        "Vous pouvez aussi désigner une colonne par son en-tête ou son rang : "
        f'{{ fichier = "{grid.file}", colonnes = {{ clé = "En-tête" }} }}.'
    )
    return Located(grid, *find_header(grid, specs, advice), [*left_aside, *ignored], bool(epanet))


def _with_header(grid: Grid) -> Grid:
    """A file whose columns are named by position may start with its data."""
    first = grid.rows[0]
    if not any(map(is_quantity, first)):
        return grid
    headings = [f"n° {position + 1}" for position in range(len(first))]
    return replace(grid, rows=[headings, *grid.rows], lines=[grid.lines[0], *grid.lines])


def _without(grid: Grid, name: str) -> Grid:
    """The grid with the column of that heading emptied."""
    for row in grid.rows[:HEADER_DEPTH]:
        headings = [text_of(cell)[:LONGEST_HEADING] for cell in row]
        places = {
            position
            for position, heading in enumerate(headings)
            if canonical(name) in (canonical(heading), canonical(stated_unit(heading).name))
        }
        if places:
            rows = [["" if i in places else c for i, c in enumerate(row)] for row in grid.rows]
            kept = [index for index, row in enumerate(rows) if not all(map(is_empty, row))] or [0]
            return replace(grid, rows=[rows[i] for i in kept], lines=[grid.lines[i] for i in kept])
    return grid


def headings_of(grid: Grid, header: int, known: Column) -> dict[int, str]:
    """The heading at each position, with its unit when a second row gives it."""
    last = [text_of(cell)[:LONGEST_HEADING] for cell in grid.rows[header]]
    if last[known.position : known.position + 1] == [known.heading]:
        return dict(enumerate(last))
    units = {position: text.strip("()[]-") for position, text in enumerate(last)}
    names = (text_of(cell)[:LONGEST_HEADING] for cell in grid.rows[header - 1])
    return {i: f"{name} ({units[i]})" if units.get(i) else name for i, name in enumerate(names)}


def body(
    grid: Grid, header: int, columns: Sequence[Column]
) -> tuple[list[Sequence[Cell]], list[int]]:
    """The rows of data under a header, long enough for every column, with their lines."""
    end = len(grid.rows)
    while end > header + 1 and _is_footer(grid.rows[end - 1]):
        end -= 1
    width, needed = len(grid.rows[header]), max(column.position for column in columns) + 1
    first, refusals = columns[0].position, Refusals(grid.file)
    rows, lines = [], []
    for row, line in zip(grid.rows[header + 1 : end], grid.lines[header + 1 : end], strict=True):
        if len(row) != width or len(row) < needed:
            if is_comment(row):
                continue
            if grid.delimiter in (",", " ") and not all(map(is_empty, row[width:])):
                refusals.add(line, *too_many_cells(len(row), width))
            row = [*row, *[""] * (needed - len(row))]
        if row[first] == "" and all(is_empty(row[column.position]) for column in columns):
            continue
        rows.append(row)
        lines.append(line)
    refusals.raise_any()
    if not rows:
        raise InputError(
            "ce tableau n'a aucune ligne sous son en-tête.",
            "Ajoutez les données.",
            file=grid.file,
            line=grid.lines[header],
        )
    return rows, lines


def too_many_cells(count: int, width: int) -> tuple[str, str]:
    """The cause and the fix for a row that is wider than its header."""
    return (
        f"cette ligne a {count} cellules pour {width} colonnes : une virgule décimale ou une "
        "espace a sans doute coupé un nombre en deux.",
        "Séparez les colonnes par des points-virgules, ou écrivez les décimales avec un point.",
    )


def is_comment(row: Sequence[Cell]) -> bool:
    """Whether a row starts with `#`, other than a spreadsheet's error such as #REF!."""
    return isinstance(row[0], str) and bool(re.match(r"#(?![A-Z/]+[0!?]*\s*$)", row[0]))


def _is_footer(row: Sequence[Cell]) -> bool:
    label = next(text_of(cell) for cell in row if not is_empty(cell))
    return bool(_FOOTER.match(fold(label[:40])))


def _read_texts(
    column: Column, cells: Sequence[Cell], lines: Sequence[int], refusals: Refusals
) -> list[str | None]:
    texts = [None if text in _NO_TEXT else text for text in map(text_of, cells)]
    if column.spec.required:
        for line in (line for text, line in zip(texts, lines, strict=True) if text is None):
            cause = f"colonne « {shown(column.heading)} » : la cellule est vide."
            refusals.add(line, cause, "Donnez sa valeur, ou ôtez la ligne.")
    return texts
