"""Edits of a study's file, which change their own lines and no others.

An edit is `{"op": "set" | "unset" | "insert" | "move", "path": […]}`, with its `value` or its `to`.
"""

from collections.abc import Iterable, Mapping
from typing import Any

from hydroreport.errors import InputError
from hydroreport.study.encoding import decode
from hydroreport.study.rewriting import Original
from hydroreport.study.toml.edit.operations import Editing, follow, path_of
from hydroreport.study.toml.edit.values import same
from hydroreport.study.toml.parser import parse_toml


def edited(content: bytes, edits: Iterable[Mapping[str, Any]], name: str = "") -> bytes:
    """The file after these edits. It is parsed again, and refused if anything else changed."""
    text, original, edits = decode(content, name), Original(content), list(edits)
    # What the file's code page lacks, or would make its reader guess another, is escaped.
    for encoding in (original.encoding, "ascii"):
        editing = Editing(text, parse_toml(text, name)[0], encoding)
        for edit in edits:
            editing.apply(edit)
        changed = editing.text()
        if changed == text:
            return content
        if result := original.faithful(changed):
            break
    else:
        result = original.rewritten(changed)
    found = parse_toml(decode(result, name), name)[0]
    if not (found == editing.data or same(found, editing.data)):
        raise InputError(
            "cette modification changerait d'autres valeurs du fichier : elle n'a pas été faite.",
            "Faites-la dans un éditeur de texte.",
            file=name,
        )
    return result


def is_outdated(data: dict[str, Any], edit: Mapping[str, Any]) -> bool:
    """Whether the edit says what value it `was` replacing, and the study has another by now."""
    found, missing = follow(data, path_of(edit))
    if "was" not in edit:
        return False
    node: Any = data
    for part in found:
        node = node[part]
    now = None if missing else node
    return not (same(now, edit["was"]) or ("value" in edit and same(now, edit["value"])))
