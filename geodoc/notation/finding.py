"""Finds the numbers in running text.

A pattern made of the reader's pieces finds figures, also those that the reader would refuse, so
that they can be doubted. Where marks or further parts follow, the reader itself says how far the
number goes. A gap that could as well stand between two numbers joins nothing.
"""

import re
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import NamedTuple

from geodoc.notation.digits import (
    DASH,
    GLYPH,
    MINUSES,
    POINT,
    RAISED,
    SET_FRACTION,
    Notation,
    NotationError,
)
from geodoc.notation.forms import BAR, E_EXPONENT, EXPONENT, Measure
from geodoc.notation.parts import METRIC, lowered
from geodoc.notation.reading import read_form
from geodoc.notation.surroundings import COMPASS, FROM_WIDE, N_MARK
from geodoc.notation.systems import ARC_MARKS, SYSTEMS, System
from geodoc.notation.units import MARKS, NO_UNIT, Unit

SIGNS = f"+±∓{MINUSES}"
_THIN = r"[\u00a0\u2009\u202f]"
SPACE = rf"[ {_THIN[1:-1]}]"
_MOST_ENDS = 16  # so that a long row of figures is not read again and again
_UNSTATED = Notation()


def _either(marks: list[str]) -> str:
    return f"(?:{'|'.join(map(re.escape, sorted(set(marks), key=lambda it: (-len(it), it))))})"


# An opening quotation mark after a number is seldom a prime.
_ARC = _either([mark for mark in MARKS if mark not in "%‘“"])
_RAISED_WORD = "[ʰ-ʸˡ-ˣᵃ-ᵛᶜᶠᶻⁱⁿ]+"
_END = rf"(?![0-9]|{POINT}[0-9])"
_FIELD_START = r"(?:(?<![^\t\n|])|(?<=[ |][ ]))"
_FIELD_END = r"(?=[ ]?(?:[\t\n|]|$)|[ ]{2})"
# Decimals run on after a thin space, and after a plain one in groups of 5, 3 + 4 or 3.
_DECIMALS = rf"""(?:
    [0-9]{{2,}}(?:{_THIN}[0-9]+)+{_END}
  | [0-9]{{5}}(?:\ [0-9]{{5}})+(?:\ [0-9]{{2,4}})?{_END}
  | (?<![0-9]{{3}}.)[0-9]{{3}}\ [0-9]{{4}}(?:(?<=\..{{8}})[,·][0-9])?{_END}
  | [0-9]{{3}}(?:\ [0-9]{{3}})+(?:\ [0-9]{{2}})?{_END}
  | [0-9]+)"""
_DECIMAL = rf"""(?:
    (?:[0-9]{BAR})+{POINT}{_DECIMALS}
  | [0-9]{{1,3}}(?:{SPACE}[0-9]{{3}})+(?![0-9])(?:{POINT}{_DECIMALS})?
  | [0-9]+(?:{POINT}[0-9]+(?={POINT}[0-9]))*(?:{POINT}{_DECIMALS})?
  | (?<![.,·)\]])[.·]{_DECIMALS})(?:\ ?[₀-₉]+)?"""
_FRACTION = rf"""(?:
    [0-9]+(?:,[0-9]{{3}})*\.[0-9]{{2}}(?:{GLYPH}|-[1-7]/[248](?![0-9]))
  | (?:[0-9]+(?:,[0-9]{{3}})*{SPACE}?)?(?:{GLYPH}|{SET_FRACTION})
  | (?:[0-9]+(?:,[0-9]{{3}})*\ |[0-9]+-(?=[0-9][/⁄])
      |[0-9]{{1,3}}-(?=[1-6][13579][/⁄](?:16|32|64)))?[0-9]+[/⁄][0-9]+(?![0-9]|[.,·/][0-9]))"""
_ANGLE_PART = rf"(?:[0-9]+(?:{POINT}[0-9]+)?|{_FRACTION})(?:{SPACE}(?=[ᵍᶜ]))?{_ARC}"
_BARE_ANGLE = rf"[0-9]{{1,3}}(?P<gap>[\ :])[0-5][0-9](?P=gap)[0-5][0-9]{POINT}[0-9]+"
# 0.001–1 is a range, but 0.897 − 1 and 0.8977−1 are logarithms.
_MANTISSA = rf"{POINT}(?=[0-9]{{4}}|[0-9]{{3}}[ n]){_DECIMALS}(?:{N_MARK})?"
_BODY = rf"""
    # 30° 04′ 08″, also with a misread mark; 30 04 08,0; 12:30:45; 1;59,0,15
    {_ANGLE_PART}(?:{SPACE}?(?![0-9]+[°ºᵍ]){_ANGLE_PART}){{0,2}}(?:{POINT}?[0-9]+)?
  | (?P<dms>{_BARE_ANGLE})
  | [0-9]{{1,3}}:[0-5][0-9]:[0-5][0-9](?![0-9]|:[0-9])
  | [0-9]+;[0-5]?[0-9](?:,[0-5]?[0-9]){{2,}}(?![0-9])
    # 9.8977 − 10; 0.8977 − 1
  | [0-9]+{_MANTISSA}{SPACE}?{DASH}{SPACE}?[1-9]0{_END}
  | 0{_MANTISSA}(?:{SPACE}{DASH}{SPACE}|{DASH})[1-9]{_END}(?![\w/(°′'])
  | {_FRACTION}(?:{SPACE}?%)?
    # 45⁰; 5 × 10³ and 5e3; 10⁵; 2⁶⁴, but not 5² with its footnote mark
  | [0-9]+⁰(?![⁰¹²³⁴-⁹])
  | {_DECIMAL}(?:{SPACE}?[×⋅·x*]{SPACE}?10\ ?{EXPONENT}|{E_EXPONENT}(?!\w))
  | 10{EXPONENT}(?![⁰¹²³⁴-⁹)⁾])
  | (?P<power>[1-9][0-9]?(?:⁻[⁰¹²³⁴-⁹]+|[¹²³⁴-⁹][⁰¹²³⁴-⁹]+)(?![⁰¹²³⁴-⁹)⁾]))
    # 339, 7 in a cell of its own; 120,–; any other decimal
  | {_FIELD_START}[0-9]+(?:,\ |\ ·\ )[0-9]+{_FIELD_END}
  | [0-9]+(?:[.,][0-9]{{3}})*[.,]{DASH}{{1,2}}(?![\w{DASH[1:-1]}]|{SPACE}[0-9])
  | {_DECIMAL}(?:{SPACE}?%)?"""
_UNIT = re.compile(rf"{SPACE}*({METRIC}|ft|kg)(?![\w'’])")
_N = re.compile(rf"{N_MARK}(?![\w'’]|\s*=)")
_COMPASS_BEFORE = re.compile(rf"(?<![\w∠.])(?<![A-Z∠] ){COMPASS}{SPACE}?$")
_COMPASS_AFTER = re.compile(rf"{SPACE}?(?>{COMPASS})(?![\w'’]|\s*=|(?<=S\.) ?[0-9]+(?![0-9°]))")


class Found(NamedTuple):
    """Where a number stands, with its sign. `unit` is a common one that follows it, or dms."""

    start: int
    end: int
    unit: str | None = None


class _Patterns(NamedTuple):
    number: re.Pattern[str]
    first_part: re.Pattern[str]
    next_part: re.Pattern[str]
    own_systems: tuple[System, ...]


@lru_cache(maxsize=16)
def _patterns(own_systems: tuple[System, ...]) -> _Patterns:
    systems = (*own_systems, *SYSTEMS)
    lead = _either([mark for it in systems for mark in it.before.split()])
    marks = [mark.rstrip(".") for it in systems for part in it.marks for mark in part]
    words = _either([mark for mark in marks if mark != "/" and mark not in ARC_MARKS])
    words = f"(?:{_RAISED_WORD}|{words})"
    mark = rf"(?P<mark>{SPACE}?(?:{_ARC}|(?i:{words})(?![^\W\d_]|['’][a-z])))"
    whole = rf"[0-9]+(?:{POINT}[0-9]+)*(?:[.,]{DASH}(?!\w))?"
    figures = rf"(?>{_FRACTION}|{whole}|[.·][0-9]+|{DASH}(?![0-9]))"
    decimals = rf"""(?P<decimals>{POINT}?[0-9]+|(?<![a-z])\.\ [0-9]+)
        {_END}(?!{SPACE}?(?:{_ARC}|{words}\b))"""
    abbreviation = r"(?<=[A-Za-z])(?<![a-z]{4})\."
    late = rf"(?P<late>{POINT}{_ARC}(?:\ (?=[0-9]{{3}}))?[0-9]+)"
    part = rf"{figures}(?:{late}|{mark}(?:{decimals}|{abbreviation})?)?"
    gap = rf"(?:{SPACE}?(?:\.\.?|,,|--|[:;,„/=-])?{SPACE}{{0,3}})"
    number = rf"""(?=[0-9.·£₤$€¥ℳ⁰¹²³⁴-⁹{re.escape(SIGNS)}{GLYPH[1:-1]}]|{lead})
        (?P<sign>(?:(?<=[=≈])|(?<=[=≈]\ ))[{re.escape(SIGNS)}]\n
          |(?<![\w)\]])[{re.escape(SIGNS)}]{SPACE}?|[+±∓]{SPACE}?|(?<![\w^\u0304]))
        (?:(?P<lead>{lead}(?:(?<!\$)\.)?{SPACE}{{0,2}})(?=[.·]?[0-9]|{GLYPH}|{SET_FRACTION})
          |(?P<body>{_BODY}))"""
    compiled = [re.compile(it, re.VERBOSE) for it in (number, part, gap + part)]
    return _Patterns(compiled[0], compiled[1], compiled[2], own_systems)


def find_in_text(
    text: str,
    notation: Notation = _UNSTATED,
    unit: Unit = NO_UNIT,
    is_algebra: Callable[[int], bool] = lambda at: False,
) -> Iterator[Found]:
    """The numbers in a text, without brackets and footnote marks around them.

    Parts without marks are joined only under their `unit`. Where the text `is_algebra`, a lone
    letter beside figures is a symbol.

    >>> text = "paid £5 3s. 4d. at 22° 18′ S, and 1.5e-3 mm"
    >>> [text[start:end] for start, end, _ in find_in_text(text)]
    ['£5 3s. 4d.', '22° 18′ S', '1.5e-3']
    """
    text, patterns, at = text.translate(FROM_WIDE), _patterns(notation.systems), 0
    while match := patterns.number.search(text, at):
        start, body, end = match.start(), match.end("sign"), match.end()
        in_algebra = is_algebra(body)
        if match["power"] and in_algebra:
            end = body + len(re.split(RAISED, match["power"])[0])
        figures = end if match["lead"] else body
        may_be_bare = bool(match["lead"]) or len(unit.parts) > 1 or notation.base == 60
        for longer in _ends_of_parts(text, figures, patterns, may_be_bare):
            if longer <= end:
                break
            first = start if text[start] in MINUSES else body  # a dash may be an empty part
            if _reads_as_one(text, first, longer, notation, unit, in_algebra):
                end = longer
                break
        if match["lead"] and end == match.end():
            at = body + 1  # a word that only looks like a sign of money
            continue
        start, at = _with_letters(text, start, body, end, unit, in_algebra)
        if notation.negative and start == body:
            start, at = _with_late_sign(text, start, at, notation)
        yield Found(start, at, "dms" if match["dms"] else unit_after(text, at))


def is_one_number(text: str) -> bool:
    """Whether the text is one number and nothing else, if perhaps one that needs a unit."""
    first = next(find_in_text(text), None)
    return first is not None and first[:2] == (0, len(text))


def unit_after(text: str, end: int) -> str | None:
    """The common unit that follows the figures which end there."""
    named = _UNIT.match(text, end) if text[end - 1].isnumeric() else None
    return named[1] if named else None


def _ends_of_parts(text: str, at: int, patterns: _Patterns, may_be_bare: bool) -> list[int]:
    """The places where a number in parts could end, the farthest first."""
    part = patterns.first_part.match(text, at)
    if part and not may_be_bare and not part["mark"] and not part["late"]:
        return []
    ends: list[int] = []
    marks: tuple[str, ...] = ()
    while part and len(ends) < _MOST_ENDS:
        # What looks like a mark may be the next word, as in £100 a year.
        if part["mark"] and re.match(" [A-Za-z]", part["mark"]):
            ends.append(part.start("mark"))
        marks += (part["mark"].strip() + ".",) if part["mark"] else ()
        if not _could_follow(marks, patterns.own_systems):
            break
        if part["decimals"]:
            ends.append(part.start("decimals"))
        ends.append(part.end())
        part = patterns.next_part.match(text, part.end())
    return ends[::-1]


@lru_cache(maxsize=1024)
def _could_follow(marks: tuple[str, ...], own_systems: tuple[System, ...]) -> bool:
    systems, spellings = (*own_systems, *SYSTEMS), (marks, lowered(marks))
    return not marks or any(system.parts_of(it) for system in systems for it in spellings)


def _reads_as_one(
    text: str, start: int, end: int, notation: Notation, unit: Unit, in_algebra: bool
) -> bool:
    candidate = text[start:end]
    # Whether a comma marks decimals or thousands does not matter for where the number ends.
    for guess in (notation, notation._replace(decimal=","), notation._replace(thousands=",")):
        try:
            form, _, _, own_unit = read_form(candidate, guess, unit)
            break
        except NotationError:
            if "," not in candidate:
                return False
    else:
        return False
    if not isinstance(form, Measure) or not form.is_regular:
        return False
    if len(unit.parts) > 1 or notation.base == 60:
        return not re.search(", ", candidate) or bool(form.tail)
    if not (own_unit.system or unit.name) or (_UNIT.fullmatch(form.tail) and not form.heads):
        return False
    is_followed = bool(re.match(r" ?[^\W\d_]", text[end : end + 2]))
    if not form.heads:
        point = getattr(form.figures, "point", "")
        is_symbol = in_algebra and re.fullmatch(r"\s*[^\Wʰ]\.?|[a-z]+\.?", form.tail or form.lead)
        # Only after a zero is a point and a space surely no full stop.
        is_two_sentences = point.endswith(" ") and is_followed and form.exact >= 1
        return not is_symbol and not is_two_sentences
    is_marked = form.tail or not re.fullmatch(POINT, getattr(form.figures, "point", "."))
    is_close = not form.heads[-1].after.endswith(" ") or " ." in form.heads[-1].after
    return bool(is_marked or is_close or len(form.parts) > 2 or not is_followed)


def _with_late_sign(text: str, start: int, end: int, notation: Notation) -> tuple[int, int]:
    if notation.negative == "trailing":
        return start, end + bool(re.match(rf"{DASH}(?![0-9])", text[end : end + 2]))
    is_bracketed = text[start - 1 : start] + text[end : end + 1] == "()"
    return start - is_bracketed, end + is_bracketed


def _with_letters(
    text: str, start: int, body: int, end: int, unit: Unit, in_algebra: bool
) -> tuple[int, int]:
    """The place of a number together with its n or its compass letters."""
    figures = text[body:end]
    if (n := _N.match(text, end)) and figures[-1].isdigit():
        fewest = 4 if in_algebra or n[0] == " n" else 2
        return start, n.end() if re.search(rf"{POINT}[0-9 ]{{{fewest},}}", figures) else end
    if in_algebra or start < body or not (unit.dimension == "angle" or re.search("[°º]", figures)):
        return start, end
    before = _COMPASS_BEFORE.search(text, max(0, start - 3), start)
    after = _COMPASS_AFTER.match(text, end)
    return before.start() if before else start, after.end() if after else end
