"""Read the cells of one row of a table into fields. This runs for every cell of a list."""

import re
from collections.abc import Mapping, Set
from functools import cached_property
from typing import NamedTuple

from verify.messages import quoted
from verify.read import limits
from verify.read.cells import NOTHING, SPACES
from verify.read.find.table import Table
from verify.read.headers import Header
from verify.read.join.lists.carried import CarriedColumns
from verify.read.join.lists.second_values import about_second_value
from verify.read.list_keys import is_a_phrase
from verify.read.naming.columns import Use
from verify.read.rows import Places, Row
from verify.read.sheets import Unreadable
from verify.read.vocabulary import CLAIMED, Meaning
from verify.units.dimensions import NUMBER
from verify.units.numbers import DecimalMark, tidy
from verify.units.spelling import same_unit, unit_or_none
from verify.units.values import Cell

# A column's use, its field if a cell can go straight into that, its unit and its decimal mark.
# It is a plain tuple because one is unpacked for every cell, which is slower with a named one.
_ColumnPlan = tuple[Use, str | None, str, DecimalMark | None]

_LONGEST_NOTHING = 4  # characters, of a word that stands for an empty cell
# What a number format may show that is no unit, as in 40 h7.
_REMARK = re.compile(r"[a-z]{1,2}\d{1,2}|max|min|nom|dia|ref|typ", re.IGNORECASE)
_A_SENSE_OR_A_SECOND_VALUE = re.compile(
    r"comp|tensi|push|pull|left|right|uplift|[↑↓]|\b(?:in|out)put|[a-z][\s+|&,]+[-+]?\.?\d"
    r"|\bplus\b|\bthen\b",
    re.IGNORECASE,
)
_TOO_LONG = Unreadable(f"longer than the limit of {limits.CELL_LENGTH:,} characters", "Shorten it.")
_TOO_MANY_CELLS = (
    "The row has more cells than the others. "
    "Put a number with a comma in quotes, or check the separators."
)


class RowPlan(NamedTuple):
    """How the rows of one kind, or of one list, are read from a table."""

    uses: list[Use]
    places: Places
    columns: list[_ColumnPlan]


class RowReader:
    """Reads the rows of one table, each by the plan for its kind."""

    def __init__(
        self,
        table: Table,
        marks: Mapping[int, DecimalMark],
        force_columns: Set[int],
        carried: CarriedColumns,
    ) -> None:
        self._table = table
        self._marks = marks
        self._force_columns = force_columns
        self._carried = carried

    def plan(self, uses: list[Use]) -> RowPlan:
        """Return the plan for rows whose columns have these uses."""
        sheet = self._table.sheet
        field_columns = {}
        field_headers = {}
        for use in reversed(uses):  # so that the first column of a field counts
            if use.field:
                field_columns[use.field] = use.header.index
                field_headers[use.field] = use.header.key
        first_column = min(field_columns.values(), default=0)
        places = Places(
            sheet.prefix,
            field_columns,
            field_headers,
            first_column,
            sheet.turned,
            lambda: sheet.lines,
        )
        columns = [
            (use, _plain_field(use), use.unit, self._marks.get(use.header.index)) for use in uses
        ]
        return RowPlan(uses, places, columns)

    def read(self, index: int, plan: RowPlan) -> Row:
        """Return a row of the sheet, with its fields as they were typed."""
        uses, places, columns = plan
        cells = self._table.sheet.cells[index]
        fields: dict[str, object] = {}
        row = Row(fields, places.cell(index, places.first), places, index)
        for (use, name, unit, mark), value in zip(columns, cells, strict=False):
            if type(value) is str:
                if not value:
                    continue
                value = value.strip(SPACES)
                if not value or (len(value) <= _LONGEST_NOTHING and value.lower() in NOTHING):
                    continue
                if len(value) > limits.CELL_LENGTH:
                    value = _TOO_LONG
            # The plain case needs no call for each cell.
            if name and name not in fields and type(value) in (float, str):
                fields[name] = Cell(value, unit, mark) if unit or mark else value
            else:
                self._take_cell(row, use, value)

        if row.carried:
            self._carried.refuse_if_field_is_lacking(row, uses)
        if len(cells) > self._usual_width:
            row.refuse(_TOO_MANY_CELLS)
        for column in range(len(columns), len(cells)):
            if cells[column] != "" and str(cells[column]).strip(SPACES):
                without_header = Use(Header(column, "", ""))
                self._take_cell(row, without_header, cells[column])
        return row

    def _take_cell(self, row: Row, use: Use, value: object) -> None:
        """Take a cell that cannot go straight into a field, and refuse the row if it is wrong."""
        column = use.header.index
        if column in self._force_columns:
            return
        if use.field is None:
            problem = self._carried.carry(row, use, value)
        elif isinstance(value, Unreadable):
            problem = f"{use.field} is {value.what}. {value.fix}"
        elif use.field in row.fields:
            if not isinstance(value, Cell):
                value = Cell(value, use.unit, self._marks.get(column))
            problem = about_second_value(row, use, value)
        else:
            problem = self._set_field(row, use, value)
        if problem and row.places:
            row.refuse(problem, use.field, row.places.cell(row.number, column))

    def _set_field(self, row: Row, use: Use, value: object) -> str | None:
        """Give the row a field, or return why not."""
        assert use.meaning
        name = use.meaning.field
        column = use.header.index
        unit = use.unit
        if isinstance(value, Cell):  # it has the unit of its number format
            shown_unit = value.unit
            value = value.value
            if _is_meant_as_unit(shown_unit, use.meaning):
                if use.header.unit and not same_unit(shown_unit, unit):
                    return (
                        f"{name} shows the unit {quoted(shown_unit)}, "
                        f"but its header has {quoted(unit)}. Keep one of them."
                    )
                unit = shown_unit

        decimal_places = None
        if name.startswith(CLAIMED) and type(value) is float:
            decimal_places = self._table.sheet.decimals_shown(row.number, column)
        if use.negated and isinstance(value, str) and _is_more_than_a_value(value):
            return (
                f"{name} is {quoted(value)}, in a column whose signs are reversed. "
                "Give such loads in a column Loads, each with its own sign."
            )
        if use.negated:
            value = _negated(value)
        mark = self._marks.get(column)
        if unit or mark or decimal_places:
            value = Cell(value, unit, mark, decimal_places)
        row.fields[name] = value
        return None

    @cached_property
    def _usual_width(self) -> int:
        """The most cells that a row may have.

        In a text file, a row with a cell more has had a separator put in, as by an unquoted 1,500.
        """
        table = self._table
        if table.sheet.in_workbook or table.sheet.turned:
            return limits.CELLS
        shortest_row = min(len(table.sheet.cells[row]) for row in table.rows)
        return max(len(table.headers), shortest_row)


def _plain_field(use: Use) -> str | None:
    """Return a column's field, unless its cells need more than to be copied into it."""
    if use.negated or (use.field or "").startswith(CLAIMED):
        return None
    return use.field


def _is_meant_as_unit(shown: str, meaning: Meaning) -> bool:
    """Return whether the text in a cell's number format is to be read as the field's unit."""
    if not meaning.dimensions:
        return False
    if unit_or_none(shown, rare=True):
        return True
    return meaning.dimensions != (NUMBER,) and not _REMARK.fullmatch(shown)


def _is_more_than_a_value(text: str) -> bool:
    """Return whether a minus sign before a text would not reverse all that it says."""
    return is_a_phrase(text) or _A_SENSE_OR_A_SECOND_VALUE.search(text) is not None


def _negated(value: object) -> object:
    """Return a number, or a text that starts with one, with the opposite sign."""
    if isinstance(value, str):
        text = tidy(value)
        if text.startswith("-"):
            return text.removeprefix("-")
        return "-" + text.removeprefix("+")
    if isinstance(value, float | int) and not isinstance(value, bool):
        return -value
    return value
