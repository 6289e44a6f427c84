"""The steps that a chain states, such as 3955 × 1760 = 6,960,800 or log 23.4 = 1.36922."""

import math
import re
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from geodoc.notation import Notation
from geodoc.proposals.stated.excuses import clarity_of_units, is_excused
from geodoc.proposals.stated.expressions import Expression
from geodoc.proposals.stated.members import Member
from geodoc.proposals.stated.tokens import Kind, Token
from geodoc.proposals.stated.weighing import Clarity, Fit, fits_of, is_error

_PER_CENT = re.compile(r"(?i)\s+(?:per\s*cent|prozent|v\. ?H\.)")
_LABEL_BEFORE = re.compile(r"(?:[A-Z]\w*\.|\d:) *$")  # Fig. 3 = …, or the ratio 1: 10 = …
_BARE = re.compile(r"[\d.,]+(?: ?[+×÷*x] ?[\d.,]+| [-−] [\d.,]+)+ {0,3}= {0,3}[\d.,]+")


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
            (Step(result, fit), min(clarity, clarity_of_units(fit, result, text)))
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
            start = chain[0].tokens[0].start
            if not is_error(step.fit, clarity) or is_excused(
                step.fit, step.result, start, text, notation
            ):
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
        results.append(
            (
                leading,
                [member, rest[0]._replace(clarity=Clarity.PLAIN if rest[1:] else Clarity.UNCLEAR)],
            )
        )
    for result, members in results:
        clarity = _clarity_of_links(members)
        if result.start < (start := member.tokens[0].start):
            is_loose = "\n" in text[result.end : start] or member.tokens[0].kind is Kind.SIGN
            if is_loose or _LABEL_BEFORE.search(text, max(0, result.start - 9), result.start):
                clarity = min(clarity, Clarity.LIKELY)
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
        figures = [it.text.replace(",", "") for it in (*known.operands, *other.operands)]
        if all(map(str.isdecimal, figures)):
            value = expression.value(list(map(float, figures)))
            if value is not None and value.is_integer():
                yield (
                    expression,
                    other.operands[-1],
                    min(_clarity_of_links([left, right]), Clarity.WORDED),
                )


def _clarity_of_links(members: Sequence[Member]) -> Clarity:
    links = {member.link.meaning for member in members[1:] if member.link}
    if "≈" in links or (links - {"="} and members[0].is_number):
        return Clarity.UNCLEAR
    is_guessed = any(
        not member.is_arithmetic or any(token.text in (":", "of") for token in member.tokens)
        for member in members
    )
    has_words = any(token.text[:1].isalpha() for token in members[0].tokens)
    if is_guessed or "or" in links or ("is" in links and not has_words):
        clarity = Clarity.LIKELY
    else:
        clarity = Clarity.WORDED if len(members[0].readings) > 1 else Clarity.PLAIN
    return min(clarity, *(member.clarity for member in members))
