import textwrap

import pytest

from geodoc.audit import audit_case
from geodoc.case import load_case
from geodoc.report.figures import draw_figure
from tests.report.figures.sheet import Sheet


@pytest.fixture
def draw(write_case):
    """Draw a figure from its keys, after any other keys of its section."""

    def run(keys, before="", **options):
        figure = "figures:\n  figure:\n" + textwrap.indent(textwrap.dedent(keys), "    ")
        audit = audit_case(load_case(write_case(f"{textwrap.dedent(before)}\n{figure}")))
        return Sheet(draw_figure(audit.case.sections[0].items[-1], audit, **options))

    return run
