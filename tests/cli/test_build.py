import io
import os
import queue
import signal
import subprocess
import sys
import threading

import lxml.html
import pytest
from pypdf import PdfReader

from geodoc.report import build, render
from tests.report.sheet import SMALL, pages_of, text_of, written

OTHER = SMALL.replace("Doubling", "Halving").replace('"24"', '"42"')


@pytest.fixture
def html(geodoc, tmp_path, monkeypatch):
    """Build only HTML from the folder `cases` into the default folder."""
    monkeypatch.chdir(tmp_path)
    return lambda *more: geodoc("build", "cases", "--format", "html", *more)


def names(run):
    return [os.path.basename(line) for line in run.out.splitlines()]  # noqa: PTH119


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.glob("[!.]*")}


def command(*arguments):
    return [sys.executable, "-m", "geodoc", "build", *map(str, arguments)]


@pytest.fixture(scope="module")
def collection(tmp_path_factory):
    folder = tmp_path_factory.mktemp("collection")
    written(folder / "cases", SMALL, "a")
    written(folder / "cases", OTHER, "b #2")
    subprocess.run(command(folder / "cases", "-o", folder / "out"), check=True, capture_output=True)
    return folder


def test_a_collection_has_an_index(collection):
    files = contents(collection / "out")
    assert set(files) == {"a.html", "a.pdf", "b #2.html", "b #2.pdf", "index.html", "volume.pdf"}
    index = lxml.html.fromstring(files["index.html"])
    links = {"a.html", "a.pdf", "b%20%232.html", "b%20%232.pdf", "volume.pdf"}
    assert set(index.xpath("//@href")) == links
    rows = [[text_of(cell) for cell in row][:6] for row in index.xpath("//tbody/tr")]
    assert rows == [["a", *"10001"], ["b #2", *"11000"], ["All", *"21001"]]


def test_the_volume_holds_every_page_link_bookmark_and_attachment(collection):
    files = contents(collection / "out")
    first, second, pages = (pages_of(files[f"{name}.pdf"]) for name in ("a", "b #2", "volume"))
    assert len(pages) == 2 + len(first) + len(second)
    for number, (own, bound) in enumerate(zip(first + second, pages[2:], strict=True), 3):
        assert own[:200] in bound and f"– {number} –" in bound
    volume, start = PdfReader(io.BytesIO(files["volume.pdf"]), strict=True), 2 + len(first)
    marks = {it.title: it for it in volume.outline if not isinstance(it, list)}
    assert volume.get_destination_page_number(marks["b #2: Halving"]) == start
    assert "1 Twice" in [it.title for it in volume.outline[-1]]
    own_pages = [page.indirect_reference for page in volume.pages[start:]]
    targets = [it.get_object()["/Dest"][0] for it in volume.pages[start]["/Annots"]]
    assert targets and all(target in own_pages for target in targets)
    assert volume.attachments["b #2.yaml"] == [OTHER.encode()] and len(volume.attachments) == 4
    assert b'pdfaid:part="3"' in volume.root_object["/Metadata"].get_data()


def test_the_same_input_gives_the_same_bytes(collection, tmp_path):
    written(tmp_path / "elsewhere", SMALL, "a")
    written(tmp_path / "elsewhere", OTHER, "b #2")
    environment = os.environ | {"PYTHONHASHSEED": "7", "TZ": "Asia/Tokyo"}
    subprocess.run(command("elsewhere"), cwd=tmp_path, env=environment, check=True)
    assert contents(tmp_path / "output") == contents(collection / "out")


def test_only_what_changed_is_built_again(html, tmp_path):
    table = "    tables: {t: {columns: {x: {}}, rows: {file: t.csv}}}"
    written(tmp_path / "cases", SMALL + table, "a")
    written(tmp_path / "cases", SMALL, "b")
    (tmp_path / "cases" / "t.csv").write_text("1\n")
    (tmp_path / "own").mkdir()
    everything = ["a.html", "b.html", "index.html"]
    assert names(html()) == everything
    again = html()
    assert (again.status, again.out) == (0, "") and "2 of 2 unchanged" in again.err
    written(tmp_path / "cases", OTHER, "b")
    assert names(html()) == ["b.html", "index.html"]
    (tmp_path / "cases" / "t.csv").write_text("2\n")
    assert names(html()) == ["a.html", "index.html"]
    (tmp_path / "output" / "b.html").write_text("damaged")
    assert names(html()) == ["b.html"]
    (tmp_path / "output" / ".geodoc-build.json").write_text("[1]")
    assert names(html()) == names(html("--force")) == names(html("--lang", "de")) == everything
    for colour in ("red", "green"):
        (tmp_path / "own" / "extra.css").write_text(f"b {{color: {colour}}}")
        assert names(html("--templates", "own")) == everything
        assert f"b {{color: {colour}}}" in (tmp_path / "output" / "a.html").read_text("utf-8")


def test_bad_input_stops_no_other_case_and_spoils_no_report(html, tmp_path):
    written(tmp_path / "cases", SMALL, "a")
    assert names(html()) == ["a.html"]
    before = contents(tmp_path / "output")["a.html"]
    written(tmp_path / "cases", SMALL.replace("2 * a", "2 * c"), "a")
    written(tmp_path / "cases", SMALL, "b")
    run = html("nowhere.yaml")
    assert run.status == 2 and "a.yaml:8" in run.err and "nowhere.yaml: There is no" in run.err
    assert names(run) == ["b.html", "index.html"]
    assert contents(tmp_path / "output")["a.html"] == before


@pytest.mark.parametrize("fault", [RuntimeError, KeyboardInterrupt])
def test_a_failure_halfway_leaves_both_earlier_files(geodoc, tmp_path, monkeypatch, fault):
    def fail(*arguments):
        raise fault

    earlier = {"sheet.html": b"earlier", "sheet.pdf": b"earlier"}
    (tmp_path / "out").mkdir()
    for name, content in earlier.items():
        (tmp_path / "out" / name).write_bytes(content)
    monkeypatch.setattr(render, "to_pdf", fail)
    assert geodoc("build", written(tmp_path, SMALL), "-o", tmp_path / "out").status != 0
    assert contents(tmp_path / "out") == earlier


def test_cases_never_share_a_name(html, tmp_path):
    for folder, name in zip("12345", ("x", "X", "x-2", "Index", "volume"), strict=True):
        written(tmp_path / "cases" / folder, SMALL.replace("Doubling", f"No. {folder}"), name)
    run = html()
    assert run.status == 0 and "are called 'X-3'" in run.err
    stems = ["x", "X-3", "x-2", "Index-2", "volume-2", "index"]
    assert names(run) == [f"{stem}.html" for stem in stems]
    assert "No. 2" in (tmp_path / "output" / "X-3.html").read_text("utf-8")


def test_a_report_never_replaces_the_scan(geodoc, tmp_path):
    (tmp_path / "sheet.pdf").write_bytes(b"the scan")
    case = written(tmp_path, SMALL + "witness: {kind: scan, file: sheet.pdf}")
    run = geodoc("build", case, "-o", tmp_path)
    assert run.status == 2 and "would replace this source" in run.err
    assert (tmp_path / "sheet.pdf").read_bytes() == b"the scan"


def test_reports_below_the_templates_are_no_change(html, tmp_path):
    written(tmp_path / "cases", SMALL)
    assert names(html("--templates", ".")) == ["sheet.html"]
    assert names(html("--templates", ".")) == []
    assert html("--templates", "output").status == 2


def test_without_pango_html_is_still_written(geodoc, tmp_path, monkeypatch):
    monkeypatch.setattr(build, "load_weasyprint", lambda: None)
    run = geodoc("build", written(tmp_path, SMALL), "-o", tmp_path / "out")
    assert run.status == 2 and "libpango" in run.err
    assert set(contents(tmp_path / "out")) == {"sheet.html"}


def test_functions(html, tmp_path):
    written(tmp_path / "cases", SMALL.replace("2 * a", "twice(a)"))
    (tmp_path / "own.py").write_text("def twice(x):\n    return 2 * x\n")
    assert html().status == 2
    assert html("--functions", tmp_path / "own.py").status == 0
    assert "Should be 42" in (tmp_path / "output" / "sheet.html").read_text("utf-8")


@pytest.mark.parametrize(
    ("option", "message"), [("-o", "This is a file"), ("--templates", "no such folder")]
)
def test_a_file_in_place_of_a_folder(html, tmp_path, option, message):
    run = html(option, written(tmp_path / "cases", SMALL))
    assert run.status == 2 and message in run.err


@pytest.mark.skipif(sys.platform == "win32", reason="it sends SIGINT")
def test_watch_builds_at_every_save_and_outlives_a_fault(tmp_path):
    case, said = written(tmp_path, SMALL), queue.Queue()

    def wait():
        lines = []
        while "Waiting" not in (line := said.get(timeout=120)):
            lines.append(line)
        return "".join(lines)

    def save(text):
        written(tmp_path, text, "draft").replace(case)

    arguments = command(case, "-o", tmp_path / "out", "--format", "html", "--watch")
    with subprocess.Popen(
        arguments,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    ) as watcher:
        threading.Thread(
            target=lambda: [said.put(it) for it in watcher.stderr], daemon=True
        ).start()
        try:
            wait()
            save("format: [")
            assert "sheet.yaml:" in wait()
            save(OTHER)
            wait()
            assert "Halving" in (tmp_path / "out" / "sheet.html").read_text("utf-8")
            watcher.send_signal(signal.SIGINT)
            assert watcher.wait(60) == 0
        finally:
            watcher.kill()


def test_a_later_build_takes_no_name_from_another_case(geodoc, tmp_path):
    for title in ("One", "Two"):
        (tmp_path / title).mkdir()
        (tmp_path / title / "p.yaml").write_text(
            f"format: 1\nsource: {{title: Paper {title}}}\nsections: [{{text: Nothing.}}]"
        )
    out = tmp_path / "out"
    for folders in (["One"], ["Two"], ["Two", "One"]):
        paths = [tmp_path / folder for folder in folders]
        assert geodoc("build", *paths, "--format", "html", "-o", out).status == 0
        assert "Paper One" in (out / "p.html").read_text("utf-8")
    assert "Paper Two" in (out / "p-2.html").read_text("utf-8")
