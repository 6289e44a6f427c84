"""The numbers of the source's algebra, which the constants in the case's formulas account for."""

import ast
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import suppress

from geodoc.case.formula import Formula
from geodoc.case.model import Case, Equation, Quantity, Role
from geodoc.edition.alignment.matching import Alignment
from geodoc.edition.alignment.mentions import Look, Mention
from geodoc.edition.alignment.spelling import Groups, spell

# As in 1/P and "= 0", which no formula has to spell out.
_TRIVIAL = {0.0, 1.0}


class Algebra:
    """On a line with transcribed values only their own formulas count, and the equations there.

    Otherwise any formula's 10 would hide a 10 that an example lacks.
    """

    def __init__(self, case: Case, alignment: Alignment) -> None:
        self._known: dict[Formula, set[float]] = {}
        self._anywhere: set[float] = set()
        self._unplaced: set[float] = set()
        self._of_equations: dict[int, set[float]] = defaultdict(set)
        self._values_in: dict[int, list[Quantity]] = defaultdict(list)
        self._in_row: dict[int, set[float]] = {}
        for entry, spot in alignment.spots.items():
            if entry.quantity:
                self._values_in[spot.first.row].append(entry.quantity)
        for quantity in case.order:
            self._anywhere |= self._constants(quantity.formula)
        for item in (item for section in case.sections for item in section.items):
            if isinstance(item, Equation):
                constants = self._constants(item.printed.formula)
                self._anywhere |= constants
                line = item.about.source_line
                (self._of_equations[line] if line else self._unplaced).update(constants)

    def accounts_for(self, mention: Mention, groups: Groups) -> bool:
        """Whether these groups of the mention are constants."""
        is_part = groups != mention.spelling.groups
        if not is_part and not mention.is_operand:
            return False
        if "/" not in mention.text and not is_part:
            groups = mention.spelling.closed_up
        known = self._in_reach(mention.row)
        is_plain = is_part or mention.look is Look.COEFFICIENT or "/" in mention.text
        return all(
            group in ("^2", "^3") or number in known or (is_plain and number in _TRIVIAL)
            for group in groups
            for number in [_number(group)]
        )

    def _in_reach(self, row: int) -> set[float]:
        if row not in self._values_in:
            return self._anywhere
        if row not in self._in_row:
            own = (self._constants(it.formula) for it in _with_helpers(self._values_in[row]))
            self._in_row[row] = self._unplaced.union(self._of_equations[row], *own)
        return self._in_row[row]

    def _constants(self, formula: Formula | None) -> set[float]:
        if formula is None or formula.tree is None:
            return set()
        if formula not in self._known:
            self._known[formula] = {
                number
                for node in ast.walk(formula.tree)
                if isinstance(node, ast.Constant) and node.kind
                for number in map(_number, spell(node.kind).groups[:1])
                if number is not None
            }
        return self._known[formula]


def _with_helpers(quantities: Iterable[Quantity]) -> Iterator[Quantity]:
    pending = list(quantities)
    seen = set(pending)
    while pending:
        yield (quantity := pending.pop())
        helpers = {it for it in quantity.inputs if it.role is Role.HELPER} - seen
        seen |= helpers
        pending += helpers


def _number(group: str) -> float | None:
    with suppress(ValueError):
        return float(group)
    return None
