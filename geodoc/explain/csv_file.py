"""CSV that a spreadsheet of any language opens without running or changing a cell.

Quotes do not make a cell text, and a formula such as ="0.500" would be lost on other programs.
So a text is protected by one apostrophe in front, which a program strips.
"""

import csv
import io
import re
from collections.abc import Iterable

from geodoc.control_characters import spell_out_controls
from geodoc.notation.digits import MINUSES
from geodoc.notation.long_number import decimal_text

_MONTH = r"(jan|feb|m[aä]r|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz])[a-z]*"
_AT_RISK = re.compile(
    rf"""[{MINUSES}=+@＝＋－＠'].*                         # a formula, or our own mark
    | (?=.*\d) [\d\s.,'’:/()%+$€£¥-]+ (e[+-]?\d+ | [a-z]{{1,3}}\.?)?  # a number, amount or time
    | (\d+\W*{_MONTH} | {_MONTH}\W+\d) [\d\W]*
    | true | false | wahr | falsch""",
    re.VERBOSE | re.IGNORECASE | re.DOTALL,
).fullmatch
# A short whole number is the same in every language, and is shown with all its digits.
_WHOLE = re.compile("0|[1-9][0-9]{0,10}").fullmatch
_THREE_PLACES = re.compile(r"-?[0-9]+\.[0-9]{3}(?![0-9])")


def csv_bytes(rows: Iterable[Iterable[object]]) -> bytes:
    """A cell is a text, a number or None."""
    text = io.StringIO()
    csv.writer(text).writerows(map(_cell, row) for row in rows)
    # Without the byte-order mark, Excel reads UTF-8 as a code page.
    return text.getvalue().encode("utf-8-sig", "replace")


def _cell(content: object) -> str:
    """
    >>> [_cell(it) for it in ("312,936", "(4)", "17", "p. 4", 312.936, 12.91, None)]
    ["'312,936", "'(4)", '17', 'p. 4', '312.9360', '12.91', '']
    """
    if isinstance(content, float | int):
        # In German, 312.936 would be read as 312936.
        return _THREE_PLACES.sub(r"\g<0>0", decimal_text(content, 15))
    text = spell_out_controls(" ".join(str(content or "").split()))
    return f"'{text}" if _AT_RISK(text) and not _WHOLE(text) else text
