"""Share tasks between this process and a few others."""

import sys
import threading
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Self

from hydroreport.cache import Cache
from hydroreport.render.worker import Worker

LAYOUT, DRAWING = "weasyprint", "matplotlib"
_WORTH_A_WORKER = 1.5  # seconds of work that repay its start
_WORTH_AN_IMPORT = 1.0  # seconds of work that repay loading a library which a worker has
_MOST_WORKERS = 3  # each takes some 200 MB
_GLANCE = 0.2  # seconds; on Windows, an endless wait is deaf to Ctrl+C
_SWITCH = 0.0005  # seconds; by default a worker would wait ten times that for each answer


@dataclass(frozen=True)
class Task:
    """A job: `run`, a partial of a module-level function, gives the bytes of `key`."""

    key: str
    run: Callable[[], bytes]
    cost: float
    """Rough seconds."""
    library: str = ""
    """The slow import that it needs. Workers begin with drawings, and this process with layouts."""
    cached: bool = True


class Workers:
    """A pool of processes, started only when the work repays them."""

    def __init__(self, cache: Cache, jobs: int, plugin_folders: Sequence[Path] = ()) -> None:
        self.cache, self.plugin_folders = cache, tuple(plugin_folders)
        self._most = min(jobs - 1, _MOST_WORKERS) if sys.executable else 0
        self._feeders: dict[Worker, threading.Thread] = {}
        self._alive, self._closed, self._switch = 0, False, sys.getswitchinterval()
        self._change = threading.Condition()
        self._waiting: list[Task] = []
        self._taken: set[str] = set()
        """The keys that a worker is busy with."""
        self._done: dict[str, bytes] = {}
        self._tell: Callable[[], None] = lambda: None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.release()

    def release(self) -> None:
        """End the processes, and so free their memory. More work would start others."""
        with self._change:
            self._closed = True
            self._change.notify_all()
        for worker, feeder in self._feeders.items():
            worker.kill()
            feeder.join()
            worker.close()
        if self._feeders:
            sys.setswitchinterval(self._switch)
        self._feeders, self._waiting, self._closed = {}, [], False

    @property
    def are_started(self) -> bool:
        return bool(self._feeders)

    def ahead(self, task: Task) -> None:
        """Have a worker, if there may be one, do this while this process goes on."""
        if self._most and not self._recall(task):
            self._start(1)
            self._offer([task])

    def run(
        self, tasks: Sequence[Task], advance: Callable[[float], None] = lambda done: None
    ) -> list[bytes]:
        """The result of each task, from the cache when it is there. `advance` follows the work."""
        missing = list({task.key: task for task in tasks if not self._recall(task)}.values())
        whole = sum(task.cost for task in missing)
        self._tell = lambda: advance(
            sum(task.cost for task in missing if task.key in self._done) / (whole or 1)
        )
        self._start(min(int(whole / _WORTH_A_WORKER), len(missing) - 1))
        missing.sort(key=lambda task: (task.library == DRAWING, -task.cost))
        self._offer(missing)
        while task := self._next_here(missing):
            self._keep(task, task.run())
        return [self._done[task.key] for task in tasks]

    def _recall(self, task: Task) -> bool:
        is_wanted = task.cached and task.key not in self._done
        if is_wanted and (stored := self.cache.get(task.key)) is not None:
            self._done[task.key] = stored
        return task.key in self._done

    def _keep(self, task: Task, data: bytes) -> None:
        self._done[task.key] = data
        if task.cached:
            self.cache.put(task.key, data)
        self._tell()

    def _offer(self, tasks: Sequence[Task]) -> None:
        with self._change:
            known = {*self._taken, *self._done, *(task.key for task in self._waiting)}
            self._waiting += [task for task in tasks if task.key not in known]
            self._change.notify_all()

    def _next_here(self, tasks: Sequence[Task]) -> Task | None:
        """One of these for this process to do; None once they are all done.

        What failed in a worker is redone here, where its error has a traceback.
        """
        with self._change:
            while left := [task for task in tasks if task.key not in self._done]:
                offered = {task.key for task in self._waiting}
                free = [task for task in left if task.key not in self._taken]
                is_long = sum(task.cost for task in free) > _WORTH_AN_IMPORT
                for task in free:
                    is_ready = not task.library or task.library in sys.modules
                    if is_ready or is_long or not self._alive or task.key not in offered:
                        self._waiting = [t for t in self._waiting if t.key != task.key]
                        return task
                self._change.wait(_GLANCE)
        return None

    def _next_there(self) -> Task | None:
        with self._change:
            self._change.wait_for(lambda: self._waiting or self._closed)
            if self._closed:
                return None
            task = max(self._waiting, key=lambda task: (task.library == DRAWING, task.cost))
            self._waiting = [other for other in self._waiting if other is not task]
            self._taken.add(task.key)
            return task

    def _start(self, count: int) -> None:
        while len(self._feeders) < min(count, self._most):
            try:
                worker = Worker(self.plugin_folders)
            except OSError:
                self._most = len(self._feeders)
                return
            sys.setswitchinterval(_SWITCH)
            with self._change:
                self._alive += 1
            self._feeders[worker] = threading.Thread(target=self._feed, args=(worker,), daemon=True)
            self._feeders[worker].start()

    def _feed(self, worker: Worker) -> None:
        try:
            while worker.is_alive and (task := self._next_there()):
                try:
                    if (data := worker.do(task.run)) is not None:
                        self._keep(task, data)
                finally:
                    with self._change:
                        self._taken.discard(task.key)
                        self._change.notify_all()
        finally:
            with self._change:
                self._alive -= 1
                self._change.notify_all()
