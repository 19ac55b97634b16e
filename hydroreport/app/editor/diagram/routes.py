"""The routes of the diagram."""

from typing import Any

from hydroreport.app.editor import live
from hydroreport.app.editor.diagram import joining
from hydroreport.app.editor.diagram.adding import Change, new_works
from hydroreport.app.editor.diagram.system import LOCALITIES, Box, System, is_main, noun_of, role_of
from hydroreport.app.editor.exchange import Request
from hydroreport.app.editor.networks import has_plan
from hydroreport.app.editor.notes import DIAGRAM, noted, noted_places, place_of
from hydroreport.app.editor.plan.results import main_results, overview
from hydroreport.app.editor.workspace import Conflict
from hydroreport.errors import InputError

_ICONS = {
    "debit_impose": "borehole",
    "captage": "drop",
    "stockage": "tank",
    "conduite": "pipe",
    "courbe_pompe": "pump",
    "modele_reseau": "map",
    LOCALITIES: "home",
}
"""The picture of a works, by the first of these offers that it makes."""


def _box(box: Box) -> dict[str, Any]:
    shown: dict[str, Any] = {"id": box.id, "kind": box.kind, "title": box.title}
    if box.section is None:
        return shown | {"noun": "Jonction"}
    if box.chapter is None:
        path = [*box.section.path, LOCALITIES, box.row]
        return shown | {"noun": "Localité", "icon": "home", "path": path}
    offers = box.chapter.links.offers
    return shown | {
        "noun": box.chapter.title,
        "icon": next((icon for offer, icon in _ICONS.items() if offer in offers), "settings"),
        "path": box.section.path,
        "main": is_main(box.chapter),
        "plan": has_plan(box.chapter),
    }


def _diagram(request: Request) -> dict[str, Any]:
    system = System(request.workspace)
    edges = [
        {"id": tie.id, "from": tie.ends[0].id, "to": tie.ends[1].id}
        | {"kind": "attached" if role_of(tie.link) == "attached" else "water"}
        for tie in system.ties
    ]
    edges += [{"from": a.id, "to": b.id, "kind": "reference"} for a, b in system.references()]
    edges += [
        {"from": box.id, "to": box.section.prefix, "kind": "part"}
        for box in system.boxes.values()
        if box.kind == "locality" and box.section
    ]
    kinds = ((c.section, noun_of(c), c.description) for c in system.kinds)
    return {
        "boxes": [_box(box) for box in system.boxes.values()],
        "edges": edges,
        "places": noted_places(request.workspace, DIAGRAM),
        "kinds": [{"section": key, "label": noun, "detail": text} for key, noun, text in kinds],
    }


def _results(request: Request) -> dict[str, Any]:
    workspace, shown, whole = request.workspace, {}, []
    boxes = System(workspace).boxes.values()
    found = live.current(workspace)
    for section in found.sections:
        own = [box for box in boxes if box.section and box.section.prefix == section.prefix]
        is_whole = bool(section.chapter.links.overview)
        # After another revision, the page is about to ask again.
        if (own or is_whole) and found.revision == workspace.revision:
            found.compute(section)
        if is_whole:
            named = {"title": section.chapter.title, "path": section.path}
            whole.append(named | overview(workspace, found, section))
        for box in own:
            if box.chapter:
                shown[box.id] = overview(workspace, found, section)
            elif case := found.cases.get(section.prefix):
                keys, prefix = section.chapter.summary, f"{LOCALITIES}.{box.name}."
                shown[box.id] = {"summary": main_results(case, keys, prefix)}
    return {"boxes": shown, "whole": whole}


def _gone() -> Conflict:
    return Conflict("le schéma a changé entre-temps.", "Refaites ce geste.")


def _make(request: Request, change: Change) -> dict[str, Any]:
    request.workspace.change(request.revision, change.label, change.edits, change.files)
    return {"added": change.added or None}


def _add(request: Request) -> dict[str, Any]:
    kinds, key = System(request.workspace).kinds, request.text("section")
    if (chapter := next((kind for kind in kinds if kind.section == key), None)) is None:
        raise InputError("cet ouvrage est inconnu.", "Rechargez la page.")
    return _make(request, new_works(request.workspace, chapter, {}))


def _join(request: Request) -> dict[str, Any]:
    system = System(request.workspace)
    first, second = (system.boxes.get(request.text(key)) for key in ("from", "to"))
    if not first or not second:
        raise _gone()
    ways = joining.ways(system, first, second)
    chosen = [way for rank, way in enumerate(ways) if rank == request.json.get("way")]
    if chosen or len(ways) == 1:
        joining.check(system, way := (chosen or ways)[0])
        if chosen or not way.question:
            return _make(request, way)
    return {"ways": [{"label": way.label, "question": way.question} for way in ways]}


def _part(request: Request) -> dict[str, Any]:
    system = System(request.workspace)
    if (tie := next((tie for tie in system.ties if tie.id == request.text("id")), None)) is None:
        raise _gone()
    return _make(request, joining.parted(system, tie))


def _place(request: Request) -> dict[str, Any]:
    places = request.json.get("places")
    if not isinstance(places, dict) or not all(map(place_of, places.values())):
        raise InputError("ces positions sont illisibles.", "Rechargez la page.")
    label = "Déplacement sur le schéma" if places else "Rangement du schéma"
    return _make(request, Change(label, [], files=noted(request.workspace, {DIAGRAM: places})))


ROUTES = {
    "GET /api/schema": _diagram,
    "GET /api/schema/resultats": _results,
    "POST /api/schema/ajouter": _add,
    "POST /api/schema/relier": _join,
    "POST /api/schema/delier": _part,
    "POST /api/schema/placer": _place,
}
