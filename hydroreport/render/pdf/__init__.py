"""The PDF. Each part is laid out and cached alone; `binding` then joins them.

A part's pages hold no page number, running head or chart, so that they stay valid when another
part grows or a curve moves.
"""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from hydroreport.document.model import Document
    from hydroreport.render.options import RenderOptions


def write_pdf(document: "Document", options: "RenderOptions") -> bytes:
    """The report as a PDF: the same bytes whatever the cache, jobs, folder and clock."""
    from hydroreport.render.pdf import writer  # which workers do not need

    return writer.write(document, options)
