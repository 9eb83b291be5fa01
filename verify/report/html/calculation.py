"""One check as lines of working: each formula, then its numbers, then its value."""

from dataclasses import dataclass, replace

from markupsafe import Markup

from verify.analyse.drawn.point import STRESS_FORMULAS
from verify.analyse.results import RESULTS
from verify.codes.formula.tree import Call, Formula, Name, Truth
from verify.judge.verdict import Check
from verify.report.html.numbers import digits_of
from verify.report.html.subject import Subject
from verify.report.html.symbols import symbols_of
from verify.report.html.typeset import Math, Typesetter, quantity
from verify.units.dimensions import STRESS
from verify.working.steps import Term, Working

_ORIGINS = {
    "given": "given",
    "default": "the code's default",
    "step": "a step of the code",
    "result": "from the analysis",
    "field": "of the part or its material",
}


@dataclass(frozen=True)
class Line:
    """One line of working, such as "σ = M/Z = 6 kN·m / 50 cm³ = 120 MPa"."""

    name: str
    symbol: Markup | None  # None for the demand, the capacity and the range of validity
    sides: list[Math]
    origin: str = ""
    meaning: str = ""
    separator: str = "="  # between the sides


def lines_of(check: Check, subject: Subject) -> list[Line]:
    """Return the working of a check. It is empty if the check was not made, or is of no code."""
    working = subject.working(check)
    if not working or check.demand is None or check.capacity is None:
        return []
    validity = working.cut_down(working.form.validity)
    terms = working.terms(validity, working.demand, working.capacity)
    symbols = symbols_of(term.name for term in terms)
    setter = Typesetter(working, symbols, subject.units, digits_of(check, subject.units))

    plain_values_first = sorted(terms, key=lambda term: term.formula is not None)
    lines = [_term_line(term, setter, subject) for term in plain_values_first]
    if not isinstance(validity, Truth):
        sides = [setter.in_symbols(validity), setter.in_numbers(validity)]
        lines.append(Line("Valid while", None, sides, separator=":"))
    demand = quantity(check.demand, check.form.dimension, subject.units, setter.digits)
    capacity = quantity(check.capacity, check.form.dimension, subject.units, setter.digits)
    lines.append(Line("Demand", None, _sides(working.demand, demand, setter)))
    lines.append(Line("Capacity", None, _sides(working.capacity, capacity, setter)))
    return lines


def _term_line(term: Term, setter: Typesetter, subject: Subject) -> Line:
    value = setter.value(term.name)
    sides = _sides(term.formula, value, setter) if term.formula else [value]
    if term.origin == "result":
        # It may be a field after all: a column's load has the name of a spring's result.
        as_given = setter.working.value(Call("as_given", (Name(term.name),)))
        if as_given == term.value:
            term = replace(term, origin="given")
    meaning = _meaning(term, setter.working, subject)
    return Line(term.name, setter.symbols[term.name], sides, _ORIGINS[term.origin], meaning)


def _sides(formula: Formula, value: Math, setter: Typesetter) -> list[Math]:
    """Return the formula in symbols, in numbers and as its value, without those that repeat."""
    if not isinstance(formula, Name | Call):
        return [value]
    in_symbols = setter.in_symbols(formula)
    sides = [in_symbols.as_side()]
    if isinstance(formula, Call):
        in_numbers = setter.in_numbers(formula)
        if in_numbers != in_symbols:
            sides.append(in_numbers.as_side())
    return [*sides, value]


def _meaning(term: Term, working: Working, subject: Subject) -> str:
    """Return what a result of the analysis is, or "" for any other term."""
    if term.origin != "result":
        return ""
    point = subject.worst_point(term.name, working)
    if not point:
        results = {**RESULTS, **working.scope.code.added}
        return results[term.name].help
    normal = subject.equation("σ", point.normal, STRESS)
    shear = subject.equation("τ", point.shear, STRESS)
    text = f"{STRESS_FORMULAS[term.name]} at its worst point, where {normal} and {shear}"
    forces = subject.forces_text(point)
    return f"{text}, from {forces}." if forces else f"{text}."
