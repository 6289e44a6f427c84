"""Long work in a process of its own, which reports its steps and can be ended at any time."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from geodoc.errors import InputError, as_input_error

Report = Callable[[str], None]
_MOST_AT_ONCE = 4


class Job:
    """`work` runs in the other process. `finish` gets its result here, and gives the `outcome`."""

    def __init__(
        self, kind: str, work: Callable[[Report], Any], finish: Callable[[Any], Any]
    ) -> None:
        self.kind, self.status, self.step, self.problem = kind, "running", "", ""
        self.outcome: Any = None
        self._ending = threading.Lock()
        # A copy of this process would inherit the locks that its other threads hold.
        context = multiprocessing.get_context("spawn")
        self._connection, theirs = context.Pipe(duplex=False)
        self._process = context.Process(target=_run, args=(work, theirs))
        with theirs:
            self._process.start()
        threading.Thread(target=self._listen, args=(finish,), daemon=True).start()

    def _listen(self, finish: Callable[[Any], Any]) -> None:
        try:
            while (message := self._connection.recv())[0] == "step":
                self.step = message[1]
        except (EOFError, OSError):
            message = "failed", InputError("The work ended early, perhaps for lack of memory.")
        with self._ending:
            if self.status == "running":
                try:
                    if message[0] == "failed":
                        raise message[1]
                    self.outcome, self.status = finish(message[1]), "done"
                except Exception as error:
                    self.status, self.problem = "failed", problem_of(error)
        self._process.join()
        self._connection.close()

    def cancel(self) -> None:
        with self._ending:
            if self.status == "running":
                self.status = "cancelled"
                if sys.platform != "win32" and self._process.pid:
                    with suppress(OSError):  # Its group has the programs that it has started.
                        os.killpg(self._process.pid, signal.SIGKILL)
                self._process.kill()


class Jobs(list[Job]):
    def start(self, kind: str, work: Callable[[Report], Any], finish: Callable[[Any], Any]) -> int:
        if sum(job.status == "running" for job in self) >= _MOST_AT_ONCE:
            raise InputError("Too much is running at once. Wait, or cancel something.")
        self.append(job := Job(kind, work, finish))
        return self.index(job)

    def close(self) -> None:
        for job in self:
            job.cancel()


def problem_of(error: Exception) -> str:
    """The message for the page, which knows the folder."""
    try:
        faults = as_input_error(error).faults
    except Exception:  # It is raised again while debugging.
        return repr(error)
    return "\n".join(f"{it.file.name}: {it.message}" if it.file else it.message for it in faults)


def _run(work: Callable[[Report], Any], connection: Any) -> None:
    if sys.platform != "win32":
        os.setsid()
    threading.Thread(target=_end_with_parent, daemon=True).start()
    try:
        connection.send(("done", work(lambda step: connection.send(("step", step)))))
    except Exception as error:
        connection.send(("failed", InputError(problem_of(error))))


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
