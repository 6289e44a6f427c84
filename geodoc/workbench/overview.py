"""A whole case as the page shows it: its numbers with their marks, and what awaits a decision."""

from typing import Any

from geodoc.audit import Audit
from geodoc.audit.results import Basis, Judgement, Outcome, Status
from geodoc.case.editing.formulas import proposed_formulas
from geodoc.case.model import (
    CaseNetwork,
    Cell,
    Claim,
    Column,
    Equation,
    EquationCell,
    Figure,
    Item,
    Opinion,
    Quantity,
    ScanBox,
    Table,
)
from geodoc.explain.findings import Finding, by_urgency, findings_of
from geodoc.explain.standings import Standings
from geodoc.explain.tally import findings_in_words
from geodoc.wording import Words
from geodoc.workbench.open_case import State

Json = dict[str, Any]
_KINDS = {
    Equation: "equation",
    Opinion: "opinion",
    Claim: "claim",
    CaseNetwork: "network",
    Figure: "figure",
}


def overview(state: State, words: Words) -> Json:
    faults = [
        {"message": it.message, "line": it.line} if it.file == state.path else {"message": str(it)}
        for it in state.faults
    ]
    shown: Json = {"version": state.version, "faults": faults, "title": state.path.name}
    if state.audit is None:
        return shown | {"sections": [], "queue": [], "done": 0, "boxes": {}, "summary": ""}
    case = state.audit.case
    sheet, findings = _Sheet(state), _findings(state)
    numbers = case.quantities.values()
    doubts = [it.id for it in numbers if it.about.doubt and not it.about.erratum]
    errors = [it.result.id for it in by_urgency(findings) if it.status.needs_attention]
    proposed = list(proposed_formulas(case))
    is_checked = findings or any(it.formula for it in numbers)
    return shown | {
        "title": case.source.title,
        "citation": case.source.model_dump(exclude={"place"}),
        "witness": case.witness.file,
        "warnings": case.warnings,
        "summary": findings_in_words(findings, words) if is_checked else "",
        "sections": [
            {"title": section.title, "items": list(map(sheet.item, section.items))}
            for section in case.sections
        ],
        "boxes": {it.id: sheet.place(it.about.scan) for it in numbers if it.about.scan},
        "proposed": proposed,
        "findings": [it.result.id for it in findings],
        # A formula comes first, since it decides which errors there are.
        "queue": list(dict.fromkeys([*proposed, *errors, *doubts])),
        "done": sum(map(is_settled, numbers)),
    }


def _findings(state: State) -> list[Finding]:
    """A faulty formula is shown as a fault. That it cannot be computed is no finding besides."""
    return [
        it
        for it in findings_of(state.need_audit())
        if not (state.faults and getattr(it.result, "basis", None) is Basis.NOT_COMPUTABLE)
    ]


def is_settled(number: Quantity) -> bool:
    """Whether the editor has verified it, or given it an erratum."""
    return bool(number.about.verified or number.about.erratum)


def tone_of(judgement: Judgement, standings: Standings) -> str:
    """The name of its mark, as in the reports."""
    tone = standings.shown_as(judgement)
    return "minor" if tone == "discrepancy" and standings.is_minor(judgement) else tone


def formula_shown(text: str, state: State) -> str:
    return state.faulty_formulas[text].text if text in state.faulty_formulas else text


class _Sheet:
    def __init__(self, state: State) -> None:
        self.state = state
        self.audit: Audit = state.need_audit()
        self.standings = Standings(self.audit)

    def place(self, scan: ScanBox) -> Json:
        return {**scan._asdict(), "file": scan.file or self.audit.case.witness.file}

    def item(self, item: Item) -> Json:
        shown = {"id": item.id, "label": item.about.label, "line": item.line}
        if isinstance(item, Quantity):
            formula = formula_shown(item.formula.text, self.state) if item.formula else ""
            more = {"unit": item.about.unit.name, "formula": formula, "tone": self._tone(item)}
            return shown | more | {"kind": "value", "text": item.text}
        if isinstance(item, Table):
            grid = item.grid
            return shown | {
                "kind": "table",
                "rowWise": item.is_row_wise,
                "columns": list(map(self._column, item.columns.values())),
                "sums": [*item.sum_rows, *(it for it in item.row_abouts if it > item.length)],
                "grid": grid
                and {**grid._asdict(), "file": grid.file or self.audit.case.witness.file},
            }
        checks = (self.audit.equations, self.audit.second_opinions, self.audit.claims)
        outcome = next((it[item.id].outcome for it in checks if item.id in it), None)
        tone = "" if outcome is None else "agrees" if outcome.is_sound else "discrepancy"
        tone = "unverifiable" if outcome is Outcome.UNVERIFIABLE else tone
        return shown | {"kind": _KINDS[type(item)], "tone": tone}

    def _column(self, column: Column) -> Json:
        return {
            "name": column.name,
            "label": column.about.label,
            "unit": column.about.unit.name,
            "formula": formula_shown(column.formula_text, self.state),
            "proposed": bool(column.about.proposed),
            "words": column.is_text,
            "helper": column.is_helper,
            "texts": list(map(text_of, column.cells)),
            "tones": list(map(self._tone, column.cells)),
        }

    def _tone(self, cell: Cell) -> str:
        if not isinstance(cell, Quantity) or cell.id not in self.audit.values:
            return ""
        judgement = self.audit.values[cell.id]
        tone = tone_of(judgement, self.standings)
        if judgement.status is Status.KNOWN and cell.about.erratum:
            return f"{tone} recorded"
        return f"{tone} doubt" if cell.about.doubt else tone


def text_of(cell: Cell) -> str:
    if isinstance(cell, EquationCell):
        return cell.equation
    return cell.text if isinstance(cell, Quantity) else cell or ""
