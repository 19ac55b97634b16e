"""Write several files of a study as one: all of them change, or none does.

Everything that needs room on the disk is written first, under other names: the new contents, copies
of the old ones, and a journal. Only renames follow. If one fails, or if the journal is still there
when the study is next opened, the copies are put back.
"""

import contextlib
import errno
import hashlib
import json
import os
import secrets
import stat
import time
from collections.abc import Iterator, Mapping
from pathlib import Path

from hydroreport.app.editor import paths
from hydroreport.errors import InputError
from hydroreport.pipeline.output import DISK_FULL, patiently

Contents = Mapping[Path, bytes | None]
"""What each file holds; None for one that does not exist."""

_PREFIX = ".hydroreport-"
_ABANDONED = 600  # seconds after which a draft has no writer left


class Conflict(InputError):
    """A write that would replace what its author has not seen."""


def content(path: Path) -> bytes | None:
    """What a file holds now."""
    with _explained(path):
        return path.read_bytes() if path.is_file() else None


def save(study: Path, before: Contents, after: Contents) -> None:
    """Give each file its content `after`, provided that all still have theirs `before`."""
    stem = study.with_name(_PREFIX + secrets.token_hex(6))
    journal, order = stem.with_suffix(".journal"), sorted(after, key=lambda path: path == study)
    try:
        for rank, path in enumerate(order):
            with _explained(path):
                _stage(path, after[path], stem.with_suffix(f".{rank}.new"))
                if len(order) > 1:
                    _stage(path, before[path], stem.with_suffix(f".{rank}.old"))
        if len(order) > 1:
            names = [path.relative_to(study.parent).as_posix() for path in order]
            states = [[_digest(before[path]), _digest(after[path])] for path in order]
            with _explained(study):
                _write(journal, json.dumps(dict(zip(names, states, strict=True))).encode())
        for path in order:  # as late as can be
            if Path(os.path.realpath(path)) != path or content(path) != before[path]:
                raise Conflict(
                    f"« {path.name} » a été modifié entre-temps par un autre programme : "
                    "l'éditeur ne l'écrase pas.",
                    "Faites ce changement vous-même, sur la nouvelle version.",
                )
        for rank, path in enumerate(order):
            with _explained(path):
                _put(path, None if after[path] is None else stem.with_suffix(f".{rank}.new"))
        with _explained(study):
            patiently(lambda: journal.unlink(missing_ok=True))
    finally:
        _settle(study, stem)


def recover(study: Path) -> None:
    """Take back a save that a crash left half done, and clear its drafts away."""
    with contextlib.suppress(OSError):
        for draft in sorted(study.parent.glob(f"{_PREFIX}{'[0-9a-f]' * 12}.*")):
            with contextlib.suppress(OSError):
                if draft.suffix == ".journal" or time.time() - draft.stat().st_mtime > _ABANDONED:
                    _settle(study, draft.with_name(draft.name[: len(_PREFIX) + 12]))


def _settle(study: Path, stem: Path) -> None:
    """Undo what a journal lists, then remove its drafts. They stay if that cannot be done yet."""
    with contextlib.suppress(OSError, InputError):
        files = _listed(study, stem.with_suffix(".journal"))
        found = {path: _digest(content(path)) for path in files}
        written = [path for path, (old, new) in files.items() if found[path] == new != old]
        if written and any(found[path] not in states for path, states in files.items()):
            return  # worked on since: what is there now is its author's
        for rank, path in enumerate(files):
            if path in written:
                copy, old = stem.with_suffix(f".{rank}.old"), files[path][0]
                if not copy.is_symlink() and _digest(content(copy)) == old:
                    _put(path, copy if old else None)
        for draft in stem.parent.glob(f"{stem.name}.*"):
            draft.unlink()


def _listed(study: Path, journal: Path) -> dict[Path, tuple[str, str]]:
    """A journal may be cut short, or come with a stranger's folder."""
    try:
        listed = json.loads(content(journal) or b"{}").items()
        return {paths.writable(study, name): (old, new) for name, (old, new) in listed}
    except (ValueError, TypeError, AttributeError, RecursionError):
        return {}


def _digest(data: bytes | None) -> str:
    return "" if data is None else hashlib.sha256(data).hexdigest()


def _stage(path: Path, data: bytes | None, draft: Path) -> None:
    mode = stat.S_IMODE(path.stat().st_mode) if path.exists() else None
    if mode is not None and not mode & stat.S_IWUSR:
        raise PermissionError(errno.EACCES, "read-only")
    if data is not None:
        _write(draft, data)
        if mode is not None:
            with contextlib.suppress(OSError):  # a USB stick has no modes
                draft.chmod(mode)


def _write(draft: Path, data: bytes) -> None:
    with draft.open("xb") as file:
        file.write(data)
        file.flush()
        os.fsync(file.fileno())


def _put(path: Path, draft: Path | None) -> None:
    if draft is None:
        patiently(lambda: path.unlink(missing_ok=True))
    else:
        path.parent.mkdir(parents=True, exist_ok=True)
        patiently(lambda: draft.replace(path))


@contextlib.contextmanager
def _explained(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        if error.errno in DISK_FULL:
            cause, fix = "le disque est plein", "Libérez de la place"
        elif isinstance(error, PermissionError) or error.errno in (errno.EBUSY, errno.EROFS):
            cause = "il est ouvert dans un autre programme, comme Excel, ou protégé en écriture"
            fix = "Fermez-le ou ôtez sa protection"
        else:
            cause, fix = "son dossier est inaccessible", "Vérifiez que le disque est bien branché"
        raise InputError(
            f"« {path.name} » n'a pas pu être enregistré : {cause}.",
            f"{fix}, puis recommencez. L'étude est restée telle qu'elle était.",
        ) from None
