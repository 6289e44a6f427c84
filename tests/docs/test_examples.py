import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
CHECKED_PAGES = ("README", "case-format", "checks", "networks")
EXAMPLES = [
    pytest.param(example, id=f"{page.stem}-{number}")
    for page in PAGES
    if page.stem in CHECKED_PAGES
    for number, example in enumerate(
        re.findall(r"```yaml\n(format: 1\n.*?)```", page.read_text("utf-8"), re.S), 1
    )
]


@pytest.mark.parametrize("example", EXAMPLES)
def test_whole_cases_in_the_docs_pass(example, geodoc, tmp_path):
    (tmp_path / "example.yaml").write_text(example, "utf-8")
    run = geodoc("check", tmp_path / "example.yaml")
    assert run.status == 0, run.out + run.err
