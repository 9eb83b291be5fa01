"""Read the cells of a table of forces as numbers in SI, a whole column at a time if possible."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from verify.arrays import Array
from verify.messages import Message, listed, quoted
from verify.read.cells import is_blank
from verify.read.find.decimal_marks import without_doubtful_points
from verify.read.naming.section_forces import ForceColumn, dimension_of
from verify.read.sheets import Sheet, Unreadable, address
from verify.read.vocabulary import toml_line
from verify.units.dimensions import FORCE, LENGTH, MOMENT, NUMBER
from verify.units.numbers import DecimalMark, marks_shown
from verify.units.spelling import size_of
from verify.units.values import Cell, as_typed, read_measure

Cells = Sequence[Sequence[Any]]  # by column, then row

# The keys of the config's table `units` that give the unit of every column of a dimension.
UNIT_KEYS = {FORCE: "force", MOMENT: "moment", LENGTH: "length"}
# A column with a value this large, in SI, is read cell by cell, which says what is wrong with it.
_LARGEST = 1e20
_TEXTS_TO_TELL_THE_MARK = 2000


class ForceNumbers:
    """The numeric columns of one table of forces, and what is wrong with their cells.

    Rows are counted within the table. `problems` holds the first error of each.
    """

    def __init__(
        self,
        sheet: Sheet,
        rows: Sequence[int],
        cells: Cells,
        columns: Sequence[ForceColumn],
        blank_is_zero: bool,
    ) -> None:
        self.problems: dict[int, Message] = {}
        self._sheet = sheet
        self._rows = rows
        self._columns = columns
        self._blank_is_zero = blank_is_zero
        self._without_unit = [
            column
            for column in columns
            if not column.unit and dimension_of(column.field) is not NUMBER
        ]
        self._cells = {column.header.index: cells[column.header.index] for column in columns}
        self._types = self._types_by_column()
        self._mark = _decimal_mark(self._texts_with_commas())
        if self._mark is None and sheet.has_semicolons:
            screened = without_doubtful_points(list(self._cells.values()), sheet)
            self._cells = dict(zip(self._cells, screened, strict=True))
            self._types = self._types_by_column()

    def read(self, column: ForceColumn) -> Array:
        """Return a column's values in SI, with NaN for a cell that is blank or cannot be read."""
        header = column.header
        if header.other_unit:
            text = (
                f"The column {quoted(header.text)} has {quoted(header.other_unit)} "
                "on the row of units. Keep one unit."
            )
            self.refuse(range(len(self._rows)), column, text)
        values = self._read_at_once(column)
        if values is not None:
            return values
        cells = self._cells[header.index]
        numbers = [self._read_cell(cell, row, column) for row, cell in enumerate(cells)]
        return np.array(numbers, dtype=float)

    def refuse(self, rows: Iterable[int], column: ForceColumn, text: str) -> None:
        """Give an error to each of these rows that has none yet."""
        sheet = self._sheet
        for row in rows:
            if row not in self.problems:
                source = sheet.prefix + address(self._rows[row], column.header.index, sheet.turned)
                self.problems[row] = Message("error", text, column.field, source)

    def _types_by_column(self) -> dict[int, set[type]]:
        return {index: set(map(type, cells)) for index, cells in self._cells.items()}

    def _texts_with_commas(self) -> list[str]:
        texts = []
        for column in self._columns:
            index = column.header.index
            if str in self._types[index]:
                texts += [cell for cell in self._cells[index] if type(cell) is str and "," in cell]
        return texts

    def _read_at_once(self, column: ForceColumn) -> Array | None:
        """Return the values if every cell is a bare number and the column's unit suits it."""
        cells = self._cells[column.header.index]
        types = self._types[column.header.index]
        if not types <= {float, int, str} or not column.unit:
            return None
        if str in types:
            lines = "\n".join(map(str, cells))
            has_line_break_in_a_cell = lines.count("\n") >= len(cells)
            if "_" in lines or has_line_break_in_a_cell:  # numpy would read 1_000 as a number
                return None
            if self._mark == ",":
                if "." in lines:
                    return None
                lines = lines.replace(",", ".")
            cells = lines.split("\n")
        try:
            values = np.array(cells, dtype=float) * size_of(column.unit, dimension_of(column.field))
        except (ValueError, OverflowError):
            return None
        return values if (np.abs(values) < _LARGEST).all() else None

    def _read_cell(self, cell: object, row: int, column: ForceColumn) -> float:
        """Return one cell's value in SI. If it has none, return NaN and record any error."""
        if is_blank(cell):
            if not self._blank_is_zero and column.field != "at":
                fault = "blank. Give its value, even if that is 0, or export the table again."
                self._refuse_cell(row, column, fault)
            return np.nan
        if isinstance(cell, Unreadable):
            self._refuse_cell(row, column, f"{cell.what}. {cell.fix}")
            return np.nan

        dimension = dimension_of(column.field)
        with_unit = cell if isinstance(cell, Cell) else Cell(cell, column.unit, self._mark)
        try:
            return read_measure(with_unit, dimension)
        except ValueError as cause:
            if str(cause) == "which has no unit":
                self.refuse([row], column, self._about_missing_units())
            else:
                typed = as_typed(Cell(cell, column.unit))
                expected = f'{dimension.noun}, such as "{dimension.example}"'
                self._refuse_cell(row, column, f"{typed}, {cause}; it should be {expected}.")
            return np.nan

    def _refuse_cell(self, row: int, column: ForceColumn, fault: str) -> None:
        self.refuse([row], column, f"{quoted(column.header.text)} is {fault}")

    def _about_missing_units(self) -> str:
        names = listed([quoted(column.header.text) for column in self._without_unit])
        lines = [
            f"No unit is given for {names}. Put each in its header or, "
            "with the right units, add to design-verify.toml:"
        ]
        for dimension in dict.fromkeys(dimension_of(column.field) for column in self._without_unit):
            unit = "m" if dimension is LENGTH else dimension.metric
            lines.append(toml_line("units", UNIT_KEYS[dimension], unit))
        return "\n".join(lines)


def _decimal_mark(texts_with_commas: list[str]) -> DecimalMark | None:
    """Return the decimal mark on which all the numbers that show one agree, if they do."""
    shown: set[DecimalMark] = set()
    for text in texts_with_commas[:_TEXTS_TO_TELL_THE_MARK]:
        marks = marks_shown(text)
        if len(marks) == 1:
            shown.update(marks)
    return shown.pop() if len(shown) == 1 else None
