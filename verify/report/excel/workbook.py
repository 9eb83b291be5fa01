"""Write the workbook: go through the parts once, worst first, and give each its rows.

A part is "live" if its cells are formulas that follow the parameters. Any other part has the
values of the run.
"""

from collections.abc import Iterator
from contextlib import nullcontext
from typing import IO

from verify.collector import collector_paused
from verify.judge.ledger import Ledger
from verify.judge.verdict import Verdict
from verify.report.excel.answers import write_answers, write_solved
from verify.report.excel.bulk import add_parts
from verify.report.excel.cells import Styles
from verify.report.excel.chart import Bar, charted_parts, draw_chart
from verify.report.excel.checks import checks_table
from verify.report.excel.detailed import DetailedParts
from verify.report.excel.findings import FindingsSheets
from verify.report.excel.inputs import NotLive
from verify.report.excel.line import Line
from verify.report.excel.package import new_workbook
from verify.report.excel.pages.writer import write_pages
from verify.report.excel.parameters import ParametersSheet
from verify.report.excel.part_rows import ListSheets, add_part, lines_as_run
from verify.report.excel.printing import label_pages
from verify.report.excel.record import write_record
from verify.report.excel.run import write_changes, write_reading
from verify.report.excel.summary import SummarySheet
from verify.report.excel.working import PartLines, WorkingSheet
from verify.report.options import Options
from verify.report.record import record_of
from verify.report.title_block import title_block_of
from verify.units.dimensions import UnitSystem
from verify.working.detail import Detail

_ROWS_OF_PARTS_AT_ONCE = 20_000  # the parts that are not live whose rows are in memory


def write_workbook(ledger: Ledger, file: IO[bytes], options: Options) -> None:
    """Write the Excel report."""
    # The details of a whole run would be too much garbage to keep.
    details_all = ledger.only_answers or options.detailed is None
    with nullcontext() if details_all else collector_paused(), new_workbook(file) as styles:
        if ledger.only_answers:
            write_solved(styles, ledger, options)
        else:
            _write_sheets(ledger, styles, options)
        label_pages(styles.book, title_block_of(ledger), options.units)


def _write_sheets(ledger: Ledger, styles: Styles, options: Options) -> None:
    # The sheets stand in the order in which they are made.
    units = options.units
    order = ledger.worst_first()
    detailed = DetailedParts(ledger, order[: options.detailed])
    summary = SummarySheet(styles, ledger, options)
    pages = write_pages(styles, ledger, detailed, units)
    parameters = ParametersSheet(styles, ledger.codes, units, len(ledger))
    checks = checks_table(styles, summary.part_heading, ledger, units)
    working = WorkingSheet(styles, parameters, ledger)
    findings = FindingsSheets(
        styles, summary.part_heading, summary.source_heading, bool(ledger.sizings), units
    )
    write_record(styles, record_of(ledger))
    if ledger.changes:
        write_changes(styles, ledger.changes)
    if ledger.columns:
        write_reading(styles, ledger.columns)
    write_answers(styles, ledger, detailed, summary.part_heading, units)

    findings.add(None, ledger.messages)
    sheets = ListSheets(summary, checks, findings)
    charted = charted_parts(ledger)
    live_verdicts = {}
    for part, detail in _with_details(detailed):
        verdict = ledger.verdict(part, with_results=False)
        live_lines = _live_lines(ledger, part, verdict, detail, working) if detail else None
        add_part(sheets, verdict, live_lines or lines_as_run(verdict, units), pages[part])
        if live_lines and part in charted:
            live_verdicts[part] = live_lines.verdict
        options.advance(1)
    for start in range(len(detailed), len(order), _ROWS_OF_PARTS_AT_ONCE):
        parts = order[start : start + _ROWS_OF_PARTS_AT_ONCE]
        add_parts(sheets, ledger, parts, units)
        options.advance(len(parts))

    if charted:
        bars = [_bar(ledger, part, live_verdicts.get(part), units) for part in charted]
        draw_chart(styles, summary.sheet, bars, has_all=len(bars) == len(ledger))
    working.finish()
    parameters.finish(working.state_ranges())
    summary.finish()
    checks.finish()
    findings.finish()


def _bar(ledger: Ledger, part: int, live_verdict: Line | None, units: UnitSystem) -> Bar:
    line = live_verdict or lines_as_run(ledger.verdict(part, with_results=False), units).verdict
    return Bar(ledger.ids[part], line)


def _with_details(detailed: DetailedParts) -> Iterator[tuple[int, Detail | None]]:
    """Yield each part, with its detail if it was analysed."""
    for lot in detailed.lots():
        for part in lot.parts.tolist():
            yield part, lot.details.get(part)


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
