"""All that a source states, page by page, as formulas over its own numbers."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from geodoc.case.editing import Value
from geodoc.notation import Notation
from geodoc.notation.window import window_of
from geodoc.proposals.stated.chains import steps_of
from geodoc.proposals.stated.layout import (
    lines_of_scan,
    stacks_in_latex,
    stacks_in_text,
    with_fractions_in_line,
)
from geodoc.proposals.stated.members import Member, chains_in
from geodoc.proposals.stated.stacks import worked
from geodoc.proposals.stated.suggestions import Equation
from geodoc.proposals.stated.tokens import Kind, tokens_in
from geodoc.proposals.stated.weighing import Fit
from geodoc.scan import Number, Page, Source, Word
from geodoc.scan.numbers import RunningText
from geodoc.scan.text import as_shown, whole_lines

# A blank line ends a paragraph, unless a chain goes on across it.
_PARAGRAPH = re.compile(r"(?s)\S.*?(?:(?<![=×+÷\s])[ \t]*+\n\s*\n(?!\s*(?:[=×÷]\s|which ))|\Z)")
_MAY_STATE = re.compile(
    r"[=≈≐≒×÷√^²³∕]|\d ?[+*x] ?\d|\d [-−] \d"
    r"|(?i:\b(?:times|plus|minus|less|multiplied|divided|added|log\w*|root|squared|cubed|mal)\b)"
)
_FAR_OUT = 0.4  # as a share of the larger side
_LONGEST_RUN = 5
_LEAST_ROUNDED = 10  # results rounded up, to show that the author does not truncate


class Statement(NamedTuple):
    """A result and its formula. An operand of None is a constant, such as π."""

    result: Number
    operands: Sequence[Number | None]
    fit: Fit
    evidence: str
    precision: Value = None

    @property
    def follows_its_operands(self) -> bool:
        end = self.result.span
        return all(not (it and it.span and end) or it.span < end for it in self.operands)


class Stated(NamedTuple):
    """For the number of each page, its chains and figures over a rule; and all the equations."""

    pages: Mapping[int, list[Statement]]
    equations: list[Equation]


def statements_in(source: Source, notation: Notation, rounded_cells: int = 0) -> Stated:
    """`rounded_cells` counts the cells of those tables that prove that the author rounds."""
    sheets = whole_lines(source.text)
    found = {}
    equations: list[Equation] = []
    for page in source.pages:
        lines = _chosen(sheets[page.number - 1], page) if source.text else []
        running = RunningText(with_fractions_in_line(lines) if lines else lines_of_scan(page))
        statements: list[Statement] = []
        for chain in _chains(running, notation):
            statements += _in_chain(chain, running, notation)
            equations += _equations(chain, running)
        statements = list(_without_runs_of_failures(statements))
        taken = {it.result.span.end for it in statements if it.result.span}
        stacks = [*stacks_in_text(lines), *stacks_in_latex(lines, as_shown(source.text))]
        for step in filter(None, (worked(stack, notation) for stack in stacks)):
            numbers = [replace(it, unit=step.unit) for it in (step.result, *step.terms)]
            if step.result.span and step.result.span.end not in taken:
                evidence = "the figures stand over a rule"
                statements.append(Statement(numbers[0], numbers[1:], step.fit, evidence))
        found[page.number] = statements
    rounds = _rounds([it.fit for statements in found.values() for it in statements], rounded_cells)
    for statements in found.values():
        statements[:] = (it._replace(precision=_precision(it.fit, rounds)) for it in statements)
    return Stated(found, equations)


def _chosen(lines: Sequence[Word], page: Page) -> Sequence[Word]:
    """The lines that were read of a page, which need not be all."""
    words = (
        *(line[0] for line in page.lines),
        *(it for table in page.tables for it in table.cells),
    )
    numbers = [word.line for word in words if word.line]
    first, last = min(numbers, default=1), max(numbers, default=0)
    return [line for line in lines if line.line and first <= line.line <= last]


def _chains(running: RunningText, notation: Notation) -> Iterator[list[Member]]:
    for paragraph in _PARAGRAPH.finditer(running.text):
        if _MAY_STATE.search(paragraph[0]):
            tokens = tokens_in(running.text, notation, running.is_algebra, (), *paragraph.span())
            yield from chains_in(tokens)


def _in_chain(
    chain: Sequence[Member], running: RunningText, notation: Notation
) -> Iterator[Statement]:
    for result, fit in steps_of(chain, running.text, notation):
        operands = [
            running.number(it.start, it.end) if it.kind is Kind.NUMBER else None
            for it in fit.expression.operands
        ]
        yield Statement(
            running.number(result.start, result.end), operands, fit, "the text states it"
        )


def _without_runs_of_failures(statements: Sequence[Statement]) -> Iterator[Statement]:
    """Where one chain after another is far out, the sign of equality means something else."""
    for is_far_out, group in groupby(statements, lambda it: it.fit.share > _FAR_OUT):
        run = list(group)
        if not is_far_out or len(run) < _LONGEST_RUN:
            yield from run


def _equations(chain: Sequence[Member], running: RunningText) -> Iterator[Equation]:
    first, last = chain[0].tokens, chain[-1].tokens
    symbol = first[0].text if len(first) == 1 and first[0].kind is Kind.SYMBOL else ""
    result = running.number(last[0].start, last[-1].end) if chain[-1].is_number else None
    for member in chain:
        if len(member.tokens) > 1 and member.readings[0].symbols and member.clarity:
            yield Equation(member.readings[0], symbol, result)


def _is_truncated(fit: Fit) -> bool:
    return fit.is_exact and not window_of(fit.result).is_nearest(fit.value)


def _rounds(fits: Sequence[Fit], rounded_cells: int) -> bool:
    """Whether the author rounds, so that a result that is cut short is an oversight."""
    held = [fit for fit in fits if fit.is_exact and fit.digits > 2]
    raised = sum(abs(fit.result.value) > abs(fit.value) and fit.places > 0.01 for fit in held)
    truncated = sum(map(_is_truncated, held))
    # About half of a table's cells are rounded up.
    return raised > truncated and raised + rounded_cells / 2 >= max(_LEAST_ROUNDED, 5 * truncated)


def _precision(fit: Fit, rounds: bool) -> Value:
    if fit.holds and not fit.is_exact:
        return {"rounded_to": str(fit.rounded_to * (1 if fit.miss * 2 <= fit.rounded_to else 2))}
    is_decimal = fit.result.last_place < 1 and fit.digits > 3
    return "rounded" if rounds and is_decimal and _is_truncated(fit) else None
