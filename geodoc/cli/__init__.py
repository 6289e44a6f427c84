"""The command line: arguments in, text out."""

import os
import pkgutil
import sys
from importlib import import_module
from typing import Annotated

import typer

from geodoc.cli import commands
from geodoc.errors import as_input_error
from geodoc.version import __version__

BAD_INPUT = 2


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"geodoc {__version__}")
        raise typer.Exit


def _options(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Recompute the worked examples of historical papers and say where the print is wrong."""


def _application() -> typer.Typer:
    application = typer.Typer(
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    application.callback()(_options)
    for module in pkgutil.iter_modules(commands.__path__):
        application.command(module.name)(
            import_module(f"{commands.__name__}.{module.name}").command
        )
    return application


def main(arguments: list[str] | None = None) -> None:
    """Run a command and exit with its status."""
    # Matrices are small and cases run in parallel, so more threads would only wait for each other.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    for stream in (sys.stdout, sys.stderr):
        # A terminal that lacks ″ or − must not end the run.
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")
    try:
        _application()(arguments, prog_name="geodoc")
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(1)
    except Exception as error:
        # A traceback would exit with 1, which means that a finding was made.
        print(as_input_error(error), file=sys.stderr)
        sys.exit(BAD_INPUT)
