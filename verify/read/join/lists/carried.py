"""Cells in columns that are no fields. They go into the report, and some make their row invalid."""

import re
from collections.abc import Mapping, Sequence
from functools import cached_property

from verify.messages import quoted
from verify.read.cells import is_blank, is_number, unit_in
from verify.read.find.table import Table
from verify.read.headers import Header, unit_of
from verify.read.naming.columns import Use
from verify.read.naming.unread_loads import holds_load
from verify.read.rows import Row, UnreadCell
from verify.read.sheets import CUT_SHORT
from verify.read.vocabulary import mark_as_answer
from verify.units.values import Cell, as_typed, typed_text

_CHANGES_AN_ENTRY = re.compile(r"direction|dir\.?|sense|sign|qty\.?|quantity|count", re.IGNORECASE)


class CarriedColumns:
    """The columns of one table that are no fields."""

    def __init__(self, table: Table, unit_columns: Mapping[int, int]) -> None:
        self._table = table
        self._unit_columns = unit_columns
        self._is_list = bool(table.list_name)
        self._has_labels = table.is_named_by_labels

    def carry(self, row: Row, use: Use, value: object) -> str | None:
        """Keep a cell with its row, and return why the row cannot be checked without it, if so."""
        header = use.header
        carried = row.carried or {}
        name = header.text
        if not name or name in carried:
            name = f"{name} ({self._table.sheet.column_name(header.index)})".lstrip()
        shown = typed_text(value) if isinstance(value, Cell) else value
        row.carried = carried | {name: shown}
        if not use.configured and header.index not in self._read_with_others:
            self.mark_unread(row, name, header, value)
        return self._objection(use, value)

    def mark_unread(self, row: Row, name: str, header: Header, value: object) -> None:
        """Add a cell to the row's unread ones, with any unit that a column of units gives it."""
        assert row.places
        unit_column = self._unit_columns.get(header.index)
        if unit_column is not None and unit_in(value) == "":
            value = Cell(value, unit_of(self._table.sheet.cell(row.number, unit_column)))
        row.unread += (UnreadCell(name, header, value, row.places, row.number, self._is_list),)

    def refuse_if_field_is_lacking(self, row: Row, uses: Sequence[Use]) -> None:
        """Refuse a value under a header such as "Required FoS", unless the row has that field."""
        for use in uses:
            if not use.unless_given:
                continue
            column = use.header.index
            value = self._table.sheet.cell(row.number, column)
            counts = is_number(value) if use.only_numbers else not is_blank(value)
            if counts and use.unless_given not in row.fields and not use.objection(value):
                assert use.problem and row.places
                row.refuse(use.problem, use.unless_given, row.places.cell(row.number, column))

    def _objection(self, use: Use, value: object) -> str | None:
        """Return why a row with this value cannot be checked, or None if the value is harmless."""
        header = use.header
        if value is CUT_SHORT:
            return f"{header.text or 'A cell'} is {CUT_SHORT.what}. {CUT_SHORT.fix}"
        if self._is_list and _CHANGES_AN_ENTRY.fullmatch(header.name) and not use.configured:
            return (
                f"The column {quoted(header.text)} is not read. Take it into the values. "
                f"If they hold it already, {mark_as_answer('columns', header.key)}"
            )
        if header.text:
            return use.objection(value)

        # Left of the table stand row numbers. In a text file, a value too many means that the
        # others have shifted.
        is_left_of_table = header.index < min(self._table.meanings, default=0)
        is_remark = self._table.sheet.in_workbook and not is_number(value)
        if (is_left_of_table or is_remark) and not holds_load(typed_text(value), ""):
            return None
        return (
            f"{as_typed(value)} stands in a column with no header. "
            "Name the column, or check the separators."
        )

    @cached_property
    def _read_with_others(self) -> set[int]:
        """The columns that are no fields, but give a field its unit or an id its story."""
        table = self._table
        columns = {units for column, units in self._unit_columns.items() if column in table.numeric}
        if self._has_labels and table.story_column is not None:
            columns.add(table.story_column)
        return columns
