"""The lists from which a reference, or an input of another chapter, is picked."""

from collections.abc import Iterator
from itertools import islice
from typing import Any

import numpy as np

from hydroreport import units
from hydroreport.app.editor import live
from hydroreport.app.editor.exchange import Request
from hydroreport.app.editor.forms import models
from hydroreport.app.editor.forms.entry import is_numeric
from hydroreport.app.editor.forms.naming import Names
from hydroreport.calculation.sections import Section
from hydroreport.chapter.case import Case
from hydroreport.study.inputs import scalars
from hydroreport.study.inputs.fields import Installed, Slot, slots
from hydroreport.values.records import Table, Value

_MOST_CELLS = 1500
"""Of each table: a large network has more results than a list can offer."""


def _offered(section: Section, case: Case) -> dict[str, Value]:
    """The main results first, then the others, the inputs, and the cells of the tables."""
    main = [key for key in section.chapter.summary if key in case.values]
    keys = [*main, *sorted(case.values, key=lambda key: "." in key)]
    found = {f"{case.prefix}.{key}": case.values[key] for key in keys}
    for key, given in case.given.items():
        found.setdefault(f"{case.prefix}.{key}", given.value)
    for table in case.tables.values():
        for key, value in islice(table.cells(), _MOST_CELLS):
            found.setdefault(key, value)
    return found


def _suits(value: Value, slot: Slot, registry: Installed, any_unit: bool) -> bool:
    """Whether a field could take a value."""
    if isinstance(value.si, Table):
        columns, known = {c.key for c in value.si.columns}, slots(slot.row) if slot.row else {}
        required = {key for key, column in known.items() if column.required}
        return required <= columns and len(columns & known.keys()) > 1
    if slot.row or isinstance(value.si, bool):
        return False
    if isinstance(value.si, str):
        options = slot.options(registry)
        return bool(scalars.choice_of(value.si, options)) if options else slot.kinds == (str,)
    several = isinstance(value.si, list | tuple | np.ndarray)
    if not is_numeric(slot) or several != bool(slot.items):
        return False
    if several and slot.spec.length not in (None, len(value.si)):
        return False
    unit = slot.spec.unit
    if units.CURRENCY in unit:
        return (
            any_unit
            or value.unit.partition("/")[2] == unit.partition("/")[2] != ""
            or (bool(value.unit) and "/" not in unit + value.unit and value.unit not in units.UNITS)
        )
    return any_unit or value.unit == unit or bool(unit and units.conversion(value.unit, unit))


def results(request: Request) -> list[dict[str, Any]]:
    """The values of the other sections that suit the field at `path`; with `all`, in any unit."""
    workspace, path = request.workspace, request.path
    found, registry = live.results(workspace), workspace.builder.registry
    names, slot = Names(found, registry), models.field_at(registry, path)
    own, listed = names.owner(path), []
    groups = [
        (names.works(section), _offered(section, found.cases[section.prefix]))
        for section in sorted(found.sections, key=lambda section: section.chapter.order)
        if section is not own and section.prefix in found.cases
    ]
    if found.run and path[0] != "eau":
        water = {f"eau.{key}": given.value for key, given in found.run.water.items()}
        groups.append((models.CORE["eau"][0], water))
    for group, values in groups:
        for key, value in values.items():
            if slot is None or _suits(value, slot, registry, "all" in request.query):
                token = names.token(key)
                shown = {"label": token[1:-1], "aside": str(value)[:40], "group": group}
                listed.append(shown | {"key": key, "token": token})
    return listed


def _inputs(names: Names, section: Section) -> Iterator[dict[str, Any]]:
    case = names.live.cases.get(section.prefix)
    for chain in models.leaves(section.chapter.inputs):
        slot, inner = chain[-1], tuple(slot.spec.key for slot in chain)
        if not (slot.table or slot.row or dict in slot.kinds):
            value = case.find(".".join(inner)) if case else None
            value = value if value and not isinstance(value.si, Table) else None
            same = value and (value.unit == slot.spec.unit or units.CURRENCY in slot.spec.unit)
            yield {
                "key": ".".join([section.prefix, *inner]),
                "label": " › ".join(map(models.label_of, chain)),
                "group": names.works(section),
                "aside": str(value)[:40] if value else "",
                "value": value.value if value and same else "",
            }


def inputs(request: Request) -> list[dict[str, Any]]:
    """The inputs of the chapters other than that of `path`, each with its present `value`."""
    workspace, path = request.workspace, request.path
    names = Names(live.results(workspace), workspace.builder.registry)
    others = [section for section in names.live.sections if section.path[0] != path[0]]
    return [item for section in others for item in _inputs(names, section)]
