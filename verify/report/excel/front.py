"""The top of the Summary sheet: the overall verdict, the counts, and what was not checked."""

from collections.abc import Iterator

from verify.judge.ledger import Ledger
from verify.judge.verdict import STATUSES_OF_A_CHECK
from verify.messages import listed
from verify.report.excel import table
from verify.report.excel.cells import STATUS_COLOURS, Cell, Styles
from verify.report.excel.parameters import ANY_EDITED, DEFAULTS_EDITED
from verify.report.excel.table import (
    CellRange,
    Cells,
    Heading,
    Table,
)
from verify.report.options import Options
from verify.report.remarks import not_covered_text
from verify.version import VERSION

# Rows count from 1 here. The title has the first, and the chart stands beside those up to the
# last count.
_OVERALL_ROW = 2
_COUNT_CELLS = {
    status: f"B{row}" for row, status in enumerate(STATUSES_OF_A_CHECK, _OVERALL_ROW + 1)
}
_LAST_COUNT_ROW = _OVERALL_ROW + len(STATUSES_OF_A_CHECK)
_NOTICE_ROW = _LAST_COUNT_ROW + 1
_INPUTS_ROW = _NOTICE_ROW + 1  # then comes a row for each code, and then the header
_ROW_HEIGHT_BESIDE_CHART = 23

_ALL_LIVE = (
    "The checks are live: change a yellow cell on Parameters or Working, and the verdicts follow."
)
_EDITED = (
    "Edited: a parameter is not that of the run. Order, remarks, sizes and the record still are."
)
_DEFAULT_EDITED = (
    " A part with its own value keeps it, and one that is not live turns from pass to incomplete."
)


def summary_table(
    styles: Styles, headings: list[Heading], ledger: Ledger, options: Options
) -> Table:
    """Return the Summary sheet's table, with all that stands above its header."""
    preamble = list(_preamble(ledger, options))
    heights = [_ROW_HEIGHT_BESIDE_CHART] * _LAST_COUNT_ROW
    summary = Table(styles, "Summary", headings, preamble, heights=heights)

    summary.colour_statuses(CellRange(_OVERALL_ROW - 1, 0, _OVERALL_ROW - 1, 0))
    notice = CellRange(_NOTICE_ROW - 1, 0, _NOTICE_ROW - 1, len(headings) - 1)
    is_edited = {"type": "formula", "criteria": f'=LEFT($A${_NOTICE_ROW},6)="Edited"'}
    summary.format_if(notice, is_edited, STATUS_COLOURS["changed"] | {"bold": True})
    return summary


def _preamble(ledger: Ledger, options: Options) -> Iterator[Cells]:
    """Yield the rows above the header."""
    part_count = len(ledger)
    has_unread_input = any(message.level == "error" for message in ledger.messages)
    yield [Cell("Design check", "title|middle")]

    # No edit can mend a run that has no parts, or input that was not read.
    formula = _overall_formula(part_count) if part_count and not has_unread_input else None
    overall = Cell(ledger.overall.upper(), f"{ledger.overall}|title|middle", formula)
    yield [overall, Cell(part_count, '#,##0" in all"|bold|middle')]

    ranges = _status_ranges(part_count, header_row=_INPUTS_ROW + len(ledger.codes) + 1)
    for status, count in ledger.summary.items():
        formula = "=" + "+".join(f'COUNTIF({cells},"{status}")' for cells in ranges)
        yield [Cell(status, "right|middle"), Cell(count, "#,##0|middle", formula)]
    yield [_notice(part_count, options.detailed)]

    inputs = f" of {listed([path.name for path in ledger.inputs])}" if ledger.inputs else ""
    byline = f"Check{inputs} by design-verify {VERSION}."
    if has_unread_input:
        yield [Cell(f"{byline} Some input was not read: see Problems.", "bold")]
    else:
        yield [Cell(byline, "quiet")]
    for code in ledger.codes:
        yield [Cell(not_covered_text(ledger, code) or f"The code is {code.name}.", "quiet")]


def _status_ranges(part_count: int, header_row: int) -> list[str]:
    """Return the Status column of each sheet that the summary fills.

    `header_row` is that of the first sheet. On any other, the header is in row 1.
    """
    ranges: list[str] = []
    remaining = max(part_count, 1)
    while remaining > 0:
        rows = min(remaining, table.MOST_ROWS - header_row)
        prefix = table.sheet_prefix(table.sheet_name("Summary", len(ranges))) if ranges else ""
        ranges.append(f"{prefix}$D${header_row + 1}:$D${header_row + rows}")
        remaining -= rows
        header_row = 1
    return ranges


def _overall_formula(part_count: int) -> str:
    """Return the run's verdict. It needs every part's pass, so deleting a row cannot make one."""
    formula = f'IF({_COUNT_CELLS["pass"]}={part_count},"PASS","INCOMPLETE")'
    for status in ("fail", "incomplete", "invalid"):
        formula = f'IF({_COUNT_CELLS[status]}>0,"{status.upper()}",{formula})'
    return f"={formula}"


def _notice(part_count: int, detailed: int | None) -> Cell:
    """Return the cell that says which parts are live, or warns that a parameter was edited."""
    text = _ALL_LIVE
    if detailed is not None and detailed < part_count:
        text = (
            f"Only the worst {detailed:,} of {part_count:,} parts are live, "
            "with yellow cells on Parameters and Working. "
            "The rest hold the values of the run; --detail-all makes them live too."
        )
    warning = f'"{_EDITED}"&IF({DEFAULTS_EDITED}>0,"{_DEFAULT_EDITED}","")'
    return Cell(text, "text", f'=IF({ANY_EDITED}>0,{warning},"{text}")')
