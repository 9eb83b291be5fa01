"""Write the workbook: go through the parts once, worst first, and give each its rows.

A part is "live" if its cells are formulas that follow the parameters. Any other part has the
values of the run.
"""

from collections.abc import Iterator
from typing import IO

from verify.judge.ledger import Ledger
from verify.judge.verdict import Verdict
from verify.report.excel.answers import write_answers, write_solved
from verify.report.excel.cells import Styles
from verify.report.excel.chart import Bar, charted_parts, draw_chart
from verify.report.excel.findings import FindingsSheets
from verify.report.excel.inputs import NotLive
from verify.report.excel.line import Line, figure_headings, line_of, status_as_run
from verify.report.excel.package import new_workbook
from verify.report.excel.pages import write_pages
from verify.report.excel.parameters import ParametersSheet
from verify.report.excel.record import write_record
from verify.report.excel.run import write_changes, write_reading
from verify.report.excel.summary import SummarySheet
from verify.report.excel.table import STATUS, UTILISATION, Heading, Table
from verify.report.excel.working import PartLines, WorkingSheet
from verify.report.options import Options
from verify.report.record import record_of
from verify.units.dimensions import UnitSystem
from verify.working.detail import Detail, details_of

_PARTS_AT_ONCE = 500  # whose detail is in memory


def write_workbook(ledger: Ledger, file: IO[bytes], options: Options) -> None:
    """Write the Excel report."""
    with new_workbook(file) as styles:
        if ledger.only_answers:
            write_solved(styles, ledger, options)
        else:
            _write_sheets(ledger, styles, options)


def _write_sheets(ledger: Ledger, styles: Styles, options: Options) -> None:
    # The sheets stand in the order in which they are made.
    units = options.units
    summary = SummarySheet(styles, ledger, options)
    write_pages(styles, ledger, options, summary)
    parameters = ParametersSheet(styles, ledger.codes, units, len(ledger))
    checks = _checks_table(styles, summary.part_heading, ledger, units)
    working = WorkingSheet(styles, parameters, ledger)
    findings = FindingsSheets(
        styles, summary.part_heading, summary.source_heading, bool(ledger.sizings), units
    )
    write_record(styles, record_of(ledger))
    if ledger.changes:
        write_changes(styles, ledger.changes)
    if ledger.columns:
        write_reading(styles, ledger.columns)
    detailed = ledger.worst_first()[: options.detailed]
    write_answers(styles, ledger, detailed, summary.part_heading, units)

    findings.add(None, ledger.messages)
    charted = dict.fromkeys(charted_parts(ledger), Line())
    for part, detail in _worst_first(ledger, options.detailed):
        verdict = ledger.verdict(part, with_results=False)
        live_lines = _live_lines(ledger, part, verdict, detail, working) if detail else None
        lines = live_lines or _lines_as_run(verdict, units)
        next_table = checks if lines.checks else findings.problems
        link = lines.working_address or next_table.next_address()
        summary.add(verdict, lines.verdict, link if lines.checks or verdict.messages else None)
        _add_checks(checks, verdict.id, lines)
        findings.add(verdict.id, verdict.messages, verdict.sizes)
        if part in charted:
            charted[part] = lines.verdict
        options.advance(1)

    if charted:
        bars = [Bar(ledger.ids[part], line) for part, line in charted.items()]
        draw_chart(styles, summary.sheet, bars, has_all=len(bars) == len(ledger))
    working.finish()
    parameters.finish(working.state_ranges())
    summary.finish()
    checks.finish()
    findings.finish()


def _checks_table(styles: Styles, part: Heading, ledger: Ledger, units: UnitSystem) -> Table:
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


def _add_checks(checks: Table, part_id: str, lines: PartLines) -> None:
    for rule, line in lines.checks:
        checks.add(
            part_id,
            line.rule,
            line.status,
            line.utilisation,
            *line.figures,
            line.basis,
            rule.code,
            line.reference,
        )


def _worst_first(ledger: Ledger, detailed: int | None) -> Iterator[tuple[int, Detail | None]]:
    """Yield every part. The first `detailed` come with their detail, if they were analysed."""
    order = ledger.worst_first()
    with_detail = order[:detailed]
    for start in range(0, len(with_detail), _PARTS_AT_ONCE):
        parts = with_detail[start : start + _PARTS_AT_ONCE]
        details = details_of(ledger, parts)
        for part in parts.tolist():
            yield part, details.get(part)
    for part in order[len(with_detail) :].tolist():
        yield part, None


def _live_lines(
    ledger: Ledger, part: int, verdict: Verdict, detail: Detail, working: WorkingSheet
) -> PartLines | None:
    """Write a part's working and return its lines, or return None if it cannot be live."""
    sizing = ledger.sizings.get(part)
    if sizing and not sizing.checked:
        return None
    cases = detail.candidates()
    if cases is None:
        return None
    try:
        return working.add(part, verdict, cases, may_pass=not sizing or sizing.settled)
    except NotLive:
        return None


def _lines_as_run(verdict: Verdict, units: UnitSystem) -> PartLines:
    governing = Line()
    checks = []
    for check in verdict.checks:
        line = line_of(check, verdict.kind, units)
        checks.append((check.rule, line))
        if check is verdict.governing:
            governing = line
    status = status_as_run(verdict.status, "incomplete")
    return PartLines(governing._replace(status=status), checks)
