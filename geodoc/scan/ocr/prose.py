"""The words outside the tables. Tesseract reads the lines, and the network their numbers again."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from geodoc.scan.cells import SIGNS, looks_numeric
from geodoc.scan.model import Line, Word
from geodoc.scan.ocr import tesseract
from geodoc.scan.ocr.ink import TRACE, to_image
from geodoc.scan.ocr.reader import Reader
from geodoc.scan.ocr.shapes import Print, Shape

SURE = 0.9
# What Tesseract makes of a sign that stands apart.
_LIKE_A_SIGN = SIGNS + "~_"


def read_prose(reader: Reader, tabled: Sequence[Shape], language: str) -> list[Line]:
    """The lines of the page without the shapes that are in tables."""
    page = reader.page
    taken = {blot for shape in tabled for blot in shape.blots}
    rest = [shape for shape in page.shapes if shape.blots[0] not in taken]
    # Only the print is shown, as Tesseract spends much time on borders and dirt.
    darkness = np.zeros_like(page.darkness)
    for shape in rest:
        left, top, right, bottom = (max(0, int(it)) for it in shape.box.widened(page.height / 2))
        darkness[top:bottom, left:right] = page.sheet.darkness[top:bottom, left:right]
    for shape in tabled:
        left, top, right, bottom = (max(0, int(it)) for it in shape.box.widened(2))
        darkness[top:bottom, left:right] = 0
    darkness[darkness < TRACE] = 0
    if tabled and not rest:
        return []
    lines = [list(line) for line in tesseract.read_page(to_image(darkness), language)]
    _add_lone_numbers(lines, rest, reader)
    numbers = {
        (row, at): shape
        for row, line in enumerate(lines)
        for at, word in enumerate(line)
        if looks_numeric(word.text) and (shape := _ink_of(line, at, page)).blots
    }
    words = reader.columns([[shape] for shape in numbers.values()])
    for (row, at), shape in reversed(numbers.items()):
        line = lines[row]
        line[at] = _better(line[at], words[shape])
        before = line[at - 1].box if at else None
        if before and shape.box.left < before.x and line[at].text[0] in SIGNS:
            line[at - 1] = Word("")  # the sign is now part of the number
    return [tuple(word for word in line if word.text) for line in lines]


def _add_lone_numbers(lines: list[list[Word]], shapes: Sequence[Shape], reader: Reader) -> None:
    """Tesseract's layout analysis passes over numbers that stand alone."""
    boxes = [word.box for line in lines for word in line if word.box]
    for shape in shapes:
        if shape.is_prose or any(box.holds(shape.box) or shape.box.holds(box) for box in boxes):
            continue
        word = reader.word(shape)
        if looks_numeric(word.text) and (word.confidence or 0) > SURE:
            above = [at for at, it in enumerate(lines) if it[0].box and it[0].box.y < shape.box.y]
            lines.insert(above[-1] + 1 if above else 0, [word])


def _ink_of(line: Sequence[Word], at: int, page: Print) -> Shape:
    """A number's blots, with those of a sign that Tesseract has kept apart or passed over."""
    box = line[at].box
    assert box is not None
    before = [it for it in line[max(at - 2, 0) : at] if it.box]
    if before and not before[-1].text.strip(_LIKE_A_SIGN):
        before.pop()
    start = max([box.left - 1.8 * page.height, *(it.box.right for it in before if it.box)])
    is_sum = bool(before) and before[-1].text[-1].isdigit()
    return page.within(box._replace(left=box.left if is_sum else min(start, box.left)))


def _better(first: Word, second: Word) -> Word:
    """The network's reading, with the punctuation that follows in Tesseract's."""
    digits, others = (re.sub(r"\D", "", word.text) for word in (first, second))
    if not looks_numeric(second.text) or re.search(r"[^\W\d]", first.text + second.text):
        doubt = f"Also read as {second.text}." if digits != others else None
        return replace(first, doubt=doubt)
    doubts = [second.doubt, f"Also read as {first.text}." if digits != others else None]
    ending = first.text[len(first.text.rstrip(".,;:")) :]
    return replace(
        second,
        text=second.text.rstrip(".,;:") + ending,
        doubt=" ".join(filter(None, doubts)) or None,
        readings=tuple(it._replace(text=it.text + ending) for it in second.readings),
    )
