"""Write a result so that no failure can lose the previous one, or an input."""

import contextlib
import errno
import os
import secrets
import stat
import time
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path

from hydroreport.errors import InputError

_RETRIES = (0.05, 0.1, 0.2, 0.4)
"""Seconds to wait while Windows lets an antivirus or another build hold the file."""
DISK_FULL = (errno.ENOSPC, errno.EFBIG, getattr(errno, "EDQUOT", errno.ENOSPC))


def write_atomic(path: Path, data: bytes, inputs: Iterable[Path] = ()) -> None:
    """Replace `path` by `data` in one step, or leave it as it was. Missing folders are made.

    A symbolic link at `path` is replaced, not followed: it may come from a stranger's folder.
    """
    # The name is this writer's own, so that two builds never share a draft.
    draft = path.parent / f".{path.name[:40]}.{secrets.token_hex(6)}.tmp"
    try:
        _check_target(path, inputs)
        path.parent.mkdir(parents=True, exist_ok=True)
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if path.is_file() and not path.is_symlink():
            draft.chmod(stat.S_IMODE(path.stat().st_mode) | stat.S_IWUSR)
        patiently(lambda: draft.replace(path))
    except OSError as error:
        raise _explained(error, path) from None
    finally:
        with contextlib.suppress(OSError):
            draft.unlink()


def write_new(folder: Path, files: Mapping[str, bytes]) -> None:
    """Write `files` under `folder`, unless one of them is already there."""
    if taken := [name for name in files if os.path.lexists(folder / name)]:
        raise InputError(
            f"« {folder / taken[0]} » existe déjà : rien n'a été écrit.",
            "Choisissez un autre dossier.",
        )
    for name, content in files.items():
        write_atomic(folder / name, content)


def _check_target(path: Path, inputs: Iterable[Path]) -> None:
    if not path.exists():
        return
    if not path.is_file():
        kind = "un dossier" if path.is_dir() else "un fichier spécial"
        raise InputError(f"la sortie « {path} » est {kind}.", "Donnez un nom de fichier avec -o.")
    if any(source.exists() and path.samefile(source) for source in inputs):
        raise InputError(
            f"« {path} » est un fichier d'entrée de l'étude : il ne sera pas écrasé.",
            "Choisissez un autre nom de sortie avec -o.",
        )


def patiently(action: Callable[[], object]) -> None:
    """Rename or remove a file, waiting a moment if another program holds it."""
    for delay in _RETRIES:
        try:
            action()
        except PermissionError:
            time.sleep(delay)
        else:
            return
    action()


def _explained(error: OSError, path: Path) -> InputError:
    if error.errno in DISK_FULL:
        cause, fix = "le disque est plein", "Libérez de la place"
    elif isinstance(error, PermissionError) or error.errno in (errno.EBUSY, errno.EROFS):
        cause = "il est ouvert dans un autre programme, ou protégé en écriture"
        fix = "Fermez-le (lecteur PDF, Word, Excel) et relancez"
    else:
        cause = f"son chemin est inutilisable ({errno.errorcode.get(error.errno or 0, 'E/S')})"
        fix = "Vérifiez le nom du fichier et du dossier"
    kept = " La version précédente est intacte." if os.path.isfile(path) else ""  # noqa: PTH113
    return InputError(
        f"impossible d'écrire « {path} » : {cause}.{kept}",
        f"{fix}, ou choisissez une autre sortie avec -o.",
    )
