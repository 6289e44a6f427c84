"""Many cases to their reports in one folder. Heavy libraries load only if there is work."""

import gc
import hashlib
from collections.abc import Iterator, Sequence
from contextlib import closing, nullcontext
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, NamedTuple

from geodoc.case import load_case
from geodoc.case.user_functions import functions_from
from geodoc.errors import InputError, foreseen
from geodoc.files.inputs import Inputs
from geodoc.files.output_folder import OutputFolder
from geodoc.report import ledger
from geodoc.report.ledger import Entry
from geodoc.report.pdf import PANGO_MISSING, load_weasyprint, temporary_files_in
from geodoc.report.style import Style
from geodoc.workers import in_parallel

if TYPE_CHECKING:
    from geodoc.report.pages import Pages

_COLLECTION = {"html": "index", "pdf": "volume"}
_OBJECTS_WORTH_A_SCAN = 2_500_000


class Built(NamedTuple):
    """`entry` is None after a failure; `messages` then say why. A collection has no `case`."""

    case: Path | None
    entry: Entry | None
    messages: Sequence[str] = ()
    is_new: bool = True


class _Made(NamedTuple):
    """A case's reports by their endings, not yet written, and the files that the case names."""

    files: dict[str, bytes]
    entry: Entry
    sources: list[Path]


class Build:
    """One run. Read `reports` to its end, and then call `collection`."""

    def __init__(
        self,
        cases: Sequence[Path],
        output: Path,
        *,
        style: Style,
        formats: Sequence[str] = ("html", "pdf"),
        function_sources: tuple[str, ...] = (),
        force: bool = False,
    ) -> None:
        functions_from(function_sources)
        if output.exists() and not output.is_dir():
            raise InputError("This is a file. Name a folder for the reports.", output)
        if style.templates and style.templates.resolve() == output.resolve():
            raise InputError("This folder has the templates. Name another for the reports.", output)
        self.cases, self.force = cases, force
        self.entries = ledger.read_ledger(output)
        self.folder = OutputFolder(
            output,
            cases,
            Inputs(cases=cases),
            reserved=_COLLECTION.values(),
            earlier={name: entry.case for name, entry in self.entries.items() if entry.case},
        )
        recipe = ledger.recipe_of(style, function_sources)
        self.maker = _Maker(style, tuple(formats), function_sources, recipe)
        #: What stood in the way of every case alike.
        self.problems: list[str] = []
        self._done: dict[Path, Entry] = {}

    def reports(self) -> Iterator[Built]:
        """One result for each case, the unchanged ones first."""
        self._done = {case: entry for case in self.cases if (entry := self._current_entry(case))}
        stale = [case for case in self.cases if case not in self._done]
        if stale:
            self._prepare()
        for case, entry in self._done.items():
            yield Built(case, entry, entry.messages, is_new=False)
        if not stale or not self.maker.formats:
            return
        # The longest go first, so that the cores finish together.
        stale.sort(key=lambda case: -sum(size for _, size, _ in ledger.stamps([case])))
        try:
            yield from self._build(stale)
        finally:
            self._enter({self.folder.names[it]: self._done[it] for it in stale if it in self._done})

    def collection(self) -> Built | None:
        """index.html and volume.pdf, if there are several cases."""
        members = {self.folder.names[it]: self._done[it] for it in self.cases if it in self._done}
        if len(self.cases) < 2 or not members or not self.maker.formats:
            return None
        maker, output, last = self.maker, self.folder.path, self.entries.get("index")
        recipe = ledger.digest([maker.recipe, maker.formats, list(members.items())])
        wanted = [f"{_COLLECTION[ending]}.{ending}" for ending in maker.formats]
        if last and not self.force and last.is_current(recipe, Path(), output, wanted):
            return Built(None, last, is_new=False)
        from geodoc.report.collection import index_html, volume_pdf

        self._prepare()
        pages = _pages(maker.style, maker.recipe)
        overviews = {name: entry.overview for name, entry in members.items()}
        files: dict[str, bytes] = {}
        if "html" in maker.formats:
            files["index.html"] = index_html(pages, overviews, "pdf" in maker.formats).encode()
        if "pdf" in maker.formats:
            files["volume.pdf"] = volume_pdf(pages, overviews, output)
        entry = Entry(recipe, {}, self._write("", files), {}, [])
        self._enter({"index": entry})
        return Built(None, entry)

    def inputs(self) -> list[Path]:
        """The files that the cases name, as far as is known."""
        known = ((case, self.entries.get(name)) for case, name in self.folder.names.items())
        return [case.parent / name for case, entry in known if entry for name in entry.inputs]

    def _current_entry(self, case: Path) -> Entry | None:
        maker, name = self.maker, self.folder.names.get(case, "")
        entry = self.entries.get(name)
        if self.force or entry is None or case.name not in entry.inputs:
            return None
        wanted = [f"{name}.{ending}" for ending in maker.formats]
        return entry if entry.is_current(maker.recipe, case, self.folder.path, wanted) else None

    def _prepare(self) -> None:
        """Load the libraries here, so that forked workers need not."""
        _pages(self.maker.style, self.maker.recipe)
        if "pdf" in self.maker.formats and load_weasyprint() is None:
            self.problems.append(PANGO_MISSING)
            self.maker.formats = tuple(it for it in self.maker.formats if it != "pdf")

    def _build(self, cases: list[Path]) -> Iterator[Built]:
        """Workers set the reports, and this process writes them."""
        with (
            TemporaryDirectory(prefix="geodoc-", ignore_cleanup_errors=True)
            if "pdf" in self.maker.formats
            else nullcontext()
        ) as scratch:
            work = partial(self.maker, scratch=scratch)
            with closing(in_parallel(work, cases, if_worker_dies=_not_made)) as results:
                for case, made in zip(cases, results, strict=True):
                    yield self._keep(case, made)

    def _keep(self, case: Path, made: _Made | InputError) -> Built:
        if isinstance(made, InputError):
            return Built(case, None, [str(made)])
        self.folder.inputs.add(made.sources)
        try:
            outputs = self._write(self.folder.name_of(case), made.files)
        except InputError as error:
            return Built(case, None, [str(error)])
        entry = self._done[case] = made.entry._replace(outputs=outputs)
        return Built(case, entry, entry.messages)

    def _write(self, name: str, files: dict[str, bytes]) -> dict[str, str]:
        """Write the files, and return their checksums."""
        self.folder.write(name, files)
        return {name + ending: hashlib.sha256(it).hexdigest() for ending, it in files.items()}

    def _enter(self, entries: dict[str, Entry]) -> None:
        self.entries |= entries
        try:
            if entries:
                ledger.add_to_ledger(self.folder.path, entries)
        except InputError as error:
            self.problems.append(str(error))


def _not_made(case: Path, problem: str) -> _Made | InputError:
    return InputError(problem, case)


@cache
def _pages(style: Style, recipe: str) -> "Pages":
    """A changed template changes `recipe`, and so is read again."""
    from geodoc.report.pages import Pages

    return Pages(style)


@dataclass
class _Maker:
    style: Style
    formats: tuple[str, ...]
    function_sources: tuple[str, ...]
    recipe: str

    def __call__(self, case: Path, scratch: str | None) -> _Made | InputError:
        # While the collector is paused, finished reports must not pile up without end.
        if gc.get_count()[0] > _OBJECTS_WORTH_A_SCAN:
            gc.collect()
        try:
            with temporary_files_in(scratch):
                return self._make(case)
        except Exception as error:  # Even a fault of our own must not stop the other cases.
            problem = f"{type(error).__name__}: {error}"
            message = f"The report could not be set ({problem}). Please report this."
            return foreseen(error, case) or InputError(message, case)

    def _make(self, path: Path) -> _Made:
        from geodoc.audit import audit_case
        from geodoc.report.render import Report
        from geodoc.report.view.crops import scan_files
        from geodoc.report.view.overview import overview_of

        case = load_case(path, functions=functions_from(self.function_sources))
        folder, sources = case.path.parent, [*case.files, *scan_files(case)]
        names = [str(it.relative_to(folder)) for it in sources if it.is_relative_to(folder)]
        inputs = {name: ledger.checksum_beside(path, name) for name in names}
        inputs[path.name] = case.checksum
        report = Report(audit_case(case), _pages(self.style, self.recipe))
        files = {
            f".{ending}": report.pdf() if ending == "pdf" else report.html().encode()
            for ending in self.formats
        }
        messages = [*case.warnings, *report.messages]
        overview = overview_of(report.audit, report.pages.words)._asdict()
        return _Made(files, Entry(self.recipe, inputs, {}, overview, messages), sources)
