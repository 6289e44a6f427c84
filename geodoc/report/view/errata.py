"""The list of errata: each entry of the diagnosis once, the gravest first."""

import math
from itertools import count
from typing import NamedTuple

from markupsafe import Markup, escape

from geodoc.audit.results import (
    ClaimResult,
    Diagnosis,
    Discrepancy,
    EquationResult,
    Ground,
    Judgement,
    OpinionResult,
    Result,
    Status,
    item_of,
)
from geodoc.audit.steps import is_repeat
from geodoc.case.model import Item, Quantity, Role
from geodoc.explain.findings import Category, Finding, findings_of
from geodoc.explain.reasons import about_of
from geodoc.explain.standings import Standing, sharers_of
from geodoc.report.typesetting.formulas import unit_beside
from geodoc.report.view.checks import Fact, forms_of
from geodoc.report.view.context import Badge, Context
from geodoc.report.view.crops import Crop, Crops
from geodoc.report.view.prose import capitalised, prose
from geodoc.report.view.stemma import Spread, spread_of
from geodoc.report.view.steps import doubt_on
from geodoc.wording import Words

# Two equations of more runs of letters than this do not go into a line of text.
_SHORT_EQUATIONS = 24
# A tree is not drawn if an earlier one has more than this share of its values.
_ALIKE = 0.6
_NUMBER = Markup('<span class="number">%s</span>')
_LISTS = {
    Category.ERROR: "errata",
    Category.EQUATION: "errata",
    Category.UNDECIDED: "errata",
    Category.MINOR: "minor errata",
}


class ErratumView(NamedTuple):
    """`change` is 'for … read …' of a number, and `pair` that of an equation.

    `brief` says it for the first page. `target` is the anchor of the value or equation.
    `effects` are the conclusions, equations and second opinions that fail through it.
    """

    result: Result
    category: Category
    number: int
    badge: Badge
    target: str
    position: Markup
    place: Markup
    flags: Markup
    subject: Markup
    change: Markup
    pair: list[Fact]
    brief: Markup
    consequence: Markup
    reason: Markup
    note: Markup
    crop: Crop | None
    spread: Spread | None
    working: Markup
    effects: list[Markup]


class ErrataList(NamedTuple):
    """`kind` is 'errata', 'minor errata' or 'other findings'."""

    kind: str
    entries: list[ErratumView]
    total: int
    notice: Markup


def about_origins(context: Context, errata: list[ErrataList]) -> Markup:
    """What the flag means that leaves open whose error it is, if an entry has it."""
    flag = context.words("origin open")
    is_used = any(flag in entry.flags for it in errata for entry in it.entries)
    return context.words("about origin open", error=context.reasons.misprint) * is_used


def errata_lists(context: Context) -> list[ErrataList]:
    """The lists that have entries. It gives `context` their numbers."""
    groups: dict[str, list[Finding]] = {"errata": [], "minor errata": [], "other findings": []}
    for finding in findings_of(context.audit):
        kind = "errata" if _flaw_of_method(context, finding) else _LISTS.get(finding.category)
        groups[kind or "other findings"].append(finding)
    numbers = count(1)
    listed: dict[str, list[tuple[int, Finding]]] = {}
    for kind, findings in groups.items():
        if kind == "other findings":
            findings.sort(key=lambda it: it.category is not Category.CASE)
        else:
            findings.sort(key=lambda it: _gravity(context, it), reverse=True)
        listed[kind] = [(next(numbers), it) for it in findings[: context.limits.entries]]
        for number, finding in listed[kind]:
            context.errata.setdefault(item_of(finding.result), number)
    crops = Crops(context)
    trees: dict[int, set[str]] = {}
    return [
        ErrataList(
            kind,
            [_entry(context, it, number, crops, trees) for number, it in listed[kind]],
            len(findings),
            context.words("more entries", count=more)
            if (more := context.shortened(len(findings)))
            else Markup(),
        )
        for kind, findings in groups.items()
        if findings
    ]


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


def _flaw_of_method(context: Context, finding: Finding) -> OpinionResult | None:
    """Of its second opinions, the one that is farthest from what the author's method gives."""
    if isinstance(finding.result, Judgement):
        return None
    results = (finding.result, *_failed_checks(context, finding))
    flaws = [it for it in results if isinstance(it, OpinionResult) and it.flaw_of_method]
    return max(flaws, key=lambda it: it.flaw_of_method, default=None)


def _gravity(context: Context, finding: Finding) -> tuple[float, ...]:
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


def _entry(
    context: Context, finding: Finding, number: int, crops: Crops, trees: dict[int, set[str]]
) -> ErratumView:
    """`trees` has the values in each tree drawn so far, by the number of its finding."""
    result, entry = finding.result, finding.entry
    about, words, item = about_of(result), context.words, item_of(result)
    subject, change, consequence = prose(about.label), Markup(), Markup()
    crop = spread = None
    pair, brief, working = [], Markup(), Markup()
    reason = _reason(context, finding)
    if isinstance(result, Judgement):
        subject = context.subject(result.quantity)
        crop = crops.of(result.quantity)
        working = _working(context, finding, result) if context.is_compact else Markup()
        if finding.category is Category.CASE:
            brief = Markup(reason.removesuffix("."))
        elif entry and finding.category is Category.UNDECIDED:
            change = brief = _alternatives(context, entry)
        elif finding.category is Category.DOUBTFUL:
            if finding.status is Status.KNOWN and about.erratum and about.erratum.read:
                change = brief = _for_read(
                    context, result.quantity, result.quantity.text, about.erratum.read
                )
        else:
            change = brief = _change(context, result)
            consequence = _consequence(context, finding)
            if entry and entry.explains and consequence:
                brief = Markup("%s; %s") % (change, consequence)
            spread, same = _spread(context, finding, result, number, trees)
            consequence = Markup("; ").join(filter(None, [consequence, same]))
        if not change and finding.category is not Category.CASE:
            subject += Markup(": %s") % (_NUMBER % result.quantity.text)
    elif isinstance(result, EquationResult):
        subject = subject or words("equation")
        if result.corrected:
            wrong, right = forms_of(context, result)
            pair = [Fact(words("for"), wrong), Fact(words("read"), right)]
            is_short = sum(it.count("<text") for it in (wrong, right)) <= _SHORT_EQUATIONS
            brief = words("for read", wrong=wrong, right=right) if is_short else words("is wrong")
    elif isinstance(result, OpinionResult):
        subject = subject or context.subject(result.opinion.subject)
        brief = _other_value(context, result)
    else:
        subject = Markup("%s: <i>%s</i>") % (words("conclusion"), prose(result.claim.text))
        brief = Markup('<span class="verdict discrepancy">%s</span>') % words(result.outcome)
    if change and context.is_compact:
        reason = _without_reading(context, finding, reason)
    flaw = _flaw_of_method(context, finding)
    if flaw and flaw is not result:
        brief = Markup("%s. %s") % (brief, _effect(context, flaw))
    notes = [prose(about.erratum.note if about.erratum else "")]
    notes += [doubt_on(context, result)] * context.is_compact
    note = context.once(Markup(" ").join(filter(None, notes)), item)
    reason = context.once(reason, item) if reason.endswith(".") else reason
    return ErratumView(
        result,
        finding.category,
        number,
        context.badge(result),
        context.anchor(item) if context.has_sections else "",
        _position(context, item),
        context.place(about),
        Markup(" ").join(filter(None, [context.flags(about), _origin(context, finding)])),
        subject,
        change,
        pair,
        brief,
        consequence,
        reason,
        Markup() if note == reason else note,
        crop,
        spread,
        working,
        _effects(context, finding, flaw),
    )


def _position(context: Context, item: Item) -> Markup:
    """The subject names a cell's row. Without the sections, only a table is a place to look."""
    if isinstance(item, Quantity) and item.column:
        return context.position(item.column.table)
    return context.position(item) if context.has_sections else Markup()


def _reason(context: Context, finding: Finding) -> Markup:
    """`effects` tell what a failed check accounts for, so its reason does not."""
    if isinstance(finding.result, Judgement):
        return context.linked(context.reasons.of_finding(finding))
    return context.reason(finding.result)


def _without_reading(context: Context, finding: Finding, reason: Markup) -> Markup:
    """After "for … read …", "Should be …" says nothing new. A user's own words are kept."""
    words, read = Words(context.words.language), finding.entry and finding.entry.read
    for key in ("diagnosis.unless", "diagnosis.many") * (finding.category is Category.UNDECIDED):
        _, end, rest = reason.partition(prose(words.form(key).rpartition("}")[2]))
        if end:
            return rest.strip()
    for key in ("reason.discrepancy", "diagnosis.perhaps"):
        rest = reason.removeprefix(prose(words(key, read=read)))
        if rest[:1] in ":;.":
            is_cause = rest[:1] == ":" and ";" not in rest and ". " not in rest
            return rest[2:].removesuffix(".") if is_cause else capitalised(rest[2:])
    return reason


def _origin(context: Context, finding: Finding) -> Markup:
    """A flag in place of the clause that leaves open whose error it is."""
    clause = context.words.plain("reason.undecided", error=context.reasons.misprint)
    is_open = context.is_compact and clause in context.reasons.of_finding(finding)
    return Markup('<span class="flag">%s</span>') % context.words("origin open") * is_open


def _working(context: Context, finding: Finding, judgement: Judgement) -> Markup:
    """That of its own step; for a misprinted input, that of the first result which shows it."""
    names = finding.entry.shown_by or finding.entry.explains if finding.entry else ()
    if judgement.quantity.role is Role.GIVEN:
        quantity = context.audit.case.quantities.get(next(iter(names), ""))
    else:
        quantity = judgement.quantity
    if quantity is None or (finding.entry and finding.entry.ground is Ground.NEIGHBOURS):
        return Markup()
    return Markup() if is_repeat(quantity) else context.working(quantity)


def _consequence(context: Context, finding: Finding) -> Markup:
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


def _spread(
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


def _other_value(context: Context, result: OpinionResult) -> Markup:
    printed = result.opinion.subject.printed
    if printed is None or result.value is None:
        return Markup()
    value = _with_unit(printed.write(result.value), result.opinion.subject)
    return context.words("method gives", printed=_NUMBER % printed.full, value=_NUMBER % value)


def _effect(context: Context, result: OpinionResult | ClaimResult) -> Markup:
    if isinstance(result, ClaimResult):
        said = Markup("%s: <i>%s</i>") % (context.words("conclusion"), prose(result.claim.text))
        said += " " + context.reason(result)
    else:
        subject = context.subject(result.opinion.subject)
        said = Markup("%s: %s.") % (subject, _other_value(context, result))
    erratum = about_of(result).erratum
    return Markup(" ").join(filter(None, [said, prose(erratum.note if erratum else "")]))


def _effects(context: Context, finding: Finding, flaw: OpinionResult | None) -> list[Markup]:
    """Each conclusion, the second opinion that differs most, and the places of the other checks."""
    checks = _failed_checks(context, finding)
    opinions = [it for it in checks if isinstance(it, OpinionResult)]
    told: list[OpinionResult | ClaimResult] = [
        *([it for it in opinions if it is flaw] or opinions[:1])
    ]
    told += [it for it in checks if isinstance(it, ClaimResult)]
    effects = [_effect(context, it) for it in told]
    if others := [item_of(it) for it in checks if it not in told]:
        ids = (
            f"[{context.ranges(others)}]"
            if context.has_sections
            else context.linked(context.reasons.listed([it.id for it in others]))
        )
        effects.append(context.words("diagnosis.same error", ids=ids).strip())
    return effects


def _alternatives(context: Context, entry: Diagnosis) -> Markup:
    """The corrections of which one applies; none if too many inputs would fit."""
    first, *others = (context.audit.values[name] for name in entry.at)
    if entry.ground is Ground.MANY_INPUTS:
        gives = _NUMBER % _with_unit(entry.read or "", first.quantity)
        return context.words("inputs give", printed=_NUMBER % first.quantity.text, value=gives)

    def possible(judgement: Judgement) -> str:
        printed, read = judgement.quantity.printed, context.standings.possible_reading(judgement)
        return printed.shorten(read) if printed and read else "?"

    change = _for_read(context, first.quantity, first.quantity.text, possible(first))
    text = context.words("either", change=change)
    for other in others:
        key = "or the given" if other.quantity.role is Role.GIVEN else "or the result"
        text += context.words(
            key, name=context.name(other.quantity), read=_NUMBER % possible(other)
        )
    return text


def _change(context: Context, judgement: Judgement) -> Markup:
    quantity, erratum = judgement.quantity, judgement.quantity.about.erratum
    if quantity.printed is None and erratum and erratum.read:
        wrong, right = escape(quantity.text), escape(erratum.read)
    elif context.standings.of(judgement) is Standing.ERROR and context.standings.reading(judgement):
        wrong, right = context.readings(judgement)
    else:
        return Markup()
    return _for_read(context, quantity, wrong, right)


def _for_read(context: Context, quantity: Quantity, wrong: str, right: str) -> Markup:
    return context.words(
        "for read", wrong=_NUMBER % wrong, right=_NUMBER % _with_unit(right, quantity)
    )


def _with_unit(number: str, quantity: Quantity) -> Markup:
    unit = unit_beside(quantity)
    return escape(number) + (
        f"\u00a0{unit}" if unit[:1].isalnum() or unit[:1] in ("%", "£") else unit
    )
