"""The work on one source. It is the same on every machine, and returns what is to be kept."""

import re
import shutil
import zlib
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, NamedTuple

from geodoc.audit import Audit, audit_case
from geodoc.case import load_case
from geodoc.errors import InputError, as_input_error
from geodoc.explain.json_results import case_json
from geodoc.files import read_text, to_text
from geodoc.proofread.drafting import checked_draft, left_out_of, readable_pages
from geodoc.proofread.listing import Listing, listing_of
from geodoc.proofread.sources import REPORT_ENDINGS
from geodoc.proofread.stamp import stamped
from geodoc.report.pdf import temporary_files_in
from geodoc.report.style import Style
from geodoc.scan import Source, read_source
from geodoc.scan.formats import identify

if TYPE_CHECKING:
    from geodoc.report.pages import Pages


class Job(NamedTuple):
    """One source, and what is wanted of it.

    `home` is the folder of the source as seen from its `case`. A case that `is_kept` is checked
    as it stands. `sent` has the files by their place from the source's folder, for a machine that
    does not have them.
    """

    source: Path
    case: Path
    home: Path
    is_kept: bool = False
    wants_json: bool = False
    report_formats: tuple[str, ...] = ()
    sent: Mapping[str, bytes] | None = None


class Proofread(NamedTuple):
    """`listing` is None if the source could not be read; `messages` then say why.

    `json` is compressed, since that of a whole archive waits in memory. `files` are the case and
    the reports by their endings, and `images` are those of `images_of`.
    """

    listing: Listing | None
    messages: tuple[str, ...] = ()
    json: bytes = b""
    files: Mapping[str, bytes] = {}
    images: tuple[str, ...] = ()


def proofread(job: Job, scratch: str | None, tell: Callable[[str], None] | None) -> Proofread:
    """Work in a new folder below `scratch`. `tell` hears of each step of OCR."""
    try:
        with TemporaryDirectory(dir=scratch) as folder, temporary_files_in(folder):
            if job.is_kept:
                return _results(audit_case(load_case(job.case)), job, job.source)
            return _from_source(job, Path(folder), tell)
    except Exception as error:
        return Proofread(None, (str(as_input_error(error, job.source)),))


def not_proofread(job: Job, problem: str) -> Proofread:
    return Proofread(None, (f"{job.source}: {problem}",))


def images_of(source: Path) -> tuple[str, ...]:
    """The page images that an OCR file names, by their place from its folder."""
    return () if identify(source) in ("text", "pdf", "image") else _images_in(read_source(source))


def _from_source(job: Job, folder: Path, tell: Callable[[str], None] | None) -> Proofread:
    """Source and case are laid out in `folder` as they will be kept, for the report's crops."""
    home = folder / job.home
    original = home / job.source.name if job.sent else job.source
    for name, content in (job.sent or {}).items():
        (home / name).parent.mkdir(parents=True, exist_ok=True)
        (home / name).write_bytes(content)
    try:
        source, comments = readable_pages(original, tell)
        images = _images_in(source)
        if job.report_formats and not job.sent:
            for name in (original.name, *images):
                (home / name).parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(original.parent / name, home / name)
        text, audit = checked_draft(_moved(source, home), folder / job.case.name, comments)
        done = _results(audit, job, original)
        if job.report_formats:
            files = {**done.files, job.case.suffix: stamped(text.encode(), original)}
            done = done._replace(files=files, images=images)
    except InputError as error:
        done = Proofread(None, (str(error),))
    return done._replace(messages=tuple(_in_real_places(it, job, folder) for it in done.messages))


def _images_in(source: Source) -> tuple[str, ...]:
    images = {page.image for page in source.pages if page.image} - {source.path}
    return tuple(sorted(image.relative_to(source.path.parent).as_posix() for image in images))


def _moved(source: Source, home: Path) -> Source:
    pages = (
        replace(page, image=page.image and home / page.image.relative_to(source.path.parent))
        for page in source.pages
    )
    return replace(source, path=home / source.path.name, pages=tuple(pages))


def _in_real_places(message: str, job: Job, folder: Path) -> str:
    """The user knows neither the scratch folder, nor the lines of a case that is not kept yet."""
    message = message.replace(str(folder / job.home / job.source.name), str(job.source))
    case = re.escape(str(folder / job.case.name)) + r"(:\d+)?"
    return re.sub(case, lambda _: str(job.source), message)


def _results(audit: Audit, job: Job, source: Path) -> Proofread:
    lines: list[str] = []
    with suppress(InputError):
        lines = read_text(source).split("\n") if identify(source) == "text" else []
    left_out = left_out_of(to_text(audit.case.content, job.case))
    messages = [*(f"{job.source}: {it}" for it in left_out), *audit.case.warnings]
    files: dict[str, bytes] = {}
    try:
        files = _reports(audit, job.report_formats, messages) if job.report_formats else {}
    except Exception as error:  # The findings and the case are worth keeping without it.
        problem = as_input_error(error).faults[0].message
        messages.append(f"{job.source}: It has no report. {problem}")
    json = "".join(case_json(audit)) if job.wants_json else ""
    packed = zlib.compress(json.encode(errors="replace"), 1)
    return Proofread(listing_of(audit, lines), tuple(messages), packed, files)


@cache
def _pages() -> "Pages":
    from geodoc.report.pages import Pages

    return Pages(Style(extent="errata"))


def _reports(audit: Audit, formats: tuple[str, ...], messages: list[str]) -> dict[str, bytes]:
    from geodoc.report.render import Report

    report = Report(audit, _pages())
    files = {
        REPORT_ENDINGS[it]: report.pdf() if it == "pdf" else report.html().encode()
        for it in formats
    }
    messages += report.messages
    return files
