"""The whole report of one case."""

from collections.abc import Iterator
from itertools import groupby
from typing import Any, NamedTuple

from markupsafe import Markup, escape

from geodoc.audit.results import Verdict
from geodoc.case.model import (
    CaseNetwork,
    Claim,
    Equation,
    Item,
    Opinion,
    Precision,
    Quantity,
    Role,
    Section,
    Table,
)
from geodoc.explain.tally import verdicts_in_words
from geodoc.formula import Failure
from geodoc.report.view.checks import (
    CheckView,
    MethodsView,
    claim_line,
    claim_view,
    equation_line,
    equation_view,
    methods_view,
    opinion_view,
    opinions_table,
)
from geodoc.report.view.context import FURTHER_TONES, Badge, Context
from geodoc.report.view.errata import ErrataList, about_origins, errata_lists
from geodoc.report.view.front import Front, front_of
from geodoc.report.view.overview import Overview, overview_of
from geodoc.report.view.pictures import FigureView, NetworkView, figure_view, network_view
from geodoc.report.view.prose import capitalised, paragraphs, prose
from geodoc.report.view.steps import StepsView, omitted_steps, steps_view
from geodoc.report.view.tables import TableView, omitted_cells, plain_equations, table_view

Block = StepsView | TableView | CheckView | MethodsView | NetworkView | FigureView


class SectionView(NamedTuple):
    anchor: str
    number: int
    title: Markup
    place: Markup
    text: list[Markup]
    blocks: list[Block]


class Assumption(NamedTuple):
    """A `precision`, and the items that it is assumed for."""

    description: Markup
    items: Markup
    note: Markup


class ReportView(NamedTuple):
    overview: Overview
    front: Front
    errata: list[ErrataList]
    sections: list[SectionView]
    assumptions: list[Assumption]
    legend: list[Badge]
    verdict_counts: str
    has_inferences: bool
    has_adoptions: bool
    file_name: str
    checksum: str
    is_compact: bool
    about_origins: Markup


def report_view(context: Context, paper: str) -> ReportView:
    audit, words, case = context.audit, context.words, context.audit.case
    sections = case.sections if context.has_sections else ()
    for section in sections:
        for run in _runs(section):
            if isinstance(run, list):
                context.omitted.update(omitted_steps(context, run))
            elif isinstance(run, Table):
                context.omitted.update(omitted_cells(context, run))
                context.in_cells_only.update(plain_equations(context, run))
    errata = errata_lists(context)
    overview = overview_of(audit, words)
    tones: list[str] = [*Verdict, *(it for it in FURTHER_TONES if overview.counts[f"{it} values"])]
    if context.is_compact:
        marked = {context.badge(it).tone for it in audit.findings()}
        tones = [it for it in tones if overview.counts[f"{it} values"] or it in marked]
    return ReportView(
        overview,
        front_of(context, overview, errata, paper),
        errata,
        [_section(context, it, number) for number, it in enumerate(sections, 1)],
        _assumptions(context) if sections else [],
        [context.plain_badge(it) for it in tones],
        verdicts_in_words(audit, words.plain),
        any(it.about.inferred for it in (*context.item_numbers, *case.quantities.values())),
        any(it.about.adopted for it in case.quantities.values()),
        case.path.name,
        case.checksum,
        context.is_compact,
        about_origins(context, errata),
    )


def _runs(section: Section) -> Iterator["Item | list[Quantity]"]:
    """The items, with single values that follow each other in one list."""
    for is_value, items in groupby(section.items, key=lambda item: isinstance(item, Quantity)):
        if is_value:
            yield [item for item in items if isinstance(item, Quantity)]
        else:
            yield from items


def _section(context: Context, section: Section, number: int) -> SectionView:
    context.defined.clear()
    is_last = number == len(context.audit.case.sections)
    untitled = "untitled section" if context.audit.case.sections[1:] else "only section"
    return SectionView(
        f"section-{number}",
        number,
        prose(section.title) or context.words(untitled, number=number),
        context.words("page", page=section.page) if section.page else Markup(),
        paragraphs(section.text),
        _tall_figures_first(list(_compact_blocks(context, section)), is_last)
        if context.is_compact
        else [_block(context, run) for run in _runs(section)],
    )


def _is_idle(context: Context, quantity: Quantity) -> bool:
    """Whether it is not printed, nothing of it can be shown, and no printed number uses it."""
    tree = quantity.formula and quantity.formula.tree
    if quantity.role is not Role.HELPER or quantity.about.note or (tree and context.can_show(tree)):
        return False
    if isinstance(context.audit.as_printed[quantity.index], Failure):
        return False
    return not any(quantity in it.quantity.inputs for it in context.audit.values.values())


def _tall_figures_first(blocks: list[Block], is_last: bool) -> list[Block]:
    """A tall figure floats on to a page with room. From the start, it stays near its section.

    In the last section a lower one does not wait behind a taller, or it would reach the colophon.
    """
    tall = [it for it in blocks if isinstance(it, FigureView) and it.is_tall]
    tall.sort(key=lambda it: it.height * is_last)
    return [*tall, *(it for it in blocks if it not in tall)]


def _compact_blocks(context: Context, section: Section) -> Iterator[Block]:
    audit = context.audit
    for kind, group in groupby(_runs(section), key=type):
        run: list[Any] = list(group)
        if kind is Equation:
            shown = [it for it in run if it not in context.in_cells_only]
            yield from (equation_line(context, audit.equations[it.id]) for it in shown)
        elif kind is Opinion:
            yield opinions_table(context, run)
        elif kind is Claim:
            yield from (claim_line(context, audit.claims[it.id]) for it in run)
        elif kind is list:
            if shown := [it for it in run[0] if not _is_idle(context, it)]:
                yield steps_view(context, shown)
        else:
            yield from (_block(context, it) for it in run)
        if kind in (Equation, Opinion):
            yield methods_view(context, run)


def _block(context: Context, item: "Item | list[Quantity]") -> Block:
    audit = context.audit
    match item:
        case list():
            return steps_view(context, item)
        case Table():
            return table_view(context, item)
        case Equation():
            return equation_view(context, audit.equations[item.id])
        case Opinion():
            return opinion_view(context, audit.second_opinions[item.id])
        case Claim():
            return claim_view(context, audit.claims[item.id])
        case CaseNetwork():
            return network_view(context, item)
    assert not isinstance(item, Quantity)
    return figure_view(context, item)


def _assumptions(context: Context) -> list[Assumption]:
    users: dict[Precision, list[Item]] = {}
    for quantity in context.audit.case.quantities.values():
        if (precision := quantity.about.precision) and quantity.formula and quantity.printed:
            item = quantity.column.table if quantity.column else quantity
            users.setdefault(precision, []).append(item)
    return [
        Assumption(
            capitalised(prose(str(context.words.plain.field(precision.description)))),
            escape(context.ranges(items)),
            context.once(prose(precision.note), items[0]),
        )
        for precision, items in users.items()
    ]
