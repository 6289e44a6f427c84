"""An audit as a proofreader's list: each finding with its place, its context and its reading."""

import re
from collections import Counter
from collections.abc import Sequence
from enum import Enum
from typing import NamedTuple

from geodoc.audit import Audit
from geodoc.audit.results import Judgement, Status, Verdict
from geodoc.case.model import Quantity
from geodoc.explain.findings import Category, Finding, findings_of
from geodoc.explain.reasons import Reasons
from geodoc.wording import ENGLISH as words

_WIDTH = 100
_NAME_OR_NUMBER = re.compile(r"[\w.]+(\[\d+\])?")


class Group(Enum):
    """What a finding is told as, the gravest first. Each has the phrase for its count."""

    ERROR = "proofread.errors"
    MISREADING = "proofread.misreadings"
    UNSURE = "proofread.unsure"
    LAST_PLACE = "proofread.last places"
    UNREADABLE = "proofread.not numbers"


class Listed(NamedTuple):
    """`headline` has the place, the print and the right value."""

    group: Group
    headline: str
    context: str
    remarks: tuple[str, ...]


class Listing(NamedTuple):
    """The findings that have no erratum yet, in the order of the source."""

    findings: tuple[Listed, ...]
    checked: int
    unchecked: int
    statuses: Counter[Status]


def listing_of(audit: Audit, source_lines: Sequence[str] = ()) -> Listing:
    """`source_lines` are those of a text, where the context of a number in prose is found."""
    lister, findings = _Lister(audit, source_lines), findings_of(audit)
    order = {result.id: at for at, result in enumerate(audit.results())}

    def position(finding: Finding) -> tuple[int, int]:
        name = finding.result.id
        quantity = audit.case.quantities.get(name)
        return (quantity and quantity.about.source_line) or 0, order[name]

    undecided = sorted((it for it in findings if it.status.needs_attention), key=position)
    checked = sum(
        it.verdict is not Verdict.UNVERIFIABLE and not it.is_unchecked
        for it in audit.values.values()
    )
    return Listing(
        tuple(map(lister.listed, undecided)),
        checked,
        len(audit.values) - checked,
        Counter(finding.status for finding in findings),
    )


class _Lister:
    def __init__(self, audit: Audit, source_lines: Sequence[str]) -> None:
        self.audit, self.source_lines = audit, source_lines
        self.quantities = audit.case.quantities
        self.reasons = Reasons(audit, name=self._name)

    def listed(self, finding: Finding) -> Listed:
        result, entry = finding.result, finding.entry
        reason = self.reasons.of_finding(finding)
        if not isinstance(result, Judgement):  # Only an edited case has such checks.
            return Listed(Group.ERROR, result.id, "", (reason,))
        quantity = result.quantity
        doubted = self.quantities[entry.doubted] if entry and entry.doubted else None
        group = _group_of(finding, bool(doubted)) if quantity.printed else Group.UNREADABLE
        read = entry.read if entry else None
        is_sure = group in (Group.ERROR, Group.LAST_PLACE) and entry and entry.accuses
        if not read or finding.category is Category.CASE:
            change = quantity.text
        else:
            key = "proofread.for read" if is_sure else "proofread.perhaps"
            change = words(key, printed=quantity.text, read=read)
        headline = ": ".join(filter(None, [_place_of(quantity), f"{change}  [{quantity.id}]"]))
        if group is Group.UNREADABLE:
            return Listed(group, headline, "", ())
        shown_by = next(iter(self._disagreeing(finding)), quantity)
        evidence = shown_by.about.proposed.rstrip(".")
        proposed = words("reason.proposed", evidence=evidence) if evidence else ""
        if doubted:
            # The audit's own reason may blame the author.
            why = doubted.about.doubt.rstrip(".")
            reason = words("proofread.compare", number=self._name(doubted.id), why=why) + proposed
        elif group is Group.LAST_PLACE:
            reason = proposed.strip()
        remarks = filter(None, (reason, self._formula(shown_by)))
        return Listed(group, headline, self._context(quantity), tuple(remarks))

    def _formula(self, result: Quantity) -> str:
        """With the printed numbers in place of names such as value_17."""
        # Only its inputs count, as a column hides a value of the same name.
        texts = {it.id: it.text for it in result.inputs}

        def as_printed(name: re.Match[str]) -> str:
            text = texts.get(name[0]) or name[0]
            return text if _NAME_OR_NUMBER.fullmatch(text) else f"({text})"

        if result.formula is None:
            return ""
        formula = _shortened(_NAME_OR_NUMBER.sub(as_printed, result.formula.text), 0, _WIDTH)
        return words("proofread.formula", printed=result.text, formula=formula)

    def _disagreeing(self, finding: Finding) -> list[Quantity]:
        """The results whose formulas show the finding."""
        entry = finding.entry
        names = [*entry.at, *entry.shown_by, *entry.explains] if entry else [finding.result.id]
        values = [self.audit.values[name] for name in names if name in self.audit.values]
        wrong = [it for it in values if it.verdict is Verdict.DISCREPANCY]
        return [it.quantity for it in wrong or values if it.quantity.formula]

    def _name(self, name: str) -> str:
        """The reader has the book before him, and not the case."""
        if name not in self.quantities:
            return name
        quantity = self.quantities[name]
        place = _place_of(quantity)
        return f"{quantity.text} ({place})" if quantity.text and place else name

    def _context(self, quantity: Quantity) -> str:
        """Its row with the column's heading, or the line of prose, or else its label."""
        if column := quantity.column:
            row = (it.cells[quantity.row - 1] for it in column.table.printed_columns)
            cells = (it.text if isinstance(it, Quantity) else str(it or "") for it in row)
            text = " | ".join(cells).strip("| ")
            text = _shortened(text, text.find(quantity.text), _WIDTH)
            # The draft gives a column without a heading a name such as column_3.
            heading = column.about.label or column.name.removeprefix("column_")
            return words("proofread.row", row=text, column=heading)
        line = quantity.about.source_line or 0
        if not 0 < line <= len(self.source_lines):
            return quantity.about.label
        text = " ".join(self.source_lines[line - 1].split())
        return _shortened(text, text.find(quantity.text), _WIDTH)


def _group_of(finding: Finding, is_doubted: bool) -> Group:
    if is_doubted:
        return Group.MISREADING
    if finding.category is Category.MINOR or (finding.entry and finding.entry.is_minor):
        return Group.LAST_PLACE
    is_error = finding.category in (Category.ERROR, Category.UNDECIDED)
    return Group.ERROR if is_error else Group.UNSURE


def _place_of(quantity: Quantity) -> str:
    about = quantity.about
    page = about.page or (quantity.scan.page if quantity.scan else "")
    places = [words("export.page", page=page)] if page else []
    if about.source_line:
        places.append(words("export.line", line=about.source_line))
    elif quantity.column:
        if first := quantity.column.table.about.source_line:
            places.append(words("proofread.table at", line=first))
        places.append(words("proofread.row number", row=quantity.row))
    return ", ".join(places)


def _shortened(text: str, around: int, width: int) -> str:
    """At most `width` characters around an offset.

    >>> _shortened("one two three four five", 10, 5)
    '…three…'
    """
    start = max(0, min(around - width // 2, len(text) - width))
    return "…" * (start > 0) + text[start : start + width] + "…" * (start + width < len(text))
