"""What every part of one report shares: numbers, anchors, names and typeset formulas."""

import ast
import math
import re
from collections.abc import Iterable, Mapping
from itertools import groupby
from typing import NamedTuple

import numpy as np
from markupsafe import Markup, escape

from geodoc.audit import Audit
from geodoc.audit.results import EquationResult, Judgement, Outcome, Result, Verdict, item_of
from geodoc.audit.steps import is_repeat
from geodoc.case.model import About, Column, Equation, Item, Opinion, Quantity, Step, Table
from geodoc.explain.reasons import Reasons
from geodoc.explain.standings import Standing
from geodoc.report.html_words import HtmlWords
from geodoc.report.typesetting.boxes import MathBox, letters
from geodoc.report.typesetting.expressions import Term
from geodoc.report.typesetting.formulas import (
    Numbers,
    Symbols,
    only_repeats_label,
    printed_term,
    symbol_of,
)
from geodoc.report.typesetting.legibility import is_mathematics, unit_to_show
from geodoc.report.typesetting.lines import Break, Row, reads_alike, to_svg, width_of_row
from geodoc.report.view.digits import marked
from geodoc.report.view.prose import prose
from geodoc.report.view.rows import row_names

# The width of a line of formulas on paper, in ems.
_LINE = 44
# A formula cannot break inside a number, so one with more digits is not put in.
_LONGEST_NUMBER = 100
_NAMED = re.compile("\0([^\0]*)\0")

#: The verdict whose mark and colour each outcome borrows.
TONES = {
    Outcome.HOLDS: Verdict.AGREES,
    Outcome.CONFIRMS: Verdict.AGREES,
    Outcome.STANDS: Verdict.AGREES,
    Outcome.APPROXIMATION: Verdict.ROUNDING,
    Outcome.WEAKENED: Verdict.DISCREPANCY,
    Outcome.DIFFERS: Verdict.DISCREPANCY,
    Outcome.WRONG: Verdict.DISCREPANCY,
    Outcome.FALLS: Verdict.DISCREPANCY,
    Outcome.UNVERIFIABLE: Verdict.UNVERIFIABLE,
}
MARKS = {
    "given": "○",
    "agrees": "✓",
    "rounding": "≈",
    "inherited": "↳",
    "discrepancy": "■",
    "minor": "□",
    "unverifiable": "?",
    "explained": "☑",
    "undecided": "◇",
    "doubtful": "∼",
    "case": "†",
}
#: The standings that no verdict's mark expresses. Each is a tone of its own.
FURTHER_TONES = (Standing.EXPLAINED, Standing.UNDECIDED, Standing.DOUBTFUL, Standing.CASE)


class Limits(NamedTuple):
    """How much is shown: rows and cells of a table, steps in a run, and entries of a list."""

    rows: int
    cells: int
    steps: int
    entries: int


ON_PAPER = Limits(rows=300, cells=3600, steps=300, entries=100)
ON_SCREEN = Limits(rows=10**9, cells=10**12, steps=2000, entries=500)


class Badge(NamedTuple):
    """A verdict as shown. `tone` is its class in the style sheet, and what the filter goes by."""

    tone: str
    mark: str
    word: str


class Heading(NamedTuple):
    """What stands at the head of every item. `remarks` are its place in the paper and the like."""

    anchor: str
    number: str
    label: Markup
    remarks: Markup


class Context:
    """`extent` is that of a `Style`."""

    def __init__(self, audit: Audit, words: HtmlWords, limits: Limits, extent: str) -> None:
        self.audit, self.words, self.limits = audit, words, limits
        self.is_compact, self.has_sections = extent != "full", extent != "errata"
        self.symbols = Symbols(audit.case, words.plain)
        self.reasons = Reasons(audit, words.plain, lambda name: f"\0{name}\0")
        self.standings = self.reasons.standings
        self.numbers = Numbers(audit, self.symbols.decimal_mark, words.plain)
        self.recomputed = Numbers(audit, self.symbols.decimal_mark, words.plain, as_printed=False)
        self.numbers.shows_lists = self.recomputed.shows_lists = not self.is_compact
        self.item_numbers: dict[Item, str] = {
            item: f"{first}.{second}"
            for first, section in enumerate(audit.case.sections, 1)
            for second, item in enumerate(section.items, 1)
        }
        #: The numbers in the list of errata, by the subject of each.
        self.errata: dict[object, int] = {}
        #: What the limits leave out, so that nothing links to it.
        self.omitted: set[Quantity] = set()
        #: The abbreviations that the current section has defined.
        self.defined: dict[str, str] = {}
        #: The first item with each remark, and with each form of formula.
        self.first_with: dict[str, Item] = {}
        #: The equations that a table shows, and of which there is no more to say.
        self.in_cells_only: set[Equation] = set()
        self.abridged_tables: list[Table] = []
        self.messages: list[str] = []
        self._badges = {str(it): Badge(it, MARKS[it], words(it)) for it in Verdict}
        self._badges |= {it: Badge(it, MARKS[it], words(f"standing.{it}")) for it in FURTHER_TONES}
        errors = map(
            words.plain, ("reason.error in ocr", "reason.error in copy", "reason.error in print")
        )
        #: The clauses that leave open whose error it is, with what else than a slip it may be.
        self.open_origins = {words.plain("reason.undecided", error=it): it for it in errors}
        self._row_names: dict[Table, dict[int, Markup]] = {}

    def shortened(self, count: int) -> int:
        """How many of `count` entries of a list are left out."""
        return max(count - self.limits.entries, 0)

    def anchor(self, item: Item) -> str:
        if not isinstance(item, Quantity):
            return f"item-{self.item_numbers[item]}"
        if item in self.omitted:
            return self.anchor(item.column.table) if item.column else "examples"
        return f"v{item.index}"

    def heading(self, item: Item, fallback: str = "") -> Heading:
        about = item.about
        return Heading(
            self.anchor(item),
            self.item_numbers[item],
            prose(about.label) or escape(fallback),
            self.remarks(about),
        )

    def remarks(self, about: About) -> Markup:
        return Markup(" ").join(filter(None, [self.place(about), self.flags(about)]))

    def flags(self, about: About) -> Markup:
        marks = [self.words(key) for key in ("inferred", "adopted") if getattr(about, key)]
        return Markup(" ").join(Markup('<span class="flag">%s</span>') % mark for mark in marks)

    def place(self, about: About) -> Markup:
        """Where it stands in the paper."""
        page = about.page and self.words("page", page=about.page)
        return Markup(", ").join(filter(None, [prose(about.ref), page]))

    def badge(self, result: Result) -> Badge:
        if not isinstance(result, Judgement):
            if standing := self.standings.of(result):
                return self._badges[standing]
            tone = TONES[result.outcome]
            is_mild = result.outcome is Outcome.WEAKENED
            return Badge(tone, MARKS["minor" if is_mild else tone], self.words(result.outcome))
        shown = self.standings.shown_as(result)
        if shown is Verdict.DISCREPANCY:
            if result.verdict is Verdict.GIVEN and result.read:
                return Badge("discrepancy corrected", MARKS[shown], self.words("corrected"))
            if self.standings.is_minor(result):
                return Badge("discrepancy minor", MARKS["minor"], self.words("minor"))
        return self._badges[shown]

    def plain_badge(self, tone: str) -> Badge:
        return self._badges[tone]

    def symbol(self, quantity: Quantity) -> Markup:
        return to_svg(self.symbols.of_quantity(quantity, is_inline=True).row, quantity.id)

    def position(self, item: Item) -> Markup:
        """Where it stands in this report, or in the paper if the report has only the errata."""
        if isinstance(item, Quantity) and item.column:
            table = item.column.table
            return Markup("%s, %s") % (self.position(table), self.line_of(table, item.row))
        if self.has_sections:
            return escape(self.item_numbers[item])
        about = item.subject.about if isinstance(item, Opinion) else item.about
        return prose(about.ref or about.label or item.id.replace("_", " "))

    def line_of(self, table: Table, row: int) -> Markup:
        if table not in self._row_names:
            self._row_names[table] = row_names(table, self.words)
        return self._row_names[table][row]

    def name(self, quantity: Quantity) -> Markup:
        """Its symbol, with a link to its place."""
        symbol = self.symbol(quantity)
        if not self.has_sections and not quantity.column:
            return symbol
        place = self.position(quantity)
        return self._linking(quantity, Markup("%s\u00a0<small>[%s]</small>") % (symbol, place))

    def column_name(self, quantity: Quantity) -> Markup:
        """Its headings, label and symbol."""
        groups = quantity.column.group if quantity.column else ()
        name = quantity.column.name if quantity.column else quantity.id
        symbol = "" if only_repeats_label(name, quantity.about) else self.symbol(quantity)
        parts = *map(prose, (*groups, quantity.about.label)), symbol
        return Markup(", ").join(filter(None, parts))

    def subject(self, quantity: Quantity) -> Markup:
        """All that is needed to find it in the print."""
        subject = self.column_name(quantity)
        if quantity.column is None:
            return subject
        table = quantity.column.table
        key, row = (
            table.printed_columns[0].cells[quantity.row - 1],
            self.line_of(table, quantity.row),
        )
        if isinstance(key, Quantity) and key is not quantity and row.startswith("<svg"):
            return self.words("value at", value=subject, symbol=self.symbol(key), at=key.text)
        return Markup("%s, %s" if ")" in row.striptags() else "%s (%s)") % (subject, row)

    def link(self, item: Item) -> Markup:
        return self._linking(item, Markup("[%s]") % self.position(item))

    def _linking(self, item: Item, text: Markup) -> Markup:
        if not self.has_sections:
            return Markup('<span class="name">%s</span>') % text
        return Markup('<a href="#%s" class="name">%s</a>') % (self.anchor(item), text)

    def ranges(self, items: Iterable[Item]) -> str:
        """Their numbers, with runs such as 2.1–2.4 drawn together."""
        pairs = sorted({tuple(map(int, self.item_numbers[it].split("."))) for it in items})
        runs = groupby(enumerate(pairs), key=lambda it: (it[1][0], it[1][1] - it[0]))
        numbers = (["{}.{}".format(*pair) for _, pair in run] for _, run in runs)
        return ", ".join(f"{first}–{rest[-1]}" if rest else first for first, *rest in numbers)

    def once(self, text: Markup, item: Item) -> Markup:
        """A remark on an item. A compact edition refers to the first item that has it."""
        first = self.first_with.setdefault(text, item) if text and self.is_compact else item
        if first is item:
            return text
        number = self.errata.get(first) if item in self.errata else None
        name = self.words("see findings", count=1, which=number) if number else self.link(first)
        return Markup('<span class="see">%s</span>') % self.words("as before", name=name)

    def linked(self, sentence: str) -> Markup:
        """A sentence of `reasons`, with its names typeset."""
        sentence = self._shortened(sentence)
        return Markup().join(
            self._named(part) if at % 2 else prose(part)
            for at, part in enumerate(_NAMED.split(sentence))
        )

    def _shortened(self, sentence: str) -> str:
        """A compact edition drops the clauses that a flag says, as they would recur down a page."""
        if not self.is_compact:
            return sentence
        words = self.words.plain
        for clause in self.open_origins:
            sentence = sentence.replace(clause, "")
        sentence = sentence.replace(words("diagnosis.doubtful"), "")
        return sentence.replace(words("reason.inferred"), ".")

    def _named(self, name: str) -> Markup:
        if quantity := self.audit.case.quantities.get(name):
            return self.name(quantity)
        return self.link(item_of(self.audit.result(name)))

    def reason(self, result: Result) -> Markup:
        said = filter(None, [self.reasons.of(result), self.reasons.of_erratum(result)])
        sentence = " ".join(said)
        if not isinstance(result, EquationResult):
            return self.linked(sentence)
        latex = {it.quantity.id: it.quantity.about.symbol for it in result.equation.variables}
        return Markup().join(
            to_svg(symbol_of(part, latex[part]).row, part)
            if at % 2 and part in latex
            else prose(part)
            for at, part in enumerate(re.split(r"(\w+)(?= = )", self._shortened(sentence)))
        )

    def readings(self, judgement: Judgement) -> tuple[Markup, Markup]:
        """The print and the right value, each with the digits marked that differ."""
        quantity, read = judgement.quantity, self.standings.reading(judgement)
        is_wrong = self.standings.of(judgement) is Standing.ERROR
        text, printed = quantity.text, quantity.printed
        if read is None and (aside := self.uncertain_reading(judgement)):
            return escape(text), escape(aside)
        if read is None or printed is None:
            return escape(text), escape(read or "")
        if judgement.verdict is Verdict.AGREES and not is_wrong:
            return escape(text), escape(read)
        read = printed.shorten(read)
        wrong = marked(text, read, printed) if is_wrong else escape(text)
        return wrong, marked(read, text, printed)

    def uncertain_reading(self, judgement: Judgement) -> str:
        """The recomputation of a value that may be right, where no working would show it."""
        is_open = self.standings.of(judgement) in (
            Standing.UNDECIDED,
            Standing.DOUBTFUL,
            Standing.CASE,
        )
        printed, read = judgement.quantity.printed, judgement.read
        is_shown = self.is_compact and is_open and judgement.quantity.formula
        return f"({printed.shorten(read)})" if is_shown and printed and read else ""

    def formula(
        self, tree: ast.expr, column: Column | None = None, variables: Mapping[str, str] = {}
    ) -> Term:
        return self.symbols.of(tree, column, variables)

    def chain(self, terms: Iterable[Term | None], description: str) -> Markup:
        """Terms with equals signs between them. One that repeats the last is left out."""
        rows: list[Row] = []
        for term in terms:
            if term and (not rows or term.row != rows[-1]):
                rows.append(term.row)
        lines = [list(rows[0])]
        for at, row in enumerate(rows[1:]):
            width = width_of_row(row)
            if at and width > _LINE / 3 and width + width_of_row(lines[-1]) > _LINE:
                lines.append([letters("="), MathBox(0.28), *row])
            else:
                # The first symbol is not left alone at the end of a line.
                lines[-1] += [MathBox(0.28), *[Break(-1)][:at], letters("="), MathBox(0.28), *row]
        drawn = (to_svg(line, "" if at else description) for at, line in enumerate(lines))
        return Markup("<br>").join(drawn)

    def repetition(self, quantity: Quantity) -> Markup:
        """Which printed number it repeats, if it does no more than that."""
        if is_repeat(quantity):
            return self.words("repeats", name=self.link(quantity.inputs[0]))
        return Markup()

    def can_show(self, tree: ast.expr) -> bool:
        """A compact edition leaves out what would read as a program."""
        return not self.is_compact or is_mathematics(tree, self.symbols.tables)

    def working(self, quantity: Quantity) -> Markup:
        """Symbol = formula = the numbers put in = what they give."""
        formula = quantity.formula
        if formula is None or formula.tree is None or not self.can_show(formula.tree):
            return Markup()
        symbol = self.symbols.of_quantity(quantity, is_inline=True)
        symbolic, result = self.formula(formula.tree, quantity.column), self._step_result(quantity)
        is_array = isinstance(self.audit.as_printed[quantity.index], np.ndarray)
        numbers = None if is_array else self.numbers.of(Step(formula, quantity.inputs))
        if any(len(it.text) > _LONGEST_NUMBER for it in (quantity, *quantity.inputs)):
            numbers = result = None
        is_copy = isinstance(formula.tree, ast.UnaryOp) and formula.tree.operand in formula.slots
        if numbers and (is_copy or formula.tree in formula.slots):
            result = None if result and reads_alike(result.row, numbers.row) else result
        has_own_line = self.is_compact and self.has_sections and not quantity.column
        is_long = has_own_line and width_of_row(symbolic.row) > _LINE / 2
        if numbers and (is_long or (self.is_compact and quantity.is_subtotal)):
            symbolic = symbol  # The value's own line has the formula; a total needs none.
        terms = [
            None if reads_alike(symbol.row, symbolic.row) else symbol,
            symbolic,
            numbers,
            result,
        ]
        return self.chain(terms, f"{quantity.id} = {formula.text}")

    def _step_result(self, quantity: Quantity) -> Term | None:
        if quantity.printed is None:
            return self.numbers.value(self.audit.as_printed[quantity.index], unit_to_show(quantity))
        number = self.audit.values[quantity.id].stepwise
        if number is None:
            return None
        places = number / (quantity.printed.last_place or math.inf)
        is_round = math.isfinite(places) and abs(places - round(places)) < 1e-6
        text = quantity.printed.write(number, extra_places=0 if is_round else 2)
        return printed_term(text, quantity)
