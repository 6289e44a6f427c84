"""Works out how each result moves with its inputs, and how far correct work can stray.

The verdicts ask of one number at a time whether any correct work gives it. To say how hard a number
was checked, and to weigh one explanation against another, each step is taken as linear in its
inputs. That is close enough over the few last places that are at stake.
"""

import ast
import math
from collections.abc import Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from geodoc.audit.blame import Findings
from geodoc.audit.hand_work import MOST_MIXED_INPUTS, HandWork, Version
from geodoc.audit.intervals import Interval, rounded_to
from geodoc.audit.results import Verdict
from geodoc.audit.steps import AuthorsStep, is_taken_as_printed
from geodoc.case.model import Quantity, Role
from geodoc.formula import Formula
from geodoc.notation.window import resolution_of

# A step with n inputs takes n evaluations of n numbers each. These bound the sum of all n².
_EFFORT_FOR_A_STEP, _EFFORT_FOR_A_CASE = 1_000_000, 10_000_000
_BEYOND_NOISE = 1.5
_NO_DIGITS = (0.0, 0.0)


class LinearStep(NamedTuple):
    """One step, about the numbers that the author most likely had.

    `centre` is its result from those. Correct work lies from `low` to `high`, given his own earlier
    results, and within `reach` of the centre whatever further digits the inputs had. `roughness`
    is the part of both that is the step's own: its stated precision, and its bend.
    """

    centre: float
    low: float
    high: float
    reach: float
    roughness: float
    sources: Sequence[Quantity]
    slopes: Sequence[float]


class Sensitivity:
    """`steps` has each printed result that can be computed, and each helper over a long column.

    Such a helper, as the sum under a column of percentages, counts as an input of its own. Else
    every row would depend on every other.
    """

    def __init__(self, findings: Findings, work: HandWork) -> None:
        self.findings, self.work, self.computation = findings, work, work.computation
        self.steps: dict[Quantity, LinearStep] = {}
        self._long_helpers: set[Quantity] = set()
        self._digits: dict[Quantity, Interval] = {}
        self._helper_values: dict[tuple[Quantity, float], dict[Quantity, Any]] = {}
        self._effort = 0
        self._carriers = {error: set(users) for error, users in findings.carried_by.items()}
        sizes: dict[Quantity, int] = {}
        for quantity in self.computation.case.order:
            if quantity.role is Role.RESULT:
                if findings.verdicts[quantity] is not Verdict.UNVERIFIABLE:
                    self._add(quantity)
            elif quantity.role is Role.HELPER:
                sizes[quantity] = size = sum([sizes.get(it, 1) for it in quantity.inputs])
                is_number = isinstance(self.computation.as_printed[quantity.index], float)
                if size > MOST_MIXED_INPUTS and is_number:
                    self._add(quantity)
                    self._long_helpers.add(quantity)
                    sizes[quantity] = 1

    def step(self, quantity: Quantity) -> AuthorsStep:
        return AuthorsStep(quantity, self.computation, self._long_helpers)

    def authors_inputs(self, step: AuthorsStep) -> dict[Quantity, float]:
        """The inputs that the author had otherwise than they are printed."""
        bypassed, steps = self.findings.bypassed_by, self.steps
        return (
            {
                source: self._authors_value(source)
                for source in step.inputs
                if source in steps
                and (source in bypassed or source in self._long_helpers)
                and step.quantity not in self._carriers.get(source, ())
                and not source.about.adopted
            }
            if bypassed
            else {}
        )

    def shows_plainly(self, error: Quantity, carrier: Quantity) -> bool:
        """Whether a result that has carried an error is moved by it well beyond its other noise."""
        step, own = self.steps.get(carrier), self.steps.get(error)
        if step is None or own is None or error not in step.sources:
            return True
        slope, window = abs(step.slopes[step.sources.index(error)]), self.computation.window(error)
        effect = slope * abs(window.value - own.centre)
        noise = max(step.reach - slope * window.place, 0)
        return not slope or effect >= _BEYOND_NOISE * noise + self.computation.window(carrier).place

    def openness_from(self, misprint: Quantity, result: Quantity) -> float:
        """How much of a result's range, to either side, is there only as `misprint` is unread."""
        step = self.steps[result]
        if misprint not in step.sources or misprint not in self.steps:
            return 0.0
        below, above = self._further_digits(misprint, is_repaired=True)
        excess = min(-below, above) - self.computation.window(misprint).place
        return abs(step.slopes[step.sources.index(misprint)]) * max(excess, 0)

    def deviation_of(self, source: Quantity, *, is_known: bool = False) -> float:
        """The standard deviation of the digits that its print leaves off.

        What the author had for a misprint is as open as its own step, unless it `is_known`.
        """
        own = self.steps.get(source)
        if source.printed is None:
            return own.reach / 2 if own else 0.0
        is_misprint = own and not is_known and source in self.findings.bypassed_by
        is_open = is_misprint and self._reading_of_editor(source) is None
        return (self._nudge(source) + (own.reach if own and is_open else 0)) / 2

    def is_plain_sum(self, result: Quantity) -> bool:
        """Whether each input moves it by just as much as it moves itself."""
        return all(math.isclose(abs(it), 1, rel_tol=1e-3) for it in self.steps[result].slopes)

    def _authors_value(self, source: Quantity) -> float:
        if (reading := self._reading_of_editor(source)) is not None:
            return reading
        centre = self.steps[source].centre
        place = self.computation.window(source).place if source.printed else 0
        return rounded_to(centre, place)

    def _reading_of_editor(self, misprint: Quantity) -> float | None:
        """What its erratum reads, if correct work can give that."""
        erratum, own = misprint.about.erratum, self.steps[misprint]
        if erratum is None or erratum.reading is None:
            return None
        window = self.computation.window_for(erratum.reading)
        return window.value if window.low <= own.high and own.low <= window.high else None

    def _add(self, quantity: Quantity) -> None:
        computation = self.computation
        if (
            len(quantity.inputs) == 1
            and quantity.inputs[0].role is Role.GIVEN
            and self._add_look_up(quantity)
        ):
            return
        step = self.step(quantity)
        known = self.authors_inputs(step)
        own = computation.stepwise.get(quantity.index, computation.as_printed[quantity.index])
        centre = step.result(known) if known else own
        if not isinstance(centre, float):
            return
        roughness = self.work.tolerance(quantity) if quantity.about.precision else 0.0
        low = high = centre
        reach = 0.0
        if len(step.inputs) > MOST_MIXED_INPUTS:
            slopes = self._many_slopes(step, known, centre)
            low, high = self._range_of_many(step, known, centre)
            reach = max(centre - low, high - centre)
        else:
            slopes, signs = [], self._signs(quantity)
            for at, source in enumerate(step.inputs):
                below, above = self._further_digits(source, is_repaired=source in known)
                slope, bend = (
                    (signs[at], 0.0)
                    if signs
                    else self.slope(step, source, known, centre, is_free=below < above)
                )
                slopes.append(slope)
                if below < above:
                    low += min(slope * below, slope * above)
                    high += max(slope * below, slope * above)
                    nudge = self._nudge(source)
                    width = max(-below, above, nudge)
                    reach += abs(slope) * width
                    roughness += bend and bend * (width / nudge) ** 2
        self.steps[quantity] = LinearStep(
            centre,
            low - roughness,
            high + roughness,
            reach + roughness,
            roughness,
            step.inputs,
            slopes,
        )

    def _signs(self, quantity: Quantity) -> Sequence[float]:
        """The slopes of a plain sum or difference of printed numbers; none for any other step."""
        inputs, printed = quantity.inputs, quantity.printed
        is_plain = printed and not printed.is_magnitude and all(it.printed for it in inputs)
        signs = _signs_in(quantity.formula) if is_plain else ()
        return signs if len(set(inputs)) == len(signs) else ()

    def _add_look_up(self, quantity: Quantity) -> bool:
        """The quick way for a function of one given, of which a table may have a million."""
        computation, given = self.computation, quantity.inputs[0]
        centre, value = computation.stepwise[quantity.index], computation.as_printed[given.index]
        nudge = given.printed and given.printed.last_place * given.printed.unit.factor
        if (
            type(centre) is not float
            or not nudge
            or quantity.about.precision
            or type(value) is not float
        ):
            return False
        moved = computation.evaluate(quantity, (value + nudge,))
        if type(moved) is float:
            slopes = ((moved - centre) / nudge,)
            self.steps[quantity] = LinearStep(centre, centre, centre, 0, 0, quantity.inputs, slopes)
        return type(moved) is float

    def _further_digits(self, source: Quantity, *, is_repaired: bool) -> Interval:
        """How far below and above the number taken for it the author's own may have lain."""
        if is_taken_as_printed(source):
            return _NO_DIGITS
        own = self.steps.get(source)
        if source.printed is None:
            return (own.low - own.centre, own.high - own.centre) if own else _NO_DIGITS
        window = self.computation.window(source)
        if own and is_repaired and self._reading_of_editor(source) is not None:
            return -window.place, window.place
        if own and is_repaired:
            value = self._authors_value(source)
            return own.low - value - window.place, own.high - value + window.place
        if source not in self._digits:
            low, high = window.low, window.high
            if own and own.low <= high and own.high >= low:
                true = self.computation.from_givens(source)
                had = [max(own.low, low), min(own.high, high), window.value]
                had += [true] if true is not None and window.holds(true) else []
                low, high = min(had), max(had)
            # A guard digit is rounded too.
            margin = window.place / 10 if high - low > 2 * window.slack else 0
            self._digits[source] = low - window.value - margin, high - window.value + margin
        return self._digits[source]

    def _nudge(self, source: Quantity) -> float:
        if source.printed:
            return self.computation.window(source).place or resolution_of(
                self.computation.printed(source)
            )
        value = self.computation.as_printed[source.index]
        own = self.steps.get(source)
        return (own and own.reach) or (1e-7 * abs(value) if isinstance(value, float) else 0) or 1e-7

    def slope(
        self,
        step: AuthorsStep,
        source: Quantity,
        known: dict[Quantity, float],
        centre: float,
        *,
        is_free: bool = False,
    ) -> tuple[float, float]:
        """The slope over one last place; and if the input has further digits, the bend there."""
        value = known.get(source, self.computation.as_printed[source.index])
        if not isinstance(value, float):
            return 0.0, 0.0
        nudge = self._nudge(source)
        above = self._result(step, known, source, value + nudge)
        below = (
            self._result(step, known, source, value - nudge) if is_free or above is None else None
        )
        if above is None or below is None:
            if above is not None:
                return (above - centre) / nudge, 0.0
            return (0.0 if below is None else (centre - below) / nudge), 0.0
        return (above - below) / (2 * nudge), abs(above + below - 2 * centre) / 2

    def _result(
        self, step: AuthorsStep, known: dict[Quantity, float], source: Quantity, value: float
    ) -> float | None:
        if known or not step.helpers or not step.is_costly:
            return step.result({**known, source: value})
        # An adjustment is done once for each input, however many results are taken from it.
        return step.result_from(self._helper_values.setdefault((source, value), {source: value}))

    def _many_slopes(
        self, step: AuthorsStep, known: dict[Quantity, float], centre: float
    ) -> list[float]:
        """In a sum or a mean all are equal. A step that is too long to work through gets none."""
        sources = step.inputs
        picks = (0, len(sources) // 3, len(sources) // 2, -1)
        samples = [self.slope(step, sources[at], known, centre)[0] for at in picks]
        if samples[0] and all(math.isclose(it, samples[0], rel_tol=0.01) for it in samples):
            return [min(samples, key=abs)] * len(sources)
        effort = len(sources) ** 2
        if effort > _EFFORT_FOR_A_STEP or self._effort > _EFFORT_FOR_A_CASE:
            return [0.0] * len(sources)
        self._effort += effort
        return [self.slope(step, source, known, centre)[0] for source in sources]

    def _range_of_many(
        self, step: AuthorsStep, known: dict[Quantity, float], centre: float
    ) -> Interval:
        free = [it for it in step.inputs if it.printed and not is_taken_as_printed(it)]
        right = [it for it in free if not self.work.is_wrong(it)]
        ways = self.work.all_alike(right, Version.ANY) if right else ()
        results = [centre, *filter(None, (step.result({**known, **way}) for way in ways))]
        return min(results), max(results)


@lru_cache(maxsize=256)
def _signs_in(formula: Formula) -> tuple[float, ...]:
    signs = [0.0] * len(set(formula.slots.values()))
    pending = [(formula.tree, 1.0)]
    for node, sign in pending:
        if node and node in formula.slots:
            signs[formula.slots[node]] += sign
        elif isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add | ast.Sub):
            pending += (node.left, sign), (node.right, -sign if type(node.op) is ast.Sub else sign)
        elif not isinstance(node, ast.Constant):
            return ()
    return tuple(signs)
