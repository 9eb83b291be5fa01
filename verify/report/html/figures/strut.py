"""A column with its ends and its load. It is drawn lying down, like a member."""

import math
from collections.abc import Iterator

from verify.report.html.figures.canvas import WIDE, Canvas, Figure, rectangle
from verify.report.html.figures.labels import DOWN, UP
from verify.report.html.figures.supports import draw_support
from verify.report.html.subject import Subject
from verify.report.worked.labels import words_for
from verify.units.dimensions import FORCE, LENGTH, NUMBER

_HEIGHT = 116
_FOOT_X = 64
_HEAD_X = 600
_AXIS_Y = 46
_HALF_DEPTH = 6
_SLEEVE_LENGTH = 26
_LOAD_ARROW = 70
_DIMENSION_Y = 92
_STATED = {
    "effective_length_factor": NUMBER,
    "weak_length": LENGTH,
    "eccentricity": LENGTH,
    "initial_bow": LENGTH,
}


def strut(subject: Subject) -> Iterator[Figure]:
    """Yield the figure of a column's ends, load and length."""
    canvas = Canvas(WIDE, _HEIGHT)
    top = _AXIS_Y - _HALF_DEPTH
    canvas.path([rectangle((_FOOT_X, top), (_HEAD_X, _AXIS_Y + _HALF_DEPTH))], "body")
    ends = subject.detail.batch.parts.words("ends")[subject.detail.part]
    if ends:
        _draw_ends(canvas, ends)

    is_eccentric = abs(subject.value("eccentricity")) > 0
    load_y = top if is_eccentric else _AXIS_Y
    canvas.arrow([(_HEAD_X + _LOAD_ARROW, load_y), (_HEAD_X, load_y)])
    load = subject.amount(subject.value("load"), FORCE)
    canvas.label(load, (_HEAD_X + 44, load_y), UP, "applied")

    dimension_line = [(_FOOT_X, _DIMENSION_Y), (_HEAD_X, _DIMENSION_Y)]
    ticks = [[(x, y - 4), (x, y + 4)] for x, y in dimension_line]
    canvas.path([dimension_line, *ticks], "zero", closed=False)
    length = subject.amount(subject.value("length"), LENGTH)
    canvas.label(length, ((_FOOT_X + _HEAD_X) / 2, _DIMENSION_Y), DOWN)

    facts = [ends] if ends else []
    for name, dimension in _STATED.items():
        value = subject.value(name)
        if not math.isnan(value):
            facts.append(f"{words_for(name)} {subject.amount(value, dimension)}")
    yield canvas.figure("Ends and load", f"Drawn lying down: {', '.join(facts)}.", is_wide=True)


def _draw_ends(canvas: Canvas, ends: str) -> None:
    foot, head = ends.split("-")
    foot_support = "fixed" if foot == "fixed" else "pin"
    draw_support(canvas, foot_support, (_FOOT_X, _AXIS_Y), _HALF_DEPTH, outward=-1)
    if head == "pinned":
        draw_support(canvas, "roller", (_HEAD_X, _AXIS_Y), _HALF_DEPTH, outward=1)
    elif head == "fixed":
        # A sleeve, in which the head slides without turning.
        for side in (-1, 1):
            inner = _AXIS_Y + side * (_HALF_DEPTH + 2)
            outer = _AXIS_Y + side * (_HALF_DEPTH + 10)
            canvas.path([rectangle((_HEAD_X - _SLEEVE_LENGTH, inner), (_HEAD_X, outer))], "support")
