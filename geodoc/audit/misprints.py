"""Decides which numbers are misprints that make right results look wrong.

Each one that is located (`locating`) is read as the author had it, and the case is examined again,
since a second misprint may only show once the first is out of the way.
"""

from collections.abc import Container, Iterable, Iterator
from typing import NamedTuple

from geodoc.audit.examination import Examination
from geodoc.audit.locating import DECISIVE, Candidate, with_shares
from geodoc.audit.other_suspects import (
    behind_impossible_steps,
    misprints_behind_several,
    misprints_together,
)
from geodoc.audit.results import Kind, Status
from geodoc.case.model import Quantity, Role

_ROUNDS, _MOST_SEARCHES = 5, 2_000
_LEFT_TO_THE_RESULT = 0.4
_OPEN = 3  # last places
_SMALL_CASE, _WHOLE_TRIALS, _GIVENS_TRIED, _RETRIES = 5_000, 2, 2, 4
_HOPELESS, _EACH_MENDED = 1e-5, 300
# An erratum on a right-looking number must make the other prints some seven times likelier.
_BORNE_OUT = 2.0


class Misprints(NamedTuple):
    """Those located, the candidates for each error that is left, and the case without the first."""

    located: dict[Quantity, Candidate]
    candidates: dict[Quantity, list[Candidate]]
    mended: Examination


def find_misprints(printed: Examination, set_apart: set[Quantity]) -> Misprints:
    # The editor's word is taken first, where the numbers bear it out.
    recorded = {it.quantity: it for it in _misprints_by_erratum(printed, {})}
    edited = _examined(printed, recorded.values()) if _matter(recorded, printed) else printed
    found = _in_rounds(Misprints(recorded, {}, edited), set_apart)
    if len(printed.case.order) > _SMALL_CASE or _errors_in(found, printed) < 2:
        return found
    # Step by step, one misprint can look like several errors. The whole case then decides.
    errors = {it for it in edited.errors if not edited.is_settled(it)} - set_apart - recorded.keys()
    for suspect in misprints_behind_several(edited, errors, found.located)[:_RETRIES]:
        mended = _examined(edited, [*recorded.values(), suspect])
        if set(suspect.mends).isdisjoint(mended.errors):
            start = Misprints({**recorded, suspect.quantity: suspect}, {}, mended)
            other = _in_rounds(start, set_apart)
            if _errors_in(other, printed) < _errors_in(found, printed):
                return other
    return found


def _errors_in(found: Misprints, printed: Examination) -> int:
    """How many errors this explanation needs, besides those that have their errata."""
    mended = found.mended
    left = [it for it in mended.errors if not mended.is_settled(it) and it not in found.located]
    # A result that only another reading has put in dispute counts against that reading.
    left = [it for it in left if it in printed.errors or mended.findings.is_discrepancy(it)]
    return len(left) + sum(not it.about.erratum for it in found.located)


def _in_rounds(start: Misprints, set_apart: set[Quantity]) -> Misprints:
    misprints, candidates, mended = dict(start.located), start.candidates, start.mended
    for rounds_left in reversed(range(_ROUNDS)):
        # An erratum may be borne out only now that another misprint is out of the way.
        found = {it.quantity: it for it in _misprints_by_erratum(mended, misprints) if rounds_left}
        # A step that cannot be computed checks nothing, so its result would be an easy suspect.
        found = found or {it.quantity: it for it in behind_impossible_steps(mended) if rounds_left}
        if not found:
            candidates = _search(
                mended, set_apart | (misprints.keys() - mended.computation.readings)
            )
            found = _independent(_decided(candidates, misprints), mended)
            undecided = {it: them for it, them in candidates.items() if not _is_decided(them)}
            others = () if found else misprints_together(mended, undecided)
            found |= {it.quantity: it for it in others if it.quantity not in misprints}
        if not found or not rounds_left:
            break
        misprints |= found
        mended = _examined(mended, misprints.values())
    return Misprints(misprints, _without(misprints, candidates), mended)


def _without(
    located: dict[Quantity, Candidate], candidates: dict[Quantity, list[Candidate]]
) -> dict[Quantity, list[Candidate]]:
    """A misprint that is located is no candidate for another error as well."""
    return {
        error: with_shares({it: it.share for it in found if it.quantity not in located})
        for error, found in candidates.items()
        if error not in located
    }


def _matter(recorded: dict[Quantity, Candidate], examination: Examination) -> bool:
    """Whether these errata could bear on another error, so that a new pass is needed."""
    errors = {it for it in examination.errors if not examination.is_settled(it)} - recorded.keys()
    are_plain = all(map(examination.findings.is_discrepancy, errors))
    return any(
        it.mends != (name,)
        or not are_plain
        or errors.intersection(examination.computation.below(name))
        for name, it in recorded.items()
    )


def _examined(before: Examination, misprints: Iterable[Candidate]) -> Examination:
    """The case with these read as the author had them. It may need other digits than before."""
    readings = dict(before.computation.readings)
    for quantity, _, reading, *_ in misprints:
        if reading and quantity.printed:
            readings[quantity] = quantity.printed.in_full().reread(reading.full)
    return Examination(before.case, readings)


def _search(examination: Examination, set_apart: set[Quantity]) -> dict[Quantity, list[Candidate]]:
    """The candidates for each disagreement that is still open."""
    errors = [it for it in examination.errors if it not in set_apart]
    # Two numbers that each fit the other's place need no further explanation.
    open_errors = [
        it for it in errors if not examination.is_settled(it) and not examination.is_swapped(it)
    ]
    locator, disagreeing, found = examination.locator, set(open_errors), {}
    trials = _WHOLE_TRIALS if len(examination.case.order) <= _SMALL_CASE else 0
    has_decided = False
    for error in open_errors[:_MOST_SEARCHES]:
        # A misprint that is not yet read rightly may be what sets a result against its neighbours.
        is_premature = not examination.findings.is_discrepancy(error) and has_decided
        if error not in disagreeing or is_premature:
            continue
        candidates = locator.candidates(error, disagreeing)
        if trials and len(disagreeing) > len(candidates[0].mends) and not _is_decided(candidates):
            trials -= 1
            candidates = _tried_on_whole_case(candidates, examination, disagreeing)
        candidates = _with_ties(candidates)
        best = candidates[0]
        if best.reading is None and best.share >= DECISIVE:
            candidates = [_as_the_author_had_it(best, examination, disagreeing)]
        elif _is_decided(candidates) and best.quantity in disagreeing - {error}:
            # The input that would mend it is in dispute itself, perhaps through an earlier number.
            earlier = locator.candidates(best.quantity, disagreeing)
            if _is_decided(earlier) and len(earlier[0].mends) > len(best.mends):
                candidates = earlier
        elif _is_decided(candidates) and _is_sole_witness(error, best, examination):
            own = Candidate(error, _LEFT_TO_THE_RESULT, None, (error,))
            candidates = [best._replace(share=1 - own.share), own]
        found[error] = candidates
        if _is_decided(candidates):
            disagreeing -= set(candidates[0].mends)
            has_decided = True
    return found


def _with_ties(candidates: list[Candidate]) -> list[Candidate]:
    """Two misprints of one size, in two rows and two columns, fit either diagonal.

    What one candidate leaves unmended needs a second misprint, so it is no evidence against it.
    """
    best = set(candidates[0].mends)
    tied = [
        it
        for it in candidates[1:]
        if len(it.mends) >= len(best) > 1 and not best.issuperset(it.mends) and it.share > _HOPELESS
    ]
    top = candidates[0].share
    return with_shares({it: top if it in tied else it.share for it in candidates})


def _is_decided(candidates: list[Candidate]) -> bool:
    """Whether a misprint is located, and its reading known."""
    return candidates[0].reading is not None and candidates[0].share >= DECISIVE


def _is_sole_witness(error: Quantity, best: Candidate, examination: Examination) -> bool:
    """Whether only its neighbours speak against a result, which may as well be misprinted itself.

    Another reading of an input may then win just by fitting the paper's own small errors better.
    """
    is_alone = best.mends == (error,) and not examination.findings.is_discrepancy(error)
    return is_alone and examination.locator.likeliest_reading(error) is not None


def _as_the_author_had_it(
    own: Candidate, examination: Examination, disagreeing: set[Quantity]
) -> Candidate:
    """A misprint with its reading, if other results hang on just which value the author had."""
    error, judgement = own.quantity, examination.values[own.quantity.id]
    step, found = examination.sensitivity.steps.get(error), judgement.discrepancy
    if step is None or found is None or found.kind is not Kind.MISPRINT:
        return own
    is_open = step.high - step.low > _OPEN * examination.computation.window(error).place
    if is_open and (singled_out := examination.locator.authors_value(error, disagreeing)):
        return singled_out
    # A step's precision is worked out from its inputs as printed, so even a bypassed one matters.
    is_contested = not disagreeing.isdisjoint(examination.locator.users(error)) or any(
        not examination.findings.is_discrepancy(it) for it in disagreeing
    )
    if is_contested and found.cause and judgement.read and error.printed:
        return own._replace(reading=error.printed.in_full().reread(judgement.read))
    return own


def _tried_on_whole_case(
    candidates: list[Candidate], examination: Examination, disagreeing: set[Quantity]
) -> list[Candidate]:
    """A given also reaches results far below it, such as a closing check. Those count too."""
    givens = [it for it in candidates if it.reading and it.quantity.role is not Role.RESULT]
    weights = {it: it.share for it in candidates}
    for candidate in givens[:_GIVENS_TRIED]:
        far_below = disagreeing.intersection(examination.computation.below(candidate.quantity))
        far_below.difference_update(examination.locator.users(candidate.quantity))
        if far_below and candidate.share > _HOPELESS:
            left = _unsettled(_examined(examination, [candidate]), disagreeing)
            if further := disagreeing - left - set(candidate.mends):
                mends = (*candidate.mends, *sorted(further, key=lambda it: it.index))
                weight = weights.pop(candidate) * _EACH_MENDED ** min(len(further), 10)
                weights[candidate._replace(mends=mends)] = weight
    return with_shares(weights)


def _unsettled(examination: Examination, results: set[Quantity]) -> set[Quantity]:
    """Those that are still errors with no erratum, or whose erratum does not hold."""
    errors = {it for it in examination.errors if not examination.is_settled(it)}
    return {
        it for it in results if it in errors or examination.values[it.id].status is Status.STALE
    }


def _decided(
    candidates: dict[Quantity, list[Candidate]], known: dict[Quantity, Candidate]
) -> dict[Quantity, Candidate]:
    decided = (found[0] for found in reversed(candidates.values()) if _is_decided(found))
    return {it.quantity: it for it in decided if it.quantity not in known}


def _independent(
    found: dict[Quantity, Candidate], examination: Examination
) -> dict[Quantity, Candidate]:
    """What rests on the two steps after a better attested misprint must wait for that one."""
    kept, spoilt = {}, set[Quantity]()
    for candidate in sorted(found.values(), key=lambda it: -len(it.mends)):
        if spoilt.isdisjoint(candidate.mends):
            kept[candidate.quantity] = candidate
            results = examination.locator.users(candidate.quantity)
            spoilt.update(results, *map(examination.locator.users, results))
    return kept


def _misprints_by_erratum(
    printed: Examination, located: Container[Quantity]
) -> Iterator[Candidate]:
    """Errata on results that pass their own step, where the other results bear them out."""
    disagreeing = {it for it in printed.errors if not printed.is_settled(it)}
    for quantity in printed.sensitivity.steps:
        erratum = quantity.about.erratum
        is_open = quantity not in located
        if (
            erratum
            and erratum.reading
            and is_open
            and not printed.findings.is_discrepancy(quantity)
        ):
            value = printed.computation.value_of(erratum.reading)
            gain, mends = printed.locator.gain(quantity, value, disagreeing)
            # One that its neighbours contradict needs only that no later result is against it.
            is_borne_out = (gain >= _BORNE_OUT and mends) or (
                quantity in disagreeing and not printed.locator.breaks_any(quantity, value)
            )
            if is_borne_out and printed.locator.could_be(quantity, value):
                yield Candidate(quantity, 1.0, erratum.reading, mends or (quantity,))
