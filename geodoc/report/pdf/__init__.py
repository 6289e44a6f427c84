"""A page of HTML to PDF/A-3, with the same bytes every time."""

import io
import logging
import os
import re
import sys
import tempfile
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, redirect_stdout
from datetime import UTC, datetime
from functools import cache
from typing import Any, NamedTuple

from geodoc.errors import InputError
from geodoc.memory import collector_paused
from geodoc.report.pdf.tags import tidy_tags

PANGO_MISSING = (
    "PDF needs the Pango library, which is not installed. On Debian or Ubuntu run "
    "'apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0', and on macOS "
    "'brew install pango'; for Windows see WeasyPrint's installation notes. "
    "'--format html' works without it."
)
# WeasyPrint takes the description of a drawing from its title alone.
_DRAWING = re.compile(r'<svg xmlns[^>]* aria-label="([^"]*)"[^>]*>')


class Attachment(NamedTuple):
    """`relationship` is 'Source' or 'Data', as PDF/A-3 names them."""

    name: str
    content: bytes
    description: str
    relationship: str


@cache
def load_weasyprint() -> Any:
    """The module, or None where its system libraries are missing."""
    try:
        # It prints advice of its own before it fails.
        with redirect_stdout(io.StringIO()):
            import weasyprint
    except OSError:
        return None
    logging.getLogger("weasyprint").addFilter(_raise_if_broken_off)
    return weasyprint


def _raise_if_broken_off(record: logging.LogRecord) -> bool:
    """While it draws an image, WeasyPrint only logs even Ctrl-C, and leaves the image out."""
    if isinstance(error := sys.exception(), KeyboardInterrupt | MemoryError):
        raise error
    return True


@contextmanager
def missing_letters() -> Iterator[set[str]]:
    """Gathers the letters that no font has, which WeasyPrint only logs."""
    missing: set[str] = set()

    def note(record: logging.LogRecord) -> bool:
        if str(record.msg).startswith(".notdef") and isinstance(record.args, tuple):
            missing.add(str(record.args[0]))
        return True

    logger = logging.getLogger("weasyprint")
    logger.addFilter(note)
    try:
        yield missing
    finally:
        logger.removeFilter(note)


def no_font_for(letters: set[str]) -> str:
    named = [f"'{it}' (U+{ord(it):04X})" for it in sorted(letters)]
    listed = ", ".join(named[:5]) + (f" and {len(named) - 5} more" if named[5:] else "")
    return (
        f"No font has {listed}. The PDF shows an empty box there, and is not valid PDF/A. "
        "Install a font that has it, such as one of the Noto family, and build with --force."
    )


def to_pdf(html: str, attachments: Iterable[Attachment] = ()) -> bytes:
    """Nothing is fetched: the page must carry all that it shows."""
    if (weasyprint := load_weasyprint()) is None:
        raise InputError(PANGO_MISSING)
    from geodoc.report.pdf.formulas import with_formulas_as_images
    from geodoc.report.pdf.shortcuts import Fetcher, Page, with_fewer_styles

    html, images = with_formulas_as_images(_DRAWING.sub(r"\g<0><title>\1</title>", html))
    fetcher = Fetcher()
    html = with_fewer_styles(fetcher.take_fonts(html))
    with collector_paused(), _fixed_date() as date:
        files = [
            weasyprint.Attachment(
                file_obj=io.BytesIO(it.content),
                url_fetcher=fetcher,
                name=it.name,
                description=it.description,
                relationship=it.relationship,
                created=date,
                modified=date,
            )
            for it in sorted(attachments)
        ]
        try:
            page = Page(html, fetcher)
            content: bytes = page.write_pdf(
                pdf_variant="pdf/a-3u",
                pdf_tags=True,
                attachments=files,
                cache=images,
                finisher=_finish,
            )
        except weasyprint.urls.FatalURLFetchingError as error:
            raise InputError(
                f"A template refers to something outside the page ({error}). Put the file with "
                "the templates, and write {{ embedded('its name') }} for its address."
            ) from None
    return content


@contextmanager
def temporary_files_in(folder: str | None) -> Iterator[None]:
    """WeasyPrint unpacks its fonts into temporary files, which a killed worker cannot remove."""
    before, tempfile.tempdir = tempfile.tempdir, folder
    try:
        yield
    finally:
        tempfile.tempdir = before


def _finish(document: Any, pdf: Any) -> None:
    tidy_tags(pdf)
    for item in pdf.objects:
        parts = getattr(item, "stream", None)
        # Both kinds of space share a glyph, which would be searched and copied as the first used.
        if parts and b"begincmap" in parts[:5]:
            parts[:] = [part.replace(b"> <00a0>", b"> <0020>") for part in parts]
        if parts and item.compress:
            # pydyf would compress each stream twice, and at the slowest level.
            item.compress = False
            content = item.data.partition(b"\nstream\n")[2].removesuffix(b"\nendstream")
            parts[:], item.extra["Filter"] = [zlib.compress(content)], "/FlateDecode"


@contextmanager
def _fixed_date() -> Iterator[datetime]:
    """fontTools stamps fonts with the time, unless SOURCE_DATE_EPOCH is set."""
    stated = os.environ.get("SOURCE_DATE_EPOCH")
    seconds = int(stated) if stated and stated.isdecimal() and len(stated) < 12 else 0
    os.environ["SOURCE_DATE_EPOCH"] = str(seconds)
    try:
        yield datetime.fromtimestamp(seconds, UTC)
    finally:
        if stated is None:
            del os.environ["SOURCE_DATE_EPOCH"]
        else:
            os.environ["SOURCE_DATE_EPOCH"] = stated
