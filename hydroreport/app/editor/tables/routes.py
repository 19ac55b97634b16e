"""The routes of the grid."""

from typing import Any

from hydroreport.app.editor import live
from hydroreport.app.editor.awaited import awaited_rows
from hydroreport.app.editor.exchange import Request, unreadable
from hydroreport.app.editor.tables.changes import row_changes
from hydroreport.app.editor.tables.rows import Rows, fingerprint, read_rows
from hydroreport.app.editor.tables.taken import editable_copy, shown_rows
from hydroreport.app.editor.tables.view import cell_error, reworded, reworder, view_of
from hydroreport.app.editor.workspace import Conflict, Workspace


def seen_rows(request: Request) -> Rows:
    """The table that a write is about, unless it is no longer as the page has `seen` it."""
    table, seen = read_rows(request.workspace, request.path), request.json.get("seen")
    if seen is not None and seen != fingerprint(request.workspace, table):
        raise Conflict("ce tableau a changé entre-temps.", "Vérifiez-le, puis recommencez.")
    return table


def _table(request: Request) -> dict[str, Any]:
    workspace = request.workspace
    revision, table = workspace.revision, shown_rows(workspace, request.path)
    seen = _print_at(workspace, table, revision)
    return view_of(workspace, table) | {"revision": revision, "seen": seen}


def _print_at(workspace: Workspace, table: Rows, revision: str) -> str:
    """Empty if the study has moved on while the table was being read."""
    found = fingerprint(workspace, table)
    return found if workspace.revision == revision else ""


def _errors(request: Request) -> dict[str, Any]:
    """The mistakes that only the chapter can see, such as a pipe to an unknown node."""
    workspace, path = request.workspace, list(request.path)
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
        raise unreadable()
    changes = row_changes(workspace, seen_rows(request).path, operations)
    label = request.text("label", "Modifier le tableau")
    revision = workspace.change(request.revision, label, *changes)
    return {"seen": _print_at(workspace, read_rows(workspace, request.path), revision)}


def _convert(request: Request) -> dict[str, Any]:
    changes = editable_copy(request.workspace, seen_rows(request).path)
    request.workspace.change(request.revision, "Rendre un tableau modifiable", *changes)
    return {}


ROUTES = {
    "GET /api/tableau": _table,
    "GET /api/tableau/erreurs": _errors,
    "POST /api/tableau/modifier": _modify,
    "POST /api/tableau/convertir": _convert,
}
