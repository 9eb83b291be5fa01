"""A formula on one line, as an engineer writes it: in symbols, or with its numbers put in."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from verify.codes.formula.tree import Call, Constant, Formula, Name, Truth, Word
from verify.units.dimensions import NUMBER, Dimension
from verify.units.display import Units, format_number, in_units, unit_label

# The precedences, from the one that binds most loosely.
LOGIC, COMPARISON, SUM, NEGATIVE, QUOTIENT, PRODUCT, QUANTITY, POWER, ATOM = range(9)

# These stand round a subscript. No name and no unit can hold them.
_DOWN = "\x0e"
_UP = "\x0f"
_RAISED = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_COMPARISONS = {"<": "<", ">": ">", "<=": "≤", ">=": "≥", "==": "=", "!=": "≠"}
_FENCES = {"abs": "||", "floor": "⌊⌋", "ceil": "⌈⌉"}
_FUNCTIONS = {
    "log": "ln",
    "log10": "log₁₀",
    "asin": "arcsin",
    "acos": "arccos",
    "atan": "arctan",
    "normal_quantile": "Φ⁻¹",
}
CONSTANT_DIGITS = 7


class Run(NamedTuple):
    """A stretch of an equation's text."""

    text: str
    is_subscript: bool


class Written(NamedTuple):
    """An expression as marked text, with the precedence of its outermost operator."""

    text: str
    precedence: int = ATOM

    def within(self, least_precedence: int) -> str:
        """Return the text, in brackets if it binds more loosely than this."""
        return self.text if self.precedence >= least_precedence else f"({self.text})"


def marked(notation: str) -> str:
    """Return a symbol such as "σ_y" with its subscript marked."""
    letter, _, subscript = notation.partition("_")
    return f"{letter}{_DOWN}{subscript}{_UP}" if subscript else letter


def plain(text: str) -> str:
    """Return marked text with its subscripts on the line."""
    return text.replace(_DOWN, "").replace(_UP, "")


def runs_of(text: str) -> list[Run]:
    """Return marked text as its stretches on the line and below it."""
    pieces = re.split(f"[{_DOWN}{_UP}]", text)
    return [Run(piece, index % 2 == 1) for index, piece in enumerate(pieces) if piece]


def quantity(value: float, dimension: Dimension, units: Units, digits: int) -> Written:
    """Return an SI value in the reader's units, with no trailing zeros."""
    if not math.isfinite(value):
        return Written("unknown" if math.isnan(value) else "unbounded")
    shown = in_units(value, dimension, units) + 0.0
    return _written(shown, unit_label(dimension, units), digits, value < 0)


@lru_cache(maxsize=1024)
def _written(shown: float, unit: str, digits: int, is_negative: bool) -> Written:
    mantissa, _, exponent = format_number(shown, digits).partition("e")
    if "." in mantissa:
        mantissa = mantissa.rstrip("0").rstrip(".")
    text = mantissa.replace("-", "−")
    if exponent:
        text += "×10" + str(int(exponent)).translate(_RAISED)
    text = f"{text} {unit}".rstrip()
    if is_negative:
        return Written(text, NEGATIVE)
    if exponent:
        return Written(text, PRODUCT)
    return Written(text, QUANTITY if unit else ATOM)


@dataclass(frozen=True)
class Writer:
    """Writes formulas whose choices have all been made."""

    write_name: Callable[[str], Written]
    units: Units
    has_numbers: bool  # which need a wider spacing, and × for their products
    constant_digits: int = CONSTANT_DIGITS

    def write(self, formula: Formula) -> Written:
        """Return a formula as marked text."""
        match formula:
            case Constant(value=math.pi, dimension=Dimension(si="")):
                return Written("π")
            case Constant(value=value, dimension=dimension):
                return quantity(value, dimension or NUMBER, self.units, self.constant_digits)
            case Truth(value=value):
                return Written(str(value).lower())
            case Word(text=text):
                return Written(text.replace("_", " "))
            case Name(name=name):
                return self.write_name(name)
        assert isinstance(formula, Call)
        operands = [self.write(argument) for argument in formula.arguments]
        return self._operation(formula.operation, operands)

    def _operation(self, operation: str, operands: list[Written]) -> Written:
        first, last = operands[0], operands[-1]
        match operation:
            case "+" | "-":
                sign = "+" if operation == "+" else "−"
                return Written(f"{first.within(SUM)} {sign} {last.within(QUOTIENT)}", SUM)
            case "*":
                sign = " × " if self.has_numbers else "·"
                return Written(first.within(PRODUCT) + sign + last.within(PRODUCT), PRODUCT)
            case "/":
                sign = " / " if self.has_numbers else "/"
                return Written(first.within(PRODUCT) + sign + last.within(QUANTITY), QUOTIENT)
            case "**":
                return _power(first, last)
            case "negative":
                return Written(f"−{first.within(QUOTIENT)}", NEGATIVE)
            case "sqrt":
                return Written(f"√{first.within(ATOM)}", POWER)
            case "hypot":
                squares = " + ".join(f"{operand.within(ATOM)}²" for operand in operands)
                return Written(f"√({squares})", POWER)
            case "and" | "or":
                conditions = [operand.within(COMPARISON) for operand in operands]
                return Written(f" {operation} ".join(conditions), LOGIC)
        if operation in _COMPARISONS:
            sign = _COMPARISONS[operation]
            return Written(f"{first.within(SUM)} {sign} {last.within(SUM)}", COMPARISON)
        if operation in _FENCES:
            opening, closing = _FENCES[operation][0], _FENCES[operation][1]
            return Written(opening + first.text + closing)
        arguments = ", ".join(operand.text for operand in operands)
        return Written(f"{_FUNCTIONS.get(operation, operation)}({arguments})", POWER)


def _power(base: Written, exponent: Written) -> Written:
    if exponent.text.isascii() and exponent.text.isdigit():
        return Written(base.within(ATOM) + exponent.text.translate(_RAISED), POWER)
    return Written(f"{base.within(ATOM)}^{exponent.within(ATOM)}", POWER)
