"""Whether a path leads where it did when a page drew it: a rank may since be another row's."""

from typing import Any

from hydroreport.calculation.topology import raw_at
from hydroreport.errors import KeyPath


def has_moved(then: Any, now: Any, path: KeyPath) -> bool:
    """Whether a table or a row on the path has gone, or has given its rank to another.

    >>> north, south = {"nom": "Nord"}, {"nom": "Sud"}
    >>> has_moved({"a": [north, south]}, {"a": [south, north]}, ("a", 0, "debit"))
    True
    >>> has_moved({"a": [north, south]}, {"a": [{"nom": "Est"}, south]}, ("a", 0, "debit"))
    False
    """
    for part in path:
        if isinstance(part, int) and isinstance(then, list) and part < len(then):
            if not isinstance(now, list) or _is_another(then, now, part):
                return True
        elif isinstance(then, dict) and not isinstance(now, dict):
            return True
        then, now = raw_at(then, (part,)), raw_at(now, (part,))
    return isinstance(then, dict) and isinstance(now, list)  # a lone table has been repeated


def _is_another(then: list[Any], now: list[Any], rank: int) -> bool:
    """A row is known by its name, or else by all that it holds. One that is edited stays itself."""
    old, new = ([repr(raw_at(row, ("nom",)) or row) for row in rows] for rows in (then, now))
    if old[rank : rank + 1] == new[rank : rank + 1]:
        return False
    if len(new) < len(old):
        return True
    others = [i for i in range(len(new)) if i != rank and old[i : i + 1] != new[i : i + 1]]
    return any(new[i] == old[rank] or old[i : i + 1] == [new[rank]] for i in others)
