"""Rows that a chapter takes from elsewhere, and their copy into a table that can be edited."""

from collections.abc import Sequence
from typing import Any

from hydroreport.app.editor import live
from hydroreport.app.editor.tables.cells import Row
from hydroreport.app.editor.tables.changes import Changes, stored
from hydroreport.app.editor.tables.rows import Rows, read_rows, rows_of, typed_at
from hydroreport.app.editor.workspace import Workspace
from hydroreport.errors import InputError


def shown_rows(workspace: Workspace, path: Sequence[str | int]) -> Rows:
    """The rows at a path, with those that only the calculation gives."""
    table = read_rows(workspace, path)
    if (table.origin == "reference" or table.typed is None) and (rows := _given(workspace, table)):
        table.rows = rows
        table.origin = "derived" if table.typed is None else table.origin
    return table


def _given(workspace: Workspace, table: Rows) -> list[Row]:
    section, depth = str(table.path[0]), 1 + isinstance(table.path[1], int)
    if section == "document":
        return []
    name = typed_at(workspace.data, (*table.path[:depth], "nom"))
    cases = live.results(workspace, section).section(section)
    case = next((case for case in cases if case.name == str(name or "").strip()), None)
    try:
        content = case.content(table.path[depth:]) if case else None
    except (IndexError, KeyError):
        return []
    return rows_of(content) if isinstance(content, list) else []


def literal(rows: Sequence[Row]) -> list[Row]:
    """Rows of a file as a study holds them, where a leading @ would make a reference."""

    def escaped(value: Any) -> Any:
        return f"@{value}" if isinstance(value, str) and value.startswith("@") else value

    return [{key: escaped(value) for key, value in row.items()} for row in rows]


def editable_copy(workspace: Workspace, path: Sequence[str | int]) -> Changes:
    """What makes the study hold the rows that it shows at a path. Their origin is left as it is."""
    table = shown_rows(workspace, path)
    if table.errors:
        raise ExceptionGroup("", table.errors)
    if table.origin == "inline":
        return [], {}
    if not table.rows:
        raise InputError("ces lignes ne sont pas encore calculées", "Corrigez d'abord l'étude.")
    return stored(workspace, table, literal(table.rows))
