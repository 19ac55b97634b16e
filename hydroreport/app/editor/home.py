"""What the editor keeps of its user: the recent studies, and the folder that new ones go in."""

import contextlib
import itertools
import json
import os
import re
from collections.abc import Mapping
from pathlib import Path

import platformdirs

from hydroreport.app.editor import paths, saving
from hydroreport.errors import InputError
from hydroreport.pipeline.output import write_atomic
from hydroreport.study.loading import DEFAULT_NAME

_MOST_RECENT = 12
_LONGEST_NAME = 45  # Windows allows 260 characters for a whole path


def studies_folder() -> Path:
    """Where a new study goes, unless its author says."""
    documents = os.environ.get("HYDROREPORT_HOME") or platformdirs.user_documents_dir()
    return Path(documents) / "Études hydroreport"


def _list_file() -> Path:
    usual = platformdirs.user_config_dir("hydroreport", appauthor=False)
    return Path(os.environ.get("HYDROREPORT_HOME") or usual) / "recentes.json"


def recent() -> list[Path]:
    """The studies last opened, the latest first, even those on a drive that is unplugged."""
    try:
        return [Path(name) for name in json.loads(_list_file().read_bytes())]
    except (OSError, ValueError, TypeError):
        return []


def remember(study: Path) -> None:
    """Put a study first among the recent ones."""
    _keep([study, *(other for other in recent() if other != study)])


def forget(study: Path) -> None:
    """Take a study off the list. Its files stay."""
    _keep([other for other in recent() if other != study])


def _keep(studies: list[Path]) -> None:
    with contextlib.suppress(InputError):  # a full disk must not keep a study from opening
        write_atomic(_list_file(), json.dumps(list(map(str, studies[:_MOST_RECENT]))).encode())


def free_folder(parent: Path, name: str) -> Path:
    """A folder named after a study, which does not exist yet."""
    if not parent.is_absolute():
        raise InputError("ce dossier est introuvable.", "Choisissez-en un autre.")
    name = " ".join(re.sub(r"[^\w'’(),-]", " ", name).split())[:_LONGEST_NAME].strip()
    try:
        paths.check_name(name)
    except InputError:
        name = f"Étude {name}".strip()
    names = itertools.chain([name], (f"{name} ({rank})" for rank in itertools.count(2)))
    return next(parent / free for free in names if not os.path.lexists(parent / free))


def create(folder: Path, files: Mapping[str, bytes]) -> Path:
    """Write a whole study in a new folder, and give its file."""
    try:
        folder.mkdir(parents=True)
    except (OSError, ValueError):
        raise InputError(
            f"le dossier « {folder} » n'a pas pu être créé.",
            "Choisissez un autre emplacement, ou libérez de la place sur le disque.",
        ) from None
    study = paths.real_study(folder / DEFAULT_NAME)
    after = {paths.writable(study, name): data for name, data in files.items()}
    try:
        saving.save(study, dict.fromkeys(after), after)
    except InputError:
        with contextlib.suppress(OSError):
            folder.rmdir()
        raise
    return study
