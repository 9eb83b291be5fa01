"""A spring's load line, and its coils to scale."""

import math
from collections.abc import Iterator

import numpy as np

from verify.analyse.drawn.spring import load_line, set_lines
from verify.report.html.figures.canvas import Canvas, Figure
from verify.report.html.figures.labels import DOWN, DOWN_RIGHT, LEFT, RIGHT, UP_LEFT
from verify.report.html.figures.plot import HEIGHT, WIDTH, Axis, Plot
from verify.report.html.subject import Subject
from verify.units.dimensions import ANGLE, FORCE, LENGTH, MOMENT, NUMBER, STIFFNESS

_HEADROOM = 1.15  # of each axis, beyond the greatest value
_MOST_COILS = 40
# The coils are drawn about this centre, and no larger than this.
_COILS_X = 130
_COILS_Y = HEIGHT / 2 - 12
_WIDEST_COILS = 150
_TALLEST_COILS = HEIGHT - 50


def load_lines(subject: Subject) -> Iterator[Figure]:
    """Yield a plot of load against deflection, for a spring or for a set of springs."""
    if subject.verdict.kind == "spring_set":
        return _lines_of_a_set(subject)
    return _line_of_a_spring(subject)


def torque_line(subject: Subject) -> Iterator[Figure]:
    """Yield a plot of torque against twist, for a spring that is twisted."""
    twist = subject.value("twist")
    torque = abs(subject.value("torque"))
    if twist > 0 and torque > 0:
        x_axis = Axis("twist", ANGLE, 0, _HEADROOM * twist)
        y_axis = Axis("torque", MOMENT, 0, _HEADROOM * torque)
        plot = Plot(x_axis, y_axis, subject.units)
        plot.line([plot.spot(0, 0), plot.spot(twist, torque)], "curve rule0")
        text = f"{subject.amount(torque, MOMENT)}, {subject.amount(twist, ANGLE)}"
        plot.mark(twist, torque, text, UP_LEFT, "dot here")
        yield plot.figure("Torque line")


def coils(subject: Subject) -> Iterator[Figure]:
    """Yield a cut along the unloaded spring, with its diameters and its free length."""
    wire_diameter = subject.value("wire_diameter")
    mean_diameter = subject.value("mean_diameter")
    total_coils = subject.value("total_coils")
    free_length = subject.value("free_length")
    if not 1 <= total_coils <= _MOST_COILS:
        return
    length = free_length if free_length > 0 else 2 * total_coils * wire_diameter
    scale = min(_TALLEST_COILS / length, _WIDEST_COILS / (mean_diameter + wire_diameter))
    wire_radius = scale * wire_diameter / 2
    top = _COILS_Y - scale * length / 2
    bottom = _COILS_Y + scale * length / 2
    left = _COILS_X - scale * mean_diameter / 2
    right = _COILS_X + scale * mean_diameter / 2

    # The wire is cut at each half turn, on the right and on the left by turns.
    canvas = Canvas(WIDTH, HEIGHT)
    levels = np.linspace(top + wire_radius, bottom - wire_radius, round(2 * total_coils))
    spots = [(left if half_turn % 2 else right, y) for half_turn, y in enumerate(levels)]
    canvas.line(spots, "zero")
    for spot in spots:
        canvas.circle(spot, wire_radius, "body")

    dimension_line = [(left, bottom + 12), (right, bottom + 12)]
    ticks = [[(x, bottom + 4), (x, bottom + 16)] for x in (left, right)]
    canvas.path([dimension_line, *ticks], "zero", closed=False)
    canvas.label(f"D = {subject.amount(mean_diameter, LENGTH)}", (_COILS_X, bottom + 14), DOWN)
    beside_wire = (left - wire_radius, levels[1])
    canvas.label(f"d = {subject.amount(wire_diameter, LENGTH)}", beside_wire, LEFT)

    note = f"{subject.number(total_coils, NUMBER)} coils in all, unloaded."
    if free_length > 0:
        x = right + wire_radius + 14
        ticks = [[(x - 8, y), (x + 4, y)] for y in (top, bottom)]
        canvas.path([[(x, top), (x, bottom)], *ticks], "zero", closed=False)
        canvas.label(f"L₀ = {subject.amount(free_length, LENGTH)}", (x, (top + bottom) / 2), RIGHT)
    else:
        note += " With no free_length, the pitch is not to scale."
    yield canvas.figure("Coils", note)


def _line_of_a_spring(subject: Subject) -> Iterator[Figure]:
    points = load_line(subject.detail.analysis.level("part"), subject.detail.part)
    if not points:
        return
    greatest_deflection, greatest_load = max(points.values())
    plot = _load_plot(greatest_deflection, greatest_load, subject)
    line_end = plot.spot(*points.get("solid", points["load"]))
    plot.line([plot.spot(0, 0), line_end], "curve rule0")
    if "solid" in points and points["load"] > points["solid"]:
        plot.line([line_end, plot.spot(*points["load"])], "centre")
    for name, (deflection, load) in points.items():
        text = _point_text(name, deflection, load, subject)
        toward = DOWN_RIGHT if name == "preload" else UP_LEFT
        plot.mark(deflection, load, text, toward, "dot here" if name == "load" else "dot")

    stiffness = subject.value("stiffness")
    note = "" if math.isnan(stiffness) else f"Stiffness {subject.amount(stiffness, STIFFNESS)}."
    yield plot.figure("Load line", note)


def _lines_of_a_set(subject: Subject) -> Iterator[Figure]:
    """Yield a plot with the line of the whole set, and that of each spring that bears."""
    deflection = subject.value("max_deflection")
    load = subject.value("load")
    if not deflection > 0:
        return
    springs = subject.detail.analysis.level("piece")
    lines = set_lines(springs, subject.detail.part, (deflection, load))
    plot = _load_plot(deflection, load, subject)
    plot.line([plot.spot(*point) for point in lines.whole], "curve rule0")
    plot.mark(deflection, load, _point_text("load", deflection, load, subject), UP_LEFT, "dot here")
    for spring_number, (start, end) in enumerate(lines.springs, 1):
        end_deflection, end_load = end
        if end_load > 0:
            plot.line([plot.spot(*start), plot.spot(*end)], "curve rule1")
            plot.mark(end_deflection, end_load, f"spring {spring_number}", DOWN_RIGHT)

    stiffness = subject.amount(subject.value("stiffness"), STIFFNESS)
    has_a_knee = len(lines.whole) > 2
    note = f"Stiffness {stiffness} at the load." if has_a_knee else f"Stiffness {stiffness}."
    yield plot.figure("Load line", note)


def _load_plot(deflection: float, load: float, subject: Subject) -> Plot:
    x_axis = Axis("deflection", LENGTH, 0, _HEADROOM * deflection)
    y_axis = Axis("load", FORCE, 0, _HEADROOM * load)
    return Plot(x_axis, y_axis, subject.units)


def _point_text(name: str, deflection: float, load: float, subject: Subject) -> str:
    return f"{name}: {subject.amount(load, FORCE)}, {subject.amount(deflection, LENGTH)}"
