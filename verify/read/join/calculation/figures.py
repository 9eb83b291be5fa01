"""Match an unread formula of a calculation sheet with the figure of ours that it stands for.

A figure is a result or a limit. The two are compared once the part has been judged.
"""

import re
from collections.abc import Sequence

from verify.read.join.calculation.load_formulas import (
    OF_ANOTHER_PART,
    any_word,
    is_a_design_value,
    loads_behind,
    may_be_a_load,
)
from verify.read.join.calculation.values import LOAD_SIZES, NamedValue, Workings, sum_of_field
from verify.read.naming.kinds import MEMBERS
from verify.read.sheets import STORED_ZERO
from verify.units.dimensions import FORCE, LENGTH, MOMENT, STRESS

EFFECTIVE_LENGTH = any_word("(?:effective|buckling|design|equivalent) (?:length|span)")
_A_DEFLECTION = any_word("deflection|sag")
_A_LIMIT = any_word("allow|allowable|allowed|permissible|permitted|limit|limiting")

_A_LOAD = any_word("load")
_A_SHEAR_FORCE = any_word("shear|v_?ed|v_?u")
_AN_AXIAL_FORCE = any_word("axial|tension|tensile|thrust|n_?ed")
_A_TORQUE = any_word("torque|torsion|torsional|twisting|m_?t|t(?:_?(?:e?d|u|max))?")
_A_MOMENT = any_word("moment|bending|m(?:_?(?:e?d|u|max))?")
_COMBINED = any_word("equivalent|combined")

_ALLOWABLE = any_word("allow|allowable|allowed|permissible")
_A_DESIGN_STRESS = any_word("design (?:stress|strength)")
_A_SHEAR_STRESS = any_word("shear|torsional|τ")
_DERATED_YIELD = any_word("(?:reduced|derated|design|hot) yield|yield (?:strength |stress )?at")
_WEAKER_IF_LOWER = re.compile(
    r"(?:yield|ultimate|compressive|shear)_strength|(?:youngs|shear)_modulus"
)


def figure_for(
    formula: NamedValue, inputs: Sequence[NamedValue], kind: str, workings: Workings
) -> str | None:
    """Return the name of the figure to compare a formula with, if there is one."""
    if kind == "column" and formula.field == "effective_length_factor":
        return "effective_length"
    if formula.powers == LENGTH.powers:
        return _figure_for_length(formula, kind)
    if formula.powers == STRESS.powers:
        return _figure_for_stress(formula, inputs, workings)
    if not may_be_a_load(formula, inputs, workings):
        return None
    if kind == "spring" and formula.powers == FORCE.powers:
        return "load"
    if kind in MEMBERS and formula.powers == MOMENT.powers:
        return _figure_for_moment(formula)
    if kind in MEMBERS and formula.powers == FORCE.powers:
        return _figure_for_force(formula)
    return None


def size_as_figure(formula: NamedValue, inputs: Sequence[NamedValue]) -> float:
    """Return a formula's size in SI. An effective length factor counts by the length it gives."""
    if formula.field == "effective_length_factor":
        return formula.size * sum_of_field("length", inputs)
    return formula.size


def is_a_true_zero(formula: NamedValue, values: Sequence[NamedValue], workings: Workings) -> bool:
    """Return whether a stored 0, which may be a script's placeholder, is a bending moment of zero.

    A script that stores no results leaves 0 in every formula, so a result in another of the
    sheet's `values` shows that this one did store them. An applied load or a design value is
    never taken for zero.
    """
    if formula.cell is not STORED_ZERO:
        return False
    if formula.field in LOAD_SIZES or is_a_design_value(formula) or _A_LOAD.search(formula.label):
        return False
    if formula.powers != MOMENT.powers or _figure_for_moment(formula) != "max_moment":
        return False
    return any(not workings.is_typed(value) and value.size > 0 for value in values)


def _figure_for_length(formula: NamedValue, kind: str) -> str | None:
    if _A_DEFLECTION.search(formula.label) and _A_LIMIT.search(formula.label):
        return "deflection_limit"
    if kind == "column" and EFFECTIVE_LENGTH.search(formula.label):
        return "effective_length"
    return None


def _figure_for_force(formula: NamedValue) -> str | None:
    if formula.field == "shear_force" or _A_SHEAR_FORCE.search(formula.label):
        return "max_shear_force"
    if formula.field == "axial_force" or _AN_AXIAL_FORCE.search(formula.label):
        return "max_axial_force"
    return None


def _figure_for_moment(formula: NamedValue) -> str:
    """Return the torque, the bending moment or, if it is plainly neither, the two together."""
    if _COMBINED.search(formula.label):
        return "equivalent_torque"
    if formula.field == "torque" or _A_TORQUE.search(formula.label):
        return "max_torque"
    if formula.is_load or _A_MOMENT.search(formula.label):
        return "max_moment"
    return "equivalent_torque"


def _figure_for_stress(
    formula: NamedValue, inputs: Sequence[NamedValue], workings: Workings
) -> str | None:
    """Return the property of the material, or the allowable stress, that a formula stands for."""
    label = formula.label
    field = formula.field or ""
    if field.endswith("_strength") and "shear" in label.lower():
        return None if field == "ultimate_strength" else "shear_strength"
    if _WEAKER_IF_LOWER.fullmatch(field):
        return field
    if _DERATED_YIELD.search(label):
        return "yield_strength"
    if formula.is_load or "pressure" in label.lower() or OF_ANOTHER_PART.search(label):
        return None

    is_traced = workings.behind(formula) is not None
    is_chosen = is_traced and not loads_behind(formula, inputs, workings)
    is_a_limit = (
        "allowable" in field
        or _ALLOWABLE.search(label)
        or (is_chosen and _A_DESIGN_STRESS.search(label))
    )
    if not is_a_limit:
        return None
    if field == "allowable_shear" or _A_SHEAR_STRESS.search(label):
        return "allowable_shear"
    return "allowable_compression" if "compress" in label.lower() else "allowable_stress"
