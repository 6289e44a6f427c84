"""Work on many cases at once, on all cores."""

import os
import signal
from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

Task = TypeVar("Task")
Done = TypeVar("Done")


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def in_parallel(work: Callable[[Task], Done], tasks: Sequence[Task]) -> Iterator[Done]:
    """The results in the order of `tasks`. A single task or core needs no second process."""
    workers = min(core_count(), len(tasks))
    if workers < 2:
        yield from map(work, tasks)
        return
    from concurrent.futures import ProcessPoolExecutor

    # Ctrl-C is for the parent, which then drops the tasks that have not begun.
    pool = ProcessPoolExecutor(workers, None, signal.signal, (signal.SIGINT, signal.SIG_IGN))
    try:
        yield from pool.map(work, tasks, chunksize=1 + len(tasks) // (workers * 50))
    finally:
        pool.shutdown(cancel_futures=True)
