"""The routes of the plan."""

from collections.abc import Callable, Mapping
from typing import Any

from hydroreport.app.editor import live
from hydroreport.app.editor.exchange import Request
from hydroreport.app.editor.forms.choices import labels
from hydroreport.app.editor.networks import has_plan
from hydroreport.app.editor.plan import backdrop, conversion, entry, gestures
from hydroreport.app.editor.plan.draft import Draft, Unanswered
from hydroreport.app.editor.plan.model import Element, Plan
from hydroreport.app.editor.plan.reading import networks, read_plan
from hydroreport.app.editor.plan.results import FIRST_KEYS, network_results
from hydroreport.app.editor.tables import cells
from hydroreport.app.editor.workspace import Conflict
from hydroreport.calculation.sections import Section
from hydroreport.calculation.topology import raw_at
from hydroreport.errors import InputError, input_errors
from hydroreport.study.inputs.fields import Slot, slots

_ON_ROWS: dict[str, Callable[[Draft], None]] = {
    "ajouter": gestures.add,
    "relier": gestures.join,
    "deplacer": gestures.move,
    "mesurer": gestures.measure,
    "inverser": gestures.reverse,
    "supprimer": gestures.delete,
    "coter": entry.level,
    "adopter": conversion.adopt,
    "fixer": conversion.fix,
}
_ON_ANY: dict[str, Callable[[Draft], None]] = {
    "saisir": entry.enter,
    "convertir": conversion.convert,
    "poser_fond": backdrop.set_picture,
    "retirer_fond": backdrop.remove_picture,
    "poser_calque": backdrop.set_layer,
    "retirer_calque": backdrop.remove_layer,
}


def _section(request: Request, key: Any) -> Section:
    if found := next((s for s in networks(request.workspace) if s.prefix == key), None):
        return found
    raise Conflict("ce réseau n'est plus dans l'étude.", "Rechargez la page.")


def _field(plan: Plan, slot: Slot, links: Mapping[str, Any]) -> dict[str, Any]:
    spec, registry = slot.spec, plan.site.workspace.builder.registry
    choices = links.get(spec.key)
    if slot.kinds == (bool,):
        choices = [("oui", "Oui"), ("non", "Non")]
    elif slot.options(registry):
        choices = list(labels(slot, registry).items())
    label = "Nom" if spec.key == "nom" else spec.description.partition(" ; ")[0]
    return {"key": spec.key, "label": label, "unit": spec.unit, "choices": choices}


def _tables(plan: Plan) -> list[dict[str, Any]]:
    links = plan.linkable()
    return [
        {
            "key": key,
            "label": table.slot.spec.description,
            "path": table.path,
            "fields": [
                _field(plan, slot, links)
                for name, slot in slots(table.model).items()
                if name not in ("de", "vers") and links.get(name, True)
            ],
        }
        for key, table in plan.tables.items()
    ]


def _item(item: Element) -> dict[str, Any]:
    return {"table": item.table, "row": item.row, "name": item.name, "cells": item.cells}


def _plan(request: Request) -> dict[str, Any]:
    workspace = request.workspace
    if not (sections := networks(workspace)):
        chapters = workspace.builder.registry.chapters.items()
        return {"addable": next((key for key, chapter in chapters if has_plan(chapter)), None)}
    section = next((s for s in sections if s.prefix == request.query.get("section")), sections[0])
    plan = read_plan(workspace, section)
    under = {}
    for key, read in (("background", backdrop.picture), ("layer", backdrop.layer)):
        try:
            under[key] = read(plan)
        except (InputError, ExceptionGroup) as refusal:
            plan.doubts += [f"fond de plan : {error.cause}" for error in input_errors(refusal)]
    rank, known = {node: i for i, node in enumerate(plan.nodes)}, slots(section.chapter.inputs)
    first = [k for k in FIRST_KEYS if k in known and (plan.origin != "epanet" or k == "pn")]
    typed = {key: raw_at(section.raw, (key,)) for key in first}
    return {
        "networks": [(s.prefix, s.label or s.chapter.noun) for s in sections],
        "key": section.prefix,
        "label": section.label or section.chapter.title,
        "path": section.path,
        "origin": plan.origin,
        "file": plan.file,
        "scaled": plan.scaled,
        "home": plan.home,
        "system": plan.site.drawn.name if plan.site.drawn else "",
        "terrain": plan.site.terrain,
        "notes": plan.doubts,
        "tables": _tables(plan),
        "fields": [_field(plan, known[key], {}) for key in first],
        "cells": {k: cells.value_of(raw, known[k]) for k, raw in typed.items() if raw is not None},
        "nodes": [
            _item(node) | {"x": node.place[0], "y": node.place[1], "placed": node.placed}
            for node in plan.nodes
        ],
        "pipes": [
            _item(p) | {"start": rank[p.start], "end": rank[p.end], "via": p.via, "noun": p.noun}
            for p in plan.pipes
        ],
        **under,
    }


def _results(request: Request) -> dict[str, Any]:
    key = request.query.get("section", "")
    found = live.results(request.workspace, key)
    section = next((section for section in found.sections if section.prefix == key), None)
    if section is None:
        raise Conflict("ce réseau n'est plus dans l'étude.", "Rechargez la page.")
    return network_results(request.workspace, found, section, request.query.get("cas", ""))


def _layer(request: Request) -> dict[str, Any]:
    plan = read_plan(request.workspace, _section(request, request.query.get("section")))
    name = backdrop.layer_name(plan)
    return {"shapes": backdrop.shapes(plan, request.workspace.folder(), name) if name else []}


def _gesture(request: Request) -> dict[str, Any]:
    plan = read_plan(request.workspace, _section(request, request.json.get("section")))
    action = request.text("action")
    if action not in _ON_ANY | _ON_ROWS:
        raise InputError("ce geste est inconnu.", "Rechargez la page.")
    if plan.origin != "rows" and (action in _ON_ROWS or request.json.get("item")):
        raise InputError(f"ce réseau vient de « {plan.file} ».", "Rendez-le d'abord modifiable.")
    draft = Draft(plan, request.json)
    try:
        (_ON_ANY | _ON_ROWS)[action](draft)
        return draft.commit(request.revision)
    except Unanswered as waiting:
        return waiting.dialog


ROUTES = {
    "GET /api/plan": _plan,
    "GET /api/plan/resultats": _results,
    "GET /api/plan/calque": _layer,
    "POST /api/plan/geste": _gesture,
}
