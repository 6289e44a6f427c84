"""The numbers that a shape may be, each with its probability."""

import re
from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from geodoc.scan.ocr.recogniser import Slices, alphabet

MINUS = "−"
# Each character of a number, and others that the network takes it for.
_READ_AS = {
    "": " _",
    "0": "oOο",  # old-style figures are as low as letters
    "1": "Iıl",
    "2": "²",
    "3": "³",
    ".": "·•∙⋅˙",
    ",": "‚，",
    MINUS: "-–—‐‑―~",
    "°": "º˚",
    "′": "'’‘`´",
    "″": '"”“',
    "/": "⁄",
    **dict.fromkeys("456789+±:%()[]*†$£½¼¾", ""),
}
# These may also be real letters, so a reading that needs one is less likely.
_MISREAD_AS = {"0": "DQUCc°", "1": "i|!LtrJj", "2": "zZa", "4": "A", "5": "Ss", "6": "bG"}
_MISREAD_AS |= {"7": "Ty", "8": "B&", "9": "gq", ",": ";"}
_MISREAD_WEIGHT = 0.2
_MISFIT_WEIGHT = 0.05
_CHARACTERS = tuple(_READ_AS)
_IS_DIGIT = np.array([character.isdecimal() for character in _CHARACTERS])
LEAST_SUPPORT = 0.001
_BEAM = 24


class Candidate(NamedTuple):
    """A text, its probability, and where each of its digits stands in the picture."""

    text: str
    probability: float
    places: tuple[float, ...]

    @property
    def digits(self) -> str:
        return re.sub(r"\D", "", self.text)

    @property
    def tall_characters(self) -> list[str]:
        return re.findall(r"[\d+±/%()\[\]†$£½¼¾]", self.text)


@cache
def _folding() -> NDArray[np.float32]:
    """The matrix from the network's characters to those of numbers."""
    matrix = np.zeros((len(alphabet()), len(_CHARACTERS)), np.float32)
    for column, own in enumerate(_CHARACTERS):
        for row, character in enumerate(alphabet()):
            if character == own or (character and character in _READ_AS[own]):
                matrix[row, column] = 1
            elif character and character in _MISREAD_AS.get(own, ""):
                matrix[row, column] = _MISREAD_WEIGHT
    return matrix


def candidates(slices: Slices, tall: NDArray[np.bool_]) -> list[Candidate]:
    """The likeliest texts that are made of the characters of numbers, by a beam search.

    A character that fills neighbouring slices counts once. The probabilities add up to about 1
    for a number, and to next to nothing for a word. A digit can only be in the slices that are
    marked as having `tall` ink, since the network may take a dash for a 1.
    """
    paths: dict[tuple[str, str], float] = {("", ""): 1.0}  # by text and last slice
    places: dict[str, tuple[float, ...]] = {"": ()}
    rows = slices.probabilities @ _folding()
    rows[~tall, 0] += rows[~tall][:, _IS_DIGIT].sum(axis=1)
    rows[np.ix_(~tall, _IS_DIGIT)] = 0
    for x, row in zip(slices.places, rows, strict=True):
        options = np.flatnonzero(row >= LEAST_SUPPORT / 2 * row.max())
        options = options[np.argsort(-row[options])[:6]]
        longer: dict[tuple[str, str], float] = defaultdict(float)
        for (text, last), probability in paths.items():
            for index in options:
                character = _CHARACTERS[index]
                whole = text if character == last else text + character
                longer[whole, character] += probability * float(row[index])
                if whole not in places or (whole != text and row[index] > 0.5):
                    places[whole] = places[text] + (float(x),) * character.isdecimal()
        paths = dict(sorted(longer.items(), key=lambda item: -item[1])[:_BEAM])
    found = []
    for (text, _), probability in paths.items():
        # A fraction may be read twice, as one character and then as its parts.
        short = re.sub(r"(?<=[½¼¾])/?\d?$", "", text)
        found.append(Candidate(short, probability, places[text][: len(re.findall(r"\d", short))]))
    return pooled(found)


def fitting(found: Sequence[Candidate], counts: range) -> list[Candidate]:
    """The candidates, with those made unlikely that have more or fewer characters than the ink."""
    weighed = (
        it
        if len(it.tall_characters) in counts
        else it._replace(probability=it.probability * _MISFIT_WEIGHT)
        for it in found
    )
    return sorted(weighed, key=lambda it: -it.probability)


def pooled(found: Sequence[Candidate]) -> list[Candidate]:
    """Each text once, with the sum of its probabilities, likeliest first."""
    totals: dict[str, Candidate] = {}
    for it in sorted(found, key=lambda it: -it.probability):
        known = totals.get(it.text, it._replace(probability=0))
        totals[it.text] = known._replace(probability=known.probability + it.probability)
    return sorted(totals.values(), key=lambda it: -it.probability)


def digit_shares(found: Sequence[Candidate]) -> dict[str, float]:
    """The probability of each run of digits, whatever its marks, given that it is a number."""
    shares: dict[str, float] = defaultdict(float)
    total = sum(it.probability for it in found) or 1.0
    for it in found:
        shares[it.digits] += it.probability / total
    return dict(sorted(shares.items(), key=lambda item: -item[1]))
