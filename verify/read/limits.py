"""The most that is read.

Each limit is far above real use, and keeps a damaged file from exhausting the machine.
"""

from collections.abc import Sequence

from verify.messages import VerifyError

FILE_BYTES = 250_000_000
UNPACKED_BYTES = 1_000_000_000
ROWS = 500_000
CELLS = 30_000_000  # from A1 to the last row and the last column that hold a value
WORKBOOK_ROWS = 2_000_000  # over all the sheets of a file
WORKBOOK_CELLS = 60_000_000  # likewise
ARRAY_CELLS = 5_000_000  # that the array formulas of one sheet fill
EMPTY_ROWS = 20_000  # on a sheet with a part in each column, where each row counts as a field
CELL_LENGTH = 32_767  # as in Excel
ENTRIES = 20_000  # in one list of one part


def refuse_bytes(size: int, most: int, verb: str) -> None:
    """Refuse a file that is too large. `verb` is "holds" or "unpacks to"."""
    if size > most:
        raise VerifyError(
            f"The file {verb} more than the limit of {most // 10**6:,} MB. Split it into several."
        )


def refuse_extent(sheet: str, rows: int, columns: int) -> None:
    """Refuse a sheet that spans too many rows or cells."""
    fix = "Clear any stray cell, or split the list."
    if rows > ROWS:
        raise VerifyError(
            f"{sheet} has a value in row {rows:,}, past the limit of {ROWS:,} rows. {fix}"
        )
    if rows * columns > CELLS:
        raise VerifyError(
            f"{sheet} spans {rows:,} rows of {columns:,} cells, "
            f"past the limit of {CELLS:,} cells. {fix}"
        )


def refuse_empty_rows(title: str, rows: Sequence[Sequence[object]]) -> None:
    """Refuse a sheet with a part in each column if too many of its rows are empty."""
    empty_rows = sum(row.count("") == len(row) for row in rows)
    if empty_rows > EMPTY_ROWS:
        raise VerifyError(
            f"The sheet {title} has a part in each column, and more than the limit of "
            f"{EMPTY_ROWS:,} empty rows above row {len(rows):,}. Clear any stray cell."
        )


class Room:
    """The rows and cells that the sheets of one workbook span, counted as each is read."""

    def __init__(self) -> None:
        # Of the sheet that is being read.
        self._title = ""
        self._rows = 0
        self._columns = 0
        # Of the sheets before it.
        self._rows_before = 0
        self._cells_before = 0

    def start_sheet(self, title: str) -> None:
        """Go on to the workbook's next sheet."""
        self._rows_before += self._rows
        self._cells_before += self._rows * self._columns
        self._title = title
        self._rows = 0
        self._columns = 0

    def take(self, rows: int, columns: int) -> None:
        """Make room for the sheet to reach this far, or refuse the workbook."""
        if rows <= self._rows and columns <= self._columns:
            return
        self._rows = max(self._rows, rows)
        self._columns = max(self._columns, columns)
        refuse_extent(f"The sheet {self._title}", self._rows, self._columns)
        all_rows = self._rows_before + self._rows
        all_cells = self._cells_before + self._rows * self._columns
        if all_rows > WORKBOOK_ROWS or all_cells > WORKBOOK_CELLS:
            raise VerifyError(
                f"With {self._title}, which has a value in row {self._rows:,}, the sheets together "
                f"are past the limit of {WORKBOOK_ROWS:,} rows or {WORKBOOK_CELLS:,} cells. "
                "Clear any stray cell, or split the workbook."
            )
