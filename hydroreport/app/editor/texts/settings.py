"""The lists of `[document]` as they are typed, where a lone item may stand for a list of one."""

from collections.abc import Mapping
from typing import Any

from hydroreport.app.editor.edits import Edit, put, unset
from hydroreport.calculation.topology import raw_at
from hydroreport.errors import InputError
from hydroreport.values.names import fold

Path = list[str | int]


def typed(data: Any, *keys: str) -> Any:
    """What `[document]` holds under these keys."""
    return raw_at(data, ("document", *keys))


def items(data: Any, *keys: str) -> list[tuple[Path, Any]]:
    """Each item of a list, with its path."""
    found = typed(data, *keys)
    if isinstance(found, list):
        return [(["document", *keys, index], item) for index, item in enumerate(found)]
    return [] if found is None else [(["document", *keys], found)]


def rows(data: Any, key: str) -> list[tuple[Path, dict[str, Any]]]:
    """Each row of a list, under its proper keys."""
    found = ((path, row) for path, row in items(data, key) if isinstance(row, Mapping))
    return [(path, {fold(name): value for name, value in row.items()}) for path, row in found]


def appended(data: Any, keys: tuple[str, ...], item: Any) -> Edit:
    """The edit that adds an item at the end of a list."""
    found = typed(data, *keys)
    path: Path = ["document", *keys]
    if isinstance(found, list):
        return {"op": "insert", "path": [*path, len(found)], "value": item}
    if isinstance(found, str) and isinstance(item, Mapping):
        raise InputError(f"cette liste est lue dans « {found} »", "Modifiez ce fichier.")
    return put(path, [item] if found is None else [found, item])


def removed(paths: list[Path]) -> list[Edit]:
    """The edits that remove these keys and items, given in the order of the file."""
    return [unset(path) for path in reversed(paths)]
