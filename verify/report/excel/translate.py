"""Turn a cut-down formula into an Excel formula, over cells that are in the reader's units."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial

from verify.arrays import ROUNDING
from verify.codes.formula.dimensions import Type
from verify.codes.formula.operations import MARGIN_SCALES
from verify.codes.formula.tree import Call, Constant, Formula, Name, Truth, Word
from verify.units.dimensions import Dimension, UnitSystem
from verify.units.spelling import size_of

# The precedences, from the one that binds most loosely.
_COMPARISON, _SUM, _PRODUCT, _POWER, _ATOM = range(5)
_SI = 1  # as the size of a unit
# With a greater exponent, the base goes into SI and its unit is not raised to that power.
_GREATEST_UNIT_EXPONENT = 10


@dataclass(frozen=True)
class Expression:
    """A piece of an Excel formula, with the unit that its value is in."""

    text: str
    # What 1 stands for in SI. It is None for a word, a condition, 0 or an unknown.
    unit: float | None = None
    precedence: int = _ATOM
    constant: float | None = None  # its value, if it is a plain constant

    def as_operand(self, least_precedence: int) -> str:
        """Return the text, in brackets if it binds more loosely than `least_precedence`."""
        return self.text if self.precedence >= least_precedence else f"({self.text})"

    def in_unit(self, unit: float | None) -> "Expression":
        """Return the expression with the factor that puts it into another unit."""
        if self.unit is None or unit is None or math.isclose(self.unit, unit, rel_tol=1e-14):
            return self
        operand = self.as_operand(_PRODUCT)
        if self.unit > unit:
            return Expression(f"{operand}*{literal(self.unit / unit)}", unit, _PRODUCT)
        return Expression(f"{operand}/{literal(unit / self.unit)}", unit, _PRODUCT)


def unit_size(value_type: Type, units: UnitSystem) -> float | None:
    """Return the reader's unit for a type in SI, or None for a word or a condition."""
    if not isinstance(value_type, Dimension):
        return None
    return size_of(value_type.unit(units), value_type)


def literal(number: float) -> str:
    """Return a number as it is written in an Excel formula."""
    return f"{number:.15G}"


def translate(formula: Formula, cells: Mapping[str, Expression], units: UnitSystem) -> Expression:
    """Return a formula in Excel's notation. `cells` has the cell of each name that it reads."""
    match formula:
        case Name(name=name):
            return cells[name]
        case Call(operation=operation, arguments=arguments):
            translated = [translate(argument, cells, units) for argument in arguments]
            return TRANSLATIONS[operation](*translated)
        case Truth(value=value):
            return Expression(str(value).upper())
        case Word(text=text):
            return Expression('"' + text.replace('"', '""') + '"')
    return _constant(formula, unit_size(formula.dimension, units))


def _constant(constant: Constant, unit: float | None) -> Expression:
    if math.isnan(constant.value):
        return Expression("NA()")
    value = constant.value / (unit or _SI)
    text = "PI()" if value == math.pi else literal(value)
    return Expression(text, unit, _ATOM if value >= 0 else _SUM, constant.value)


def _in_one_unit(*arguments: Expression) -> tuple[list[Expression], float | None]:
    """Return the arguments in the unit of the first that has one, and that unit."""
    unit = next((argument.unit for argument in arguments if argument.unit), None)
    return [argument.in_unit(unit) for argument in arguments], unit


def _function(name: str, *arguments: Expression) -> Expression:
    """Return a call of a function whose result is in the unit of its arguments."""
    converted, unit = _in_one_unit(*arguments)
    texts = ",".join(argument.text for argument in converted)
    return Expression(f"{name}({texts})", unit)


def _pure_function(name: str, argument: Expression) -> Expression:
    """Return a call of a function of a pure number, which for an angle is in radians."""
    return Expression(f"{name}({argument.in_unit(_SI).text})", _SI)


def _sum(sign: str, *arguments: Expression) -> Expression:
    (left, right), unit = _in_one_unit(*arguments)
    return Expression(left.as_operand(_SUM) + sign + right.as_operand(_PRODUCT), unit, _SUM)


def _product(sign: str, left: Expression, right: Expression) -> Expression:
    exponent = 1 if sign == "*" else -1
    unit = (left.unit or _SI) * (right.unit or _SI) ** exponent
    return Expression(left.as_operand(_PRODUCT) + sign + right.as_operand(_POWER), unit, _PRODUCT)


def _negative(argument: Expression) -> Expression:
    """Return −a. Excel reads -a^2 as (-a)^2, so all but an atom is put in brackets."""
    constant = None if argument.constant is None else -argument.constant
    return Expression(f"-{argument.as_operand(_ATOM)}", argument.unit, _SUM, constant)


def _power(base: Expression, exponent: Expression) -> Expression:
    """Return a^b. Excel reads a^b^c from the left, so all but an atom is put in brackets.

    Unless the exponent is a plain constant, the base goes into SI.
    """
    if exponent.constant is None or abs(exponent.constant) > _GREATEST_UNIT_EXPONENT:
        base = base.in_unit(_SI)
        unit = 1.0
    else:
        unit = (base.unit or _SI) ** exponent.constant
    text = f"{base.as_operand(_ATOM)}^{exponent.in_unit(_SI).as_operand(_ATOM)}"
    return Expression(text, unit, _POWER)


def _square_root(argument: Expression) -> Expression:
    unit = None if argument.unit is None else math.sqrt(argument.unit)
    return Expression(f"SQRT({argument.text})", unit)


def _hypot(*arguments: Expression) -> Expression:
    squares = _function("SUMSQ", *arguments)
    return Expression(f"SQRT({squares.text})", squares.unit)


def _inequality(sign: str, *arguments: Expression) -> Expression:
    """Return a comparison. Numbers that differ only by rounding are equal, as in the run."""
    (left, right), _ = _in_one_unit(*arguments)
    text = left.as_operand(_SUM) + sign + right.as_operand(_SUM)
    if right.constant != 0:
        margin_sign = "-" if sign in ("<", ">=") else "+"
        text += f"{margin_sign}{literal(ROUNDING)}*ABS({right.text})"
    return Expression(text, precedence=_COMPARISON)


def _equal(*arguments: Expression) -> Expression:
    (left, right), unit = _in_one_unit(*arguments)
    if unit is None:
        return Expression(f"EXACT({left.text},{right.text})")
    difference = _sum("-", left, right)
    text = f"ABS({difference.text})<={literal(ROUNDING)}*ABS({right.text})"
    return Expression(text, precedence=_COMPARISON)


def _not_equal(*arguments: Expression) -> Expression:
    return _function("NOT", _equal(*arguments))


def _floor(argument: Expression) -> Expression:
    """Return the floor, with the run's margin for rounding."""
    number = argument.in_unit(_SI)
    least, greatest = MARGIN_SCALES
    # The median of a number and two bounds is that number, clipped.
    scale = f"MEDIAN({literal(least)},ABS({number.text}),{literal(greatest)})"
    return Expression(f"INT({number.as_operand(_SUM)}+{literal(ROUNDING)}*{scale})", _SI)


def _ceiling(argument: Expression) -> Expression:
    return _negative(_floor(_negative(argument)))


def _known(value: Expression) -> Expression:
    return Expression(f"_xlfn.IFNA(EXACT({value.text},{value.text}),FALSE)")


def _first_known(first: Expression, *others: Expression) -> Expression:
    """Return the first that is not #N/A. Any other error spreads, and leaves the check not made."""
    if not others:
        return first
    return _function("_xlfn.IFNA", first, _first_known(*others))


# By the name of the operation in a code's formula.
TRANSLATIONS: dict[str, Callable[..., Expression]] = {
    "+": partial(_sum, "+"),
    "-": partial(_sum, "-"),
    "*": partial(_product, "*"),
    "/": partial(_product, "/"),
    "**": _power,
    "negative": _negative,
    "<": partial(_inequality, "<"),
    ">": partial(_inequality, ">"),
    "<=": partial(_inequality, "<="),
    ">=": partial(_inequality, ">="),
    "==": _equal,
    "!=": _not_equal,
    "and": partial(_function, "AND"),
    "or": partial(_function, "OR"),
    "not": partial(_function, "NOT"),
    "if": partial(_function, "IF"),
    "abs": partial(_function, "ABS"),
    "min": partial(_function, "MIN"),
    "max": partial(_function, "MAX"),
    "sin": partial(_pure_function, "SIN"),
    "cos": partial(_pure_function, "COS"),
    "tan": partial(_pure_function, "TAN"),
    "asin": partial(_pure_function, "ASIN"),
    "acos": partial(_pure_function, "ACOS"),
    "atan": partial(_pure_function, "ATAN"),
    "exp": partial(_pure_function, "EXP"),
    "log": partial(_pure_function, "LN"),
    "log10": partial(_pure_function, "LOG10"),
    "normal_quantile": partial(_pure_function, "NORMSINV"),
    "floor": _floor,
    "ceil": _ceiling,
    "sqrt": _square_root,
    "hypot": _hypot,
    "known": _known,
    "first_known": _first_known,
}
