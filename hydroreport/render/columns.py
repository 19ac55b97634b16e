"""The type size and the column widths that make a table fit.

A fixed layout is several times quicker for WeasyPrint, and never overflows the page.
"""

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from hydroreport.document.blocks import Footnote, LineBreak, Link, Math, Rich, Styled, Table
from hydroreport.render.fonts import text_width

_SIZES = (0.875, 0.83, 0.79, 0.75, 0.71, 0.67, 0.625)
"""Shares of the text's size, from the preferred one."""
_SHORT_CELL = 9.0  # em; a cell this short is better left on one line
_COMFORTABLE = 13.0  # em that a column of sentences should have
_NARROWEST_TABLE = 0.5
MOST_INSET = 12
_SPACE = 0.25


@dataclass(frozen=True)
class Fit:
    """The type size, padding and column widths chosen for a table."""

    size: float
    padding: float
    """On each side of a cell, in em."""
    widths: list[float]
    """Of the columns, as shares of the text's width."""
    insets: list[int]
    """Padding, in half ems, that centres numbers under their head, or parts them from a text."""
    heads: Sequence[str]
    """The alignment of each title: centred over numbers, unless they are far from the centre."""
    lines: int
    cramped: bool
    """Whether even the smallest usual size was too large."""

    @property
    def is_short(self) -> bool:
        """Whether it should stay on one page."""
        return self.lines <= 30


def fit(table: Table, room: float, maths_width: Callable[[str], float], stretch: float = 1) -> Fit:
    """Choose a table's type size and column widths.

    `room` is in em of the text; `stretch` allows for a font wider than the bundled one.
    """
    count = len(table.align)
    rows = [
        [
            _words(cell.content, row.role != "body" or bool(cell.status), maths_width)
            for cell in row.cells
        ]
        for row in table.rows
        if row.role != "group"
    ]
    heads = [_words(title, True, maths_width) for title in table.header] or [[]] * count
    minimum, comfortable, ideal, bodies = [], [], [], []
    for index in range(count):
        cells = [row[index] for row in rows if index < len(row)]
        word = max((min(w, 2 * _COMFORTABLE) for c in [*cells, heads[index]] for w in c), default=1)
        word = max(word, 0.5)
        body, head = max(map(_length, cells), default=1), _length(heads[index])
        bodies.append(body * stretch)
        minimum.append(word * stretch)
        wanted = body if body <= _SHORT_CELL else min(body, max(_COMFORTABLE, body / 4))
        comfortable.append(max(word, wanted, head / 3) * stretch)
        ideal.append(max(word, body, min(head, max(head * 0.6, _SHORT_CELL))) * stretch)

    def room_at(size: float, padding: float) -> float:
        return room / size - count * (2 * padding + 0.08)

    choices = [(size, 0.5 if size > 0.8 else 0.32) for size in _SIZES]
    fitting = [choice for choice in choices[:5] if sum(comfortable) <= room_at(*choice)]
    fitting += [choice for choice in choices[3:] if sum(minimum) <= room_at(*choice)]
    size, padding = fitting[0] if fitting else (room / (sum(minimum) + count * 0.6), 0.25)
    available = room_at(size, padding)
    if sum(ideal) <= available:
        target = max(sum(ideal) + 1.2 * count, available * _NARROWEST_TABLE)
        spare = (available if target > 0.8 * available else target) - sum(ideal)
        widths = _share(
            ideal, [max(b, _length(h) * stretch) for b, h in zip(ideal, heads, strict=True)], spare
        )
    elif sum(comfortable) <= available:
        widths = _share(comfortable, ideal, available - sum(comfortable))
    else:
        widths = _share(minimum, comfortable, available - sum(minimum))
    lines = sum(
        max(
            (math.ceil(_length(c) * stretch / w - 0.01) for c, w in zip(row, widths, strict=False)),
            default=1,
        )
        for row in [heads, *rows]
    )
    shares = [(width + 2 * padding + 0.08) * size / room for width in widths]
    insets = []
    for index, (align, width, body) in enumerate(zip(table.align, widths, bodies, strict=True)):
        if align == "right":
            inset = (width - body) / 2
        else:
            follows = align == "left" and index > 0 and table.align[index - 1] == "right"
            inset = min(width - max(body, minimum[index]), 0.6) if follows else 0
        insets.append(min(int(2 * (padding + inset)), MOST_INSET))
    titles = [
        "center" if align == "right" and body <= _SHORT_CELL else align
        for align, body in zip(table.align, bodies, strict=True)
    ]
    lines += len(table.rows) - len(rows)
    return Fit(size, padding, shares, insets, titles, lines, not fitting)


def _share(start: Sequence[float], wanted: Sequence[float], spare: float) -> list[float]:
    """Hand out `spare` towards each column's wanted width, and what is left evenly."""
    needs = [max(0.0, high - low) for low, high in zip(start, wanted, strict=True)]
    met = min(1.0, spare / sum(needs)) if sum(needs) else 0.0
    even = (spare - met * sum(needs)) / len(start)
    return [low + met * need + even for low, need in zip(start, needs, strict=True)]


def _length(words: Sequence[float]) -> float:
    return sum(words) + _SPACE * max(0, len(words) - 1)


def _words(content: Rich, bold: bool, maths_width: Callable[[str], float]) -> list[float]:
    """The width of each run that no line can break."""
    words = [0.0]
    for item in content:
        match item:
            case str():
                found = [text_width(word, bold) for word in re.split(r"[ \n]", item)]
            case Math():
                found = [maths_width(item.tex)]
            case Styled() | Link():
                style = item.style if isinstance(item, Styled) else ""
                found = _words(item.content, bold or style == "strong", maths_width)
                if style == "code":
                    found = [width * 1.25 for width in found]
            case Footnote():
                found = [0.7]
            case LineBreak():
                found = [0.0, 0.0]
        words[-1] += found[0]
        words += found[1:]
    return words


def width_of(content: Rich, maths_width: Callable[[str], float]) -> float:
    """The width of a text on one line, in em."""
    return _length(_words(content, False, maths_width))


def lines_of(content: Rich, room: float, maths_width: Callable[[str], float]) -> float:
    """The lines that a text takes in `room` em; infinite if one of its words is wider."""
    lines, left = 1, room
    for word in _words(content, False, maths_width):
        if word > room:
            return math.inf
        if word > left:
            lines, left = lines + 1, room
        left -= word + _SPACE
    return lines
