"""Reading shapes: one by one at first, and then as the cells of a column."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

import numpy as np

from geodoc.scan.model import BLANK, Reading, Word, join, likeliest
from geodoc.scan.ocr import recogniser
from geodoc.scan.ocr.figures import (
    LEAST_SUPPORT,
    MINUS,
    Candidate,
    candidates,
    digit_shares,
    pooled,
)
from geodoc.scan.ocr.fractions import fraction_start, read_fraction
from geodoc.scan.ocr.likeness import glyphs_of, weigh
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
        self.look(shape for column in columns for shape in column)
        mixed = {it: parts for column in columns for it in column if (parts := self._mixed(it))}
        wholes = [[mixed[it][0] if it in mixed else it for it in column] for column in columns]
        words = self._plain_numbers([[it for it in column if it.blots] for column in wholes])
        for shape, (whole, fraction) in mixed.items():
            words[shape] = _with_fraction(words.pop(whole, BLANK), fraction)
        return words

    def _mixed(self, shape: Shape) -> tuple[Shape, Word] | None:
        """The whole part and the fraction, if the shape ends in one that was not read as such."""
        word = self.text(shape)
        is_sure = (word.confidence or 0) > SURE and not re.search("[%/]", word.text)
        if re.search(r"[^\W\d]{3}", word.text) or (is_sure and word.text[-1:] in "½¼¾"):
            return None
        start = fraction_start(shape, word.text, self.page.height)
        fraction = None if start is None else read_fraction(Shape(shape.blots[start:]), self.page)
        if not fraction or (is_sure and fraction.doubt):
            return None
        return Shape(shape.blots[:start]), fraction

    def _plain_numbers(self, columns: Sequence[Sequence[Shape]]) -> dict[Shape, Word]:
        self.look(shape for column in columns for shape in column)
        words = {shape: self.word(shape) for column in columns for shape in column}
        numeric = [it for column in columns for it in self._figures_among(column, words)]
        found = {
            shape: it
            for shape, it in self._closely(numeric).items()
            if next(iter(digit_shares(it)))
        }
        read = {shape: digit_shares(options) for shape, options in found.items()}
        best = {it: _best(found[it], next(iter(read[it]))) for it in found}
        glyphs = (glyphs_of(shape, best[shape].places, self.page) for shape in found)
        shares = dict(zip(found, weigh(list(zip(read.values(), glyphs, strict=True))), strict=True))
        figures: dict[Shape, Figure] = {}
        for shape in found:
            figure = figure_of(best[shape], self.text(shape).text, shape, self.page)
            figure.digits = next(it for it in shares[shape] if len(it) == len(figure.digits))
            if not figure.marks[0] and fraction_start(shape, "", self.page.height) is not None:
                figure.doubts.append("It may end in a fraction.")
            figures[shape] = figure
        for column in columns:
            agree_on_marks([figures[shape] for shape in column if shape in figures])
        point = point_of(list(figures.values()))
        for shape, figure in figures.items():
            words[shape] = _word(figure, point, found[shape], shares[shape], words[shape])
        return words

    def _closely(self, shapes: Sequence[Shape]) -> dict[Shape, list[Candidate]]:
        """What each shape may be, after further looks at those that are unclear."""
        unclear = [shape for shape in shapes if self._clarity(shape) < CLEAR]
        for look in FURTHER_LOOKS:
            self.look(unclear, look, "reading unclear cells again")
        found = {shape: self.numbers(shape) for shape in shapes}
        looks = (FIRST_LOOK, *FURTHER_LOOKS)
        for shape in unclear:
            seen = (it for look in looks for it in self.numbers(shape, look))
            found[shape] = pooled(
                [it._replace(probability=it.probability / len(looks)) for it in seen]
            )
        return found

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


def _best(found: Sequence[Candidate], digits: str) -> Candidate:
    return next(it for it in found if it.digits == digits)


def _with_fraction(whole: Word, fraction: Word) -> Word:
    def close(text: str) -> str:
        """A fraction that needs a space before it brings its own."""
        return re.sub(r" (?=[^\d ]$)| (?= )", "", text).strip()

    word = join([whole, fraction])
    readings = tuple(it._replace(text=close(it.text)) for it in word.readings)
    return replace(word, text=close(word.text), readings=readings)


def _word(
    figure: Figure, point: str, found: Sequence[Candidate], shares: dict[str, float], first: Word
) -> Word:
    text, share = figure.text(point), shares[figure.digits]
    others = [Reading(figure.text(point, marks=marks), 0.3) for marks in figure.others]
    for digits, other in shares.items():
        if digits and digits != figure.digits and other >= LEAST_SUPPORT * share:
            read = next((it.text.replace(".", point) for it in found if it.digits == digits), "")
            same = len(digits) == len(figure.digits)
            others.append(
                Reading(figure.text(point, digits) if same else read, min(other / share, 1))
            )
    doubts = list(figure.doubts)
    rival = next((it for it in shares if it != figure.digits), "")
    if share < SURE:
        doubts.append(f"The digits may also be {rival}." if rival else "It may be no number.")
    elif sum(it.probability for it in found) < 0.3:
        doubts.append(f"It was also read as {first.text}.")
    readings = likeliest(it for it in others if it.text != text)
    return Word(text, first.box, share, doubt=" ".join(doubts) or None, readings=readings)
