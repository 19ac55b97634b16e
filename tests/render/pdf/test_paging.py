"""Where tables and figures land, and how a chapter ends."""

import io
import re

import pypdf
import pytest

from hydroreport.cache import Cache
from hydroreport.document import blocks as b
from hydroreport.document.model import Style
from hydroreport.render.pages import Pages
from hydroreport.render.pdf import layout, write_pdf
from hydroreport.render.resources import Stylesheet
from samples.documents import chapter, document, figure, table

# A page holds 20 lines of 10 mm.
SHEET = """
@page { size: 150mm 200mm; margin: 0 }
body, p, h2, h3, figure, td, th { margin: 0; padding: 0; font: 4mm/10mm "Report Text" }
table { border-spacing: 0; table-layout: fixed }
img { display: block }
h2, h3, .table .caption { break-after: avoid }
h3:nth-last-child(2), h3 + p:last-child { break-before: avoid }
figure, .short, tr { break-inside: avoid }
"""


def lines(count, word="ligne"):
    return [b.Paragraph((f"{word}{n}",)) for n in range(count)]


def heading(title):
    return b.Heading(3, (title,), "", title)


def pages(*blocks):
    """The text of each page. The section's heading takes the first line."""
    sheets = (Stylesheet(SHEET),)
    data = layout.lay_out_part(chapter("I", *blocks), "", {}, Style(), sheets, Cache())
    reader = pypdf.PdfReader(io.BytesIO(Pages.load(data).pdf))
    return [" ".join(page.extract_text().split()) for page in reader.pages]


def count(page, word="ligne"):
    return len(re.findall(rf"{word}\d", page))


def test_a_heading_and_its_one_line_go_with_their_table():
    data = heading("Données"), b.Paragraph(("Les voici.",)), table(6, number="I.1")
    first, second = pages(*lines(15), *data, *lines(5, "suite"))
    assert first.endswith("ligne14") and second.startswith("Données Les voici. Tableau I.1")


def test_a_long_table_is_split_rather_than_leave_its_section_or_a_gap():
    first, second = pages(*lines(11), table(14, number="I.1"), heading("Après"), *lines(5, "suite"))
    assert "Tableau I.1" in first and "Après" not in first
    assert "(suite)" not in first and second.startswith("Tableau I.1 (suite) Nom")
    assert second.index("Tronçon 13") < second.index("Après")


def test_only_the_text_of_its_section_passes_a_table():
    own, other = lines(1, "sienne"), [heading("Après"), *lines(5, "suite")]
    first, second = pages(*lines(15), table(6, number="I.1"), *own, *other)
    assert first.endswith("sienne0") and second.startswith("Tableau I.1")


def test_a_figure_comes_just_after_its_section_at_the_latest():
    later = heading("Après"), *lines(2, "suite"), heading("Loin"), *lines(3, "fin")
    first, second = pages(*lines(11), figure(height=13), *later)
    assert first.endswith("suite1") and second.startswith("Figure I.1")


def test_a_figure_that_nearly_fits_is_made_to():
    first, second = pages(*lines(10), figure(height=9), *lines(10, "suite"))
    assert "Figure I.1" in first and count(second, "suite") == 10


@pytest.mark.parametrize(("total", "expected"), [(20, [20]), (41, [20, 21]), (27, [19, 8])])
def test_the_pages_before_take_in_a_last_line_or_two(total, expected):
    assert [count(page) for page in pages(*lines(total))] == expected


def test_a_last_page_that_cannot_be_taken_in_gets_more_text(monkeypatch):
    monkeypatch.setattr(layout.paging.flow, "slack", lambda blocks: 0)
    assert [count(page) for page in pages(*lines(20))] in ([17, 3], [16, 4])


def test_footnotes_are_printed_once_when_pages_are_laid_out_again():
    noted = b.Paragraph(("Appel", b.Footnote(("Remarque",))))
    found = pages(*lines(5), noted, *lines(33))
    assert len(found) == 2 and [page.count("Remarque") for page in found] == [1, 0]


def test_a_table_that_fits_is_not_split_to_keep_the_conclusion_company():
    ending = heading("Conclusion"), b.Paragraph(("mot " * 60,))
    first, second = pages(*lines(7), table(9, number="I.1"), *ending)
    assert "Tronçon 8" in first and second.startswith("Conclusion")


def test_a_table_of_one_row_does_not_follow_the_next_one(options):
    tables = table(1, number="I.1"), table(28, number="I.2")
    data = write_pdf(document(chapter("I", *lines(14), *tables, *lines(20, "suite"))), options())
    texts = [page.extract_text() for page in pypdf.PdfReader(io.BytesIO(data)).pages]
    [page] = [text for text in texts if "ligne13" in text]
    assert re.search(r"Tableau\s+I.1", page)
