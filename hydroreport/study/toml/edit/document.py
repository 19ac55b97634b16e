"""Where each path stands in a TOML text, however it was typed: headers, dotted keys or brackets."""

from functools import cached_property
from typing import Any

from hydroreport.errors import KeyPath
from hydroreport.study.toml.edit import items
from hydroreport.study.toml.edit.layout import Block, Brackets, Member, blocks_of, doubled
from hydroreport.study.toml.edit.values import Spelling, is_rows


class Document:
    """A text that is changed piece by piece. Its caller gives only paths that make sense."""

    def __init__(self, text: str, spelling: Spelling) -> None:
        self._is_unended = bool(text) and not text.endswith("\n")
        *self._blocks, self._end = blocks_of(text + "\n" * self._is_unended)
        self._spelling = spelling

    def text(self) -> str:
        """The whole text."""
        text = "".join(map(str, [*self._blocks, self._end]))
        return text.removesuffix("\n") if self._is_unended else text

    def has(self, path: KeyPath) -> bool:
        """Whether anything in the text defines this path."""
        return path in self._tables or bool(self._under(path) or self._items(path)[1])

    def has_headers(self, path: KeyPath) -> bool:
        """Whether a list is written as `[[…]]` tables."""
        return (*path, 0) in self._tables

    def replace(self, path: KeyPath, value: Any) -> None:
        """Write another value in place of the one at `path`."""
        if item := self._item(path):
            is_line = isinstance(self._holder(path)[0], Block)
            item.value = self._spelling.value(value, rows=is_line, former=str(item.value))
        else:
            self.remove(path)
            self.add(path, value)

    def add(self, path: KeyPath, value: Any) -> None:
        """Add a key to a table."""
        parent = path[:-1]
        if not self.has(parent):  # it was named only by what has just been removed
            self.add(parent, {path[-1]: value})
            return
        holder, keys = self._holder(path)
        siblings = [
            i for i, item in enumerate(holder.items) if item.keys[: len(keys) - 1] == keys[:-1]
        ]
        if isinstance(holder, Block) and (len(keys) == 1 or not siblings):
            if _wants_header(path, value):
                self._put(self._after(parent), self._new_blocks(path, value))
                return
            if len(keys) > 1:  # only the headers of its sub-tables name it so far
                holder, keys = self._new_blocks(parent, {})[0], keys[-1:]
                self._put(self._under(parent)[0], [holder])
            elif not parent and not holder.items:
                self._start_root()
        new = self._pair(keys, value, rows=isinstance(holder, Block))
        items.insert(holder, siblings[-1] + 1 if siblings else len(holder.items), new)

    def remove(self, path: KeyPath) -> None:
        """Remove a key or an element, with all that is under it."""
        if path not in self._tables:
            holder, found = self._items(path)
            for index in reversed(found):
                items.remove(holder, index)
            if found and isinstance(path[-1], int):
                return
        self._take(self._under(path))

    def insert(self, path: KeyPath, index: int, value: Any) -> None:
        """Add an element to a list."""
        if item := self._item(path):
            items.insert(item.opened(), index, Member("", (), "", self._spelling.value(value)))
        else:
            self._put(self._place(path, index), self._new_blocks((*path, index), value))

    def move(self, path: KeyPath, index: int, to: int) -> None:
        """Give an element of a list another place."""
        if item := self._item(path):
            items.move(item.opened(), index, to)
            return
        moved = self._take(self._under((*path, index)))
        self._put(self._place(path, to), moved)

    def repeat(self, path: KeyPath, table: dict[str, Any]) -> None:
        """Turn a single table into a list of one."""
        under = self._under(path)
        if item := self._item(path):
            item.value = f"[{item.value}]"
        elif path not in self._tables and self._items(path)[1]:  # dotted keys
            self.replace(path, [table])
        elif path not in self._tables:
            self._put(under[0], self._new_blocks((*path, 0), {}))
        else:
            own = self._blocks[self._tables[path]]
            if self._tables[path] != under[0]:  # its sub-tables must now follow it
                self._put(under[0], self._take([self._tables[path]]))
            own.header, own.repeated = doubled(own.header), True
            self.__dict__.pop("_tables", None)

    @cached_property
    def _tables(self) -> dict[KeyPath, int]:
        """The place of each block, by its path."""
        tables: dict[KeyPath, int] = {}
        counts: dict[KeyPath, int] = {}
        for place, block in enumerate(self._blocks):
            path: KeyPath = ()
            for key in block.keys:
                path = (*path, counts[path] - 1, key) if path in counts else (*path, key)
            if block.repeated:
                counts[path] = counts.get(path, 0) + 1
                path = (*path, counts[path] - 1)
            tables[path] = place
        return tables

    def _under(self, path: KeyPath) -> list[int]:
        return [place for own, place in self._tables.items() if own[: len(path)] == path]

    def _after(self, path: KeyPath) -> int:
        return self._under(path)[-1] + 1

    def _place(self, path: KeyPath, index: int) -> int:
        """Where the table of that index goes among the `[[…]]` of a list."""
        return self._after((*path, index - 1)) if index else self._tables[(*path, 0)]

    def _holder(self, path: KeyPath) -> tuple[Block | Brackets, KeyPath]:
        """The innermost block or brackets around a path, and the path from there."""
        depth = next(n for n in range(len(path) - 1, -1, -1) if path[:n] in self._tables)
        holder: Block | Brackets = self._blocks[self._tables[path[:depth]]]
        keys = path[depth:]
        while len(keys) > 1:
            if isinstance(keys[0], int):
                holder, keys = holder.items[keys[0]].opened(), keys[1:]
                continue
            outer = (i for i in holder.items if i.keys == keys[:-1][: len(i.keys)])
            if not (item := next(outer, None)):
                break
            holder, keys = item.opened(), keys[len(item.keys) :]
        return holder, keys

    def _items(self, path: KeyPath) -> tuple[Block | Brackets, list[int]]:
        """The holder of a path, and its items that are at or under that path."""
        holder, keys = self._holder(path)
        if isinstance(keys[0], int):
            return holder, [keys[0]]
        return holder, [i for i, item in enumerate(holder.items) if item.keys[: len(keys)] == keys]

    def _item(self, path: KeyPath) -> Member | None:
        holder, keys = self._holder(path)
        if isinstance(keys[0], int):
            return holder.items[keys[0]]
        return next((item for item in holder.items if item.keys == keys), None)

    def _pair(self, path: KeyPath, value: Any, rows: bool) -> Member:
        keys = tuple(map(str, path))
        assignment = f"{self._spelling.keys(keys)} = "
        return Member("", keys, assignment, self._spelling.value(value, rows=rows))

    def _new_blocks(self, path: KeyPath, value: Any) -> list[Block]:
        if isinstance(value, list):
            return [b for i, row in enumerate(value) for b in self._new_blocks((*path, i), row)]
        keys, repeated = tuple(k for k in path if isinstance(k, str)), isinstance(path[-1], int)
        header = f"[{self._spelling.keys(keys)}]\n"
        blocks = [Block(keys, repeated, doubled(header) if repeated else header, "\n")]
        for key, inner in value.items():
            if _wants_header((*path, key), inner):
                blocks += self._new_blocks((*path, key), inner)
            else:
                items.insert(blocks[0], len(blocks[0].items), self._pair((key,), inner, rows=True))
        return blocks

    def _start_root(self) -> None:
        """The first key of the file goes under its opening comments."""
        root, following = self._blocks[0], [*self._blocks, self._end][1]
        root.lead, root.trail = root.lead + root.trail, ""
        if following.header:
            following.gap = following.gap or "\n"

    def _put(self, place: int, blocks: list[Block]) -> None:
        if place == 1 and not self._blocks[0].items:  # no blank line is added at the top
            following = [*self._blocks, self._end][1]
            if following.header:
                blocks[0].gap, following.gap = following.gap, "\n"
            elif not str(self._blocks[0]):
                blocks[0].gap = ""
        self._blocks[place:place] = blocks
        self.__dict__.pop("_tables", None)

    def _take(self, places: list[int]) -> list[Block]:
        """Take blocks out, leaving the comments that are not theirs."""
        taken = []
        for place in reversed(places):
            block = self._blocks.pop(place)
            following = self._blocks[place] if place < len(self._blocks) else self._end
            if "#" in block.gap:
                kept = block.gap[: block.gap.index("\n", block.gap.rindex("#")) + 1]
                following.gap = kept + (following.gap or "\n" * bool(following.header))
            elif following.header and "#" not in following.gap:
                following.gap = block.gap
            block.gap = "\n" if block.gap or place == 1 else ""
            taken.append(block)
            self.__dict__.pop("_tables", None)
        return taken[::-1]


def _wants_header(path: KeyPath, value: Any) -> bool:
    """Tables have one, and so have repeats and rows that hold rows; plain rows go in brackets."""
    if not is_rows(value):
        return isinstance(value, dict)
    return len(path) == 1 or any(is_rows(inner) for row in value for inner in row.values())
