"""The numbers of a check or of a sizing, for people. A failure must never look like a tie."""

import math
from typing import NamedTuple

from verify.codes.formula.tree import Name, names_in
from verify.judge.verdict import Check, Size
from verify.specify.uses import use_of
from verify.units.dimensions import LENGTH, STRESS, Dimension
from verify.units.display import (
    MOVEMENT,
    PRESSURE,
    Units,
    digits_to_tell_apart,
    in_units,
    show,
    unit_label,
)

_USUAL_DIGITS = 3
_SIZE_DIGITS = 4
# From here on, a utilisation shows as a multiple and not as a percentage.
_HUGE_UTILISATION = 1e4
# A size this near to a whole step of its last digit is taken to be on that step.
_STEP_TOLERANCE = 1e-6
# Rules tie if the logarithms of the sizes that they need agree to this many places.
_TIE_PLACES = 6


def is_exceeded(check: Check) -> bool:
    """Return whether the demand is above the capacity, even if that does not fail the part."""
    return check.status in ("fail", "warn", "waived")


class Sides(NamedTuple):
    """A check as it is read, with the part's own value first."""

    value: float
    sign: str
    limit: float


def sides_of(check: Check) -> Sides:
    """Return a check's two sides. A demand that is a bare number is a lower limit, and is last."""
    demand = check.demand or 0
    capacity = check.capacity or 0
    if list(names_in(check.form.demand)):
        return Sides(demand, comparison_sign(check), capacity)
    return Sides(capacity, "<" if is_exceeded(check) else "≥", demand)


def comparison_sign(check: Check) -> str:
    """Return the sign that stands between the demand and the capacity."""
    return ">" if is_exceeded(check) else "≤"


def highest_utilisation_first(check: Check) -> float:
    """Return a key for sorting checks. One that has no utilisation counts as 0."""
    return -(check.utilisation or 0)


def percent_places(check: Check) -> int:
    """Return the decimal places that keep an exceeded check from showing as 100%."""
    excess = (check.utilisation or 0) * 100 - 100
    if is_exceeded(check) and 0 < excess < 1:
        return math.ceil(-math.log10(excess))
    return 0


def percent(check: Check) -> str:
    """Return the utilisation as text, or "" if it is unknown or infinite."""
    if check.utilisation is None or math.isinf(check.utilisation):
        return ""
    if check.utilisation < _HUGE_UTILISATION:
        return f"{check.utilisation:.{percent_places(check)}%}"
    return f"{check.utilisation:.0e}×"


def significant_digits(check: Check, units: Units) -> int:
    """Return how many digits to show of the demand and the capacity."""
    if check.demand is None or check.capacity is None or not is_exceeded(check):
        return _USUAL_DIGITS
    demand = in_units(check.demand, _dimension_of(check), units)
    capacity = in_units(check.capacity, _dimension_of(check), units)
    return digits_to_tell_apart(demand, capacity)


def side_text(value: float, check: Check, units: Units) -> str:
    """Return a check's demand or its capacity with its unit."""
    return show(value, _dimension_of(check), units, significant_digits(check, units))


def entry_name(check: Check, kind: str | None) -> str | None:
    """Return the layer, or the spring of a set, that a check is about, such as "layer 2"."""
    if check.entry is None:
        return None
    noun = "spring" if kind == "spring_set" else "layer"
    return f"{noun} {check.entry + 1}"


def combination_text(check: Check) -> str:
    """Return "under" and the check's load combination, or "" if it has none."""
    return f"under {check.combination}" if check.combination else ""


def safe_figure(value: float, size: Size, units: Units) -> float:
    """Return a sized value in the reader's units, to four digits.

    It is cut towards the side that passes, so that it still passes when it is copied. One that
    meets a target, or is the best, has no such side.
    """
    assert size.dimension
    shown = in_units(value, use_of(size.field, size.dimension), units)
    if not shown:
        return 0.0
    step = 10.0 ** (math.floor(math.log10(abs(shown))) - (_SIZE_DIGITS - 1))
    is_rounded_already = value == size.chosen and size.chosen != size.limit
    if is_rounded_already:
        return shown
    if not size.is_a_bound:
        steps = round(abs(shown) / step)
    elif size.least:
        steps = math.ceil(abs(shown) / step - _STEP_TOLERANCE)
    else:
        steps = math.floor(abs(shown) / step + _STEP_TOLERANCE)
    return math.copysign(steps * step, shown)


def size_text(value: float | str | None, size: Size, units: Units) -> str:
    """Return a sized value with its unit, or a section's name, or "none"."""
    if value is None or isinstance(value, str) or not size.dimension:
        return str(value or "none")
    unit = unit_label(use_of(size.field, size.dimension), units)
    return f"{safe_figure(value, size, units):.8g} {unit}".rstrip()


def needs_by_rule(size: Size) -> list[tuple[str, float | str]]:
    """Return each rule with the value that it alone would need, the most demanding first."""

    def rank(rule: str) -> tuple[bool, float]:
        value = size.by_rule[rule]
        magnitude = round(math.log(abs(value)), _TIE_PLACES) if isinstance(value, float) else 0
        return rule != size.governing, -magnitude if size.least else magnitude

    return [(rule, size.by_rule[rule]) for rule in sorted(size.by_rule, key=rank)]


def _dimension_of(check: Check) -> Dimension:
    """Return the dimension of a check's two sides, with its use if that has a unit of its own."""
    dimension = check.form.dimension
    if dimension is LENGTH:
        return MOVEMENT
    demand = check.form.demand
    if dimension is STRESS and isinstance(demand, Name) and demand.name.endswith("pressure"):
        return PRESSURE
    return dimension
