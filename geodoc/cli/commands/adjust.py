"""geodoc adjust: least squares for a survey network."""

import gc
from pathlib import Path
from typing import Annotated

import typer

from geodoc.cli.terminal import tell


def command(
    file: Annotated[Path, typer.Argument(help="A network in GNU Gama's XML format (.gkf).")],
    as_json: Annotated[bool, typer.Option("--json", help="Print the result as JSON.")] = False,
) -> None:
    """Adjust a plane or levelling network by least squares."""
    # The collector would search the observations again and again for cycles that they lack.
    gc.disable()
    try:
        _adjust(file, as_json)
    finally:
        gc.enable()


def _adjust(file: Path, as_json: bool) -> None:
    from geodoc.adjustment import read_gkf
    from geodoc.adjustment.summary import summarize, to_json
    from geodoc.adjustment.text import to_text

    source = read_gkf(file)
    result = source.adjust()
    if as_json:
        print(to_json(summarize(result, sexagesimal=source.sexagesimal)))
    else:
        print(to_text(result, sexagesimal=source.sexagesimal))
    for note in result.notes:
        tell(note)
