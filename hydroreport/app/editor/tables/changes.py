"""Operations on rows, as the edits of the study and of its files that make them."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from hydroreport import units
from hydroreport.app.editor.tables import cells
from hydroreport.app.editor.tables.cells import Row
from hydroreport.app.editor.tables.csv_file import CsvFile, in_unicode, new_csv
from hydroreport.app.editor.tables.rows import (
    Rows,
    file_sheet,
    read_rows,
    typed_at,
    typed_rows,
)
from hydroreport.app.editor.tables.sheets import Place, Sheet
from hydroreport.app.editor.workspace import Workspace
from hydroreport.errors import InputError
from hydroreport.study import limits
from hydroreport.study.inputs.fields import slots
from hydroreport.study.inputs.table_files.request import cell_slots, column_unit
from hydroreport.study.tables.grid import check_extent, text_of
from hydroreport.values.names import fold

Operation = Mapping[str, Any]
Changes = tuple[list[dict[str, Any]], dict[str, bytes | None]]
"""The `edits` and the `files` of `Workspace.change`."""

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
        return [], {table.source: _edited_file(workspace, table, table.sheet, steps, len(rows))}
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


def _inline_edits(table: Rows, step: Operation) -> Iterator[dict[str, Any]]:
    path = list(table.path)
    if step["op"] == "set":
        for key, value in _for_study(table, step["values"]).items():
            place = {"path": [*path, step["row"], key]}
            yield (
                {"op": "unset", **place}
                if value is None
                else {"op": "set", **place, "value": value}
            )
    elif step["op"] == "insert":
        for index, row in enumerate(step["rows"], step["row"]):
            yield {"op": "insert", "path": [*path, index], "value": _for_study(table, row)}
    elif step["op"] == "delete":
        yield from ({"op": "unset", "path": [*path, index]} for index in step["rows"])
    else:
        yield {"op": "move", "path": [*path, step["row"]], "to": step["to"]}


def stored(workspace: Workspace, table: Rows, rows: Sequence[Row]) -> Changes:
    """What puts these rows in place of the table: in the study, or in a new file if many."""
    path, plain = list(table.path), cell_slots(table.model)
    if not rows and not table.slot.required:
        return [{"op": "unset", "path": path}] if table.typed is not None else [], {}
    if len(rows) <= MOST_INLINE or not all(
        key in plain
        and not isinstance(value, list | dict)
        and not cells.is_formula(value, plain[key])
        for row in rows
        for key, value in row.items()
    ):
        return [{"op": "set", "path": path, "value": [_for_study(table, row) for row in rows]}], {}
    used = {key for row in rows for key in row}
    keys = [key for key, slot in plain.items() if slot.required or key in used]
    lines = ([_spelt(row.get(key), 1, ",").removeprefix("@") for key in keys] for row in rows)
    name, content = (
        _free_name(workspace, table),
        new_csv([[_heading(table, k) for k in keys], *lines]),
    )
    return [{"op": "set", "path": path, "value": name}], {name: _within_limit(content)}


def _within_limit(content: bytes) -> bytes:
    if len(content) > limits.MAX_FILE_BYTES:
        cause = f"ce tableau dépasserait la limite de {limits.MAX_FILE_BYTES // limits.MEGABYTE} Mo"
        raise InputError(cause, "Ne gardez que les lignes utiles.")
    return content


def _free_name(workspace: Workspace, table: Rows) -> str:
    repeat = typed_at(workspace.data, (*table.path[:2], "nom")) or ""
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


def _heading(table: Rows, key: str) -> str:
    slot = slots(table.model)[key]
    unit = slot.spec.unit if column_unit(slot) else ""
    return f"{key} ({unit})" if unit in units.UNITS else key


def _spelt(value: Any, scale: float, mark: str) -> str:
    if cells.is_number(value):
        return cells.text_of(value / scale).replace(",", mark)
    return cells.text_of(value)


def _marks(sheet: Sheet) -> dict[str, str]:
    """The decimal mark of each column: its own, else that of the file."""
    grid, found = sheet.located.grid, {}
    body = grid.rows[sheet.located.header + 1 :]
    decimal = re.compile(r"\d([.,])\d+\s*$")
    for key, (position, _) in sheet.places.items():
        if key in sheet.table.found and sheet.table.found[key].spec.unit is not None:
            marks = (decimal.search(str(row[position])) for row in body if position < len(row))
            if first := next(filter(None, marks), None):
                found[key] = first[1]
    return found | {"": next(iter(found.values()), "." if grid.delimiter == "," else ",")}


def _edited_file(
    workspace: Workspace, table: Rows, sheet: Sheet, steps: Sequence[Operation], count: int
) -> bytes:
    """The file once edited. It is read back, since new values may change what a column means."""
    data, explicit = workspace.read(table.source), set[str]()
    for _ in range(3):
        try:
            content, places = _rewritten(data, table, sheet, steps, explicit)
            again = file_sheet(workspace, table, {table.source: _within_limit(content)})
        except UnicodeEncodeError:
            data = in_unicode(data, table.source)
            continue
        except ExceptionGroup:
            break
        moved = {key for key, place in places.items() if again.places.get(key) != place}
        if not moved and len(again.rows) == count:
            return content
        explicit |= moved
    raise InputError(
        f"le fichier « {table.source} » ne serait plus lu comme ce tableau le montre",
        "Une dernière ligne ne peut pas s'appeler « Total ». Sinon, choisissez « Copier dans "
        "l'étude » dans le menu du tableau, puis recommencez.",
    )


def _rewritten(
    data: bytes, table: Rows, sheet: Sheet, steps: Sequence[Operation], explicit: set[str]
) -> tuple[bytes, dict[str, Place]]:
    file = CsvFile(data, sheet.located.grid, sheet.table.lines, _names_line(sheet))
    places, marks, width = dict(sheet.places), _marks(sheet), file.width
    written = (row for step in steps for row in _rows_written(step))
    for key in dict.fromkeys(key for row in written for key in _filled(row)):
        if key not in places:
            places[key] = Place(width, 1.0)
            file.set_headings({width: _heading(table, key)})
            if _names_line(sheet) != sheet.table.header_line:
                file.widen_units(width)
            width += 1
    for key in explicit & sheet.table.found.keys():
        unit = sheet.table.found[key].unit
        heading = f"{key} ({unit})" if unit else _heading(table, key)
        file.set_headings({places[key].position: heading})

    def by_position(row: Row) -> dict[int, str]:
        return {
            places[key].position: _spelt(value, places[key].scale, marks.get(key, marks[""]))
            for key, value in row.items()
            if key in places
        }

    for step in steps:
        if step["op"] == "set":
            file.set(step["row"], by_position(step["values"]))
        elif step["op"] == "insert":
            file.insert(step["row"], [by_position(row) for row in step["rows"]])
        elif step["op"] == "delete":
            file.delete(step["rows"])
        else:
            file.move(step["row"], step["to"])
    return file.to_bytes(), places


def _rows_written(step: Operation) -> list[Row]:
    if step["op"] == "set":
        return [step["values"]]
    return list(step["rows"]) if step["op"] == "insert" else []


def _names_line(sheet: Sheet) -> int:
    """The line of the headings, which is above that of their units when there is one."""
    grid, header, (first, *_), _, _ = sheet.located
    named = first.heading in map(text_of, grid.rows[header])
    return grid.lines[header if named or not header else header - 1]
