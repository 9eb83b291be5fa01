"""The words in which a part is refused for easing a parameter that a code holds."""

from collections.abc import Sequence

import numpy as np

from verify.analyse.analysis import Gap
from verify.arrays import Column, Mask
from verify.codes.code import Code
from verify.codes.formula.tree import Name
from verify.judge.missing import reasons
from verify.judge.scope import Scope
from verify.messages import listed
from verify.specify.batch import is_given
from verify.units.dimensions import LENGTH, Dimension
from verify.units.display import digits_to_tell_apart, in_units, show

_ALLOWED_SIDE = {"higher": "at least ", "lower": "at most "}
_FIX_IF_TYPED = "Change it, or leave it out."
_FIX_IF_DERIVED = "It follows from another value, so give it too."


def code_bounds(code: Code, parameters: Sequence[str]) -> str:
    """Return the start of a sentence that says which bounds of a code are at stake."""
    return f"The code {code.name} bounds {listed(list(parameters))}"


def why_refused(scope: Scope, name: str, eased: Mask, gaps: Sequence[Gap]) -> Column:
    """Return a message for each part's first row that eases a parameter, and None for the rest."""
    rows = np.flatnonzero(eased)
    is_first_of_part = np.diff(scope.level.part[rows], prepend=-1) != 0
    rows = rows[is_first_of_part]

    code = scope.code
    hold = code.restrictions[name]
    why = f"The code {code.name} locks {name}"
    if hold.protects:
        why = code_bounds(code, hold.protects)
    side = _ALLOWED_SIDE.get(hold.allows, "")
    is_typed = is_given(scope.given(name))
    has_bound = is_given(scope.by_code.value(name))
    why_no_bound = reasons([Name(name)], rows, scope.by_code, gaps)

    texts = np.full(len(eased), None)
    for row, lack in zip(rows, why_no_bound, strict=True):
        place = _place(scope, name, row)
        if has_bound[row]:
            value, bound = _value_and_bound(scope, name, row)
            fix = _FIX_IF_TYPED if is_typed[row] else _FIX_IF_DERIVED
            texts[row] = f"{name} is {value}{place}. {why}, so it should be {side}{bound}. {fix}"
        elif hold.protects:
            texts[row] = f"{name} is given{place}. {why}, so it cannot be taken on trust: {lack}"
        else:
            texts[row] = f"{name} is given. {why}, so leave it out."
    return texts


def _value_and_bound(scope: Scope, name: str, row: int) -> tuple[str, str]:
    """Return the part's value and the code's, with enough digits to tell them apart."""
    dimension = scope.type_of(name)
    if not isinstance(dimension, Dimension):
        default = scope.code.keys.parameters[name].default
        shown = str(default).lower() if isinstance(default, bool) else str(default)
        return "changed", shown
    value = scope.value(name)[row]
    bound = scope.by_code.value(name)[row]
    digits = digits_to_tell_apart(
        in_units(value, dimension, "metric"), in_units(bound, dimension, "metric")
    )
    return show(value, dimension, digits=digits), show(bound, dimension, digits=digits)


def _place(scope: Scope, name: str, row: int) -> str:
    """Return where in the part a row is, for a parameter that goes with the material."""
    level = scope.level
    if not scope.code.keys.parameters[name].with_material:
        return ""
    if level.entry is not None and not np.isnan(level.entry[row]):
        return f" in entry {level.entry[row] + 1:.0f}"
    return f" from x = {show(level.at[row], LENGTH)}" if level.at[row] > 0 else ""
