"""The shortcuts through WeasyPrint give what it gives by itself."""

import contextlib
import dataclasses

import pytest
from weasyprint import css
from weasyprint.layout import inline

from hydroreport.cache import Cache
from hydroreport.document import blocks as b
from hydroreport.document.model import Style
from hydroreport.render.pdf import layout
from hydroreport.render.resources import Stylesheet
from hydroreport.render.styling import Styling
from samples import documents as samples

UNUSUAL = """
h2 { display: list-item; margin-inline-start: 8%; border-inline-start: 2pt solid red }
h2::marker { color: green }
p.body::first-line { font-variant: small-caps; letter-spacing: 0.05em }
a { text-decoration: underline; word-spacing: 0.3em }
.check { display: flex; border-radius: 3mm; box-sizing: border-box; width: 80% }
.table > table { border-collapse: collapse; table-layout: auto }
td { border: 0.5pt solid; font-variant-numeric: oldstyle-nums; outline: 1px dotted }
.step { background: linear-gradient(white, silver); font-size: 2vw }
"""


@pytest.mark.parametrize("extra", ["", UNUSUAL])
def test_they_change_no_byte(options, monkeypatch, extra):
    words = b.Paragraph(("Mot ", b.Styled("strong", ("Mot ",)), "Mot ") * 30)
    part = samples.chapter("I", *samples.varied_blocks(), words, *samples.arabic_abstract().blocks)
    if extra:
        part = dataclasses.replace(part, language="ar")
    sheets = *Styling(samples.document(), options()).sheets, Stylesheet(extra)
    originals = css.ComputedStyle.__init__, inline.split_first_line
    quick = layout.lay_out_part(part, "", {}, Style(), sheets, Cache())
    assert (css.ComputedStyle.__init__, inline.split_first_line) == originals
    monkeypatch.setattr(layout.shortcuts, "taken", contextlib.nullcontext)
    assert layout.lay_out_part(part, "", {}, Style(), sheets, Cache()) == quick
