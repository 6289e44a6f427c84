"""A table of the case file, read into columns of quantities."""

import re
from collections.abc import Iterable, Mapping
from itertools import islice

from geodoc.case.building import complete
from geodoc.case.column_reader import ColumnReader
from geodoc.case.faults import Faults
from geodoc.case.file_rows import SHEET_ENDINGS, doubts_on_marks, rows_in_csv, rows_in_sheet
from geodoc.case.inherited_keys import Settings, describe
from geodoc.case.limits import MAX_CELLS
from geodoc.case.model import About, Grid, Table
from geodoc.case.reading import Reading
from geodoc.case.rows import (
    Row,
    file_beside,
    is_whole,
    joined_numbers,
    rows_in_block,
    rows_in_list,
    series_width,
    split_cells,
)
from geodoc.case.schema.entry import read_entry
from geodoc.case.schema.quantities import (
    CellEntry,
    ColumnEntry,
    RowsFileEntry,
    SeriesEntry,
    TableEntry,
)
from geodoc.case.sum_rows import named_rows, suspected_totals
from geodoc.errors import Fault, InputError, did_you_mean
from geodoc.frozen import FrozenMapping
from geodoc.notation import Notation

CELL_NAME = re.compile(r"(?:\w+\.)?(?P<column>\w+)\[(?P<row>[0-9]{1,9})\]")


def read_table(
    name: str, entry: TableEntry, outer: About, settings: Settings, reading: Reading
) -> Table:
    """The table, with as many of its cells as can be read."""
    faults = reading.faults
    settings = settings.within(entry, faults)
    table = Table(name, describe(entry, outer), entry.place.line, bool(entry.row_wise))
    if entry.row_wise and (entry.columns or entry.rows or entry.footer):
        faults.add(
            table.line, f"'{name}' has 'row_wise' beside 'columns' or 'rows'. Keep one form."
        )
    elif not entry.row_wise and not (entry.columns and entry.rows) and not entry.place.is_faulty:
        faults.add(table.line, f"The table '{name}' needs 'columns' and 'rows'. Add what it lacks.")

    specs: dict[str, ColumnEntry] = {**(entry.row_wise or entry.columns)}
    readers = [ColumnReader(table, key, spec, settings, reading) for key, spec in specs.items()]
    complete(table, columns=FrozenMapping((it.column.name, it.column) for it in readers))
    if entry.place.is_faulty and faults.spoilt_names:
        # A column may have been dropped, and then no row would fit.
        faults.spoilt_names.add(name)
        return table
    if entry.row_wise:
        rows = _turned(entry.row_wise, name, settings, reading)
    else:
        notations = [it.settings.notation for it in readers if not it.column.is_helper]
        rows = _whole_rows(_body(entry, table, notations, reading), table, settings, reading)
    complete(table, length=len(rows))
    width = len(table.printed_columns)
    footer = [Row(split_cells(row.cells, width), row.place.line, row) for row in entry.footer]
    rows += _whole_rows((row for row in footer if row.cells != [None]), table, settings, reading)
    typed = [
        entry.rows,
        *(it.cells for it in entry.footer),
        *(it.cells for it in entry.row_wise.values()),
    ]
    for line, text in joined_numbers(typed, rows):
        message = f"Two lines are read as the one cell '{text}'. If they are two, part them with |."
        reading.warnings.append(str(Fault(message, faults.file, line)))

    if len(entry.lines) == len(rows):
        rows = [row._replace(source_line=it) for row, it in zip(rows, entry.lines, strict=True)]
    elif entry.lines and name not in faults.spoilt_names:
        message = (
            f"'{name}' has {len(rows)} rows and {len(entry.lines)} 'lines', so these are not used. "
            "Add or remove a line with its row; 0 stands for none."
        )
        reading.warnings.append(str(Fault(message, faults.file, entry.place.of("lines"))))
    extras = _extras(entry, table, len(rows), faults)
    if name not in faults.spoilt_names and rows:
        _settle_sum_rows(entry, table, rows, extras, reading)
    position = 0
    for reader in readers:
        reader.read(rows, position, extras.get(reader.column.name, {}))
        position += not reader.column.is_helper
    abouts = {at: describe(row.entry, About()) for at, row in enumerate(rows, 1) if row.entry}
    complete(table, row_abouts=FrozenMapping(abouts), grid=_grid(entry, width, len(rows), faults))
    return table


def _settle_sum_rows(
    entry: TableEntry,
    table: Table,
    rows: list[Row],
    extras: dict[str, dict[int, CellEntry]],
    reading: Reading,
) -> None:
    """Give the rows that `sum_rows` names their keys, and tell of those that it seems to miss."""
    faults, line = reading.faults, entry.place.of("sum_rows")
    named = named_rows(entry.sum_rows, rows, line, faults)
    for number, keys in named.items():
        row = rows[number - 1]
        if not keys.place.line:
            keys = keys.model_copy(update={"place": keys.place._replace(line=line)})
        if row.entry:
            faults.add(
                line, f"Row {number} has keys on line {row.line} too. Keep them in one place."
            )
        rows[number - 1] = row._replace(entry=keys)
    complete(table, sum_rows=frozenset(number for number, keys in named.items() if keys.formula))

    worked_out = {row for cells in extras.values() for row, cell in cells.items() if cell.formula}
    for row, advice in suspected_totals(rows, {*named, *worked_out}):
        cells = zip(row.cells, table.printed_columns, strict=True)
        if any(cell == row.label and not column.is_text for cell, column in cells):
            # The label is no number, so it may be refused, and then no warning is shown.
            reading.advice[row.label] = advice
        reading.warnings.append(str(Fault(advice, row.file, row.line)))


def _body(
    entry: TableEntry, table: Table, notations: list[Notation], reading: Reading
) -> Iterable[Row]:
    line, width = entry.place.of("rows"), len(table.printed_columns)
    if not entry.rows or not width:
        return ()
    if isinstance(entry.rows, str):
        return rows_in_block(entry.rows, width, line)
    if isinstance(entry.rows, list):
        return rows_in_list(entry.rows, width, reading.faults)
    faults, columns = reading.faults, table.printed_columns
    source = read_entry(RowsFileEntry, entry.rows, faults)
    if not source.file:
        return ()
    try:
        reading.files.append(path := file_beside(faults.file, source.file, line))
        if path.suffix.lower() in SHEET_ENDINGS:
            rows = rows_in_sheet(path, source.sheet, columns, notations, reading.warnings, faults)
        else:
            if source.sheet:
                faults.add(line, "Only an .xlsx or .ods file has sheets. Remove 'sheet'.")
            rows = rows_in_csv(path, columns, reading.warnings)
    except InputError as error:
        faults.absorb(error)
        return ()
    reading.warnings += map(str, doubts_on_marks(rows, columns, notations))
    return rows


def _whole_rows(
    rows: Iterable[Row], table: Table, settings: Settings, reading: Reading
) -> list[Row]:
    """A row that does not fit is kept as an empty one, so that later rows keep their numbers."""
    width, has_comma = len(table.printed_columns), settings.notation.decimal == ","
    whole = list(islice(rows, MAX_CELLS // max(len(table.columns), 1) + 1))
    reading.count_cells(len(whole) * len(table.columns), table.line)
    for at, row in enumerate(whole):
        if not is_whole(row, width, table.id, has_comma, reading.faults):
            whole[at] = row._replace(cells=[""] * width)
            reading.faults.spoilt_names.add(table.id)
    return whole


def _turned(
    series: Mapping[str, SeriesEntry], name: str, settings: Settings, reading: Reading
) -> list[Row]:
    """The printed columns of a row-wise table, as the rows that the readers expect."""
    width = series_width([spec.cells for spec in series.values() if spec.cells])
    printed = [
        Row(split_cells(spec.cells, width), spec.place.of("cells"))
        for spec in series.values()
        if spec.cells
    ]
    reading.count_cells(width * len(series), printed[0].line if printed else 0)
    has_comma = settings.notation.decimal == ","
    whole = [
        row.cells if is_whole(row, width, name, has_comma, reading.faults) else [""] * width
        for row in printed
    ]
    return [Row(list(cells), 0) for cells in zip(*whole, strict=True)]


def _extras(
    entry: TableEntry, table: Table, length: int, faults: Faults
) -> dict[str, dict[int, CellEntry]]:
    extras: dict[str, dict[int, CellEntry]] = {}
    for key, cell in entry.cells.items():
        match = CELL_NAME.fullmatch(key)
        if not match:
            problem = "is not a cell's name. Write column[row], such as gyro[2]."
        elif match["column"] not in table.columns:
            hint = did_you_mean(match["column"], table.columns)
            problem = f"names no column of '{table.id}'.{hint or ' Check the name.'}"
        elif not 1 <= int(match["row"]) <= length:
            problem = f"is outside the table. Its rows are 1 to {length}."
        elif int(match["row"]) in extras.get(match["column"], ()):
            problem = "is listed twice. Merge the two."
        else:
            extras.setdefault(match["column"], {})[int(match["row"])] = cell
            continue
        faults.add(cell.place.line or entry.place.of("cells"), f"'{key}' {problem}")
    return extras


def _grid(entry: TableEntry, width: int, length: int, faults: Faults) -> Grid | None:
    scan = entry.scan
    if scan is None or scan.place.is_faulty:
        return None
    across, down = (length, width) if entry.row_wise else (width, length)
    if (len(scan.columns), len(scan.rows)) != (across + 1, down + 1):
        faults.add(
            scan.place.line,
            f"The grid needs {across + 1} edges of columns and {down + 1} of rows, and has "
            f"{len(scan.columns)} and {len(scan.rows)}. Add or remove edges with their cells.",
        )
        return None
    return Grid(scan.page, scan.columns, scan.rows, scan.file)
