"""A table as the grid shows it: its columns, the text of each cell, and its mistakes."""

from collections.abc import Collection, Iterator
from typing import Any

from hydroreport import units
from hydroreport.app.editor.tables import cells
from hydroreport.app.editor.tables.rows import Rows, typed_at, typed_rows
from hydroreport.app.editor.workspace import Workspace
from hydroreport.errors import InputError
from hydroreport.study.inputs import scalars
from hydroreport.study.inputs.fields import Slot, slots
from hydroreport.study.inputs.settings import DocumentSettings
from hydroreport.study.inputs.table_files.request import cell_slots

MOST_ERRORS = 2_000


def columns_of(workspace: Workspace, table: Rows) -> list[dict[str, Any]]:
    """The name first, then what is required, then the rest."""
    known = cell_slots(table.model) if table.request else slots(table.model)
    keys = sorted(known, key=lambda key: (key != "nom", not known[key].required))
    return [_column(workspace, key, known[key]) for key in keys]


def _column(workspace: Workspace, key: str, slot: Slot) -> dict[str, Any]:
    spec, registry = slot.spec, workspace.builder.registry
    kind = cells.kind_of(slot, registry)
    currency = typed_at(workspace.data, ("document", "devise"))
    currency = currency or slots(DocumentSettings)["devise"].spec.default
    choices = ("oui", "non") if kind == "boolean" else slot.options(registry) or ()
    label = spec.description
    for mark in (" ; ", " : ", ", ", " ("):
        label = label.partition(mark)[0]
    return {
        "key": key,
        "label": label,
        "description": spec.description,
        "unit": spec.unit.replace(units.CURRENCY, str(currency)),
        "kind": kind,
        "required": slot.required,
        "choices": [choice.replace("_", " ") for choice in choices],
        "default": "" if slot.required else cells.text_of(spec.default),
        "range": scalars.describe_range(spec),
    }


def shown(value: Any, kind: str) -> str:
    """The text of a cell."""
    if kind == "rows" and isinstance(value, list):
        return f"{len(value)} ligne{'s' * (len(value) > 1)}" if value else ""
    text = cells.text_of(value)
    return text.replace("_", " ") if kind == "choice" and not text.startswith("@") else text


def cell_error(row: int | None, key: str | None, cause: str, fix: str) -> dict[str, Any]:
    """A mistake at a cell, at a row without `key`, or in the whole table without `row`."""
    return {"row": row, "key": key, "cause": cause, "fix": fix}


def mistakes(
    workspace: Workspace, table: Rows, formulas: bool, keys: Collection[str] | None = None
) -> Iterator[dict[str, Any]]:
    """What is wrong with each cell, taken alone. Only the study itself may hold `formulas`."""
    registry = workspace.builder.registry
    used = {key for row in table.rows for key in row}
    known = {key: slot for key, slot in slots(table.model).items() if slot.required or key in used}
    known = {key: slot for key, slot in known.items() if keys is None or key in keys}
    judged: dict[tuple[str, type, Any], InputError | None] = {}
    count = 0
    for index, row in enumerate(table.rows):
        for key, slot in known.items():
            value = row.get(key)
            if isinstance(value, list | dict) or (formulas and cells.is_formula(value, slot)):
                continue
            if (same := (key, type(value), value)) not in judged:
                judged[same] = cells.mistake(value, slot, registry)
            if error := judged[same]:
                yield cell_error(index, key, error.cause, error.fix)
                count += 1
        if count >= MOST_ERRORS:
            return


def view_of(workspace: Workspace, table: Rows) -> dict[str, Any]:
    """All that the grid draws."""
    columns, inline = columns_of(workspace, table), table.origin == "inline"
    rows = typed_rows(table) if inline else table.rows
    used = {key for row in rows for key in row}
    for column in columns:
        column["used"] = column["key"] in used
    kinds = {column["key"]: column["kind"] for column in columns}
    lines = {line: row for row, line in enumerate(table.sheet.table.lines)} if table.sheet else {}
    errors = [cell_error(lines.get(e.line or 0), None, e.cause, e.fix) for e in table.errors]
    sheet = table.sheet
    return {
        "label": table.slot.spec.description.partition(" ; ")[0],
        "origin": table.origin,
        "source": table.source,
        "editable": table.editable,
        "columns": columns,
        "rows": [{k: shown(v, kinds[k]) for k, v in row.items() if k in kinds} for row in rows],
        "errors": [*errors, *mistakes(workspace, table, inline)],
        "unread": [column.heading for column in sheet.table.unread] if sheet else [],
        "doubts": [f"{doubt.cause} {doubt.fix}" for doubt in sheet.doubts] if sheet else [],
    }
