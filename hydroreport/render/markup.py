"""Blocks as HTML. The PDF and the web page differ only in the methods left abstract."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from html import escape

from hydroreport.cache import Cache
from hydroreport.document import blocks as b
from hydroreport.document.model import Part, Style
from hydroreport.render import geometry
from hydroreport.render.maths import drawing
from hydroreport.render.maths.glyphs import Drawing
from hydroreport.render.text import WEB_ADDRESS, text_html
from hydroreport.render.widths import Widths, as_text

_LONGEST_SYMBOL = 80  # characters of LaTeX; no line can break within a formula set as text
_ONE_COLUMN = 40  # the most definitions that are not set in two columns
_PAGE_BREAK = '<div class="page-break"></div>'
_NUMERALS = {"a": "lower-alpha", "A": "upper-alpha", "i": "lower-roman", "I": "upper-roman"}
_TAGS = {"emphasis": "em", "strong": "strong", "strike": "s"}


class Markup(ABC):
    """Turns the blocks of one language into HTML."""

    def __init__(self, style: Style, cache: Cache, language: b.Language) -> None:
        self.style, self.cache, self.language = style, cache, language
        self.widths = Widths(style, cache)
        self.pages: Mapping[str, str] = {}
        """The page number of each anchor that a listing names."""

    @abstractmethod
    def formula(self, drawn: Drawing) -> str: ...

    @abstractmethod
    def picture(self, picture: b.Chart | b.Image, width: float, height: float) -> str:
        """The address of a picture that is shown at that size, in centimetres."""

    @abstractmethod
    def footnote(self, content: str) -> str: ...

    def continuation(self, table: b.Table) -> str:
        """The row that heads a table's later pages, where there are pages."""
        return ""

    def blocks(self, blocks: Iterable[b.Block]) -> str:
        """The HTML of consecutive blocks."""
        pieces = [""]
        for block in blocks:
            html = self.block(block)
            # What a colon announces stays where it is.
            announced = pieces[-1].startswith(('<p class="lead-in">', _PAGE_BREAK))
            pieces.append(html.replace(' floating"', '"', 1) if announced else html)
        return "\n".join(pieces)

    def block(self, block: b.Block) -> str:
        """The HTML of one block."""
        match block:
            case b.Heading():
                tag = f"h{min(max(block.level, 2), 6)}"
                text = _number(block.number) + self.rich(block.content)
                return f"<{tag}{_id(block.anchor)}>{text}</{tag}>"
            case b.Paragraph():
                text = self.rich(block.content)
                role = "lead-in" if block.role == "body" and text.endswith(":") else block.role
                return f'<p class="{role}">{text}</p>'
            case b.ItemList():
                items = "".join(f"<li>{self.blocks(item)}</li>" for item in block.items)
                if block.start is None:
                    return f"<ul>{items}</ul>"
                style = f"counter-reset: list-item {block.start - 1:d}"
                if block.numerals in _NUMERALS:
                    style += f"; list-style-type: {_NUMERALS[block.numerals]}"
                return f'<ol style="{style}">{items}</ol>'
            case b.PageBreak():
                return _PAGE_BREAK
            case b.Quote():
                return f"<blockquote>{self.blocks(block.blocks)}</blockquote>"
            case b.Code():
                return f"<pre>\n{escape(block.text)}</pre>"
            case b.Definitions():
                return self._definitions(block.items)
            case b.Equation():
                return self._equation(block)
            case b.Step():
                return self._step(block)
            case b.Table():
                return self._table(block)
            case b.Figure():
                return self._figure(block)
            case b.Check():
                return self._check(block)
            case b.Listing():
                entries = "".join(map(self._entry, block.entries))
                width = f"--number: {self.widths.numbers(block):.1f}em"
                return f'<div class="listing {block.kind}" style="{width}">{entries}</div>'
            case b.Reference():
                text = _number(block.label) + self.rich(block.content)
                return f'<p class="reference"{_id(block.anchor)}>{text}</p>'

    def rich(self, content: b.Rich) -> str:
        """The HTML of inline content."""
        return "".join(map(self._inline, content))

    def text(self, text: str) -> str:
        """The HTML of plain text, in the part's direction."""
        return text_html(text, right_to_left=self.language == "ar")

    def _inline(self, item: b.Inline) -> str:
        match item:
            case str():
                return self.text(item)
            case b.Math():
                if (plain := as_text(item.tex)) is not None and len(item.tex) <= _LONGEST_SYMBOL:
                    return f'<span class="symbol">{plain}</span>'
                return self._inline_formula(item.tex)
            case b.Styled():
                tag = _TAGS.get(item.style, item.style)
                return f"<{tag}>{self.rich(item.content)}</{tag}>"
            case b.Link() if WEB_ADDRESS.match(item.target):
                return f'<a href="{escape(item.target)}">{self.rich(item.content)}</a>'
            case b.Link():
                return self.rich(item.content)
            case b.Footnote():
                return self.footnote(self.rich(item.content))
            case b.LineBreak():
                return "<br>"

    def _inline_formula(self, tex: str) -> str:
        whole, room = drawing.typeset(tex, False, self.cache), 0.8 * self.widths.room()
        return self.formula(whole) if whole.width <= room else self._display(tex, room)

    def _display(self, tex: str, room: float) -> str:
        return "<wbr>".join(map(self.formula, drawing.pieces(tex, room, self.cache)))

    def _equation(self, equation: b.Equation) -> str:
        number = f"({escape(equation.number)})" if equation.number else ""
        line = self._display(equation.tex, self.widths.room() - 7)
        line += f'<span class="number">{number}</span>'
        name = self.rich(equation.note)
        if name and (side := self.widths.name_room(equation)):
            width = f"width: {100 * side / self.widths.room():.1f}%"
            name = f'<span class="source" style="{width}">{name}</span>'
            html = f'<div class="display named">{name}{line}</div>'
        else:
            html = (
                f'<p class="source">{name}</p>' * bool(name) + f'<div class="display">{line}</div>'
            )
        if equation.legend:
            html += f'<p class="legend">{self.rich(equation.where)}</p>'
        kind = "equation applied" if equation.is_applied else "equation"
        return f'<div class="{kind}"{_id(equation.anchor)}>{html}</div>'

    def _definitions(self, items: tuple[b.Definition, ...]) -> str:
        width, lines = self.widths.terms(items), []
        for item in items:
            unit = item.unit and f'<span class="unit">{self.text(item.unit)}</span>'
            term = f'<span class="term">{self.rich(item.term)}</span>'
            lines.append(f"<p>{term}{self.rich(item.meaning)} {unit}</p>")
        kind = "definitions"
        if len(items) > _ONE_COLUMN:
            kind, width = "definitions long", min(width, 3.4)
        return f'<div class="{kind}" style="--term: {width:.1f}em">{"".join(lines)}</div>'

    def _step(self, step: b.Step) -> str:
        maths = self._display(step.tex, self.widths.room() - 4.2)
        result = f'<span class="result">=\u00a0<b>{self.text(step.result)}</b></span>'
        label = f'<p class="label">{self.rich(step.label)}\u00a0: </p>'
        kind = "step short" if self.widths.label_room(step) else "step"
        return f'<div class="{kind}">{label}<p class="working">{maths} {result}</p></div>'

    def _caption(self, word: str, number: str, caption: b.Rich) -> str:
        label = f'<span class="number">{word}\u00a0{escape(number)}</span>' if number else ""
        text = "\u00a0– ".join(filter(None, [label, self.rich(caption)]))
        return f'<p class="caption">{text}</p>' if text else ""

    def _table(self, table: b.Table) -> str:
        fit, landscape = self.widths.fit(table)
        total = sum(fit.widths)
        html = "".join(f'<col style="width: {100 * width / total:.3f}%">' for width in fit.widths)
        kinds = [
            f"{align} inset-{inset}" if inset > 1 else align
            for align, inset in zip(table.align, fit.insets, strict=True)
        ]
        if any(table.header):
            heads = (h if h == "center" else k for h, k in zip(fit.heads, kinds, strict=True))
            titles = zip(heads, map(self.rich, table.header), strict=False)
            cells = "".join(f'<th class="{kind}">{title}</th>' for kind, title in titles)
            html += f"<thead>{self.continuation(table)}<tr>{cells}</tr></thead>"
        html += f"<tbody>{''.join(self._row(row, kinds) for row in table.rows)}</tbody>"
        style = f"width: {min(100 * total, 100):.2f}%; font-size: {fit.size:.3f}em"
        tight = ' class="tight"' if fit.padding < 0.5 else ""
        html = f'<table{tight} style="{style}">{html}</table>'
        html = self._caption("Tableau", table.number, table.caption) + html
        if table.note:
            html += f'<p class="source">{self.rich(table.note)}</p>'
        kind = " landscape" if landscape else " short" if fit.is_short else ""
        if kind and table.number:
            kind += " floating"
        return f'<div class="table{kind}"{_id(table.anchor)}>{html}</div>'

    def _row(self, row: b.Row, kinds: list[str]) -> str:
        if row.role == "group":
            text = "".join(self.rich(cell.content) for cell in row.cells)
            return f'<tr class="group"><td colspan="{len(kinds)}">{text}</td></tr>'
        cells = "".join(
            f'<td class="{kind} {cell.status or ""}">{self.rich(cell.content)}</td>'
            for kind, cell in zip(kinds, row.cells, strict=False)
        )
        return f'<tr class="{row.role}"{_id(row.anchor)}>{cells}</tr>'

    def _figure(self, figure: b.Figure) -> str:
        width, height = geometry.picture_size(self.style, figure)
        address = self.picture(figure.picture, width, height)
        size = f"width: {width:.3f}cm; height: {height:.3f}cm"
        text = escape(b.plain(figure.caption))
        html = f'<img src="{address}" alt="{text}" style="{size}">'
        html += self._caption("Figure", figure.number, figure.caption)
        kind = " landscape" if figure.landscape else ""
        if figure.number:
            kind += " floating"
        return f'<figure class="figure{kind}"{_id(figure.anchor)}>{html}</figure>'

    def _check(self, check: b.Check) -> str:
        verdict = f'<span class="verdict">{b.VERDICTS[check.status]}</span>'
        html = f'<p class="label">{verdict}{self.text(check.label)}</p>'
        html += f"<p>{self.text(check.message)}</p>"
        if check.advice:
            html += f'<p class="advice">{self.text(check.advice)}</p>'
        return f'<div class="check {check.status}"{_id(check.anchor)}>{html}</div>'

    def _entry(self, entry: b.Entry) -> str:
        page = f'<span class="page">{self.pages.get(entry.anchor, "")}</span>'
        text = f'<span class="title">{self.rich(entry.content)}</span>'
        link = f'href="#{escape(entry.anchor)}" class="level-{entry.level:d}"'
        return f"<a {link}>{_number(entry.number)}{text}{page}</a>"


def part_html(part: Part, opening: str, body: str) -> str:
    """A part's opening and body in their `<section>`."""
    language = f'lang="{part.language}" dir="{"rtl" if part.language == "ar" else "ltr"}"'
    return (
        f'<section class="part {part.kind}" {language}{_id(part.anchor)}>{opening}{body}</section>'
    )


def _id(anchor: str) -> str:
    return f' id="{escape(anchor)}"' if anchor else ""


def _number(number: str) -> str:
    return f'<span class="number">{escape(number)} </span>' if number else ""
