"""Add, remove and move the items of a list or a table, in the layout of their neighbours."""

from hydroreport.study.toml.edit.layout import Block, Brackets, Member, split_own

_INDENT = "  "


def insert(holder: Block | Brackets, index: int, new: Member) -> None:
    """Put an item at `index`."""
    items = holder.items
    if isinstance(holder, Block):
        new.before, new.rest = _indent(items[index - 1]) if items else "", "\n"
    elif items:
        _place_beside(holder, index, new)
    elif holder.head or (holder.opening == "[" and str(new.value).startswith("{")):
        holder.head, holder.tail = holder.head or "\n", holder.tail if holder.head else ""
        new.before, new.comma, new.rest = _INDENT, ",", "\n"
    else:
        new.before = holder.tail = " " * (holder.opening == "{")
    items.insert(index, new)


def _place_beside(holder: Brackets, index: int, new: Member) -> None:
    items, at = holder.items, max(index - 1, 0)
    near = items[at]
    new.comma = "," if index < len(items) or near.comma else ""
    if index:
        near.comma = near.comma or ","
    if _is_alone(holder, at):
        new.before, new.rest = _indent(near), "\n"
    elif not index:
        new.before, near.before = near.before, " "
    elif "#" in near.rest:
        first = next((i for i in range(at, -1, -1) if _starts_line(holder, i)), None)
        new.before, new.rest = _INDENT if first is None else _indent(items[first]), "\n"
    elif _starts_line(holder, at) and index == len(items):  # the bracket follows it
        new.before, near.rest = _indent(near), "\n"
    else:
        new.before, new.rest, near.rest = " ", near.rest, ""


def remove(holder: Block | Brackets, index: int) -> None:
    """Take an item out. A row takes the comments above it along; a key leaves them."""
    items = holder.items
    gone, is_last = items[index], index == len(items) - 1
    above = gone.before[: gone.before.rfind("\n") + 1] if gone.keys else split_own(gone.before)[0]
    if isinstance(holder, Block) or _is_alone(holder, index):
        if not is_last:
            items[index + 1].before = above + items[index + 1].before
        elif isinstance(holder, Block):
            holder.trail = above * ("#" in above) + holder.trail
        else:
            holder.tail = above + holder.tail
    elif index and not _starts_line(holder, index):
        items[index - 1].rest = gone.rest
        if is_last:
            items[index - 1].comma = gone.comma
    elif gone.rest:  # it follows the opening bracket
        holder.head = gone.rest
    elif not is_last:
        items[index + 1].before = gone.before
    else:
        holder.tail = above + holder.tail
    del items[index]
    if isinstance(holder, Brackets) and not items and not (holder.head + holder.tail).strip():
        holder.head = holder.tail = ""


def move(holder: Brackets, index: int, to: int) -> None:
    """Move an element. Rows on lines of their own take their comments along."""
    span = range(min(index, to), max(index, to) + 1)
    slots, whole_lines = [holder.items[i] for i in span], all(_is_alone(holder, i) for i in span)
    contents = [(split_own(item.before)[1], item.value, item.rest) for item in slots]
    contents.insert(to - span.start, contents.pop(index - span.start))
    for slot, (own, value, rest) in zip(slots, contents, strict=True):
        slot.value = value
        if whole_lines:
            slot.before, slot.rest = split_own(slot.before)[0] + own, rest


def _indent(item: Member) -> str:
    return item.before.rpartition("\n")[2]


def _starts_line(holder: Brackets, index: int) -> bool:
    return bool(holder.items[index - 1].rest if index else holder.head)


def _is_alone(holder: Brackets, index: int) -> bool:
    return _starts_line(holder, index) and bool(holder.items[index].rest)
