"""The results of a section as they stand beside its form."""

from typing import Any

from hydroreport.app.editor.forms import figures
from hydroreport.app.editor.forms.naming import Names, label_in
from hydroreport.app.editor.forms.remedies import remedies
from hydroreport.calculation.partial import PartialRun
from hydroreport.calculation.sections import Section
from hydroreport.chapter.records import Check
from hydroreport.document.results.tables import cell_texts
from hydroreport.values.records import Table, Value

_MOST_ROWS, _LONGEST = 60, 240
_MAIN_RESULTS = 6
"""How many results stand out, for a chapter that declares no summary."""


def _value(value: Value) -> dict[str, str]:
    unit = "" if isinstance(value.si, str) else value.unit
    digits = value.digits
    if len(digits) > _LONGEST:
        digits = digits[:_LONGEST].rpartition(" ")[0] + "…"
    return {"label": value.label, "digits": digits, "unit": unit}


def results(names: Names, section: Section) -> dict[str, Any] | None:
    """Its main values, checks, figures and tables; None if it could not be computed."""
    case = names.live.cases.get(section.prefix)
    if case is None:
        return None
    single = [value for value in case.values.values() if not isinstance(value.si, Table)]
    main = filter(None, map(case.find, section.chapter.summary))
    summary = [value for value in main if not isinstance(value.si, Table)]
    return {
        "summary": [_value(value) for value in summary or single[-_MAIN_RESULTS:]],
        "values": [
            _value(value) | {"label": label_in(case, key)}
            for key, value in case.values.items()
            if not isinstance(value.si, Table)
        ],
        "checks": [_check(names, section, check) for check in case.checks],
        "figures": [figures.described(figure) for figure in case.figures.values()],
        "tables": [_table(table) for table in case.tables.values() if table.shown != ()],
    }


def water(run: PartialRun) -> dict[str, Any]:
    """The properties that the chapters compute with."""
    summary = [_value(given.value) for given in run.water.values()]
    return {"summary": summary, "values": [], "checks": [], "figures": [], "tables": []}


def doubts(names: Names, section: Section) -> list[dict[str, Any]]:
    """The warnings about the values of a section, and about the files that it names."""
    found, typed = [], repr(section.raw)
    for warning in names.live.folder.warnings:
        doubt = names.live.located(warning)
        own = tuple(doubt["path"][: len(section.path)]) == section.path
        if own or (not doubt["path"] and warning.file and warning.file in typed):
            found.append(names.error(doubt | {"path": doubt["path"] or section.path}))
    return found


def _check(names: Names, section: Section, check: Check) -> dict[str, Any]:
    shown: dict[str, Any] = {
        "label": check.label,
        "status": check.status,
        "found": check.found,
        "limit": check.limit,
    }
    if check.status != "conforme":
        within = check.key.removeprefix(section.prefix + ".").partition(".")[0]
        shown["message"] = names.plain(check.message, section.chapter.section, within)
        shown["advice"] = names.plain(check.advice, section.chapter.section, within)
        shown["remedies"] = remedies(names, section, check)
    return shown


def _table(table: Table) -> dict[str, Any]:
    rows = list((table.shown or range(len(table)))[:_MOST_ROWS])
    columns = []
    for column in table.columns:
        if column.printed:
            texts, align = cell_texts(column, rows)
            heading = f"{column.title} ({column.unit})" if column.unit else column.title
            columns.append({"title": heading, "cells": texts, "number": align == "right"})
    return {
        "caption": table.caption,
        "columns": columns,
        "count": len(rows),
        "left": len(table) - len(rows),
        "stressed": [rank for rank, row in enumerate(rows) if row in table.highlight],
    }
