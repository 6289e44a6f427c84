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
from geodoc.scan import read_source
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


def images_of(source: Path) -> list[str]:
    """The page images that an OCR file names, by their place from its folder."""
    if identify(source) in ("text", "pdf", "image"):
        return []
    images = {page.image for page in read_source(source).pages if page.image}
    return sorted(image.relative_to(source.parent).as_posix() for image in images)


def _from_source(job: Job, folder: Path, tell: Callable[[str], None] | None) -> Proofread:
    """Source and case are laid out in `folder` as they will be kept, for the report's crops."""
    home, origin = folder / job.home, job.source.parent
    try:
        for name, content in (job.sent or {}).items():
            (home / name).parent.mkdir(parents=True, exist_ok=True)
            (home / name).write_bytes(content)
            origin = home
        source, comments = readable_pages(origin / job.source.name, tell)
        original, pages = source.path, source.pages
        names = {it.image: it.image.relative_to(origin).as_posix() for it in pages if it.image}
        names[original] = original.name
        for file, name in names.items() if job.report_formats and not job.sent else ():
            (home / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(file, home / name)
        pages = tuple(replace(it, image=it.image and home / names[it.image]) for it in pages)
        source = replace(source, path=home / original.name, pages=pages)
        text, audit = checked_draft(source, folder / job.case.name, comments)
        done = _results(audit, job, original)
        if job.report_formats:
            files = {**done.files, job.case.suffix: stamped(text.encode(), original)}
            images = tuple(name for name in names.values() if name != original.name)
            done = done._replace(files=files, images=images)
    except InputError as error:
        done = Proofread(None, (str(error),))

    def in_real_places(message: str) -> str:
        case = job.case if job.report_formats and done.listing else job.source
        message = message.replace(str(home / job.source.name), str(job.source))
        place = re.escape(str(folder / job.case.name)) + r"(:\d+)?" * (case == job.source)
        return re.sub(place, lambda _: str(case), message)

    return done._replace(messages=tuple(map(in_real_places, done.messages)))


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
