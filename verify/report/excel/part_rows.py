"""A part's rows on the sheets that list every part, written one part at a time."""

from typing import NamedTuple

from verify.judge.verdict import Verdict
from verify.report.excel.checks import cells_of_checks
from verify.report.excel.findings import FindingsSheets
from verify.report.excel.line import Line, line_of, status_as_run
from verify.report.excel.summary import SummarySheet
from verify.report.excel.table import Table
from verify.report.excel.working import PartLines
from verify.units.dimensions import UnitSystem


class ListSheets(NamedTuple):
    """The sheets that list every part."""

    summary: SummarySheet
    checks: Table
    findings: FindingsSheets


def add_part(
    sheets: ListSheets, verdict: Verdict, lines: PartLines, page: str | None = None
) -> None:
    """Write one part's rows. Its name leads to its page, or else to its checks or its problems."""
    link = page
    if not link and lines.checks:
        link = sheets.checks.next_address()
    elif not link and any(message.level != "info" for message in verdict.messages):
        link = sheets.findings.problems.next_address()
    sheets.summary.add(verdict, lines.verdict, link)
    for cells in cells_of_checks(verdict.id, lines):
        sheets.checks.add(*cells)
    sheets.findings.add(verdict.id, verdict.messages, verdict.sizes)


def lines_as_run(verdict: Verdict, units: UnitSystem) -> PartLines:
    """Return the lines of a part that is not live."""
    governing = Line()
    checks = []
    for check in verdict.checks:
        line = line_of(check, verdict.kind, units)
        checks.append((check.rule, line))
        if check is verdict.governing:
            governing = line
    status = status_as_run(verdict.status, "incomplete")
    return PartLines(governing._replace(status=status), checks)
