"""A member's diagrams as Excel charts. Their numbers are on a hidden sheet."""

import math
from collections.abc import Sequence
from typing import Any

from verify.report.excel.cells import Cell, Styles
from verify.report.excel.pages.diagrams import Diagram
from verify.report.excel.pages.layout import COLUMN_WIDTH, WHOLE_WIDTH
from verify.report.excel.pages.sheet import DIGIT_PIXELS, ROW_PIXELS
from verify.report.excel.table import Heading, Table
from verify.units.display import format_number

_SHEET = "Diagrams"
_HEADINGS = (Heading("Part", 14), Heading("Diagram", 20), Heading("Line", 12))
_ROWS_OF_A_CHART = 9
_MOST_ABREAST = 3
_PAGE_PIXELS = WHOLE_WIDTH * COLUMN_WIDTH * DIGIT_PIXELS - 2  # so that none crosses the edge
_FONT = {"size": 11}  # as the cells have, since it is scaled with them
_BLUE = {"color": "#1F4E79", "width": 1.5}
_ORANGE = {"color": "#B45F06", "width": 1.5, "dash_type": "dash"}
_LINES = {
    "upright": _BLUE,
    "greatest": _BLUE,
    "side": _ORANGE,
    "least": _ORANGE,
    "resultant": {"color": "#000000", "width": 1.5, "dash_type": "round_dot"},
}
_GREY = {"color": "#7F7F7F"}
_PEAK_DIGITS = 4


def rows_for(diagrams: Sequence[Diagram]) -> int:
    """Return how many rows of a page some diagrams take."""
    return _ROWS_OF_A_CHART * math.ceil(len(diagrams) / _MOST_ABREAST)


class Charts:
    """Draws diagrams. There is no hidden sheet until the first is drawn."""

    def __init__(self, styles: Styles) -> None:
        self._styles = styles
        self._table: Table | None = None

    def draw(self, sheet: Any, first_row: int, part_id: str, diagrams: Sequence[Diagram]) -> None:
        """Put a part's diagrams on a sheet, over the rows that were left for them."""
        tiers = math.ceil(len(diagrams) / _MOST_ABREAST)
        abreast = math.ceil(len(diagrams) / tiers)
        width = _PAGE_PIXELS // max(abreast, 2)
        for number, diagram in enumerate(diagrams):
            tier, place = divmod(number, abreast)
            chart = self._chart(part_id, diagram)
            chart.set_size({"width": width, "height": _ROWS_OF_A_CHART * ROW_PIXELS - 2})
            placement = {"x_offset": place * width, "y_offset": 1, "description": diagram.title}
            sheet.insert_chart(first_row + tier * _ROWS_OF_A_CHART, 0, chart, placement)

    def finish(self) -> None:
        """Finish the hidden sheet, after the last part."""
        if self._table:
            self._table.finish()
            self._table.sheet.hide()

    def _chart(self, part_id: str, diagram: Diagram) -> Any:
        chart = self._styles.book.add_chart({"type": "scatter", "subtype": "straight"})
        title = f"{diagram.title} [{diagram.unit}]"
        places = self._stored([part_id, title, "x"], diagram.places)
        for series in diagram.series:
            chart.add_series(
                {
                    "name": series.name,
                    "categories": places,
                    "values": self._stored([part_id, title, series.name], series.values),
                    # A preview draws from these copies.
                    "categories_data": diagram.places,
                    "values_data": series.values,
                    "line": _LINES[series.name],
                }
            )
        _lay_out(chart, diagram)
        return chart

    def _stored(self, labels: list[str], values: list[float]) -> list[str | int]:
        """Write a row of the hidden sheet, and return the range of its numbers."""
        if not self._table:
            self._table = Table(self._styles, _SHEET, _HEADINGS, locked=True)
        row = self._table.row
        self._table.add(*labels, *map(Cell, values))
        return [_SHEET, row, len(labels), row, len(labels) + len(values) - 1]


def _lay_out(chart: Any, diagram: Diagram) -> None:
    values = [value for series in diagram.series for value in series.values]
    peak = format_number(max(values, key=abs), _PEAK_DIGITS).replace("-", "−")
    title = f"{diagram.title}: {peak} {diagram.unit}"
    end = diagram.places[-1]
    x_axis = {
        "min": min(diagram.places[0], 0),
        "max": end,
        "major_unit": _round_step(end / 4),
        "label_position": "low",
        "num_font": _FONT | {"rotation": 0},
        "line": _GREY,
    }
    y_axis = {
        "major_unit": _round_step((max(*values, 0) - min(*values, 0)) / 3),
        "num_font": _FONT,
        "major_gridlines": {"visible": True, "line": {"color": "#E0E0E0"}},
        "line": _GREY,
    }
    if min(values) >= 0:
        y_axis["min"] = 0
    if max(values) <= 0:
        y_axis["max"] = 0
    chart.set_title({"name": title, "name_font": _FONT | {"bold": False}})
    chart.set_x_axis(x_axis)
    chart.set_y_axis(y_axis)
    chart.set_legend({"none": True})
    chart.set_chartarea({"border": {"none": True}})
    chart.show_hidden_data()


def _round_step(least: float) -> float:
    """Return the least of 1, 2 and 5 times a power of ten that is no less than `least`."""
    if not least > 0:
        return 1.0
    power = 10.0 ** math.floor(math.log10(least))
    return next((step * power for step in (1, 2, 5) if step * power >= least), 10 * power)
