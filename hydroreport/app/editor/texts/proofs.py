"""The report as far as it can be made of the open study, and one of its parts as a web page."""

import threading
from dataclasses import replace
from typing import TYPE_CHECKING, Any
from weakref import WeakKeyDictionary

from hydroreport.app.editor import live
from hydroreport.app.editor.workspace import Workspace
from hydroreport.calculation.results import Computed
from hydroreport.calculation.sensitivity import without_trials
from hydroreport.chapter.case import Case
from hydroreport.chapter.declaration import Chapter
from hydroreport.errors import InputError, Problem
from hydroreport.pipeline.formats import Report
from hydroreport.study.inputs.fields import slots
from hydroreport.study.inputs.settings import DocumentSettings
from hydroreport.study.inputs.validation import Validator
from hydroreport.values.names import fold
from hydroreport.values.records import Value

if TYPE_CHECKING:
    from hydroreport.document.compose import Proof
    from hydroreport.document.model import Document, Part

_COMPOSING = threading.Lock()
_LATEST: WeakKeyDictionary[Workspace, tuple[tuple[str, bool], "Proof"]] = WeakKeyDictionary()
_PART_STYLE = """
html { zoom: 0.74 }
main > .cover { display: none }
main > section { margin: 1rem; padding: 2rem 2.4rem }
.title-page { margin: 0 0 1.5rem }
"""
_COVER_STYLE = """
html { overflow: hidden }
main { width: 210mm; max-width: none }
main > section.cover { min-height: 297mm; margin: 0; padding: 18mm 22mm; gap: 0; box-shadow: none }
"""


def computed(workspace: Workspace, whole: bool = True) -> Computed:
    """The chapters that have no mistake (none, unless `whole`), and the settings that have none."""
    state = live.results(workspace) if whole else live.current(workspace)
    if (run := state.run) is None:
        raise InputError("l'étude ne peut pas être calculée.", "Corrigez d'abord ses erreurs.")
    grouped: dict[Chapter, list[Case]] = {}
    for section in state.sections if whole else ():
        if case := state.cases.get(section.prefix):
            grouped.setdefault(section.chapter, []).append(case)
    chapters = tuple((c, tuple(grouped[c])) for c in sorted(grouped, key=lambda c: c.order))
    context = replace(run.context, folder=workspace.folder())
    found = Computed(
        workspace.source, DocumentSettings(), run.registry, context, run.water, chapters
    )
    return replace(found, settings=_settings(found), doubts=tuple(state.folder.warnings))


def _settings(study: Computed) -> DocumentSettings:
    def resolve(key: str) -> Value:
        return study.find(key) or Value("…")

    def sound(model: Any, raw: Any, path: tuple[str, ...]) -> dict[str, Any]:
        """The keys of a table that can be read, each on its own."""
        kept = {}
        for key, value in raw.items() if isinstance(raw, dict) else ():
            slot = slots(model).get(fold(key))
            if slot and slot.table:
                kept[key] = sound(slot.table, value, (*path, key))
            elif slot and reader.read(model, {key: value}, path):
                kept[key] = value
        return kept

    reader = Validator(study.source, study.context.folder, study.registry, resolve)
    raw, path = study.source.typed(("document",)), ("document",)
    found = reader.read(DocumentSettings, raw or {}, path)
    found = found or reader.read(DocumentSettings, sound(DocumentSettings, raw, path), path)
    return found or DocumentSettings()


def proof_of(workspace: Workspace, part: str = "") -> "Proof":
    """The current report. The study is computed again for its sensitivity only if that is shown."""
    from hydroreport.document.compose import proof

    with _COMPOSING:
        is_varied = part in ("conclusion", "synthese") and not live.results(workspace).errors
        state = workspace.revision, is_varied
        if workspace not in _LATEST or _LATEST[workspace][0] != state:
            study = computed(workspace)
            _LATEST[workspace] = state, proof(study if is_varied else without_trials(study))
        return _LATEST[workspace][1]


def parts_named(made: "Proof", name: str) -> list["Part"]:
    """The printed parts that have this name: there may be several dedications."""
    target = made.targets.get(f"chap:{name}")
    anchors = "part-dedicace" if name == "dedicace" else None
    return [
        part
        for part in made.document.parts
        if target and (part.anchor == target.anchor or part.anchor.rstrip("0123456789-") == anchors)
    ]


def _page(study: Computed, document: "Document", css: str, hasty: bool = False) -> bytes:
    from hydroreport.render.html import draft_html, write_html

    options = Report(study, 1).options()
    draft = draft_html(document, options) if hasty else None
    head = f"<style>{css}</style>" + '<meta name="brouillon">' * bool(draft)
    page = draft or write_html(document, options)
    return page.replace(b"</head>", f"{head}</head>".encode(), 1)


def part_page(workspace: Workspace, name: str, hasty: bool = False) -> bytes:
    """One part, numbered as in the whole report. If `hasty`, it may have blanks for its charts."""
    made = proof_of(workspace, name)
    cover = replace(made.document.cover, logos=())
    document = replace(made.document, cover=cover, parts=tuple(parts_named(made, name)))
    return _page(made.texts.computed, document, _PART_STYLE, hasty)


def cover_page(workspace: Workspace) -> tuple[bytes, list[Problem]]:
    """The cover, which waits on no calculation, and its mistakes."""
    from hydroreport.document.model import Document
    from hydroreport.document.parts import front
    from hydroreport.document.texts import Texts

    study = computed(workspace, whole=False)
    texts, theme = Texts(study), study.registry.themes[study.settings.theme]
    document = Document(theme.key, front.cover(texts, theme.summary_first), front.style(texts), ())
    return _page(study, document, _COVER_STYLE), texts.problems.found
