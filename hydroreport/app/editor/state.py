"""The routes on which every screen relies: the state of the study, edits, undo and redo."""

import time
from typing import Any

from hydroreport.app.editor import paths
from hydroreport.app.editor.desk import Desk
from hydroreport.app.editor.exchange import Request, Response, described, unreadable
from hydroreport.errors import StudyError
from hydroreport.study.toml.edit.operations import path_of

_POLL_TIMEOUT = 20  # seconds for which a page waits for the next revision
_PAUSE = 0.2  # seconds between two looks at the files


def state(desk: Desk) -> dict[str, Any]:
    """What the frame of the page shows."""
    workspace = desk.workspace
    if workspace is None:
        nothing = dict.fromkeys(("study", "undo", "redo"))
        return {"revision": "0", **nothing, "outside": False, "syntax": []}
    revision, path, syntax = workspace.revision, workspace.path, []
    try:
        title = workspace.source.typed(("document", "titre"))
    except StudyError as error:
        title, syntax = None, described(error)
    name = title if isinstance(title, str) and title.strip() else paths.name_of(path)
    undo, redo = workspace.labels
    return {
        "revision": revision,
        "study": {"name": name, "file": path.name, "folder": str(path.parent)},
        "undo": undo,
        "redo": redo,
        "outside": workspace.outside,
        "syntax": syntax,
    }


def _poll(request: Request) -> dict[str, Any]:
    desk, known, end = request.desk, request.query.get("revision"), time.monotonic() + _POLL_TIMEOUT
    while time.monotonic() < end and not desk.closed.is_set():
        workspace = desk.workspace
        if known != (workspace.revision if workspace else "0"):
            break
        if workspace:
            workspace.wait(known, _PAUSE)
        else:
            desk.closed.wait(_PAUSE)
    return state(desk)


def _modify(request: Request) -> dict[str, Any]:
    edits = request.json.get("edits")
    if not isinstance(edits, list):
        raise unreadable()
    for edit in edits:
        request.require_in_place(path_of(edit))
    request.workspace.change(request.revision, request.text("label", "Modification"), edits)
    return state(request.desk)


def _undo(request: Request) -> dict[str, Any]:
    request.workspace.undo(request.revision)
    return state(request.desk)


def _redo(request: Request) -> dict[str, Any]:
    request.workspace.redo(request.revision)
    return state(request.desk)


def _file(request: Request) -> Response:
    name = request.query.get("nom", "")
    return Response.of_file(name, request.workspace.read(name))


ROUTES = {
    "GET /api/etat": _poll,
    "GET /api/fichier": _file,
    "POST /api/modifier": _modify,
    "POST /api/annuler": _undo,
    "POST /api/retablir": _redo,
}
