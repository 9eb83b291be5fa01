"""The sheets about the run as a whole: Reading and Changes."""

from collections.abc import Sequence

from verify.judge.changes import Changes
from verify.read.rows import ColumnReading
from verify.report.changes import edits, movement, new_failures_first, overview
from verify.report.excel.cells import Cell, Styles
from verify.report.excel.table import Heading, Table, width_for


def write_reading(styles: Styles, columns: Sequence[ColumnReading]) -> None:
    """Add the sheet that shows how each column of the input was read."""
    headings = [
        Heading("Sheet", width_for(column.sheet for column in columns)),
        Heading("Column", 11),
        Heading("Header", 32),
        Heading("Taken as", 26),
        Heading("Unit", 12),
        Heading("Remark", 70),
    ]
    table = Table(styles, "Reading", headings)
    for column in columns:
        remark = Cell(column.remark, "wrapped")
        table.add(column.sheet, column.column, column.header, column.field, column.unit, remark)
    table.finish()


def write_changes(styles: Styles, changes: Changes) -> None:
    """Add the sheet that shows what changed since the baseline."""
    headings = [
        Heading("Part", width_for(change.id for change in changes.parts)),
        Heading("Change", 11),
        Heading("Verdict", 34),
        Heading("New or worse failure", 24),
        Heading("Inputs", 80),
    ]
    table = Table(styles, "Changes", headings, preamble=[[Cell(overview(changes), "bold")]])
    new_failures = set(changes.new_failures)
    for change in new_failures_first(changes):
        fails_anew = "yes" if change.id in new_failures else None
        inputs = Cell("\n".join(edits(change)), "wrapped")
        table.add(change.id, change.change, movement(change), fails_anew, inputs)
    table.finish()
