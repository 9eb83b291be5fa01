"""Mohr's circles: at a member's governing point, at a shell's bore, or for a given stress."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import combinations, groupby
from typing import NamedTuple

from verify.analyse.drawn.point import Point
from verify.judge.verdict import Check
from verify.report.html.figures.canvas import Figure
from verify.report.html.figures.labels import UP_LEFT, UP_RIGHT
from verify.report.html.figures.plot import AREA_HEIGHT, AREA_WIDTH, Axis, Plot
from verify.report.html.numbers import NO_BREAK, place
from verify.report.html.subject import Subject
from verify.report.worked.labels import words_for
from verify.units.dimensions import STRESS

_PRINCIPAL_SYMBOLS = ("σ₁", "σ₂", "σ₃")
_HEADROOM = 1.3  # of the axes, beyond the largest circle
# A circle whose radius is a smaller share of its centre's stress does not set the scale.
_LEAST_RADIUS = 1e-3
_LEAST_SHEAR = 0.02  # as a share of σ. Less adds under 0.1% to any combined stress.
_NEGLIGIBLE = 1e-6  # as a share of the scale


class _Face(NamedTuple):
    """The stresses on one face of an element."""

    normal: float
    shear: float


def at_governing_point(subject: Subject) -> Iterator[Figure]:
    """Yield the circle for the worst of the part's checks on a stress, if there is shear."""
    for check, working in subject.worst_first:
        for term in working.terms(working.demand):
            point = subject.worst_point(term.name, working)
            if point:
                # With no shear, the circle would only repeat σ.
                if point.shear > _LEAST_SHEAR * abs(point.normal):
                    for figure in _at_point(point, term.name, check, subject):
                        yield replace(figure, place="on screen")
                return


def at_bore(subject: Subject) -> Iterator[Figure]:
    """Yield the circles of a shell's hoop, longitudinal and radial stresses."""
    names = ("hoop", "longitudinal", "radial")
    stresses = {name: subject.value(f"{name}_stress") for name in names}
    greatest_first = sorted(names, key=lambda name: -stresses[name])
    principal = [stresses[name] for name in greatest_first]
    pairs = zip(_PRINCIPAL_SYMBOLS, greatest_first, strict=True)
    note = ", ".join(f"{symbol} is {name}" for symbol, name in pairs) + "."
    yield from _circles(principal, {}, subject, "Mohr's circles at the bore", note)


def of_given_state(subject: Subject) -> Iterator[Figure]:
    """Yield the circles of a part that is only a state of stress."""

    def value_or_zero(name: str) -> float:
        value = subject.value(name)
        return 0.0 if math.isnan(value) else value

    shear = value_or_zero("tau_xy")
    faces = {
        "X": _Face(value_or_zero("sigma_x"), shear),
        "Y": _Face(value_or_zero("sigma_y"), -shear),
    }
    note = "X and Y are the faces square to x and y, with τxy."
    plane_normal = subject.value("plane_normal_stress")
    if not math.isnan(plane_normal):
        faces["P"] = _Face(plane_normal, subject.value("plane_shear_stress"))
        note += " P is the plane at the angle given."
    principal = [subject.value(f"principal_{rank}") for rank in (1, 2, 3)]
    yield from _circles(principal, faces, subject, "Mohr's circles", note)


def _at_point(point: Point, stress: str, check: Check, subject: Subject) -> Iterator[Figure]:
    note = f"{words_for(stress)} peaks here"
    where = place(check, subject.verdict.kind, subject.units)
    if where:
        note += f", at {where}"
    note += ". X is the cross-section"
    forces = subject.forces_text(point)
    if forces:
        note += f", which carries {forces}"
    faces = {"X": _Face(point.normal, point.shear), "Y": _Face(0.0, -point.shear)}
    title = "Mohr's circle at the governing point"
    return _circles(point.principal, faces, subject, title, f"{note}.")


def _circles(
    principal: Sequence[float], faces: Mapping[str, _Face], subject: Subject, title: str, note: str
) -> Iterator[Figure]:
    """Yield a plot of the three circles, unless there is no stress or it is not known.

    Both axes have one scale. τ is drawn down, so that a face turns on the circle as it does on
    the part.
    """
    greatest, _, least = principal
    centre = (greatest + least) / 2
    radius = (greatest - least) / 2
    half_height = _HEADROOM * (radius if radius > _LEAST_RADIUS * abs(centre) else abs(centre))
    if not 0 < half_height < math.inf:
        return

    def stated(symbol: str, stress: float) -> str:
        shown = stress if abs(stress) > _NEGLIGIBLE * half_height else 0
        return subject.equation(symbol, shown, STRESS)

    half_width = half_height * AREA_WIDTH / AREA_HEIGHT
    x_axis = Axis("σ", STRESS, centre - half_width, centre + half_width)
    y_axis = Axis("τ", STRESS, half_height, -half_height)
    plot = Plot(x_axis, y_axis, subject.units)
    largest_first = sorted(combinations(principal, 2), key=lambda pair: pair[1] - pair[0])
    for high, low in largest_first:
        pixel_radius = (high - low) / 2 * AREA_HEIGHT / (2 * half_height)
        plot.circle(plot.spot((high + low) / 2, 0), pixel_radius, "mohr")

    # Principal stresses that read the same share one mark.
    stresses = dict(zip(_PRINCIPAL_SYMBOLS, principal, strict=True))
    for _, group in groupby(stresses, lambda symbol: stated("", stresses[symbol])):
        symbols = list(group)
        stress = stresses[symbols[0]]
        plot.mark(stress, 0, ", ".join(symbols), UP_LEFT if stress < centre else UP_RIGHT)
    if faces:
        plot.line([plot.spot(*faces["X"]), plot.spot(*faces["Y"])], "centre")
    for name, face in faces.items():
        across = -1 if face.normal < centre else 1
        down = -1 if face.shear < 0 else 1
        plot.mark(face.normal, face.shear, name, (across, down), "dot here")

    extremes = [stated(symbol, stress) for symbol, stress in stresses.items()]
    extremes.append(stated(f"largest{NO_BREAK}τ", radius))
    lines = [", ".join(extremes)]
    for name, face in faces.items():
        lines.append(f"{name}: {stated('σ', face.normal)}, {stated('τ', face.shear)}")
    yield plot.figure(title, "\n".join([*lines, note]))
