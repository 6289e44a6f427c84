"""Equations, second opinions and claims."""

import ast
from collections.abc import Sequence
from typing import NamedTuple

from markupsafe import Markup, escape

from geodoc.audit.results import (
    ClaimResult,
    EquationResult,
    OpinionResult,
    Outcome,
    Result,
    item_of,
)
from geodoc.case.model import Equation, Item, Opinion, Step
from geodoc.formula import parse_formula
from geodoc.report.typesetting.boxes import MathBox, letters
from geodoc.report.typesetting.expressions import Term
from geodoc.report.typesetting.formulas import calls_library, symbol_of, unit_beside, unit_sign
from geodoc.report.typesetting.legibility import form_of
from geodoc.report.typesetting.lines import PIECE_WIDTH, Row, contrasted, to_svg, width_of_svg
from geodoc.report.view.context import Badge, Context, Heading
from geodoc.report.view.digits import marked
from geodoc.report.view.prose import prose
from geodoc.report.view.steps import (
    StepsView,
    StepView,
    findings_behind,
    is_flagged,
    remarks_on,
    see_findings,
    table_of_steps,
)

_VALUES_LISTED = 6


class Fact(NamedTuple):
    name: Markup
    content: Markup


class CheckView(NamedTuple):
    """A sound equation is a `display`; a wrong one is a `pair`, printed beside corrected.

    `facts` are set one to a line. `details` are for the web page, where they can be folded away.
    """

    heading: Heading
    badge: Badge
    facts: list[Fact]
    remarks: list[Markup]
    display: Markup = Markup()
    pair: Sequence[Fact] = ()
    details: Sequence[Fact] = ()
    see: Markup = Markup()
    template: str = "check.html"

    @property
    def width(self) -> float:
        """That of `display`, in ems."""
        return width_of_svg(self.display)


class MethodsView(NamedTuple):
    """What a run of checks was tested against, each method once."""

    text: Markup
    template: str = "methods.html"


def variables_of(equation: Equation) -> dict[str, str]:
    """The names that are the equation's own, with their LaTeX."""
    variables = {it.quantity.id: it.quantity.about.symbol for it in equation.variables}
    return dict.fromkeys(equation.where, "") | variables


def _term(context: Context, equation: Equation, text: str) -> Term:
    """One of an equation's formulas, with its abbreviations as typed."""
    return context.formula(parse_formula(text), None, variables_of(equation))


def _typeset(context: Context, equation: Equation, text: str) -> Markup:
    return to_svg(_term(context, equation, text).row, text)


def forms_of(context: Context, result: EquationResult, *, is_whole: bool = True) -> list[Markup]:
    """The equation as printed, and corrected if it is wrong, with their differences marked.

    Unless it `is_whole`, the side that is only a symbol is left out.
    """
    equation = result.equation
    texts = list(filter(None, [equation.printed.formula.text, result.corrected]))
    rows = [_term(context, equation, text).row for text in texts]
    if len(rows) == 2:
        rows = [contrasted(*rows), contrasted(*reversed(rows))]
    # A symbol that begins with the equals sign is the right side.
    latex = equation.about.symbol if is_whole else ""
    if side := latex.removeprefix("="):
        symbol = symbol_of(equation.id, side.strip()).row
        equals: Row = [MathBox(0.28), letters("="), MathBox(0.28)]
        rows = [
            [*symbol, *equals, *it] if side == latex else [*it, *equals, *symbol] for it in rows
        ]
    return [to_svg(row, text) for row, text in zip(rows, texts, strict=True)]


def _badge(context: Context, result: Result) -> Badge:
    """A check that fails through another finding is marked as inheriting it."""
    badge = context.badge(result)
    if item_of(result) in context.errata or not findings_behind(context, result):
        return badge
    return context.plain_badge("inherited")._replace(word=badge.word)


def equation_line(context: Context, result: EquationResult) -> CheckView:
    """A wrong one is only named, as the errata have it."""
    equation, badge, see = result.equation, _badge(context, result), see_findings(context, [result])
    if result.outcome is Outcome.APPROXIMATION and result.worst:
        error = context.words.decimal(float(f"{100 * result.worst.error:.2g}"), "g")
        see = context.words("error up to", error=error)
    is_shown = context.can_show(parse_formula(equation.printed.formula.text))
    is_shown = is_shown and not (result.corrected and see)
    display = forms_of(context, result._replace(corrected=None))[0] if is_shown else Markup()
    if is_shown:
        context.first_with.setdefault(form_of(equation.printed.formula.text), equation)
    if width_of_svg(display) > PIECE_WIDTH:
        display = context.once(display, equation)
    return CheckView(
        context.heading(equation, "" if is_shown else context.words.plain("equation")),
        badge,
        [],
        remarks_on(context, result),
        display,
        see=see,
    )


def methods_view(context: Context, run: Sequence[Equation | Opinion]) -> MethodsView:
    users: dict[str, list[Item]] = {}
    for check in run:
        users.setdefault(check.method, []).append(check)
    said = [
        Markup("<i>%s</i>\u00a0%s.")
        % (context.ranges(items), context.once(prose(method.rstrip(".")), items[0]))
        for method, items in users.items()
        if method
    ]
    return MethodsView(Markup(" ").join(said))


def equation_view(context: Context, result: EquationResult) -> CheckView:
    equation, words = result.equation, context.words
    printed, reference = equation.printed.formula.text, equation.reference.formula.text
    forms = forms_of(context, result)
    needed = _abbreviations(equation, printed, result.corrected or printed)
    # What was defined earlier in the section is not defined again, unless the equation is wrong.
    defined = context.defined if result.outcome.is_sound else {}
    new = [name for name in needed if defined.get(name) != ast.dump(equation.where[name])]
    context.defined.update((name, ast.dump(equation.where[name])) for name in new)
    details = [
        Fact(words("reference"), _typeset(context, equation, reference)),
        *_meanings(context, equation, _abbreviations(equation, reference)),
    ]
    if ranges := _ranges(context, equation):
        details.append(Fact(words("tried for"), ranges))
    remarks = remarks_on(context, result)
    if equation.method:
        method = Markup("<i>%s</i> %s ") % (words("tested against"), prose(equation.method))
        remarks[0] = method + remarks[0]
    view = CheckView(
        context.heading(equation, words("equation").unescape()),
        context.badge(result),
        _meanings(context, equation, new),
        remarks,
        details=details,
    )
    if not result.corrected:
        return view._replace(display=forms[0])
    return view._replace(pair=list(map(Fact, (words("printed"), words("corrected form")), forms)))


def _abbreviations(equation: Equation, *formulas: str) -> list[str]:
    """Those of `where` that the formulas use, directly or not."""
    trees, used = [parse_formula(text) for text in formulas], set()
    for tree in trees:
        for node in ast.walk(tree):
            if isinstance(node, ast.Name) and node.id in equation.where and node.id not in used:
                used.add(node.id)
                trees.append(equation.where[node.id])
    return [name for name in equation.where if name in used]


def _meanings(context: Context, equation: Equation, names: list[str]) -> list[Fact]:
    variables = variables_of(equation)
    meanings = [
        context.chain([symbol_of(it, ""), context.formula(equation.where[it], None, variables)], it)
        for it in names
    ]
    return [Fact(context.words("where"), _run_on(meanings))] if meanings else []


def _run_on(parts: list[Markup]) -> Markup:
    return Markup(" ").join(Markup('<span class="clause">%s</span>') % part for part in parts)


def _ranges(context: Context, equation: Equation) -> Markup:
    ranges = []
    for quantity, values, _ in equation.variables:
        texts = [value.full for value in values]
        if len(texts) > _VALUES_LISTED:
            texts = [*texts[:2], "…", texts[-1]]
        has_mark = not texts[-1][-1].isdigit()
        unit = "" if has_mark else unit_sign(quantity.about.unit)
        separator = "; " if any("," in text for text in texts) else ", "
        symbol = to_svg(symbol_of(quantity.id, quantity.about.symbol).row, quantity.id)
        ranges.append(
            Markup("%s\u00a0=\u00a0%s") % (symbol, f"{separator.join(texts)}\u00a0{unit}".strip())
        )
    if equation.when:
        ranges.append(_typeset(context, equation, equation.when.formula.text))
    return _run_on(ranges)


def opinion_view(context: Context, result: OpinionResult) -> CheckView:
    opinion, words = result.opinion, context.words
    subject, printed = opinion.subject, opinion.subject.printed
    assert printed is not None
    formula = _symbolic(context, opinion.step)
    facts = [Fact(words("method"), prose(opinion.method) or formula)]
    if result.value is not None:
        value: str = printed.write(result.value)
        if result.outcome is Outcome.DIFFERS:
            value = marked(value, printed.full, printed)
        said = words(
            "printed against", name=context.name(subject), printed=printed.full, value=value
        )
        facts.append(Fact(words("compared"), said + words("from printed") * opinion.takes_printed))
    label = _about_what(context, opinion)
    heading = context.heading(opinion)._replace(
        label=Markup(": ").join(filter(None, [words("second opinion"), label]))
    )
    remarks = remarks_on(context, result, with_reason=is_flagged(context, result))
    details = [Fact(words("reference"), formula)] if opinion.method else []
    return CheckView(heading, context.badge(result), facts, remarks, details=details)


def _about_what(context: Context, opinion: Opinion) -> Markup:
    subject = opinion.subject
    table = prose(subject.column.table.about.ref if subject.column else "")
    return prose(opinion.about.label) or Markup(", ").join(
        filter(None, [table, context.subject(subject)])
    )


def opinions_table(context: Context, run: Sequence[Opinion]) -> StepsView:
    steps = []
    for opinion in run:
        result, printed = context.audit.second_opinions[opinion.id], opinion.subject.printed
        assert printed is not None
        value = escape("" if result.value is None else printed.write(result.value))
        if result.outcome is Outcome.DIFFERS:
            value = marked(value.unescape(), printed.full, printed)
        steps.append(
            StepView(
                context.heading(opinion)._replace(label=_about_what(context, opinion)),
                Markup(),
                escape(printed.full),
                value,
                unit_beside(opinion.subject),
                _badge(context, result),
                Markup(),
                Markup(),
                remarks_on(context, result),
                see_findings(context, [result]),
            )
        )
    return table_of_steps(steps, Markup())._replace(has_opinions=True)


def claim_line(context: Context, result: ClaimResult) -> CheckView:
    claim, see = result.claim, see_findings(context, [result])
    label = Markup("%s: <i>%s</i>") % (context.words("conclusion"), prose(claim.text))
    heading = context.heading(claim)._replace(label=label)
    return CheckView(heading, _badge(context, result), [], remarks_on(context, result), see=see)


def claim_view(context: Context, result: ClaimResult) -> CheckView:
    """A condition that calls the library is shown by its numbers, which say more than the calls."""
    claim, words = result.claim, context.words
    text = claim.condition.formula.text
    as_printed, recomputed = (
        it.of(claim.condition) for it in (context.numbers, context.recomputed)
    )
    tracks = {"as printed": as_printed, "recomputed": recomputed}
    if as_printed and recomputed and as_printed.row == recomputed.row:
        tracks = {"in numbers": recomputed}
    numbers = [Fact(words(key), to_svg(term.row, text)) for key, term in tracks.items() if term]
    facts: list[Fact] = []
    details: list[Fact] = []
    (details if numbers and _is_code(claim.condition) else facts).append(
        Fact(words("tested as"), _symbolic(context, claim.condition))
    )
    facts += numbers
    if claim.weaker and not result.on_recomputed:
        weaker = Fact(words("weaker form"), _symbolic(context, claim.weaker))
        if _is_code(claim.weaker) and (term := context.recomputed.of(claim.weaker)):
            details.append(weaker)
            weaker = weaker._replace(content=to_svg(term.row, claim.weaker.formula.text))
        facts.append(weaker)
    label = Markup("%s: <i>%s</i>") % (words("conclusion"), prose(claim.text))
    heading = context.heading(claim)._replace(label=label)
    remarks = remarks_on(context, result)
    return CheckView(heading, context.badge(result), facts, remarks, details=details)


def _is_code(step: Step) -> bool:
    return step.formula.tree is not None and calls_library(step.formula.tree)


def _symbolic(context: Context, step: Step) -> Markup:
    assert step.formula.tree is not None
    return to_svg(context.formula(step.formula.tree).row, step.formula.text)
