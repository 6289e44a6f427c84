"""The words of a PDF's text layer, read in the direction in which they run."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from ctypes import c_double
from dataclasses import replace
from typing import NamedTuple

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from geodoc.scan.model import Box, Line, Word, enclose
from geodoc.scan.overprint import coincide, without_overprint
from geodoc.scan.pieces import ATTACHED, typeset

# In parts of the size of the type on the line.
SMALLEST, SMALLER, RAISED, LOWERED = 0.45, 0.9, 0.2, 0.08


class _Letter(NamedTuple):
    text: str
    box: Box
    baseline: float
    size: float
    space: str  # the white space before it
    level: int = 0  # 1 if it is raised, -1 if lowered


class Run(NamedTuple):
    """The text of one direction. Its boxes are on the page as turned to make it upright."""

    lines: list[Line]
    size: tuple[float, float]  # of the turned page
    turns: int  # clockwise quarter turns from there to the page as shown

    def shown(self, word: Word) -> Word:
        """The word with its box on the page as it is shown."""
        return replace(word, box=_turned(word.box, self.size, self.turns)) if word.box else word


def read_runs(page: pdfium.PdfPage) -> list[Run]:
    """The page's text by direction, with the commonest first."""
    layer, rotation = page.get_textpage(), page.get_rotation()
    directions = Counter(
        _type_of(layer, index)[0]
        for index in range(layer.count_chars())
        if not _character(layer, index).isspace()
    )
    runs = []
    try:
        for turns, _ in directions.most_common():
            # PDFium orders the text and finds its lines on the page as it is turned.
            page.set_rotation(90 * turns)
            lines = without_overprint(_lines(_levelled(_once(_letters(page, turns)))))
            runs.append(Run(lines, page.get_size(), (rotation // 90 - turns) % 4))
    finally:
        page.set_rotation(rotation)
    return runs


def _character(layer: pdfium.PdfTextPage, index: int) -> str:
    code = raw.FPDFText_GetUnicode(layer, index)
    # PDFium reports a hyphen at the end of a line as a control character.
    return "-" if code in (2, 0xAD, 0xFFFE) else chr(code) if 8 < code < 0x110000 else "\ufffd"


def _type_of(layer: pdfium.PdfTextPage, index: int) -> tuple[int, float]:
    """The clockwise quarter turns that make a character upright, and its size."""
    matrix = raw.FS_MATRIX()
    raw.FPDFText_GetMatrix(layer, index, matrix)
    size = raw.FPDFText_GetFontSize(layer, index)
    across, up = matrix.a * size, matrix.b * size
    if not 0 < (length := math.hypot(across, up)) < math.inf:
        return 0, 0.0
    height = abs(across * matrix.d - up * matrix.c) * abs(size) / length
    return round(math.atan2(up, across) / (math.pi / 2)) % 4, height


def _letters(page: pdfium.PdfPage, turns: int) -> Iterator[_Letter]:
    layer, frame = page.get_textpage(), page.get_bbox()

    def upright(left: float, bottom: float, right: float, top: float) -> Box:
        # In user space, y runs upwards.
        box = Box(left - frame[0], frame[3] - top, right - frame[0], frame[3] - bottom)
        return _turned(box, (frame[2] - frame[0], frame[3] - frame[1]), turns)

    space, x, y = "", c_double(), c_double()
    for index in range(layer.count_chars()):
        if (text := _character(layer, index)).isspace():
            space += text
            continue
        direction, size = _type_of(layer, index)
        if direction != turns:
            space = "\n"
            continue
        raw.FPDFText_GetCharOrigin(layer, index, x, y)
        baseline = upright(x.value, y.value, x.value, y.value).top
        yield _Letter(text, upright(*layer.get_charbox(index)), baseline, size, space)
        # PDFium leaves out the end of a line after a hyphen, which may be a minus.
        space = "\n" if raw.FPDFText_IsHyphen(layer, index) == 1 else ""


def _once(letters: Iterator[_Letter]) -> Iterator[_Letter]:
    """Leave out a letter that is at once drawn again in its place, as for false bold type."""
    last = None
    for letter in letters:
        if not last or last.text != letter.text or not coincide(last.box, letter.box):
            yield (last := letter)


def _turned(box: Box, size: tuple[float, float], turns: int) -> Box:
    width, height = size
    for _ in range(turns):
        box = Box(height - box.bottom, box.left, height - box.top, box.right)
        width, height = height, width
    return box


def _levelled(letters: Iterator[_Letter]) -> Iterator[_Letter]:
    """Mark the smaller letters that hang on a word above or below its line."""
    base = last = None
    for letter in letters:
        if base and last and base.size:
            rise = (base.baseline - letter.baseline) / base.size
            gap = (letter.box.left - last.box.right) / base.size
            is_attached = -1 < gap < ATTACHED or (0 <= gap < 1 and not letter.space)
            is_off_line = RAISED < rise < 0.8 or LOWERED < -rise < 0.5
            # The text beside an initial is smaller still, and an operator bears no script.
            is_small = SMALLEST < letter.size / base.size < SMALLER
            is_borne = base.text.isalnum() or base.text in ")].,/⁄°′″'"
            if is_small and is_borne and is_attached and is_off_line:
                letter = letter._replace(level=1 if rise > 0 else -1, space="")
            elif last.level and abs(rise) < LOWERED and "\n" in letter.space:
                # PDFium may take the step back to the line for a new line.
                letter = letter._replace(space=" " * (gap > 0.2))
        base, last = base if letter.level else letter, letter
        yield letter


def _lines(letters: Iterator[_Letter]) -> list[Line]:
    lines: list[list[list[_Letter]]] = []
    for letter in letters:
        if not lines or "\n" in letter.space:
            lines.append([[letter]])
        elif letter.space or (not letter.level and _stands_apart(lines[-1][-1][-1], letter)):
            lines[-1].append([letter])
        else:
            lines[-1][-1].append(letter)
    return [tuple(map(_word, line)) for line in lines]


def _stands_apart(before: _Letter, letter: _Letter) -> bool:
    last, box = before.box, letter.box
    if before.level:
        # The step back to the line is no gap.
        return box.left - last.right > ATTACHED * letter.size or box.right < last.left
    size = max(box.height, box.width, last.height, last.width)
    if box.x < last.left and (before.text.isdigit() or box.right < last.left - size):
        return True  # it goes back, to print a word again
    return box.left - last.right > size or abs(box.y - last.y) > 1.2 * size + box.height


def _word(letters: Sequence[_Letter]) -> Word:
    text = typeset((letter.text, letter.level) for letter in letters)
    # PDFium gives a character beyond the first plane as two surrogates.
    text = text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    return Word(text, enclose(letter.box for letter in letters))
