"""Times the workbench in Chromium: from an edit to the new verdicts on screen, and scrolling.

python -m benchmarks.workbench [--repeats N]

The CPU times of the server (on Linux) and of the page's thread hold on a busy machine too.
"""

import argparse
import os
import random
import shutil
import statistics
import tempfile
import time
from pathlib import Path

from geodoc.case import find_case
from geodoc.case.editing import Rows, case_text
from tests.scan.pages import Look, print_table
from tests.workbench.running import Editor, Server, chromium

_SELECT = """const [name, done] = arguments;
import(document.querySelector("script[src]").src.replace("main", "server"))
  .then(it => it.select(name)).then(() => done(document.getElementById("grid").focus()));"""

# From the key that ends the typing to the frame after the answer has been drawn.
_EDIT = """const done = arguments[0], saved = document.getElementById("saved");
const start = performance.now();
const observer = new MutationObserver(() => {
  if (saved.textContent === "Saving …") return;
  observer.disconnect();
  const report = () => done([performance.now() - start, saved.textContent]);
  requestAnimationFrame(() => setTimeout(report));
});
observer.observe(saved, {childList: true});
document.getElementById("typing").dispatchEvent(new KeyboardEvent("keydown", {key: "Enter"}));"""

_SCROLL = """const [count, done] = arguments, scroller = document.getElementById("scroller");
const times = [];
requestAnimationFrame(function frame(time) {
  scroller.scrollTop += 120;
  if (times.push(time) <= count) requestAnimationFrame(frame);
  else done(times.slice(1).map((it, at) => it - times[at]));
});"""


def ledger(folder: Path, length: int, *, with_scan: bool) -> Path:
    """Nine columns and their total, with a row of sums and three misprints."""
    dice = random.Random(1)
    items = [[dice.randint(100, 999) for _ in range(9)] for _ in range(length - 1)]
    rows = [[*row, sum(row)] for row in items]
    sums = [str(sum(column)) for column in zip(*rows, strict=True)]
    for row in dice.sample(rows, 3):
        row[dice.randrange(9)] += 30
    cells = [list(map(str, row)) for row in rows]
    names = list("abcdefghi")
    table = {
        "columns": {**{name: {} for name in names}, "total": {"formula": " + ".join(names)}},
        "rows": Rows(cells, [False] * 10),
        "footer": [{"formula": "sum(above)", "cells": sums}],
    }
    keys = {"source": {"title": "A ledger"}}
    if with_scan:
        page = print_table([*cells, sums], Look(size=24, prose=False))
        page.image.save(folder / "ledger.png")
        first, last = page.boxes[-1], page.boxes[-1][0]
        table["scan"] = {
            "columns": [round(first[0][0] - 18), *(round(box[2] + 18) for box in first)],
            "rows": [*(round(row[0][1] - 7) for row in page.boxes), round(last[3] + 7)],
        }
        keys["witness"] = {"kind": "scan", "file": "ledger.png"}
    path = folder / f"ledger-{length}.yaml"
    path.write_text(case_text({**keys, "sections": [{"tables": {"t": table}}]}), "utf-8")
    return path


def server_seconds(server: Server) -> float:
    stat = Path(f"/proc/{server.process.pid}/stat")
    if not stat.exists():
        return float("nan")
    return sum(map(int, stat.read_text().rpartition(")")[2].split()[11:13])) / os.sysconf(
        "SC_CLK_TCK"
    )


def page_seconds(editor: Editor) -> float:
    metrics = editor.driver.execute_cdp_cmd("Performance.getMetrics", {})["metrics"]
    return next(it["value"] for it in metrics if it["name"] == "ThreadTime")


def opened(editor: Editor, server: Server) -> None:
    editor.open(server)
    editor.sees("#subject[aria-busy=false]")
    editor.driver.execute_cdp_cmd("Performance.enable", {})


def time_edits(editor: Editor, title: str, path: Path, name: str, repeats: int) -> None:
    """A digit of the number is changed and put back, in turn. The slower of the two counts."""
    costs = []
    with Server(path) as server:
        opened(editor, server)
        text = server.ask("details", name=name)[1]["text"]
        for turn in range(2 * repeats + 1):
            editor.driver.execute_async_script(_SELECT, name)
            editor.is_at(name)
            time.sleep(1)  # An editor looks at a number before typing it.
            editor.press(text if turn % 2 else text[:-2] + "01"[text[-2] == "0"] + text[-1])
            before = server_seconds(server), page_seconds(editor)
            wall, outcome = editor.driver.execute_async_script(_EDIT)
            assert outcome == "Saved", editor.texts("#notice")
            after = server_seconds(server), page_seconds(editor)
            costs.append((wall / 1000, after[0] - before[0], after[1] - before[1]))
    # The first edit also loads what has not been needed before.
    medians = ([*map(statistics.median, zip(*costs[at::2], strict=True))] for at in (1, 2))
    wall, in_server, in_page = map(max, zip(*medians, strict=True))
    print(
        f"{title:28}{wall:6.2f} s   CPU: server {in_server:.2f} s, page {in_page:.2f} s", flush=True
    )


def time_scrolling(editor: Editor, path: Path, frames: int = 300) -> None:
    with Server(path) as server:
        opened(editor, server)
        before = page_seconds(editor)
        gaps = editor.driver.execute_async_script(_SCROLL, frames)
        cpu = 1000 * (page_seconds(editor) - before) / frames
    late = sum(gap > 25 for gap in gaps)
    print(f"Scrolling 10,000 rows: {late} of {frames} frames late, {cpu:.1f} ms of CPU a frame")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--repeats", type=int, default=5, help="edits of each kind; the median counts"
    )
    repeats = parser.parse_args().repeats
    with tempfile.TemporaryDirectory() as name, chromium() as driver:
        folder, editor = Path(name), Editor(driver)
        paper = Path(shutil.copy(find_case("haerpfer-1914"), folder))
        page, long = ledger(folder, 100, with_scan=True), ledger(folder, 10_000, with_scan=False)
        time_edits(editor, "A page of 1,000 cells", page, "t.c[40]", repeats)
        time_edits(editor, "Härpfer, a result", paper, "x_cp", repeats)
        time_edits(editor, "Härpfer, a given", paper, "fixed.x[3]", repeats)
        time_edits(editor, "10,000 rows of 10 cells", long, "t.c[5000]", 1)
        time_scrolling(editor, long)


if __name__ == "__main__":
    main()
