"""Formulas and charts as images that write themselves straight into the page.

This takes WeasyPrint a fraction of the time of an SVG, and keeps formulas as text.
"""

import re
from dataclasses import replace
from html import escape
from typing import Any

from hydroreport.cache import Cache
from hydroreport.document import blocks as b
from hydroreport.document.model import Style
from hydroreport.render import characters, fonts
from hydroreport.render.markup import Markup
from hydroreport.render.maths.glyphs import Drawing
from hydroreport.render.pages import CHART, FONT

MATHS = fonts.FACES.index(fonts.MATHS)
_PIXELS = 96 / 2.54


class FormulaSlot:
    """A typeset formula, with the interface of a WeasyPrint image."""

    def __init__(self, drawn: Drawing) -> None:
        self.drawn = drawn

    def get_intrinsic_size(self, resolution: float, font_size: float) -> tuple[float, float, float]:
        """Its width and height in CSS pixels, and their ratio."""
        width, height = self.drawn.width, self.drawn.height + self.drawn.depth
        return width * font_size, height * font_size, width / height

    def draw(self, stream: Any, width: float, height: float, style: Any) -> None:
        """Write its glyphs and rules in the page's content stream."""
        drawn, em = self.drawn, width / self.drawn.width
        stream.set_color(style["color"])
        stream.set_color(style["color"], stroke=True)
        steps = [
            f"q {em:.4f} 0 0 {em:.4f} 0 {drawn.height * em:.3f} cm BT /{FONT.format(MATHS)} 1 Tf"
        ]
        for glyph, x, y, size, _ in drawn.glyphs:
            steps.append(f"{size} 0 0 {-size} {x} {y} Tm <{glyph:04x}> Tj")
        steps.append("ET")
        for x0, y0, x1, y1, thickness in drawn.strokes:
            steps.append(f"{thickness} w {x0} {y0} m {x1} {y1} l S")
        stream.stream.append("\n".join([*steps, "Q"]).encode())


class ChartSlot:
    """The place of a chart, with the interface of a WeasyPrint image."""

    def __init__(self, index: int, width: float, height: float) -> None:
        self.name, self.width, self.height = CHART.format(index), width * _PIXELS, height * _PIXELS

    def get_intrinsic_size(self, resolution: float, font_size: float) -> tuple[float, float, float]:
        """Its width and height in CSS pixels, and their ratio."""
        return self.width, self.height, self.width / self.height

    def draw(self, stream: Any, width: float, height: float, style: Any) -> None:
        """Call the chart, which binding scales to a unit square, in the default colours."""
        matrix = f"{width:.3f} 0 0 {-height:.3f} 0 {height:.3f}"
        stream.stream.append(f"q 0 g 0 G {matrix} cm /{self.name} Do Q".encode())


class PrintMarkup(Markup):
    """The HTML for WeasyPrint, and the slots, images and glyphs that it names."""

    def __init__(self, style: Style, cache: Cache, language: b.Language) -> None:
        super().__init__(style, cache, language)
        self.slots: dict[str, FormulaSlot | ChartSlot] = {}
        self.images: dict[str, b.Image] = {}
        self.glyphs: dict[tuple[int, int], str] = {}
        self.missing: set[str] = set()
        """The letters of formulas that the maths font lacks."""
        self._charts = 0

    def formula(self, drawn: Drawing) -> str:
        """An image that stands for the formula."""
        address = f"slot:{len(self.slots)}"
        if lost := [text for glyph, *_, text in drawn.glyphs if not glyph]:
            self.missing.update(*lost)
            box = fonts.glyph_index(fonts.MATHS, characters.BOX)
            glyphs = [g if g[0] else (box, *g[1:4], characters.BOX) for g in drawn.glyphs]
            drawn = replace(drawn, glyphs=glyphs)
        self.slots[address] = FormulaSlot(drawn)
        for glyph, *_, text in drawn.glyphs:
            self.glyphs.setdefault((MATHS, glyph), text)
        return f'<img class="maths" src="{address}" style="vertical-align: {-drawn.depth}em">'

    def picture(self, picture: b.Chart | b.Image, width: float, height: float) -> str:
        """The address of an image, or of the slot kept for a chart."""
        if isinstance(picture, b.Image):
            self.images[address := f"image:{len(self.images)}"] = _in_our_serif(picture)
        else:
            address = f"slot:{len(self.slots)}"
            self.slots[address] = ChartSlot(self._charts, width, height)
            self._charts += 1
        return address

    def continuation(self, table: b.Table) -> str:
        """The table's number, which paging leaves out of its first page."""
        if not table.number:
            return ""
        words = f"<b>Tableau\u00a0{escape(table.number)}</b> (suite)"
        return f'<tr class="continued"><td colspan="{len(table.align)}">{words}</td></tr>'

    def footnote(self, content: str) -> str:
        """A note, which the stylesheet moves to the foot of the page."""
        return f'<span class="footnote">{content}</span>'


def _in_our_serif(image: b.Image) -> b.Image:
    """A drawing that asks for "serif" gets the text's font, rather than each machine's own."""
    if image.media_type != "image/svg+xml":
        return image
    data = re.sub(
        rb'(font-family(?:="|: ?))serif\b', rb"\1" + fonts.TEXT.family.encode(), image.data
    )
    return replace(image, data=data)
