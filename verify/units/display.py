"""Show SI numbers as people read them."""

import math

from verify.units.dimensions import Dimension, UnitSystem
from verify.units.spelling import size_of

_USUAL_DIGITS = 3
_MOST_DIGITS = 12


def in_units(value: float, dimension: Dimension, system: UnitSystem) -> float:
    """Return an SI value in the unit that this system shows it in."""
    return value / size_of(dimension.unit(system), dimension)


def unit_label(dimension: Dimension, system: UnitSystem) -> str:
    """Return the unit that a dimension is shown in, typeset as in "kN·m" or "mm²"."""
    unit = dimension.unit(system).replace("delta_degF", "°F").replace("*", "·")
    if "." in unit:
        return unit  # a power such as 2.5 cannot be raised
    return unit.replace("^2", "²").replace("^3", "³").replace("^4", "⁴").replace("^6", "⁶")


def decimals(value: float, digits: int) -> int:
    """Return how many decimal places show `digits` significant digits."""
    if not value or not math.isfinite(value):
        return 0
    exponent = math.floor(math.log10(abs(value)))
    return max(0, digits - 1 - exponent)


def format_number(value: float, digits: int = _USUAL_DIGITS) -> str:
    """Return a number with `digits` significant digits, or more if its whole part has more."""
    if not math.isfinite(value):
        return "unbounded"
    if value and not 1e-5 <= abs(value) < 1e9:
        return f"{value:.{digits - 1}e}"
    return f"{value:.{decimals(value, digits)}f}"


def show(
    value: float, dimension: Dimension, system: UnitSystem = "metric", digits: int = _USUAL_DIGITS
) -> str:
    """Return an SI value as a text with its unit, such as "381 MPa"."""
    number = format_number(in_units(value, dimension, system), digits)
    if not math.isfinite(value):
        return number
    return f"{number} {unit_label(dimension, system)}".rstrip()


def digits_to_tell_apart(one: float, other: float) -> int:
    """Return the significant digits, at least three, with which two numbers look different."""
    for digits in range(_USUAL_DIGITS, _MOST_DIGITS):
        if format_number(one, digits) != format_number(other, digits):
            return digits
    return _MOST_DIGITS
