"""The rows at a path of a study, and where they are kept."""

import hashlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any, Literal
from weakref import WeakKeyDictionary

from hydroreport import units
from hydroreport.app.editor.tables import cells
from hydroreport.app.editor.tables.cells import Row
from hydroreport.app.editor.tables.sheets import (
    HeldFiles,
    Sheet,
    Surroundings,
    find_table,
    read_sheet,
)
from hydroreport.app.editor.workspace import Workspace
from hydroreport.calculation.topology import raw_at
from hydroreport.errors import InputError, KeyPath, input_errors
from hydroreport.study.geo.files import is_layer
from hydroreport.study.inputs import scalars
from hydroreport.study.inputs.fields import Inputs, Slot, slot_at, slots
from hydroreport.study.inputs.settings import DocumentSettings
from hydroreport.study.inputs.table_files import rows as table_files
from hydroreport.study.inputs.table_files.request import FileRequest, file_request
from hydroreport.study.inputs.validation import reference_in
from hydroreport.study.tables.files import read_grids
from hydroreport.values.names import fold

Origin = Literal["inline", "csv", "file", "layer", "reference", "derived"]
_LATEST: WeakKeyDictionary[Workspace, dict[KeyPath, tuple[Any, Sheet]]] = WeakKeyDictionary()


@dataclass
class Rows:
    """A list of rows. Only those that are `inline` or in a `csv` can be edited where they are.

    A `file` is a workbook, or a text that has no plain line a row. `derived` rows are not in the
    study: the chapter takes them from another, or they are its default.
    """

    path: KeyPath
    slot: Slot
    model: type[Inputs]
    origin: Origin = "inline"
    source: str = ""
    """The file, or the key that is referred to."""
    rows: list[Row] = field(default_factory=list)
    """Not to be changed in place: they may be shared."""
    typed: Any = None
    """What the study holds at the path."""
    errors: list[InputError] = field(default_factory=list)
    """Why the table as a whole cannot be read."""
    request: FileRequest | None = None
    sheet: Sheet | None = None

    @property
    def editable(self) -> bool:
        return self.origin in ("inline", "csv")


def _slot(workspace: Workspace, path: KeyPath) -> tuple[Slot, type[Inputs]]:
    section = fold(str(path[0])) if path else ""
    chapter = workspace.builder.registry.chapter(section)
    model = DocumentSettings if section == "document" else chapter.inputs if chapter else None
    slot = slot_at(model, tuple(fold(p) if isinstance(p, str) else p for p in path[1:]))
    if slot is None or slot.row is None or not isinstance(path[-1], str):
        raise InputError("il n'y a pas de tableau à cet endroit de l'étude", "Rechargez la page.")
    return slot, slot.row


def _setting(data: Any, path: KeyPath, key: str) -> str:
    around = (path[:depth] for depth in range(len(path) - 1, 0, -1))
    for place in (*around, ("document",), ("situation",)):
        raw = raw_at(data, (*place, key))
        if reference := reference_in(raw):
            raw = raw_at(data, tuple(reference.split(".")))
        if isinstance(raw, str):
            return raw
    return ""


def surroundings(workspace: Workspace, table: Rows, held: Mapping[str, bytes]) -> Surroundings:
    """What it takes to read a file as the rows of a table. `held` files are not on the disk."""
    folder = HeldFiles(workspace.folder(), held)
    setting = partial(_setting, workspace.data, table.path)
    return Surroundings(table.model, folder, workspace.builder.registry, setting)


def read_rows(workspace: Workspace, path: Sequence[str | int]) -> Rows:
    """The rows at a path, whatever is wrong with their cells. An absent table has none."""
    if workspace.data is None:
        raise InputError("le fichier de l'étude ne peut pas être lu", "Corrigez-le d'abord.")
    table = Rows(tuple(path), *_slot(workspace, tuple(path)))
    table.typed = raw = raw_at(workspace.data, table.path)
    try:
        if key := reference_in(raw):
            table.origin, table.source = "reference", key
        elif request := file_request(raw, table.slot):
            table.origin, table.source, table.request = "file", request.name, request
            _read_file(workspace, table, request)
        elif raw is not None:
            table.rows = [_inline(row, table.model) for row in typed_rows(table)]
    except (InputError, ExceptionGroup) as error:
        table.errors = input_errors(error)
    return table


def fingerprint(workspace: Workspace, table: Rows) -> str:
    """A text that changes with the rows of a table, and with the works or row that holds them."""
    holders = (
        table.path[: depth + 1] for depth, part in enumerate(table.path) if type(part) is int
    )
    names = [raw_at(workspace.data, (*holder, "nom")) for holder in holders]
    content = workspace.read(table.source) if table.origin == "csv" else b""
    return hashlib.sha256(repr((workspace.path, names, table.typed)).encode() + content).hexdigest()


def typed_rows(table: Rows) -> list[Row]:
    """The rows of an inline table as they are typed, under their proper keys."""
    listed = table.typed if isinstance(table.typed, list) else [table.typed]
    known = slots(table.model)
    if table.typed is None:
        return []
    if not all(isinstance(row, Mapping) for row in listed):
        table.origin = "file"
        raise InputError("ce tableau n'est pas fait de lignes", "Importez-en un autre à sa place.")
    return [{k if k in known else fold(k): v for k, v in row.items()} for row in listed]


def _inline(row: Row, model: type[Inputs]) -> Row:
    known = slots(model)
    return {key: cells.value_of(raw, known[key]) for key, raw in row.items() if key in known}


def _read_file(workspace: Workspace, table: Rows, request: FileRequest) -> None:
    if is_layer(request.name):
        table.origin = "layer"
        table.rows = layer_rows(request, surroundings(workspace, table, {}))
        return
    table.sheet = sheet = file_sheet(workspace, table, {})
    table.rows, table.errors = sheet.rows, sheet.refusals
    positions = {place.position for place in sheet.places.values()}
    plain = not sheet.located.from_epanet and len(positions) == len(sheet.places)
    if plain and sheet.located.grid.delimiter.strip(" "):
        table.origin = "csv"


def file_sheet(workspace: Workspace, table: Rows, held: Mapping[str, bytes]) -> Sheet:
    """The table of a file. The latest reading is kept, since each edit is read back at once."""
    request, around = table.request, surroundings(workspace, table, held)
    assert request is not None
    file = request.name if around.folder.has(request.name) else request.name.partition("#")[0]
    content = held[file] if file in held else workspace.read(file)
    state = (request, content, around.setting("materiau"), around.setting("methode"))
    latest = _LATEST.setdefault(workspace, {})
    if table.path not in latest or latest[table.path][0] != state:
        around = surroundings(workspace, table, {file: content})
        grids = read_grids(around.folder, request.name)
        located = find_table(grids, request.specs(table.model), request.ignored)
        latest[table.path] = state, read_sheet(located, around)
    return latest[table.path][1]


def layer_rows(request: FileRequest, around: Surroundings) -> list[Row]:
    """The rows that a geographic layer gives."""
    model, folder, registry, setting = around
    found, _ = table_files.read_rows(model, request, folder, registry, setting)
    known = slots(model)

    def plain(key: str, value: Any) -> Any:
        if isinstance(value, scalars.Converted):
            return cells.tidy(units.from_si(float(value), known[key].spec.unit))
        return value.removeprefix("@")

    return [{key: plain(key, value) for key, value in row.items()} for row in found]


def rows_of(inputs: Sequence[Inputs]) -> list[Row]:
    """Validated rows, with only the values that they were given."""

    def plain(value: Any, slot: Slot) -> Any:
        if isinstance(value, Inputs):
            return rows_of([value])[0]
        if isinstance(value, list):
            return [plain(item, slot) for item in value]
        is_float = isinstance(value, float)
        return cells.tidy(units.from_si(float(value), slot.spec.unit)) if is_float else value

    return [
        {
            key: plain(value, slot)
            for key, slot in slots(type(row)).items()
            if slot.name in row.model_fields_set and (value := getattr(row, slot.name)) is not None
        }
        for row in inputs
    ]
