"""The slow start of the PDF engine, which a worker gets through while the study is computed."""

from hydroreport.render.pdf import pango
from hydroreport.render.workers import LAYOUT, Task


def _version() -> bytes:
    return pango.version().encode()


def _rehearse() -> bytes:
    pango.load()
    from hydroreport.render.pdf import layout

    layout.rehearse()
    return b""


VERSION = Task("Pango's version", _version, 0.0, LAYOUT, cached=False)
REHEARSAL = Task("rehearsal", _rehearse, 0.0, LAYOUT, cached=False)
