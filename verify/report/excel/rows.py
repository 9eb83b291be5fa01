"""Cells and rows as the XML of a worksheet (ECMA-376, part 1, 18.3.1).

A row is made before its place is known, so its cells have `ROW_NUMBER` in their addresses.
"""

import datetime
import math
from collections.abc import Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from xlsxwriter.utility import xl_col_to_name

from verify.report.excel.cells import BLANK, Cell, Styles
from verify.report.excel.contents import escaped

ROW_NUMBER = "\0"  # which no escaped text holds
_EPOCH = datetime.date(1899, 12, 30)
column_letters = cache(xl_col_to_name)


class Rows(NamedTuple):
    """Some rows that are ready to be added to a table."""

    cells: list[tuple[str, ...]]  # the XML of each row's cells, in any number of pieces
    heights: list[float]  # 0 is the usual height

    def extend(self, more: "Rows") -> None:
        """Add more rows to these."""
        self.cells.extend(more.cells)
        self.heights.extend(more.heights)

    def between(self, start: int, stop: int) -> "Rows":
        """Return a slice of the rows."""
        return Rows(self.cells[start:stop], self.heights[start:stop])


def rows_xml(rows: Rows, first_row: int) -> list[str]:
    """Return a line for each row. `first_row` counts from 0."""
    numbers = map(str, range(first_row + 1, first_row + 1 + len(rows.cells)))
    joined = map("".join, rows.cells)
    return [
        f'<row r="{number}"{_height_xml(height)}>{cells.replace(ROW_NUMBER, number)}</row>\n'
        for number, cells, height in zip(numbers, joined, rows.heights, strict=True)
    ]


def cells_xml(styles: Styles, cells: Sequence[Cell | str | None]) -> str:
    """Return the elements of a row's cells."""
    return "".join(
        [cell_xml(styles, column, cell) for column, cell in enumerate(cells) if cell is not BLANK]
    )


def cell_xml(styles: Styles, column: int, cell: Cell | str | None) -> str:
    """Return a cell's element, or "" if it needs none.

    Text is always written as text, so that "=1+1" is never a formula.
    """
    if cell is None:
        return ""
    value, style, formula, _ = (cell, "text", None, None) if isinstance(cell, str) else cell
    if formula:
        return _start(column, styles[style]) + _formula_xml(formula, value)
    if value is None:
        return "" if style == "text" else _start(column, styles[style]) + "/>"
    if type(value) is not str:
        if type(value) is datetime.date:
            return number_template(styles, column, "date") % (value - _EPOCH).days
        if isinstance(value, float | int) and not isinstance(value, bool) and math.isfinite(value):
            return number_template(styles, column, style) % value
        value = "unbounded" if value == math.inf else str(value)
    return f'{_start(column, styles[style])} t="s"><v>{styles.contents.strings[value]}</v></c>'


def number_template(styles: Styles, column: int, style: str) -> str:
    """Return a cell's element, for `%` to fill with a finite number."""
    return _start(column, styles[style]) + "><v>%.16G</v></c>"


def text_template(styles: Styles, column: int, style: str) -> str:
    """Return a cell's element, for `%` to fill with the number of a shared string."""
    return _start(column, styles[style]) + ' t="s"><v>%d</v></c>'


@lru_cache(maxsize=4096)
def _start(column: int, style: int) -> str:
    return f'<c r="{column_letters(column)}{ROW_NUMBER}" s="{style}"'


@lru_cache(maxsize=256)
def _height_xml(height: float) -> str:
    return f' ht="{height:g}" customHeight="1"' if height else ""


def _formula_xml(formula: str, result: object) -> str:
    if isinstance(result, bool):
        stored = str(int(result))
        type_attribute = ' t="b"'
    elif isinstance(result, float | int) and math.isfinite(result):
        stored = f"{result:.16G}"
        type_attribute = ""
    else:
        stored = _result_text(result)
        type_attribute = ' t="e"' if stored == "#N/A" else ' t="str"'
    text = escaped(formula.removeprefix("="))
    return f"{type_attribute}><f>{text}</f><v>{stored}</v></c>"


def _result_text(result: object) -> str:
    if result is None:
        return ""
    return "unbounded" if result == math.inf else escaped(str(result))
