"""Adding, renaming and removing chapters and their repeats, each as one step of the history."""

import re
from collections.abc import Mapping
from typing import Any

from hydroreport.app.editor import live, notes
from hydroreport.app.editor.edits import Changes, Edit, Files, put, unset
from hydroreport.app.editor.exchange import Request
from hydroreport.app.editor.forms import models
from hydroreport.app.editor.forms.mentions import Mentions, last_mentions
from hydroreport.app.editor.forms.naming import Names
from hydroreport.app.editor.live import Live
from hydroreport.app.editor.workspace import Workspace
from hydroreport.calculation.sections import Section
from hydroreport.calculation.topology import raw_at
from hydroreport.chapter.declaration import Chapter
from hydroreport.errors import InputError, KeyPath
from hydroreport.study.inputs.fields import COMMON_KEYS, slots
from hydroreport.values.names import fold

_GONE = "cet ouvrage n'est plus dans l'étude."
_NAME = re.compile(r"\w(?:[\w'’ ]|(?<! )-(?! )){0,39}")


def _mentions(workspace: Workspace, found: Live, section: Section) -> Mentions:
    assert found.run is not None
    return Mentions(Names(found, workspace.builder.registry), found.run, section)


def _section(found: Live, path: KeyPath) -> Section | None:
    return next((section for section in found.sections if section.path == path), None)


def _checked(name: str, chapter: Chapter, taken: list[str]) -> str:
    name = " ".join(name.split())
    if not _NAME.fullmatch(name):
        fix = "Donnez un nom court, fait de lettres et de chiffres, comme « R1 » ou « Nord »."
        raise InputError(f"« {name} » ne peut pas servir de nom" if name else "il faut un nom", fix)
    if name in taken or name in slots(chapter.inputs) or name in COMMON_KEYS:
        raise InputError(f"le nom « {name} » est déjà pris", "Choisissez-en un autre.")
    return name


def _renaming(workspace: Workspace, found: Live, section: Section, name: str) -> Changes:
    mentions, prefix = _mentions(workspace, found, section), f"{section.chapter.section}.{name}"
    path = models.spelt(workspace.data, (*section.path, "nom"))
    edits = [*mentions.renamed(prefix), put(path, name)]
    files = mentions.renamed_files(workspace, prefix)
    return edits, {**files, **notes.renamed(workspace, section.prefix, prefix)}


def _short(names: Names, section: Section) -> str:
    noun = section.chapter.noun
    is_own = not section.name and fold(noun) in fold(section.chapter.section)
    return noun if is_own else names.works(section)


def _obvious_links(names: Names, chapter: Chapter) -> dict[str, Any]:
    """Each link that has a single works to name; and for rows that gather works, one for each."""
    links: dict[str, Any] = {}
    for link in chapter.links.names:
        offering = names.live.run.topology.offering(link.offer) if names.live.run else []
        rows, _, key = link.key.partition(".*.")
        slot = slots(chapter.inputs).get(rows)
        if offering and slot and slot.required and slot.row and "nom" in slots(slot.row):
            links[rows] = [{"nom": _short(names, works), key: works.prefix} for works in offering]
        if len(offering) == 1 and not link.free and "." not in link.key:
            links[link.key] = offering[0].prefix
    return links


def addition(
    workspace: Workspace, key: str, content: Mapping[str, Any], name: str = "", first: str = ""
) -> tuple[list[Edit], Files, KeyPath]:
    """The edits and the files that add a chapter or a repeat, and its path. Nothing is written.

    An earlier repeat that has no name yet gets `first`, and what mentions it follows, in
    `content` too.
    """
    found, chapter = live.current(workspace), workspace.builder.registry.chapter(key)
    if chapter is None:
        raise InputError("ce chapitre n'existe pas.", "Rechargez la page.")
    written = raw_at(workspace.data, (key,)) is not None
    others = [section for section in found.sections if section.chapter is chapter and written]
    place = models.spelt(workspace.data, (key,))
    if not others:
        named = {"nom": _checked(name, chapter, [])} if name else {}
        return [put(place, {**named, **content})], {}, (key,)
    edits: list[Edit] = []
    files: Files = {}
    taken = [section.name for section in others]
    if len(others) == 1 and not others[0].name:
        taken = [_checked(first, chapter, [])]
        edits, files = _renaming(workspace, found, others[0], taken[0])
        links = {link.key for link in chapter.links.names}
        content = {
            k: f"{key}.{taken[0]}" if k in links and v == key else v for k, v in content.items()
        }
    value = {"nom": _checked(name, chapter, taken), **content}
    edits.append({"op": "insert", "path": [*place, len(others)], "value": value})
    return edits, files, (key, len(others))


def add(request: Request) -> dict[str, Any]:
    """Add the chapter `section`, or a repeat with a `name`, perhaps as a `copy` of another."""
    workspace, key, name = request.workspace, request.text("section"), request.text("name", "")
    found, chapter = live.current(workspace), workspace.builder.registry.chapter(key)
    others = [section for section in found.sections if section.chapter is chapter]
    names = Names(found, workspace.builder.registry)
    fresh = _obvious_links(names, chapter) if chapter and not others else {}
    content = next((s.raw for s in others if list(s.path) == request.json.get("copy")), fresh)
    edits, files, path = addition(workspace, key, content, name, request.text("first", ""))
    title = name or models.title_of(workspace.builder.registry, key)
    workspace.change(request.revision, f"Ajout de « {title} »", edits, files)
    return {"path": path}


def rename(request: Request) -> dict[str, Any]:
    """Give the repeat at `path` another `name`, here and wherever it is mentioned."""
    request.require_in_place(request.path)
    found = live.current(request.workspace)
    section = _section(found, request.path)
    if section is None:
        raise InputError(_GONE)
    taken = [s.name for s in found.sections if s.chapter is section.chapter and s is not section]
    name = _checked(request.text("name"), section.chapter, taken)
    edits, files = _renaming(request.workspace, found, section, name)
    request.workspace.change(request.revision, f"Nom de « {name} »", edits, files)
    return {}


def uses(request: Request) -> dict[str, Any]:
    """The `title` and `name` of the section at `path`, and the `places` that mention it."""
    workspace, path = request.workspace, request.path
    with live.holding(workspace) as found:
        names, section = Names(found, workspace.builder.registry), _section(found, path)
        if section is None:
            return {"title": names.place(path)[0], "name": "", "places": []}
        found.compute(section)
        edits = _mentions(workspace, found, section).removed()
        paths = [tuple(fold(p) if isinstance(p, str) else p for p in e["path"]) for e in edits]
        places = dict.fromkeys(" : ".join(names.place(path)) for path in reversed(paths))
        return {"title": names.works(section), "name": section.name, "places": list(places)}


def remove(request: Request) -> dict[str, Any]:
    """Remove the chapter or the repeat at `path`, and free the rest of the study from it."""
    workspace, path = request.workspace, request.path
    request.require_in_place(path)
    with live.holding(workspace) as found:
        names, section = Names(found, workspace.builder.registry), _section(found, path)
        if section is None and len(path) > 1:
            raise InputError(_GONE)
        edits: list[Edit] = []
        if section:
            found.compute(section)
            edits = _mentions(workspace, found, section).removed()
        title, data = names.place(path)[0], workspace.source.data
        if sum(other.path[0] == path[0] for other in found.sections) <= 1 or len(path) == 1:
            path = path[:1]
            edits += last_mentions(data, str(path[0]))
    edits.append(unset(models.spelt(data, path)))
    workspace.change(request.revision, f"Suppression de « {title.strip('« »')} »", edits)
    return {}
