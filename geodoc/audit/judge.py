"""The verdicts, value by value down the case, and the roots of those that inherit an error."""

from collections import Counter, defaultdict
from collections.abc import Iterable

from geodoc.audit.hand_work import MOST_MIXED_INPUTS, HandWork, Use
from geodoc.audit.results import Basis, Verdict
from geodoc.audit.tracks import Tracks
from geodoc.audit.window import Window, window_of
from geodoc.case.model import Quantity, Role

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
        else:
            self.work.note_discrepancy(quantity)
            self._taint(quantity, self._errors_above(tainted))
            return Verdict.DISCREPANCY
        if tainted:
            self._learn_from_sound(quantity, window, tainted)
        return verdict

    def _fits(self, quantity: Quantity, window: Window) -> bool:
        """Whether the step from the printed inputs gives the print."""
        return window.holds(self.tracks.stepwise[quantity.index], self.work.tolerance(quantity))

    def _is_wrong(self, quantity: Quantity) -> bool:
        return self.verdicts[quantity] in (Verdict.DISCREPANCY, Verdict.INHERITED)

    def _correct_work(
        self, quantity: Quantity, window: Window, tainted: Quantities
    ) -> Basis | None:
        exact, stepwise = self.tracks.exact(quantity), self.tracks.stepwise[quantity.index]
        has_wrong_input = any(map(self._is_wrong, tainted))
        if not has_wrong_input and window.is_nearest(stepwise):
            return Basis.PRINTED_INPUTS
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
            return Basis.PRINTED_INPUTS
        return Basis.PRECISION if tolerance else Basis.KEPT_DIGITS

    def _taint(self, quantity: Quantity, roots: Iterable[Quantity]) -> None:
        in_order = sorted(set(roots), key=lambda root: root.index)
        self.roots[quantity] = tuple(in_order[-self._most_roots :])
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
                explains = self.work.explains
                bypassed = {
                    it for it in wrong if not explains(quantity, Use.ANY, {it: Use.AS_PRINTED})
                }
            for source in wrong:
                if source in bypassed:
                    self.bypassed_by[source].append(quantity)
        hidden = [source for source in tainted[-self._most_roots :] if source not in bypassed]
        if hidden:
            self._taint(quantity, (root for source in hidden for root in self._all_roots(source)))

    def _roots_of_inherited(
        self, quantity: Quantity, window: Window, tainted: Quantities
    ) -> list[Quantity]:
        """The errors without which the step would not give the print."""
        explains, fits = self.work.explains, self._fits(quantity, window)
        if len(tainted) > MOST_MIXED_INPUTS:
            needed = [source for source in tainted if self._is_wrong(source)]
        elif len(tainted) == 1:
            needed = list(tainted)
        else:
            needed = [it for it in tainted if not explains(quantity, Use.ANY, {it: Use.CLEAN})]
        roots: list[Quantity] = []
        for source in needed or self._possibly_used(quantity, fits, tainted):
            if self.verdicts[source] is not Verdict.DISCREPANCY:
                roots += self.roots[source]
            elif self._used_as_printed(quantity, source, fits, tainted):
                self.carried_by[source].append(quantity)
                roots += self._all_roots(source)
            else:
                self.bypassed_by[source].append(quantity)
                roots += self._roots_through_misprint(quantity, source)
        if fits and len(tainted) <= MOST_MIXED_INPUTS:
            self._note_small_slips(quantity, window, [it for it in tainted if it not in needed])
        else:
            self._note_bypassed(quantity, tainted, needed)
        return roots or [root for source in tainted for root in self._all_roots(source)]

    def _possibly_used(self, quantity: Quantity, fits: bool, tainted: Quantities) -> list[Quantity]:
        """Where no one error is needed, because either of two would do."""
        explains = self.work.explains
        return [it for it in tainted if fits or explains(quantity, Use.ANY, {it: Use.AS_PRINTED})]

    def _used_as_printed(
        self, quantity: Quantity, source: Quantity, fits: bool, tainted: Quantities
    ) -> bool:
        if fits or len(tainted) > MOST_MIXED_INPUTS or not self.roots[source]:
            return True
        return self.work.explains(quantity, Use.ANY, {source: Use.AS_PRINTED})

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

    def _note_small_slips(self, quantity: Quantity, window: Window, others: list[Quantity]) -> None:
        """An error within the rounding noise is no root, but the plain sum can show its use."""
        for source in others:
            if self.verdicts[source] is Verdict.DISCREPANCY and source not in self.carried_by:
                result = self.work.step(quantity).result(
                    {source: self.tracks.computed[source.index]}
                )
                if not window.holds(result, self.work.tolerance(quantity)):
                    self.carried_by[source].append(quantity)

    def _note_bypassed(
        self, quantity: Quantity, tainted: Quantities, needed: list[Quantity]
    ) -> None:
        for source in tainted if len(tainted) <= MOST_MIXED_INPUTS else ():
            if (
                source not in needed
                and self.verdicts[source] is Verdict.DISCREPANCY
                and not self.work.explains(quantity, Use.ANY, {source: Use.AS_PRINTED})
            ):
                self.bypassed_by[source].append(quantity)
