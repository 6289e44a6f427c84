"""Jobs on a Dask cluster. Each carries its own files, so the workers need none of ours."""

import logging
import threading
import traceback
import warnings
from collections import deque
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import CancelledError
from contextlib import contextmanager
from typing import Any

from geodoc.errors import InputError, as_input_error
from geodoc.files import read_bytes
from geodoc.proofread.job import Job, Proofread, images_of, not_proofread, proofread
from geodoc.scan.formats import MAX_SCAN_BYTES
from geodoc.version import __version__

_SECONDS_TO_CONNECT = 10
_JOBS_FOR_EACH_WORKER = 2  # One is on its way while the other is worked on.
_INSTALL = f"Install geodoc {__version__} for the scheduler and for every worker."
# A Dask worker may have several threads, but the PDF libraries bear only one.
_ONE_AT_A_TIME = threading.Lock()


@contextmanager
def connected(address: str, tell: Callable[[str], None]) -> Iterator[Any]:
    """A client of the scheduler at `address`."""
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
        if not client.nthreads():
            tell(f"Waiting for a worker. Start one with: dask worker {address} --nthreads 1")
        yield client


def on_cluster(client: Any, jobs: Sequence[Job]) -> Generator[tuple[Job, Proofread], None, None]:
    """Each job with its result, as soon as that is there.

    Dask hands the jobs of a worker that dies to another, and gives up after a few deaths. A job
    may only have waited beside the one that caused them, so it is tried once more, alone.
    """
    given_up = []
    for job, done in _results(client, jobs):
        if done:
            yield job, done
        else:
            given_up.append(job)
    problem = "Every worker that took this died, perhaps for lack of memory. Split it."
    for suspect in given_up:
        for job, done in _results(client, [suspect]):
            yield job, done or not_proofread(job, problem)


def _results(client: Any, jobs: Sequence[Job]) -> Iterator[tuple[Job, Proofread | None]]:
    """Only a few jobs are sent ahead, or the scheduler would hold the whole archive in memory."""
    from distributed import KilledWorker, as_completed

    waiting = deque(jobs)
    under_way: dict[Any, Job] = {}
    finished: Any = as_completed(loop=client.loop)  # type: ignore[no-untyped-call]
    while waiting or under_way:
        try:
            room = _JOBS_FOR_EACH_WORKER * max(len(client.nthreads()), 1)
            while waiting and len(under_way) < room:
                job = waiting.popleft()
                if isinstance(packed := _with_files(job), Proofread):
                    yield job, packed
                    continue
                with warnings.catch_warnings(action="ignore"):  # Dask warns of any large job.
                    future = client.submit(_work, packed, __version__, pure=False)
                under_way[future] = job
                finished.add(future)
            if under_way:
                job = under_way.pop(future := next(finished))
                yield job, future.result()
        except KilledWorker:
            yield job, None
        except (CancelledError, OSError, InputError) as error:
            lost = "The connection to the cluster was lost. With -o, a new run goes on from here."
            raise error if isinstance(error, InputError) else InputError(lost) from None
        except Exception as error:
            raise InputError(f"The cluster cannot do the work ({error}). {_INSTALL}") from None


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
