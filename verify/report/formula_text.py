"""A formula's tree as plain text, in the notation of the code files."""

import math

from verify.codes.formula.tree import Call, Constant, Formula, Name, Truth, Word
from verify.units.dimensions import Dimension, UnitSystem
from verify.units.display import in_units, unit_label

_LOOSEST_FIRST = ("if", "or", "and", "not", "< > <= >= == !=", "+ -", "* /", "negative", "**")
_PRECEDENCE = {
    operation: precedence
    for precedence, operations in enumerate(_LOOSEST_FIRST)
    for operation in operations.split()
}


def formula_text(formula: Formula, units: UnitSystem, least_precedence: int = 0) -> str:
    """Return a formula as text, in brackets if it binds more loosely than `least_precedence`."""
    match formula:
        case Constant(value=value, dimension=None):
            return "unknown" if math.isnan(value) else "0"
        case Constant(value=value, dimension=Dimension() as dimension):
            return _constant_text(value, dimension, units)
        case Truth(value=value):
            return str(value).lower()
        case Word(text=text):
            return f"'{text}'"
        case Name(name=name):
            return name
    assert isinstance(formula, Call)
    if formula.operation not in _PRECEDENCE:
        arguments = ", ".join(formula_text(argument, units) for argument in formula.arguments)
        return f"{formula.operation}({arguments})"
    text = _operator_text(formula, units)
    return f"({text})" if _PRECEDENCE[formula.operation] < least_precedence else text


def _constant_text(value: float, dimension: Dimension, units: UnitSystem) -> str:
    """Return a constant as a person would have typed it, with no more digits than it needs."""
    if value == math.pi and not dimension.si:
        return "pi"
    text = f"{in_units(value, dimension, units):.6g} {unit_label(dimension, units)}".rstrip()
    return f"'{text}'" if dimension.si else text


def _operator_text(call: Call, units: UnitSystem) -> str:
    precedence = _PRECEDENCE[call.operation]
    operands = [formula_text(argument, units, precedence + 1) for argument in call.arguments]
    match call.operation:
        case "if":
            condition, if_true, _ = operands
            if_false = formula_text(call.arguments[2], units)  # a chain needs no brackets
            return f"{if_true} if {condition} else {if_false}"
        case "not":
            return f"not {operands[0]}"
        case "negative":
            return f"-{operands[0]}"
        case "**":
            return "**".join(operands)
        case "+" | "-" | "*" | "/":
            # These group from the left, so an equal precedence needs no brackets there.
            operands[0] = formula_text(call.arguments[0], units, precedence)
    return f" {call.operation} ".join(operands)
