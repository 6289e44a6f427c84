"""What was done with figures over a rule: they were added, subtracted, multiplied or averaged."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from geodoc.notation import Notation, find_in_text, unit_named
from geodoc.proposals.stated.expressions import Expression
from geodoc.proposals.stated.layout import Stack
from geodoc.proposals.stated.tokens import Kind, Token
from geodoc.proposals.stated.weighing import Clarity, Fit, fits_of, is_error
from geodoc.scan import Number, Word
from geodoc.scan.numbers import RunningText

_MEAN = re.compile(r"(?i)\b(?:means?|average|mittel\w*|moyenne)\b")
_TOTAL = re.compile(r"(?i)\b(?:totals?|sum|in all|summ[ae]|zusammen)\b")
# Figures in several parts, such as 3 14 6, may be any of these.
_PARTS = ("£ s d", "dms", "h m s", "s d", "ft in", "cwt qr lb", "lb oz")


class Worked(NamedTuple):
    """A result under a rule, the terms that it takes, and the unit of them all."""

    result: Number
    terms: Sequence[Number]
    unit: str | None
    fit: Fit


def worked(stack: Stack, notation: Notation) -> Worked | None:
    """The operation that holds, or else the one that the result is an evident error of."""
    if product := _long_product(stack, notation):
        return product if product.fit.holds or is_error(product.fit, Clarity.WORDED) else None
    failed = []
    for step, is_whole in _tried(stack, notation):
        # A short result, or a part of a long column, may fit by chance.
        is_long = step.fit.digits > 2 or min(len(step.terms), len(step.terms[-1].text) - 1) > 2
        if step.fit.is_exact and (is_long or (is_whole and stack.is_own)):
            return step
        failed.append((step, is_whole))
    if any(step.fit.holds for step, is_whole in failed if is_whole):
        return None
    wrong = (step for step, is_whole in failed if _is_wrong(step, stack, is_whole=is_whole))
    return min(wrong, key=lambda step: round(step.fit.share, 9), default=None)


def _tried(stack: Stack, notation: Notation) -> Iterator[tuple[Worked, bool]]:
    """Each operation in each unit, and whether it takes all that stands over the rule."""
    has_parts = bool(re.search(r"\d[^\s\w]? +\d+\b(?!/)", stack.result.text))
    # Printers mark only the first row.
    first = "%" if any("%" in cell.text for cell in (stack.result, *stack.terms)) else None
    for unit in (first, *_PARTS) if has_parts else (first,):
        result, terms = _number(stack.result, notation, unit), _terms(stack, notation, unit)
        if result is None or len(terms) < 2:
            continue
        for template, count in _operations(terms, stack):
            tokens = tuple(Token(Kind.NUMBER, term.text, 0, 0) for term in terms[-count:])
            for fit in fits_of(Expression(template, tokens), result.text, notation, unit):
                yield Worked(result, terms[-count:], unit, fit), count == len(stack.terms)


def _is_wrong(step: Worked, stack: Stack, *, is_whole: bool) -> bool:
    """Whether a failure is plainly that of this operation."""
    fit, template = step.fit, step.fit.expression.template
    has_pounds = step.unit == "£ s d" and "£" in stack.label + stack.terms[0].text
    if (step.unit in _PARTS and not has_pounds) or fit.holds or _has_other_reading(fit):
        return False
    is_usual = "×" in stack.terms[-1].text if "*" in template else not template.startswith("{1}")
    if is_whole and is_usual and ("mean" in template) == bool(_MEAN.search(stack.label)):
        is_total = _TOTAL.search(stack.label) or len(stack.terms) > 2
        return is_error(fit, Clarity.WORDED if stack.is_own and is_total else Clarity.LIKELY)
    # Any other choice of terms or operation needs more digits that agree.
    is_long = (fit.result.significant_digits > 3 and fit.result.last_place != 1) or fit.digits > 3
    return stack.is_own and is_long and fit.is_misprint and is_error(fit, Clarity.LIKELY)


def _long_product(stack: Stack, notation: Notation) -> Worked | None:
    """The product of the two numbers further up, if the terms are its partial products."""
    factors = [it for cell in stack.above[-2:] if (it := _number(cell, notation, None))]
    result = _number(stack.result, notation, None)
    figures = [re.sub(r"\D", "", it.text)[:100] for it in factors]
    if len(factors) < 2 or not result or not all(figures):
        return None
    partial = [str(int(figures[0]) * int(it)).strip("0") for it in figures[1].replace("0", "")]
    if len(partial) != len(stack.terms):
        return None
    if sum(re.sub(r"\D", "", it.text).strip("0") not in partial for it in stack.terms) > 1:
        return None
    tokens = tuple(Token(Kind.NUMBER, it.text, 0, 0) for it in factors)
    fit = next(fits_of(Expression("{0} * {1}", tokens), result.text, notation), None)
    return fit and Worked(result, factors, None, fit)


def _has_other_reading(fit: Fit) -> bool:
    """Whether a term may be no part of the sum or be taken away, or a remainder be added in."""
    if "*" in fit.expression.template:
        return 0 < fit.result.value - fit.value < fit.values[1] and fit.values[1] in (12, 20, 60)
    if fit.result.value in fit.values:
        return True
    moved = (fit.value - times * value for value in fit.values for times in (1, 2))
    return any(fit._replace(value=value).is_exact for value in moved)


def _terms(stack: Stack, notation: Notation, unit: str | None) -> list[Number]:
    """The numbers from the rule up to the first cell that is not one number."""
    terms: list[Number] = []
    for cell in reversed(stack.terms):
        if (number := _number(cell, notation, unit)) is None:
            break
        terms.append(number)
    return terms[::-1]


def _number(cell: Word, notation: Notation, unit: str | None) -> Number | None:
    running = RunningText([(cell,)])
    found = list(find_in_text(running.text, notation, unit_named(unit)))
    found = found[:1] if found[1:] and running.text[found[1].start] == "±" else found
    if len(found) != 1 or re.search(r"\w$", running.text[: found[0].start]):
        return None
    return running.number(found[0].start, found[0].end)


def _operations(terms: Sequence[Number], stack: Stack) -> Iterator[tuple[str, int]]:
    """Templates, each with the number of last terms that it takes."""
    count = len(terms)
    for taken in (count, *range(count - 1, max(1, count - 4), -1), *([2] if count > 5 else [])):
        places = [f"{{{at}}}" for at in range(taken)]
        yield (" + ".join(places) if taken < 9 else f"sum([{', '.join(places)}])"), taken
        if _MEAN.search(stack.label):
            yield f"mean([{', '.join(places)}])", taken
        if taken == 2:
            yield from ((it, 2) for it in ("{0} - {1}", "{1} - {0}", "{0} * {1}"))
