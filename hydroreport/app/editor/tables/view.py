"""A table as the grid shows it: its columns, the text of each cell, and its mistakes."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator
from functools import cache
from typing import Any

from hydroreport import units
from hydroreport.app.editor import live
from hydroreport.app.editor.forms.choices import labels
from hydroreport.app.editor.forms.naming import Names, references
from hydroreport.app.editor.tables import cells
from hydroreport.app.editor.tables.rows import Rows, typed_rows
from hydroreport.app.editor.workspace import Workspace
from hydroreport.calculation.topology import raw_at
from hydroreport.errors import InputError
from hydroreport.extensions.registry import Registry
from hydroreport.study.inputs import scalars
from hydroreport.study.inputs.fields import Slot, slots
from hydroreport.study.inputs.settings import DocumentSettings
from hydroreport.study.inputs.table_files.request import cell_slots
from hydroreport.values.names import fold

MOST_ERRORS = 2_000


def columns_of(workspace: Workspace, table: Rows) -> list[dict[str, Any]]:
    """The name first, then what is required, then the rest."""
    known = cell_slots(table.model) if table.request else slots(table.model)
    keys = sorted(known, key=lambda key: (key != "nom", not known[key].required))
    return [_column(workspace, key, known[key]) for key in keys]


def _column(workspace: Workspace, key: str, slot: Slot) -> dict[str, Any]:
    spec, registry = slot.spec, workspace.builder.registry
    kind = cells.kind_of(slot, registry)
    currency = raw_at(workspace.data, ("document", "devise"))
    currency = currency or slots(DocumentSettings)["devise"].spec.default
    choices = ("oui", "non") if kind == "boolean" else labels(slot, registry).values()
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
        "choices": list(choices),
        "default": "" if slot.required else _speller(slot, registry)(spec.default),
        "range": scalars.describe_range(spec).replace("devise", str(currency)),
    }


def _speller(slot: Slot, registry: Registry) -> Callable[[Any], str]:
    """What gives the text of a column's cells."""
    kind = cells.kind_of(slot, registry)
    if kind == "rows":
        return _count_of_rows
    if kind != "choice":
        return cells.text_of
    options, named = slot.options(registry) or {}, labels(slot, registry)

    @cache
    def label(text: str) -> str:
        return named.get(scalars.choice_of(text, options) or "", text)

    return lambda value: label(cells.text_of(value))


def _count_of_rows(value: Any) -> str:
    if not isinstance(value, list):
        return cells.text_of(value)
    return f"{len(value)} ligne{'s' * (len(value) > 1)}" if value else ""


def reworder(workspace: Workspace, table: Rows) -> Callable[[str], str]:
    """What rids a message of the keys and the TOML that it has for the study's file."""
    labelled = {f"« {c['key']} »": f"« {c['label']} »" for c in columns_of(workspace, table)}

    @cache
    def plain(text: str) -> str:
        text = re.sub(r"« \w+ »", lambda found: labelled.get(found[0], found[0]), text)
        names = Names(live.current(workspace), workspace.builder.registry)
        return names.plain(text, fold(str(table.path[0])))

    return plain


def reworded(errors: Iterable[dict[str, Any]], plain: Callable[[str], str]) -> list[dict[str, Any]]:
    """Mistakes in the words of the grid."""
    return [e | {"cause": plain(e["cause"]) or e["cause"], "fix": plain(e["fix"])} for e in errors]


def _source(workspace: Workspace, table: Rows) -> str:
    if table.origin != "reference":
        return table.source
    origin = Names(live.current(workspace), workspace.builder.registry).origin(table.source)
    return " › ".join(filter(None, [origin["works"], origin["label"]])) if origin else table.source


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


def _with_tokens(workspace: Workspace, rows: list[dict[str, str]]) -> dict[str, str]:
    """Put a label in the place of each reference. Gives the key behind each label."""
    keys: dict[str, str] = {}
    for row in rows:
        for column, text in row.items():
            for start, end, key in reversed(list(references(text))) if "@" in text else ():
                state = live.results(workspace, key.partition(".")[0])
                token = Names(state, workspace.builder.registry).token(key)
                while keys.setdefault(token, key) != key:
                    token = token[:-1] + "′]"
                row[column] = row[column][:start] + token + row[column][end:]
    return keys


def view_of(workspace: Workspace, table: Rows) -> dict[str, Any]:
    """All that the grid draws."""
    columns, inline = columns_of(workspace, table), table.origin == "inline"
    rows = typed_rows(table) if inline else table.rows
    used = {key for row in rows for key in row}
    for column in columns:
        column["used"] = column["key"] in used
    known, plain = slots(table.model), reworder(workspace, table)
    spell = {c["key"]: _speller(known[c["key"]], workspace.builder.registry) for c in columns}
    lines = {line: row for row, line in enumerate(table.sheet.table.lines)} if table.sheet else {}
    errors = []
    for error in table.errors:
        row = lines.get(error.line or 0)
        place = f"{error.file}, ligne {error.line} : " if error.line and row is None else ""
        errors.append(cell_error(row, None, place + error.cause, error.fix))
    sheet = table.sheet
    texts = [{k: spell[k](v) for k, v in row.items() if k in spell} for row in rows]
    return {
        "label": table.slot.spec.description.partition(" ; ")[0],
        "origin": table.origin,
        "source": _source(workspace, table),
        "editable": table.editable,
        "columns": columns,
        "rows": texts,
        "tokens": _with_tokens(workspace, texts) if inline else {},
        "errors": reworded([*errors, *mistakes(workspace, table, inline)], plain),
        "unread": [column.heading for column in sheet.table.unread] if sheet else [],
        "doubts": [plain(f"{doubt.cause} {doubt.fix}") for doubt in sheet.doubts] if sheet else [],
    }
