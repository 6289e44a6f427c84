"""What follows from a finding, and so how grave it is."""

import math

from markupsafe import Markup, escape

from geodoc.audit.results import (
    ClaimResult,
    Discrepancy,
    Judgement,
    OpinionResult,
    Outcome,
    Result,
    item_of,
)
from geodoc.case.model import Quantity
from geodoc.explain.findings import Finding
from geodoc.explain.reasons import about_of
from geodoc.explain.standings import Standing, sharers_of
from geodoc.report.typesetting.formulas import unit_beside
from geodoc.report.view.context import Context
from geodoc.report.view.prose import prose
from geodoc.report.view.stemma import Spread, spread_of

# A tree is not drawn if an earlier one has more than this share of its values.
_ALIKE = 0.6
NUMBER = Markup('<span class="number">%s</span>')


def _discrepancy(finding: Finding) -> Discrepancy | None:
    return finding.result.discrepancy if isinstance(finding.result, Judgement) else None


def _with_standing(context: Context, finding: Finding, standing: Standing) -> list[str]:
    """The values that it explains, and that have this standing."""
    values, names = context.audit.values, finding.entry.explains if finding.entry else ()
    return [it for it in names if it in values and context.standings.of(values[it]) is standing]


def _failed_checks(context: Context, finding: Finding) -> list[Result]:
    """The equations, second opinions and claims that it accounts for."""
    audit, found = context.audit, _discrepancy(finding)
    names = (
        *(finding.entry.explains if finding.entry else ()),
        *(found.overturns if found else ()),
    )
    return [audit.result(it) for it in dict.fromkeys(names) if it not in audit.values]


def flaw_of_method(context: Context, finding: Finding) -> OpinionResult | None:
    """Of its second opinions, the one that is farthest from what the author's method gives."""
    if isinstance(finding.result, Judgement):
        return None
    results = (finding.result, *_failed_checks(context, finding))
    flaws = [it for it in results if isinstance(it, OpinionResult) and it.flaw_of_method]
    return max(flaws, key=lambda it: it.flaw_of_method, default=None)


def gravity(context: Context, finding: Finding) -> tuple[float, ...]:
    """Checks that fail through it, values spoiled, a wrong equation, and last the relative error.

    The values spoiled are weighted by the size of the slip. An equation is the graver, the more
    conclusions fail in its section.
    """
    audit, result = context.audit, finding.result
    failed = len(_failed_checks(context, finding)) + isinstance(result, OpinionResult | ClaimResult)
    if not isinstance(result, Judgement):
        items = next(it.items for it in audit.case.sections if item_of(result) in it.items)
        failing = [it for it in audit.claims.values() if not it.outcome.is_sound]
        return failed, 0, 1, sum(it.claim in items for it in failing)
    found, printed = _discrepancy(finding), result.quantity.printed
    spoiled = len(_with_standing(context, finding, Standing.INHERITED))
    if found is None or printed is None:
        return failed, spoiled, 0, len(finding.entry.explains) if finding.entry else 0
    larger = max(abs(printed.number), abs(found.step_result)) or 1
    error = abs(printed.number - found.step_result) / larger
    return failed, spoiled * math.log1p(found.size), 0, error


def consequence_of(context: Context, finding: Finding) -> Markup:
    """What else an error has made wrong, or has only made to look wrong."""
    found = _discrepancy(finding)
    counted = (
        ("shared by", sharers_of(finding.entry) if finding.entry else ()),
        ("spoils", _with_standing(context, finding, Standing.INHERITED)),
        ("clears", _with_standing(context, finding, Standing.EXPLAINED)),
    )
    parts = [context.words(key, count=len(names)) for key, names in counted if names]
    if found and not parts and not context.is_compact:
        parts.append(context.words("spoils none"))
    if found and found.overturns:
        parts.append(context.words("touches", count=len(found.overturns)))
    return Markup("; ").join(parts)


def spread_once(
    context: Context, finding: Finding, root: Judgement, number: int, trees: dict[int, set[str]]
) -> tuple[Spread | None, Markup]:
    """The tree of what it spoiled, or else a reference to a tree that is nearly the same."""
    audit, found = context.audit, _discrepancy(finding)
    spoils = _with_standing(context, finding, Standing.INHERITED)
    own = [name for name in spoils if root.id in audit.values[name].roots]
    for earlier, names in trees.items():
        if len(names.intersection(own)) > _ALIKE * len(own):
            return None, context.words("same spread", number=earlier)
    if not own:
        return None, Markup()
    trees[number] = set(own)
    overturned = found.overturns if found and not context.is_compact else ()
    return spread_of(context, root, own, [audit.claims[it] for it in overturned]), Markup()


def other_value(context: Context, result: OpinionResult) -> Markup:
    printed = result.opinion.subject.printed
    if printed is None or result.value is None:
        return Markup()
    value = number_with_unit(printed.write(result.value), result.opinion.subject)
    return context.words("method gives", printed=NUMBER % printed.full, value=NUMBER % value)


def verdict_of(context: Context, result: ClaimResult) -> Markup:
    return Markup('<span class="verdict discrepancy">%s</span>') % context.words(result.outcome)


def effect_in_words(context: Context, result: OpinionResult | ClaimResult) -> Markup:
    if isinstance(result, ClaimResult):
        said = Markup("%s: <i>%s</i>") % (context.words("conclusion"), prose(result.claim.text))
        said += " " + (
            context.reason(result)
            if result.outcome is Outcome.WEAKENED
            else verdict_of(context, result)
        )
    else:
        subject = context.subject(result.opinion.subject)
        said = Markup("%s: %s.") % (subject, other_value(context, result))
    erratum = about_of(result).erratum
    return Markup(" ").join(filter(None, [said, prose(erratum.note if erratum else "")]))


def effects_of(context: Context, finding: Finding, flaw: OpinionResult | None) -> list[Markup]:
    """Each conclusion, the second opinion that differs most, and the places of the other checks."""
    checks = _failed_checks(context, finding)
    opinions = [it for it in checks if isinstance(it, OpinionResult)]
    told: list[OpinionResult | ClaimResult] = [
        *([it for it in opinions if it is flaw] or opinions[:1])
    ]
    told += [it for it in checks if isinstance(it, ClaimResult)]
    effects = [effect_in_words(context, it) for it in told]
    if others := [item_of(it) for it in checks if it not in told]:
        ids = (
            f"[{context.ranges(others)}]"
            if context.has_sections
            else context.linked(context.reasons.listed([it.id for it in others]))
        )
        effects.append(context.words("diagnosis.same error", ids=ids).strip())
    return effects


def number_with_unit(number: str, quantity: Quantity) -> Markup:
    unit = unit_beside(quantity)
    return escape(number) + (
        f"\u00a0{unit}" if unit[:1].isalnum() or unit[:1] in ("%", "£") else unit
    )
