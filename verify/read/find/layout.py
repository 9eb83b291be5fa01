"""Find the tables on a sheet.

There may be several, one below another, and a part may fill a column in place of a row.
"""

import re
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any, NamedTuple

from verify.read.cells import filled, text_of
from verify.read.find.lines import (
    count_fields_named,
    has_numbers,
    is_header,
    is_total_or_note,
    is_unfinished_part,
    is_unit_row,
)
from verify.read.find.table import Table
from verify.read.headers import Header, read_headers
from verify.read.naming.columns import any_meaning
from verify.read.sheets import Sheet
from verify.read.vocabulary import Vocabulary

_HEADER_ROWS = 200  # within which a sheet's first header stands
_LABEL_COLUMNS = 12  # within which the labels stand, where each part fills a column
_FIELDS_OF_A_SURE_HEADER = 4  # such a row outweighs any number of fields down a column
_TOO_LONG_FOR_A_HEADING = 25
_PARTS_SAMPLED = 3  # for their names, where each part fills a column
# As much of a note is read.
CELLS_OF_A_NOTE = 50
LONGEST_NOTE = 500  # characters


class Notes(NamedTuple):
    """The rows that may state something for all parts, and the upright sheet that they are of."""

    sheet: Sheet
    rows: list[int]


@dataclass
class Layout:
    """The tables of one sheet, and the rows that are left over."""

    sheet: Sheet
    named_for: str | None  # the kind or the list that the sheet's name gives
    tables: list[Table] = field(default_factory=list)
    # The rows that hold something, but are in no table.
    loose: list[int] = field(default_factory=list)
    dropped: list[Table] = field(default_factory=list)  # the tables that hold no parts

    def drop(self, tables: list[Table]) -> None:
        """Give these tables up, so that their rows are loose."""
        identities = {id(table) for table in tables}
        self.tables = [table for table in self.tables if id(table) not in identities]
        self.dropped += tables
        loose = set(self.loose)
        for table in tables:
            loose.update(table.header_rows, table.rows)
        self.loose = sorted(loose)

    def notes(self, most: int) -> Notes:
        """Return at `most` so many rows that may state a value for all parts.

        Where parts stand in columns, the notes are among the labels.
        """
        if not self.sheet.turned:
            in_lists = {row for table in self.dropped if len(table.rows) > 1 for row in table.rows}
            rows = [row for row in self.loose if row not in in_lists]
            return Notes(self.sheet, rows[:most])
        of_fields = {index for table in self.tables for index in table.meanings}
        upright = replace(self.sheet.turn(), turned=False)
        first_rows = range(min(most, len(upright.cells)))
        return Notes(upright, [row for row in first_rows if row not in of_fields])


def note_text(cells: list[Any]) -> str:
    """Return the texts of a row as one line, without its numbers."""
    texts = [cell for cell in filled(cells)[:CELLS_OF_A_NOTE] if isinstance(cell, str)]
    return text_of(" ".join(texts))[:LONGEST_NOTE]


def layout_of(sheet: Sheet, vocabulary: Vocabulary) -> Layout:
    """Return a sheet's tables. A sheet with a part in each column is turned first."""
    if _has_a_part_per_column(sheet, vocabulary):
        sheet = sheet.turn()
    sheet.fill_merged()
    scan = _Scan(Layout(sheet, _named_for(sheet, vocabulary)), vocabulary)
    row = 0
    while row < len(sheet.cells):
        row = scan.take(row)
    return scan.finish()


def _has_a_part_per_column(sheet: Sheet, vocabulary: Vocabulary) -> bool:
    """Return whether several fields are named down a column, and no header row rivals them."""
    rows = sheet.cells[:_HEADER_ROWS]
    most_down = 0
    for column in range(_LABEL_COLUMNS):
        labels = [cells[column] for cells in rows if column < len(cells)]
        most_down = max(most_down, count_fields_named(labels, vocabulary))
    if most_down < 2:
        return False
    enough = min(most_down, _FIELDS_OF_A_SURE_HEADER)
    return not any(
        count_fields_named(cells, vocabulary) >= enough and is_header(cells, vocabulary)
        for cells in rows
    )


def _named_for(sheet: Sheet, vocabulary: Vocabulary) -> str | None:
    """Return the kind or the list that a sheet's name gives.

    Any word may name a list, as in "Loads rev B". The last word names a kind, as in
    "Drive shafts (2)", if no other word names another.
    """
    name = vocabulary.sheet_name(sheet.name)
    without_brackets = re.sub(r"\(.*\)", "", name)
    words = re.findall(r"[^\W\d_]+", without_brackets.lower())
    kind = vocabulary.kind_named(name) or vocabulary.kind_named(" ".join(words[-2:]))
    if kind:
        return kind

    if sheet.in_workbook:  # a text file has no other sheet to be a list for
        list_name = vocabulary.list_named(name) or _list_among(words, vocabulary)
        if list_name:
            return list_name

    kinds = {vocabulary.kind_named(word) for word in words} - {None}
    kind = vocabulary.kind_named(words[-1]) if len(kinds) == 1 else None
    if kind == "bar" and "compression" in words:
        return None  # a bar's force is a tension
    return kind


def _list_among(words: list[str], vocabulary: Vocabulary) -> str | None:
    for word in words:
        if word in vocabulary.lists and word != "forces" and not vocabulary.kind_named(word):
            return word
    if words and words[0] in ("load", "loading", "forces"):
        return "loads"
    return None


class _Scan:
    """A walk down a sheet. A header starts a table, which takes the parts below it."""

    def __init__(self, layout: Layout, vocabulary: Vocabulary) -> None:
        self.layout = layout
        self.sheet = layout.sheet
        self.vocabulary = vocabulary
        self.table: Table | None = None  # the one that is open
        self.heading: str | None = None  # the kind or list that a row of its own has named
        self.first_free = 0  # the first row that the table above has not taken
        self.field_of = cache(self._field_of)

    def take(self, row: int) -> int:
        """Give a row its place in the layout, and return the next row to take."""
        cells = self.sheet.cells[row]
        table = self.table
        is_numeric = table is not None and has_numbers(cells, table)
        is_units = table is not None and self._is_units(cells, table, is_numeric)
        if table and is_numeric and not is_units:
            if is_total_or_note(cells, table):
                self.layout.loose.append(row)
            else:
                self._add_part(row, table)
            return row + 1

        values = filled(cells)
        if not values:
            return row + 1
        if table and is_units:
            self._take_units(row, table)
        elif self._may_start_a_table(row) and is_header(cells, self.vocabulary, self.sheet.turned):
            return self._take_header(row)
        elif table and not is_total_or_note(cells, table) and is_unfinished_part(cells, table):
            self._add_part(row, table)
        else:
            self.layout.loose.append(row)
            if len(values) == 1 and not self.sheet.turned:
                self._take_heading(text_of(values[0]).rstrip(":"))
        return row + 1

    def finish(self) -> Layout:
        """Return the layout, without the tables that hold no parts.

        What looked like a header in a title block has no numbers below it, and a real table
        after it.
        """
        tables = [table for table in self.layout.tables if table.rows or not table.numeric]
        self.layout.tables = tables
        self.layout.drop([table for table in tables if not _has_parts(table, table is tables[-1])])
        return self.layout

    def _field_of(self, text: str) -> str | None:
        meaning = any_meaning(text, self.vocabulary)
        return meaning.field if meaning else None

    def _may_start_a_table(self, row: int) -> bool:
        if self.table:
            return not self.sheet.turned
        return row < _HEADER_ROWS

    def _add_part(self, row: int, table: Table) -> None:
        table.rows.append(row)
        self.first_free = row + 1
        self.heading = None

    def _is_units(self, cells: list[Any], table: Table, is_numeric: bool) -> bool:
        """Return whether a row gives units.

        Such a row follows the header or, where parts stand in columns, may come last.
        """
        is_a_further_part = is_numeric and table.rows and not self.sheet.turned
        return not is_a_further_part and is_unit_row(cells, table)

    def _take_units(self, row: int, table: Table) -> None:
        """Give the open table these units, or open another if it has parts above them."""
        headers = [header.with_unit(self.sheet.cell(row, header.index)) for header in table.headers]
        if table.rows and not self.sheet.turned:
            self._open_table(headers, table.named_for)
        else:
            self.table = replace(table, headers=headers)
            self.layout.tables[-1] = self.table
        self.first_free = row + 1

    def _take_heading(self, text: str) -> None:
        """Note the kind or the list that a lone text names, for the rows below it."""
        kind = self.vocabulary.kind_named(text)
        if kind:
            self.heading = kind
            if self.table:
                self._open_table(self.table.headers, kind)
        # Above the first table, "Loads" is more likely the heading of some of its columns.
        elif self.table and 0 < len(text.strip()) < _TOO_LONG_FOR_A_HEADING:
            last_word = text.split()[-1]
            self.heading = self.vocabulary.list_named(last_word) or self.heading

    def _take_header(self, row: int) -> int:
        """Open the table that a row heads, and return the first row below its header."""
        headers, header_rows = read_headers(self.sheet, row, self.first_free, self.field_of)
        if self.sheet.turned:
            headers = _with_ids(headers, self.sheet, row, self.vocabulary)
        named_for = self.layout.named_for
        above = self.table
        if above and _names(above.headers) == _names(headers):
            named_for = above.named_for
            if not self._has_units(headers, header_rows.stop, above):
                headers = above.headers  # with the units from the row below the first header
        table = self._open_table(headers, self.heading or named_for)
        table.header_rows = header_rows

        top = header_rows.start
        is_loose_above = self.layout.loose[-1:] == [top - 1]
        if is_loose_above and is_unit_row(self.sheet.cells[top - 1], table):
            top -= 1
            self._take_units(top, table)
        self.layout.loose = [loose for loose in self.layout.loose if loose < top]
        self.first_free = header_rows.stop
        return header_rows.stop

    def _has_units(self, headers: list[Header], row_below: int, above: Table) -> bool:
        """Return whether a repeated header has units of its own, in it or on the row below it."""
        if row_below < len(self.sheet.cells) and is_unit_row(self.sheet.cells[row_below], above):
            return True
        return any(header.unit for header in headers)

    def _open_table(self, headers: list[Header], named_for: str | None) -> Table:
        self.table = Table(self.sheet, headers, self.vocabulary, named_for)
        self.layout.tables.append(self.table)
        return self.table


def _has_parts(table: Table, is_last: bool) -> bool:
    if not table.rows:
        return False
    return is_last or bool(table.numeric) or table.kind_column is not None


def _names(headers: list[Header]) -> list[str]:
    return [header.name for header in headers if header.text]


def _with_ids(
    headers: list[Header], sheet: Sheet, row: int, vocabulary: Vocabulary
) -> list[Header]:
    """Return the headers of a turned sheet, with one for the ids if there is none.

    The names of the parts stand over their columns, beside a corner such as "Parameter".
    """
    meanings = [any_meaning(header.text, vocabulary) for header in headers]
    if any(meaning and meaning.field == "id" for meaning in meanings):
        return headers
    first_field = next((index for index, meaning in enumerate(meanings) if meaning), 0)
    first_parts = range(row + 1, row + 1 + _PARTS_SAMPLED)
    for index in reversed(range(first_field)):
        names = [sheet.cell(part, index) for part in first_parts]
        if not filled(names):
            continue
        if any(text_of(name).lower() == "value" for name in names):
            return headers
        of_ids = replace(headers[index], text=headers[index].text or "id", name="id")
        return [*headers[:index], of_ids, *headers[index + 1 :]]
    return headers
