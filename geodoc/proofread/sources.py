"""From what a user names to source files."""

import os
from collections.abc import Iterable, Iterator
from pathlib import Path

from geodoc.errors import InputError

COPIES_ENDING = ".source"
REPORT_ENDINGS = {"html": ".errata.html", "pdf": ".errata.pdf"}
_NO_SOURCES = (".yaml", ".yml", ".json", "thumbs.db", "desktop.ini", *REPORT_ENDINGS.values())


def find_sources(names: Iterable[Path]) -> tuple[list[Path], list[InputError]]:
    """The files, and those in the folders at any depth; and what is wrong with other folders."""
    found: dict[str, Path] = {}
    problems: list[InputError] = []
    for path in names:
        is_folder = os.path.isdir(path)  # noqa: PTH112 - unlike pathlib, it takes any name
        sources = sorted(_sources_in(path, problems)) if is_folder else [path]
        if not sources:
            problems.append(InputError("This folder has no text, OCR file or scan.", path))
        for source in sources:
            found.setdefault(os.path.realpath(source), source)
    return list(found.values()), problems


def _sources_in(folder: Path, problems: list[InputError]) -> Iterator[Path]:
    """Hidden files are passed over, and so is what an earlier run has written there."""

    def note(error: OSError) -> None:
        message = f"The folder cannot be read: {error.strerror}."
        problems.append(InputError(message, Path(error.filename)))

    for parent, folders, files in os.walk(folder, onerror=note):
        folders[:] = [
            name
            for name in folders
            if not name.startswith(".") and not name.endswith(COPIES_ENDING)
        ]
        for name in files:
            if not name.startswith((".", "~$")) and not name.lower().endswith(_NO_SOURCES):
                yield Path(parent, name)
