"""Formulas that a column's heading or a row's label states, such as `aa/g` or `y = x²`."""

import re
from collections.abc import Iterator, Sequence

from geodoc.proposals.laws.arrays import variables_of
from geodoc.proposals.laws.search import Candidate
from geodoc.proposals.laws.series import Series
from geodoc.proposals.stated.expressions import CONSTANTS, read_expression

_VARIABLES = "xyzuvw"
_LONGEST_HEADING = 120
_SYMBOL = r"[^\W\d_](?:_?\{?\w{1,2}\}?|[′']+)?"
# Alone, before an equals sign, or at the end of some words: 'd', 'd = a − b', 'Distance, d.'
_NAMED = re.compile(rf"(?:^|[\s,(])({_SYMBOL})[).\s]*(?:=.*)?$")
_TRIGONOMETRIC = re.compile(r"\b(sin|cos|tan|cot|sec|csc)\(([^()]*)\)")


def stated_candidates(series: Series, others: Sequence[Series]) -> Iterator[Candidate]:
    """The readings of its heading as a formula of `others`, the first of which is the argument."""
    if not 0 < len(series.label) <= _LONGEST_HEADING:
        return
    headed = {symbol: it for it in reversed(others) if (symbol := _symbol_of(it.label))}
    heading = series.label.rpartition("=")[2].strip(" .")
    for text in dict.fromkeys([heading, heading.rpartition(", ")[2], heading.partition(", ")[0]]):
        expression = read_expression(text, headed)
        if expression is None or expression.template == "{0}":
            continue
        symbols = [it for it in expression.symbols if it in headed or it not in CONSTANTS]
        # 'n²' beside a column headed 'No.'
        is_of_argument = len(symbols) == 1 and len(expression.operands) <= 4
        found = [headed.get(it, others[0] if is_of_argument else None) for it in symbols]
        sources = {name: it for name, it in zip(_VARIABLES, found, strict=False) if it}
        if not symbols or len(sources) < len(symbols):
            continue
        formula = expression.formula(dict(zip(symbols, sources, strict=True))) or ""
        in_degrees = _TRIGONOMETRIC.sub(r"\1(radians(\2))", formula)
        readings = [in_degrees, formula, in_degrees.replace("log10(", "ln(")]
        for bits, reading in enumerate(dict.fromkeys(readings)):
            if reading and variables_of(reading):
                yield Candidate(reading, "1", sources, bits, is_stated=True)


def _symbol_of(heading: str) -> str:
    named = _NAMED.search(heading[:_LONGEST_HEADING].strip("_"))
    return named[1] if named else ""
