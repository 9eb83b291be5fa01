"""The wall of a cylinder or a sphere, with its pressures."""

from collections.abc import Iterator

import numpy as np

from verify.report.html.figures.canvas import Canvas, Figure, arc
from verify.report.html.figures.labels import DOWN, UP
from verify.report.html.figures.plot import HEIGHT, WIDTH
from verify.report.html.subject import Subject
from verify.report.worked.labels import words_for
from verify.units.dimensions import LENGTH, STRESS

_CENTRE = (WIDTH / 2, HEIGHT / 2)
_RADIUS = 96
_THINNEST_WALL = 2.5
_ARROW = 20
_SIZES = ("inner_diameter", "outer_diameter", "wall_thickness")


def wall(subject: Subject) -> Iterator[Figure]:
    """Yield a cut through the wall, with arrows for the pressures inside and outside."""
    sizes = {name: subject.value(name) for name in _SIZES}
    bore_to_scale = _RADIUS * sizes["inner_diameter"] / sizes["outer_diameter"]
    bore = min(bore_to_scale, _RADIUS - _THINNEST_WALL)
    canvas = Canvas(WIDTH, HEIGHT)
    canvas.circle(_CENTRE, _RADIUS, "body")
    canvas.circle(_CENTRE, bore, "support")

    x, y = _CENTRE
    internal = subject.value("pressure")
    if internal:
        _draw_radial_arrows(canvas, max(bore - _ARROW, bore / 2), bore)
        canvas.label(subject.amount(internal, STRESS), (x, y + 10), UP, "applied")
    external = subject.value("external_pressure")
    if external:
        _draw_radial_arrows(canvas, _RADIUS + _ARROW, _RADIUS)
        canvas.label(subject.amount(external, STRESS), (x, y + _RADIUS + _ARROW), DOWN, "applied")

    note = ", ".join(
        f"{words_for(name)} {subject.amount(size, LENGTH)}" for name, size in sizes.items()
    )
    note += ", before corrosion." if subject.value("corrosion_allowance") > 0 else "."
    if bore < bore_to_scale:
        note += " The wall is drawn thicker than it is."
    yield canvas.figure("Wall and pressure", note)


def _draw_radial_arrows(canvas: Canvas, tail_radius: float, tip_radius: float) -> None:
    tails = arc(_CENTRE, tail_radius, 0, 360)[1::2]
    tips = arc(_CENTRE, tip_radius, 0, 360)[1::2]
    for tail, tip in zip(tails, tips, strict=True):
        canvas.arrow(np.array([tail, tip]), "load thin", 5)
