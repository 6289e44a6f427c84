"""Computes every value twice: from the givens alone, and from the print of its direct inputs.

The first says whether a printed number is true. The second says whether the author's step was
right, given what he had before him. An error enters where both fail.
"""

import copy
import operator
from collections.abc import Iterable, Mapping, Sequence
from functools import cache, cached_property
from typing import Any

from geodoc.audit.logarithms import MARK_N, Logarithms, has_mark, without_mark
from geodoc.case.model import Case, Quantity, Role, Step
from geodoc.formula import Failure, Formula
from geodoc.formula.arithmetic import FLOATS, Arithmetic
from geodoc.formula.logarithms import LogOfNegative
from geodoc.notation import Printed
from geodoc.notation.long_number import with_error
from geodoc.notation.window import Window, window_of
from geodoc.wording import Phrase

_MOST_FOLLOWED = 5_000
Readings = Mapping[Quantity, Printed]

_HELPER = Role.HELPER
_BAD_LOGARITHM = Failure(Phrase("problem.bad logarithm"))
_NEAR_NORTH = 2  # last places
_LARGEST = 1e200
_CANCELLED = 1e-9
_NOT_ONE_NUMBER = Failure(Phrase("problem.not one number"))
TOO_LARGE = Failure(Phrase("problem.too large"))


class Calculator:
    """Reads prints and evaluates formulas in one arithmetic. Values are radians and metres.

    `readings` stand in place of the print, to see what follows if a number is read otherwise.
    """

    def __init__(self, arithmetic: Arithmetic, logarithms: Logarithms, readings: Readings) -> None:
        self.arithmetic, self.logarithms, self.readings = arithmetic, logarithms, readings
        self._formulas: dict[Formula | None, Formula] = {}
        self._prints = cache(lambda printed: printed.in_digits(arithmetic.digits))

    def formula(self, formula: Formula | None) -> Formula:
        if known := self._formulas.get(formula):
            return known
        assert formula is not None
        known = formula if self.arithmetic is FLOATS else formula.using(self.arithmetic)
        self._formulas[formula] = known
        return known

    def printed(self, quantity: Quantity) -> Printed:
        """Its print, with as many digits as this arithmetic has."""
        printed = self.readings.get(quantity, quantity.printed)
        assert printed is not None
        return self._prints(printed) if self.arithmetic.digits else printed

    def read(self, printed: Printed) -> Printed:
        return self._prints(printed) if self.arithmetic.digits else printed

    def window_for(self, printed: Printed, uncertainty: float = 0.0) -> Window:
        """The results that a print can stand for."""
        window = window_of(self.read(printed), uncertainty)
        return window.shifted(MARK_N) if self.logarithms.added and printed.has_n else window

    def value_of(self, printed: Printed) -> float:
        value = self.read(printed).value
        return value + MARK_N if self.logarithms.added and printed.has_n else value

    def formula_inputs(self, sources: Sequence[Quantity], values: Sequence[Any]) -> Sequence[Any]:
        """The values of printed numbers as formulas take them."""
        if self.logarithms.added:
            return list(map(self.logarithms.in_formulas, sources, values))
        return values

    def outcome(self, quantity: Quantity, inputs: Sequence[Any]) -> Any:
        """Whatever its formula gives for these values of its inputs."""
        formula = self._formulas.get(quantity.formula) or self.formula(quantity.formula)
        if self.logarithms.added:
            inputs = self.formula_inputs(quantity.inputs, inputs)
        return formula.evaluate(inputs)

    def evaluate(self, quantity: Quantity, inputs: Sequence[Any]) -> Any:
        """Its formula on these inputs. A printed result is one number, or a `Failure`."""
        outcome = self.outcome(quantity, inputs)
        return outcome if quantity.role is _HELPER else self.as_printed_result(quantity, outcome)

    def as_printed_result(self, quantity: Quantity, outcome: Any) -> float | Failure:
        """What a formula gave, as the number to compare the print of `quantity` with."""
        if self.logarithms.added:
            outcome = self.logarithms.in_print(quantity, outcome)
        if not isinstance(outcome, float):
            if isinstance(outcome, LogOfNegative):
                return _BAD_LOGARITHM
            return outcome if isinstance(outcome, Failure) else _NOT_ONE_NUMBER
        printed = quantity.printed
        if abs(outcome) > _LARGEST and not (printed and abs(printed.number) > _LARGEST / 1e100):
            return TOO_LARGE
        if outcome < 0 and printed and printed.is_magnitude:
            return -outcome
        if printed and printed.unit.dimension == "angle" and printed.unit.power == 1:
            return self._across_north(self.printed(quantity), outcome)
        return outcome

    def _across_north(self, printed: Printed, angle: float) -> float:
        """A bearing just short of a full turn rounds to 0°, and later steps go on from there."""
        value, turn = printed.value, 2 * self.arithmetic.pi
        near = _NEAR_NORTH * printed.last_place * printed.unit.factor
        if not min(abs(value), abs(value - turn)) <= near < 1:
            return angle
        across = angle - turn if angle >= value else angle + turn
        return across if abs(across - value) <= near else angle


class Computation(Calculator):
    """The values of a whole case, by `Quantity.index`.

    `computed` follows from the givens. It goes on from the print of a result that is adopted, or
    that cannot be computed; `problems` then says why. `as_printed` is what the author had before
    him: the print, or a helper made from it. `stepwise` is each result from those numbers.
    `uncertainties` has the results that our own arithmetic may have moved noticeably.
    """

    def __init__(self, case: Case, arithmetic: Arithmetic, readings: Readings) -> None:
        super().__init__(arithmetic, Logarithms(case), readings)
        self.case = case
        self.computed: list[Any] = [None] * len(case.order)
        self.as_printed: list[Any] = [None] * len(case.order)
        self.stepwise: dict[int, float | Failure] = {}
        self.problems: dict[int, Phrase] = {}
        self.uncertainties: dict[int, float] = {}
        self._before_adoption: dict[int, float] = {}
        self._windows: list[Window | None] = [None] * len(case.order)
        self._compute(case.order)

    def with_formulas(
        self, formulas: Mapping[Formula | None, Formula], quantities: Iterable[Quantity]
    ) -> "Computation":
        """A copy in which `quantities`, in the case's order, are computed with other formulas."""
        other = copy.copy(self)
        for name in ("computed", "as_printed", "stepwise", "problems", "_before_adoption"):
            setattr(other, name, copy.copy(getattr(self, name)))
        other.logarithms = copy.copy(self.logarithms)
        other.logarithms.added = dict(self.logarithms.added)
        other._formulas = {**self._formulas, **formulas}
        other._compute(quantities)
        return other

    def _compute(self, quantities: Iterable[Quantity]) -> None:
        computed, as_printed = self.computed, self.as_printed
        for quantity in quantities:
            index = quantity.index
            if quantity.formula is None:
                computed[index] = as_printed[index] = self._add_input(quantity)
                continue
            from_givens = [computed[source.index] for source in quantity.inputs]
            from_print = [as_printed[source.index] for source in quantity.inputs]
            true = stepwise = self.outcome(quantity, from_givens)
            if any(map(operator.is_not, from_givens, from_print)):
                stepwise = self.outcome(quantity, from_print)
            if quantity.role is not _HELPER:
                true, stepwise = self._add_result(quantity, true, stepwise)
            computed[index], as_printed[index] = true, stepwise

    def _add_input(self, quantity: Quantity) -> float | Failure:
        """A number that has no formula: as printed, or for a given as its erratum reads it."""
        printed, erratum = self.readings.get(quantity) or quantity.printed, quantity.about.erratum
        if erratum and quantity.role is Role.GIVEN:
            printed = erratum.reading
        if printed is None:
            return Failure(Phrase.of("problem.not a number", name=quantity.id))
        self.logarithms.add_input(quantity, printed)
        return self.value_of(printed)

    def _add_result(self, quantity: Quantity, true: Any, stepwise: Any) -> tuple[Any, Any]:
        """From the outcomes of its formula, the values that later steps take."""
        index, printed = quantity.index, quantity.printed and self.printed(quantity)
        if printed:
            self.logarithms.add_result(quantity, printed, (true, stepwise))
        is_same = true is stepwise
        true = self.as_printed_result(quantity, true)
        stepwise = true if is_same else self.as_printed_result(quantity, stepwise)
        self.stepwise[index] = stepwise
        if isinstance(true, Failure):
            self.problems[index] = true.problem
        if not printed:
            return true, stepwise
        value = self.value_of(printed)
        if isinstance(true, Failure):
            return value, value
        if not is_same and _is_true_zero(true, stepwise, printed):
            true = self.arithmetic.number(0.0)
        if quantity.about.adopted:
            self._before_adoption[index], true = true, value
        return true, value

    def from_givens(self, quantity: Quantity) -> float | None:
        """A result's value from the givens alone, if it can be computed."""
        index = quantity.index
        if index in self.problems:
            return None
        value: float = self._before_adoption.get(index, self.computed[index])
        return value

    def window(self, quantity: Quantity) -> Window:
        """The results that its print can stand for."""
        window = self._windows[quantity.index]
        if window is None:
            uncertainty = self.uncertainties.get(quantity.index, 0.0)
            window = self.window_for(self.printed(quantity), uncertainty)
            if (precision := quantity.about.precision) and precision.is_rounded:
                half = window.place / 2 + window.slack
                window = window._replace(low=window.value - half, high=window.value + half)
            self._windows[quantity.index] = window
        return window

    def below(self, source: Quantity) -> list[Quantity]:
        """What follows from it, nearest first; in a long table only the first few thousand."""
        below, reached = [source], {source}
        for quantity in below:
            if len(below) < _MOST_FOLLOWED:
                users = [it for it in self.users.get(quantity, ()) if it not in reached]
                below += users
                reached.update(users)
        return below[1:]

    def needs_n(self, quantity: Quantity, value: float) -> bool | None:
        """Whether one of its results must have the mark n; None if the question does not arise."""
        return has_mark(value) if quantity in self.logarithms.added else None

    def in_printed_unit(self, quantity: Quantity, value: float) -> float:
        """One of its results in the unit of its print. An uncertain one says how far it is."""
        if quantity in self.logarithms.added:
            value = without_mark(value)
        if not self.arithmetic.digits or not quantity.printed:
            return value / quantity.unit.factor
        uncertain = with_error(value, self.uncertainties.get(quantity.index, 0.0))
        return uncertain / self.printed(quantity).unit.factor

    def write(self, quantity: Quantity, value: float) -> str:
        """One of its results in the notation of its print."""
        number = self.in_printed_unit(quantity, value)
        return self.printed(quantity).write(number, n=self.needs_n(quantity, value))

    def step_inputs(self, step: Step, *, as_printed: bool) -> Sequence[Any]:
        """For a formula that belongs to no quantity: the printed or the recomputed numbers."""
        values = self.as_printed if as_printed else self.computed
        return self.formula_inputs(step.inputs, [values[it.index] for it in step.inputs])

    def evaluate_step(self, step: Step, *, as_printed: bool) -> Any:
        return self.formula(step.formula).evaluate(self.step_inputs(step, as_printed=as_printed))

    @cached_property
    def users(self) -> dict[Quantity, list[Quantity]]:
        """The quantities that take each one as a direct input."""
        users: dict[Quantity, list[Quantity]] = {}
        for quantity in self.case.order:
            for source in quantity.inputs:
                users.setdefault(source, []).append(quantity)
        return users


def _is_true_zero(computed: float, stepwise: object, printed: Printed) -> bool:
    """A sum check leaves something over from rounded inputs, and only noise from exact ones."""
    return (
        isinstance(stepwise, float)
        and abs(computed) <= _CANCELLED * abs(stepwise)
        and abs(computed) < 1e-6 * printed.last_place * printed.unit.factor
    )
