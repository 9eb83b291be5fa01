"""The Record sheet: what the verdicts rest on."""

from collections.abc import Iterator

from verify.messages import listed
from verify.report.excel.cells import Cell, Styles
from verify.report.excel.printing import print_down_to
from verify.report.excel.prose import in_words
from verify.report.excel.table import Cells, Heading, Table
from verify.report.record import Record
from verify.report.remarks import part_count

_HEADINGS = (Heading("Record of the run", 26), Heading("", 48), Heading("", 24), Heading("", 62))


def write_record(styles: Styles, record: Record) -> None:
    """Add the Record sheet to the workbook. The codes' own formulas stay on the screen."""
    table = Table(styles, "Record", _HEADINGS, filtered=False)
    _add_rows(table, _printed_rows(record))
    last_printed = table.row - 1
    _add_rows(table, _reference_rows(record))
    table.finish()
    print_down_to(table.sheet, "Record", last_printed)


def _add_rows(table: Table, rows: Iterator[Cells]) -> None:
    for row in rows:
        table.add(*(Cell(cell, "wrapped") if isinstance(cell, str) else cell for cell in row))


def _printed_rows(record: Record) -> Iterator[Cells]:
    yield ["Program", f"design-verify {record.version}"]
    yield ["Date", Cell(record.date)]
    yield ["Project", record.title.project or None]
    yield ["Revision", record.title.revision or None]
    if record.inputs:
        yield from _section_head("Input", "SHA-256")
        yield from record.inputs.items()
    for code in record.codes:
        yield from _section_head("Code", code.name)
        yield ["Title", code.title]
        yield ["Does not cover", listed(list(code.not_covered)) or "The code does not say."]
    if record.materials:
        yield from _section_head("Material", "Source", "Used by", "Note")
        for grade, parts in record.materials:
            yield [grade.name, grade.source, part_count(parts), grade.note]
    of_fields = [default for default in record.defaults if not default.code]
    if of_fields:
        yield from _section_head("Assumed in the analysis", "Taken as", "Not given by")
    for default in of_fields:
        yield [in_words(default.name).capitalize(), default.value, part_count(default.parts)]


def _reference_rows(record: Record) -> Iterator[Cells]:
    for code in record.codes:
        if code.parameters:
            yield from _section_head(f"Parameter of {code.name}", "Default", "Allowed", "Meaning")
        for parameter in code.parameters:
            yield [parameter.name, parameter.default or "none", parameter.allowed, parameter.title]
    yield from _section_head("Default assumed", "Taken as", "Not given by", "From")
    for default in record.defaults:
        origin = default.code or "the analysis"
        yield [default.name, default.value, part_count(default.parts), origin]
    yield ["For single parts", "See the Notes sheet."]


def _section_head(*titles: str) -> Iterator[Cells]:
    """Yield an empty row, and then a band that runs across all the columns."""
    padding = [None] * (len(_HEADINGS) - len(titles))
    yield []
    yield [Cell(title, "band") for title in (*titles, *padding)]
