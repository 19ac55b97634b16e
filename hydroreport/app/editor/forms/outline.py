"""The chapters of a study: their order, their verdicts, and those that may be added."""

from typing import Any

from hydroreport.app.editor import live
from hydroreport.app.editor.edits import put
from hydroreport.app.editor.exchange import Request
from hydroreport.app.editor.forms import models
from hydroreport.app.editor.live import Live
from hydroreport.calculation.topology import raw_at
from hydroreport.document.drafts import capital
from hydroreport.errors import InputError
from hydroreport.values.names import fold

_STATUSES = ("conforme", "avertissement", "non_conforme")


def _listed(found: Live, key: str) -> list[Any]:
    typed = found.run.source.typed(("document", key)) if found.run else None
    return typed if isinstance(typed, list) else [typed] if typed else []


def _report_order(found: Live) -> list[str]:
    """The author's chapters and the computed ones, as the report has them."""
    chapters = sorted({s.chapter: None for s in found.sections}, key=lambda c: c.order)
    computed = [chapter.section for chapter in chapters]
    named = (fold(str(raw_at(row, ("nom",)) or "")) for row in _listed(found, "chapitres"))
    names = [name for name in named if name and name not in computed] + computed
    first = [name for name in map(fold, map(str, _listed(found, "ordre"))) if name in names]
    return list(dict.fromkeys(first + names))


def sections_in_order(found: Live) -> list[str]:
    """The computed chapters, as the report has them."""
    computed = {section.chapter.section for section in found.sections}
    return [name for name in _report_order(found) if name in computed]


def _verdict(found: Live, key: str, faulty: set[str]) -> str:
    cases = found.section(key)
    if key in faulty:
        return "erreur"
    if len(cases) < sum(section.path[0] == key for section in found.sections):
        return "attente"
    statuses = (check.status for case in cases for check in case.checks)
    return max(statuses, key=_STATUSES.index, default="conforme" if cases else "")


def outline(request: Request) -> dict[str, Any]:
    """The entries of the navigation. With `verdicts`, the whole study is computed for them."""
    workspace, judged = request.workspace, "verdicts" in request.query
    found = live.results(workspace) if judged else live.current(workspace)
    faulty = {fold(str(error["path"][0])) for error in found.errors if error["path"]}
    keys = [*sections_in_order(found), "eau"]
    return {
        "chapters": [
            {
                "section": key,
                "title": models.title_of(workspace.builder.registry, key),
                "count": sum(section.path[0] == key for section in found.sections),
                "verdict": _verdict(found, key, faulty) if judged else None,
            }
            for key in keys + sorted(faulty - {*keys, "document"})
        ],
        "settings": "erreur" if "document" in faulty else "",
    }


def catalogue(request: Request) -> list[dict[str, Any]]:
    """Every chapter at hand, with the names of the repeats that the study has of it."""
    workspace = request.workspace
    sections = live.current(workspace).sections
    return [
        {
            "section": chapter.section,
            "title": chapter.title,
            "noun": chapter.noun,
            "description": capital(chapter.description),
            "names": [section.name for section in sections if section.chapter is chapter],
        }
        for chapter in sorted(workspace.builder.registry.chapters.values(), key=lambda c: c.order)
    ]


def move(request: Request) -> dict[str, Any]:
    """Print the chapter `section` one place earlier or, with `down`, later."""
    workspace, key, down = request.workspace, request.text("section"), request.json.get("down")
    found = live.current(workspace)
    order, computed = _report_order(found), sections_in_order(found)
    rank = computed.index(key) + (1 if down else -1) if key in computed else -1
    if not 0 <= rank < len(computed):
        raise InputError("ce chapitre ne peut pas aller plus loin.")
    place = order.index(computed[rank])
    order.remove(key)
    order.insert(place, key)
    path = models.spelt(workspace.data, ("document", "ordre"))
    edit = put(path, order)
    workspace.change(request.revision, "Ordre des chapitres", [edit])
    return {}
