"""What the print's commas and points mean, and whether a text is a number under that."""

import re
from collections.abc import Iterable, Sequence
from statistics import median

from geodoc.notation import Notation, NotationError, Printed, parse, unit_named

_THREE_AFTER_POINT = re.compile(r"\D*[1-9]\d{0,2}\.\d{3}")
SURE = 5  # so many marks of one kind are not all misread


def _decimals(mark: str, text: str) -> int:
    """How many numbers prove that the mark is decimal. 312,936 proves nothing; 0,5 does."""
    return len(
        re.findall(
            rf"\d[{mark}](?:\d{{1,2}}|\d{{4,}})\b|(?:\b0|\d{{4}}|(?<![^\s(+−-]))[{mark}]\d", text
        )
    )


def _thousands(mark: str, text: str) -> int:
    """How many numbers prove that the mark parts thousands, as 1,234.5 and 1,234,567 do."""
    other = ".,·".replace(mark, "")
    return len(
        re.findall(rf"\b[1-9]\d{{0,2}}[{mark}]\d{{3}}(?:[{other}]\d|[{mark}]\d{{3}}\b)", text)
    )


def _groups(mark: str, text: str) -> list[int]:
    """The first groups of the numbers in which the mark could part thousands."""
    return list(map(int, re.findall(rf"(?<![\d.,·])([1-9]\d{{0,2}})[{mark}]\d{{3}}(?!\d)", text)))


def infer_notation(texts: Iterable[str]) -> Notation:
    """The marks that the numbers prove. A few among many that say otherwise prove nothing."""
    text = "\n".join(texts)
    commas, points, groups = _decimals(",", text), _decimals(".·", text), len(_groups(",", text))
    has_points = points >= SURE and points > 4 * commas
    if _thousands(",", text) > commas or (has_points and groups > max(commas, 1)):
        return Notation(thousands=",")
    if commas and not has_points and commas >= min(SURE, groups / 3):
        return Notation(",", "." if _thousands(".", text) > _decimals(".", text) else None)
    return Notation()


def column_notations(
    texts: Sequence[str], notation: Notation, thousands: str | None = None
) -> list[Notation]:
    """The notation of each column, given as one text with a line for each cell.

    The source's notation gives way to what the table shows, or to `thousands`.
    """
    notations = [notation] * len(texts)
    for mark in "," if notation.thousands == "," else ",.":
        grouped = [
            at for at, it in enumerate(texts) if len(_groups(mark, it)) > _decimals(mark, it)
        ]
        proofs = 2 * sum(_thousands(mark, texts[at]) for at in grouped)
        # Among decimal points, 821 may have lost the point before it.
        if mark == "," or notation.decimal == ",":
            proofs += sum(_hundreds(mark, texts[at]) for at in grouped)
        if mark == ",":
            proofs += len(re.findall(r"[$£] ?\(?[1-9]\d{0,2},\d{3}(?!\d)", " ".join(texts)))
        if mark == thousands or proofs > max(1, sum(_decimals(mark, texts[at]) for at in grouped)):
            decimal = "," if mark == "." else None
            for at in grouped if mark != notation.thousands else ():
                notations[at] = notation._replace(decimal=decimal, thousands=mark)
    for at, text in enumerate(texts):
        if (
            notations[at] == notation
            and not notation.decimal
            and _decimals(",", text) >= max(2, len(_groups(",", text)) / 2)
        ):
            is_needed = notation.thousands or _groups(",", text)
            if is_needed and _decimals(",", text) > _decimals(".·", text):
                notations[at] = notation._replace(decimal=",", thousands=None)
    return notations


def open_marks(texts: Sequence[str], notations: Sequence[Notation]) -> list[str]:
    """The marks that only sums can decide: 1,272 + 45 is 1,317, unless the comma is decimal."""
    return [
        mark
        for mark in ",."
        if any(
            not notation.thousands
            and len(_groups(mark, text)) > _decimals(mark, text)
            and re.search(r"(?m)^[^\d\n]*[1-9]\d{0,2}$", text)
            for text, notation in zip(texts, notations, strict=True)
        )
    ]


def _hundreds(mark: str, column: str) -> int:
    """How many whole numbers, such as 821 under 13,077, would dwarf the others as decimals."""
    usual = median(_groups(mark, column))
    wholes = map(int, re.findall(r"(?m)^[^\d\n.,·]*([1-9]\d\d)[^\d\n]*$", column))
    return sum(whole > max(100, 2 * usual) for whole in wholes)


def regrouped(text: str, thousands: str) -> str | None:
    """The text with the mark for thousands, if it has another in that place.

    >>> regrouped("13.077", ","), regrouped("1.234,567", ","), regrouped("13,077", ",")
    ('13,077', '1,234,567', None)
    """
    if not re.fullmatch(r"\D*[1-9]\d{0,2}(?:[.,·]\d{3})+\D*", text):
        return None
    grouped = re.sub(r"(?<=\d)[.,·](?=\d)", thousands, text)
    return grouped if grouped != text else None


def read_number(
    text: str, notation: Notation, unit: str | None
) -> tuple[Printed | None, list[str]]:
    """The number, if the text is one, and any reason to doubt it."""
    try:
        printed = parse(text, notation, unit_named(unit))
    except NotationError as error:
        return None, [str(error)]
    if notation == Notation(",") and _THREE_AFTER_POINT.fullmatch(text):
        return printed, ["Decimals have a comma here, so its point may mark thousands."]
    return printed, []
