"""Jobs on a Dask cluster. Each carries its own files, so the workers need none of ours."""

import logging
import threading
import time
import traceback
import warnings
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError
from contextlib import contextmanager
from typing import Any

from geodoc.errors import InputError, as_input_error
from geodoc.files import read_bytes
from geodoc.proofread.job import Job, Proofread, images_of, not_proofread, proofread
from geodoc.scan.formats import MAX_SCAN_BYTES
from geodoc.version import __version__

_SECONDS_TO_CONNECT = 10
_SECONDS_BETWEEN_LOOKS = 0.1
_JOBS_FOR_EACH_WORKER = 2  # One is on its way while the other is worked on.
_INSTALL = f"Install geodoc {__version__} for the scheduler and for every worker."
# A Dask worker may have several threads, but the PDF libraries bear only one.
_ONE_AT_A_TIME = threading.Lock()


@contextmanager
def connected(address: str, tell: Callable[[str], None]) -> Iterator["Cluster"]:
    """The cluster whose scheduler is at `address`. `tell` hears when it has no worker."""
    if not address.strip():
        raise InputError("--cluster needs the address of a Dask scheduler, as in tcp://HOST:8786.")
    try:
        from distributed import Client
    except ImportError:
        raise InputError("--cluster needs Dask. Run: pip install 'geodoc[cluster]'") from None
    # Dask logs a traceback at each try to reach a lost scheduler. We tell that in a sentence.
    for name in ("distributed.client", "distributed.batched"):
        logging.getLogger(name).setLevel(logging.CRITICAL)
    try:
        client: Any = Client(address, timeout=_SECONDS_TO_CONNECT, set_as_default=False)  # type: ignore[no-untyped-call]
    except (OSError, ValueError) as error:
        raise InputError(
            f"No Dask scheduler answers at '{address}' ({error}). Start one with 'dask scheduler', "
            "and give the address that it prints."
        ) from None
    with client:
        yield Cluster(client, address, tell)


class Cluster:
    """Sends only a few jobs ahead, or the scheduler would hold the whole archive in its memory."""

    def __init__(self, client: Any, address: str, tell: Callable[[str], None]) -> None:
        self._client, self._address, self._tell = client, address, tell
        self._had_workers = True

    def results(self, jobs: Sequence[Job]) -> Iterator[tuple[Job, Proofread]]:
        """Each job with its result, as soon as that is there.

        Dask hands the jobs of a worker that dies to another, and gives up after a few deaths. A job
        may only have waited beside the one that caused them, so it is tried once more, alone.
        """
        problem = "Every worker that took this died, perhaps for lack of memory. Split it."
        given_up = []
        try:
            for job, done in self._attempts(jobs):
                if done:
                    yield job, done
                else:
                    given_up.append(job)
            for suspect in given_up:
                for job, done in self._attempts([suspect]):
                    yield job, done or not_proofread(job, problem)
        except InputError:
            raise
        except Exception as error:
            if isinstance(error, CancelledError | OSError) or self._client.status != "running":
                raise InputError(
                    "The connection to the cluster was lost. With -o, a new run goes on from here."
                ) from None
            raise InputError(f"The cluster cannot do the work ({error}). {_INSTALL}") from None

    def _attempts(self, jobs: Sequence[Job]) -> Iterator[tuple[Job, Proofread | None]]:
        """None stands for a job that Dask has given up."""
        from distributed import KilledWorker

        waiting = deque(jobs)
        under_way: dict[Any, Job] = {}
        while waiting or under_way:
            room = _JOBS_FOR_EACH_WORKER * max(self._count_workers(), 1)
            while waiting and len(under_way) < room:
                job = waiting.popleft()
                if isinstance(packed := _with_files(job), Proofread):
                    yield job, packed
                    continue
                with warnings.catch_warnings(action="ignore"):  # Dask warns of any large job.
                    under_way[self._client.submit(_work, packed, __version__, pure=False)] = job
            # Not waiting for a result lets a worker that has just joined get its jobs at once.
            time.sleep(_SECONDS_BETWEEN_LOOKS)
            for future in [it for it in under_way if it.done()]:
                try:
                    done = future.result()
                except KilledWorker:
                    done = None
                future.release()  # Or Dask would do it again if the worker that has it died.
                yield under_way.pop(future), done

    def _count_workers(self) -> int:
        count = len(self._client.nthreads())
        if self._had_workers and not count:
            self._tell(f"Waiting for a worker. To start one: dask worker {self._address}")
        self._had_workers = bool(count)
        return count


def _with_files(job: Job) -> Job | Proofread:
    """The job as it is sent, or why it cannot be."""
    try:
        names = [job.source.name, *images_of(job.source)]
        sent = {name: read_bytes(job.source.parent / name, limit=MAX_SCAN_BYTES) for name in names}
    except Exception as error:
        return Proofread(None, (str(as_input_error(error, job.source)),))
    return job._replace(sent=sent)


def _work(job: Job, version: str) -> Proofread:
    from distributed import get_worker

    if version != __version__:
        raise InputError(f"A worker has geodoc {__version__}. Install {version} there.")
    with _ONE_AT_A_TIME:
        try:
            return proofread(job, get_worker().local_directory, None)
        except Exception:
            # Only with GEODOC_DEBUG. Dask may never answer if it cannot send an error back.
            return not_proofread(job, traceback.format_exc())
