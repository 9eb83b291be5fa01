"""The Answers sheet, and the workbook of `solve`, which has answers and no verdicts."""

import math

from verify.judge.ledger import Ledger
from verify.report.answers.listing import listed_answers, remarks_on
from verify.report.excel.cells import Cell, Styles
from verify.report.excel.detailed import DetailedParts
from verify.report.excel.findings import FindingsSheets
from verify.report.excel.printing import leave_out
from verify.report.excel.run import write_reading
from verify.report.excel.table import STATUS, Heading, Table, width_for
from verify.report.options import Options
from verify.report.remarks import size_lines
from verify.units.dimensions import UnitSystem
from verify.units.display import decimals

_DIGITS = 4
_MOST_DECIMALS = 8  # a smaller number is shown with an exponent
_HEADINGS = (
    Heading("About", 34),
    Heading("Answer", 44),
    Heading("Value", 14, "right"),
    Heading("Unit", 14),
    Heading("Sense and place", 44),
)
_OF_THE_RUN = "These are the values of the run. They do not follow an edit of a parameter."
_NOT_JUDGED = "These parts were solved, and not checked. Nothing here is a pass."


def write_answers(
    styles: Styles, ledger: Ledger, parts: DetailedParts, part_heading: Heading, units: UnitSystem
) -> None:
    """Write a row for each answer of these parts."""
    notice = _NOT_JUDGED if ledger.only_answers else _OF_THE_RUN
    if len(parts) < len(ledger):
        notice += f" Only the worst {len(parts):,} parts are here; --detail-all gives them all."
    table = Table(styles, "Answers", [part_heading, *_HEADINGS], [[Cell(notice, "quiet")]])
    for lot in parts.lots():
        for part, answers in lot.answers.items():
            name = ledger.ids[part]
            if part in ledger.sizings:
                for size in size_lines(ledger.verdict(part, with_results=False), units):
                    table.add(name, "Sized", _wrapped(size))
            for about, label, value, unit, remark in listed_answers(answers, units):
                about_cell, label_cell, remark_cell = map(_wrapped, (about, label, remark))
                table.add(name, about_cell, label_cell, _number(value), unit or None, remark_cell)
            for remark in remarks_on(answers):
                table.add(name, "Note", Cell(remark, "wrapped"))
    table.finish()
    if not ledger.only_answers:
        for sheet in table.sheets:
            leave_out(sheet, len(_HEADINGS) + 1)


def write_solved(styles: Styles, ledger: Ledger, options: Options) -> None:
    """Write the sheets of a run that judged nothing."""
    part = Heading("Part", width_for(ledger.ids, 14))
    source = Heading("Source", width_for(row.source for row in ledger.rows) + 2)
    headings = [part, Heading("Kind", 11), Heading("Description", 40), STATUS, source]
    preamble = [
        [Cell("Answers", "title")],
        [Cell(ledger.overall.upper(), f"{ledger.overall}|title")],
        [Cell(_NOT_JUDGED, "bold")],
    ]
    summary = Table(styles, "Summary", headings, preamble)
    order = ledger.worst_first()
    write_answers(styles, ledger, DetailedParts(ledger, order), part, options.units)
    findings = FindingsSheets(styles, part, source, has_sizes=False, units=options.units)
    findings.add(None, ledger.messages)
    for number in order.tolist():
        verdict = ledger.verdict(number, with_results=False)
        status = Cell(verdict.status, verdict.status)
        description = _wrapped(verdict.description or "")
        summary.add(verdict.id, verdict.kind, description, status, _wrapped(verdict.source))
        findings.add(verdict.id, verdict.messages)
        options.advance(1)
    summary.finish()
    findings.finish()
    if ledger.columns:
        write_reading(styles, ledger.columns)


def _wrapped(text: str) -> Cell | None:
    return Cell(text, "wrapped") if text else None


def _number(value: float) -> Cell:
    """Return a cell that holds a value in full, and shows four digits of it."""
    if not math.isfinite(value):
        return Cell("unbounded", "right")
    places = decimals(value, _DIGITS)
    if places > _MOST_DECIMALS:
        return Cell(value, "0.000E+00")
    return Cell(value, f"0.{'0' * places}".removesuffix("."))
