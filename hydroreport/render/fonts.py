"""The bundled fonts, which all come with dependencies."""

import functools
import importlib.util
import io
import unicodedata
from pathlib import Path
from typing import NamedTuple

from hydroreport.cache import Cache, fingerprint


def package_file(package: str, file: str) -> Path:
    """A file that a package ships, found without importing it."""
    spec = importlib.util.find_spec(package)
    assert spec and spec.origin
    return Path(spec.origin).parent / file


class Face(NamedTuple):
    """One font file, and the package that ships it."""

    family: str
    bold: bool
    italic: bool
    package: str
    file: str

    @property
    def path(self) -> Path:
        return package_file(self.package, self.file)

    def rule(self, url: str) -> str:
        """Its CSS `@font-face` rule."""
        weight, style = 700 if self.bold else 400, "italic" if self.italic else "normal"
        return (
            f'@font-face {{ font-family: "{self.family}"; font-weight: {weight}; '
            f'font-style: {style}; src: url("{url}") }}\n'
        )


_STIX = "mpl-data/fonts/ttf/STIXGeneral{}.ttf"
TEXT = Face("Report Text", False, False, "matplotlib", _STIX.format(""))
BOLD = Face("Report Text", True, False, "matplotlib", _STIX.format("Bol"))
ITALIC = Face("Report Text", False, True, "matplotlib", _STIX.format("Italic"))
BOLD_ITALIC = Face("Report Text", True, True, "matplotlib", _STIX.format("BolIta"))
ARABIC = Face("Report Arabic", False, False, "fontpkg_amiri", "files/Amiri-Regular.ttf")
ARABIC_BOLD = Face("Report Arabic", True, False, "fontpkg_amiri", "files/Amiri-Bold.ttf")
MATHS = Face("Report Maths", False, False, "ziamath", "fonts/STIXTwoMath-Regular.ttf")
CODE = Face("Report Code", False, False, "matplotlib", "mpl-data/fonts/ttf/DejaVuSansMono.ttf")
FALLBACK = Face("Report Other", False, False, "matplotlib", "mpl-data/fonts/ttf/DejaVuSans.ttf")
"""For what the others lack: Tifinagh, bullets, arrows and signs."""
FACES = (TEXT, BOLD, ITALIC, BOLD_ITALIC, ARABIC, ARABIC_BOLD, MATHS, CODE, FALLBACK)


@functools.cache
def _advances(face: Face) -> dict[str, float]:
    from fontTools.ttLib import TTFont

    with TTFont(face.path, lazy=True) as font:
        metrics, em = font["hmtx"].metrics, font["head"].unitsPerEm
        found = {chr(code): metrics[name][0] / em for code, name in font.getBestCmap().items()}
    return {"\u202f": 0.2, "\u2009": 0.2, **found}


def has(face: Face, letter: str) -> bool:
    """Whether a face can draw a letter."""
    return letter in _advances(face)


@functools.cache
def glyph_index(face: Face, letter: str) -> int:
    """The index of a letter's glyph in a face that has it."""
    from fontTools.ttLib import TTFont

    with TTFont(face.path, lazy=True) as font:
        return int(font.getGlyphID(font.getBestCmap()[ord(letter)]))


def text_width(text: str, bold: bool = False) -> float:
    """A text's width in em, without kerning. A letter that the font lacks gets a usual width."""
    advances = _advances(BOLD if bold else TEXT)
    return sum(
        advances.get(letter) or (1.0 if unicodedata.east_asian_width(letter) == "W" else 0.5)
        for letter in text
    )


def web_font(face: Face, letters: str, cache: Cache) -> bytes:
    """A WOFF file with only those letters."""
    key = fingerprint("web font", face, letters)
    if (stored := cache.get(key)) is not None:
        return stored
    from fontTools import subset
    from fontTools.ttLib import TTFont

    options = subset.Options(hinting=False, notdef_outline=True)
    options.drop_tables += ["FFTM", "MATH"]
    subsetter = subset.Subsetter(options)
    subsetter.populate(text=letters)
    output = io.BytesIO()
    with TTFont(face.path, lazy=True, recalcTimestamp=False, recalcBBoxes=False) as font:
        subsetter.subset(font)
        font.flavor = "woff"
        font.save(output)
    cache.put(key, output.getvalue())
    return output.getvalue()
