"""Keys that values, tables and checks share."""

from typing import Annotated, Literal

from pydantic import BeforeValidator, Field

from geodoc.case.schema.entry import Entry, Text


class NotationEntry(Entry):
    """How the print writes its numbers."""

    example = '{decimal: ","}'
    decimal: Literal[",", ".", "·"] | None = Field(default=None, description="The decimal mark.")
    thousands: Literal[",", ".", "'", "’", " ", ""] | None = Field(
        default=None, description='The thousands mark; "" takes back that of a wider scope.'
    )
    base: Annotated[
        Literal["10", "60"] | None,
        BeforeValidator(lambda data: data, json_schema_input_type=Literal[10, 60, "10", "60"]),
    ] = Field(default=None, description="60 for numbers such as 1;59,0,15.")
    negative: Literal["brackets", "trailing", "minus"] | None = Field(
        default=None,
        description="brackets for (1.27), trailing for 1.27-; minus takes back a wider scope's.",
    )


class PrecisionEntry(Entry):
    """How the author worked. It widens the verdict 'rounding' by that much."""

    shorthand = "method"
    example = "five-place logarithms"
    method: Text = Field(
        default="",
        description="'five-place logarithms', 'four significant digits', 'slide rule', "
        "'read from a diagram', 'rounded' or 'exact'.",
    )
    absolute: Text = Field(
        default="", description="How far a result may be off, in the value's unit."
    )
    relative: Text = Field(default="", description="How far a result may be off, such as '0.5 %'.")
    rounded_to: Text = Field(
        default="", description="The step that results are rounded to, such as 10."
    )
    last_places: int = Field(
        default=0, ge=0, description="How far a result may be off, in units of its last place."
    )
    note: Text = Field(default="", description="The evidence that the author worked so.")


class ErratumEntry(Entry):
    """The editor's decision on a finding."""

    shorthand = "read"
    example = '{read: "115.47", note: ...}'
    read: Text = Field(default="", description="What should stand there.")
    note: Text = Field(default="", description="The evidence.")


class CheckErratumEntry(ErratumEntry):
    """The editor's decision on an equation, a second opinion or a claim."""

    same_as: Text = Field(
        default="", description="The value or check whose error is the cause of this one too."
    )


def _or_text(kind: type[Entry]) -> BeforeValidator:
    return BeforeValidator(lambda data: data, json_schema_input_type=kind | Text | None)


Precision = Annotated[PrecisionEntry | None, _or_text(PrecisionEntry)]
Erratum = Annotated[ErratumEntry | None, _or_text(ErratumEntry)]
CheckErratum = Annotated[CheckErratumEntry | None, _or_text(CheckErratumEntry)]


class ScanEntry(Entry):
    """Where a number stands on the scan: pixels of an image or points of a PDF, from top left."""

    required = ("box",)
    example = "{page: 1, box: [left, top, right, bottom]}"
    page: int = Field(default=1, ge=1, description="The page of the scan, counted from 1.")
    box: tuple[float, float, float, float] | None = Field(
        default=None, description="Left, top, right and bottom."
    )
    file: Text = Field(default="", description="The scan, if it is not the witness's file.")


class Described(Entry):
    """Words about an item, and its place in the paper."""

    label: Text = Field(default="", description="What it is, in a few words.")
    ref: Text = Field(default="", description="Its equation or table number in the paper.")
    page: Text = Field(default="", description="Its page in the paper.")
    line: int | None = Field(default=None, ge=1, description="Its line in the witness's text.")
    note: Text = Field(default="", description="The editor's remark.")
    inferred: bool = Field(
        default=False,
        description="It rests on something that the editor inferred, such as a lost figure.",
    )


class Scoped(Entry):
    """Settings that hold for everything inside, until set again."""

    notation: NotationEntry | None = Field(default=None, description="How numbers are printed.")
    precision: Precision = Field(default=None, description="How the author worked.")
