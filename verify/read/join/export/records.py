"""Read the rows of an export's tables as records of members, sections, materials and load cases."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from verify.read.cells import is_blank
from verify.read.find.export_tables import ExportTable, header_key
from verify.read.programs import OF_A_MATERIAL, PROPERTIES, ROLES, Source
from verify.read.sheets import address
from verify.units.values import Cell, number_and_unit

_NUMERIC_ROLES = {"length", "product_moment", *PROPERTIES, *OF_A_MATERIAL}
_WORD_ROLES = {"kind", "case_type", "strong_axis"}


@dataclass(frozen=True)
class Given:
    """A value of an export, with the address of its cell."""

    value: object
    source: str


@dataclass
class Record:
    """One member, section, material or load case, from all the tables that name it."""

    roles: dict[str, Given] = field(default_factory=dict)
    columns: dict[str, Given] = field(default_factory=dict)  # a section's, by `header_key`
    not_covered: str = ""  # what it is, such as "of concrete"

    def text(self, role: str) -> str:
        """Return the value of a role as text, which is empty if the record has none."""
        return str(self.roles[role].value) if role in self.roles else ""

    def add(self, other: "Record") -> None:
        """Take what another record says of the same thing. The first to give a value counts."""
        self.roles = other.roles | self.roles
        self.columns = other.columns | self.columns
        self.not_covered = self.not_covered or other.not_covered


def records_of(table: ExportTable) -> list[Record]:
    """Return a record for each row of a table."""
    keys = table.keys
    records = [Record() for _ in table.rows]
    for role in ROLES[keys.holds]:
        if role in keys.columns:
            _add_role(records, table, role)

    of_every_row = {"kind": keys.kind, "shape": keys.shape}
    for role, value in of_every_row.items():
        if value:
            for record in records:
                record.roles[role] = Given(value, table.sheet.source)

    _mark_not_covered(records, table)
    if keys.holds == "sections":
        for record, row in zip(records, table.rows, strict=True):
            record.columns = _section_columns(table, row)
    return records


def records_by_name(tables: Sequence[ExportTable], subject: str) -> dict[str, Record]:
    """Return the records of all the tables that hold one subject, such as "sections"."""
    by_name = defaultdict[str, Record](Record)
    for table in tables:
        if table.keys.holds == subject:
            for record in records_of(table):
                by_name[record.text("name")].add(record)
    return dict(by_name)


def _add_role(records: list[Record], table: ExportTable, role: str) -> None:
    """Give each row's record its value for one role, if it has one."""
    header, source = table.source_of(role) or (None, None)
    values: Sequence[object]
    if role in _NUMERIC_ROLES and source and not source.pattern:
        # A section has a modulus for each of its faces, and the least counts.
        sources = table.keys.columns[role] if role.endswith("section_modulus") else [source]
        values = _least_quantities(table, sources)
    else:
        texts = table.words(role) if role in _WORD_ROLES else table.role(role)
        values = [text or None for text in texts]

    sheet = table.sheet
    column = header.index if header else 0
    for record, row, value in zip(records, table.rows, values, strict=True):
        if value is not None:
            record.roles[role] = Given(value, sheet.prefix + address(row, column, sheet.turned))


def _least_quantities(table: ExportTable, sources: Sequence[Source]) -> list[object]:
    """Return for each row the quantity of the least magnitude among these columns."""
    columns = []
    for source in sources:
        header = table.header(source.column)
        if header:
            cells = table.cells(header)
            columns.append([_quantity(cell, header.unit, source.factor) for cell in cells])
    return [min(quantities, key=_magnitude) for quantities in zip(*columns, strict=True)]


def _mark_not_covered(records: list[Record], table: ExportTable) -> None:
    """Mark each record that is, by the program's file, of something that no check covers."""
    for match in table.keys.not_covered:
        if not table.header(match.column):
            continue
        texts = table.texts(Source(column=match.column))
        for record, text in zip(records, texts, strict=True):
            if not record.not_covered and text and match.is_met_by(text):
                record.not_covered = match.what


def _magnitude(value: object) -> float:
    """Return the size of a value's number, or infinity if it has none."""
    try:
        number, _ = number_and_unit(value)
    except ValueError:
        return math.inf
    return abs(number)


def _quantity(cell: object, unit: str, factor: float = 1.0) -> object:
    """Return a cell with its column's unit and times its factor, or None if it is blank."""
    if is_blank(cell):
        return None
    with_unit = cell if isinstance(cell, Cell) else Cell(cell, unit)
    if factor == 1:
        return with_unit
    try:
        number, unit = number_and_unit(with_unit)
    except ValueError:
        return with_unit  # and is refused with the part's other values
    return Cell(number * factor, unit)


def _section_columns(table: ExportTable, row: int) -> dict[str, Given]:
    """Return a section's filled cells, by `header_key`.

    A cell that holds several sizes also gives each of them, under its key with 1, 2, ... added.
    """
    separators = {header_key(name): separator for name, separator in table.keys.split.items()}
    columns = {}
    for key, header in table.named.items():
        cell = table.sheet.cell(row, header.index)
        if is_blank(cell):
            continue
        source = table.sheet.prefix + address(row, header.index)
        columns[key] = Given(_quantity(cell, header.unit), source)
        if key in separators:
            for number, piece in enumerate(str(cell).split(separators[key]), 1):
                columns[f"{key}{number}"] = Given(Cell(piece.strip(), header.unit), source)
    return columns
