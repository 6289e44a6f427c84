"""Formulas as SVG with real text.

ziamath sets the LaTeX of single symbols. Whole formulas are laid out here, from their syntax
trees: ziamath's time doubles with each level of nesting, and it cannot break lines.
"""
