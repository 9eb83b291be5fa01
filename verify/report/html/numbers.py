"""Numbers as a sheet shows them: four digits, without trailing zeros."""

import math
import re
from typing import NamedTuple

from verify.judge.verdict import Check
from verify.report.check_numbers import combination_text, comparison_sign, entry_name, is_exceeded
from verify.units.dimensions import LENGTH, Dimension, UnitSystem
from verify.units.display import format_number, in_units, unit_label

NO_BREAK = "\N{NO-BREAK SPACE}"
_DIGITS = 4
_MOST_DIGITS = 12


class Comparison(NamedTuple):
    """The two sides of a check as text, with the sign between them."""

    demand: str
    sign: str
    capacity: str


def number(value: float, digits: int = _DIGITS) -> str:
    """Return a number with a true minus sign, or "unknown" for NaN."""
    if math.isnan(value):
        return "unknown"
    text = format_number(value + 0.0, digits)  # adding 0.0 turns −0.0 into 0.0
    mantissa, letter_e, exponent = text.partition("e")
    if "." in mantissa:
        mantissa = mantissa.rstrip("0").rstrip(".")
    return (mantissa + letter_e + exponent).replace("-", "−")


def power_of_ten(text: str) -> tuple[str, str]:
    """Split what `number` returns into its mantissa and its exponent, which may be empty."""
    mantissa, _, exponent = text.partition("e")
    if not exponent:
        return mantissa, ""
    return mantissa, number(int(exponent.replace("−", "-")))


def amount(value: float, dimension: Dimension, units: UnitSystem, digits: int = _DIGITS) -> str:
    """Return an SI value in the reader's units, with its unit if it is finite."""
    shown = number(in_units(value, dimension, units), digits)
    if not math.isfinite(value):
        return shown
    return f"{shown} {unit_label(dimension, units)}".rstrip()


def with_units_joined(text: str) -> str:
    """Return text in which no line breaks between a number and its unit."""
    return re.sub(r"(?<=\d) (?=[A-Za-z])", NO_BREAK, text)


def digits_of(check: Check, units: UnitSystem) -> int:
    """Return enough digits that an exceeded check does not look like a tie."""
    if check.demand is None or check.capacity is None or not is_exceeded(check):
        return _DIGITS
    demand = in_units(check.demand, check.form.dimension, units)
    capacity = in_units(check.capacity, check.form.dimension, units)
    for digits in range(_DIGITS, _MOST_DIGITS):
        if number(demand, digits) != number(capacity, digits):
            return digits
    return _MOST_DIGITS


def comparison(check: Check, units: UnitSystem) -> Comparison:
    """Return the demand, the sign and the capacity. All are empty if the check was not made."""
    if check.demand is None or check.capacity is None:
        return Comparison("", "", "")
    digits = digits_of(check, units)
    demand = amount(check.demand, check.form.dimension, units, digits)
    capacity = amount(check.capacity, check.form.dimension, units, digits)
    return Comparison(demand, comparison_sign(check), capacity)


def place(check: Check, kind: str | None, units: UnitSystem) -> str:
    """Return the station, the layer and the combination at which a check is worst."""
    station = None if check.at is None else f"x = {amount(check.at, LENGTH, units)}"
    phrases = (station, entry_name(check, kind), combination_text(check))
    return ", ".join(filter(None, phrases))
