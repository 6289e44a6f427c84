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
    fitting,
    pooled,
)
from geodoc.scan.ocr.fractions import fraction_start, read_fraction
from geodoc.scan.ocr.likeness import Shares, glyphs_of, weigh
from geodoc.scan.ocr.marks import Figure, agree_on_marks, figure_of, point_of
from geodoc.scan.ocr.recogniser import Look, Slices
from geodoc.scan.ocr.shapes import BORDER, Print, Shape

FIRST_LOOK = Look(30, 17)
FURTHER_LOOKS = (Look(36, 24, 1.2), Look(24, 20, 0.8))
CLEAR = 0.95  # a reading that is less likely gets another look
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
        pictures = [self.page.line(shape) for shape in new]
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
            self._found[shape, look] = fitting(candidates(slices, tall), self.page.counts(shape))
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
        # Alone, a dollar sign is hardly ever read. As a sign it is read again with its number.
        is_tall = len(shape.blots) == 1 and shape.box.height > 1.08 * self.page.height
        if is_tall and (word.text == "S" or (word.confidence or 0) < 0.4):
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
        found, shares = self._closely(numeric)
        best = {it: _best(found[it], next(iter(digit_shares(found[it])))) for it in found}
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

    def _closely(
        self, shapes: Sequence[Shape]
    ) -> tuple[dict[Shape, list[Candidate]], dict[Shape, Shares]]:
        """What each number may be. Those that their likenesses leave unclear get further looks."""
        looks: dict[Shape, list[list[Candidate]]] = {shape: [] for shape in shapes}
        found, read, glyphs = {}, {}, {}
        unclear = list(shapes)
        for look in (FIRST_LOOK, *FURTHER_LOOKS):
            self.look(unclear, look, "reading unclear cells again")
            for shape in unclear:
                looks[shape].append(self.numbers(shape, look))
                seen, count = (it for each in looks[shape] for it in each), len(looks[shape])
                found[shape] = pooled(
                    [it._replace(probability=it.probability / count) for it in seen]
                )
                read[shape] = digit_shares(found[shape])
                places = _best(found[shape], next(iter(read[shape]))).places
                glyphs[shape] = glyphs_of(shape, places, self.page)
            shares = dict(zip(read, weigh([(read[it], glyphs[it]) for it in read]), strict=True))
            unclear = [
                it
                for it in unclear
                if max(shares[it].values()) < CLEAR or sum(x.probability for x in found[it]) < 0.15
            ]
        return {it: found[it] for it in found if next(iter(read[it]))}, shares

    def _figures_among(self, column: Sequence[Shape], words: dict[Shape, Word]) -> list[Shape]:
        """The cells that are read as bare numbers. A unit or a word is left as it is."""
        mass = {it: sum(found.probability for found in self.numbers(it)) for it in column}
        is_bare = sum(share > 0.5 for share in mass.values()) > 0.7 * len(column)

        def is_figure(word: Word, share: float) -> bool:
            letters = max(map(len, re.findall(r"[^\W\d]+", word.text)), default=0)
            if word.text == "—" or letters >= (3 if (word.confidence or 0) > SURE else 5):
                return False
            # Among bare numbers, letters that may be misread digits probably are.
            return (
                share > 0.4 or not letters or (is_bare and share > 0.002 and " " not in word.text)
            )

        return [shape for shape in column if is_figure(words[shape], mass[shape])]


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
    elif sum(it.probability for it in found) < 0.1:
        is_same = re.sub(r"\W", "", first.text) == figure.digits
        misfit = "It has too much or too little ink for these digits."
        doubts.append(misfit if is_same else f"It was also read as {first.text}.")
    readings = likeliest(it for it in others if it.text != text)
    return Word(text, first.box, share, doubt=" ".join(doubts) or None, readings=readings)
