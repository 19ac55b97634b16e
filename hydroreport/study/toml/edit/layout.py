"""A valid TOML text in pieces that, joined again, give that very text.

The pieces are found in the repaired text, and cut from the one that was typed.
"""

import re
from bisect import bisect_right
from dataclasses import dataclass, field

from hydroreport.study.toml.repair import STRING, growth, repair
from hydroreport.study.toml.scan import BLANK, HEADER, KEY, SCALAR, key_parts

_REST_OF_LINE = re.compile(r"(?:[ \t]*+(?:#.*+)?\n)?")
_TO_BRACKET = re.compile(rf"""(?:[^\[\]{{}}"'#]++|{STRING}|#.*+)*+""")


@dataclass(eq=False)
class Member:
    """A key with its value, or an element of a list."""

    before: str
    """The blank lines and comments above it, and its indent."""
    keys: tuple[str, ...]
    assignment: str
    """Its key and equals sign."""
    value: "str | Brackets"
    """Lists and inline tables stay text until an edit goes into them."""
    comma: str = ""
    rest: str = ""
    """Its comment and line end, if it is last on its line."""

    def __str__(self) -> str:
        return f"{self.before}{self.assignment}{self.value}{self.comma}{self.rest}"

    def opened(self) -> "Brackets":
        """Its list or inline table, in pieces."""
        if isinstance(self.value, str):
            self.value = _Reader(self.value).brackets()
        return self.value


@dataclass(eq=False)
class Brackets:
    """A list or an inline table."""

    opening: str
    head: str
    """The rest of the opening's line, if it holds no item."""
    items: list[Member]
    tail: str
    closing: str

    def __str__(self) -> str:
        return "".join([self.opening, self.head, *map(str, self.items), self.tail, self.closing])


@dataclass(eq=False)
class Block:
    """A header and its keys. The first block of a file has no header."""

    keys: tuple[str, ...] = ()
    repeated: bool = False
    header: str = ""
    gap: str = ""
    """The blank lines before it, and the comments between them, which belong to no table."""
    lead: str = ""
    """The comments that touch its header."""
    items: list[Member] = field(default_factory=list)
    trail: str = ""
    """The comments that touch its last line."""

    def __str__(self) -> str:
        return "".join([self.gap, self.lead, self.header, *map(str, self.items), self.trail])


def blocks_of(text: str) -> list[Block]:
    """The blocks of a text that ends with a line end. The last has only the final `gap`."""
    return _Reader(text).blocks()


def doubled(header: str) -> str:
    """The line `[a]` as `[[a]]`."""
    name, rest = _Reader(header).header()
    return f"[{name}]{rest}"


def split_own(before: str) -> tuple[str, str]:
    """What precedes a line, cut above the comments that touch it."""
    lines = before.split("\n")
    start = len(lines) - 1
    while start and "#" in lines[start - 1]:
        start -= 1
    return "".join(f"{line}\n" for line in lines[:start]), "\n".join(lines[start:])


class _Reader:
    def __init__(self, typed: str) -> None:
        self._typed, self._text, self._position = typed, repair(typed), 0
        self._growth = growth(typed) if len(self._text) != len(typed) else [(0, 0)]

    def blocks(self) -> list[Block]:
        blocks = [Block()]
        while True:
            before, last = self._take(BLANK), blocks[-1]
            header = HEADER.match(self._text, self._position)
            if not header and self._position < len(self._text):
                last.items.append(self._item(before, keyed=True))
                last.items[-1].rest = self._take(_REST_OF_LINE)
                continue
            block = Block()
            loose, block.lead = split_own(before) if header else (before, "")
            if header:
                block.keys = tuple(key_parts(header[1] or header[2]))
                block.repeated = bool(header[1])
                block.header = "".join(self.header())
            if not (last.header or last.items or loose or block.repeated):
                loose, block.lead = block.lead, ""  # what opens a file speaks of all of it
            touching = re.match(r"(?:.*#.*\n)*", loose)
            last.trail = touching[0] if touching else ""
            block.gap = loose[len(last.trail) :]
            blocks.append(block)
            if not header:
                return blocks

    def header(self) -> tuple[str, str]:
        return self._take(HEADER), self._take(_REST_OF_LINE)

    def brackets(self) -> Brackets:
        opening, items = self._cut(1), []
        head, before = self._take(_REST_OF_LINE), self._take(BLANK)
        while self._text[self._position] not in "]}":
            items.append(item := self._item(before, keyed=opening == "{"))
            following = self._end(BLANK)
            if self._text[following] == ",":
                item.comma = self._cut(following + 1)
            item.rest, before = self._take(_REST_OF_LINE), self._take(BLANK)
        return Brackets(opening, head, items, before, self._cut(self._position + 1))

    def _item(self, before: str, keyed: bool) -> Member:
        key = KEY.match(self._text, self._position) if keyed else None
        keys, assignment = (tuple(key_parts(key[1])), self._cut(key.end())) if key else ((), "")
        if self._text[self._position] not in "[{":
            return Member(before, keys, assignment, self._take(SCALAR))
        end, depth = self._position + 1, 1
        while depth:
            end = self._end(_TO_BRACKET, end) + 1
            depth += 1 if self._text[end - 1] in "[{" else -1
        return Member(before, keys, assignment, self._cut(end))

    def _end(self, pattern: re.Pattern[str], start: int | None = None) -> int:
        found = pattern.match(self._text, self._position if start is None else start)
        if not found:
            raise ValueError(f"not TOML at {self._position}")
        return found.end()

    def _take(self, pattern: re.Pattern[str]) -> str:
        return self._cut(self._end(pattern))

    def _cut(self, end: int) -> str:
        start, self._position = self._position, end
        return self._typed[self._as_typed(start) : self._as_typed(end)]

    def _as_typed(self, position: int) -> int:
        index = bisect_right(self._growth, (position, len(self._text)))
        return position - self._growth[index - 1][1]
