"""The cache's folder: one checksummed file an entry, pruned by age."""

import contextlib
import hashlib
import os
import time
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

MAX_BYTES = 300 * 2**20
_CHECKSUM = hashlib.sha256().digest_size
_BLOCK = 4096  # what the smallest entry takes on a disk
_DRAFT_LIFE = 3600  # seconds after which an unfinished entry has no writer left


def _user_folder() -> Path:
    if chosen := os.environ.get("HYDROREPORT_CACHE"):
        return Path(chosen).absolute()
    from platformdirs import user_cache_path

    return user_cache_path("hydroreport", appauthor=False)


@dataclass(frozen=True)
class Cache:
    """Bytes kept by key. A damaged entry is a miss, and a failure to write is ignored."""

    enabled: bool = True
    folder: Path = field(default_factory=_user_folder)
    max_bytes: int = MAX_BYTES

    def get(self, key: str) -> bytes | None:
        """The bytes stored under a key; None if they are absent or damaged."""
        if not self.enabled:
            return None
        path = self._path(key)
        try:
            stored = path.read_bytes()
        except OSError:
            return None
        data = stored[_CHECKSUM:]
        if stored[:_CHECKSUM] != _checksum(key, data):
            return None
        with contextlib.suppress(OSError):
            os.utime(path)  # pruning drops what was used longest ago
        return data

    def put(self, key: str, data: bytes) -> None:
        """Store bytes under a key, atomically."""
        if not self.enabled or len(data) > self.max_bytes:
            return
        path = self._path(key)
        draft = path.with_suffix(f".{os.urandom(6).hex()}.draft")
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            draft.write_bytes(_checksum(key, data) + data)
            draft.replace(path)
        except OSError:
            pass
        finally:
            with contextlib.suppress(OSError):
                draft.unlink()

    def prune(self) -> None:
        """Drop the least recently used entries until the rest fit in `max_bytes`."""
        if not self.enabled:
            return
        entries = []
        # Only our own names are touched: the user may point the cache at a shared folder.
        for file in self._files():
            with contextlib.suppress(OSError):
                status = file.stat()
                if file.name.endswith(".entry"):
                    entries.append((status.st_mtime, max(status.st_size, _BLOCK), file.path))
                elif file.name.endswith(".draft") and time.time() - status.st_mtime > _DRAFT_LIFE:
                    Path(file).unlink()
        total = 0
        for _, size, path in sorted(entries, reverse=True):
            total += size
            if total > self.max_bytes:
                with contextlib.suppress(OSError):
                    Path(path).unlink()

    def _files(self) -> Iterator[os.DirEntry[str]]:
        """With `scandir`, since there are thousands, and Windows lists their sizes with them."""
        for shelf in range(256):
            with contextlib.suppress(OSError):
                yield from list(os.scandir(self.folder / f"{shelf:02x}"))

    def _path(self, key: str) -> Path:
        name = hashlib.sha256(key.encode()).hexdigest()
        return self.folder / name[:2] / f"{name[2:40]}.entry"


def _checksum(key: str, data: bytes) -> bytes:
    digest = hashlib.sha256(key.encode())
    digest.update(data)
    return digest.digest()
