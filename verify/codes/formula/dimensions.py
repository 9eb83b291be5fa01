"""The type of a formula, found when its code is loaded: a dimension, a condition or a word."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce

import numpy as np

from verify.codes.formula.operations import OPERATIONS
from verify.codes.formula.tree import Call, Constant, Formula, FormulaError, Name, Truth, Word
from verify.messages import listed
from verify.units.dimensions import ANGLE, NUMBER, Dimension, dimension_of

_ARITHMETIC = ("+", "-", "*", "/", "negative")
_EXPONENT_LIMIT = 100  # for a base that has a dimension


@dataclass(frozen=True)
class Condition:
    """The type of a formula that is true or false."""

    noun = "a condition"


@dataclass(frozen=True)
class OneWord:
    """The type of a formula that gives one of some words."""

    options: tuple[str, ...] = ()  # empty for free text
    noun = "a word"


Type = Dimension | Condition | OneWord | None  # None fits any dimension


def type_of(formula: Formula, type_of_name: Callable[[str], Type]) -> Type:
    """Return a formula's type, or raise a `FormulaError` if its parts do not fit together."""
    match formula:
        case Constant(dimension=dimension):
            return dimension
        case Truth():
            return Condition()
        case Word(text=text):
            return OneWord((text,))
        case Name(name=name):
            return type_of_name(name)
    argument_types = [type_of(argument, type_of_name) for argument in formula.arguments]
    return _type_of_call(formula, argument_types)


def common_type(left: Type, right: Type) -> Type:
    """Return the type of two values that are added, compared or chosen between.

    Raise a `FormulaError` if they are not alike.
    """
    if left is None or right is None:
        other = left or right
        return require_number(other) if isinstance(other, OneWord) else other
    if isinstance(left, OneWord) and isinstance(right, OneWord):
        if not left.options or not right.options:
            return OneWord()
        return OneWord(tuple(dict.fromkeys(left.options + right.options)))
    if isinstance(left, Dimension) and isinstance(right, Dimension) and left.matches(right):
        return left
    if isinstance(left, Condition) and isinstance(right, Condition):
        return left
    raise FormulaError(f"{left.noun} meets {right.noun}, and they should be alike")


def require_number(found: Type) -> Dimension | None:
    """Return the dimension of a number, or raise a `FormulaError` for any other type."""
    if found is None or isinstance(found, Dimension):
        return found
    raise FormulaError(f"{found.noun} stands where a number should")


def require_condition(found: Type) -> None:
    """Raise a `FormulaError` unless the type is that of a condition."""
    if not isinstance(found, Condition):
        noun = (found or NUMBER).noun
        raise FormulaError(f"{noun} stands where a condition should, such as x > 0")


def _type_of_call(call: Call, types: list[Type]) -> Type:
    """Return the type that an operation gives for arguments of these types."""
    match OPERATIONS[call.operation].signature:
        case "sum":
            return require_number(reduce(common_type, types))
        case "same":
            return reduce(common_type, types)
        case "product":
            left, right = map(require_number, types)
            return _product(left, right, sign=1)
        case "quotient":
            left, right = map(require_number, types)
            return _product(left, right, sign=-1)
        case "power":
            base, exponent = types
            _require_plain_number(exponent)
            return _power(require_number(base), _constant_value(call.arguments[1]))
        case "root":
            return _power(require_number(types[0]), 0.5)
        case "plain":
            _require_plain_number(types[0])
            return NUMBER
        case "angle":
            _require_plain_number(types[0])
            return ANGLE
        case "choice":
            condition, if_true, if_false = types
            require_condition(condition)
            return common_type(if_true, if_false)
        case "order":
            require_number(common_type(*types))
        case "equality":
            common_type(*types)
            _refuse_words_that_never_match(*types)
        case "logic":
            for found in types:
                require_condition(found)
    return Condition()


def _require_plain_number(found: Type) -> None:
    common_type(require_number(found), NUMBER)


def _refuse_words_that_never_match(left: Type, right: Type) -> None:
    """Refuse a comparison with a misspelt word, whose rule would silently not apply."""
    if not isinstance(left, OneWord) or not isinstance(right, OneWord):
        return
    if left.options and right.options and set(left.options).isdisjoint(right.options):
        fewer, more = sorted((left.options, right.options), key=len)
        raise FormulaError(f"'{fewer[0]}' can never match; the choices are {listed(more)}")


def _product(left: Dimension | None, right: Dimension | None, sign: int) -> Dimension | None:
    """Return the dimension of a product, or with a `sign` of -1 that of a quotient."""
    if left is None or right is None:
        return None
    # A plain factor keeps the very dimension, so an energy times a factor is shown as an energy.
    if right is NUMBER:
        return left
    if left is NUMBER and sign > 0:
        return right
    pairs = zip(left.powers, right.powers, strict=True)
    return dimension_of(tuple(of_left + sign * of_right for of_left, of_right in pairs))


def _power(base: Dimension | None, exponent: float) -> Dimension | None:
    """Return the dimension of a power. The exponent is NaN if it is not a fixed number."""
    if base is None or base is NUMBER:
        return base
    if not abs(exponent) < _EXPONENT_LIMIT:
        raise FormulaError(f"{base.noun} can only be raised to a small, fixed number")
    return dimension_of(tuple(power * exponent for power in base.powers))


def _constant_value(formula: Formula) -> float:
    """Return the value of arithmetic on numbers alone, and NaN for any other formula."""
    if isinstance(formula, Call) and formula.operation in _ARITHMETIC:
        operands = [_constant_value(argument) for argument in formula.arguments]
        with np.errstate(all="ignore"):
            return float(OPERATIONS[formula.operation].apply(*operands))
    return formula.value if isinstance(formula, Constant) else math.nan
