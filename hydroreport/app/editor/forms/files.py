"""The files that a field may name: those of the study's folder, or one that is sent to it."""

import os
from itertools import count
from pathlib import Path, PurePosixPath
from typing import Any

from hydroreport.app.editor import paths
from hydroreport.app.editor.edits import put
from hydroreport.app.editor.exchange import Request
from hydroreport.app.editor.forms import models
from hydroreport.errors import InputError

_MOST_FILES, _MOST_FOLDERS = 500, 200
_COMPANIONS = {".shx", ".dbf", ".prj", ".cpg", ".wld", ".pgw", ".jgw", ".tfw", ".gfw"}


def listing(request: Request) -> list[dict[str, Any]]:
    """The data files of the folder, each with its `name` and its `size` in bytes."""
    base = request.workspace.path.parent
    found: list[dict[str, Any]] = []
    for _, (folder, inner, names) in zip(range(_MOST_FOLDERS), os.walk(base), strict=False):
        inner[:] = sorted(name for name in inner if not name.startswith("."))
        for file in (Path(folder, name) for name in sorted(names) if not name.startswith(".")):
            wanted = file.suffix.lower() in paths.WRITABLE - _COMPANIONS - {".pdf"}
            if wanted and file.is_file() and not file.is_symlink():
                name = file.relative_to(base).as_posix()
                found.append({"name": name, "size": file.stat().st_size})
    return found[:_MOST_FILES]


def upload(request: Request) -> dict[str, Any]:
    """Keep the files of the body, and name the main one in the field at `path`, as one step.

    The query lists their `names` and `sizes`. A layer comes with its companions, which share its
    stem; no file of the folder is replaced, so they may all get another.
    """
    workspace, path = request.workspace, request.path
    slot, sent = models.field_at(workspace.builder.registry, path), _split(request)
    if slot is None:
        raise InputError("cette donnée n'existe pas.", "Rechargez la page.")
    request.require_in_place(path)
    for rank in count(1):
        files = {_numbered(name, rank): data for name, data in sent.items()}
        places = {paths.writable(workspace.path, name): d for name, d in files.items()}
        if all(not file.exists() or file.read_bytes() == data for file, data in places.items()):
            break
    main = min(files, key=lambda name: PurePosixPath(name).suffix.lower() in _COMPANIONS)
    edit = put(models.spelt(workspace.data, path), main)
    workspace.change(request.revision, models.label_of(slot), [edit], files)
    return {"name": main}


def _numbered(name: str, rank: int) -> str:
    file = PurePosixPath(name)
    return name if rank == 1 else f"{file.stem}-{rank}{file.suffix}"


def _split(request: Request) -> dict[str, bytes]:
    names, sizes = (request.query.get(key, "").split("/") for key in ("names", "sizes"))
    is_sound = len(names) == len(sizes) and all(s.isdecimal() and len(s) < 16 for s in sizes)
    if not is_sound or sum(map(int, sizes)) != len(request.body):
        raise InputError("l'envoi est incomplet.", "Choisissez de nouveau le fichier.")
    sent, start = {}, 0
    for name, size in zip(names, map(int, sizes), strict=True):
        paths.check_name(name)
        paths.check_size(name, size)
        sent[name], start = request.body[start : start + size], start + size
    return sent
