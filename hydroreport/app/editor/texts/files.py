"""The author's files: texts read and saved, pictures, and what is written in Word."""

import posixpath
import re
import unicodedata
from typing import Any

from hydroreport.app.editor import paths
from hydroreport.app.editor.edits import put
from hydroreport.app.editor.exchange import Request
from hydroreport.app.editor.tables.changes import free_name
from hydroreport.app.editor.texts import settings
from hydroreport.app.editor.texts.arranging import slug
from hydroreport.app.editor.texts.merging import merged
from hydroreport.app.editor.workspace import Conflict, Workspace
from hydroreport.errors import InputError
from hydroreport.study.encoding import decode
from hydroreport.study.rewriting import Original
from hydroreport.values.names import shown

_CONTROLS = re.compile("[\x00-\x08\x0e-\x1f\ud800-\udfff\ufeff]")
_TEXTS = (".md", ".markdown", ".txt")
_PICTURES = (".png", ".jpg", ".jpeg", ".svg")
_MOST_LOGOS = 4
_ATTEMPTS = 3


def content_of(workspace: Workspace, name: str) -> bytes:
    """A file of the study; one that is missing is empty."""
    return workspace.read(name) if workspace.folder().has(name) else b""


def read(request: Request) -> dict[str, Any]:
    """The `text` of the file that the query names."""
    name = request.query.get("fichier", "")
    return {"text": decode(content_of(request.workspace, name), name)}


def _save(request: Request) -> dict[str, Any]:
    """Save a text that was `base` when its author began. Changes made since are kept with it."""
    workspace, name, base = request.workspace, request.text("file"), request.text("base")
    if not name.strip().lower().endswith(_TEXTS):
        raise InputError(f"« {shown(name)} » n'est pas un texte.", "Donnez-lui l'extension .md.")
    if request.text("folder") != str(workspace.path.parent):
        raise Conflict("une autre étude a été ouverte entre-temps.", "Rouvrez la précédente.")
    typed = _CONTROLS.sub("", request.text("text")).replace("\r\n", "\n").replace("\r", "\n")
    paths.check_size(name, len(typed))
    # The text's own base stands in for the page's revision, which any other file may have moved.
    for attempt in range(1, _ATTEMPTS + 1):
        data, revision = content_of(workspace, name), workspace.revision
        found = decode(data, name)
        text, doubled = merged(base, unicodedata.normalize("NFC", typed), found if data else base)
        try:
            if content_of(workspace, name) == data:
                files = {name: Original(data).rewritten(text)}
                workspace.change(revision, "Rédiger un texte", files=files)
                return {"text": text, "doubled": doubled}
        except Conflict:
            if attempt == _ATTEMPTS:
                break
    raise Conflict(
        f"« {shown(name)} » ne cesse de changer.", "Fermez-le dans les autres programmes."
    )


def _picture(request: Request) -> dict[str, Any]:
    """Copy a picture into the study's folder, once it is known to print."""
    from hydroreport.document.images.reader import read_image

    workspace, given = request.workspace, request.query.get("nom", "")
    stem, suffix = posixpath.splitext(given.lower())
    paths.check_size(given, len(request.body))
    if suffix not in _PICTURES:
        raise InputError(f"« {shown(given)} » n'est pas une image PNG, JPEG ou SVG.")
    read_image(request.body, shown(given), workspace.builder.cache)
    stem = slug(stem) or "image"
    name, edits = f"images/{stem}{suffix}", []
    if content_of(workspace, name) != request.body:
        name = free_name(workspace, f"images/{stem}", suffix)
    if "logo" in request.query:
        if len(settings.items(workspace.data, "couverture", "logos")) >= _MOST_LOGOS:
            raise InputError(f"la page de garde tient {_MOST_LOGOS} logos.", "Retirez-en un.")
        edits = [settings.appended(workspace.data, ("couverture", "logos"), name)]
    workspace.change(request.revision, "Ajouter une image", edits, {name: request.body})
    return {"file": name, "label": stem}


def _converted(
    workspace: Workspace, data: bytes, name: str
) -> tuple[str, dict[str, Any], list[str]]:
    """A Word file's text, its pictures by their new names, and what could not be taken."""
    from hydroreport.document.docx.converter import convert

    stem = slug(posixpath.splitext(posixpath.basename(name))[0]) or "texte"
    done = convert(data, workspace.builder.cache, free_name(workspace, f"images/{stem}", ""))
    return done.markdown, dict(done.images), [f"{cause}. {fix}" for cause, fix in done.warnings]


def _take(request: Request) -> dict[str, Any]:
    """The text of a dropped file, to insert in another."""
    workspace, name = request.workspace, request.query.get("nom", "")
    paths.check_size(name, len(request.body))
    if not name.lower().endswith((".docx", ".doc")):
        return {"text": decode(request.body, shown(name)), "notes": []}
    text, pictures, notes = _converted(workspace, request.body, name)
    workspace.change(request.revision, "Ajouter les images d'un texte", files=pictures)
    return {"text": text, "notes": notes}


def from_word(workspace: Workspace, file: str, path: settings.Path) -> tuple[Any, list[str]]:
    """What makes a Word file a text that is written here. The Word file stays."""
    text, pictures, notes = _converted(workspace, workspace.read(file), file)
    name = free_name(
        workspace, f"textes/{slug(posixpath.basename(file).rpartition('.')[0])}", ".md"
    )
    return ([put(path, name)], {name: text.encode(), **pictures}), notes


ROUTES = {
    "GET /api/textes/lire": read,
    "POST /api/textes/enregistrer": _save,
    "POST /api/textes/image": _picture,
    "POST /api/textes/reprendre": _take,
}
