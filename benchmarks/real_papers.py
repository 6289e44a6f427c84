"""Errors planted in real papers: is the right number named, and is no other accused?

Run from the project's root: python -m benchmarks.real_papers [--seed N] [--every N] [CASE...]

One digit, never the last, is changed in each number in turn. That is a misprint; for a slip, all
that follows from the number is changed with it.
"""

import argparse
import random
from collections import Counter
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from benchmarks.rival import TOLERANCES, flagged_by_tolerance
from geodoc.audit import audit_case
from geodoc.audit.results import ErrorKind, Ground, Status, Verdict
from geodoc.audit.working_digits import compute
from geodoc.case import find_cases, load_case
from geodoc.case.model import Role
from geodoc.formula import strict_arithmetic
from geodoc.notation import NotationError
from geodoc.workers import in_parallel

OUTCOMES = ("alone", "among few", "among many", "accused", "missed within", "missed beyond")
EXPERIMENTS = ("misprint", "carried slip", "two misprints")
OF_CHECKS = (ErrorKind.EQUATION, ErrorKind.METHOD, ErrorKind.CLAIM)


class Trial(NamedTuple):
    experiment: str
    path: str
    names: tuple
    seed: int


class Score(NamedTuple):
    outcome: str
    exact_tolerances: list
    description: str


@cache
def as_printed(path):
    case = load_case(path)
    return case, audit_case(case)


def plantable(path):
    """The numbers that something checks, that are not wrong already and have a digit to change."""
    _, audit = as_printed(path)
    named = {name for entry in audit.diagnosis for name in entry.at}
    return [
        it
        for it in audit.values.values()
        if it.allowance is not None and it.id not in named and not it.quantity.about.erratum
        if it.verdict is not Verdict.UNVERIFIABLE and misprinted(it.quantity, random.Random(0))
    ]


def in_place_of(quantity, text):
    return quantity.printed.in_full().reread(text)


def misprinted(quantity, draw):
    printed = quantity.printed
    start = len(printed.full) - len(printed.text.lstrip("* ")) * (printed.text != printed.full)
    places = [at for at, letter in enumerate(printed.full) if letter in "0123456789"]
    places = [at for at in places[:-1] if at >= start or printed.text == printed.full]
    for _ in range(50 if places else 0):
        at = draw.choice(places)
        text = printed.full[:at] + draw.choice("0123456789") + printed.full[at + 1 :]
        with suppress(NotationError):
            other = in_place_of(quantity, text)
            if other.number != printed.number and other.last_place == printed.last_place:
                return other
    return None


def carried_on(case, audit, quantity, wrong):
    """The prints that the author would have got, had he gone on rightly from the wrong number."""
    misprints = {
        case.quantities[it.at[0]]: it.read
        for it in audit.diagnosis
        if it.kind is ErrorKind.MISPRINT and it.accuses
    }
    readings = {it: in_place_of(it, read) for it, read in misprints.items()}
    with strict_arithmetic():
        computation = compute(case, readings)
        prints, values = {quantity: wrong}, {quantity: computation.value_of(wrong)}
        for later in case.order[quantity.index + 1 :]:
            if later.formula is None or values.keys().isdisjoint(later.inputs):
                continue
            old = [computation.as_printed[it.index] for it in later.inputs]
            before = computation.evaluate(later, old)
            after = computation.evaluate(later, list(map(values.get, later.inputs, old)))
            if later.role is Role.HELPER:
                values[later] = after
            elif later.printed and isinstance(before, float) and isinstance(after, float):
                text = computation.write(later, after)
                if text != computation.write(later, before):
                    with suppress(NotationError):
                        prints[later] = in_place_of(later, text)
                        values[later] = computation.value_of(prints[later])
    return prints


@contextmanager
def reprinted(prints):
    """The case is frozen, and loading it anew for each trial would take longer than the audit."""
    before = {it: (it.text, it.printed, it.about) for it in prints}

    def put(fields):
        for quantity, values in fields.items():
            for name, value in zip(("text", "printed", "about"), values, strict=True):
                object.__setattr__(quantity, name, value)

    put({it: (new.full, new, replace(it.about, erratum=None)) for it, new in prints.items()})
    try:
        yield
    finally:
        put(before)


def run(trial):
    case, before = as_printed(trial.path)
    draw = random.Random(f"{trial.seed} {case.id} {trial.names}")
    prints = {case.quantities[it]: misprinted(case.quantities[it], draw) for it in trial.names}
    sizes = {it.id: abs(wrong.number - it.printed.number) for it, wrong in prints.items()}
    if trial.experiment == "carried slip":
        prints = carried_on(case, before, *next(iter(prints.items())))
    known = {it: flagged_by_tolerance(before, it) for it in TOLERANCES}
    with reprinted(prints):
        audit = audit_case(case)
        rivals = {it: flagged_by_tolerance(audit, it) - known[it] for it in TOLERANCES}
    old = {name for entry in before.diagnosis for name in entry.at[:1]}
    new = [
        it
        for it in audit.diagnosis
        if it.kind not in OF_CHECKS and it.status is not Status.KNOWN
        if it.at[0] not in old or set(it.at) & sizes.keys()
    ]
    planted = ", ".join(f"{it} as {prints[case.quantities[it]].full}" for it in trial.names)
    named = "; ".join(f"{' or '.join(it.at)} ({it.kind}, {it.ground})" for it in new)
    return Score(
        outcome_of(new, sizes, before),
        [tolerance for tolerance, found in rivals.items() if found == sizes.keys()],
        f"{case.id}, {planted}: {named or 'nothing'}",
    )


def outcome_of(entries, sizes, before):
    """The worst that holds for any of the planted errors."""
    many = [it for it in entries if it.ground is Ground.MANY_INPUTS]
    if any(it not in many and sizes.keys().isdisjoint(it.at) for it in entries):
        return "accused"
    outcomes = []
    for name, size in sizes.items():
        found = next((it for it in entries if name in it.at), None)
        if found and found not in many:
            outcomes.append("alone" if len(found.at) == 1 else "among few")
        elif many:
            outcomes.append("among many")
        else:
            outcomes.append(
                "missed within" if size <= before.values[name].allowance else "missed beyond"
            )
    return max(outcomes, key=OUTCOMES.index)


def trials(paths, seed, every):
    for path in paths:
        numbers = plantable(path)
        draw = random.Random(seed)
        used = {source for it in as_printed(path)[0].order for source in it.inputs}
        for at, number in enumerate(numbers):
            if (at + seed) % every == 0:
                yield Trial("misprint", path, (number.id,), seed)
            if (at + seed) % (3 * every) == 0:
                if number.quantity.role is Role.RESULT and number.quantity in used:
                    yield Trial("carried slip", path, (number.id,), seed)
                if others := [it.id for it in numbers if it is not number]:
                    yield Trial("two misprints", path, (number.id, draw.choice(others)), seed)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="*")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--every", type=int, default=1, help="take every n-th number only")
    parser.add_argument("--only", choices=EXPERIMENTS, action="append")
    parser.add_argument("--list", action="store_true", help="list all that are not named alone")
    options = parser.parse_args()
    paths = find_cases(options.cases)
    wanted = options.only or EXPERIMENTS
    planned = [it for it in trials(paths, options.seed, options.every) if it.experiment in wanted]
    rows = {}
    for trial, score in zip(planned, in_parallel(run, planned), strict=True):
        role = as_printed(trial.path)[0].quantities[trial.names[0]].role
        titles = [trial.experiment, *([f"  in a {role.value}"] * (trial.experiment == "misprint"))]
        for title in titles:
            counts = rows.setdefault(title, Counter())
            counts.update(["count", score.outcome, *score.exact_tolerances])
        if options.list and score.outcome != "alone":
            print(score.outcome, trial.experiment, score.description, sep=" | ", flush=True)
    print(f"{'':16}{'count':>6}" + "".join(f"{it:>15}" for it in OUTCOMES) + "   best plain check")
    for title, counts in rows.items():
        total = counts["count"]
        shares = "".join(f"{counts[it] / total:15.1%}" for it in OUTCOMES)
        best = max(TOLERANCES, key=counts.__getitem__)
        print(f"{title:16}{total:6}{shares}   {counts[best] / total:.1%} (±{best})")


if __name__ == "__main__":
    main()
