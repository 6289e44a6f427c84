"""A source to a case that can be audited, even if some page, table or line of it cannot."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from geodoc.audit import Audit, audit_case
from geodoc.case import load_case
from geodoc.draft import draft_case
from geodoc.errors import InputError
from geodoc.scan import Selection, Source, Word, read_source
from geodoc.scan.formats import identify

_LEFT_OUT = "# Left out: "
_MOST_LEFT_OUT = 20


class _Part(NamedTuple):
    """A table or a line of prose, by its place in `Page.tables` or `Page.lines`."""

    page: int
    is_table: bool
    position: int
    words: tuple[Word, ...]


def readable_pages(path: Path, tell: Callable[[str], None] | None) -> tuple[Source, str]:
    """The source, and comments that name any pages of a scan that cannot be read."""
    try:
        return read_source(path, report=tell), ""
    except Exception as error:
        if isinstance(error, MemoryError) or (count := _page_count(path)) < 2:
            raise
        read, comments = [], []
        for number in range(1, count + 1):
            try:
                read.append(read_source(path, Selection(pages=[number]), tell))
            except Exception as cause:
                comments.append(_comment(f"page {number}", cause))
            if len(comments) > min(_MOST_LEFT_OUT, count - 1):
                raise
    return replace(read[0], pages=tuple(it.pages[0] for it in read)), "".join(comments)


def _page_count(path: Path) -> int:
    """Other formats are read as a whole."""
    from geodoc.scan import images, pdf

    if (kind := identify(path)) == "pdf":
        with pdf.opened(path) as document:
            return len(document)
    return images.count_frames(path) if kind == "image" else 1


def checked_draft(source: Source, case_path: Path, comments: str = "") -> tuple[str, Audit]:
    """The text of the case that is to stand at `case_path`, and its audit.

    What cannot be drafted, loaded or audited is left out, and named in a comment at the end.
    """
    parts = list(_parts_of(source))

    def attempt(some: Source, more: str = "") -> tuple[str, Audit]:
        text = draft_case([some], case_path.parent).text + comments + more
        return text, audit_case(load_case(case_path, content=text.encode()))

    def faulty(suspects: Sequence[_Part], error: Exception) -> Iterator[tuple[_Part, Exception]]:
        """Halves the parts that fail together, until those are left that fail alone."""
        if len(suspects) == 1:
            yield suspects[0], error
            return
        for half in (suspects[: len(suspects) // 2], suspects[len(suspects) // 2 :]):
            try:
                attempt(_with_only(half, source, parts))
            except Exception as again:
                yield from faulty(half, again)

    try:
        return attempt(source)
    except MemoryError:
        raise
    except Exception as error:
        left_out: dict[_Part, Exception] = {}
        for part, cause in faulty(parts, error) if parts else ():
            left_out[part] = cause
            if len(left_out) > _MOST_LEFT_OUT:
                raise
        if not left_out:
            raise
    rest = _with_only([part for part in parts if part not in left_out], source, parts)
    return attempt(rest, "".join(_comment(_named(it), cause) for it, cause in left_out.items()))


def left_out_of(case_text: str) -> list[str]:
    """What `checked_draft` has left out of a case, and why."""
    return [line[2:] for line in case_text.splitlines() if line.startswith(_LEFT_OUT)]


def _parts_of(source: Source) -> Iterator[_Part]:
    for page in source.pages:
        yield from (_Part(page.number, False, at, line) for at, line in enumerate(page.lines))
        yield from (_Part(page.number, True, at, it.cells) for at, it in enumerate(page.tables))


def _with_only(kept: Sequence[_Part], source: Source, parts: Sequence[_Part]) -> Source:
    """The other parts become spaces in the text, so that lines and offsets stay as they are."""
    places = {part[:3] for part in kept}
    letters = list(source.text)
    for word in (word for part in parts if part[:3] not in places for word in part.words):
        for at in range(*word.span) if word.span else ():
            letters[at] = letters[at] if letters[at].isspace() else " "
    pages = (
        replace(
            page,
            lines=tuple(x for at, x in enumerate(page.lines) if (page.number, False, at) in places),
            tables=tuple(
                x for at, x in enumerate(page.tables) if (page.number, True, at) in places
            ),
        )
        for page in source.pages
    )
    return replace(source, pages=tuple(pages), text="".join(letters))


def _named(part: _Part) -> str:
    line = next((word.line for word in part.words if word.line), None)
    place = f"line {line}" if line else f"page {part.page}"
    return f"a table on {place}" if part.is_table else f"some text on {place}"


def _comment(what: str, error: Exception) -> str:
    why = error.faults[0].message if isinstance(error, InputError) else ascii(error)
    why = "".join(it if it.isprintable() else " " for it in why)
    return f"{_LEFT_OUT}{what}, which geodoc failed on ({why})\n"
