"""The routes of the grid."""

import json
from typing import Any

from hydroreport.app.editor import live
from hydroreport.app.editor.exchange import Request
from hydroreport.app.editor.tables.awaited import awaited_rows
from hydroreport.app.editor.tables.changes import row_changes
from hydroreport.app.editor.tables.rows import read_rows
from hydroreport.app.editor.tables.taken import editable_copy, shown_rows
from hydroreport.app.editor.tables.view import cell_error, reworded, reworder, view_of
from hydroreport.errors import InputError


def path_of(request: Request) -> list[str | int]:
    """The path of the table that a request is about."""
    try:
        path = request.json.get("path") or json.loads(request.query.get("chemin", ""))
    except ValueError:
        path = None
    if not isinstance(path, list) or len(path) < 2 or not {*map(type, path)} <= {str, int}:
        raise InputError("la demande ne désigne aucun tableau.", "Rechargez la page.")
    return path


def _table(request: Request) -> dict[str, Any]:
    workspace = request.workspace
    revision = workspace.revision
    return view_of(workspace, shown_rows(workspace, path_of(request))) | {"revision": revision}


def _errors(request: Request) -> dict[str, Any]:
    """The mistakes that only the chapter can see, such as a pipe to an unknown node."""
    workspace, path = request.workspace, path_of(request)
    revision, table = workspace.revision, read_rows(workspace, path)
    lines = {line: row for row, line in enumerate(table.sheet.table.lines)} if table.sheet else {}
    found, state = [], live.results(workspace, str(path[0]))
    for error in state.errors:
        if error["path"][: len(path)] == path:
            row, key = [*error["path"][len(path) :], None, None][:2]
            row = row if isinstance(row, int) else lines.get(error["line"])
            found.append(cell_error(row, key, error["cause"], error["fix"]))
    errors = reworded(found, reworder(workspace, table))
    return {"revision": revision, "errors": errors, "awaited": awaited_rows(state, path)}


def _modify(request: Request) -> dict[str, Any]:
    workspace, operations = request.workspace, request.json.get("operations")
    if not isinstance(operations, list):
        raise InputError("la demande ne contient aucune modification.", "Rechargez la page.")
    changes = row_changes(workspace, path_of(request), operations)
    workspace.change(request.revision, request.text("label", "Modifier le tableau"), *changes)
    return {}


def _convert(request: Request) -> dict[str, Any]:
    changes = editable_copy(request.workspace, path_of(request))
    request.workspace.change(request.revision, "Rendre un tableau modifiable", *changes)
    return {}


ROUTES = {
    "GET /api/tableau": _table,
    "GET /api/tableau/erreurs": _errors,
    "POST /api/tableau/modifier": _modify,
    "POST /api/tableau/convertir": _convert,
}
