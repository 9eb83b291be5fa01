"""Work out a formula for every row of a level, such as every part or every span."""

from typing import Protocol

import numpy as np

from verify.arrays import Column
from verify.codes.formula.operations import OPERATIONS
from verify.codes.formula.tree import AS_TYPED, Call, Constant, Formula, Name, Truth, Word


class Values(Protocol):
    """What a formula can ask about a name."""

    def value(self, name: str) -> Column:
        """Return the name's value in each row."""

    def given(self, name: str) -> Column:
        """Return what the part itself gave for the name, in each row."""

    def amended(self, name: str) -> bool:
        """Return whether a code has changed the parameter's default since it was declared."""

    def bounded(self, name: str) -> bool:
        """Return whether a code has bounded or locked the parameter since it was declared."""


def evaluate(formula: Formula, values: Values) -> Column:
    """Return a formula's value in each row. One that reads no name gives one value for all."""
    match formula:
        case Constant(value=value) | Truth(value=value):
            return np.array(value, dtype=float)
        case Word(text=text):
            return np.array(text, dtype=object)
        case Name(name=name):
            return values.value(name)
        case Call(operation=operation, arguments=[Name(name=name)]) if operation in AS_TYPED:
            written = _as_written(operation, name, values)
            return np.asarray(OPERATIONS[operation].apply(written))
        case Call(operation="and" | "or"):
            return _evaluate_and_or(formula, values)
    arguments = [evaluate(argument, values) for argument in formula.arguments]
    return np.asarray(OPERATIONS[formula.operation].apply(*arguments))


def _as_written(operation: str, name: str, values: Values) -> Column | bool:
    """Return what one of the functions in `AS_TYPED` looks at, in place of the name's value."""
    if operation == "amended":
        return values.amended(name)
    if operation == "bounded":
        return values.bounded(name)
    return values.given(name)


def _evaluate_and_or(call: Call, values: Values) -> Column:
    """Join conditions from left to right, and stop once every row is decided.

    That saves much work, since most rules apply to few parts.
    """
    join = OPERATIONS[call.operation].apply
    decisive = 1.0 if call.operation == "or" else 0.0
    joined = np.array(1 - decisive)
    for condition in call.arguments:
        joined = np.asarray(join(joined, evaluate(condition, values)))
        if (joined == decisive).all():
            break
    return joined
