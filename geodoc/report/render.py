"""One audit, or one adjusted network, as a report."""

from collections.abc import Iterator

from geodoc.adjustment import Adjustment
from geodoc.audit import Audit
from geodoc.audit.results import Judgement, Verdict
from geodoc.case.model import EquationCell, Quantity, Table
from geodoc.errors import Fault
from geodoc.explain.csv_file import csv_bytes
from geodoc.explain.json_results import case_json, document_json
from geodoc.explain.standings import Standing, Standings
from geodoc.files import read_bytes
from geodoc.memory import collector_paused
from geodoc.report.pages import Pages
from geodoc.report.pdf import Attachment, missing_letters, no_font_for, to_pdf
from geodoc.report.style import Style
from geodoc.report.view.context import ON_PAPER, ON_SCREEN, Context, Limits
from geodoc.report.view.networks import adjustment_view
from geodoc.report.view.pictures import network_plot
from geodoc.report.view.report import ReportView, report_view
from geodoc.report.view.selection import selection_data
from geodoc.wording import Words


class Report:
    """Both forms of one report. `messages` tell what could not be shown in those that were made."""

    def __init__(self, audit: Audit, pages: Pages) -> None:
        self.audit, self.pages = audit, pages
        self.messages: list[str] = []
        self._views: dict[tuple[str, Limits], tuple[Context, ReportView]] = {}

    def _view(self, extent: str, limits: Limits) -> tuple[Context, ReportView]:
        if (extent, limits) not in self._views:
            context = Context(self.audit, self.pages.words, limits, extent)
            with collector_paused():
                self._views[extent, limits] = context, report_view(context, self.pages.style.paper)
            self.messages += [it for it in context.messages if it not in self.messages]
        return self._views[extent, limits]

    def html(self) -> str:
        extent = "errata" if self.pages.style.extent == "errata" else "full"
        context, view = self._view(extent, ON_SCREEN)
        data = selection_data(context) if view.sections else ""
        return self.pages.render("report.html", report=view, on_screen=True, selection=data)

    def _view_on_paper(self) -> tuple[Context, ReportView]:
        extent = self.pages.style.extent
        return self._view(extent, ON_PAPER if extent == "reading" else ON_SCREEN)

    def page_for_pdf(self) -> str:
        return self.pages.render("report.html", report=self._view_on_paper()[1], on_screen=False)

    def pdf(self) -> bytes:
        page, context = self.page_for_pdf(), self._view_on_paper()[0]
        with missing_letters() as missing:
            content = to_pdf(page, {it.name: it for it in self._attachments(context)}.values())
        if missing:
            self.messages.append(str(Fault(no_font_for(missing), self.audit.case.path)))
        return content

    def _attachments(self, context: Context) -> Iterator[Attachment]:
        case, words = self.audit.case, self.pages.words

        def attached(name: str, content: bytes, what: str, relationship: str) -> Attachment:
            name = name.encode(errors="replace").decode()
            return Attachment(name, content, words(what).unescape(), relationship)

        for table in context.abridged_tables:
            content = csv_bytes(_csv(self.audit, table, words.plain))
            yield attached(f"{table.id}.audited.csv", content, "attached table", "Data")
        for path in case.files:
            yield attached(path.name, read_bytes(path), "attached input", "Source")
        yield attached(case.path.name, case.content, "attached case", "Source")
        results = "".join(document_json([case_json(self.audit)])).encode(errors="replace")
        yield attached(f"{case.id}.json", results, "attached results", "Data")


def _csv(audit: Audit, table: Table, words: Words) -> Iterator[list[object]]:
    """Every row as printed, then the verdict and right value of each cell that is not plain."""
    columns, standings = table.printed_columns, Standings(audit)
    names = (column.name for column in columns)
    yield [words("attachment.row"), *names, words("attachment.findings")]
    for number, cells in enumerate(zip(*(column.cells for column in columns), strict=True), 1):
        texts = [
            it.text
            if isinstance(it, Quantity)
            else it.equation
            if isinstance(it, EquationCell)
            else it
            for it in cells
        ]
        judgements = (audit.values[it.id] for it in cells if isinstance(it, Quantity))
        findings = filter(None, (_finding(it, standings, words) for it in judgements))
        yield [number, *texts, "; ".join(findings)]


def _finding(judgement: Judgement, standings: Standings, words: Words) -> str:
    shown, read = standings.shown_as(judgement), standings.reading(judgement)
    if isinstance(shown, Standing):
        return f"{judgement.id}: {words(f'standing.{shown}')}"
    if read and shown is not Verdict.AGREES:
        return words("attachment.finding", id=judgement.id, verdict=words(shown), read=read)
    return ""


def adjustment_html(
    adjustment: Adjustment, title: str, *, sexagesimal: bool = False, style: Style | None = None
) -> str:
    """The report of an adjusted network, with its plot, as one self-contained page."""
    return _adjustment_page(adjustment, title, sexagesimal, style or Style(), ON_SCREEN)


def adjustment_pdf(
    adjustment: Adjustment, title: str, *, sexagesimal: bool = False, style: Style | None = None
) -> bytes:
    """The same as PDF/A-3. Of a large network it lists the worst points and observations."""
    return to_pdf(_adjustment_page(adjustment, title, sexagesimal, style or Style(), ON_PAPER))


def _adjustment_page(
    adjustment: Adjustment, title: str, sexagesimal: bool, style: Style, limits: Limits
) -> str:
    pages = Pages(style)
    return pages.render(
        "adjustment.html",
        title=title,
        description=adjustment.network.description,
        adjustment=adjustment_view(adjustment, pages.words, limits, sexagesimal=sexagesimal),
        plot=network_plot(adjustment, pages.words.plain),
        on_screen=limits is ON_SCREEN,
    )
