"""What Tesseract cannot read in running text, though the ink shows it: ± and raised digits."""

from collections.abc import Mapping
from dataclasses import replace

from geodoc.scan.model import Box, Word
from geodoc.scan.ocr.shapes import Shape

RAISED_AFTER = "Something is raised after the digits: it may be a power or a footnote mark."


def compare_with_ink(lines: list[list[Word]], readings: Mapping[Shape, Word]) -> None:
    """Mark the words of `lines` that the ink contradicts. `readings` are of the single shapes."""

    def mark(box: Box, doubt: str) -> None:
        for line in lines:
            for at, word in enumerate(line):
                if word.box and word.box.holds(box):
                    line[at] = replace(word, doubt=f"{word.doubt or ''} {doubt}".strip())

    digits = [shape for shape, word in readings.items() if any(map(str.isdigit, word.text))]
    for shape in readings:
        for number in digits if shape.sign == "±" else ():
            if _follows(shape.box, number.box):
                mark(number.box, "The sign before it looks like ±.")
    for shape in digits:
        box = shape.box
        raised = [it.box for it in digits if _follows(box, it.box) and _is_raised(box, it.box)]
        if raised or (len(shape.glyphs) > 1 and _is_raised(*shape.glyphs[-2:])):
            mark(box, RAISED_AFTER)


def _follows(box: Box, other: Box) -> bool:
    # A sign may stand between a number and its exponent.
    is_level = other.top < box.bottom and box.top < other.bottom
    return is_level and -2 < other.left - box.right < 1.3 * max(box.height, other.height)


def _is_raised(box: Box, other: Box) -> bool:
    """Unlike a degree's ring, a raised digit reaches above the digits."""
    return other.top < box.top - 0.1 * box.height and other.bottom < box.bottom - 0.3 * box.height
