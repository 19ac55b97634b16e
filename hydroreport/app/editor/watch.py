"""Notice that a file has changed. Polling, unlike notifications, works on any drive."""

import hashlib
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from hydroreport.pipeline.builder import Builder
from hydroreport.study.folder import Folder

_CLOCK_SLACK = 2.0  # FAT dates files to two seconds


class _Seen(NamedTuple):
    stamp: tuple[int, ...] | None
    """None while the file is so recent that it could change again under the same date."""
    digest: bytes | None


class Watch:
    """The last known content of each file that a study has asked for, even a missing one."""

    def __init__(self) -> None:
        self._seen: dict[Path, _Seen] = {}

    def add(self, path: Path) -> None:
        """Watch a file from now on."""
        if path not in self._seen:
            self._seen.setdefault(path, _look(path, _Seen(None, None)))

    def wrote(self, path: Path, data: bytes | None) -> None:
        """Take this content as the known one."""
        self._seen[path] = _Seen(None, None if data is None else hashlib.sha256(data).digest())

    def changed(self) -> bool:
        """Whether any content differs since the last call. A new date alone is no change."""
        changed = False
        for path, before in self._seen.copy().items():
            self._seen[path] = now = _look(path, before)
            changed |= now.digest != before.digest
        return changed


def _look(path: Path, before: _Seen) -> _Seen:
    try:
        if not path.is_file():
            return _Seen(None, None)
        status = path.stat()
        stamp = (status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino)
        if stamp == before.stamp:
            return before
        is_recent = abs(time.time() - status.st_mtime) < _CLOCK_SLACK
        with path.open("rb") as file:
            return _Seen(None if is_recent else stamp, hashlib.file_digest(file, "sha256").digest())
    except (OSError, ValueError):  # held by another program: it is looked at again next time
        return _Seen(None, before.digest)


class _Wanted(set[Path]):
    """A folder's `wanted`, which tells of each path before the file is read."""

    def __init__(self, tell: Callable[[Path], None]) -> None:
        super().__init__()
        self._tell = tell

    def add(self, path: Path) -> None:
        self._tell(path)
        super().add(path)


@dataclass(frozen=True)
class WatchingBuilder(Builder):
    """A builder whose folders have every file that they are asked for watched."""

    watch: Watch = field(default_factory=Watch)

    def folder(self, study: Path) -> Folder:
        """The folder of a study, with no file read yet."""
        folder = super().folder(study)
        folder.wanted = _Wanted(self.watch.add)
        folder.wanted.add(study.resolve())
        return folder
