"""A checked series as proposals: one for each printed column, formula and tolerance."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from geodoc.case.editing import Value
from geodoc.notation import Printed
from geodoc.notation.window import window_of
from geodoc.proposals.laws.arrays import evaluate, with_terms
from geodoc.proposals.laws.evidence import Checks
from geodoc.proposals.laws.search import (
    Law,
    is_logarithm,
    with_ten_added,
)
from geodoc.proposals.laws.series import Series
from geodoc.proposals.model import PrintedTable, Proposal, Scope, Trial

_STATED = 10  # times the evidence, so that no rival goes before what the heading says


class _Group(NamedTuple):
    """Cells of one column or row that can share a proposal."""

    line: int
    formula: str
    with_inputs: str
    tolerance: int


def law_proposals(law: Law, series: Series, checks: Checks, table: PrintedTable) -> list[Proposal]:
    """One for each printed column or row, and for each way of writing the formula there."""
    sources = {name: it for name, it in law.sources.items() if it.cells[0]}

    def formula_at(at: int, *, names_inputs: bool = False) -> str:
        terms = {name: it.terms[at] for name, it in law.sources.items()}
        for number, (name, it) in enumerate(sources.items()):
            terms[name] = terms[name].format(f"input{number}" if names_inputs else it.names[at])
        return _as_printed(with_terms(law.formula, terms), series, at)

    written: dict[tuple[object, ...], tuple[str, str]] = {}
    formulas = {}
    for at in np.flatnonzero(checks.holds | checks.fails).tolist():
        key = (series.periods[at], *((it.terms[at], it.names[at]) for it in law.sources.values()))
        if key not in written:
            written[key] = formula_at(at), formula_at(at, names_inputs=True)
        formulas[at] = written[key]
    remarks = [f"the constant {it} is estimated from the column" for it in law.intervals]
    if checks.tolerances[series.rows].any() and not remarks:
        remarks = ["the column scatters about it in the last place"]
    return list(
        proposals(
            series,
            list(sources.values()),
            formulas,
            checks,
            table,
            law.bits * (_STATED if law.is_stated else 1),
            remarks,
        )
    )


def _as_printed(formula: str, series: Series, at: int) -> str:
    if series.is_angle:
        inner = formula.removeprefix("degrees(").removesuffix(")")
        is_whole = formula.startswith("degrees(a") and formula.endswith(")")
        return inner if is_whole else with_terms("radians(x)", {"x": formula})
    if period := series.periods[at]:
        scale, digits = round(1 / series.places[at]), round(period / series.places[at])
        return with_terms(f"round({f'{scale} * ' * (scale != 1)}x) % {digits}", {"x": formula})
    return formula


def proposals(
    series: Series,
    sources: Sequence[Series],
    formulas: Mapping[int, tuple[str, str]],
    checks: Checks,
    table: PrintedTable,
    bits: float,
    remarks: Sequence[str] = (),
) -> Iterator[Proposal]:
    """`formulas` has two for each checked entry: for the case, and of `input0`, `input1` and on."""
    groups: dict[_Group, list[Trial]] = defaultdict(list)
    is_row = series.names[0].startswith("column[")
    for at, (formula, with_inputs) in formulas.items():
        cell = series.cells[at]
        assert cell is not None
        inputs = tuple(it for source in sources if (it := source.cells[at]))
        group = _Group(cell[not is_row], formula, with_inputs, int(checks.tolerances[at]))
        groups[group].append(Trial(cell, inputs, bool(checks.holds[at])))
    count, tried = int(checks.holds.sum()), len(formulas)
    if len(groups) > 1:
        remarks = [*remarks, f"with the like cells it holds in {count} of {tried}"]
    if left := len(series.rows) - tried:
        remarks = [*remarks, f"{left} more {'is' if left == 1 else 'are'} left unchecked"]
    lines_taken = set()
    for group, trials in sorted(groups.items(), key=lambda it: -len(it[1])):
        # A formula for a whole row would make it a row of totals.
        scope: Scope = "cells" if is_row or group.line in lines_taken else "column"
        lines_taken.add(group.line)
        precision: Value = {"last_places": group.tolerance} if group.tolerance else "rounded"
        yield Proposal(
            group.formula,
            scope,
            tuple(trials),
            bits,
            "; ".join(remarks),
            {"precision": precision} if group.tolerance or checks.is_rounded else {},
            judge=partial(_gives, group) if group.with_inputs else None,
        )


def _gives(group: _Group, result: Printed, inputs: Sequence[Printed | None]) -> bool:
    values = {f"input{at}": np.float64(it.value if it else np.nan) for at, it in enumerate(inputs)}
    with np.errstate(all="ignore"):
        value = evaluate(group.with_inputs, values)
        if is_logarithm(group.with_inputs):
            value = with_ten_added(value, np.array(float(result.value)))
    window = window_of(result)
    return window.holds(float(value), group.tolerance * window.place)
