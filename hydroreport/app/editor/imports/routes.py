"""The routes that paste cells, preview a file and import it."""

import hashlib
from collections.abc import Sequence
from dataclasses import replace
from typing import Any
from weakref import WeakKeyDictionary

from hydroreport import units
from hydroreport.app.editor import paths
from hydroreport.app.editor.edits import Changes
from hydroreport.app.editor.exchange import Request, unreadable
from hydroreport.app.editor.imports import clipboard
from hydroreport.app.editor.imports.mapping import Choices, Mapped, described_columns, mapped
from hydroreport.app.editor.tables import cells, view
from hydroreport.app.editor.tables.cells import Row
from hydroreport.app.editor.tables.changes import row_changes, stored
from hydroreport.app.editor.tables.csv_changes import Operation
from hydroreport.app.editor.tables.routes import seen_rows
from hydroreport.app.editor.tables.rows import Rows, layer_rows, read_rows, surroundings
from hydroreport.app.editor.tables.taken import literal
from hydroreport.app.editor.workspace import Workspace
from hydroreport.errors import InputError
from hydroreport.study.geo.files import is_layer
from hydroreport.study.inputs.fields import slots
from hydroreport.study.inputs.table_files.request import FileRequest
from hydroreport.study.tables.files import read_grids
from hydroreport.study.tables.grid import Grid
from hydroreport.values.names import shown

_WAITING: WeakKeyDictionary[Workspace, tuple[str, list[Grid]]] = WeakKeyDictionary()
"""The file that is being previewed, and its token."""
_MOST_TOLD = 5
_SAMPLE = 8


def _hold(workspace: Workspace, content: bytes, grids: list[Grid]) -> dict[str, Any]:
    token = hashlib.sha256(content).hexdigest()
    _WAITING[workspace] = token, grids
    return {"token": token}


def _upload(request: Request) -> dict[str, Any]:
    workspace, name = request.workspace, shown(request.query.get("nom", ""), 200).replace("#", " ")
    paths.check_size(name, len(request.body))
    table = read_rows(workspace, request.path)
    around = surroundings(workspace, table, {name: request.body})
    if not is_layer(name):
        return _hold(workspace, request.body, read_grids(around.folder, name))
    rows, known = layer_rows(FileRequest(name), around), slots(table.model)
    keys = [key for key in known if any(key in row for row in rows)]
    stated = {key: known[key].spec.unit for key in keys if known[key].spec.unit in units.UNITS}
    headings = [f"{key} ({stated[key]})" if key in stated else key for key in keys]
    lines = [headings, *([cells.text_of(row.get(key)) for key in keys] for row in rows)]
    held = _hold(workspace, request.body, [Grid(name, lines, range(len(lines)))])
    unread = [heading for record in around.folder.records for heading in record.unread]
    notes = [f"{doubt.cause} {doubt.fix}" for doubt in around.folder.warnings]
    return held | {"notes": notes + [f"champs non lus : {', '.join(unread)}."] * bool(unread)}


def _mapped(request: Request) -> tuple[Rows, list[Grid], Mapped]:
    workspace, given = request.workspace, request.json
    token, grids = _WAITING.get(workspace, ("", []))
    if token != request.text("token"):
        raise InputError("ce fichier n'est plus en attente.", "Choisissez-le de nouveau.")
    try:
        columns = {
            int(i): (str(c["key"]), str(c["unit"])) for i, c in given.get("columns", {}).items()
        }
        sheet = None if given.get("sheet") is None else range(len(grids))[given["sheet"]]
    except (AttributeError, LookupError, TypeError, ValueError):
        raise unreadable() from None
    table = seen_rows(request)
    choices = Choices(sheet, given.get("headings"), columns)
    return table, grids, mapped(grids, choices, surroundings(workspace, table, {}))


def _preview(request: Request) -> dict[str, Any]:
    request = replace(request, body=request.query.get("choix", "").encode())
    workspace, (table, grids, found) = request.workspace, _mapped(request)
    read = found.read
    result = replace(table, rows=read.rows, request=FileRequest(""))
    columns = view.columns_of(workspace, result)
    labels = {column["key"]: column["label"] for column in columns}
    wrong = list(view.mistakes(workspace, result, False, read.table.found.keys()))
    skipped = found.skipped()
    return {
        "sheets": [grid.sheet for grid in grids],
        "sheet": found.sheet,
        "headings": found.has_headings,
        "columns": described_columns(found),
        "fields": columns,
        "count": len(read.rows),
        "rows": [{k: cells.text_of(v) for k, v in row.items()} for row in read.rows[:_SAMPLE]],
        "missing": [
            c["label"] for c in columns if c["required"] and c["key"] not in read.table.found
        ],
        "refusals": [{"line": e.line, "cause": e.cause, "fix": e.fix} for e in read.refusals],
        "doubts": [doubt.cause for doubt in read.doubts],
        "skipped": skipped[:_MOST_TOLD],
        "skippedCount": len(skipped),
        "aside": read.located.left_aside,
        "wrongCount": len(wrong),
        "wrong": [
            error | {"line": read.table.lines[error["row"]], "label": labels[error["key"]]}
            for error in wrong[:_MOST_TOLD]
        ],
    }


def _placed(request: Request, table: Rows, rows: Sequence[Row]) -> Changes:
    """Rows written over the table from a row on, which grows as needed; or inserted there."""
    start, count = request.json.get("row"), len(table.rows)
    if type(start) is not int or not 0 <= start <= count:
        raise InputError("cette ligne n'existe pas dans ce tableau.", "Rechargez la page.")
    over = 0 if request.json.get("insert") else min(len(rows), count - start)
    operations: list[Operation] = [
        {"op": "set", "row": start + index, "values": row} for index, row in enumerate(rows[:over])
    ]
    operations.append({"op": "insert", "row": start + over, "rows": list(rows[over:])})
    return row_changes(request.workspace, table.path, operations)


def _complete_rows(table: Rows, found: Mapped) -> list[Row]:
    """Each row with all the columns of the file, so that an empty cell empties another."""
    rows = found.read.rows if table.origin == "csv" else literal(found.read.rows)
    return [dict.fromkeys(found.read.table.found) | row for row in rows]


def _import(request: Request) -> dict[str, Any]:
    workspace, (table, _, found) = request.workspace, _mapped(request)
    if found.read.refusals:
        raise ExceptionGroup("", found.read.refusals)
    if not found.read.rows:
        raise InputError("aucune ligne n'est à importer.", "Dites ce que contient chaque colonne.")
    rows = _complete_rows(table, found)
    if request.json.get("row") is not None:
        changes = _placed(request, table, rows)
    else:
        known, registry = slots(table.model), workspace.builder.registry
        fresh = [
            {key: cells.entered(value, known[key], registry) for key, value in row.items()}
            for row in literal(found.read.rows)
        ]
        changes = stored(workspace, table, fresh)
    workspace.change(request.revision, "Importer un tableau", *changes)
    return {"rows": len(rows)}


def _paste(request: Request) -> dict[str, Any]:
    """Paste at a cell. Text that would not all find its place is held for a preview instead."""
    workspace, text, keys = request.workspace, request.text("text"), request.json.get("keys")
    if not isinstance(keys, list) or not keys or not all(isinstance(key, str) for key in keys):
        raise unreadable()
    table = seen_rows(request)
    specs = FileRequest("").specs(table.model)
    grid, height = clipboard.pasted_grid(text, specs)
    if clipboard.has_headings(grid, specs):
        found = mapped([grid], Choices(), surroundings(workspace, table, {}))
        if not found.is_plain():
            return _hold(workspace, text.encode(errors="replace"), [grid])
        rows = _complete_rows(table, found)
    elif any("".join(map(str, row[len(keys) :])).strip() for row in grid.rows):
        return _hold(workspace, text.encode(errors="replace"), [grid])
    else:
        rows = clipboard.pasted_rows(grid, height, keys, specs)
    workspace.change(request.revision, "Coller dans un tableau", *_placed(request, table, rows))
    is_whole = request.json["row"] == 0 and len(rows) > 1 and not request.json.get("insert")
    is_whole &= {key for row in table.rows for key in row} <= rows[0].keys()
    left = max(0, len(table.rows) - len(rows)) * is_whole
    return {"rows": len(rows), "keys": list(rows[0]), "left": left}


ROUTES = {
    "POST /api/import/coller": _paste,
    "POST /api/import/fichier": _upload,
    "GET /api/import/apercu": _preview,
    "POST /api/import/valider": _import,
}
