"""Splice a table's rows and links into the sheet that XlsxWriter wrote for it.

The sheet may have rows of its own, from such as `merge_range` and `set_row`. They are kept, but
where both have a cell or a height, the table's stands.
"""

import re
from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple

from verify.report.excel.contents import SheetBody
from verify.report.excel.rows import column_letters

_SHEET_DATA = re.compile(r"<sheetData/>|<sheetData>(.*)</sheetData>", re.DOTALL)
_DIMENSION = re.compile(r'<dimension ref="[^"]*"/>')
_ROW = re.compile(r'<row r="(\d+)"([^>]*?)(?:/>|>(.*?)</row>)', re.DOTALL)
_ATTRIBUTE = re.compile(r' (\w+)="([^"]*)"')
_CELL = re.compile(r'<c r="([A-Z]+)\d+"[^>]*?(?:/>|>.*?</c>)', re.DOTALL)
# In the order of CT_Worksheet, the links come just before these. Every sheet has its margins.
_AFTER_LINKS = re.compile(r"</hyperlinks>|<printOptions|<pageMargins")


class _Row(NamedTuple):
    attributes: dict[str, str]
    cells: dict[str, str]  # each element, by its column's letters


def spliced(sheet: str, body: SheetBody) -> Iterator[bytes]:
    """Return a sheet's XML, a piece at a time."""
    data = _SHEET_DATA.search(sheet)
    assert data
    own_rows = {int(found[1]): _parsed(found) for found in _ROW.finditer(data[1] or "")}
    within = [number for number in own_rows if number <= body.row_count]
    beyond = [number for number in own_rows if number > body.row_count]

    lines, other_rows = _first_lines(body.chunks(), max(within, default=0))
    first_rows = []
    for number, line in enumerate(lines, 1):
        first_rows.append(_merged(number, own_rows[number], line) if number in own_rows else line)
    last_rows = [_row_xml(number, own_rows[number]) for number in beyond]

    start = _DIMENSION.sub(_dimension_xml(own_rows, body), sheet[: data.start()], count=1)
    end = _with_links(sheet[data.end() :], body.links)
    before = "".join([start, "<sheetData>", *first_rows])
    after = "".join([*last_rows, "</sheetData>", end])
    return chain([before.encode()], other_rows, [after.encode()])


def _first_lines(chunks: Iterator[bytes], count: int) -> tuple[list[str], Iterator[bytes]]:
    """Return the first few lines, and all that follows them."""
    start = b""
    while start.count(b"\n") < count:
        start += next(chunks)
    *lines, rest = start.split(b"\n", count)
    return [f"{line.decode()}\n" for line in lines], chain([rest], chunks)


def _parsed(row: re.Match[str]) -> _Row:
    attributes = dict(_ATTRIBUTE.findall(row[2]))
    attributes.pop("spans", None)  # an optional hint, which the table's cells would make false
    return _Row(attributes, {cell[1]: cell[0] for cell in _CELL.finditer(row[3] or "")})


def _merged(number: int, own: _Row, line: str) -> str:
    found = _ROW.match(line)
    assert found
    added = _parsed(found)
    return _row_xml(number, _Row(own.attributes | added.attributes, own.cells | added.cells))


def _row_xml(number: int, row: _Row) -> str:
    attributes = "".join(f' {name}="{value}"' for name, value in row.attributes.items())
    cells = "".join(row.cells[letters] for letters in sorted(row.cells, key=_left_to_right))
    return f'<row r="{number}"{attributes}>{cells}</row>'


def _left_to_right(letters: str) -> tuple[int, str]:
    return len(letters), letters


def _dimension_xml(own_rows: dict[int, _Row], body: SheetBody) -> str:
    columns = [letters for row in own_rows.values() for letters in row.cells]
    columns.append(column_letters(max(body.column_count - 1, 0)))
    last_row = max([body.row_count, *own_rows])
    return f'<dimension ref="A1:{max(columns, key=_left_to_right)}{last_row}"/>'


def _with_links(end: str, links: list[str]) -> str:
    if not links:
        return end
    found = _AFTER_LINKS.search(end)
    assert found
    elements = "".join(links)
    if found[0] != "</hyperlinks>":
        elements = f"<hyperlinks>{elements}</hyperlinks>"
    return end[: found.start()] + elements + end[found.start() :]
