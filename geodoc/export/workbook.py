"""A workbook whose cells are typed: a sheet of all values, and one of the findings."""

import io
import math
import re
from collections.abc import Iterable, Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font, PatternFill
from openpyxl.utils import get_column_letter

from geodoc.audit.results import Result, Status
from geodoc.control_characters import spell_out_controls
from geodoc.explain.reasons import Reasons, about_of
from geodoc.explain.standings import Standing
from geodoc.export.entries import as_printed, findings_by_place, note_of, reading_of
from geodoc.export.product import Order, Product
from geodoc.export.spreadsheet import COLUMNS, row_of
from geodoc.export.tei_header import xml_text
from geodoc.notation.long_number import decimal_text, is_beyond_floats
from geodoc.wording import ENGLISH, Words

_FINDINGS = ("id", "page", "ref", "line", "printed", "read", "finding", "status", "reason", "note")
_WIDTHS = {"id": 22, "label": 30, "printed": 18, "read": 18, "reason": 80, "note": 40}
# As on the annotated scan: open, accepted, and not certain.
_RED, _BLUE, _AMBER, _GREY = (
    PatternFill("solid", fgColor=it) for it in ("FFF8CBC4", "FFCFE0F5", "FFFFE9B0", "FFE8E8E8")
)
_LIKE_AN_ESCAPE = re.compile("_(?=x[0-9A-Fa-f]{4}_)")
Row = tuple[Sequence[object], Any]


def export(order: Order, words: Words = ENGLISH) -> Product:
    reasons, book = Reasons(order.audit, words), Workbook(write_only=True)
    values = ((row_of(it, reasons), _fill(it, reasons)) for it in order.audit.values.values())
    _add_sheet(book, words("export.values sheet"), COLUMNS, values)
    _add_sheet(book, words("export.findings sheet"), _FINDINGS, _findings(reasons))
    book.properties.title, book.properties.creator = xml_text(order.audit.case.source.title), None
    book.save(content := io.BytesIO())
    return Product({".xlsx": content.getvalue()})


def _findings(reasons: Reasons) -> Iterable[Row]:
    for finding in findings_by_place(reasons.audit):
        result, about = finding.result, about_of(finding.result)
        cells = (
            *(result.id, about.page, about.ref, about.source_line, as_printed(result)),
            *(reading_of(result, reasons.standings), finding.category, finding.status),
            *(reasons.of_finding(finding), note_of(result)),
        )
        yield cells, _fill(result, reasons) or (_BLUE if finding.status is Status.KNOWN else _RED)


def _fill(result: Result, reasons: Reasons) -> Any:
    standing = reasons.standings.of(result)
    if result.status is Status.KNOWN and standing is not Standing.EXPLAINED:
        return _BLUE
    if standing in (Standing.UNDECIDED, Standing.DOUBTFUL, Standing.CASE):
        return _AMBER
    if standing is Standing.ERROR or (standing is None and result.status.needs_attention):
        return _RED
    return _GREY if standing is Standing.INHERITED else None


def _add_sheet(book: Any, title: str, columns: Sequence[str], rows: Iterable[Row]) -> None:
    sheet = book.create_sheet(title)
    sheet.freeze_panes = "B2"
    heads = [_cell(sheet, name, None) for name in columns]
    for number, head in enumerate(heads, 1):
        head.font = Font(bold=True)
        sheet.column_dimensions[get_column_letter(number)].width = _WIDTHS.get(head.value, 13)
    sheet.append(heads)
    count = 1
    for cells, fill in rows:
        sheet.append([_cell(sheet, content, fill) for content in cells])
        count += 1
    sheet.auto_filter.ref = f"A1:{get_column_letter(len(columns))}{count}"


def _cell(sheet: Any, content: object, fill: Any) -> Any:
    if isinstance(content, float) and (is_beyond_floats(content) or not math.isfinite(content)):
        content = decimal_text(content, 15)
    if isinstance(content, float | int):
        cell = WriteOnlyCell(sheet, float(content))
    elif content:
        text = xml_text(spell_out_controls(str(content)))
        cell = WriteOnlyCell(sheet, _LIKE_AN_ESCAPE.sub("_x005F_", text))
        # openpyxl would take =1+1 for a formula. The format keeps it text when it is edited.
        cell.data_type, cell.number_format = "s", "@"
    elif fill:
        cell = WriteOnlyCell(sheet)
    else:
        return None
    if fill:
        cell.fill = fill
    return cell
