"""A frame's figures: its layout, its diagrams and its deflected shape."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from verify.analyse.drawn.frame import Frame, Leg, frame_of
from verify.arrays import Array
from verify.report.html.figures.canvas import Figure
from verify.report.html.figures.frame_layout import frame_layout
from verify.report.html.figures.plane import (
    Plane,
    interpolated,
    label_direction,
    on_page,
    turned_right,
)
from verify.report.html.numbers import number
from verify.report.html.subject import Subject
from verify.units.dimensions import LENGTH, MOMENT, Dimension
from verify.units.display import unit_label

_GREATEST_OFFSET = 44  # of a moment or a movement from its leg
_REQUIRED_LABELS = 4  # any more are left out where there is no room
_TIE_PLACES = 7  # peaks tie if their shares of the greatest agree to this many places


class _Diagram(NamedTuple):
    """A quantity that is drawn square to the legs, with its positive values on their right."""

    title: str
    values: Callable[[Leg], Array]
    dimension: Dimension
    style: str
    note: str
    is_signed: bool = True  # in its labels


_MOMENT = _Diagram(
    "Bending moment M",
    lambda leg: leg.moment,
    MOMENT,
    "moment",
    "Drawn on the side that it stretches.",
    is_signed=False,
)
_SIDE_MOMENT = _Diagram(
    "Bending moment out of the plane",
    lambda leg: leg.side_moment,
    MOMENT,
    "moment",
    "It is positive where it stretches the face towards the reader.",
)
_TORQUE = _Diagram(
    "Torque T",
    lambda leg: leg.torque,
    MOMENT,
    "torque",
    "It is positive by the right-hand rule, about the path as x grows.",
)
_SIDE_DEFLECTION = _Diagram(
    "Deflection out of the plane",
    lambda leg: leg.side_deflection,
    LENGTH,
    "deflection",
    "It is positive towards the reader.",
)


class _Peak(NamedTuple):
    """A value that gets a label."""

    value: float
    at: float  # along the frame's path
    spot: Array  # on the diagram
    offset: Array  # from the leg to that spot


def frame_figures(subject: Subject) -> Iterator[Figure]:
    """Yield a frame's layout, and its diagrams and deflected shape unless zero or unknown."""
    frame = frame_of(subject.detail.analysis, subject.detail.part)
    yield frame_layout(frame, subject)
    for diagram in (_MOMENT, _SIDE_MOMENT, _TORQUE):
        yield from _drawn(diagram, frame, subject)
    if subject.value("max_deflection") > 0:
        shapes = (*_deflected_shape(frame, subject), *_drawn(_SIDE_DEFLECTION, frame, subject))
        for shape in shapes:
            yield replace(shape, place="on screen")


def _drawn(diagram: _Diagram, frame: Frame, subject: Subject) -> Iterator[Figure]:
    greatest = float(np.abs(np.concatenate([diagram.values(leg) for leg in frame.legs])).max())
    if not greatest > 0:
        return
    plane = Plane(frame)
    peaks = []
    for leg in frame.legs:
        values = diagram.values(leg)
        base = plane.spots(leg.place)
        right = on_page(turned_right(leg.tangent))
        offsets = right * (values * _GREATEST_OFFSET / greatest)[:, None]
        curve = base + offsets
        plane.path([np.concatenate([base, curve[::-1]])], f"area {diagram.style}", faint=True)
        plane.line(np.concatenate([base[:1], curve, base[-1:]]), f"curve {diagram.style}")
        peaks += [
            _Peak(values[station], leg.at[station], curve[station], offsets[station])
            for station in _peak_stations(values / greatest)
        ]
    plane.draw_legs("line")
    plane.draw_supports()

    for rank, peak in enumerate(_distinct_peaks(peaks, greatest)):
        spot = tuple(peak.spot)
        toward = label_direction(peak.offset)
        value = peak.value if diagram.is_signed else abs(peak.value)
        if rank == 0:
            amount = subject.amount(value, diagram.dimension)
            plane.circle(spot, 3, "dot")
            plane.label(f"{amount} at x = {subject.amount(peak.at, LENGTH)}", spot, toward, "peak")
        else:
            text = subject.number(value, diagram.dimension)
            plane.circle(spot, 2, "dot")
            plane.label(text, spot, toward, optional=rank >= _REQUIRED_LABELS)
    title = f"{diagram.title} [{unit_label(diagram.dimension, subject.units)}]"
    yield plane.figure(title, diagram.note, is_wide=True)


def _peak_stations(shares: Array) -> list[int]:
    """Return a leg's ends and the peaks between them, except where the value is zero."""
    sizes = np.abs(shares).round(_TIE_PLACES)
    before, inner, after = sizes[:-2], sizes[1:-1], sizes[2:]
    inner_peaks = np.flatnonzero((inner > before) & (inner >= after)) + 1
    return [int(station) for station in (0, *inner_peaks, len(sizes) - 1) if sizes[station]]


def _distinct_peaks(peaks: list[_Peak], greatest: float) -> list[_Peak]:
    """Return the peaks, the largest first. A value that both sides of a node share comes once."""
    peaks = sorted(peaks, key=lambda peak: -round(abs(peak.value) / greatest, _TIE_PLACES))
    distinct: dict[tuple[float, float, float], _Peak] = {}
    for peak in peaks:
        x, y = (peak.spot - peak.offset).round(2)
        share = round(peak.value / greatest, _TIE_PLACES)
        distinct.setdefault((x, y, share), peak)
    return list(distinct.values())


def _deflected_shape(frame: Frame, subject: Subject) -> Iterator[Figure]:
    """Yield the shape in the plane, unless nothing moves in it."""
    stations = np.concatenate([leg.at for leg in frame.legs])
    deflection = subject.value("max_deflection")
    at = subject.value("max_deflection_at")
    title = "Deflected shape"
    if frame.side_loads.any():  # max_deflection is then partly out of the plane
        distances = np.hypot(*np.concatenate([leg.displacement for leg in frame.legs]).T)
        deflection = float(distances.max())
        at = float(stations[distances.argmax()])
        title = "Deflected shape in the plane"
    if not deflection > 0:
        return

    plane = Plane(frame)
    magnification = _round_down(_GREATEST_OFFSET / (deflection * plane.scale))
    unloaded = [plane.spots(leg.place) for leg in frame.legs]
    deflected = [plane.spots(leg.place + magnification * leg.displacement) for leg in frame.legs]
    plane.draw_legs("centre")
    plane.draw_supports()
    plane.path(deflected, "curve deflection", closed=False)

    before = interpolated(at, stations, np.concatenate(unloaded))
    after = interpolated(at, stations, np.concatenate(deflected))
    plane.circle(tuple(after), 3, "dot")
    text = f"{subject.amount(deflection, LENGTH)} at x = {subject.amount(at, LENGTH)}"
    plane.label(text, tuple(after), label_direction(after - before), "peak")
    note = f"Movements are drawn {number(magnification)} times their size."
    yield plane.figure(title, note, is_wide=True)


def _round_down(value: float) -> float:
    """Return the greatest of 1, 2 or 5 times a power of ten that is not above `value`."""
    decade = 10.0 ** math.floor(math.log10(value))
    return decade * next(step for step in (5, 2, 1, 0.5) if decade * step <= value)
