"""A new works, named without asking."""

from dataclasses import dataclass, field
from typing import Any

from hydroreport.app.editor import live
from hydroreport.app.editor.diagram.system import noun_of
from hydroreport.app.editor.forms.chapters import addition
from hydroreport.app.editor.plan.model import free_name
from hydroreport.app.editor.workspace import Workspace
from hydroreport.chapter.declaration import Chapter
from hydroreport.errors import KeyPath
from hydroreport.values.names import fold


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
    key, stem = chapter.section, fold(chapter.noun)[:1].upper()
    taken = {s.name for s in live.current(workspace).sections if s.chapter is chapter}
    first = free_name(stem, taken) if "" in taken else ""
    name = free_name(stem, taken) if taken else ""
    edits, files, path = addition(workspace, key, content, name, first)
    return Change(f"Ajout de « {noun_of(chapter)} »", edits, files=files, added=path)
