"""The steps that a chain states, such as 3955 × 1760 = 6,960,800 or log 23.4 = 1.36922."""

import math
import re
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from geodoc.notation import Notation
from geodoc.proposals.stated.expressions import Expression
from geodoc.proposals.stated.members import APPROXIMATE, Member
from geodoc.proposals.stated.tokens import Kind, Token
from geodoc.proposals.stated.weighing import Clarity, Fit, fits_of, is_error

_UNIT = re.compile(r" {0,2}\n? {0,8}((?:[^\W\d_]+\.? ?){1,3})")
_PER_CENT = re.compile(r"(?i)\s+(?:per\s*cent|prozent|v\. ?H\.)")
_NOT_MEANT = re.compile(
    r"(?i)\b(?:false|absurd\w*|fallac\w*|wrong\w*|incorrect\w*|erroneous\w*|mistakes?|blunder\w*"
    r"|errat(?:a|um)|misprint\w*|untrue|not (?:true|correct|right)|paradox\w*|(?:find|correct) the "
    r"errors?|instead of|should read|falsch\w*|druckfehler|statt"
    r"|read(?= [“\"'])|true or"
    r"|mod(?:ulo|ulus)?\.? \(?\d+|(?:base|radix|scale of) (?:\d+|two|three|five|six|seven|eight"
    r"|nine|eleven|twelve)|(?:bi|ter|qui|sep?te?|duode)nary|octal|duodecimal|hexadecimal)\b"
)
_BARE = re.compile(r"[\d.,]+(?: ?[+×÷*x] ?[\d.,]+| [-−] [\d.,]+)+ {0,3}= {0,3}[\d.,]+")
_REACH_OF_A_WARNING = 250  # characters
_BASES = re.compile(r"(?i)\b(?:base|radix|scales? of|nary|octal|duodecimal|hexadecimal|notation)\b")
_REACH_OF_A_BASE = 3000
_CONVERSIONS = (3, 9, 12, 14, 16, 20, 24, 27, 28, 36, 60, 112, 144, 1728, 1760, 2240, 3600, 5280)


class Step(NamedTuple):
    """A result, whose token includes its sign, and how it follows."""

    result: Token
    fit: Fit


def steps_of(chain: Sequence[Member], text: str, notation: Notation) -> Iterator[Step]:
    """The steps of a chain that hold, or that look like errors. `text` is what it stands in."""
    steps: dict[int, Step] = {}
    # From the right, so that a result first meets the expression that stands next to it.
    for index in reversed(range(len(chain))):
        member = chain[index]
        if not member.is_arithmetic:
            continue
        if member.is_number and len(member.readings[0].operands) == 1:
            rounded = _rounded(chain[index : index + 2], text, notation)
            steps |= {step.result.start: step for step in rounded}
            continue
        tried = [
            (Step(result, fit), min(clarity, _clarity(fit, result, text)))
            for expression, result, clarity in _equalities(chain, index, text)
            for fit in fits_of(expression, result.text, notation)
        ]
        if step := next((step for step, _ in tried if step.fit.holds), None):
            other = steps.setdefault(step.result.start, step)
            # The longer way to a result has more digits than the printed figures between.
            if not other.fit.holds and other.fit.places < 2:
                steps[step.result.start] = step
        elif tried and not _equals_next(chain[index : index + 2], notation):
            step, clarity = min(tried, key=lambda it: round(it[0].fit.share, 9))
            if not is_error(step.fit, clarity) or _is_excused(step, chain, text, notation):
                continue
            other = steps.setdefault(step.result.start, step)
            if other.fit.holds and step.fit.places >= 2 and not _has_rounded_terms(other.fit):
                steps[step.result.start] = step
    yield from reversed(steps.values())


def _rounded(members: Sequence[Member], text: str, notation: Notation) -> Iterator[Step]:
    """The step in 12,91 ≈ 13. Two numbers that differ by more may be in different units."""
    last = members[-1]
    if len(members) == 2 and last.is_number and last.link and last.link.meaning == "≈":
        result = _joined(last.tokens, text)
        fits = fits_of(members[0].readings[0], result.text, notation)
        yield from (Step(result, fit) for fit in islice(fits, 1) if fit.holds)


def _equals_next(members: Sequence[Member], notation: Notation) -> bool:
    """Whether two expressions agree, so that any fault lies further on."""
    values = [
        fit.value
        for member in members
        if member.is_arithmetic
        for fit in islice(fits_of(member.readings[0], "1", notation), 1)
    ]
    return len(values) == 2 and math.isclose(*values)


def _has_rounded_terms(fit: Fit) -> bool:
    return any(it and it.last_place < 1 for it in fit.operands)


def _equalities(
    chain: Sequence[Member], index: int, text: str
) -> Iterator[tuple[Expression, Token, Clarity]]:
    """The results that a member may be meant to give."""
    member, rest = chain[index], chain[index + 1 :]
    results: list[tuple[Token, Sequence[Member]]] = []
    numbers = [at for at in range(index + 1, len(chain)) if chain[at].is_number]
    if numbers:
        results.append((_joined(chain[numbers[0]].tokens, text), chain[index : numbers[0] + 1]))
    elif index and chain[index - 1].is_number and not member.is_number:
        results.append((_joined(chain[index - 1].tokens, text), chain[index - 1 : index + 1]))
    # In 2 × 3 = 6 + 4 = 10, each result begins the next step.
    if leading := _leading_number(rest[0], text) if rest else None:
        results.append((leading, [member, rest[0]._replace(is_cut=len(rest) < 2)]))
    for result, members in results:
        clarity = _clarity_of_links(members)
        if result.start < (start := member.tokens[0].start):
            is_above = "\n" in text[result.end : start]
            clarity = min(clarity, Clarity.LIKELY if is_above else Clarity.WORDED)
        elif len(members) > 2 or result is leading:
            clarity = min(clarity, Clarity.WORDED)
        elif clarity is Clarity.PLAIN and len(chain) == 2 and _is_alone(member, result, text):
            clarity = Clarity.ALONE
        for expression in member.readings:
            if expression.template.lstrip("-") != "{0}":
                yield expression, result, clarity
            if "/" in expression.template and _PER_CENT.match(text, result.end):
                yield (
                    expression._replace(template=f"100 * ({expression.template})"),
                    result,
                    clarity,
                )
    if rest and not numbers and rest[0].is_arithmetic:
        yield from _solved(member, rest[0])


def _is_alone(member: Member, result: Token, text: str) -> bool:
    start = member.tokens[0].start
    return bool(
        _BARE.fullmatch(text, start, result.end)
        and re.search(r"(?:^|\n|[^\W\d]{2}[,:]? |[,;.] ) *$", text[max(0, start - 80) : start])
        and re.match(r"[.,;]?(?:\s*$|[ \t]*\n)|[.,;] ", text[result.end : result.end + 20])
    )


def _joined(tokens: Sequence[Token], text: str) -> Token:
    start, end = tokens[0].start, tokens[-1].end
    return Token(Kind.NUMBER, " ".join(text[start:end].split()), start, end)


def _leading_number(member: Member, text: str) -> Token | None:
    tokens = member.tokens
    count = 1 + (tokens[0].kind is Kind.SIGN)
    goes_on = len(tokens) > count and tokens[count].kind in (Kind.SIGN, Kind.TIMES, Kind.OVER)
    return (
        _joined(tokens[:count], text) if goes_on and tokens[count - 1].kind is Kind.NUMBER else None
    )


def _solved(left: Member, right: Member) -> Iterator[tuple[Expression, Token, Clarity]]:
    """With no result on either side, as in 9 × 654 = 18 × 327, the last number serves as one."""
    known, other = left.readings[0], right.readings[0]
    count = len(known.operands)
    template = re.sub(r"\{(\d+)\}", lambda it: f"{{{int(it[1]) + count}}}", other.template)
    last = re.fullmatch(r"(?:(.+) ([-+]) )?(?:([^-+()]+|\([^()]*\)) \* )?\{\d+\}", template)
    if last and other.operands[-1].kind is Kind.NUMBER:
        formula = f"({known.template})"
        if last[1]:
            formula = f"({formula} - ({last[1]}))" if last[2] == "+" else f"({last[1]} - {formula})"
        formula += f" / ({last[3]})" if last[3] else ""
        formula = re.sub(r"(?<!\w)\((\{\d+\})\)", r"\1", formula)
        expression = Expression(formula, (*known.operands, *other.operands[:-1]))
        # Rounded terms need not give the last one to its last place.
        is_whole = all(
            re.fullmatch(r"[\d,]+", it.text) for it in (*known.operands, *other.operands)
        )
        value = (
            expression.value([float(it.text.replace(",", "")) for it in expression.operands])
            if is_whole
            else None
        )
        clarity = _clarity_of_links([left, right])
        if value is not None and value.is_integer():
            yield expression, other.operands[-1], min(clarity, Clarity.WORDED)


def _clarity_of_links(members: Sequence[Member]) -> Clarity:
    links = {member.link.meaning for member in members[1:] if member.link}
    if "≈" in links or any(member.is_cut for member in members):
        return Clarity.UNCLEAR
    is_guessed = any(
        not member.is_arithmetic or any(token.text in (":", "of") for token in member.tokens)
        for member in members
    )
    if "is" in links and members[0].is_number:
        return Clarity.UNCLEAR
    if is_guessed or "is" in links:
        return Clarity.LIKELY
    return Clarity.WORDED if len(members[0].readings) > 1 else Clarity.PLAIN


def _unit_after(token: Token, text: str) -> set[str]:
    words = _UNIT.match(text, token.end)
    found = re.findall(r"[^\W\d_]+", words[1].lower()) if words else []
    ends = (at for at, word in enumerate(found) if word in ("x", "times", "plus", "and", "of"))
    return {word.rstrip("s") for word in found[: next(ends, None)]}


def _clarity(fit: Fit, result: Token, text: str) -> Clarity:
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
    is_scaled = own and max(abs(fit.value), abs(fit.result.value)) > 50 * min(
        abs(fit.value), abs(fit.result.value)
    )
    return Clarity.WORDED if is_scaled or {"cent", "percent"} & own else Clarity.ALONE


def _is_excused(step: Step, chain: Sequence[Member], text: str, notation: Notation) -> bool:
    """Whether the words around it, or another reading, show that it is not meant as it stands."""
    fit, start, end = step.fit, chain[0].tokens[0].start, chain[-1].tokens[-1].end
    if _NOT_MEANT.search(text, max(0, start - _REACH_OF_A_WARNING), end + _REACH_OF_A_WARNING // 2):
        return True
    after = text[step.result.end : step.result.end + 30]
    if re.match(r" *(?:\?|[-+] *[^\s\d-]|,? (?:and|with) \d|,? ?(?:rem|R\b|Rest))", after):
        return True
    # Digits that are printed must be right even in a result that is 'nearly' so, if not the last.
    if APPROXIMATE.search(after) and (fit.digits < 3 or (fit.places >= 2 and fit.share < 0.1)):
        return True
    if not fit.result.value or _holds_in_another_base(fit, text, start):
        return bool(fit.result.value) or "/" in fit.expression.template  # a remainder
    scaled = (fit.value * it for factor in _CONVERSIONS for it in (factor, 1 / factor))
    if _unit_after(step.result, text) and any(fit._replace(value=it).holds for it in scaled):
        return fit.share > 0.5
    return any(
        other.holds
        for expression in _other_readings(fit.expression)
        for other in fits_of(expression, step.result.text, notation)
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
