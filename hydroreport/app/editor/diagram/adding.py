"""A new works, named without asking."""

from dataclasses import dataclass, field
from typing import Any

from hydroreport.app.editor import live
from hydroreport.app.editor.diagram.system import noun_of
from hydroreport.app.editor.forms import models
from hydroreport.app.editor.forms.mentions import Mentions
from hydroreport.app.editor.forms.naming import Names
from hydroreport.app.editor.plan.model import free_name
from hydroreport.app.editor.plan.notes import noted, noted_places, read_notes
from hydroreport.app.editor.workspace import Workspace
from hydroreport.chapter.declaration import Chapter
from hydroreport.errors import KeyPath
from hydroreport.values.names import fold

NOTE = "schema"


@dataclass(frozen=True)
class Change:
    """One step of the history. With a `question`, the user must agree to it first."""

    label: str
    edits: list[dict[str, Any]]
    question: str = ""
    files: dict[str, bytes | None] = field(default_factory=dict)
    added: KeyPath = ()
    """The path of the section that it adds."""


def new_works(workspace: Workspace, chapter: Chapter, content: dict[str, str]) -> Change:
    """Add a section. A second one needs a name, and so does the first, wherever it is mentioned."""
    found, key, noun = live.current(workspace), chapter.section, noun_of(chapter)
    others = [section for section in found.sections if section.chapter is chapter]
    place, label = models.spelt(workspace.data, (key,)), f"Ajout de « {noun} »"
    if not others:
        return Change(label, [{"op": "set", "path": place, "value": content}], added=(key,))
    taken, stem = {section.name for section in others}, fold(chapter.noun)[:1].upper()
    edits: list[dict[str, Any]] = []
    files: dict[str, bytes | None] = {}
    if found.run and len(others) == 1 and not others[0].name:
        name = free_name(stem, taken)
        mentions = Mentions(Names(found, workspace.builder.registry), found.run, others[0])
        path = models.spelt(workspace.data, (*others[0].path, "nom"))
        edits = [*mentions.renamed(f"{key}.{name}"), {"op": "set", "path": path, "value": name}]
        files = {**mentions.renamed_files(workspace, f"{key}.{name}")}
        files |= _notes_renamed(workspace, key, f"{key}.{name}")
    value = {"nom": free_name(stem, taken), **content}
    edits.append({"op": "insert", "path": [*place, len(others)], "value": value})
    return Change(label, edits, files=files, added=(key, len(others)))


def _notes_renamed(workspace: Workspace, old: str, new: str) -> dict[str, bytes | None]:
    changes: dict[str, Any] = {}
    for subject, note in read_notes(workspace).items():
        kind, _, key = subject.partition(" ")
        if key == old:
            changes |= {subject: None, f"{kind} {new}": note}
    if old in (places := noted_places(workspace, NOTE)):
        changes[NOTE] = {new if key == old else key: place for key, place in places.items()}
    return noted(workspace, changes) if changes else {}
