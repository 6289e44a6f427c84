"""An audit as HTML and PDF. The libraries that set a report load only when one is made."""

from pathlib import Path
from typing import TYPE_CHECKING

from geodoc.report.style import Style

if TYPE_CHECKING:
    from geodoc.audit import Audit
    from geodoc.report.render import Report

__all__ = ["render_html", "render_pdf"]


def render_html(
    audit: "Audit",
    *,
    language: str = "en",
    paper: str = "a4",
    extent: str = "full",
    templates: Path | None = None,
) -> str:
    """The report as one self-contained page. The keywords are those of `Style`."""
    return _report(
        audit, Style(language=language, paper=paper, extent=extent, templates=templates)
    ).html()


def render_pdf(
    audit: "Audit",
    *,
    language: str = "en",
    paper: str = "a4",
    extent: str = "reading",
    templates: Path | None = None,
) -> bytes:
    """The report as PDF/A-3, with the case file and the results attached."""
    return _report(
        audit, Style(language=language, paper=paper, extent=extent, templates=templates)
    ).pdf()


def _report(audit: "Audit", style: Style) -> "Report":
    from geodoc.report.pages import Pages
    from geodoc.report.render import Report

    return Report(audit, Pages(style))
