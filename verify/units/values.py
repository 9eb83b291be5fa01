"""Read a value that was typed, or came from a cell or from pint, as an SI number."""

import datetime
import math
import sys
from dataclasses import dataclass
from decimal import Decimal
from numbers import Real
from typing import Any

from verify.messages import quoted
from verify.units.dimensions import (
    FORCE,
    LENGTH,
    LINE_LOAD,
    MASS,
    MOMENT,
    NUMBER,
    POWER,
    SPEED,
    Dimension,
)
from verify.units.numbers import (
    A_DATE,
    A_FOOTNOTE,
    NOT_ONE_NUMBER,
    DecimalMark,
    bare_power_of_ten,
    digit_step,
    is_a_pair,
    split_value,
)
from verify.units.spelling import read_unit, registry, size_of

# The power of the radian that pint leaves in a torque from power / speed, and in a power from
# torque × speed.
_SPARE_ANGLE = {MOMENT: -1, POWER: 1}
# In SI. Far beyond any real part, and small enough that no formula overflows.
_LARGEST_BELIEVABLE = 1e20
# A larger integer might not fit in a float.
_LARGEST_CONVERTED = 1e300

# How far two values may differ and still agree, as shares of the first.
_TOLERANCE_IN_ONE_UNIT = 1e-9
_TOLERANCE_OF_CONVERSION = 2e-3  # on top of their rounding
_GREATEST_TOLERANCE = 0.1


@dataclass(slots=True)
class Cell:
    """A table's cell, with what the table says of it: its column's unit, and the decimal mark."""

    value: object
    unit: str
    mark: DecimalMark | None = None
    places: int | None = None  # the decimals that its number format shows


class Measure(float):
    """An SI number that was read with its unit, and so may be given to a field again."""

    __slots__ = ("dimension",)
    dimension: Dimension

    def to(self, unit: str) -> Any:
        """The value as a pint quantity in `unit`."""
        return as_quantity(float(self), self.dimension).to(unit)

    def __repr__(self) -> str:
        return f"{float(self)!r} {self.dimension.si}".rstrip()


def as_quantity(value: float, dimension: Dimension) -> Any:
    """Return an SI value as a pint quantity."""
    return registry().Quantity(value, dimension.si)


def typed_text(raw: object) -> str:
    """Return a value the way that the user gave it. A bare number gets its column's unit."""
    if isinstance(raw, Cell):
        text = typed_text(raw.value)
        is_bare = not isinstance(raw.value, str) or raw.value[-1:].isdigit()
        return f"{text} {raw.unit}" if is_bare and raw.unit else text
    if isinstance(raw, Measure):
        return repr(raw)
    if isinstance(raw, float):
        return f"{raw:.15g}"
    return str(raw)


def as_typed(raw: object) -> str:
    """Return a value the way that the user gave it, in quotes for a message."""
    return quoted(typed_text(raw))


def number_and_unit(raw: Any) -> tuple[float, str]:
    """Return the number of a value, and the text of its unit, which may be empty.

    Raises ValueError with a phrase that gives the cause, such as "which is not one number".
    """
    if isinstance(raw, str):
        return split_value(raw)
    if isinstance(raw, Cell):
        value = raw.value
        if type(value) is float:
            return value, raw.unit
        if isinstance(value, str):
            number, unit = split_value(value, raw.mark)
        else:
            number, unit = number_and_unit(value)
        return number, unit or raw.unit
    if isinstance(raw, Measure):
        return float(raw), raw.dimension.si
    if isinstance(raw, float | Real | Decimal) and not isinstance(raw, bool):
        fits_a_float = abs(raw) < _LARGEST_CONVERTED  # type: ignore[operator]
        return float(raw) if fits_a_float else math.inf, ""
    if _is_quantity(raw):
        number, _ = number_and_unit(raw.magnitude)
        return number, "*".join(f"{name}^{power:g}" for name, power in raw.unit_items())
    if isinstance(raw, datetime.date | datetime.time | datetime.timedelta):
        raise ValueError(A_DATE)
    raise ValueError(NOT_ONE_NUMBER)


def read_measure(raw: object, dimension: Dimension) -> Measure:
    """Return a value of this dimension in SI.

    Raises ValueError with a phrase that gives the cause, such as "a force" or "which has no unit".
    """
    number, unit = split_value(raw) if type(raw) is str else number_and_unit(raw)
    if not unit and dimension is not NUMBER:
        raise ValueError("which has no unit")
    typed = raw.value if type(raw) is Cell else raw
    if type(typed) is str:
        if dimension is not NUMBER and ("/" in typed or "／" in typed) and is_a_pair(typed):
            raise ValueError("which is more like two values than a fraction")
        if not typed.isascii() and _may_have_a_footnote(typed, dimension):
            raise ValueError(A_FOOTNOTE)
    elif type(typed) is not float and _is_quantity(typed):
        unit = _unit_of_quantity(typed, unit, dimension)
    measure = Measure(number * size_of(unit, dimension))
    if not abs(measure) < _LARGEST_BELIEVABLE:  # so that NaN is refused too
        raise ValueError("which is not a finite number of a believable size")
    measure.dimension = dimension
    return measure


def last_digit(raw: object, dimension: Dimension) -> float:
    """Return what one in the last digit of a readable value is worth, in SI."""
    number, unit = number_and_unit(raw)
    typed = raw.value if isinstance(raw, Cell) else raw
    if _is_quantity(typed):
        unit = _unit_of_quantity(typed, unit, dimension)
    text = typed if isinstance(typed, str) else f"{number:.15g}"
    step = digit_step(text, number)
    # A cell that stores 2.5 and shows 2.500 is exact to the places that it shows.
    places = raw.places if isinstance(raw, Cell) else None
    step_shown = 10.0**-places if places else _LARGEST_CONVERTED
    return min(step, step_shown) * size_of(unit, dimension)


def agree(one: object, other: object) -> bool:
    """Return whether two values are the same, in whichever units, but for how they are rounded.

    Values that cannot both be read as numbers agree only if they were typed alike.
    """
    try:
        _, first_unit = number_and_unit(one)
        _, second_unit = number_and_unit(other)
        dimension = read_unit(first_unit).dimension
        if dimension is MASS:  # which may stand for its weight
            dimension = read_unit(second_unit).dimension
        first = read_measure(one, dimension)
        second = read_measure(other, dimension)
        rounding = (last_digit(one, dimension) + last_digit(other, dimension)) / 2
    except ValueError:
        return typed_text(one) == typed_text(other)
    size = abs(first)
    if first_unit == second_unit:
        tolerance = _TOLERANCE_IN_ONE_UNIT * size
    else:
        tolerance = min(rounding + _TOLERANCE_OF_CONVERSION * size, _GREATEST_TOLERANCE * size)
    return abs(first - second) <= tolerance


def _is_quantity(raw: object) -> bool:
    """Return whether a value is a pint quantity, without importing pint, which is slow."""
    return "pint" in sys.modules and isinstance(raw, sys.modules["pint"].Quantity)


def _unit_of_quantity(quantity: Any, unit: str, dimension: Dimension) -> str:
    """Return `unit`, a pint quantity's, as a value of this dimension needs it.

    To pint a radian is 1, so it makes 6.28 Hz of 60 rpm: see "Angles and Angular Frequency" in its
    user guide.
    """
    if dimension is not SPEED and dimension not in _SPARE_ANGLE:
        return unit
    in_root_units = (1.0 * quantity.units).to_root_units()
    power_of_radian = dict(in_root_units.unit_items()).get("radian", 0)
    is_frequency = dict(quantity.dimensionality) == {"[time]": -1} and not power_of_radian
    if "hertz" in unit or is_frequency:
        raise ValueError(
            "in which pint could be counting radians or revolutions (give a speed in rpm or rad/s)"
        )
    if power_of_radian == _SPARE_ANGLE.get(dimension):
        return f"{unit}*radian^{-power_of_radian:g}"
    return unit


def _may_have_a_footnote(text: str, dimension: Dimension) -> bool:
    """Return whether a text such as "10²" is as likely to be 10 with a footnote as a power."""
    power = bare_power_of_ten(text)
    if power is None:
        return False
    least_usual_power = 3 if dimension in (FORCE, LINE_LOAD, MOMENT) else 4
    return power < least_usual_power or dimension is LENGTH
