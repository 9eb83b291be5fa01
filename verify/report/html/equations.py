"""The equations of a member's diagrams, such as V(x), M(x) and y(x), in the reader's units."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from verify.analyse.drawn.curve import Curve, stations
from verify.analyse.drawn.member import Member
from verify.analyse.results import dimension_of_column
from verify.report.html.numbers import NO_BREAK, number, power_of_ten
from verify.report.html.tables import Grid
from verify.units.dimensions import LENGTH, UnitSystem
from verify.units.display import in_units, unit_label
from verify.units.spelling import size_of


class _Table(NamedTuple):
    title: str
    symbols: dict[str, str]  # by curve
    shown_for: tuple[str, ...]  # the curves of which one must not be zero


_UPRIGHT = {"shear_force": "V", "moment": "M", "deflection": "y"}
_SIDEWAYS = {"side_shear_force": "V", "side_moment": "M", "side_deflection": "z"}
_TABLES = (
    _Table("x-y plane", _UPRIGHT, tuple(_UPRIGHT)),
    _Table("x-z plane", _SIDEWAYS, tuple(_SIDEWAYS)),
    # Without a spread load these are level between cuts, and the diagram has all their values.
    _Table("Along x", {"axial_force": "N", "displacement": "u"}, ("axial_udl",)),
    _Table("About x", {"torque": "T", "twist": "φ"}, ("torque_per_length",)),
)
# With x in these, M′ = V holds in the units shown.
_X_UNITS = {"metric": "m", "us": "ft"}
_DIGITS = 5
_SUPERSCRIPTS = str.maketrans("0123456789−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "+")
_TAPER_NOTE = (
    "A taper is solved in many short slices. "
    "Where they share no polynomial, values are given instead."
)
_SAMPLES = 5  # that stand in for a polynomial
_NEGLIGIBLE = 1e-7  # as a share of the greatest value


def equations_of(member: Member, units: UnitSystem) -> Iterator[Grid]:
    """Yield a table for each bent plane and each spread load along x, with a row between cuts."""
    x_unit = _X_UNITS[units]
    metres_per_unit = size_of(x_unit, LENGTH)
    note = _TAPER_NOTE if len(member.cuts) < len(member.edges) else ""
    for table in _TABLES:
        causes = [member.curves[name] for name in table.shown_for]
        if not any(curve.is_known and not curve.is_zero for curve in causes):
            continue
        curves = [member.curves[name] for name in table.symbols]
        scales = []
        headers = [f"x [{x_unit}]"]
        for name, symbol in table.symbols.items():
            dimension = dimension_of_column(name)
            scales.append(in_units(1.0, dimension, units))
            headers.append(f"{symbol}(x) [{unit_label(dimension, units)}]")
        rows = []
        for first_edge, last_edge in pairwise(member.cuts.tolist()):
            start = number(member.edges[first_edge] / metres_per_unit, _DIGITS)
            end = number(member.edges[last_edge] / metres_per_unit, _DIGITS)
            row = [f"{start} to {end}"]
            for curve, scale in zip(curves, scales, strict=True):
                row.append(_equation(curve, first_edge, last_edge, scale, metres_per_unit))
            rows.append(row)
        yield Grid(table.title, headers, rows, note)


def _equation(
    curve: Curve, first_edge: int, last_edge: int, scale: float, metres_per_unit: float
) -> str:
    """Return a stretch of a curve as a polynomial. `scale` turns its values from SI."""
    stretch = curve.between(first_edge, last_edge)
    if not stretch.is_known:
        return "unknown"
    greatest_coefficient = float(np.nanmax(np.abs(curve.coefficients)))
    coefficients = stretch.polynomial(greatest_coefficient)
    if coefficients is None:
        return _sampled_values(stretch, scale, metres_per_unit)

    variable = "x"
    if first_edge:
        start = number(stretch.edges[0] / metres_per_unit, _DIGITS)
        variable = f"(x{NO_BREAK}−{NO_BREAK}{start})"
    terms = [
        _term(coefficient * scale * metres_per_unit**power, variable, power)
        for power, coefficient in enumerate(coefficients.tolist())
        if coefficient
    ]
    if not terms:
        return "0"
    # The first term has no plus, and no space after its minus.
    terms[0] = terms[0].replace(NO_BREAK, "", 1).lstrip("+")
    return " ".join(terms)


def _term(coefficient: float, variable: str, power: int) -> str:
    """Return one term of a polynomial with its sign, such as "− 1.5×10⁻⁵·x²"."""
    sign = "−" if coefficient < 0 else "+"
    mantissa, exponent = power_of_ten(number(abs(coefficient), _DIGITS))
    term = f"{sign}{NO_BREAK}{mantissa}"
    if exponent:
        term += "×10" + exponent.translate(_SUPERSCRIPTS)
    if power:
        term += f"·{variable}"
    if power > 1:
        term += str(power).translate(_SUPERSCRIPTS)
    return term


def _sampled_values(stretch: Curve, scale: float, metres_per_unit: float) -> str:
    """Return the values at a few stations that are about evenly spaced."""
    piece, fraction = stations(stretch.edges, _SAMPLES - 1, [])
    places = stretch.place(piece, fraction)
    values = stretch.value(piece, fraction)
    values = np.where(np.abs(values) > _NEGLIGIBLE * np.abs(values).max(), values, 0.0)
    samples = []
    for wanted in np.linspace(places[0], places[-1], _SAMPLES):
        nearest = np.abs(places - wanted).argmin()
        value = number(values[nearest] * scale)
        samples.append(f"{value} at {number(places[nearest] / metres_per_unit)}")
    return "; ".join(samples)
