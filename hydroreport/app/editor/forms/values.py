"""What each field is worth once the study is read, and where that comes from."""

from contextlib import suppress
from typing import Any

from hydroreport import units
from hydroreport.app.editor.forms import choices, models
from hydroreport.app.editor.forms.entry import is_numeric, text_of
from hydroreport.app.editor.forms.naming import Names, label_in, references
from hydroreport.calculation.partial import PartialRun
from hydroreport.calculation.sections import Section
from hydroreport.calculation.topology import Place, raw_at
from hydroreport.calculation.works import works_at
from hydroreport.errors import Blocked, InputError, KeyPath
from hydroreport.links import Absent, Link
from hydroreport.study.inputs.fields import Slot
from hydroreport.study.quantities.numerals import split_numeral
from hydroreport.values.records import Table, Value


class Values:
    """The values of the inputs of one section. `section` is None for `[eau]` and `[document]`."""

    def __init__(self, names: Names, run: PartialRun, section: Section | None) -> None:
        self._names, self._run, self._section = names, run, section
        self._case = run.cases.get(section) if section else None
        self.currency = run.context.currency

    def _inner(self, path: KeyPath) -> KeyPath:
        return path[len(self._section.path) if self._section else 1 :]

    def is_taken(self, path: KeyPath) -> bool:
        """Whether links give this input, or some of the inputs under it."""
        return any(taken[: len(path)] == path for taken in self._run.taker.taken)

    def link(self, path: KeyPath) -> Link | None:
        """The link that an input is, if any."""
        section = self._names.owner(path)
        inner = path[len(section.path) :] if section else ()
        key = ".".join(part for part in inner if isinstance(part, str))
        links = section.chapter.links.names if section else ()
        return next((link for link in links if link.key.replace(".*.", ".") == key), None)

    def targets(self, link: Link, slot: Slot) -> dict[str, str]:
        """What a link may name, with its label: works, then the free names that the study has."""
        topology, found = self._run.topology, {}
        offering = [s for s in topology.offering(link.offer) if s is not self._section]
        for section in offering:
            found[section.prefix] = self._names.works(section)
        if link.free and slot.items:  # its offer may list the names that it stands for
            for section in offering:
                with suppress(Absent, Blocked, InputError):
                    offered = works_at(self._run, Place(section), guess=True).offer(link.offer)
                    names = offered if isinstance(offered, list | tuple | set | dict) else ()
                    found |= {name: name for name in names if isinstance(name, str)}
        chapter = self._section.chapter if self._section else None
        for name, namers in topology.namers.items() if link.free else ():
            if name not in topology.by_key and any(p.section.chapter is chapter for p, _ in namers):
                found[name] = name
        return found

    def whole_keys(self, slot: Slot) -> dict[str, str]:
        """What a field of keys may hold, with its label: checks, results, or typed inputs."""
        live, found = self._names.live, {}
        for section in (other for other in live.sections if other is not self._section):
            works = self._names.works(section)
            if slot.items:
                found[section.prefix] = f"{works} : tout le chapitre"
                for chain in models.leaves(section.chapter.inputs):
                    inner = tuple(link.spec.key for link in chain)
                    if raw_at(section.raw, inner) is not None:
                        label = self._names.place((*section.path, *inner))[1]
                        found[".".join([section.prefix, *inner])] = f"{works} : {label}"
                continue
            live.compute(section)
            if (case := live.cases.get(section.prefix)) is None:
                continue
            if "résultat" not in slot.spec.description:
                usual = (check for check in case.checks if check.is_usual_range)
                found |= {check.key: f"{works} : {check.label}" for check in usual}
                continue
            for key, value in case.values.items():
                if isinstance(value.si, int | float):
                    found[f"{section.prefix}.{key}"] = f"{works} : {label_in(case, key)}"
        return found

    def status(self, slot: Slot, raw: Any, path: KeyPath) -> dict[str, Any]:
        """The `default`; for an absent input, the `standing` value; what a typed one is `worth`."""
        status: dict[str, Any] = {"default": self._spelt(self._default(slot, path), slot)}
        term = self._run.validator.references.get(path)
        if raw is None and self.is_taken(path):
            value = self._read(path, slot)
            keys = self._names.keys_in(term.text) if term else []
            origins = self._origins(keys) or self._neighbours(path)
            return status | {"standing": self._spelt(value, slot), "origins": origins}
        if raw is None:
            found = None if status["default"] else self._chosen(path, slot)
            return status | {"standing": self._spelt(found, slot), "chosen": bool(found)}
        if isinstance(raw, str):
            status["origins"] = self._origins([key for _, _, key in references(raw)])
            if term or (is_numeric(slot) and _has_unit(text_of(raw, slot))):
                value = self._read(path, slot)
                status["worth"] = (
                    str(value) if value and (term or not isinstance(value.si, str)) else ""
                )
        return status

    def _origins(self, keys: list[str]) -> list[dict[str, Any]]:
        found = filter(None, map(self._names.origin, keys))
        return list({(origin["works"], origin["label"]): origin for origin in found}.values())

    def _place(self, path: KeyPath) -> tuple[Place, str]:
        assert self._section is not None
        inner = self._inner(path)
        depth = max((i + 1 for i, part in enumerate(inner) if isinstance(part, int)), default=0)
        return Place(self._section, inner[:depth]), ".".join(map(str, inner[depth:]))

    def _neighbours(self, path: KeyPath) -> list[dict[str, Any]]:
        """The works that a lone link names, for a value whose rule does not tell its origin."""
        topology = self._run.topology
        if self._section is None or len(self._section.chapter.links.names) != 1:
            return []
        names = topology.names.get(self._place(path)[0], {}).values()
        named = [topology.by_key[n] for group in names for n in group if n in topology.by_key]
        return [{"works": self._names.works(s), "label": "", "path": s.path} for s in named]

    def _read(self, path: KeyPath, slot: Slot) -> Value | None:
        key = ".".join(map(str, self._inner(path)))
        given = self._run.water if path[0] == "eau" else self._case.given if self._case else {}
        if key in given:
            return given[key].value
        with suppress(Blocked, InputError):
            return self._run.input(*self._place(path), False) if self._section else None
        return None

    def _default(self, slot: Slot, path: KeyPath) -> Value | None:
        """The model's own, unless the study's practice sets another."""
        if slot.row:
            return None
        if self._section and f"{path[0]}.{self._place(path)[1]}" in self._run.reader.defaults:
            usual = self._run.reader.defaults[f"{path[0]}.{self._place(path)[1]}"]
            with suppress(Blocked):
                return Value(self._run.validator.read_field(slot, usual, path), slot.spec.unit)
        return None if slot.default in (None, "", []) else Value(slot.default, slot.spec.unit)

    def _chosen(self, path: KeyPath, slot: Slot) -> Value | None:
        """What the calculation took for an input that was left empty."""
        key = ".".join(map(str, self._inner(path)))
        if path[0] == "eau":
            return self._read(path, slot)
        if self._case is None or slot.row:
            return None
        assumed = self._case.given.get(key)
        # Under a sub-table, a result of the same key may be an estimate that is not retained.
        found = assumed.value if assumed else None if "." in key else self._case.values.get(key)
        unit = slot.spec.unit.replace(units.CURRENCY, self.currency)
        same = found and (found.unit == unit or not unit) and not isinstance(found.si, Table)
        return found if same else None

    def _spelt(self, value: Value | None, slot: Slot) -> str:
        if value is None:
            return ""
        labels = choices.labels(slot, self._names.registry)
        if isinstance(value.si, str):
            return labels.get(value.si, value.si)
        if isinstance(value.si, bool):
            return value.digits.capitalize()
        return Value(value.si, value.unit, decimals=value.decimals, typed=True).digits


def _has_unit(text: str) -> bool:
    try:
        return bool(split_numeral(text).unit)
    except InputError:
        return True
