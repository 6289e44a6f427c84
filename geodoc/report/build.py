"""Many cases to their reports in one folder. Heavy libraries load only if there is work."""

import hashlib
import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from geodoc.case import load_case
from geodoc.case.user_functions import functions_from
from geodoc.errors import InputError
from geodoc.files import write_atomically
from geodoc.report import ledger
from geodoc.report.ledger import Entry
from geodoc.report.pdf import PANGO_MISSING, load_weasyprint
from geodoc.report.style import Style
from geodoc.workers import in_parallel

if TYPE_CHECKING:
    from geodoc.report.pages import Pages

_COLLECTION = {"html": "index.html", "pdf": "volume.pdf"}


class Task(NamedTuple):
    """A case, and the name of its reports without their endings."""

    case: Path
    name: str


class Built(NamedTuple):
    """`entry` is None after a failure; `messages` then say why."""

    name: str
    entry: Entry | None
    messages: Sequence[str] = ()
    is_new: bool = True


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
        reserved = [Path(name).stem for name in _COLLECTION.values()]
        self.entries = ledger.read_ledger(output)
        names = ledger.report_names(cases, self.entries, reserved)
        self.tasks, self.force = list(map(Task, cases, names)), force
        recipe = ledger.recipe_of(style, function_sources)
        self.maker = _Maker(output, style, tuple(formats), function_sources, recipe)
        #: What stood in the way of every case alike.
        self.problems: list[str] = []
        self._done: dict[str, Entry] = {}

    def reports(self) -> Iterator[Built]:
        """One result for each case, the unchanged ones first."""
        stale = [task for task in self.tasks if not self._is_current(task)]
        if stale:
            self._prepare()
        waiting = {task.name for task in stale}
        for task in self.tasks:
            if task.name not in waiting:
                entry = self._done[task.name] = self.entries[task.name]
                yield Built(task.name, entry, entry.messages, is_new=False)
        if not stale or not self.maker.formats:
            return
        # The longest go first, so that the cores finish together.
        stale.sort(key=lambda task: -sum(size for _, size, _ in ledger.stamps([task.case])))
        try:
            for built in in_parallel(self.maker, stale):
                if built.entry:
                    self.entries[built.name] = self._done[built.name] = built.entry
                yield built
        finally:
            if self._done:
                ledger.write_ledger(self.maker.output, self.entries)

    def collection(self) -> Built | None:
        """index.html and volume.pdf, if there are several cases."""
        members = {it.name: self._done[it.name] for it in self.tasks if it.name in self._done}
        if len(self.tasks) < 2 or not members or not self.maker.formats:
            return None
        maker, last = self.maker, self.entries.get("index")
        recipe = ledger.digest([maker.recipe, maker.formats, list(members.items())])
        wanted = [_COLLECTION[ending] for ending in maker.formats]
        if last and not self.force and last.is_current(recipe, Path(), maker.output, wanted):
            return Built("index", last, is_new=False)
        from geodoc.report.collection import index_html, volume_pdf

        self._prepare()
        maker, pages = self.maker, _pages(maker.style, maker.recipe)
        overviews = {name: entry.overview for name, entry in members.items()}
        files: dict[str, bytes] = {}
        if "html" in maker.formats:
            files["index.html"] = index_html(pages, overviews, "pdf" in maker.formats).encode()
        if "pdf" in maker.formats:
            files["volume.pdf"] = volume_pdf(pages, overviews, maker.output)
        self.entries["index"] = Entry(recipe, {}, maker.write(files, self.inputs()), {}, [])
        ledger.write_ledger(maker.output, self.entries)
        return Built("index", self.entries["index"])

    def inputs(self) -> list[Path]:
        """The files that the cases name, as far as is known."""
        known = ((task, self.entries.get(task.name)) for task in self.tasks)
        return [it.case.parent / name for it, entry in known if entry for name in entry.inputs]

    def _is_current(self, task: Task) -> bool:
        maker, entry = self.maker, self.entries.get(task.name)
        if self.force or entry is None or task.case.name not in entry.inputs:
            return False
        wanted = [f"{task.name}.{ending}" for ending in maker.formats]
        return entry.is_current(maker.recipe, task.case, maker.output, wanted)

    def _prepare(self) -> None:
        """Load the libraries here, so that forked workers need not."""
        _pages(self.maker.style, self.maker.recipe)
        if "pdf" in self.maker.formats and load_weasyprint() is None:
            self.problems.append(PANGO_MISSING)
            self.maker.formats = tuple(it for it in self.maker.formats if it != "pdf")


@cache
def _pages(style: Style, recipe: str) -> "Pages":
    """A changed template changes `recipe`, and so is read again."""
    from geodoc.report.pages import Pages

    return Pages(style)


@dataclass
class _Maker:
    output: Path
    style: Style
    formats: tuple[str, ...]
    function_sources: tuple[str, ...]
    recipe: str

    def __call__(self, task: Task) -> Built:
        try:
            entry = self._make(task)
        except InputError as error:
            return Built(task.name, None, [str(error)])
        except Exception as error:  # Even a fault of our own must not stop the other cases.
            problem = f"{type(error).__name__}: {error}"
            message = f"{task.case}: The report could not be set ({problem}). Please report this."
            return Built(task.name, None, [message])
        return Built(task.name, entry, entry.messages)

    def _make(self, task: Task) -> Entry:
        from geodoc.audit import audit_case
        from geodoc.report.render import Report
        from geodoc.report.view.crops import scan_files

        case = load_case(task.case, functions=functions_from(self.function_sources))
        folder = case.path.parent
        others = (it for it in (*case.files, *scan_files(case)) if it.is_relative_to(folder))
        names = [str(path.relative_to(folder)) for path in others]
        inputs = {name: ledger.checksum_beside(task.case, name) for name in names}
        inputs[task.case.name] = case.checksum
        report = Report(audit_case(case), _pages(self.style, self.recipe))
        files = {
            f"{task.name}.{ending}": report.pdf() if ending == "pdf" else report.html().encode()
            for ending in self.formats
        }
        messages = [*case.warnings, *report.context.messages]
        overview = report.view.overview._asdict()
        return Entry(
            self.recipe,
            inputs,
            self.write(files, [folder / name for name in names]),
            overview,
            messages,
            os.path.realpath(task.case),
        )

    def write(self, files: dict[str, bytes], inputs: Sequence[Path]) -> dict[str, str]:
        """Write the files, unless one is among the `inputs`, and return their checksums."""
        sources = [path for path in inputs if os.path.exists(path)]  # noqa: PTH110 - takes any name
        for target in (self.output / name for name in files):
            if target.exists() and any(map(target.samefile, sources)):
                raise InputError("A report would replace this source. Name another folder.", target)
        for name, content in files.items():
            write_atomically(self.output / name, content)
        return {name: hashlib.sha256(content).hexdigest() for name, content in files.items()}
