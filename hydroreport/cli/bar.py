"""The progress bar of a build: one line that a carriage return redraws, as any console can."""

import os
import threading
import time
from collections.abc import Callable
from typing import TextIO

_CELLS = 24
_PATIENCE = 0.4  # seconds; a quicker build shows no bar


class Bar:
    """Shows a share and a stage on the last line of a terminal."""

    def __init__(self, stream: TextIO, clean: Callable[[str], str]) -> None:
        self._stream, self._clean = stream, clean
        self._line, self._start, self._lock = "", time.monotonic(), threading.Lock()
        try:
            self._marks = "█░".encode(stream.encoding).decode(stream.encoding)
        except (UnicodeError, LookupError):
            self._marks = "#-"

    def show(self, stage: str, share: float) -> None:
        """Redraw the line."""
        if time.monotonic() - self._start < _PATIENCE:
            return
        filled, full, empty = int(share * _CELLS), self._marks[0], self._marks[1]
        line = f"{full * filled}{empty * (_CELLS - filled)} {int(share * 100):3d} %  {stage}"
        # A line that reaches the last column wraps, and can no longer be redrawn.
        self._write(self._clean(line).replace("\n", " ")[: self._columns() - 1])

    def erase(self) -> None:
        """Leave the line blank for a message, until the next `show`."""
        self._write("")

    def _write(self, line: str) -> None:
        with self._lock:
            if line != self._line:
                self._stream.write(f"\r{line:{len(self._line) or 1}}" + "\r" * (not line))
                self._stream.flush()
                self._line = line

    def _columns(self) -> int:
        try:
            return os.get_terminal_size(self._stream.fileno()).columns or 80
        except (OSError, ValueError):
            return 80
