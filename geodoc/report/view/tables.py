"""A table in its printed layout."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple
from unicodedata import normalize

from markupsafe import Markup, escape

from geodoc.audit.results import Judgement, Outcome, Verdict
from geodoc.case.model import Column, Equation, EquationCell, Quantity, Table
from geodoc.explain.standings import Standing
from geodoc.formula import parse_formula
from geodoc.notation import is_ditto, is_nil
from geodoc.report.fonts import width_of
from geodoc.report.typesetting.formulas import (
    bare_parts,
    only_repeats_label,
    symbol_of,
    unit_beside,
    unit_sign,
)
from geodoc.report.typesetting.lines import (
    PIECE_WIDTH,
    spelling,
    to_svg,
    width_of_row,
    width_of_svg,
)
from geodoc.report.view.apparatus import KeyEntry, Note, Notes, key_of
from geodoc.report.view.checks import variables_of
from geodoc.report.view.context import FURTHER_TONES, Badge, Context, Heading
from geodoc.report.view.grid import (
    Cell,
    Grid,
    Head,
    Line,
    fits,
    folded,
    lay_out,
    mark_cell,
    number_cell,
    spread_parts,
    words_cell,
)
from geodoc.report.view.prose import prose
from geodoc.report.view.residuals import Residuals, residual_plots
from geodoc.report.view.rows import label_of
from geodoc.report.view.steps import findings_by_mark, is_flagged

_CONTEXT_ROWS, _END_ROWS = 2, 5
_SMALL = 0.9
_NARROW = 290  # in points
_FEW_NOTES = 10
_LONGEST_NUMBER = 25.0  # in ems; a longer one is wrapped


class TableView(NamedTuple):
    """`tally` counts the cells by verdict, and `tones` lists those verdicts for the filter."""

    heading: Heading
    tally: list[tuple[Badge, str]]
    tones: str
    notice: Markup
    grids: list[Grid]
    key: list[KeyEntry]
    notes: list[Note]
    remarks: list[Markup]
    residuals: list[Residuals]
    template: str = "table.html"

    @property
    def is_narrow(self) -> bool:
        """Whether a compact edition has room beside it for the apparatus."""
        formulas = (width_of_svg(it.formula) for it in self.key)
        is_brief = (
            len(self.notes) + len(self.key) <= _FEW_NOTES and max(formulas, default=0) < PIECE_WIDTH
        )
        is_small = [it.is_short and it.size * it.width < _NARROW for it in self.grids] == [True]
        return is_small and is_brief


def shown_rows(context: Context, table: Table) -> list[int]:
    """All rows; of a long table, the flagged ones with their neighbours, and both ends."""
    columns, values = table.printed_columns, context.audit.values
    rows = range(1, len(columns[0].cells) + 1) if columns else range(0)
    limit = min(context.limits.rows, max(context.limits.cells // (len(columns) or 1), 40))
    if len(rows) <= limit:
        return list(rows)
    flagged = sorted(
        (not _is_source(context, values[cell.id]), cell.row)
        for column in columns
        for cell in column.cells
        if isinstance(cell, Quantity) and is_flagged(context, values[cell.id])
    )
    shown = {*rows[:_END_ROWS], *rows[max(table.length - _END_ROWS, 0) :][:limit]}
    for _, row in flagged:
        if len(shown) >= limit:
            break
        shown.update(rows[max(row - 1 - _CONTEXT_ROWS, 0) : row + _CONTEXT_ROWS])
    return sorted(shown)


def _is_source(context: Context, judgement: Judgement) -> bool:
    """Whether it is flagged for itself, and not through another number."""
    if context.standings.of(judgement) in (None, Standing.ERROR):
        return True
    entry = context.audit.diagnosis_of(judgement.id)
    return entry is not None and judgement.id in entry.at


def omitted_cells(context: Context, table: Table) -> Iterator[Quantity]:
    shown = set(shown_rows(context, table))
    for column in table.columns.values():
        for cell in column.cells:
            if isinstance(cell, Quantity) and (column.is_helper or cell.row not in shown):
                yield cell


def plain_equations(context: Context, table: Table) -> Iterator[Equation]:
    """Those in its cells that hold and have no note. A compact edition shows them only there."""
    for row in shown_rows(context, table) if context.is_compact else ():
        for column in table.printed_columns:
            if isinstance(cell := column.cells[row - 1], EquationCell):
                result = context.audit.equations[cell.equation]
                if result.outcome is Outcome.HOLDS and not result.equation.about.note:
                    yield result.equation


def table_view(context: Context, table: Table) -> TableView:
    setter = _Setter(context, table)
    grids, has_labels = setter.row_wise() if table.is_row_wise else setter.column_wise()
    if context.is_compact and len(grids) == 1 and not table.is_row_wise:
        grids = folded(grids[0])
    words, total = context.words, len(table.printed_columns[0].cells) if setter.columns else 0
    notice = Markup()
    if len(setter.rows) < total:
        context.abridged_tables.append(table)
        notice = words(
            "table abridged", shown=len(setter.rows), total=total, file=f"{table.id}.audited.csv"
        )
    remarks = [prose(table.about.note), *setter.remarks_on_rows()]
    if context.is_compact:
        cells = (it for column in setter.columns for it in column.cells)
        remarks.insert(
            0, findings_by_mark(context, [it for it in cells if isinstance(it, Quantity)])
        )
    if setter.weak and not context.is_compact:
        remarks.append(words("weak cells", count=setter.weak))
    if setter.unchecked and not context.is_compact:
        remarks.append(words("unchecked cells", count=setter.unchecked))
    if setter.notes.left_out:
        remarks.append(words("more notes", count=setter.notes.left_out))
    tally = _tally(context, table)
    return TableView(
        context.heading(table, "" if table.about.ref else _title(context, table)),
        tally,
        " ".join(badge.tone for badge, _ in tally),
        notice,
        grids,
        key_of(context, table, with_labels=not has_labels),
        setter.notes.notes,
        list(filter(None, remarks)),
        residual_plots(context, table),
    )


def _title(context: Context, table: Table) -> str:
    """For a table without a label: its name if that is a word, or else what it computes."""
    if not re.fullmatch(r"(?:table|\w{,2})[\d_]*", table.id):
        return table.id.replace("_", " ").capitalize()
    columns = [it for it in table.printed_columns if it.formula_text] or table.printed_columns
    names = [it.about.label or it.name.replace("_", " ") for it in columns]
    return context.words.plain("table of", names=", ".join(names[:4] + ["…"] * (len(names) > 4)))


def _tally(context: Context, table: Table) -> list[tuple[Badge, str]]:
    cells = (it for column in table.printed_columns for it in column.cells)
    values, shown_as = context.audit.values, context.standings.shown_as
    counts = Counter(shown_as(values[it.id]) for it in cells if isinstance(it, Quantity))
    return [
        (context.plain_badge(tone), context.words.count(counts[tone]))
        for tone in (*Verdict, *FURTHER_TONES)
        if counts[tone]
    ]


class _Setter:
    def __init__(self, context: Context, table: Table) -> None:
        self.context, self.table, self.columns = context, table, table.printed_columns
        self.rows, self.notes = shown_rows(context, table), Notes(context, table)
        self.weak = self.unchecked = 0
        has_words = any(column.is_text for column in self.columns)
        labels = any(label_of(table, row, context.words) for row in self.rows)
        self.has_stub = labels and not has_words and not table.is_row_wise

    def column_wise(self) -> tuple[list[Grid], bool]:
        """The grids, and whether their headings hold the labels."""
        if not self.columns:
            return [], False
        lines, last = [], 0
        for row in self.rows:
            if row > last + 1:
                gap = self.context.words("rows left out", count=row - last - 1)
                lines.append(Line([], classes="gap", text=gap))
            cells = [self._cell(column, row) for column in self.columns]
            if self.has_stub:
                label = label_of(self.table, row, self.context.words)
                cells.insert(0, words_cell(label, "words stub"))
            lines.append(Line(cells, str(row), "ruled" if self._is_ruled(row) else ""))
            last = row
        stub = [Head([], 0)] if self.has_stub else []
        heads = [*stub, *(self._head(column, with_label=True) for column in self.columns)]
        if not (has_labels := fits(heads, lines)):
            heads = [*stub, *(self._head(column, with_label=False) for column in self.columns)]
        return lay_out(heads, lines), has_labels

    def _is_ruled(self, row: int) -> bool:
        """A rule stands above the footer, and above each run of totals in the body."""
        if row > self.table.length:
            return row == self.table.length + 1
        return any(
            row in it.subtotal_rows and row - 1 not in it.subtotal_rows for it in self.columns
        )

    def row_wise(self) -> tuple[list[Grid], bool]:
        lines: list[Line] = []
        groups: tuple[str, ...] = ()
        body = [[self._cell(it, row) for row in self.rows] for it in self.columns]
        heads = [Head([], 0), Head([], 0)]
        heads += [Head([Markup('<span class="count">%d</span>') % row], 0) for row in self.rows]
        has_labels = any(column.about.label for column in self.columns)
        for column, cells in zip(self.columns, body, strict=True):
            if column.group and column.group != groups:
                lines.append(Line([], classes="group", text=": ".join(column.group)))
            is_ruled = groups and not column.group
            groups = column.group
            label = words_cell(column.about.label, "words stub")
            lines.append(Line([label, self._stub(column), *cells], "", "ruled" if is_ruled else ""))
        if has_labels and fits(heads, lines):
            return lay_out(heads, lines, stubs=2), True
        return lay_out(heads[1:], [it._replace(cells=it.cells[1:]) for it in lines]), False

    def remarks_on_rows(self) -> Iterator[Markup]:
        for row in self.rows:
            if about := self.table.row_abouts.get(row):
                said = filter(None, [self.context.remarks(about), prose(about.note)])
                text, name = Markup(". ").join(said), self.context.line_of(self.table, row)
                if about.label and not self.has_stub:
                    # The table itself does not show the label.
                    key = "column" if self.table.is_row_wise else "row"
                    text = Markup(". ").join(filter(None, [name, text]))
                    name = self.context.words(key, count=1, which=row)
                if text:
                    yield Markup("<i>%s</i>: %s") % (name, text)

    def _unit(self, column: Column) -> str:
        first = next((cell for cell in column.cells if isinstance(cell, Quantity)), None)
        return (
            unit_beside(first)
            if first and first.unit == column.about.unit
            else (unit_sign(column.about.unit))
        )

    def _stub(self, column: Column) -> Cell:
        if column.is_text and not column.about.symbol:
            return words_cell("" if column.about.label else column.name)
        row, unit = symbol_of(column.name, column.about.symbol).row, self._unit(column)
        content = to_svg(row, column.name) + (Markup(' <span class="unit">%s</span>') % unit)
        return Cell(content, width_of_row(row) + width_of(f" {unit}") + 0.2, None, "words")

    def _head(self, column: Column, *, with_label: bool) -> Head:
        about, lines, widths = column.about, [], [0.0]
        is_words = column.is_text and not about.symbol
        label = about.label if with_label or is_words else ""
        if label := label or (column.name.replace("_", " ") if is_words else ""):
            lines.append(Markup('<span class="label">%s</span>') % prose(label))
            whole = width_of(label)
            wrapped = whole if whole < 7 else whole / (1.7 if whole < 17 else 2.5)
            widths.append(_SMALL * max(wrapped, *map(width_of, label.split()), 0))
        row = symbol_of(column.name, about.symbol).row
        is_in_label = normalize("NFKC", label).endswith(" " + "".join(spelling(row)))
        if not (is_words or is_in_label or (label and only_repeats_label(column.name, about))):
            lines.append(to_svg(row, column.name))
            widths.append(width_of_row(row))
        if unit := self._unit(column):
            lines.append(Markup('<span class="unit">%s</span>') % unit)
            widths.append(width_of(unit))
        return Head(lines, max(widths), column.group)

    def _cell(self, column: Column, row: int) -> Cell:
        content = column.cells[row - 1]
        if (
            isinstance(content, str)
            and not column.is_text
            and (is_nil(content) or is_ditto(content))
        ):
            return mark_cell(content)
        if isinstance(content, EquationCell):
            return self._equation(content.equation)
        if not isinstance(content, Quantity):
            return words_cell(content or "")
        context, printed = self.context, content.printed
        judgement = context.audit.values[content.id]
        thousands = printed.notation.thousands if printed else None
        is_mark = content.is_ditto or is_nil(content.text)
        cell = mark_cell(content.text) if is_mark else number_cell(content.text, thousands)
        if printed and printed.text != printed.full:
            # Digits without their leading ones stand under the last places.
            cell.lead, cell.tail = 0.0, number_cell(printed.full, thousands).tail
        cell.anchor, cell.classes = context.anchor(content), judgement.verdict
        shown, read = context.standings.shown_as(judgement), context.standings.reading(judgement)
        read = read or context.uncertain_reading(judgement)
        if shown is not Verdict.AGREES and read:
            cell.content, cell.under = context.readings(judgement)
            cell.lead = max(cell.lead, number_cell(read, thousands).lead)
        if len(content.unit.parts) > 1:
            texts = (content.text, Markup(cell.under).striptags())
            spread_parts(cell, *(bare_parts(text, content.unit) for text in texts))
        is_plain = shown in (Verdict.AGREES, Verdict.GIVEN) and not cell.under
        if not is_plain:
            badge = context.badge(judgement)
            cell.classes, cell.sign, cell.sign_width = badge.tone, badge.mark, 0.9
        if judgement.is_weakly_checked:
            cell.classes += " weak"
            self.weak += 1
        elif judgement.is_unchecked and is_plain:
            cell.classes += " unchecked"
            self.unchecked += 1
        if cell.lead + (cell.tail or 0.0) > _LONGEST_NUMBER:
            cell.lead, cell.tail, cell.classes = _LONGEST_NUMBER, None, f"{cell.classes} words"
        if note := self.notes.on(judgement):
            link = Markup('<a href="#%s">%d</a>') % (note.anchor, note.number)
            cell.sign = escape(cell.sign) + link
            cell.sign_width += 0.2 + 0.4 * len(str(note.number))
        return cell

    def _equation(self, name: str) -> Cell:
        context = self.context
        result = context.audit.equations[name]
        equation, badge = result.equation, context.badge(result)
        text = equation.printed.formula.text
        row = context.formula(parse_formula(text), None, variables_of(equation)).row
        content, anchor = to_svg(row, text), context.anchor(equation)
        if equation not in context.in_cells_only:
            content, anchor = Markup('<a href="#%s">%s</a>') % (anchor, content), ""
        width = min(width_of_row(row), PIECE_WIDTH) + 0.3
        return Cell(content, width, None, f"formula {badge.tone}", anchor, badge.mark, 1.0)
