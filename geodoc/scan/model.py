"""What every reader returns: pages of words and tables, each with its place in the source."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from itertools import pairwise
from pathlib import Path
from typing import Literal, NamedTuple

from geodoc.box import Box as Box
from geodoc.box import enclose as enclose

Format = Literal["text", "hocr", "alto", "page", "pdf", "image"]
MAX_READINGS = 12
LEAST_SUPPORT = 0.001


class Span(NamedTuple):
    """Character offsets in `Source.text`; the end is excluded."""

    start: int
    end: int


class Reading(NamedTuple):
    """Another text that a word may be.

    `support` is how likely the image makes it, as a share of the likelihood of the word's own text:
    1 if the two cannot be told apart, and near 0 if the word is clear.
    """

    text: str
    support: float


@dataclass(frozen=True)
class Word:
    """A word, or the content of a table cell, as the source has it."""

    text: str
    box: Box | None = None
    confidence: float | None = None  # from 0 to 1
    line: int | None = None  # text sources only, counted from 1
    span: Span | None = None  # text sources only
    doubt: str | None = None
    readings: tuple[Reading, ...] = ()  # the other readings, likeliest first

    def doubted(self, reason: str | None) -> "Word":
        """The word with one more reason to doubt it."""
        if not reason or reason in (self.doubt or ""):
            return self
        return replace(self, doubt=f"{self.doubt or ''} {reason}".strip())


Line = tuple[Word, ...]
Row = tuple[Word, ...]
BLANK = Word("")


def join(words: Iterable[Word], gap: str = " ") -> Word:
    """Several words as one, which is as doubtful as the worst of them."""
    parts = [word for word in words if word.text]
    if len(parts) < 2:
        return parts[0] if parts else BLANK
    boxes = [word.box for word in parts if word.box]
    spans = [word.span for word in parts if word.span]
    texts = [word.text for word in parts]
    readings = (
        Reading(gap.join([*texts[:at], text, *texts[at + 1 :]]), support)
        for at, word in enumerate(parts)
        for text, support in word.readings
    )
    doubts = [word.doubt for word in parts]
    if any(_would_merge(*pair) for pair in pairwise(parts)):
        doubts.append("Its figures stand apart, and may be several numbers.")
    return Word(
        gap.join(texts),
        enclose(boxes) if boxes else None,
        min((word.confidence for word in parts if word.confidence is not None), default=None),
        parts[0].line,
        Span(spans[0].start, spans[-1].end) if spans else None,
        " ".join(dict.fromkeys(filter(None, doubts))) or None,
        likeliest(readings),
    )


def _would_merge(first: Word, second: Word) -> bool:
    """Whether two words would pass for thousands, though one does not follow the other closely."""
    if not first.box or not second.box or not first.text[-1].isdecimal():
        return False
    gap, height = second.box.left - first.box.right, max(first.box.height, second.box.height)
    is_next = -0.1 * height < gap < 1.2 * height and abs(second.box.y - first.box.y) < 0.25 * height
    return not is_next and bool(re.match(r"\d{3}", second.text))


def likeliest(readings: Iterable[Reading]) -> tuple[Reading, ...]:
    """The readings that are worth keeping, each text once, likeliest first."""
    best: dict[str, Reading] = {}
    for reading in sorted(readings, key=lambda reading: -reading.support):
        if reading.support >= LEAST_SUPPORT:
            best.setdefault(reading.text, reading)
    return tuple(best.values())[:MAX_READINGS]


@dataclass(frozen=True)
class Table:
    """Cells in rows of equal length. An empty cell has no text."""

    rows: tuple[Row, ...]
    header: tuple[Row, ...] = ()
    caption: str = ""

    @property
    def cells(self) -> tuple[Word, ...]:
        """The cells that have text, the header's too, row by row."""
        return tuple(cell for row in (*self.header, *self.rows) for cell in row if cell.text)


@dataclass(frozen=True)
class Page:
    """A page's tables, and in `lines` every word that is in none of them."""

    number: int  # counted from 1 in its file
    lines: tuple[Line, ...]
    tables: tuple[Table, ...] = ()
    size: tuple[float, float] | None = None  # width and height
    unit: Literal["pixel", "point"] | None = None
    image: Path | None = None  # the file that shows the page, where there is one

    @property
    def words(self) -> tuple[Word, ...]:
        """The words outside the tables, in reading order."""
        return tuple(word for line in self.lines for word in line)


@dataclass(frozen=True)
class Source:
    """A file that has been read."""

    path: Path
    format: Format
    pages: tuple[Page, ...]
    text: str = ""  # text sources only: `geodoc.files.decode(...).text`, line ends untouched
    metadata: Mapping[str, str] = field(default_factory=dict)  # a PDF's title and author
