"""Share tasks between this process and a few others.

A worker is a fresh interpreter that runs this module. Unlike `multiprocessing`, it never imports
the caller's script, so it needs no main guard and works from a notebook.
"""

import contextlib
import os
import pickle
import subprocess
import sys
import threading
from collections import deque
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Self

from hydroreport.cache import Cache, scratch

_START = (
    "import pickle, sys; sys.path[:] = pickle.load(sys.stdin.buffer); "
    "from hydroreport.render.workers import serve; serve()"
)
_WORTH_A_WORKER = 1.5  # seconds of work that repay its start
_MOST_WORKERS = 3  # each takes some 200 MB


@dataclass(frozen=True)
class Task:
    """A cached job: `run`, a partial of a module-level function, gives the bytes of `key`."""

    key: str
    run: Callable[[], bytes]
    cost: float
    """Rough seconds."""
    drawing: bool = False
    """Workers take these first and this process last, so that each imports one heavy library."""


class Workers:
    """A pool of processes, started only when the work repays them."""

    def __init__(self, cache: Cache, jobs: int, plugin_folders: Sequence[Path] = ()) -> None:
        self.cache, self.plugin_folders = cache, tuple(plugin_folders)
        self._most = min(jobs - 1, _MOST_WORKERS) if sys.executable else 0
        self._processes: list[subprocess.Popen[bytes]] = []
        self._done: dict[str, bytes] = {}
        self._tell: Callable[[], None] = lambda: None
        self._folders = contextlib.ExitStack()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        for process in self._processes:
            process.kill()
            with contextlib.suppress(OSError, ValueError):
                process.communicate()
        self._folders.close()

    def prepare(self, tasks: Sequence[Task]) -> None:
        """Start a worker now if some of these are to be done, while this process imports."""
        if not all(self._recall(task.key) for task in tasks):
            self._start(1)

    def run(
        self, tasks: Sequence[Task], advance: Callable[[float], None] = lambda done: None
    ) -> list[bytes]:
        """The result of each task, from the cache when it is there. `advance` follows the work."""
        missing = {task.key: task for task in tasks if not self._recall(task.key)}
        whole = sum(task.cost for task in missing.values()) or 1.0
        self._tell = lambda: advance(
            sum(task.cost for task in missing.values() if task.key in self._done) / whole
        )
        # Layouts from the longest to the shortest, then drawings from the shortest.
        waiting = deque(
            sorted(missing.values(), key=lambda t: (t.drawing, t.cost if t.drawing else -t.cost))
        )
        wanted = int(sum(task.cost for task in waiting) / _WORTH_A_WORKER)
        self._start(min(wanted, len(waiting) - 1))
        threads = [
            threading.Thread(target=self._feed, args=(process, waiting), daemon=True)
            for process in self._processes
        ]
        first = _take(waiting, drawings=False)
        for thread in threads:
            thread.start()
        while first:
            self._keep(first.key, first.run())
            first = _take(waiting, drawings=False)
        for thread in threads:
            thread.join()
        # What failed in a worker is redone here, where its error has a traceback.
        for task in missing.values():
            if task.key not in self._done:
                self._keep(task.key, task.run())
        return [self._done[task.key] for task in tasks]

    def _recall(self, key: str) -> bool:
        if key not in self._done and (stored := self.cache.get(key)) is not None:
            self._done[key] = stored
        return key in self._done

    def _keep(self, key: str, data: bytes) -> None:
        self._done[key] = data
        self.cache.put(key, data)
        self._tell()

    def _start(self, count: int) -> None:
        with contextlib.suppress(OSError):
            while len(self._processes) < min(count, self._most):
                # A worker is killed, so its temporary files are ours to remove.
                folder = str(self._folders.enter_context(scratch.temporary_folder()))
                settings = {"OPENBLAS_NUM_THREADS": "1", "TMPDIR": folder}
                process = subprocess.Popen(
                    [sys.executable, "-P", "-c", _START],
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    stderr=subprocess.DEVNULL,
                    env=os.environ | settings,
                )
                self._processes.append(process)
                _send(process, sys.path)
                _send(process, self.plugin_folders)

    def _feed(self, process: "subprocess.Popen[bytes]", waiting: deque[Task]) -> None:
        assert process.stdout
        with contextlib.suppress(OSError, EOFError, ValueError, pickle.UnpicklingError):
            while process.poll() is None and (task := _take(waiting, drawings=True)):
                try:
                    message = pickle.dumps(task.run)
                except Exception:  # a lambda, or a function of a notebook
                    continue
                _send(process, message)
                if (data := pickle.load(process.stdout)) is not None:
                    self._keep(task.key, data)


def _take(waiting: deque[Task], drawings: bool) -> Task | None:
    try:
        return waiting.pop() if drawings and waiting[-1].drawing else waiting.popleft()
    except IndexError:
        return None


def _send(process: "subprocess.Popen[bytes]", message: object) -> None:
    assert process.stdin
    pickle.dump(message, process.stdin)
    process.stdin.flush()


def serve() -> None:
    """Answer each task with its bytes, or with None if it fails, until the pipe closes."""
    from hydroreport.extensions.folders import import_folders

    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # what a plugin prints must not enter the pipe
    import_folders(pickle.load(sys.stdin.buffer))
    while True:
        message = pickle.load(sys.stdin.buffer)
        try:
            data = pickle.loads(message)()
        except Exception:
            data = None
        pickle.dump(data, answers)
        answers.flush()
