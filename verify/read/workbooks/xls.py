"""Read a workbook of Excel 97 to 2003.

Unlike calamine, xlrd tells its error cells, number formats and fonts.
"""

import datetime
import io
from functools import cache, partial
from itertools import pairwise
from typing import Any, NamedTuple

import xlrd

from verify.read import limits
from verify.read.sheets import UNCALCULATED, Place, Sheet, error_cell
from verify.read.workbooks.number_formats import NumberFormat, number_format
from verify.read.workbooks.rich_text import PLAIN, Font, Lettering, Position, Run
from verify.read.workbooks.xls_records import Records

_POSITIONS: dict[int, Position] = {1: "raised", 2: "lowered"}  # by a font's escapement
_EMPTY_TYPES = (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK)
_PLACEHOLDERS = ("", 0)  # what a script stores for every formula
_NO_FONT = -1
# In days, each within what Python can hold.
_LAST_DAY = 2.9e6
_LONGEST_DURATION = 1e8


class _Styles(NamedTuple):
    """The number formats and the fonts of a workbook."""

    formats_by_style: list[NumberFormat]
    fonts_by_style: list[Font]
    fonts_by_number: dict[int, Font]


def read_xls(content: bytes, name: str) -> list[Sheet]:
    """Return the sheets of an .xls file."""
    book = xlrd.open_workbook(
        file_contents=content,
        formatting_info=True,
        ragged_rows=True,
        on_demand=True,
        logfile=io.StringIO(),
    )
    styles = _read_styles(book)
    records = Records(content)
    room = limits.Room()
    sheets = []
    for number, start in enumerate(_starts_of_sheets(book)):
        grid = book.sheet_by_index(number)
        room.start_sheet(grid.name)
        sheet = _read_sheet(grid, styles, room, name)
        sheet.formulas = cache(partial(records.formulas, start))
        if records.is_marked_uncalculated(start) or not _is_calculated(sheet, records):
            _refuse_placeholders(sheet, grid)
        sheets.append(sheet)
        book.unload_sheet(number)  # xlrd holds formatted cells too, however far down they are
    return sheets


def _starts_of_sheets(book: Any) -> list[int]:
    """Return where each sheet's records start in the workbook's stream."""
    return [position - book.base for position in book._sh_abs_posn]


def _read_styles(book: Any) -> _Styles:
    formats = []
    for style in book.xf_list:
        defined = book.format_map.get(style.format_key)
        code = defined.format_str if defined else None
        formats.append(number_format(code or ""))
    fonts = {
        number: Font(bool(font.struck_out), _POSITIONS.get(font.escapement, "level"))
        for number, font in enumerate(book.font_list)
    }
    fonts_by_style = [fonts.get(style.font_index, PLAIN) for style in book.xf_list]
    return _Styles(formats, fonts_by_style, fonts)


def _is_calculated(sheet: Sheet, records: Records) -> bool:
    """Return whether a spreadsheet program saved the file, or any formula has a real result."""
    if records.names_its_calculator:
        return True
    cells = (sheet.cell(*place) for place in sheet.formulas())
    # A cell with a unit holds its number as `value`.
    return any(getattr(cell, "value", cell) not in _PLACEHOLDERS for cell in cells)


def _refuse_placeholders(sheet: Sheet, grid: Any) -> None:
    for place in sheet.formulas():
        if grid.cell_value(*place) in _PLACEHOLDERS:
            sheet.put(*place, UNCALCULATED)


def _read_sheet(grid: Any, styles: _Styles, room: limits.Room, file: str) -> Sheet:
    merged = [(top, left, bottom - 1, right - 1) for top, bottom, left, right in grid.merged_cells]
    sheet = Sheet.of_workbook(file, grid.name, [], merged=merged)
    decimal_places: dict[Place, int] = {}
    sheet.decimals_shown = lambda row, column: decimal_places.get((row, column))
    lettering = Lettering(sheet)
    font_changes = grid.rich_text_runlist_map
    for row in range(grid.nrows):
        types = enumerate(grid.row_types(row))
        columns = [column for column, cell_type in types if cell_type not in _EMPTY_TYPES]
        if columns:
            room.take(row + 1, columns[-1] + 1)
        for column in columns:
            place = (row, column)
            cell = grid.cell(row, column)
            cell_format = styles.formats_by_style[cell.xf_index]
            font = styles.fonts_by_style[cell.xf_index]
            sheet.put(row, column, _value(cell, cell_format, grid.book))
            if cell_format.places:
                decimal_places[place] = cell_format.places
            if place in font_changes:
                runs = _runs(cell.value, font_changes[place], styles.fonts_by_number)
                lettering.apply(place, font, runs)
            elif font != PLAIN:
                lettering.apply(place, font)
    lettering.finish()
    sheet.comments = {place: note.text for place, note in grid.cell_note_map.items()}
    return sheet


def _runs(text: str, changes: list[tuple[int, int]], fonts: dict[int, Font]) -> list[Run]:
    """Split a text by its `changes`: where each font starts, and its number.

    Before the first change, the text has the cell's own font.
    """
    starts = [(0, _NO_FONT), *changes, (len(text), _NO_FONT)]
    return [Run(text[start:end], fonts.get(font)) for (start, font), (end, _) in pairwise(starts)]


def _value(cell: Any, cell_format: NumberFormat, book: Any) -> object:
    match cell.ctype:
        case xlrd.XL_CELL_NUMBER:
            return cell_format.cell(cell.value)
        case xlrd.XL_CELL_BOOLEAN:
            return bool(cell.value)
        case xlrd.XL_CELL_ERROR:
            return error_cell(xlrd.error_text_from_code.get(cell.value, "#N/A"))
        case xlrd.XL_CELL_DATE if 1 <= cell.value < _LAST_DAY:
            return xlrd.xldate_as_datetime(cell.value, book.datemode).date()
        case xlrd.XL_CELL_DATE:
            return datetime.timedelta(days=min(abs(cell.value), _LONGEST_DURATION))
    return cell.value
