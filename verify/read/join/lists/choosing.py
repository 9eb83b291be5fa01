"""Choose which of a file's tables are read as parts, and drop the others."""

import re
from collections.abc import Sequence, Set
from itertools import islice

from verify.read.cells import is_number, unit_in
from verify.read.find.layout import Layout
from verify.read.find.list_columns import holds_loads_in_words
from verify.read.find.table import Table
from verify.read.join.lists.force_plans import Plans
from verify.read.naming.unread_loads import heads_a_force

_ROWS_SEARCHED_FOR_NAMES = 200
_ROWS_SEARCHED_FOR_UNITS = 20
_LONGEST_SYMBOL = 2  # characters
_HEADS_NODES = re.compile(r"(?:node|joint)(?: ?(?:no|nr|number|id|name|label)\.?)?", re.IGNORECASE)
_SIZES_AND_MATERIAL = {
    "section",
    "diameter",
    "outer_diameter",
    "wire_diameter",
    "wall_thickness",
    "width",
    "height",
    "material",
}


def tables_of(layouts: Sequence[Layout]) -> list[Table]:
    """Return the tables of all the sheets, without those that were dropped."""
    return [table for layout in layouts for table in layout.tables]


def drop_other_tables(
    layouts: Sequence[Layout], plans: Plans, exported: Set[str], has_other_parts: bool
) -> None:
    """Drop the tables that hold no parts, and mark those that describe members.

    `exported` are the names of an export's members. Where no table plainly holds parts, each is
    tried, so as to say what it lacks.
    """
    tables = tables_of(layouts)
    member_names = set(exported)
    for table in tables:
        if id(table) in plans:
            member_names.update(table.id_of(row) for row in table.rows)
    for table in tables:
        table.describes_members = id(table) not in plans and _names_members(table, member_names)
    has_plain_parts = has_other_parts or any(map(_holds_parts, tables))

    def is_kept(table: Table) -> bool:
        if table.holds_forces and _names_members(table, exported):
            return False  # it is its author's digest of the export
        if _is_of_nodes(table) and not table.holds_forces:
            return False
        if table.describes_members or table.kind_column is not None:
            return True
        if has_other_parts:
            return _stands_beside_other_parts(table)
        if _holds_parts(table):
            return True
        return bool(table.numeric) and not has_plain_parts and (table.holds_forces or not plans)

    for layout in layouts:
        layout.drop([table for table in layout.tables if not is_kept(table)])


def describes_parts(table: Table) -> bool:
    """Return whether a table is of parts beyond doubt.

    It is if it names their kind, or has their sizes beside their loads.
    """
    if not table.rows:
        return False
    if table.kind_column is not None:
        return True
    return _has_size_or_material(table) and _has_a_load_with_a_unit(table)


def _stands_beside_other_parts(table: Table) -> bool:
    """Return whether a table is read even in a file that has an export or a calculation sheet."""
    has_labels = table.label_column is not None and not table.sheet.turned
    is_named = table.named_for is not None or has_labels
    return (is_named and describes_parts(table)) or bool(table.list_name)


def _holds_parts(table: Table) -> bool:
    """Return whether a table plainly holds parts.

    One with no kind may be a price list, a look-up table or a diagram's data. One of parts has a
    load.
    """
    if table.kind_column is not None or table.named_for is not None:
        return True
    has_ids = any(meaning.field == "id" for meaning in table.meanings.values())
    if not (has_ids or table.label_column is not None or _has_size_or_material(table)):
        return False
    return table.holds_forces or _has_a_load_with_a_unit(table) or _has_a_named_load(table)


def _is_of_nodes(table: Table) -> bool:
    """Return whether a table is of nodes, as one of reactions or displacements is."""
    if table.label_column is not None or table.kind_column is not None:
        return False
    first_header = next((header.name for header in table.headers if header.text), "")
    return table.named_for is None and _HEADS_NODES.fullmatch(first_header) is not None


def _names_members(table: Table, names: Set[str]) -> bool:
    """Return whether a table's rows are named for members that have their forces elsewhere."""
    if not names or table.label_column is None or table.list_name:
        return False
    for row in table.rows[:_ROWS_SEARCHED_FOR_NAMES]:
        for name in (table.id_of(row), table.id_of(row, with_story=True)):
            if name and name in names:
                return True
    return False


def _has_size_or_material(table: Table) -> bool:
    return any(meaning.field in _SIZES_AND_MATERIAL for meaning in table.meanings.values())


def _load_columns(table: Table) -> list[int]:
    return [column for column, meaning in table.meanings.items() if meaning.is_acting]


def _has_a_named_load(table: Table) -> bool:
    """Return whether numbers stand under a load's name that is more than a symbol."""
    for column in _load_columns(table):
        is_a_word = len(table.headers[column].name) > _LONGEST_SYMBOL
        if is_a_word and any(map(is_number, table.column(column))):
            return True
    return False


def _has_a_load_with_a_unit(table: Table) -> bool:
    """Return whether a load's header or cells have a unit, or an unread header is a force's."""
    for column in _load_columns(table):
        first_cells = islice(table.column(column), _ROWS_SEARCHED_FOR_UNITS)
        if table.headers[column].unit or any(map(unit_in, first_cells)):
            return True
    if holds_loads_in_words(table):
        return True
    unread = [header for header in table.headers if header.index not in table.meanings]
    return any(heads_a_force(header.text) for header in unread)
