"""Tables on their side: each row is a quantity, and its label may be its formula."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import islice, pairwise

from geodoc.notation import Notation, NotationError, Printed, parse
from geodoc.proposals.choice import propose, without_circles
from geodoc.proposals.model import PrintedColumn, PrintedTable, Proposal, Trial
from geodoc.proposals.stated.expressions import CONSTANTS, Expression, literal, read_expression
from geodoc.proposals.stated.weighing import fits_of
from geodoc.proposals.writing import cell_name

_LEAST_FITS = 2
_LEAST_VALUES = 4
_MOST_QUANTITIES = 8
_HEAD = "head"
_WORDS_AFTER = re.compile(r"(?<=\S) (?!cosec|cotan|arc)[a-zäöü]{5,}\b.*")


def with_formulas_of_rows(
    table: PrintedTable,
    proposals: Sequence[Proposal],
    labels: Sequence[str],
    definitions: dict[str, Expression],
) -> list[Proposal]:
    """The proposals, and one for each further cell that follows from the top of its column.

    `labels` has the last words of each row. A row with no numbers may define a symbol, as in
    α = 2π/n; `definitions` keeps these for the rows and tables below.
    """
    heads = {at: head for at, it in enumerate(table.columns) if (head := _head(it.label))}
    taken = {trial.result for proposal in proposals for trial in proposal.trials}
    found = []
    for proposal in (*_from_labels(table, heads, labels, definitions), *_from_laws(table, heads)):
        if (place := proposal.trials[0].result) not in taken:
            taken.add(place)
            found.append(proposal)
    return without_circles([*proposals, *found]) if found else list(proposals)


def _from_laws(table: PrintedTable, heads: Mapping[int, Printed]) -> Iterator[Proposal]:
    """What is proposed for the table when it is turned upright, if it has a rising argument."""
    rows = range(len(table.row_labels))
    places = [at for at, column in enumerate(table.columns) if any(column.cells)]
    if not 0 < len(rows) <= _MOST_QUANTITIES or len(places) < max(_LEAST_VALUES, len(rows)):
        return
    columns = [
        PrintedColumn(f"row_{row}", [table.at((row, at)) for at in places], table.row_labels[row])
        for row in rows
    ]
    if has_head := heads.keys() >= set(places):
        columns.insert(
            0, PrintedColumn(_HEAD, [heads[at] for at in places], table.columns[0].label)
        )
    if not all(a and b and a.value < b.value for a, b in pairwise(columns[0].cells)):
        return
    for proposal in propose(PrintedTable("turned", columns, [""] * len(places), table.caption)):
        is_by_cell = not re.search(r"\b(?:turned|row|above|previous|column)\b", proposal.formula)
        if proposal.scope != "column" or proposal.helpers or not is_by_cell:
            continue
        count = len(proposal.trials)
        holds = f"holds in {count - len(proposal.failures)} of {count} columns"
        for (index, quantity), inputs, fits in proposal.trials:
            at = places[index]
            names = {f"row_{row}": f"{table.name}.{cell_name(table, (row, at))}" for row in rows}
            names[_HEAD] = literal(heads[at]) if has_head else _HEAD
            words = re.split(r"(\w+)", proposal.formula)
            taken = tuple((it - has_head, at) for _, it in inputs if it >= has_head)
            if quantity >= has_head:
                yield replace(
                    proposal,
                    formula="".join(names.get(word, word) for word in words),
                    scope="cells",
                    trials=(Trial((quantity - has_head, at), taken, fits),),
                    remark="; ".join(filter(None, (holds, proposal.remark))),
                    judge=None,
                )


def _from_labels(
    table: PrintedTable,
    heads: Mapping[int, Printed],
    labels: Sequence[str],
    definitions: dict[str, Expression],
) -> Iterator[Proposal]:
    """A label's one symbol is taken for the head of the column, if most cells bear that out."""
    names = {at: literal(head) for at, head in heads.items()}
    if in_first_row := len(heads) < _LEAST_FITS and bool(table.row_labels):
        heads = {at: head for at, it in enumerate(table.columns) if (head := it.cells[0])}
        names = {at: f"{table.name}.{cell_name(table, (0, at))}" for at in heads}
    for row, label in enumerate(labels[in_first_row:], in_first_row):
        expression = _last_member(label)
        if expression is None:
            continue
        cells = {at: cell for at in heads if (cell := table.at((row, at)))}
        if not cells and (named := re.search(r"([^\W\d]) ?=[^=]*$", label)):
            definitions[named[1]] = expression
        for symbol in sorted(definitions.keys() & set(expression.symbols)):
            is_head = any(
                it.startswith(symbol)
                for column in table.columns
                for it in (column.label, *column.group)
            )
            expression = (
                expression if is_head else _written_out(expression, symbol, definitions[symbol])
            )
        symbols = [symbol for symbol in expression.symbols if symbol not in CONSTANTS]
        found = [
            (formula, Trial((row, at), ((0, at),) * in_first_row, fit.is_exact))
            for at, cell in (cells.items() if len(symbols) == 1 else ())
            for fit in islice(
                fits_of(expression, cell, Notation(), None, {symbols[0]: heads[at]}), 1
            )
            if (formula := fit.expression.formula({symbols[0]: names[at]}))
        ]
        fits = sum(trial.holds for _, trial in found)
        if fits >= max(_LEAST_FITS, len(found) * 0.6):
            remark = f"the row's label states it; holds in {fits} of {len(found)} columns"
            yield from (Proposal(it, "cells", (trial,), 0, remark) for it, trial in found)


def _head(label: str) -> Printed | None:
    try:
        return parse(re.split(r"[\s=]", label)[-1])
    except NotationError:
        return None


def _last_member(label: str) -> Expression | None:
    expression = read_expression(_WORDS_AFTER.sub("", label.rpartition("=")[2]))
    is_formula = expression and re.search(r"[-+*/^(]", expression.template)
    return expression if is_formula else None


def _written_out(expression: Expression, symbol: str, meaning: Expression) -> Expression:
    count = len(expression.operands)
    inner = meaning.filled([f"{{{count + at}}}" for at in range(len(meaning.operands))])
    places = [
        f"({inner})" if it.text == symbol else f"{{{at}}}"
        for at, it in enumerate(expression.operands)
    ]
    # The symbol's own places are no longer used, so any operand may stand in them.
    operands = (meaning.operands[0] if it.text == symbol else it for it in expression.operands)
    template = re.sub(r"\((\([^()]*\))\)", r"\1", expression.template.format(*places))
    return Expression(template, (*operands, *meaning.operands))
