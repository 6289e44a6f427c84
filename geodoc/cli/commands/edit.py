"""`geodoc edit`."""

from pathlib import Path
from typing import Annotated

import typer

from geodoc.cli.options import FunctionSources
from geodoc.cli.terminal import tell
from geodoc.memory import collector_paused


def command(
    path: Annotated[
        Path,
        typer.Argument(metavar="[PATH]", help="A case, a scan, or a folder to drop a scan into."),
    ] = Path(),
    no_browser: Annotated[
        bool, typer.Option("--no-browser", help="Only print the address.")
    ] = False,
    port: Annotated[
        int,
        typer.Option(
            metavar="N", min=0, max=65535, show_default=False, help="By default any free one."
        ),
    ] = 0,
    functions: FunctionSources = None,
) -> None:
    """Work on a case in the browser: from a scan to a checked edition.

    The first line of output is the address. Each change is saved at once. End with Ctrl-C.
    """
    # Or the collector would go through all the modules in the middle of an edit.
    with collector_paused(for_good=True):
        from geodoc.workbench.server import serve

    def announce(address: str) -> None:
        print(address, flush=True)
        tell(
            "The workbench is open at this address. Each change is saved at once. End with Ctrl-C."
        )

    serve(
        path,
        port=port,
        function_sources=tuple(functions or ()),
        opens_browser=not no_browser,
        announce=announce,
    )
