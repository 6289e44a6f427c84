"""What a cell looks like, and which rows of a table are its header."""

import re
from collections.abc import Sequence
from itertools import pairwise

from geodoc.notation.finding import SIGNS as SIGNS
from geodoc.notation.finding import is_one_number
from geodoc.scan.markup import plain
from geodoc.scan.model import BLANK, Row, Table, Word

_FILLER = re.compile(rf"[\s{re.escape(SIGNS)}.,·:;'\"’”′″°º%()\[\]/×ᵍᶜ*]")
_AMOUNT = re.compile(r"\W{0,4}\d[\d.,·]* (?:[^\W\d]{2}|[„“\"])")  # 400 Thlr.
MAX_HEADER_ROWS = 4


def is_sign(text: str) -> bool:
    """Whether the text is signs and nothing else."""
    return bool(text) and not text.strip(SIGNS + " ")


def looks_numeric(text: str) -> bool:
    """Whether the text is a number, if perhaps a misread one.

    >>> [looks_numeric(text) for text in ("− 12,5", "1O5", "3s. 6d.", "Fig. 6", "2n")]
    [True, True, True, False, False]
    """
    rest = _FILLER.sub("", text)
    digits = sum(character.isnumeric() for character in rest)
    return digits > len(rest) / 2 or (digits > 0 and is_one_number(text))


def are_years(row: Sequence[str], *neighbours: Sequence[str]) -> bool:
    """Whether a row counts years, as a header does, and the rows next to it do not.

    >>> are_years(["1904.", "1905."], ["12", "1700"]), are_years(["1904", "1905"], ["1906", "1907"])
    (True, False)
    """

    def years(texts: Sequence[str]) -> list[int]:
        found = [int(text[:4]) for text in texts if re.fullmatch(r"(1[5-9]|20)\d\d\.?", text)]
        return found if len(found) > 0.6 * len(texts) else []

    steps = [abs(second - first) for first, second in pairwise(years(row))]
    return steps.count(1) >= len(steps) / 2 > 0 and not any(map(years, neighbours))


def split_header(rows: Sequence[Sequence[Word]], *, marked: int = 0, caption: str = "") -> Table:
    """A table from ragged rows. `marked` leading rows are known to be its header."""
    width = max(map(len, rows))
    full = [(*row, *[BLANK] * (width - len(row))) for row in rows]
    used = [index for index in range(width) if any(row[index].text for row in full)]
    full = [tuple(row[index] for index in used) for row in full]
    count = marked if 0 < marked < len(full) else _count_header_rows(full)
    return Table(tuple(full[count:]), tuple(full[:count]), caption)


def _count_header_rows(rows: Sequence[Row]) -> int:
    texts = [[plain(cell.text) for cell in row] for row in rows]
    numeric = [[looks_numeric(text) or bool(_AMOUNT.match(text)) for text in row] for row in texts]
    columns = [
        index
        for index, column in enumerate(zip(*numeric, strict=True))
        if sum(column) > len(rows) / 3
    ]
    if not columns:
        return min(1, len(rows) - 1)
    count = 0
    for index, row in enumerate(texts[: min(MAX_HEADER_ROWS, len(rows) - 1)]):
        filled = [column for column in columns if row[column] and not is_sign(row[column])]
        if sum(numeric[index][column] for column in filled) < len(filled) / 2:
            # Under a row of numbers, words are a row of units only if there are several.
            if index > count and len(filled) < 2:
                break
            count = index + 1
        elif index == count and _heads_columns(row, texts[index + 1 :]):
            count += 1
        elif index == 0 and not filled and len(rows) > 2:
            count = 1  # a title, or names for groups of columns
        elif filled and index > count:
            break
    return count


def _heads_columns(row: Sequence[str], below: Sequence[Sequence[str]]) -> bool:
    """Whether a row of numbers names the columns, as the hours of the day do."""
    if len(row) < 3 or len(below) < 2 or row[0].endswith("="):
        return False
    if not row[0] and below[0][0]:
        filled = [text for text in row if text]
        return len(filled) > 1 and sum(map(looks_numeric, filled)) > 0.8 * len(filled)
    if are_years([text for text in row[1:] if text], below[0][1:]):
        return True
    whole = [index for index, text in enumerate(row) if text.isdecimal()]
    counting = [int(row[index][:9]) for index in whole]
    return (
        len(whole) >= 3
        and not looks_numeric(row[0])
        and counting == sorted(set(counting))
        and not any(other[index].isdecimal() for other in below for index in whole)
    )
