"""The study's folder: the only way for a study to read a file."""

import hashlib
import os
import re
import stat
import sys
import unicodedata
from collections.abc import Callable
from pathlib import Path

from hydroreport.errors import InputError, Problem
from hydroreport.study import limits
from hydroreport.study.encoding import decode
from hydroreport.study.file_records import FileRecord
from hydroreport.values.names import nearest, shown

# What TOML makes of the backslash in "donnees\topo.csv".
_SEPARATORS = str.maketrans(
    {"\\": "/", "\t": "/t", "\n": "/n", "\r": "/r", "\b": "/b", "\f": "/f", "\x1b": "/e"}
)
_URL = re.compile(r"[A-Za-z][A-Za-z0-9+.-]+:(//|/)|(data|file|https?|ftp):", re.IGNORECASE)
_DRIVE = re.compile(r"[A-Za-z]:")
_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d|conin\$|conout\$) *(\..*)?", re.IGNORECASE)
_LONGEST_PATH = 1000
_COPY_IT = "Copiez le fichier dans le dossier de l'étude et donnez son chemin relatif"


class Folder:
    """The files of a study. Names are relative to `base`; nothing outside `root` is read."""

    def __init__(
        self,
        base: Path,
        root: Path | None = None,
        on_warning: Callable[[Problem], None] | None = None,
    ) -> None:
        self._on_warning = on_warning
        self.warnings: list[Problem] = []
        """Every doubt about a file that was read all the same."""
        self.base = Path(os.path.realpath(base))
        self.root = self.base if root is None else Path(os.path.realpath(root))
        self.files: dict[str, bytes] = {}
        """Every file read so far, by its POSIX path relative to `base`."""
        self.excerpts: dict[str, tuple[str, Callable[[], bytes]]] = {}
        self.records: list[FileRecord] = []
        """What was taken from each data file, in the order of reading."""
        self.wanted: set[Path] = set()
        """Every allowed path that was asked for, even if it is missing."""

    def resolve(self, name: str) -> Path:
        """The real path of an existing, ordinary, allowed file."""
        return self._find(name)[1]

    def has(self, name: str) -> bool:
        """Whether a file is there, however large."""
        try:
            self._find(name, sys.maxsize)
        except InputError:
            return False
        return True

    def attach_excerpt(self, name: str, suffix: str, write: Callable[[], bytes]) -> None:
        """Have the PDF carry what `write` gives, under a `suffix`, in place of a large file."""
        self.excerpts[self._find(name, limits.MAX_TOTAL_BYTES)[0]] = suffix, write

    def read_bytes(self, name: str, *, limit: int | None = None) -> bytes:
        """The content of a file of at most `limit` bytes, the same each time it is asked for."""
        key, path = self._find(name, limit)
        if key not in self.files:
            try:
                with path.open("rb") as file:
                    data = file.read(path.stat().st_size)
            except OSError:
                raise _unreadable(name) from None
            if len(data) + sum(map(len, self.files.values())) > limits.MAX_TOTAL_BYTES:
                raise InputError(
                    f"avec « {shown(name)} », les fichiers de l'étude dépassent la limite de "
                    f"{limits.MAX_TOTAL_BYTES // limits.MEGABYTE} Mo au total.",
                    "Réduisez les images et les tableaux les plus lourds.",
                )
            self.files[key] = data
        return self.files[key]

    def read_text(self, name: str) -> str:
        """The text of a file, whatever its encoding and line ends."""
        return decode(self.read_bytes(name), name)

    def digests(self) -> dict[str, str]:
        """The digest of each file read so far, to keep with what was made from them."""
        return {name: hashlib.sha256(content).hexdigest() for name, content in self.files.items()}

    def still_has(self, digests: dict[str, str]) -> bool:
        """Whether those files are all there, and unchanged."""
        try:
            return all(
                hashlib.sha256(self.read_bytes(name)).hexdigest() == digest
                for name, digest in digests.items()
            )
        except InputError:
            return False

    def warn(
        self, cause: str, fix: str = "", *, file: str = "", line: int | None = None, key: str = ""
    ) -> None:
        """Tell the user, once, that a `file` may not have been read as it was meant."""
        problem = Problem(cause, fix, key, file, line)
        if problem not in self.warnings:
            self.warnings.append(problem)
            if self._on_warning:
                self._on_warning(problem)

    def record(self, record: FileRecord) -> None:
        """Say what was taken from a file, for `calc` and the annex. A repeat is kept once."""
        if record not in self.records:
            self.records.append(record)

    def _find(self, name: str, limit: int | None = None) -> tuple[str, Path]:
        """The key of a file in `files`, and its real path."""
        typed = Path(os.path.normpath(self.base / portable(name)))
        try:
            path = self._confine(typed, name)
            self.wanted.add(path)
            if not path.exists():
                path = self._confine(self._respell(path, name), name)
                self.wanted.add(path)
            _check_ordinary(path.stat(), name, limit or limits.MAX_FILE_BYTES)
        except (OSError, UnicodeError):
            raise _unreadable(name) from None
        # A link keeps the name it was asked by, so that the study finds it again once attached.
        known = typed if self._allows(typed) else path
        return Path(os.path.relpath(known, self.base)).as_posix(), path

    def _allows(self, path: Path) -> bool:
        return path.is_relative_to(self.root) or path.is_relative_to(self.base)

    def _confine(self, path: Path, name: str) -> Path:
        # Another drive or share is refused before the system is asked anything about it.
        real = Path(os.path.realpath(path)) if path.drive == self.base.drive else path
        if not self._allows(real):
            link = " (par un lien symbolique)" if self._allows(path) else ""
            raise InputError(
                f"« {shown(name, 200)} » est hors du dossier de l'étude{link}.",
                f"{_COPY_IT}, ou élargissez le dossier permis avec --root.",
            )
        return real

    def _respell(self, path: Path, name: str) -> Path:
        """Find a file as Windows or macOS would, whatever the case and the coding of accents."""
        found = self.root if path.is_relative_to(self.root) else self.base
        parts = path.relative_to(found).parts
        for index, part in enumerate(parts):
            entries = sorted(entry.name for entry in found.iterdir()) if found.is_dir() else []
            same = [part] if part in entries else [e for e in entries if _key(e) == _key(part)]
            if len(same) != 1:
                fix = "Vérifiez le chemin : il part du dossier du fichier de l'étude."
                if close := nearest(part, entries):
                    offer = os.path.relpath(found.joinpath(close, *parts[index + 1 :]), self.base)
                    fix = f"Vouliez-vous dire « {shown(Path(offer).as_posix(), 200)} » ?"
                raise InputError(f"le fichier « {shown(name, 200)} » est introuvable.", fix)
            found = self._confine(found / same[0], name)
        return found


def _key(name: str) -> str:
    return unicodedata.normalize("NFC", name).casefold()


def portable(name: str) -> str:
    """A name with forward slashes; refuses those that are no local file on every system."""
    text = name.translate(_SEPARATORS).strip()
    if not text or len(text) > _LONGEST_PATH or "\0" in text:
        raise InputError(f"« {shown(name)} » n'est pas un nom de fichier.", f"{_COPY_IT}.")
    if _URL.match(text) or text.startswith("//"):
        raise InputError(
            f"« {shown(name, 200)} » est une adresse, hors du dossier de l'étude : "
            "une étude n'ouvre aucune connexion réseau.",
            f"{_COPY_IT}.",
        )
    if _DRIVE.match(text) and not Path(text).is_absolute():
        raise InputError(f"« {shown(name, 200)} » est hors du dossier de l'étude.", f"{_COPY_IT}.")
    if os.name == "nt" and (":" in text[2:] or any(map(_DEVICE.fullmatch, text.split("/")))):
        raise InputError(f"« {shown(name)} » n'est pas un fichier ordinaire.", f"{_COPY_IT}.")
    return text


def _check_ordinary(status: os.stat_result, name: str, limit: int) -> None:
    if not stat.S_ISREG(status.st_mode):
        kind = "un dossier" if stat.S_ISDIR(status.st_mode) else "un fichier spécial"
        raise InputError(f"« {shown(name)} » est {kind}.", "Donnez le nom d'un fichier ordinaire.")
    if status.st_size > limit:
        raise InputError(
            f"le fichier « {shown(name)} » est trop gros : il dépasse la limite de "
            f"{limit // limits.MEGABYTE} Mo.",
            "Réduisez l'image, ou ne gardez que les lignes et les colonnes utiles du tableau.",
        )


def _unreadable(name: str) -> InputError:
    return InputError(
        f"le fichier « {shown(name, 200)} » ne peut pas être lu.",
        "Fermez-le dans les autres programmes, puis vérifiez son nom et vos droits de lecture.",
    )
