"""Reading a source of any format."""

from bisect import bisect
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain, pairwise
from pathlib import Path
from typing import TYPE_CHECKING

from geodoc.errors import InputError
from geodoc.files import MEGABYTE, decode, read_bytes
from geodoc.scan.formats import check_page, clip, identify
from geodoc.scan.model import BLANK, Box, Format, Line, Page, Source, Table, Word, join

if TYPE_CHECKING:
    from geodoc.scan.text_layer import Run

MAX_TEXT_BYTES = 5 * MEGABYTE
MAX_XML_BYTES = 100 * MEGABYTE


@dataclass(frozen=True, kw_only=True)
class Selection:
    """What to read of a source, and how."""

    pages: Sequence[int] | None = None  # counted from 1
    region: Box | None = None  # in the page's unit
    lines: range | None = None  # of a text, counted from 1
    language: str | None = None  # Tesseract's name for it; by default the one that reads best
    force_ocr: bool = False  # ignore a PDF's text layer
    # With both, the page is one table between these edges, which include the outer ones.
    columns: Sequence[float] | None = None
    rows: Sequence[float] | None = None

    @property
    def edges(self) -> tuple[Sequence[float], Sequence[float]] | None:
        return (self.columns, self.rows) if self.columns and self.rows else None


Report = Callable[[str], None]
_WHOLE = Selection()


def read_source(path: Path, selection: Selection = _WHOLE, report: Report | None = None) -> Source:
    """Read text, hOCR, ALTO, PAGE, a PDF or a page image. `report` is told each step of OCR."""
    kind = identify(path)
    if selection.columns or selection.rows:
        selection = replace(selection, region=_around_edges(selection, path))
    if kind == "text":
        return _read_text(path, selection)
    if selection.lines:
        raise InputError("Only a text has lines to choose. Use --pages or --region.", path)
    if kind == "image":
        return _read_image(path, selection, report)
    if kind == "pdf":
        return _read_pdf(path, selection, report)
    return _read_markup(path, kind, selection)


def _around_edges(selection: Selection, path: Path) -> Box:
    columns, rows = selection.columns or (), selection.rows or ()
    if any(len(it) < 2 or list(it) != sorted(set(it)) for it in (columns, rows)):
        raise InputError("Give two or more rising edges for both the columns and the rows.", path)
    # The margin keeps whole the characters that an edge grazes.
    margin = min(second - first for first, second in pairwise(rows)) / 3
    return Box(columns[0], rows[0], columns[-1], rows[-1]).widened(margin)


def _gridded(page: Page, words: Iterable[Word], selection: Selection) -> Page:
    """The page as one table with the chosen edges, and each word in the cell of its centre."""
    columns, rows = selection.columns or (), selection.rows or ()
    cells: dict[tuple[int, int], list[Word]] = defaultdict(list)
    for word in words:
        if word.box:
            cells[bisect(rows, word.box.y), bisect(columns, word.box.x)].append(word)
    across, down = range(1, len(columns)), range(1, len(rows))
    table = Table(tuple(tuple(join(cells[row, column]) for column in across) for row in down))
    return replace(page, lines=(), tables=(table,))


def _chosen(selection: Selection, count: int, path: Path) -> Sequence[int]:
    for number in selection.pages or ():
        check_page(number, count, path)
    return sorted(set(selection.pages or range(1, count + 1)))


def _read_text(path: Path, selection: Selection) -> Source:
    from geodoc.scan.text import read_pages

    if selection.region:
        raise InputError("A text has no regions. Choose a part with --lines.", path)
    text = decode(read_bytes(path, limit=MAX_TEXT_BYTES), path).text
    if not text.strip():
        raise InputError("The file is empty. Check that it was saved or copied whole.", path)
    pages = read_pages(text, selection.lines, is_csv=path.suffix.lower() == ".csv")
    return Source(
        path, "text", tuple(pages[n - 1] for n in _chosen(selection, len(pages), path)), text
    )


def _read_markup(path: Path, kind: Format, selection: Selection) -> Source:
    from geodoc.scan import alto, hocr, ocr_files, page_xml

    content = ocr_files.to_utf8(read_bytes(path, limit=MAX_XML_BYTES), path)
    if kind == "hocr":
        pages = hocr.read_pages(content, path)
    else:
        reader = alto.read_pages if kind == "alto" else page_xml.read_pages
        pages = reader(ocr_files.parse(content, path), path)
    if not pages:
        raise InputError("The file has no pages. Export it again.", path)
    chosen = (pages[number - 1] for number in _chosen(selection, len(pages), path))
    if selection.edges:
        chosen = (
            _gridded(it, chain(it.words, *(table.cells for table in it.tables)), selection)
            for it in chosen
        )
        return Source(path, kind, tuple(chosen))
    return Source(path, kind, tuple(_within(page, selection.region, path) for page in chosen))


def _within(page: Page, region: Box | None, path: Path) -> Page:
    if region is None:
        return page
    box = clip(region, page.size, path) if page.size else region

    def inside(word: Word) -> bool:
        return word.box is not None and box.holds(word.box)

    def cut(table: Table) -> Table:
        kept = [
            at for at, cells in enumerate(zip(*table.rows, strict=True)) if any(map(inside, cells))
        ]

        def some(rows: Iterable[Line]) -> tuple[Line, ...]:
            cells = (tuple(row[at] if inside(row[at]) else BLANK for at in kept) for row in rows)
            return tuple(row for row in cells if any(cell.text for cell in row))

        return Table(some(table.rows), some(table.header), table.caption)

    lines = (tuple(filter(inside, line)) for line in page.lines)
    tables = (table for table in map(cut, page.tables) if table.rows)
    return replace(page, lines=tuple(filter(None, lines)), tables=tuple(tables))


def _recognised(selection: Selection, report: Report | None, page: Page) -> Page:
    """`page`, which names its file and its size, with what OCR finds in its picture."""
    from geodoc.scan.images import render
    from geodoc.scan.ocr.page import recognise

    assert page.image and page.size
    shown = clip(selection.region or Box(0, 0, *page.size), page.size, page.image)
    image = render(page.image, page.number, shown, resolution=None).convert("L")

    def place(box: Box) -> Box:
        left, top, right, bottom = box.scaled(shown.width / image.width)
        return Box(left + shown.left, top + shown.top, right + shown.left, bottom + shown.top)

    def tell(step: str) -> None:
        if report:
            report(f"page {page.number}: {step}")

    lines, tables = recognise(image, place, selection.language, tell, selection.edges)
    if selection.edges and not tables:
        return _gridded(page, (), selection)
    return replace(page, lines=lines, tables=tables)


def _all_recognised(pages: list[Page], selection: Selection, report: Report | None) -> list[Page]:
    """The pages read on all cores, unless this is itself one of many tasks."""
    import multiprocessing
    import threading

    from geodoc.workers import in_parallel

    is_task = multiprocessing.current_process().daemon
    is_task |= threading.current_thread() is not threading.main_thread()
    if len(pages) < 2 or is_task:
        return [_recognised(selection, report, page) for page in pages]

    def give_up(page: Page, problem: str) -> Page:
        raise InputError(f"Page {page.number}: {problem}", page.image)

    tell = report or (lambda step: None)
    tell(f"reading {len(pages)} pages")
    done: list[Page] = []
    work = partial(_recognised, selection, None)
    with closing(in_parallel(work, pages, if_worker_dies=give_up)) as results:
        for page in results:
            done.append(page)
            tell(f"page {page.number}: read, {len(done)}/{len(pages)}")
    return done


def _read_image(path: Path, selection: Selection, report: Report | None) -> Source:
    from geodoc.scan.images import count_frames, image_size

    numbers = _chosen(selection, count_frames(path), path)
    pages = [Page(it, (), (), image_size(path, it), "pixel", path) for it in numbers]
    return Source(path, "image", tuple(_all_recognised(pages, selection, report)))


def _with_run(page: Page, run: "Run", region: Box) -> Page:
    """`page` with the run's words in `region`. Tables are looked for while the run is upright."""
    from geodoc.scan.layout import separate_tables

    def inside(word: Word) -> bool:
        box = run.shown(word).box
        return box is not None and region.holds(box)

    def shown(lines: Iterable[Line]) -> tuple[Line, ...]:
        return tuple(tuple(map(run.shown, line)) for line in lines)

    rest, found = separate_tables([tuple(filter(inside, line)) for line in run.lines])
    tables = tuple(Table(shown(it.rows), shown(it.header), it.caption) for it in found)
    return replace(page, lines=page.lines + shown(rest), tables=page.tables + tables)


def _read_pdf(path: Path, selection: Selection, report: Report | None) -> Source:
    from geodoc.scan import pdf
    from geodoc.scan.text_layer import read_runs

    pages, scans = {}, []
    with pdf.opened(path) as document:
        for number in _chosen(selection, len(document), path):
            sheet = document[number - 1]
            size = sheet.get_size()
            shown = clip(selection.region or Box(0, 0, *size), size, path)
            page = Page(number, (), (), size, "point", path)
            runs = [] if selection.force_ocr else read_runs(sheet)
            if pdf.is_scan(sheet, [line for run in runs for line in run.lines]):
                pdf.check_size(sheet, shown, number, path)
                scans.append(page)
            elif selection.edges:
                words = (run.shown(word) for run in runs for line in run.lines for word in line)
                page = _gridded(page, words, selection)
            else:
                for run in runs:
                    page = _with_run(page, run, shown)
            pages[number] = page
            sheet.close()
        stated = {key.lower(): document.get_metadata_value(key) for key in ("Title", "Author")}
    pages |= {page.number: page for page in _all_recognised(scans, selection, report)}
    metadata = {key: value for key, value in stated.items() if value}
    return Source(path, "pdf", tuple(pages.values()), metadata=metadata)
