"""A guard against lines that are cut far too early.

Pango leaves whole a text that is a few pixels too long. WeasyPrint then takes it for unbreakable,
and cuts it at its first words or not at all.
"""

import contextlib
import functools
from collections.abc import Iterator
from typing import Any

from weasyprint.layout import inline

_NARROWER = 0.6  # em
_USUAL_GAP = 3  # em


@contextlib.contextmanager
def guarded() -> Iterator[None]:
    """Within the block, WeasyPrint tries again a line that it cuts too early."""
    split = inline.split_first_line
    inline.split_first_line = functools.partial(_split, split)
    try:
        yield
    finally:
        inline.split_first_line = split


def _split(
    split: Any, text: str, style: Any, context: Any, room: Any, *more: Any, **options: Any
) -> Any:
    first, em = split(text, style, context, room, *more, **options), style["font_size"]
    _, _, resume, width = first[:4]
    if room is None or room < 2 * em or " " not in text.strip():
        return first
    if width <= room and (resume is None or room - width < _USUAL_GAP * em):
        return first
    again = split(text, style, context, room - _NARROWER * em, *more, **options)
    return again if again[3] <= room and not again[3] <= width <= room else first
