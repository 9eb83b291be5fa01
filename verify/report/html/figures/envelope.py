"""The envelope of each force along a member that is known by a table of forces."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from verify.analyse.drawn.envelope import Envelope, envelope_of
from verify.arrays import Array, known
from verify.report.html.figures.canvas import Figure
from verify.report.html.figures.labels import DOWN, UP, Direction
from verify.report.html.figures.strip import DIAGRAM_HEIGHT, Strip, diagram_y
from verify.report.html.subject import Subject
from verify.units.dimensions import FORCE, LENGTH, MOMENT, Dimension
from verify.units.display import unit_label


class _Diagram(NamedTuple):
    force: str
    title: str
    dimension: Dimension
    style: str


_DIAGRAMS = (
    _Diagram("bending_moment", "bending moment M", MOMENT, "moment"),
    _Diagram("shear_force", "shear force V", FORCE, "shear_force"),
    _Diagram("side_moment", "side moment M", MOMENT, "moment"),
    _Diagram("side_shear_force", "side shear force V", FORCE, "shear_force"),
    _Diagram("axial_force", "axial force N", FORCE, "axial_force"),
    _Diagram("torque", "torque T", MOMENT, "torque"),
)
_MOST_TICKS = 12


def envelope_figures(subject: Subject) -> Iterator[Figure]:
    """Yield a diagram for each force that is not zero throughout."""
    envelope = envelope_of(subject.detail.analysis, subject.detail.part)
    if not envelope:
        return
    for diagram in _DIAGRAMS:
        if envelope.least[diagram.force].any() or envelope.greatest[diagram.force].any():
            yield _figure(diagram, envelope, subject)


def _figure(diagram: _Diagram, envelope: Envelope, subject: Subject) -> Figure:
    places = envelope.at
    least = envelope.least[diagram.force]
    greatest = envelope.greatest[diagram.force]
    has_stations = bool(known(places).all()) and len(places) > 1
    if has_stations:
        ends = [min(0.0, places[0]), float(np.fmax(subject.value("length"), places[-1]))]
    else:
        # Rows with no place are drawn as if they acted all along.
        ends = [0.0, 1.0]
        places = np.array(ends)
        least = np.full(2, least.min())
        greatest = np.full(2, greatest.max())
    tick_step = 1 + len(places) // _MOST_TICKS
    ticks = sorted({*ends, *places[::tick_step].tolist()})
    strip = Strip(ticks, subject, DIAGRAM_HEIGHT, has_ruler=has_stations)

    top = max(greatest.max(), 0)
    bottom = min(least.min(), 0)

    def spots_of(values: Array) -> Array:
        return strip.spots(places, diagram_y(values, top, top - bottom))

    def mark_peak(values: Array, station: int, toward: Direction) -> None:
        text = subject.amount(values[station], diagram.dimension)
        if np.ptp(values):
            text += f" at x = {subject.amount(places[station], LENGTH)}"
        spot = tuple(spots_of(values)[station])
        strip.circle(spot, 3, "dot")
        strip.label(text, spot, toward, "peak")

    upper = spots_of(greatest)
    lower = spots_of(least)
    zero = spots_of(np.zeros(len(places)))
    band = np.concatenate([np.minimum(upper, zero), np.maximum(lower, zero)[::-1]])
    strip.path([band], f"area {diagram.style}", faint=True)
    _, zero_y = zero[0]
    strip.line([(strip.x(end), zero_y) for end in ends], "zero")
    strip.line(upper, f"curve {diagram.style}")
    strip.line(lower, f"curve {diagram.style}")
    if greatest.max() > 0:
        mark_peak(greatest, int(greatest.argmax()), UP)
    if least.min() < 0:
        mark_peak(least, int(least.argmin()), DOWN)

    title = f"Envelope of the {diagram.title} [{unit_label(diagram.dimension, subject.units)}]"
    return strip.figure(title, _note(diagram, envelope, has_stations), is_wide=True)


def _note(diagram: _Diagram, envelope: Envelope, has_stations: bool) -> str:
    sentences = []
    if envelope.loadings > 1:
        sentences.append(f"The greatest and the least of {envelope.loadings:,} combinations.")
    if has_stations:
        sentences.append("Stations are joined by straight lines.")
    else:
        sentences.append("The table does not say how it varies along the member.")
    if diagram.force == "axial_force":
        sentences.append("Tension is positive.")
    return " ".join(sentences)
