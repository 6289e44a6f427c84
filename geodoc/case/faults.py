"""Collects the faults of one case, so that a single run lists them all."""

from pathlib import Path

from geodoc.case.limits import MAX_FAULTS
from geodoc.errors import Fault, InputError


class Faults:
    """The faults found so far, and the names whose definitions they spoilt."""

    def __init__(self, file: Path) -> None:
        self.file = file
        self.spoilt_names: set[str] = set()
        self._found: dict[Fault, None] = {}

    def add(self, line: int | None, message: str, file: Path | None = None) -> None:
        self._found[Fault(message, file or self.file, line)] = None
        if len(self._found) >= MAX_FAULTS:
            last = Fault(f"Stopped after {MAX_FAULTS} faults. Mend these first.", self.file)
            raise InputError([*self._in_order(), last])

    def absorb(self, error: InputError) -> None:
        """Take over the faults of a file that the case refers to."""
        for fault in error.faults:
            self.add(fault.line, fault.message, fault.file)

    def stop(self, line: int | None, message: str) -> InputError:
        """The error to raise for a fault after which nothing more can be read."""
        self.add(line, message)
        return InputError(self._in_order())

    def raise_if_any(self) -> None:
        if self._found:
            raise InputError(self._in_order())

    def _in_order(self) -> list[Fault]:
        return sorted(self._found, key=lambda fault: (fault.file != self.file, fault.line or 0))
