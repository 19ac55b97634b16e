"""The inputs that would mend a failed check, in its own chapter or in another.

A chapter may list them in its `leads`. Otherwise they are those that the advice names, then those
that the result's formulas take, so that a plugin need declare nothing.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from fnmatch import fnmatchcase
from functools import lru_cache
from typing import Any

from hydroreport.app.editor.forms import models
from hydroreport.app.editor.forms.dependence import behind, typed_at
from hydroreport.app.editor.forms.naming import Names
from hydroreport.app.editor.forms.wording import KEY
from hydroreport.calculation.partial import PartialRun
from hydroreport.calculation.sections import Section
from hydroreport.calculation.topology import Place
from hydroreport.chapter.checks import NOT_MADE
from hydroreport.chapter.records import Check
from hydroreport.errors import KeyPath
from hydroreport.study.inputs.fields import Slot, slot_at, slots
from hydroreport.values import digits
from hydroreport.values.names import fold

_MOST = 4
_SMALL_WORDS = re.compile(r"d[eu]s?|l[ae]s?|une?|aux?|e[nt]|ou|par|sur|pour|dans|plus|s[ao]n?|.")
_COLUMN = re.compile(r"« \w+ » dans (?=«)")


@dataclass(frozen=True)
class _Search:
    """The search for the leads of one check."""

    names: Names
    run: PartialRun
    section: Section
    check: Check

    @property
    def key(self) -> str:
        return self.check.key.removeprefix(self.section.prefix + ".")

    def paths(self) -> list[KeyPath]:
        """The most useful first."""
        check = self.check
        spelt = list(self._spelt(f"{check.advice} {check.message}"))
        cited = self.names.keys_in(check.message)
        pattern = next(filter(self._fits, self.section.chapter.leads), None)
        if check.found == NOT_MADE and spelt and " " not in (pattern or ""):
            return spelt  # the inputs that it lacks
        if cited and slot_at(self.section.chapter.inputs, tuple(self.key.split("."))):
            # Two values disagree: this one, and the one that it cites.
            own = (*self.section.path, *self.key.split("."))
            if self.run.source.typed(own) is not None:
                return [own, *spelt, *(p for key in cited for p in behind(self.names, key)[:2])]
        if pattern is None:
            return spelt or self._inferred(cited)
        words = self.section.chapter.leads[pattern].split()
        return [path for word in words for path in self._listed(word)]

    def _fits(self, pattern: str) -> bool:
        key, _, advice = pattern.partition(" ")
        return fnmatchcase(self.key, key) and fnmatchcase(self.check.advice, advice or "*")

    def _near(self) -> list[Section]:
        """The section, then what it reads or is linked to."""
        near = self.run.upstream(self.section) + self.run.topology.neighbours(Place(self.section))
        return list(dict.fromkeys(near))

    def _is_named(self, other: Section) -> bool:
        about = f"{self.check.label} {self.check.message}"
        return bool(other.name and re.search(rf"\b{re.escape(other.label)}\b", about))

    def _is_given(self, path: KeyPath) -> bool:
        return self.run.source.typed(path) is not None or path in self.run.taker.taken

    def _listed(self, word: str) -> list[KeyPath]:
        """The input for one word of `leads`: the first of "a|b" that is given, else the last."""
        near, found = self._near()[1:], []
        for key in word.rstrip("?").split("|"):
            parts = tuple(key.split("."))
            if slot_at(self.section.chapter.inputs, parts):
                found.append((*self.section.path, *parts))
                continue
            others = [other for other in near if other.chapter.section == parts[0]]
            if not others and "|" not in word:
                others = [s for s in self.names.live.sections if s.chapter.section == parts[0]]
            others = list(filter(self._is_named, others)) or others
            paths = [(*other.path, *parts[1:]) for other in others]
            found += ([path for path in paths if self._is_given(path)] or paths)[:1]
        given = [path for path in found if self._is_given(path)]
        return given[:1] or ([] if word.endswith("?") else found[-1:])

    def _inputs(self, section: Section) -> Iterator[tuple[KeyPath, Slot]]:
        """Those of a section, but for the inside of an optional table that is absent."""
        for *above, last in models.leaves(section.chapter.inputs):
            path = (*section.path, *(slot.spec.key for slot in above))
            if not above or above[-1].spec.default is not None or self._is_given(path):
                yield (*path, last.spec.key), last

    def _spelt(self, text: str) -> Iterator[KeyPath]:
        """The inputs that a text names by their key. A column stands for its table."""
        group = self.key.partition(".")[0]
        for found in KEY.finditer(_COLUMN.sub("", text)):
            key = tuple(next(filter(None, found.groups())).split("."))
            if slot_at(self.section.chapter.inputs, key) and len(key) > 1:
                yield (*self.section.path, *key)
                continue
            for section in self._near():
                inputs = list(self._inputs(section))
                fitting = [path for path, _ in inputs if path[-len(key) :] == key]
                fitting = fitting or [p for p, s in inputs if s.row and key[0] in slots(s.row)]
                if fitting:
                    yield min(fitting, key=lambda path: (group not in path[1:-1], len(path)))
                    break

    def _limits(self) -> Iterator[str]:
        """The whole keys of the inputs that the check prints as its limit."""
        case, checked = self.run.cases.get(self.section), self.names.value(self.check.key)
        if case is None or checked is None:
            return
        for key, given in case.given.items():
            si, same_unit = given.value.si, given.value.unit == checked.unit
            shown = same_unit and isinstance(si, float) and digits.show(si, checked.unit)
            if shown and self.check.limit.endswith(f" {shown}"):
                yield f"{self.section.prefix}.{key}"

    def _inferred(self, cited: list[str]) -> list[KeyPath]:
        """What the result rests on, and first what the advice speaks of."""
        words, own = _stems(self.check.advice), dict(self._inputs(self.section))

        def share(path: KeyPath) -> float:
            slot = models.field_at(self.names.registry, path)
            texts = (models.label_of(slot), slot.spec.key) if slot else ()
            stems = filter(None, map(_stems, texts))
            return max((len(words & each) / len(each) for each in stems), default=0)

        given = [path for path, slot in own.items() if self._is_given(path) and not slot.table]
        keys = [*self._limits(), self.check.key, *cited]
        found = [path for key in keys for path in behind(self.names, key)]
        named = [path for path in own if share(path) == 1]
        found = named + found or [path for path in given if share(path)] or given
        return sorted(found, key=lambda path: (-share(path), not self._is_given(path)))


@lru_cache(maxsize=4096)
def _stems(text: str) -> frozenset[str]:
    words = re.findall(r"[a-z0-9]+", fold(text))
    return frozenset(word.rstrip("sx")[:6] for word in words if not _SMALL_WORDS.fullmatch(word))


def remedies(names: Names, section: Section, check: Check) -> list[dict[str, Any]]:
    """Each input to look at: its `path`, its `label` and, if it is elsewhere, its `works`."""
    assert names.live.run
    paths = _Search(names, names.live.run, section, check).paths()
    listed = []
    for path in list(dict.fromkeys(typed_at(names, path) for path in paths))[:_MOST]:
        works, label = names.place(path)
        listed.append(
            {"path": path, "label": label, "works": works * (names.owner(path) != section)}
        )
    return listed
