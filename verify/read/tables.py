"""Sheets become parts in four steps, each with its own place in this package.

1. `recognise` tells what each sheet is.
2. `find` finds its tables, or its labelled values.
3. `naming` names each column and each label. For an export, the program's file in `exports/` does.
4. `join` joins rows into parts, and says what was left over.
"""

from collections.abc import Sequence

from verify.messages import Message
from verify.read.concrete import mark_concrete
from verify.read.join.export.members import Export
from verify.read.join.lists.listing import about_sheet
from verify.read.join.lists.merging import merge_into_members
from verify.read.join.lists.stray_loads import doubt_stray_loads
from verify.read.join.lists.stray_rows import about_stray_rows
from verify.read.join.lists.tables import read_lists
from verify.read.nothing_to_check import why_nothing_to_check
from verify.read.recognise import Recognised, recognise
from verify.read.rows import Reading, Row, as_text, id_text
from verify.read.sheets import Sheet
from verify.read.title import Heading, heading_of
from verify.read.vocabulary import Vocabulary

_REPEATS_A_PART = "Passed over: it repeats the part of an earlier sheet."


def read_tables(sheets: Sequence[Sheet], vocabulary: Vocabulary) -> Reading:
    """Return the parts on the sheets of one file, or of the files that make one export."""
    found = recognise(sheets, vocabulary)
    reading = Reading(columns=[about_sheet(sheet, why) for sheet, why in found.passed_over])
    reading.add(_read_calculations(found))
    _add_export_and_lists(reading, found, vocabulary)
    mark_concrete(reading.rows, vocabulary)
    reading.headings = _headings(found)

    sheet_order = {sheet.source: position for position, sheet in enumerate(sheets)}
    reading.columns.sort(key=lambda column: sheet_order[column.sheet])
    why = why_nothing_to_check(reading, found, vocabulary) if sheets else None
    if why:
        error = Message("error", why, source=sheets[0].file)
        return Reading(messages=[error], columns=reading.columns)
    return reading


def _headings(found: Recognised) -> list[Heading]:
    """Return what stands at the top of each calculation sheet, and above each sheet's tables."""
    headings = [heading_of(calculation.sheet) for calculation in found.calculations]
    for layout in found.layouts:
        if layout.tables and layout.sheet.turned:
            first_field = min(layout.tables[0].meanings, default=0)
            notes = layout.notes(first_field)
            headings.append(heading_of(notes.sheet, notes.rows))
        elif layout.tables:
            headings.append(heading_of(layout.sheet, range(layout.tables[0].header_rows.start)))
    return headings


def _read_calculations(found: Recognised) -> Reading:
    """Return the part of each calculation sheet. Two sheets with the same inputs are one part."""
    reading = Reading()
    earlier_inputs = []
    for calculation in found.calculations:
        of_sheet = calculation.read()
        part = of_sheet.rows[0]
        inputs = as_text({name: value for name, value in part.fields.items() if name != "id"})
        if inputs in earlier_inputs and not part.doubts:
            reading.columns.append(about_sheet(calculation.sheet, _REPEATS_A_PART))
        else:
            reading.add(of_sheet)
        earlier_inputs.append(inputs)
    return reading


def _add_export_and_lists(reading: Reading, found: Recognised, vocabulary: Vocabulary) -> None:
    """Add the members of an export and the parts of the lists, which may describe those members."""
    export = Export(found.program, found.export_tables, vocabulary) if found.program else None
    members = export.by_any_name() if export else {}
    labels = export.by_label() if export else {}
    has_other_parts = bool(export or reading.rows)
    lists = read_lists(
        found.layouts, vocabulary, {*members, *labels}, has_other_parts=has_other_parts
    )
    if export:
        lists.rows = merge_into_members(members, lists.rows, labels)
        reading.add(export.finished())

    if any(table.holds_forces for layout in found.layouts for table in layout.tables):
        members = _members_with_forces(lists.rows) | members
    if members:
        lists.messages += about_stray_rows(found.layouts, members, labels)
        for layout in found.layouts:
            doubt_stray_loads(layout, members, labels)
    reading.add(lists)


def _members_with_forces(rows: Sequence[Row]) -> dict[str, list[Row]]:
    """Return the members of a team's own tables of forces, by name."""
    members: dict[str, list[Row]] = {}
    for row in rows:
        if row.has_forces and "id" in row.fields:
            name = row.also_called or id_text(row.fields["id"])
            members.setdefault(name, []).append(row)
    return members
