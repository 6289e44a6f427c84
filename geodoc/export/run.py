"""Exports any number of cases. One that fails does not stop the others."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

from geodoc.audit import audit_case
from geodoc.case import Case, find_cases, load_case
from geodoc.control_characters import spell_out_controls
from geodoc.errors import InputError, as_input_error
from geodoc.export.formats import Format
from geodoc.export.product import Order, Product
from geodoc.files.inputs import Inputs
from geodoc.files.output_folder import OutputFolder
from geodoc.formula import Function

_MODULES = {
    Format.TEI: "tei",
    Format.CSV: "spreadsheet",
    Format.XLSX: "workbook",
    Format.MARKDOWN: "markdown",
    Format.CORRECTED: "corrected",
    Format.ANNOTATED_PDF: "annotated",
    Format.GKF: "networks",
}
_SCANS = (".pdf", ".png", ".jpg", ".jpeg", ".tif", ".tiff", ".jp2")
_TEXTS = (".txt", ".md", ".mmd", ".tex")


class Exported(NamedTuple):
    """What became of one case."""

    written: list[Path]
    messages: list[str]
    has_failed: bool = False


def export_cases(
    names: Sequence[Path],
    kind: Format,
    folder: Path,
    *,
    source: Path | None = None,
    functions: Mapping[str, Function] | None = None,
    report: Callable[[str], None] = lambda step: None,
) -> Iterator[Exported]:
    """Export the cases that files, folders or bundled ids name.

    `source` is a text or scan, or a folder that has one under the id of each case.
    """
    export: Callable[[Order], Product] = import_module(f"{__package__}.{_MODULES[kind]}").export
    # All are loaded first, as one case's output must not replace what another reads.
    found: dict[Path, Path] = {}
    for named in [[name] for name in names] or [[]]:
        try:
            found = found | {
                it.resolve(): it for it in find_cases(named) if it.resolve() not in found
            }
        except InputError as error:
            yield Exported([], [str(error)], True)
    paths = list(found.values())
    cases: dict[Path, Case] = {}
    for path in paths:
        try:
            cases[path] = load_case(path, functions=functions)
        except InputError as error:
            yield Exported([], [str(error)], True)
    sources = [] if source is None else list(source.iterdir()) if source.is_dir() else [source]
    inputs = Inputs(
        [*sources, *(it for case in cases.values() for it in _files(case))], cases=paths
    )
    output = OutputFolder(folder, list(cases), inputs)

    for path, case in cases.items():
        done, name = Exported([], list(case.warnings)), case.id
        try:
            own = _in_folder(source, case, kind) if source and source.is_dir() else source
            product = export(Order(audit_case(case), folder, own, report))
            if files := product.files:
                # The other formats have their own rules, or must keep the bytes of their source.
                if kind is Format.MARKDOWN:
                    files = {
                        end: spell_out_controls(it.decode()).encode() for end, it in files.items()
                    }
                name = output.name_of(path)
                done.written.extend(output.write(name, files))
            if name != case.id:
                done.messages.append(f"{path}: Another case has its id, so it is named {name}.")
            done.messages.extend(f"{name}: {message}" for message in product.messages)
        except Exception as error:
            done = Exported([], [*done.messages, str(as_input_error(error, path))], True)
        yield done


def _files(case: Case) -> list[Path]:
    scans = {scan.file for it in case.quantities.values() if (scan := it.scan)}
    return [*case.files, *(case.path.parent / name for name in {case.witness.file, *scans} if name)]


def _in_folder(folder: Path, case: Case, kind: Format) -> Path:
    endings = _TEXTS if kind is Format.CORRECTED else _SCANS
    found = [it for it in folder.iterdir() if it.stem == case.id and it.suffix.lower() in endings]
    if len(found) != 1:
        problem = "several sources" if found else f"no source such as {case.id}{endings[0]}"
        raise InputError(f"This folder has {problem} for {case.id}. Name the file.", folder)
    return found[0]
