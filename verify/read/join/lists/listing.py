"""Say how each sheet and column was taken."""

from collections.abc import Iterator, Sequence, Set

from verify.messages import Message, Severity, listed, quoted
from verify.read.cells import is_number
from verify.read.find.layout import Layout
from verify.read.find.table import Table
from verify.read.find.table_of_forces import ForcesPlan
from verify.read.join.lists.parts import Parts
from verify.read.naming.columns import Use
from verify.read.naming.notches import NOT_COVERED, factor_named, judges_fatigue
from verify.read.naming.section_forces import ForceColumn
from verify.read.naming.unread_loads import heads_own_weight, names_a_load
from verify.read.naming.unread_units import physical_unit
from verify.read.rows import NOT_FIELDS, ColumnReading, Row
from verify.read.sheets import Sheet

_ABOUT_DECIMAL_MARK = {
    ".": " 1,500 is fifteen hundred here.",
    ",": " 1,500 is one and a half here, and 1.500 fifteen hundred.",
}
_FIELD_OF_ROLE = {"station name": "description", "action": "case_type"}


def about_sheet(sheet: Sheet, remark: str) -> ColumnReading:
    """Return the line about a whole sheet, with the sheet's own remarks after this one."""
    return ColumnReading(sheet.source, None, None, None, None, " ".join([remark, *sheet.remarks]))


def column_letter(sheet: Sheet, index: int) -> str:
    """Return a column's name in the listing, such as "D"."""
    return sheet.column_name(index).removeprefix("column ")


def counted(count: int, noun: str) -> str:
    """Return a count with its noun, such as "1 row" or "1,200 rows"."""
    ending = "" if count == 1 else "s"
    return f"{count:,} {noun}{ending}"


def about_contents(layout: Layout) -> str:
    """Return a sentence that says what a sheet holds, such as "12 rows of parts."."""
    if not layout.tables:
        return "Passed over: it holds no parts."
    first = layout.tables[0]
    count = sum(len(table.rows) for table in layout.tables)
    noun = "column" if layout.sheet.turned else "row"
    subject = "forces" if first.holds_forces else "parts"
    return f"{counted(count, noun)} of {first.list_name or subject}."


def about_columns(parts: Parts, rows: list[Row]) -> Iterator[ColumnReading]:
    """Yield a line for each use of each headed column of a table, other than those of forces."""
    sheet = parts.table.sheet
    given_fields = {name for row in rows for name in row.fields}
    for uses in zip(*parts.uses_by_kind().values(), strict=True):
        header = uses[0].header
        if not header.text or header.index in parts.force_columns:
            continue
        letter = column_letter(sheet, header.index)
        mark = parts.marks.get(header.index)
        for use in _uses_to_list(uses, given_fields):
            is_given = use.field in given_fields
            unit = use.unit or None
            if not unit and is_given and _needs_a_unit(use):
                unit = "in each cell"
            remark = _about_use(use, is_given)
            if mark:
                remark += _ABOUT_DECIMAL_MARK[mark]
            yield ColumnReading(sheet.source, letter, header.text, use.field, unit, remark)


def about_force_columns(
    table: Table, plan: ForcesPlan, columns: Sequence[ForceColumn]
) -> Iterator[ColumnReading]:
    """Yield a line for each column that a member's list of forces takes."""

    def line(index: int, field: str, unit: str, remark: str) -> ColumnReading:
        letter = column_letter(table.sheet, index)
        header = table.headers[index].text
        return ColumnReading(table.sheet.source, letter, header, field, unit or None, remark)

    for column in columns:
        yield line(column.header.index, column.field, column.unit, _about_force(column))
    for role, header in plan.words.items():
        yield line(header.index, _FIELD_OF_ROLE.get(role, role), "", "Read.")


def messages_about_columns(parts: Parts, rows: list[Row]) -> Iterator[Message]:
    """Yield the messages about a table's notch factors, decimal marks and unread columns."""
    table = parts.table
    source = table.sheet.source
    notches = [header for header in table.headers if factor_named(header.name, ())]
    if notches and table.holds_forces and not judges_fatigue(table.vocabulary):
        yield Message("warning", f"{quoted(notches[0].text)} {NOT_COVERED}", source=source)

    for index, mark in parts.marks.items():
        text = (
            f"{quoted(table.headers[index].text)} has numbers that read two ways. "
            f"By the file's other numbers,{_ABOUT_DECIMAL_MARK[mark]}"
        )
        yield Message("warning" if mark == "," else "info", text, source=source)

    harmless = {use.header.text for use in parts.all_uses() if use.is_harmless}
    unread = [cell for row in rows for cell in row.unread if cell.name not in harmless]
    if unread:
        names = [quoted(name) for name in dict.fromkeys(cell.name for cell in unread)]
        # A column of numbers is more likely than one of words to have been meant for the checks.
        level: Severity = "warning" if any(is_number(cell.value) for cell in unread) else "info"
        yield Message(level, f"{NOT_FIELDS}: {listed(names)}.", source=source)


def _uses_to_list(uses: Sequence[Use], given_fields: Set[str]) -> Sequence[Use]:
    """Return those of one column's uses, by kind, that say most about it."""
    as_fields = [use for use in uses if use.field]
    with_values = [use for use in as_fields if use.field in given_fields]
    return with_values or as_fields or uses[:1]


def _needs_a_unit(use: Use) -> bool:
    return bool(use.meaning and use.meaning.dimensions and not use.meaning.takes(""))


def _about_use(use: Use, is_given: bool) -> str:
    by_config = ", as the config says" if use.configured else ""
    if use.field:
        if not is_given:
            return "Empty."
        reversal = " with its sign reversed" if use.negated else ""
        return f"Read{reversal}{by_config}."

    header = use.header
    is_always_a_problem = use.problem and not use.unless_given
    is_unread_load = names_a_load(header.text) and not use.configured and not use.is_harmless
    if is_always_a_problem or is_unread_load:
        return "Not read. A part with a value here is invalid."
    if not use.configured and physical_unit(header, 1.0) and not heads_own_weight(header.text):
        return "Not read, and carried into the report. A part with a value here cannot pass."
    return f"Passed over{by_config}, and carried into the report."


def _about_force(column: ForceColumn) -> str:
    if column.role == "plain":
        remark = "Read, as a column of forces."
    elif column.role == "resultant":
        remark = "Read, as the resultant of the other moments."
    else:
        remark = f"Read, as the {column.role} of this force."
    if column.factor < 0:
        remark += " Its sign is reversed."
    if column.case:
        remark += f" Its case is {quoted(column.case)}."
    return remark
