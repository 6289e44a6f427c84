"""`geodoc build`."""

from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from geodoc.cli.options import FunctionSources, Paths
from geodoc.wording import LANGUAGES


class Format(StrEnum):
    BOTH = "both"
    HTML = "html"
    PDF = "pdf"


if TYPE_CHECKING:
    Language = StrEnum
else:
    Language = StrEnum("Language", LANGUAGES)
_ENGLISH = Language("en")


class Paper(StrEnum):
    A4 = "a4"
    LETTER = "letter"


def command(
    paths: Paths = None,
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="DIR", help="The folder for the reports.")
    ] = Path("output"),
    form: Annotated[
        Format, typer.Option("--format", case_sensitive=False, help="Which files to write.")
    ] = Format.BOTH,
    language: Annotated[
        Language,
        typer.Option("--lang", case_sensitive=False, help="The language of the report's wording."),
    ] = _ENGLISH,
    paper: Annotated[
        Paper, typer.Option("--paper", case_sensitive=False, help="The size of the pages.")
    ] = Paper.A4,
    full: Annotated[
        bool, typer.Option("--full", help="Give every step's working in the PDF, too.")
    ] = False,
    templates: Annotated[
        Path | None,
        typer.Option("--templates", metavar="DIR", help="Files that replace bundled templates."),
    ] = None,
    watch: Annotated[bool, typer.Option("--watch", help="Build again at every save.")] = False,
    force: Annotated[bool, typer.Option("--force", help="Build unchanged cases, too.")] = False,
    functions: FunctionSources = None,
) -> None:
    """Write each case's report as ID.html and ID.pdf.

    Several cases also get index.html and volume.pdf. The exit status is 0 if all reports are
    written, whatever they find, and 2 for bad input; the good cases are still built.
    """
    from geodoc.cli.building import Order, build_on_save, build_once
    from geodoc.report.style import Style

    extent = "full" if full else "reading"
    order = Order(
        paths or [],
        output,
        Style(language=language.value, paper=paper.value, extent=extent, templates=templates),
        ("html", "pdf") if form is Format.BOTH else (form.value,),
        tuple(functions or ()),
        force,
    )
    raise typer.Exit(build_on_save(order) if watch else build_once(order))
