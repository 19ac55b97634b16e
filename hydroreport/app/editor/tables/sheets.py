"""The cells of a file as rows, by the study's own reader, with each bad cell kept as it is."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from hydroreport import units
from hydroreport.app.editor.tables.cells import Row, tidy
from hydroreport.errors import InputError, Problem, input_errors
from hydroreport.study.folder import Folder
from hydroreport.study.inputs.fields import Inputs, Installed
from hydroreport.study.inputs.table_files import pipes
from hydroreport.study.inputs.table_files.request import cell_slots
from hydroreport.study.inputs.table_files.review import Review
from hydroreport.study.inputs.table_files.rows import settle
from hydroreport.study.quantities.spellings import ratio
from hydroreport.study.refusals import Refusals
from hydroreport.study.tables import reader
from hydroreport.study.tables.grid import Cell, Grid, text_of
from hydroreport.study.tables.headers import ColumnSpec, from_one_sheet

NO_VALUE = ("", "-", "–", "—", "/", "NULL")


class HeldFiles(Folder):
    """A study's folder, with some files that are not on the disk, or not yet."""

    def __init__(self, folder: Folder, held: Mapping[str, bytes]) -> None:
        super().__init__(folder.base, folder.root)
        self.wanted, self._held = folder.wanted, held

    def has(self, name: str) -> bool:
        """Whether a file is held, or is on the disk."""
        return name in self._held or super().has(name)

    def read_bytes(self, name: str, *, limit: int | None = None) -> bytes:
        """A held file comes before that of the disk."""
        return self._held[name] if name in self._held else super().read_bytes(name, limit=limit)


class Surroundings(NamedTuple):
    """What the reader of a table needs beside its cells."""

    model: type[Inputs]
    folder: Folder
    registry: Installed
    setting: Callable[[str], str]


class FileColumn(NamedTuple):
    """The column of a key in a file."""

    position: int
    scale: float
    """From a bare number of the file to the unit of its field."""


@dataclass
class Sheet:
    """A table of a file, read as far as it can be."""

    located: reader.Located
    table: reader.FileTable
    rows: list[Row] = field(default_factory=list)
    places: dict[str, FileColumn] = field(default_factory=dict)
    refusals: list[InputError] = field(default_factory=list)
    """What is wrong with a whole column. A bad cell stays in its row, as text."""
    doubts: list[Problem] = field(default_factory=list)


class Lenient(Refusals):
    """Keeps what is wrong with a whole column, and never stops the reading."""

    def add(self, line: int | None, cause: str, fix: str = "") -> None:
        """Keep a mistake, unless it is that of one cell."""
        if not cause.startswith("colonne «"):
            self.errors.append(InputError(cause, fix, file=self.file, line=line))

    def raise_any(self) -> None:
        """Go on reading."""


def find_table(
    grids: Sequence[Grid], specs: Sequence[ColumnSpec], ignored: Sequence[str] = ()
) -> reader.Located:
    """The table among the sheets of a file, even if it lacks a required column."""

    def search(wanted: Sequence[ColumnSpec]) -> reader.Located:
        return from_one_sheet(grids, lambda g: reader.locate(g, wanted, ignored), reader.is_sure)[1]

    try:
        return search(specs)
    except (InputError, ExceptionGroup) as refusal:
        # A name stays required, since only then may a column of row numbers give it.
        for kept in ("nom", ""):
            try:
                return search([replace(s, required=s.required and s.key == kept) for s in specs])
            except (InputError, ExceptionGroup):
                continue
        raise refusal from None


def read_sheet(located: reader.Located, around: Surroundings) -> Sheet:
    """The rows under a header."""
    grid, header, found, _, from_epanet = located
    table = reader.FileTable({}, [], grid.lines[header], from_epanet=from_epanet)
    sheet, slots = Sheet(located, table), cell_slots(around.model)
    if header + 1 == len(grid.rows):
        table.found = {column.spec.key: column for column in found}
        sheet.places = {
            c.spec.key: FileColumn(c.position, _scale(c.unit, c.spec.unit)) for c in found
        }
        return sheet
    sure = [column for column in found if column.spec.required or not column.guessed]
    cells, table.lines = reader.body(grid, header, sure or found)
    lenient, headings = Lenient(grid.file), reader.headings_of(grid, header, found[0])
    reader.read_columns(table, grid, cells, found, headings, lenient)
    sheet.refusals = lenient.errors
    if {"de", "vers"} <= slots.keys() and "nom" in table.columns:
        pipes.ends_from_names(table)
    review = Review(grid.file, table, slots, around.folder, around.registry, around.setting)
    known = len(around.folder.warnings)
    try:
        settle(review)
    except (InputError, ExceptionGroup) as error:
        sheet.refusals += input_errors(error)
    sheet.doubts = around.folder.warnings[known:]
    del around.folder.warnings[known:]
    sheet.rows = [{} for _ in table.lines]
    for key, column in table.found.items():
        in_fractions = key in review.remarks
        scale = 100.0 if in_fractions else _scale(column.unit, column.spec.unit)
        sheet.places[key] = FileColumn(column.position, scale)
        _fill(sheet.rows, key, table, cells)
    return sheet


def _scale(given: str, wanted: str | None) -> float:
    return ratio(given, wanted) if given and wanted is not None else 1.0


def _fill(
    rows: list[Row], key: str, table: reader.FileTable, cells: Sequence[Sequence[Cell]]
) -> None:
    column = table.found[key]
    factor = units.from_si(1.0, column.spec.unit or "")
    for row, value, raw in zip(rows, table.columns[key], cells, strict=True):
        if isinstance(value, str):
            row[key] = value
        elif value is not None:
            row[key] = tidy(value * factor)
        elif (text := text_of(raw[column.position])) not in NO_VALUE:
            row[key] = text
