"""A parameter's default, which must keep the parameter's own bounds."""

from collections.abc import Iterator

import numpy as np

from verify.codes.code import Setting
from verify.codes.file_format import ParameterKeys
from verify.codes.formula.parse import parse
from verify.codes.formula.tree import Call, Constant, Formula, Name, Word
from verify.codes.limits import BoundLimit
from verify.codes.parameters import field_of
from verify.specify.fields import Amount, Choice, Field, Limit, Parameter

Default = bool | float | str | None  # as a code's file gives it
_FIX = "Give a default that the parameter allows."


def settings_of(parameter: Parameter, default: Default) -> dict[str, Setting]:
    """Return the names that a parameter lets a part set, each with its default.

    A default is a value that a part could have typed, or else a formula. Raise a `ValueError` if
    the parameter does not allow it.
    """
    name = parameter.name
    field = parameter.field
    try:
        value = None if default is None else field.read(default)
        columns = field.columns(name, [value])
    except ValueError as error:
        formula = _as_formula(default, field)
        if formula is None:
            raise ValueError(f"its default {error} {_FIX}") from None
        _refuse_branches_outside_bounds(formula, field)
        bounds = field if isinstance(field, Amount) else None
        return {name: Setting(name, formula, bounds)}
    if default is None:
        return {form: Setting(name, None) for form in columns}
    return {form: Setting(name, column) for form, column in columns.items()}


def default_within_bounds(keys: ParameterKeys) -> Default:
    """Return a parameter's default, moved to its bound if that is on the safe side of it.

    A default that cannot be read is returned as it is, for `settings_of` to refuse.
    """
    field = field_of(keys)
    if isinstance(field, BoundLimit):
        try:
            return field.loosest if field.is_looser(keys.default) else keys.default
        except ValueError:
            return keys.default
    if isinstance(field, Amount) and keys.stricter:
        return _amount_within_bounds(keys, field)
    return keys.default


def _amount_within_bounds(keys: ParameterKeys, field: Amount) -> Default:
    """Return the safer of an amount's default and its bound, as a value or as a formula."""
    default = keys.default
    safer = max if keys.stricter == "higher" else min
    bound = keys.at_least if keys.stricter == "higher" else keys.at_most
    if default is None or bound is None:
        return default

    in_si = Amount(field.dimension, "").read
    formula = _as_formula(default, field)
    if formula is None:
        try:
            return safer(default, bound, key=in_si)
        except ValueError:
            return default

    def keeps_the_bound(branch: Formula) -> bool:
        return isinstance(branch, Constant) and safer(branch.value, in_si(bound)) == branch.value

    if all(map(keeps_the_bound, _branches(formula))):
        return default
    bound_text = repr(bound).removesuffix(".0")
    return f"{safer.__name__}({default}, {bound_text})"


def _as_formula(default: Default, field: Field) -> Formula | None:
    """Return a default as a formula, or None if it was meant as a value."""
    if not isinstance(default, str) or isinstance(field, Limit):
        return None
    try:
        formula = parse(default)
    except ValueError:
        if "(" in default:  # so it was meant as a formula
            raise
        return None
    is_a_bare_word = isinstance(field, Choice) and isinstance(formula, Name)
    if is_a_bare_word or isinstance(formula, Constant | Word):
        return None
    return formula


def _refuse_branches_outside_bounds(default: Formula, field: Field) -> None:
    """Refuse a default that can be a word or a fixed number that the parameter does not allow."""
    for branch in _branches(default):
        match branch, field:
            case Word(text=text), Choice(options=options) if text not in options:
                raise ValueError(
                    f"its default can be {text}, which is not among its choices. {_FIX}"
                )
            case Constant(value=value), Amount() as amount:
                if not np.isnan(value) and not amount.allows(np.array(value)):
                    raise ValueError(f"its default is not always {amount.bounds}. {_FIX}")


def _branches(formula: Formula) -> Iterator[Formula]:
    """Yield the formulas that `if` and `first_known` choose between, or else the formula itself."""
    match formula:
        case Call("if", [_, *branches]) | Call("first_known", [*branches]):
            for branch in branches:
                yield from _branches(branch)
        case _:
            yield formula
