"""The document as Word sections, which carry page size, running heads and page numbers."""

from itertools import groupby

from hydroreport.document import blocks as b
from hydroreport.document.model import Document, Part
from hydroreport.render import geometry
from hydroreport.render.styling import part_title
from hydroreport.render.word import cover
from hydroreport.render.word.body import Body
from hydroreport.render.word.xml import TWIPS_A_CM, field, paragraph, root, run, tag, val
from hydroreport.themes.definition import Theme

_A4 = (11906, 16838)
_TWIPS_A_MM = TWIPS_A_CM / 10


class Sections:
    """Lays the parts out as sections, and makes their headers and footers."""

    def __init__(self, document: Document, body: Body, theme: Theme) -> None:
        self._document, self._body, self._theme = document, body, theme
        self.margins: dict[str, str] = {}
        """Each header and footer, by the name of its part."""
        self._sections: list[tuple[list[str], str]] = []
        self._numbering = ""

    def xml(self) -> str:
        """The content of document.xml."""
        page = cover.CoverPage(self._document.cover, self._body, self._theme.summary_first)
        self._sections.append((page.xml(), _page(False, cover.MARGINS)))
        for part in self._document.parts:
            self._part(part)
        *others, (last, settings) = self._sections
        pieces = [piece for content, closing in others for piece in _closed(content, closing)]
        return root("document", tag("body", "".join([*pieces, *last, tag("sectPr", settings)])))

    def _part(self, part: Part) -> None:
        body, style = self._body, self._document.style
        properties = body.start(part)
        alone = self._theme.title_pages and part.kind == "chapter"
        if alone:
            drop = 0.32 * geometry.text_area(style)[1] * TWIPS_A_CM
            properties += tag("spacing", before=drop) + val("jc", "center")
        is_contents = any(isinstance(x, b.Listing) and x.kind == "contents" for x in part.blocks)
        text = body.runs.bookmark(part.anchor, body.runs.text(part.title))
        title = [paragraph(text, "TOCHeading" if is_contents else "Heading1", properties)]
        title = title if part.title else [paragraph(text, "Spacer")]
        groups = [
            (landscape, list(body.blocks(blocks)))
            for landscape, group in groupby(part.blocks, body.is_landscape)
            if (blocks := _without_outer_breaks(list(group)))
        ]
        if alone or not groups:
            groups.insert(0, (False, title))
        else:
            groups[0][1][:0] = title
        head = self._margin("header", paragraph(body.runs.text(part_title(part)), "Header"))
        for index, (landscape, content) in enumerate(groups):
            blank = alone and index == 0
            settings = head + self._footer("default")
            if index == 0:
                settings += self._margin("header", paragraph("", "Normal"), "first")
                settings += self._footer("first", blank)
            settings += val("type", "oddPage" if style.two_sided and index == 0 else "nextPage")
            settings += _page(landscape, style.margins) + self._page_numbers(part)
            self._sections.append((content, settings + tag("titlePg") * (index == 0)))

    def _footer(self, pages: str, blank: bool = False) -> str:
        reference = self._document.cover.reference if self._theme.summary_first else ""
        text = run(reference and f"{reference}\u00a0– ") + field("PAGE", run("1"))
        return self._margin("footer", paragraph("" if blank else text, "Footer"), pages)

    def _margin(self, kind: str, content: str, pages: str = "default") -> str:
        """The reference to a header or a footer, which is made once."""
        part = root("hdr" if kind == "header" else "ftr", content)
        known = (name for name, made in self.margins.items() if made == part)
        name = next(known, f"{kind}{len(self.margins) + 1}")
        self.margins[name] = part
        return f'<w:{kind}Reference w:type="{pages}" r:id="{name}"/>'

    def _page_numbers(self, part: Part) -> str:
        previous = self._numbering
        self._numbering = (
            "lowerRoman" if part.kind == "front" and previous != "decimal" else "decimal"
        )
        return tag(
            "pgNumType", fmt=self._numbering, **{"start": 1} if self._numbering != previous else {}
        )


def _without_outer_breaks(blocks: list[b.Block]) -> list[b.Block]:
    """A section starts on a new page of itself."""
    inner = range(1, len(blocks) - 1)
    return [x for at, x in enumerate(blocks) if at in inner or not isinstance(x, b.PageBreak)]


def _page(landscape: bool, margins: tuple[float, float, float, float]) -> str:
    width, height = reversed(_A4) if landscape else _A4
    top, right, bottom, left = (margin * _TWIPS_A_MM for margin in margins)
    size = tag("pgSz", w=width, h=height, orient="landscape" if landscape else "portrait")
    edges = {"top": top, "right": right, "bottom": bottom, "left": left}
    return size + tag("pgMar", **edges, header=top / 2, footer=bottom / 2, gutter=0)


def _closed(content: list[str], settings: str) -> list[str]:
    """A section's settings go in its last paragraph.

    Not in a caption, whose number LibreOffice would then leave out of the references to it.
    """
    if not content or not content[-1].startswith("<w:p>") or " SEQ " in content[-1]:
        content = [*content, paragraph("", "Spacer")]
    return [*content[:-1], content[-1].replace("</w:pPr>", f"{tag('sectPr', settings)}</w:pPr>", 1)]
