"""Read a number from a file that stores both its value and the text that the cell shows."""

import re
from contextlib import suppress
from typing import NamedTuple

from verify.read.sheets import error_cell
from verify.read.workbooks.number_formats import (
    ALTERED,
    SCALED,
    UNCLEAR,
    NumberFormat,
    shown_between,
)
from verify.units.numbers import DecimalMark, digit_step, split_value

_LETTER_OR_UNIT_SIGN = re.compile(r"""[^\W\d]|[%°"']""")
_ERROR = re.compile(r"#[¡¿]?[^\W\d].*|(?:Err|Fehler|Erreur|Errore) ?: ?\d+")
_TEXT_BEFORE_NUMBER = re.compile(r"(?P<before>[^\d-]+)-?\d[\d.,]*(?P<after>.*)")
_STARTS_WITH_NUMBER = re.compile(r"[-(]?\d")
_STARTS_WITH_MULTIPLIER = re.compile(r"\d+ ?[x×]")
_MARKS: tuple[DecimalMark, ...] = (".", ",")

# What a format may multiply a value by, the likeliest first.
_PERCENT = 100
_THOUSANDS = (1e-3, 1e-6, 1e-9)
_SCALES = (_PERCENT, 1, *_THOUSANDS)
_SCALES_IF_DIVIDED = (_PERCENT, *_THOUSANDS, 1)
_MOST_ROUNDING = 0.5001  # of one in the last digit
_STEP_OF_A_FRACTION = 0.5


class _Reading(NamedTuple):
    """One way to read the text that a cell shows."""

    number: float
    step: float  # one in its last digit
    unit: str

    def shows(self, value: float, scale: float) -> bool:
        """Return whether it is this value times `scale`, but for its rounding and its sign."""
        if scale == _PERCENT and self.unit != "%":
            return False
        return abs(abs(value) * scale - abs(self.number)) <= self.step * _MOST_ROUNDING


def as_shown(value: float, text: str, is_scaled: bool = False) -> object:
    """Return a cell's value with the unit that its text shows, or why it cannot be read.

    `is_scaled` if its format is known to divide it.
    """
    if not is_scaled and _is_only_rounded(value, text):
        return value
    if value == 0 and _ERROR.fullmatch(text):
        return error_cell(text)
    if text.replace(" ", "").lower().startswith("l/"):
        return NumberFormat(is_ratio=True).cell(value)

    readings = _readings(text.strip("() "))
    # "17.100 N" fits 17100 in two ways, so the likelier scale is tried first, with either mark.
    for scale in _SCALES_IF_DIVIDED if is_scaled else _SCALES:
        for reading in readings:
            if not reading.shows(value, scale):
                continue
            if reading.number < 0 < value:
                return ALTERED
            if is_scaled and not reading.unit and value:
                return SCALED
            return shown_between("", reading.unit, scale).cell(value)

    # The text does not start with the number that is stored.
    if is_scaled and value:
        return SCALED
    around = _TEXT_BEFORE_NUMBER.match(text)
    if around:
        return shown_between(around["before"].strip("( "), around["after"].strip(") ")).cell(value)
    if _LETTER_OR_UNIT_SIGN.search(text) and _STARTS_WITH_NUMBER.match(text):
        return ALTERED if _STARTS_WITH_MULTIPLIER.match(text) else UNCLEAR
    return ALTERED if readings else value


def _is_only_rounded(value: float, text: str) -> bool:
    """Return whether the text is just the value. Nearly every number passes this quick test."""
    try:
        return abs(float(text) - value) <= 0.5
    except ValueError:
        return False


def _readings(text: str) -> list[_Reading]:
    """Return how a text reads under each decimal mark that fits."""
    readings = []
    for mark in _MARKS:
        with suppress(ValueError):
            number, unit = split_value(text, mark)
            step = digit_step(text, number) or _STEP_OF_A_FRACTION
            readings.append(_Reading(number, step, unit))
    return readings
