"""How a part is cut into pages: its floats, and a last page that is not nearly empty."""

import contextlib
import itertools
from collections.abc import Iterator
from typing import Any

from weasyprint import layout as weasy_layout
from weasyprint.css.properties import ZERO_PIXELS
from weasyprint.layout import page as weasy_page

from hydroreport.render.pdf import continued, floats, flow

_SPARSE = 0.25  # the share of a last page under which the previous ones try to take it in
_MOST_MOVED = 0.22  # the share of the page before that may join it
_MOST_TIGHTENED = 5  # pages
_MAKE_ALL, _MAKE_ONE = weasy_page.make_all_pages, weasy_page.remake_page


@contextlib.contextmanager
def balanced() -> Iterator[None]:
    """Within the block, WeasyPrint leaves neither wide gaps nor a last page of a few lines."""
    weasy_layout.make_all_pages = lambda *arguments: _Part(*arguments).settle()
    try:
        yield
    finally:
        weasy_layout.make_all_pages, weasy_page.remake_page = _MAKE_ALL, _MAKE_ONE


class _Part:
    def __init__(self, context: Any, root: Any, html: Any, pages: list[Any]) -> None:
        self._context, self._root, self._html, self.pages = context, root, html, pages
        self._section = flow.section(root)
        self._starts: dict[int, tuple[list[Any], list[Any], list[Any]]] = {}
        """The order of the blocks and the waiting footnotes, as each page began."""
        weasy_page.remake_page = self._page

    def settle(self) -> list[Any]:
        is_first_pass = not self.pages  # there are others when the CSS counts pages
        continued.hide(list(self._section.children))
        floats.anchor(list(self._section.children))
        self._lay_out()
        if is_first_pass and self._ends_under(_SPARSE) and not self._take_in():
            self._fill_out()
        return self.pages

    def _page(self, index: int, context: Any, root: Any, html: Any) -> tuple[Any, Any]:
        blocks, notes = list(self._section.children), list(context.footnotes)
        self._starts[index] = blocks, notes, list(context.reported_footnotes)
        first, is_split = flow.position(context.page_maker[index][0])
        with continued.shown(blocks[first] if is_split else None):
            return floats.Page(_MAKE_ONE, index, context, root, html).settle()

    def _lay_out(self) -> None:
        self.pages = list(_MAKE_ALL(self._context, self._root, self._html, self.pages))

    def _redo_from(self, index: int) -> None:
        context = self._context
        self._section.children, context.footnotes, context.reported_footnotes = map(
            list, self._starts[index]
        )
        del context.page_maker[index + 1 :]
        context.page_maker[index][-1]["content_changed"] = True
        self._lay_out()

    def _first_block(self, index: int) -> int:
        return flow.position(self._context.page_maker[index][0])[0]

    def _follows_on(self, index: int) -> bool:
        """Whether a page is upright and only continues the one before."""
        if index == 0 or any(page.page_type.name for page in self.pages[index - 1 : index + 1]):
            return False
        return bool(self._context.page_maker[index][1]["break"] == "any")

    def _ends_under(self, share: float) -> bool:
        return self._follows_on(len(self.pages) - 1) and flow.gap(self.pages[-1]) > 1 - share

    def _take_in(self) -> bool:
        """Set the last pages closer, so that there is one less."""
        count, last = len(self.pages), self.pages[-1]
        # A heading at the top of a page has lost the space above it.
        lacking = (1.02 - flow.gap(last) - flow.gap(self.pages[-2])) * last.height
        slack, start = flow.slack(flow.placed(last)), count - 1
        while slack < 1.6 * lacking or start == count - 1:
            if count - start > _MOST_TIGHTENED or not self._follows_on(start):
                break
            start -= 1
            slack += flow.slack(flow.placed(self.pages[start]))
        if slack < lacking:
            return False
        before = flow.tighten(self._starts[start][0][self._first_block(start) :], 1)
        self._redo_from(start)
        if len(self.pages) < count:
            return True
        flow.loosen(before)
        self._redo_from(start)
        return False

    def _fill_out(self) -> None:
        """Move the end of the page before onto a last page that is too empty."""
        if not self._ends_under(flow.LEAST):
            return
        index = len(self.pages) - 2
        page, held = self.pages[index], 1 - flow.gap(self.pages[-1])
        boxes, blocks = flow.placed(page), self._section.children
        bottom = page.content_box_y() + page.height * (1 - flow.gap(page))
        for above, box in reversed(list(itertools.pairwise(boxes))):
            moved = (bottom - box.border_box_y()) / page.height
            if moved > _MOST_MOVED:
                return
            is_tied = flow.holds_next(above) or box.style["break_before"] == "avoid"
            if held + moved >= flow.LEAST and not is_tied:
                # A forced break keeps the margin that an ordinary one drops.
                flow.restyle(blocks[box.index], break_before="page", margin_top=ZERO_PIXELS)
                self._starts[index] = list(blocks), *self._starts[index][1:]
                self._redo_from(index)
                return
