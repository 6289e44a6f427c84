"""Why a chain that fails as it stands may yet be no error: its units, its context, its notation."""

import re
from collections.abc import Iterator

from geodoc.notation import Mistake, Notation
from geodoc.proposals.stated.expressions import Expression
from geodoc.proposals.stated.members import APPROXIMATE, NEW_CLAUSE
from geodoc.proposals.stated.tokens import MEANINGS, Token
from geodoc.proposals.stated.weighing import Clarity, Fit, fits_of

_UNIT = re.compile(r" {0,2}\n? {0,8}((?:[^\W\d_]+\.? ?){1,3})")
_OPERATOR_WORDS = {"x", "of", *(phrase.split()[0] for phrase in MEANINGS)} - {"square", "sec"}
# Words that say that something is not meant to be right. The first may head a list of exercises.
_WARNS_OF_ALL = re.compile(
    r"(?i)\b(?:true or|false|fallac\w*|errata|(?:find|correct|detect) the (?:error|mistake)s?"
    r"|which of (?:these|the following)|falsch\w*|druckfehler"
    r"|(?:base|radix|scale of) (?:\d+|two|three|five|six|seven|eight|nine|eleven|twelve)"
    r"|(?:bi|ter|qui|sep?te?|duode)nary|octal|duodecimal|hexadecimal)\b"
)
_WARNS_OF_ONE = re.compile(
    r"(?i)\b(?:absurd\w*|wrong\w*|incorrect\w*|erroneous\w*|mistake\w*|blunder\w*|erratum"
    r"|misprint\w*|untrue|not (?:true|correct|right)|paradox\w*|instead of|should read"
    r"|read(?= [“\"'])|statt|mod(?:ulo|ulus)?\.? \(?\d+)\b"
)
_BASES = re.compile(r"(?i)\b(?:base|radix|scales? of|octal|duodecimal|hexadecimal|notation)\b")
_REACH_OF_ONE, _REACH_OF_ALL, _REACH_OF_A_BASE = 100, 500, 3000  # characters
_IS_UNFINISHED = re.compile(
    r" *(?:\?|[-+] *[^\s\d-]|,? (?:and|with) \d+ (?:over|rem)|,? ?(?:rem|R\b|Rest))"
)
_CONVERSIONS = (3, 9, 12, 14, 16, 20, 24, 27, 28, 36, 60, 112, 144, 1728, 1760, 2240, 3600, 5280)


def _unit_after(token: Token, text: str) -> set[str]:
    words = _UNIT.match(text, token.end)
    found = re.findall(r"[^\W\d_]+", words[1].lower()) if words else []
    ends = (
        at for at, word in enumerate(found) if word in _OPERATOR_WORDS or NEW_CLAUSE.fullmatch(word)
    )
    return {word.rstrip("s") for word in found[: next(ends, None)]}


def clarity_of_units(fit: Fit, result: Token, text: str) -> Clarity:
    """How far the units allow the numbers to be taken as they stand."""
    units = [
        frozenset(_unit_after(token, text) | {operand.unit.dimension} - {""})
        for token, operand in zip(fit.expression.operands, fit.operands, strict=True)
        if operand
    ]
    own = _unit_after(result, text) | {fit.result.unit.dimension} - {""}
    kinds = set(units) - {frozenset()}
    is_sum = bool(re.search(" [-+] ", fit.expression.template))
    has_share = any({"ratio", "cent", "percent"} & kind for kind in kinds)
    if is_sum and (len(kinds) > 1 or (has_share and not all(units))):
        return Clarity.UNCLEAR
    if kinds and fit.expression.template == "{0} / {1}" and not units[0]:
        return Clarity.UNCLEAR  # 1/4 inch = 1 foot
    if is_sum and units[0] and not all(units):
        return Clarity.LIKELY  # 2 ab + 3
    if has_share or (kinds and own and not any(own & kind for kind in kinds)):
        return Clarity.WORDED
    smaller, larger = sorted(map(abs, (fit.value, fit.result.value)))
    is_scaled = own and larger > 50 * smaller  # 1.5 × 2 = 3000 mm
    return Clarity.WORDED if is_scaled or {"cent", "percent"} & own else Clarity.ALONE


def is_excused(fit: Fit, result: Token, start: int, text: str, notation: Notation) -> bool:
    """Whether the words around it, or another reading, show that it is not meant as it stands."""
    for words, reach in ((_WARNS_OF_ONE, _REACH_OF_ONE), (_WARNS_OF_ALL, _REACH_OF_ALL)):
        if words.search(text, max(0, start - reach), max(start, result.end) + _REACH_OF_ONE):
            return True
    after = text[result.end : result.end + 30]
    if _IS_UNFINISHED.match(after):
        return True
    # Digits that are printed must be right even in a result that is 'nearly' so, if not the last.
    is_nearly = APPROXIMATE.search(re.split(r"\d", after)[0])
    if is_nearly and (fit.digits < 3 or (fit.places >= 2 and fit.share < 0.1)):
        return True
    if not fit.result.value or _holds_in_another_base(fit, text, start):
        return bool(fit.result.value) or "/" in fit.expression.template  # a remainder
    scaled = (fit.value * it for factor in _CONVERSIONS for it in (factor, 1 / factor))
    if _unit_after(result, text) and any(fit._replace(value=it).holds for it in scaled):
        has_units = any(_unit_after(token, text) for token in fit.expression.operands)
        return fit.share > 0.5 and (has_units or fit.mistake is not Mistake.ONE_DIGIT)
    return any(
        other.holds
        for expression in _other_readings(fit.expression)
        for other in fits_of(expression, result.text, notation)
    )


def _holds_in_another_base(fit: Fit, text: str, start: int) -> bool:
    texts = [fit.result.text, *(token.text for token in fit.expression.operands)]
    if not all(it.isdecimal() and len(it) < 40 for it in texts):
        return False
    for base in range(max(2, int(max("".join(texts))) + 1), 17):
        result, *operands = (float(int(it, base)) for it in texts)
        if fit.expression.value(operands) == result:
            # A slip of a carry is right in some base too.
            return base == 2 or bool(_BASES.search(text, max(0, start - _REACH_OF_A_BASE), start))
    return False


def _other_readings(expression: Expression) -> Iterator[Expression]:
    """Worked from left to right, with all after a stroke below it, or with points for 'times'."""
    template = expression.template
    if "(" not in template:
        steps = re.split(r"(?= [-+*/] )", template)
        yield expression._replace(template="(" * len(steps) + ")".join(steps) + ")")
        above, stroke, below = template.partition(" / ")
        for other in (f"{above} / ({below})", f"({above}) / ({below})") if stroke else ():
            yield expression._replace(template=other)
    operands: list[Token] = []
    places = []
    for token in expression.operands:
        parts = re.split(r"(?<=\d)[.·](?=\d)", token.text)
        places.append(f"({' * '.join(f'{{{len(operands) + at}}}' for at in range(len(parts)))})")
        operands += (token._replace(text=part) for part in parts)
    if len(operands) > len(places):
        yield Expression(template.format(*places), tuple(operands))
