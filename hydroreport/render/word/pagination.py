"""The page that each bookmark is likely to fall on.

Word counts pages only once editing is allowed. Until then it shows the numbers in the file, so
they are estimated here from the styles, the fonts' widths and the size of the pages.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from lxml import etree

from hydroreport.render.fonts import text_width

Element = Any
_W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
_LEADING = 1.15  # single spacing in Times, over the type size
_RAGGED = 0.985  # the share of a line that hyphenated text fills
_MATHS_SIGN = 0.55  # em
_EMU_A_TWIP = 635


@dataclass
class _Box:
    """A paragraph or a table's row. Lengths are in twips."""

    height: float
    lines: int = 1
    """Those that a page may end between."""
    before: float = 0
    after: float = 0
    keeps_next: bool = False
    starts_page: bool = False
    repeated: float = 0
    """The height of the header that precedes it at the top of a page."""
    bookmarks: list[str] = field(default_factory=list)


def _name(element: Element) -> str:
    return str(element.tag).rpartition("}")[2]


def _settings(properties: Element) -> dict[str, str]:
    """Such as {"keepNext": "", "spacing.after": "120"}."""
    found = {}
    for child in properties if properties is not None else ():
        found[_name(child)] = child.get(f"{_W}val", "")
        found |= {f"{_name(child)}.{key[len(_W) :]}": text for key, text in child.attrib.items()}
    return found


def _maths_height(element: Element) -> float:
    """In lines of text."""
    heights = [_maths_height(child) for child in element if not _name(child).endswith("Pr")]
    match _name(element):
        case "f" | "m" | "eqArr":
            return sum(heights) + 0.1
        case "nary":
            return max(2.0, *heights)
        case "rad" | "sSup" | "sSubSup" | "sSub":
            return max(heights) + 0.1
    return max(heights, default=1.0)


class _Measurer:
    def __init__(self, styles: Element, footnotes: Element) -> None:
        default = _settings(styles.find(f".//{_W}rPrDefault/{_W}rPr"))
        self._styles: dict[str, dict[str, str]] = {}
        for style in styles.iterfind(f"{_W}style"):
            base = self._styles.get(_settings(style).get("basedOn", ""), default)
            own = _settings(style.find(f"{_W}pPr")) | _settings(style.find(f"{_W}rPr"))
            self._styles[style.get(f"{_W}styleId")] = base | own
        self._notes = {note.get(f"{_W}id"): note for note in footnotes}

    def boxes(self, element: Element, width: float) -> Iterator[_Box]:
        if _name(element) == "p":
            yield self._paragraph(element, width)
        elif _name(element) == "tbl":
            margin = float(element.find(f".//{_W}tblCellMar/{_W}left").get(f"{_W}w"))
            header = 0.0
            for row in element.iterfind(f"{_W}tr"):
                box = self._row(row, margin)
                box.repeated = header
                header = box.height if row.find(f".//{_W}tblHeader") is not None else header
                yield box

    def _row(self, row: Element, margin: float) -> _Box:
        found = _Box(0)
        for cell in row.iterfind(f"{_W}tc"):
            width = float(cell.find(f".//{_W}tcW").get(f"{_W}w")) - 2 * margin
            boxes = [box for child in cell for box in self.boxes(child, width)]
            found.height = max(found.height, sum(x.before + x.height + x.after for x in boxes))
            found.keeps_next |= boxes[0].keeps_next
        return found

    def _paragraph(self, paragraph: Element, width: float) -> _Box:
        own = _settings(paragraph.find(f"{_W}pPr"))
        settings = self._styles[own["pStyle"]] | own
        settings |= _settings(paragraph.find(f"{_W}pPr/{_W}rPr"))

        def length(name: str, default: float = 0) -> float:
            return float(settings.get(name, default))

        em = 10 * length("sz")
        room = max(width - length("ind.left") - length("ind.right"), em)
        widths = _line_widths(paragraph, "b" in settings)
        widths[0] += (length("ind.firstLine") - length("ind.hanging")) / em
        lines = sum(max(math.ceil(line * em / room / _RAGGED - 0.03), 1) for line in widths)
        is_exact = settings.get("spacing.lineRule") == "exact"
        leading = length("spacing.line", 240) * (1 if is_exact else _LEADING * em / 240)
        tall = [_maths_height(x) * _LEADING * em for x in paragraph.iter("{*}oMath")]
        tall += [int(x.get("cy")) / _EMU_A_TWIP for x in paragraph.iter("{*}extent")]
        height = lines * leading + max([*tall, leading]) - leading
        for call in paragraph.iter(f"{_W}footnoteReference"):
            height += self._paragraph(self._notes[call.get(f"{_W}id")][0], width).height
        return _Box(
            height,
            1 if "keepLines" in settings else lines,
            length("spacing.before"),
            length("spacing.after"),
            settings.get("keepNext", "0") != "0",
            "pageBreakBefore" in settings,
            bookmarks=[x.get(f"{_W}name") for x in paragraph.iter(f"{_W}bookmarkStart")],
        )


def _line_widths(paragraph: Element, bold: bool) -> list[float]:
    """In em, of the text between the line breaks."""
    widths = [0.0]
    is_display = paragraph.find("{*}oMathPara") is not None  # already cut to fit
    for node in () if is_display else paragraph.iter("{*}t", f"{_W}br"):
        if node.tag == f"{_W}br":
            widths.append(0.0)
        elif node.tag == f"{_W}t":
            widths[-1] += text_width(node.text or "", bold)
        else:
            widths[-1] += _MATHS_SIGN * len(node.text or "")
    return widths


def _flow(boxes: list[_Box], room: float) -> Iterator[tuple[_Box, int, int]]:
    """Each box of a section, with the pages that it starts and ends on, counted from 0."""
    page, used, gap = 0, 0.0, 0.0
    for index, box in enumerate(boxes):
        is_free = index == 0 or not boxes[index - 1].keeps_next
        needed = max(gap, box.before) + _unbreakable(boxes, index, room, chained=is_free)
        if used and (box.starts_page or used + needed > room):
            page, used, gap = page + 1, box.repeated, 0.0
        start = page
        used += max(gap, box.before) + box.height
        while used > room + 1:
            line = box.height / box.lines
            carried = max(math.ceil((used - room) / line), 2) * line if box.lines > 1 else 0
            page, used = page + 1, min(carried or used - room, used - room / 2)
        gap = box.after
        yield box, start, page


def _unbreakable(boxes: list[_Box], index: int, room: float, chained: bool) -> float:
    """The height that must fit for a box to start here: two lines, and what it is kept with."""
    total = 0.0
    while chained and boxes[index].keeps_next and index + 1 < len(boxes) and total < room:
        total += boxes[index].height + max(boxes[index].after, boxes[index + 1].before)
        index += 1
    last = boxes[index]
    return total + last.height * (2 / last.lines if last.lines > 3 else 1)


def page_numbers(document: str, styles: str, footnotes: str) -> dict[str, int]:
    """By bookmark, from the XML of those three parts."""
    parser = etree.XMLParser(huge_tree=True)
    measurer = _Measurer(etree.fromstring(styles), etree.fromstring(footnotes, parser))
    found: dict[str, int] = {}
    pending, first = [], 1
    for element in etree.fromstring(document, parser)[0]:
        pending.append(element)
        section = element if _name(element) == "sectPr" else element.find(f"{_W}pPr/{_W}sectPr")
        if section is None:
            continue
        page = _settings(section)
        width = int(page["pgSz.w"]) - int(page["pgMar.left"]) - int(page["pgMar.right"])
        height = int(page["pgSz.h"]) - int(page["pgMar.top"]) - int(page["pgMar.bottom"])
        first += page.get("type") == "oddPage" and first % 2 == 0
        first, last = int(page.get("pgNumType.start", first)), 0
        boxes = [box for child in pending for box in measurer.boxes(child, width)]
        for box, start, end in _flow(boxes, height):
            found |= dict.fromkeys(box.bookmarks, first + start)
            last = end
        pending, first = [], first + last + 1
    return found
