"""Totals, differences, means, products and quotients among a table's columns, or among its rows.

The search goes in rounds. A total that is found stands for its terms in the next round, which so
finds the totals of totals.
"""

import itertools
import math
from collections import defaultdict
from collections.abc import Iterable

import numpy as np

from geodoc.proposals.by_labels import namesakes, promised_by_labels
from geodoc.proposals.evidence import BITS_NEEDED, Fit, compare_totals, weigh
from geodoc.proposals.labels import TOTALS, Named
from geodoc.proposals.lines import Lines
from geodoc.proposals.relations import COST_OF_A_RUN, COST_OF_A_SELECTION, Relation
from geodoc.proposals.search import Search

_BITS_BESIDE_A_LABEL = 3.0
_MOST_ROUNDS = 12
_DEPTH_OF_A_CIRCLE = 4  # longer ones are found when the proposals are chosen
_MOST_ROWS_WITH_SIGNS = 12


def find_sums(lines: Lines) -> list[Fit]:
    """At most one relation for each line."""
    finder = _Finder(lines)
    if len(finder.active) > 1:
        finder.search()
    fits = list(finder.found.values())
    compare_totals([fit for fit in fits if fit.relation.is_sum])
    return fits


class _Finder:
    """`put_off` are totals whose terms another has taken, in case no later round does better."""

    def __init__(self, lines: Lines) -> None:
        self.lines = lines
        self.active = np.flatnonzero(lines.has_numbers)
        self.ends = {*self.active[:1], *self.active[-1:]}
        self.found: dict[int, Fit] = {}
        self.taken: set[int] = set()  # the terms of totals
        self.put_off: list[Fit] = []
        self.products: dict[frozenset[int], list[Fit]] = defaultdict(list)
        self.fits: dict[Relation, Fit | None] = {}

    def search(self) -> None:
        wanted = ~self.lines.is_argument
        among_all = [*namesakes(self.lines), *Search(self.lines, self.active, wanted).pairs()]
        for _ in range(_MOST_ROUNDS):
            ways = [Search(self.lines, it, wanted) for it in (self.active, self.active[::-1])]
            runs = [
                *promised_by_labels(self.lines, self.active),
                *(it for way in ways for it in way.runs()),
            ]
            # A run that often misses may be the wrong one, so it must stand against all others.
            if not self._accept(it for it in runs if self._seldom_misses(it)):
                others = [it for way in ways for it in (*way.distant_runs(), *way.selections())]
                others += ways[0].pairs() if self.found else ()
                others += runs + among_all
                if not self._accept(others) and not self._accept(runs, by_label=True):
                    break
            gone = self.taken | {it for it, fit in self.found.items() if not fit.relation.is_sum}
            self.active = np.array([it for it in self.active if it not in gone], int)
            if len(self.active) < 2:
                break
        self._accept(among_all)
        for fit in self.put_off:
            if fit.relation.cost <= COST_OF_A_SELECTION and not self._counts_twice(fit.relation):
                self._add(fit)
        self._prefer_differences()

    def _seldom_misses(self, relation: Relation) -> bool:
        fit = self._fit(relation)
        return (
            fit is not None
            and (fit.misses & ~self.lines.has_rates).sum() <= 1 + fit.work.tried.sum() / 5
        )

    def _bits_needed(self, fit: Fit, labels: set[str]) -> float:
        relation = fit.relation
        if not relation.cost and fit.exact.sum() > max(1, 2 * fit.misses.sum()):
            return 0  # it is just what the label promises
        named = self.lines.named[relation.target]
        if relation.is_sum:
            is_named = named in ((*TOTALS, Named.ALL) if relation.is_total else (Named.DIFFERENCE,))
        else:
            is_named = named is Named.MEAN or (named is Named.RATE and not relation.is_mean)
        if is_named or self.lines.labels[relation.target] in labels:
            return _BITS_BESIDE_A_LABEL + min(relation.cost, 3)
        if relation.target in self.ends:
            return BITS_NEEDED - 2
        # Where some lines are totals, the next is less of a surprise.
        known = len(self.found) if relation.cost <= COST_OF_A_RUN else 0
        return BITS_NEEDED + math.log2(len(self.active) / (1 + known) ** 2 + 1) - 2

    def _best(self, relations: Iterable[Relation], *, by_label: bool) -> list[Fit]:
        """Those with enough evidence; for each line, the best first."""
        labels = {self.lines.labels[line] for line in self.found} - {""}
        fits = []
        for relation in relations:
            fit = self._fit(relation)
            if fit and ((fit.exact | fit.near).any() or by_label):
                spare = fit.bits - self._bits_needed(fit, labels)
                if spare >= 0:
                    # A total mostly follows its terms.
                    fits.append((spare + (relation.target > relation.terms[0]), fit))
        return [self._likeliest_turn(fit) for _, fit in sorted(fits, key=lambda it: -it[0])]

    def _likeliest_turn(self, fit: Fit) -> Fit:
        """Any of a product's three numbers follows from the others. The author's did so exactly."""
        if not fit.relation.operation:
            return fit
        turns = self.products[frozenset((fit.relation.target, *fit.relation.terms))]

        def rank(turn: Fit) -> tuple[float, bool, int, float]:
            target, exact = turn.relation.target, turn.exact.sum() / fit.work.tried.sum()
            return min(exact, 0.75), self.lines.named[target] is Named.RATE, target, turn.bits

        return max(turns, key=rank)

    def _fit(self, relation: Relation) -> Fit | None:
        if relation not in self.fits:
            fit = weigh(self.lines, relation) if self._is_plausible(relation) else None
            if fit and relation.operation:
                self.products[frozenset((relation.target, *relation.terms))].append(fit)
            self.fits[relation] = fit and self._without_idle_terms(fit)
        return self.fits[relation]

    def _is_plausible(self, relation: Relation) -> bool:
        """Without a label, only a result that stands where authors put one is believed."""
        target, terms, are_rows = relation.target, relation.terms, self.lines.are_rows
        if len(terms) == 1:
            return are_rows
        if relation.operation or self.lines.named[target] is not Named.NOTHING:
            return True
        is_run = relation.cost <= COST_OF_A_RUN
        if relation.cost > COST_OF_A_SELECTION:
            return False
        if relation.is_mean:
            return is_run or not are_rows
        if target < max(terms):
            # It may well be a term, and the relation another one read backwards.
            return (
                relation.is_total and target < min(terms) and (is_run or target not in self.taken)
            )
        is_long = are_rows and len(self.lines.labels) > _MOST_ROWS_WITH_SIGNS
        return relation.is_total or len(terms) == 2 or not is_long

    def _without_idle_terms(self, fit: Fit) -> Fit:
        """Rates that stand among the terms may be too small to spoil the sum."""
        relation, holds = fit.relation, fit.exact | fit.near
        worst = fit.work.miss[holds].max(initial=0)
        sizes = abs(self.lines.amounts[list(relation.terms)][:, holds]).max(axis=1, initial=0)
        terms = tuple(itertools.compress(relation.terms, (sizes > 2 * worst) | (sizes == 0)))
        if relation.is_total and 1 < len(terms) < len(relation.terms):
            shorter = weigh(self.lines, relation._replace(terms=terms, signs=()))
            if shorter and np.nansum(shorter.work.miss[holds]) < fit.work.miss[holds].sum() / 2:
                return shorter
        return fit

    def _accept(self, relations: Iterable[Relation], *, by_label: bool = False) -> bool:
        """Take the relations with enough evidence. False if there are none.

        With `by_label`, a total that holds nowhere may pass, if its label and its digits show it.
        """
        best: dict[int, Fit] = {}
        for fit in self._best(relations, by_label=by_label):
            relation = fit.relation
            if not self._counts_twice(relation) and not self._is_known(relation):
                best.setdefault(relation.target, fit)
        count = len(self.found), len(self.taken)
        for fit in sorted(best.values(), key=lambda it: len(it.relation.terms)):
            relation = fit.relation
            if any(self._takes_both(relation, best.get(it)) for it in relation.terms):
                continue
            if relation.is_total and not self.taken.isdisjoint(relation.terms):
                self.put_off.append(fit)
            elif relation.is_total and relation.target in self.found:
                self._add_second_total(fit)
            elif self._add(fit) and relation.is_total:
                self.taken.update(relation.terms)
        return count != (len(self.found), len(self.taken))

    def _is_known(self, relation: Relation) -> bool:
        known = self.found.get(relation.target)
        return bool(known and not set(known.relation.terms).isdisjoint(relation.terms))

    def _counts_twice(self, relation: Relation) -> bool:
        return any(self._takes_both(relation, self.found.get(it)) for it in relation.terms)

    def _takes_both(self, relation: Relation, inner: Fit | None) -> bool:
        """Whether a sum or a mean takes in a subtotal beside that subtotal's own terms."""
        return bool(
            inner
            and inner.relation.is_total
            and not relation.operation
            and set(inner.relation.terms) <= set(relation.terms)
        )

    def _add(self, fit: Fit) -> bool:
        target, needed = fit.relation.target, set(fit.relation.terms)
        if target in self.found:
            return False
        for _ in range(_DEPTH_OF_A_CIRCLE):
            needed = {
                it for of in needed & self.found.keys() for it in self.found[of].relation.terms
            }
            if target in needed:
                return False
        self.found[target] = fit
        return True

    def _add_second_total(self, fit: Fit) -> None:
        """A total of men and women may also be one of young and old. Then the old are the rest."""
        relation = fit.relation
        for term in reversed(relation.terms):
            if self._add_solved(fit, term):
                self.taken.update(relation.terms)
                return

    def _add_solved(self, fit: Fit, term: int) -> bool:
        if term in self.found or len(fit.relation.terms) < 2:
            return False
        solved = weigh(self.lines, fit.relation.solved_for(term))
        return solved is not None and self._add(solved)

    def _prefer_differences(self) -> None:
        """Gross, tare and net are a difference, though the first is the sum of the others."""
        named = self.lines.named
        for target, fit in list(self.found.items()):
            relation, last = fit.relation, max(fit.relation.terms)
            is_first = relation.is_total and target < min(relation.terms)
            if not is_first or named[target] in (*TOTALS, Named.ALL):
                continue
            is_signed = len(relation.terms) == 2 and (self.lines.amounts[last] < 0).any()
            if named[last] is Named.DIFFERENCE or is_signed:
                del self.found[target]
                if not self._add_solved(fit, last):
                    self.found[target] = fit
