"""One open study. Its files are the only state: every write, undo and redo goes through here."""

import secrets
import threading
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from hydroreport.app.editor import paths, saving
from hydroreport.app.editor.saving import Conflict as Conflict
from hydroreport.app.editor.watch import Watch, WatchingBuilder
from hydroreport.errors import StudyError
from hydroreport.pipeline.builder import Builder
from hydroreport.study import limits
from hydroreport.study.folder import Folder
from hydroreport.study.loading import read_source
from hydroreport.study.source import StudySource
from hydroreport.study.toml.edit import edited, is_outdated

_MOST_STEPS, _MOST_PAST = 1000, 100
_MOST_HISTORY = 300 * limits.MEGABYTE


class _Step(NamedTuple):
    label: str
    before: saving.Contents
    after: saving.Contents

    @property
    def size(self) -> int:
        return sum(len(data or b"") for data in (*self.before.values(), *self.after.values()))


class Workspace:
    """A study's file, the files that it reads, and the history of the editor's changes."""

    def __init__(self, path: Path, builder: Builder) -> None:
        self.path = paths.real_study(path)
        saving.recover(self.path)
        self._watch = Watch()
        self.builder: Builder = WatchingBuilder(**{**vars(builder), "watch": self._watch})
        self.outside = False
        """Whether the last change was made by another program."""
        self.last_readable: bytes | None = None
        """The file as it was when it last parsed."""
        self._lock = threading.Condition()
        self._opening, self._count = secrets.token_hex(4), 0
        self._done: list[_Step] = []
        self._undone: list[_Step] = []
        self._parsed: tuple[str, StudySource | StudyError] | None = None
        self._past: dict[str, dict[str, Any]] = {}
        self._watch.add(self.path)

    @property
    def revision(self) -> str:
        """A text that changes with the study or any file that it reads."""
        with self._lock:
            if self._watch.changed():
                self._advance(outside=True)
            return f"{self._opening}.{self._count}"

    @property
    def source(self) -> StudySource:
        """The study as it is on disk. Raises `StudyError` if it does not parse."""
        with self._lock:
            revision = self.revision
            if self._parsed is None or self._parsed[0] != revision:
                try:
                    source = read_source(self.path)
                    self._parsed, self.last_readable = (revision, source), source.content
                    self._past = dict([*self._past.items(), (revision, source.data)][-_MOST_PAST:])
                except StudyError as error:
                    self._parsed = revision, error
            parsed = self._parsed[1]
        if isinstance(parsed, StudyError):
            raise StudyError(parsed.problems)
        return StudySource(parsed.name, parsed.content, parsed.data, parsed.lines)

    @property
    def data(self) -> dict[str, Any] | None:
        """The parsed TOML, not to be modified; None if it does not parse."""
        try:
            return self.source.data
        except StudyError:
            return None

    def data_at(self, revision: str) -> dict[str, Any] | None:
        """The parsed TOML of a recent revision; None for one that is unknown here."""
        return self.data if revision == self.revision else self._past.get(revision)

    @property
    def labels(self) -> tuple[str | None, str | None]:
        """What `undo` and `redo` would do, if anything."""
        with self._lock:
            done, undone = self._done, self._undone
            return done[-1].label if done else None, undone[-1].label if undone else None

    def folder(self) -> Folder:
        """The study's folder, with no file read yet. What is read through it is then watched."""
        return self.builder.folder(self.path)

    def read(self, name: str) -> bytes:
        """A file of the study, which is then watched."""
        return self.folder().read_bytes(name)

    def wait(self, revision: str, seconds: float) -> None:
        """Wait that long, unless the editor moves on from `revision`."""
        with self._lock:
            if self.revision == revision:
                self._lock.wait(seconds)

    def change(
        self,
        revision: str,
        label: str,
        edits: Iterable[Mapping[str, Any]] = (),
        files: Mapping[str, bytes | None] | None = None,
    ) -> str:
        """Apply `edits` and write `files` (None removes one), as one step. Gives the revision."""
        with self._lock:
            self._require(revision)
            after = {paths.writable(self.path, name): data for name, data in (files or {}).items()}
            for path, data in after.items():
                paths.check_size(path.name, len(data or b""))
            before = {path: saving.content(path) for path in after}
            if edits := list(edits):
                source = self.source
                if any(is_outdated(source.data, edit) for edit in edits):
                    raise _stale()
                before[self.path] = source.content
                after[self.path] = edited(
                    after.get(self.path) or source.content, edits, source.name
                )
            self._require(revision)  # nothing changed while `before` was read
            if after := {path: data for path, data in after.items() if data != before[path]}:
                step = _Step(label, {path: before[path] for path in after}, after)
                self._write(step.before, step.after)
                self._remember(step)
            return self.revision

    def undo(self, revision: str | None = None) -> None:
        """Take back the last step, unless another program has changed one of its files since."""
        self._replay(self._done, self._undone, revision)

    def redo(self, revision: str | None = None) -> None:
        """Make again the last step that was taken back."""
        self._replay(self._undone, self._done, revision)

    def _replay(self, source: list[_Step], target: list[_Step], revision: str | None) -> None:
        with self._lock:
            self._require(revision or self.revision)
            if source:
                label, before, after = source[-1]
                self._write(after, before)
                source.pop()
                target.append(_Step(label, after, before))

    def _remember(self, step: _Step) -> None:
        self._done.append(step)
        self._undone.clear()
        del self._done[:-_MOST_STEPS]
        while len(self._done) > 1 and sum(done.size for done in self._done) > _MOST_HISTORY:
            del self._done[0]

    def _require(self, revision: str) -> None:
        if revision != self.revision:
            raise _stale()

    def _write(self, before: saving.Contents, after: saving.Contents) -> None:
        saving.save(self.path, before, after)
        for path, data in after.items():
            self._watch.wrote(path, data)
        self._advance(outside=False)

    def _advance(self, outside: bool) -> None:
        self._count += 1
        self.outside = outside
        self._lock.notify_all()


def _stale() -> Conflict:
    return Conflict(
        "l'étude vient d'être modifiée ailleurs : ce changement n'a pas été enregistré.",
        "Vérifiez les valeurs affichées, puis refaites-le.",
    )
