"""Reading shapes: one by one at first, and then as the cells of a column."""

import re
from collections.abc import Callable, Iterable, Sequence

import numpy as np

from geodoc.scan.model import Reading, Word, likeliest
from geodoc.scan.ocr import recogniser
from geodoc.scan.ocr.figures import (
    LEAST_SUPPORT,
    MINUS,
    Candidate,
    candidates,
    digit_shares,
    pooled,
)
from geodoc.scan.ocr.marks import Figure, agree_on_marks, figure_of, point_of
from geodoc.scan.ocr.recogniser import Look, Slices
from geodoc.scan.ocr.shapes import BORDER, Print, Shape

FIRST_LOOK = Look()
FURTHER_LOOKS = (Look(26, 1.35, 0.8), Look(38, 1.0, 1.3))
CLEAR = 0.99  # a reading that is less likely gets further looks
SURE = 0.85  # one that is less likely after them is doubted
_REPORT_EVERY = 150


class Reader:
    """The network's readings of a page's shapes. None is computed twice."""

    def __init__(self, page: Print, report: Callable[[str], None]) -> None:
        self.page, self.report = page, report
        self._slices: dict[tuple[Shape, Look], Slices] = {}
        self._found: dict[tuple[Shape, Look], list[Candidate]] = {}

    def look(self, shapes: Iterable[Shape], look: Look = FIRST_LOOK, step: str = "") -> None:
        new = [it for it in dict.fromkeys(shapes) if (it, look) not in self._slices]
        pictures = [(self.page.picture(shape), self.page.height_of(shape)) for shape in new]
        for done, (at, slices) in enumerate(recogniser.read(pictures, look)):
            self._slices[new[at], look] = slices
            if step and done % _REPORT_EVERY == 0 and (done or look == FIRST_LOOK):
                self.report(f"{step} {done}/{len(new)}")

    def numbers(self, shape: Shape, look: Look = FIRST_LOOK) -> list[Candidate]:
        if (shape, look) not in self._found:
            slices, height = self._slices[shape, look], self.page.height
            places = slices.places + shape.box.left - BORDER
            tall = np.zeros(len(places), bool)
            for box in (blot.box for blot in shape.blots if blot.box.height > 0.3 * height):
                tall |= abs(places - box.x) < box.width / 2 + 0.4 * height
            self._found[shape, look] = candidates(slices, tall)
        return self._found[shape, look]

    def text(self, shape: Shape) -> Word:
        """The likeliest text, be it a number or not."""
        text, confidence = self._slices[shape, FIRST_LOOK].likeliest()
        return Word(re.sub(r"^(\+? ?)[-–—](?= ?\d)", rf"\1{MINUS}", text), shape.box, confidence)

    def word(self, shape: Shape) -> Word:
        """The text, with letters that look like figures taken for figures."""
        word = self.text(shape)
        if shape.box.height < min(0.36 * self.page.height, shape.box.width / 2):
            return Word("—", shape.box, 1.0)
        may_be_dollar = word.text in ("S", "s", "5") and shape.box.height > 1.15 * self.page.height
        if may_be_dollar and any(it.text == "$" for it in self.numbers(shape)):
            return Word("$", shape.box, word.confidence)
        if " " not in word.text and not re.search(r"[^\W\d_oOIl]", word.text):
            best = self.numbers(shape)[0]
            return Word(best.text or word.text, shape.box, word.confidence)
        return word

    def columns(self, columns: Sequence[Sequence[Shape]]) -> dict[Shape, Word]:
        """The cells of a table's columns of numbers."""
        shapes = [shape for column in columns for shape in column]
        self.look(shapes)
        words = {shape: self.word(shape) for shape in shapes}
        numeric = [it for column in columns for it in self._figures_among(column, words)]
        unclear = [it for it in numeric if self._clarity(it) < CLEAR]
        for look in FURTHER_LOOKS:
            self.look(unclear, look, "reading unclear cells again")
        found = {shape: self.numbers(shape) for shape in numeric}
        for shape in unclear:
            looks = [self.numbers(shape, look) for look in (FIRST_LOOK, *FURTHER_LOOKS)]
            found[shape] = pooled(
                [it._replace(probability=it.probability / len(looks)) for x in looks for it in x]
            )
        figures: dict[Shape, Figure] = {}
        shares = {shape: digit_shares(it) for shape, it in found.items()}
        for shape, options in found.items():
            if digits := next(iter(shares[shape])):
                best = next(it for it in options if it.digits == digits)
                figures[shape] = figure_of(best, self.text(shape).text, shape, self.page)
        for column in columns:
            agree_on_marks([figures[shape] for shape in column if shape in figures])
        point = point_of(list(figures.values()))
        for shape, figure in figures.items():
            words[shape] = _word(figure, point, found[shape], shares[shape], words[shape])
        return words

    def _clarity(self, shape: Shape) -> float:
        found = self.numbers(shape)
        return sum(it.probability for it in found if it.digits == found[0].digits)

    def _figures_among(self, column: Sequence[Shape], words: dict[Shape, Word]) -> list[Shape]:
        """The cells that are read as bare numbers. A unit or a word is left as it is."""
        mass = {it: sum(found.probability for found in self.numbers(it)) for it in column}
        is_bare = sum(share > 0.5 for share in mass.values()) > 0.7 * len(column)
        return [
            shape
            for shape, share in mass.items()
            if words[shape].text != "—"
            and share > (0.004 if is_bare and " " not in words[shape].text else 0.4)
        ]


def _word(
    figure: Figure, point: str, found: Sequence[Candidate], shares: dict[str, float], first: Word
) -> Word:
    text, share = figure.text(point), shares[figure.digits]
    others = [Reading(figure.text(point, marks=marks), 0.3) for marks in figure.others]
    for digits, other in shares.items():
        if digits and digits != figure.digits and other >= LEAST_SUPPORT * share:
            read = next((it.text.replace(".", point) for it in found if it.digits == digits), "")
            same = len(digits) == len(figure.digits)
            others.append(Reading(figure.text(point, digits) if same else read, other / share))
    doubts = list(figure.doubts)
    rival = next((it for it in shares if it != figure.digits), "")
    if share < SURE:
        doubts.append(f"The digits may also be {rival}." if rival else "It may be no number.")
    elif sum(it.probability for it in found) < 0.3:
        doubts.append(f"It was also read as {first.text}.")
    readings = likeliest(it for it in others if it.text != text)
    return Word(text, first.box, share, doubt=" ".join(doubts) or None, readings=readings)
