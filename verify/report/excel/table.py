"""A table that is written row by row, and continues on another sheet when one is full."""

import textwrap
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from itertools import zip_longest
from typing import Any, NamedTuple

import numpy as np

from verify.arrays import Index
from verify.report.excel.cells import STATUS_COLOURS, Cell, Styles
from verify.report.excel.columns import Column, Picked
from verify.report.excel.contents import SheetBody
from verify.report.excel.printing import set_up_printing, widths_on_paper
from verify.report.excel.rows import Rows, cells_xml, column_letters, rows_xml, text_template

# Excel's limits for one sheet.
MOST_ROWS = 1_048_576
_MOST_LINKS = 65_530
_ROWS_AT_ONCE = 2_000  # so that their XML stays in the processor's cache
# Widths are in characters, and heights in points.
_LEAST_WRAPPED_WIDTH = 24  # a narrower column holds no sentences
_GREATEST_FITTED_WIDTH = 44
_LINE_HEIGHT = 15
_TALLEST_ROW = 409
_ROWS_PER_PAGE = 54  # of a sheet as wide as the working
# Such a utilisation gets more decimals, since an edit must not make a failure look like 100%.
_BARELY_EXCEEDED = {"type": "cell", "criteria": "between", "minimum": 1 + 1e-9, "maximum": 1.0005}

Cells = Sequence[Cell | str | None]


@dataclass(frozen=True)
class Heading:
    """A column's header and its width."""

    text: str
    width: float  # 0 hides the column
    align: str = "left"


# The columns under these two get conditional formats.
STATUS = Heading("Status", 13, "center")
UTILISATION = Heading("Utilisation", 15, "right")


class CellRange(NamedTuple):
    """A block of cells. Rows and columns count from 0."""

    first_row: int
    first_column: int
    last_row: int
    last_column: int


class Table:
    """A sheet with a header row, and any further sheets that its rows need.

    `preamble` is the rows above the header, and `heights` are those of its first few. Formulas
    refer to the cells of a `locked` table, so it can be neither sorted nor filtered.
    """

    sheet: Any  # the one that is being written
    prefix: str  # that a formula needs to refer to that sheet
    row: int  # how many rows it has so far

    def __init__(
        self,
        styles: Styles,
        name: str,
        headings: Sequence[Heading],
        preamble: Sequence[Cells] = (),
        *,
        heights: Sequence[float] = (),
        locked: bool = False,
        filtered: bool = True,
    ) -> None:
        headings = [
            heading if width == heading.width else replace(heading, width=width)
            for heading, width in zip(headings, widths_on_paper(name, headings), strict=True)
        ]
        self._styles = styles
        self._name = name
        self._headings = headings
        self._locked = locked
        self._filtered = filtered
        self._wrapped_widths = [
            (column, heading.width)
            for column, heading in enumerate(headings)
            if heading.width >= _LEAST_WRAPPED_WIDTH
        ]
        self.sheets: list[Any] = []
        self._start_sheet(preamble, heights)

    def add(self, *cells: Cell | str | None, height: float | None = None) -> None:
        """Write the next row."""
        self._make_room(1)
        for column, cell in enumerate(cells):
            if isinstance(cell, Cell) and cell.link and len(self._body.links) < _MOST_LINKS:
                self._body.add_link(f"{column_letters(column)}{self.row + 1}", cell.link)
        row = Rows([(cells_xml(self._styles, cells),)], [self._height_of(cells) or height or 0])
        self._body.add_rows(rows_xml(row, self.row), len(cells))
        self.row += 1

    def row_of(self, cells: Cells) -> Rows:
        """Return one row, to be added later."""
        return Rows([(cells_xml(self._styles, cells),)], [self._height_of(cells)])

    def rows_of_columns(self, *columns: Column | None) -> Rows:
        """Return the rows that some columns make, to be added later."""
        given = {index: column for index, column in enumerate(columns) if column is not None}
        elements = [column.xml(self._styles, index) for index, column in given.items()]
        cells = list(zip(*elements, strict=True))
        heights = np.zeros(len(cells))
        for index, width in self._wrapped_widths:
            column = given.get(index)
            if isinstance(column, Picked):
                needed = np.array([_height_for(cell, width) for cell in column.cells])
                heights = np.maximum(heights, needed[column.picks])
        return Rows(cells, heights.tolist())

    def add_rows(self, rows: Rows, owners: Index) -> dict[int, str]:
        """Write many rows, and return the full address of each owner's first.

        `owners` has a number for each row, such as that of its part.
        """
        numbers, firsts = np.unique(owners, return_index=True)
        addresses = {}
        for start, stop in self._runs(len(rows.cells)):
            is_here = (firsts >= start) & (firsts < stop)
            row_numbers = firsts[is_here] - start + self.row + 1
            for owner, row in zip(numbers[is_here].tolist(), row_numbers.tolist(), strict=True):
                addresses[owner] = f"{self.prefix}$A${row}"
            self._write(rows.between(start, stop))
        return addresses

    def add_linked_rows(
        self, texts: Sequence[str], targets: Sequence[str | None], rows: Rows
    ) -> None:
        """Write many rows that lack their first cell: a text that leads to its target, if any."""
        strings = self._styles.contents.strings
        plain = text_template(self._styles, 0, "text")
        linked = text_template(self._styles, 0, "link")
        for start, stop in self._runs(len(texts)):
            cells = []
            for index in range(start, stop):
                target = targets[index]
                template = plain
                if target and len(self._body.links) < _MOST_LINKS:
                    self._body.add_link(f"A{self.row + index - start + 1}", target)
                    template = linked
                cells.append((template % strings[texts[index]], *rows.cells[index]))
            self._write(Rows(cells, rows.heights[start:stop]))

    def next_address(self, column: str = "A") -> str:
        """Return the full address of a cell of the next row."""
        self._make_room(1)
        return f"{self.prefix}${column}${self.row + 1}"

    def link_cell(self, text: str, target: str) -> Cell:
        """Return a link for the next row, or plain text once the sheet can take no more links."""
        self._make_room(1)
        if len(self._body.links) >= _MOST_LINKS:
            return Cell(text)
        return Cell(text, "link", link=target)

    def keep_together(self, rows: int) -> None:
        """Put the next rows on one sheet and, if they fit, on one printed page."""
        self._make_room(rows)
        overflows_page = self.row + rows > self._page_starts[-1] + _ROWS_PER_PAGE
        if overflows_page and self._has_body:
            self._page_starts.append(self.row)

    def finish(self) -> None:
        """Give the present sheet its page breaks, its lock or filter, and its colours."""
        last_row = self.row - 1
        self.sheet.set_h_pagebreaks(self._page_starts[1:])
        set_up_printing(self.sheet, self._name, self._headings, self._header_row, last_row)
        if self._locked:
            self.sheet.protect("", {"format_columns": True, "format_rows": True})
        elif self._filtered:
            self.sheet.autofilter(self._header_row, 0, last_row, len(self._headings) - 1)
        if not self._has_body:
            return
        for column, heading in enumerate(self._headings):
            body = CellRange(self._header_row + 1, column, last_row, column)
            if heading is STATUS:
                self.colour_statuses(body)
            elif heading is UTILISATION:
                self.format_if(body, _BARELY_EXCEEDED, {"num_format": "0.0000000%"})

    def colour_statuses(self, cells: CellRange) -> None:
        """Keep the colours of some statuses in step with their words."""
        for status, colours in STATUS_COLOURS.items():
            has_status = {"type": "cell", "criteria": "==", "value": f'"{status}"'}
            self.format_if(cells, has_status, colours)

    def format_if(
        self, cells: CellRange, condition: Mapping[str, object], look: Mapping[str, object]
    ) -> None:
        """Add a conditional format to the present sheet."""
        cell_format = self._styles.book.add_format(look)
        self.sheet.conditional_format(*cells, {**condition, "format": cell_format})

    @property
    def _has_body(self) -> bool:
        return self.row > self._header_row + 1

    def _runs(self, count: int) -> Iterator[tuple[int, int]]:
        """Yield the start and the stop of each run of some rows that goes on one sheet.

        Each run must be written before the next is asked for.
        """
        start = 0
        while start < count:
            self._make_room(1)
            stop = min(count, start + MOST_ROWS - self.row, start + _ROWS_AT_ONCE)
            yield start, stop
            start = stop

    def _height_of(self, cells: Cells) -> float:
        """Return the height that a row's wrapped text needs, or 0 if one line will do."""
        height = 0.0
        for column, width in self._wrapped_widths:
            cell = cells[column] if column < len(cells) else None
            if isinstance(cell, Cell) and cell.style == "wrapped":
                height = max(height, _height_for(cell, width))
        return height

    def _write(self, rows: Rows) -> None:
        make = partial(rows_xml, rows, self.row)
        self._body.put_off_rows(make, len(rows.cells), len(self._headings))
        self.row += len(rows.cells)

    def _make_room(self, rows: int) -> None:
        """Move to a new sheet unless so many rows fit on this one."""
        if self.row + rows > MOST_ROWS:
            self.finish()
            self._start_sheet()

    def _start_sheet(self, preamble: Sequence[Cells] = (), heights: Sequence[float] = ()) -> None:
        sheet = self._styles.book.add_worksheet(sheet_name(self._name, len(self.sheets)))
        self.sheets.append(sheet)
        self.sheet = sheet
        self._body = SheetBody()
        self._styles.contents.bodies[sheet.get_name()] = self._body
        self.prefix = sheet_prefix(sheet.get_name())
        self.row = 0
        self._header_row = len(preamble)
        self._page_starts = [0]

        for column, heading in enumerate(self._headings):
            options = {"hidden": not heading.width}
            sheet.set_column(column, column, heading.width or None, None, options)
        for row, height in enumerate(heights):
            sheet.set_row(row, height)  # so that a chart is placed by it
        for cells, row_height in zip_longest(preamble, heights):
            self.add(*cells, height=row_height)
        header = [Cell(heading.text, f"{heading.align} header") for heading in self._headings]
        self.add(*header)
        sheet.freeze_panes(self.row, 1)


def sheet_name(name: str, index: int) -> str:
    """Return the name of one of a table's sheets: "Checks", then "Checks 2"."""
    return f"{name} {index + 1}" if index else name


def sheet_prefix(name: str) -> str:
    """Return what a formula puts before an address to refer to a sheet."""
    return f"'{name}'!" if " " in name else f"{name}!"


def width_for(texts: Iterable[str], least: int = 10) -> int:
    """Return the width of a column that fits some texts, within limits."""
    longest = max(map(len, texts), default=0)
    return min(_GREATEST_FITTED_WIDTH, max(least, longest + 1))


def _height_for(cell: Cell | str | None, width: float) -> float:
    """Return the height of a wrapped text of several lines, since not every program finds it."""
    if not isinstance(cell, Cell) or cell.style != "wrapped":
        return 0
    lines = _count_lines(str(cell.value), width)
    return min(_LINE_HEIGHT * lines + 1, _TALLEST_ROW) if lines > 1 else 0


@lru_cache(maxsize=1024)
def _count_lines(text: str, width: float) -> int:
    """Return how many lines a text takes in a column."""
    count = 0
    for line in text.split("\n"):
        count += 1 if len(line) <= width else len(textwrap.wrap(line, int(width)))
    return count
