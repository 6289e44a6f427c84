"""Figures and networks in a section."""

from collections import Counter
from typing import NamedTuple

from markupsafe import Markup

from geodoc.adjustment import Adjustment
from geodoc.case.model import CaseNetwork, Figure
from geodoc.errors import Fault
from geodoc.formula import Failure
from geodoc.report.figures import draw_figure, draw_network
from geodoc.report.view.context import Context, Heading
from geodoc.report.view.networks import AdjustmentView, adjustment_view
from geodoc.report.view.prose import prose
from geodoc.wording import Words

# In millimetres. The very tallest figures need a page of their own.
_NARROW, _TALL = 112, (68, 190)


class FigureView(NamedTuple):
    """A narrow one has room for its caption beside it. A tall one may float to the next page."""

    heading: Heading
    svg: Markup
    is_reconstruction: bool
    remarks: list[Markup]
    width: float
    height: float
    template: str = "figure.html"

    @property
    def is_narrow(self) -> bool:
        return self.width < _NARROW

    @property
    def is_tall(self) -> bool:
        return _TALL[0] < self.height < _TALL[1]


class NetworkView(NamedTuple):
    """`adjustment` is None if the network cannot be adjusted; `remarks` then say why."""

    heading: Heading
    plot: Markup
    adjustment: AdjustmentView | None
    remarks: list[Markup]
    template: str = "network.html"


def figure_view(context: Context, figure: Figure) -> FigureView:
    audit, words = context.audit, context.words.plain
    drawing = draw_figure(figure, audit, wording=words, is_small=context.is_compact)
    if drawing.problem and context.is_compact:
        drawing = draw_figure(figure, audit, wording=words)
    if drawing.problem:
        message = f"The figure '{figure.id}' cannot be drawn: {drawing.problem}."
        context.messages.append(str(Fault(message, context.audit.case.path, figure.line)))
    remarks = [prose(figure.about.note)] if figure.about.note else []
    heading = context.heading(figure)
    size = drawing.width, drawing.height
    return FigureView(heading, Markup(drawing.svg), drawing.is_reconstruction, remarks, *size)


def network_plot(result: Adjustment, wording: Words) -> Markup:
    return Markup(draw_network(result, wording=wording).svg)


def network_view(context: Context, network: CaseNetwork) -> NetworkView:
    heading = context.heading(network, context.words("network").unescape())
    remarks = [prose(network.about.note)] if network.about.note else []
    value = context.audit.computed[network.quantity.index]
    if isinstance(value, Failure):
        why = context.words.plain("reason.not computable", why=value.problem)
        return NetworkView(heading, Markup(), None, [prose(why), *remarks])
    units = Counter(it.unit.name for it in context.audit.case.quantities.values())
    sexagesimal = sum(units[it] for it in ("gon", "cgon", "cc")) <= units["deg"] + units["dms"]
    view = adjustment_view(
        value.adjustment,
        context.words,
        context.limits,
        sexagesimal=sexagesimal,
        is_compact=context.is_compact,
    )
    # The section's own figures will show it better.
    items = next(it.items for it in context.audit.case.sections if network in it.items)
    if any(isinstance(item, Figure) for item in items):
        return NetworkView(heading, Markup(), view, remarks)
    plot = network_plot(value.adjustment, context.words.plain)
    return NetworkView(heading, plot, view, remarks)
