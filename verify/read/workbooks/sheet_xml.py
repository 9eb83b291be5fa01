"""The XML of an Excel sheet: quick searches, which are enough for most, and a walk of its cells."""

import io
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple
from xml.etree import ElementTree

from verify.read import limits
from verify.read.sheets import Merged, column_number

# The types of a stored cell.
NUMBER_TYPES = (None, "n")  # a cell with no type is a number too
SHARED_TEXT = "s"
INLINE_TEXT = "inlineStr"
FORMULA_TEXT = "str"
BOOLEAN = "b"
ISO_DATE = "d"
ERROR = "e"

_ERROR_CELL = re.compile(rb"""t=["']e["']""")
_FORMULA = re.compile(rb"f(?<=[<:]f)[ >]")
_FORMULA_WITHOUT_VALUE = re.compile(
    rb"(?:</(?:\w+:)?f>|<(?:\w+:)?f\b[^>]*/>)"  # the end of a formula
    rb"(?!\s*<(?:\w+:)?v(?:\s[^>/]*)?>[^<])"  # that no stored value follows
)
_FILLED_CELL_AT = rb"""r=["']%b["'][^<>]*+(?<!/)>\s*+<(?!/)"""  # takes the pattern of an address
_FILLED_CELL = re.compile(_FILLED_CELL_AT % rb"(?P<letters>[A-Z]{1,3})(?P<row>\d+)")
_FILLED_CELL_PAST_AZ499999 = re.compile(
    _FILLED_CELL_AT % rb"(?:(?:[A-Z]{3}|[B-Z][A-Z])\d+|[A-Z]+(?:[5-9]\d{5}|\d{7,}))"
)
_EMPTY_CELL = re.compile(rb"<c r=[^<>]*/>")
_EMPTY_ROW = re.compile(rb"<row r=[^<>]*(?:/>|></row>)")
_ROW_NUMBER = re.compile(rb"""<row r=["'](\d{1,9})""")
_MERGED_RANGE = re.compile(rb"""mergeCell\s+ref=["']([^"']*)""")
_RANGE = re.compile(r"\$?([A-Z]{1,3})\$?(\d+):\$?([A-Z]{1,3})\$?(\d+)")

_SHORT_XML = 1_000_000  # bytes, in which every address is looked at
_LEAST_BYTES_OF_ROW = 30  # that has a value
_MOST_TEXTS_SOUGHT = 50  # for more, a walk is as quick


class StoredCell(NamedTuple):
    """A cell as the XML holds it."""

    row: int
    column: int
    type: str | None
    style: str  # its number
    value: str | None
    formula: str | None  # empty where it is shared with an earlier cell
    array_range: Merged | None  # the cells that its array formula fills
    inline: ElementTree.Element | None  # a text that is not among the shared ones


def extent(xml: bytes) -> tuple[int, int]:
    """Return the number of rows and of columns up to the last value.

    That is not sought in a long, full sheet that lies within AZ499999, which gives 0 and 1.
    """
    if len(xml) < _SHORT_XML and _has_cells_without_addresses(xml):
        filled = [cell for cell in stored_cells(xml) if cell.value or cell.inline is not None]
        rows = max((cell.row + 1 for cell in filled), default=0)
        columns = max((cell.column + 1 for cell in filled), default=1)
        return rows, columns
    if not _is_short(xml) and not _FILLED_CELL_PAST_AZ499999.search(xml):
        return 0, 1

    rows = 0
    column_letters = {b"A"}
    for cell in _FILLED_CELL.finditer(xml):
        letters, row = cell.groups()
        rows = max(rows, int(row))
        column_letters.add(letters)
        if rows > limits.ROWS:
            break
    last_column = max(column_number(letters.decode()) for letters in column_letters)
    return rows, last_column + 1


def _is_short(xml: bytes) -> bool:
    """Return whether the XML is short outright, or too short to fill the rows up to its last."""
    last_row = _ROW_NUMBER.match(xml, max(xml.rfind(b"<row "), 0))
    rows = int(last_row[1]) if last_row else 0
    return len(xml) < max(_SHORT_XML, _LEAST_BYTES_OF_ROW * rows)


def has_formulas(xml: bytes) -> bool:
    """Return whether a cell may hold a formula."""
    return _FORMULA.search(xml) is not None


def has_errors(xml: bytes) -> bool:
    """Return whether a cell may hold an error, such as #DIV/0!."""
    return _ERROR_CELL.search(xml) is not None


def may_lack_results(xml: bytes) -> bool:
    """Return whether a formula has no stored value, or fills other cells that may have none."""
    fills_other_cells = b'"array"' in xml or b"'array'" in xml or b"dataTable" in xml
    return fills_other_cells or _FORMULA_WITHOUT_VALUE.search(xml) is not None


def has_styles(xml: bytes, numbers: Sequence[str]) -> bool:
    """Return whether a cell may have one of these styles."""
    if not numbers:
        return False
    if "0" in numbers:  # the style of every cell that names none
        return True
    any_number = "|".join(numbers)
    return re.search(rf"""s=["'](?:{any_number})["']""".encode(), xml) is not None


def has_texts(xml: bytes, numbers: Sequence[str]) -> bool:
    """Return whether a cell may hold one of these shared texts."""
    if not numbers:
        return False
    if len(numbers) > _MOST_TEXTS_SOUGHT:
        return True
    any_number = "|".join(numbers)
    return re.search(rf"v>\s*(?:{any_number})\s*<".encode(), xml) is not None


def merged_ranges(xml: bytes) -> list[Merged]:
    """Return the ranges of cells that are merged."""
    ranges = [_read_range(text.decode()) for text in _MERGED_RANGE.findall(xml)]
    return [cells for cells in ranges if cells]


def stored_cells(xml: bytes) -> Iterator[StoredCell]:
    """Yield the cells of a sheet, row by row. Empty ones may be left out."""
    if not _has_cells_without_addresses(xml):  # else the empty cells give the others their places
        xml = _EMPTY_CELL.sub(b"", xml)
        xml = _EMPTY_ROW.sub(b"", xml)
    row = -1
    for _, element in ElementTree.iterparse(io.BytesIO(xml)):
        if not element.tag.endswith("}row"):
            continue
        # A row or a cell without an address follows the one before it.
        row_number = element.get("r")
        row = row + 1 if row_number is None else int(row_number) - 1
        column = -1
        namespace = element.tag.removesuffix("row")
        value_tag = namespace + "v"
        formula_tag = namespace + "f"
        inline_tag = namespace + "is"
        for cell in element:
            letters = cell.get("r", "").rstrip("0123456789")
            column = column_number(letters) if letters else column + 1
            value = cell.findtext(value_tag)
            formula = cell.find(formula_tag)
            text = array_range = None
            if formula is not None:
                text = formula.text or ""
                array_range = _array_range(formula)
            inline = None if value else cell.find(inline_tag)
            style = cell.get("s", "0")
            yield StoredCell(row, column, cell.get("t"), style, value, text, array_range, inline)
        element.clear()


def _array_range(formula: ElementTree.Element) -> Merged | None:
    is_array = formula.get("t") in ("array", "dataTable")
    return _read_range(formula.get("ref", "")) if is_array else None


def _read_range(text: str) -> Merged | None:
    """Return the range of a text such as "A1:$B$4", or None if it is no range."""
    found = _RANGE.fullmatch(text)
    if not found:
        return None
    left, top, right, bottom = found.groups()
    return int(top) - 1, column_number(left), int(bottom) - 1, column_number(right)


def _has_cells_without_addresses(xml: bytes) -> bool:
    return b"<c>" in xml or re.search(rb"<c (?!r=)", xml) is not None
