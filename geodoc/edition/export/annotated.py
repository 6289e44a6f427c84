"""The scan with each finding as an annotation (ISO 32000-1, 12.5)."""

import io
from contextlib import ExitStack
from pathlib import Path
from typing import NamedTuple

import pikepdf
from pikepdf import Dictionary, Name

from geodoc.audit.reasons import Reasons
from geodoc.audit.results import Judgement, OpinionResult, Result, Status
from geodoc.case.model import Quantity
from geodoc.edition.alignment.certain import Places, Uncertain
from geodoc.edition.alignment.mentions import mentions_in
from geodoc.edition.export.product import Order, Product
from geodoc.edition.export.scans import Sheet, as_pdf
from geodoc.edition.export.wording import as_printed, note_of, reading_of, state_of
from geodoc.edition.witness import source_of
from geodoc.errors import InputError
from geodoc.scan import Box, read_source
from geodoc.scan.formats import check_page, clip, identify
from geodoc.scan.model import enclose

_ACCEPTED, _OPEN = (0.0, 0.35, 0.7), (0.85, 0.1, 0.1)
_PRINTS = 4  # the annotation's flag
_MARGIN, _ICON = 1.5, 20  # points
_Pages = dict[Path, list[tuple[int, Sheet]]]  # each scan's pages, with their index in the PDF


class _Mark(NamedTuple):
    """A finding and its place. Without a box it goes in the margin."""

    result: Result
    path: Path
    page: int
    box: Box | None


def export(order: Order) -> Product:
    scans, marks, messages = _Scans(order), [], []
    for result in order.audit.findings():
        try:
            marks.append(_Mark(result, *scans.place_of(result)))
        except Uncertain as doubt:
            marks.append(_Mark(result, scans.main, 1, None))
            messages.append(f"{result.id} is noted in the margin of page 1, as {doubt}.")
    paths = list(dict.fromkeys([*scans.files(), *(mark.path for mark in marks)]))
    content = io.BytesIO()
    try:
        with ExitStack() as stack:
            document, pages = _joined(paths, stack)
            _annotate(document, pages, marks, Reasons(order.audit))
            is_protected = document.is_encrypted
            document.save(content, encryption=is_protected, deterministic_id=not is_protected)
    except pikepdf.PdfError as error:
        raise InputError("The PDF is damaged. Get a new copy.", scans.main) from error
    messages.insert(0, f"Annotations: {len(marks)}.")
    return Product({".annotated.pdf": content.getvalue()}, messages)


def _annotate(document: pikepdf.Pdf, pages: _Pages, marks: list[_Mark], reasons: Reasons) -> None:
    unplaced = 0
    for result, path, number, box in marks:
        check_page(number, len(pages[path]), path)
        index, sheet = pages[path][number - 1]
        colour = _ACCEPTED if result.status is Status.KNOWN else _OPEN
        if box:
            outline = clip(box, sheet.size, path).widened(_MARGIN / sheet.scale)
            note = _frame(document, sheet.rectangle(outline), colour)
        else:
            note = Dictionary(Subtype=Name.Text, Name=Name.Comment, Rect=_margin(sheet, unplaced))
            unplaced += 1
        page = document.pages[index].obj
        note.Type, note.P, note.F, note.C = Name.Annot, page, _PRINTS, list(colour)
        note.T, note.NM, note.Contents = "geodoc", result.id, _contents(result, reasons)
        page.Annots = [*page.get(Name.Annots, pikepdf.Array()), document.make_indirect(note)]


class _Scans:
    """Where the findings stand: by the case's boxes, or else by reading the scan."""

    def __init__(self, order: Order) -> None:
        self.order, self.case = order, order.audit.case
        boxes = (quantity.scan for quantity in self.case.quantities.values())
        self.names = list(dict.fromkeys(it.file or self.case.witness.file for it in boxes if it))
        # The witness may be an OCR file, whose boxes name the image.
        self.main_name = self.names[0] if self.names else self.case.witness.file
        if order.source:
            named = (it for it in self.names if Path(it).name == order.source.name)
            self.main_name = next(named, self.main_name)
        self.main = source_of(self.case, order.source, self.main_name)
        kind = identify(self.main)
        if kind not in ("image", "pdf"):
            raise InputError(
                "This is neither an image nor a PDF. Name the scan with --source.", self.main
            )
        # Boxes in pixels mean nothing on a PDF, nor points on an image.
        was_pdf = self.main_name.lower().endswith(".pdf")
        self.boxes_apply = not (order.source and self.main_name) or was_pdf == (kind == "pdf")
        self.places: Places | None = None

    def files(self) -> list[Path]:
        """The scans in the order of the case, those without findings too."""
        others = self.names if self.boxes_apply and not self.order.source else []
        return [self.main, *map(self._file_named, others)]

    def place_of(self, result: Result) -> tuple[Path, int, Box]:
        if not isinstance(result, Judgement | OpinionResult):
            raise Uncertain("only numbers have a place on the scan")
        quantity = result.quantity if isinstance(result, Judgement) else result.opinion.subject
        if (scan := quantity.scan) and self.boxes_apply:
            return self._file_named(scan.file or self.case.witness.file), scan.page, Box(*scan.box)
        return self._found(quantity)

    def _file_named(self, name: str) -> Path:
        return self.main if name == self.main_name else source_of(self.case, None, name)

    def _found(self, quantity: Quantity) -> tuple[Path, int, Box]:
        if self.places is None:
            source = read_source(self.main, report=self.order.report)
            self.places = Places(self.case, mentions_in(source))
        spot = self.places.of(quantity)
        return self.main, spot.first.page, enclose(it.box for it in spot.mentions if it.box)


def _joined(paths: list[Path], stack: ExitStack) -> tuple[pikepdf.Pdf, _Pages]:
    documents: list[pikepdf.Pdf] = []
    pages: _Pages = {}
    for path in paths:
        content, sheets = as_pdf(path)
        pages[path] = list(enumerate(sheets, len(documents[0].pages) if documents else 0))
        documents.append(document := stack.enter_context(pikepdf.open(io.BytesIO(content))))
        if not document.allow.modify_annotation:
            raise InputError(
                "The PDF is encrypted, and forbids annotations. Get a free copy.", path
            )
        if len(document.pages) != len(sheets):
            raise InputError("The PDF is damaged. Get a new copy.", path)
        if len(documents) > 1:
            documents[0].pages.extend(document.pages)
    return documents[0], pages


def _contents(result: Result, reasons: Reasons) -> str:
    printed, reading = as_printed(result), reading_of(result)
    head = f"{result.id}: for {printed} read {reading}." if reading else f"{result.id}:"
    lines = (head, reasons.of(result), state_of(result, reasons), note_of(result))
    return "\n".join(filter(None, lines))


def _frame(
    document: pikepdf.Pdf, rectangle: tuple[float, ...], colour: tuple[float, ...]
) -> Dictionary:
    """A square annotation with its own appearance, which not every viewer would make up."""
    width, height = rectangle[2] - rectangle[0], rectangle[3] - rectangle[1]
    ink = " ".join(map(str, colour))
    drawing = document.make_stream(
        f"{ink} RG 1 w 0.5 0.5 {width - 1:.2f} {height - 1:.2f} re S".encode(),
        Type=Name.XObject,
        Subtype=Name.Form,
        BBox=[0, 0, width, height],
    )
    return Dictionary(
        Subtype=Name.Square, Rect=list(rectangle), BS=Dictionary(W=1), AP=Dictionary(N=drawing)
    )


def _margin(sheet: Sheet, count: int) -> list[float]:
    side = _ICON / sheet.scale
    column, row = divmod(count, max(1, int(sheet.size[1] / side)))
    return list(sheet.rectangle(Box(column, row, column + 1, row + 1).scaled(side)))
