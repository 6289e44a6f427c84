"""A loaded case: its quantities linked into a graph, and their arrangement in the paper.

A `Case` has `Section`s of items: a `Quantity`, a `Table` of `Column`s, an `Equation`, an `Opinion`,
a `Claim`, a `CaseNetwork` or a `Figure`. All are frozen, and can be pickled and deep-copied.
"""

import ast
import operator
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields
from enum import Enum
from pathlib import Path
from typing import Any, NamedTuple, SupportsIndex, TypeAlias

from geodoc.case.schema.coverage import CoverageEntry
from geodoc.case.schema.document import Source, Witness
from geodoc.case.schema.figures import PanelEntry
from geodoc.formula import Formula
from geodoc.frozen import FrozenMapping
from geodoc.notation import NO_UNIT, Printed, Unit, is_ditto
from geodoc.wording import Phrase


class Role(Enum):
    GIVEN = "given"
    RESULT = "result"
    UNVERIFIABLE = "unverifiable"
    HELPER = "helper"


class Erratum(NamedTuple):
    """The editor's decision. `reading` is `read` as a number, where it is one.

    `same_as` is the id of the value or check whose error also causes this check to fail.
    """

    read: str
    note: str
    reading: Printed | None = None
    same_as: str = ""


class Precision(NamedTuple):
    """How the author worked.

    `per_operation` is the relative error of one look-up or setting, and `logarithm` the error of
    a tabled logarithm. `relative`, `absolute` and `last_places` apply to the step's result.
    `is_rounded` says that he rounds to the nearest, and never truncates.
    """

    description: Phrase
    note: str = ""
    per_operation: float = 0.0
    logarithm: float = 0.0
    relative: float = 0.0
    absolute: Printed | None = None
    last_places: float = 0.0
    is_rounded: bool = False


class ScanBox(NamedTuple):
    """Left, top, right and bottom on a page of a scan. An empty `file` means the witness's."""

    page: int
    box: tuple[float, float, float, float]
    file: str = ""


@dataclass(frozen=True, slots=True)
class About:
    """What the case says about an item. The plain cells of a column share one.

    `logarithm` is None where the case leaves it to the formula. `left_off` is the 10 or 20 that
    the print of a logarithm has too much. `proposed` is the evidence for a formula that the editor
    has not yet accepted; a cell has that of the formula that it gets, be it its column's or row's.
    """

    label: str = ""
    symbol: str = ""
    ref: str = ""
    page: str = ""
    note: str = ""
    source_line: int | None = None
    inferred: bool = False
    unit: Unit = NO_UNIT
    precision: Precision | None = None
    erratum: Erratum | None = None
    unverifiable: str = ""
    adopted: bool = False
    logarithm: bool | None = None
    left_off: int = 0
    doubt: str = ""
    verified: bool = False
    scan: ScanBox | None = None
    proposed: str = ""
    readings: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Quantity:
    """A value, a cell or a helper.

    `printed` is None for a helper, and for a doubtful `text` that is not a number. `line` is its
    line in the case file, `index` its place in `Case.order`, and `row` counts from 1. `repeats` is
    the cell whose number a ditto stands for.
    """

    id: str
    role: Role
    about: About
    line: int
    text: str = ""
    printed: Printed | None = None
    formula: Formula | None = None
    inputs: tuple["Quantity", ...] = ()
    index: int = -1
    column: "Column | None" = None
    row: int = 0
    repeats: "Quantity | None" = None
    _order: "Order | None" = field(default=None, init=False)

    @property
    def unit(self) -> Unit:
        return self.printed.unit if self.printed else self.about.unit

    @property
    def is_ditto(self) -> bool:
        """Whether `text` is only a ditto mark. `printed` is then the number that it repeats."""
        return self.printed is not None and is_ditto(self.text)

    @property
    def is_subtotal(self) -> bool:
        """Whether its row has a formula, or its own formula sums up cells of its column."""
        return self.column is not None and self.row in self.column.subtotal_rows

    @property
    def scan(self) -> ScanBox | None:
        """Where it stands on the scan, by its own box or its table's grid."""
        if self.about.scan or not self.column:
            return self.about.scan
        return self.column.table.box_of(self.column, self.row)

    def __repr__(self) -> str:
        return f"<{self.role.value} {self.id}>"

    def __reduce_ex__(self, protocol: SupportsIndex) -> str | tuple[Any, ...]:
        if self._order is None:
            return object.__reduce_ex__(self, protocol)
        return operator.getitem, (self._order, self.index)


class Order(tuple[Quantity, ...]):
    """All the quantities of a case, each after its inputs.

    Pickling follows references by recursion, and a running total is as deep as it is long. So a
    quantity is pickled as its place here. The copy starts as blank quantities, which are then
    filled in one field at a time.
    """

    __slots__ = ()

    def __reduce__(self) -> tuple[Any, ...]:
        names = (it.name for it in fields(Quantity))
        state = {name: list(map(operator.attrgetter(name), self)) for name in names}
        return _blank_order, (len(self),), state

    def __setstate__(self, state: Mapping[str, Sequence[Any]]) -> None:
        for name, values in state.items():
            for quantity, value in zip(self, values, strict=True):
                object.__setattr__(quantity, name, value)


def _blank_order(length: int) -> Order:
    return Order(object.__new__(Quantity) for _ in range(length))


class EquationCell(NamedTuple):
    """A cell that prints the equation of this name."""

    equation: str


Cell = Quantity | EquationCell | str | None
"""A text holds words, or the mark that a print has for an empty cell."""


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Column:
    """The cells that share a name: a printed column, or a printed row of a row-wise table."""

    name: str
    table: "Table"
    about: About
    group: tuple[str, ...] = ()
    formula_text: str = ""
    is_text: bool = False
    is_helper: bool = False
    cells: tuple[Cell, ...] = ()
    formula_line: int = 0
    subtotal_rows: frozenset[int] = frozenset()


class Grid(NamedTuple):
    """The edges of a table's printed columns and rows on a scan."""

    page: int
    columns: tuple[float, ...]
    rows: tuple[float, ...]
    file: str = ""


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Table:
    """A table. Each column has `length` cells of the body, then those of the footer.

    `row_abouts` holds the rows, counted from 1, that have a label or note of their own.
    `sum_rows` stand in the body but, like those of the footer, are no part of a whole column.
    """

    id: str
    about: About
    line: int
    is_row_wise: bool = False
    length: int = 0
    columns: Mapping[str, Column] = field(default_factory=FrozenMapping)
    row_abouts: Mapping[int, About] = field(default_factory=FrozenMapping)
    grid: Grid | None = None
    sum_rows: frozenset[int] = frozenset()

    @property
    def printed_columns(self) -> list[Column]:
        return [column for column in self.columns.values() if not column.is_helper]

    def box_of(self, column: Column, row: int) -> ScanBox | None:
        if self.grid is None or column.is_helper:
            return None
        across, down = self.printed_columns.index(column), row - 1
        if self.is_row_wise:
            across, down = down, across
        (left, right), (top, bottom) = self.grid.columns[across:][:2], self.grid.rows[down:][:2]
        if left == right or top == bottom:
            return None  # The editor has added this row, and not yet found it on the scan.
        return ScanBox(self.grid.page, (left, top, right, bottom), self.grid.file)


class Step(NamedTuple):
    """A formula with the quantities that it takes."""

    formula: Formula
    inputs: tuple[Quantity, ...]

    def evaluate(self, track: Sequence[Any]) -> Any:
        """The result from values that are listed by `Quantity.index`."""
        return self.formula.evaluate([track[source.index] for source in self.inputs])


class Variable(NamedTuple):
    """A variable of an equation. Its `quantity` has no index: it is not one of the case's."""

    quantity: Quantity
    values: tuple[Printed, ...]
    is_exhaustive: bool


@dataclass(frozen=True, eq=False)
class Equation:
    """A printed equation and its reference.

    The steps have the abbreviations of `where` written out; `parse_formula(step.formula.text)`
    gives them as typed. `approximation` is the relative error that the paper allows itself,
    and infinite if the paper states no bound.
    """

    id: str
    about: About
    line: int
    printed: Step
    reference: Step
    method: str
    variables: tuple[Variable, ...]
    where: Mapping[str, ast.expr]
    when: Step | None
    approximation: float | None
    corrected: Step | None


@dataclass(frozen=True, eq=False)
class Opinion:
    """A second opinion on `subject`. `within` is in radians or metres."""

    id: str
    about: About
    line: int
    subject: Quantity
    step: Step
    method: str
    within: float
    takes_printed: bool


@dataclass(frozen=True, eq=False)
class Claim:
    id: str
    about: About
    line: int
    text: str
    condition: Step
    weaker: Step | None
    weaker_text: str


@dataclass(frozen=True, eq=False)
class CaseNetwork:
    """A network. The value of its helper `quantity` is a `NetworkResults`."""

    id: str
    about: About
    line: int
    quantity: Quantity


class _FigureInput(Quantity):
    """It is told by identity, so it is pickled as the name of its constant."""

    __slots__ = ()

    def __reduce_ex__(self, protocol: SupportsIndex) -> str:
        return "POINTS" if self is POINTS else "VARIABLE"


#: In a figure's formulas, the points above and the variable of a curve.
POINTS: Quantity = _FigureInput("point", Role.HELPER, About(), -1)
VARIABLE: Quantity = _FigureInput("variable", Role.HELPER, About(), -1)


@dataclass(frozen=True, eq=False)
class Panel:
    """One drawing, with all that it takes over from its figure.

    `steps` and `curves` hold its formulas by their text. `scale` is paper over ground.
    """

    entry: PanelEntry
    steps: Mapping[str, Step]
    curves: Mapping[str, Step]
    network: Quantity | None
    scale: float | None


@dataclass(frozen=True, eq=False)
class Figure:
    """A figure. Its caption is `about.label`; `width` and `height` are bounds in millimetres."""

    id: str
    about: About
    line: int
    panels: tuple[Panel, ...]
    columns: int | None
    same_scale: bool
    width: float | None
    height: float | None
    is_reconstruction: bool


Item: TypeAlias = Quantity | Table | Equation | Opinion | Claim | CaseNetwork | Figure


@dataclass(frozen=True, eq=False)
class Section:
    """A part of the paper. Its items are in the order of the case file."""

    title: str
    text: str
    page: str
    items: tuple[Item, ...]


@dataclass(frozen=True, eq=False, repr=False)
class Case:
    """One paper's numbers and formulas.

    `quantities` holds every named value, cell and helper in the order of the file; `order` holds
    them, and the loader's own helpers, so that each follows its inputs. `files` are the other
    files that were read, and `checksum` is the SHA-256 of `content`, the case file's bytes.
    """

    id: str
    path: Path
    content: bytes
    checksum: str
    source: Source
    witness: Witness
    summary: str
    coverage: CoverageEntry
    sections: tuple[Section, ...]
    quantities: Mapping[str, Quantity]
    order: tuple[Quantity, ...]
    files: tuple[Path, ...] = ()
    warnings: tuple[str, ...] = ()

    @property
    def items(self) -> list[Item]:
        """The items of all sections, in the order of the file."""
        return [item for section in self.sections for item in section.items]

    def __repr__(self) -> str:
        return f"<case {self.id}>"
