"""The laws of computed tables, and differences for smooth columns that have none."""

from geodoc.proposals.laws.finder import find_laws

__all__ = ["find_laws"]
