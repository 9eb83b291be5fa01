"""Heed what stands around a file's tables: titles, notes, comments and rows that were not read."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache, partial

from verify.messages import quoted
from verify.read.cells import filled, text_of
from verify.read.find.layout import Layout
from verify.read.find.scales import refuse_scaled
from verify.read.find.stated import refuse_stated
from verify.read.find.table import Table
from verify.read.join.lists.entries import by_id, names_of
from verify.read.join.lists.gathering import TableRows
from verify.read.join.lists.loads_in_notes import LoadsInNotes
from verify.read.join.lists.unread import about_unread
from verify.read.naming.extension_springs import names_extension_springs
from verify.read.rows import Reading, Row
from verify.read.vocabulary import Vocabulary

MOST_NOTES = 300  # rows outside the tables of one sheet that are searched
_TITLE_ROWS = 3  # above a table


def heed_surroundings(
    layouts: Sequence[Layout],
    tables: Sequence[TableRows],
    reading: Reading,
    vocabulary: Vocabulary,
    has_other_parts: bool,
) -> None:
    """Refuse or doubt the parts that text outside the tables bears on, and name unread rows."""
    parts = reading.rows
    notes = LoadsInNotes(parts, vocabulary)
    for layout in layouts:
        on_sheet = [read for read in tables if read.table.sheet is layout.sheet]
        parts_here = [row for table, rows in on_sheet if not table.list_name for row in rows]
        with_values_here = parts_here + _owners_of_entries(on_sheet, parts)
        refuse_scaled(layout, MOST_NOTES, with_values_here, parts, vocabulary)

        if layout.loose or layout.sheet.turned:
            reading.messages += about_unread(layout, by_id(parts), vocabulary, has_other_parts)
            sheet, note_rows = layout.notes(MOST_NOTES)
            parts_elsewhere = [] if parts_here else parts
            refuse_stated(sheet, note_rows, parts_here, parts_elsewhere, vocabulary)

        parts_by_row = cache(partial(_parts_by_row, on_sheet, parts))  # few sheets need it
        reading.messages += notes.heed(layout, MOST_NOTES, parts_by_row)


def heed_title_of_springs(layout: Layout, table: Table, rows: list[Row]) -> None:
    """Stop the pass of a table's springs if its title calls them extension springs."""
    sheet = layout.sheet
    above = [row for row in layout.loose[:MOST_NOTES] if table.rows and row < table.rows[0]]
    titles = [sheet.name]
    titles += [text_of(filled(sheet.cells[row])[0]) for row in above[-_TITLE_ROWS:]]
    title = next(filter(names_extension_springs, titles), None)
    if not title:
        return
    text = (
        f"By {quoted(title)}, this is an extension spring. "
        "Hooks and initial tension are not covered."
    )
    for row in rows:
        if row.fields.get("kind") == "spring" or "spring" in row.may_be:
            row.doubt(text)


def _entries_of(part: Row) -> Iterator[Row]:
    for entries in (part.entries or {}).values():
        yield from entries


def _owners_of_entries(tables: Sequence[TableRows], parts: list[Row]) -> list[Row]:
    """Return the parts whose lists have entries in these tables."""
    entry_ids = {id(row) for table, rows in tables if table.list_name for row in rows}
    if not entry_ids:
        return []
    with_lists = [part for part in parts if part.entries]
    return [part for part in with_lists if not entry_ids.isdisjoint(map(id, _entries_of(part)))]


def _parts_by_row(tables: Sequence[TableRows], parts: list[Row]) -> dict[int, list[Row]]:
    """Return the parts that each row of one sheet's tables gives values for."""
    owners = {id(entry): part for part in parts for entry in _entries_of(part)}
    by_name = defaultdict[str, list[Row]](list)
    for part in parts:
        for name in names_of(part):
            by_name[name].append(part)

    by_row = {}
    for table, rows in tables:
        if table.holds_forces or table.describes_members:
            for index in table.rows:
                by_row[index] = by_name.get(table.id_of(index), rows)
        else:
            for row in rows:
                by_row[row.number] = [owners.get(id(row), row)]
    return by_row
