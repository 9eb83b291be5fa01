"""Read the tables of a web page, which many programs export under the name .xls."""

import re
from contextlib import suppress
from html.parser import HTMLParser
from pathlib import PurePath

from verify.messages import VerifyError
from verify.read import limits
from verify.read.delimited import as_error_or_text
from verify.read.sheets import UNCALCULATED, Merged, Sheet
from verify.read.workbooks.rich_text import PLAIN, Lettering, Run, whole_text
from verify.read.workbooks.shown_numbers import as_shown
from verify.read.workbooks.web_fonts import Attributes, Fonts
from verify.units.numbers import split_value

_BLOCK_TAGS = {"p", "div", "br", "li", "caption", "h1", "h2", "h3", "h4", "h5", "h6"}
_UNSEEN_TAGS = {"script", "style", "title", "xml"}
_LONGEST_SPANS = {"colspan": 1000, "rowspan": 65_534}  # as in browsers


def read_web_page(text: str, name: str) -> list[Sheet]:
    """Return one sheet, with the tables one below another.

    The text between the tables stands on rows of its own.
    """
    page = _Page(name)
    page.feed(text)
    page.close()
    if not page.has_cells:
        raise VerifyError(
            "The file is not a workbook but a web page, and has no table. "
            "Open it, and save it as .xlsx."
        )
    if page.open_tables > 0:
        raise VerifyError(
            "The file is a web page that is cut short within a table. Get a new copy."
        )
    return [page.finish()]


class _Page(HTMLParser):
    """Builds a sheet from the tags and the text of a page, as they come."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self.has_cells = False
        self.open_tables = 0
        self._merged: list[Merged] = []
        title = PurePath(name).stem
        self._sheet = Sheet(title, name, f"{name}, ", [], merged=self._merged, file=name)
        self._lettering = Lettering(self._sheet)
        self._fonts = Fonts()
        self._row = -1
        self._next_column = 0
        self._width = 0
        # By column, the last row of a cell that is merged down it.
        self._taken_until: dict[int, int] = {}
        self._open_cell: Attributes | None = None
        self._open_unseen_tag: str | None = None
        self._runs: list[Run] = []  # of the text that is not on the sheet yet

    def finish(self) -> Sheet:
        self._end_text()
        self._lettering.finish()
        self._sheet.remarks.append("It is a web page, whatever its name says.")
        return self._sheet

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        attributes = {key: value or "" for key, value in attrs}
        if tag in _UNSEEN_TAGS:
            self._open_unseen_tag = tag
        elif tag == "table":
            self._end_text()
            self.open_tables += 1
            self._taken_until.clear()
        elif tag == "tr":
            self._end_text()
            self._row += 1
            self._next_column = 0
            self._fonts.start_row(attributes)
        elif tag in ("td", "th"):
            self._end_text()
            self.has_cells = True
            self._open_cell = attributes
            self._row = max(self._row, 0)  # a cell may come before any <tr>
            self._fonts.start_cell(tag, attributes)
        elif tag in _BLOCK_TAGS:
            self._break_line()
        self._fonts.open_tag(tag, attributes)

    def handle_endtag(self, tag: str) -> None:
        if tag == self._open_unseen_tag:
            self._open_unseen_tag = None
        elif tag in ("td", "th", "tr"):
            self._end_text()
        elif tag == "table":
            self._end_text()
            self.open_tables -= 1
        elif tag in _BLOCK_TAGS:
            self._break_line()
        self._fonts.close_tag(tag)

    def handle_data(self, data: str) -> None:
        if self._open_unseen_tag == "style":
            self._fonts.add_style_sheet(data)
        elif not self._open_unseen_tag:
            self._runs.append(Run(re.sub(r"\s+", " ", data), self._fonts.current))

    def _break_line(self) -> None:
        if self._open_cell is None:
            self._end_text()
        else:
            self._runs.append(Run("\n", PLAIN))

    def _end_text(self) -> None:
        """Put the open cell in its place, or else the text since the last on a row of its own."""
        if self._open_cell is not None:
            self._fonts.end_cell()
            column = self._take_columns(self._open_cell)
            self._put(column, self._open_cell, self._runs)
        elif whole_text(self._runs).strip():
            self._row += 1
            self._put(0, {}, self._runs)
            self._next_column = 1
        self._open_cell = None
        self._runs = []

    def _take_columns(self, cell: Attributes) -> int:
        """Take the next free columns for a cell, and any rows that it spans. Return the first."""
        left = self._next_column
        while self._taken_until.get(left, -1) >= self._row:
            left += 1
        right = left + _span(cell, "colspan") - 1
        bottom = self._row + _span(cell, "rowspan") - 1
        self._next_column = right + 1
        if bottom > self._row:
            self._taken_until |= dict.fromkeys(range(left, right + 1), bottom)
        if bottom > self._row or right > left:
            self._merged.append((self._row, left, bottom, right))
        return left

    def _put(self, column: int, attributes: Attributes, runs: list[Run]) -> None:
        text = whole_text(runs).strip()
        self._width = max(self._width, column + 1)
        limits.refuse_extent("The file", self._row + 1, self._width)
        value = _value(text, attributes)
        self._sheet.put(self._row, column, value)
        fonts = {run.font or PLAIN for run in runs if run.text.strip()}
        if fonts - {PLAIN}:
            # The greatest font is struck out if any is, and so is a number with such a part.
            self._lettering.apply((self._row, column), max(fonts), runs if value is text else ())


def _value(text: str, attributes: Attributes) -> object:
    """Return a cell's value. Excel and LibreOffice store a number beside its rounded text."""
    is_blank_formula = not text and "x:fmla" in attributes and "x:str" not in attributes
    if text.startswith("=") or is_blank_formula:
        return UNCALCULATED
    stored = attributes.get("x:num") or attributes.get("sdval")
    if stored:
        with suppress(ValueError):
            split_value(text, ".")  # refuses a date, which has a stored number too
            return as_shown(float(stored), text)
    return as_error_or_text(text)


def _span(attributes: Attributes, key: str) -> int:
    """Return a cell's colspan or rowspan."""
    digits = re.match(r"\s*\d{1,9}", attributes.get(key, ""))
    if not digits:
        return 1
    return min(max(int(digits[0]), 1), _LONGEST_SPANS[key])
