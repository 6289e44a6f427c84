"""Single values, step by step."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from markupsafe import Markup

from geodoc.audit.results import Judgement, Result, Status, Verdict, item_of
from geodoc.case.model import Quantity
from geodoc.explain.reasons import about_of, allowance_of
from geodoc.explain.standings import Standing
from geodoc.formula import Failure
from geodoc.report.fonts import width_of
from geodoc.report.typesetting.formulas import unit_beside
from geodoc.report.typesetting.legibility import form_of, is_long
from geodoc.report.typesetting.lines import PIECE_WIDTH, reads_alike, width_of_svg
from geodoc.report.view.context import Badge, Context, Heading
from geodoc.report.view.prose import prose


class StepView(NamedTuple):
    """`badge` is None for a helper. `remarks` are the reason and the editor's notes.

    In a compact edition `working` is the bare formula, and `see` refers to the findings.
    """

    heading: Heading
    symbol: Markup
    printed: Markup
    recomputed: Markup
    unit: str
    badge: Badge | None
    repetition: Markup
    working: Markup
    remarks: list[Markup]
    see: Markup = Markup()

    @property
    def is_wide(self) -> bool:
        """Whether `working` needs a line of its own."""
        return bool(self.heading.label) and width_of_svg(self.working) > PIECE_WIDTH


class StepsView(NamedTuple):
    """A run of values. The widths of its columns of numbers and units are in ems."""

    steps: list[StepView]
    has_print: bool
    has_results: bool
    number_width: float
    unit_width: float
    notice: Markup
    printed_width: float
    findings: Markup = Markup()
    has_opinions: bool = False
    template: str = "steps.html"


def omitted_steps(context: Context, run: Sequence[Quantity]) -> list[Quantity]:
    """What a very long run leaves out. Findings are kept first."""
    values = context.audit.values
    plain_last = sorted(
        run, key=lambda it: it.id not in values or not is_flagged(context, values[it.id])
    )
    return plain_last[context.limits.steps :]


def is_flagged(context: Context, result: Result) -> bool:
    """Whether the report gives its reason."""
    if isinstance(result, Judgement) and (result.roots or result.checked_digits):
        return True
    return result.status is not Status.CLEAR or bool(context.audit.diagnosis_of(result.id))


def steps_view(context: Context, run: Sequence[Quantity]) -> StepsView:
    shown = [quantity for quantity in run if quantity not in context.omitted]
    notice = context.words("steps abridged", shown=len(shown), total=len(run))
    steps = [_step(context, quantity) for quantity in shown]
    view = table_of_steps(steps, notice if len(shown) < len(run) else Markup())
    others = (it for it in shown if context.is_compact and it not in context.errata)
    return view._replace(findings=findings_by_mark(context, others))


def table_of_steps(steps: list[StepView], notice: Markup) -> StepsView:
    numbers = (it.striptags() for step in steps for it in (step.printed, step.recomputed))
    width = min(1.4 + 1.05 * max(map(width_of, numbers)), 13)
    return StepsView(
        steps,
        any(step.printed for step in steps),
        any(step.recomputed for step in steps),
        round(max(7.9, width), 1),
        round(min(max(2.4, 0.7 + max(width_of(step.unit) for step in steps)), 7), 1),
        notice,
        round(max(5.2, width), 1),
    )


def _step(context: Context, quantity: Quantity) -> StepView:
    judgement = context.audit.values.get(quantity.id)
    printed = recomputed = Markup()
    if judgement:
        printed, recomputed = context.readings(judgement)
        is_plain = judgement.verdict in (Verdict.AGREES, Verdict.GIVEN)
        is_plain = is_plain and not is_flagged(context, judgement)
        remarks = remarks_on(context, judgement, with_reason=not is_plain)
        if is_plain and not context.is_compact and _needs_more_digits(judgement):
            remarks.insert(0, context.words("more digits"))
    else:
        value = context.audit.as_printed[quantity.index]
        problem = isinstance(value, Failure) and context.words.plain(
            "reason.not computable", why=value.problem
        )
        remarks = [context.once(prose(it), quantity) for it in (problem, quantity.about.note) if it]
    heading = context.heading(quantity)
    if judgement and context.is_compact:
        printed = _with_thoroughness(printed, judgement)
    elif judgement and (flag := _thoroughness(context, judgement)):
        remark = Markup('<span class="flag quiet">%s</span>') % flag
        heading = heading._replace(remarks=Markup(" ").join([heading.remarks, remark]))
    repetition = context.repetition(quantity)
    work = _bare_formula if context.is_compact else Context.working
    return StepView(
        heading,
        context.symbol(quantity),
        printed,
        recomputed,
        unit_beside(quantity) if judgement else "",
        context.badge(judgement) if judgement else None,
        repetition,
        Markup() if repetition else work(context, quantity),
        remarks,
        see_findings(context, [judgement])
        if judgement and context.is_compact and quantity in context.errata
        else Markup(),
    )


def _bare_formula(context: Context, quantity: Quantity) -> Markup:
    """Symbol = formula. A long one is shown only the first time that its form occurs."""
    formula = quantity.formula
    if not (formula and formula.tree and context.can_show(formula.tree)):
        return Markup()
    symbol = context.symbols.of_quantity(quantity, is_inline=True)
    term = context.formula(formula.tree)
    if reads_alike(symbol.row, term.row):
        return Markup()
    form = form_of(formula.text)
    first = context.first_with.setdefault(form, quantity)
    if first is not quantity and is_long(form):
        like = context.words("same formula", name=context.link(first))
        return Markup('%s <span class="place">%s</span>') % (context.symbol(quantity), like)
    return context.chain([symbol, term], f"{quantity.id} = {formula.text}")


def _with_thoroughness(printed: Markup, judgement: Judgement) -> Markup:
    if judgement.is_weakly_checked:
        return Markup('<span class="weak">%s</span>') % printed
    return (
        Markup('<span class="unchecked">%s</span>') % printed if judgement.is_unchecked else printed
    )


def _thoroughness(context: Context, judgement: Judgement) -> Markup:
    if judgement.is_weakly_checked:
        return context.words("checked to", allowance=allowance_of(judgement))
    return context.words("unchecked") if judgement.is_unchecked else Markup()


def _needs_more_digits(judgement: Judgement) -> bool:
    """Whether a reader who redoes the step from the print will get something else."""
    printed, stepwise = judgement.quantity.printed, judgement.stepwise
    return bool(printed and stepwise is not None and printed.write(stepwise) != judgement.read)


def findings_behind(context: Context, result: Result) -> set[int]:
    """The numbers of the findings that name it, or account for it."""
    audit = context.audit
    if own := context.errata.get(item_of(result)):
        return {own}
    names = (result.id, *(result.roots if isinstance(result, Judgement) else ()))
    entries = filter(None, map(audit.diagnosis_of, names))
    return {context.errata.get(item_of(audit.result(it.at[0])), 0) for it in entries} - {0}


def see_findings(context: Context, results: Iterable[Result]) -> Markup:
    numbers = sorted({it for result in results for it in findings_behind(context, result)})
    links = Markup(", ").join(Markup('<a href="#erratum-%d">%d</a>') % (it, it) for it in numbers)
    return context.words("see findings", count=len(numbers), which=links) if numbers else Markup()


def findings_by_mark(context: Context, quantities: Iterable[Quantity]) -> Markup:
    """For each mark among them, the findings that account for it."""
    groups: dict[Badge, list[Judgement]] = {}
    for judgement in filter(None, (context.audit.values.get(it.id) for it in quantities)):
        if is_flagged(context, judgement):
            groups.setdefault(context.badge(judgement), []).append(judgement)
    line = Markup('<span class="mark %s">%s</span>\u00a0%s, %s')
    return Markup("\u2003").join(
        line % (badge.tone, badge.mark, badge.word, see)
        for badge, judgements in groups.items()
        if (see := see_findings(context, judgements))
    )


def _compact_remarks(context: Context, result: Result, reason: Markup) -> list[Markup]:
    """What the findings do not tell, and the mark does not say."""
    about, item, is_told = about_of(result), item_of(result), findings_behind(context, result)
    is_marked = (
        result.verdict is Verdict.ROUNDING and not result.checked_digits
        if isinstance(result, Judgement)
        else result.outcome.is_sound
    )
    texts = [
        Markup() if is_told or is_marked else reason,
        prose(about.erratum.note if about.erratum and not is_told else ""),
        Markup() if item in context.errata else doubt_on(context, result),
        prose(about.note),
    ]
    return [context.once(text, item) for text in texts if text]


def doubt_on(context: Context, result: Result) -> Markup:
    doubt, is_unread = about_of(result).doubt, getattr(item_of(result), "printed", True) is None
    return (
        context.words("doubt", why=prose(doubt.rstrip(".") + "."))
        if doubt and not is_unread
        else Markup()
    )


def remarks_on(context: Context, result: Result, *, with_reason: bool = True) -> list[Markup]:
    """The reason, then what the editor says. The note of a listed erratum stands in the list."""
    about, number = about_of(result), context.errata.get(item_of(result))
    reason = context.reason(result) if with_reason else Markup()
    if context.is_compact:
        return _compact_remarks(context, result, reason)
    entry, standing = context.audit.diagnosis_of(result.id), context.standings.of(result)
    see = number
    if entry and not number and standing is not Standing.INHERITED:
        see = context.errata.get(item_of(context.audit.result(entry.at[0])))
    if see:
        link = context.words("erratum number", number=see)
        reason += Markup(' <a href="#erratum-%d" class="see">%s</a>') % (see, link)
    decision = about.erratum.note if about.erratum and not number else ""
    return list(
        filter(None, [reason, doubt_on(context, result), prose(decision), prose(about.note)])
    )
