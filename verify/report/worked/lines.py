"""A check as lines of working, from its inputs up to its demand and its capacity."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import Literal

from verify.codes.formula.tree import Call, Formula, Name, names_in
from verify.judge.verdict import Check
from verify.report.check_numbers import is_exceeded
from verify.report.worked.labels import Label
from verify.report.worked.mechanics import Mechanics
from verify.report.worked.notation import (
    CONSTANT_DIGITS,
    Run,
    Writer,
    Written,
    marked,
    plain,
    quantity,
    runs_of,
)
from verify.report.worked.quantities import Quantity, value_of
from verify.report.worked.steps import Steps
from verify.units.dimensions import NUMBER, Dimension
from verify.units.display import Units, format_number, in_units
from verify.working.detail import Detail

Role = Literal["value", "step", "condition", "demand", "capacity"]
_DIGITS = 4
_MOST_DIGITS = 12
# The numbers as they are printed must give the result within this share.
_AS_PRINTED = 2e-3


@dataclass(frozen=True)
class Line:
    """One line of working, such as "σ = M/Z = 6 kN·m / 50 cm³ = 120 MPa"."""

    words: str
    role: Role
    # The symbol, the formula, its numbers and its result, with their subscripts marked.
    _sides: tuple[str, str, str, str]
    value: float
    dimension: Dimension
    note: str = ""

    @property
    def symbol(self) -> str:
        """Such as "σ"."""
        return plain(self._sides[0])

    @property
    def formula(self) -> str:
        """Such as "M/Z"."""
        return plain(self._sides[1])

    @property
    def numbers(self) -> str:
        """Such as "6 kN·m / 50 cm³"."""
        return plain(self._sides[2])

    @property
    def result(self) -> str:
        """Such as "120 MPa"."""
        return plain(self._sides[3])

    @property
    def equation(self) -> str:
        """All the sides on one line."""
        return plain(self._joined)

    @property
    def runs(self) -> list[Run]:
        """The equation, as its stretches on the line and below it."""
        return runs_of(self._joined)

    @property
    def _joined(self) -> str:
        separator = ": " if self.role == "condition" else " = "
        return separator.join(filter(None, self._sides))


def work_through(check: Check, detail: Detail, units: Units) -> list[Line]:
    """Return a check's working: the plain values, then each step after those that it needs.

    It is empty if the check was not made, or is of no code.
    """
    working = detail.working(check.rule)
    if not working or check.demand is None or check.capacity is None:
        return []
    steps = Steps(working, Mechanics(working, detail, check.combination, units))

    def side(words: str, formula: Formula, value: float) -> Quantity:
        reasons: list[Formula] = []
        taken = steps.taken(formula, reasons)
        because = reasons[-1] if reasons else None
        return Quantity(Label(words, ""), value, check.form.dimension, taken, because=because)

    demand = side("Demand", working.demand, check.demand)
    capacity = side("Capacity", working.capacity, check.capacity)
    validity = steps.taken(working.cut_down(working.form.validity), [])
    conditions = list(_comparisons(validity))

    needed = [*demand.needs, *capacity.needs]
    needed += [key for condition in conditions for key in names_in(condition)]
    page = _Page(steps, _in_order(needed, steps), units, _digits_of(check, units))
    lines = [page.line(key) for key in page.keys]
    lines = list({line.equation: line for line in lines}.values())
    return [
        *sorted(lines, key=lambda line: line.role != "value"),
        *map(page.condition, conditions),
        page.side(demand, "demand"),
        page.side(capacity, "capacity"),
    ]


def _comparisons(validity: Formula) -> Iterator[Formula]:
    """Yield the conditions of a rule's validity that turn on numbers."""
    if isinstance(validity, Call) and validity.operation == "and":
        for condition in validity.arguments:
            yield from _comparisons(condition)
    elif any(names_in(validity)):
        yield validity


def _in_order(needed: list[str], steps: Steps) -> list[str]:
    """Return the keys of some quantities and of all that they rest on, the deepest first."""
    entered: set[str] = set()
    ordered: list[str] = []

    def visit(key: str) -> None:
        if key not in entered:
            entered.add(key)
            for earlier in steps[key].needs:
                visit(earlier)
            ordered.append(key)

    for key in needed:
        visit(key)
    return ordered


def _digits_of(check: Check, units: Units) -> int:
    """Return enough digits that an exceeded check does not look like a tie."""
    assert check.demand is not None and check.capacity is not None
    if not is_exceeded(check):
        return _DIGITS
    for digits in range(_DIGITS, _MOST_DIGITS):
        sides = (check.demand, check.capacity)
        if len({quantity(side, check.form.dimension, units, digits) for side in sides}) > 1:
            return digits
    return _MOST_DIGITS


class _Page:
    """Writes the lines of one check, in which a symbol never stands for two values."""

    def __init__(self, steps: Steps, keys: list[str], units: Units, digits: int) -> None:
        self.keys = keys
        self._steps = steps
        self._units = units
        self._digits = digits
        self._values_by_notation: dict[str, list[str]] = {}
        self._in_symbols = Writer(self._symbol, units, has_numbers=False)

    def line(self, key: str) -> Line:
        """Return the line of one quantity."""
        found = self._steps[key]
        symbol = self._symbol(key).text if found.label.notation else ""
        is_worked = found.formula or found.reads
        return self._line(found, symbol, "step" if is_worked else "value")

    def side(self, found: Quantity, role: Role) -> Line:
        """Return the line of the demand or of the capacity."""
        return self._line(found, "", role)

    def condition(self, formula: Formula) -> Line:
        """Return the line of a condition that holds."""
        in_symbols = self._in_symbols.write(formula).text
        sides = ("", in_symbols, self._in_numbers(formula, self._digits), "")
        return Line("Valid while", "condition", sides, math.nan, NUMBER)

    def _line(self, found: Quantity, symbol: str, role: Role) -> Line:
        result = quantity(found.value, found.dimension, self._units, self._digits).text
        in_symbols = in_numbers = ""
        if found.formula:
            in_symbols = found.in_symbols or self._in_symbols.write(found.formula).text
            in_numbers = self._numbers_that_give(found.value, found.formula)
        if in_numbers in (in_symbols, result) or isinstance(found.formula, Name):
            in_numbers = ""
        if in_symbols in (symbol, result):
            in_symbols = ""
        note = found.note
        if found.because:
            reason = self._in_symbols.write(found.because).text
            numbers = self._in_numbers(found.because, self._digits)
            note = plain(f"as {reason}: {numbers}")
        sides = (symbol, in_symbols, in_numbers, result)
        return Line(found.label.words, role, sides, found.value, found.dimension, note)

    def _numbers_that_give(self, value: float, formula: Formula) -> str:
        """Return a formula's numbers, with as many digits as it takes to give its value."""
        for digits in range(self._digits, _MOST_DIGITS + 1):
            printed = value_of(formula, partial(self._as_printed, digits=digits))
            if math.isclose(printed, value, rel_tol=_AS_PRINTED):
                return self._in_numbers(formula, digits)
        return ""

    def _as_printed(self, key: str, digits: int) -> float:
        found = self._steps[key]
        shown = in_units(found.value, found.dimension, self._units)
        if not shown or not math.isfinite(shown):
            return found.value
        return found.value * float(format_number(shown, digits)) / shown

    def _in_numbers(self, formula: Formula, digits: int) -> str:
        def number(key: str) -> Written:
            found = self._steps[key]
            return quantity(found.value, found.dimension, self._units, digits)

        constant_digits = CONSTANT_DIGITS if any(names_in(formula)) else digits + 1
        return Writer(number, self._units, True, constant_digits).write(formula).text

    def _symbol(self, key: str) -> Written:
        """Return a quantity's symbol, with a prime if another value has it already."""
        found = self._steps[key]
        if not found.label.notation:
            return Written(f"[{found.label.words.lower()}]")
        values = self._values_by_notation.setdefault(found.label.notation, [])
        value = quantity(found.value, found.dimension, self._units, self._digits).text
        if value not in values:
            values.append(value)
        return Written(marked(found.label.notation) + "′" * values.index(value))
