"""What a cell holds, and how it looks."""

import math
from typing import Any, NamedTuple

from verify.report.excel.contents import Contents
from verify.units.dimensions import Dimension, UnitSystem
from verify.units.display import decimals, in_units

_GREEN = {"bg_color": "#E2F0D9", "font_color": "#1E5C1E"}
_RED = {"bg_color": "#F8D0CE", "font_color": "#9C0006"}
_AMBER = {"bg_color": "#FFE0B8", "font_color": "#7A4200"}
_PURPLE = {"bg_color": "#E6D9F2", "font_color": "#54278F"}
_BLUE = {"bg_color": "#DDEBF7", "font_color": "#1F4E79"}
_GREY = {"bg_color": "#FFFFFF", "font_color": "#595959"}
STATUS_COLOURS = {
    "pass": _GREEN,
    "fail": _RED,
    "incomplete": _AMBER,
    "not checked": _AMBER,
    "warn": _AMBER,
    "warning": _AMBER,
    "changed": _AMBER,
    "invalid": _PURPLE,
    "error": _PURPLE,
    "waived": _BLUE,
    "solved": _BLUE,
    "n/a": _GREY,
}

_HEADER = {"bold": True, "font_color": "#FFFFFF", "bg_color": "#2F4358"}
_STYLES: dict[str, dict[str, Any]] = {
    "text": {},
    "right": {"align": "right", "indent": 1},
    "wrapped": {"text_wrap": True},
    "quiet": {"font_color": "#595959"},
    "bold": {"bold": True},
    "middle": {"valign": "vcenter"},
    "title": {"bold": True, "font_size": 13},
    "link": {"font_color": "#0B4FA8", "underline": 1},
    "band": {"bold": True, "bg_color": "#D6DEE8"},
    "ruled": {"top": 1},
    "editable": {"bg_color": "#FFFF99", "font_color": "#0000FF", "border": 1, "locked": False},
    "fixed": {"bg_color": "#E7E6E6"},
    "left header": _HEADER,
    "center header": _HEADER | {"align": "center"},
    # The indent leaves room for the filter's button.
    "right header": _HEADER | {"align": "right", "indent": 2},
    "date": {"num_format": "yyyy-mm-dd", "align": "left"},
}
_STYLES |= {
    status: colours | {"bold": True, "align": "center"}
    for status, colours in STATUS_COLOURS.items()
}

# In a number format, this leaves the width of a W and an I free on the right.
_RIGHT_PADDING = "_W_I"
# Outside this range, a number is shown with an exponent.
LEAST_PLAIN = 1e-4
GREATEST_PLAIN = 1e8


class Cell(NamedTuple):
    """One cell that is to be written."""

    value: object  # or the result of its formula
    style: str = "text"  # names from `_STYLES` and a number format, with | between them
    formula: str | None = None
    link: str | None = None  # to a cell of this workbook


BLANK = Cell(None)


class Styles(dict[str, int]):
    """A workbook, and the number of each style that its tables use. 0 is Excel's default."""

    def __init__(self, book: Any, contents: Contents) -> None:
        self.book = book  # XlsxWriter's
        self.contents = contents

    def __missing__(self, style: str) -> int:
        number = len(self) + 1
        self[style] = number
        return number

    def format_of(self, style: str) -> Any:
        """Return a style as a format, for a call to XlsxWriter."""
        properties = {"valign": "top"}
        for name in style.split("|"):
            if name in _STYLES:
                properties |= _STYLES[name]
            else:
                properties |= {"num_format": name + _RIGHT_PADDING, "align": "right"}
        return self.book.add_format(properties)


def quantity(value: float | None, dimension: Dimension, units: UnitSystem, digits: int = 4) -> Cell:
    """Return a cell with the unrounded value in the reader's units, shown to so many digits."""
    if value is None:
        return BLANK
    value = in_units(value, dimension, units)
    if abs(value) >= GREATEST_PLAIN or 0 < abs(value) < LEAST_PLAIN:
        return Cell(value, exponent_format(digits))
    return Cell(value, plain_format(decimals(value, digits)))


def plain_format(places: int) -> str:
    """Return the number format with so many decimal places."""
    return f"0.{'0' * places}".rstrip(".")


def exponent_format(digits: int) -> str:
    """Return the number format with so many digits and an exponent."""
    return f"0.{'0' * (digits - 1)}E+00"


def trimmed(number: Cell) -> Cell:
    """Return a cell that shows a round number without trailing zeros.

    A number that went through a change of unit keeps its few digits.
    """
    assert isinstance(number.value, float)
    is_round = math.isclose(number.value, float(f"{number.value:.6g}"), rel_tol=1e-12)
    return number._replace(style="General") if is_round else number


def editable(number: Cell) -> Cell:
    """Return a number as a yellow cell that is not locked."""
    return with_style(trimmed(number), "editable")


def with_style(cell: Cell, style: str) -> Cell:
    """Return a cell with another style laid over its own."""
    return cell._replace(style=f"{cell.style}|{style}")
