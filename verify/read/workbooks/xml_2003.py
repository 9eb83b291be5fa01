"""Read an XML workbook of Excel 2003 (SpreadsheetML), which many programs export as .xls."""

import datetime
import io
import re
from collections.abc import Iterator
from typing import NamedTuple
from xml.etree.ElementTree import Element, iterparse

from verify.read import formulas, limits
from verify.read.sheets import UNCALCULATED, Merged, Place, Sheet, error_cell
from verify.read.workbooks.arrays import mark_uncalculated
from verify.read.workbooks.number_formats import NumberFormat, number_format
from verify.read.workbooks.rich_text import PLAIN, Font, Lettering, Position, Run, whole_text

NAMESPACE = "urn:schemas-microsoft-com:office:spreadsheet"
_PREFIX = f"{{{NAMESPACE}}}"
# A format may have a name in place of a code. These are read by their codes, and the rest as plain.
_NAMED_FORMATS = {"Percent": "0.00%", "Fixed": "0.00", "Standard": "#,##0.00"}
_OTHER_NAMED_FORMATS = re.compile(
    r"General.*|(?:Long|Medium|Short) .*|.*Currency|Scientific|Yes/No|True/False|On/Off"
)
_POSITIONS: dict[str, Position] = {
    "Superscript": "raised",
    "Sup": "raised",
    "Subscript": "lowered",
    "Sub": "lowered",
}
# As in RC:R[2]C, which reaches two rows down from its first cell.
_ARRAY_RANGE = re.compile(r".*:R(?:\[(?P<down>\d+)\])?C(?:\[(?P<across>\d+)\])?")
_OFFSET = re.compile(r"\[-?\d+\]")  # in a reference such as R[-1]C[2]
_MOST_COLUMNS = 16_384


class _Style(NamedTuple):
    number_format: NumberFormat = NumberFormat()
    font: Font = PLAIN


_NO_STYLE = _Style()


def read_xml_2003(text: str, name: str) -> list[Sheet]:
    """Return the sheets of a file with this text."""
    sheets: list[Sheet] = []
    styles: dict[str | None, _Style] = {}
    room = limits.Room()
    for event, element in iterparse(io.StringIO(text), ("start", "end")):
        tag = element.tag.removeprefix(_PREFIX)
        if event == "start":
            if tag == "Worksheet":
                grid = _Grid(name, _attribute(element, "Name") or "", styles, room)
        elif tag == "Style":
            parent = styles.get(_attribute(element, "Parent"), _NO_STYLE)
            styles[_attribute(element, "ID")] = _read_style(element, parent)
        elif tag == "Column":
            grid.add_columns(element)
        elif tag == "Row":
            grid.add_row(element)
            element.clear()
        elif tag == "Worksheet":
            sheets.append(grid.finish())
    return sheets


class _Grid:
    """Builds one sheet. A row, column or cell follows the one before it, unless it has an index."""

    def __init__(
        self, file: str, title: str, styles: dict[str | None, _Style], room: limits.Room
    ) -> None:
        room.start_sheet(title)
        self._styles = styles
        self._room = room
        self._next_row = 0
        self._next_column = 0
        self._column_styles: dict[int, str | None] = {}
        self._merged: list[Merged] = []
        self._decimal_places: dict[Place, int] = {}
        self._formulas: dict[Place, None] = {}  # what they read is not known
        self._uncalculated_arrays: list[Merged] = []
        self._sheet = Sheet.of_workbook(file, title, [], merged=self._merged)
        self._sheet.formulas = lambda: self._formulas
        self._sheet.decimals_shown = lambda row, column: self._decimal_places.get((row, column))
        self._lettering = Lettering(self._sheet)

    def add_columns(self, columns: Element) -> None:
        first = _index(columns, self._next_column)
        self._next_column = first + 1 + _count(columns, "Span")
        spanned = range(first, min(self._next_column, _MOST_COLUMNS))
        self._column_styles |= dict.fromkeys(spanned, _attribute(columns, "StyleID"))

    def add_row(self, element: Element) -> None:
        row = _index(element, self._next_row)
        self._next_row = row + 1 + _count(element, "Span")
        row_style = _attribute(element, "StyleID")
        column = 0
        for cell in element.iterfind(_PREFIX + "Cell"):
            column = _index(cell, column)
            style_id = _attribute(cell, "StyleID") or row_style or self._column_styles.get(column)
            style = self._styles.get(style_id or "Default", _NO_STYLE)
            self._add_cell(cell, row, column, style)
            column += 1 + _count(cell, "MergeAcross")

    def finish(self) -> Sheet:
        mark_uncalculated(self._sheet, self._uncalculated_arrays)
        self._lettering.finish()
        return self._sheet

    def _add_cell(self, cell: Element, row: int, column: int, style: _Style) -> None:
        data = cell.find(_PREFIX + "Data")
        if data is None:
            data = Element("Data")  # with no text and no type
        is_rich_text = len(data) > 0
        runs = list(_runs(data, PLAIN if is_rich_text else style.font))
        text = whole_text(runs)
        formula = _attribute(cell, "Formula")
        value = _value(text, _attribute(data, "Type"), formula, style.number_format)
        if value == "":
            return

        place = (row, column)
        self._room.take(row + 1, column + 1)
        self._sheet.put(row, column, value)
        if is_rich_text or style.font != PLAIN:
            self._lettering.apply(place, style.font, runs if value is text else ())
        if style.number_format.places:
            self._decimal_places[place] = style.number_format.places
        if formula:
            self._formulas[place] = None
        if value is UNCALCULATED:
            self._note_uncalculated_array(cell, row, column)
        down = _count(cell, "MergeDown")
        across = _count(cell, "MergeAcross")
        if down or across:
            self._merged.append((row, column, row + down, column + across))

    def _note_uncalculated_array(self, cell: Element, row: int, column: int) -> None:
        reach = _ARRAY_RANGE.fullmatch(_attribute(cell, "ArrayRange") or "")
        if reach:
            bottom = row + int(reach["down"] or 0)
            right = column + int(reach["across"] or 0)
            self._uncalculated_arrays.append((row, column, bottom, right))


def _value(
    text: str, data_type: str | None, formula: str | None, cell_format: NumberFormat
) -> object:
    if formula and not text and not _may_give_empty_text(formula, data_type):
        return UNCALCULATED
    if data_type == "Error":
        return error_cell(text or "#N/A")
    try:
        match data_type:
            case "Number":
                return cell_format.cell(float(text))
            case "Boolean":
                return bool(int(text))
            case "DateTime":
                return datetime.date.fromisoformat(text[: len("YYYY-MM-DD")])
    except ValueError:
        pass  # some programs call any text a number
    return text


def _may_give_empty_text(formula: str, data_type: str | None) -> bool:
    return data_type == "String" and not formulas.gives_a_number(_OFFSET.sub("", formula))


def _runs(element: Element, enclosing: Font) -> Iterator[Run]:
    """Yield the runs of a cell's data, in which fonts are marked as in HTML."""
    tag = element.tag.rpartition("}")[2]
    is_struck = enclosing.is_struck or tag == "S"
    font = Font(is_struck, _POSITIONS.get(tag, enclosing.position))
    yield Run(element.text or "", font)
    for child in element:
        yield from _runs(child, font)
        yield Run(child.tail or "", font)


def _read_style(style: Element, parent: _Style) -> _Style:
    cell_format, font = parent
    for element in style.iterfind(_PREFIX + "NumberFormat"):
        cell_format = number_format(_format_code(_attribute(element, "Format") or ""))
    for element in style.iterfind(_PREFIX + "Font"):
        is_struck = _attribute(element, "StrikeThrough") == "1"
        alignment = _attribute(element, "VerticalAlign") or ""
        font = Font(is_struck, _POSITIONS.get(alignment, "level"))
    return _Style(cell_format, font)


def _format_code(name_or_code: str) -> str:
    # With a text in quotes, as in General "mm", it is a code.
    if _OTHER_NAMED_FORMATS.fullmatch(name_or_code) and '"' not in name_or_code:
        return ""
    return _NAMED_FORMATS.get(name_or_code, name_or_code)


def _attribute(element: Element, key: str) -> str | None:
    """Return an attribute, whether or not it is written with the namespace."""
    return element.get(_PREFIX + key) or element.get(key)


def _count(element: Element, key: str) -> int:
    return max(0, int(_attribute(element, key) or 0))


def _index(element: Element, next_index: int) -> int:
    """Return where a row, a column or a cell stands, from 0. By default that is `next_index`."""
    index = _count(element, "Index") - 1
    if index < 0:
        return next_index
    if index < next_index:
        raise ValueError("its rows or cells are out of order")
    return index
