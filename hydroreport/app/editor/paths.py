"""Which files the editor may write: data of known kinds, inside the study's folder."""

import os
import re
import unicodedata
from pathlib import Path

from hydroreport.errors import InputError
from hydroreport.study import limits
from hydroreport.study.folder import portable
from hydroreport.study.loading import DEFAULT_NAME
from hydroreport.values.names import shown

_KINDS = (
    ".csv .tsv .txt .dat .xls .xlsx .xlsm .ods .inp",
    ".md .markdown .bib .docx .css .pdf",
    ".png .jpg .jpeg .gif .webp .svg .bmp .tif .tiff",
    ".geojson .json .kml .kmz .gpx .gpkg .dxf .shp .shx .dbf .prj .cpg .zip",
    ".asc .hgt .xyz .wld .pgw .jgw .tfw .gfw .pngw .jpgw .tifw",
)
WRITABLE = frozenset(" ".join(_KINDS).split())
"""What a study reads. A list of what is allowed, since that of what Windows runs has no end."""
_DEVICE = re.compile(r"(con|prn|aux|nul|(com|lpt)[\d¹²³]|conin\$|conout\$) *(\..*)?", re.IGNORECASE)
_FORBIDDEN = re.compile(r'[<>:"|?*/\\\x00-\x1f\x7f\u202a-\u202e\u2066-\u2069\ud800-\udfff]')
_LONGEST_NAME = 200  # bytes


def check_name(name: str) -> None:
    """Refuse a name of a file or folder that would not be the same ordinary one on Windows."""
    if (
        not name
        or name[0] in ". "
        or name[-1] in ". "
        or _FORBIDDEN.search(name)
        or _DEVICE.fullmatch(name)
        or len(name.encode()) > _LONGEST_NAME
    ):
        raise InputError(
            f"« {shown(name)} » ne peut pas servir de nom à un fichier ou à un dossier.",
            'Choisissez un nom court, sans point au début ni à la fin, et sans < > : " / \\ | ? *',
        )


def real_study(path: Path) -> Path:
    """The real path of a study that may be edited."""
    real = Path(os.path.realpath(path))
    if real.parent != Path(os.path.realpath(path.parent)):
        cause = f"« {shown(path.name)} » est un lien vers un fichier d'un autre dossier."
        raise InputError(cause, "Ouvrez ce fichier lui-même.")
    if real.suffix.lower() not in (".toml", ".txt"):  # Notepad adds .txt
        cause = f"« {shown(real.name)} » n'est pas le fichier d'une étude."
        raise InputError(cause, "Son nom doit finir par .toml, comme etude.toml.")
    return real


def name_of(study: Path) -> str:
    """What its user calls a study: its folder, unless the file has a name of its own."""
    return study.parent.name if study.name == DEFAULT_NAME and study.parent.name else study.stem


def check_size(name: str, size: int) -> None:
    """Refuse a file that the study could not read."""
    is_terrain = name.lower().endswith((".tif", ".tiff", ".asc", ".hgt"))
    limit = limits.MAX_TERRAIN_BYTES if is_terrain else limits.MAX_FILE_BYTES
    if size > limit:
        raise InputError(
            f"« {shown(name)} » dépasse la limite de {limit // limits.MEGABYTE} Mo.",
            "Réduisez l'image, ou ne gardez que les lignes et les colonnes utiles du tableau.",
        )


def writable(study: Path, name: str) -> Path:
    """The real path at which `name` may be written, for a study given by its own."""
    if name == study.name:
        return study
    base = study.parent
    parts = [part for part in portable(name).split("/") if part != "."]
    if not parts or not parts[0] or ".." in parts:
        raise _outside(name)
    path = base
    for part in filter(None, parts):
        check_name(part)
        path = Path(os.path.realpath(path / _as_spelt(path, part)))
        if not path.is_relative_to(base):
            raise _outside(name)
    for part in path.relative_to(base).parts:  # a link or a short name may hide the real ones
        check_name(part)
    if path.suffix.lower() not in WRITABLE:
        raise InputError(
            f"« {shown(name)} » n'est pas d'un type de fichier que l'éditeur enregistre.",
            "Donnez un tableau, un texte, une image ou un fichier géographique.",
        )
    if os.path.lexists(path) and not path.is_file():
        raise InputError(f"« {shown(name)} » n'est pas un fichier ordinaire.", "Changez de nom.")
    return path


def _as_spelt(folder: Path, name: str) -> str:
    """The entry that a study would read under this name, whatever its case."""
    if os.path.lexists(folder / name) or not folder.is_dir():
        return name
    same = [entry.name for entry in folder.iterdir() if _folded(entry.name) == _folded(name)]
    return same[0] if len(same) == 1 else name


def _folded(name: str) -> str:
    return unicodedata.normalize("NFC", name).casefold()


def _outside(name: str) -> InputError:
    return InputError(
        f"« {shown(name, 200)} » est hors du dossier de l'étude : l'éditeur n'y écrit pas.",
        "Copiez ce fichier dans le dossier de l'étude.",
    )
