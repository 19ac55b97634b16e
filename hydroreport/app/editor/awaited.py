"""The rows that a chapter lacks, such as prices, so that the user need only complete them."""

import re
from collections.abc import Sequence

from hydroreport.app.editor.live import Live

_FACT = "_lignes_attendues"
_ROW = re.compile(r"Ajoutez \{ (.*= …) \}")
_CELL = re.compile(r'(\w+) = (?:"([^"]*)"|([\d.]+))')


def awaited_rows(found: Live, path: Sequence[str | int]) -> list[dict[str, str]]:
    """Those that an error at this table spells with a blank, then those of the chapter's fact."""
    advice = (error["fix"] for error in found.errors if error["path"] == list(path))
    rows = [
        {key: text or number.replace(".", ",") for key, text, number in _CELL.findall(row[1])}
        for row in map(_ROW.match, advice)
        if row
    ]
    for section in found.sections:
        case, depth = found.cases.get(section.prefix), len(section.path)
        if case and tuple(path[:depth]) == section.path:
            rows += case.facts.get(_FACT, {}).get(".".join(map(str, path[depth:])), [])
    return rows
