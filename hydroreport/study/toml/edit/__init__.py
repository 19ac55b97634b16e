"""Edits of a study's file."""

from collections.abc import Iterable, Mapping
from typing import Any

import tomli_w

from hydroreport.study.encoding import decode
from hydroreport.study.toml.parser import parse_toml


def edited(content: bytes, edits: Iterable[Mapping[str, Any]]) -> bytes:
    """The file after these edits."""
    data = parse_toml(decode(content, ""), "")[0]
    for edit in edits:
        node: Any = data
        *parents, last = path = edit["path"]
        for part, following in zip(parents, path[1:], strict=True):
            if isinstance(part, str):
                node.setdefault(part, [] if isinstance(following, int) else {})
                if isinstance(following, int) and isinstance(node[part], dict):
                    node[part] = [node[part]]
            node = node[part]
        if edit["op"] == "set":
            node[last] = edit["value"]
        elif edit["op"] == "insert":
            node.insert(last, edit["value"])
        elif edit["op"] == "move":
            node.insert(edit["to"], node.pop(last))
        elif isinstance(last, int) or last in node:
            del node[last]
    return tomli_w.dumps(data).encode()
