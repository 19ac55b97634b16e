"""The typed blocks that every output format writes.

They are final: numbers, references and French spacing are already resolved. Every `str` is plain
text to be escaped, except those named `tex`. An `anchor` is unique and safe as an HTML id.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal


@dataclass(frozen=True)
class Math:
    """A formula within a line of text."""

    tex: str


@dataclass(frozen=True)
class Styled:
    """Text in italics, in bold, raised, and so on."""

    style: Literal["emphasis", "strong", "code", "sub", "sup", "strike"]
    content: "Rich"


@dataclass(frozen=True)
class Link:
    """A link to "#anchor" (a cross-reference or a citation), or to a web address."""

    target: str
    content: "Rich"


@dataclass(frozen=True)
class Footnote:
    """A note, called where it stands and printed at the foot of the page."""

    content: "Rich"


@dataclass(frozen=True)
class LineBreak:
    """A new line within a paragraph or a cell."""


Inline = str | Math | Styled | Link | Footnote | LineBreak
Rich = tuple[Inline, ...]
Language = Literal["fr", "en", "ar"]
Numerals = Literal["1", "a", "A", "i", "I"]
Status = Literal["conforme", "avertissement", "non_conforme"]


@dataclass(frozen=True)
class Heading:
    """A heading: `level` 2 is a section of a chapter; `number` is "II.3", or empty."""

    level: int
    content: Rich
    number: str = ""
    anchor: str = ""


@dataclass(frozen=True)
class Paragraph:
    """A paragraph; its `role` chooses its style."""

    content: Rich
    role: Literal["body", "keywords", "note", "dedication"] = "body"


@dataclass(frozen=True)
class ItemList:
    """A list, each item of which holds blocks."""

    items: tuple[tuple["Block", ...], ...]
    start: int | None = None
    """The first number; None for dashes."""
    numerals: Numerals = "1"


@dataclass(frozen=True)
class PageBreak:
    """What follows starts a page."""


@dataclass(frozen=True)
class Quote:
    """An indented quotation."""

    blocks: tuple["Block", ...]


@dataclass(frozen=True)
class Code:
    """Lines printed as they are, in a fixed-width font."""

    text: str


@dataclass(frozen=True)
class Definition:
    """A symbol of a legend or of the list of notations, or an abbreviation."""

    term: Rich
    meaning: Rich
    unit: str = ""


@dataclass(frozen=True)
class Definitions:
    """A list of symbols or abbreviations with their meanings."""

    items: tuple[Definition, ...]


@dataclass(frozen=True)
class Equation:
    """A formula on its own line, perhaps numbered and with a legend."""

    tex: str
    number: str = ""
    anchor: str = ""
    legend: tuple[Definition, ...] = ()
    note: Rich = ()
    """Its name, source and range of validity."""
    is_applied: bool = False
    """Whether its numerical application comes next, and so stays on the same page."""

    @property
    def where(self) -> Rich:
        """The legend as one sentence."""
        found: list[Inline] = []
        for item in self.legend:
            unit = item.unit and "\u00a0(" + item.unit.replace(" ", "\u00a0") + ")"
            found += [*item.term, ",\u00a0", *item.meaning, unit, "\u202f; "]
        return ("où\u00a0: ", *filter(None, found[:-1]), ".") if found else ()


@dataclass(frozen=True)
class Step:
    """A numerical application: `label`, then "symbol = substituted = result"."""

    label: Rich
    """What is computed, with a link to the equation."""
    symbol_tex: str
    substituted_tex: str
    result: str
    """French digits and unit, such as "0,2552 m = 255,2 mm"."""

    @property
    def tex(self) -> str:
        """All that comes before the result."""
        return " = ".join(filter(None, (self.symbol_tex, self.substituted_tex)))


@dataclass(frozen=True)
class Cell:
    """A cell of a table; a `status` colours it as a verdict."""

    content: Rich
    status: Status | None = None


@dataclass(frozen=True)
class Row:
    """A row of a table."""

    cells: tuple[Cell, ...]
    role: Literal["body", "total", "highlight", "group"] = "body"
    """A "group" row has one cell, which spans the table."""
    anchor: str = ""
    """That of the met check which it gives: its label first, its verdict last."""


@dataclass(frozen=True)
class Table:
    """A table, numbered if it has a caption."""

    header: tuple[Rich, ...]
    align: tuple[Literal["left", "center", "right"], ...]
    rows: tuple[Row, ...]
    caption: Rich = ()
    number: str = ""
    anchor: str = ""
    note: Rich = ()
    landscape: bool = False
    key: str = field(default="", compare=False)
    """That of the computed table which it prints, perhaps in part."""


@dataclass(frozen=True)
class Chart:
    """A chart: `draw(figure, **data)` fills a matplotlib figure of the text's width."""

    draw: Callable[..., None]
    data: Mapping[str, Any]
    height: float
    """In centimetres."""

    @property
    def plugin(self) -> str:
        """The module that draws it, to name in a fault."""
        module: str = getattr(getattr(self.draw, "func", self.draw), "__module__", "?")
        return module.removeprefix("hydroreport_local_")


@dataclass(frozen=True)
class Image:
    """An image, checked, upright and of print size. An SVG refers to nothing outside itself."""

    data: bytes
    media_type: Literal["image/png", "image/jpeg", "image/svg+xml"]
    aspect: float
    """Height over width."""
    width: float = 1.0
    """A share of the text's width."""


@dataclass(frozen=True)
class Figure:
    """A chart or an image, numbered if it has a caption."""

    picture: Chart | Image
    caption: Rich = ()
    number: str = ""
    anchor: str = ""
    landscape: bool = False


@dataclass(frozen=True)
class Check:
    """A design check with its verdict."""

    status: Status
    label: str
    message: str
    advice: str = ""
    anchor: str = ""


@dataclass(frozen=True)
class Entry:
    """A line of the table of contents, or of the list of figures or tables."""

    level: int
    number: str
    content: Rich
    anchor: str


@dataclass(frozen=True)
class Listing:
    """Entries to which the writer adds page numbers."""

    kind: Literal["contents", "figures", "tables"]
    entries: tuple[Entry, ...]


@dataclass(frozen=True)
class Reference:
    """A work of the bibliography; `label` is "[3]", or empty in author-year style."""

    label: str
    content: Rich
    anchor: str


Block = (
    Heading
    | Paragraph
    | ItemList
    | PageBreak
    | Quote
    | Code
    | Definitions
    | Equation
    | Step
    | Table
    | Figure
    | Check
    | Listing
    | Reference
)

VERDICTS: dict[Status, str] = {
    "conforme": "Conforme",
    "avertissement": "À surveiller",
    "non_conforme": "Non conforme",
}


def plain(content: Sequence[Inline]) -> str:
    """The text alone, for bookmarks and running heads."""
    parts = []
    for item in content:
        match item:
            case str():
                parts.append(item)
            case Styled() | Link():
                parts.append(plain(item.content))
            case Math():
                parts.append(item.tex)
            case LineBreak():
                parts.append(" ")
    return "".join(parts)
