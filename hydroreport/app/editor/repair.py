"""A study that does not parse: its text, for the faulty lines to be mended."""

from typing import Any

from hydroreport.app.editor.exchange import Request
from hydroreport.app.editor.state import state
from hydroreport.app.editor.workspace import Workspace
from hydroreport.errors import InputError
from hydroreport.study.rewriting import Original


def _original(workspace: Workspace) -> Original | None:
    """None if the file is missing, or is no text at all."""
    try:
        original = Original(workspace.read(workspace.path.name))
    except InputError:
        return None
    start = original.text[:10_000]
    controls = sum(character < " " and not character.isspace() for character in start)
    return original if controls <= max(len(start) / 50, 5) else None


def _show(request: Request) -> dict[str, Any]:
    workspace, now = request.workspace, state(request.desk)
    original = _original(workspace)
    return {
        "revision": now["revision"],
        "errors": now["syntax"],
        "text": original.text if original else None,
        "restorable": workspace.last_readable is not None,
    }


def _mend(request: Request) -> dict[str, Any]:
    workspace, text = request.workspace, request.text("text").encode(errors="replace").decode()
    if not (original := _original(workspace)):
        raise InputError("ce fichier ne peut pas être corrigé ici.", "Ouvrez une autre étude.")
    files = {workspace.path.name: original.rewritten(text)}
    workspace.change(request.text("revision"), "Correction du fichier", files=files)
    return state(request.desk)


def _restore(request: Request) -> dict[str, Any]:
    workspace = request.workspace
    if workspace.last_readable is None:
        raise InputError("ce fichier n'a pas été lisible depuis son ouverture.", "Corrigez-le.")
    files = {workspace.path.name: workspace.last_readable}
    workspace.change(request.revision, "Retour à la dernière version lisible", files=files)
    return state(request.desk)


ROUTES = {
    "GET /api/reparation": _show,
    "POST /api/reparation": _mend,
    "POST /api/reparation/restaurer": _restore,
}
