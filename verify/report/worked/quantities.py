"""The quantities of one check's working, each with the formula that gives it."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from verify.codes.formula.operations import OPERATIONS
from verify.codes.formula.tree import Call, Constant, Formula, Name, Truth, names_in
from verify.report.worked.labels import Label
from verify.units.dimensions import Dimension

# A formula gives a value if they agree within this share, which is about the last digit shown.
AGREEMENT = 3e-4


@dataclass(frozen=True)
class Quantity:
    """One value of a working. The names in its formula are the keys of other quantities."""

    label: Label
    value: float  # in SI
    dimension: Dimension
    formula: Formula | None = None
    note: str = ""
    reads: tuple[str, ...] = ()  # what a method rests on, where there is no formula
    in_symbols: str = ""  # stands for a formula that has only numbers
    because: Formula | None = None  # the comparison that picked this formula from several

    @property
    def needs(self) -> list[str]:
        """The keys of the quantities that come before it."""
        formulas = filter(None, (self.formula, self.because))
        return [*self.reads, *(key for formula in formulas for key in names_in(formula))]


def value_of(formula: Formula, value_of_name: Callable[[str], float]) -> float:
    """Return the value of a formula of numbers, or NaN if it has none."""
    match formula:
        case Constant(value=value) | Truth(value=value):
            return float(value)
        case Name(name=name):
            return value_of_name(name)
        case Call(operation=operation, arguments=arguments):
            values = [np.array(value_of(argument, value_of_name)) for argument in arguments]
            with np.errstate(all="ignore"):
                return float(OPERATIONS[operation].apply(*values))
    return math.nan


def agree(one: float, other: float) -> bool:
    """Return whether two values are the same, as far as they are shown."""
    return math.isclose(one, other, rel_tol=AGREEMENT)


def with_names(formula: Formula, replacement: Callable[[str], Formula]) -> Formula:
    """Return a formula with something else in the place of each name."""
    if isinstance(formula, Name):
        return replacement(formula.name)
    if not isinstance(formula, Call):
        return formula
    arguments = tuple(with_names(argument, replacement) for argument in formula.arguments)
    return tidied(Call(formula.operation, arguments))


def tidied(call: Call) -> Formula:
    """Return a call without the terms that are a constant 0, or the factors that are a plain 1."""
    first, last = call.arguments[0], call.arguments[-1]
    match call.operation:
        case "+" | "-" if _is(last, 0):
            return first
        case "+" if _is(first, 0):
            return last
        case "-" if _is(first, 0):
            return Call("negative", (last,))
        case "*" | "/" | "**" | "negative" | "abs" | "sqrt" if _is(first, 0):
            return first if call.operation != "**" or _is_positive(last) else call
        case "*" if _is(last, 0):
            return last
        case "*" | "/" if _is(last, 1):
            return first
        case "*" if _is(first, 1):
            return last
        case "min" | "max" if len(set(call.arguments)) == 1:
            return first
        case "hypot":
            kept = tuple(side for side in call.arguments if not _is(side, 0))
            if len(kept) > 1:
                return Call("hypot", kept)
            return Call("abs", kept) if kept else first
    return call


def _is(formula: Formula, number: int) -> bool:
    if not isinstance(formula, Constant) or formula.value != number:
        return False
    return number == 0 or not (formula.dimension and formula.dimension.si)


def _is_positive(formula: Formula) -> bool:
    return isinstance(formula, Constant) and formula.value > 0
