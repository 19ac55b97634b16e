"""The study's layout as styles. Built-in ones have English names, which Word translates."""

from hydroreport.document.model import Style
from hydroreport.render import geometry
from hydroreport.render.word import lists
from hydroreport.render.word.xml import TWIPS_A_CM, root, rules, shade, size, tabs, tag, val

STATUS_COLOURS = {"conforme": "22673F", "avertissement": "8F5A00", "non_conforme": "A82A16"}
_STATUS_FILLS = {"conforme": "F6F7F8", "avertissement": "FDF7E9", "non_conforme": "FCEFEC"}
_NATURAL_LEADING = 1.15  # what Word calls single spacing, in Times
_BOLD, _ITALIC = tag("b") + tag("bCs"), tag("i") + tag("iCs")
_KEEP_NEXT, _KEEP_LINES = tag("keepNext"), tag("keepLines")
_LEFT, _CENTRE, _JUSTIFIED = (val("jc", side) for side in ("left", "center", "both"))


def colour_of(style: Style) -> str:
    """The colour of the titles, as Word spells it."""
    return style.colour.removeprefix("#").upper()


def _style(key: str, name: str, paragraph: str, text: str = "", base: str = "Normal") -> str:
    head = val("name", name) + (val("basedOn", base) if base else "")
    head += val("next", "BodyText") * key.startswith("Heading") + tag("qFormat")
    content = head + tag("pPr", paragraph) + tag("rPr", text)
    return tag("style", content, type="paragraph", styleId=key, **({} if base else {"default": 1}))


def _fonts(name: str) -> str:
    return tag("rFonts", ascii=name, hAnsi=name, eastAsia=name, cs="Times New Roman")


class _Styles:
    def __init__(self, style: Style) -> None:
        self.style, self.em = style, 20.0 * style.size
        self.colour = colour_of(style)
        self.width = geometry.text_area(style)[0] * TWIPS_A_CM
        self.small = size(0.92 * style.size)

    def gap(self, before: float, after: float, spaced: bool = False) -> str:
        line = 240 * max(1.0, self.style.line_spacing / _NATURAL_LEADING if spaced else 1.0)
        em = self.em
        return tag("spacing", before=before * em, after=after * em, line=line, lineRule="auto")

    def indent(self, **ems: float) -> str:
        return tag("ind", **{side: length * self.em for side, length in ems.items()})

    def text(self) -> list[str]:
        gap, indent, grey = self.gap, self.indent, val("color", "444444")
        body = gap(0, 0.5, spaced=True)
        code = _fonts("Courier New") + size(0.8 * self.style.size)
        return [
            _style("Normal", "Normal", "", base=""),
            _style("BodyText", "Body Text", body + indent(firstLine=1.4) + _JUSTIFIED),
            _style("ListParagraph", "List Paragraph", gap(0, 0.25, spaced=True) + _JUSTIFIED),
            _style("Quote", "Quote", body + indent(left=2.6, right=2.6) + _JUSTIFIED),
            _style("Keywords", "Mots-clés", gap(1.2, 0.5, spaced=True)),
            _style("Note", "Remarque", body + _JUSTIFIED, self.small),
            _style("Dedication", "Dédicace", body + indent(left=2, right=2) + _CENTRE, _ITALIC),
            _style("SourceCode", "Source Code", shade("F4F5F7") + gap(0.6, 0.6), code),
            _style(
                "Bibliography", "Bibliography", _KEEP_LINES + body + indent(left=2.3, hanging=2.3)
            ),
            _style(
                "Definition", "Notation", _KEEP_LINES + gap(0, 0.05), size(0.83 * self.style.size)
            ),
            _style("Source", "Source", gap(0.35, 1) + _CENTRE, grey + size(0.83 * self.style.size)),
            _style("Caption", "caption", _KEEP_LINES + gap(0.6, 0.6) + _CENTRE, self.small),
            _style("Figure", "Figure", _KEEP_NEXT + gap(0.8, 0) + _CENTRE),
            _style("TableText", "Texte de tableau", gap(0.12, 0.12)),
            _style("Spacer", "Espace", tag("spacing", line=self.em / 2, lineRule="exact"), size(2)),
            _style(
                "FootnoteText",
                "footnote text",
                indent(left=1, hanging=1) + _JUSTIFIED,
                size(0.8 * self.style.size),
            ),
        ]

    def headings(self) -> list[str]:
        colour, found = val("color", self.colour), []
        shapes = [(1.7, 0.5, 1.3), (1.25, 1.35, 0.55), (1.08, 1.15, 0.45), *[(1.0, 1.0, 0.35)] * 3]
        for level, (scale, before, after) in enumerate(shapes):
            lines = _KEEP_NEXT + _KEEP_LINES + lists.numbered(lists.CHAPTERS, level) * (level < 4)
            lines += rules("pBdr", self.colour, 6, bottom=6) * (level == 0)
            lines += tag("suppressAutoHyphens") + self.gap(before, after) + val("outlineLvl", level)
            text = _BOLD * (level < 4) + _ITALIC * (level > 2) + colour * (level < 2)
            text += size(scale * self.style.size)
            found.append(_style(f"Heading{level + 1}", f"heading {level + 1}", lines, text))
        unlisted = lists.numbered(lists.NONE) + val("outlineLvl", 9)
        whole = tag("suppressAutoHyphens") + self.gap(0, 0.2) + _CENTRE
        return [
            *found,
            _style("TOCHeading", "TOC Heading", unlisted, base="Heading1"),
            _style("Cover", "Page de garde", whole, size(12)),
            _style("Title", "Title", "", _BOLD + colour + size(21), base="Cover"),
            _style("Subtitle", "Subtitle", "", size(14), base="Cover"),
        ]

    def calculations(self) -> list[str]:
        gap, indent = self.gap, self.indent
        bar = rules("pBdr", "C9CED6", 8, left=10)
        name = _ITALIC + val("color", "444444") + size(0.8 * self.style.size)
        label, step = indent(left=1), indent(left=1, firstLine=1.4)
        found = [
            _style("EquationName", "Nom d'équation", gap(0.25, 0.15), name),
            _style("Equation", "Équation", gap(0.25, 0.2) + _CENTRE),
            _style(
                "Legend",
                "Légende d'équation",
                _KEEP_LINES + gap(0, 0.55) + indent(left=1.4),
                size(0.875 * self.style.size),
            ),
            _style("StepLabel", "Étape", _KEEP_NEXT + bar + gap(0.15, 0.15) + label, self.small),
            _style("Step", "Application numérique", _KEEP_LINES + bar + gap(0, 0.4) + step + _LEFT),
            _style("StepLine", "Application en ligne", gap(0.1, 0.1) + _LEFT),
        ]
        for status, colour in STATUS_COLOURS.items():
            box = _KEEP_LINES + rules("pBdr", colour, 6, left=20) + shade(_STATUS_FILLS[status])
            box += tabs(("right", self.width)) + gap(0.5, 0.5) + indent(left=0.7)
            title = f"Vérification {status.replace('_', ' ')}"
            found.append(_style(f"Check-{status}", title, box, self.small))
        return found

    def listings(self) -> list[str]:
        page, small = tabs(("right", self.width), leader="dot"), size(0.8 * self.style.size)
        first = page + self.gap(0.7, 0.2), _BOLD + val("color", self.colour)
        found = [_style("TOC1", "toc 1", *first)]
        for key, name, left in (
            ("TOC2", "toc 2", 1.2),
            ("TOC3", "toc 3", 3.2),
            ("TableofFigures", "table of figures", 0),
        ):
            lines = page + self.gap(0, 0.12) + self.indent(left=left + 2, hanging=2)
            found.append(_style(key, name, lines, self.small))
        head = rules("pBdr", "777777", 3, bottom=4), _ITALIC + val("color", "444444") + small
        return [*found, _style("Header", "header", *head), _style("Footer", "footer", _CENTRE)]


def _characters_and_tables() -> list[str]:
    def kind(type: str, key: str, name: str, content: str) -> str:
        return tag("style", val("name", name) + content, type=type, styleId=key)

    head = tag("tblStylePr", tag("tcPr", rules("tcBorders", bottom=4)), type="firstRow")
    grid = rules("tblBorders", "444444", top=4, left=4, bottom=4, right=4, insideH=4, insideV=4)
    raised = tag("rPr", val("vertAlign", "superscript"))
    return [
        kind("character", "VerbatimChar", "Verbatim Char", tag("rPr", _fonts("Courier New"))),
        kind("character", "FootnoteReference", "footnote reference", raised),
        kind("table", "Plain", "Sans filet", tag("tblPr")),
        kind(
            "table", "Ruled", "À filets", tag("tblPr", rules("tblBorders", top=8, bottom=8)) + head
        ),
        kind("table", "Jury", "Jury", tag("tblPr", rules("tblBorders", top=4, bottom=4))),
        kind("table", "TableGrid", "Table Grid", tag("tblPr", grid)),
    ]


def styles(style: Style) -> str:
    """The content of styles.xml."""
    text = _fonts(style.font or "Times New Roman") + size(style.size)
    text += tag("lang", val="fr-FR", bidi="ar-DZ")
    defaults = tag("rPrDefault", tag("rPr", text))
    defaults += tag("pPrDefault", tag("pPr", tag("widowControl")))
    made = _Styles(style)
    found = [*made.text(), *made.headings(), *made.calculations(), *made.listings()]
    return root("styles", tag("docDefaults", defaults) + "".join(found + _characters_and_tables()))
