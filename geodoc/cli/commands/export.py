"""`geodoc export`."""

from pathlib import Path
from typing import Annotated

import typer

from geodoc.cli.options import FunctionSources, Paths
from geodoc.cli.terminal import tell
from geodoc.errors import InputError
from geodoc.export.formats import Format


def command(
    kind: Annotated[
        Format, typer.Option("--format", "-f", case_sensitive=False, help="What to write.")
    ],
    paths: Paths = None,
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="DIR", help="The folder to write to.")
    ] = Path("output"),
    source: Annotated[
        Path | None,
        typer.Option(
            metavar="PATH",
            help="The text to correct or the scan to annotate, or a folder with one for each "
            "case. By default the witness's file.",
        ),
    ] = None,
    functions: FunctionSources = None,
) -> None:
    """Write TEI, spreadsheets, errata lists, corrected texts, annotated scans or Gama networks."""
    from geodoc.case.user_functions import functions_from
    from geodoc.export.run import export_cases
    from geodoc.scan.formats import identify

    if source and not kind.takes_a_source:
        raise InputError(f"The format {kind} needs no source. Leave out --source.")
    if source and not source.is_dir():
        identify(source)
    if output.is_file():
        raise InputError("This is a file. Name a folder to write to.", output)
    has_failed = False
    for done in export_cases(
        paths or [],
        kind,
        output,
        source=source,
        functions=functions_from(tuple(functions or ())),
        report=tell,
    ):
        for path in done.written:
            print(path)
        for message in done.messages:
            tell(message)
        has_failed |= done.has_failed
    raise typer.Exit(2 if has_failed else 0)
