"""The sheet that holds the pages: its grid, its page breaks, and its notice of an edit."""

from collections.abc import Sequence
from functools import lru_cache, partial
from typing import Any, NamedTuple

from verify.report.excel.cells import STATUS_COLOURS, Cell, Styles
from verify.report.excel.contents import SheetBody
from verify.report.excel.pages.layout import COLUMN_WIDTH, STATUS_COLUMN, WHOLE_WIDTH, Line
from verify.report.excel.parameters import ANY_EDITED
from verify.report.excel.rows import Rows, cell_xml, rows_xml
from verify.report.excel.table import sheet_name, sheet_prefix

NAME = "Calculations"
DIGIT_PIXELS = 7
ROW_PIXELS = 19
_POINTS_PER_PIXEL = 0.75
# Excel may ignore the page breaks of a sheet that is fitted to its paper, so the scale is fixed.
# It prints 11 pt as 8.25 pt. The grid then fits the width of A4, and so many rows fit on Letter.
_SCALE = 75
_ROWS_PER_PAGE = 64  # below the notice
_MOST_BREAKS = 1023  # on one sheet, in Excel
_MOST_KEPT_TOGETHER = 30  # rows of one block
_LEAST_ROWS_TO_START = 6  # of a longer one

_OUT_OF_DATE = "out of date"
_AS_RUN = "These pages hold the values of the run. They do not follow an edit of a yellow cell."
_EDITED = "OUT OF DATE: a yellow cell was edited. See Summary and Working, or run again."
_STRUCK_OUT = {"font_strikeout": True}

Block = Sequence[Line]


class Placed(NamedTuple):
    """Where a part was written."""

    address: str  # of its first cell
    end: int  # the row after its last block, counting from 0


def until_edited(text: str, style: str) -> Cell:
    """Return a cell with a finding of the run, which gives way once a yellow cell is edited.

    The text must be one of ours, such as a status, since it goes into a formula.
    """
    return Cell(text, style, f'=IF({ANY_EDITED}>0,"{_OUT_OF_DATE}","{text}")')


class PagesSheet:
    """The sheet of the pages, and any further sheets that their page breaks need."""

    sheet: Any  # the one that is being written
    row: int  # how many rows it has so far

    def __init__(self, styles: Styles) -> None:
        self._styles = styles
        # Most cells recur on every page.
        self._cell_xml = lru_cache(maxsize=4096)(partial(cell_xml, styles))
        self._sheet_count = 0
        self._start_sheet()

    def add_part(self, blocks: Sequence[Block], continued: Block) -> Placed:
        """Write a part's blocks, from the top of a new page. `continued` heads its later pages.

        There is an empty row between blocks, unless that alone would make the part run on.
        """
        blocks = [block for block in blocks if block]
        row_count = sum(map(len, blocks))
        is_tight = row_count <= _ROWS_PER_PAGE < row_count + len(blocks) - 1
        most_pages = 2 * (row_count + len(blocks)) // (_ROWS_PER_PAGE - len(continued)) + 2
        if self.row > 1 and len(self._breaks) + most_pages > _MOST_BREAKS:
            self.finish()
            self._start_sheet()
        if self.row > 1:
            self._breaks.append(self.row)

        address = f"{sheet_prefix(self.sheet.get_name())}$A${self.row + 1}"
        for block in blocks:
            self._add_block(block, continued)
            end = self.row
            if self._rows_left and not is_tight:
                self._write([{}])
        return Placed(address, end)

    def finish(self) -> None:
        """Give the present sheet its print area, its page breaks, and its look after an edit."""
        sheet = self.sheet
        last_row = max(self.row - 1, 1)
        sheet.print_area(0, 0, last_row, STATUS_COLUMN)
        sheet.set_h_pagebreaks(self._breaks)
        sheet.ignore_errors({"number_stored_as_text": f"A1:Z{last_row + 1}"})

        alarm = STATUS_COLOURS["incomplete"] | {"bold": True}
        is_edited = {"type": "formula", "criteria": f"={ANY_EDITED}>0"}
        gave_way = {"type": "cell", "criteria": "==", "value": f'"{_OUT_OF_DATE}"'}
        for first_row, final_row, condition, look in (
            (0, 0, is_edited, alarm),
            (1, last_row, gave_way | {"stop_if_true": True}, alarm),
            (1, last_row, is_edited, _STRUCK_OUT),
        ):
            rule = {**condition, "format": self._styles.book.add_format(look)}
            sheet.conditional_format(first_row, 0, final_row, STATUS_COLUMN, rule)

    @property
    def _rows_left(self) -> int:
        page_start = self._breaks[-1] if self._breaks else 1
        return page_start + _ROWS_PER_PAGE - self.row

    def _add_block(self, block: Block, continued: Block) -> None:
        """Write some lines, all on one page unless they are many."""
        needed = len(block) if len(block) <= _MOST_KEPT_TOGETHER else _LEAST_ROWS_TO_START
        if needed > self._rows_left:
            self._run_on(continued)
        while len(block) > self._rows_left:
            fitting = self._rows_left
            self._write(block[:fitting])
            self._run_on(continued)
            block = block[fitting:]
        self._write(block)

    def _run_on(self, continued: Block) -> None:
        self._breaks.append(self.row)
        self._write(continued)

    def _write(self, lines: Block) -> None:
        cells = [
            tuple([self._cell_xml(column, line[column]) for column in sorted(line)])
            for line in lines
        ]
        heights = [ROW_PIXELS * _POINTS_PER_PIXEL] * len(cells)
        self._body.add_rows(rows_xml(Rows(cells, heights), self.row), STATUS_COLUMN + 1)
        self.row += len(cells)

    def _start_sheet(self) -> None:
        sheet = self._styles.book.add_worksheet(sheet_name(NAME, self._sheet_count))
        self._sheet_count += 1
        self.sheet = sheet
        self.row = 0
        self._breaks: list[int] = []
        self._body = SheetBody()
        self._styles.contents.bodies[sheet.get_name()] = self._body

        column_pixels = COLUMN_WIDTH * DIGIT_PIXELS
        status_pixels = (WHOLE_WIDTH - STATUS_COLUMN) * column_pixels
        sheet.set_column_pixels(0, STATUS_COLUMN - 1, column_pixels)
        sheet.set_column_pixels(STATUS_COLUMN, STATUS_COLUMN, status_pixels)
        sheet.set_default_row(ROW_PIXELS * _POINTS_PER_PIXEL)
        sheet.hide_gridlines(2)

        sheet.set_portrait()
        sheet.set_print_scale(_SCALE)
        sheet.set_margins(left=0.4, right=0.4, top=0.45, bottom=0.65)
        sheet.center_horizontally()

        # The notice is in sight on the screen, and heads every printed page.
        self._write([{0: Cell(_AS_RUN, "quiet", f'=IF({ANY_EDITED}>0,"{_EDITED}","{_AS_RUN}")')}])
        sheet.repeat_rows(0)
        sheet.freeze_panes(1, 0)
