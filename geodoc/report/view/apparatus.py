"""What stands under a table: how its columns are computed, and numbered notes on its cells."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from markupsafe import Markup

from geodoc.audit.results import Judgement, Verdict
from geodoc.audit.steps import is_repeat
from geodoc.case.model import Column, Equation, Item, Quantity, Role, Table
from geodoc.explain.standings import Standing
from geodoc.report.typesetting.formulas import symbol_of
from geodoc.report.typesetting.legibility import form_of, is_long
from geodoc.report.typesetting.lines import reads_alike, to_svg
from geodoc.report.view.context import Context
from geodoc.report.view.prose import capitalised, prose
from geodoc.report.view.steps import findings_behind, is_flagged, remarks_on

_MOST_LINKS, _MOST_NAMED = 12, 4
# The formulas, without spaces, that are said in words once for all columns.
_TOTALS = {
    "sum(above)": "sum of the column",
    "mean(above)": "mean of the column",
    "std(above)": "deviation of the column",
    "sample_std(above)": "sample deviation of the column",
    "sum(block)": "sum of the block",
    "mean(block)": "mean of the block",
    "sum(subtotals)": "sum of the subtotals",
    "mean(subtotals)": "mean of the subtotals",
    "sum(totals)": "sum of the totals",
    "sum(subtotals)+sum(block)": "sum of subtotals and block",
    "carried": "carried amount",
    "carried+sum(block)": "carried amount and block",
}


class KeyEntry(NamedTuple):
    """A formula, the cells that it is for, and words about their column."""

    formula: Markup
    scope: Markup
    words: Markup

    @property
    def is_short(self) -> bool:
        """Whether it may share its line with others."""
        return len(self.words) < 60


class Note(NamedTuple):
    """`lemma` names the cell; a note that several cells share has none."""

    anchor: str
    number: int
    tone: str
    lemma: Markup
    text: Markup
    working: Markup


class Notes:
    """Numbers the notes of one table in the order of reading."""

    def __init__(self, context: Context, table: Table) -> None:
        self.context, self.table = context, table
        self.notes: list[Note] = []
        self.left_out = 0
        self._shared: dict[str, Note] = {}

    def on(self, judgement: Judgement) -> Note | None:
        """The note for a cell, if it needs one. Cells with the same remark share it."""
        context, quantity, verdict = self.context, judgement.quantity, judgement.verdict
        about = quantity.about
        row = self.table.row_abouts.get(quantity.row)
        has_words = about.doubt or (about.note and not (row and row.note == about.note))
        has_reason = is_flagged(context, judgement) or verdict is Verdict.UNVERIFIABLE
        is_inferred = about.inferred and not (quantity.column and quantity.column.about.inferred)
        if not (has_reason or has_words or is_inferred):
            return None
        is_told = context.is_compact and bool(findings_behind(context, judgement))
        if is_told and not (has_words or is_inferred):
            return None
        entry = context.audit.diagnosis_of(quantity.id)
        is_named = entry is not None and quantity.id in entry.at
        is_wrong = context.standings.of(judgement) is Standing.ERROR
        is_own = (is_named or is_wrong or about.erratum) and not is_told
        reason = "" if is_told else context.reasons.of(judgement)
        key = quantity.id if is_own else f"{reason}{about.note}{about.doubt}"
        if key in self._shared:
            return self._shared[key]
        if len(self.notes) >= context.limits.entries:
            self.left_out += 1
            return None
        remarks = remarks_on(context, judgement, with_reason=has_reason)
        if is_inferred:
            remarks.append(context.words("rests on inference"))
        if not remarks:
            return None
        lemma = Markup("%s, %s: %s") % (
            context.symbol(quantity),
            context.line_of(self.table, quantity.row),
            quantity.text,
        )
        number = len(self.notes) + 1
        self._shared[key] = note = Note(
            f"{context.anchor(self.table)}-note-{number}",
            number,
            context.badge(judgement).tone,
            lemma if is_own else Markup(),
            Markup(" ").join(remarks),
            context.working(quantity) if is_own and verdict is Verdict.DISCREPANCY else Markup(),
        )
        self.notes.append(note)
        return note


def key_of(context: Context, table: Table, *, with_labels: bool) -> list[KeyEntry]:
    """The formula of every computed cell, once. Rows with a formula of their own come last."""
    entries, repetitions = [], []
    own: dict[str, list[Quantity]] = {}
    equations, stated = _equations_beside(context, table), []
    for column in table.columns.values():
        cells = [it for it in column.cells if isinstance(it, Quantity) and it.formula]
        usual = [it for it in cells if it.formula and it.formula.text == column.formula_text]
        others = [it for it in cells if it.formula and it.formula.text != column.formula_text]
        if copies := [cell for cell in others if is_repeat(cell) and not _total_in(context, cell)]:
            repetitions.append(_repetitions(context, column, copies))
        for cell in others:
            if cell.formula and (not is_repeat(cell) or _total_in(context, cell)):
                own.setdefault(cell.formula.text, []).append(cell)
        words = _words_on(context, column, with_label=with_labels or column.is_helper)
        if usual and (equation := equations.get(form_of(column.formula_text))):
            stated.append(equation)
            usual = []
        if usual and (formula := _column_formula(context, usual)):
            scope = Markup() if with_labels else _told_apart(column)
            entries.append(KeyEntry(formula, scope, words))
        elif words:
            symbol = to_svg(symbol_of(column.name, column.about.symbol).row, column.name)
            entries.append(KeyEntry(symbol, Markup(), words))
    if stated:
        said = context.words("formulas stated", which=context.ranges(stated))
        entries.append(KeyEntry(Markup(), Markup(), said))
    entries += repetitions
    groups = sorted(own.values(), key=lambda cells: cells[0].row)
    left_out = context.shortened(len(groups))
    forms: dict[object, list[list[Quantity]]] = {}
    for cells in groups[: context.limits.entries]:
        for same in _by_meaning(context, cells):
            is_shared = context.is_compact and not _total_in(context, same[0])
            form = form_of(same[0].formula.text) if is_shared and same[0].formula else same[0]
            forms.setdefault(form, []).append(same)
    for first, *alike in forms.values():
        count = sum(map(len, alike))
        words = context.words("likewise", count=count) if count else Markup()
        if formula := _formula(context, first):
            entries.append(KeyEntry(formula, _scope(context, table, first), words))
    if left_out:
        entries.append(KeyEntry(Markup(), Markup(), context.words("more formulas", count=left_out)))
    return [entry for entry in entries if entry.formula or entry.words]


def _equations_beside(context: Context, table: Table) -> dict[str, Equation]:
    """By their form, the long equations in its section that a compact edition shows."""
    items = next(it.items for it in context.audit.case.sections if table in it.items)
    return {
        form: it
        for it in items
        if context.is_compact and isinstance(it, Equation)
        if context.audit.equations[it.id].outcome.is_sound
        if is_long(form := form_of(it.printed.formula.text))
    }


def _column_formula(context: Context, cells: Sequence[Quantity]) -> Markup:
    """A compact edition shows a long formula only for the first column that has its form."""
    formula, column = _formula(context, cells), cells[0].column
    assert column is not None
    if not context.is_compact or not formula or not is_long(form_of(column.formula_text)):
        return formula
    first = context.first_with.setdefault(
        f"{column.table.id} {form_of(column.formula_text)}", cells[0]
    )
    if first is cells[0] or not isinstance(first, Quantity):
        return formula
    like = context.words("same formula", name=context.column_name(first))
    return Markup("%s %s") % (context.symbol(cells[0]), like)


def _repetitions(context: Context, column: Column, cells: list[Quantity]) -> KeyEntry:
    """Where the cells of a column come from that only repeat other numbers."""
    sources = [cell.inputs[0] for cell in cells]
    links: list[str] = [context.name(source) for source in sources[:2]]
    if len(cells) > 2:
        items: list[Item] = [it.column.table if it.column else it for it in sources]
        distinct = list(dict.fromkeys(items))
        links = [*map(context.link, distinct[:_MOST_LINKS]), *["…"] * (len(distinct) > _MOST_LINKS)]
    symbol = to_svg(symbol_of(column.name, column.about.symbol, is_inline=True).row, column.name)
    said = Markup("%s %s") % (symbol, context.words("repeats", name=Markup(", ").join(links)))
    is_whole = len(cells) >= sum(
        isinstance(it, Quantity) for it in column.cells[: column.table.length]
    )
    return KeyEntry(said, Markup() if is_whole else _scope(context, column.table, cells), Markup())


def _told_apart(column: Column) -> Markup:
    """Its group and label, if another column has the same symbol."""
    about = column.about
    twins = [it.about for it in column.table.columns.values() if it.about.symbol == about.symbol]
    if not about.symbol or len(twins) < 2:
        return Markup()
    is_enough = about.label and sum(twin.label == about.label for twin in twins) == 1
    return prose(", ".join(filter(None, [*(() if is_enough else column.group[-1:]), about.label])))


def _by_meaning(context: Context, cells: list[Quantity]) -> Iterable[list[Quantity]]:
    """Cells with one formula, column by column, unless it is a plain sum or mean of each."""
    if _total_in(context, cells[0]):
        return [cells]
    return (list(run) for _, run in groupby(cells, key=lambda cell: cell.column))


def _total_in(context: Context, cell: Quantity) -> str | None:
    """The key of the phrase for its formula, unless the case has its own meaning for a name."""
    assert cell.formula and cell.column
    key = _TOTALS.get(cell.formula.text.replace(" ", ""))
    names = re.findall(r"\w+\b(?!\()", cell.formula.text) if key else ()
    own = (context.audit.case.quantities, cell.column.table.columns)
    return None if any(name in known for name in names for known in own) else key


def _formula(context: Context, cells: Sequence[Quantity]) -> Markup:
    first = cells[0]
    assert first.formula is not None and first.formula.tree is not None and first.column
    if key := _total_in(context, first):
        return context.words(key)
    if not context.can_show(first.formula.tree):
        return Markup()
    symbol = context.symbols.of_quantity(first)
    if len(cells) > 1 and cells[1].about.symbol != first.about.symbol:
        symbol = symbol_of(first.column.name, first.column.about.symbol)
    formula = context.formula(first.formula.tree, first.column)
    if len({cell.inputs for cell in cells}) == 1 and (repetition := context.repetition(first)):
        return Markup("%s %s") % (to_svg(symbol.row, first.column.name), repetition)
    if first.role is Role.HELPER and len(cells) == 1:
        return context.working(first)
    if reads_alike(symbol.row, formula.row):
        return Markup()
    return context.chain([symbol, formula], f"{first.column.name} = {first.formula.text}")


def _scope(context: Context, table: Table, cells: Sequence[Quantity]) -> Markup:
    rows = sorted({cell.row for cell in cells})
    names = [context.line_of(table, row) for row in rows]
    key = "column" if table.is_row_wise else "row"
    if len(rows) <= _MOST_NAMED and names[0] != context.words(key, count=1, which=rows[0]):
        return Markup("; ").join(names)
    return capitalised(context.words(key, count=len(rows), which=", ".join(_ranges(rows))))


def _ranges(rows: Sequence[int]) -> Iterator[str]:
    for _, run in groupby(enumerate(rows), key=lambda pair: pair[1] - pair[0]):
        first, *rest = (row for _, row in run)
        yield f"{first}–{rest[-1]}" if rest else str(first)


def _words_on(context: Context, column: Column, *, with_label: bool) -> Markup:
    about, outer = column.about, column.table.about
    label = prose(about.label) if with_label and not column.is_text else Markup()
    remarks = [
        about.ref if about.ref != outer.ref else "",
        context.words("not printed") if column.is_helper else "",
        context.words("inferred") if about.inferred and not outer.inferred else "",
    ]
    head = Markup(", ").join(filter(None, [label, *remarks]))
    return Markup(". ").join(filter(None, [head, prose(about.note)]))
