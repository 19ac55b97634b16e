"""The line "Tableau I.1 (suite)": a row of a table's head that only its later pages show."""

import contextlib
from collections.abc import Iterator
from typing import Any

from weasyprint.formatting_structure.boxes import TableRowGroupBox

from hydroreport.render.pdf.flow import classes


def hide(blocks: list[Any]) -> None:
    """Take that row out of each table."""
    for block in (block for block in blocks if "table" in classes(block)):
        head = next((box for box in block.descendants() if isinstance(box, TableRowGroupBox)), None)
        if head and head.children and "continued" in classes(head.children[0]):
            block.continuation = head, head.children[0]
            head.children = head.children[1:]


@contextlib.contextmanager
def shown(block: Any) -> Iterator[None]:
    """Within the block, a table that began on an earlier page has the row back."""
    if not hasattr(block, "continuation"):
        yield
        return
    head, row = block.continuation
    head.children = (row, *head.children)
    try:
        yield
    finally:
        head.children = head.children[1:]
