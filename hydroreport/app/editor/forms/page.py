"""All that the screen of a chapter shows: its repeats, a form, its mistakes and its results."""

from typing import Any

from hydroreport.app.editor import live
from hydroreport.app.editor.exchange import Request
from hydroreport.app.editor.forms import models, outline, panel
from hydroreport.app.editor.forms.fields import Field, Form
from hydroreport.app.editor.forms.naming import Names
from hydroreport.app.editor.forms.values import Values
from hydroreport.app.editor.networks import has_plan
from hydroreport.cache.fingerprints import reading_once
from hydroreport.calculation.sections import Section
from hydroreport.calculation.topology import raw_at
from hydroreport.errors import KeyPath
from hydroreport.values.names import fold

_ON_OTHER_SCREENS = {
    *("couverture", "ordre", "chapitres", "annexes", "retouches"),
    *("dedicaces", "remerciements", "resumes", "bibliographie"),
}


def page(request: Request) -> dict[str, Any]:
    """The chapter or the repeat that the query's `path` lies in."""
    workspace, wanted = request.workspace, request.path
    key, registry = fold(str(wanted[0])), workspace.builder.registry
    with live.holding(workspace) as found, reading_once():
        repeats = [s for s in found.sections if s.path[0] == key]
        rank = wanted[1] if len(wanted) > 1 and isinstance(wanted[1], int) else 0
        section = repeats[min(rank, len(repeats) - 1)] if repeats else None
        if section:
            found.compute(section)
        elif key == "document" and found.run:
            found.run.read_settings()
        names, path = Names(found, registry), section.path if section else (key,)
        order = outline.sections_in_order(found)
        answer = {
            "revision": found.revision,
            "path": path,
            "title": models.title_of(registry, key),
            "noun": section.chapter.noun if section else "",
            "repeats": [{"path": s.path, "name": s.name, "label": s.label} for s in repeats],
            "written": raw_at(workspace.data, (key,)) is not None,
            "core": key in models.CORE,
            "plan": section.prefix if section and has_plan(section.chapter) else None,
            "first": key in order[:1],
            "last": key in order[-1:],
            "fields": _fields(names, section, path),
            "results": panel.results(names, section) if section else None,
        }
        errors = _without_blanks(found.errors, workspace.data)
        if key == "eau" and found.run:
            answer["results"] = panel.water(found.run)
        own = [e for e in errors if tuple(e["path"][: len(path)]) == path or not e["path"]]
        return answer | {
            "errors": [names.error(error) for error in own],
            "elsewhere": _awaited(names, section, [error for error in errors if error not in own]),
            "doubts": panel.doubts(names, section) if section else [],
        }


def _awaited(
    names: Names, section: Section | None, errors: list[dict[str, Any]]
) -> list[dict[str, Any]]:
    """The mistakes of other chapters, but for those that a stopped section does not wait on."""
    shown, run = [names.error(error) for error in errors], names.live.run
    if not (run and section) or section.prefix in names.live.cases:
        return shown
    read = [None, *run.upstream(section)]
    return [e for e in shown if e["shared"] or names.owner(tuple(e["path"])) in read] or shown


def _without_blanks(errors: list[dict[str, Any]], data: Any) -> list[dict[str, Any]]:
    """A list that is still being filled has one error, and not one for each empty cell."""
    kept: list[dict[str, Any]] = []
    for error in errors:
        path = tuple(error["path"])
        is_item = bool(path) and isinstance(path[-1], int)
        place = path[:-1] if is_item else path
        items = raw_at(data, place) if place else None
        if isinstance(items, list) and "" in items and (not is_item or raw_at(data, path) == ""):
            count = items.count("")
            cause = f"il reste {count} valeur{'s' * (count > 1)} à saisir"
            error = error | {"path": list(place), "cause": cause, "fix": ""}
        if error not in kept:
            kept.append(error)
    return kept


def _fields(names: Names, section: Section | None, path: KeyPath) -> list[Field] | None:
    run, key = names.live.run, str(path[0])
    if run is None or not (section or key in models.CORE):
        return None
    form, raw = Form(names, Values(names, run, section)), run.source.typed(path)
    if section is None:
        fields = form.fields(models.CORE[key][1], raw, path)
        if key == "document":
            fields = [f for f in fields if f["path"][-1] not in _ON_OTHER_SCREENS]
            for field in fields:
                field["usual"] |= field["kind"] != "rows"
        return fields
    [label] = form.fields(models.Common, raw, path)
    label["usual"] = label["typed"]
    return [*form.fields(section.chapter.inputs, raw, path), label]
