"""Give the rows of an export's table of forces to their members."""

from collections.abc import Mapping
from dataclasses import replace

from verify.messages import Message
from verify.read.find.export_tables import ExportTable
from verify.read.join.export.added_columns import AddedColumns
from verify.read.join.export.listing import about_table
from verify.read.join.export.loadings import loadings_of
from verify.read.join.export.records import Given, Record, records_of
from verify.read.join.export.roster import NAMING_ROLES, Roster
from verify.read.join.export.stations import pair_end_forces
from verify.read.join.force_rows import read_force_rows, rows_by_key
from verify.read.naming.section_forces import ForceColumn
from verify.read.programs import FORCES, is_among
from verify.read.rows import Reading
from verify.read.sheets import address
from verify.read.vocabulary import Vocabulary


def take_forces(
    table: ExportTable, roster: Roster, cases: Mapping[str, Record], vocabulary: Vocabulary
) -> Reading:
    """Attach a table's forces to the members that it names, and return what to say about it."""
    reading = Reading()
    # A row's values for the NAMING_ROLES tell its member.
    keys = list(zip(_member_names(table), table.role("story"), table.role("label"), strict=True))
    loadings = loadings_of(table, cases)
    forces = read_force_rows(
        table.sheet,
        table.rows,
        table.columns,
        _force_columns(table),
        loadings.fields,
        vocabulary.conventions,
        blank_is_zero=False,
    )
    rows_of_members = rows_by_key(keys)
    first_rows = [table.rows[rows[0]] for rows in rows_of_members.values()]
    added = AddedColumns(table, vocabulary)
    nodes = table.role("node") if table.keys.end_forces else []
    records = records_of(replace(table, rows=first_rows))

    for key, record, first_row in zip(rows_of_members, records, first_rows, strict=True):
        rows = rows_of_members[key]
        for role, text in zip(NAMING_ROLES, key, strict=True):
            if text:
                record.roles[role] = Given(text, "")
        member = roster.enter(record, table, first_row)
        if not member:
            reading.messages.append(_no_member_error(table, first_row, len(rows)))
            continue
        if added:
            added.attach(member, rows.tolist())
        is_modal = loadings.is_modal[rows]
        member.has_modes |= bool(is_modal.any())
        member.spans_its_stations |= table.keys.stations_span_the_member
        load_rows = rows[~is_modal]
        if not len(load_rows):
            continue
        forces.attach(member.row, load_rows)
        if table.keys.end_forces:
            pair_end_forces(member, forces, load_rows, [nodes[row] for row in load_rows.tolist()])

    modal_rows = int(loadings.is_modal.sum())
    reading.columns += about_table(table, forces.columns, added.fields, modal_rows)
    return reading


def _member_names(table: ExportTable) -> list[str]:
    """Return each row's member. Some programs write a mark for "the same as above"."""
    names = table.role("member")
    ditto_marks = {name for name in set(names) if is_among(name, table.keys.same_member)}
    if not ditto_marks:
        return names
    filled_in = []
    current = ""
    for name in names:
        if name not in ditto_marks:
            current = name
        filled_in.append(current)
    return filled_in


def _force_columns(table: ExportTable) -> list[ForceColumn]:
    """Return the table's columns of stations and of forces."""
    columns = []
    for role in ("at", *FORCES):
        found = table.source_of(role)
        if found:
            header, source = found
            columns.append(ForceColumn(header, role, header.unit, source.factor))
    return columns


def _no_member_error(table: ExportTable, first_row: int, row_count: int) -> Message:
    text = (
        f"{row_count:,} rows of forces name no member, so they are not checked. "
        "Give each its member."
    )
    return Message("error", text, source=table.sheet.prefix + address(first_row, 0))
