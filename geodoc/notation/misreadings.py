"""The single mistakes that a compositor, a copyist or an OCR engine makes in a number."""

import re
from collections.abc import Container, Iterator
from enum import StrEnum
from fractions import Fraction
from itertools import chain, pairwise

from geodoc.notation.angles import angle_pattern
from geodoc.notation.digits import (
    FROM_SUBSCRIPT,
    GLYPH,
    Decimals,
    NotationError,
    Sexagesimals,
    order_of,
)
from geodoc.notation.forms import Form, Measure
from geodoc.notation.long_number import LongNumber
from geodoc.notation.printed import Printed
from geodoc.notation.units import FROM_SUPERSCRIPT

_DIGITS = "0123456789"
_QUARTERS = "¼½¾"
_WRONG_RATIOS = (10, 100)


class Mistake(StrEnum):
    """What happened to the right number on its way into print.

    Kinds with few variants come first: they are the least likely to fit by chance.
    """

    SIGN = "sign"
    DECIMAL_POINT = "decimal point"
    TRANSPOSED = "transposed digits"
    ONE_DIGIT = "one digit"
    ADDED_DIGIT = "added digit"
    DROPPED_DIGIT = "dropped digit"
    CARRY = "carry"


def mistake_between(printed: Printed, right: str) -> Mistake | None:
    """The one mistake in digits, sign or carrying that turns the text `right` into `printed`.

    >>> from geodoc.notation import parse
    >>> str(mistake_between(parse("822.0"), "882.0"))
    'one digit'
    >>> str(mistake_between(parse("£3 19s. 4d."), "£4 0s. 4d."))
    'carry'
    """
    try:
        other = printed.in_full().reread(right)
    except NotationError:
        return None
    seen, due = _digits_by_part(printed), _digits_by_part(other)
    if (printed.has_minus, printed.has_n) != (other.has_minus, other.has_n):
        return Mistake.SIGN if seen == due else None
    is_one_higher, has_wrong_ratio = _carries(printed, other)
    # Angles and base 60 are more often copied or looked up than added, so a digit is likelier.
    if is_one_higher and printed.unit.dimension != "angle" and printed.notation.base != 60:
        return Mistake.CARRY
    return _mistake_in_digits(seen, due) or (
        Mistake.CARRY if is_one_higher or has_wrong_ratio else None
    )


def _digits_by_part(printed: Printed) -> list[str]:
    form, text = printed.reading.form, printed.reading.body
    text = text.translate(FROM_SUBSCRIPT).translate(FROM_SUPERSCRIPT)
    runs = re.findall(f"(?:[0-9]|{GLYPH})+", _ungrouped(text, form))
    heads = len(form.parts) - 1 if isinstance(form, Measure) else 0
    return [*runs[:heads], "".join(runs[heads:])]


def _mistake_in_digits(seen_parts: list[str], due_parts: list[str]) -> Mistake | None:
    # The parts are kept apart, so that 1 16 0 is not like 11 6 0.
    gap = "" if list(map(len, seen_parts)) == list(map(len, due_parts)) else " "
    seen, due = gap.join(seen_parts), gap.join(due_parts)
    if len(seen) != len(due):
        short, long = sorted((seen, due), key=len)
        if any(long[:at] + long[at + 1 :] == short for at in _positions(long)):
            return Mistake.ADDED_DIGIT if long is seen else Mistake.DROPPED_DIGIT
        return None
    differing = [] if gap else [at for at in range(len(seen)) if seen[at] != due[at]]
    if len(differing) == 1:
        return Mistake.ONE_DIGIT
    if len(differing) == 2:
        at = differing[0]
        if seen[at : at + 2] == due[at : at + 2][::-1]:
            return Mistake.TRANSPOSED
    return None


def _carries(printed: Printed, right: Printed) -> tuple[bool, bool]:
    """Whether it is off by one of a higher part, and whether by carrying once at 10 or 100."""
    form = printed.reading.form
    if not isinstance(form, Measure) or right.unit.size != printed.unit.size:
        return False, False
    sizes = [size for _, size in form.parts]
    off = abs(printed.exact - right.exact) * form.per_unit
    if isinstance(form.figures, Sexagesimals):
        off *= 60**form.figures.places
    wrong = {abs(high - ratio * low) for high, low in pairwise(sizes) for ratio in _WRONG_RATIOS}
    return off in sizes[:-1], off in wrong - {0}


def misreadings(
    printed: Printed, kinds: Container[Mistake] = frozenset(Mistake)
) -> Iterator[tuple[Mistake, Printed]]:
    """Every other number that one mistake of these kinds would have turned into `printed`.

    There are about 20 for each digit, and they are made one by one. A carry is not among them:
    it happens in adding, not in copying.
    """
    form, surroundings, body, *_ = printed.reading
    in_full, numbers = printed.in_full(), {_key(printed)}
    plain = _ungrouped(body, form)
    variants = _variants(plain, form, kinds)
    if Mistake.SIGN in kinds and "±" not in printed.full:
        variants = chain([(Mistake.SIGN, body)], variants)
    has_parts = isinstance(form, Measure) and (form.heads or isinstance(form.figures, Sexagesimals))
    parts = len(form.parts) if isinstance(form, Measure) else 1
    for mistake, variant in variants:
        is_negative = surroundings.is_negative != (mistake is Mistake.SIGN)
        try:
            other = in_full.reread(surroundings.around(variant, is_negative))
        except NotationError:
            continue
        if (key := _key(other)) in numbers:
            continue
        if mistake is Mistake.SIGN or not has_parts or _is_well_formed(other, parts):
            numbers.add(key)
            is_as_printed = plain == body or mistake is Mistake.SIGN
            yield mistake, other if is_as_printed else _regrouped(other, printed)


def _key(printed: Printed) -> object:
    # Long numbers that differ in a late digit have one float, and so one hash.
    return printed.exact if printed.is_long else printed.number


def has_overflowing_part(printed: Printed) -> bool:
    """Whether it has a part such as 74 minutes or 25 shillings, which few authors would write."""
    form = printed.reading.form
    parts = len(form.parts) if isinstance(form, Measure) else 1
    return parts > 1 and not _is_well_formed(printed, parts)


def _is_well_formed(other: Printed, parts: int) -> bool:
    """Whether it has so many parts, and no 74 minutes or 25 shillings among them."""
    if angle := angle_pattern(other.full, other.notation, other.unit):
        return angle.parts == parts and angle.is_regular(other.full)
    form = other.reading.form
    return isinstance(form, Measure) and form.is_regular and len(form.parts) == parts


def _variants(text: str, form: Form, kinds: Container[Mistake]) -> Iterator[tuple[Mistake, str]]:
    figures = getattr(form, "figures", None)
    has_decimals = isinstance(figures, Decimals) and figures.places
    decimal = f"[0-9]*{re.escape(figures.point)}[0-9]+|" if figures and has_decimals else ""
    runs = list(re.finditer(f"{decimal}[0-9]+|[{_QUARTERS}]", text))
    parts = len(form.parts) if isinstance(form, Measure) else 1
    if Mistake.DECIMAL_POINT in kinds and isinstance(figures, Decimals) and len(runs) >= parts:
        run = runs[parts - 1]
        for moved in _points_moved(run[0], figures):
            yield Mistake.DECIMAL_POINT, text[: run.start()] + moved + text[run.end() :]
    if Mistake.DECIMAL_POINT in kinds and isinstance(figures, Sexagesimals):
        count, _ = figures.ratio
        for places in range(parts):
            moved = figures.write(count, places)
            yield Mistake.DECIMAL_POINT, text[: runs[0].start()] + moved + text[runs[-1].end() :]
    for mistake, change in (
        (Mistake.TRANSPOSED, _transposed),
        (Mistake.ONE_DIGIT, _changed),
        (Mistake.ADDED_DIGIT, _shortened),
        (Mistake.DROPPED_DIGIT, _lengthened),
    ):
        for index, run in enumerate(runs if mistake in kinds else ()):
            # Only a later part, such as the minutes, may gain a zero in front.
            may_start_with_zero = 0 < index < parts or re.match("0[0-9]", run[0])
            for changed in change(run[0]):
                if may_start_with_zero or changed[:1] != "0" or not changed[1:2].isdecimal():
                    yield mistake, text[: run.start()] + changed + text[run.end() :]


def _points_moved(run: str, figures: Decimals) -> Iterator[str]:
    digits = re.sub("[^0-9]", "", run)
    for at in range(len(digits), -1, -1):
        whole = digits[:at].lstrip("0") or "0"
        bare = figures.after_whole if figures.places else ""
        yield whole + (figures.point + digits[at:] if digits[at:] else bare)


def _positions(figures: str) -> list[int]:
    return [at for at, letter in enumerate(figures) if letter in _DIGITS]


def _transposed(figures: str) -> Iterator[str]:
    for first, second in pairwise(_positions(figures)):
        letters = list(figures)
        letters[first], letters[second] = letters[second], letters[first]
        yield "".join(letters)


def _changed(figures: str) -> Iterator[str]:
    if figures in _QUARTERS:
        yield from _QUARTERS
    for at in _positions(figures):
        for digit in _DIGITS:
            yield figures[:at] + digit + figures[at + 1 :]


def _shortened(figures: str) -> Iterator[str]:
    for at in _positions(figures):
        yield (figures[:at] + figures[at + 1 :]).rstrip(".,·")


def _lengthened(figures: str) -> Iterator[str]:
    gaps = {at + step for at in _positions(figures) for step in (0, 1)}
    for at in sorted(gaps | {0}) if gaps else ():
        for digit in _DIGITS:
            yield figures[:at] + digit + figures[at:]


def _ungrouped(text: str, form: Form) -> str:
    """The text without the marks between its thousands and the spaces in its decimals."""
    figures = getattr(form, "figures", None)
    heads = [head.figures for head in getattr(form, "heads", ()) if not head.is_optional]
    first = heads[0] if heads else getattr(figures, "whole", figures)
    if group := getattr(first, "group", ""):
        text = re.sub(rf"(?<=[0-9]){re.escape(group)}(?=[0-9]{{3}})", "", text)
    if isinstance(figures, Decimals) and figures.gaps:
        whole, point, decimals = text.rpartition(figures.point)
        text = whole + point + re.sub(r"(?<=[0-9])[\s,·](?=[0-9])", "", decimals)
    return text


def _regrouped(other: Printed, model: Printed) -> Printed:
    places = [order_of(it.reading.form.place or Fraction(1)) for it in (model, other)]
    text = model.write(LongNumber(other.exact), extra_places=places[0] - places[1])
    return other._replace(text=text, full=text)
