"""Single values and tables."""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, PlainValidator

from geodoc.case.schema.entry import Entry, Keyed, Text, Texts
from geodoc.case.schema.shared_keys import Described, Erratum, ScanEntry, Scoped


def _read_logarithm(data: object) -> int | None:
    text = "".join(str(data).lower().replace("−", "-").split())
    if text not in _LOGARITHMS:
        raise ValueError("must be true for a logarithm, -10 or -20 if that is left off, or false")
    return _LOGARITHMS[text]


_LOGARITHMS = {"true": 1, "yes": 1, "false": 0, "no": 0, "-10": -10, "-20": -20}
Logarithm = Annotated[
    int | None, PlainValidator(_read_logarithm, json_schema_input_type=bool | Literal[-10, -20])
]

_PROPOSED = "The formula is only proposed, on this evidence. Remove the key to accept it."


class Computed(Described, Scoped):
    """What a value, a cell and a column have in common."""

    formula: Text = Field(default="", description="How the number follows from others.")
    proposed: Text = Field(default="", description=_PROPOSED)
    unit: Text = Field(default="", description="Its unit, unless a mark in the print shows it.")
    symbol: Text = Field(default="", description="Its symbol in the paper, in LaTeX.")
    adopted: bool = Field(
        default=False, description="The author was free to choose it: later steps take the print."
    )
    unverifiable: Text = Field(default="", description="Why no formula can produce it.")
    logarithm: Logarithm = Field(
        default=None,
        description="true for a logarithm; -10 or -20 for one whose print leaves that off.",
    )


class ValueEntry(Computed):
    """One number: a given, a printed result, or a helper that the paper does not print."""

    example = '{given: "5"} or {printed: "12,91", formula: a * b}'
    given: Text = Field(default="", description="An input, as printed.")
    printed: Text = Field(default="", description="A result, as printed.")
    erratum: Erratum = Field(default=None, description="The editor's decision on it.")
    doubt: Text = Field(default="", description="Why the reading is doubtful.")
    readings: Texts = Field(
        default=(), description="Other readings that the scan allows, likeliest first."
    )
    verified: bool = Field(
        default=False, description="The editor has compared this reading with the print."
    )
    scan: ScanEntry | None = Field(default=None, description="Where it stands on the scan.")


class CellEntry(ValueEntry):
    """A cell that differs from the rest of its column."""

    example = '{printed: "16,8", erratum: {read: "18,6"}}'
    text: Text = Field(default="", description="Words that stand in place of a number.")
    equation: Text = Field(default="", description="The name of the equation that the cell prints.")


Cell = Text | CellEntry | None


def _read_later(schema_type: Any) -> PlainValidator:
    """Cells are read by the table reader, which knows their columns."""
    return PlainValidator(lambda data: data, json_schema_input_type=schema_type)


Cells = Annotated[Any, _read_later(list[Cell] | Text)]


class ColumnEntry(Computed):
    """A column. Without a formula its cells are givens."""

    example = "{} or {formula: a * b}"
    group: Texts = Field(default=(), description="The headings that span it, outermost first.")
    elided: bool = Field(default=False, description="Leading digits that repeat are left out.")
    text: bool = Field(default=False, description="It holds words, not numbers.")
    helper: bool = Field(default=False, description="It is computed, but not printed.")


class SeriesEntry(ColumnEntry):
    """A printed row that has one formula. Without cells it is a helper."""

    example = '{formula: a * b, cells: "30 | 8 | 3,58"}'
    cells: Cells = Field(
        default=None, description="Its cells: a list, or a text with | between them."
    )


class SumRowEntry(Described, Scoped):
    """The keys of a row that is named by its number or label."""

    shorthand = "formula"
    example = "sum(block)"
    formula: Text = Field(
        default="",
        description="The formula of all its cells. It may use above, block, subtotals, totals, "
        "carried and column[2].",
    )
    proposed: Text = Field(default="", description=_PROPOSED)
    subtotal: bool = Field(
        default=False, description="It has no formula, yet counts as a subtotal by itself."
    )


class RowEntry(SumRowEntry):
    """A row with a formula or remarks of its own."""

    shorthand = ""
    required = ("cells",)
    example = '{formula: sum(above), cells: ["", "12,91"]}'
    cells: Cells = Field(
        default=None, description="Its cells: a list, or a text with | between them."
    )


class RowsFileEntry(Entry):
    """Rows that stand in a CSV file or a spreadsheet."""

    required = ("file",)
    file: Text = Field(default="", description="The file, in the case's folder or below it.")
    sheet: Text = Field(default="", description="The sheet's name, if the workbook has several.")


class ScanGridEntry(Entry):
    """Where a table stands on the scan: the edges of its printed columns and rows."""

    required = ("columns", "rows")
    page: int = Field(default=1, ge=1, description="The page of the scan, counted from 1.")
    columns: tuple[float, ...] = Field(
        default=(), description="The edges of the columns, from the left."
    )
    rows: tuple[float, ...] = Field(default=(), description="The edges of the rows, from the top.")
    file: Text = Field(default="", description="The scan, if it is not the witness's file.")


class TableEntry(Described, Scoped):
    """A table: `columns` with `rows`, or `row_wise`."""

    example = "{columns: ..., rows: ...}"
    columns: Keyed[str, ColumnEntry] = Field(default={}, description="The columns, from the left.")
    rows: Annotated[Any, _read_later(list[list[Cell] | RowEntry | Text] | Text | RowsFileEntry)] = (
        Field(
            default=None, description="A list of rows, a text with | between cells, or {file: ...}."
        )
    )
    footer: tuple[RowEntry, ...] = Field(
        default=(), description="Rows of sums or means under the table."
    )
    sum_rows: Keyed[
        str,
        Annotated[
            SumRowEntry,
            BeforeValidator(lambda data: data, json_schema_input_type=SumRowEntry | Text),
        ],
    ] = Field(default={}, description="Formulas for rows of totals, by their labels or numbers.")
    row_wise: Keyed[str, SeriesEntry] = Field(
        default={}, description="The rows of a table whose formulas run along its rows."
    )
    cells: Keyed[str, CellEntry] = Field(
        default={}, description="More keys for single cells, under names such as gyro[2]."
    )
    lines: tuple[Annotated[int, Field(ge=0)], ...] = Field(
        default=(), description="The line of each row in the witness's text, or 0 if it has none."
    )
    scan: ScanGridEntry | None = Field(default=None, description="Where it stands on the scan.")
