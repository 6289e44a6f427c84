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
    has_parts = bool(re.search(r"\d[^\s\w]? +\d+\b(?!/)", stack.result.text))
    tried: list[Worked] = []
    # Printers mark only the first row.
    first = "%" if any("%" in cell.text for cell in (stack.result, *stack.terms)) else None
    for unit in (first, *_PARTS) if has_parts else (first,):
        result, terms = _number(stack.result, notation, unit), _terms(stack, notation, unit)
        if result is None or len(terms) < 2:
            continue
        for template, count in _operations(terms, stack):
            taken = terms[-count:]
            tokens = tuple(Token(Kind.NUMBER, term.text, 0, 0) for term in taken)
            for fit in fits_of(Expression(template, tokens), result.text, notation, unit):
                # A short result, or a part of a long column, may fit by chance.
                digits = max(
                    len(re.sub(r"\D", "", it.text).strip("0")) for it in (result, taken[-1])
                )
                is_long = fit.digits > 2 or (digits > 2 and count > 2)
                if fit.is_exact and (is_long or (count == len(terms) and stack.is_own)):
                    return Worked(result, taken, unit, fit)
                if count == len(stack.terms) and _is_evident(fit, stack, unit):
                    tried.append(Worked(result, taken, unit, fit))
    best = min(tried, key=lambda it: it.fit.share, default=None)
    is_total = _TOTAL.search(stack.label) or len(stack.terms) > 2
    clarity = Clarity.WORDED if stack.is_own and is_total else Clarity.LIKELY
    is_wrong = best and not best.fit.holds and not _has_other_reading(best.fit)
    return best if best and is_wrong and is_error(best.fit, clarity) else None


def _long_product(stack: Stack, notation: Notation) -> Worked | None:
    """The product of the two numbers further up, if the terms are its partial products."""
    factors = [it for cell in stack.above[-2:] if (it := _number(cell, notation, None))]
    result = _number(stack.result, notation, None)
    figures = [re.sub(r"\D", "", it.text)[:100] for it in factors]
    if len(factors) < 2 or not result or not all(figures) or len(figures[1]) < len(stack.terms):
        return None
    partial = {str(int(figures[0]) * int(digit)).strip("0") for digit in figures[1]}
    if (
        sum(re.sub(r"\D", "", it.text).strip("0") in partial for it in stack.terms)
        < len(stack.terms) - 1
    ):
        return None
    tokens = tuple(Token(Kind.NUMBER, it.text, 0, 0) for it in factors)
    fit = next(fits_of(Expression("{0} * {1}", tokens), result.text, notation), None)
    return fit and Worked(result, factors, None, fit)


def _has_other_reading(fit: Fit) -> bool:
    """Whether a term may be no part of the sum or be taken away, or a remainder be added in."""
    if "*" in fit.expression.template:
        return 0 < fit.result.value - fit.value < fit.values[1] and fit.values[1] in (12, 20, 60)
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


def _is_evident(fit: Fit, stack: Stack, unit: str | None) -> bool:
    """Whether a failure could be that of this operation."""
    template = fit.expression.template
    if unit in _PARTS and not (unit == "£ s d" and "£" in stack.label + stack.terms[0].text):
        return False
    if "*" in template:
        return "×" in stack.terms[-1].text or (stack.is_own and fit.digits > 3)
    return ("mean" in template) == bool(_MEAN.search(stack.label)) and not template.startswith(
        "{1}"
    )
