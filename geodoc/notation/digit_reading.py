"""Reads one unsigned run of figures, or says why it is no number."""

import re
import unicodedata
from fractions import Fraction
from functools import cache
from itertools import accumulate

from geodoc.notation.digits import (
    DASH,
    FROM_SUBSCRIPT,
    GLYPH,
    POINT,
    SET_FRACTION,
    VULGAR,
    Decimals,
    Figures,
    Notation,
    NotationError,
    Ratio,
    Sexagesimals,
)

_FRACTION = re.compile(
    rf"(?:(?P<whole>\.?[0-9][0-9.,·]*?|[0-9]+, [0-9][0-9])(?P<gap>\s*))??"
    rf"(?:(?P<glyph>{GLYPH})|(?P<set>{SET_FRACTION}))"
    r"|(?:(?P<mixed>\.?[0-9][0-9.,·]*)(?P<space>\s+|-))?"
    r"(?P<top>[0-9]+)(?P<bar>\s*[/⁄]\s*)(?P<bottom>[0-9]+)"
)
_GROUPED = re.compile(r"[1-9][0-9]{0,2}(?P<group>[.,])[0-9]{3}(?:(?P=group)[0-9]{3})*")
_SEXAGESIMALS = re.compile(
    r"(?P<whole>[0-9]+(?:(?:, ?|[: ])[0-9]{1,2})*)"
    r"(?:(?P<point>; ?)(?P<rest>[0-9]{1,2}(?:(?:, ?|[: ])[0-9]{1,2})*))?"
)
_GAP = re.compile(r"([\s,·])")


def read_figures(text: str, notation: Notation, *, may_group: bool = True) -> Figures:
    """Read an unsigned number without marks. Unless it `may_group`, a lone comma is decimal."""
    if fraction := _FRACTION.fullmatch(text):
        return _read_fraction(fraction, notation)
    if notation.base == 60:
        return _read_sexagesimals(text)
    return read_decimals(text, notation, may_group=may_group)


def read_whole(text: str) -> Decimals | None:
    """Read figures that must be a whole number, so that any mark in them marks thousands."""
    if text.isdecimal():
        return Decimals(int(text), 0, ".", len(text) if text[0] == "0" else 1)
    if grouped := _GROUPED.fullmatch(text):
        return Decimals(int(text.replace(grouped["group"], "")), 0, ".", 1, grouped["group"])
    return None


def read_decimals(text: str, notation: Notation, *, may_group: bool = True) -> Decimals:
    """Read an unsigned decimal number."""
    if may_group and not notation.thousands:
        notation = _with_shown_marks(text, notation)
    match = _decimal_pattern(notation.decimal, notation.thousands).fullmatch(text)
    if not match or not (match["whole"] or match["decimals"]):
        raise NotationError(_why_not(text, notation))
    whole = re.sub(r"\D", "", match["whole"]) if match["group"] else match["whole"]
    pieces = _GAP.split("00" if match["dash"] else match["decimals"] or "")
    guard = match["guard"] or ""
    decimals = "".join(pieces[::2]) + guard.translate(FROM_SUBSCRIPT)
    ungrouped = "" if len(whole) > 3 else notation.thousands or ""
    return Decimals(
        units=int(whole + decimals),
        places=len(decimals),
        point=match["point"] or notation.point,
        width=len(whole) if whole.startswith("0") else min(len(whole), 1),
        group=match["group"] or ungrouped,
        guard_digits=len(guard),
        gaps=tuple(zip(accumulate(map(len, pieces[::2])), pieces[1::2], strict=False)),
        after_whole="" if decimals else match["point"] or "",
        dash=match["dash"] or "",
    )


def _with_shown_marks(text: str, notation: Notation) -> Notation:
    """1,208.73 shows which mark is which. 1,208 does not."""
    if not (grouped := _GROUPED.match(text.replace(", ", ","))):
        return notation
    group, rest = grouped["group"], text.replace(", ", ",")[grouped.end() :]
    if rest[:1] in {".", ",", "·"} - {group}:
        return notation._replace(decimal=rest[0], thousands=group)
    if group == "," and not rest and not notation.decimal:
        thousands = 'notation: {thousands: ","}'
        if text.count(",") > 1:
            raise NotationError(
                "its commas could mark thousands or part several numbers. Which is it? "
                f"For thousands write {thousands}"
            )
        raise NotationError(
            "its comma could be a decimal mark or a thousands mark. Which is it? "
            f'Write notation: {{decimal: ","}} or {thousands}'
        )
    return notation


@cache
def _decimal_pattern(decimal: str | None, thousands: str | None) -> re.Pattern[str]:
    points = (
        {".": r"\.", ",": rf",(?: (?=[0-9]|{DASH}))?"} if decimal in (None, ",") else {".": r"\."}
    )
    points.pop(thousands or "", None)
    point = "|".join([r"\s?[·⋅∙]\s?", *points.values()])
    group = rf"[\s{re.escape(thousands or '')}]" + ("|, " if thousands == "," else "")
    # Seven-place logarithms mark off an eighth place, as in 8.509 6248,8.
    decimals = r"(?<=\.)(?:[0-9]\s?){6}[0-9][,·][0-9]{1,2}|(?:[0-9]{2,}\s)*[0-9]+"
    return re.compile(
        rf"(?P<whole>[1-9][0-9]{{0,2}}(?:(?P<group>{group})[0-9]{{3}})+|[0-9]*)(?:(?P<point>{point})"
        rf"(?:(?P<dash>{DASH}{{1,2}})|(?P<decimals>{decimals})?(?P<guard>[₀-₉]*)))?"
    )


def _read_sexagesimals(text: str) -> Sexagesimals:
    if not (match := _SEXAGESIMALS.fullmatch(text)):
        raise NotationError(
            "in base 60, commas part the places and a semicolon stands before the fraction, as in "
            "1,59;30. If this number is decimal, give it notation: {base: 10}"
        )
    digits, comma = re.findall("[0-9]+", text), re.search("(?<!;)(, ?|[: ])", text)
    return Sexagesimals(
        digits=tuple(map(int, digits)),
        places=len(re.findall("[0-9]+", match["rest"] or "")),
        point=match["point"] or ";",
        comma=comma[0] if comma else ",",
        width=2 if any(digit[0] == "0" and digit != "0" for digit in digits[1:]) else 1,
    )


def _read_fraction(match: re.Match[str], notation: Notation) -> Ratio:
    figures = match["whole"] or match["mixed"]
    whole = read_whole(figures) if figures else None
    if figures and re.fullmatch(f"[0-9,]*{POINT} ?[0-9]{{2}}", figures):  # $8.03½
        whole = read_decimals(figures, notation)
    if figures and not whole:
        raise NotationError("it has both decimals and a fraction. Compare it with the print")
    if match["glyph"]:
        fraction = VULGAR[match["glyph"]]
        style = Ratio(fraction, fraction.denominator, notation.point, vulgar=True)
    else:
        plain = unicodedata.normalize("NFKC", match["set"] or "")
        top, bar, below = (
            re.split("([/⁄])", plain) if plain else match.group("top", "bar", "bottom")
        )
        if not (bottom := int(below)):
            raise NotationError("its denominator is zero")
        style = Ratio(Fraction(int(top), bottom), bottom, notation.point, bar, is_set=bool(plain))
    if not whole:
        return style._replace(whole=Decimals(0, 0, "", width=0)) if style.vulgar else style
    return style._replace(
        value=whole.units + style.value,
        whole=whole._replace(width=whole.width if figures[0] == "0" else 0),
        point=whole.point if whole.places else style.point,
        gap=match["gap"] or match["space"] or "",
        is_rounded=True,
    )


def _why_not(text: str, notation: Notation) -> str:
    if re.search("[,;]", text) and _is_like_base_60(text):
        return "its marks are those of base 60. If that is what it is, write notation: {base: 60}"
    if stray := re.search(r"[^0-9₀-₉\s.,·]", text):
        if not stray[0].isalpha():
            return f"'{stray[0]}' has no meaning there. Compare it with the print"
        if re.fullmatch(r"[0-9.,·\s]+\s[^0-9]+", text):
            return "a word follows the figures. Put a unit under the key 'unit'"
        return f"it has the letter '{stray[0]}' where a digit should be. Compare it with the print"
    if not re.search(r"[0-9]", text):
        return "it has no digits. Where the print has no number, leave the place empty"
    if notation.thousands and notation.thousands.strip() and notation.thousands in text:
        return (
            f"'{notation.thousands}' is the thousands mark here, so three digits must follow it. "
            "If this number differs from the rest, give it its own notation"
        )
    if notation.decimal not in (None, ",") and _decimal_pattern(",", None).fullmatch(text):
        thousands = ' or notation: {thousands: ","}' if _GROUPED.fullmatch(text) else ""
        return (
            f"the decimal mark here is '{notation.decimal}', and it has a comma. "
            f'Give it notation: {{decimal: ","}}{thousands}'
        )
    if grouped := _GROUPED.fullmatch(text):
        return (
            "its marks do not make one number. If they mark thousands, write "
            f'notation: {{thousands: "{grouped["group"]}"}}'
        )
    if re.search(r"[0-9]\s+[0-9]", text):
        return "its spaces do not mark off thousands"
    return "its marks do not make one number"


def _is_like_base_60(text: str) -> bool:
    digits = re.findall("[0-9]+", text)
    is_telling = ";" in text or text.count(",") > 1
    return is_telling and bool(_SEXAGESIMALS.fullmatch(text)) and max(map(int, digits[1:])) < 60
