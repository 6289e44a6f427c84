"""geodoc draft: a first case file from a scan or its OCR."""

import math
import os
import re
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from geodoc.cli.terminal import tell, write_utf8
from geodoc.errors import InputError

if TYPE_CHECKING:
    from geodoc.draft.document import Draft

_EXISTS = "The file exists. Choose another name, or replace it with --force."


def command(
    sources: Annotated[
        list[Path],
        typer.Argument(metavar="SOURCE...", help="Text, hOCR, ALTO, PAGE, PDF or page images."),
    ],
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", help="The case file to write; by default it is printed."),
    ] = None,
    pages: Annotated[
        str | None, typer.Option(help="Pages of the file, counted from 1, such as 2,5-7.")
    ] = None,
    region: Annotated[
        str | None,
        typer.Option(help="LEFT,TOP,RIGHT,BOTTOM from the top left: pixels, or points in a PDF."),
    ] = None,
    lines: Annotated[str | None, typer.Option(help="Lines of a text, such as 40-200.")] = None,
    language: Annotated[
        str | None,
        typer.Option(help="Tesseract's language; by default the best of eng, deu and frk."),
    ] = None,
    ocr: Annotated[
        bool, typer.Option("--ocr", help="Read a PDF as an image, ignoring its text layer.")
    ] = False,
    every_number: Annotated[
        bool,
        typer.Option("--all", help="Keep years, references and whole numbers in formulas too."),
    ] = False,
    force: Annotated[bool, typer.Option("--force", help="Replace an existing case file.")] = False,
    columns: Annotated[
        str | None, typer.Option(help="A table's edges from left to right, such as 10,50,90.")
    ] = None,
    rows: Annotated[str | None, typer.Option(help="Its edges from top to bottom.")] = None,
    into: Annotated[
        Path | None, typer.Option(metavar="CASE", help="Add what is read to this case.")
    ] = None,
    table: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="With --into: read this table again between the edges."),
    ] = None,
) -> None:
    """Draft a case from a scan or its OCR."""
    from geodoc.case import load_case
    from geodoc.draft import draft_case
    from geodoc.scan import Box, Selection, read_source
    from geodoc.scan.formats import identify

    across, down = _lines_of(columns, "--columns"), _lines_of(rows, "--rows")
    if into and (output or every_number or sources[1:]):
        raise InputError("--into takes one source, and neither -o nor --all. Leave these out.")
    if table and not (into and across and down):
        raise InputError("--table needs --into, --columns and --rows. Add them.")
    selection = Selection(
        pages=None
        if pages is None
        else [n for part in pages.split(",") for n in _range(part, "--pages")],
        region=None if region is None else Box(*_edges(region)),
        lines=None if lines is None else _range(lines, "--lines"),
        language=language,
        force_ocr=ocr,
        columns=across or None,
        rows=down or None,
    )
    # OCR is slow, so whatever can be refused is refused first.
    for path in sources:
        identify(path)
    if output:
        _check_output(output, sources, force)
    if into:
        load_case(into)
    read = [read_source(path, selection, partial(_tell_step, path)) for path in sources]
    if into:
        from geodoc.cli.adding import add_to_case

        add_to_case(into, read[0], across, down, table)
        return
    folder = output.parent if output else Path()
    draft = draft_case(read, folder, every_number=every_number, copy_scans=bool(output))
    if output:
        images = [page.image for source in read for page in source.pages if page.image]
        _write(draft, output, [*sources, *images], force)
    else:
        write_utf8([draft.text])
    counts = (
        f"{_count(draft.tables, 'table')} with {_count(draft.cells, 'number')}",
        _count(draft.values, "other number"),
        _count(draft.doubts, "doubtful reading"),
        _count(draft.formulas, "proposed formula"),
    )
    tell(f"{f'Wrote {output}' if output else 'Drafted'}: {', '.join(counts)}.")
    if draft.left_out:
        tell(f"Years, references and parts of formulas left out: {draft.left_out}; see --all.")
    if not draft.tables and not draft.values:
        tell("No numbers were found. Check the source, and any --pages, --region or --lines.")


def _tell_step(source: Path, step: str) -> None:
    tell(f"{source.name}, {step}")


def _count(number: int, noun: str) -> str:
    return f"{number} {noun}{'s' * (number != 1)}"


def _range(text: str, option: str) -> range:
    match = re.fullmatch(r"\s*([0-9]{1,6})\s*(?:[-–]\s*([0-9]{1,6})\s*)?", text)
    if not match or not 1 <= int(match[1]) <= int(match[2] or match[1]):
        raise InputError(
            f"{option} cannot take '{text}'. Give a number or a rising range from 1 on, as in 5-7."
        )
    return range(int(match[1]), int(match[2] or match[1]) + 1)


def _edges(text: str) -> list[float]:
    try:
        left, top, right, bottom = edges = [float(part) for part in text.replace(",", " ").split()]
        if all(map(math.isfinite, edges)) and left < right and top < bottom:
            return edges
    except ValueError:
        pass
    raise InputError(
        f"--region cannot take '{text}'. Give the left, top, right and bottom edges, "
        "measured from the top left corner, as in 100,400,900,1200."
    )


def _lines_of(text: str | None, option: str) -> list[float]:
    if text is None:
        return []
    parts = text.replace(",", " ").split()
    if parts[1:] and all(re.fullmatch(r"[0-9]{1,9}(\.[0-9]+)?", part) for part in parts):
        edges = [float(part) if "." in part else int(part) for part in parts]
        if edges == sorted(set(edges)):
            return edges
    raise InputError(f"{option} cannot take '{text}'. Give two or more rising edges: 10,50,90.")


def _write(draft: "Draft", output: Path, sources: list[Path], force: bool) -> None:
    from geodoc.files.inputs import Inputs
    from geodoc.files.writing import write_files, write_new_file

    _check_output(output, sources, force)
    for scan, copy in draft.copies.items():
        content = scan.read_bytes()
        if not (copy.is_file() and copy.read_bytes() == content):
            write_new_file(
                copy, content, if_taken="Another file has just taken this name. Try again."
            )
            tell(f"Copied the scan to {copy}: reports take their crops from the case's folder.")
    if force:
        write_files({output: draft.text.encode()}, inputs=Inputs(draft.copies.values()))
    else:
        write_new_file(output, draft.text.encode(), if_taken=_EXISTS)


def _check_output(output: Path, sources: list[Path], force: bool) -> None:
    from geodoc.files.inputs import Inputs
    from geodoc.files.writing import check_output

    if os.path.isdir(output):  # noqa: PTH112 - unlike pathlib, it takes any name
        raise InputError("This is a folder. Name the case file, as in case.yaml.", output)
    if output in Inputs(sources):
        raise InputError("This is one of the sources. Choose another name.", output)
    check_output(output, inputs=Inputs())
    if output.exists() and not force:
        raise InputError(_EXISTS, output)
