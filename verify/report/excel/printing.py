"""How a sheet is printed.

Each printed sheet is fitted to the width of the paper. So that its 11 pt type stays above 8 pt, on
A4 and on Letter, only so many characters' width of columns is printed. The limits allow for a
reader who lacks Calibri, and whose columns are up to a third wider.
"""

import re
from collections.abc import Sequence
from typing import Any, NamedTuple, Protocol

from verify.report.excel.prose import clipped
from verify.report.title_block import TitleBlock
from verify.units.dimensions import UnitSystem

# In characters.
PORTRAIT_WIDTH = 98
_LANDSCAPE_WIDTH = 134
_LONGEST_PROJECT = 44
_LONGEST_REVISION = 12
_PAPER = {"metric": 9, "us": 1}  # A4 and Letter
_UNFITTED_SCALE = 75  # per cent
_ON_SCREEN_ONLY = "&L&A is for the screen. To print it, clear its print area."
_NO_ROWS = "&L&A: none."


class Column(Protocol):
    """What printing needs to know of a table's `Heading`."""

    @property
    def text(self) -> str:
        """The column's header."""

    @property
    def width(self) -> float:
        """In characters. 0 hides the column."""


class _Page(NamedTuple):
    columns: int  # how many are printed, from the left
    width: int


# The other sheets are for looking things up, and the parts' pages say what they hold.
_PAGES = {
    "Summary": _Page(5, PORTRAIT_WIDTH),
    "Parameters": _Page(7, _LANDSCAPE_WIDTH),
    "Sizing": _Page(8, _LANDSCAPE_WIDTH),
    "Problems": _Page(5, _LANDSCAPE_WIDTH),
    "Notes": _Page(4, _LANDSCAPE_WIDTH),
    "Record": _Page(3, PORTRAIT_WIDTH),
    "Changes": _Page(5, _LANDSCAPE_WIDTH),
    "Answers": _Page(6, _LANDSCAPE_WIDTH),  # printed only for `solve`
}


def widths_on_paper(name: str, headings: Sequence[Column]) -> list[float]:
    """Return the widths of a table's columns, with the widest narrowed until the page fits."""
    widths = [heading.width for heading in headings]
    page = _PAGES.get(name)
    if not page:
        return widths
    printed = widths[: page.columns]
    widest = max(printed)
    while sum(min(width, widest) for width in printed) > page.width:
        widest -= 1
    return [min(width, widest) for width in printed] + widths[page.columns :]


def set_up_printing(
    sheet: Any, name: str, headings: Sequence[Column], header_row: int, last_row: int
) -> None:
    """Set up a finished sheet. `name` is that of its table, and rows count from 0."""
    sheet.set_margins(left=0.5, right=0.4, top=0.6, bottom=0.7)
    page = _PAGES.get(name)
    if not page or last_row == 0:
        leave_out(sheet, len(headings), _NO_ROWS if page else _ON_SCREEN_ONLY)
        return
    if page.width == _LANDSCAPE_WIDTH:
        sheet.set_landscape()
    sheet.repeat_rows(header_row)
    print_down_to(sheet, name, last_row)
    sheet.fit_to_pages(1, 0)  # one page wide, and as long as it takes


def print_down_to(sheet: Any, name: str, last_row: int) -> None:
    """Set the print area of a table's sheet."""
    sheet.print_area(0, 0, last_row, _PAGES[name].columns - 1)


def label_pages(book: Any, title: TitleBlock, units: UnitSystem) -> None:
    """Give every sheet its paper, and a footer with the project, revision and page number."""
    project = clipped(title.project, _LONGEST_PROJECT)
    revision = f"Rev {clipped(title.revision, _LONGEST_REVISION)}" if title.revision else ""
    caption = ", ".join(filter(None, (project, revision))) or "Design check"
    for sheet in book.worksheets():
        sheet.set_paper(_PAPER[units])
        sheet.set_footer(f"&L{_as_footer_text(caption)}&R&A, page &P of &N")


def leave_out(sheet: Any, column_count: int, header: str = _ON_SCREEN_ONLY) -> None:
    """Keep a sheet out of the workbook's printout, by printing only an empty cell beside it."""
    sheet.print_area(0, column_count + 1, 0, column_count + 1)
    sheet.set_header(header)
    sheet.set_landscape()
    sheet.set_print_scale(_UNFITTED_SCALE)


def _as_footer_text(text: str) -> str:
    """Return a text in which no & starts a code.

    XlsxWriter takes even "&&G" and "&&[Page]" for codes, so bold is turned on and off within them.
    """
    return re.sub(r"&(?=[G\[])", "&&B&B", text.replace("&", "&&"))
