"""The first page, which is the top of the Summary sheet.

It holds the verdict, the title block, the parts that need attention and what was not checked.
Programs find the verdict, the counts and the header by their rows, so each list has one tall row.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from verify.judge.ledger import Ledger
from verify.judge.verdict import STATUSES_OF_A_CHECK
from verify.report.excel import table
from verify.report.excel.attention import attention_lines
from verify.report.excel.cells import STATUS_COLOURS, Cell, Styles
from verify.report.excel.parameters import ANY_EDITED, DEFAULTS_EDITED
from verify.report.excel.printing import PORTRAIT_WIDTH
from verify.report.excel.prose import LINE_HEIGHT, count_lines, cut_off, fitted
from verify.report.excel.table import CellRange, Cells, Heading, Table
from verify.report.excel.unchecked import left_out, not_covered
from verify.report.options import Options
from verify.report.title_block import TitleBlock, title_block_of

# Rows count from 1 here. The title block stands beside those up to the last count.
_OVERALL_ROW = 2
_COUNT_CELLS = {
    status: f"B{row}" for row, status in enumerate(STATUSES_OF_A_CHECK, _OVERALL_ROW + 1)
}
_LAST_COUNT_ROW = _OVERALL_ROW + len(STATUSES_OF_A_CHECK)
_NOTICE_ROW = _LAST_COUNT_ROW + 1
_ATTENTION_ROW = _NOTICE_ROW + 1  # then comes a row for each code, and then the header
# Columns count from 0. A to E are printed.
_PART, _KIND, _DESCRIPTION, _STATUS, _UTILISATION = range(5)
_RUN_LIST_CELL = f"$F${_ATTENTION_ROW}"  # keeps the run's list, out of sight
# Widths are in characters, and heights in points.
_WIDEST_PART = 40
_REMARK_WIDTH = 130  # it is not printed, and must not make the printed rows tall
_ENTRY_WIDTH = 17  # of each of the two columns that the title block's entries span
_ENTRY_HEIGHT = 27
_PADDING = 8
_TALLEST_ROW = 409
_LINES_OF_THE_LISTS = 29  # with which the page fits on Letter
_LINES_OF_THE_UNCHECKED = 17
_MOST_LINES_OF_THE_UNCHECKED = 24
_LINES_AFTER_AN_EDIT = 3

_REMARK = "Remark on the run"
_ENTRY_LOOK = {"border": 1, "valign": "vcenter", "align": "left", "indent": 1, "text_wrap": True}
# LibreOffice shows a text of several lines whatever its number format.
_UNSEEN = {"num_format": ";;;", "font_color": "#FFFFFF", "text_wrap": True}
_LABEL = "bold|quiet|right|middle"
_LIST = "wrapped|ruled"
_LIST_LABEL = "wrapped|ruled|bold"
_ALL_LIVE = (
    "The checks are live: change a yellow cell on Parameters or Working, and the verdicts follow."
)
_EDITED = (
    "Edited: a parameter is not that of the run. Order, remarks, sizes and the record still are."
)
_DEFAULT_EDITED = (
    " A part with its own value keeps it, and one that is not live turns from pass to incomplete."
)
_LIST_EDITED = (
    "A parameter was edited, so the run's list no longer holds. "
    "The verdict above and the list of parts below are up to date."
)
_UNCHECKED_EDITED = "Not checked in the run. The edit may add to this: see Checks."


class _Row(NamedTuple):
    cells: Cells
    height: float


def summary_table(
    styles: Styles, headings: list[Heading], ledger: Ledger, options: Options
) -> Table:
    """Return the Summary sheet's table, with all that stands above its header."""
    headings = _fitted_headings(headings)
    title = title_block_of(ledger)
    list_width = int(headings[_DESCRIPTION].width) + 2 * _ENTRY_WIDTH
    unchecked = _unchecked_texts(ledger, list_width)
    room = _LINES_OF_THE_LISTS - sum(count_lines(text, list_width) for text in unchecked)
    attention = "\n".join(attention_lines(ledger, options.units, list_width, room))
    notice = _notice(len(ledger), options.detailed)
    rows = [
        *_verdict_rows(ledger, title),
        _Row([notice], _height(max(2, count_lines(str(notice.value), PORTRAIT_WIDTH)))),
        _attention_row(attention, list_width),
        *_unchecked_rows(unchecked, list_width),
    ]
    heights = [row.height for row in rows]
    summary = Table(styles, "Summary", headings, [row.cells for row in rows], heights=heights)

    summary.sheet.set_column(_STATUS, _UTILISATION, _ENTRY_WIDTH)
    summary.sheet.freeze_panes(0, 1)  # the page is too tall to stay in view
    _write_entries(styles, summary, title)
    summary.sheet.write_string(_RUN_LIST_CELL, attention, styles.book.add_format(_UNSEEN))
    _merge_lists(styles, summary, last_row=len(rows))
    summary.colour_statuses(CellRange(_OVERALL_ROW - 1, 0, _OVERALL_ROW - 1, 0))
    notices = CellRange(_NOTICE_ROW - 1, 0, _ATTENTION_ROW - 1, _UTILISATION)
    is_edited = {"type": "formula", "criteria": f'=LEFT($A${_NOTICE_ROW},6)="Edited"'}
    summary.format_if(notices, is_edited, STATUS_COLOURS["changed"] | {"bold": True})
    return summary


def _fitted_headings(headings: Sequence[Heading]) -> list[Heading]:
    """Return the headings, with Description as wide as the printed page leaves it."""
    part, kind, description, *others = headings
    part = replace(part, width=min(part.width, _WIDEST_PART))
    width = PORTRAIT_WIDTH - part.width - kind.width - 2 * _ENTRY_WIDTH
    others = [
        replace(heading, width=_REMARK_WIDTH) if heading.text == _REMARK else heading
        for heading in others
    ]
    return [part, kind, replace(description, width=width), *others]


def _verdict_rows(ledger: Ledger, title: TitleBlock) -> Iterator[_Row]:
    """Yield the verdict and the counts, with the labels of the title block beside them."""
    for cells, (label, entry) in zip(_verdict(ledger), _entries(title).items(), strict=True):
        lines = count_lines(entry, 2 * _ENTRY_WIDTH - 2)
        yield _Row([*cells, Cell(label, _LABEL)], max(_ENTRY_HEIGHT, _height(lines)))


def _verdict(ledger: Ledger) -> Iterator[Cells]:
    part_count = len(ledger)
    has_unread_input = any(message.level == "error" for message in ledger.messages)
    yield [Cell("Design check", "title|middle"), None]

    # No edit can mend a run that has no parts, or input that was not read.
    formula = _overall_formula(part_count) if part_count and not has_unread_input else None
    overall = Cell(ledger.overall.upper(), f"{ledger.overall}|title|middle", formula)
    yield [overall, Cell(part_count, '#,##0" in all"|bold|middle')]

    ranges = _status_ranges(part_count, header_row=_ATTENTION_ROW + len(ledger.codes) + 1)
    for status, count in ledger.summary.items():
        formula = "=" + "+".join(f'COUNTIF({cells},"{status}")' for cells in ranges)
        yield [Cell(status, "right|middle"), Cell(count, "#,##0|middle", formula)]


def _entries(title: TitleBlock) -> dict[str, str]:
    known = {"Project": title.project, "Revision": title.revision, "Date": str(title.date)}
    return known | dict(title.signatures)


def _write_entries(styles: Styles, summary: Table, title: TitleBlock) -> None:
    """Write the title block's boxes. Whatever is typed in one stays text."""
    look = styles.book.add_format(_ENTRY_LOOK | {"num_format": "@"})
    for row, entry in enumerate(_entries(title).values()):
        summary.sheet.merge_range(row, _STATUS, row, _UTILISATION, "", look)
        if entry:
            summary.sheet.write_string(row, _STATUS, entry, look)


def _attention_row(text: str, width: int) -> _Row:
    """Return the row of the parts that need attention, which an edit withdraws."""
    formula = f'=IF({ANY_EDITED}>0,"{_LIST_EDITED}",{_RUN_LIST_CELL})'
    cells = [Cell("Needs attention", _LIST_LABEL), None, Cell(text, _LIST, formula)]
    lines = max(count_lines(text, width), count_lines(_LIST_EDITED, width))
    return _Row(cells, min(_height(lines), _TALLEST_ROW))


def _unchecked_texts(ledger: Ledger, width: int) -> list[str]:
    """Return a text for each code's row. The last holds all else that was not checked, too."""
    codes = [not_covered(ledger, code) for code in ledger.codes]
    sentences = fitted([*codes, *left_out(ledger)], width, _LINES_OF_THE_UNCHECKED)
    sentences = cut_off(sentences, width, _MOST_LINES_OF_THE_UNCHECKED)
    sentences += [""] * (len(codes) - len(sentences))
    last = len(codes) - 1
    return [*sentences[:last], "\n".join(sentences[last:])]


def _unchecked_rows(texts: Sequence[str], width: int) -> Iterator[_Row]:
    line_counts = [count_lines(text, width) for text in texts]
    line_counts[-1] += max(0, _LINES_AFTER_AN_EDIT - sum(line_counts))
    formula = f'=IF({ANY_EDITED}>0,"{_UNCHECKED_EDITED}","Not checked")'
    label: Cell | None = Cell("Not checked", _LIST_LABEL, formula)
    for text, lines in zip(texts, line_counts, strict=True):
        yield _Row([label, None, Cell(text, _LIST if label else "wrapped|text")], _height(lines))
        label = None


def _merge_lists(styles: Styles, summary: Table, last_row: int) -> None:
    """Give the notice the page's width, and each list and its label their shares of it."""

    def merge(cells: CellRange, style: str) -> None:
        summary.sheet.merge_range(*cells, "", styles.format_of(style))

    attention = _ATTENTION_ROW - 1
    unchecked = attention + 1
    merge(CellRange(_NOTICE_ROW - 1, _PART, _NOTICE_ROW - 1, _UTILISATION), "text")
    merge(CellRange(attention, _PART, attention, _KIND), "ruled")
    merge(CellRange(unchecked, _PART, last_row - 1, _KIND), "ruled")
    for row in range(attention, last_row):
        style = "ruled" if row <= unchecked else "text"
        merge(CellRange(row, _DESCRIPTION, row, _UTILISATION), style)


def _height(lines: int) -> float:
    return LINE_HEIGHT * lines + _PADDING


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
    return Cell(text, "wrapped|quiet|middle", f'=IF({ANY_EDITED}>0,{warning},"{text}")')
