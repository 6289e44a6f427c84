"""Formulas that a table's numbers suggest, each with its evidence.

- `model`: a table of printed cells, and a proposal for it
- `choice`: asks the finders, and chooses among rivals
- `sums`, `running`: find totals, means and quotients; running totals and amounts carried forward
- `lines`, `labels`, `relations`: what those two work on
- `search`, `by_labels`: which relations are worth weighing
- `evidence`, `working`, `misses`: how well one fits, and which of its misses are errors
- `laws`, `stated`, `sideways`: the laws of computed tables, and formulas that the page states
- `writing`, `row_words`: proposals as keys of a case
- `existing`: adds them to a case that an editor has begun
"""

from geodoc.proposals.choice import propose
from geodoc.proposals.model import Place, PrintedColumn, PrintedTable, Proposal, Trial

__all__ = ["Place", "PrintedColumn", "PrintedTable", "Proposal", "Trial", "propose"]
