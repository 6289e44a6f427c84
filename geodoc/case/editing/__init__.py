"""Writes the case format: a new file, and edits that keep the layout of an old one.

Each edit takes a loaded case and returns the new content of its file, in the file's encoding and
line ends. It touches only its own lines, and any text in it reads back verbatim. Nothing is
written to disk, and an edit does not judge what it is told: `load_case(path, content=...)` finds a
mistyped key or formula, and gives the case for the next edit. What cannot be done raises
`InputError`.

- `items`: keys, printed numbers and formulas; new values, tables and sections
- `table_rows`: the cells in a table's rows, and adding or removing a row
- `readings`: numbers that were misread, or have been compared with the print
- `formulas`: formulas that the editor writes, accepts or rejects
- `grids`: rows and columns that follow new lines on the scan
- `merging`: the sections of another case
- `despite_faults`: loads what can be loaded of a faulty case
- `rows_block`: the lines under `rows: |`
- `renaming`: the name of a value, table or column, wherever formulas use it
- `renumbering`: the names of cells, when rows move
- `document`: replaces, adds or removes the parts of a YAML text, which `nodes` finds
- `layout`: quotes and lays out whatever is written
"""

from geodoc.case.editing.items import (
    Keys,
    add_section,
    add_table,
    add_value,
    remove_item,
    set_at,
    set_formula,
    set_keys,
    set_number,
    set_numbers,
    set_text,
)
from geodoc.case.editing.layout import Commented, Rows, Value, case_text
from geodoc.case.editing.table_rows import add_row, remove_row

__all__ = [
    "Commented",
    "Keys",
    "Rows",
    "Value",
    "add_row",
    "add_section",
    "add_table",
    "add_value",
    "case_text",
    "remove_item",
    "remove_row",
    "set_at",
    "set_formula",
    "set_keys",
    "set_number",
    "set_numbers",
    "set_text",
]
