"""What the page shows about the one thing that is selected, or about a change not yet saved."""

from collections import Counter
from collections.abc import Iterable, Sequence

from geodoc.audit.results import Judgement, Status
from geodoc.audit.steps import direct_inputs
from geodoc.case.editing.formulas import ROW_NAME, proposed_formulas
from geodoc.case.editing.table_rows import cell_at, table_named
from geodoc.case.model import About, Cell, Quantity, Role, Step, Table
from geodoc.case.table_reader import CELL_NAME
from geodoc.errors import InputError
from geodoc.explain.reasons import Reasons
from geodoc.explain.tally import counted
from geodoc.formula import Formula
from geodoc.report.typesetting.formulas import Numbers, Symbols, decimal_mark_of
from geodoc.report.typesetting.lines import to_svg
from geodoc.wording import Words
from geodoc.workbench.open_case import State
from geodoc.workbench.overview import Json, formula_shown, is_settled, text_of, tone_of

_CELLS_SHOWN, _MOST_NAMES = 4, 500


class Details:
    def __init__(self, state: State, words: Words) -> None:
        self.state, self.words, self.audit = state, words, state.need_audit()
        self.case, self.reasons = self.audit.case, Reasons(self.audit, words)

    def of(self, name: str) -> Json:
        """`name` is that of an item, a column, a cell, or a row as in t[3]."""
        case = self.case
        shown: Json = {"id": name, "proposed": proposed_formulas(case).get(name, "")}
        if name in case.quantities:
            return shown | self._number(case.quantities[name])
        if row := ROW_NAME.fullmatch(name):
            return shown | self._row(table_named(case, row["table"]), int(row["row"]))
        if CELL_NAME.fullmatch(name):
            return shown | {"kind": "cell", "text": text_of(cell_at(case, name)[1])}
        if "." in name:
            column = cell_at(case, f"{name}[1]")[0]
            own = [it for it in _numbers(column.cells) if _text(it) == column.formula_text]
            return shown | _about(column.about) | self._cells(own) | {"kind": "column"}
        item = next((it for it in case.items if it.id == name), None)
        if item is None:
            raise InputError(f"Nothing is named '{name}' any more.")
        shown |= _about(item.about) | {"kind": "table" if isinstance(item, Table) else "other"}
        if result := next((it for it in self.audit.results() if it.id == name), None):
            reason = f"{self.reasons.of(result)} {self.reasons.of_erratum(result)}"
            shown |= {"kind": "check", "reason": reason, "open": result.status.needs_attention}
        section = next(it for it in case.sections if item in it.items)
        return shown | {"line": item.line, "section": section.title}

    def _row(self, table: Table, row: int) -> Json:
        cells = _numbers(
            it for column in table.printed_columns for it in column.cells[row - 1 : row]
        )
        own = [it for it in cells if it.column and _text(it) not in ("", it.column.formula_text)]
        return self._cells(own) | {"kind": "row"}

    def _number(self, quantity: Quantity) -> Json:
        about, inputs = quantity.about, direct_inputs(quantity.inputs)[0]
        shown = _about(about) | self._cells([quantity])
        shown |= {
            "kind": "cell" if quantity.column else "value",
            "text": quantity.text,
            "doubt": about.doubt,
            "readings": about.readings,
            "verified": about.verified,
            "inputs": _names(inputs),
            "users": _names(self._users(quantity)),
            "worked": self._worked(quantity),
        }
        if judgement := self.audit.values.get(quantity.id):
            shown |= self._diagnosed(judgement, inputs)
            # For a faulty formula or an unreadable number, the fault or the doubt says it all.
            if quantity.printed and "fault" not in shown:
                shown["reason"] = self._reason(judgement)
        return shown

    def _diagnosed(self, judgement: Judgement, inputs: list[Quantity]) -> Json:
        name, entry = judgement.id, self.audit.diagnosis_of(judgement.id)
        own = entry if entry and name in entry.at else None
        places = dict.fromkeys((entry.doubted, *entry.at) if entry else ())
        numbers = self.case.quantities
        candidates = [numbers[it] for it in places if it and it != name and it in numbers]
        suspects = dict.fromkeys([*candidates, *inputs])
        spoils = judgement.discrepancy.spoils if judgement.discrepancy else ()
        explained = [it for it in own.explains if it not in (*spoils, *own.at)] if own else []
        return {
            "tone": tone_of(judgement, self.reasons.standings),
            "open": (own or judgement).status.needs_attention,
            "expected": "" if judgement.status is Status.KNOWN else self._expected(judgement),
            "candidates": _names(candidates),
            "unverified": _names(it for it in suspects if not is_settled(it)),
            "spoils": spoils[:_MOST_NAMES],
            "explains": explained[:_MOST_NAMES],
        }

    def _reason(self, judgement: Judgement) -> str:
        reasons, entry = self.reasons, self.audit.diagnosis_of(judgement.id)
        is_first = entry and entry.at[0] == judgement.id
        why = reasons.of_diagnosis(entry) if entry and is_first else reasons.of(judgement)
        return " ".join([why, reasons.of_erratum(judgement), reasons.of_thoroughness(judgement)])

    def _expected(self, judgement: Judgement) -> str:
        quantity, standings = judgement.quantity, self.reasons.standings
        if quantity.printed:
            read = standings.reading(judgement) or standings.possible_reading(judgement)
            return quantity.printed.shorten(read) if read else ""
        # An unreadable result is written like the others of its column.
        others = _numbers(quantity.column.cells if quantity.column else ())
        model = next((it.printed for it in others if it.printed), None)
        return model.write(judgement.stepwise) if model and judgement.stepwise is not None else ""

    def _users(self, quantity: Quantity) -> Iterable[Quantity]:
        carriers = {quantity}
        for later in self.case.order[quantity.index + 1 :]:
            if not carriers.isdisjoint(later.inputs):
                if later.role is Role.HELPER:
                    carriers.add(later)
                else:
                    yield later

    def _cells(self, cells: Sequence[Quantity]) -> Json:
        """Their formula, and how a few of them read and come out. Wrong ones are among these."""
        judged = [self.audit.values[it.id] for it in cells if it.id in self.audit.values]
        wrong = [it for it in judged if it.is_faulty][: _CELLS_SHOWN // 2]
        some = list(dict.fromkeys(it.id for it in (*wrong, *judged[:_CELLS_SHOWN])))[:_CELLS_SHOWN]
        shown: Json = {
            "samples": [self._sample(it) for it in judged if it.id in some],
            "cells": _names(cells),
        }
        if cells and (formula := cells[-1].formula):
            shown["formula"] = formula_shown(formula.text, self.state)
            shown["tally"] = counted(Counter(it.verdict for it in judged).items(), self.words)
            if faulty := self.state.faulty_formulas.get(formula.text):
                shown["fault"] = faulty.message
            else:
                shown["typeset"] = self._typeset(formula, cells[-1])
        return shown

    def _sample(self, judgement: Judgement) -> Json:
        printed, result = judgement.quantity.printed, judgement.stepwise
        shown = {"id": judgement.id, "text": judgement.quantity.text, "reads": "?", "result": ""}
        if printed:
            unit = printed.unit
            name = unit.system.names[unit.parts.start] if unit.system else unit.name
            digits = max(printed.significant_digits + 1, 6)
            number = f"{float(printed.number):.{digits}g}".replace(".", self.words.decimal_mark)
            shown["reads"] = f"{number.replace('-', '−')} {name}".strip()
            if result is not None and judgement.quantity.formula:
                shown["result"] = printed.write(result)
        return shown | {"tone": tone_of(judgement, self.reasons.standings)}

    def _typeset(self, formula: Formula, quantity: Quantity) -> str:
        if formula.tree is None:
            return ""
        return to_svg(
            Symbols(self.case, self.words).of(formula.tree, quantity.column).row, formula.text
        )

    def _worked(self, quantity: Quantity) -> str:
        """The formula with the printed numbers put in."""
        formula = quantity.formula
        if not formula or formula.text in self.state.faulty_formulas:
            return ""
        numbers = Numbers(self.audit, decimal_mark_of(self.case), self.words)
        term = numbers.of(Step(formula, quantity.inputs))
        return to_svg(term.row, "") if term else ""


def _about(about: About) -> Json:
    erratum = about.erratum and {"read": about.erratum.read, "note": about.erratum.note}
    return {"label": about.label, "note": about.note, "unit": about.unit.name, "erratum": erratum}


def _numbers(cells: Iterable[Cell]) -> list[Quantity]:
    return [it for it in cells if isinstance(it, Quantity)]


def _text(quantity: Quantity) -> str:
    return quantity.formula.text if quantity.formula else ""


def _names(quantities: Iterable[Quantity]) -> list[str]:
    return [it.id for it in quantities if it.text][:_MOST_NAMES]
