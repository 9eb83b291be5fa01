"""Load cases side by side in a table of forces.

They are named in the headers, as in "M dead" and "M live", or above blocks of columns.
"""

from collections.abc import Sequence

from verify.read.cells import is_blank, text_of
from verify.read.find.table import Table
from verify.read.headers import Header
from verify.read.load_cases import case_type_of
from verify.read.naming.section_forces import CaseAndHeader, case_in_name


def cases_of_columns(headers: Sequence[Header], table: Table) -> dict[int, CaseAndHeader]:
    """Return each column's case, and its header without that case.

    There are none unless the table has both dead and live cases.
    """
    in_names = [case_in_name(header) for header in headers]
    above = [CaseAndHeader(_case_above(header.index, table), header) for header in headers]
    for columns in (in_names, above):
        types = {case_type_of(column.case) for column in columns if column.case}
        if {"dead", "live"} <= types:
            return {column.header.index: column for column in columns}
    return {}


def _case_above(index: int, table: Table) -> str:
    """Return the text above a header. A text stands over the blanks to its right too."""
    last_header_row = table.header_rows.stop - 1
    for column in range(index, -1, -1):
        cell = table.sheet.cell(last_header_row - 1, column)
        if not is_blank(cell):
            return text_of(cell)
    return ""
