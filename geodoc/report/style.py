"""The choices that shape a report."""

from dataclasses import dataclass
from pathlib import Path

from geodoc.errors import InputError
from geodoc.wording import LANGUAGES

PAPERS = ("a4", "letter")
EXTENTS = ("reading", "full", "errata")


@dataclass(frozen=True, kw_only=True)
class Style:
    """`templates` is a folder whose files take the place of bundled ones of the same name.

    `extent` is that of the PDF: an edition for reading, every step in full, or the errata alone.
    The web page is full, unless the errata alone are asked for.
    """

    language: str = "en"
    paper: str = "a4"
    extent: str = "reading"
    templates: Path | None = None

    def __post_init__(self) -> None:
        for what, choice, known in (
            ("language", self.language, LANGUAGES),
            ("paper", self.paper, PAPERS),
            ("extent", self.extent, EXTENTS),
        ):
            if choice not in known:
                raise InputError(f"There is no {what} '{choice}'. Choose {' or '.join(known)}.")
        if self.templates is not None and not self.templates.is_dir():
            raise InputError(
                "There is no such folder of templates. Check the path.", self.templates
            )
