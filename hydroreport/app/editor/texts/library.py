"""The author's BibTeX files, as a list of works that is edited one entry at a time."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any, NamedTuple

from hydroreport.app.editor import paths
from hydroreport.app.editor.exchange import Request, described, unreadable
from hydroreport.app.editor.tables.changes import free_name
from hydroreport.app.editor.tables.sheets import HeldFiles
from hydroreport.app.editor.texts import entries, outline, settings
from hydroreport.app.editor.texts.files import content_of
from hydroreport.app.editor.texts.insertions import authors_of
from hydroreport.app.editor.workspace import Conflict, Workspace
from hydroreport.document.bibliography import bibtex
from hydroreport.document.encodings import read_library
from hydroreport.errors import InputError
from hydroreport.formula import Source
from hydroreport.study.rewriting import Original
from hydroreport.study.toml.edit.values import checked
from hydroreport.values.names import fold


class Library(NamedTuple):
    """One file. Its `works` are empty if it has `errors`."""

    name: str
    text: str
    works: bibtex.Works
    errors: list[dict[str, Any]]


def libraries(workspace: Workspace) -> Iterator[Library]:
    """Each file that the study names."""
    for _, typed in settings.items(workspace.data, "bibliographie"):
        name, text = str(typed), ""
        try:
            text = read_library(workspace.folder(), name)
            yield Library(name, text, bibtex.read(text, name), [])
        except (InputError, ExceptionGroup) as error:
            yield Library(name, text, bibtex.Works(), described(error))


def _written(workspace: Workspace) -> str:
    """All that the author has written here."""
    folder, found = workspace.folder(), []
    for part in outline.parts(workspace):
        for text in part.texts:
            with suppress(InputError):
                found.append(folder.read_text(text.file))
    return "\n".join(found)


def _list(request: Request) -> dict[str, Any]:
    workspace = request.workspace
    cited = {key.rstrip(".:") for key in re.findall(r"@\{?([^\s,;\]}]+)", _written(workspace))}
    works, errors = [], []
    for library in libraries(workspace):
        errors += library.errors
        for entry in entries.entries(library.text):
            source, flaw = library.works.get(entry.key), library.works.flawed.get(entry.key)
            shown = entries.form_of(entry)
            works.append(
                {
                    "file": library.name,
                    "key": entry.key,
                    "raw": entry.raw,
                    "kind": entry.kind,
                    "fields": shown,
                    "title": source.title if source else shown.get("title", ""),
                    "authors": authors_of(source) if source else "",
                    "year": str(source.year) if source else shown.get("year", ""),
                    "cited": entry.key in cited,
                    "error": flaw.cause if flaw else None,
                }
            )
    works.sort(key=lambda work: (fold(work["authors"] or work["title"]), work["year"]))
    style = fold(str(settings.typed(workspace.data, "citations")))
    return {"works": works, "errors": errors, "byAuthor": style.startswith("auteur")}


def _write(request: Request, label: str, name: str, text: str) -> None:
    """Give a file this text. Without a name, it is a new file that the study then names."""
    workspace, edits = request.workspace, []
    if not name:
        name = free_name(workspace, "references", ".bib")
        edits = [settings.appended(workspace.data, ("bibliographie",), name)]
    data = content_of(workspace, name)
    content = Original(data).rewritten(text)
    # A file may declare an encoding other than the one that would be guessed.
    if read_library(HeldFiles(workspace.folder(), {name: content}), name) != text:
        content = text.encode()
    workspace.change(request.revision, label, edits, {name: content})


def _append(request: Request, label: str, found: list[Library], blocks: list[str]) -> None:
    folder = request.workspace.folder()
    writable = (each for each in found if not each.errors or not folder.has(each.name))
    name, text, _, _ = next(writable, Library("", "", bibtex.Works(), []))
    start = text + "\n" * (not text.endswith("\n")) + "\n" if text else ""
    _write(request, label, name, start + "\n\n".join(blocks) + "\n")


def _known(request: Request, found: list[Library]) -> tuple[Library, entries.Entry]:
    """The entry that the page showed, unless it has changed since."""
    for library in (each for each in found if each.name == request.text("file")):
        for entry in entries.entries(library.text):
            if entry.raw == request.text("raw"):
                return library, entry
    raise Conflict("cette référence vient d'être modifiée ailleurs.", "Ouvrez-la de nouveau.")


def _keys(found: list[Library]) -> set[str]:
    return {entry.key.lower() for library in found for entry in entries.entries(library.text)}


def _free_key(stem: str, taken: set[str]) -> str:
    suffixes = ("", *"bcdefghijklmnopqrstuvwxyz", *(f"-{n}" for n in range(len(taken) + 1)))
    return next(stem + end for end in suffixes if (stem + end).lower() not in taken)


def _save(request: Request) -> dict[str, Any]:
    found, given = list(libraries(request.workspace)), request.json.get("fields")
    if not isinstance(given, Mapping):
        raise unreadable()
    fields = {key: checked(str(given[key])).strip() for key in entries.FIELDS if key in given}
    if not fields.get("title"):
        raise InputError("il manque le titre.", "Donnez-le.")
    if not re.fullmatch(r"[A-Za-z]+", kind := request.text("kind")):
        raise InputError("il manque la nature du document.", "Choisissez-la.")
    if request.json.get("raw"):
        library, entry = _known(request, found)
        raw = entries.amended(entry, kind, fields)
        text = library.text.replace(entry.raw, raw, 1)
        if not library.errors and (flaw := bibtex.read(text, "").flawed.get(entry.key)):
            raise InputError(flaw.cause, flaw.fix)
        _write(request, "Modifier une référence", library.name, text)
        return {"key": entry.key}
    words = re.findall(r"[a-z0-9]+", fold((fields.get("author") or fields["title"]).split(",")[0]))
    stem = "".join(words[:2])[:20] or "ouvrage"
    key = _free_key(stem + re.sub(r"\D", "", fields.get("year", ""))[:4], _keys(found))
    raw = entries.amended(entries.Entry(key, kind, "", {}, {}), kind, fields)
    if flaw := bibtex.read(raw, "").flawed.get(key):
        raise InputError(flaw.cause, flaw.fix)
    _append(request, "Ajouter une référence", found, [raw])
    return {"key": key}


def _remove(request: Request) -> dict[str, Any]:
    library, entry = _known(request, list(libraries(request.workspace)))
    text = re.sub(re.escape(entry.raw) + r"[ \t]*\n{0,2}", "", library.text, count=1)
    _write(request, "Supprimer une référence", library.name, text)
    return {}


def _renamed(entry: entries.Entry, key: str) -> str:
    return re.sub(r"([{(])[^,]*", lambda found: found[1] + key, entry.raw, count=1)


def _identity(source: Source) -> tuple[str, str, str]:
    return fold(source.title), str(source.year), fold(authors_of(source))


def _import(request: Request) -> dict[str, Any]:
    """Add pasted or dropped entries. A work that is there already is not added twice."""
    workspace, name = request.workspace, request.query.get("nom") or "Texte collé"
    paths.check_size(name, len(request.body))
    folder = HeldFiles(workspace.folder(), {name: request.body})
    text, found = read_library(folder, name), list(libraries(workspace))
    works, taken = bibtex.read(text, name), _keys(found)
    known = {_identity(work) for library in found for work in library.works.values()}
    blocks, repeats = [], 0
    for entry in entries.entries(text):
        source = None if entry.key in works.flawed else works.get(entry.key)
        if source and _identity(source) in known:
            repeats += 1
            continue
        key = _free_key(entry.key or "ouvrage", taken)
        taken.add(key.lower())
        known |= {_identity(source)} if source else set()
        blocks.append(_renamed(entry, key))
    if not blocks and not repeats:
        raise InputError("ce texte ne contient aucune référence.", "Chacune commence par @.")
    if blocks:
        _append(request, "Importer des références", found, [*entries.strings(text), *blocks])
    notes = [f"{doubt.cause}. {doubt.fix}" for doubt in folder.warnings]
    return {"added": len(blocks), "repeats": repeats, "notes": notes}


ROUTES = {
    "GET /api/bibliographie": _list,
    "POST /api/bibliographie/enregistrer": _save,
    "POST /api/bibliographie/supprimer": _remove,
    "POST /api/bibliographie/importer": _import,
}
