"""`--cluster`, on a cluster of this machine's that listens on the loopback address only."""

import socket
import sys
from pathlib import Path

import pytest

from geodoc.proofread import cluster, run

distributed = pytest.importorskip("distributed")
pytestmark = pytest.mark.slow

# Each worker runs this first. It leaves the sources' folder, so it cannot find them by their paths.
PRELOAD = """
import os, pathlib
from geodoc.proofread import drafting
from geodoc.scan import read_source

os.chdir({folder!r})

def read_or_die(path, **more):
    mark = pathlib.Path("died-at-" + path.stem)
    if path.stem == "always" or (path.stem == "once" and not mark.exists()):
        mark.touch()
        os._exit(9)
    return read_source(path, **more)

drafting.read_source = read_or_die
"""


@pytest.fixture(scope="module")
def far_away(tmp_path_factory):
    return tmp_path_factory.mktemp("workers")


@pytest.fixture(scope="module")
def address(far_away):
    import dask

    (far_away / "preload.py").write_text(PRELOAD.format(folder=str(far_away)))
    settings = {
        "distributed.scheduler.allowed-failures": 1,
        # On a busy machine, a local cluster would drop a worker that is slow to restart.
        "distributed.deploy.lost-worker-timeout": "1h",
    }
    with (
        dask.config.set(settings),
        distributed.LocalCluster(
            host="127.0.0.1",
            n_workers=2,
            threads_per_worker=2,
            dashboard_address="127.0.0.1:0",
            local_directory=str(far_away),
            preload=[str(far_away / "preload.py")],
        ) as local,
    ):
        yield local.scheduler_address


def files_in(folder):
    return {it.relative_to(folder): it.read_bytes() for it in folder.rglob("*") if it.is_file()}


def test_the_results_are_those_without_it(address, far_away, geodoc, harvest, scanned, monkeypatch):
    monkeypatch.setattr(run, "load_weasyprint", lambda: None)
    harvest("shelf/once.txt")
    harvest("shelf/deep/right.txt", total="1036")
    scanned()
    Path("shelf/broken.pdf").write_bytes(b"%PDF-1.4 and no more")
    here = geodoc("proofread", "shelf", "--json", "-o", "here")
    there = geodoc("proofread", "shelf", "--json", "-o", "there", "--cluster", address)
    assert (far_away / "died-at-once").exists()
    assert (there.status, there.out) == (2, here.out) and there.out.count('"id": "once"') == 1
    assert f"\n{Path('shelf/broken.pdf')}: " in there.err
    assert files_in(Path("there")) == files_in(Path("here"))
    assert "data:image/jpeg" in Path("there/page.errata.html").read_text("utf-8")
    again = geodoc("proofread", "shelf", "-o", "there", "--cluster", address)
    assert "3 of 4 drafted before" in again.err and again.out == geodoc("proofread", "shelf").out


def test_a_source_that_kills_every_worker_costs_no_other(address, geodoc, harvest):
    for name in ("always", "b", "c", "d"):
        harvest(f"shelf/{name}.txt")
    done = geodoc("proofread", "shelf", "--cluster", address)
    assert done.status == 2 and "always.txt: Every worker that took this died" in done.err
    assert "3 sources proofread: 3 errors" in done.out


def test_another_release_on_the_workers_is_refused(address, geodoc, harvest, monkeypatch):
    monkeypatch.setattr(cluster, "__version__", "99")
    done = geodoc("proofread", harvest(), "--cluster", address)
    assert done.status == 2 and "Install 99 there" in done.err


def test_a_missing_scheduler_or_library_is_told(geodoc, harvest, monkeypatch):
    monkeypatch.setattr(cluster, "_SECONDS_TO_CONNECT", 0.2)
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))
        command = "proofread", harvest(), "--cluster", f"tcp://127.0.0.1:{ours.getsockname()[1]}"
        done = geodoc(*command)
        assert done.status == 2 and "No Dask scheduler answers" in done.err
        monkeypatch.setitem(sys.modules, "distributed", None)
        assert "geodoc[cluster]" in geodoc(*command).err
