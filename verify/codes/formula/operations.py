"""Every operator and function: what it accepts, and what it does to arrays.

NaN is "unknown", and a condition is 1, 0 or NaN. An unknown argument makes the answer unknown,
unless it cannot change the answer.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce
from statistics import NormalDist
from typing import Any, Literal

import numpy as np

from verify.arrays import ROUNDING, Array, Column
from verify.specify.batch import is_given

# The types that an operation takes and gives. `dimensions.py` checks them.
Signature = Literal[
    "sum",  # numbers of one dimension → that dimension
    "product",  # two numbers → the product of their dimensions
    "quotient",  # two numbers → the quotient of their dimensions
    "power",  # a number and a plain exponent → a power of its dimension
    "root",  # a number → the square root of its dimension
    "plain",  # a plain number → a plain number
    "angle",  # a plain number → an angle
    "order",  # two numbers of one dimension → a condition
    "equality",  # two values of one type → a condition
    "logic",  # conditions → a condition
    "test",  # anything → a condition
    "choice",  # a condition and two values of one type → that type
    "same",  # values of one type → that type
]
# The margin of floor and ceil grows with a number between these sizes. If it grew further, it would
# reach the next whole number.
MARGIN_SCALES = (1.0, 1e9)


@dataclass(frozen=True)
class Operation:
    """An operator or a function of the formula language."""

    signature: Signature
    apply: Callable[..., Any]
    count: int | None = 1  # of a function's arguments; None for two or more


def _folded(pairwise: Callable[[Any, Any], Any]) -> Callable[..., Any]:
    """Return a function of any number of arguments, made from a function of two."""
    return lambda *values: reduce(pairwise, values)


def _and(left: Array, right: Array) -> Array:
    """Return false where either condition is false, even if the other is unknown."""
    return np.where((left == 0) | (right == 0), 0.0, left * right)


def _or(left: Array, right: Array) -> Array:
    """Return true where either condition is true, even if the other is unknown."""
    return 1 - _and(1 - left, 1 - right)


def _equal(left: Column, right: Column) -> Array:
    """Return where two words or two numbers are equal.

    Numbers that differ only by rounding are equal, so the choice of units cannot change a verdict.
    """
    are_words = object in (left.dtype, right.dtype)
    is_same = left == right if are_words else _is_close(left, right)
    return np.where(is_given(left) & is_given(right), is_same, np.nan)


def _is_close(left: Array, right: Array) -> Array:
    """Return what `np.isclose` would, in a third of its time for a few rows."""
    with np.errstate(invalid="ignore"):
        is_near = (abs(left - right) <= ROUNDING * abs(right)) & np.isfinite(right)
    return np.asarray(is_near | (left == right))


def _less(left: Array, right: Array) -> Array:
    """Return where the left number is the lower by more than rounding."""
    return np.asarray((1 - _equal(left, right)) * (left < right))


def _choose(condition: Array, if_true: Column, if_false: Column) -> Column:
    """Return the value that the condition picks, or an unknown where the condition is unknown."""
    are_words = object in (if_true.dtype, if_false.dtype)
    unknown: Any = None if are_words else np.nan
    otherwise = np.where(condition == 0, if_false, unknown)
    return np.where(condition == 1, if_true, otherwise)


def _power(base: Array, exponent: Array) -> Array:
    """Return the power, which is unknown if either number is. In numpy, NaN**0 is 1."""
    is_unknown = np.isnan(base) | np.isnan(exponent)
    return np.where(is_unknown, np.nan, base**exponent)


def _hypot(*values: Array) -> Any:
    """Return the square root of the sum of the squares."""
    return np.sqrt(sum(value**2 for value in values))


def _floor(value: Array) -> Array:
    """Round down, but take a number that is whole but for rounding as whole.

    For example, 0.3 m / 100 mm is 2.9999999999999996, and its floor is 3.
    """
    margin = ROUNDING * np.clip(np.abs(value), *MARGIN_SCALES)
    return np.asarray(np.floor(value + margin))


def _ceil(value: Array) -> Array:
    """Round up, with the margin of `_floor`. Subtracting from 0 avoids a negative zero."""
    return 0.0 - _floor(-value)


def _normal_quantile(probability: Array) -> Array:
    """Return the z below which this share of a standard normal distribution lies.

    It is unknown unless 0 < probability < 1. A batch has few distinct probabilities, so each is
    worked out once.
    """
    distinct, index = np.unique(probability, return_inverse=True)
    quantiles = [NormalDist().inv_cdf(p) if 0 < p < 1 else np.nan for p in distinct.tolist()]
    return np.array(quantiles)[index].reshape(np.shape(probability))


def _first_known(first: Column, second: Column) -> Column:
    return np.where(is_given(first), first, second)


OPERATORS = {
    "+": Operation("sum", np.add),
    "-": Operation("sum", np.subtract),
    "negative": Operation("sum", np.negative),
    "*": Operation("product", np.multiply),
    "/": Operation("quotient", np.divide),
    "**": Operation("power", _power),
    "<": Operation("order", _less),
    ">": Operation("order", lambda left, right: _less(right, left)),
    "<=": Operation("order", lambda left, right: 1 - _less(right, left)),
    ">=": Operation("order", lambda left, right: 1 - _less(left, right)),
    "==": Operation("equality", _equal),
    "!=": Operation("equality", lambda left, right: 1 - _equal(left, right)),
    "and": Operation("logic", _folded(_and)),
    "or": Operation("logic", _folded(_or)),
    "not": Operation("logic", lambda condition: 1 - condition),
    "if": Operation("choice", _choose),
}
FUNCTIONS = {
    "abs": Operation("sum", np.abs),
    "min": Operation("sum", _folded(np.minimum), count=None),
    "max": Operation("sum", _folded(np.maximum), count=None),
    "hypot": Operation("sum", _hypot, count=None),
    "sqrt": Operation("root", np.sqrt),
    "sin": Operation("plain", np.sin),
    "cos": Operation("plain", np.cos),
    "tan": Operation("plain", np.tan),
    "exp": Operation("plain", np.exp),
    "log": Operation("plain", np.log),
    "log10": Operation("plain", np.log10),
    "floor": Operation("plain", _floor),
    "ceil": Operation("plain", _ceil),
    "asin": Operation("angle", np.arcsin),
    "acos": Operation("angle", np.arccos),
    "atan": Operation("angle", np.arctan),
    "normal_quantile": Operation("plain", _normal_quantile),
    "known": Operation("test", lambda value: is_given(value) * 1.0),
    "given": Operation("test", lambda value: is_given(value) * 1.0),
    "amended": Operation("test", lambda is_amended: is_amended * 1.0),
    "bounded": Operation("test", lambda is_bounded: is_bounded * 1.0),
    "as_given": Operation("same", lambda value: value),
    "first_known": Operation("same", _folded(_first_known), count=None),
}
OPERATIONS = OPERATORS | FUNCTIONS
