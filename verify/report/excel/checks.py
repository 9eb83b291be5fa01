"""The Checks sheet, with a row for each check of each part."""

from collections.abc import Iterator

from verify.judge.ledger import Ledger
from verify.report.excel.cells import Styles
from verify.report.excel.columns import Picked
from verify.report.excel.line import figure_headings
from verify.report.excel.line_columns import LineColumns
from verify.report.excel.rows import Rows
from verify.report.excel.table import STATUS, UTILISATION, Cells, Heading, Table
from verify.report.excel.working import PartLines
from verify.units.dimensions import UnitSystem


def checks_table(styles: Styles, part: Heading, ledger: Ledger, units: UnitSystem) -> Table:
    """Return the sheet's table, with no rows yet."""
    headings = [
        part,
        Heading("Rule", 26),
        STATUS,
        UTILISATION,
        *figure_headings(units, ledger),
        Heading("Formula", 62),
        Heading("Code", 13),
        Heading("Reference", 62),
    ]
    return Table(styles, "Checks", headings)


def cells_of_checks(part_id: str, lines: PartLines) -> Iterator[Cells]:
    """Yield the rows of one part."""
    for rule, line in lines.checks:
        yield (
            part_id,
            line.rule,
            line.status,
            line.utilisation,
            *line.figures,
            line.basis,
            rule.code,
            line.reference,
        )


def rows_of_checks(table: Table, ids: Picked, lines: LineColumns) -> Rows:
    """Return the rows of many parts, as `cells_of_checks` would give them."""
    return table.rows_of_columns(
        ids,
        lines.rule,
        lines.status,
        lines.utilisation,
        *lines.figures,
        lines.basis,
        lines.code,
        lines.reference,
    )
