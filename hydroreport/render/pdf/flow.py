"""The blocks of a part, as WeasyPrint's boxes, and how they can be set a little closer."""

from collections.abc import Iterable, Sequence
from typing import Any

HEADINGS = ("h2", "h3", "h4", "h5", "h6")
LEAST = 0.14
"""The share of a last page that should be filled."""
# The most that is taken, as shares of each: none of them shows beside an ordinary page.
_SPACES, _LEADING, _PADDING, _PICTURES = 0.4, 0.05, 0.2, 0.1
_TEXT = 0.075  # what the first three give together, on text and tables


def section(root: Any) -> Any:
    """The box whose children are the part's blocks."""
    for _ in ("body", "section"):
        root = root.children[0] if root.children else root
    return root


def placed(page: Any) -> Sequence[Any]:
    """The blocks on a page that is laid out."""
    blocks: Sequence[Any] = section(page.children[0]).children
    return blocks


def gap(page: Any) -> float:
    """The share of a page that is left empty under its last block."""
    if not (blocks := placed(page)):
        return 1.0
    notes = page.children[1]
    bottom = page.content_box_y() + page.height - (notes.margin_height() if notes.children else 0)
    return float((bottom - blocks[-1].border_box_y() - blocks[-1].border_height()) / page.height)


def position(resume: Any) -> tuple[int, bool]:
    """The block at which a page starts, and whether it began on the previous one."""
    index = 0
    for _ in ("html", "body", "section"):
        if not resume:
            return 0, False
        index, resume = next(iter(resume.items()))
    return index, resume is not None


def classes(block: Any) -> list[str]:
    """The CSS classes of a block."""
    return str(block.element.get("class", "")).split() if block.element is not None else []


def holds_next(block: Any) -> bool:
    """Whether it must stay with what follows, as a heading or a sentence that ends with a colon."""
    return bool(block.style["break_after"] == "avoid")


def restyle(box: Any, **values: object) -> None:
    """Change the style of one box; WeasyPrint shares a style between those that are alike."""
    box.style = box.style.copy()
    box.style.update(values)


def slack(blocks: Iterable[Any]) -> float:
    """The height that `tighten` can win on blocks that are laid out, in CSS pixels."""
    return float(
        sum(
            block.margin_height() * (0.9 * _PICTURES if block.element_tag == "figure" else _TEXT)
            for block in blocks
        )
    )


def tighten(blocks: Iterable[Any], amount: float) -> list[tuple[Any, Any]]:
    """Reduce spaces, leading and pictures, by `amount` of the most. Gives what `loosen` takes."""
    before, tighter = [], {}
    for block in blocks:
        for box in block.descendants():
            is_picture = block.element_tag == "figure" and box in block.children[:1]
            before.append((box, box.style))
            if id(box.style) not in tighter:
                tighter[id(box.style)] = _tighter(box.style, amount, is_picture)
            box.style = tighter[id(box.style)]
    return before


def loosen(before: Iterable[tuple[Any, Any]]) -> None:
    """Undo `tighten`."""
    for box, style in before:
        box.style = style


def _tighter(style: Any, amount: float, is_picture: bool) -> Any:
    if hasattr(style, "is_tight"):
        return style
    shares = {"margin_top": _SPACES, "margin_bottom": _SPACES, "line_height": _LEADING}
    if style["display"] == ("table-cell",):
        shares |= {"padding_top": _PADDING, "padding_bottom": _PADDING}
    if is_picture:
        shares |= {"width": _PICTURES, "height": _PICTURES}
    tight = style.copy()
    tight.is_tight = True
    for name, share in shares.items():
        value, factor = style[name], 1 - share * amount
        if isinstance(value, float):
            tight[name] = value * factor
        elif getattr(value, "unit", "") == "px" and value.value > 0:
            tight[name] = value._replace(value=value.value * factor)
    return tight
