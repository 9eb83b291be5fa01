"""Rows of a team's table of members that name none of them.

The member that such a row was meant for must not pass.
"""

from collections.abc import Iterator, Sequence

from verify.messages import Message, quoted
from verify.read.find.layout import Layout
from verify.read.find.table import Table
from verify.read.join.lists.entries import by_loose_name, loose_id
from verify.read.join.lists.merging import MembersByName, members_called
from verify.read.rows import Row

_BUCKLING_FIELDS = {"effective_length_factor", "ends", "weak_length"}
_MOST_ERRORS = 5  # for one table


def about_stray_rows(
    layouts: Sequence[Layout], members: MembersByName, labels: MembersByName
) -> Iterator[Message]:
    """Doubt the members that stray rows may be meant for, and yield errors about those rows.

    Only a table that is not read needs the errors. One that is read makes a part of such a row,
    which is refused.
    """
    for layout in layouts:
        for table in (*layout.tables, *layout.dropped):
            if not _is_of_members(table):
                continue
            texts = _doubt_members(table, members, labels)
            if any(table is dropped for dropped in layout.dropped):
                for text in texts[:_MOST_ERRORS]:
                    yield Message("error", text, source=table.sheet.source)


def _is_of_members(table: Table) -> bool:
    """Return whether a table only describes members. With no loads, its rows are no parts."""
    if table.label_column is None or table.list_name or table.holds_forces:
        return False
    meanings = table.meanings.values()
    if any(meaning.is_acting for meaning in meanings):
        return False
    if table.describes_members:
        return True
    return any(meaning.is_parameter or meaning.field in _BUCKLING_FIELDS for meaning in meanings)


def _doubt_members(table: Table, members: MembersByName, labels: MembersByName) -> list[str]:
    """Doubt the members that each stray row may be meant for, and return a text for each row.

    They are those with a like name or, if there are none, all that the table leaves out.
    """
    named = set[int]()  # by the `id` of each member
    stray_rows = []
    for row in table.rows:
        with_story = table.id_of(row, with_story=True)
        matches = members_called(table.id_of(row), with_story, members, labels)
        named.update(map(id, matches))
        if not matches:
            stray_rows.append(row)
    if not stray_rows:
        return []

    every_member = [member for namesakes in members.values() for member in namesakes]
    left_out: dict[int, Row] = {
        id(member): member for member in every_member if id(member) not in named
    }
    members_alike = by_loose_name({**labels, **members})
    example = quoted(str(every_member[0].fields["id"]))
    sheet = table.sheet
    texts = []
    for row in stray_rows:
        name = table.id_of(row, with_story=True)
        text = (
            f"{quoted(name)} in {sheet.row_name(row)} of {quoted(sheet.name)} names no member, "
            "so what it gives is not used. "
            f"Give it a member's name, such as {example}, or remove it."
        )
        texts.append(text)
        candidates = members_alike.get(loose_id(name)) or list(left_out.values())
        for member in candidates:
            if id(member) in left_out:
                del left_out[id(member)]  # so that it is doubted only once
                member.doubt(text, sheet.source)
    return texts
