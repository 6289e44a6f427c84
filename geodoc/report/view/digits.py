"""Printed numbers side by side: where they align, and where they differ."""

import re
from itertools import groupby

from markupsafe import Markup

from geodoc.notation import Printed

_NUMBER = re.compile(r"\d(?:[\d\s]*\d)?")
_LONGEST_UNBROKEN = 40


def alignment_point(text: str, thousands: str | None = None) -> int:
    """The place of the decimal mark, or of the end of the number if there is none.

    >>> alignment_point("119° 11′ 29,0″"), alignment_point("26° 34′"), alignment_point("1,200", ",")
    (11, 6, 5)
    """
    for at, letter in enumerate(text):
        if letter in ",.·" and letter != thousands:
            return at
    ends = [number.end() for number in _NUMBER.finditer(text.partition("×")[0])]
    return ends[-1] if ends else len(text)


def marked(text: str, other: str, printed: Printed) -> Markup:
    """`text`, with the digits and signs marked in which it differs from `other`.

    >>> from geodoc.notation import parse
    >>> marked("113.70", "115.47", parse("113.70"))
    Markup('11<mark>3.70</mark>')
    """
    thousands = printed.notation.thousands
    shift = alignment_point(other, thousands) - alignment_point(text, thousands)
    differs = [
        not 0 <= at + shift < len(other) or other[at + shift] != letter
        for at, letter in enumerate(text)
    ]
    if _digits(text) == _digits(other) and shift:
        # Only the decimal mark or the sign has moved.
        differs = [letter in ",.·" and text.strip("+-–—−± ") not in other for letter in text]
    for at, letter in enumerate(text):
        if letter in "+-–—−±" and at == 0:
            differs[at] = (letter in "+±") == other.startswith(tuple("-–—−"))
        elif letter in ",.·" and 0 < at < len(text) - 1:
            differs[at] |= differs[at - 1] and differs[at + 1]
        elif letter.isspace():
            differs[at] = False
    runs = groupby(zip(text, differs, strict=True), key=lambda pair: pair[1])
    parts = ((is_marked, "".join(letter for letter, _ in run)) for is_marked, run in runs)
    # WeasyPrint breaks a word that is too long for its line only as far as its first tag.
    joint = Markup("<wbr>" * (len(text) > _LONGEST_UNBROKEN))
    return joint.join(_mark(it) if is_marked else it for is_marked, it in parts)


def _mark(text: str) -> Markup:
    """A plus is not underlined, or it would read as ±."""
    plus = Markup('<mark class="plus">+</mark>') * text.startswith("+")
    return plus + (Markup("<mark>%s</mark>") % rest if (rest := text.removeprefix("+")) else "")


def _digits(text: str) -> str:
    return re.sub(r"\D", "", text)
