"""How a slip spread: a stemma with the root at the top."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from markupsafe import Markup

from geodoc.audit.results import ClaimResult, Judgement
from geodoc.audit.steps import direct_inputs
from geodoc.case.model import Quantity
from geodoc.report.view.context import Badge, Context
from geodoc.report.view.prose import prose

_MOST_NODES, _MOST_NODES_IF_COMPACT, _MOST_TRACED, _DEEPEST = 10, 5, 400, 8


class Node(NamedTuple):
    """`rails` are the columns, counted from 0, through which a line passes on to later nodes."""

    depth: int
    rails: list[int]
    has_children: bool
    badge: Badge
    name: Markup
    label: Markup
    printed: Markup
    right: Markup


class Spread(NamedTuple):
    nodes: list[Node]
    depth: int
    notice: Markup


@dataclass(eq=False)
class _Branch:
    """One value, or the cells of one column that took the error from the same place."""

    members: list[Quantity]
    depth: int
    children: list["_Branch | ClaimResult"] = field(default_factory=list)


def spread_of(
    context: Context, root: Judgement, spoils: Sequence[str], claims: Sequence[ClaimResult]
) -> Spread:
    quantities = context.audit.case.quantities
    spoiled = sorted((quantities[name] for name in spoils), key=lambda it: it.index)
    top = _Branch([root.quantity], 0)
    branches = {root.quantity: top}
    most = _MOST_NODES_IF_COMPACT if context.is_compact else _MOST_NODES
    gathers_columns, count = len(spoiled) >= most, 1

    def source_of(inputs: tuple[Quantity, ...]) -> _Branch:
        sources = (branches[it] for it in direct_inputs(inputs)[0] if it in branches)
        return max(sources, key=lambda branch: branch.depth, default=top)

    by_column: dict[object, _Branch] = {}
    for at, quantity in enumerate(spoiled):
        branch = by_column.get(quantity.column) if gathers_columns and quantity.column else None
        if branch:
            branch.members.append(quantity)
        elif count < most and at < _MOST_TRACED:
            parent = source_of(quantity.inputs)
            if parent.depth >= _DEEPEST:
                continue
            branch = by_column[quantity.column] = _Branch([quantity], parent.depth + 1)
            parent.children.append(branch)
            count += 1
        if branch:
            branches[quantity] = branch
    for claim in claims:
        source_of(claim.claim.condition.inputs).children.append(claim)
    nodes = list(_nodes(context, top, 0, []))
    more = len(spoiled) + 1 - len(branches)
    notice = context.words("more values", count=more) if more else Markup()
    return Spread(nodes, max(node.depth for node in nodes), notice)


def _nodes(
    context: Context, branch: _Branch | ClaimResult, depth: int, rails: list[int]
) -> Iterator[Node]:
    if isinstance(branch, ClaimResult):
        badge, claim = context.badge(branch), branch.claim
        link = Markup('<a href="#%s">%s</a>') % (context.anchor(claim), context.words("conclusion"))
        yield Node(
            depth, rails, False, badge, link, prose(claim.text), Markup(), Markup(badge.word)
        )
        return
    first, *others = branch.members
    judgement = context.audit.values[first.id]
    label = prose(first.about.label)
    if others:
        label = Markup(" ").join([context.words("and cells", count=len(others)), label])
    yield Node(
        depth,
        rails,
        bool(branch.children),
        context.badge(judgement),
        context.name(first),
        label,
        *context.readings(judgement),
    )
    for child in branch.children:
        is_last = child is branch.children[-1]
        yield from _nodes(context, child, depth + 1, rails if is_last else [*rails, depth])
