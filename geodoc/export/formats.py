"""The formats of `geodoc export`."""

from enum import StrEnum


class Format(StrEnum):
    TEI = "tei"
    CSV = "csv"
    XLSX = "xlsx"
    MARKDOWN = "markdown"
    CORRECTED = "corrected"
    ANNOTATED_PDF = "annotated-pdf"
    GKF = "gkf"

    @property
    def takes_a_source(self) -> bool:
        return self in (Format.TEI, Format.CORRECTED, Format.ANNOTATED_PDF)
