"""One BibTeX entry as the fields of a form, and back. An unchanged field keeps its text."""

import re
from collections.abc import Mapping
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from hydroreport.document.bibliography import bibtex
from hydroreport.document.bibliography.citations import OTHERS
from hydroreport.errors import InputError

FIELDS = {
    "author": ("author", "editor"),
    "title": ("title",),
    "year": ("year", "date"),
    "journal": ("journal", "journaltitle", "booktitle"),
    "volume": ("volume",),
    "number": ("number", "issue"),
    "pages": ("pages",),
    "publisher": ("publisher", "school", "institution", "organization"),
    "address": ("address", "location"),
    "edition": ("edition",),
    "doi": ("doi",),
    "url": ("url",),
    "urldate": ("urldate",),
}
"""Each field of the form, with the BibTeX fields that give it, the first of which wins."""
_USUAL = {
    "inproceedings": {"journal": "booktitle"},
    "incollection": {"journal": "booktitle"},
    "phdthesis": {"publisher": "school"},
    "mastersthesis": {"publisher": "school"},
    "techreport": {"publisher": "institution"},
}
_VERBATIM = ("doi", "url")
_ESCAPES = {sign: f"\\{sign}" for sign in "&%$#_{}"} | {"\\": r"\textbackslash{}"}


class Entry(NamedTuple):
    """An entry as it is typed, with the abbreviations that its file defines."""

    key: str
    kind: str
    raw: str
    fields: dict[str, str]
    strings: Mapping[str, str]


@lru_cache(maxsize=8)
def entries(text: str) -> list[Entry]:
    """The entries of a file, even those that cannot be cited."""
    from bibtexparser import model

    found, known = [], dict[str, str]()
    for block in bibtex.blocks(text):
        if isinstance(block, model.String):
            with suppress(InputError):
                known[block.key.lower()] = bibtex.field_value(block.value, known)
        elif isinstance(block, model.Entry):
            fields = {field.key.lower(): str(field.value) for field in block.fields}
            kind = block.entry_type.lower()
            found.append(Entry(block.key.strip(), kind, block.raw or "", fields, known))
    return found


def strings(text: str) -> list[str]:
    """The definitions of a file's abbreviations."""
    from bibtexparser import model

    return [block.raw or "" for block in bibtex.blocks(text) if isinstance(block, model.String)]


def _name_of(entry: Entry, key: str) -> str | None:
    return next((name for name in FIELDS[key] if name in entry.fields), None)


def form_of(entry: Entry) -> dict[str, str]:
    """The plain text of each field, with one author a line; one that is unreadable, as typed."""
    found = {}
    for key in FIELDS:
        if name := _name_of(entry, key):
            try:
                value = bibtex.field_value(entry.fields[name], entry.strings)
                if key == "author":
                    found[key] = "\n".join(bibtex.authors(value))
                else:
                    found[key] = value if key in _VERBATIM else bibtex.plain_text(value)
            except InputError:
                found[key] = entry.fields[name].removeprefix("{").removesuffix("}")
    return found


def _escaped(text: str) -> str:
    return " ".join(text.translate(str.maketrans(_ESCAPES)).split())


def _author(line: str) -> str:
    """A line without a comma is an organisation, whose name must not be cut."""
    if line == OTHERS:
        return "others"
    is_person = line.count(",") == 1 and not re.search(r"\sand\s", line, re.IGNORECASE)
    return _escaped(line) if is_person else f"{{{_escaped(line)}}}"


def _typed(key: str, text: str) -> str:
    if key == "author":
        lines = (line.strip() for line in re.split(r"[\n;]", text))
        return " and ".join(_author(line) for line in lines if line)
    return re.sub(r"[\s{}\\]", "", text) if key in _VERBATIM else _escaped(text)


def amended(entry: Entry, kind: str, form: Mapping[str, str]) -> str:
    """The entry with the values of a form."""
    shown, raw = form_of(entry), entry.raw or f"@{kind}{{{entry.key},\n}}"
    if kind != entry.kind:
        raw = re.sub(r"@\s*\w+", f"@{kind}", raw, count=1)
    for key, text in form.items():
        if text == shown.get(key, ""):
            continue
        value = f"{{{_typed(key, text)}}}"
        if name := _name_of(entry, key):
            field = rf"(,\s*(?i:{name})\s*=\s*){re.escape(entry.fields[name])}"
            if found := re.search(field, raw):
                raw = raw[: found.start()] + (found[1] + value) * bool(text) + raw[found.end() :]
        else:
            name = _USUAL.get(kind, {}).get(key, key)
            raw = f"{raw[:-1].rstrip().removesuffix(',')},\n  {name} = {value},\n{raw[-1]}"
    return raw
