"""A second process that runs the functions it is sent.

It is a fresh interpreter that runs this module. Unlike `multiprocessing`, it never imports the
caller's script, so it needs no main guard and works from a notebook.
"""

import contextlib
import os
import pickle
import subprocess
import sys
from collections.abc import Callable, Sequence
from pathlib import Path

from hydroreport.cache import scratch

# By default the collector walks what the large imports make, again and again.
_START = (
    "import gc, pickle, sys; gc.set_threshold(100_000); "
    "sys.path[:] = pickle.load(sys.stdin.buffer); "
    "from hydroreport.render.worker import serve; serve()"
)


class Worker:
    """That process, seen from the one that starts it."""

    def __init__(self, plugin_folders: Sequence[Path]) -> None:
        with contextlib.ExitStack() as stack:
            # It is killed, so its temporary files are ours to remove.
            folder = str(stack.enter_context(scratch.temporary_folder()))
            self._process = subprocess.Popen(
                [sys.executable, "-P", "-c", _START],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                env=os.environ | {"OPENBLAS_NUM_THREADS": "1", "TMPDIR": folder},
            )
            self._folder = stack.pop_all()
        self._greeting = [list(sys.path), plugin_folders]
        self.is_alive = True

    def do(self, function: Callable[[], bytes]) -> bytes | None:
        """What the function gives over there; None if it fails or cannot be sent."""
        assert self._process.stdin and self._process.stdout
        try:
            message = pickle.dumps(function)
        except Exception:  # a lambda, or a function of a notebook
            return None
        try:
            for item in (*self._greeting, message):
                pickle.dump(item, self._process.stdin)
            self._greeting = []
            self._process.stdin.flush()
            data: bytes | None = pickle.load(self._process.stdout)
        except (OSError, EOFError, ValueError, pickle.UnpicklingError):
            self.is_alive, data = False, None
        return data

    def kill(self) -> None:
        """Stop it, whatever it is doing."""
        self._process.kill()

    def close(self) -> None:
        """Wait for its end, and remove its files."""
        with contextlib.suppress(OSError, ValueError):
            self._process.communicate()
        self._folder.close()


def serve() -> None:
    """Answer each function with its bytes, or with None if it fails, until the pipe closes."""
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # what a plugin prints must not enter the pipe
    if folders := pickle.load(sys.stdin.buffer):
        from hydroreport.extensions.folders import import_folders

        import_folders(folders)
    while True:
        message = pickle.load(sys.stdin.buffer)
        try:
            data = pickle.loads(message)()
        except Exception:
            data = None
        pickle.dump(data, answers)
        answers.flush()
