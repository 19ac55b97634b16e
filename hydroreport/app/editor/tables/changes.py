"""Operations on rows, as the edits of the study and of its files that make them."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from hydroreport.app.editor.edits import Changes, Edit, put, unset
from hydroreport.app.editor.tables import cells
from hydroreport.app.editor.tables.cells import Row
from hydroreport.app.editor.tables.csv_changes import Operation, edited_file, heading_of, spelt
from hydroreport.app.editor.tables.csv_file import new_csv
from hydroreport.app.editor.tables.rows import (
    Rows,
    read_rows,
    typed_rows,
)
from hydroreport.app.editor.workspace import Workspace
from hydroreport.calculation.topology import raw_at
from hydroreport.errors import InputError
from hydroreport.study.inputs.fields import slots
from hydroreport.study.inputs.table_files.request import cell_slots
from hydroreport.study.tables.grid import check_extent
from hydroreport.values.names import fold

MOST_INLINE = 200
"""Rows past this many, added at once, go to a CSV file."""
_MOST_EDITS = 300
_RELOAD = "Le tableau a changé entre-temps : recommencez."


def row_changes(
    workspace: Workspace, path: Sequence[str | int], operations: Sequence[Operation]
) -> Changes:
    """What makes these operations, each on the rows as the one before left them. Writes nothing.

    - `{"op": "set", "row": 3, "values": {"cote": 12.5, "x": None}}`; None empties a cell.
    - `{"op": "insert", "row": 3, "rows": [{"nom": "N1"}]}`; at the end without `row`.
    - `{"op": "delete", "rows": [0, 3]}` and `{"op": "move", "row": 3, "to": 0}`.

    A number is in the unit of its field, and a text is read as if it were typed in the cell.
    """
    table = read_rows(workspace, path)
    if not table.editable:
        raise InputError(
            f"ces lignes viennent de « {table.source} », et ne se modifient pas ici",
            "Cliquez sur « Rendre modifiable », au-dessus du tableau.",
        )
    rows = typed_rows(table) if table.origin == "inline" else list(table.rows)
    steps = [_apply(workspace, table, rows, operation) for operation in operations]
    # A file cannot hold a blank row.
    if blank := [index for index, row in enumerate(rows) if not row]:
        steps.append(_apply(workspace, table, rows, {"op": "delete", "rows": blank}))
    check_extent(table.source, len(rows), 0, 0)
    if not rows:
        return stored(workspace, table, rows) if table.typed is not None else ([], {})
    if table.sheet:
        return [], {table.source: edited_file(workspace, table, table.sheet, steps, len(rows))}
    edits = [edit for step in steps for edit in _inline_edits(table, step)]
    in_place = isinstance(table.typed, list) and len(rows) - len(table.rows) <= MOST_INLINE
    return (edits, {}) if in_place and len(edits) <= _MOST_EDITS else stored(workspace, table, rows)


def _entered(workspace: Workspace, table: Rows, values: Any) -> Row:
    known = cell_slots(table.model) if table.sheet else slots(table.model)
    if not isinstance(values, Mapping) or not values.keys() <= known.keys():
        raise InputError("cette colonne n'existe pas dans ce tableau", _RELOAD)
    if any(isinstance(value, float) and not math.isfinite(value) for value in values.values()):
        raise InputError("ce nombre n'est pas fini", "Donnez une valeur finie.")
    registry = workspace.builder.registry
    return {key: cells.entered(value, known[key], registry) for key, value in values.items()}


def _index(value: Any, count: int) -> int:
    if type(value) is not int or not 0 <= value < count:
        raise InputError("cette ligne n'existe pas dans ce tableau", _RELOAD)
    return value


def _filled(row: Row) -> Row:
    return {key: value for key, value in row.items() if value is not None}


def _apply(workspace: Workspace, table: Rows, rows: list[Row], operation: Operation) -> Operation:
    """Make an operation on `rows`, and give it back checked, with its values read."""
    match operation:
        case {"op": "set", "row": row, "values": typed}:
            former, values = rows[_index(row, len(rows))], _entered(workspace, table, typed)
            rows[row] = _filled(former | values)
            changed = {key: value for key, value in values.items() if value != former.get(key)}
            return {"op": "set", "row": row, "values": changed}
        case {"op": "insert", "rows": list(added)}:
            row = operation.get("row")
            row = len(rows) if row is None else _index(row, len(rows) + 1)
            rows[row:row] = fresh = [_filled(_entered(workspace, table, new)) for new in added]
            return {"op": "insert", "row": row, "rows": fresh}
        case {"op": "delete", "rows": list(indices)}:
            gone = {_index(index, len(rows)) for index in indices}
            rows[:] = [row for index, row in enumerate(rows) if index not in gone]
            return {"op": "delete", "rows": sorted(gone, reverse=True)}
        case {"op": "move", "row": row, "to": to}:
            _index(to, len(rows))
            rows.insert(to, rows.pop(_index(row, len(rows))))
            return operation
    raise InputError("cette opération sur un tableau est inconnue", "Rechargez la page.")


def _for_study(table: Rows, row: Row) -> Row:
    known = slots(table.model)
    return {k: cells.for_study(v, known[k]) if k in known else v for k, v in row.items()}


def _inline_edits(table: Rows, step: Operation) -> Iterator[Edit]:
    path = list(table.path)
    if step["op"] == "set":
        for key, value in _for_study(table, step["values"]).items():
            yield put([*path, step["row"], key], value)
    elif step["op"] == "insert":
        for index, row in enumerate(step["rows"], step["row"]):
            yield {"op": "insert", "path": [*path, index], "value": _for_study(table, row)}
    elif step["op"] == "delete":
        yield from (unset([*path, index]) for index in step["rows"])
    else:
        yield {"op": "move", "path": [*path, step["row"]], "to": step["to"]}


def stored(workspace: Workspace, table: Rows, rows: Sequence[Row]) -> Changes:
    """What puts these rows in place of the table: in the study, or in a new file if many."""
    path, plain = list(table.path), cell_slots(table.model)
    if not rows and not table.slot.required:
        return [unset(path)] if table.typed is not None else [], {}
    if len(rows) <= MOST_INLINE or not all(
        key in plain
        and not isinstance(value, list | dict)
        and not cells.is_formula(value, plain[key])
        for row in rows
        for key, value in row.items()
    ):
        return [put(path, [_for_study(table, row) for row in rows])], {}
    used = {key for row in rows for key in row}
    keys = [key for key, slot in plain.items() if slot.required or key in used]
    lines = ([spelt(row.get(key), 1, ",").removeprefix("@") for key in keys] for row in rows)
    name, content = (
        _free_name(workspace, table),
        new_csv([[heading_of(table, k) for k in keys], *lines]),
    )
    return [put(path, name)], {name: content}


def _free_name(workspace: Workspace, table: Rows) -> str:
    repeat = raw_at(workspace.data, (*table.path[:2], "nom")) or ""
    words = re.findall(r"[a-z0-9]+", fold(f"{table.path[0]} {repeat} {table.path[-1]}"))
    return free_name(workspace, "-".join(words), ".csv")


def free_name(workspace: Workspace, stem: str, suffix: str) -> str:
    """The name of a file that is not in the study's folder yet, in any case of letters."""
    folder = workspace.folder()
    name, number = stem + suffix, 1
    while folder.has(name) or (folder.base / name).exists():
        number += 1
        name = f"{stem}-{number}{suffix}"
    return name
