"""Work shared with other processes."""

import os
from functools import partial

import pytest

from hydroreport.cache import Cache
from hydroreport.render.workers import DRAWING, Task, Workers

HERE = str(os.getpid()).encode()
ELSEWHERE = "a library that this process lacks"


def process():
    return str(os.getpid()).encode()


def leave_unless(pid):
    if os.getpid() != pid:
        os._exit(1)
    return b"done"


def test_what_a_worker_cannot_do_is_done_here():
    tasks = [Task(str(n), lambda n=n: bytes([n]), cost=5) for n in range(3)]
    tasks += [Task(f"drawing {n}", process, 1, DRAWING) for n in range(3)]
    with Workers(Cache(False), jobs=2) as pool:
        results = pool.run(tasks)
    assert results[:3] == [b"\0", b"\1", b"\2"] and all(map(bytes.isdigit, results[3:]))


def test_a_short_task_is_left_to_the_worker_until_it_dies(tmp_path):
    cache = Cache(folder=tmp_path)
    first = Task("first", process, 0, ELSEWHERE, cached=False)
    with Workers(cache, jobs=2) as pool:
        pool.ahead(first)
        there, again = pool.run([first, Task("second", process, 0.1, ELSEWHERE)])
        assert there == again != HERE
        assert (cache.get("first"), cache.get("second")) == (None, there)
        with pytest.raises(ValueError, match="invalid literal"):
            pool.run([Task("faulty", partial(int, "x"), 0.1, ELSEWHERE)])
        fatal = Task("fatal", partial(leave_unless, os.getpid()), 0.1, ELSEWHERE)
        assert pool.run([fatal, Task("last", process, 0, ELSEWHERE)]) == [b"done", HERE]


def test_one_job_starts_no_process_and_progress_follows_the_cost():
    shares = []
    with Workers(Cache(False), jobs=1) as pool:
        pool.ahead(Task("early", process, 1))
        found = pool.run([Task("short", process, 1), Task("long", process, 3)], shares.append)
        assert not pool.are_started
    assert (found, shares) == ([HERE, HERE], [0.75, 1.0])
