"""Arguments that several commands take."""

from pathlib import Path
from typing import Annotated

import typer

Paths = Annotated[
    list[Path] | None,
    typer.Argument(
        metavar="[PATH]...",
        help="Case files, folders or ids of bundled cases. With none, all bundled cases.",
        show_default=False,
    ),
]
CaseName = Annotated[
    Path, typer.Argument(metavar="CASE", help="A case file, or the id of a bundled case.")
]
FunctionSources = Annotated[
    list[str] | None,
    typer.Option(
        "--functions",
        metavar="MODULE",
        help="A Python file or module whose functions formulas may call. This runs its code.",
        show_default=False,
    ),
]
