"""The results that a drawing shows: those of any section in short, and a network's in full."""

from collections.abc import Iterator, Sequence
from typing import Any

from hydroreport.app.editor.forms.naming import Names
from hydroreport.app.editor.live import Live
from hydroreport.app.editor.networks import NODES, PIPES, TANKS
from hydroreport.app.editor.workspace import Workspace
from hydroreport.calculation.sections import Section
from hydroreport.chapter.case import Case
from hydroreport.chapter.checks import NOT_MADE
from hydroreport.chapter.records import Check
from hydroreport.values.records import Table, in_unit

FIRST_KEYS = ("materiau", "pn", "debit_pointe")
"""What a network that was just drawn still needs to be solved."""
_GRAVITY = ("conforme", "avertissement", "non_conforme")


def worst(checks: Sequence[Check]) -> str:
    """The gravest status of some checks."""
    return max((check.status for check in checks), key=_GRAVITY.index, default="conforme")


def main_results(case: Case, keys: Sequence[str], prefix: str = "") -> list[dict[str, str]]:
    """The label and the text of those of these results that a case has."""
    found = ((key, case.find(prefix + key)) for key in keys)
    return [{"key": key, "label": value.label, "text": str(value)} for key, value in found if value]


def overview(workspace: Workspace, live: Live, section: Section) -> dict[str, Any]:
    """A section's status, its main results, its unmet checks and its mistakes."""
    names, depth = Names(live, workspace.builder.registry), len(section.path)
    errors = [names.error(e) for e in live.errors if tuple(e["path"][:depth]) == section.path]
    if (case := live.cases.get(section.prefix)) is None:
        status = "erreur" if errors else "attente"
        errors = errors or list(map(names.error, live.errors))  # what it may be waiting for
        return {"status": status, "summary": [], "checks": [], "errors": errors}
    unmet = [check for check in case.checks if check.status != "conforme"]
    unmet.sort(key=lambda check: -_GRAVITY.index(check.status))
    return {
        "status": worst(case.checks),
        "summary": main_results(case, section.chapter.summary),
        "checks": [
            {"status": c.status, "label": c.label, "message": names.plain(c.message, case.section)}
            for c in unmet
        ],
        "errors": errors,
    }


def network_results(
    workspace: Workspace, live: Live, section: Section, group: str
) -> dict[str, Any]:
    """The overview of a network, with each item's results in the load case `group`."""
    found = overview(workspace, live, section)
    for error in found["errors"]:
        own = tuple(error["path"][: len(section.path)]) == section.path
        match error["path"][len(section.path) :]:
            case [str(table), int(row), *_] if own:
                error |= {"table": table, "row": row}
    found |= {"cases": [], "case": "", "tables": None, "faults": []}
    case = live.cases.get(section.prefix)
    if case is None or NODES not in case.tables or PIPES not in case.tables:
        return found
    others = [key.removesuffix(f".{NODES}") for key in case.tables if key.endswith(f".{NODES}")]
    others = [key for key in others if f"{key}.{PIPES}" in case.tables]
    group = group if group in others else ""
    keys = [f"{group}.{NODES}", f"{group}.{PIPES}"] if group else [NODES, PIPES, TANKS, "organes"]
    first = "Instant initial" if "inp" in case.given else "Pointe"
    labels, faults = {"": first} | {key: key.capitalize() for key in others}, list(_faults(case))
    failed = {fault["case"] for fault in faults if fault["status"] == "non_conforme"}
    return found | {
        "cases": [(key, label + " : défaut" * (key in failed)) for key, label in labels.items()],
        "case": group,
        "taken": {key: value.digits for key in FIRST_KEYS if (value := case.find(key))},
        "tables": {k.split(".")[-1]: _columns(case.tables[k]) for k in keys if k in case.tables},
        "faults": [fault for fault in faults if fault["case"] == group],
        "fire": str(case.find(f"{group}.noeud") or ""),
    }


def _columns(table: Table) -> dict[str, Any]:
    names, *others = table.columns
    columns = [
        {"key": c.key, "label": c.title, "unit": c.unit, "decimals": c.decimals}
        | {"values": in_unit(c.values, c.unit)}
        for c in others
    ]
    return {"names": list(names.values), "columns": columns}


def _faults(case: Case) -> Iterator[dict[str, Any]]:
    """The items that the chapter blames, for each check that was made and is not met."""
    for fault in case.facts.get("_fautes", list)():
        key = f"{case.prefix}.{fault['verification']}"
        status = worst([c for c in case.checks if c.key == key and c.found != NOT_MADE])
        if fault["noms"] and status != "conforme":
            place = {"case": fault["cas"], "table": fault["tableau"], "names": fault["noms"]}
            yield {"status": status, "reason": fault["motif"], **place}
