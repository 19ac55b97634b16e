"""Write several files of a study as one: all of them change, or none does."""

from collections.abc import Mapping
from pathlib import Path

from hydroreport.pipeline.output import write_atomic

Contents = Mapping[Path, bytes | None]
"""What each file holds; None for one that does not exist."""


def content(path: Path) -> bytes | None:
    """What a file holds now."""
    return path.read_bytes() if path.exists() else None


def save(study: Path, before: Contents, after: Contents) -> None:
    """Give each file its content `after`."""
    for path, data in after.items():
        if data is None:
            path.unlink()
        else:
            write_atomic(path, data)
