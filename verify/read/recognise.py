"""Step 1: tell what each sheet is.

It is a table of a program's export, a calculation of one part, or a list of parts.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import NamedTuple

from verify.read.cells import is_blank, text_of
from verify.read.find.export_tables import ExportTable, is_written_by, tables_of
from verify.read.find.layout import Layout, layout_of
from verify.read.find.lines import count_fields_named
from verify.read.find.table import names_a_member
from verify.read.find.table_of_forces import plan_of_forces
from verify.read.headers import unit_of
from verify.read.join.calculation.part import Calculation
from verify.read.join.lists.choosing import describes_parts
from verify.read.join.lists.parts import Parts
from verify.read.programs import Program, shipped_programs
from verify.read.sheets import Sheet
from verify.read.vocabulary import Vocabulary, is_passed_over, setting
from verify.units.spelling import unit_or_none

# The header of a table of members is looked for within this many rows and columns.
_HEADER_ROWS = 12
_HEADER_COLUMNS = 60


class FoundExport(NamedTuple):
    """The program that wrote some sheets, if any did, and its tables on them."""

    program: Program | None
    tables: list[ExportTable]


class PassedOver(NamedTuple):
    """A sheet that is not read, and the sentence that says why."""

    sheet: Sheet
    why: str


@dataclass
class Recognised:
    """The sheets of one file, or of the files that make one export."""

    program: Program | None = None
    export_tables: list[ExportTable] = field(default_factory=list)
    calculations: list[Calculation] = field(default_factory=list)
    layouts: list[Layout] = field(default_factory=list)  # of the sheets that may hold lists
    passed_over: list[PassedOver] = field(default_factory=list)


def recognise(sheets: Sequence[Sheet], vocabulary: Vocabulary) -> Recognised:
    """Return the sheets, sorted by what they are."""
    found = Recognised()
    wanted = []
    for sheet in sheets:
        if is_passed_over(setting(vocabulary.conventions.sheets, sheet.name)):
            found.passed_over.append(PassedOver(sheet, "Passed over, as the config says."))
        else:
            wanted.append(sheet)

    found.program, found.export_tables = export_in(wanted, vocabulary)
    exported = {table.sheet.source for table in found.export_tables}
    for sheet in wanted:
        if sheet.source in exported:
            continue
        if found.program and _is_of_the_export(sheet, found.program, vocabulary):
            why = f"Passed over: no table on it that is read from {found.program.name}."
            found.passed_over.append(PassedOver(sheet, why))
            continue
        layout = layout_of(sheet, vocabulary)
        _continue_tables_of_forces(layout)
        calculation = _as_calculation(sheet, layout, vocabulary)
        if calculation:
            found.calculations.append(calculation)
        else:
            found.layouts.append(layout)
    _find_tables_of_members(found, vocabulary)
    return found


def export_in(sheets: Sequence[Sheet], vocabulary: Vocabulary) -> FoundExport:
    """Return the first program that has forces here, or else the first that has a model here.

    A team's own programs come first.
    """
    model_only = FoundExport(None, [])
    for program in (*vocabulary.programs, *shipped_programs()):
        tables = [table for sheet in sheets for table in tables_of(sheet, program)]
        contents = {table.keys.holds for table in tables}
        if "forces" in contents:
            return FoundExport(program, tables)
        if len(contents) > 1 and not model_only.program:
            model_only = FoundExport(program, tables)
    return model_only


def _is_of_the_export(sheet: Sheet, program: Program, vocabulary: Vocabulary) -> bool:
    """Return whether the program wrote a sheet.

    Where its sheets may have any name, a user's table of members is told by its header.
    """
    if "*" in program.sheets and _header_of_members(sheet, vocabulary):
        return False
    return is_written_by(sheet, program)


def _continue_tables_of_forces(layout: Layout) -> None:
    """Take a heading such as "Live load", below a table of forces, for another block of that table.

    It would otherwise head a list of loads.
    """
    for above, table in pairwise(layout.tables):
        if table.list_name != "loads" or above.list_name:
            continue
        headers = [header.text for header in table.headers]
        headers_above = [header.text for header in above.headers]
        if headers == headers_above and plan_of_forces(above):
            table.named_for = above.named_for


def _find_tables_of_members(found: Recognised, vocabulary: Vocabulary) -> None:
    """Look again at the sheets that have no table, if there are forces on another.

    Beside forces, "Beam" and one field make a table, although elsewhere a header needs two fields.
    """
    for position, layout in enumerate(found.layouts):
        if layout.tables or layout.sheet.turned:
            continue
        header = _header_of_members(layout.sheet, vocabulary)
        if header and _has_forces(found):
            columns = {header: "id", **vocabulary.conventions.columns}
            conventions = replace(vocabulary.conventions, columns=columns)
            with_ids = replace(vocabulary, conventions=conventions)
            found.layouts[position] = layout_of(layout.sheet, with_ids)


def _has_forces(found: Recognised) -> bool:
    if found.program:
        return True
    return any(plan_of_forces(table) for layout in found.layouts for table in layout.tables)


def _header_of_members(sheet: Sheet, vocabulary: Vocabulary) -> str | None:
    """Return a header such as "Beam" that has a field beside it and a member's name below it."""
    for row, cells in enumerate(sheet.cells[:_HEADER_ROWS]):
        texts = [text_of(cell) if type(cell) is str else "" for cell in cells[:_HEADER_COLUMNS]]
        header = next((text for text in texts if text and names_a_member(text)), None)
        if header is None:
            continue
        column = texts.index(header)
        below = _first_value_below(sheet, row, column)
        # A text such as "No." only finishes the header.
        if is_blank(below) or names_a_member(f"{header} {text_of(below)}"):
            continue
        beside = texts[:column] + texts[column + 1 :]
        if count_fields_named(beside, vocabulary):
            return header
    return None


def _first_value_below(sheet: Sheet, row: int, column: int) -> object:
    """Return the cell right below a header, or below its row of units."""
    below = sheet.cell(row + 1, column)
    if is_blank(below) and _has_only_units(sheet, row + 1):
        return sheet.cell(row + 2, column)
    return below


def _has_only_units(sheet: Sheet, row: int) -> bool:
    cells = sheet.cells[row] if row < len(sheet.cells) else []
    return all(unit_or_none(unit) for unit in map(unit_of, cells) if unit)


def _as_calculation(sheet: Sheet, layout: Layout, vocabulary: Vocabulary) -> Calculation | None:
    """Return a sheet as the calculation of one part, or None if it is not that."""
    if not layout.sheet.turned and any(map(describes_parts, layout.tables)):
        return None
    calculation = Calculation(sheet, vocabulary)
    if not calculation.is_of_one_part:
        return None
    if _is_a_plain_turned_list(layout) and not calculation.has_answers:
        return None
    return calculation


def _is_a_plain_turned_list(layout: Layout) -> bool:
    """Return whether a sheet is plainly a list with a part in each column, if only one part.

    That is so if it has a row of kinds, or if its one part has a kind and all of it is read.
    """
    tables = layout.tables if layout.sheet.turned else []
    rows = [row for table in tables for row in Parts(table, {}).rows()]
    names_kinds = any(table.kind_column is not None for table in layout.tables)
    if not rows:
        return False
    if names_kinds:
        return True
    part = rows[0]
    return len(rows) == 1 and "kind" in part.fields and not part.problems and not part.carried
