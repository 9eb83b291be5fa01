"""Gather the rows of all of a file's tables into parts, each with its lists and its forces."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from typing import NamedTuple

from verify.read.find.table import Table
from verify.read.join.lists.entries import attach_entries, by_id
from verify.read.join.lists.merging import merge_into_members
from verify.read.rows import Reading, Row, id_text
from verify.read.vocabulary import Vocabulary


class TableRows(NamedTuple):
    """A table, and the parts or the entries that were read from it."""

    table: Table
    rows: list[Row]


def gather_parts(
    tables: Sequence[TableRows], members: list[Row], reading: Reading, vocabulary: Vocabulary
) -> None:
    """Put the parts into `reading`, and then give them the entries of their lists.

    `members` are those of the tables of forces. Each takes what a list of members says of it.
    """
    spring_sets = by_id(
        row
        for _, rows in tables
        for row in rows
        if vocabulary.kind_named(row.fields.get("kind")) == "spring_set"
    )
    lists = []
    for table, rows in tables:
        if table.list_name:
            lists.append((table.list_name, rows))
        elif table.named_for == "spring" and spring_sets:
            lone_springs, springs_of_sets = _split_springs(rows, spring_sets)
            reading.rows += lone_springs
            lists.append(("springs", springs_of_sets))
        elif not table.holds_forces:
            reading.rows += rows
    if members:
        other_parts = merge_into_members(_by_name(members), reading.rows)
        reading.rows = [*members, *other_parts]
    for list_name, entries in lists:
        attach_entries(list_name, entries, reading)


def _split_springs(rows: list[Row], set_ids: Collection[str]) -> tuple[list[Row], list[Row]]:
    """Return the parts of a Springs sheet, and as entries its springs whose ids name a set."""
    parts = []
    entries = []
    for row in rows:
        if id_text(row.fields.get("id", "")) in set_ids and row.fields["kind"] == "spring":
            del row.fields["kind"]
            entries.append(row)
        else:
            parts.append(row)
    return parts, entries


def _by_name(members: list[Row]) -> dict[str, list[Row]]:
    """Return members by their names in the table, which one that is in several parts shares."""
    by_name = defaultdict[str, list[Row]](list)
    for member in members:
        if "id" in member.fields:
            by_name[member.also_called or id_text(member.fields["id"])].append(member)
    return by_name
