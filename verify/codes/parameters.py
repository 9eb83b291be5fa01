"""Turn a code's parameters into fields that parts may fill."""

from dataclasses import replace

import numpy as np

from verify.arrays import ROUNDING
from verify.codes.file_format import ParameterKeys, Value
from verify.codes.limits import BoundLimit
from verify.messages import listed, quoted
from verify.names import did_you_mean
from verify.specify.fields import Amount, Choice, Field, Flag, Limit, Parameter, SpanRatio, size
from verify.specify.parts import KINDS
from verify.units.dimensions import NUMBER, Dimension
from verify.units.spelling import read_unit


def kinds_named(kinds: list[str] | None) -> frozenset[str]:
    """Return the kinds that a key lists, or every kind if it is not given."""
    if kinds is None:
        return frozenset(KINDS)
    for kind in kinds:
        if kind not in KINDS:
            hint = did_you_mean(kind, KINDS)
            raise ValueError(f"{quoted(kind)} is not one of the kinds {listed(list(KINDS))}.{hint}")
    return frozenset(kinds)


def parameter_of(name: str, keys: ParameterKeys) -> Parameter:
    """Return the parameter that these keys declare, or raise a `ValueError`."""
    field = field_of(keys)
    kinds = kinds_named(keys.kinds)
    return Parameter(name, field, kinds, keys.with_material, tuple(keys.also))


def field_of(keys: ParameterKeys) -> Field:
    """Return a parameter's field: a limit, a choice, a flag or an amount."""
    written = {"above": keys.above, "at_least": keys.at_least, "at_most": keys.at_most}
    bounds = {key: value for key, value in written.items() if value is not None}
    words = Choice(keys.title, tuple(keys.choices))
    if keys.forms:
        if keys.unit or bounds.keys() - {"at_most"}:
            raise ValueError(
                "a limit takes no unit, and no bound but at_most, the loosest value, "
                'such as "L/360"'
            )
        return _limit(keys, words)
    if keys.choices or isinstance(keys.default, bool):
        if bounds or keys.unit or keys.stricter:
            raise ValueError(
                "a unit, bounds and stricter do not go with choices, or with true and false"
            )
        return words if keys.choices else Flag(keys.title)
    return _amount(keys, bounds)


def _amount(keys: ParameterKeys, bounds: dict[str, Value]) -> Amount:
    """Return the field of a number, with its bounds in SI."""
    unbounded = Amount(_dimension(keys.unit), keys.title)
    try:
        in_si = {key: float(unbounded.read(value)) for key, value in bounds.items()}
    except ValueError as error:
        raise ValueError(f"a bound {error}") from None
    above = in_si.get("above", -np.inf)
    at_least = in_si.get("at_least", -np.inf)
    at_most = in_si.get("at_most", np.inf)
    if max(above, at_least) > at_most:
        raise ValueError("its bounds leave no value. Lower the least or raise the greatest")

    # A value on the bound must be allowed, whichever unit a part gives it in.
    slack = {"at_least": -ROUNDING, "at_most": ROUNDING} if keys.unit else {}
    widened = {key: bound + slack.get(key, 0) * abs(bound) for key, bound in in_si.items()}
    advice = "" if keys.on_trust else "The code sets this bound."
    return replace(unbounded, advice=advice, **widened)  # type: ignore[arg-type]


def _limit(keys: ParameterKeys, words: Choice) -> Limit:
    """Return the field of a value that may be given in several forms, or as a word."""
    forms = {name: _form_of_a_limit(unit) for name, unit in keys.forms.items()}
    try:
        if keys.at_most is None:
            return Limit(keys.title, forms, words)
        return BoundLimit(keys.title, forms, words, str(keys.at_most))
    except ValueError as error:
        raise ValueError(f"its bound {error}") from None


def _form_of_a_limit(unit: str) -> Amount:
    if unit == "L/n":
        return SpanRatio(NUMBER, "", at_least=1)
    return size(_dimension(unit), "")


def _dimension(unit: str) -> Dimension:
    try:
        return read_unit(unit).dimension
    except ValueError:
        raise ValueError(f"the unit {quoted(unit)} is not known") from None
