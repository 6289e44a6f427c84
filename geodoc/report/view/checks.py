"""Equations, second opinions and claims."""

import ast
from collections.abc import Sequence
from typing import NamedTuple

from markupsafe import Markup

from geodoc.audit.results import ClaimResult, EquationResult, OpinionResult, Outcome
from geodoc.case.formula import parse_formula
from geodoc.case.model import Equation, Step
from geodoc.report.typesetting.boxes import Box, letters
from geodoc.report.typesetting.expressions import Term
from geodoc.report.typesetting.formulas import symbol_of, unit_sign
from geodoc.report.typesetting.lines import Row, contrasted, to_svg
from geodoc.report.view.context import Badge, Context, Heading, prose
from geodoc.report.view.digits import marked
from geodoc.report.view.steps import remarks_on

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
    template: str = "check.html"


def variables_of(equation: Equation) -> dict[str, str]:
    """The names that are the equation's own, with their LaTeX."""
    variables = {it.quantity.id: it.quantity.about.symbol for it in equation.variables}
    return dict.fromkeys(equation.where, "") | variables


def _term(context: Context, equation: Equation, text: str) -> Term:
    """One of an equation's formulas, with its abbreviations as typed."""
    return context.formula(parse_formula(text), None, variables_of(equation))


def _typeset(context: Context, equation: Equation, text: str) -> Markup:
    return to_svg(_term(context, equation, text).row, text)


def forms_of(context: Context, result: EquationResult) -> list[Markup]:
    """The equation as printed, and corrected if it is wrong, with their differences marked."""
    equation = result.equation
    texts = list(filter(None, [equation.printed.formula.text, result.corrected]))
    rows = [_term(context, equation, text).row for text in texts]
    if len(rows) == 2:
        rows = [contrasted(*rows), contrasted(*reversed(rows))]
    left: Row = []
    if equation.about.symbol:
        left = [
            *symbol_of(equation.id, equation.about.symbol).row,
            Box(0.28),
            letters("="),
            Box(0.28),
        ]
    return [to_svg([*left, *row], text) for row, text in zip(rows, texts, strict=True)]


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
    method = Markup("%s\u2002%s") % (prose(opinion.method), _symbolic(context, opinion.step))
    facts = [Fact(words("method"), method.strip())]
    if result.value is not None:
        value = printed.write(result.value)
        comparison = words(
            "printed against",
            name=context.name(subject),
            printed=printed.full,
            value=marked(value, printed.full, printed)
            if result.outcome is Outcome.DIFFERS
            else value,
            source=words("from printed" if opinion.takes_printed else "from recomputed"),
        )
        facts.append(Fact(words("compared"), comparison))
    label = prose(opinion.about.label or subject.about.label)
    heading = context.heading(opinion)._replace(
        label=Markup(": ").join(filter(None, [words("second opinion"), label]))
    )
    return CheckView(heading, context.badge(result), facts, remarks_on(context, result))


def claim_view(context: Context, result: ClaimResult) -> CheckView:
    claim, words = result.claim, context.words
    facts = [Fact(words("tested as"), _symbolic(context, claim.condition))]
    as_printed = context.numbers.of(claim.condition)
    recomputed = context.recomputed.of(claim.condition)
    for name, term in (("as printed", as_printed), ("recomputed", recomputed)):
        if term and (name == "as printed" or not as_printed or term.row != as_printed.row):
            facts.append(Fact(words(name), to_svg(term.row, claim.condition.formula.text)))
    if claim.weaker and not result.on_recomputed:
        facts.append(Fact(words("weaker form"), _symbolic(context, claim.weaker)))
    label = Markup("%s: <i>%s</i>") % (words("conclusion"), prose(claim.text))
    heading = context.heading(claim)._replace(label=label)
    return CheckView(heading, context.badge(result), facts, remarks_on(context, result))


def _symbolic(context: Context, step: Step) -> Markup:
    assert step.formula.tree is not None
    return to_svg(context.formula(step.formula.tree).row, step.formula.text)
