"""The inputs that most studies give, which a form shows before any is typed."""

import tomllib
from collections import Counter
from collections.abc import Iterator
from functools import cache
from importlib import resources
from typing import Any

from hydroreport.app.editor.start import examples_folder

Keys = tuple[str, ...]


def _keys(node: Any, above: Keys = ()) -> Iterator[Keys]:
    yield above
    for table in node if isinstance(node, list) else [node]:
        for key, inner in table.items() if isinstance(table, dict) else ():
            yield from _keys(inner, (*above, key))


@cache
def usual_inputs() -> frozenset[Keys]:
    """Those of the starter studies; for a chapter that none has, those of most of its examples."""
    templates = resources.files("hydroreport_templates")
    files = [*(templates / "starter").iterdir(), *(templates / "starters").iterdir()]
    starters = (file for file in files if file.name.endswith(".toml"))
    found = {key for file in starters for key in _keys(tomllib.loads(file.read_text("utf-8")))}
    counts: Counter[Keys] = Counter()
    for example in examples_folder().glob("*/etude.toml"):
        counts.update(set(_keys(tomllib.loads(example.read_text("utf-8")))))
    common = {key for key, count in counts.items() if 2 * count > counts[key[:1]]}
    return frozenset(found | {key for key in common if key[:1] not in found})
