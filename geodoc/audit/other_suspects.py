"""Finds the misprints that the search from one disagreeing step (`locating`) does not reach."""

import math
from collections import Counter
from collections.abc import Container, Iterator, Mapping, Set
from itertools import combinations, islice

from geodoc.audit.examination import Examination
from geodoc.audit.likelihood import Variant
from geodoc.audit.locating import Candidate, Locator
from geodoc.audit.results import Basis
from geodoc.audit.shared_digits import DEVIATIONS
from geodoc.case.model import Quantity, Role
from geodoc.notation import misreadings

_MOST_FAILURES, _FEW_INPUTS, _BEYOND_CHANCE = 50, 8, 100
_MOST_ERRORS, _MOST_SUSPECTS = 50, 12
_MOST_COMBINED = 8
_ROUGHLY = 2  # times as far as correct work strays


def misprints_behind_several(
    examination: Examination, errors: Set[Quantity], tried: Container[Quantity]
) -> list[Candidate]:
    """Results that several errors take, each with the readings that suit those errors best.

    Its own step has no say here: an author's small habits may put the right reading a little
    outside it. So these are only worth trying on the whole case.
    """
    locator, steps = examination.locator, examination.sensitivity.steps
    touched: dict[Quantity, list[Quantity]] = {}
    first = sorted(errors, key=lambda it: it.index)[:_MOST_ERRORS]
    below = {it: set(examination.computation.below(it)) for it in first}
    for error in first:
        inputs = steps[error].sources if error in steps else ()
        for source in dict.fromkeys((error, *inputs, *(it for it in first if error in below[it]))):
            if source in steps and source.printed and not source.about.erratum:
                touched.setdefault(source, []).append(error)
    suspects = [it for it in touched if len(touched[it]) > 1 and it not in tried]
    suspects.sort(key=lambda it: -len(touched[it]))
    scored = [
        (score, Candidate(suspect, 1.0, reading, tuple(touched[suspect]), mistake))
        for suspect in suspects[:_MOST_SUSPECTS]
        for score, (_, mistake, reading) in _best_readings(suspect, errors, locator)
    ]
    return [it for _, it in sorted(scored, key=lambda it: (-len(it[1].mends), -it[0]))]


def _best_readings(
    suspect: Quantity, errors: Set[Quantity], locator: Locator
) -> Iterator[tuple[float, Variant]]:
    """The likeliest by its neighbours, and by the results that take it, singly and together."""
    users, window = locator.users(suspect), locator.computation.window(suspect)

    def log_chance(value: float) -> float:
        misfits = (DEVIATIONS * locator.misfit(it, suspect, value) for it in users)
        return -sum(it * it for it in misfits) / 2

    as_printed, singly, together = log_chance(window.value), {}, {}
    for variant in locator.variants(suspect):
        misfits = (locator.misfit(it, suspect, variant.value) for it in users)
        if not window.holds(variant.value) and all(it <= _ROUGHLY for it in misfits):
            prior = math.log(locator.chance_of_misprint(suspect, variant))
            singly[variant] = prior + log_chance(variant.value) - as_printed
            together[variant] = prior + locator.gain(suspect, variant.value, errors)[0]
    own = locator.likeliest_reading(suspect) if suspect in errors else None
    yield from ((math.inf, it) for it in locator.variants(suspect) if it.reading is own)
    bests = (max(it, key=it.__getitem__) for it in (singly, together) if it)
    for best in dict.fromkeys(it for it in bests if it.reading is not own):
        yield singly[best], best


def misprints_together(
    examination: Examination, undecided: Mapping[Quantity, list[Candidate]]
) -> Iterator[Candidate]:
    """Candidates for several errors that between them mend one more.

    Two misprints in one column each spoil their row's total, but neither mends the column's alone.
    """
    locator, computation = examination.locator, examination.computation
    feeding: dict[Quantity, list[Candidate]] = {}
    for candidate in (it for found in undecided.values() for it in found if it.reading):
        for user in locator.users(candidate.quantity):
            if user in undecided and user not in candidate.mends:
                feeding.setdefault(user, []).append(candidate)
    mended: set[Quantity] = set()
    for total, candidates in feeding.items():
        values = {it: computation.value_of(it.reading) for it in candidates if it.reading}
        fitting = [
            group
            for size in range(2, len(values) + 1 if len(values) <= _MOST_COMBINED else 0)
            for group in combinations(values, size)
            if computation.window(total).is_nearest(
                locator.work.step(total).result({it.quantity: values[it] for it in group})
            )
        ]
        mends = [total, *(it for group in fitting for member in group for it in member.mends)]
        if len(fitting) == 1 and len(set(mends) - mended) == len(mends):
            mended.update(mends)
            yield from (it._replace(share=1.0, mends=(*it.mends, total)) for it in fitting[0])


def behind_impossible_steps(examination: Examination) -> Iterator[Candidate]:
    """Givens that make steps impossible, as 00° does a cotangent, where one reading gives them."""
    computation, work = examination.computation, examination.work
    failed = (
        it for it, basis in examination.findings.bases.items() if basis is Basis.NOT_COMPUTABLE
    )
    users: dict[Quantity, list[Quantity]] = {}
    for result in islice(failed, _MOST_FAILURES):
        step = work.step(result)
        for source in step.inputs if len(step.inputs) <= _FEW_INPUTS and not step.is_costly else ():
            if source.role is Role.GIVEN and source.printed and not source.about.erratum:
                users.setdefault(source, []).append(result)
    found = []
    for given, results in users.items():
        readings = list(misreadings(computation.printed(given)))
        digits = sum(computation.printed(it).significant_digits for it in results)
        for mistake, reading in readings if 10**digits >= _BEYOND_CHANCE * len(readings) else ():
            taken = {given: computation.value_of(reading)}
            outcomes = ((computation.window(it), work.step(it).result(taken)) for it in results)
            fits = all(window.holds(outcome, window.place / 2) for window, outcome in outcomes)
            if fits and not examination.locator.breaks_any(given, taken[given]):
                found.append(Candidate(given, 1.0, reading, tuple(results), mistake))
                break  # The likelier mistakes come first.
    rivals = Counter(result for it in found for result in it.mends)
    return (it for it in found if all(rivals[result] == 1 for result in it.mends))
