"""Say what each column of an export's table was taken for, as `inspect` lists it."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from verify.read.find.export_tables import ExportTable
from verify.read.join.lists.listing import about_sheet, column_letter, counted
from verify.read.naming.section_forces import ForceColumn
from verify.read.rows import ColumnReading


class _ColumnRole(NamedTuple):
    """What a column is read as, and the factor on its values."""

    role: str
    factor: float


def about_table(
    table: ExportTable,
    forces: Sequence[ForceColumn],
    added_fields: Mapping[int, str],
    modal_rows: int = 0,
) -> Iterator[ColumnReading]:
    """Yield a line about the table, and then one about each column that is worth listing.

    `added_fields` are those of the user's own columns, by column.
    """
    sheet = table.sheet
    remark = f"{table.program.name}: {counted(len(table.rows), 'row')} of {table.keys.holds}."
    if modal_rows:
        remark += f" {modal_rows:,} are modal, and no loads."
    yield about_sheet(sheet, remark)

    roles_by_column = _roles_by_column(table, added_fields)
    units = {column.header.index: column.unit for column in forces}
    for header in table.headers:
        if not header.text:
            continue
        letter = column_letter(sheet, header.index)
        roles = roles_by_column.get(header.index)
        if roles:
            names = ", ".join(dict.fromkeys(role for role, _ in roles))
            unit = units.get(header.index, header.unit) or None
            remark = _how_read(roles[0].factor)
            yield ColumnReading(sheet.source, letter, header.text, names, unit, remark)
        elif table.keys.holds == "forces":
            yield ColumnReading(sheet.source, letter, header.text, None, None, "Passed over.")


def _roles_by_column(
    table: ExportTable, added_fields: Mapping[int, str]
) -> dict[int, list[_ColumnRole]]:
    sources_by_role = list(table.keys.columns.items())
    if table.keys.holds == "sections":
        for shape in table.program.shapes:
            sources_by_role += shape.columns.items()

    roles = defaultdict[int, list[_ColumnRole]](list)
    for role, sources in sources_by_role:
        for source in sources:
            header = table.header(source.column)
            if header:
                roles[header.index].append(_ColumnRole(role, source.factor))
    for index, name in added_fields.items():
        roles[index].append(_ColumnRole(name, 1))
    return roles


def _how_read(factor: float) -> str:
    if factor == 1:
        return "Read."
    if factor == -1:
        return "Read, with its sign reversed."
    return f"Read, times {factor:g}."
