"""What each edit means. It is made twice, on the parsed data and on the text, which must agree."""

from collections.abc import Mapping
from typing import Any

from hydroreport.errors import InputError, KeyPath
from hydroreport.study.limits import MAX_NESTING
from hydroreport.study.source import typed_key
from hydroreport.study.toml.edit.document import Document
from hydroreport.study.toml.edit.values import Spelling, checked, is_rows, like, same

_RELOAD = "Rechargez la page, puis refaites-la."


class Editing:
    """A text and its `data`, through a series of edits."""

    def __init__(self, text: str, data: dict[str, Any], encoding: str) -> None:
        self.data, self._document = data, Document(text, Spelling(encoding))

    def text(self) -> str:
        """The text as it now stands."""
        return self._document.text()

    def apply(self, edit: Mapping[str, Any]) -> None:
        """Make one edit."""
        path = path_of(edit)
        try:
            match edit.get("op"), path[-1], edit.get("value"), edit.get("to"):
                case ("unset", _, _, _) | ("set", str(), None, _):
                    found, missing = follow(self.data, path)
                    if not missing:
                        self._remove(found)
                case "set", _, value, _:
                    self._set(path, checked(value))
                case "insert", int(index), value, _:
                    self._insert(path[:-1], index, checked(value))
                case "move", int(index), _, int(to):
                    self._move(path[:-1], index, to)
                case _:
                    raise _unreadable()
        except InputError as error:
            raise InputError(error.cause, error.fix, key=path) from None

    def _at(self, path: KeyPath) -> Any:
        node: Any = self.data
        for part in path:
            node = node[part]
        return node

    def _set(self, path: KeyPath, value: Any) -> None:
        found, missing = follow(self.data, path)
        if not missing:
            self._replace(found, value)
            return
        for part in reversed(missing[1:]):
            if isinstance(part, int) and part:
                raise _gone()
            value = [value] if part == 0 else {part: value}
        node, first = self._at(found), missing[0]
        if isinstance(node, dict) and isinstance(first, str):
            self._add((*found, first), value)
        elif isinstance(node, list) and first == len(node):
            self._insert(found, len(node), value)
        else:
            raise _gone()

    def _add(self, path: KeyPath, value: Any) -> None:
        self._document.add(path, value)
        self._at(path[:-1])[path[-1]] = value

    def _replace(self, path: KeyPath, value: Any) -> None:
        """Only what differs is written, so that tables and lists keep their layout."""
        former = self._at(path)
        if same(former, value):
            return
        if isinstance(former, dict) and isinstance(value, dict):
            given = {typed_key(former, key) or key: inner for key, inner in value.items()}
            for key, inner in given.items():
                (self._replace if key in former else self._add)((*path, key), inner)
            for key in [key for key in former if key not in given]:
                self._remove((*path, key))
        elif isinstance(former, list) and isinstance(value, list) and self._suits(path, value):
            self._replace_elements(path, former, value)
        elif self._document.has_headers(path[:-1]):
            raise _not_a_table()
        else:
            self._at(path[:-1])[path[-1]] = value = like(former, value)
            self._document.replace(path, value)

    def _suits(self, path: KeyPath, elements: list[Any]) -> bool:
        return is_rows(elements) or not self._document.has_headers(path)

    def _replace_elements(self, path: KeyPath, former: list[Any], value: list[Any]) -> None:
        head, old_end, new_end = 0, len(former), len(value)
        while head < min(old_end, new_end) and same(former[head], value[head]):
            head += 1
        while head < min(old_end, new_end) and same(former[old_end - 1], value[new_end - 1]):
            old_end, new_end = old_end - 1, new_end - 1
        for index in range(head, new_end):
            if index < old_end:
                self._replace((*path, index), value[index])
            else:
                self._insert(path, index, value[index])
        for index in range(old_end - 1, new_end - 1, -1):
            self._remove((*path, index))

    def _remove(self, path: KeyPath) -> None:
        parent = path[:-1]
        holder = self._at(parent)
        if len(holder) == 1 and self._document.has_headers(parent):
            self._remove(parent)  # the last repeat leaves no empty list behind
            return
        self._document.remove(path)
        del holder[path[-1]]
        if not holder and not self._document.has(parent):  # it was named only by what it held
            self._document.add(parent, holder)

    def _insert(self, path: KeyPath, index: int, value: Any) -> None:
        found, missing = follow(self.data, path)
        if missing and not index:
            self._set(path, [value])
            return
        node = None if missing else self._at(found)
        if isinstance(node, dict) and found and isinstance(found[-1], str) and index <= 1:
            self._document.repeat(found, node)
            self._at(found[:-1])[found[-1]] = node = [node]
        if not isinstance(node, list) or index > len(node):
            raise _gone()
        if not self._suits(found, [value]):
            raise _not_a_table()
        self._document.insert(found, index, value)
        node.insert(index, value)

    def _move(self, path: KeyPath, index: int, to: int) -> None:
        found, missing = follow(self.data, path)
        node = self._at(found)
        if missing or not isinstance(node, list) or not (index < len(node) and 0 <= to < len(node)):
            raise _gone()
        if index != to:
            self._document.move(found, index, to)
            node.insert(to, node.pop(index))


def follow(data: dict[str, Any], path: KeyPath) -> tuple[KeyPath, KeyPath]:
    """The start of a path that exists, as the file spells it, and the rest."""
    node: Any = data
    found: KeyPath = ()
    for depth, part in enumerate(path):
        key: str | int | None = None
        if isinstance(node, dict) and part == 0 and found:
            continue  # a single table is its own first repeat
        if isinstance(node, dict) and isinstance(part, str):
            key = typed_key(node, part)
        elif isinstance(node, list) and isinstance(part, int) and part < len(node):
            key = part
        if key is None:
            return found, path[depth:]
        node, found = node[key], (*found, key)
    return found, ()


def path_of(edit: Any) -> KeyPath:
    """The path of an edit, which must be keys and indexes from the top of the file."""
    path = edit.get("path") if isinstance(edit, Mapping) else None
    if not (isinstance(path, list | tuple) and 0 < len(path) <= MAX_NESTING):
        raise _unreadable()
    is_sound = all(isinstance(part, str) or (type(part) is int and part >= 0) for part in path)
    if not (is_sound and isinstance(path[0], str)):
        raise _unreadable()
    return tuple(checked(path))


def _unreadable() -> InputError:
    return InputError("cette modification est illisible.", _RELOAD)


def _gone() -> InputError:
    return InputError("ce que vise cette modification n'est pas dans l'étude.", _RELOAD)


def _not_a_table() -> InputError:
    return InputError("cette liste ne peut recevoir que des lignes entières.", _RELOAD)
