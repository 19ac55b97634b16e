"""What is typed in a field, to the value that the study keeps, and back."""

import datetime
import re
from collections.abc import Mapping
from typing import Any

from hydroreport.app.editor import live
from hydroreport.app.editor.edits import put
from hydroreport.app.editor.exchange import Request, unreadable
from hydroreport.app.editor.forms import choices, models
from hydroreport.app.editor.workspace import Conflict, Workspace
from hydroreport.calculation.topology import raw_at
from hydroreport.errors import InputError, KeyPath
from hydroreport.extensions.registry import Registry
from hydroreport.study.inputs.fields import Slot
from hydroreport.study.quantities.numerals import split_numeral
from hydroreport.study.quantities.parser import parse_quantity
from hydroreport.study.toml.edit.values import same
from hydroreport.values.names import fold

_TOKEN = re.compile(r"\[[^\[\]]*\]")
_SIGN = re.compile(r"(?<=[\d)\]])\s*([-+*/×−])\s*(?=[\d(\[])|(?<=\w)\s*([*×+])\s*(?=[\d(\[])")


def is_numeric(slot: Slot) -> bool:
    """Whether a field, or its list, takes numbers."""
    return bool({float, int} & {*slot.kinds, *slot.items})


def text_of(raw: Any, slot: Slot) -> str:
    """One value as its field shows it: in French, and without the field's own unit."""
    if isinstance(raw, bool):
        return "oui" if raw else "non"
    if isinstance(raw, int | float):
        grouped = is_numeric(slot) and abs(raw) >= 10_000
        text = f"{raw:{',' * grouped}{'.15g' if isinstance(raw, float) else ''}}"
        return text.replace(",", " ").replace(".", ",")
    if isinstance(raw, datetime.date):
        return f"{raw:%d/%m/%Y}"
    if isinstance(raw, list | Mapping):
        items = raw.values() if isinstance(raw, Mapping) else raw
        return " ; ".join(text_of(item, slot) for item in items)
    text, unit = "" if raw is None else str(raw), slot.spec.unit
    bare = text.removesuffix(unit).strip()
    return bare if unit and is_numeric(slot) and _number(bare) is not None else text


def _number(text: str) -> float | None:
    try:
        numeral = split_numeral(text)
    except InputError:
        return None
    whole = numeral.value.is_integer() and abs(numeral.value) < 1e15
    return None if numeral.unit else int(numeral.value) if whole else numeral.value


def value_of(text: str, slot: Slot, registry: Registry, keys: Mapping[str, str]) -> Any:
    """The value to keep for a text; None for an empty one. A mistake is kept as it is typed.

    `keys` has the key behind each token that stands for a reference.
    """
    text = text.strip()
    for key, label in choices.labels(slot, registry).items():
        if fold(text) in (fold(key), fold(label)):
            return key
    if bool in (*slot.kinds, *slot.items) and text in ("oui", "non"):
        return text == "oui"
    if is_numeric(slot):
        text = text.removeprefix("=").strip()
        if (number := _number(text)) is not None:
            # The file would not tell 0.5 % from a half.
            return f"{text} %" if slot.spec.unit == "%" and 0 < number < 1 else number
        if str not in slot.kinds or slot.choices:
            text = _spaced(text, slot.spec.unit)
    elif text.startswith("@"):
        text = "@" + text
    return _TOKEN.sub(lambda t: f"@{keys[t[0]]}" if t[0] in keys else t[0], text) or None


def _spaced(text: str, unit: str) -> str:
    """A calculation with the spaces that its signs need, as in "2 * 3" for "2*3"."""
    try:
        parse_quantity(text, unit, single=False)
    except InputError:
        names = [token.span() for token in _TOKEN.finditer(text)]

        def spaced(sign: re.Match[str]) -> str:
            inside = any(start < sign.start() < end for start, end in names)
            return sign[0] if inside else f" {sign[1] or sign[2]} "

        return text if "@" in text else _SIGN.sub(spaced, text)
    return text


def _field(workspace: Workspace, path: KeyPath) -> Slot:
    """The field at a path. Under a table of free keys, it is the input that the key names."""
    registry = workspace.builder.registry
    for depth in range(2, len(path)):
        above = models.field_at(registry, path[:depth])
        if above and dict in above.kinds:
            key = ".".join(map(str, path[depth:]))
            found = models.input_named(live.current(workspace).sections, key)
            return found[1] if found else above
    if slot := models.field_at(registry, path):
        return slot
    raise InputError("cette donnée n'existe pas.", "Rechargez la page.")


def _entered(request: Request, slot: Slot, old: Any) -> Any:
    registry, keys = request.workspace.builder.registry, request.json.get("keys") or {}
    texts = request.json.get("texts")
    if not isinstance(keys, dict) or not isinstance(texts, list | None):
        raise unreadable()
    if texts is None:
        value = value_of(request.text("text"), slot, registry, keys)
        if dict in slot.kinds and isinstance(value, str) and _number(value) is not None:
            return _number(value)
        return value
    before = old if isinstance(old, list) and len(old) == len(texts) else [None] * len(texts)
    values = [
        kept if text_of(kept, slot) == text else value_of(str(text), slot, registry, keys)
        for text, kept in zip(texts, before, strict=True)
    ]
    if all(value in (None, "") for value in values):
        return None
    return ["" if value is None else value for value in values]


def save(request: Request) -> dict[str, Any]:
    """Keep the `text`, or the list of `texts`, typed at a `path` that held `was`."""
    workspace, path = request.workspace, request.path
    request.require_in_place(path)
    slot, data = _field(workspace, path), workspace.source.data
    place = models.spelt(data, path)
    old = raw_at(data, tuple(place))
    if "was" in request.json and not same(old, request.json["was"]):
        raise Conflict(
            f"cette valeur vient d'être changée ailleurs ({text_of(old, slot) or 'effacée'})."
        )
    value = _entered(request, slot, old)
    if isinstance(value, list) and isinstance(old, list) and len(value) == len(old):
        changed = (i for i, item in enumerate(value) if item != old[i])
        edits = [put([*place, i], value[i]) for i in changed]
    else:
        edits = [put(place, value)]
    workspace.change(request.revision, models.label_of(slot), edits)
    return {"value": value}
