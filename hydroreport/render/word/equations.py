"""LaTeX as Word's own equations, through one call to pandoc."""

import io
import json
import re
import zipfile
from collections.abc import Mapping, Sequence

from hydroreport.cache import Cache, fingerprint
from hydroreport.document import pandoc
from hydroreport.render.maths import drawing

_SLOT = re.compile(r"<formula (\d+)/>")
_TEXT = re.compile(r'<m:nor ?/>(<m:sty m:val="(\w+)" ?/>)(?=</m:rPr><m:t[^>]*>([^<]*))')
# pandoc writes these pairs in the order that the schema forbids.
_SWAPPED = re.compile(r"(<m:(?:mcJc|sty) [^<>]*/>)(<m:(?:count|scr) [^<>]*/>)")
_NUMBER = re.compile(r"(?<![_^\d])\d+(?:(?:\{,\}|\\,(?=\d{3}(?!\d)))\d+)+")
_BAR = re.compile(r"(?<!\\left)(?<!\\right)(?<!\\middle)(?<!\\)(?<!\\[bB]ig)\|")
"""One that is no delimiter, which LibreOffice reads as "or"."""
_SYMBOL_WIDTH = 3.0  # em


def slot(index: int) -> str:
    """Stands for an equation until `fill`. No text can look like it, since text is escaped."""
    return f"<formula {index}/>"


def fill(parts: Mapping[str, str], formulas: Sequence[str], cache: Cache) -> dict[str, str]:
    """The parts, with each slot replaced by its equation."""
    version = pandoc.version()
    keys = {tex: fingerprint("word equation", tex, version) for tex in formulas}
    known = {tex: data.decode() for tex, key in keys.items() if (data := cache.get(key))}
    if missing := [tex for tex in keys if tex not in known]:
        for tex, converted in zip(missing, _convert(missing), strict=True):
            known[tex] = converted
            cache.put(keys[tex], converted.encode())
    return {
        name: _SLOT.sub(lambda found: known[formulas[int(found[1])]], xml)
        for name, xml in parts.items()
    }


def lines(tex: str, room: float, cache: Cache) -> list[str]:
    """A displayed formula in lines of `room` em: LibreOffice breaks none by itself."""
    if 0.75 * len(re.sub(r"\\[A-Za-z]+", "x", re.sub(r"[{}^_ ]", "", tex))) <= room:
        return [tex]  # spares the typesetting
    found, left = [""], room
    for piece in drawing.pieces(tex, room, cache):
        is_bare_symbol = len(found) == 1 and left > room - _SYMBOL_WIDTH
        if piece.width > left and found[-1] and not is_bare_symbol:
            found.append("")
            left = room
        found[-1] += piece.tex.removeprefix("{}")
        left -= piece.width
    # LibreOffice wants something before an operator.
    found[1:] = ["\\text{\u00a0}" + line for line in found[1:]]
    return list(map(_without_lone_brackets, found))


def _without_lone_brackets(line: str) -> str:
    """As text, those whose other half is on another line: LibreOffice prints an error for them."""
    if line.count("(") == line.count(")"):
        return line
    return re.sub(r"(?<!\\left)(?<!\\right)[()]", r"\\text{\g<0>}", line)


def _as_text(tex: str) -> str:
    """Or pandoc splits a number at its comma, and LibreOffice slants upright words."""
    tex = re.sub(r"\\mathrm ?\{((?:[^\W_]|,)+)\}", r"\\text{\1}", tex)
    tex = re.sub(r"\\(min|max)(?![A-Za-z_])", r"\\text{\1}", tex)
    if "\\begin" not in tex and "\\text{|" not in tex:
        tex = _BAR.sub(r"\\text{|}", tex)

    def spelt(number: re.Match[str]) -> str:
        return "\\text{" + number[0].replace("{,}", ",").replace("\\,", "\u202f") + "}"

    return _NUMBER.sub(spelt, tex)


def _convert(formulas: Sequence[str]) -> list[str]:
    blocks = [
        {"t": "Para", "c": [{"t": "Math", "c": [{"t": "DisplayMath"}, _as_text(tex)]}]}
        for tex in formulas
    ]
    tree = {"pandoc-api-version": [1, 23], "meta": {}, "blocks": blocks}
    made = pandoc.convert(json.dumps(tree).encode(), "json", "docx")
    with zipfile.ZipFile(io.BytesIO(made)) as archive:
        paragraphs = re.findall(r"<w:p>.*?</w:p>", archive.read("word/document.xml").decode(), re.S)
    converted = []
    for tex, paragraph in zip(formulas, paragraphs, strict=True):
        if not (found := re.search("<m:oMath>.*</m:oMath>", paragraph, re.S)):
            raise drawing.unreadable(tex)  # pandoc leaves it as raw LaTeX
        converted.append(_SWAPPED.sub(r"\2\1", _TEXT.sub(_text_or_styled, found[0])))
    return converted


def _text_or_styled(run: re.Match[str]) -> str:
    """pandoc marks a run as both, which the format forbids.

    A number is not text: LibreOffice would push it to the left of its fraction.
    """
    is_number = re.fullmatch(r"[\d,\u202f]+", run[3])
    return run[1] if is_number or run[2] != "p" else "<m:nor/>"
