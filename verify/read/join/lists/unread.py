"""Report the rows that are in no table of parts, so that none hides a part or a load."""

from collections.abc import Collection, Iterator, Sequence
from typing import Any

from verify.messages import Message, Severity, listed, quoted
from verify.read.cells import filled, is_number, text_of
from verify.read.find.layout import Layout
from verify.read.find.lines import count_fields_named, is_total_or_note
from verify.read.find.table import Table, names_a_member
from verify.read.naming.columns import any_meaning
from verify.read.naming.unread_loads import heads_a_force, holds_load, names_a_load
from verify.read.rows import id_text
from verify.read.sheets import Place
from verify.read.vocabulary import CLAIMED, Vocabulary, mark_as_answer
from verify.units.values import typed_text

UNREAD_LOADS = "Nothing here was read, although"
# How many of a sheet's loose rows are searched: for loads and ids, for words, and for headers.
_ROWS_SEARCHED = 2000
_ROWS_SAMPLED = 200
_HEADER_ROWS = 12
_ROWS_NAMED = 8  # in a message
_ROWS_UNDER_A_HEADER = 3  # within which its numbers start
_HEADER_LIMIT = 60  # characters; a text this long is prose
_SHORTEST_FIELD_NAME = 4  # characters
_FIELDS_OF_A_PART = 3  # a sheet that names this many may be of parts


def about_unread(
    layout: Layout, ids: Collection[str], vocabulary: Vocabulary, has_other_parts: bool
) -> Iterator[Message]:
    """Yield any message about the rows of a sheet that were not read. `ids` are those of the parts.

    A sheet with no parts is passed over. That is an error only if it may hold loads of parts that
    are checked.
    """
    sheet = layout.sheet
    lost_list = _lost_list(layout, ids)
    cause = lost_list or _lost_loads(layout, vocabulary)
    if layout.tables:
        if cause:
            text = (
                f"Not all of this sheet was read: {cause}. "
                "Head those cells with field names, or move them away."
            )
            yield Message("error", text, source=sheet.source)
        else:
            yield from _about_loose_rows(layout)
        return

    has_values = any(_has_values(sheet.cells[row]) for row in layout.loose)
    if not cause and layout.named_for and has_values:
        cause = "it is named for parts or their entries, but no table was found on it"
    if cause:
        text = (
            f"{UNREAD_LOADS} {cause}. Name the sheet for a kind or a list, and its columns for "
            f"fields. If it holds only working or results, {mark_as_answer('sheets', sheet.name)}"
        )
        is_lost = (
            lost_list
            or (layout.named_for and ids)
            or _names_a_part(layout, ids)
            or (not has_other_parts and _has_a_loaded_grade(layout, vocabulary))
        )
        yield Message("error" if is_lost else "warning", text, source=sheet.source)
    elif has_values and not has_other_parts and _is_like_parts(layout, vocabulary):
        text = "Nothing here was read: no table of parts was found on it."
        if _has_material_properties(layout):
            text += " To use its materials, save them as a CSV file and give --materials."
        yield Message("warning", text, source=sheet.source)


def _has_values(cells: Sequence[Any]) -> bool:
    """Return whether a row has a number and something else."""
    line = filled(cells)
    return len(line) > 1 and any(map(is_number, line))


def _names_a_part(layout: Layout, ids: Collection[str]) -> bool:
    """Return whether a loose cell is a part's id.

    A bare number is an id only under a header such as "Beam".
    """
    lines = [layout.sheet.cells[row] for row in layout.loose[:_ROWS_SEARCHED]]
    id_columns = set()
    for line in lines[:_ROWS_SAMPLED]:
        for column, cell in enumerate(line):
            if type(cell) is str and names_a_member(cell):
                id_columns.add(column)
    for line in lines:
        for column, cell in enumerate(line):
            if (type(cell) is str or column in id_columns) and id_text(cell) in ids:
                return True
    return False


def _has_a_loaded_grade(layout: Layout, vocabulary: Vocabulary) -> bool:
    """Return whether a row has a material that we know beside a force or a moment.

    A part under unknown headers has that.
    """
    rows = layout.loose[:_ROWS_SAMPLED]
    lines = [[text_of(cell) for cell in filled(layout.sheet.cells[row])] for row in rows]
    has_force_header = any(heads_a_force(text) for line in lines[:_HEADER_ROWS] for text in line)
    for line in lines:
        is_loaded = has_force_header or any(heads_a_force(f"load {text}") for text in line)
        if is_loaded and any(vocabulary.is_grade(text) for text in line if not is_number(text)):
            return True
    return False


def _lost_list(layout: Layout, ids: Collection[str]) -> str | None:
    """Return where a dropped table gives parts their claims or entries, if one does."""
    for table in layout.dropped:
        has_claims = any(meaning.field.startswith(CLAIMED) for meaning in table.meanings.values())
        if (has_claims or _is_like_a_list(table)) and _has_any_id(table, ids):
            return f"{layout.sheet.row_name(table.rows[0])} gives values for a part"
    return None


def _is_like_a_list(table: Table) -> bool:
    """Return whether a table has numbers, and nothing but the fields of some list."""
    header_count = sum(bool(header.text) for header in table.headers)
    if len(table.meanings) != header_count or not table.numeric:
        return False
    fields = {meaning.field for meaning in table.meanings.values()}
    return any(fields <= spellings.fields.keys() for spellings in table.vocabulary.lists.values())


def _has_any_id(table: Table, ids: Collection[str]) -> bool:
    id_columns = [column for column, meaning in table.meanings.items() if meaning.field == "id"]
    return any(id_text(cell) in ids for column in id_columns for cell in table.column(column))


def _lost_loads(layout: Layout, vocabulary: Vocabulary) -> str | None:
    """Return where a loose row has a load, or a load's header over numbers, if one does.

    A load counts only in a row of several cells. One load beside its label is a title.
    """
    sheet = layout.sheet
    rows = layout.loose[:_ROWS_SEARCHED]
    material_cells = _material_cells(layout)
    for row in rows:
        cells = sheet.cells[row]
        line = filled(cells)
        texts = [cell for cell in line if isinstance(cell, str)]
        is_title = len(line) <= 2 or any(text.rstrip().endswith(":") for text in texts)
        has_load_unit = any(names_a_load(f"[{text}]") for text in texts if text != "t")
        for column, cell in enumerate(cells):
            if cell == "" or (row, column) in material_cells:
                continue
            if not is_title:
                is_bare_load = has_load_unit and is_number(cell)
                if is_bare_load or holds_load(typed_text(cell), ""):
                    return f"{sheet.row_name(row)} holds a load"
            if len(line) > 1 and _is_load_header(cell, vocabulary):
                rows_below = [other for other in rows if row < other <= row + _ROWS_UNDER_A_HEADER]
                has_number_below = any(is_number(sheet.cell(other, column)) for other in rows_below)
                if has_number_below or sum(map(is_number, cells[column + 1 :])) > 1:
                    return f"{quoted(cell)} in {sheet.row_name(row)} heads loads"
    return None


def _material_cells(layout: Layout) -> set[Place]:
    """Return the cells of dropped tables that hold a material's properties, which are no loads."""
    places = set[Place]()
    for table in layout.dropped:
        for column, meaning in table.meanings.items():
            if meaning.of_material:
                places.update((row, column) for row in table.rows)
    return places


def _is_load_header(cell: object, vocabulary: Vocabulary) -> bool:
    if not isinstance(cell, str) or is_number(cell):
        return False
    text = text_of(cell)
    if len(text) >= _HEADER_LIMIT or not names_a_load(text):
        return False
    meaning = any_meaning(text, vocabulary)
    return not (meaning and meaning.of_material)


def _about_loose_rows(layout: Layout) -> Iterator[Message]:
    """Yield a message that names the loose rows of a sheet with tables, other than its titles.

    A row further down than the titles may be a part that was never filled in.
    """
    sheet = layout.sheet
    first_table = layout.tables[0]
    dropped_rows = {row for table in layout.dropped for row in table.rows}
    rows = [row for row in layout.loose if row > first_table.rows[0] or row in dropped_rows]
    if not rows:
        return
    names = []
    for row in rows[:_ROWS_NAMED]:
        first_cell = filled(sheet.cells[row])[0]
        names.append(f"{sheet.row_name(row)} ({quoted(first_cell)})")
    if len(rows) > _ROWS_NAMED:
        names.append(f"{len(rows) - _ROWS_NAMED:,} more")
    are_labels = all(
        is_total_or_note(sheet.cells[row], first_table) for row in rows[:_ROWS_SEARCHED]
    )
    level: Severity = "info" if are_labels else "warning"
    yield Message(level, f"No part was seen in {listed(names)}.", source=sheet.source)


def _is_like_parts(layout: Layout, vocabulary: Vocabulary) -> bool:
    """Return whether a sheet has a dropped table with numbers, or names several fields."""
    if any(table.numeric for table in layout.dropped):
        return True
    lines = [layout.sheet.cells[row] for row in layout.loose[:_ROWS_SAMPLED]]
    words = [cell for line in lines for cell in line if len(str(cell)) >= _SHORTEST_FIELD_NAME]
    return count_fields_named(words, vocabulary) >= _FIELDS_OF_A_PART


def _has_material_properties(layout: Layout) -> bool:
    meanings = [meaning for table in layout.dropped for meaning in table.meanings.values()]
    return any(meaning.of_material and meaning.dimensions for meaning in meanings)
