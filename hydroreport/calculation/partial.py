"""A study computed one section at a time, as far as its mistakes allow, for the editor."""

import dataclasses
from collections import defaultdict
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from hydroreport.cache import Cache
from hydroreport.calculation.agreement import disagreements
from hydroreport.calculation.engine import StudyRun
from hydroreport.calculation.progress import silent
from hydroreport.calculation.sections import Section
from hydroreport.calculation.topology import Place
from hydroreport.chapter.case import Case
from hydroreport.errors import Blocked, InputError, KeyPath, PluginError, Problem
from hydroreport.extensions.registry import Registry
from hydroreport.links import Works
from hydroreport.study.folder import Folder
from hydroreport.study.inputs.fields import Inputs
from hydroreport.study.inputs.settings import DocumentSettings
from hydroreport.study.limits import MAX_TOTAL_BYTES
from hydroreport.study.source import StudySource
from hydroreport.values.records import Value


@dataclass(frozen=True, eq=False)
class _TracedSource(StudySource):
    """A source that remembers the path behind the key of each problem."""

    paths: dict[str, KeyPath] = field(default_factory=dict)

    def problem(self, path: KeyPath, cause: str, fix: str = "") -> Problem:
        found = super().problem(path, cause, fix)
        self.paths[found.key] = path
        return found


@dataclass(frozen=True)
class Kept:
    """A computed section, with all that its results depend on."""

    case: Case
    setting: str
    typed: dict[str, str]
    """What was typed in each section that it reads, however indirectly, by prefix."""
    files: dict[str, bytes]
    present: dict[Path, bool]
    warnings: list[Problem]


class PartialRun(StudyRun):
    """Computes the sections that it is asked for. A mistake stops only those that wait on it.

    `kept` passes from one version of a study to the next: a section is not computed again while
    nothing that it reads has changed. The folder then lacks what that section would have read, so
    a report is never made from this run.
    """

    def __init__(
        self,
        source: StudySource,
        folder: Folder,
        registry: Registry,
        cache: Cache,
        kept: dict[str, Kept],
    ) -> None:
        traced = _TracedSource(source.name, source.content, source.data, source.lines)
        super().__init__(traced, folder, registry, cache, silent)
        self.paths = traced.paths
        """The path of each problem, by its key."""
        self._kept, self._setting = kept, ""
        self._reads: dict[Section, set[Section]] = defaultdict(set)
        self._reused: list[Kept] = []
        self._finished: dict[Section, Case | None] = {}
        self._typed = {section.prefix: repr(section.raw) for section in self.outline.sections}
        self.broken = {section for section, _ in self.topology.mistakes}
        """The sections whose links are wrong: the others are computed as if they were absent."""
        self._settings_read = False
        for section, error in [*self.topology.mistakes, *self._impossible_layouts()]:
            self.validator.report(error, section.path)
            self.broken.add(section)
        self.cases |= dict.fromkeys(self.broken)
        with suppress(InputError):  # it is reported when its section is computed
            self._read_practice()
        self._read_water()
        self._setting = self._describe_setting()

    @property
    def problems(self) -> list[Problem]:
        """The mistakes found so far."""
        return list(dict.fromkeys(self.outline.problems + self.validator.problems))

    def finish(self, section: Section) -> Case | None:
        """A section with all its checks; None if a mistake stops it."""
        if section not in self._finished:
            self._visit(section)
            if case := self.cases[section]:
                case = dataclasses.replace(case, checks=list(case.checks))
                with suppress(Blocked):
                    case.checks.extend(disagreements(self, section, self.taker.taken))
            self._finished[section] = case
        return self._finished[section]

    def read_settings(self) -> None:
        """Find the mistakes of `[document]`."""
        if not self._settings_read:
            self._settings_read = True
            self.validator.read(
                DocumentSettings, self.outline.core.get("document", {}), ("document",)
            )

    def upstream(self, section: Section) -> list[Section]:
        """The section, then those that it was seen to read, the nearest first."""
        found = [section]
        for reader in found:
            read = self._reads[reader].union(self.topology.referred(Place(reader)))
            found += [s for s in self.outline.sections if s in read and s not in found]
        return found

    def note(self, reader: Section, section: Section) -> None:
        """Remember that `reader` depends on `section`."""
        self._reads[reader].add(section)

    def ask(self, section: Section, rule: Callable[[Works], Any], works: Works) -> Any:
        """Call a function of a section's chapter. A plugin's fault is a mistake of that section."""
        if section in self.broken:
            raise Blocked
        try:
            return super().ask(section, rule, works)
        except PluginError as fault:
            self._blame(section, fault)
            raise Blocked from None

    def input(self, place: Place, key: str, default: bool) -> Value | None:
        """An input, unless the links of its section are wrong."""
        if place.section in self.broken:
            raise Blocked
        return super().input(place, key, default)

    def _visit(self, section: Section) -> None:
        try:
            super()._visit(section)
        except PluginError as fault:
            self._blame(section, fault)

    def _blame(self, section: Section, fault: PluginError) -> None:
        fix = "Vérifiez les données de ce chapitre, puis signalez ce défaut à son auteur."
        self.validator.report(InputError(str(fault), fix), section.path)

    def _describe_setting(self) -> str:
        """What any section may depend on without reading another."""
        sections = [(s.prefix, s.label) for s in self.outline.sections]
        links = [(p.section.prefix, p.path, n) for p, n in self.topology.names.items() if n]
        broken = sorted(section.prefix for section in self.broken)
        shared = [self.source.typed((name,)) for name in ("eau", "situation")]
        practice = self.reader.defaults, self.context.ranges
        water = [str(given.value) for given in self.water.values()], self.context.water
        return repr((sections, links, broken, shared, practice, water, self.context.currency))

    def _work(self, section: Section, inputs: Inputs) -> Case:
        kept = self._kept.get(section.prefix)
        if kept and self._still_holds(kept):
            self._reads[section].update(self.topology.by_key[prefix] for prefix in kept.typed)
            self._reused.append(kept)
            for warning in kept.warnings:
                self.folder.warn(**vars(warning))
            return kept.case
        warned, mistakes = len(self.folder.warnings), len(self.validator.problems)
        case = super()._work(section, inputs)
        if self._setting and len(self.validator.problems) == mistakes:
            # Only the formats are kept: their writers hold this whole run in memory.
            case.exports = dict.fromkeys(case.exports, _not_kept)
            self._kept[section.prefix] = self._keep(section, case, self.folder.warnings[warned:])
        return case

    def _keep(self, section: Section, case: Case, warnings: list[Problem]) -> Kept:
        typed = {other.prefix: self._typed[other.prefix] for other in self.upstream(section)}
        files = dict(self.folder.files)
        present = {path: path.exists() for path in self.folder.wanted}
        for earlier in self._reused:
            files |= earlier.files
            present |= earlier.present
        return Kept(case, self._setting, typed, files, present, warnings)

    def _still_holds(self, kept: Kept) -> bool:
        if kept.setting != self._setting or not kept.typed.items() <= self._typed.items():
            return False
        if any(path.exists() != present for path, present in kept.present.items()):
            return False
        try:
            return all(self._content(name) == data for name, data in kept.files.items())
        except InputError:
            return False

    def _content(self, name: str) -> bytes:
        known = self.folder.files.get(name)
        return self.folder.read_bytes(name, limit=MAX_TOTAL_BYTES) if known is None else known


def _not_kept(*_: object) -> bytes:
    raise RuntimeError("a file is exported from a whole run, not from a partial one")
