"""A case to its audit."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import numpy as np

from geodoc.audit.computation import Computation
from geodoc.audit.diagnosis import diagnose
from geodoc.audit.equations import judge_equation
from geodoc.audit.examination import Examination
from geodoc.audit.results import ClaimResult, Diagnosis, Ground, Judgement, Status, Verdict
from geodoc.audit.whole import Audit
from geodoc.case.model import Case, Equation
from geodoc.formula import strict_arithmetic
from geodoc.formula.arithmetic import as_floats
from geodoc.frozen import FrozenMapping
from geodoc.memory import collector_paused
from geodoc.notation.long_number import with_error


def audit_case(case: Case) -> Audit:
    """Judge every value, equation, second opinion and claim."""
    with collector_paused(), strict_arithmetic():
        examination = Examination(case, {})
        computation = examination.computation
        computed, as_printed = _for_outputs(computation)
        in_floats = list(map(as_floats, computed)) if computation.arithmetic.digits else computed
        equations = [judge_equation(it, in_floats) for it in case.items if isinstance(it, Equation)]
        diagnosis = diagnose(examination, equations, in_floats)
        values, opinions, claims = examination.values, examination.opinions, examination.claims
    _take_over_statuses(values, diagnosis)
    _add_overturned_claims(values, claims)
    return Audit(
        case=case,
        values=FrozenMapping(values),
        equations=FrozenMapping((it.id, it) for it in equations),
        second_opinions=FrozenMapping((it.id, it) for it in opinions),
        claims=FrozenMapping((it.id, it) for it in claims),
        diagnosis=tuple(diagnosis),
        computed=tuple(computed),
        as_printed=tuple(as_printed),
    )


def _take_over_statuses(values: dict[str, Judgement], diagnosis: Iterable[Diagnosis]) -> None:
    """A result that passes its own step may be at fault all the same. And an erratum there settles
    the results that looked wrong through it."""
    for entry in diagnosis:
        if entry.ground not in (Ground.LATER_NUMBERS, Ground.NEIGHBOURS):
            continue
        values[entry.at[0]] = entry.judgement or values[entry.at[0]]
        if values[entry.at[0]].verdict is not Verdict.GIVEN:
            values[entry.at[0]] = values[entry.at[0]]._replace(status=entry.status)
        for name in entry.explains if entry.status is Status.KNOWN else ():
            if name in values and values[name].status.needs_attention:
                values[name] = values[name]._replace(status=Status.KNOWN)


def _add_overturned_claims(values: dict[str, Judgement], claims: Iterable[ClaimResult]) -> None:
    for claim in claims:
        for name in claim.overturned_by:
            found = values[name].discrepancy
            assert found is not None
            found = found._replace(overturns=(*found.overturns, claim.id))
            values[name] = values[name]._replace(discrepancy=found)


def _for_outputs(computation: Computation) -> Iterator[Sequence[Any]]:
    """The computed and the printed values, as formulas take them."""
    order, uncertainties = computation.case.order, computation.uncertainties
    for values in (computation.computed, computation.as_printed):
        if computation.arithmetic.digits:
            if values is computation.computed:
                values = [with_error(it, uncertainties.get(at, 0)) for at, it in enumerate(values)]
            # Figures and golden values take ordinary arrays. Single numbers keep their digits.
            values = [as_floats(it) if isinstance(it, np.ndarray) else it for it in values]
        yield computation.formula_inputs(order, values)
