"""The results of the open study, computed as they are asked for and kept between calls."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any
from weakref import WeakKeyDictionary

from hydroreport.app.editor.exchange import described
from hydroreport.app.editor.workspace import Workspace
from hydroreport.calculation.partial import Kept, PartialRun
from hydroreport.calculation.sections import Section
from hydroreport.calculation.topology import Place
from hydroreport.calculation.works import works_at
from hydroreport.chapter.case import Case
from hydroreport.errors import PluginError, Problem, StudyError
from hydroreport.links import Works

_OPENING = threading.Lock()


class _Priority:
    """Lets the chapter on screen go before the rest of the study."""

    def __init__(self) -> None:
        self._count, self._changed = 0, threading.Condition()

    @contextmanager
    def first(self) -> Iterator[None]:
        """Mark a block as work that the user is waiting for."""
        with self._changed:
            self._count += 1
        try:
            yield
        finally:
            with self._changed:
                self._count -= 1
                self._changed.notify_all()

    def give_way(self) -> None:
        """Wait, a second at most, until no such work is left."""
        with self._changed:
            self._changed.wait_for(lambda: not self._count, timeout=1)


PRIORITY = _Priority()


class Live:
    """What has been computed of one revision. A mistake stops only the sections that wait on it."""

    def __init__(self, workspace: Workspace, kept: dict[str, Kept]) -> None:
        self.revision, self.folder = workspace.revision, workspace.folder()
        self.lock = threading.RLock()
        """Held while computing. Each revision has its own, so that none waits for the last."""
        self.cases: dict[str, Case] = {}
        """The sections computed so far, by prefix: "reseau", "adduction.A"."""
        self.run: PartialRun | None = None
        """None when the study cannot be split into sections."""
        self._fatal: list[dict[str, Any]] = []
        try:
            registry, cache = workspace.builder.registry, workspace.builder.cache
            self.run = PartialRun(workspace.source, self.folder, registry, cache, kept)
        except (StudyError, PluginError) as error:
            self._fatal = described(error)

    @property
    def sections(self) -> list[Section]:
        """Every section and repeat, computed or not, each with its `path` and `prefix`."""
        return self.run.outline.sections if self.run else []

    @property
    def errors(self) -> list[dict[str, Any]]:
        """The mistakes found so far, each with its cause, fix, path, file and line."""
        return self._fatal + [self.located(p) for p in (self.run.problems if self.run else ())]

    def located(self, problem: Problem) -> dict[str, Any]:
        """A mistake or a doubt, as the page shows it."""
        path = list(self.run.paths.get(problem.key, ())) if self.run else []
        place = {"path": path, "file": problem.file, "line": problem.line}
        return {"cause": problem.cause, "fix": problem.fix, **place}

    def section(self, key: str) -> list[Case]:
        """The computed repeats of a chapter."""
        return [case for case in self.cases.values() if case.section == key]

    @contextmanager
    def works(self, prefix: str) -> Iterator[Works]:
        """A section as links see it, for the time of a `with`. It raises `Absent` or `Blocked`."""
        assert self.run is not None
        with self.lock:
            yield works_at(self.run, Place(self.run.topology.by_key[prefix]))

    def compute(self, section: Section) -> None:
        """Add a section to `cases`, or its mistakes to `errors`."""
        with self.lock:
            if self.run and (case := self.run.finish(section)):
                self.cases = self.cases | {section.prefix: case}  # another thread may be reading


_LATEST: WeakKeyDictionary[Workspace, tuple[Live, dict[str, Kept]]] = WeakKeyDictionary()


def current(workspace: Workspace) -> Live:
    """The current revision, with nothing more computed."""
    known = _LATEST.get(workspace)
    if known and known[0].revision == workspace.revision:
        return known[0]
    with PRIORITY.first(), _OPENING:
        live, kept = _LATEST.get(workspace, (None, {}))
        if live is None or live.revision != workspace.revision:
            live = Live(workspace, kept)
            _LATEST[workspace] = live, kept
        return live


@contextmanager
def holding(workspace: Workspace) -> Iterator[Live]:
    """The current revision, on which no other thread computes for the time of a `with`."""
    live = current(workspace)
    with PRIORITY.first(), live.lock:
        yield live


def results(workspace: Workspace, section: str | None = None) -> Live:
    """The current revision, with one chapter or repeat computed, or else all of them."""
    live = current(workspace)
    if section is not None:
        with PRIORITY.first():
            for wanted in live.sections:
                if section in (wanted.chapter.section, wanted.prefix):
                    live.compute(wanted)
    else:
        for wanted in live.sections:
            PRIORITY.give_way()
            if live.revision != workspace.revision:
                return results(workspace)
            live.compute(wanted)
    if live.run and section in (None, "document"):
        with live.lock:
            live.run.read_settings()
    return live
