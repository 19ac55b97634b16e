"""The dots that lead to a page number as one text, where WeasyPrint draws each by itself."""

import contextlib
import copy
from collections.abc import Iterator
from typing import Any

from weasyprint.layout.leader import handle_leader, leader_index

from hydroreport.render.patches import replace_everywhere


@contextlib.contextmanager
def joined() -> Iterator[None]:
    """Within the block, each leader is a single box."""
    with contextlib.ExitStack() as stack:
        replace_everywhere(stack, handle_leader, _handle)
        yield


def _handle(context: Any, line: Any, containing_block: Any) -> None:
    handle_leader(context, line, containing_block)
    _, leader = leader_index(line)
    if leader is not None and len(dots := leader.children) > 1:
        first = dots[-1]  # they run from right to left
        first.pango_layout = copy.copy(first.pango_layout)
        first.pango_layout.text = first.text = first.text * len(dots)
        first.width *= len(dots)
        leader.children = (first,)
