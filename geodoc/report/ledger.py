"""What an output folder's reports were made from, so that unchanged ones are skipped."""

import hashlib
import json
import os
from collections.abc import Iterable, Iterator
from importlib.util import find_spec
from pathlib import Path
from typing import Any, NamedTuple

from geodoc.files.writing import read_record, update_record
from geodoc.report.style import Style
from geodoc.resources import TEMPLATES
from geodoc.version import __version__

LEDGER = ".geodoc-build.json"
_LIBRARIES = ("weasyprint", "ziamath", "numpy", "fontpkg_source_serif_4")


class Entry(NamedTuple):
    """`inputs` and `outputs` are checksums by file name, within the case's and the output folder.

    `overview` holds the fields of an `Overview`, so that a collection needs no new audit.
    `case` is the full path of the report's case. Only ledgers from before the output folder had
    its own record of names have it.
    """

    recipe: str
    inputs: dict[str, str]
    outputs: dict[str, str]
    overview: dict[str, Any]
    messages: list[str]
    case: str = ""

    def is_current(self, recipe: str, case: Path, output: Path, wanted: Iterable[str]) -> bool:
        return (
            recipe == self.recipe
            and all(checksum_beside(case, name) == it for name, it in self.inputs.items())
            and all(checksum_of(output / name) == self.outputs.get(name) for name in wanted)
        )


def read_ledger(output: Path) -> dict[str, Entry]:
    """A ledger that is missing or damaged only costs a full build."""
    return _entries_in(read_record(output / LEDGER))


def add_to_ledger(output: Path, new: dict[str, Entry]) -> None:
    """What another run has entered meanwhile is kept."""

    def with_new(content: bytes) -> bytes:
        entries = _entries_in(content) | new
        stored = {"checksum": digest(entries), "entries": entries}
        return json.dumps(stored, sort_keys=True).encode()

    update_record(output / LEDGER, with_new)


def _entries_in(content: bytes) -> dict[str, Entry]:
    try:
        stored = json.loads(content)
        entries = {name: Entry(*fields) for name, fields in stored["entries"].items()}
        return entries if stored["checksum"] == digest(stored["entries"]) else {}
    except (ValueError, TypeError, KeyError, AttributeError):
        return {}


def digest(data: object) -> str:
    return hashlib.sha256(json.dumps(data, sort_keys=True).encode()).hexdigest()


def checksum_of(path: Path) -> str:
    """Empty for what is no readable file."""
    try:
        if not path.is_file():
            return ""
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except (OSError, ValueError):
        return ""


def checksum_beside(case: Path, name: str) -> str:
    """The checksum of a case, or of a file that it names. One outside its folder is not opened."""
    path = case.parent / name
    try:
        is_inside = path == case or path.resolve().is_relative_to(case.parent.resolve())
    except (OSError, ValueError, RuntimeError):
        return ""
    return checksum_of(path) if is_inside else ""


def recipe_of(style: Style, function_sources: Iterable[str]) -> str:
    """A checksum of all that shapes every report: options, templates, functions and geodoc."""
    package = Path(__file__).parents[1]
    code = [path for path in files_in(package) if path.suffix in (".py", ".toml")]
    libraries = [_origin(name) for name in _LIBRARIES]
    return digest(
        [
            [__version__, os.environ.get("SOURCE_DATE_EPOCH")],
            [style.language, style.paper, style.extent],
            stamps([*code, *libraries, *files_in(TEMPLATES)]),
            stamps(files_in(style.templates)),
            [checksum_of(function_file(source)) for source in function_sources],
        ]
    )


def function_file(source: str) -> Path:
    return Path(source) if source.lower().endswith(".py") else _origin(source)


def _origin(module: str) -> Path:
    try:
        found = find_spec(module)
    except (ImportError, ValueError):
        found = None
    return Path(found.origin if found and found.origin else module)


def files_in(folder: Path | None) -> Iterator[Path]:
    for parent, folders, names in os.walk(folder) if folder else ():
        # Reports may be written below the templates, and must not count as a change in them.
        folders[:] = sorted(
            name
            for name in folders
            if not name.startswith((".", "__")) and not Path(parent, name, LEDGER).exists()
        )
        yield from (Path(parent, name) for name in sorted(names) if not name.startswith("."))


def stamps(paths: Iterable[Path]) -> list[tuple[str, int, int]]:
    """Each file's name, size and time of change. Missing ones are left out."""
    found = []
    for path in paths:
        try:
            status = path.stat()
        except (OSError, ValueError):
            continue
        found.append((str(path), status.st_size, status.st_mtime_ns))
    return found
