"""Recompute the worked examples of historical papers."""
