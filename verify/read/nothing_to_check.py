"""A file with no loads, or of concrete, gets one sentence, and not one for each of its rows."""

from collections.abc import Sequence

from verify.messages import quoted
from verify.read.cells import is_number
from verify.read.concrete import OF_CONCRETE
from verify.read.headers import Header
from verify.read.join.lists.unread import UNREAD_LOADS
from verify.read.list_keys import is_a_phrase, list_key
from verify.read.naming.section_forces import force_column
from verify.read.naming.unread_loads import heads_a_force
from verify.read.recognise import Recognised
from verify.read.rows import ColumnReading, Reading, Row, id_text
from verify.read.sheets import Sheet
from verify.read.vocabulary import Vocabulary

_LOADS_WITH_NO_FORCE_UNIT = ("loads", "forces", "self_weight", "temperature_change", "masses")
# Symbols of section forces are looked for within this many rows and columns.
_HEADER_ROWS = 12
_HEADER_COLUMNS = 60
_TOO_LONG_FOR_A_SYMBOL = 20
_NO_LOADS = (
    "We found no loads on any part, so there is nothing to check. "
    "A table needs a header row that names fields, "
    "and a column of loads or forces, such as Torque [Nm]."
)
_UNCLEAR_FORCES = (
    "The sheet {sheet} seems to hold forces, but it was not read. Head the members' names Member, "
    "and give each force its symbol and its unit, such as M3 [kNm]."
)


def why_nothing_to_check(reading: Reading, found: Recognised, vocabulary: Vocabulary) -> str | None:
    """Return the sentence that says why a file has nothing to check, or None if it may have."""
    rows = reading.rows
    if rows and all(row.not_covered == OF_CONCRETE for row in rows):
        subject = "Its one member is" if len(rows) == 1 else f"All {len(rows):,} members are"
        return f"{subject} of concrete, which is not covered, so there is nothing to check."
    if rows and any(_is_load(name, vocabulary) for name in vocabulary.conventions.set):
        return None
    if any(table.keys.holds == "forces" and table.rows for table in found.export_tables):
        return None
    if any(_has_a_load(row, vocabulary) for row in rows):
        return None
    if found.program:
        return (
            f"This {found.program.name} export has no loads to check: "
            "it holds no forces of members. Export those too."
        )
    if _has_a_column_of_loads(reading.columns, vocabulary):
        return None

    # Loads that stand in no table that we know are told of by the sheet that has them.
    has_unread_loads = any(message.text.startswith(UNREAD_LOADS) for message in reading.messages)
    if has_unread_loads and not rows:
        return None
    for layout in found.layouts:
        if _heads_forces(layout.sheet):
            return _UNCLEAR_FORCES.format(sheet=quoted(layout.sheet.name))
    return _NO_LOADS


def _has_a_column_of_loads(columns: Sequence[ColumnReading], vocabulary: Vocabulary) -> bool:
    """Return whether some column is for loads, although it is empty or was not read."""
    for column in columns:
        if not column.field:
            if heads_a_force(column.header or ""):
                return True
        elif column.remark == "Empty." and _is_load(column.field, vocabulary):
            return True
    return False


def _heads_forces(sheet: Sheet) -> bool:
    """Return whether one of a sheet's first rows has several symbols of section forces."""
    for row in sheet.cells[:_HEADER_ROWS]:
        symbols = [cell for cell in row[:_HEADER_COLUMNS] if _is_a_force_symbol(cell)]
        if len(symbols) > 1:
            return True
    return False


def _is_a_force_symbol(cell: object) -> bool:
    if type(cell) is not str or len(cell) >= _TOO_LONG_FOR_A_SYMBOL:
        return False
    return force_column(Header.of(cell)) is not None


def _has_a_load(row: Row, vocabulary: Vocabulary) -> bool:
    """Return whether a part gives a load, or has a problem with one."""
    for name, value in row.fields.items():
        is_given = not isinstance(value, str) or is_number(value) or name == "self_weight"
        if is_given and _is_load(name, vocabulary):
            return True
        if _gives_loads_in_words(name, value):
            return True
    return any(_is_load(problem.field or "", vocabulary) for problem in row.problems)


def _gives_loads_in_words(name: str, value: object) -> bool:
    key = list_key(name)
    if not key or key.list_name not in ("loads", "masses", "diagram"):
        return False
    return not key.may_be_plain or is_a_phrase(id_text(value))


def _is_load(name: str, vocabulary: Vocabulary) -> bool:
    meaning = vocabulary.everything.fields.get(name)
    is_force = meaning is not None and meaning.is_acting
    return is_force or name in _LOADS_WITH_NO_FORCE_UNIT
