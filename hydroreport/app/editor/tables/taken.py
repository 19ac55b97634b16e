"""Rows that a chapter takes from elsewhere, and their copy into a table that can be edited."""

from collections.abc import Sequence
from typing import Any

from hydroreport import units
from hydroreport.app.editor import live
from hydroreport.app.editor.edits import Changes
from hydroreport.app.editor.forms.naming import Names
from hydroreport.app.editor.tables.cells import Row, is_number, tidy
from hydroreport.app.editor.tables.changes import stored
from hydroreport.app.editor.tables.rows import Rows, read_rows, rows_of
from hydroreport.app.editor.workspace import Workspace
from hydroreport.calculation.topology import raw_at
from hydroreport.errors import InputError
from hydroreport.study.inputs import scalars
from hydroreport.study.inputs.fields import Slot, slots
from hydroreport.values.records import Table, Value


def shown_rows(workspace: Workspace, path: Sequence[str | int]) -> Rows:
    """The rows at a path, with those that only the calculation gives."""
    table = read_rows(workspace, path)
    if table.origin == "reference":
        table.rows = _referred(workspace, table)
    elif table.typed is None and (rows := _given(workspace, table)):
        table.origin, table.rows = "derived", rows
    return table


def _referred(workspace: Workspace, table: Rows) -> list[Row]:
    """The rows of another chapter's table, even while this one has mistakes of its own."""
    state = live.results(workspace, table.source.partition(".")[0])
    value = Names(state, workspace.builder.registry).value(table.source)
    if value is None or not isinstance(value.si, Table):
        return []
    known = slots(table.model)
    rows: list[Row] = [{} for _ in range(len(value.si))]
    for column in (column for column in value.si.columns if column.key in known):
        slot = known[column.key]
        for row, cell in zip(rows, column.values, strict=True):
            if cell is not None:
                row[column.key] = _taken(Value(cell, column.unit), slot, workspace)
    return rows


def _taken(value: Value, slot: Slot, workspace: Workspace) -> Any:
    try:
        found = scalars.convert(value, slot, slot.kinds, workspace.builder.registry)
    except InputError:
        return str(value)
    return tidy(units.from_si(found, slot.spec.unit)) if is_number(found) else found


def _given(workspace: Workspace, table: Rows) -> list[Row]:
    section, depth = str(table.path[0]), 1 + isinstance(table.path[1], int)
    if section == "document":
        return []
    name = raw_at(workspace.data, (*table.path[:depth], "nom"))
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
