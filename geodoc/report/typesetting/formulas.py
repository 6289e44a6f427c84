"""The formulas of a case: in its symbols, and with its numbers put in."""

import ast
import math
import re
from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import islice
from typing import Any

import numpy as np

from geodoc.audit import Audit
from geodoc.audit.results import Verdict
from geodoc.case.model import About, Case, Column, Quantity, Role, Step, Table
from geodoc.case.references import parts_of
from geodoc.explain.standings import Standings
from geodoc.formula import compile_formula, strict_arithmetic
from geodoc.formula.built_in import BUILT_IN, ELEMENTWISE
from geodoc.formula.functions import SPECIAL_FORMS
from geodoc.formula.syntax import called
from geodoc.notation import Printed, Unit
from geodoc.report.typesetting import boxes
from geodoc.report.typesetting.boxes import letters
from geodoc.report.typesetting.expressions import Binds, Expressions, Term, with_unit
from geodoc.report.typesetting.legibility import unit_to_show
from geodoc.report.typesetting.lines import fenced, solid
from geodoc.report.typesetting.symbols import is_word, symbol_from_latex, symbol_from_name
from geodoc.wording import ENGLISH, Words

_MOST_ENTRIES = 32
_ROWS_MEANT = {
    "block": "index block",
    "subtotals": "index subtotals",
    "totals": "index totals",
    "carried": "index carried",
}
_GAP = Term([letters("…")])
_UNIT_SIGNS = {"deg": "°", "dms": "", "arcmin": "′", "arcsec": "″", "cgon": "ᶜ", "cc": "ᶜᶜ"}
_BARE_ANGLE = re.compile(r"^(−?\d+)[\s:]+(\d+)[\s:]+([\d.,·]+)$")
_HAS_WORD_OR_SIGN = re.compile(r"[^\W\d¼-¾⅐-⅞]|[£$€¥₤₰₶¢]").search
_BARE_PART = re.compile(r"[-+−]?\d+(?:[.,·]\d+|[¼-¾⅐-⅞])?").fullmatch
_HAS_MARK = re.compile("[°º˚′″'\"’”´ᵍᶜ%:]").search


def unit_sign(unit: Unit) -> str:
    """A unit as it is written after a number."""
    name = re.sub(r"(?:\^|\*\*)([23])$", lambda power: "²³"[int(power[1]) - 2], unit.name)
    return _UNIT_SIGNS.get(name, name)


def unit_beside(quantity: Quantity) -> str:
    """The unit of a quantity, unless its print shows it."""
    unit = quantity.unit
    text = quantity.printed.full if quantity.printed else quantity.text
    is_shown = _HAS_MARK(text) or (unit.system and _HAS_WORD_OR_SIGN(text))
    return "" if unit.dimension and is_shown else unit_sign(unit)


def bare_parts(text: str, unit: Unit) -> list[str]:
    """The figures of a compound number that only spaces part, as in 1 16 0; or else none."""
    figures = text.split(" ")
    is_compound = unit.system and 1 < len(figures) <= len(unit.parts)
    is_bare = all(_BARE_PART(it) for it in figures)
    return figures if is_compound and is_bare else []


def decimal_mark_of(case: Case) -> str:
    """The mark that the paper mostly uses, for numbers that it does not print."""
    marks = Counter(
        decimal_mark_in(quantity.printed)
        for quantity in islice(case.quantities.values(), 2000)
        if quantity.printed
    )
    return "," if marks[","] > marks["."] + marks["·"] else "."


def decimal_mark_in(printed: Printed) -> str:
    marks = (it for it in ",.·" if it in printed.full and it != printed.notation.thousands)
    return next(marks, "")


def symbol_of(name: str, latex: str, *, is_inline: bool = False) -> Term:
    """The stated symbol if it can be set, or else one made from the name."""
    box = symbol_from_latex(latex, is_inline and "frac" in latex) if latex else None
    if box is None:
        return Term([symbol_from_name(name)], needs_sign=is_word(name))
    bare = re.sub(r"\{[^{}]*\}|\([^()]*\)|\[[^\[\]]*\]|\|.*\|", "x", latex)
    bare = re.sub(r"\{[^{}]*\}", "x", bare)
    binds = Binds.ATOM
    if re.search(r"[-+−=]|\\pm", bare):
        binds = Binds.SUM
    elif re.search(r"/|\\(?:.?frac|cdot|times|sum|,|log|lg|sin|cos|tan|cot)", bare):
        binds = Binds.PRODUCT
    elif re.search(r"\^(?!\\prime)", bare) or len(re.findall(r"(?<![\\\w^])\w", bare)) > 1:
        binds = Binds.POWER
    return Term([box], binds, latex[0].isdigit())


def only_repeats_label(name: str, about: About) -> bool:
    """Whether the symbol would be the label's words again, as in "Sine, sine"."""
    words = [re.findall(r"[^\W_]+", it.casefold()) for it in (name, about.label)]
    return not about.symbol and is_word(name) and words[0] == words[1]


class Symbols(Expressions):
    """Formulas in a case's symbols."""

    def __init__(self, case: Case, words: Words = ENGLISH) -> None:
        super().__init__(decimal_mark_of(case), words)
        self.case = case
        items = case.items
        self.tables = {item.id: item for item in items if isinstance(item, Table)}
        self.column: Column | None = None
        self.variables: Mapping[str, str] = {}

    def of(
        self, tree: ast.expr, column: Column | None = None, variables: Mapping[str, str] = {}
    ) -> Term:
        """`variables` are names that hide the case's, with their LaTeX."""
        self.column, self.variables = column, variables
        return self.term(tree)

    def of_quantity(self, quantity: Quantity, *, is_inline: bool = False) -> Term:
        name = quantity.column.name if quantity.column else quantity.id
        return symbol_of(name, quantity.about.symbol, is_inline=is_inline)

    def leaf(self, node: ast.expr) -> Term | None:
        if isinstance(node, ast.Name):
            return self._named(node.id)
        if column := self._column_at(node):
            return symbol_of(column.name, column.about.symbol)
        if isinstance(node, ast.Subscript) and (column := self._column_at(node.value)):
            row = node.slice.value if isinstance(node.slice, ast.Constant) else 0
            cell = column.cells[int(row) - 1] if isinstance(row, float) else None
            if isinstance(cell, Quantity) and cell.about.symbol != column.about.symbol:
                return self.of_quantity(cell)
        if isinstance(node, ast.Call) and called(node) == "previous":
            row_above = solid([symbol_from_name("i"), letters("−1")])
            return self.indexed(self.term(node.args[0]), row_above)
        return None

    def _column_at(self, node: ast.expr) -> Column | None:
        if isinstance(node, ast.Attribute) and isinstance(node.value, ast.Name):
            table = self.tables.get(node.value.id)
            return table.columns.get(node.attr) if table else None
        return None

    def _named(self, name: str) -> Term | None:
        column = self.column
        if name in self.variables:
            return symbol_of(name, self.variables[name])
        if column and name in column.table.columns:
            return symbol_of(name, column.table.columns[name].about.symbol)
        if quantity := self.case.quantities.get(name):
            return self.of_quantity(quantity)
        if column and name == "row":
            return symbol_of("i", "")
        if column and name == "above":
            rows = solid([letters("1…"), symbol_from_name("i"), letters("−1")])
            return self.indexed(symbol_of(column.name, column.about.symbol), rows)
        if column and name in _ROWS_MEANT:
            rows = letters(self.words(_ROWS_MEANT[name]))
            return self.indexed(symbol_of(column.name, column.about.symbol), rows)
        return None


class _NotShown(Exception):
    """An input is no number that could be written into the formula."""


class Numbers(Expressions):
    """Formulas with the numbers that the author saw, or with the recomputed ones."""

    def __init__(
        self, audit: Audit, decimal_mark: str, words: Words = ENGLISH, *, as_printed: bool = True
    ) -> None:
        super().__init__(decimal_mark, words)
        self.audit, self.as_printed, self.always_times = audit, as_printed, True
        self.standings = Standings(audit)
        self.track = audit.as_printed if as_printed else audit.computed
        self.slots: Mapping[ast.expr, int] = {}
        self.inputs: Sequence[Quantity] = ()
        self.element: int | None = None
        self.shows_lists = True

    def of(self, step: Step) -> Term | None:
        """None if the numbers would tell nothing, or cannot be shown."""
        tree = step.formula.tree
        if tree is None or not (step.inputs or calls_library(tree)):
            return None
        calls = {called(it) for it in ast.walk(tree) if isinstance(it, ast.Call)}
        if "derivative" in calls:
            return None
        self.step, self.has_unknown = step, "root" in calls
        self.slots, self.inputs, self.element = step.formula.slots, step.inputs, None
        try:
            return self.term(tree)
        except _NotShown:
            return None

    def leaf(self, node: ast.expr) -> Term | None:
        if node in self.slots:
            return self._input(self.inputs[self.slots[node]])
        whole = node
        while isinstance(whole, ast.Attribute | ast.Subscript) and whole not in self.slots:
            whole = whole.value
        is_part = whole in self.slots or _is_library_call(whole)
        if is_part and not self.has_unknown and not self._is_whole(node):
            return self._value(self._evaluated(node), Unit(""))
        if isinstance(node, ast.Call) and called(node) in ("sum", "mean") and len(node.args) == 1:
            return self._written_out(node.args[0], is_mean=called(node) == "mean")
        return None

    def _is_whole(self, node: ast.expr) -> bool:
        """Whether it is the formula itself, or the record from which the formula picks."""
        whole = self.step.formula.tree
        while whole is not node and isinstance(whole, ast.Attribute | ast.Subscript):
            whole = whole.value
        return whole is node

    def _evaluated(self, node: ast.expr) -> Any:
        """What no pocket calculator can give: a part of a record, or a library's result."""
        functions = self.step.formula.functions
        assert functions is not None
        with strict_arithmetic():
            values = [self.track[source.index] for source in self.inputs]
            return compile_formula("", node, self.slots, functions).evaluate(values)

    def _written_out(self, node: ast.expr, *, is_mean: bool) -> Term | None:
        lengths = self._lengths(node)
        if node in self.slots and not lengths:
            return self.term(node)  # One number, such as the nought of a block without entries.
        if self.element is not None or len(lengths) != 1 or not (count := lengths.pop()):
            return None
        terms = []
        for element in _sampled(count):
            self.element = element
            terms.append(_GAP if element is None else self.term(node))
        self.element = None
        total = self.added(terms)
        if is_mean:
            return self._quotient(total, self.number(str(count)))
        return total

    def _lengths(self, node: ast.expr) -> set[int]:
        """The lengths of the columns that meet cell by cell; 0 for anything less simple."""
        if node in self.slots:
            source = self.inputs[self.slots[node]]
            if not isinstance(self.track[source.index], np.ndarray):
                return set()
            return {len(source.inputs) if _is_column(source) else 0}
        is_simple = isinstance(node, ast.UnaryOp | ast.Constant | ast.Name)
        is_simple |= isinstance(node, ast.BinOp) and not isinstance(node.op, ast.MatMult)
        is_simple |= called(node) in ELEMENTWISE
        return set().union(*map(self._lengths, parts_of(node))) if is_simple else {0}

    def _input(self, source: Quantity) -> Term:
        if _is_column(source):
            if self.element is not None:
                return self._input(source.inputs[self.element])
            if not self.shows_lists:
                raise _NotShown
            cells = (
                None if at is None else source.inputs[at] for at in _sampled(len(source.inputs))
            )
            rows = ((self._input(cell) if cell else _GAP).row for cell in cells)
            return Term(fenced(self.listed(rows), "[]"))
        printed, value = source.printed, self.track[source.index]
        if printed is None:
            return self._value(value, unit_to_show(source))
        judgement, text = self.audit.values[source.id], printed.full
        if source.role is Role.GIVEN:
            text = judgement.read or text
        elif not self.as_printed and isinstance(value, float):
            text = printed.write(value / printed.unit.factor)
        term = printed_term(text, source)
        shown = self.standings.shown_as(judgement)
        if not self.as_printed or source.about.adopted or not isinstance(shown, Verdict):
            return term
        return (
            term._replace(row=[boxes.flagged(solid(term.row), shown)]) if shown.is_wrong else term
        )

    def _value(self, value: Any, unit: Unit) -> Term:
        term = self.value(value, unit)
        if term is None:
            raise _NotShown
        return term

    def value(self, value: Any, unit: Unit) -> Term | None:
        """What a helper holds, if it is a number, a word or a small array."""
        if isinstance(value, str):
            return Term([letters(f"“{value}”")])
        if isinstance(value, float | int) and not isinstance(value, bool) and math.isfinite(value):
            unit = unit._replace(name="deg") if unit.name == "dms" else unit
            text = re.sub(r"e([-+])0", r"e\1", f"{value / unit.factor:z.8g}")
            return with_unit(self.number(text), unit_sign(unit))
        if not isinstance(value, np.ndarray) or value.dtype != float:
            return None
        if (
            not 0 < value.size <= _MOST_ENTRIES + 4
            or value.ndim not in ((1, 2) if self.shows_lists else (2,))
            or not np.isfinite(value).all()
        ):
            return None
        rows = [
            [self._value(float(f"{it / unit.factor:.7g}"), Unit("")) for it in row]
            for row in np.atleast_2d(value)
        ]
        if value.ndim == 2:
            return with_unit(self.matrix(rows), unit_sign(unit))
        entries = Term(fenced(self.listed(term.row for term in rows[0]), "[]"))
        return with_unit(entries, unit_sign(unit))


def _is_library_call(node: ast.AST) -> bool:
    return isinstance(node, ast.Call) and called(node) not in {*BUILT_IN, *SPECIAL_FORMS}


def calls_library(tree: ast.expr) -> bool:
    return any(map(_is_library_call, ast.walk(tree)))


def _is_column(source: Quantity) -> bool:
    """Whether the loader made it to gather the cells of a column."""
    return bool(source.inputs and not source.line and source.formula and not source.formula.tree)


def _sampled(count: int) -> list[int | None]:
    return [*range(count)] if count <= _MOST_ENTRIES else [0, 1, 2, None, count - 1]


def printed_term(text: str, quantity: Quantity) -> Term:
    """A printed number as a term. ± and + in front say nothing to the arithmetic."""
    text = re.sub(r"^[-–—−]\s*", "−", text.lstrip("±+ \u00a0\u2009"))
    text = re.sub(r"\s*·\s*", "·", text)
    text = _BARE_ANGLE.sub(r"\1° \2′ \3″", text) if quantity.unit.name == "dms" else text
    unit = quantity.unit
    if unit.system and len(figures := bare_parts(text, unit)) == len(unit.parts):
        marks = (_UNIT_SIGNS.get(it, it) for it in unit.system.names[unit.parts.start :])
        marked = " ".join(figure + mark for figure, mark in zip(figures, marks, strict=False))
        binds = Binds.SIGNED if text[0] == "−" else Binds.PRODUCT
        return Term([letters(re.sub(r"(\d+)£", r"£\1", marked))], binds, True)
    binds = Binds.ATOM
    if re.search(r".[-–—−]\s*\d+$", text) and "e" not in text.lower():
        binds = Binds.SUM
    elif text[0] == "−":
        binds = Binds.SIGNED
    elif re.search("[/×]", text):
        binds = Binds.SIGNED if "/" in text else Binds.PRODUCT
    elif _HAS_MARK(text) or not text.isascii():
        binds = Binds.POWER
    return with_unit(Term([letters(text)], binds, True), unit_beside(quantity))
