"""The held work never ends by itself, so each test passes only if geodoc breaks it off."""

import os
import signal

import pytest
from PIL import Image

from geodoc.workers import core_count
from tests.cli.processes import ending_of, posix_only, started, wait_until_held, write_cases

pytestmark = posix_only
with_workers = pytest.mark.skipif(core_count() < 2, reason="one core needs no workers")
CASES = ("a.yaml", "b.yaml", "c.yaml")
CHECK, BUILD, EXPORT = ["check"], ["build", "--format", "html"], ["export", "-f", "csv"]


@pytest.mark.parametrize("command", [CHECK, BUILD, ["build"], EXPORT], ids=" ".join)
def test_ctrl_c_stops_quietly_and_leaves_no_file(command, tmp_path):
    write_cases(tmp_path, *CASES, function="hold")
    with started(tmp_path, *command, *CASES, "--functions", "own.py") as process:
        wait_until_held(tmp_path, 1)
        os.killpg(process.pid, signal.SIGINT)
        assert ending_of(process) == (130, "")
    assert not (tmp_path / "output").exists()


@pytest.mark.parametrize("function", ["hold_stubbornly", "hold_in_a_finaliser"])
def test_ctrl_c_stops_code_that_swallows_it(function, tmp_path):
    write_cases(tmp_path, "a.yaml", function=function)
    with started(tmp_path, "check", "a.yaml", "--functions", "own.py") as process:
        wait_until_held(tmp_path, 1)
        process.send_signal(signal.SIGINT)
        assert ending_of(process) == (130, "")


@pytest.mark.parametrize(
    "drawer", ["weasyprint.svg.SVG.draw", "geodoc.report.pdf.formulas.draw_first_line"]
)
def test_ctrl_c_while_a_formula_is_drawn_gives_no_report_without_it(
    drawer, geodoc, write_case, tmp_path, monkeypatch
):
    def interrupted(*arguments):
        raise KeyboardInterrupt

    monkeypatch.setattr(drawer, interrupted)
    case = write_case('values: {half: {printed: "0.5", formula: 1 / 2}}')
    run = geodoc("build", case, "-o", tmp_path / "out")
    assert run.status != 0 and not (tmp_path / "out").exists()


def test_ctrl_c_stops_a_draft_during_ocr(tmp_path):
    Image.effect_noise((400, 300), 60).save(tmp_path / "page.png")
    (tmp_path / "tesseract").write_text(
        '#!/bin/sh\n[ "$1" = --list-langs ] && printf "Languages\\neng\\n" && exit\n'
        "touch held-1\nexec sleep 600\n"
    )
    (tmp_path / "tesseract").chmod(0o755)
    path = {"PATH": f"{tmp_path}{os.pathsep}{os.environ['PATH']}"}
    with started(tmp_path, "draft", "page.png", "-o", "a.yaml", environment=path) as process:
        wait_until_held(tmp_path, 1)
        os.killpg(process.pid, signal.SIGINT)
        status, messages = ending_of(process)
    assert status == 130 and "Traceback" not in messages
    assert {it.name for it in tmp_path.iterdir()} == {"page.png", "tesseract", "held-1"}


@with_workers
@pytest.mark.parametrize("command", [CHECK, BUILD], ids=" ".join)
@pytest.mark.parametrize(("name", "status"), [("SIGINT", 130), ("SIGTERM", 143), ("SIGKILL", -9)])
def test_workers_end_with_their_parent(command, name, status, tmp_path):
    write_cases(tmp_path, *CASES, function="hold")
    with started(tmp_path, *command, *CASES, "--functions", "own.py") as process:
        wait_until_held(tmp_path, 2)
        process.send_signal(getattr(signal, name))
        assert ending_of(process) == (status, "")


@with_workers
@pytest.mark.parametrize("command", [CHECK, BUILD], ids=" ".join)
def test_a_worker_that_dies_is_told_of_and_the_other_cases_are_done(command, tmp_path):
    write_cases(tmp_path, "a.yaml", "c.yaml")
    write_cases(tmp_path, "b.yaml", function="die")
    with started(tmp_path, *command, *CASES, "--functions", "own.py") as process:
        results, messages = process.communicate(timeout=120)
    assert process.returncode == 2
    assert messages.startswith("b.yaml: The process that worked on this ended unexpectedly")
    assert "2 cases checked" in results or {"output/a.html", "output/c.html"} < {*results.split()}
