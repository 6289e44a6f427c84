"""What a release offers must stay. Lines are added to promised.txt, and never taken from it."""

from pathlib import Path

import typer.main

import geodoc
from geodoc.case.json_schema import json_schema
from geodoc.cli import _application

PROMISED = set(Path(__file__).with_name("promised.txt").read_text("utf-8").splitlines())


def offered():
    schema = json_schema()
    for name, entry in [("Case", schema), *schema["$defs"].items()]:
        yield from (f"key {name.removesuffix('Entry')}.{key}" for key in entry["properties"])
    for name, command in typer.main.get_command(_application()).commands.items():
        flags = (flag for parameter in command.params for flag in parameter.opts if flag[0] == "-")
        yield from (f"command {name} {flag}".strip() for flag in ("", *flags))
    for module in (geodoc, geodoc.geodesy, geodoc.adjustment):
        yield from (f"name {module.__name__}.{name}" for name in module.__all__)


def test_nothing_promised_is_gone():
    assert PROMISED - set(offered()) == set()


def test_nothing_becomes_public_unnoticed():
    assert set(offered()) - PROMISED == set()
