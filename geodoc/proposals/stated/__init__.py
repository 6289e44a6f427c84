"""Formulas that the page itself states."""
