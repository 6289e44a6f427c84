import doctest
import re
import shlex
from pathlib import Path

import pytest

from geodoc import geodesy
from geodoc.case import limits
from geodoc.formula.built_in import BUILT_IN

ROOT = Path(__file__).parents[2]
PAGES = {page.stem: page for page in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]}


def blocks(name, language):
    return re.findall(rf"```{language}\n(.*?)```", PAGES[name].read_text("utf-8"), re.S)


@pytest.mark.parametrize(
    "example",
    [
        pytest.param(example, id=f"{name}-{number}")
        for name in sorted(PAGES.keys() - {"first-case"})
        for number, example in enumerate(blocks(name, "yaml"), 1)
        if example.startswith("format: 1")
    ],
)
def test_whole_cases_pass(example, geodoc, tmp_path):
    (tmp_path / "example.yaml").write_text(example, "utf-8")
    run = geodoc("check", tmp_path / "example.yaml")
    assert run.status == 0, run.out + run.err


@pytest.mark.parametrize("name", [it for it in PAGES if ">>> " in PAGES[it].read_text("utf-8")])
def test_python_examples(name):
    results = doctest.testfile(str(PAGES[name]), module_relative=False, encoding="utf-8")
    assert (results.failed, results.attempted > 0) == (0, True)


def test_the_first_case_goes_as_told(geodoc, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("vose.yaml").write_text(blocks("first-case", "yaml")[0], "utf-8")
    for session in blocks("first-case", "console"):
        command, output = session.split("\n", 1)
        assert geodoc(*shlex.split(command)[2:]).out == output
    for command in "".join(blocks("first-case", "sh")).splitlines():
        assert geodoc(*shlex.split(command)[1:]).status == 0
    assert Path("output/vose.pdf").exists()


@pytest.mark.parametrize("name", PAGES)
def test_links_lead_somewhere(name):
    page = PAGES[name]
    text = re.sub(r"```.*?```|`[^`]*`", "", page.read_text("utf-8"), flags=re.S)
    for target, anchor in re.findall(r'(?:\]\(|src=")(?!http)([^)#"]*)#?([^)"]*)', text):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", linked.read_text("utf-8"), re.M)
            assert anchor in [
                re.sub(r"[^\w -]", "", it).lower().replace(" ", "-") for it in headings
            ]


def test_every_surveying_function_and_every_limit_is_listed():
    assert [
        it for it in geodesy.__all__ if f"`{it}`" not in PAGES["geodesy"].read_text("utf-8")
    ] == []
    numbers = re.findall(r"\d[\d,]*\d|\d", PAGES["limits"].read_text("utf-8"))
    assert {f"{value:,}" for name, value in vars(limits).items() if name.isupper()} <= set(numbers)


def test_every_built_in_function_is_listed():
    code = " ".join(re.findall(r"`([^`]*)`", PAGES["formulas"].read_text("utf-8")))
    assert set(BUILT_IN) - set(re.findall(r"\w+", code)) == set()
