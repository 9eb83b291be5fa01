"""A team's own table of forces becomes members, each with all its rows."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from verify.arrays import Column, Index
from verify.read.cells import is_blank
from verify.read.find.table import Table
from verify.read.find.table_of_forces import ForcesPlan
from verify.read.join.force_rows import ForceRows, read_force_rows, rows_by_key, words_column
from verify.read.join.lists.listing import about_force_columns
from verify.read.join.lists.loadings import word_fields
from verify.read.join.lists.parts import Parts
from verify.read.join.lists.repeated_cases import (
    MemberEntries,
    about_repeated_case,
    has_dead_or_live,
    is_dead_or_live,
)
from verify.read.naming.notches import note_cycling
from verify.read.rows import ColumnReading, Presumed, Row
from verify.units.values import typed_text

# What the rows of one member share: its name, the texts of its fields and, only if it has no name,
# its sheet and row. It is a plain tuple because one is made for every row.
_MemberKey = tuple[str, tuple[str, ...], tuple[str, int] | None]

# How many messages a member takes from its further rows in one table.
_MOST_FURTHER_PROBLEMS = 3
_MOST_FURTHER_DOUBTS = 1
_ONLY_SHEAR = (
    "The table has a shear force and no bending moment, which goes with it. Give the moment."
)
_X_IS_STRONG = Presumed(
    "z",
    "Mx is taken as about the strong axis, and My the weak. If it is the other way round, "
    'give strong_axis as "y". If Mx is a torque, call it "T".',
)
_CASES_APART = (
    "Each load case of the table is a part of its own, "
    "so the cases are not added. Give the rows of one member one id."
)


class Members:
    """Gathers the tables of forces of one file. Several may hold rows of one member."""

    def __init__(self) -> None:
        self.columns: list[ColumnReading] = []
        self._by_key: dict[_MemberKey, Row] = {}
        # The entries in tables that have dead or live load cases.
        self._entries_with_cases = defaultdict[_MemberKey, list[MemberEntries]](list)

    def take(self, parts: Parts, plan: ForcesPlan, headings: Mapping[int, str]) -> list[Row]:
        """Read one table of forces, and return its members.

        `headings` are those that the sheet's rows stand under.
        """
        table = parts.table
        words = word_fields(table, plan, headings)
        blocks = _read_blocks(table, plan, words)
        columns = list(dict.fromkeys(column for forces in blocks for column in forces.columns))
        has_cases = any(has_dead_or_live(forces.block.values) for forces in blocks)

        members = []
        for key, rows in rows_by_key(list(_member_keys(parts, plan))).items():
            descriptions = [parts.row(table.rows[row]) for row in _distinct_rows(table, plan, rows)]
            member = self._member(key, descriptions)
            for forces in blocks:
                forces.attach(member, rows)
                if has_cases:
                    entries = MemberEntries(forces.block.values, forces.entries_of(rows))
                    self._entries_with_cases[key].append(entries)
            torque_alternates = any(forces.has_amplitude_of_torque(rows) for forces in blocks)
            note_cycling(member, columns, torque_alternates, table.vocabulary)
            members.append(member)

        if any(column.is_lettered_x for column in plan.columns):
            for member in members:
                member.presumed = {**(member.presumed or {}), "strong_axis": _X_IS_STRONG}
        for text in _doubts_about_table(table, plan, words, len(members)):
            for member in members:
                member.doubt(text)
        self.columns += about_force_columns(table, plan, columns)
        return members

    def finished(self) -> list[Row]:
        """Return all the members, once every table has been taken."""
        for key, entries in self._entries_with_cases.items():
            text = about_repeated_case(entries)
            if text:
                self._by_key[key].doubt(text)
        self._tell_namesakes_apart()
        return list(self._by_key.values())

    def _member(self, key: _MemberKey, descriptions: list[Row]) -> Row:
        """Return the member with this key, which takes the messages of the rows that describe it.

        The first row ever to describe a member becomes that member.
        """
        member = self._by_key.setdefault(key, descriptions[0])
        name, _, _ = key
        if name:
            member.fields["id"] = name
        further_rows = [row for row in descriptions if row is not member]
        problems = [problem for row in further_rows for problem in row.problems]
        doubts = [doubt for row in further_rows for doubt in row.doubts]
        member.problems += tuple(problems[:_MOST_FURTHER_PROBLEMS])
        member.doubts += tuple(doubts[:_MOST_FURTHER_DOUBTS])
        member.unread += tuple(cell for row in further_rows for cell in row.unread)
        return member

    def _tell_namesakes_apart(self) -> None:
        """Rename the parts that share a name and differ in section, each for where it starts."""
        name_counts = Counter(name for name, _, _ in self._by_key)
        id_counts = Counter[str]()
        for (name, _, _), member in self._by_key.items():
            if not name or name_counts[name] == 1:
                continue
            start = member.fields["forces"][0].get("at")
            member_id = f"{name} at {start}" if start else name
            id_counts[member_id] += 1
            if id_counts[member_id] > 1 or not start:
                member_id += f" ({id_counts[member_id]})"
            member.fields["id"] = member_id
            member.also_called = name


def _read_blocks(table: Table, plan: ForcesPlan, words: Mapping[str, Column]) -> list[ForceRows]:
    """Return one block for the whole table, or one for each load case if they are side by side."""
    sheet = table.sheet
    conventions = table.vocabulary.conventions
    cells = sheet.columns(table.rows, len(table.headers))
    blocks = []
    for case in plan.cases or [""]:
        columns = [column for column in plan.columns if column.case in ("", case)]
        other_fields = dict(words)
        if case:
            other_fields["case"] = words_column([case] * len(table.rows))
        forces = read_force_rows(
            sheet, table.rows, cells, columns, other_fields, conventions, blank_is_zero=True
        )
        blocks.append(forces)
    return blocks


def _member_keys(parts: Parts, plan: ForcesPlan) -> Iterator[_MemberKey]:
    """Yield the key of each row's member. A row with no name and no fields is of the one above.

    A table that names no members is of one, if its rows are stations or loadings. Otherwise each
    of its rows is a member.
    """
    table = parts.table
    sheet = table.sheet
    field_columns = [column for column in parts.field_columns() if column != table.label_column]
    has_stations = any(column.field == "at" for column in plan.columns)
    is_of_one_member = table.label_column is None and (bool(plan.words) or has_stations)

    name = sheet.name if is_of_one_member else ""
    last_fields: dict[str, tuple[str, ...]] = {}  # by name
    for row in table.rows:
        fields = tuple(_comparable(sheet.cell(row, column)) for column in field_columns)
        typed_name = table.id_of(row)
        if typed_name:
            name = typed_name
        elif any(fields) and not is_of_one_member:
            name = ""
        if not name:
            yield "", fields, (sheet.source, row)
            continue
        earlier = last_fields.get(name)
        if earlier is not None and _adds_nothing(fields, earlier):
            fields = earlier
        last_fields[name] = fields
        yield name, fields, None


def _comparable(cell: Any) -> str:
    """Return a cell's text without stray spaces, which would split one member into two."""
    return "" if is_blank(cell) else " ".join(typed_text(cell).split())


def _adds_nothing(fields: tuple[str, ...], earlier: tuple[str, ...]) -> bool:
    """Return whether each of a row's fields is blank, or as it was in an earlier row."""
    if fields == earlier:
        return True
    return all(text in ("", before) for text, before in zip(fields, earlier, strict=True))


def _distinct_rows(table: Table, plan: ForcesPlan, rows: Index) -> list[int]:
    """Return those of one member's rows that differ in some column besides its forces."""
    other_columns = [header.index for header in table.headers if header.index not in plan.indices]
    width = len(table.headers)
    first_rows: dict[tuple[str, ...], int] = {}
    for row in rows.tolist():
        cells = table.sheet.cells[table.rows[row]]
        texts = [str(cells[column]) for column in other_columns if column < len(cells)]
        texts += map(str, cells[width:])
        first_rows.setdefault(tuple(texts), row)
    return list(first_rows.values())


def _doubts_about_table(
    table: Table, plan: ForcesPlan, words: Mapping[str, Column], member_count: int
) -> Sequence[str]:
    """Return the reasons why no member of a table can pass."""
    doubts = []
    has_shear = any("shear" in column.field for column in plan.columns)
    has_moment = any("moment" in column.field for column in plan.columns)
    if has_shear and not has_moment:
        doubts.append(_ONLY_SHEAR)
    cases = [case for case in set(words.get("case", ())) if case and is_dead_or_live(case)]
    if len(cases) > 1 and member_count == len(table.rows):
        doubts.append(_CASES_APART)
    return doubts
