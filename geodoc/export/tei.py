"""The case as a TEI P5 document: each number as printed, with its value and any correction."""

import os
import re
from contextlib import suppress
from itertools import groupby
from pathlib import Path
from urllib.parse import quote

from lxml import etree

from geodoc.audit.results import ClaimResult, EquationResult, Judgement, Result, Status, Verdict
from geodoc.case.model import (
    About,
    Cell,
    Claim,
    Equation,
    EquationCell,
    Item,
    Opinion,
    Quantity,
    Role,
    ScanBox,
    Section,
    Table,
)
from geodoc.errors import InputError
from geodoc.explain.reasons import Reasons, about_of
from geodoc.explain.standings import Standing
from geodoc.export.entries import as_printed, note_of, one_line, reading_of, shortened
from geodoc.export.product import Order, Product
from geodoc.export.tei_header import TEI, Element, add, add_header, category_id, describe, xml_text
from geodoc.notation import NotationError, Printed, Unit
from geodoc.notation.long_number import decimal_text
from geodoc.witness.alignment.entries import printed_rows
from geodoc.witness.location import source_of
from geodoc.wording import ENGLISH, Words


def export(order: Order, words: Words = ENGLISH) -> Product:
    root = _Writer(order, words).document()
    _indent(root, 0)
    return Product({".xml": etree.tostring(root, encoding="UTF-8", xml_declaration=True) + b"\n"})


def _identifier(name: str) -> str:
    """An xml:id. Validators differ on which letters beyond ASCII it may have."""
    name = name.replace("[", ".").replace("]", "")
    return re.sub(r"[^A-Za-z0-9_.]", lambda letter: f"-{ord(letter[0]):x}-", name)


def _indent(element: Element, depth: int) -> None:
    """White space only where it is no content."""
    is_mixed = etree.QName(element.tag).localname in ("cell", "item", "p", "note", "label")
    if len(element) and not is_mixed:
        element.text = "\n" + "  " * (depth + 1)
        for child in element:
            _indent(child, depth + 1)
            child.tail = element.text
        element[-1].tail = "\n" + "  " * depth


def _space(parent: Element) -> None:
    """A space after what the element has so far."""
    if len(parent):
        parent[-1].tail = " "
    elif parent.text:
        parent.text += " "


class _Writer:
    def __init__(self, order: Order, words: Words) -> None:
        self.order, self.audit, self.case = order, order.audit, order.audit.case
        self.words, self.reasons = words, Reasons(self.audit, words)
        self.results = {result.id: result for result in self.audit.results()}
        self.root = etree.Element(f"{{{TEI}}}TEI", nsmap={None: TEI})  # type: ignore[dict-item]
        self.facsimile: Element | None = None
        self.surfaces: dict[tuple[str, int], Element] = {}

    def document(self) -> Element:
        add_header(self.root, self.case, self.words)
        body = add(add(self.root, "text"), "body")
        for section in self.case.sections:
            self.section(add(body, "div", type="section"), section)
        return self.root

    def section(self, division: Element, section: Section) -> None:
        if section.title:
            add(division, "head", section.title)
        if section.text:
            add(division, "p", section.text, resp="#case")
        shown = [item for item in section.items if isinstance(item, Table) or self.result(item)]
        for is_table, items in groupby(shown, lambda item: isinstance(item, Table)):
            parent = division if is_table else add(division, "list", type="gloss")
            for item in items:
                if isinstance(item, Table):
                    self.table(parent, item)
                elif result := self.result(item):
                    self.label(add(parent, "label"), about_of(result), result.id)
                    self.entry(add(parent, "item"), result)

    def result(self, item: Item) -> Result | None:
        is_judged = isinstance(item, Quantity | Equation | Opinion | Claim)
        return self.results.get(item.id) if is_judged else None

    def label(self, parent: Element, about: About, name: str) -> None:
        parent.text = xml_text(about.label or ("" if about.symbol else name))
        if about.symbol:
            _space(parent)
            add(parent, "formula", about.symbol, notation="TeX")

    def table(self, parent: Element, table: Table) -> None:
        rows, columns = printed_rows(table), table.printed_columns
        element = add(parent, "table", id=f"t.{_identifier(table.id)}", n=table.about.ref)
        add(element, "head", table.about.label or table.id)
        if not table.is_row_wise:
            for depth in range(max((len(column.group) for column in columns), default=0)):
                row = add(element, "row", role="label")
                for path, run in groupby(column.group[: depth + 1] for column in columns):
                    add(row, "cell", "".join(path[depth:]), role="label", cols=len(list(run)))
            heads = add(element, "row", role="label")
            for column in columns:
                self.head(heads, column.about, column.name)
        for at, cells in enumerate(rows):
            is_footer = not table.is_row_wise and at >= table.length
            row = add(element, "row", role="total" if is_footer else "")
            if table.is_row_wise:
                self.head(row, columns[at].about, columns[at].name)
            for cell in cells:
                self.cell(row, cell)
        element.set("rows", str(len(element) - 1))
        element.set("cols", str(len(element[-1])))
        if table.about.note:
            add(parent, "note", table.about.note, resp="#case")

    def head(self, row: Element, about: About, name: str) -> None:
        cell = add(row, "cell", role="label")
        self.label(cell, about, name)
        if about.unit.name:
            _space(cell)
            add(cell, "unit", about.unit.name)

    def cell(self, row: Element, cell: Cell) -> None:
        element = add(row, "cell", cell if isinstance(cell, str) else "")
        if isinstance(cell, Quantity):
            self.entry(element, self.results[cell.id], in_table=True)
        elif isinstance(cell, EquationCell):
            target = f"#v.{_identifier(cell.equation)}"
            formula = as_printed(self.results[cell.equation])
            add(element, "formula", formula, notation="geodoc", corresp=target)

    def entry(self, parent: Element, result: Result, *, in_table: bool = False) -> None:
        about = about_of(result)
        verdict = result.verdict if isinstance(result, Judgement) else result.outcome
        standing = self.reasons.standings.of(result)
        describe(parent, id=f"v.{_identifier(result.id)}", n=result.id, ana=f"#{verdict}")
        if isinstance(result, Judgement | EquationResult):
            self.reading(parent, result)
        else:
            text = result.claim.text if isinstance(result, ClaimResult) else result.opinion.method
            add(parent, "seg", text, resp="#case")
        if isinstance(result, Judgement):
            if scan := result.quantity.scan:
                parent.set("facs", self.zone(scan, result.id))
            of_value = _unit_of_value(result.quantity.unit)
            if about.unit.name and not in_table and result.quantity.text[-1:].isdigit():
                _space(parent)
                add(parent, "unit", about.unit.name, unit=of_value)
            elif of_value:
                add(parent, "unit", unit=of_value)
        page = about.page and self.words("export.page", page=about.page)
        place = ", ".join(filter(None, (page, about.ref)))
        is_plain = verdict in (Verdict.GIVEN, Verdict.AGREES) and result.status is Status.CLEAR
        thoroughness = isinstance(result, Judgement) and self.reasons.of_thoroughness(result)
        if place and not in_table:
            add(parent, "note", place, type="place", resp="#case")
        if standing or not is_plain:
            analysis = f"#{category_id(standing)}" if standing else ""
            add(parent, "note", self.reasons.of(result), type="audit", resp="#geodoc", ana=analysis)
        notes = (
            ("check", "#geodoc", thoroughness or ""),
            ("audit", "#geodoc", self.reasons.of_erratum(result)),
            ("erratum", "#case", note_of(result)),
            ("doubt", "#case", about.doubt),
            ("remark", "#case", about.note),
        )
        for kind, who, text in notes:
            if text:
                add(parent, "note", text, type=kind, resp=who)

    def reading(self, parent: Element, result: Judgement | EquationResult) -> None:
        corrected, certainty = self.correction(result)
        if corrected:
            choice = add(parent, "choice")
            parent = add(choice, "sic")
            is_accepted = result.status is Status.KNOWN
            who = "#case" if is_accepted else "#geodoc"
            correction = add(choice, "corr", resp=who, cert=certainty)
            entry = self.audit.diagnosis_of(result.id)
            if entry and result.id in entry.at and not is_accepted:
                rivals = (f"#v.{_identifier(name)}" for name in entry.at if name != result.id)
                describe(correction, corresp=" ".join(rivals))
        if isinstance(result, EquationResult):
            add(parent, "formula", as_printed(result), notation="geodoc")
            if corrected:
                add(correction, "formula", corrected, notation="geodoc")
            return
        quantity = result.quantity
        if _is_supplied(quantity):
            parent = add(parent, "supplied", reason="inferred", resp="#case")
        if quantity.about.doubt:
            parent = add(parent, "unclear")
        _number(parent, quantity.text, quantity.printed, quantity.unit)
        if corrected:
            _number(correction, corrected, _reread(quantity, corrected), quantity.unit)

    def correction(self, result: Judgement | EquationResult) -> tuple[str, str]:
        """The reading and its certainty: high once the editor has decided, low for a candidate."""
        standings = self.reasons.standings
        if result.status is Status.KNOWN:
            return reading_of(result, standings), "high"
        if isinstance(result, EquationResult):
            return "", ""
        standing = standings.of(result)
        if standing is Standing.UNDECIDED:
            return shortened(result, standings.possible_reading(result)), "low"
        if standing is Standing.ERROR:
            return reading_of(result, standings), "low" if standings.is_minor(result) else "medium"
        return "", ""

    def zone(self, scan: ScanBox, name: str) -> str:
        if self.facsimile is None:
            self.facsimile = add(None, "facsimile")
            self.root.insert(1, self.facsimile)
        file = scan.file or self.case.witness.file
        if (file, scan.page) not in self.surfaces:
            self.surfaces[file, scan.page] = self.surface(self.facsimile, file, scan)
        edges = dict(zip(("ulx", "uly", "lrx", "lry"), (f"{it:g}" for it in scan.box), strict=True))
        add(self.surfaces[file, scan.page], "zone", id=f"z.{_identifier(name)}", **edges)
        return f"#z.{_identifier(name)}"

    def surface(self, facsimile: Element, file: str, scan: ScanBox) -> Element:
        surface = add(facsimile, "surface", n=scan.page)
        named = None if scan.file else self.order.source
        if not file and not named:
            return surface
        target = (named or self.case.path.parent / file).absolute()
        try:
            url = quote(Path(os.path.relpath(target, self.order.folder)).as_posix())
        except ValueError:  # on another drive
            url = target.as_uri()
        is_paged = scan.page > 1 or target.suffix.lower() == ".pdf"
        add(surface, "graphic", url=url + f"#page={scan.page}" * is_paged)
        with suppress(InputError):
            from geodoc.export.scans import page_size

            width, height = page_size(source_of(self.case, named, file), scan.page)
            surface.attrib.update(
                {"ulx": "0", "uly": "0", "lrx": f"{width:g}", "lry": f"{height:g}"}
            )
        return surface


def _is_supplied(quantity: Quantity) -> bool:
    """An inferred result, or a given with a place in the source, is printed all the same."""
    about = quantity.about
    has_place = about.source_line or quantity.scan
    return about.inferred and quantity.role is Role.GIVEN and not has_place


def _unit_of_value(unit: Unit) -> str:
    """Empty unless the print has parts, as 3′ 20″ has, or is an angle."""
    if unit.system:
        return unit.system.names[unit.parts.start]
    return "".join(unit.name.split()) if unit.dimension == "angle" else ""


def _value(printed: Printed, unit: Unit) -> str:
    """A correction may be written in another part than the print: 1′ 02″ for 26″."""
    is_other = printed.unit.size != unit.size and printed.unit.dimension == unit.dimension
    number = printed.value / unit.factor if is_other else printed.number
    return decimal_text(number, max(printed.significant_digits + 1, 15))


def _reread(quantity: Quantity, text: str) -> Printed | None:
    erratum = quantity.about.erratum
    if erratum and one_line(erratum.read) == text:
        return erratum.reading
    try:
        return quantity.printed.reread(text) if quantity.printed else None
    except NotationError:
        return None


def _number(parent: Element, text: str, printed: Printed | None, unit: Unit) -> None:
    add(parent, "num", text, value=_value(printed, unit) if printed else "")
