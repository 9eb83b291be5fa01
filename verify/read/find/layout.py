"""Find the tables on a sheet. There may be several, one below another, and a part may fill a column."""

import re
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any

from verify.read.cells import filled, text_of
from verify.read.find.lines import (
    fields_named,
    has_numbers,
    is_header,
    is_label,
    is_unfinished_part,
    is_unit_row,
)
from verify.read.find.table import Table
from verify.read.headers import Header, read_headers
from verify.read.naming.columns import any_meaning
from verify.read.sheets import Sheet
from verify.read.vocabulary import Vocabulary

_HEADER_WITHIN, _LABELS_WITHIN = 200, 12  # rows; columns


@dataclass
class Layout:
    sheet: Sheet
    named_for: str | None
    tables: list[Table] = field(default_factory=list)
    loose: list[int] = field(
        default_factory=list
    )  # the rows that hold something, but are in no table
    dropped: list[Table] = field(default_factory=list)  # that hold no parts

    def drop(self, tables: list[Table]) -> None:
        self.tables = [
            table for table in self.tables if not any(table is other for other in tables)
        ]
        self.dropped += tables
        self.loose = sorted(
            {*self.loose, *(row for table in tables for row in (*table.header_rows, *table.rows))}
        )

    def notes(self, most: int) -> tuple[Sheet, list[int]]:
        """The rows that may state a value for all parts. Where parts stand in columns, notes are among the labels."""
        if not self.sheet.turned:
            listed = {row for table in self.dropped if len(table.rows) > 1 for row in table.rows}
            return self.sheet, [row for row in self.loose if row not in listed][:most]
        taken = {index for table in self.tables for index in table.meanings}
        upright = replace(self.sheet.turn(), turned=False)
        return upright, [row for row in range(min(most, len(upright.cells))) if row not in taken]


def layout_of(sheet: Sheet, vocabulary: Vocabulary) -> Layout:
    sheet = sheet.turn() if _has_a_part_per_column(sheet, vocabulary) else sheet
    sheet.fill_merged()
    scan = _Scan(Layout(sheet, _named_for(sheet, vocabulary)), vocabulary)
    row = 0
    while row < len(sheet.cells):
        row = scan.take(row)
    return scan.finished()


def _has_a_part_per_column(sheet: Sheet, vocabulary: Vocabulary) -> bool:
    rows = sheet.cells[:_HEADER_WITHIN]
    down = max(
        fields_named([row[i] for row in rows if i < len(row)], vocabulary)
        for i in range(_LABELS_WITHIN)
    )
    return down > 1 and not any(
        fields_named(row, vocabulary) >= min(down, 4) and is_header(row, vocabulary) for row in rows
    )


def _named_for(sheet: Sheet, vocabulary: Vocabulary) -> str | None:
    """A list by any word, as in "Loads rev B". A kind by the last, as in "Drive shafts (2)", if no other objects."""
    name = vocabulary.sheet_name(sheet.name)
    words = re.findall(r"[^\W\d_]+", re.sub(r"\(.*\)", "", name).lower())
    if kind := vocabulary.kind_named(name) or vocabulary.kind_named(" ".join(words[-2:])):
        return kind
    lists = [
        word
        for word in words
        if word in vocabulary.lists and word != "forces" and not vocabulary.kind_named(word)
    ]
    lists += ["loads" for word in words[:1] if word in ("load", "loading", "forces")]
    if sheet.in_workbook and (found := vocabulary.list_named(name) or next(iter(lists), None)):
        return found  # a text file has no other sheet to be a list for
    kinds = {vocabulary.kind_named(word) for word in words} - {None}
    kind = vocabulary.kind_named(words[-1]) if len(kinds) == 1 else None
    return None if kind == "bar" and "compression" in words else kind  # a bar's force is a tension


class _Scan:
    """Goes down a sheet. A header starts a table, which takes the parts below it."""

    def __init__(self, layout: Layout, vocabulary: Vocabulary) -> None:
        self.layout, self.sheet, self.vocabulary = layout, layout.sheet, vocabulary
        self.table: Table | None = None
        self.heading: str | None = None  # the kind or list that a row of its own has named
        self.first_free = 0  # the first row that the table above has not taken
        self.field_of = cache(
            lambda text: meaning.field if (meaning := any_meaning(text, vocabulary)) else None
        )

    def take(self, row: int) -> int:
        """Gives the next row to take."""
        cells, table = self.sheet.cells[row], self.table
        is_numeric = table is not None and has_numbers(cells, table)
        is_units = table is not None and self._is_units(cells, table, is_numeric)
        if table and is_numeric and not is_units:
            self.layout.loose.append(row) if is_label(cells, table) else self._add(row, table)
        elif not (values := filled(cells)):
            pass
        elif table and is_units:
            self._take_units(row, table)
        elif self._may_start(row) and is_header(cells, self.vocabulary, self.sheet.turned):
            return self._start(row)
        elif table and not is_label(cells, table) and is_unfinished_part(cells, table):
            self._add(row, table)
        else:
            self.layout.loose.append(row)
            if len(values) == 1 and not self.sheet.turned:
                self._take_heading(text_of(values[0]).rstrip(":"))
        return row + 1

    def finished(self) -> Layout:
        """What looked like a header in a title block has no numbers below it, and a real table after it."""
        layout = self.layout
        layout.tables = tables = [
            table for table in layout.tables if table.rows or not table.numeric
        ]
        layout.drop(
            [
                t
                for t in tables
                if not t.rows or not (t is tables[-1] or t.numeric or t.kind_column is not None)
            ]
        )
        return layout

    def _may_start(self, row: int) -> bool:
        return not self.sheet.turned if self.table else row < _HEADER_WITHIN

    def _add(self, row: int, table: Table) -> None:
        table.rows.append(row)
        self.first_free, self.heading = row + 1, None

    def _is_units(self, cells: list[Any], table: Table, is_numeric: bool) -> bool:
        """They follow the header or, where parts stand in columns, may come last."""
        return (not table.rows or self.sheet.turned or not is_numeric) and is_unit_row(cells, table)

    def _take_units(self, row: int, table: Table) -> None:
        headers = [header.with_unit(self.sheet.cell(row, header.index)) for header in table.headers]
        if table.rows and not self.sheet.turned:
            self._open(headers, table.named_for)
        else:
            self.layout.tables[-1] = self.table = replace(table, headers=headers)
        self.first_free = row + 1

    def _take_heading(self, text: str) -> None:
        kind = self.vocabulary.kind_named(text)
        # Above the first table, "Loads" is more likely the heading of some of its columns.
        self.heading = (
            kind
            or (
                self.vocabulary.list_named(text.split()[-1])
                if self.table and len(text) < 25
                else None
            )
            or self.heading
        )
        if kind and self.table:
            self._open(self.table.headers, kind)

    def _start(self, row: int) -> int:
        headers, rows = read_headers(self.sheet, row, self.first_free, self.field_of)
        top, end = rows.start, rows.stop
        if self.sheet.turned:
            headers = _with_ids(headers, self.sheet, row, self.vocabulary)
        before = self.table
        is_repeated = before and [h.name for h in before.headers if h.text] == [
            h.name for h in headers if h.text
        ]
        units_follow = (
            before and end < len(self.sheet.cells) and is_unit_row(self.sheet.cells[end], before)
        )
        if (
            before
            and is_repeated
            and not units_follow
            and not any(header.unit for header in headers)
        ):
            headers = before.headers  # with the units from the row below the first
        self._open(
            headers,
            self.heading or (before.named_for if before and is_repeated else self.layout.named_for),
        )
        assert self.table
        self.table.header_rows = range(top, end)
        if self.layout.loose[-1:] == [top - 1] and is_unit_row(
            self.sheet.cells[top - 1], self.table
        ):
            self._take_units(top := top - 1, self.table)
        self.layout.loose, self.first_free = (
            [other for other in self.layout.loose if other < top],
            end,
        )
        return end

    def _open(self, headers: list[Header], named_for: str | None) -> None:
        self.table = Table(self.sheet, headers, self.vocabulary, named_for)
        self.layout.tables.append(self.table)


def _with_ids(
    headers: list[Header], sheet: Sheet, row: int, vocabulary: Vocabulary
) -> list[Header]:
    """The names of the parts stand over their columns, beside a corner such as "Parameter"."""
    meanings = [any_meaning(header.text, vocabulary) for header in headers]
    if any(meaning and meaning.field == "id" for meaning in meanings):
        return headers
    first = next((index for index, meaning in enumerate(meanings) if meaning), 0)
    named = [
        i
        for i in range(first)
        if len(filled([sheet.cell(r, i) for r in range(row + 1, row + 4)])) > 0
    ]
    if not named or any(
        text_of(sheet.cell(r, named[-1])).lower() == "value" for r in range(row + 1, row + 4)
    ):
        return headers
    return [
        replace(h, text=h.text or "id", name="id") if h.index == named[-1] else h for h in headers
    ]
