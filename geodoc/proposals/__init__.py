"""Formulas that a table's numbers suggest, each with its evidence."""

from geodoc.proposals.model import Place, PrintedColumn, PrintedTable, Proposal, Trial

__all__ = ["Place", "PrintedColumn", "PrintedTable", "Proposal", "Trial"]
