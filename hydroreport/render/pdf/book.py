"""The laid-out parts and the pages that binding makes a book of."""

from dataclasses import dataclass

from hydroreport.document.model import Part
from hydroreport.render.pages import Page, Pages


@dataclass(frozen=True, eq=False)
class PartLayout:
    """The pages of one part, or of the cover, and the charts to place on them."""

    part: Part | None
    pages: Pages
    charts: list[Pages]


@dataclass
class BoundPage:
    """One page of the book."""

    part: Part
    layout: PartLayout | None
    index: int | None
    """Its index in the layout; None for a blank verso."""
    front: bool
    folio: str
    margins: tuple[bytes, int] | None = None
    """The pages that hold its running head, and its index among them."""

    @property
    def contents(self) -> Page | None:
        if self.layout is None or self.index is None:
            return None
        return self.layout.pages.pages[self.index]
