import json
import os
import pty
import subprocess
import sys

import jsonschema
import pytest
import yaml

from geodoc import __version__
from geodoc.case import bundled_cases
from geodoc.case.json_schema import json_schema
from geodoc.resources import STARTER_CASE


def test_new_writes_a_case_that_passes_and_never_overwrites(geodoc, tmp_path):
    path = tmp_path / "my paper.yaml"
    assert geodoc("new", tmp_path / "my paper").status == 0
    assert geodoc("check", path).status == 0
    path.write_text("mine")
    assert (geodoc("new", path).status, path.read_text()) == (2, "mine")
    assert geodoc("new", path, "--force").status == 0


@pytest.mark.parametrize("path", [*bundled_cases().values(), STARTER_CASE], ids=lambda it: it.stem)
def test_the_schema_accepts_the_bundled_cases(path):
    jsonschema.validate(yaml.safe_load(path.read_bytes()), json_schema())


@pytest.mark.parametrize(
    "change", [("given:", "givn:"), ("format: 1", "format: 2"), ("  title: The", "  year: The")]
)
def test_the_schema_refuses_what_the_loader_refuses(geodoc, change):
    schema = json.loads(geodoc("schema").out)
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(
            yaml.safe_load(STARTER_CASE.read_text("utf-8").replace(*change)), schema
        )


def test_list_and_version(geodoc):
    assert "haerpfer-1914" in geodoc("list").out
    assert geodoc("--version").out == f"geodoc {__version__}\n"


def test_shell_completion():
    words = {"_GEODOC_COMPLETE": "complete_bash", "COMP_WORDS": "geodoc ch", "COMP_CWORD": "1"}
    command = [sys.executable, "-m", "geodoc"]
    assert subprocess.check_output(command, env=os.environ | words, text=True).split() == ["check"]


@pytest.mark.parametrize(("no_color", "has_colour"), [("", True), ("1", False)])
def test_a_terminal_gets_colour_unless_told_otherwise(no_color, has_colour):
    reader, writer = pty.openpty()
    command = [sys.executable, "-m", "geodoc", "check", STARTER_CASE]
    subprocess.run(
        command, stdout=writer, env=os.environ | {"NO_COLOR": no_color, "TERM": "xterm"}, check=True
    )
    output = os.read(reader, 10_000)
    os.close(reader)
    os.close(writer)
    assert (b"\x1b[" in output) == has_colour
