"""Words from the pieces of text in an OCR file or a PDF.

A reader gives its text as pieces, with spaces and line ends among them. `placed` finds boxes for
those that have none, and `lines_of` makes the words. So all formats treat alike what is raised or
lowered, what touches, and what is there twice.
"""

import math
import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import accumulate, groupby, pairwise
from typing import NamedTuple

from geodoc.notation.digits import SET_FRACTION
from geodoc.scan.markup import RAISED_MARKS
from geodoc.scan.model import Box, Line, Reading, Word, join, likeliest
from geodoc.scan.overprint import without_overprint

ATTACHED = 0.35  # the widest gap inside a word, in parts of its height
UNWEIGHED = 0.1  # the support for another reading that a file gives without a confidence
_SCRIPTS = {
    1: str.maketrans("0123456789+-−–", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁻"),
    -1: str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉"),
}
_FRACTION = re.compile("(?<=[0-9])([⁰¹²³⁴-⁹]+)[/⁄]?([₀-₉]+)")
_OFF_LINE = "It is set above or below the line: it may be a footnote mark, a power or an index."


class Piece(NamedTuple):
    """Some text in one style."""

    word: Word
    level: int = 0  # 1 if it is raised, -1 if lowered


SPACE, LINE_END = Piece(Word(" ")), Piece(Word("\n"))


def text_of(pieces: Iterable[Piece]) -> str:
    return "".join(piece.word.text for piece in pieces)


def cut(word: Word, level: int = 0) -> list[Piece]:
    """A text as its words and spaces. Each gets its share of the box, and of the readings."""
    texts = re.findall(r"\n|[^\S\n]+|\S+", word.text.replace("\xad", "-").replace("\t", "    "))
    if texts == [word.text]:
        return [Piece(word, level)]
    count = len(word.text.split())
    others = [
        (iter(it.split()), support) for it, support in word.readings if len(it.split()) == count
    ]
    pieces = []
    for text in texts:
        rivals = [Reading(next(words), support) for words, support in others if text.strip()]
        readings = tuple(rival for rival in rivals if rival.text != text)
        pieces.append(Piece(replace(word, text=text, box=None, readings=readings), level))
    return placed(pieces, word.box)


def with_choices(word: Word, choices: Sequence[Sequence[tuple[str, float | None]]]) -> Word:
    """The word with the readings that come of other choices, with confidences, for each letter."""
    readings = list(word.readings)
    for at, (letter, rivals) in enumerate(zip(word.text, choices, strict=False)):
        own = dict(rivals).get(letter) or 1
        readings += (
            Reading(word.text[:at] + rival + word.text[at + 1 :], support_of(confidence, own))
            for rival, confidence in rivals
            if rival != letter
        )
    return replace(word, readings=likeliest(readings)) if len(choices) == len(word.text) else word


def support_of(confidence: float | None, main: float | None) -> float:
    """The support for another reading, from its confidence and that of the main reading."""
    return min(confidence / main, 1) if confidence is not None and main else UNWEIGHED


def boxless(pieces: Iterable[Piece]) -> list[Piece]:
    """The pieces of one word without their own boxes, which are often far off."""
    return [Piece(replace(word, box=None), level) for word, level in pieces]


def placed(pieces: list[Piece], box: Box | None) -> list[Piece]:
    """The pieces, with a share of `box` for each that has no box, by its count of characters."""
    if not box or all(piece.word.box or piece.word.text.isspace() for piece in pieces):
        return pieces
    lines = _split_lines(pieces)
    if len(lines) > 1 and any(piece.word.box for piece in pieces):
        return pieces  # nothing says where a loose line stands among the others
    step = box.height / len(lines)
    for number, line in enumerate(lines):
        top = box.top + number * step
        _place_line(line, Box(box.left, top, box.right, top + step))
    first = next(at for at, piece in enumerate(pieces) if not piece.word.text.isspace())
    last = next(at for at in range(len(pieces), 0, -1) if not pieces[at - 1].word.text.isspace())
    inner = [piece for line in lines for piece in (LINE_END, *line)][1:]
    return [*pieces[:first], *inner, *pieces[last:]]


def _split_lines(pieces: Iterable[Piece]) -> list[list[Piece]]:
    """The lines that have text, without the spaces at their ends."""
    lines = []
    for _, run in groupby(pieces, key=lambda piece: piece.word.text == "\n"):
        line = list(run)
        if filled := [at for at, piece in enumerate(line) if piece.word.text.strip()]:
            lines.append(line[filled[0] : filled[-1] + 1])
    return lines


def _place_line(line: list[Piece], box: Box) -> None:
    """Each run of pieces without boxes fills the room between its neighbours."""
    start, left = 0, box.left
    edge = box._replace(left=box.right)
    for end, after in enumerate([*(piece.word.box for piece in line), edge]):
        if not after:
            continue
        offsets = list(accumulate((len(piece.word.text) for piece in line[start:end]), initial=0))
        edges = [left + (after.left - left) * offset / max(offsets[-1], 1) for offset in offsets]
        for at, (low, high) in enumerate(pairwise(edges), start):
            word, level = line[at]
            if low < high and word.text.strip():
                line[at] = Piece(replace(word, box=box._replace(left=low, right=high)), level)
        start, left = end + 1, after.right


def lines_of(pieces: Iterable[Piece]) -> list[Line]:
    """The words that the pieces make, line by line."""
    return without_overprint([tuple(map(_word, _runs(line))) for line in _split_lines(pieces)])


def _runs(line: Sequence[Piece]) -> list[list[Piece]]:
    """The pieces of each word. Boxes may part what has no space, and attach a raised digit."""
    runs: list[list[Piece]] = []
    goes_on = False
    for word, level in line:
        if not word.text.strip():
            goes_on = False
            continue
        last = runs[-1][-1] if runs else SPACE
        if (before := last.word.box) and word.box:
            height = max(it.word.box.height for it in [*runs[-1][-3:], Piece(word)] if it.word.box)
            gap = word.box.left - before.right if word.box.x > before.x else math.inf
            goes_on = goes_on and gap < 2 * ATTACHED * height
            if gap < ATTACHED * height and last.word.text[-1].isdecimal() and not last.level:
                level = level or int(_stands_high(word, before))
                goes_on = goes_on or bool(level)
        elif level and not last.level and last.word.text[-1].isdecimal():
            goes_on = True
        if not goes_on:
            runs.append([])
        runs[-1].append(Piece(word, level))
        goes_on = True
    return runs


def _stands_high(word: Word, before: Box) -> bool:
    """Whether the box alone shows that a short number is raised."""
    box, height = word.box or before, before.height
    is_high = before.top - height < box.top and box.bottom < before.bottom - 0.35 * height
    is_small = 0.4 * height < box.height < 0.8 * height
    return is_high and is_small and bool(re.fullmatch(r"[-−–]?[0-9]{1,2}", word.text))


def _word(run: Sequence[Piece]) -> Word:
    word = join((piece.word for piece in run), "")
    if not any(piece.level for piece in run):
        return word
    text = typeset((piece.word.text, piece.level) for piece in run)
    if run[0].level and not re.fullmatch(SET_FRACTION, text):
        # With nothing to hang on, raised digits would be no number at all.
        text = " ".join(text_of(part) for _, part in groupby(run, key=lambda piece: piece.level))
        word = word.doubted(_OFF_LINE)
    return replace(word, text=text, readings=())


def typeset(parts: Iterable[tuple[str, int]]) -> str:
    """One word from texts and their levels.

    >>> typeset([("10", 0), ("-5", 1)]), typeset([("3", 0), ("1", 1), ("2", -1)])
    ('10⁻⁵', '3 1/2')
    """
    text = ""
    for level, run in groupby(parts, key=lambda part: part[1]):
        part = "".join(letters for letters, _ in run)
        if level > 0 and part in RAISED_MARKS and re.search("[0-9]$", text):
            text += RAISED_MARKS[part]
        else:
            text += part.translate(_SCRIPTS[level]) if level else part
    return _FRACTION.sub(lambda it: unicodedata.normalize("NFKC", f" {it[1]}/{it[2]}"), text)
