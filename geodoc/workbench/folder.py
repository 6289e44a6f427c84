"""The one folder that the workbench reads and writes: its cases, and its sources."""

import itertools
import os
import re
import threading
from collections.abc import Callable
from pathlib import Path

from geodoc.case import find_case
from geodoc.case.editing import case_text
from geodoc.case.user_functions import functions_from
from geodoc.errors import InputError
from geodoc.files import MEGABYTE
from geodoc.files.writing import write_new_file
from geodoc.scan.formats import identify
from geodoc.workbench.open_case import OpenCase

MAX_UPLOAD = 100 * MEGABYTE
CASE_ENDINGS = (".yaml", ".yml")
SOURCE_ENDINGS = (
    *(".pdf", ".png", ".jpg", ".jpeg", ".tif", ".tiff", ".jp2", ".webp", ".bmp", ".gif", ".pnm"),
    *(".xml", ".alto", ".hocr", ".txt", ".md", ".mmd", ".tex", ".csv"),
)
_FILE_NAME = re.compile(r'[^.\x00-\x1f/\\:*?"<>|][^\x00-\x1f/\\:*?"<>|]{0,119}').fullmatch
_TAKEN = "Another file has just taken this name. Try again."


class Folder:
    """`first` is the case that the page opens with; empty if the editor has yet to choose."""

    def __init__(self, path: Path, function_sources: tuple[str, ...] = ()) -> None:
        self.function_sources = function_sources
        self._functions = functions_from(function_sources)
        self._open: dict[str, OpenCase] = {}
        self._lock = threading.Lock()
        if not os.path.lexists(path):
            bundled = find_case(path)
            raise InputError(f"A bundled case is not changed. Copy {bundled} and name the copy.")
        self.path = (path if path.is_dir() else path.parent).absolute()
        self.first: str
        if path.is_dir():
            self.first = "".join(cases) if len(cases := self.cases()) == 1 else ""
        elif path.suffix.lower() in CASE_ENDINGS:
            self.first = path.name
        else:
            self.first = self.case_for(path.name)
        if self.first:
            self._open[self.first] = OpenCase(self.path / self.first, self._functions)

    def cases(self) -> list[str]:
        return self._files(CASE_ENDINGS)

    def sources(self) -> list[str]:
        return self._files(SOURCE_ENDINGS)

    def _files(self, endings: tuple[str, ...]) -> list[str]:
        found = (it for it in self.path.iterdir() if it.suffix.lower() in endings)
        return sorted(it.name for it in found if _FILE_NAME(it.name) and self.holds_file(it))

    def _holds(self, path: Path) -> bool:
        """Whether the path stays inside the folder, whatever links are on its way."""
        return Path(os.path.realpath(path)).is_relative_to(os.path.realpath(self.path))

    def holds_file(self, path: Path) -> bool:
        return self._holds(path) and path.is_file()

    def output(self) -> Path:
        """Where reports and exports are written, as on the command line."""
        if not self._holds(output := self.path / "output"):
            raise InputError("This is a link out of the case's folder. Remove it.", output)
        return output

    def open(self, name: str) -> OpenCase:
        with self._lock:
            if name not in self._open:
                if name not in self.cases():
                    raise InputError(f"The folder has no case '{name}'. Choose another.")
                self._open[name] = OpenCase(self.path / name, self._functions)
            return self._open[name]

    def case_for(self, source: str) -> str:
        """The case that is named after a source. An empty one is begun if there is none."""
        kind = "scan" if identify(self.path / source) in ("image", "pdf") else "ocr"

        def is_its_case(path: Path) -> bool:
            # One that cannot be loaded is opened too: it may be the editor's work in progress.
            case = self.open(path.name).current().case
            return case is None or case.witness.file in (source, "")

        path = self._free_or(f"{Path(source).stem}.yaml", is_its_case)
        if not path.exists():
            keys = {"source": {"title": path.stem}, "witness": {"kind": kind, "file": source}}
            text = case_text({**keys, "sections": [{"title": source}]})
            write_new_file(path, text.encode(), if_taken=_TAKEN)
        return path.name

    def take_upload(self, name: str, content: bytes) -> str:
        """Save a source, and return its name in the folder. No file is replaced."""
        if not _FILE_NAME(name) or not name.lower().endswith(SOURCE_ENDINGS):
            endings = ", ".join(SOURCE_ENDINGS)
            raise InputError(f"'{name}' cannot be taken. Give a file that ends in {endings}.")
        path = self._free_or(name, lambda it: it.read_bytes() == content)
        if not path.exists():
            write_new_file(path, content, if_taken=_TAKEN)
            try:
                identify(path)
            except InputError:
                path.unlink()
                raise
        return path.name

    def _free_or(self, name: str, serves: Callable[[Path], bool]) -> Path:
        """The first of page.jpg, page-2.jpg and so on that is free, or is a file that `serves`."""
        first = self.path / name
        others = (first.with_stem(f"{first.stem}-{it}") for it in itertools.count(2))
        return next(
            path
            for path in itertools.chain([first], others)
            if not os.path.lexists(path) or (self.holds_file(path) and serves(path))
        )
