"""The fields of a form, from an input model and what the study types in it."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from hydroreport import units
from hydroreport.app.editor.awaited import awaited_rows
from hydroreport.app.editor.forms import choices, models
from hydroreport.app.editor.forms.entry import is_numeric, text_of
from hydroreport.app.editor.forms.naming import Names, references
from hydroreport.app.editor.forms.usual import usual_inputs
from hydroreport.app.editor.forms.values import Values
from hydroreport.calculation.topology import raw_at
from hydroreport.errors import InputError, KeyPath
from hydroreport.study.inputs import scalars
from hydroreport.study.inputs.fields import Inputs, Slot, slots
from hydroreport.values import digits

Field = dict[str, Any]

_SHORT_FORM = 7
"""A table of so few fields is shown whole; a longer one shows at least as many."""
_NO_LIMIT = 1e8
"""A bound so far out only guards against an overflow, and tells the user nothing."""
_FILE = re.compile(r"^[^;]*(\bfichiers?\b|^image|^feuille de style)|; .*\ble fichier", re.I)
_MONTHS = "janv. févr. mars avril mai juin juil. août sept. oct. nov. déc.".split()  # noqa: SIM905
_YES_NO = {"oui": "Oui", "non": "Non"}


def _range(slot: Slot) -> str:
    spec = slot.spec
    low, high = (
        None if x is None or abs(x) >= _NO_LIMIT else digits.french(digits.typed_literal(x))
        for x in (spec.minimum, spec.maximum)
    )
    if not spec.unit and low and high and 1000 < (spec.minimum or 0) < (spec.maximum or 0) < 3000:
        return f"de {spec.minimum:.0f} à {spec.maximum:.0f}"  # years
    if high and (low or spec.positive):
        return f"de {low} à {high}" if low else f"plus de 0, jusqu'à {high}"
    if low or high:
        return f"au moins {low}" if low else f"au plus {high}"
    return "plus de 0" if spec.positive else ""


def _options(labels: Mapping[str, str]) -> list[dict[str, str]]:
    return [{"value": value, "label": label} for value, label in labels.items()]


@dataclass(frozen=True)
class Form:
    """Describes the fields of one section or repeat."""

    names: Names
    values: Values

    def fields(self, model: type[Inputs], raw: Any, path: KeyPath) -> list[Field]:
        """Each field of a table. The `usual` ones are shown first, and the others folded."""
        found = [
            self._field(slot, raw_at(raw, (key,)), (*path, key))
            for key, slot in slots(model).items()
        ]
        spare = [field for field in found if not field["usual"] and not field["derived"]]
        if len(found) > _SHORT_FORM:
            lacking = _SHORT_FORM - (len(found) - len(spare))
            spare = [f for f in spare if f["kind"] in ("number", "choice")][: max(0, lacking)]
        for field in spare:
            field["usual"] = True
        return found

    def _field(self, slot: Slot, raw: Any, path: KeyPath) -> Field:
        advice = slot.spec.description.partition(" ; ")[2]
        field: Field = {
            "path": path,
            "label": models.label_of(slot),
            "help": self.names.plain(advice, str(path[0])),
            "unit": slot.spec.unit.replace(units.CURRENCY, self.values.currency),
            "range": _range(slot),
            "typed": raw is not None,
            "was": None if slot.table or slot.row or dict in slot.kinds else raw,
            "derived": raw is None and self.values.is_taken(path),
        }
        field["required"] = slot.required and not field["derived"]
        field |= self._shape(slot, raw, path)
        generic = tuple(part for part in path if isinstance(part, str))
        wanted = field["required"] or "link" in field or generic in usual_inputs()
        field["usual"] = field["typed"] or (wanted and not field["derived"])
        return field

    def _shape(self, slot: Slot, raw: Any, path: KeyPath) -> Field:
        if dict in slot.kinds:
            return {"kind": "pairs", "fields": list(self._pairs(slot, raw, path, ""))}
        if slot.table and not (isinstance(raw, list) and slot.row):
            optional = not slot.required and slot.spec.default is None
            shown = not optional or raw is not None or self.values.is_taken(path)
            fields = self.fields(slot.table, raw, path) if shown else []
            return {"kind": "table", "optional": optional, "fields": fields}
        if slot.row:
            return self._rows(slot.row, slot, raw, path) | self.values.status(slot, raw, path)
        return self._plain(slot, raw, path) | self.values.status(slot, raw, path)

    def _rows(self, model: type[Inputs], slot: Slot, raw: Any, path: KeyPath) -> Field:
        """A grid, unless its rows hold more than cells can: then each row is a small form."""
        known = slots(model)
        nested = any(s.row or s.table or dict in s.kinds for s in known.values())
        linked = any(self.values.link((*path, 0, key)) for key in known)
        linked |= any(map(models.holds_keys, known.values()))
        lone = isinstance(raw, Mapping) and raw_at(raw, ("fichier",)) is None
        inline = isinstance(raw, list) or lone or (raw is None and not self.values.is_taken(path))
        if not (nested or linked) or not inline:
            given = raw is not None or bool(slot.spec.default and not slot.required)
            awaited = len(awaited_rows(self.names.live, path))
            return {"kind": "rows", "given": given, "awaited": awaited}
        rows = [(path, raw)] if lone else [((*path, i), row) for i, row in enumerate(raw or ())]
        records = [
            {"path": at, "name": raw_at(row, ("nom",)), "fields": self.fields(model, row, at)}
            for at, row in rows
        ]
        return {"kind": "records", "records": records, "lone": raw if lone else None}

    def _pairs(self, own: Slot, raw: Any, path: KeyPath, start: str) -> Iterator[Field]:
        """Values by dotted key, each in the field of the input that it names."""
        for key, item in raw.items() if isinstance(raw, Mapping) else ():
            if isinstance(item, Mapping):
                yield from self._pairs(own, item, (*path, key), f"{start}{key}.")
                continue
            found = models.input_named(self.names.live.sections, start + key)
            rows = isinstance(item, list) and any(isinstance(row, Mapping) for row in item)
            slot = found[1] if found and not (found[1].row or found[1].table) else own
            works, label = self.names.place(found[0]) if found else ("", start + key)
            yield {
                "path": (*path, key),
                "label": label,
                "help": works,
                "unit": slot.spec.unit.replace(units.CURRENCY, self.values.currency),
                "range": _range(slot),
                **dict.fromkeys(("typed", "usual"), True),
                "was": item,
                **self._plain(slot, item, found[0] if found else path),
                **({"text": f"{len(item)} lignes", "fixed": True} if rows else {}),
            }

    def _plain(self, slot: Slot, raw: Any, path: KeyPath) -> Field:
        """The control of a number, a text, a choice, or a list of them."""
        registry, link = self.names.registry, self.values.link(path)
        labels = _YES_NO if slot.kinds == (bool,) else choices.labels(slot, registry)
        labels = self.values.targets(link, slot) if link else labels
        labels = self.values.whole_keys(slot) if models.holds_keys(slot) else labels
        keys: dict[str, str] = {}

        def text(item: Any) -> str:
            if isinstance(item, str) and (item.startswith("@") or any(references(item))):
                shown, found = self.names.shown(item)
                keys.update(found)
                return shown
            if labels is _YES_NO and item is not None:
                with suppress(InputError):
                    item = scalars.convert(item, slot, slot.kinds, registry)
            options = slot.options(registry) if isinstance(item, str) else None
            return (options and scalars.choice_of(item, options)) or text_of(item, slot)

        items = [text(item) for item in raw] if isinstance(raw, list) else None
        field: Field = {"text": text(raw) if items is None else " ; ".join(items), "keys": keys}
        field |= {"options": _options(labels), "items": items, "list": bool(slot.items)}
        if link:
            field["link"] = {"noun": link.noun, "free": link.free}
        if slot.spec.length and slot.items and is_numeric(slot):
            count = slot.spec.length
            hours = [f"{hour}–{hour + 1} h" for hour in range(24)]
            heads = {12: _MONTHS, 24: hours}.get(count) or [str(n + 1) for n in range(count)]
            return field | {"kind": "series", "heads": heads, "file": slot.kinds == (str,)}
        if is_numeric(slot) and (labels or str not in slot.kinds):
            return field | {"kind": "number", "text": labels.get(field["text"], field["text"])}
        if labels or link:
            return field | {"kind": "several" if slot.items else "choice"}
        colour = re.fullmatch("#[0-9a-f]{6}", str(slot.spec.default))
        file = bool(_FILE.search(slot.spec.description))
        return field | {"kind": "colour" if colour else "text", "file": file}
