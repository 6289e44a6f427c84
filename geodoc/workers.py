"""Work on many cases at once, on all cores. No worker outlives the process that started it.

The pools of the standard library cannot stop a task that has begun, and lose all tasks, or wait
for ever, when one worker dies. Workers are killed without warning, so they must write no output:
they return it.
"""

import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Any, TypeVar

from geodoc.errors import InputError

Task = TypeVar("Task")
Done = TypeVar("Done")

_BATCHES_FOR_EACH_WORKER = 50
_STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM)


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _give_up(task: object, problem: str) -> Any:
    raise InputError(f"{task}: {problem}")


def in_parallel(
    work: Callable[[Task], Done],
    tasks: Sequence[Task],
    *,
    if_worker_dies: Callable[[Task, str], Done] = _give_up,
) -> Generator[Done, None, None]:
    """The results in the order of `tasks`. A single task or core needs no second process.

    `if_worker_dies` gets the task and a message, and gives the result in the worker's stead.
    """
    count = min(core_count(), len(tasks))
    if count < 2:
        yield from map(work, tasks)
        return
    batch_size = 1 + len(tasks) // (count * _BATCHES_FOR_EACH_WORKER)
    pool = _Pool(work, tasks, count, if_worker_dies, batch_size)
    try:
        for at in range(len(tasks)):
            while at not in pool.results:
                pool.collect()
            yield pool.results.pop(at)
    finally:
        pool.stop()


def as_finished(
    work: Callable[[Task], Done],
    tasks: Sequence[Task],
    *,
    if_worker_dies: Callable[[Task, str], Done],
) -> Generator[tuple[Task, Done], None, None]:
    """Like `in_parallel`, for long tasks: each comes with its result as soon as that is there.

    A worker may die through no fault of its task, so the task is given to a second one.
    """
    if len(tasks) < 2:
        yield from ((task, work(task)) for task in tasks)
        return
    pool = _Pool(work, tasks, min(core_count(), len(tasks)), if_worker_dies, 1)
    pool.second_tries = set(range(len(tasks)))
    try:
        while pool.waiting or pool.batches:
            pool.collect()
            for at in list(pool.results):
                yield tasks[at], pool.results.pop(at)
    finally:
        pool.stop()


class _Pool:
    """Hands out the tasks in batches of `size`. A batch is a range of their places."""

    def __init__(
        self,
        work: Callable[[Any], Any],
        tasks: Sequence[Any],
        count: int,
        if_worker_dies: Callable[[Any, str], Any],
        size: int,
    ) -> None:
        self.work, self.tasks, self.count, self.if_worker_dies = work, tasks, count, if_worker_dies
        places = range(len(tasks))
        self.waiting = deque(places[at : at + size] for at in places[::size])
        self.results: dict[int, Any] = {}
        self.second_tries: set[int] = set()
        # Each worker is known by its connection.
        self.processes: dict[Any, Any] = {}
        self.batches: dict[Any, range] = {}

    def collect(self) -> None:
        """Wait until a worker answers or dies."""
        from multiprocessing.connection import wait

        while self.waiting and len(self.batches) < self.count:
            self._hand_out(self._start_worker())
        connections: list[Any] = list(self.batches)
        for connection in wait(connections):
            self._receive(connection)

    def stop(self) -> None:
        for process in self.processes.values():
            process.kill()
        for connection in list(self.processes):
            self._end_worker(connection)

    def _start_worker(self) -> Any:
        from multiprocessing import Pipe, Process

        try:
            ours, theirs = Pipe()
            process = Process(target=_serve, args=(self.work, theirs), daemon=True)
            with theirs, _stop_signals_held_back():
                process.start()
                self.processes[ours] = process
        except OSError as error:
            raise InputError(
                f"No further process can be started: {error.strerror}. "
                "Close other programs, or name one case at a time."
            ) from error
        return ours

    def _hand_out(self, connection: Any) -> None:
        batch = self.batches[connection] = self.waiting.popleft()
        with suppress(OSError):  # A dead worker is noticed when its answer is read.
            connection.send([self.tasks[at] for at in batch])

    def _receive(self, connection: Any) -> None:
        batch = self.batches.pop(connection)
        try:
            answer = connection.recv()
        except (EOFError, OSError):
            self._after_death(batch, self._end_worker(connection))
            return
        if isinstance(answer, Exception):
            raise answer
        self.results.update(zip(batch, answer, strict=True))
        if self.waiting:
            self._hand_out(connection)

    def _after_death(self, batch: range, status: int) -> None:
        if len(batch) > 1 or batch[0] in self.second_tries:
            self.second_tries.discard(batch[0])
            # Taken one by one, the tasks show which of them is the cause.
            self.waiting.extendleft(range(at, at + 1) for at in reversed(batch))
            return
        how = f"signal {-status}" if status < 0 else f"status {status}"
        self.results[batch[0]] = self.if_worker_dies(
            self.tasks[batch[0]],
            f"The process that worked on this ended unexpectedly ({how}), "
            "perhaps for lack of memory. Try it alone.",
        )

    def _end_worker(self, connection: Any) -> int:
        process = self.processes.pop(connection)
        # One that has closed its connection is on its way out, and may yet tell its own status.
        process.join(1)
        process.kill()
        process.join()
        connection.close()
        return int(process.exitcode)


@contextmanager
def _stop_signals_held_back() -> Iterator[None]:
    """A new worker must not answer Ctrl-C with a traceback before it has learnt to ignore it."""
    if sys.platform == "win32":
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, _STOP_SIGNALS)
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _serve(work: Callable[[Any], Any], connection: Any) -> None:
    """The life of a worker. Ctrl-C is for the parent, which then kills its workers."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    if sys.platform != "win32":
        signal.pthread_sigmask(signal.SIG_UNBLOCK, _STOP_SIGNALS)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    with suppress(EOFError, OSError):  # The parent is gone.
        while True:
            tasks = connection.recv()
            try:
                connection.send([work(task) for task in tasks])
            except Exception as error:
                import traceback

                error.add_note(f"In the worker: {traceback.format_exc()}")
                connection.send(error)


def _end_with_parent() -> None:
    from multiprocessing import parent_process

    if parent := parent_process():
        parent.join()
        os._exit(1)
