"""Loads beside members' names, on a sheet that holds no table that we know."""

from typing import NamedTuple

from verify.messages import quoted
from verify.read.cells import is_number, text_of
from verify.read.find.layout import Layout
from verify.read.find.table import names_a_member
from verify.read.headers import Header
from verify.read.join.lists.merging import MembersByName, members_called
from verify.read.naming.section_forces import force_column
from verify.read.naming.unread_loads import heads_a_force
from verify.read.rows import id_text
from verify.read.sheets import Sheet, address
from verify.read.vocabulary import mark_as_answer

# How much of a sheet is searched for headers.
_HEADER_ROWS = 12
_HEADER_COLUMNS = 60


class _LoadHeaders(NamedTuple):
    """A row of headers over members' names and loads."""

    row: int
    name: Header
    loads: list[Header]


def doubt_stray_loads(layout: Layout, members: MembersByName, labels: MembersByName) -> None:
    """Stop the pass of each member to which such a sheet gives a load."""
    sheet = layout.sheet
    if layout.tables or layout.dropped or sheet.turned:
        return
    headers = _find_headers(sheet)
    if not headers:
        return
    for row in range(headers.row + 1, len(sheet.cells)):
        loads = (header for header in headers.loads if _is_a_load(sheet.cell(row, header.index)))
        load = next(loads, None)
        if load is None:
            continue
        text = (
            f"{quoted(load.text)} on {quoted(sheet.name)} is not read. If it is a load, "
            f"take it into the forces. If it is none, {mark_as_answer('sheets', sheet.name)}"
        )
        name = id_text(sheet.cell(row, headers.name.index))
        for member in members_called(name, name, members, labels):
            member.doubt(text, sheet.prefix + address(row, load.index))


def _find_headers(sheet: Sheet) -> _LoadHeaders | None:
    for row, cells in enumerate(sheet.cells[:_HEADER_ROWS]):
        headers = [
            Header.of(text_of(cell), column)
            for column, cell in enumerate(cells[:_HEADER_COLUMNS])
            if type(cell) is str
        ]
        names = [header for header in headers if header.text and names_a_member(header.text)]
        # A plain force, such as "Max moment", is its author's digest of the other tables.
        loads = [
            header for header in headers if heads_a_force(header.text) and not force_column(header)
        ]
        if names and loads:
            return _LoadHeaders(row, names[0], loads)
    return None


def _is_a_load(cell: object) -> bool:
    return is_number(cell) and text_of(cell) != "0"
