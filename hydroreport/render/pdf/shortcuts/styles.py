"""Styles that start with every value that needs no computing."""

from collections.abc import Iterator
from contextlib import ExitStack
from typing import Any

from weasyprint import css
from weasyprint.css.computed_values import PHYSICAL_FUNCTIONS
from weasyprint.css.properties import INHERITED, INITIAL_NOT_COMPUTED, INITIAL_VALUES

from hydroreport.render.patches import replace

_COMPUTED, _ANONYMOUS = css.ComputedStyle.__init__, css.AnonymousStyle.__init__
_ATTRIBUTES, _COMPUTE = css.find_style_attributes, css.StyleFor.set_computed_styles
_PROPAGATED = {"page", *(key for key in INITIAL_VALUES if key.startswith("text_decoration_"))}
_PLAIN = {
    key: value
    for key, value in INITIAL_VALUES.items()
    if key not in INITIAL_NOT_COMPUTED | _PROPAGATED | {"position", "float"}
}
_LINES = ("border_top", "border_right", "border_bottom", "border_left", "outline")
_OWN = {key: value for key, value in _PLAIN.items() if key not in INHERITED}
_OWN |= {f"{line}_width": 0 for line in _LINES}


def _dependants() -> dict[str, set[str]]:
    """The values that a declared property may change, beside its own."""
    found = {f"{line}_style": {f"{line}_width"} for line in _LINES}
    for key, logical in PHYSICAL_FUNCTIONS.items():
        for direction in ("ltr", "rtl"):
            name = logical(block="ttb", inline=direction)
            found.setdefault(name, set()).update({key, *found.get(key, ())})
    return found


_DEPENDANTS = _dependants()


def install(stack: ExitStack) -> None:
    """Take these shortcuts until the stack closes."""
    replace(stack, css.ComputedStyle, "__init__", _computed)
    replace(stack, css.AnonymousStyle, "__init__", _anonymous)
    replace(stack, css.StyleFor, "set_computed_styles", _if_used)
    replace(stack, css, "find_style_attributes", _shared_attributes)


def _if_used(
    styles: Any, element: Any, parent: Any, root: Any = None, pseudo_type: Any = None, **more: Any
) -> None:
    """The built-in stylesheet gives every element the six styles of markers and notes."""
    if pseudo_type is not None and element is parent:
        style = styles.get_computed_styles()[element, None]
        if pseudo_type == "marker" and "list-item" not in style["display"]:
            return
        if pseudo_type.startswith("footnote-") and style["float"] != "footnote":
            return
        if pseudo_type.startswith("note-") and style["position"][0] != "note()":
            return
    _COMPUTE(styles, element, parent, root, pseudo_type, **more)


def _computed(style: Any, parent: Any, cascaded: dict[str, Any], *more: Any) -> None:
    _COMPUTED(style, parent, cascaded, *more)
    style.update(_PLAIN if parent is None else _start(parent))
    for key in cascaded:
        style.pop(key, None)
        for other in _DEPENDANTS.get(key, ()):
            style.pop(other, None)


def _anonymous(style: Any, parent: Any) -> None:
    style.update(_start(parent))
    _ANONYMOUS(style, parent)


def _start(parent: Any) -> dict[str, Any]:
    """What a child has before its own declarations: initial values, and those known to inherit."""
    return _OWN | {key: parent[key] for key in INHERITED if key in parent}


def _shared_attributes(*arguments: Any) -> Iterator[tuple[Any, Any, Any, Any]]:
    """Equal `style` attributes as one object, for their elements to share a computed style."""
    parsed: dict[str, Any] = {}
    for specificity, element, declarations, address in _ATTRIBUTES(*arguments):
        if specificity == (1, 0, 0) and element.tag != "table":  # whose style is altered later
            declarations = parsed.setdefault(element.get("style"), declarations)
        yield specificity, element, declarations, address
