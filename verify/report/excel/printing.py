"""How a sheet is printed."""

from collections.abc import Sequence
from typing import Any, Protocol

_A4_PAPER = 9


class Column(Protocol):
    """What printing needs to know of a table's `Heading`."""

    @property
    def text(self) -> str:
        """The column's header."""

    @property
    def width(self) -> float:
        """In characters. 0 hides the column."""


def set_up_printing(
    sheet: Any, name: str, headings: Sequence[Column], header_row: int, last_row: int
) -> None:
    """Set up a finished sheet. `name` is that of its table, and rows count from 0."""
    sheet.repeat_rows(header_row)
    sheet.set_landscape()
    sheet.set_margins(left=0.4, right=0.4, top=0.5, bottom=0.7)
    sheet.set_paper(_A4_PAPER)
    sheet.fit_to_pages(1, 0)  # one page wide, and as long as it takes
    sheet.set_footer("&L&A&RPage &P of &N")
