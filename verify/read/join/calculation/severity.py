"""Tell whether an unread formula of a calculation sheet may be more severe than what was read."""

import math
import re
from collections.abc import Sequence

from verify.read.join.calculation.figures import EFFECTIVE_LENGTH
from verify.read.join.calculation.load_formulas import (
    LOAD_NOUNS,
    any_word,
    is_labelled_as_a_load,
    loads_behind,
    may_be_a_load,
)
from verify.read.join.calculation.phrases import SHELLS
from verify.read.join.calculation.values import NamedValue, Workings, sum_of_field
from verify.read.naming.needs import stands_alone
from verify.units.dimensions import FORCE, LENGTH, LINE_LOAD, MOMENT, POWER, STRESS, Powers

_MARGIN = 1.01  # for an author's rounded constants
_FORCE_OR_LINE_LOAD = (FORCE.powers, LINE_LOAD.powers)

_TOTAL = any_word("total|resultant|equivalent|reactions?")
_ENDS_AS_A_LOAD = re.compile(rf"\b(?:{LOAD_NOUNS})(?:,? (?:\w{{1,4}}|factored))?$", re.IGNORECASE)
_NO_LOAD = any_word("factor|ratio|utili[sz]ation|check")
_A_PRESSURE = any_word("pressure|p_?(?:e?d|u|max)?")
_OWN_WEIGHT = any_word("(?:self|own)[ -]?weight|dead load")
_LOAD_FACTOR = any_word(
    "(?:service|impact|dynamic|shock|load|overload|application|amplification|duty) "
    "(?:factor|allowance)"
)

_WEAKENS = any_word(
    "efficiency|joint|weld|ligament|keyway|casting|quality|derating|strength reduction"
)
_LOSS_OF_WALL = any_word(
    "tolerance|undertolerance|(?:corrosion|erosion|thinning|wear|thread) allowance"
)
_REDUCED = any_word(
    "corroded|net|reduced|root|worn|remaining|actual|available|less|minus|after|"
    "effective(?= (?:wall|thickness))"
)
_NO_OUTER_SIZE = any_word("inner|inside|internal|bore|flange|web")
_WORDS_OF_SIZES = {
    "wall_thickness": any_word("thickness|wall"),
    "diameter": any_word("diameter|dia"),
    "width": any_word("width"),
    "height": any_word("depth|height"),
}


def is_more_severe(
    formula: NamedValue, inputs: Sequence[NamedValue], kind: str, workings: Workings
) -> bool:
    """Return whether a formula is a greater load, a longer span or a weaker section than was read.

    This is for a formula that stands for no figure of ours.
    """
    label = formula.label
    size = formula.size
    if _contradicts_an_input(formula, inputs):
        return True
    if formula.is_pure_number:
        if _LOAD_FACTOR.search(label):
            return _may_exceed(size, _MARGIN) or ("allowance" in label.lower() and size > 0)
        if _WEAKENS.search(label) and not loads_behind(formula, inputs, workings):
            efficiency = sum_of_field("joint_efficiency", inputs) or 1
            return _may_exceed(efficiency, _MARGIN * size)
    if formula.powers == LENGTH.powers:
        return _is_a_weaker_dimension(label, size, inputs)
    is_own_weight = formula.powers == LINE_LOAD.powers and _OWN_WEIGHT.search(label)
    if is_own_weight and _is_a_further_load(formula, inputs):
        return True
    if not formula.unit:  # so it cannot be compared
        is_worded_as_a_load = bool(_ENDS_AS_A_LOAD.search(label)) and not _NO_LOAD.search(label)
        return is_worded_as_a_load and is_labelled_as_a_load(formula)
    if not may_be_a_load(formula, inputs, workings):
        return False
    return _is_a_greater_load(formula, inputs, kind, workings)


def _may_exceed(value: float, limit: float) -> bool:
    """Return whether a value is above a limit, or either is NaN, as a formula with no value is."""
    return not value <= limit


def _contradicts_an_input(formula: NamedValue, inputs: Sequence[NamedValue]) -> bool:
    """Return whether a formula gives another value to a field that was read.

    A second joint efficiency does, for example.
    """
    field = formula.field or ""
    may_be_a_result = formula.result or field.endswith(("safety_factor", "_ratio", "angle"))
    if formula.is_load or may_be_a_result or not stands_alone(field):
        return False
    alike = [value for value in inputs if value.field == field and value.powers == formula.powers]
    return any(not math.isclose(formula.size, value.size, rel_tol=_MARGIN - 1) for value in alike)


def _is_a_weaker_dimension(label: str, size: float, inputs: Sequence[NamedValue]) -> bool:
    """Return whether a length is a longer span, a greater loss of wall or a smaller section."""
    if EFFECTIVE_LENGTH.search(label):
        length = max(sum_of_field("length", inputs), sum_of_field("unbraced_length", inputs))
        return length > 0 and _may_exceed(size, _MARGIN * length)

    corrosion = sum_of_field("corrosion_allowance", inputs)
    is_reduced = _REDUCED.search(label)
    if _LOSS_OF_WALL.search(label) and not is_reduced:
        wall = sum_of_field("wall_thickness", inputs)
        return wall > 0 and _may_exceed(wall, size) and _may_exceed(size, _MARGIN * corrosion)
    if not is_reduced or _NO_OUTER_SIZE.search(label):
        return False

    field = next((name for name, words in _WORDS_OF_SIZES.items() if words.search(label)), "")
    checked_size = sum_of_field(field, inputs)
    if field == "wall_thickness":
        checked_size -= corrosion
    return checked_size > 0 and _may_exceed(checked_size, _MARGIN * size)


def _is_a_further_load(own_weight: NamedValue, inputs: Sequence[NamedValue]) -> bool:
    """Return whether a member's own weight is over 1% of the loads that were read across it."""
    forces = sum(value.size for value in inputs if value.field == "force")
    loads = forces + _spread_loads_as_a_force(inputs)
    whole_weight = own_weight.size * sum_of_field("length", inputs)
    return loads > 0 and _may_exceed(whole_weight, (_MARGIN - 1) * loads)


def _is_a_greater_load(
    formula: NamedValue, inputs: Sequence[NamedValue], kind: str, workings: Workings
) -> bool:
    """Return whether a formula exceeds the loads that it is worked out from, or else all loads."""
    size = formula.size
    like_loads = _sum_of_like_loads(formula, inputs, kind)
    if like_loads is None:
        return False
    behind = loads_behind(formula, inputs, workings)
    if any(load.powers in _FORCE_OR_LINE_LOAD for load in behind):
        inputs = [value for value in inputs if value in behind or not value.is_load]
        like_loads = _sum_of_like_loads(formula, inputs, kind) or 0

    if formula.powers == LINE_LOAD.powers and not is_labelled_as_a_load(formula):
        # A point load that is spread over the span is only working.
        return like_loads > 0 and _may_exceed(size, _MARGIN * like_loads)
    all_loads = like_loads
    if formula.powers == FORCE.powers:
        # A force that is only the spread loads times the span adds nothing to them.
        all_loads += _spread_loads_as_a_force(inputs)
    if _TOTAL.search(formula.label) or _may_exceed(size, all_loads / _MARGIN):
        return _may_exceed(size, _MARGIN * all_loads)
    return size > _MARGIN * like_loads and formula.is_load


def _sum_of_like_loads(
    formula: NamedValue, inputs: Sequence[NamedValue], kind: str
) -> float | None:
    """Return the sum of the loads that were read in a formula's dimension.

    Return None if the formula is a result, such as a stress.
    """
    powers = formula.powers
    total = _sum_of_loads(powers, inputs)
    if powers == POWER.powers:
        return total or sum_of_field("torque", inputs) * sum_of_field("speed", inputs)
    if powers == STRESS.powers:
        is_a_load = kind in SHELLS and _is_a_pressure(formula)
    elif powers in _FORCE_OR_LINE_LOAD and kind not in SHELLS:
        # A force on a shaft that is read with its moments alone is working towards them.
        is_a_load = formula.is_load or not _has_moments_alone(inputs)
    else:
        bends_a_column = kind == "column" and powers == MOMENT.powers and not _is_eccentric(inputs)
        is_a_load = formula.is_load or bends_a_column
    return total if is_a_load else None


def _is_a_pressure(formula: NamedValue) -> bool:
    if formula.is_load or formula.unit.startswith("bar"):
        return True
    return _A_PRESSURE.search(formula.label) is not None


def _has_moments_alone(inputs: Sequence[NamedValue]) -> bool:
    """Return whether the inputs have a bending moment or a couple, and no force or line load."""
    if any(value.is_load and value.powers in _FORCE_OR_LINE_LOAD for value in inputs):
        return False
    return any((value.field or "").startswith(("bending_moment", "couple")) for value in inputs)


def _is_eccentric(inputs: Sequence[NamedValue]) -> bool:
    return any(value.field in ("eccentricity", "initial_bow") for value in inputs)


def _sum_of_loads(powers: Powers | None, inputs: Sequence[NamedValue]) -> float:
    """Return the sum in SI of the loads that have one dimension."""
    return sum(value.size for value in inputs if value.is_load and value.powers == powers)


def _spread_loads_as_a_force(inputs: Sequence[NamedValue]) -> float:
    """Return the force that the line loads would make if they all covered the whole span."""
    return _sum_of_loads(LINE_LOAD.powers, inputs) * sum_of_field("length", inputs)
