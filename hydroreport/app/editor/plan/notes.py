"""What the drawings remember beside the study: positions on screen, and the layer under a plan.

No calculation reads this file, so losing it changes no result.
"""

import json
import math
from typing import Any

from hydroreport.app.editor.workspace import Workspace
from hydroreport.errors import InputError

XY = tuple[float, float]


def _name(workspace: Workspace) -> str:
    return f"{workspace.path.stem.strip('. ')}.dessins.json"


def read_notes(workspace: Workspace) -> dict[str, Any]:
    """Every note by its subject; none if the file is absent or damaged."""
    try:
        notes = json.loads(workspace.read(_name(workspace)))
    except (InputError, ValueError, RecursionError):
        return {}
    return notes if isinstance(notes, dict) else {}


def noted(workspace: Workspace, changes: dict[str, Any]) -> dict[str, bytes | None]:
    """The `files` of a change that sets these notes. An empty one is removed."""
    notes = {key: note for key, note in (read_notes(workspace) | changes).items() if note}
    lines = (f"  {json.dumps(k)}: {json.dumps(v, ensure_ascii=False)}" for k, v in notes.items())
    text = "{\n" + ",\n".join(lines) + "\n}\n"
    return {_name(workspace): text.encode() if notes else None}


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
