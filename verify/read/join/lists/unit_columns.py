"""Columns that hold the units of other columns.

"Unit" gives that of the column before it, and "Torque unit" that of the column that it names.
"""

import re
from collections.abc import Mapping, Sequence

from verify.names import plain
from verify.read.cells import unit_in
from verify.read.find.table import Table
from verify.read.headers import Header, unit_of
from verify.units.values import Cell

_HEADS_UNITS = re.compile(r"(.*?)[ _]*(?:units?|uom)", re.IGNORECASE)


def find_unit_columns(headers: Sequence[Header]) -> dict[int, int]:
    """Return, for each column whose units stand in another column, the first such other."""
    unit_columns: dict[int, int] = {}
    for header in headers:
        match = _HEADS_UNITS.fullmatch(header.text)
        if not match:
            continue
        name = plain(match[1])
        if not name:
            unit_columns.setdefault(header.index - 1, header.index)
            continue
        for other in headers:
            if plain(other.name) == name:
                unit_columns.setdefault(other.index, header.index)
    return unit_columns


def put_units_in_cells(table: Table, unit_columns: Mapping[int, int]) -> None:
    """Give each bare number of a field the unit that stands beside it. This changes the sheet."""
    sheet = table.sheet
    for column in table.numeric:
        if column not in unit_columns:
            continue
        for row in table.rows:
            value = sheet.cell(row, column)
            unit = unit_of(sheet.cell(row, unit_columns[column]))
            if unit and unit_in(value) == "":
                sheet.put(row, column, Cell(value, unit))
