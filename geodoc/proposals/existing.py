"""Proposes formulas for the givens of a case's tables, and leaves all else as it is."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

from geodoc.audit import audit_case
from geodoc.audit.results import Verdict
from geodoc.audit.steps import direct_inputs
from geodoc.case import load_case
from geodoc.case.editing import Keys, Value, set_keys
from geodoc.case.editing.formulas import proposed_formulas
from geodoc.case.model import About, Case, Cell, Quantity, Role, Table
from geodoc.errors import InputError
from geodoc.formula.elementary import Function
from geodoc.notation import Printed
from geodoc.proposals.choice import propose, with_trials
from geodoc.proposals.labels import row_label
from geodoc.proposals.model import Place, PrintedColumn, PrintedTable, Proposal
from geodoc.proposals.writing import cell_name, keys_for


class Proposed(NamedTuple):
    """The case file's new content, and the name, formula and evidence of each new proposal.

    A name is that of a column (t.a), a row (t[3]) or a cell (t.a[3]).
    """

    content: bytes
    formulas: list[tuple[str, str, str]]


class _Plan(NamedTuple):
    printed: PrintedTable
    proposals: list[Proposal]
    rows_as_cells: bool = False


def propose_for_case(case: Case, functions: Mapping[str, Function] | None = None) -> Proposed:
    """Add the formulas that the tables' numbers bear out. Nothing is written to disk.

    Args:
        case: The case.
        functions: The editor's own functions, with which it was loaded.
    """
    plans, before = [], None
    for table in (it for it in case.items if isinstance(it, Table)):
        printed = _printed_table(table)
        if proposals := _for_givens(table, propose(printed, before)):
            plans.append(_Plan(printed, proposals))
        before = printed
    edited, old = _applied(case, plans, functions), proposed_formulas(case)
    formulas = [
        (name, formula_of(edited, name), evidence)
        for name, evidence in proposed_formulas(edited).items()
        if name not in old
    ]
    return Proposed(edited.content, formulas)


def formula_of(case: Case, name: str) -> str:
    """The text of a proposed formula, by the name that `proposed_formulas` gives it."""
    if (quantity := case.quantities.get(name)) and quantity.formula:
        return quantity.formula.text
    table_name, _, row = name.removesuffix("]").partition("[")
    table_name, _, column = table_name.partition(".")
    table = _table(case, table_name)
    if column:
        return table.columns[column].formula_text
    evidence = table.row_abouts[int(row)].proposed
    cells = (it.cells[int(row) - 1] for it in table.printed_columns)
    own = (it for it in cells if isinstance(it, Quantity) and it.about.proposed == evidence)
    return next((it.formula.text for it in own if it.formula), "")


def _table(case: Case, name: str) -> Table:
    return next(it for it in case.items if isinstance(it, Table) and it.id == name)


def _number(cell: Cell) -> Printed | None:
    """The print, or for a given what the editor reads in its place."""
    if not isinstance(cell, Quantity):
        return None
    erratum = cell.about.erratum if cell.role is Role.GIVEN else None
    return (erratum and erratum.reading) or cell.printed


def _printed_table(table: Table) -> PrintedTable:
    columns = []
    for column in table.printed_columns:
        cells = enumerate(column.cells)
        unread = frozenset(at for at, it in cells if isinstance(it, Quantity) and not it.printed)
        label = column.about.label or column.name.replace("_", " ")
        numbers = list(map(_number, column.cells))
        columns.append(PrintedColumn(column.name, numbers, label, column.group, unread))
    labels = [
        row_label([about.label if (about := table.row_abouts.get(row)) else "", *texts])
        for row, texts in enumerate(_words(table), 1)
    ]
    return PrintedTable(table.id, columns, labels, table.about.label)


def _words(table: Table) -> list[list[str]]:
    rows = zip(*(column.cells for column in table.printed_columns), strict=True)
    return [[cell for cell in row if isinstance(cell, str)] for row in rows]


def _for_givens(table: Table, proposals: Sequence[Proposal]) -> list[Proposal]:
    """A given in a column or row that has a formula is so by the editor's will."""
    givens = {
        (row, at)
        for at, column in enumerate(table.printed_columns)
        for row, cell in enumerate(() if column.formula_text else column.cells)
        if isinstance(cell, Quantity) and cell.role is Role.GIVEN and not cell.is_subtotal
    }
    kept = (with_trials(it, lambda trial: trial.result in givens) for it in proposals)
    return [it for it in kept if it.trials]


def _applied(case: Case, plans: list[_Plan], functions: Mapping[str, Function] | None) -> Case:
    """The case with all that can be added without a circle, and without changing other formulas."""
    if not plans:
        return case
    with suppress(InputError):
        changes = {name: keys for plan in plans for name, keys in _changes(case, plan).items()}
        edited = load_case(case.path, functions=functions, content=set_keys(case, changes))
        if _keeps_formulas(case, edited) and _is_borne_out(edited, plans):
            return edited
    plan = plans[0]
    rows = [it for it in plan.proposals if it.scope == "row"]
    if len(plans) > 1:
        parts = [plans[: len(plans) // 2], plans[len(plans) // 2 :]]
    elif 0 < len(rows) < len(plan.proposals):
        others = [it for it in plan.proposals if it.scope != "row"]
        parts = [[plan._replace(proposals=it)] for it in (rows, others)]
    elif rows and not plan.rows_as_cells:
        parts = [[plan._replace(rows_as_cells=True)]]
    elif half := len(plan.proposals) // 2:
        parts = [
            [plan._replace(proposals=it)] for it in (plan.proposals[:half], plan.proposals[half:])
        ]
    else:
        parts = []
    for part in parts:
        case = _applied(case, part, functions)
    return case


def _changes(case: Case, plan: _Plan) -> dict[str, Keys]:
    printed, table = plan.printed, _table(case, plan.printed.name)
    found = keys_for(printed, plan.proposals, rows_as_cells=plan.rows_as_cells)
    of_table: dict[str | tuple[str, ...], Value] = {
        ("sum_rows", key): keys for key, keys in found.sum_rows(printed, _words(table)).items()
    }
    changes: dict[str, Keys] = {table.id: of_table}
    for name, keys in found.columns.items():
        if name not in table.columns:
            of_table["row_wise" if table.is_row_wise else "columns", name] = keys
        elif "helper" not in keys:
            changes[f"{table.id}.{name}"] = _beside_precision(keys, table.columns[name].about)
    for place in (*found.cells, *found.givens):
        cell = case.quantities[_cell_id(printed, place)]
        if place in found.cells:
            keys = {"given": None, "printed": cell.text, **found.cells[place]}
            changes[cell.id] = _beside_precision(keys, cell.about)
        elif cell.role is Role.GIVEN:
            changes[cell.id] = {"given": cell.text}
        elif cell.formula and place[0] in found.rows:
            # The row's new formula would come before the column's.
            changes[cell.id] = {"formula": cell.formula.text}
    return changes


def _beside_precision(keys: Mapping[str, Value], about: About) -> Keys:
    """What the editor has said of the author's precision stands."""
    return {key: it for key, it in keys.items() if key != "precision" or not about.precision}


def _cell_id(table: PrintedTable, place: Place) -> str:
    return f"{table.name}.{cell_name(table, place)}"


def _keeps_formulas(case: Case, edited: Case) -> bool:
    """A new row of totals drops out of its whole column, and ends a block."""

    def step(quantity: Quantity) -> object:
        inputs = [(it.repeats or it).id for it in direct_inputs(quantity.inputs)[0]]
        return quantity.role, quantity.formula and quantity.formula.text, inputs

    old = (it for it in case.quantities.values() if it.role is not Role.GIVEN)
    return all(step(it) == step(edited.quantities[it.id]) for it in old)


def _is_borne_out(edited: Case, plans: Sequence[_Plan]) -> bool:
    """Beside the editor's own names and rows of totals, a formula may mean something else."""
    values = audit_case(edited).values
    return not any(
        judged.verdict is Verdict.DISCREPANCY and not judged.quantity.about.erratum
        for plan in plans
        for proposal in plan.proposals
        for trial in proposal.trials
        if trial.holds
        for judged in [values[_cell_id(plan.printed, trial.result)]]
    )
