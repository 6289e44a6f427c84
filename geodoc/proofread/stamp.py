"""The last line of a kept case. It tells a draft from an edited case, and names its source.

It stands in the case, and not in a record beside it, so that the two cannot come apart.
"""

import hashlib
import re
from enum import Enum, auto
from pathlib import Path

from geodoc.files.writing import read_record
from geodoc.report.ledger import checksum_of
from geodoc.version import __version__

_STAMP = "# Checksums of the source and this draft, so that geodoc proofread keeps your edits: "
_STAMPED = re.compile(rf"(.*){_STAMP}(\w+) (\w+)\n".encode(), re.DOTALL)


class Kept(Enum):
    """What stands in the place of a source's case."""

    NOTHING = auto()
    CURRENT = auto()
    OUTDATED = auto()
    """An untouched draft, of a source that has changed since or by another release."""
    EDITED = auto()


def stamped(draft: bytes, source: Path) -> bytes:
    return draft + f"{_STAMP}{_origin(source)} {_checksum(draft)}\n".encode()


def kept_at(case: Path, source: Path) -> Kept:
    if not case.exists():
        return Kept.NOTHING
    found = _STAMPED.fullmatch(read_record(case))
    if not found or found[3].decode() != _checksum(found[1]):
        return Kept.EDITED
    return Kept.CURRENT if found[2].decode() == _origin(source) else Kept.OUTDATED


def _origin(source: Path) -> str:
    return _checksum(f"{__version__} {checksum_of(source)}".encode())


def _checksum(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:16]
