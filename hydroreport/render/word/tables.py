"""A table in Word, with the widths and the type size that it has in the PDF."""

from dataclasses import replace

from hydroreport.document import blocks as b
from hydroreport.render.widths import Widths
from hydroreport.render.word import xml
from hydroreport.render.word.runs import BOLD, PLAIN, Runs
from hydroreport.render.word.styles import STATUS_COLOURS
from hydroreport.render.word.xml import paragraph, tag, val

_FILLS = {"highlight": "DFE8F2", "group": "E9ECF0"}
_STRIPE = "F5F6F8"
_MOST_COLUMNS = 63  # Word refuses to open a file with more
_COLUMNS_A_SLICE = 20
_MOST_KEPT_ROWS = 12


def slices(block: b.Table) -> list[b.Table]:
    """A table too wide for Word as several, each of which repeats the first column."""
    count = len(block.align)
    if count <= _MOST_COLUMNS:
        return [block]
    found = []
    for start in range(1, count, _COLUMNS_A_SLICE):
        part = slice(start, start + _COLUMNS_A_SLICE)
        rows = (replace(row, cells=row.cells[:1] + row.cells[part]) for row in block.rows)
        found.append(
            replace(
                block,
                header=block.header[:1] + block.header[part],
                align=block.align[:1] + block.align[part],
                rows=tuple(rows),
                note=block.note if part.stop >= count else (),
                landscape=True,
            )
        )
    return found


def table(block: b.Table, widths: Widths, runs: Runs) -> list[str]:
    """A table, then its note or the space below it."""
    fit, landscape = widths.fit(block)
    points = int(2 * fit.size * widths.style.size) / 2
    em, room = 20 * points, widths.room(landscape) * 20 * widths.style.size
    columns = [share * room for share in fit.widths]

    def text(cell: b.Cell, column: int, role: str, kept: bool) -> str:
        align, inset = block.align[column], max(0.0, fit.insets[column] / 2 - fit.padding) * em
        if role == "group":
            align, inset = "left", 0
        elif role == "header" and fit.heads[column] == "center":
            align, inset = "center", 0
        properties = tag("keepNext") * kept
        properties += tag("ind", **{align: inset}) if inset and align != "center" else ""
        formats = PLAIN if role == "body" and cell.status in (None, "conforme") else BOLD
        colour = val("color", STATUS_COLOURS[cell.status]) if cell.status else ""
        with runs.formatted(colour + xml.size(points)):
            content = runs.rich(cell.content, formats)
        # The paragraph's own mark sets the height of an empty cell.
        mark = tag("rPr", xml.size(points))
        return paragraph(content, "TableText", properties + val("jc", align) + mark)

    def row(cells: tuple[b.Cell, ...], role: str, striped: bool, kept: bool) -> str:
        fill = _FILLS.get(role, _STRIPE * striped)
        properties = xml.rules("tcBorders", top=4) * (role == "total") + (fill and xml.shade(fill))
        properties += val("vAlign", "center") * (role == "header")
        if role == "group":
            spanned = val("gridSpan", len(columns)) + properties
            return xml.row(xml.cell(text(cells[0], 0, role, True), sum(columns), spanned))
        filled = zip([*cells, *[b.Cell(())] * len(columns)], columns, strict=False)
        content = (
            xml.cell(text(c, n, role, kept), w, properties) for n, (c, w) in enumerate(filled)
        )
        return xml.row("".join(content), header=role == "header")

    rows = [row(tuple(map(b.Cell, block.header)), "header", False, True)] * any(block.header)
    # Word moves no table down its page: a long one that stayed whole would leave a gap.
    is_whole = fit.is_short and len(block.rows) <= _MOST_KEPT_ROWS
    for index, item in enumerate(block.rows, 1):
        left = len(block.rows) - index
        kept = (is_whole or index < 2 or left < 2) and bool(left or block.note)
        rows.append(row(item.cells, item.role, index % 2 == 0, kept))
    below = paragraph(runs.rich(block.note), "Source") if block.note else paragraph("", "Spacer")
    return [xml.table("".join(rows), columns, "Ruled", fit.padding * em), below]
