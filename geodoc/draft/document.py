"""The whole draft: its head, and a section for each page."""

import filecmp
import itertools
import os
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from geodoc.case.editing import Commented, Value, case_text
from geodoc.draft.citation import find_citation
from geodoc.draft.decimal_marks import infer_notation, read_number
from geodoc.draft.doubts import reading_doubts, with_stray_marks_doubted
from geodoc.draft.entries import Place, table_keys, value_keys
from geodoc.draft.names import Names
from geodoc.draft.relations import printed_table
from geodoc.draft.tables import draft_table
from geodoc.draft.tidying import printable, stated
from geodoc.files import MEGABYTE
from geodoc.notation import Notation, is_nil
from geodoc.proposals import PrintedTable, propose
from geodoc.scan import Source, find_numbers, plain

MAX_COPIED_SCAN = 100 * MEGABYTE
_PICTURES = ("image", "pdf")
_HEAD = """\
A draft, read by machine. To make it a case:
  1. Compare the numbers with the print, first those with a 'doubt'; then remove that key.
  2. Delete what is not part of the computation, and rename what is.
  3. Give each result its formula: {printed: "12,91", formula: a * b}, or one for a column.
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
    notations = [infer_notation(_number_texts(source)) for source in sources]
    common = notations[0] if len(set(notations)) == 1 else None
    sections = [
        section
        for source, notation in zip(sources, notations, strict=True)
        for section in writer.sections(source, notation, state_notation=common is None)
    ]
    witness = sources[0]
    kind = "scan" if witness.format in _PICTURES else "ocr"
    keys: dict[str, Value] = {
        "source": _citation(sources),
        "witness": stated({"kind": kind, "file": writer.relative(witness.path)}),
        "notation": _marks(common) if common else None,
        "sections": sections or [{"title": "Nothing was found"}],
    }
    writer.draft.text = case_text(keys, _HEAD.splitlines())
    return writer.draft


def _number_texts(source: Source) -> list[str]:
    cells = (cell for page in source.pages for table in page.tables for cell in table.cells)
    numbers = (number for page in source.pages for number in find_numbers(page))
    return [*(plain(cell.text) for cell in cells), *(n.text for n in numbers if n.role == "value")]


def _citation(sources: Sequence[Source]) -> Value:
    citation = max(map(find_citation, sources), key=len)
    remark = "" if "title" in citation else "The source states no title. Add the citation."
    return Commented(remark, stated({"title": sources[0].path.stem, **citation}))


def _marks(notation: Notation) -> Value:
    return stated(notation._asdict()) or None


class _Writer:
    def __init__(
        self, sources: Sequence[Source], folder: Path, every_number: bool, copy_scans: bool
    ) -> None:
        self.sources, self.folder, self.every_number = sources, folder, every_number
        self.names = Names()
        self.draft = Draft()
        self.last_table: PrintedTable | None = None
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

    def sections(self, source: Source, notation: Notation, *, state_notation: bool) -> list[Value]:
        sections: list[Value] = []
        witness = self.sources[0].path
        for page in source.pages:
            shown = page.image or source.path
            place = Place(
                with_stray_marks_doubted(page),
                None if shown == witness else self.relative(shown),
                None if source.path == witness else source.path.name,
            )
            if body := self.page(place, notation):
                paged = len(source.pages) > 1 or page.number > 1
                title = source.path.name + f", page {page.number}" * paged
                marks = _marks(notation) if state_notation else None
                sections.append({"title": printable(title), "notation": marks, **body})
        return sections

    def page(self, place: Place, notation: Notation) -> dict[str, Value]:
        draft = self.draft
        numbers = find_numbers(place.page)
        tables = {}
        for found in place.page.tables:
            table = draft_table(found, notation)
            draft.tables += 1
            name = self.names.claim(" ".join(table.caption.split()[:2]), "table", draft.tables)
            printed = printed_table(table, name)
            proposals = propose(printed, self.last_table)
            tables[name], self.last_table = table_keys(table, printed, proposals, place), printed
            numbers += table.numbers_in_words()
            cells = [cell for it in table.columns if not it.is_text for cell in it.cells]
            draft.cells += sum(
                bool(cell.text) and not cell.is_words and not is_nil(cell.text) for cell in cells
            )
            draft.doubts += sum(bool(cell.doubts) for cell in cells)
            draft.formulas += len(proposals)
        kept = [number for number in numbers if self.every_number or number.role == "value"]
        values = {}
        for number in kept:
            doubts = reading_doubts(number) + read_number(number.text, notation, number.unit)[1]
            name = self.names.claim(number.label if number.is_symbol else "", "value")
            values[name] = value_keys(name, number, doubts, place)
            draft.doubts += bool(doubts)
        draft.values += len(kept)
        draft.left_out += len(numbers) - len(kept)
        return {key: items for key, items in (("values", values), ("tables", tables)) if items}
