"""Blocks as Word paragraphs and tables."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import zip_longest

from hydroreport.cache import Cache
from hydroreport.document import blocks as b
from hydroreport.document.maths import latex
from hydroreport.document.model import Document, Part
from hydroreport.render import geometry
from hydroreport.render.widths import Widths
from hydroreport.render.word import equations, listings, lists, tables, xml
from hydroreport.render.word.pictures import Pictures
from hydroreport.render.word.runs import BOLD, ITALIC, Runs
from hydroreport.render.word.styles import STATUS_COLOURS
from hydroreport.render.word.xml import TAB, field, paragraph, run, tag, val

_ROLES = {"body": "BodyText", "keywords": "Keywords", "note": "Note", "dedication": "Dedication"}
_KEEP_NEXT = tag("keepNext")
_SHORT = 280  # characters: three lines
_LAST_LINES = 5  # of a list of definitions, which stay together
_NUMBER_ROOM = 4.0  # em, for the number of an equation
_WORD_MATHS = 1.12  # Word's Cambria Math is wider than the font that measures the lines
_THIN = tag("spacing", line=60, lineRule="exact")
_THIN_GAP = paragraph("", "Spacer", _THIN)
"""Without it, Word joins a table to the next."""


class Body:
    """Writes the blocks of a document, and keeps the lists and pictures that they need."""

    def __init__(self, document: Document, cache: Cache, charts: Mapping[int, bytes]) -> None:
        self.style, self.cache, self._charts = document.style, cache, charts
        self.widths, self.em = Widths(document.style, cache), 20.0 * document.style.size
        self.runs, self.lists = Runs(document, self.widths), lists.Lists()
        self.pictures = Pictures()
        self._front = {part.anchor for part in document.parts if part.kind == "front"}
        self._outline, self._counted = lists.NONE, dict[str, int]()

    def start(self, part: Part) -> str:
        """Begin a part, and give the numbering of its title."""
        self.runs.language = part.language
        kinds = {"chapter": lists.CHAPTERS, "annex": lists.ANNEXES}
        self._outline = kinds.get(part.kind, lists.NONE)
        return lists.numbered(self._outline) + self._direction

    def is_landscape(self, block: b.Block) -> bool:
        """Whether the block takes a landscape page."""
        if isinstance(block, b.Table):
            return self.widths.fit(tables.slices(block)[0])[1]
        return isinstance(block, b.Figure) and block.landscape

    @property
    def _direction(self) -> str:
        return tag("bidi") * (self.runs.language == "ar")

    def blocks(self, blocks: Sequence[b.Block]) -> Iterator[str]:
        """The XML of a run of blocks. A short paragraph stays with the table that it announces."""
        for block, following in zip_longest(blocks, blocks[1:]):
            is_table = isinstance(following, b.Table)
            if is_table and isinstance(block, b.Paragraph) and len(b.plain(block.content)) < _SHORT:
                yield self._paragraph(block, "", 0, kept=True)
            else:
                yield from self.block(block)

    def _paragraph(self, block: b.Paragraph, style: str, depth: int, kept: bool) -> str:
        properties = _KEEP_NEXT * kept + self._direction
        properties += tag("ind", left=lists.INDENT * (depth + 1)) * bool(depth)
        return paragraph(self.runs.rich(block.content), style or _ROLES[block.role], properties)

    def block(self, block: b.Block, style: str = "", depth: int = 0) -> Iterable[str]:
        """The XML of a block. `style` is that of the list or the quotation around it."""
        rich = self.runs.rich
        match block:
            case b.Heading():
                outline = self._outline if block.number else lists.NONE
                properties = lists.numbered(outline, block.level - 1) + self._direction
                text = self.runs.bookmark(block.anchor, rich(block.content))
                return [paragraph(text, f"Heading{min(block.level, 6)}", properties)]
            case b.Paragraph():
                return [self._paragraph(block, style, depth, b.plain(block.content).endswith(":"))]
            case b.ItemList():
                return self._list(block, depth)
            case b.PageBreak():
                return [paragraph("", "Spacer", _KEEP_NEXT + tag("pageBreakBefore"))]
            case b.Quote():
                return [x for inner in block.blocks for x in self.block(inner, "Quote", depth)]
            case b.Code():
                lines = map(run, block.text.rstrip("\n").expandtabs(4).split("\n"))
                return [paragraph(tag("r", tag("br")).join(lines), "SourceCode")]
            case b.Definitions():
                return self._definitions(block.items)
            case b.Equation():
                return self._equation(block)
            case b.Step():
                return self._step(block)
            case b.Table():
                caption = self._caption("Tableau", block, _KEEP_NEXT)
                made = (tables.table(x, self.widths, self.runs) for x in tables.slices(block))
                return [*caption, *(piece for table in made for piece in table)]
            case b.Figure():
                return self._figure(block)
            case b.Check():
                return [self._check(block)]
            case b.Listing():
                return listings.listing(block, self.runs, self._front)
            case b.Reference():
                text = (block.label and run(block.label) + TAB) + rich(block.content)
                return [paragraph(self.runs.bookmark(block.anchor, text), "Bibliography")]

    def _list(self, block: b.ItemList, depth: int) -> Iterator[str]:
        which = lists.DASHES
        if block.start is not None:
            which = self.lists.counting_from(block.start, block.numerals)
        mark = lists.numbered(which, depth) + self._direction
        for item in block.items:
            text = item[0] if item and isinstance(item[0], b.Paragraph) else None
            yield paragraph(self.runs.rich(text.content) if text else "", "ListParagraph", mark)
            for inner in item[bool(text) :]:
                yield from self.block(inner, "ListParagraph", depth + 1)

    def _number(
        self, word: str, block: b.Table | b.Figure | b.Equation, properties: str = ""
    ) -> str:
        """Its chapter, then a field that counts from the start of that chapter."""
        chapter, dot, rank = block.number.rpartition(".")
        if not block.anchor:
            return run(block.number, properties)  # an equation that is only recalled
        restart = f" \\r {rank}" * (int(rank) != self._counted.get(word, 0) + 1 or rank == "1")
        self._counted[word] = int(rank)
        number = field(f"SEQ {word} \\* ARABIC{restart}", run(rank, properties), properties)
        return self.runs.bookmark(block.anchor, run(chapter + dot, properties) + number, "Ref")

    def _caption(self, word: str, block: b.Table | b.Figure, properties: str = "") -> list[str]:
        text = self.runs.rich(block.caption)
        if block.number:
            label = run(f"{word}\u00a0", tag("b")) + self._number(word, block, tag("b"))
            text = self.runs.bookmark(block.anchor, label + run("\u00a0– ") + text)
        return [paragraph(text, "Caption", properties)] if text else []

    def _figure(self, figure: b.Figure) -> list[str]:
        width, height = geometry.picture_size(self.style, figure)
        image = figure.picture
        if isinstance(image, b.Chart):
            image = b.Image(self._charts[id(image)], "image/png", height / width)
        picture = self.pictures.inline(image, width, height, b.plain(figure.caption))
        return [paragraph(picture, "Figure"), *self._caption("Figure", figure)]

    def _display(self, tex: str, room: float, style: str, side: str, kept: bool) -> list[str]:
        lines = equations.lines(tex, room / _WORD_MATHS, self.cache)
        return [
            paragraph(
                f'<m:oMathPara><m:oMathParaPr><m:jc m:val="{side}"/></m:oMathParaPr>'
                f"{self.runs.maths(line)}</m:oMathPara>",
                style,
                _KEEP_NEXT * (kept or index < len(lines)),
            )
            for index, line in enumerate(lines, 1)
        ]

    def _line(self, *cells: tuple[str, float]) -> list[str]:
        """Paragraphs side by side, each with its width in em.

        In one paragraph with any text, a formula would have its fractions shrunk by Word.
        """
        columns = [width * self.em for _, width in cells]
        middle = val("vAlign", "center")
        row = "".join(xml.cell(text, width * self.em, middle) for text, width in cells)
        return [xml.table(xml.row(row), columns, "Plain")]

    def _equation(self, equation: b.Equation) -> Iterator[str]:
        with_step, name = _KEEP_NEXT * equation.is_applied, self.runs.rich(equation.note)
        kept = _KEEP_NEXT if equation.legend else with_step
        side = self.widths.name_room(equation, _WORD_MATHS) if name else 0
        if name and not side:
            yield paragraph(name, "EquationName", _KEEP_NEXT)
        margin = side or _NUMBER_ROOM * bool(equation.number)
        room = self.widths.room() - 2 * margin
        lines = self._display(equation.tex, room + bool(side), "Equation", "center", bool(kept))
        if margin:
            number = equation.number and run("(") + self._number("Équation", equation) + run(")")
            left = paragraph(name * bool(side), "EquationName", kept)
            right = paragraph(number, "Equation", kept + val("jc", "right"))
            lines = self._line((left, margin), ("".join(lines), room), (right, margin))
        yield from lines
        if equation.legend:
            yield paragraph(self.runs.rich(equation.where), "Legend", with_step)
        elif margin:
            yield paragraph("", "Spacer", with_step + _THIN)

    def _definitions(self, items: tuple[b.Definition, ...]) -> Iterator[str]:
        left = 0.92 * self.widths.terms(items) * self.em
        for rank, item in enumerate(items, 1):
            kept = _KEEP_NEXT * (0 < len(items) - rank < _LAST_LINES)
            unit = item.unit and " (" + item.unit.replace(" ", "\u00a0") + ")"
            text = self.runs.rich(item.term) + TAB + self.runs.rich((*item.meaning, unit))
            yield paragraph(text, "Definition", kept + tag("ind", left=left, hanging=left))

    def _step(self, step: b.Step) -> list[str]:
        tex = " = ".join([step.tex, *map(latex.escaped, step.result.split(" = "))])
        label = self.runs.rich((*step.label, "\u00a0:"))
        if width := self.widths.label_room(step, _WORD_MATHS):
            room = self.widths.room() - width - 0.8
            line = self._display(tex, 2 * room, "StepLine", "left", kept=False)
            label = paragraph(label, "StepLabel", val("keepNext", 0))
            return [*self._line((label, width + 0.8), ("".join(line), room)), _THIN_GAP]
        lines = self._display(tex, self.widths.room() - 3, "Step", "left", kept=False)
        return [paragraph(label, "StepLabel"), *lines]

    def _check(self, check: b.Check) -> str:
        text, line = self.runs.text, tag("r", tag("br"))
        verdict = run(
            b.VERDICTS[check.status], tag("b") + val("color", STATUS_COLOURS[check.status])
        )
        content = self.runs.bookmark(check.anchor, text(check.label, BOLD)) + TAB + verdict
        content += line + text(check.message)
        content += check.advice and line + text(check.advice, ITALIC)
        return paragraph(content, f"Check-{check.status}")
