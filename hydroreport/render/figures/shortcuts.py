"""Quicker routes to what matplotlib would compute anyway. They change no byte of a chart.

In laying a figure out, it measures each label and places each tick a dozen times.
"""

import contextlib
from collections.abc import Iterator
from typing import Any

from matplotlib.axis import Axis
from matplotlib.font_manager import FontManager, FontProperties
from matplotlib.text import Text

from hydroreport.render.patches import replace

_MOST_LABELS = 20_000
_labels: dict[tuple[Any, ...], Any] = {}
_fonts: dict[tuple[Any, ...], Any] = {}


@contextlib.contextmanager
def taken(figure: Any, format: str) -> Iterator[None]:
    """Within the block, which draws a finished figure in that format, take the shortcuts."""
    measure, place = vars(Text)["_get_layout"], vars(Axis)["_update_ticks"]
    find = vars(FontManager)["_find_fonts_by_props"]
    ticks: dict[Any, tuple[Any, Any]] = {}

    def measured(text: Any, renderer: Any) -> Any:
        if text.get_figure(root=True) is not figure or text.get_wrap():
            return measure(text, renderer)
        if (key := (format, *_looks(text))) not in _labels:
            _labels[key] = measure(text, renderer)
        return _labels[key]

    def placed(axis: Any) -> Any:
        view = *axis.get_view_interval(), *axis.axes.bbox.bounds
        if axis not in ticks or ticks[axis][0] != view:
            ticks[axis] = view, place(axis)
        return ticks[axis][1]

    def found(manager: Any, font: Any, *more: Any, **named: Any) -> Any:
        if more or named or not isinstance(font, FontProperties):
            return find(manager, font, *more, **named)
        if (key := tuple(vars(font).values())) not in _fonts:
            _fonts[key] = find(manager, font)
        return _fonts[key]

    if len(_labels) > _MOST_LABELS:
        _labels.clear()
    with contextlib.ExitStack() as stack:
        replace(stack, Text, "_get_layout", measured)
        replace(stack, Axis, "_update_ticks", placed)
        replace(stack, FontManager, "_find_fonts_by_props", found)
        yield


def _looks(text: Any) -> tuple[Any, ...]:
    """All that the shape of a label depends on."""
    return (
        text.get_text(),
        *vars(text.get_fontproperties()).values(),
        text.get_rotation(),
        text.get_rotation_mode(),
        text.get_horizontalalignment(),
        text.get_verticalalignment(),
        text._multialignment,
        text._linespacing,
        text.get_parse_math(),
        text.get_figure(root=True).dpi,
    )
