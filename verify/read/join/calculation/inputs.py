"""Choose the inputs of a calculation sheet's part: the typed values, and the formulas it needs."""

import re
from collections.abc import Sequence

from verify.read.join.calculation.load_formulas import is_a_design_value
from verify.read.join.calculation.loads import LOAD_OF_PLACE
from verify.read.join.calculation.values import NamedValue, Workings
from verify.read.naming.needs import is_needed, stands_alone
from verify.read.vocabulary import Vocabulary

SECTION_PROPERTIES = {"area", "second_moment", "section_modulus"}
_GIVE_A_SHAPE = {"section", "diameter", "width", "height"}
# A sheet may either choose these or work them out as results.
_ALSO_RESULTS = {"safety_factor", "energy_safety_factor", "critical_speed_ratio", "angle"}
_INPUTS_EVEN_FROM_LOADS = ("free_length", "joint_efficiency")
_ASKED_FOR = re.compile(r"\b(?:required|target|specified)\b", re.IGNORECASE)


def inputs_among(
    values: Sequence[NamedValue], kind: str, workings: Workings, vocabulary: Vocabulary
) -> list[NamedValue]:
    """Return the values that the part is checked with, in the sheet's order."""
    candidates = [value for value in values if value.field and value.field != "kind"]
    candidates = [value for value in candidates if not value.is_one_of_several]
    inputs = [value for value in candidates if workings.is_typed(value)]
    has_typed_loads = any(value.is_load and not value.is_zero for value in inputs)

    formulas = [value for value in candidates if not workings.is_typed(value)]
    formulas.sort(key=lambda formula: formula.field in SECTION_PROPERTIES)  # those come last
    for formula in formulas:
        if formula.is_configured:
            replaced = _replaced_by(formula, inputs, workings)
            inputs = [value for value in inputs if value not in replaced]
            inputs.append(formula)
        elif _is_input(formula, inputs, kind, has_typed_loads, workings, vocabulary):
            inputs.append(formula)

    if any(value.field in _GIVE_A_SHAPE for value in inputs):
        inputs = [value for value in inputs if value.field not in SECTION_PROPERTIES]
    return sorted(inputs, key=lambda value: value.place)


def _replaced_by(
    formula: NamedValue, inputs: Sequence[NamedValue], workings: Workings
) -> list[NamedValue]:
    """Return the inputs that a formula is worked out from and stands for.

    A factored load stands for the plain ones, for example.
    """
    rests_on = workings.behind(formula)
    behind = [value for value in inputs if rests_on is None or value.place in rests_on]
    if not formula.is_load:
        return [value for value in behind if value.field == formula.field]
    if not is_a_design_value(formula):  # it may be a further load
        return []
    replaced = [value for value in behind if _act_alike(value, formula)]
    if formula.size < sum(value.size for value in replaced):
        return []
    if formula.field == "torque":
        replaced += [value for value in behind if value.field == "power"]
    return replaced


def _act_alike(load: NamedValue, other: NamedValue) -> bool:
    """Return whether two loads have one field and one dimension, whatever their load cases."""
    return _field_without_case(load) == _field_without_case(other) and load.powers == other.powers


def _field_without_case(load: NamedValue) -> str:
    return str(load.field).removeprefix("dead_").removeprefix("live_")


def _is_input(
    formula: NamedValue,
    inputs: Sequence[NamedValue],
    kind: str,
    has_typed_loads: bool,
    workings: Workings,
    vocabulary: Vocabulary,
) -> bool:
    """Return whether the part needs a formula's value, beside the inputs that it has."""
    name = str(formula.field)
    if name in LOAD_OF_PLACE:
        return True
    rests_on = workings.behind(formula)
    if rests_on is None:
        follows_from_loads = has_typed_loads
    else:
        follows_from_loads = any(value.is_load and value.place in rests_on for value in inputs)
    if formula.is_load and not follows_from_loads and not formula.result:
        return True

    given = {str(value.field): value.cell for value in inputs}
    if name in _ALSO_RESULTS:
        is_chosen = rests_on is not None and not follows_from_loads
        is_required = _ASKED_FOR.search(formula.label) or (is_chosen and is_a_design_value(formula))
        if name == "safety_factor" and is_required:
            return True
        return is_chosen and name not in given
    if name in given:
        return False
    is_of_material = formula.meaning is not None and formula.meaning.of_material
    if stands_alone(name) and not (formula.is_load or is_of_material or formula.result):
        return rests_on is None or not follows_from_loads or name in _INPUTS_EVEN_FROM_LOADS
    return is_needed(name, kind, given, vocabulary)
