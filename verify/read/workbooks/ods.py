"""Read an OpenDocument spreadsheet.

Calamine would lose its errors, merged cells and units, so the XML is read here.
"""

import re
from bisect import bisect_right
from collections.abc import Iterator
from functools import cache
from itertools import product
from typing import NamedTuple
from xml.etree.ElementTree import Element, fromstring, iterparse
from zipfile import ZipFile

from verify.messages import quoted
from verify.read import formulas, limits
from verify.read.sheets import UNCALCULATED, Merged, Place, Sheet
from verify.read.workbooks.arrays import mark_uncalculated
from verify.read.workbooks.ods_cells import (
    COMMENT,
    FORMULA,
    OFFICE,
    TABLE,
    as_in_excel,
    comment_on,
    decimal_places,
    runs_in,
    value_of,
)
from verify.read.workbooks.ods_styles import Styles
from verify.read.workbooks.rich_text import PLAIN, Font, Lettering, Run, whole_text

_SHEET = TABLE + "table"
_ROW = TABLE + "table-row"
_CELL = TABLE + "table-cell"
_COLUMN = TABLE + "table-column"
_LINK_TO_SHEET = TABLE + "table-source"
_LINKS_TO_PROGRAMS = TABLE + "dde-links"  # which hold copies of other programs' data
_NAME = TABLE + "name"
_STYLE = TABLE + "style-name"
_DEFAULT_STYLE = TABLE + "default-cell-style-name"
_NAME_OF_A_COPY = re.compile(r"'.*'#.*")  # as in 'file:///loads.ods'#Sheet1


def read_ods(archive: ZipFile, name: str) -> list[Sheet]:
    """Return the sheets of an .ods file, without the copies that it keeps of linked sheets."""
    styles = _shared_styles(archive)
    room = limits.Room()
    sheets: list[Sheet] = []
    copies: list[str] = []
    grid = None  # of the sheet that is being read
    is_among_links = False
    for event, element in iterparse(archive.open("content.xml"), ("start", "end")):
        tag = element.tag
        if event == "start":
            if tag == _SHEET and not is_among_links:
                table = element
                grid = _Grid(name, table.get(_NAME, ""), styles, room)
            elif tag == _LINKS_TO_PROGRAMS:
                is_among_links = True
        elif tag == COMMENT and grid:
            grid.next_row_has_comments = True
        elif tag == _ROW:
            if grid:
                grid.add_rows(element)
            element.clear()
        elif tag == _COLUMN and grid:
            grid.add_columns(element)
        elif tag == _LINK_TO_SHEET and grid and _is_a_copy(table, styles):
            copies.append(grid.sheet.name)
            grid = None
        elif tag == _SHEET and grid:
            sheets.append(grid.finish())
            grid = None
        elif tag == OFFICE + "automatic-styles":
            styles.add(element)
    if sheets:
        sheets[0].remarks += [
            f"The file's copy of the linked sheet {quoted(copy)} is not read." for copy in copies
        ]
    return sheets


def _shared_styles(archive: ZipFile) -> Styles:
    styles = Styles()
    if "styles.xml" in archive.namelist():
        for group in fromstring(archive.read("styles.xml")).iterfind(OFFICE + "styles"):
            styles.add(group)
    return styles


def _is_a_copy(linked: Element, styles: Styles) -> bool:
    """Return whether a linked sheet is kept only for formulas to read.

    One that the user inserted is their own.
    """
    is_unseen = styles.is_hidden(linked.get(_STYLE)) and linked.get(TABLE + "print") == "false"
    return is_unseen or _NAME_OF_A_COPY.fullmatch(linked.get(_NAME, "")) is not None


class _CellWithFonts(NamedTuple):
    """A cell that is raised, lowered or struck out, wholly or in part."""

    columns: range
    font: Font
    runs: list[Run]  # none unless its value is its text


class _Grid:
    """Builds one sheet. Equal rows and cells are stored once with a count, so blanks are free."""

    def __init__(self, file: str, title: str, styles: Styles, room: limits.Room) -> None:
        room.start_sheet(title)
        self._styles = styles
        self._room = room
        self._next_row = 0
        self.next_row_has_comments = False
        # For each group of equal columns, where it ends and the default style of its cells.
        self._column_ends: list[int] = []
        self._column_styles: list[str | None] = []
        self._merged: list[Merged] = []
        self._decimal_places: dict[int, dict[int, int]] = {}  # by row and column
        self._formulas: dict[Place, str] = {}
        self._uncalculated_arrays: list[Merged] = []
        self.sheet = Sheet.of_workbook(file, title, [], merged=self._merged)
        self.sheet.decimals_shown = lambda row, column: self._decimal_places.get(row, {}).get(
            column
        )
        self.sheet.formulas = cache(self._cells_read_by_formulas)
        self._lettering = Lettering(self.sheet)

    def add_columns(self, columns: Element) -> None:
        start = self._column_ends[-1] if self._column_ends else 0
        self._column_ends.append(start + _count(columns, "columns-repeated"))
        self._column_styles.append(columns.get(_DEFAULT_STYLE))

    def add_rows(self, row: Element) -> None:
        """Add a row, as many times as it is repeated."""
        rows = range(self._next_row, self._next_row + _count(row, "rows-repeated"))
        self._next_row = rows.stop
        if self.next_row_has_comments:
            self._add_comments(row, rows.start)

        values: list[object] = []
        places_by_column: dict[int, int] = {}
        with_fonts: list[_CellWithFonts] = []
        for columns, cell in _cells(row):
            style = cell.get(_STYLE) or row.get(_DEFAULT_STYLE) or self._column_style(columns.start)
            font = self._styles.font(style)
            runs = runs_in(cell, font, self._styles)
            text = whole_text(runs)
            value = value_of(cell, text, self._styles.is_scaled(style))
            if value == "":
                continue
            self._room.take(rows.stop, columns.stop)
            values += [""] * (columns.start - len(values))
            values += [value] * len(columns)
            places = decimal_places(text, value)
            if places:
                places_by_column |= dict.fromkeys(columns, places)
            if font != PLAIN or (len(runs) > 1 and any(run.font != PLAIN for run in runs)):
                with_fonts.append(_CellWithFonts(columns, font, runs if value is text else []))
            self._note_ranges(cell, value, rows, columns)
        if values:
            self._fill(rows, values, places_by_column, with_fonts)

    def finish(self) -> Sheet:
        mark_uncalculated(self.sheet, self._uncalculated_arrays)
        self._lettering.finish()
        return self.sheet

    def _add_comments(self, row: Element, index: int) -> None:
        self.next_row_has_comments = False
        for columns, cell in _cells(row):
            comment = comment_on(cell, self._styles)
            if comment is not None:
                self.sheet.comments[index, columns.start] = comment

    def _fill(
        self,
        rows: range,
        values: list[object],
        places_by_column: dict[int, int],
        with_fonts: list[_CellWithFonts],
    ) -> None:
        self.sheet.put(rows.stop - 1, 0, "")  # so that the sheet has all these rows
        for row in rows:
            self.sheet.cells[row] = values.copy()
            self._decimal_places[row] = places_by_column
            for columns, font, runs in with_fonts:
                for column in columns:
                    self._lettering.apply((row, column), font, runs)

    def _note_ranges(self, cell: Element, value: object, rows: range, columns: range) -> None:
        """Keep a cell's formula, and the range that it fills or is merged over."""
        formula = cell.get(FORMULA)
        if formula:
            rows_looked_at = range(rows.start, min(rows.stop, formulas.ROWS))
            for row in rows_looked_at:
                for column in columns:
                    self._formulas[row, column] = formula

        if value is UNCALCULATED:
            bottom = rows.start + _count(cell, "matrix-rows-spanned") - 1
            right = columns.start + _count(cell, "matrix-columns-spanned") - 1
            if bottom > rows.start or right > columns.start:
                self._uncalculated_arrays.append((rows.start, columns.start, bottom, right))

        height = _count(cell, "rows-spanned")
        width = _count(cell, "columns-spanned")
        if height > 1 or width > 1:
            # Copies of a merged cell cannot overlap.
            for top, left in product(rows[::height], columns[::width]):
                self._merged.append((top, left, top + height - 1, left + width - 1))

    def _column_style(self, column: int) -> str | None:
        index = bisect_right(self._column_ends, column)
        return self._column_styles[index] if index < len(self._column_styles) else None

    def _cells_read_by_formulas(self) -> formulas.Formulas:
        return {
            place: formulas.cells_read(as_in_excel(formula), self.sheet.name, {})
            for place, formula in self._formulas.items()
        }


def _cells(row: Element) -> Iterator[tuple[range, Element]]:
    """Yield the cells that may hold something, each with the columns that it fills."""
    end = 0
    for cell in row:
        start = end
        end += _count(cell, "columns-repeated")
        if cell.tag == _CELL:
            yield range(start, end), cell


def _count(element: Element, what: str) -> int:
    """Return an attribute such as number-rows-repeated, which is at least 1."""
    return max(1, int(element.get(f"{TABLE}number-{what}", 1)))
