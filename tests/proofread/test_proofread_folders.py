"""What `-o` keeps, and folders of sources."""

import json
import os
from pathlib import Path

import pytest

from geodoc import workers
from geodoc.proofread import drafting, run

needs_fork = pytest.mark.skipif(not hasattr(os, "fork"), reason="workers must inherit a patch")


@pytest.fixture(autouse=True)
def quick(monkeypatch, request):
    monkeypatch.setattr(workers, "core_count", lambda: 2)
    if "report" not in request.node.name:
        monkeypatch.setattr(run, "load_weasyprint", lambda: None)


@pytest.fixture
def reading(monkeypatch):
    """Have `hook` called with each source that is about to be read, in whichever process."""
    real = drafting.read_source

    def watch(hook):
        monkeypatch.setattr(drafting, "read_source", lambda path, **_: (hook(path), real(path))[1])

    return watch


def readings(done):
    cases = json.loads(done.out)["cases"]
    return {case["id"]: [entry["read"] for entry in case["diagnosis"]] for case in cases}


def test_the_report_has_the_crop(geodoc, scanned):
    done = geodoc("proofread", scanned(), "-o", "out")
    assert done.status == 1 and "lacks crops" not in done.err
    assert "data:image/jpeg" in Path("out/page.errata.html").read_text("utf-8")
    assert Path("out/page.errata.pdf").read_bytes().startswith(b"%PDF")
    Path("out").rename("moved")
    assert geodoc("export", "moved/page.yaml", "-f", "annotated-pdf").status == 0


def test_an_edited_case_is_kept_and_checked(geodoc, harvest):
    source, case = harvest(), Path("out/harvest.yaml")
    geodoc("proofread", source, "-o", "out")
    (entry,) = json.loads(geodoc("check", case, "--json").out)["cases"][0]["diagnosis"]
    geodoc("accept", case, entry["at"][0], "--note", "Seen in the print.")
    edited = case.read_bytes()
    harvest(total="1099")
    done = geodoc("proofread", source, "-o", "out")
    assert done.status == 0 and "has been edited" in done.err
    assert case.read_bytes() == edited
    assert "Seen in the print." in Path("out/harvest.errata.html").read_text("utf-8")


@pytest.mark.parametrize("edit", ["# Mine.\n{}", "{}# Mine.\n", "half a case: ["])
def test_any_edit_is_kept(edit, geodoc, harvest):
    source, case = harvest(), Path("out/harvest.yaml")
    geodoc("proofread", source, "-o", "out")
    case.write_text(text := edit.format(case.read_text("utf-8")), "utf-8")
    harvest(total="1099")
    geodoc("proofread", source, "-o", "out")
    assert case.read_text("utf-8") == text


def test_an_edit_during_the_run_is_kept(geodoc, harvest, reading):
    reading(lambda path: Path("out/harvest.yaml").write_text("mine"))
    done = geodoc("proofread", harvest(), "-o", "out")
    assert done.status == 2 and "edited meanwhile" in done.err and "read 1036" in done.out
    assert Path("out/harvest.yaml").read_text() == "mine"


def test_a_folder_survives_bad_files_and_equal_names(geodoc, harvest):
    harvest("shelf/1901/p.txt")
    harvest("shelf/1902/p.txt", total="1036")
    Path("shelf/broken.pdf").write_bytes(b"%PDF-1.4 and no more")
    Path("shelf/.hidden.txt").write_text("1 2 3")
    Path("empty").mkdir()
    done = geodoc("proofread", "shelf", "gone.txt", "empty", "--json")
    assert (done.status, readings(done)) == (2, {"p": ["1036"], "p-2": []})
    for message in ("broken.pdf: ", "gone.txt: There is no such", "empty: This folder", "4 of 4"):
        assert message in done.err
    closing = "2 sources proofread: 1 error; 48 numbers checked, 2 not checked. 1 source could not"
    assert closing in geodoc("proofread", "shelf").out


@pytest.mark.parametrize("output", ["shelf", "shelf/out", "."])
def test_what_it_has_written_is_no_source(output, geodoc, harvest):
    harvest()
    first, second = (geodoc("proofread", "shelf", "-o", output, "--json") for _ in range(2))
    assert readings(first) == readings(second) == {"harvest": ["1036"]}
    assert len(list(Path().rglob("harvest.txt"))) == 1 + (output == "shelf/out")


@needs_fork
def test_a_stopped_run_is_resumed(geodoc, harvest, reading, monkeypatch):
    def stop_after_one(self, *arguments):
        write(self, *arguments)
        raise KeyboardInterrupt

    for name in "abc":
        harvest(f"shelf/{name}.txt")
    write = run.Run._write
    with monkeypatch.context() as patch:
        patch.setattr(run.Run, "_write", stop_after_one)
        assert geodoc("proofread", "shelf", "-o", "out").status == 130
    (finished,) = (case.stem for case in Path("out").glob("*.yaml"))
    reading(lambda path: Path(f"read-{path.stem}").touch())
    done = geodoc("proofread", "shelf", "-o", "out")
    assert {it.name[5:] for it in Path().glob("read-*")} == set("abc") - {finished}
    assert "1 of 3 drafted before" in done.err
    assert done.out == geodoc("proofread", "shelf").out


def test_a_changed_source_is_drafted_again(geodoc, harvest):
    assert geodoc("proofread", harvest(), "-o", "out").status == 1
    assert geodoc("proofread", harvest(total="1036"), "-o", "out").status == 0
    assert "1036" in Path("out/harvest.source/harvest.txt").read_text()
    Path("out/harvest.errata.html").unlink()
    geodoc("proofread", "shelf", "-o", "out")
    assert Path("out/harvest.errata.html").exists()


@needs_fork
def test_a_worker_that_dies_costs_at_most_its_source(geodoc, harvest, reading):
    def die(path):
        if path.stem == "always" or (path.stem == "once" and not Path("died").exists()):
            Path("died" if path.stem == "once" else "died-too").touch()
            os._exit(9)

    for name in ("always", "never", "once"):
        harvest(f"shelf/{name}.txt")
    reading(die)
    done = geodoc("proofread", "shelf", "--json")
    assert (done.status, readings(done)) == (2, {"never": ["1036"], "once": ["1036"]})
    assert "always.txt: The process that worked on this ended unexpectedly" in done.err


def test_the_output_must_be_a_folder(geodoc, harvest):
    done = geodoc("proofread", source := harvest(), "-o", source)
    assert done.status == 2 and "Name a folder" in done.err
