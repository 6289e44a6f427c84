"""The relations that labels suggest. They cost few bits, since nothing was searched for them."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from geodoc.proposals.labels import TOTALS, Named
from geodoc.proposals.lines import Indexes, Lines
from geodoc.proposals.relations import Relation


def promised_by_labels(lines: Lines, active: Indexes) -> Iterator[Relation]:
    """A line such as "Total" stands for those back to the last such line, or to the last gap."""
    block: list[int] = []
    last_block: list[int] = []
    last_total = None
    for at, line in enumerate(active.tolist()):
        is_mean = lines.named[line] is Named.MEAN
        if not at or not (is_mean or lines.named[line] in TOTALS):
            if block or lines.filled[line].any():
                block.append(line)
            continue
        gaps = [it for it in block[1:] if not lines.has_numbers[it - 1]]
        for start in block[:1] + gaps[-1:]:
            yield Relation(line, tuple(it for it in block if it >= start), 0, is_mean=is_mean)
        if is_mean and last_block and not block:
            yield Relation(line, tuple(last_block), 0, is_mean=True)
        if not is_mean and lines.named[before := int(active[at - 1])] in TOTALS:
            yield Relation(line, (before,), 0)
        if block and last_total is not None:
            yield Relation(line, (last_total, *block), 1, is_mean=is_mean)
        block, last_block, last_total = [], block, line
    if len(block) > 2:  # the last line, whatever its label
        yield Relation(block[-1], tuple(block[:-1]), 1)


def namesakes(lines: Lines) -> Iterator[Relation]:
    """In parts for all, for men and for women, the lines with one label belong together."""
    groups = defaultdict(list)
    for line in np.flatnonzero(lines.has_numbers & ~lines.is_argument).tolist():
        groups[lines.labels[line]].append(line)
    for label, group in groups.items():
        if label and len(group) > 2:
            yield Relation(group[0], tuple(group[1:]), 3)
            yield Relation(group[-1], tuple(group[:-1]), 3)
