"""Bytes to text, however Notepad or Excel saved them."""

import codecs
import re
import unicodedata

from hydroreport.errors import InputError

# UTF-32 first: its little-endian mark starts with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SIGNATURES = {
    b"PK\x03\x04": "une archive ou un document Word ou Excel",
    b"\xd0\xcf\x11\xe0": "un ancien document Word ou Excel",
    b"%PDF-": "un PDF",
    b"\x89PNG": "une image PNG",
    b"\xff\xd8\xff": "une image JPEG",
    b"\x1f\x8b": "une archive",
    b"{\\rtf": "un document RTF",
}
_CONTROLS = tuple(map(chr, [*range(0x09), *range(0x0E, 0x20)]))
# Each sign is nonsense in Windows-1252: an Arabic word, the é of a Mac or of DOS, an unused byte.
_CODE_PAGES = (
    ("cp1256", re.compile(rb"(?<![A-Za-z\xc1-\xed])[\xc1-\xed]{3,}+(?![A-Za-z])")),
    ("mac_roman", re.compile(rb"[a-z]\x8e|\x8e[a-z]")),
    ("cp850", re.compile(rb"[A-Za-z]\x82|\x82[a-z]|[\x81\x8d\x8f\x90\x9d]")),
)
_SAVE_AS_TEXT = "Enregistrez-le en texte brut, codé en UTF-8 (Bloc-notes : Enregistrer sous)."


def decode(data: bytes, name: str) -> str:
    """The text of a file, with composed accents and `\\n` line ends. A binary file is refused."""
    for signature, kind in _SIGNATURES.items():
        if data.startswith(signature):
            cause = f"ce fichier est binaire ({kind}), alors qu'un texte est attendu."
            raise InputError(cause, _SAVE_AS_TEXT, file=name, line=1)
    text = _characters(data, name).replace("\ufeff", "").rstrip("\x1a")
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if found := [at for at in map(text.find, _CONTROLS) if at >= 0]:  # far quicker than a pattern
        cause = f"ce fichier est binaire ou abîmé (caractère de contrôle {ord(text[min(found)])})."
        line = text.count("\n", 0, min(found)) + 1
        raise InputError(cause, _SAVE_AS_TEXT, file=name, line=line)
    return text if text.isascii() else unicodedata.normalize("NFC", text)


def _characters(data: bytes, name: str) -> str:
    wide = wide_encoding(data)
    try:
        return data.decode(wide or "utf-8")
    except UnicodeDecodeError as error:
        if wide:
            cause = f"ce fichier est binaire, ou c'est un texte en {wide[:6].upper()} tronqué."
            line = data.count(b"\n", 0, error.start) + 1
            raise InputError(cause, _SAVE_AS_TEXT, file=name, line=line) from None
    # Line by line, since text pasted from one editor into another mixes two encodings.
    lines = [(line, as_utf8(line)) for line in data.removeprefix(codecs.BOM_UTF8).splitlines(True)]
    page = code_page(b"".join(line for line, text in lines if text is None))
    return "".join(line.decode(page) if text is None else text for line, text in lines)


def codec_of(data: bytes) -> str:
    """The encoding in which to add to a file. It writes no byte order mark."""
    if wide := wide_encoding(data):
        little = data.startswith(codecs.BOM_UTF16_LE)
        return wide if wide.endswith("e") else f"{wide}-{'le' if little else 'be'}"
    if as_utf8(data) is not None:
        return "utf-8"
    return code_page(b"".join(line for line in data.splitlines(True) if as_utf8(line) is None))


def code_page(legacy: bytes) -> str:
    """The likeliest encoding of lines that are not UTF-8."""
    return next((page for page, sign in _CODE_PAGES if sign.search(legacy)), "cp1252")


def as_utf8(line: bytes) -> str | None:
    """The text of a line, if it is UTF-8."""
    try:
        return line.decode("utf-8")
    except UnicodeDecodeError:
        return None


def wide_encoding(data: bytes) -> str | None:
    """UTF-16 or UTF-32, if the file is either."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows by the zero half of its digits, spaces and Latin letters.
    even, odd = data[0:4000:2].count(0), data[1:4000:2].count(0)
    if max(even, odd) > min(len(data), 4000) / 8 and min(even, odd) * 10 < max(even, odd):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None
