"""The summary's chart of utilisations.

Its numbers are on a hidden sheet, so that sorting the summary leaves it whole.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from verify.judge.ledger import Ledger
from verify.report.excel.cells import Cell, Styles
from verify.report.excel.line import Line
from verify.report.excel.table import Heading, Table

_MOST_BARS = 20
_TALLEST_BAR = 2.0  # as a utilisation
_LONGEST_NAME = 12
# A series for each status, so that a bar's colour follows its part's verdict.
_COLOURS = {"pass": "#5B9A4E", "fail": "#C0392B", "incomplete": "#E8A33D"}
_SHEET = "Chart"
_HEADERS = ("Part", "Status", "Utilisation", *_COLOURS, "limit")


class Bar(NamedTuple):
    """One part in the chart."""

    name: str
    verdict: Line


def charted_parts(ledger: Ledger) -> list[int]:
    """Return the parts with the highest utilisations, the highest first."""
    judged = np.flatnonzero(~np.isnan(ledger.utilisation))
    highest_first = judged[np.argsort(-ledger.utilisation[judged], kind="stable")]
    return [int(part) for part in highest_first[:_MOST_BARS]]


def draw_chart(styles: Styles, summary_sheet: Any, bars: Sequence[Bar], has_all: bool) -> None:
    """Write the hidden sheet, and put the chart beside the first page.

    `has_all` means all the parts.
    """
    table = Table(styles, _SHEET, [Heading(text, 12) for text in _HEADERS], locked=True)
    rows = [_cells(bar, row) for row, bar in enumerate(bars, 2)]
    for cells in rows:
        table.add(*cells)
    table.finish()
    table.sheet.hide()

    chart = styles.book.add_chart({"type": "column", "subtype": "stacked"})
    for status, colour in _COLOURS.items():
        chart.add_series(_series(status, rows) | {"fill": {"color": colour}, "gap": 50})
    limit = styles.book.add_chart({"type": "line"})
    dashes = {"color": "#000000", "width": 1, "dash_type": "dash"}
    limit.add_series(_series("limit", rows) | {"line": dashes})
    chart.combine(limit)

    title = "Utilisation" if has_all else f"The {len(rows)} highest utilisations of the run"
    _lay_out(chart, title, len(rows))
    placement = {"x_offset": 24, "y_offset": 2, "object_position": 2, "description": title}
    summary_sheet.insert_chart("F1", chart, placement)


def _series(header: str, rows: Sequence[Sequence[Cell]]) -> dict[str, Any]:
    """Return a column of the hidden sheet as a series. A preview draws from the copied data."""
    column = _HEADERS.index(header)
    return {
        "name": header,
        "categories": [_SHEET, 1, 0, len(rows), 0],
        "values": [_SHEET, 1, column, len(rows), column],
        "categories_data": [cells[0].value for cells in rows],
        "values_data": [cells[column].value for cells in rows],
    }


def _lay_out(chart: Any, title: str, bar_count: int) -> None:
    y_axis = {
        "min": 0,
        "max": _TALLEST_BAR,
        "major_unit": 0.5,
        "num_format": "0%",
        "num_font": {"size": 8},
        "major_gridlines": {"visible": True, "line": {"color": "#E0E0E0"}},
        "line": {"none": True},
    }
    chart.set_title({"name": f"{title}, drawn up to {_TALLEST_BAR:.0%}", "name_font": {"size": 9}})
    chart.set_y_axis(y_axis)
    chart.set_x_axis({"num_font": {"size": 8}, "interval_unit": 1, "text_axis": True})
    chart.set_legend({"font": {"size": 8}})
    chart.set_chartarea({"border": {"none": True}})
    chart.set_size({"width": 260 + 32 * bar_count, "height": 250})
    chart.show_hidden_data()


def _cells(bar: Bar, row: int) -> list[Cell]:
    """Return a part's row of the hidden sheet, in the order of `_HEADERS`."""
    name = bar.name
    if len(name) > _LONGEST_NAME:
        name = "…" + name[-(_LONGEST_NAME - 1) :]
    cells = [Cell(name), bar.verdict.status, bar.verdict.utilisation]

    utilisation = bar.verdict.utilisation.value
    height = min(utilisation, _TALLEST_BAR) if isinstance(utilisation, float) else 0
    tallest = f"{_TALLEST_BAR:g}"
    live_height = f'IF(ISNUMBER(C{row}),MIN(C{row},{tallest}),IF(C{row}="",0,{tallest}))'
    for status in _COLOURS:
        has_status = bar.verdict.status.value == status
        cells.append(Cell(height * has_status, formula=f'=IF(B{row}="{status}",{live_height},0)'))
    cells.append(Cell(1))
    return cells
