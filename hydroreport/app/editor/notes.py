"""What the drawings remember beside the study: positions, layers, and measured lengths.

No calculation reads this file, so losing it changes no result.
"""

import json
import math
from pathlib import Path
from typing import Any

from hydroreport.app.editor.edits import Files
from hydroreport.app.editor.workspace import Workspace
from hydroreport.errors import InputError

XY = tuple[float, float]
DIAGRAM = "schema"
"""The subject of the boxes' positions. The others are a word and a section, as "croquis reseau"."""


def _name(study: Path) -> str:
    return f"{study.stem.strip('. ')}.dessins.json"


def read_notes(workspace: Workspace) -> dict[str, Any]:
    """Every note by its subject; none if the file is absent or damaged."""
    try:
        notes = json.loads(workspace.read(_name(workspace.path)))
    except (InputError, ValueError, RecursionError):
        return {}
    return notes if isinstance(notes, dict) else {}


def noted(workspace: Workspace, changes: dict[str, Any]) -> Files:
    """The `files` of a change that sets these notes. An empty one is removed."""
    return notes_file(workspace.path, read_notes(workspace) | changes)


def notes_file(study: Path, notes: dict[str, Any]) -> Files:
    """The file that holds these notes and no others."""
    notes = {key: note for key, note in notes.items() if note}
    lines = (f"  {json.dumps(k)}: {json.dumps(v, ensure_ascii=False)}" for k, v in notes.items())
    text = "{\n" + ",\n".join(lines) + "\n}\n"
    return {_name(study): text.encode(errors="replace") if notes else None}


def renamed(workspace: Workspace, old: str, new: str) -> Files:
    """The `files` of a change in which the notes follow a section to another prefix."""

    def followed(key: str) -> str:
        return new + key[len(old) :] if key == old or key.startswith(f"{old}.") else key

    changes: dict[str, Any] = {}
    for subject, note in read_notes(workspace).items():
        kind, _, key = subject.partition(" ")
        if key == old != new:
            changes |= {subject: None, f"{kind} {new}": note}
    if old in (places := noted_places(workspace, DIAGRAM)):
        changes[DIAGRAM] = {followed(key): place for key, place in places.items()}
    return noted(workspace, changes) if changes else {}


def measured_note(prefix: str) -> str:
    """The subject of the lengths, by pipe, that were measured on a plan and not typed."""
    return f"mesures {prefix}"


def place_of(value: Any) -> XY | None:
    """The x and y that a value holds, if it is a pair of ordinary numbers."""
    match value:
        case [int() | float() as x, int() | float() as y] if max(abs(x), abs(y)) < 1e9:
            return None if math.isnan(x + y) else (x, y)
    return None


def noted_places(workspace: Workspace, subject: str) -> dict[str, XY]:
    """The positions that a note holds, by name."""
    note = read_notes(workspace).get(subject)
    pairs = note.items() if isinstance(note, dict) else ()
    return {name: place for name, value in pairs if (place := place_of(value))}
