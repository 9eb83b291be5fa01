"""A grid of cells, whichever kind of file it came from."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import zip_longest
from typing import Any

from verify.read import limits

Place = tuple[int, int]  # a cell's row and column, from 0
Merged = tuple[int, int, int, int]  # top, left, bottom and right, from 0
_LETTERS = 26


@dataclass(frozen=True)
class Unreadable:
    """A cell that must never be read as a value, nor as "no load": #DIV/0!, for one."""

    what: str
    fix: str

    def __str__(self) -> str:
        return self.what


CUT_SHORT = Unreadable(
    "missing, as the file ends in the middle of this row",
    "If the row is whole, add a line end after it.",
)
# LibreOffice keeps the 0 that a script stored, unless it is told to work everything out again.
UNCALCULATED = Unreadable(
    "a formula with no stored value",
    "Open the workbook, let it calculate (in LibreOffice, Ctrl+Shift+F9) and save it.",
)
# The same, where the file holds a 0: that may be a script's placeholder, or a result.
STORED_ZERO = Unreadable(UNCALCULATED.what, UNCALCULATED.fix)


def error_cell(text: str) -> Unreadable:
    """Return the cell of a formula that gave an error, such as #N/A."""
    return Unreadable(f"the error {text}", "Correct the formula.")


@dataclass
class Sheet:
    """One sheet of a workbook, or a whole text file."""

    name: str  # may name a kind or a list
    source: str  # "parts.xlsx, Shafts"
    prefix: str  # what stands before a cell's address: "parts.xlsx, Shafts!"
    # Row by row, from A1. An empty cell is "", and one with a unit in its number format is a Cell.
    cells: list[list[Any]]
    in_workbook: bool = False
    merged: Sequence[Merged] = ()
    # Gives the number of decimal places that a cell shows.
    decimals_shown: Callable[[int, int], int | None] = lambda row, column: None
    lines: Sequence[int] = ()  # on which each row of a text file starts
    remarks: list[str] = field(default_factory=list)
    turned: bool = False  # its rows are the file's columns
    file: str = ""
    has_semicolons: bool = False  # between the cells of a text file
    # Finds the cells that each formula reads, with None where the file does not tell.
    # Only a calculation sheet asks for them.
    formulas: Callable[[], Mapping[Place, frozenset[Place] | None]] = dict
    comments: dict[Place, str] = field(default_factory=dict)

    @classmethod
    def of_workbook(cls, file: str, title: str, cells: list[list[Any]], **more: Any) -> "Sheet":
        """Return a sheet of a workbook. `more` gives any other fields."""
        source = f"{file}, {title}"
        return cls(title, source, f"{source}!", cells, in_workbook=True, file=file, **more)

    def put(self, row: int, column: int, value: object) -> None:
        """Set a cell, and grow the sheet to reach it."""
        self.cells.extend([] for _ in range(row + 1 - len(self.cells)))
        cells = self.cells[row]
        cells.extend([""] * (column + 1 - len(cells)))
        cells[column] = value

    def cell(self, row: int, column: int) -> Any:
        """Return a cell. One beyond the sheet's edge is empty."""
        if 0 <= row < len(self.cells) and column < len(self.cells[row]):
            return self.cells[row][column]
        return ""

    def columns(self, rows: Sequence[int], width: int) -> list[tuple[Any, ...]]:
        """Return the first `width` cells of these rows, column by column."""
        padding = [""] * width
        lines = [self.cells[row] for row in rows]
        even = [line if len(line) == width else [*line, *padding][:width] for line in lines]
        return list(zip(*even, strict=True))

    def turn(self) -> "Sheet":
        """Return the sheet transposed, and marked as turned."""
        if not self.turned:
            limits.refuse_empty_rows(self.name, self.cells)
        return replace(
            self,
            cells=[list(column) for column in zip_longest(*self.cells, fillvalue="")],
            merged=[(left, top, right, bottom) for top, left, bottom, right in self.merged],
            comments={(column, row): text for (row, column), text in self.comments.items()},
            decimals_shown=lambda row, column: self.decimals_shown(column, row),
            turned=True,
        )

    def fill_merged(self) -> None:
        """Copy each cell that is merged down several rows into all of them."""
        for top, left, bottom, _ in self.merged:
            value = self.cell(top, left)
            if value != "":
                for row in range(top + 1, min(bottom + 1, len(self.cells))):
                    self.put(row, left, value)

    def column_name(self, column: int) -> str:
        """Return what the file calls a column: "column C", or "row 3" if the sheet is turned."""
        return f"row {column + 1}" if self.turned else f"column {column_letter(column)}"

    def row_name(self, row: int) -> str:
        """Return what the file calls a row: "row 3", or "column C" if the sheet is turned."""
        return f"column {column_letter(row)}" if self.turned else f"row {row + 1}"

    def row_address(self, row: int) -> str:
        """Return the whole address of a row's first cell."""
        return self.prefix + address(row, 0, self.turned)


def address(row: int, column: int, turned: bool = False) -> str:
    """Return a cell's address in its file, such as "B7"."""
    return f"{column_letter(row)}{column + 1}" if turned else f"{column_letter(column)}{row + 1}"


def column_letter(index: int) -> str:
    """Return a column's letters: 0 is A, and 26 is AA."""
    last = chr(ord("A") + index % _LETTERS)
    if index < _LETTERS:
        return last
    return column_letter(index // _LETTERS - 1) + last


def column_number(letters: str) -> int:
    """Return a column's index: A is 0, and AA is 26."""
    last = ord(letters[-1]) - ord("A")
    if len(letters) == 1:
        return last
    return _LETTERS * (column_number(letters[:-1]) + 1) + last
