"""Show SI numbers as people read them."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache

from verify.units.dimensions import ANGLE, LENGTH, STRESS, Dimension, UnitSystem
from verify.units.spelling import size_of

_USUAL_DIGITS = 3
_MOST_DIGITS = 12
_MILLION = 1e6

# Uses of a dimension that may each have a unit of their own, as in a span of 6 m that sags 9 mm.
# A system of units shows them as it does the dimension itself.
PLACE = replace(LENGTH)  # along a member
MOVEMENT = replace(LENGTH)
ROTATION = replace(ANGLE)  # a slope or a twist
PRESSURE = replace(STRESS)


@dataclass(frozen=True)
class ChosenUnits:
    """A unit for each of some dimensions, and a system for the rest."""

    system: UnitSystem
    by_dimension: Mapping[Dimension, str]


Units = UnitSystem | ChosenUnits


def unit_of(dimension: Dimension, units: Units) -> str:
    """Return the unit that a dimension is shown in, as it would be typed."""
    if isinstance(units, ChosenUnits):
        return units.by_dimension.get(dimension) or dimension.unit(units.system)
    return dimension.unit(units)


def in_units(value: float, dimension: Dimension, units: Units) -> float:
    """Return an SI value in the unit that it is shown in."""
    return value / size_of(unit_of(dimension, units), dimension)


def unit_label(dimension: Dimension, units: Units) -> str:
    """Return the unit that a dimension is shown in, typeset as in "kN·m" or "mm²"."""
    return _typeset(unit_of(dimension, units))


@lru_cache(maxsize=256)
def _typeset(typed: str) -> str:
    unit = typed.replace("delta_degF", "°F").replace("*", "·")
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
    rounded = float(f"{value:.{digits - 1}e}")  # 9.999 may have become 10.0
    return f"{value:.{decimals(rounded, digits)}f}"


def show(
    value: float, dimension: Dimension, units: Units = "metric", digits: int = _USUAL_DIGITS
) -> str:
    """Return an SI value as a text with its unit, such as "381 MPa"."""
    number = format_number(in_units(value, dimension, units), digits)
    if not math.isfinite(value):
        return number
    return f"{number} {unit_label(dimension, units)}".rstrip()


def show_trimmed(value: float, dimension: Dimension, units: Units, digits: int) -> str:
    """Return a value with no trailing zeros, such as "2.5 m". Millions show as in "66.67e6 mm⁴"."""
    shown = in_units(value, dimension, units)
    if not math.isfinite(shown):
        return format_number(shown)
    power = 3 * math.floor(math.log10(abs(shown)) / 3) if abs(shown) >= _MILLION else 0
    mantissa, e, exponent = format_number(shown / 10.0**power, digits).partition("e")
    if "." in mantissa:
        mantissa = mantissa.rstrip("0").removesuffix(".")
    ending = f"e{power}" if power else e + exponent
    return f"{mantissa}{ending} {unit_label(dimension, units)}".rstrip()


def digits_to_tell_apart(one: float, other: float) -> int:
    """Return the significant digits, at least three, with which two numbers look different."""
    for digits in range(_USUAL_DIGITS, _MOST_DIGITS):
        if format_number(one, digits) != format_number(other, digits):
            return digits
    return _MOST_DIGITS
