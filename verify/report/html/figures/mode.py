"""The shape in which a shaft whirls at its critical speed."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from verify.analyse.member.solver.solved import Solved
from verify.report.html.figures.canvas import Figure
from verify.report.html.figures.labels import DOWN, UP
from verify.report.html.figures.strip import Strip
from verify.report.html.figures.supports import draw_support
from verify.report.html.subject import Subject
from verify.units.dimensions import MASS, SPEED

_HEIGHT = 132
_AXIS_Y = 66
_AMPLITUDE = 42
_CURVE_POINTS = 100


def first_mode(subject: Subject) -> Iterator[Figure]:
    """Yield the first mode with the shaft's supports and masses, if it has a critical speed."""
    solved = subject.detail.analysis.find(Solved)
    member = subject.member
    speed = subject.value("critical_speed")
    if not solved or not member or not speed > 0:
        return
    from scipy.interpolate import Akima1DInterpolator  # slow to import, and seldom needed

    mode = solved.mode.take(solved.mode.part == subject.detail.part)
    masses = solved.masses.take(solved.masses.part == subject.detail.part)
    mode_y = _AXIS_Y - _AMPLITUDE * mode["deflection"]
    y_at = Akima1DInterpolator(mode["at"], mode_y, method="makima", extrapolate=True)
    length = member.edges[-1]
    places = np.union1d(np.linspace(0, length, _CURVE_POINTS), mode["at"])

    strip = Strip.along(member, subject, _HEIGHT)
    strip.line(strip.spots(places[[0, -1]], np.full(2, _AXIS_Y)), "centre")
    for support in member.supports:
        outward = int(support.at == length) - int(support.at == 0)
        draw_support(strip, support.type, (strip.x(support.at), _AXIS_Y), 0, outward)
    strip.line(strip.spots(places, y_at(places)), "curve deflection")
    for at, mass in zip(masses["at"], masses["mass"], strict=True):
        y = float(y_at(at))
        spot = (strip.x(at), y)
        strip.circle(spot, 5, "dot")
        strip.label(subject.amount(mass, MASS), spot, UP if y <= _AXIS_Y else DOWN)
    note = "The shape in which the shaft whirls at its critical speed. Its size is arbitrary."
    figure = strip.figure(f"First mode, at {subject.amount(speed, SPEED)}", note, is_wide=True)
    yield replace(figure, place="on screen")
