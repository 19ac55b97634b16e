"""Keys, references and messages in the words of the forms: the user never sees a key."""

import re
from collections import ChainMap
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

from hydroreport.app.editor.forms import models
from hydroreport.app.editor.forms.wording import for_forms
from hydroreport.app.editor.live import Live
from hydroreport.calculation.sections import Section
from hydroreport.calculation.topology import raw_at
from hydroreport.chapter.case import Case
from hydroreport.document.drafts import capital
from hydroreport.errors import KeyPath
from hydroreport.extensions.registry import Registry
from hydroreport.study.inputs.fields import Inputs, slots
from hydroreport.study.quantities.arithmetic import is_calculation
from hydroreport.values.names import fold, shown
from hydroreport.values.records import Value

_REFERENCE = re.compile(r"@\s*([^@]+?)(?=\s[-+*/×−–]\s+[-−+]?[@(\d.,]|\s*$)")
_ITEM = r"[^\W_a-z][\w'’-]*(?: [\w'’-]+)+(?=\.[a-z])"  # a row's name, such as "Le Bourg"


def references(text: str) -> Iterator[tuple[int, int, str]]:
    """The start, the end and the key of each reference in what a study types."""
    if text.startswith("@@") or not (text.startswith("@") or is_calculation(text)):
        return
    for found in _REFERENCE.finditer(text):
        key = found[1]
        while key.endswith(")") and key.count(")") > key.count("("):
            key = key[:-1].rstrip()
        yield found.start(), found.start(1) + len(key), key


def label_in(case: Case, key: str) -> str:
    """The label of a result, with its row or its group when that alone would not tell it apart."""
    value, group = case.find(key), key.rpartition(".")[0]
    if value is None or not group:
        return value.label if value else ""
    item = group.partition(".")[2]
    if item and key not in case.values:
        return f"{value.label} ({item})"
    shared = sum(other.label == value.label for other in case.values.values()) > 1
    return f"{value.label} ({(item or group).replace('_', ' ')})" if shared else value.label


@cache
def _labels(model: type[Inputs], within: str) -> dict[str, str]:
    """The label of each key of a model. A bare key is the least deep one, or that of `within`."""
    chains = sorted(models.leaves(model), key=lambda c: (c[0].spec.key != within, len(c)))
    columns = [slot for *_, last in chains if last.row for slot in slots(last.row).values()]
    columns += [inner for slot in columns if slot.row for inner in slots(slot.row).values()]
    found = {".".join(s.spec.key for s in chain): chain[-1] for chain in chains}
    found |= {slot.spec.key: slot for slot in reversed([c[-1] for c in chains] + columns)}
    return {key: models.label_of(slot) for key, slot in found.items()}


@dataclass(frozen=True)
class Names:
    """What the sections and the values of one revision are called."""

    live: Live
    registry: Registry

    def works(self, section: Section) -> str:
        """A section, or one repeat of it."""
        chapter = section.chapter
        if fold(section.label).startswith(fold(chapter.noun)):
            return section.label
        return f"{chapter.noun} {section.label}" if section.name else chapter.title

    def owner(self, path: KeyPath) -> Section | None:
        """The section or repeat that a path lies in."""
        return next((s for s in self.live.sections if path[: len(s.path)] == s.path), None)

    def place(self, path: KeyPath) -> tuple[str, str]:
        """The works that a path lies in, and the field in it."""
        if not path:
            return "", ""
        section, words = self.owner(path), []
        start = len(section.path) if section else 1
        for depth, part in enumerate(path[start:], start + 1):
            slot = models.field_at(self.registry, path[:depth])
            if isinstance(part, int):
                name = self.live.run and self.live.run.source.typed((*path[:depth], "nom"))
                words.append(
                    str(name or f"{'ligne' if slot and slot.row else 'valeur'} {part + 1}")
                )
            else:
                words.append(models.label_of(slot) if slot else f"« {part} »")
        title = self.works(section) if section else models.title_of(self.registry, str(path[0]))
        return title, " › ".join(words)

    def value(self, key: str) -> Value | None:
        """The value of a whole key, if its section has been computed."""
        run = self.live.run
        if run and key.startswith("eau.") and key[4:] in run.water:
            return run.water[key[4:]].value
        section = run.topology.owner(key) if run else None
        case = run.cases.get(section) if run and section else None
        return case.find(key[len(case.prefix) + 1 :]) if case else None

    def origin(self, key: str) -> dict[str, Any] | None:
        """The `works` and the `label` of a whole key, and the `path` that leads there."""
        section = self.live.run.topology.owner(key) if self.live.run else None
        if found := models.input_named(self.live.sections, key):
            works, label = self.place(found[0])
            return {"works": works, "label": label, "path": found[0]}
        if section is None:
            return None
        case = self.live.run.cases.get(section) if self.live.run else None
        label = label_in(case, key[len(section.prefix) + 1 :]) if case else ""
        return {"works": self.works(section), "label": label, "path": section.path}

    def token(self, key: str) -> str:
        """What stands for a reference in a field."""
        origin = self.origin(key)
        return f"[{origin['label'] if origin and origin['label'] else key}]"

    def shown(self, text: str) -> tuple[str, dict[str, str]]:
        """A typed text with a token for each reference, and the key behind each token."""
        keys: dict[str, str] = {}
        for start, end, key in reversed(list(references(text))):
            token = self.token(key)
            while keys.setdefault(token, key) != key:
                token = token[:-1] + "′]"
            text = text[:start] + token + text[end:]
        return text[1:] if text.startswith("@@") else text, keys

    def keys_in(self, text: str) -> list[str]:
        """The whole keys in a message, or in the origin of a value that a link gives."""
        prefixes = sorted([s.prefix for s in self.live.sections] + ["eau"], key=len, reverse=True)
        pattern = rf"(?<![\w.])(?:{'|'.join(map(re.escape, prefixes))})(?:\.{_ITEM}|\.\w+)+"
        return list(dict.fromkeys(re.findall(pattern, text)))

    def _labels(self, section: str, within: str) -> Mapping[str, str]:
        own = models.model_of(self.registry, section)
        others = dict.fromkeys(other.chapter.inputs for other in self.live.sections)
        return ChainMap(*(_labels(model, within) for model in (own, *others) if model))

    def plain(self, text: str, section: str, within: str = "") -> str:
        """A message written for the study's file, reworded for the form of a section.

        Its keys are first looked for in the sub-table `within`.
        """
        if not text:
            return ""

        def title(key: str) -> str | None:
            is_known = models.model_of(self.registry, key)
            return models.title_of(self.registry, key) if is_known else None

        return for_forms(text, self._labels(section, within), title, self._with_values_named)

    def _with_values_named(self, text: str) -> str:
        for whole in sorted(self.keys_in(text), key=len, reverse=True):
            if (origin := self.origin(whole)) and origin["label"]:
                text = re.sub(rf"@?{re.escape(whole)}\b", origin["label"].replace("\\", ""), text)
        return text

    def _is_shared(self, path: KeyPath) -> bool:
        """Whether the other sections, computed despite a mistake there, may differ without it."""
        section = self.owner(path)
        if section is None or self.live.run is None:
            return bool(path) and path[0] != "document"
        links = section.chapter.links
        return section in self.live.run.broken or bool(links.defaults or links.ranges)

    def _how_to_give(self, path: KeyPath) -> str:
        """For a missing input that a link would give, the advice to make that link."""
        section = self.owner(path)
        if section is None:
            return ""
        links, key = section.chapter.links, ".".join(map(str, path[len(section.path) :]))
        known = slots(section.chapter.inputs)
        unset = [n.key for n in links.names if n.key in known and not raw_at(section.raw, (n.key,))]
        if not unset or not any(take.fills and take.key == key for take in links.takes):
            return ""
        named = " ou ".join(f"« {models.label_of(known[link])} »" for link in unset)
        return f"Elle peut aussi découler d'un lien : voyez {named}."

    def error(self, error: dict[str, Any]) -> dict[str, Any]:
        """One of the errors of `Live`, reworded, with the names of its place."""
        path = tuple(error["path"])
        absent = re.search(r"section \[(\w+)\]", error["fix"])
        section = str(path[0]) if path else absent[1] if absent else ""
        works, label = self.place(path)
        cause = self.plain(error["cause"], section) or error["cause"]
        if self.live.run and error["file"] not in ("", self.live.run.source.name):
            label += f" ({error['file']})"
        stray = bool(path) and isinstance(path[-1], str) and "clé est inconnue" in error["cause"]
        words = {"cause": capital(cause), "fix": self.plain(error["fix"], section)}
        if stray and self.live.run:
            label += f" ({shown(self.live.run.source.typed(path), 30)})"
        if "clé obligatoire" in error["cause"]:
            words["fix"] = self._how_to_give(path)
        place = {"path": path, "works": works, "label": label.strip()}
        return {**words, **place, "stray": stray, "shared": self._is_shared(path)}
