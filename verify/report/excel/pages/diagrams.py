"""The numbers behind a member's diagrams, in the reader's units."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from verify.analyse.analysis import Analysis
from verify.analyse.drawn.curve import NOISE, Curve, stations
from verify.analyse.drawn.envelope import Envelope, envelope_of
from verify.analyse.drawn.member import Member, member_of
from verify.arrays import Array, Index, known
from verify.units.dimensions import FORCE, LENGTH, MOMENT, Dimension, UnitSystem
from verify.units.display import in_units, unit_label

_STEPS = 24
_OF_TWO_PLANES = " Solid: upright. Dashed: sideways, moving along +z. Dotted: their resultant."
_MOST_STATIONS = 400  # a taper has hundreds of slices


class Series(NamedTuple):
    """One line of a diagram."""

    name: str
    values: list[float]


class Diagram(NamedTuple):
    """One quantity along a member."""

    title: str
    unit: str
    places: list[float]
    series: list[Series]


class Diagrams(NamedTuple):
    """A member's diagrams, and how to read them."""

    diagrams: list[Diagram]
    note: str


class _Quantity(NamedTuple):
    name: str
    title: str
    dimension: Dimension


_OF_A_MEMBER = (
    _Quantity("shear_force", "Shear V", FORCE),
    _Quantity("moment", "Moment M", MOMENT),
    _Quantity("deflection", "Deflection δ", LENGTH),
    _Quantity("torque", "Torque T", MOMENT),
    _Quantity("axial_force", "Axial force N", FORCE),
)
_OF_A_TABLE = (
    _Quantity("shear_force", "Shear V", FORCE),
    _Quantity("bending_moment", "Moment M", MOMENT),
    _Quantity("side_shear_force", "Side shear V", FORCE),
    _Quantity("side_moment", "Side moment M", MOMENT),
    _Quantity("torque", "Torque T", MOMENT),
    _Quantity("axial_force", "Axial force N", FORCE),
)


def diagrams_of(analysis: Analysis, part: int, units: UnitSystem) -> Diagrams | None:
    """Return the diagrams of a member, or None if nothing varies along it."""
    along = f"Along x [{unit_label(LENGTH, units)}], with the peak in the title."
    member = member_of(analysis, part)
    if member:
        diagrams = list(_of_a_member(member, units))
        note = f"{along} Sagging, up and tension are positive."
        if any(series.name == "side" for diagram in diagrams for series in diagram.series):
            note += _OF_TWO_PLANES
    else:
        envelope = envelope_of(analysis, part)
        if not envelope or not known(envelope.at).all():
            return None
        diagrams = list(_of_a_table(envelope, units))
        note = f"{along} Solid: the greatest at each station. Dashed: the least."

    varies = any(np.ptp(series.values) for diagram in diagrams for series in diagram.series)
    return Diagrams(diagrams, note) if varies else None


def _of_a_member(member: Member, units: UnitSystem) -> Iterator[Diagram]:
    for quantity in _OF_A_MEMBER:
        planes = {
            "upright": member.curves[quantity.name],
            "side": member.curves.get(f"side_{quantity.name}"),
        }
        curves = {
            name: curve
            for name, curve in planes.items()
            if curve and curve.is_known and not curve.is_zero
        }
        if len(curves) > 1:
            curves["resultant"] = member.resultants[quantity.name]
        if curves:
            yield _sampled(quantity, curves, member, units)


def _sampled(
    quantity: _Quantity, curves: dict[str, Curve], member: Member, units: UnitSystem
) -> Diagram:
    piece, t = stations(member.edges, _STEPS, list(curves.values()))
    # Except at a cut, the end of a piece only repeats the start of the next.
    is_wanted = (t < 1) | np.isin(piece + 1, member.cuts)
    piece = piece[is_wanted]
    t = t[is_wanted]
    places = next(iter(curves.values())).place(piece, t)
    values = {name: curve.value(piece, t) for name, curve in curves.items()}
    return _diagram(quantity, places, values, units)


def _of_a_table(envelope: Envelope, units: UnitSystem) -> Iterator[Diagram]:
    for quantity in _OF_A_TABLE:
        greatest = envelope.greatest[quantity.name]
        least = envelope.least[quantity.name]
        if greatest.any() or least.any():
            yield _diagram(quantity, envelope.at, {"greatest": greatest, "least": least}, units)


def _diagram(
    quantity: _Quantity, places: Array, values: dict[str, Array], units: UnitSystem
) -> Diagram:
    kept = _thinned(list(values.values()))
    series = []
    for name, line in values.items():
        cleaned = np.where(np.abs(line) > NOISE * np.abs(line).max(), line, 0.0)
        shown = cleaned[kept] * in_units(1, quantity.dimension, units)
        series.append(Series(name, shown.tolist()))
    unit = unit_label(quantity.dimension, units)
    along = places[kept] * in_units(1, LENGTH, units)
    return Diagram(quantity.title, unit, along.tolist(), series)


def _thinned(lines: list[Array]) -> Index:
    """Return the stations to draw: all, or every so many with each line's two extremes."""
    count = len(lines[0])
    step = 1 + count // _MOST_STATIONS
    extremes = [station for line in lines for station in (line.argmin(), line.argmax())]
    return np.unique([*range(0, count, step), count - 1, *extremes])
