"""One column of a table, read into its cells."""

import re
from dataclasses import replace
from typing import Any

from geodoc.case.building import OpenQuantity, complete
from geodoc.case.inherited_keys import Settings, describe
from geodoc.case.model import About, Cell, Column, EquationCell, Quantity, Role, Table
from geodoc.case.quantity_reader import attach_erratum, evidence, role_of
from geodoc.case.reading import Reading
from geodoc.case.rows import (
    Row,
)
from geodoc.case.schema.entry import read_entry
from geodoc.case.schema.quantities import (
    CellEntry,
    ColumnEntry,
    SeriesEntry,
    SumRowEntry,
)
from geodoc.case.totals import OwnFormula
from geodoc.notation import (
    Notation,
    NotationError,
    Printed,
    Unit,
    is_ditto,
    is_nil,
    parse,
    parse_elided,
)

_HAS_DIGIT = re.compile(r"\d").search


class ColumnReader:
    """Reads one column from top to bottom, as left-out digits come from the cell above."""

    def __init__(
        self, table: Table, name: str, spec: ColumnEntry, settings: Settings, reading: Reading
    ) -> None:
        self.spec, self.reading, self.faults = spec, reading, reading.faults
        self.settings = settings.within(spec, self.faults)
        outer = replace(table.about, label="", source_line=None)
        about = self.settings.describe(spec, outer)
        is_helper = spec.helper or (isinstance(spec, SeriesEntry) and not spec.cells)
        formula_line = spec.place.of("formula")
        self.column = Column(
            name,
            table,
            about,
            spec.group,
            spec.formula,
            spec.text,
            is_helper,
            formula_line=formula_line,
        )
        self.cell_about = replace(about, note="")
        self.above: Printed | None = None
        self.cells: list[Cell] = []
        line = spec.place.line or table.line
        if is_helper and not spec.formula and not spec.place.is_faulty:
            self.faults.add(line, f"'{name}' has neither cells nor a formula. Add one of them.")
        if spec.formula and (spec.text or spec.unverifiable):
            other = "text" if spec.text else "unverifiable"
            self.faults.add(line, f"'{name}' has both 'formula' and '{other}'. Remove one.")

    def read(self, rows: list[Row], position: int, extras: dict[int, CellEntry]) -> None:
        column, spec = self.column, self.spec
        prefix = f"{column.table.id}.{column.name}"
        role = Role.HELPER if column.is_helper else self._role(spec.formula)
        own_line = spec.place.of("cells" if column.table.is_row_wise else "formula")
        waiting: list[OpenQuantity] = []
        if spec.formula:
            self.reading.unlinked[spec.formula, spec.place.of("formula"), column] = waiting
        notation = self.settings.notation
        is_helper, is_text = column.is_helper, spec.text
        cells = self.cells
        for number, row in enumerate(rows, 1):
            raw = "" if is_helper else row.cells[position]
            line = column.table.line if row.file else row.line or own_line
            source_line = row.line if row.file else line
            about = self._about_in(row)
            cell: Cell
            if row.entry and (row.entry.formula or row.entry.subtotal):
                self._note_formula(number, row.entry, is_of_row=True)
            if row.entry and number not in extras and self._is_label(raw, row):
                cell = str(raw)
            elif type(raw) is not str or number in extras or (row.entry and raw and not is_text):
                cell = self._special(
                    raw, extras.get(number), row._replace(line=source_line), number
                )
            elif is_text or not (raw or is_helper):
                cell = raw or None
            else:
                cell = OpenQuantity(f"{prefix}[{number}]", role, about, line, raw, column, number)
                if not raw or self._parse(cell, notation, row):
                    waiting.append(cell)
                else:
                    cell = raw
            cells.append(cell)
        complete(column, cells=tuple(cells))

    def _about_in(self, row: Row) -> About:
        about = self.cell_about
        return replace(about, source_line=row.source_line) if row.source_line else about

    def _note_formula(self, row: int, entry: SumRowEntry | CellEntry, *, is_of_row: bool) -> None:
        formulas = self.reading.own_formulas.setdefault(self.column, {})
        is_of_row = is_of_row or row in formulas
        formulas[row] = OwnFormula(entry.formula, entry.place.of("formula"), is_of_row)

    def _is_label(self, raw: Any, row: Row) -> bool:
        """A word in the first column of a total's row, as "Total" stands under the years."""
        if not raw or not isinstance(raw, str):
            return False
        is_first = self.column is self.column.table.printed_columns[0]
        is_word = raw[0].isalpha() and not _HAS_DIGIT(raw)
        return raw == row.label or (is_first and is_word and bool(row.entry and row.entry.formula))

    def _role(self, formula: str) -> Role:
        if formula:
            return Role.RESULT
        return Role.UNVERIFIABLE if self.spec.unverifiable else Role.GIVEN

    def _parse(self, cell: OpenQuantity, notation: Notation, row: Row) -> bool:
        """Read the cell's text. False if that says that the cell is empty."""
        try:
            if self.spec.elided:
                cell.printed = parse_elided(cell.text, self.above, notation, cell.about.unit)
                self.above = cell.printed
            else:
                cell.printed = parse(cell.text, notation, cell.about.unit)
        except NotationError as error:
            if cell.about.doubt:
                return True
            if is_nil(cell.text):
                return False
            if is_ditto(cell.text):
                return self._repeat(cell, row)
            self._report(self.reading.advice.get(cell.text) or f"In {cell.id}: {error}", cell, row)
        return True

    def _repeat(self, cell: OpenQuantity, row: Row) -> bool:
        """A ditto has the number of the last filled cell; of a given, as its erratum reads it."""
        above = next((it for it in reversed(self.cells) if it is not None), None)
        if isinstance(above, str) and (is_nil(above) or is_ditto(above)):
            return False
        if not isinstance(above, Quantity):
            problem = (
                f"{cell.id} is a ditto, but no number stands above it. Write the number, or "
                "leave the cell empty if the mark means that."
            )
            self._report(problem, cell, row)
        elif above.printed:
            erratum = above.about.erratum if above.role is Role.GIVEN else None
            printed = (erratum and erratum.reading) or above.printed
            cell.printed = printed._replace(text=printed.full)
            if cell.role is above.role:
                cell.repeats = above.repeats or above
        elif above.about.doubt:
            cell.about = replace(cell.about, doubt=above.about.doubt)
        return True

    def _report(self, problem: str, cell: Quantity, row: Row) -> None:
        self.faults.add(row.line if row.file else cell.line, problem, row.file)

    def _special(self, raw: Any, extra: CellEntry | None, row: Row, number: int) -> Cell:
        """A cell that has keys of its own, or whose row has."""
        column = self.column
        name = f"{column.table.id}.{column.name}[{number}]"
        if isinstance(raw, str):
            raw = str(raw)  # The model keeps no `Folded`.
        elif isinstance(raw, list):
            self.faults.add(row.line, f"{name} is a list. Write a number, or put it in quotes.")
            return None
        entry = extra or CellEntry()
        if isinstance(raw, dict):
            entry = _merged(read_entry(CellEntry, raw, self.faults), extra)
            raw = ""
        if entry.equation:
            self.reading.equation_cells.append((entry.equation, entry.place.line))
            return EquationCell(entry.equation)
        text = entry.given or entry.printed or raw
        if entry.text or column.is_text:
            return entry.text or text or None
        if raw and text != raw:
            self.faults.add(entry.place.line, f"{name} reads '{raw}' in its row. Keep one text.")
        if not text and not column.is_helper:
            if not entry.doubt and not entry.place.is_faulty:
                line = entry.place.line or (column.table.line if row.file else row.line)
                self.faults.add(line, f"{name} is empty. Add its number, or remove its keys.")
            if not entry.doubt:
                return None
            text = "?"
        return self._quantity(name, text, entry, row, number)

    def _quantity(self, name: str, text: str, entry: CellEntry, row: Row, number: int) -> Cell:
        settings, about = self.settings, self._about_in(row)
        if row.entry:
            settings = settings.within(row.entry, self.faults, about.unit)
            about = replace(describe(row.entry, about), label=about.label)
        settings = settings.within(entry, self.faults, about.unit)
        about = settings.describe(entry, about, **evidence(entry))
        owner = next((it for it in (entry, row.entry, self.spec) if it and it.formula), None)
        formula = owner.formula if owner else ""
        if entry.formula:
            self._note_formula(number, entry, is_of_row=False)
        if text and not entry.given:
            is_given = self._role(formula) is Role.GIVEN and not entry.unverifiable
            entry = entry.model_copy(
                update={"printed": "", "given" if is_given else "printed": text}
            )
        role = role_of(entry, name, formula, about, self.faults)
        if about.proposed and role not in (Role.RESULT, Role.HELPER):
            about = replace(about, proposed="")
        line = self.column.table.line if row.file else row.line
        cell = OpenQuantity(name, role, about, line, text, self.column, number)
        if text and not self._parse(cell, settings.notation, row):
            if not entry.erratum:
                return text
            # The print has nothing where the editor reads a number, so it says nought.
            cell.printed = _nought_like(entry.erratum.read, settings.notation, about.unit)
        attach_erratum(cell, entry, settings.notation, self.faults)
        if role is Role.GIVEN and cell.about.erratum:
            self.above = cell.about.erratum.reading or self.above
            cell.repeats = None
        if owner and role in (Role.RESULT, Role.HELPER):
            self.reading.await_formula(cell, formula, owner.place.of("formula"))
        return cell


def _nought_like(text: str, notation: Notation, unit: Unit) -> Printed | None:
    try:
        model = parse(text, notation, unit)
        return model.reread(model.write(0.0))
    except NotationError:
        return None  # The erratum is read again, and its fault reported then.


def _merged(inline: CellEntry, extra: CellEntry | None) -> CellEntry:
    if extra is None:
        return inline
    keys = extra.model_fields_set - {"place"}
    return inline.model_copy(update={key: getattr(extra, key) for key in keys})
