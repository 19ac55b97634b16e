"""One cell: what is typed in it, the value that this gives, and its text on screen."""

import math
from collections.abc import Mapping
from typing import Any

from hydroreport import units
from hydroreport.app.editor.forms.choices import labels
from hydroreport.errors import InputError
from hydroreport.extensions.registry import Registry
from hydroreport.study.inputs import scalars
from hydroreport.study.inputs.fields import Slot
from hydroreport.study.inputs.table_files.request import column_unit
from hydroreport.study.quantities.arithmetic import is_calculation
from hydroreport.study.quantities.parser import parse_quantity, read_numeral

Row = dict[str, Any]
"""Values by key: a number in the unit of its field, or else what was typed. No key, no value."""


def tidy(number: float) -> float:
    """A number without the noise of a conversion; a whole one is an int."""
    rounded = float(f"{number:.14g}")
    return int(rounded) if rounded.is_integer() and abs(rounded) < 1e15 else rounded


def is_number(value: Any) -> bool:
    """Whether a value is a number, which a boolean is not."""
    return type(value) in (int, float)


def kind_of(slot: Slot, registry: Registry) -> str:
    """How the cells of a column are typed."""
    if slot.row:
        return "rows"
    if slot.table or dict in slot.kinds:
        return "pairs"
    if slot.items:
        return "list"
    if slot.kinds == (bool,):
        return "boolean"
    if column_unit(slot) is not None:
        return "number"
    return "choice" if slot.options(registry) else "text"


def value_of(raw: Any, slot: Slot) -> Any:
    """What a study holds in a cell, as a number of the field's unit if it can be read as one."""
    unit = column_unit(slot)
    if unit is None:
        return str(raw) if slot.kinds == (str,) and is_number(raw) else raw
    if not isinstance(raw, str):
        return str(raw) if isinstance(raw, float) and not math.isfinite(raw) else raw
    try:
        return tidy(units.from_si(parse_quantity(raw, unit, single=False), unit))
    except InputError:
        return raw


def entered(typed: Any, slot: Slot, registry: Registry) -> Any:
    """The value to keep for what was typed; None empties the cell. A mistake is kept as text."""
    if not isinstance(typed, str):
        return tidy(typed) if is_number(typed) else typed
    text, kind = typed.strip(), kind_of(slot, registry)
    if not text:
        return None
    if kind == "list" and not text.startswith("@"):
        return [_loose(item) if str not in slot.items else item for item in _items(text)]
    if kind == "pairs":
        pairs = [item.partition("=") for item in _items(text)]
        whole = all(sign for _, sign, _ in pairs)
        return {key.strip(): _loose(value.strip()) for key, _, value in pairs} if whole else text
    if kind == "choice":
        text = {label: key for key, label in labels(slot, registry).items()}.get(text, text)
    try:
        if kind in ("boolean", "choice"):
            return scalars.convert(text, slot, slot.kinds, registry)
        if kind == "number" and not (numeral := read_numeral(text, column_unit(slot) or "")).unit:
            return tidy(numeral.value)
    except InputError:
        pass
    return text


def _items(text: str) -> list[str]:
    return [item.strip() for item in text.split(";") if item.strip()]


def _loose(text: str) -> Any:
    """A value whose field is not known here."""
    try:
        numeral = read_numeral(text, "")
    except InputError:
        return {"oui": True, "non": False}.get(text.lower(), text)
    return text if numeral.unit else tidy(numeral.value)


def for_study(value: Any, slot: Slot) -> Any:
    """A value as the study spells it, where a lone 0.5 is no clear percentage."""
    if slot.spec.unit == "%" and is_number(value) and 0 < value < 1:
        return f"{text_of(value)} %"
    return value


def text_of(value: Any) -> str:
    """A value as it is shown and copied, which `entered` reads back."""
    if isinstance(value, str):
        return value
    if isinstance(value, bool):
        return "oui" if value else "non"
    if is_number(value):
        return f"{value:.14g}".replace(".", ",")
    if isinstance(value, Mapping):
        return " ; ".join(f"{key} = {text_of(item)}" for key, item in _flat(value, "").items())
    if isinstance(value, list):
        return " ; ".join(map(text_of, value))
    return "" if value is None else str(value)


def _flat(table: Mapping[str, Any], prefix: str) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in table.items():
        is_table = isinstance(value, Mapping)
        found |= _flat(value, f"{prefix}{key}.") if is_table else {prefix + key: value}
    return found


def is_formula(value: Any, slot: Slot) -> bool:
    """Whether a cell is a reference or a calculation, which only the study itself can hold."""
    if not isinstance(value, str):
        return False
    if column_unit(slot) is None:
        return value.startswith("@") and not value.startswith("@@")
    return value.startswith("@") or (is_calculation(value) and value_of(value, slot) is value)


def mistake(value: Any, slot: Slot, registry: Registry) -> InputError | None:
    """What is wrong with the value of one cell, taken alone."""
    if value is None:
        fix = "Donnez sa valeur, ou supprimez la ligne."
        return InputError("cette cellule est obligatoire", fix) if slot.required else None
    if slot.items or slot.table or dict in slot.kinds:
        return None
    try:
        if is_number(value) and column_unit(slot) is not None:
            scalars.in_range(units.to_si(value, slot.spec.unit), slot.spec, float not in slot.kinds)
        else:
            scalars.convert(value, slot, slot.kinds, registry)
    except InputError as error:
        return InputError(error.cause, "Écrivez oui ou non.") if bool in slot.kinds else error
    return None
