"""A printed number: the text kept verbatim, and what it means."""

import re
from functools import lru_cache
from typing import NamedTuple

from geodoc.notation.digits import Notation, NotationError
from geodoc.notation.forms import MINUSES, Power, read_form
from geodoc.notation.units import NO_UNIT, Unit

MAX_LENGTH = 100
_LARGEST_WRITTEN_OUT = 1e150
_UNSTATED = Notation()
_PLAIN = re.compile(r"-?[0-9]+(?:([.,])[0-9]+)?").fullmatch
_PLACES = [1 / 10**places for places in range(MAX_LENGTH)]
_ALL_ALIKE = str.maketrans("23456789", "11111111")
_read_form_again = lru_cache(maxsize=4096)(read_form)
_ELIDED = re.compile(r"(?P<star>\*?)\s*(?P<digits>[0-9][0-9\s]*)")


class Printed(NamedTuple):
    """A number as printed. `number` and `last_place` are in `unit`; a fraction's last place is 0.

    `full` is the text with any left-out leading digits put back.
    """

    text: str
    number: float
    last_place: float
    unit: Unit
    notation: Notation
    full: str

    @property
    def value(self) -> float:
        """The number in radians or metres."""
        return self.number * self.unit.factor

    @property
    def is_magnitude(self) -> bool:
        """Whether ± leaves the sign open. A printed ± 0 is a plain zero."""
        return self.full[0] == "±" and self.number != 0

    @property
    def has_minus(self) -> bool:
        """Whether a minus stands in front. A negative logarithm has none."""
        return self.full[0] in MINUSES

    def write(self, number: float, *, extra_places: int = 0, truncate: bool = False) -> str:
        """`number`, given in this number's unit, in the same notation.

        >>> parse("119° 11′ 29,0″").write(29.99999)
        '30° 00′ 00,0″'
        >>> parse("—14,6").write(-14.24, extra_places=1)
        '—14,24'
        """
        if abs(number) > _LARGEST_WRITTEN_OUT * (self.last_place or 1):
            return f"{number:.6e}"
        # Numbers that differ only in their digits share a form, and a long column has few forms.
        likeness = self.full.translate(_ALL_ALIKE) if _PLAIN(self.full) else self.full
        form, _ = _read_form_again(likeness, self.notation, self.unit)
        return form.write(abs(number) if self.is_magnitude else number, extra_places, truncate)

    def reread(self, text: str) -> "Printed":
        """Another text, read as if it stood in this number's place."""
        notation = self.notation
        if notation == _UNSTATED and "," in self.full:
            notation = Notation(decimal=",")
        if self.text != self.full and _ELIDED.fullmatch(text):
            return parse_elided(text, self, notation, self.unit)
        return parse(text, notation, self.unit)

    def shorten(self, text: str) -> str:
        """`text`, in this number's notation, without the leading digits that the print omits."""
        kept = self.text.lstrip("* ")
        omitted = self.full.removesuffix(kept) if self.text != self.full else ""
        return text.removeprefix(omitted)


def parse(text: str, notation: Notation = _UNSTATED, unit: Unit = NO_UNIT) -> Printed:
    """Read a printed number, or raise `NotationError` with the reason.

    >>> angle = parse("−0° 12′")
    >>> angle.number, angle.unit.name, round(angle.last_place * 60, 12)
    (-0.2, 'deg', 1.0)
    >>> parse("0,500").last_place
    0.001
    """
    if len(text) > MAX_LENGTH:
        raise NotationError(f"'{text[:20]}…' is longer than the limit of {MAX_LENGTH} characters.")
    # Long tables are nearly all plain decimals.
    if plain := _PLAIN(text):
        point = plain[1]
        if point is None:
            return Printed(text, float(text), 1.0, unit, notation, text)
        if point == notation.decimal or (point == "." != notation.thousands):
            last_place = _PLACES[len(text) - plain.end(1)]
            return Printed(text, float(text.replace(",", ".")), last_place, unit, notation, text)
    text = text.strip()
    try:
        form, unit = _read_form_again(text, notation, unit)
    except NotationError as error:
        raise NotationError(f"'{text}' cannot be read as a number: {error}.") from None
    return Printed(text, form.number, form.last_place, unit, notation, text)


def parse_elided(text: str, above: Printed | None, notation: Notation, unit: Unit) -> Printed:
    """Read a cell that may leave out the leading digits of the cell `above` it.

    A star says, as in tables of logarithms, that the leading digits have moved on by one.

    >>> parse_elided("9309", parse("7.9939434"), Notation(), NO_UNIT).full
    '7.9939309'
    """
    short = _ELIDED.fullmatch(text.strip())
    if not short or above is None:
        return parse(text, notation, unit)
    digits = re.sub(r"\s", "", short["digits"])
    mantissa = re.match(r".*?[.,·][0-9\s]*[0-9]|.*[0-9]", above.full)
    places = [digit.start() for digit in re.finditer("[0-9]", mantissa[0] if mantissa else "")]
    is_power = isinstance(read_form(above.full, notation, above.unit)[0], Power)
    if len(digits) >= len(places) or is_power:
        return parse(text, notation, unit)
    letters = list(above.full)
    for place, digit in zip(places[-len(digits) :], digits, strict=True):
        letters[place] = digit
    whole = parse("".join(letters), notation, unit)
    if short["star"]:
        carry = whole.last_place * 10 ** len(digits)
        carry = carry if whole.number < above.number else -carry
        whole = parse(whole.write(whole.number + carry), notation, unit)
    return whole._replace(text=text.strip())
