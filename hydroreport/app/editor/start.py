"""The welcome screen: recent studies, the examples, the folders of the disk, and leaving."""

import os
import stat
import string
import subprocess
import sys
import threading
from pathlib import Path
from typing import Any

import platformdirs

import hydroreport_templates
from hydroreport.app.editor import home, paths
from hydroreport.app.editor.exchange import Request
from hydroreport.app.editor.state import state
from hydroreport.errors import InputError, StudyError
from hydroreport.study import limits
from hydroreport.study.loading import DEFAULT_NAME, read_source
from hydroreport.values.names import fold

_TEMPLATES = Path(hydroreport_templates.__file__).parent
EXAMPLES = {
    "ville-complete": ("Petite ville", "Du climat au devis : pompage, bélier, réseau et plans"),
    "village-solaire": ("Village solaire", "Forage, pompe solaire, château d'eau, prix de l'eau"),
    "village-gravitaire": ("Village de montagne", "Source, brise-charge et bornes-fontaines"),
    "quatre-localites": ("Quatre localités", "Deux captages, deux réservoirs et des variantes"),
    "hassi-khalifa": ("Hassi Khalifa", "Un mémoire rédigé, avec ses textes et ses résumés"),
    "frenda": ("Transfert de Frenda", "Diamètre économique et formules de perte de charge"),
    "reseau-maille": ("Réseau maillé", "Dimensionnement, incendie et simulation d'une journée"),
    "reseau-ramifie": ("Réseau ramifié", "La distribution d'un village, tronçon par tronçon"),
    "conduite-forcee": ("Conduite forcée", "La note de calcul d'une petite centrale"),
}
_MOST_ENTRIES = 1000
_FAREWELL = 0.3  # seconds for the last answer to leave


def examples_folder() -> Path:
    """The wheel carries a copy of the checkout's `projects`."""
    shipped = _TEMPLATES / "examples"
    return shipped if shipped.is_dir() else _TEMPLATES.parent.parent / "projects"


def _welcome(request: Request) -> dict[str, Any]:
    return {
        "recent": [found for study in home.recent() if (found := _summary(study))],
        "examples": [{"key": k, "label": v[0], "summary": v[1]} for k, v in EXAMPLES.items()],
    }


def _summary(study: Path) -> dict[str, Any] | None:
    try:
        status = study.stat()
    except (OSError, ValueError):
        return None
    try:
        is_small = status.st_size < limits.MEGABYTE
        title = read_source(study).typed(("document", "titre")) if is_small else None
    except StudyError:
        title = None
    title = title if isinstance(title, str) else ""
    return {
        "path": str(study),
        "name": paths.name_of(study),
        "title": title,
        "changed": status.st_mtime,
    }


def _open(request: Request) -> dict[str, Any]:
    study = Path(request.text("path"))
    if not (study.is_absolute() and os.path.isfile(study)):  # noqa: PTH113
        raise InputError("cette étude est introuvable.", "Elle a peut-être été déplacée.")
    request.desk.open(study)
    return state(request.desk)


def _forget(request: Request) -> dict[str, Any]:
    home.forget(Path(request.text("path")))
    return _welcome(request)


def _copy_example(request: Request) -> dict[str, Any]:
    if (key := request.text("key")) not in EXAMPLES:
        raise InputError("cet exemple n'existe pas.", "Rechargez la page.")
    source = examples_folder() / key
    files = {
        path.relative_to(source).as_posix(): path.read_bytes()
        for path in sorted(source.rglob("[!.]*"))
        # A checkout may also hold the reports that were built there.
        if path.name == DEFAULT_NAME
        or (path.suffix in paths.WRITABLE and not path.name.startswith("etude."))
    }
    folder = home.free_folder(home.studies_folder(), f"Exemple - {EXAMPLES[key][0]}")
    request.desk.open(home.create(folder, files))
    return state(request.desk)


def _browse(request: Request) -> dict[str, Any]:
    """A folder's sub-folders and studies. No other file is named."""
    folder = Path(request.query.get("dossier") or home.studies_folder())
    if not folder.is_absolute():
        raise InputError("ce dossier est introuvable.", "Choisissez-en un autre.")
    folder = next((f for f in (folder, *folder.parents) if os.path.isdir(f)), folder)  # noqa: PTH112
    try:
        with os.scandir(folder) as listing:
            entries = [found for entry in listing if (found := _entry(entry))]
    except (OSError, ValueError):
        raise InputError("ce dossier ne peut pas être lu.", "Choisissez-en un autre.") from None
    entries.sort(key=lambda entry: (entry["kind"] != "study", fold(entry["name"])))
    trail = [*reversed(folder.parents), folder]
    return {
        "trail": [{"name": step.name or str(step), "path": str(step)} for step in trail],
        "entries": entries[:_MOST_ENTRIES],
        "more": len(entries) > _MOST_ENTRIES,
        "places": [{"name": name, "path": path} for path, name in _places().items()],
    }


def _entry(entry: os.DirEntry[str]) -> dict[str, str] | None:
    try:
        flags = getattr(entry.stat(), "st_file_attributes", 0)
        if entry.name.startswith(".") or flags & stat.FILE_ATTRIBUTE_HIDDEN:
            return None
        if entry.is_dir():
            holds = os.path.isfile(Path(entry.path, DEFAULT_NAME))  # noqa: PTH113
            return {
                "name": entry.name,
                "path": entry.path,
                "kind": "project" if holds else "folder",
            }
    except OSError:
        return None
    is_study = entry.name.lower().endswith((".toml", ".toml.txt"))
    return {"name": entry.name, "path": entry.path, "kind": "study"} if is_study else None


def _places() -> dict[str, str]:
    places = {
        str(home.studies_folder()): "Mes études",
        platformdirs.user_documents_dir(): "Documents",
        platformdirs.user_desktop_dir(): "Bureau",
        platformdirs.user_downloads_dir(): "Téléchargements",
        str(Path.home()): "Dossier personnel",
    }
    if sys.platform == "win32":
        places |= {f"{letter}:\\": f"Disque {letter}:" for letter in string.ascii_uppercase[2:]}
    else:
        places |= dict.fromkeys(("/Volumes", "/media"), "Disques") | {"/": "Ordinateur"}
    return {path: name for path, name in places.items() if os.path.isdir(path)}  # noqa: PTH112


def _examine(request: Request) -> dict[str, Any]:
    command = [sys.executable, "-P", "-X", "utf8", "-m", "hydroreport", "doctor"]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace")
    return {"works": done.returncode == 0, "text": (done.stdout or done.stderr).strip()}


def _quit(request: Request) -> dict[str, Any]:
    threading.Timer(_FAREWELL, request.desk.closed.set).start()
    return {}


ROUTES = {
    "GET /api/accueil": _welcome,
    "GET /api/dossier": _browse,
    "GET /api/installation": _examine,
    "POST /api/ouvrir": _open,
    "POST /api/oublier": _forget,
    "POST /api/exemple": _copy_example,
    "POST /api/quitter": _quit,
}
