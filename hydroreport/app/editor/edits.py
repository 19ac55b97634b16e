"""The edits that `Workspace.change` takes."""

from collections.abc import Sequence
from typing import Any

Edit = dict[str, Any]
Files = dict[str, bytes | None]
Changes = tuple[list[Edit], Files]
"""The `edits` and the `files` of one step."""


def put(path: Sequence[str | int], value: Any) -> Edit:
    """The edit that sets a value; None removes it."""
    return unset(path) if value is None else {"op": "set", "path": list(path), "value": value}


def unset(path: Sequence[str | int]) -> Edit:
    """The edit that removes a key, a row or a table."""
    return {"op": "unset", "path": list(path)}
