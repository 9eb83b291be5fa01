"""A formula's tree as MathML: in symbols, or with the numbers put in."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from markupsafe import Markup

from verify.codes.formula.tree import Call, Constant, Formula, Name, Truth, Word
from verify.report.html.markup import tag
from verify.report.html.numbers import NO_BREAK, number, power_of_ten
from verify.units.dimensions import NUMBER, Dimension, UnitSystem
from verify.units.display import in_units, unit_label
from verify.working.steps import Working

# The precedences, from the one that binds most loosely.
CHOICE, OR, AND, NOT, COMPARISON, SUM, NEGATIVE, PRODUCT, QUANTITY, POWER, ATOM = range(11)


class _Infix(NamedTuple):
    """An operator that stands between its operands."""

    sign: str
    precedence: int
    # An operand that binds more loosely than these gets brackets.
    least_on_left: int
    least_on_right: int


_INFIX = {
    "or": _Infix("or", OR, OR, OR),
    "and": _Infix("and", AND, AND, AND),
    "+": _Infix("+", SUM, SUM, PRODUCT),
    "-": _Infix("−", SUM, SUM, PRODUCT),
    "*": _Infix("×", PRODUCT, PRODUCT, PRODUCT),
    "<": _Infix("<", COMPARISON, SUM, SUM),
    ">": _Infix(">", COMPARISON, SUM, SUM),
    "<=": _Infix("≤", COMPARISON, SUM, SUM),
    ">=": _Infix("≥", COMPARISON, SUM, SUM),
    "==": _Infix("=", COMPARISON, SUM, SUM),
    "!=": _Infix("≠", COMPARISON, SUM, SUM),
}
_FENCES = {"abs": "||", "floor": "⌊⌋", "ceil": "⌈⌉"}
_FUNCTION_NAMES = {
    "log": "ln",
    "log10": "log₁₀",
    "asin": "arcsin",
    "acos": "arccos",
    "atan": "arctan",
    "normal_quantile": "Φ⁻¹",
}
_CONSTANT_DIGITS = 7
# In characters of markup, and about one line. Brackets that stretch cannot span two lines.
_LONGEST_RUN = 2000


@dataclass(frozen=True)
class Math:
    """A typeset expression, with the precedence of its outermost operator."""

    runs: list[Markup]  # a long line may break between two of these
    precedence: int = ATOM

    @property
    def whole(self) -> Markup:
        """The expression as one element, within which no line breaks."""
        return tag("mrow", *self.runs)

    def as_operand(self, least_precedence: int) -> list[Markup]:
        """Return the runs, in brackets if they bind more loosely than `least_precedence`."""
        if self.precedence >= least_precedence:
            return self.runs
        if sum(map(len, self.runs)) > _LONGEST_RUN:
            return [tag("mo", "("), *self.runs, tag("mo", ")")]
        return [_fenced("()", *self.runs)]

    def as_side(self) -> "Math":
        """Return the expression as a side of an equation, where a condition needs brackets."""
        return self if self.precedence == CHOICE else Math(self.as_operand(SUM))


_SetName = Callable[[str], Math]


@dataclass(frozen=True)
class Typesetter:
    """Typesets the formulas of one check's working."""

    working: Working
    symbols: Mapping[str, Markup]
    units: UnitSystem
    digits: int

    def in_symbols(self, formula: Formula) -> Math:
        """Return a formula with a symbol for each name."""
        return self._set(formula, lambda name: Math([self.symbols[name]]))

    def in_numbers(self, formula: Formula) -> Math:
        """Return a formula with this part's value for each name."""
        return self._set(formula, self.value)

    def value(self, name: str) -> Math:
        """Return this part's value of a name: a quantity, a word or a truth."""
        value = self.working.value(Name(name))
        declared_type = self.working.scope.type_of(name)
        if isinstance(value, float) and isinstance(declared_type, Dimension | None):
            return quantity(value, declared_type or NUMBER, self.units, self.digits)
        if value is None:
            return _words("unknown")
        if isinstance(value, str):
            return _words(value)
        return _words("true" if value else "false")

    def _set(self, formula: Formula, set_name: _SetName) -> Math:
        match formula:
            case Constant(value=math.pi, dimension=Dimension(si="")):
                return Math([tag("mi", "π")])
            case Constant(value=value, dimension=dimension):
                return quantity(value, dimension or NUMBER, self.units, _CONSTANT_DIGITS)
            case Truth(value=value):
                return _words(str(value).lower())
            case Word(text=text):
                return _words(text)
            case Name(name=name):
                return set_name(name)
        assert isinstance(formula, Call)
        if formula.operation == "if":
            table = tag("mtable", *self._branches(formula, set_name), displaystyle="true")
            return Math([tag("mrow", tag("mo", "{"), table)], CHOICE)
        arguments = [self._set(argument, set_name) for argument in formula.arguments]
        return _operation(formula.operation, arguments)

    def _branches(self, formula: Formula, set_name: _SetName) -> Iterator[Markup]:
        """Yield a row for each branch of a chain of choices. Those not taken are greyed."""

        def row(value: Formula, is_taken: bool, *when: Markup) -> Markup:
            value_cell = tag("mtd", self._set(value, set_name).whole)
            return tag("mtr", value_cell, tag("mtd", *when), class_="" if is_taken else "untaken")

        is_reached = True
        while isinstance(formula, Call) and formula.operation == "if":
            condition, if_true, if_false = formula.arguments
            is_true = bool(self.working.value(condition))
            when = self._set(condition, set_name).whole
            yield row(if_true, is_reached and is_true, tag("mtext", f"if{NO_BREAK}"), when)
            is_reached = is_reached and not is_true
            formula = if_false
        yield row(formula, is_reached, tag("mtext", "otherwise"))


def quantity(value: float, dimension: Dimension, units: UnitSystem, digits: int) -> Math:
    """Return an SI value in the reader's units, with any power of ten and its unit."""
    if not math.isfinite(value):
        return _words(number(value))
    mantissa, exponent = power_of_ten(number(in_units(value, dimension, units), digits))
    elements = [tag("mn", mantissa)]
    if exponent:
        elements += [_sign("×"), tag("msup", tag("mn", "10"), tag("mn", exponent))]
    unit = unit_label(dimension, units)
    if unit:
        elements.append(tag("mtext", f"{NO_BREAK}{unit}"))

    runs = [tag("mrow", *elements)]
    if value < 0:
        return Math(runs, NEGATIVE)
    return Math(runs, QUANTITY if len(elements) > 1 else ATOM)


def _operation(operation: str, arguments: list[Math]) -> Math:
    if operation in _INFIX:
        return _infix(_INFIX[operation], arguments)
    first, last = arguments[0], arguments[-1]
    if operation in _FENCES:
        return Math([_fenced(_FENCES[operation], first.whole)])
    match operation:
        case "/":
            return Math([tag("mfrac", first.whole, last.whole)], POWER)
        case "**":
            base = tag("mrow", *first.as_operand(ATOM))
            return Math([tag("msup", base, last.whole)], POWER)
        case "negative":
            return Math([tag("mrow", tag("mo", "−"), *first.as_operand(PRODUCT))], NEGATIVE)
        case "not":
            return Math([_sign("not"), *first.as_operand(ATOM)], NOT)
        case "sqrt":
            return Math([tag("msqrt", first.whole)], POWER)
        case "hypot":
            two = Math([tag("mn", "2")])
            squares = [_operation("**", [argument, two]) for argument in arguments]
            return _operation("sqrt", [_operation("+", squares)])
    return _function_call(_FUNCTION_NAMES.get(operation, operation), arguments)


def _infix(operator: _Infix, operands: list[Math]) -> Math:
    runs = list(operands[0].as_operand(operator.least_on_left))
    for operand in operands[1:]:
        runs.append(_sign(operator.sign))
        runs += operand.as_operand(operator.least_on_right)
    return Math(runs, operator.precedence)


def _function_call(name: str, arguments: list[Math]) -> Math:
    runs = [arguments[0].whole]
    for argument in arguments[1:]:
        runs += [tag("mo", ","), argument.whole]
    return Math([tag("mrow", tag("mi", name), _fenced("()", *runs))], POWER)


def _sign(text: str) -> Markup:
    space = "0.4em" if text.isalpha() else "0.22em"
    return tag("mo", text, lspace=space, rspace=space)


def _fenced(fences: str, *runs: Markup) -> Markup:
    opening, closing = fences[0], fences[1]
    return tag("mrow", tag("mo", opening), *runs, tag("mo", closing))


def _words(text: str) -> Math:
    return Math([tag("mi", text, mathvariant="normal")])
