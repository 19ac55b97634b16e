"""BibTeX files, as Zotero, Google Scholar and JabRef export them."""

import logging
import re
import unicodedata
from collections.abc import Iterator, Mapping
from functools import cache, lru_cache
from typing import Any

from hydroreport.document.bibliography.citations import OTHERS
from hydroreport.errors import InputError
from hydroreport.formula import Source
from hydroreport.study import limits
from hydroreport.values.names import shown

MAX_CHARACTERS = 10_000_000
_LONGEST_FIELD = 5_000
_THESES = {
    "phdthesis": "Thèse de doctorat",
    "mastersthesis": "Mémoire de master",
    "mathesis": "Mémoire de master",
    "techreport": "Rapport technique",
}
_PIECE = re.compile(r'\\.|[{}"#]|\sand\s', re.IGNORECASE | re.DOTALL)
_ENTRY_FIX = "Vérifiez ses accolades et les virgules entre ses champs, ou exportez-la de nouveau."
_EXTRA = {"og": "« ", "fg": " »", "guillemotleft": "«", "guillemotright": "»", "textbar": "|"}
_EXTRA |= {"textless": "<", "textgreater": ">", "LaTeX": "LaTeX", "TeX": "TeX", "textdegree": "°"}
_EXTRA |= {"textbackslash": "\\", "textquotesingle": "'", "textquotedbl": '"', "slash": "/"}
_SILENT = "relax protect em it bf sc rm sl tt itshape bfseries scshape upshape mbox nocase"
_WRAPPERS = "url enquote mkbibquote mkbibemph textsuperscript textsubscript textsf texttt textup"


class Works(dict[str, Source]):
    """Works by key. `flawed` ones are refused only if cited: a library may hold hundreds."""

    def __init__(self) -> None:
        super().__init__()
        self.flawed: dict[str, InputError] = {}


def _split(text: str, mark: str) -> list[str]:
    """Split at `#` or `and`, outside braces and quotation marks."""
    parts, start, depth, quoted = [], 0, 0, False
    for found in _PIECE.finditer(text):
        piece = found[0].strip().lower()
        depth += (piece == "{") - (piece == "}")
        if depth > limits.MAX_NESTING:
            raise InputError("ses accolades dépassent la limite d'imbrication", _ENTRY_FIX)
        quoted ^= piece == '"' and depth == 0 and mark == "#"
        if piece == mark and depth == 0 and not quoted:
            parts.append(text[start : found.start()].strip())
            start = found.end()
    return [*parts, text[start:].strip()]


def field_value(raw: str, strings: Mapping[str, str]) -> str:
    """A field without its braces, and with the file's abbreviations spelt out."""
    if len(raw) > _LONGEST_FIELD:
        raise InputError("un de ses champs dépasse la limite de 5 000 caractères", "Abrégez-le.")
    text = ""
    for part in _split(raw, "#"):
        if re.search(r'[}"]\s*\n\s*\w+\s*=\s*[{"\w]', part):
            raise InputError("il manque une virgule entre deux de ses champs", "Ajoutez-la.")
        if part[:1] + part[-1:] in ("{}", '""'):
            text += part[1:-1]
        elif part.isdigit() or part.lower() in strings or not part:
            text += strings.get(part.lower(), part)
        else:
            raise InputError(f"« {shown(part)} » n'est pas entre accolades", _ENTRY_FIX)
    return " ".join(text[:_LONGEST_FIELD].split())


@cache
def _decoder() -> Any:
    from pylatexenc.latex2text import LatexNodes2Text

    return LatexNodes2Text(math_mode="text")


@lru_cache(maxsize=4096)
def plain_text(tex: str) -> str:
    """LaTeX accents and escapes as plain text."""
    tex = re.sub(rf"\\(?:{'|'.join((_SILENT + ' ' + _WRAPPERS).split())})(?![A-Za-z])\s*", "", tex)
    tex = re.sub(r"\\([A-Za-z]+)", _spelt_command, tex)
    if "\\" in tex or "$" in tex:
        _split(tex, "")
        try:
            tex = _decoder().latex_to_text(re.sub(r"(?<!\\)([%&#])", r"\\\1", tex))
        except Exception:
            raise InputError(f"« {shown(tex)} » est illisible", _ENTRY_FIX) from None
    else:
        tex = re.sub("[{}]", "", tex).replace("~", " ").replace("---", "—").replace("--", "–")
    text = unicodedata.normalize("NFC", tex.replace("\ufdd7", "\\").replace("ı\u0302", "î"))
    return " ".join(text.split())


def _spelt_command(found: re.Match[str]) -> str:
    if found[1] in _EXTRA:
        return _EXTRA[found[1]].replace("\\", "\ufdd7")
    if _decoder().latex_context.get_macro_spec(found[1]) is None:
        raise InputError(f"la commande LaTeX « {shown(found[0])} » est inconnue", "Retirez-la.")
    return found[0]


def _author(name: str) -> str:
    """As "Nom, Prénom"; an organisation, in braces, has no comma."""
    from bibtexparser.middlewares.names import parse_single_name_into_parts

    if name.lower() == "others":
        return OTHERS
    parts = parse_single_name_into_parts(name, strict=False)
    family = plain_text(" ".join([*parts.von, *parts.last, *parts.jr])).replace(",", " –")
    return ", ".join(filter(None, [family, plain_text(" ".join(parts.first))]))


def authors(value: str) -> tuple[str, ...]:
    """The names in a field of authors."""
    return tuple(filter(None, map(_author, filter(None, _split(value, "and")))))


def _source(key: str, kind: str, raw: Mapping[str, str], strings: Mapping[str, str]) -> Source:
    def verbatim(*names: str) -> str:
        return next((field_value(raw[name], strings) for name in names if name in raw), "")

    def get(*names: str) -> str:
        return plain_text(verbatim(*names))

    if not (title := " : ".join(filter(None, [get("title"), get("subtitle")]))):
        raise InputError("elle n'a pas de titre", "Ajoutez title = {…}.")
    nature = _THESES.get(get("type").lower()) or get("type") or _THESES.get(kind, "")
    url = re.sub(r"\\url|[{}]|\\(?=[_%&#~])", "", verbatim("url") or verbatim("howpublished"))
    is_web = url.startswith(("http://", "https://"))
    seen = re.sub(r"(\d{4})-(\d\d)-(\d\d)", r"\3/\2/\1", get("urldate"))
    notes = [nature, "" if is_web else get("howpublished"), seen and f"Consulté le {seen}"]
    return Source(
        re.sub(r"[\s@]+", "_", key) or "_",  # Mendeley leaves the space of "Le Gall2004"
        authors(verbatim("author", "editor")),
        title,
        get("year") or get("date")[:4],
        journal=get("journal", "journaltitle", "booktitle"),
        volume=get("volume"),
        number=get("number", "issue"),
        pages=get("pages"),
        publisher=get("publisher", "school", "institution", "organization"),
        place=get("address", "location"),
        edition=get("edition"),
        note=". ".join(filter(None, notes)),
        doi=re.sub(r"[\\{}]", "", verbatim("doi")),
        url=url if is_web else "",
    )


def _fields(entry: Any) -> dict[str, str]:
    return {field.key.lower(): str(field.value) for field in entry.fields}


def _inherited(fields: dict[str, str], entries: Mapping[str, Any]) -> dict[str, str]:
    """A chapter's fields, completed by those of the book that its `crossref` names."""
    parent = entries.get(fields.get("crossref", "").strip('{}" ').lower())
    if parent is None:
        return fields
    inherited = _fields(parent)
    if "title" in fields and "title" in inherited:
        inherited.setdefault("booktitle", inherited["title"])
    return {key: x for key, x in inherited.items() if key not in ("subtitle", "doi")} | fields


def blocks(text: str) -> Iterator[Any]:
    """The entries, abbreviations and comments of a file, as bibtexparser gives them."""
    from bibtexparser.entrypoint import parse_string

    # Its failures come back as blocks; it must not also log them in English.
    logging.getLogger("bibtexparser").setLevel(logging.CRITICAL)
    for block in parse_string(text, parse_stack=[]).blocks:
        # A repeated key or field is still an entry that can be read.
        yield getattr(block, "ignore_error_block", None) or block


@lru_cache(maxsize=8)
def read(text: str, name: str) -> Works:
    """The works of a BibTeX file, by key."""
    from bibtexparser import model

    if len(text) > MAX_CHARACTERS:
        cause = f"ce fichier dépasse la limite de {limits.spelled(MAX_CHARACTERS)} caractères"
        raise InputError(cause, "N'exportez que les références citées.", file=name)
    works, strings, errors = Works(), dict[str, str](), []
    parsed = list(blocks(text))
    entries = {
        block.key.strip().lower(): block for block in parsed if isinstance(block, model.Entry)
    }
    for block in parsed:
        line, key = (block.start_line or 0) + 1, str(getattr(block, "key", "")).strip()
        try:
            if isinstance(block, model.ParsingFailedBlock):
                raise InputError("elle est mal écrite", _ENTRY_FIX)
            if isinstance(block, model.String):
                strings[key.lower()] = field_value(block.value, strings)
            elif isinstance(block, model.Entry):
                fields = _inherited(_fields(block), entries)
                source = _source(key, block.entry_type.lower(), fields, strings)
                if works.setdefault(key, source) != source:
                    raise InputError("sa clé sert déjà à une autre", "Changez l'une des deux clés.")
        except InputError as error:
            cause = f"la référence {f'« {shown(key)} » ' * bool(key)}est refusée : {error.cause}"
            located = InputError(cause, error.fix, file=name, line=line)
            if isinstance(block, model.Entry):
                works.flawed[key] = located
            else:
                errors.append(located)
    if not (works or works.flawed or errors) and re.search(r"(?m)^\s*[^%\s]", text):
        fix = "Exportez la bibliographie au format BibTeX : chaque référence commence par @."
        errors.append(InputError("ce fichier ne contient aucune référence", fix, file=name, line=1))
    if errors:
        raise ExceptionGroup("", errors[: limits.MAX_REPORTED_ERRORS])
    return works
