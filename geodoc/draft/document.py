"""The whole draft: its head, and a section for each page."""

import filecmp
import itertools
import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from geodoc.case.editing import Commented, Value, case_text
from geodoc.draft.citation import find_citation
from geodoc.draft.decimal_marks import infer_notation
from geodoc.draft.doubts import with_doubts
from geodoc.draft.entries import Place, table_keys
from geodoc.draft.names import Names
from geodoc.draft.relations import printed_table
from geodoc.draft.tables import draft_table
from geodoc.draft.tidying import printable, stated
from geodoc.draft.typed_texts import is_something_else, is_typed, take_for_words
from geodoc.draft.values import PageTable, PageValues
from geodoc.files import MEGABYTE
from geodoc.notation import Notation, is_nil
from geodoc.proposals import PrintedTable, propose
from geodoc.proposals.sideways import with_formulas_of_rows
from geodoc.proposals.stated.expressions import Expression
from geodoc.proposals.stated.statements import statements_in
from geodoc.proposals.stated.suggestions import Suggester
from geodoc.scan import Number, Page, Source, Table, find_numbers, plain

MAX_COPIED_SCAN = 100 * MEGABYTE
_PICTURES = ("image", "pdf")
_HEAD = """\
A draft, read by machine. To make it a case:
  1. Compare the numbers with the print, first those with a 'doubt'; then remove that key.
  2. Delete what is not part of the computation, and rename what is.
  3. Give each result its formula: {printed: "12,91", formula: a * b}, or one for a column.
     Where one is 'proposed', remove that key to accept it.
  4. Run geodoc check on this file."""


@dataclass
class Draft:
    """The text of a case file, and counts of what is in it.

    A report opens only files in the case's folder. `copies` says where the draft expects each scan
    from elsewhere.
    """

    text: str = ""
    values: int = 0
    tables: int = 0
    cells: int = 0
    doubts: int = 0
    formulas: int = 0
    left_out: int = 0
    copies: dict[Path, Path] = field(default_factory=dict)


def draft_case(
    sources: Sequence[Source], folder: Path, *, every_number: bool = False, copy_scans: bool = False
) -> Draft:
    """The draft of a case that is to stand in `folder`. The first source is its witness.

    Years, references and the small whole numbers in formulas are left out unless `every_number`.
    """
    writer = _Writer(sources, folder, every_number, copy_scans)
    parts = [_SourceWriter(source, writer) for source in sources]
    common = parts[0].notation if len({part.notation for part in parts}) == 1 else None
    sections = [it for part in parts for it in part.sections(state_notation=common is None)]
    witness = sources[0]
    kind = "scan" if witness.format in _PICTURES else "e-text" if parts[0].is_typed else "ocr"
    keys: dict[str, Value] = {
        "source": _citation(sources),
        "witness": stated({"kind": kind, "file": writer.relative(witness.path)}),
        "notation": _marks(common) if common else None,
        "sections": sections or [{"title": "Nothing was found"}],
    }
    writer.draft.text = case_text(keys, _HEAD.splitlines())
    return writer.draft


def _citation(sources: Sequence[Source]) -> Value:
    citation = max(map(find_citation, sources), key=len)
    remark = "" if "title" in citation else "The source states no title. Add the citation."
    return Commented(remark, stated({"title": sources[0].path.stem, **citation}))


def _marks(notation: Notation) -> Value:
    return stated(notation._asdict()) or None


class _Writer:
    """What the sources of one draft share: the names, the counts and the files beside it."""

    def __init__(
        self, sources: Sequence[Source], folder: Path, every_number: bool, copy_scans: bool
    ) -> None:
        self.sources, self.folder, self.every_number = sources, folder, every_number
        self.names = Names()
        self.draft = Draft()
        self.scans = {
            page.image or source.path
            for source in sources
            for page in source.pages
            if copy_scans and (page.image or source.format in _PICTURES)
        }

    def _place_for_copy(self, scan: Path) -> Path:
        """Under its own name, unless another file has that."""
        others = (f"{scan.stem}-{number}{scan.suffix}" for number in itertools.count(2))
        return next(
            place
            for name in itertools.chain([scan.name], others)
            if (place := self.folder / name) not in self.draft.copies.values()
            and (
                not os.path.lexists(place)
                or (place.is_file() and not place.is_symlink() and filecmp.cmp(scan, place, False))
            )
        )

    def relative(self, path: Path) -> str:
        is_outside = not path.resolve().is_relative_to(self.folder.resolve())
        if path in self.scans and is_outside and path.stat().st_size <= MAX_COPIED_SCAN:
            if path not in self.draft.copies:
                self.draft.copies[path] = self._place_for_copy(path)
            return self.draft.copies[path].name
        try:
            return Path(os.path.relpath(path.resolve(), self.folder.resolve())).as_posix()
        except ValueError:  # on another drive
            return path.resolve().as_posix()

    def place(self, source: Source, page: Page) -> Place:
        witness, shown = self.sources[0].path, page.image or source.path
        return Place(
            page,
            None if shown == witness else self.relative(shown),
            None if source.path == witness else source.path.name,
        )


class _SourceWriter:
    """Writes the sections of one source."""

    def __init__(self, source: Source, writer: _Writer) -> None:
        self.source = replace(source, pages=tuple(map(with_doubts, source.pages)))
        self.writer, self.draft, self.is_typed = writer, writer.draft, is_typed(source)
        self.in_prose = list(map(find_numbers, self.source.pages))
        cells = (cell for page in source.pages for table in page.tables for cell in table.cells)
        values = (it for numbers in self.in_prose for it in numbers if it.role == "value")
        self.notation = infer_notation(
            [*(plain(it.text) for it in cells), *(it.text for it in values)]
        )
        if self.is_typed and self.notation == Notation():
            self.notation = Notation(thousands=",")  # a whole book would prove a decimal comma
        self.last_table: PrintedTable | None = None
        self.definitions: dict[str, Expression] = {}

    def sections(self, *, state_notation: bool) -> Iterator[Value]:
        source, notation = self.source, self.notation
        tables = [list(map(self.table, page.tables)) for page in source.pages]
        proposals = (it for found in tables for table in found for it in table.proposals)
        rounded = sum(len(it.trials) for it in proposals if it.keys.get("precision") == "rounded")
        statements, equations = statements_in(source, notation, rounded)
        suggester = Suggester(equations)
        for page, in_prose, found in zip(source.pages, self.in_prose, tables, strict=True):
            place = self.writer.place(source, page)
            page_values = PageValues(self.kept(in_prose, found), found)
            self.draft.formulas += sum(map(page_values.state, statements[page.number]))
            values = page_values.keys(self.writer.names, place, notation, suggester)
            self.draft.values += len(values)
            self.draft.doubts += sum("doubt" in keys for keys in values.values())
            if values or found:
                paged = len(source.pages) > 1 or page.number > 1
                yield {
                    "title": printable(source.path.name + f", page {page.number}" * paged),
                    "page": page.number if paged and source.text else None,
                    "notation": _marks(notation) if state_notation else None,
                    "values": values or None,
                    "tables": {it.printed.name: table_keys(*it, place) for it in found} or None,
                }

    def kept(self, in_prose: Sequence[Number], tables: Sequence[PageTable]) -> list[Number]:
        numbers = [*in_prose, *(it for table in tables for it in table.draft.numbers_in_words())]
        kept = [
            number
            for number in numbers
            if self.writer.every_number
            or (
                number.role == "value"
                and not (self.is_typed and is_something_else(number, self.notation))
            )
        ]
        self.draft.left_out += len(numbers) - len(kept)
        return kept

    def table(self, found: Table) -> PageTable:
        draft, table = self.draft, draft_table(found, self.notation)
        if self.is_typed:
            take_for_words(table)
        draft.tables += 1
        name = self.writer.names.claim(" ".join(table.caption.split()[:2]), "table", draft.tables)
        printed = printed_table(table, name)
        words = [[cell.text for cell in it.cells] for it in table.columns if it.is_text]
        labels = [next(filter(None, reversed(row)), "") for row in zip(*words, strict=True)]
        proposals = with_formulas_of_rows(
            printed, propose(printed, self.last_table), labels, self.definitions
        )
        self.last_table = printed
        cells = [cell for it in table.columns if not it.is_text for cell in it.cells]
        draft.cells += sum(
            bool(cell.text) and not cell.is_words and not is_nil(cell.text) for cell in cells
        )
        draft.doubts += sum(bool(cell.doubts) for cell in cells)
        draft.formulas += len(proposals)
        return PageTable(table, printed, proposals)
