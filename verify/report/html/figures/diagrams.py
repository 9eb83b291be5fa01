"""A member's diagrams: loads, shear, moment and deflection by plane, then tension and torsion."""

from collections.abc import Container, Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from verify.analyse.drawn.curve import NOISE, Curve, stations
from verify.analyse.drawn.member import Member
from verify.analyse.results import dimension_of_column
from verify.arrays import Array, Index, Mask
from verify.report.html.figures.canvas import Figure
from verify.report.html.figures.elevation import elevation
from verify.report.html.figures.labels import DOWN, UP
from verify.report.html.figures.strip import DIAGRAM_HEIGHT, Strip, diagram_y
from verify.report.html.subject import Subject
from verify.units.dimensions import FORCE, LENGTH, MOMENT
from verify.units.display import unit_label


class _Diagram(NamedTuple):
    name: str  # of its curve
    title: str
    note: str


_UPRIGHT = (
    _Diagram("shear_force", "Shear force V", "V = dM/dx."),
    _Diagram("moment", "Bending moment M", "Sagging is positive."),
    _Diagram("deflection", "Deflection y", "Up is positive."),
)
_SIDEWAYS = (
    _Diagram("side_shear_force", "Side shear force V", "V = dM/dx."),
    _Diagram("side_moment", "Side moment M", "Positive where it stretches the +z face."),
    _Diagram("side_deflection", "Side deflection z", "+z is drawn down, as seen from above."),
)
_RESULTANTS = (
    _Diagram("shear_force", "Resultant shear force", "Of the two planes."),
    _Diagram("moment", "Resultant moment", "Of the two planes."),
    _Diagram("deflection", "Resultant deflection", "Of the two planes."),
)
_ALONG_THE_AXIS = (
    _Diagram("axial_force", "Axial force N", "Tension is positive."),
    _Diagram("displacement", "Displacement", "Along +x."),
    _Diagram("torque", "Torque T", "About +x, on the face that looks along +x."),
    _Diagram("twist", "Angle of twist", "About +x."),
)
_STEPS = 120
_REQUIRED_LABELS = 2  # any more are left out where there is no room
_TIE_PLACES = 7  # values tie if their shares of the greatest agree to this many places


def member_figures(subject: Subject) -> Iterator[Figure]:
    """Yield a member's elevations, and each of its diagrams that is known and not zero."""
    member = subject.member
    if not member:
        return

    is_bent_both_ways = all(
        member.curves[name].is_known and not member.curves[name].is_zero
        for name in ("moment", "side_moment")
    )

    def figures(
        diagrams: tuple[_Diagram, ...], curves: dict[str, Curve], printed: Container[str]
    ) -> Iterator[Figure]:
        for diagram in diagrams:
            curve = curves[diagram.name]
            if curve.is_known and not curve.is_zero:
                figure = _figure(diagram, curve, member, subject)
                yield figure if diagram.name in printed else replace(figure, place="on screen")

    # On paper, the resultants stand for the two planes.
    printed = () if is_bent_both_ways else member.curves
    upright = list(figures(_UPRIGHT, member.curves, printed))
    sideways = list(figures(_SIDEWAYS, member.curves, printed))
    yield elevation(member, subject, sideways=False)
    yield from upright
    if sideways or member.point_loads["side_force"].any():
        yield elevation(member, subject, sideways=True)
    yield from sideways
    if upright and sideways:
        yield from figures(_RESULTANTS, member.resultants, ("moment", "deflection"))
    yield from figures(_ALONG_THE_AXIS, member.curves, ("axial_force", "torque"))


def _figure(diagram: _Diagram, curve: Curve, member: Member, subject: Subject) -> Figure:
    dimension = dimension_of_column(diagram.name)
    piece, fraction = stations(curve.edges, _STEPS, [curve])
    places = curve.place(piece, fraction)
    values = curve.value(piece, fraction)
    values = np.where(np.abs(values) > NOISE * np.abs(values).max(), values, 0.0)
    heights = -values if diagram.name == "side_deflection" else values

    strip = Strip.along(member, subject, DIAGRAM_HEIGHT)
    spots = _draw_curve(strip, places, heights, diagram.name.removeprefix("side_"))

    is_candidate = _is_at_cut(member, piece, fraction)
    is_candidate |= np.isin(piece + fraction, np.add(*curve.peaks()))
    labelled = _stations_to_label(values, is_candidate, only_peaks=dimension not in (FORCE, MOMENT))
    for rank, station in enumerate(labelled):
        spot = tuple(spots[station])
        toward = UP if heights[station] > 0 else DOWN
        if rank == 0:
            text = subject.amount(values[station], dimension)
            if np.ptp(values):
                text += f" at x = {subject.amount(places[station], LENGTH)}"
            strip.circle(spot, 3, "dot")
            strip.label(text, spot, toward, "peak")
        else:
            text = subject.number(values[station], dimension)
            strip.circle(spot, 2, "dot")
            strip.label(text, spot, toward, optional=rank >= _REQUIRED_LABELS)
    title = f"{diagram.title} [{unit_label(dimension, subject.units)}]"
    return strip.figure(title, diagram.note, is_wide=True)


def _draw_curve(strip: Strip, places: Array, heights: Array, style: str) -> Array:
    """Draw a shaded curve that starts and ends on its zero line. Return each station's spot."""
    outline_places = np.concatenate([places[:1], places, places[-1:]])
    outline_heights = np.concatenate([[0], heights, [0]])
    y = diagram_y(outline_heights, outline_heights.max(), np.ptp(outline_heights) or 1)
    outline = strip.spots(outline_places, y)
    # A taper has hundreds of slices, and the eye needs a corner only every pixel or so.
    is_new_pixel = np.diff(outline.round(), axis=0, prepend=-1).any(axis=1)
    corners = outline[is_new_pixel]
    strip.path([corners], f"area {style}", faint=True)
    strip.line(corners, f"curve {style}")
    strip.line(outline[[0, -1]], "zero")
    return outline[1:-1]


def _is_at_cut(member: Member, piece: Index, fraction: Array) -> Mask:
    """Return which stations are just after or just before a support, a load or a step."""
    is_after = (fraction == 0) & np.isin(piece, member.cuts)
    is_before = (fraction == 1) & np.isin(piece + 1, member.cuts)
    return np.asarray(is_after | is_before)


def _stations_to_label(values: Array, is_candidate: Mask, only_peaks: bool) -> list[int]:
    """Return the peaks, the largest first, and then the other candidates unless `only_peaks`."""
    candidates = np.union1d(np.flatnonzero(is_candidate), [np.abs(values).argmax()])
    shares = (values[candidates] / (np.abs(values).max() or 1)).round(_TIE_PLACES)
    # A level run is marked once.
    is_change = np.diff(shares, prepend=np.nan) != 0
    candidates = candidates[is_change]
    shares = shares[is_change]

    rises = np.diff(shares, prepend=0, append=0) > 0
    rises_before, rises_after = rises[:-1], rises[1:]
    is_peak = (rises_before == (shares > 0)) & (rises_after == (shares < 0))
    is_wanted = values[candidates] != 0
    if only_peaks:
        is_wanted &= is_peak
    order = np.lexsort((-np.abs(shares), ~is_peak))
    return [int(candidates[index]) for index in order if is_wanted[index]]
