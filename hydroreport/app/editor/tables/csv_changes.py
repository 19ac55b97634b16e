"""Operations on rows, made in a CSV file in its own units and decimal mark."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from hydroreport import units
from hydroreport.app.editor import paths
from hydroreport.app.editor.tables import cells
from hydroreport.app.editor.tables.cells import Row
from hydroreport.app.editor.tables.csv_file import CsvFile, in_unicode
from hydroreport.app.editor.tables.rows import (
    Rows,
    file_sheet,
)
from hydroreport.app.editor.tables.sheets import FileColumn, Sheet
from hydroreport.app.editor.workspace import Workspace
from hydroreport.errors import InputError
from hydroreport.study.inputs.fields import slots
from hydroreport.study.inputs.table_files.request import column_unit
from hydroreport.study.tables.grid import text_of

Operation = Mapping[str, Any]


def heading_of(table: Rows, key: str) -> str:
    """The heading of a new column: its key, with its unit."""
    slot = slots(table.model)[key]
    unit = slot.spec.unit if column_unit(slot) else ""
    return f"{key} ({unit})" if unit in units.UNITS else key


def spelt(value: Any, scale: float, mark: str) -> str:
    """A cell of a column whose numbers are `scale` units of their field."""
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


def edited_file(
    workspace: Workspace, table: Rows, sheet: Sheet, steps: Sequence[Operation], count: int
) -> bytes:
    """The file once edited. It is read back, since new values may change what a column means."""
    data, explicit = workspace.read(table.source), set[str]()
    for _ in range(3):
        try:
            content, places = _rewritten(data, table, sheet, steps, explicit)
            paths.check_size(table.source, len(content))
            again = file_sheet(workspace, table, {table.source: content})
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
) -> tuple[bytes, dict[str, FileColumn]]:
    file = CsvFile(data, sheet.located.grid, sheet.table.lines, _names_line(sheet))
    places, marks, width = dict(sheet.places), _marks(sheet), file.width
    written = (row for step in steps for row in _rows_written(step))
    for key in dict.fromkeys(key for row in written for key in row if row[key] is not None):
        if key not in places:
            places[key] = FileColumn(width, 1.0)
            file.set_headings({width: heading_of(table, key)})
            if _names_line(sheet) != sheet.table.header_line:
                file.widen_units(width)
            width += 1
    for key in explicit & sheet.table.found.keys():
        unit = sheet.table.found[key].unit
        heading = f"{key} ({unit})" if unit else heading_of(table, key)
        file.set_headings({places[key].position: heading})

    def cell(key: str, value: Any) -> str:
        text = spelt(value, places[key].scale, marks.get(key, marks[""]))
        # Between commas, the reader would take 1,125 for an English thousand.
        doubtful = sheet.located.grid.delimiter == "," and re.fullmatch(r"-?\d+,\d{3}", text)
        return f"{text}0" if doubtful and cells.is_number(value) else text

    def by_position(row: Row) -> dict[int, str]:
        return {places[k].position: cell(k, value) for k, value in row.items() if k in places}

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
