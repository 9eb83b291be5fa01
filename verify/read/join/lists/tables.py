"""Read a team's own tables. A row is a part, an entry of one part's list, or a member's forces."""

from collections.abc import Sequence, Set

from verify.read.find.decimal_marks import decimal_marks
from verify.read.find.layout import Layout
from verify.read.find.signs import SignNote, compression_positive
from verify.read.find.title_units import heed_title_units, take_title_units
from verify.read.join.lists.axial_signs import plan_with_signs, sign_members, sign_parts
from verify.read.join.lists.choosing import drop_other_tables, tables_of
from verify.read.join.lists.force_plans import Plans, plan_tables_of_forces
from verify.read.join.lists.gathering import TableRows, gather_parts
from verify.read.join.lists.listing import (
    about_columns,
    about_contents,
    about_sheet,
    messages_about_columns,
)
from verify.read.join.lists.loadings import take_headings
from verify.read.join.lists.members import Members
from verify.read.join.lists.parts import Parts
from verify.read.join.lists.solid_length import SOLID_LENGTH, take_solid_lengths
from verify.read.join.lists.surroundings import MOST_NOTES, heed_surroundings, heed_title_of_springs
from verify.read.naming.kinds import settle_kind
from verify.read.rows import Reading, Row, id_text
from verify.read.vocabulary import Vocabulary


def read_lists(
    layouts: Sequence[Layout], vocabulary: Vocabulary, exported: Set[str], has_other_parts: bool
) -> Reading:
    """Return the parts in the tables of these sheets, and all that there is to say about them.

    `exported` are the names of an export's members, which a table here may describe.
    """
    for layout in layouts:
        take_title_units(layout, MOST_NOTES)
    plans = plan_tables_of_forces(tables_of(layouts))
    drop_other_tables(layouts, plans, exported, has_other_parts)

    reading = Reading()
    members = Members()
    tables = _read_tables(layouts, plans, members, reading, vocabulary)
    gather_parts(tables, members.finished(), reading, vocabulary)
    _settle_kinds(reading.rows, exported)
    heed_surroundings(layouts, tables, reading, vocabulary, has_other_parts)

    reading.columns = list(dict.fromkeys(reading.columns + members.columns))
    reading.messages = list(dict.fromkeys(reading.messages))
    return reading


def _read_tables(
    layouts: Sequence[Layout],
    plans: Plans,
    members: Members,
    reading: Reading,
    vocabulary: Vocabulary,
) -> list[TableRows]:
    """Return the rows of each table, and say in `reading` how its sheet and columns were taken."""
    marks_of_tables = decimal_marks(tables_of(layouts))
    sheets_of_forces = sum(_has_forces(layout, plans) for layout in layouts)
    tables = []
    for layout in layouts:
        reading.columns.append(about_sheet(layout.sheet, about_contents(layout)))
        if not layout.tables:
            continue
        sign_note = compression_positive(layout, MOST_NOTES, vocabulary)
        headings = {}
        if _has_forces(layout, plans):
            headings = take_headings(layout, is_only_sheet_of_forces=sheets_of_forces == 1)

        for table in layout.tables:
            if id(table) in plans:
                plan = plan_with_signs(plans[id(table)], table, sign_note)
                parts = Parts(table, next(marks_of_tables), plan.indices, sign_note)
                rows = members.take(parts, plan, headings)
            else:
                plan = None
                parts = Parts(table, next(marks_of_tables), sign_note=sign_note)
                rows = list(parts.rows())
            reading.columns += about_columns(parts, rows)
            reading.messages += messages_about_columns(parts, rows)
            if plan:
                sign_members(rows, plan, sign_note)
            _finish_rows(rows, parts, layout, sign_note)
            tables.append(TableRows(table, rows))
    return tables


def _has_forces(layout: Layout, plans: Plans) -> bool:
    return any(id(table) in plans for table in layout.tables)


def _finish_rows(rows: list[Row], parts: Parts, layout: Layout, sign_note: SignNote | None) -> None:
    """Apply to one table's rows its signs, the units in its title, and what bears on springs."""
    uses = parts.all_uses()
    sign_parts(rows, uses, parts.table, sign_note)
    heed_title_units(rows, parts.table)
    if any(use.meaning is SOLID_LENGTH for use in uses):
        take_solid_lengths(rows)
    if "spring" in parts.uses_by_kind():
        heed_title_of_springs(layout, parts.table, rows)


def _settle_kinds(rows: list[Row], exported: Set[str]) -> None:
    """Give a kind to each part that names none, unless its row describes an export's member."""
    for row in rows:
        if not row.may_be or "kind" in row.fields:
            continue
        if id_text(row.fields.get("id", "")) not in exported:
            load_header = row.header(("load",)) or ""
            is_compressed = "compress" in load_header.lower()
            settle_kind(row, is_compressed)
