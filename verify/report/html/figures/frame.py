"""A frame's figures: its layout, its moment diagram and its deflected shape."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from verify.analyse.drawn.frame import Frame, frame_of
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
from verify.units.dimensions import LENGTH, MOMENT
from verify.units.display import unit_label

_GREATEST_OFFSET = 44  # of a moment or a movement from its leg
_REQUIRED_LABELS = 4  # any more are left out where there is no room
_TIE_PLACES = 7  # moments tie if their shares of the greatest agree to this many places


class _Peak(NamedTuple):
    """A moment that gets a label."""

    moment: float
    at: float  # along the frame's path
    spot: Array  # on the diagram
    offset: Array  # from the leg to that spot


def frame_figures(subject: Subject) -> Iterator[Figure]:
    """Yield a frame's layout, and its moments and deflected shape unless they are zero."""
    frame = frame_of(subject.detail.analysis, subject.detail.part)
    yield frame_layout(frame, subject)
    if subject.value("max_moment") > 0:
        yield _moment_diagram(frame, subject)
    if subject.value("max_deflection") > 0:
        yield _deflected_shape(frame, subject)


def _moment_diagram(frame: Frame, subject: Subject) -> Figure:
    plane = Plane(frame)
    max_moment = subject.value("max_moment")
    peaks = []
    for leg in frame.legs:
        base = plane.spots(leg.place)
        stretched_side = on_page(turned_right(leg.tangent))
        offsets = stretched_side * (leg.moment * _GREATEST_OFFSET / max_moment)[:, None]
        curve = base + offsets
        plane.path([np.concatenate([base, curve[::-1]])], "area moment", faint=True)
        plane.line(np.concatenate([base[:1], curve, base[-1:]]), "curve moment")
        peaks += [
            _Peak(leg.moment[station], leg.at[station], curve[station], offsets[station])
            for station in _peak_stations(leg.moment / max_moment)
        ]
    plane.draw_legs("line")
    plane.draw_supports()

    for rank, peak in enumerate(_distinct_peaks(peaks, max_moment)):
        spot = tuple(peak.spot)
        toward = label_direction(peak.offset)
        if rank == 0:
            moment = subject.amount(abs(peak.moment), MOMENT)
            plane.circle(spot, 3, "dot")
            plane.label(f"{moment} at x = {subject.amount(peak.at, LENGTH)}", spot, toward, "peak")
        else:
            text = subject.number(abs(peak.moment), MOMENT)
            plane.circle(spot, 2, "dot")
            plane.label(text, spot, toward, optional=rank >= _REQUIRED_LABELS)
    title = f"Bending moment M [{unit_label(MOMENT, subject.units)}]"
    return plane.figure(title, "Drawn on the side that it stretches.", is_wide=True)


def _peak_stations(shares: Array) -> list[int]:
    """Return a leg's ends and the peaks between them, except where the moment is zero."""
    sizes = np.abs(shares).round(_TIE_PLACES)
    before, inner, after = sizes[:-2], sizes[1:-1], sizes[2:]
    inner_peaks = np.flatnonzero((inner > before) & (inner >= after)) + 1
    return [int(station) for station in (0, *inner_peaks, len(sizes) - 1) if sizes[station]]


def _distinct_peaks(peaks: list[_Peak], max_moment: float) -> list[_Peak]:
    """Return the peaks, the largest first. A moment that both sides of a node share comes once."""
    peaks = sorted(peaks, key=lambda peak: -round(abs(peak.moment) / max_moment, _TIE_PLACES))
    distinct: dict[tuple[float, float, float], _Peak] = {}
    for peak in peaks:
        x, y = (peak.spot - peak.offset).round(2)
        share = round(peak.moment / max_moment, _TIE_PLACES)
        distinct.setdefault((x, y, share), peak)
    return list(distinct.values())


def _deflected_shape(frame: Frame, subject: Subject) -> Figure:
    plane = Plane(frame)
    deflection = subject.value("max_deflection")
    at = subject.value("max_deflection_at")
    magnification = _round_down(_GREATEST_OFFSET / (deflection * plane.scale))
    unloaded = [plane.spots(leg.place) for leg in frame.legs]
    deflected = [plane.spots(leg.place + magnification * leg.displacement) for leg in frame.legs]
    plane.draw_legs("centre")
    plane.draw_supports()
    plane.path(deflected, "curve deflection", closed=False)

    stations = np.concatenate([leg.at for leg in frame.legs])
    before = interpolated(at, stations, np.concatenate(unloaded))
    after = interpolated(at, stations, np.concatenate(deflected))
    plane.circle(tuple(after), 3, "dot")
    text = f"{subject.amount(deflection, LENGTH)} at x = {subject.amount(at, LENGTH)}"
    plane.label(text, tuple(after), label_direction(after - before), "peak")
    note = f"Movements are drawn {number(magnification)} times their size."
    return plane.figure("Deflected shape", note, is_wide=True)


def _round_down(value: float) -> float:
    """Return the greatest of 1, 2 or 5 times a power of ten that is not above `value`."""
    decade = 10.0 ** math.floor(math.log10(value))
    return decade * next(step for step in (5, 2, 1, 0.5) if decade * step <= value)
