"""The verdicts, value by value down the case, and the roots of those that inherit an error."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable

from geodoc.audit.hand_work import MOST_MIXED_INPUTS, HandWork, Use
from geodoc.audit.influence import drop_negligible_roots
from geodoc.audit.results import Basis, Verdict
from geodoc.audit.tracks import Tracks
from geodoc.case.model import Quantity, Role
from geodoc.notation.window import Window, window_of

Quantities = tuple[Quantity, ...]

# Without a cap, the roots of a long running total would grow with the square of its length.
_ROOTS_IN_A_CASE, _FEWEST_ROOTS = 2_000_000, 10
_WITNESSES_NEEDED = 8


class Judge:
    """Judges a whole case when it is made.

    `carried_by` and `bypassed_by` hold, for a discrepancy, the later values that show the author
    using its printed value, or the right one.
    """

    def __init__(self, tracks: Tracks) -> None:
        self.tracks = tracks
        self.verdicts: dict[Quantity, Verdict] = {}
        self.bases: dict[Quantity, Basis] = {}
        self.roots: dict[Quantity, Quantities] = {}
        self.carried_by: defaultdict[Quantity, list[Quantity]] = defaultdict(list)
        self.bypassed_by: defaultdict[Quantity, list[Quantity]] = defaultdict(list)
        self.work = HandWork(tracks, self.verdicts)
        self._most_roots = max(_ROOTS_IN_A_CASE // (len(tracks.seen) + 1), _FEWEST_ROOTS)
        self._tainted_behind: dict[Quantity, Quantities] = {}
        self._times_examined: Counter[int] = Counter()
        for quantity in tracks.case.order:
            if quantity.role is Role.GIVEN:
                self.verdicts[quantity] = Verdict.GIVEN
            elif quantity.role is Role.UNVERIFIABLE:
                self.verdicts[quantity] = Verdict.UNVERIFIABLE
            elif quantity.role is Role.RESULT:
                self.verdicts[quantity] = self._judge(quantity, self.tainted_inputs(quantity))
            elif tainted := self.tainted_inputs(quantity):
                self._tainted_behind[quantity] = tainted
        self._acquit_misprints()
        if any(
            len(it) > 1 and self.verdicts[of] is Verdict.INHERITED for of, it in self.roots.items()
        ):
            drop_negligible_roots(self.roots, self.work)

    def _acquit_misprints(self) -> None:
        """A possible root that later values show to be a mere misprint has spoilt nothing."""
        if misprints := self.bypassed_by.keys() - self.carried_by.keys():
            for quantity, roots in self.roots.items():
                if self.verdicts[quantity] is Verdict.INHERITED and not misprints.isdisjoint(roots):
                    self.roots[quantity] = tuple(it for it in roots if it not in misprints) or roots

    def tainted_inputs(self, quantity: Quantity) -> Quantities:
        """The direct inputs that are wrong, or whose unprinted digits may be."""
        behind = self._tainted_behind
        if not behind:
            return ()
        groups = [behind[source] for source in quantity.inputs if source in behind]
        if len(groups) == 1:
            return groups[0]
        return tuple(dict.fromkeys(member for group in groups for member in group))

    def _judge(self, quantity: Quantity, tainted: Quantities) -> Verdict:
        exact, stepwise = self.tracks.exact(quantity), self.tracks.stepwise[quantity.index]
        if quantity.printed is None or (exact is None and not isinstance(stepwise, float)):
            self.bases[quantity] = Basis.NOT_COMPUTABLE if quantity.printed else Basis.UNREADABLE
            return Verdict.UNVERIFIABLE
        window = window_of(quantity.printed)
        if window.is_nearest(exact):
            verdict = Verdict.AGREES
        elif basis := self._correct_work(quantity, window, tainted):
            verdict, self.bases[quantity] = Verdict.ROUNDING, basis
        elif tainted and (self._fits(quantity, window) or self.work.explains(quantity, Use.ANY)):
            self._taint(quantity, self._roots_of_inherited(quantity, window, tainted))
            return Verdict.INHERITED
        elif lender := self._lender_of_wrong_digits(quantity, window):
            self._taint(quantity, self._all_roots(lender))
            return Verdict.INHERITED
        else:
            self.work.note_discrepancy(quantity)
            self._taint(quantity, self._errors_above(tainted))
            return Verdict.DISCREPANCY
        if tainted:
            self._learn_from_sound(quantity, window, tainted)
        return verdict

    def _lender_of_wrong_digits(self, quantity: Quantity, window: Window) -> Quantity | None:
        """The wrong cell above, if only the digits that this one takes from it are wrong."""
        printed, exact = quantity.printed, self.tracks.exact(quantity)
        if not printed or printed.text == printed.full or not quantity.column or exact is None:
            return None
        cells = (quantity.column.cells[row] for row in range(quantity.row - 2, -1, -1))
        above = next((cell for cell in cells if isinstance(cell, Quantity)), None)
        period = window.place * 10 ** sum(map(str.isdigit, printed.text))
        if above not in self.verdicts or not above or not self.work.is_wrong(above) or not period:
            return None
        return (
            above if window.holds(exact - round((exact - window.value) / period) * period) else None
        )

    def _fits(self, quantity: Quantity, window: Window) -> bool:
        """Whether the step from the printed inputs gives the print."""
        return window.holds(self.tracks.stepwise[quantity.index], self.work.tolerance(quantity))

    def _correct_work(
        self, quantity: Quantity, window: Window, tainted: Quantities
    ) -> Basis | None:
        exact, stepwise = self.tracks.exact(quantity), self.tracks.stepwise[quantity.index]
        has_wrong_input = any(map(self.work.is_wrong, tainted))
        if not has_wrong_input and window.is_nearest(stepwise):
            return Basis.PRINTED_INPUTS
        has_error_above = any(self.roots[it] for it in tainted if self.work.is_wrong(it))
        if (
            has_wrong_input
            and window.holds(exact)
            and (has_error_above or window.is_nearest(stepwise))
        ):
            return Basis.TOO_COARSE
        if window.holds(exact) or (not has_wrong_input and window.holds(stepwise)):
            return Basis.TRUNCATED
        tolerance = self.work.tolerance(quantity)
        if window.holds(exact, tolerance) or (not has_wrong_input and self._fits(quantity, window)):
            return Basis.PRECISION
        if not self.work.explains(quantity, Use.CLEAN):
            return None
        if has_wrong_input and not self._fits(quantity, window):
            return Basis.REPAIRED_INPUTS
        if window.is_nearest(stepwise):
            return Basis.TOO_COARSE
        return Basis.PRECISION if tolerance else Basis.KEPT_DIGITS

    def _taint(self, quantity: Quantity, roots: Iterable[Quantity]) -> None:
        in_order = sorted(set(roots), key=lambda root: root.index)
        self.roots[quantity] = tuple(in_order[-self._most_roots :])
        if not quantity.about.adopted:
            self._tainted_behind[quantity] = (quantity,)
            self.work.tainted.add(quantity)

    def _all_roots(self, source: Quantity) -> Quantities:
        """The errors in an input as it is printed."""
        if self.verdicts[source] is not Verdict.DISCREPANCY:
            return self.roots[source]
        return (*(root for root in self.roots[source] if root in self.carried_by), source)

    def _errors_above(self, tainted: Quantities) -> list[Quantity]:
        """The errors that a discrepancy's own step may have taken in."""
        return [
            root
            for source in tainted
            for root in (
                *self.roots[source],
                *([source] if self.verdicts[source] is Verdict.DISCREPANCY else []),
            )
        ]

    def _learn_from_sound(self, quantity: Quantity, window: Window, tainted: Quantities) -> None:
        """A right value below a wrong one shows a misprint, if the error is large enough."""
        wrong = [source for source in tainted if self.verdicts[source] is Verdict.DISCREPANCY]
        bypassed: set[Quantity] = set()
        if wrong and not self._fits(quantity, window):
            if len(wrong) > MOST_MIXED_INPUTS:
                # Many cells that each take a long sum would all show the same.
                self._times_examined[id(tainted)] += 1
                if self._times_examined[id(tainted)] > _WITNESSES_NEEDED:
                    return
                bypassed = set(wrong)
            else:
                bypassed = {it for it in wrong if not self._could_use(quantity, it, Use.AS_PRINTED)}
            for source in wrong:
                if source in bypassed:
                    self.bypassed_by[source].append(quantity)
        hidden = [
            root
            for source in tainted[-self._most_roots :]
            for root in (self.roots[source] if source in bypassed else self._all_roots(source))
        ]
        if hidden:
            self._taint(quantity, hidden)

    def _roots_of_inherited(
        self, quantity: Quantity, window: Window, tainted: Quantities
    ) -> list[Quantity]:
        """The errors without which the step would not give the print."""
        fits = self._fits(quantity, window)
        if len(tainted) > MOST_MIXED_INPUTS:
            return self._roots_of_a_long_step(quantity, tainted, fits)
        needed = self._needed(quantity, tainted, fits)
        roots: list[Quantity] = []
        for source in tainted:
            if self.verdicts[source] is not Verdict.DISCREPANCY:
                roots += self.roots[source] if source in needed else ()
            elif not fits and not self._could_use(quantity, source, Use.AS_PRINTED):
                self.bypassed_by[source].append(quantity)
                roots += self._roots_through_misprint(quantity, source) if source in needed else ()
            elif source not in needed:
                self._note_small_slip(quantity, window, source, fits)
            elif self.roots[source] and self._could_use(quantity, source, Use.REPAIRED):
                roots += self._roots_through_misprint(quantity, source)
            else:
                if fits or len(needed) == 1 or not self._could_use(quantity, source, Use.CLEAN):
                    self.carried_by[source].append(quantity)
                roots += self._all_roots(source)
        return roots or [root for source in tainted for root in self._all_roots(source)]

    def _could_use(self, quantity: Quantity, source: Quantity, use: Use) -> bool:
        return self.work.explains(quantity, Use.ANY, {source: use})

    def _needed(self, quantity: Quantity, tainted: Quantities, fits: bool) -> list[Quantity]:
        """The tainted inputs to blame: those known to be passed on, and any without which the
        step fails. What turns out too small to matter is dropped at the end."""
        if len(tainted) == 1:
            return list(tainted)
        needed = [
            source
            for source in tainted
            if (
                not self._could_use(quantity, source, Use.CLEAN)
                if self.verdicts[source] is Verdict.DISCREPANCY
                else self.work.is_wrong(source) or not fits
            )
        ]
        rest = dict.fromkeys((source for source in tainted if source not in needed), Use.CLEAN)
        if needed and (not rest or self.work.explains(quantity, Use.ANY, rest)):
            return needed
        # Either of two would do, so a proven slip is preferred.
        unproven = dict.fromkeys(filter(self._is_unproven, rest), Use.CLEAN)
        if 0 < len(unproven) < len(tainted) and self.work.explains(quantity, Use.ANY, unproven):
            return [it for it in tainted if it not in unproven]
        return [it for it in tainted if fits or self._could_use(quantity, it, Use.AS_PRINTED)]

    def _is_unproven(self, source: Quantity) -> bool:
        return self.verdicts[source] is Verdict.DISCREPANCY and source not in self.carried_by

    def _roots_of_a_long_step(
        self, quantity: Quantity, tainted: Quantities, fits: bool
    ) -> list[Quantity]:
        """There are too many to try one by one; the step as printed decides for all."""
        unproven = list(filter(self._is_unproven, tainted))
        is_by_repair = not fits and self.work.explains(quantity, Use.REPAIRED)
        for source in unproven:
            (self.bypassed_by if is_by_repair else self.carried_by)[source].append(quantity)
        blamed = [it for it in tainted if self.work.is_wrong(it) and not self._is_unproven(it)]
        return [root for source in blamed or tainted for root in self._all_roots(source)]

    def _roots_through_misprint(self, quantity: Quantity, misprint: Quantity) -> Quantities:
        """The author had the step's result for `misprint`, and that was wrong from further up."""
        above = self.roots[misprint]
        carried = tuple(root for root in above if root in self.carried_by)
        if carried:
            return carried
        undecided = tuple(root for root in above if root not in self.bypassed_by) or above
        for root in undecided:
            self.carried_by[root].append(quantity)
        return undecided

    def _note_small_slip(
        self, quantity: Quantity, window: Window, source: Quantity, fits: bool
    ) -> None:
        """An error within the rounding noise is no root, but a plain sum can show its use."""
        if fits and not self.roots[source] and source not in self.carried_by:
            step = self.work.step(quantity)
            is_exact = math.isclose(step.result({}) or 0.0, window.value, rel_tol=1e-12)
            repaired = step.result({source: self.tracks.computed[source.index]})
            if is_exact and not window.is_nearest(repaired):
                self.carried_by[source].append(quantity)
