"""The sums of a member's spread loads: across it, along it and about it."""

from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np

from verify.analyse.drawn.curve import Curve
from verify.arrays import Index
from verify.report.html.figures.labels import DOWN, UP
from verify.report.html.figures.strip import Strip
from verify.report.html.subject import Subject
from verify.units.dimensions import LINE_LOAD, TORQUE_PER_LENGTH

_TALLEST = 26
_ARROW_PITCH = 18
_SHORTEST_ARROW = 5
_AXIAL_PITCH = 30
_AXIAL_SHARE = 0.7  # of its pitch that an arrow along the axis fills
_AXIAL_HEAD = 5
_AXIAL_LABEL_GAP = 8
_LEAST_LABELLED_HEIGHT = 1e-6
_TIE_PLACES = 6  # two stretches are on one line if their scaled terms agree to this many places


class _Stretch(NamedTuple):
    """A length of the member over which the load is one straight line."""

    start: float
    end: float
    start_load: float
    end_load: float


def draw_spread_load(strip: Strip, udl: Curve, cuts: Index, base: float, subject: Subject) -> None:
    """Draw the load as blocks of arrows on the level `base`, whichever way it acts."""
    if udl.is_zero or not udl.is_known:
        return
    stretches = _straight_stretches(udl, cuts)
    greatest = max(max(abs(stretch.start_load), abs(stretch.end_load)) for stretch in stretches)
    for stretch in stretches:
        _draw_stretch(strip, stretch, _TALLEST / greatest, base, subject)


def draw_spread_along_axis(
    strip: Strip, load: Curve, cuts: Index, y: float, subject: Subject, is_torque: bool
) -> None:
    """Draw an axial load as a row of arrows at the level `y`. Those of a torque have two heads."""
    if load.is_zero or not load.is_known:
        return
    dimension = TORQUE_PER_LENGTH if is_torque else LINE_LOAD
    for stretch in _straight_stretches(load, cuts):
        left = strip.x(stretch.start)
        right = strip.x(stretch.end)
        count = max(1, round((right - left) / _AXIAL_PITCH))
        shares = (np.arange(count) + 0.5) / count
        half_length = max(_AXIAL_SHARE * (right - left) / count / 2, _AXIAL_HEAD)
        for share in shares:
            x = left + share * (right - left)
            sign = np.sign(stretch.start_load + share * (stretch.end_load - stretch.start_load))
            if not sign:
                continue
            tail = (x - sign * half_length, y)
            tip_x = x + sign * half_length
            strip.arrow([tail, (tip_x, y)], "load thin", _AXIAL_HEAD)
            if is_torque:
                strip.arrow([tail, (tip_x - sign * _AXIAL_HEAD, y)], "load thin", _AXIAL_HEAD)

        ends = [subject.amount(end, dimension) for end in (stretch.start_load, stretch.end_load)]
        text = " to ".join(dict.fromkeys(ends))
        sense = "about" if is_torque else "along"
        spot = ((left + right) / 2, y + _AXIAL_LABEL_GAP)
        strip.label(f"{text} {sense} +x", spot, DOWN, "applied")


def _draw_stretch(
    strip: Strip, stretch: _Stretch, scale: float, base: float, subject: Subject
) -> None:
    left = strip.x(stretch.start)
    right = strip.x(stretch.end)
    arrow_count = max(1, round((right - left) / _ARROW_PITCH))
    # Every second point has an arrow, so that none stands at an end.
    x = np.linspace(left, right, 2 * arrow_count + 1)
    heights = scale * np.linspace(stretch.start_load, stretch.end_load, len(x))
    tops = list(zip(x, base - np.abs(heights), strict=True))
    strip.path([[(left, base), *tops, (right, base)]], "spread")
    for point in range(1, len(x), 2):
        if abs(heights[point]) > _SHORTEST_ARROW:
            foot = (x[point], base)
            strip.arrow([tops[point], foot], "load thin", 4, reverse=heights[point] < 0)

    start_text = subject.amount(abs(stretch.start_load), LINE_LOAD)
    end_text = subject.amount(abs(stretch.end_load), LINE_LOAD)
    is_uniform = start_text == end_text and stretch.start_load * stretch.end_load > 0
    if is_uniform:
        strip.label(start_text, tops[len(x) // 2], UP, "applied")
        return
    if abs(heights[0]) > _LEAST_LABELLED_HEIGHT:
        strip.label(start_text, tops[0], UP, "applied")
    if abs(heights[-1]) > _LEAST_LABELLED_HEIGHT:
        strip.label(end_text, tops[-1], UP, "applied")


def _straight_stretches(udl: Curve, cuts: Index) -> list[_Stretch]:
    """Return the loaded stretches. Neighbours that lie on one straight line are joined."""
    between_cuts = []
    for first_edge, last_edge in pairwise(cuts):
        end_pieces = np.array([first_edge, last_edge - 1])
        start_load, end_load = udl.value(end_pieces, np.array([0.0, 1.0]))
        start, end = udl.edges[first_edge], udl.edges[last_edge]
        between_cuts.append(_Stretch(start, end, start_load, end_load))

    load_scale = np.abs(udl.coefficients).max()
    length = udl.edges[-1]

    def slope_and_intercept(stretch: _Stretch) -> tuple[float, float]:
        start = stretch.start / length
        start_load = stretch.start_load / load_scale
        slope = (stretch.end_load / load_scale - start_load) / (stretch.end / length - start)
        return round(slope, _TIE_PLACES), round(start_load - slope * start, _TIE_PLACES)

    joined = []
    for _, group in groupby(between_cuts, slope_and_intercept):
        in_line = list(group)
        first, last = in_line[0], in_line[-1]
        if first.start_load or last.end_load:
            joined.append(_Stretch(first.start, last.end, first.start_load, last.end_load))
    return joined
