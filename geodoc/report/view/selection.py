"""What the page's script needs to show a value's inputs and what it affects."""

import json
import re
from functools import cache

from markupsafe import Markup

from geodoc.audit.results import Verdict
from geodoc.case.model import Quantity, Role, Table
from geodoc.explain.reasons import Reasons
from geodoc.report.view.context import Context


def selection_data(context: Context) -> Markup:
    """JSON. `values` has, in the order of the anchors v0, v1 …, the inputs of every quantity.

    A printed one also has its title, place, tone and reason as indices into `texts`, its row,
    its print and its right value.
    """
    audit, quantities = context.audit, context.audit.case.quantities
    texts: dict[str, int] = {}

    def shared(text: str) -> int:
        return texts.setdefault(text, len(texts))

    @cache
    def row_name(table: Table, row: int) -> str:
        return context.line_of(table, row).striptags()

    def named(name: str) -> str:
        quantity = quantities[name]
        return f"{_title(quantity)} [{context.position(quantity).striptags()}]"

    reasons = Reasons(audit, context.words.plain, named)
    values: list[list[object]] = []
    for quantity in audit.case.order:
        values.append([[source.index for source in quantity.inputs]])
        if quantity.role is not Role.HELPER:
            judgement = audit.values[quantity.id]
            table = quantity.column.table if quantity.column else None
            place = context.item_numbers[table or quantity] + (", " if table else "")
            tone = context.standings.shown_as(judgement)
            reason = f"{reasons.of(judgement)} {reasons.of_thoroughness(judgement)}".rstrip()
            values[-1] += [
                *map(shared, (_title(quantity), place, tone, reason)),
                row_name(table, quantity.row) if table else "",
                quantity.text,
                "" if tone is Verdict.AGREES else context.standings.reading(judgement) or "",
            ]
    data = json.dumps(
        {"texts": list(texts), "values": values}, ensure_ascii=False, separators=(",", ":")
    )
    return Markup(re.sub("[<>&]", lambda sign: f"\\u{ord(sign[0]):04x}", data))


def _title(quantity: Quantity) -> str:
    return quantity.about.label or (quantity.column.name if quantity.column else quantity.id)
