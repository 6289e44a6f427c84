"""Formulas that the page itself states.

`tokens` and `expressions` read printed arithmetic. `members` finds the chains in it, and `chains`
their steps. `layout` finds figures over a rule, and `stacks` what was done with them. `weighing`
decides for both whether a failure is worth reporting, and `excuses` adds what is special to chains.
`statements` gathers all this for a source; `suggestions` deals with equations that have symbols.
"""
