"""A case file while it is being worked on. The file is the only store; this follows it."""

import hashlib
import threading
from collections import deque
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from geodoc.audit import Audit, audit_case
from geodoc.case import Case
from geodoc.case.editing.despite_faults import FaultyFormula, load_despite_faults
from geodoc.errors import Fault, InputError, as_input_error
from geodoc.files import read_bytes, to_text
from geodoc.files.writing import change_file
from geodoc.formula import Function

_STEPS_KEPT = 200

# The audit sets the digits of its arithmetic for the whole process, so cases take turns.
AUDITING = threading.RLock()


class Outdated(Exception):
    """The file is no longer the one that the editor saw."""


@dataclass(frozen=True)
class State:
    """One content of the file. `audit` covers what can be loaded despite the `faults`.

    `stamps` tell when the files of its rows were last changed.
    """

    path: Path
    content: bytes
    stamps: Mapping[Path, int]
    audit: Audit | None
    faults: tuple[Fault, ...]
    faulty_formulas: Mapping[str, FaultyFormula]

    @cached_property
    def version(self) -> str:
        return hashlib.sha256(self.content + repr(self.stamps).encode()).hexdigest()

    def is_of(self, content: bytes) -> bool:
        stamps = self.stamps.items()
        return content == self.content and all(_stamp(path) == it for path, it in stamps)

    @property
    def case(self) -> Case | None:
        return self.audit.case if self.audit else None

    @property
    def text(self) -> str:
        return to_text(self.content, self.path)

    def need_audit(self) -> Audit:
        if self.audit is None:
            raise InputError(self.faults)
        return self.audit


class OpenCase:
    def __init__(self, path: Path, functions: Mapping[str, Function]) -> None:
        self.path, self._functions = path, functions
        self._state: State | None = None
        self._last_tried: State | None = None
        self.undone: list[bytes] = []
        self.earlier: deque[bytes] = deque(maxlen=_STEPS_KEPT)

    def current(self) -> State:
        """The file as it is now."""
        with AUDITING:
            return self._follow(read_bytes(self.path))

    def _follow(self, content: bytes) -> State:
        state = self._state
        if state is None or not state.is_of(content):
            if state and state.content != content:
                # Going back would now take away what another program has written.
                self.earlier.clear()
                self.undone.clear()
            self._state = state = self._examine(content)
        return state

    def _examine(self, content: bytes) -> State:
        # What is saved has most often just been tried, for a preview or for an erratum.
        if self._last_tried and self._last_tried.is_of(content):
            return self._last_tried
        case, faults, formulas = load_despite_faults(self.path, content, self._functions)
        try:
            audit = audit_case(case) if case else None
        except Exception as error:
            audit, faults = None, (*faults, *as_input_error(error, self.path).faults)
        files = {*(case.files if case else ()), *(it.file for it in faults if it.file)}
        stamps = {it: _stamp(it) for it in sorted(files - {self.path})}
        self._last_tried = State(self.path, content, stamps, audit, faults, formulas)
        return self._last_tried

    def tried(self, content: bytes) -> State:
        """What another content would give. It is refused if it has a fault that is new."""
        with AUDITING:
            state = self._examine(content)
        self._refuse_new(state.faults)
        return state

    def load(self, content: bytes) -> Case:
        """The same without an audit, for the steps within one change."""
        case, faults, _ = load_despite_faults(self.path, content, self._functions)
        self._refuse_new(faults)
        if case is None:
            raise InputError(faults)
        return case

    def _refuse_new(self, faults: tuple[Fault, ...]) -> None:
        known = {it.message for it in self._state.faults} if self._state else set()
        if new := [Fault(it.message) for it in faults if it.message not in known]:
            raise InputError(new)

    def change(
        self, version: str | None, edit: Callable[[State], bytes], *, allows_faults: bool = False
    ) -> State:
        """Save an edit to the file of this `version`; with None, to the file as it is."""
        with AUDITING:
            before, after = self._save(version, edit, allows_faults)
            if after.content != before.content:
                self.earlier.append(before.content)
                self.undone.clear()
            return after

    def step(self, version: str, *, back: bool) -> State:
        """Undo the last change, or do the last undone one again."""
        source, target = (self.earlier, self.undone) if back else (self.undone, self.earlier)
        with AUDITING:
            before, after = self._save(
                version, lambda it: source[-1] if source else it.content, True
            )
            if source:
                source.pop()
                target.append(before.content)
            return after

    def _save(
        self, version: str | None, edit: Callable[[State], bytes], allows_faults: bool
    ) -> tuple[State, State]:
        def change(content: bytes) -> tuple[bytes, tuple[State, State]]:
            before = self._follow(content)
            if version not in (None, before.version):
                raise Outdated
            after = (self._examine if allows_faults else self.tried)(edit(before))
            return after.content, (before, after)

        before, self._state = change_file(self.path, change)
        return before, self._state


def _stamp(path: Path) -> int:
    return path.stat().st_mtime_ns if path.exists() else 0
