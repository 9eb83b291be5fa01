"""The stretches of a typed diagram, as polynomials that cover the member from end to end."""

from typing import NamedTuple

import numpy as np
from numpy.polynomial import Polynomial

from verify.arrays import ROUNDING
from verify.codes.formula.tree import FormulaError
from verify.diagram.polynomial import read_polynomial
from verify.messages import listed, quoted
from verify.read.rows import FieldPath
from verify.specify.reading import Values
from verify.units.dimensions import FORCE, LENGTH, MOMENT, Dimension
from verify.units.display import show


class Curve(NamedTuple):
    """One of the things that a diagram may show."""

    dimension: Dimension
    highest_power: int  # under a spread load that varies linearly
    example: str


CURVES = {
    "shear_force": Curve(FORCE, 2, "'25 kN' - '4 kN/m' * x"),
    "moment": Curve(MOMENT, 3, "'25 kN' * x - '2 kN/m' * x**2"),
    "deflection": Curve(LENGTH, 5, "-x**2 * (3 * L - x) / '2000 m^2'"),
}


class DiagramError(Exception):
    """What is wrong with a diagram, and the field at fault."""

    def __init__(self, text: str, path: FieldPath = ("diagram",)) -> None:
        self.text = text
        self.path = path


class Stretch(NamedTuple):
    """One polynomial of a diagram. Its x runs from the start of the member."""

    start: float
    end: float
    polynomial: Polynomial


class Diagram(NamedTuple):
    """A curve along a whole member."""

    curve: str  # a key of CURVES
    stretches: list[Stretch]


def read_diagram(entries: list[Values], length: float) -> Diagram:
    """Return the diagram that a part's entries give, or raise a `DiagramError`."""
    given = [name for name in CURVES if any(entry.get(name) for entry in entries)]
    if len(given) != 1:
        choices = listed(list(CURVES), "or")
        raise DiagramError(f"diagram should give one of {choices}, the same in every entry.")
    [curve] = given

    stretches = []
    reached = 0.0
    for number, entry in enumerate(entries):
        end = _end_of(entry, number, reached, length)
        polynomial = _polynomial_of(entry, number, curve, length)
        stretches.append(Stretch(reached, end, polynomial))
        reached = end
    if reached < length:
        raise DiagramError(
            f"diagram ends at {show(reached, LENGTH)}, and the member at {show(length, LENGTH)}. "
            "Give the rest too, as 0 if it is nothing."
        )
    return Diagram(curve, stretches)


def _end_of(entry: Values, number: int, reached: float, length: float) -> float:
    """Return where an entry ends. It must start where the entry before it has `reached`."""
    start = entry.get("start")
    if start is not None and abs(start - reached) > ROUNDING * length:
        raise DiagramError(
            f"start is {show(start, LENGTH)}; it should be {show(reached, LENGTH)}, "
            "so that the stretches follow each other with no gap.",
            ("diagram", number, "start"),
        )
    end: float | None = entry.get("end")
    if end is None or abs(end - length) <= ROUNDING * length:
        end = length
    if not reached + ROUNDING * length < end <= length:
        raise DiagramError(
            f"end should be past {show(reached, LENGTH)}, where the stretch starts, "
            f"and at most {show(length, LENGTH)}. Give each stretch but the last its end.",
            ("diagram", number, "end"),
        )
    return end


def _polynomial_of(entry: Values, number: int, name: str, length: float) -> Polynomial:
    curve = CURVES[name]
    path = ("diagram", number, name)
    example = f"Write it like {curve.example}."
    if not entry.get(name):
        raise DiagramError(f"{name} is missing. {example}", path)
    typed = f"{name} is {quoted(entry[name])}"
    try:
        polynomial = read_polynomial(entry[name], curve.dimension, length)
    except FormulaError as cause:
        raise DiagramError(f"{typed}: {str(cause).rstrip('.')}. {example}", path) from None

    # Powers that cancel in the formula leave rounding behind.
    at_far_end = np.abs(polynomial.coef) * length ** np.arange(len(polynomial.coef))
    if (at_far_end[curve.highest_power + 1 :] > ROUNDING * at_far_end.max()).any():
        raise DiagramError(
            f"{typed}, which needs a curved spread load. Those are not covered, "
            f"so go no higher than x**{curve.highest_power}.",
            path,
        )
    return polynomial.cutdeg(curve.highest_power)
