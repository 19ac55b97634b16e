"""A check's words for the reader of the report: inputs by their labels, not their keys."""

import re
from collections import ChainMap
from collections.abc import Mapping
from dataclasses import replace
from functools import cache

from hydroreport.calculation.results import Computed
from hydroreport.chapter.case import Case
from hydroreport.chapter.records import Check
from hydroreport.document.typography import uncapitalized
from hydroreport.study.inputs.fields import Inputs, slots

_KEY = r"[a-z][a-z0-9]*(?:[_.][a-z0-9]+)*"
_MENTION = re.compile(
    rf'(?<![\w.])(?P<set>{_KEY}) = (?P<value>"[^"]*"|true|false|-?[\d.]*\d)'
    rf"|«\s(?P<quoted>{_KEY})\s»"
    rf"|\[\[?(?P<table>{_KEY})\]\]?"
    rf"|(?<![\w.])(?<!«\s)(?P<bare>[a-z][a-z0-9]*(?:[_.][a-z][a-z0-9]*)+)\b"
)
_RESULT = re.compile(r"\s\(([a-z_]+(?:\.[^().]+)+)\)")
_VALUES = {"true": "oui", "false": "non"}


@cache
def _labels(model: type[Inputs]) -> dict[str, str]:
    """The label of each key, dotted or bare. A bare key is the least deep one."""
    found: dict[str, str] = {}
    for key, slot in slots(model).items():
        if (inner := slot.table or slot.row) and inner is not model:
            found |= _labels(inner) | {f"{key}.{k}": name for k, name in _labels(inner).items()}
    return found | {key: s.spec.description.partition(" ; ")[0] for key, s in slots(model).items()}


def _known(computed: Computed, case: Case) -> Mapping[str, str]:
    chapters = [chapter for chapter, _ in computed.chapters]
    whole = {
        f"{chapter.section}.{key}": label
        for chapter in chapters
        for key, label in _labels(chapter.inputs).items()
    }
    return ChainMap(_labels(type(case.inputs)), whole, *(_labels(c.inputs) for c in chapters))


def worded(computed: Computed, case: Case, check: Check) -> Check:
    """The check, with a label for each key that its message and its advice name."""
    if check.status == "conforme":
        return check
    known = _known(computed, case)
    titles = {chapter.section: chapter.title for chapter, _ in computed.chapters}

    def spelt(found: re.Match[str]) -> str:
        key = found["set"] or found["quoted"] or found["table"] or found["bare"]
        if found["table"] and key in titles:
            return f"« {titles[key]} »"
        if key not in known:
            return found[0]
        value = found["value"] or ""
        value = _VALUES.get(value) or value.strip('"').replace("_", " ").replace(".", ",")
        return f"« {uncapitalized(known[key])}{f' : {value}' * bool(value)} »"

    # The key of a result, in brackets after its value, only serves to find it in the study.
    message = _RESULT.sub(lambda x: "" if computed.find(x[1]) else x[0], check.message)
    message, advice = (_MENTION.sub(spelt, text) for text in (message, check.advice))
    return replace(check, message=message, advice=advice)
