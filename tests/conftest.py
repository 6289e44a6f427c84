import os
import textwrap
from pathlib import Path
from typing import NamedTuple

import pytest
from hypothesis import settings

from geodoc.audit import audit_case
from geodoc.case import load_case
from geodoc.cli import main
from geodoc.errors import InputError

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

# Under test, a fault in geodoc must not pass for a refusal of bad input.
os.environ["GEODOC_DEBUG"] = "1"

SHARED = Path(os.environ.get("GEODOC_SHARED", Path(__file__).parents[2] / "shared"))


class Run(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture(scope="session")
def shared():
    """The folder of reference material that may not be redistributed."""
    if not (SHARED / "papers").is_dir():
        pytest.skip("the reference material in ../shared is absent")
    return SHARED


@pytest.fixture
def geodoc(capsys):
    """Run a command in this process."""

    def run(*arguments):
        with pytest.raises(SystemExit) as stop:
            main([str(argument) for argument in arguments])
        return Run(stop.value.code or 0, *capsys.readouterr())

    return run


@pytest.fixture
def write_case(tmp_path):
    """Write a case whose only section has the given body; the body starts on line 5."""

    def write(body, *, name="case", top=""):
        path = tmp_path / f"{name}.yaml"
        path.write_text(
            "format: 1\nsource: {title: A test sheet}\nsections:\n  - title: Example\n"
            + textwrap.indent(textwrap.dedent(body).strip("\n"), "    ")
            + f"\n{top}\n",
            encoding="utf-8",
        )
        return path

    return write


@pytest.fixture
def audited(write_case):
    """The audit of a case with one section."""
    return lambda body, **more: audit_case(load_case(write_case(body, **more)))


@pytest.fixture
def faults_of(write_case):
    """The faults of a case with one section, as (line, message)."""

    def load(body, **more):
        with pytest.raises(InputError) as error:
            load_case(write_case(body, **more))
        return [(fault.line, fault.message) for fault in error.value.faults]

    return load
