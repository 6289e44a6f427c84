"""The list of errata: each entry of the diagnosis once, the gravest first."""

import re
from itertools import count, product
from typing import NamedTuple

from markupsafe import Markup, escape

from geodoc.audit.results import (
    Diagnosis,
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
from geodoc.explain.standings import Standing
from geodoc.report.typesetting.lines import width_of_svg
from geodoc.report.view.checks import Fact, forms_of
from geodoc.report.view.consequences import (
    NUMBER,
    consequence_of,
    effect_in_words,
    effects_of,
    flaw_of_method,
    gravity,
    number_with_unit,
    other_value,
    spread_once,
    verdict_of,
)
from geodoc.report.view.context import Badge, Context
from geodoc.report.view.crops import Crop, Crops
from geodoc.report.view.prose import capitalised, prose
from geodoc.report.view.stemma import Spread
from geodoc.report.view.steps import doubt_on
from geodoc.wording import Words

# In ems. Two wider equations do not go into a line of text.
_SHORT_EQUATIONS = 16
_FLAG = Markup('<span class="flag">%s</span>')
_MOST_UNREADABLE = 10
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
    results = (entry.result for it in errata for entry in it.entries if context.is_compact)
    said = " ".join(map(context.reasons.of, results))
    errors = (error for clause, error in context.open_origins.items() if clause in said)
    return next((context.words("about origin open", error=it) for it in errors), Markup())


def errata_lists(context: Context) -> list[ErrataList]:
    """The lists that have entries. It gives `context` their numbers."""
    groups: dict[str, list[Finding]] = {"errata": [], "minor errata": [], "other findings": []}
    for finding in findings_of(context.audit):
        kind = "errata" if flaw_of_method(context, finding) else _LISTS.get(finding.category)
        groups[kind or "other findings"].append(finding)
    numbers = count(1)
    listed: dict[str, list[tuple[int, Finding]]] = {}
    for kind, findings in groups.items():
        if kind == "other findings":
            findings.sort(key=lambda it: it.category is not Category.CASE)
        else:
            findings.sort(key=lambda it: gravity(context, it), reverse=True)
        shown = findings if context.has_sections else _with_few_unreadable(findings)
        listed[kind] = [(next(numbers), it) for it in shown[: context.limits.entries]]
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
            if (more := len(findings) - len(listed[kind]))
            else Markup(),
        )
        for kind, findings in groups.items()
        if findings
    ]


def _with_few_unreadable(findings: list[Finding]) -> list[Finding]:
    """A poor scan has dozens of unreadable cells, which would bury the errors."""
    unreadable = count()
    return [
        it
        for it in findings
        if getattr(item_of(it.result), "printed", True) or next(unreadable) < _MOST_UNREADABLE
    ]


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
        if (column := result.quantity.column) and not re.search(r"[^\W\d]{4}", subject.striptags()):
            # Its headings have no word that would say what it is.
            subject = Markup(", ").join(filter(None, [prose(column.table.about.label), subject]))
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
            consequence = consequence_of(context, finding)
            if entry and entry.explains and consequence:
                brief = Markup("%s; %s") % (change, consequence)
            spread, same = spread_once(context, finding, result, number, trees)
            consequence = Markup("; ").join(filter(None, [consequence, same]))
        if not change and finding.category is not Category.CASE:
            subject += Markup(": %s") % (NUMBER % result.quantity.text)
    elif isinstance(result, EquationResult):
        subject = subject or words("equation")
        if result.corrected:
            wrong, right = forms_of(context, result)
            pair = [Fact(words("for"), wrong), Fact(words("read"), right)]
            brief = _brief_correction(context, result)
    elif isinstance(result, OpinionResult):
        subject = subject or context.subject(result.opinion.subject)
        brief = other_value(context, result)
    else:
        subject = Markup("%s: <i>%s</i>") % (words("conclusion"), prose(result.claim.text))
        brief = verdict_of(context, result)
    if change and context.is_compact:
        reason = _without_known_inference(context, _without_reading(context, finding, reason), item)
    flaw = flaw_of_method(context, finding)
    if flaw and not isinstance(result, OpinionResult):
        brief = Markup("%s. %s") % (brief, effect_in_words(context, flaw))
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
        _flags(context, finding),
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
        effects_of(context, finding, flaw),
    )


def _brief_correction(context: Context, result: EquationResult) -> Markup:
    for is_whole in (True, False):
        wrong, right = forms_of(context, result, is_whole=is_whole)
        if width_of_svg(wrong + right) <= _SHORT_EQUATIONS:
            return context.words("for read", wrong=wrong, right=right)
    return context.words("is wrong")


def _without_known_inference(context: Context, reason: Markup, item: Item) -> Markup:
    """Only the first finding says what it means that later steps used the right or wrong value."""
    keys = ("reason.slip", "reason.misprint", "diagnosis.later numbers")
    for key, error in product(keys, context.open_origins.values()):
        inference = prose(
            ", " + context.words.plain(key, ids="", error=error).rpartition(", ")[2] + "."
        )
        if inference in reason and context.first_with.setdefault(inference, item) is not item:
            return reason.replace(inference, ".")
    return reason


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


def _flags(context: Context, finding: Finding) -> Markup:
    """In a compact edition, flags stand for the caveats that would recur down the page."""
    flags, words = [context.flags(about_of(finding.result))], context.words
    reason = context.reasons.of_finding(finding) if context.is_compact else ""
    if words.plain.form("reason.proposed").partition("{")[0] in reason:
        flags.append(_FLAG % words("formula proposed"))
    if any(clause in reason for clause in context.open_origins):
        flags.append(_FLAG % words("origin open"))
    return Markup(", ").join(filter(None, flags))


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


def _alternatives(context: Context, entry: Diagnosis) -> Markup:
    """The corrections of which one applies; none if too many inputs would fit."""
    first, *others = (context.audit.values[name] for name in entry.at)
    if entry.ground is Ground.MANY_INPUTS:
        gives = NUMBER % number_with_unit(entry.read or "", first.quantity)
        return context.words("inputs give", printed=NUMBER % first.quantity.text, value=gives)

    def possible(judgement: Judgement) -> str:
        printed, read = judgement.quantity.printed, context.standings.possible_reading(judgement)
        return printed.shorten(read) if printed and read else "?"

    change = _for_read(context, first.quantity, first.quantity.text, possible(first))
    text = context.words("either", change=change)
    for other in others:
        key = "or the given" if other.quantity.role is Role.GIVEN else "or the result"
        text += context.words(key, name=context.name(other.quantity), read=NUMBER % possible(other))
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
        "for read", wrong=NUMBER % wrong, right=NUMBER % number_with_unit(right, quantity)
    )
