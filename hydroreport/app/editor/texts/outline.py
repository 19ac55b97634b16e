"""The parts of the report in their order, with the author's texts in each. Nothing is computed."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, Literal

from hydroreport.app.editor import live
from hydroreport.app.editor.texts import settings
from hydroreport.app.editor.texts.settings import Path
from hydroreport.app.editor.workspace import Workspace
from hydroreport.document.parts.outline import TITLES
from hydroreport.errors import InputError
from hydroreport.values.names import fold

ABSTRACTS = {"resume": "francais", "abstract": "anglais", "resume_arabe": "arabe"}
PLACES = ("avant", "remplacer", "apres")
_TITLE = re.compile(r"\A\s*# +(.+?)\s*(?:\{[^{}]*\})?\s*$", re.MULTILINE)
Group = Literal["front", "opening", "chapter", "closing", "annex"]


@dataclass(frozen=True)
class Text:
    """A file of the author's. `place` is one of `PLACES`, or "texte" for the part itself."""

    file: str
    path: Path
    place: str = "texte"
    section: str = ""


@dataclass
class Part:
    """A part that the author writes (`own`), that a chapter computes, or that is `general`."""

    name: str
    group: Group
    kind: Literal["own", "computed", "general"]
    title: str
    texts: list[Text] = field(default_factory=list)
    row: Path | None = None
    """Its row among the chapters or the annexes."""
    dropped: bool = False
    cuts: list[str] = field(default_factory=list)
    """Its sections that are not printed."""


def target_of(edit: dict[str, Any]) -> str:
    """The part or the section that a row of `retouches` is about."""
    return fold(str(edit.get("section", "")))


def is_cut(edit: dict[str, Any]) -> bool:
    """Whether a row of `retouches` drops what it is about."""
    return fold(str(edit.get("supprimer"))) in ("true", "oui", "vrai")


def parts(workspace: Workspace) -> list[Part]:
    """Every part, even one that is dropped."""
    data = workspace.data
    theme = workspace.builder.registry.themes.get(fold(str(settings.typed(data, "type"))))
    is_note = bool(theme and theme.summary_first)
    lists = ["sommaire"] + ["figures", "tableaux", "notations"] * (not is_note) + ["abreviations"]
    closing = ["conclusion"] * (not is_note) + ["bibliographie"]
    last = ["comparaison"] * bool(settings.typed(data, "valeurs_annoncees")) + ["donnees"]
    found = [
        *_opening(data, is_note),
        *(_general(name, "front") for name in lists),
        _general("synthese" if is_note else "introduction", "opening"),
        *chapters(workspace),
        *(_general(name, "closing") for name in closing),
        *(_own(workspace, path, row, "annex") for path, row in settings.rows(data, "annexes")),
        *(_general(name, "annex") for name in [*last, "empreinte"]),
    ]
    for part in found:
        _add_edits(part, data)
    return found


def _general(name: str, group: Group) -> Part:
    return Part(name, group, "general", TITLES[name])


def _opening(data: Any, is_note: bool) -> Iterator[Part]:
    keys = {"dedicace": ("dedicaces",), "remerciements": ("remerciements",)}
    keys_of_abstracts = {name: ("resumes", key, "fichier") for name, key in ABSTRACTS.items()}
    for name, place in (keys | keys_of_abstracts).items():
        texts = [Text(str(file), path) for path, file in settings.items(data, *place)]
        if texts:
            title = "Résumé en arabe" if name == "resume_arabe" else TITLES[name]
            yield Part(name, "front", "own", title, texts)
        elif name == "resume" and not is_note:
            yield _general(name, "front")


def _own(workspace: Workspace, path: Path, row: dict[str, Any], group: Group) -> Part:
    name, file = fold(str(row.get("nom", ""))), row.get("fichier")
    texts = [Text(str(file), [*path, "fichier"])] if file else []
    title = row.get("titre") or (file and _title_in(workspace, str(file))) or ""
    return Part(name, group, "own", str(title), texts, path)


def _title_in(workspace: Workspace, file: str) -> str:
    try:
        found = _TITLE.match(workspace.folder().read_text(file))
    except InputError:
        return ""
    return found[1] if found else ""


def chapters(workspace: Workspace, ordered: bool = True) -> list[Part]:
    """The chapters in the author's order, or else in the order that they have by default."""
    data, sections = workspace.data, live.current(workspace).sections
    computed = sorted(dict.fromkeys(section.chapter for section in sections), key=lambda c: c.order)
    listed = (_own(workspace, *row, "chapter") for row in settings.rows(data, "chapitres"))
    own = {part.name: part for part in listed}
    found = []
    for chapter in computed:
        part = own.pop(chapter.section, None) or Part(chapter.section, "chapter", "computed", "")
        part.kind, part.title = "computed", part.title or chapter.title
        found.append(part)
    order = [fold(str(name)) for _, name in settings.items(data, "ordre")] if ordered else []
    ranks = {name: rank for rank, name in enumerate(order)}
    return sorted([*own.values(), *found], key=lambda part: ranks.get(part.name, len(order)))


def _add_edits(part: Part, data: Any) -> None:
    for path, edit in settings.rows(data, "retouches"):
        name, dot, _ = (target := target_of(edit)).partition(".")
        if name != part.name:
            continue
        section = str(edit["section"]) * bool(dot)
        files = ((place, edit.get(place)) for place in PLACES)
        part.texts += [Text(str(file), [*path, at], at, section) for at, file in files if file]
        if dot:
            part.cuts += [target] * is_cut(edit)
        else:
            part.dropped |= is_cut(edit)
            part.title = str(edit.get("titre") or part.title)
    part.title = part.title or part.name.replace("_", " ").capitalize()
