"""`geodoc proofread`."""

from pathlib import Path
from typing import Annotated

import typer


def command(
    sources: Annotated[
        list[Path],
        typer.Argument(
            metavar="SOURCE...", help="Text, hOCR, ALTO, PAGE, PDF or page images; or folders."
        ),
    ],
    as_json: Annotated[bool, typer.Option("--json", help="Print every result as JSON.")] = False,
    output: Annotated[
        Path | None,
        typer.Option(
            "--output",
            "-o",
            metavar="DIR",
            help="Keep cases and reports here. A stopped run goes on from what is there.",
        ),
    ] = None,
    cluster: Annotated[
        str | None,
        typer.Option(metavar="ADDRESS", help="Have a Dask cluster do the work: tcp://HOST:8786."),
    ] = None,
) -> None:
    """Find the errors in a book, with no case file.

    Each source is drafted, given the formulas that its numbers and its text suggest, and checked.
    The exit status is 0 if nothing is found, 1 for a finding, and 2 for bad input; the good
    sources are still read.
    """
    from geodoc.cli.proofreading import proofread_sources

    raise typer.Exit(proofread_sources(sources, output, as_json=as_json, address=cluster))
