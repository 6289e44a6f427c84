"""`geodoc adjust`."""

from pathlib import Path
from typing import Annotated

import typer

from geodoc.cli.options import FunctionSources
from geodoc.memory import collector_paused


def command(
    file: Annotated[
        Path, typer.Argument(help="A GNU Gama file (.gkf), or a case that has a network.")
    ],
    as_json: Annotated[bool, typer.Option("--json", help="Print the result as JSON.")] = False,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="DIR", help="Also write an HTML and a PDF report."),
    ] = None,
    network: Annotated[
        str | None, typer.Option("--network", metavar="NAME", help="One of a case's networks.")
    ] = None,
    functions: FunctionSources = None,
) -> None:
    """Adjust a plane or levelling network by least squares."""
    with collector_paused(for_good=True):
        from geodoc.cli.adjusting import adjusted, show, write_reports

        result = adjusted(file, network, tuple(functions or ()))
        show(result, as_json=as_json)
    if output:
        write_reports(result, output)
