"""The Record sheet: what the verdicts rest on, and room to sign."""

from collections.abc import Iterator

from verify.messages import listed
from verify.report.excel.cells import Cell, Styles
from verify.report.excel.table import Cells, Heading, Table
from verify.report.record import CodeRecord, Record
from verify.report.remarks import part_count

_HEADINGS = (Heading("Record of the run", 30), Heading("", 72), Heading("", 30), Heading("", 62))


def write_record(styles: Styles, record: Record) -> None:
    """Add the Record sheet to the workbook."""
    table = Table(styles, "Record", _HEADINGS, filtered=False)
    for row in _rows(record):
        cells = [Cell(cell, "wrapped") if isinstance(cell, str) else cell for cell in row]
        table.add(*cells)
    table.finish()


def _rows(record: Record) -> Iterator[Cells]:
    yield ["Program", f"design-verify {record.version}"]
    yield ["Date", Cell(record.date)]
    yield ["Checked by"]
    yield ["Approved by"]
    if record.inputs:
        yield from _section_head("Input", "SHA-256")
        yield from record.inputs.items()
    for code in record.codes:
        yield from _code_rows(code)
    if record.materials:
        yield from _section_head("Material", "Source", "Used by", "Note")
        for grade, parts in record.materials:
            yield [grade.name, grade.source, part_count(parts), grade.note]
    yield from _section_head("Default assumed", "Taken as", "Not given by", "From")
    for default in record.defaults:
        origin = default.code or "the analysis"
        yield [default.name, default.value, part_count(default.parts), origin]
    yield ["For single parts", "See the Notes sheet."]


def _code_rows(code: CodeRecord) -> Iterator[Cells]:
    yield from _section_head("Code", code.name)
    yield ["Title", code.title]
    yield ["Does not cover", listed(list(code.not_covered)) or "The code does not say."]
    if code.parameters:
        yield [Cell(text, "bold|ruled") for text in ("Parameter", "Default", "Allowed", "Meaning")]
    for parameter in code.parameters:
        yield [parameter.name, parameter.default or "none", parameter.allowed, parameter.title]


def _section_head(*titles: str) -> Iterator[Cells]:
    """Yield an empty row, and then a band that runs across all the columns."""
    padding = [None] * (len(_HEADINGS) - len(titles))
    yield []
    yield [Cell(title, "band") for title in (*titles, *padding)]
