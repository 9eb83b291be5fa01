"""Read the formula of one stretch of a diagram as a polynomial in x. Nothing is run as Python."""

import numpy as np
from numpy.polynomial import Polynomial

from verify.codes.formula.dimensions import Type, common_type, require_number, type_of
from verify.codes.formula.parse import parse
from verify.codes.formula.tree import Call, Constant, Formula, FormulaError, Name
from verify.units.dimensions import LENGTH, Dimension
from verify.units.numbers import split_value
from verify.units.spelling import unit_or_none

_HIGHEST_POWER = 12  # only keeps the work small; a diagram's own limit is lower
_NO_POLYNOMIAL = "it should be a polynomial, with only + - * / and whole powers of x"


def read_polynomial(text: str, dimension: Dimension, length: float) -> Polynomial:
    """Return a formula in x and L as a polynomial in SI, or raise a `FormulaError`."""
    formula = parse(f"'{text}'" if _is_one_quantity(text) else text)
    found = require_number(type_of(formula, _type_of_name))
    try:
        common_type(found, dimension)
    except FormulaError:
        assert found
        raise FormulaError(f"it gives {found.noun}, and should give {dimension.noun}") from None
    with np.errstate(all="ignore"):
        polynomial = _polynomial(formula, length)
    if not np.isfinite(polynomial.coef).all():
        raise FormulaError("it has no finite value")
    return polynomial


def _is_one_quantity(text: str) -> bool:
    """Return whether a text is a constant such as 25 kN, which needs no quotes when it is alone."""
    try:
        _, unit = split_value(text)
    except ValueError:
        return False
    return bool(unit) and not {"x", "L", "'"} & set(unit) and unit_or_none(unit) is not None


def _type_of_name(name: str) -> Type:
    if name not in ("x", "L"):
        raise FormulaError(f"it names {name}, but may name only x and the length L")
    return LENGTH


def _polynomial(formula: Formula, length: float) -> Polynomial:
    match formula:
        case Constant(value=value):
            return Polynomial([value])
        case Name(name=name):
            return Polynomial([0, 1] if name == "x" else [length])
        case Call(operation=operation, arguments=arguments):
            operands = [_polynomial(argument, length).trim() for argument in arguments]
            result = _combined(operation, operands)
            if result.degree() > _HIGHEST_POWER:
                raise FormulaError("it has too high a power of x")
            return result
    raise FormulaError(_NO_POLYNOMIAL)


def _combined(operation: str, operands: list[Polynomial]) -> Polynomial:
    """Return the result of one operation, if that is a polynomial again."""
    match operation, operands:
        case "negative", [operand]:
            return -operand
        case "+", [left, right]:
            return left + right
        case "-", [left, right]:
            return left - right
        case "*", [left, right]:
            return left * right
        case "/", [left, right] if right.degree() == 0:
            return Polynomial(left.coef / right.coef[0])
        case "**", [base, power] if power.degree() == 0:
            exponent = float(power.coef[0])
            if base.degree() == 0:
                return Polynomial([np.float64(base.coef[0]) ** exponent])
            if exponent in range(_HIGHEST_POWER + 1):
                return base ** int(exponent)
    raise FormulaError(_NO_POLYNOMIAL)
