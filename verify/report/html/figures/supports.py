"""The symbols for supports and couples."""

import numpy as np

from verify.arrays import Array
from verify.report.html.figures.canvas import Canvas, arc, rectangle
from verify.report.html.figures.labels import Spot

COUPLE_RADIUS = 21
# A pin is a triangle. A roller is the same triangle on two wheels.
_TRIANGLE_DEPTH = 14
_TRIANGLE_HALF_WIDTH = 8
_WHEEL_RADIUS = 3
_WHEEL_OFFSETS = (-4, 4)
_WHEEL_DEPTH = _TRIANGLE_DEPTH + _WHEEL_RADIUS
_ROLLER_DEPTH = _WHEEL_DEPTH + _WHEEL_RADIUS
_SPRING_DEPTH = 20
_WALL_OVERHANG = 14  # above and below the member


def draw_support(
    canvas: Canvas, kind: str, spot: Spot, half_depth: float, outward: int = 0
) -> None:
    """Draw a member's support. `spot` is on the member's axis.

    `outward` is −1 at the member's start, 1 at its end, and 0 between.
    """
    x, y = spot
    underside = y + half_depth
    if kind == "hinge":
        canvas.circle(spot, 4, "support")
    elif kind == "coupling":
        canvas.path([rectangle((x - 4, y - half_depth - 6), (x + 4, underside + 6))], "support")
    elif kind in ("fixed", "guided"):
        _draw_wall(canvas, spot, half_depth + _WALL_OVERHANG, outward, slides=kind == "guided")
    elif kind == "spring":
        _draw_spring(canvas, x, underside)
    else:
        _draw_pin(canvas, x, underside, rolls=kind == "roller")


def draw_support_against(canvas: Canvas, kind: str, spot: Array, ground: Array) -> None:
    """Draw a frame's support. `ground` is the unit vector from its node towards its ground."""
    # The symbol is laid out with its ground below, and then turned.
    rotation = np.array([ground[::-1] * (1, -1), ground])
    depth = {"fixed": 0, "pin": _TRIANGLE_DEPTH}.get(kind, _ROLLER_DEPTH)
    if kind != "fixed":
        canvas.path([spot + np.array(_triangle(0, 0)) @ rotation], "support")
    if kind.endswith("roller"):
        for offset in _WHEEL_OFFSETS:
            centre = spot + np.array([offset, _WHEEL_DEPTH]) @ rotation
            canvas.circle(tuple(centre), _WHEEL_RADIUS, "support")
    surface = [(-14, depth), (14, depth)]
    hatching = [[(x, depth), (x - 4, depth + 5)] for x in range(-10, 15, 4)]
    lines = spot + np.array([surface, *hatching]) @ rotation
    canvas.path(list(lines), "line", closed=False)


def draw_couple(canvas: Canvas, spot: Spot, counter_clockwise: bool) -> None:
    """Draw a curved arrow round a spot."""
    canvas.arrow(arc(spot, COUPLE_RADIUS, -50, 200), reverse=not counter_clockwise)


def _triangle(x: float, top: float) -> list[Spot]:
    base = top + _TRIANGLE_DEPTH
    return [(x, top), (x - _TRIANGLE_HALF_WIDTH, base), (x + _TRIANGLE_HALF_WIDTH, base)]


def _draw_pin(canvas: Canvas, x: float, top: float, rolls: bool) -> None:
    canvas.path([_triangle(x, top)], "support")
    if rolls:
        for offset in _WHEEL_OFFSETS:
            canvas.circle((x + offset, top + _WHEEL_DEPTH), _WHEEL_RADIUS, "support")
    _draw_ground(canvas, x, top + (_ROLLER_DEPTH if rolls else _TRIANGLE_DEPTH))


def _draw_spring(canvas: Canvas, x: float, top: float) -> None:
    bottom = top + _SPRING_DEPTH
    zigzag = [(x + 6 * (-1) ** turn, top + 4 + 3 * turn) for turn in range(5)]
    canvas.line([(x, top), (x, top + 2), *zigzag, (x, top + (_SPRING_DEPTH - 2)), (x, bottom)])
    _draw_ground(canvas, x, bottom)


def _draw_ground(canvas: Canvas, x: float, y: float) -> None:
    surface = [(x - 12, y), (x + 12, y)]
    hatching = [[(x + step, y), (x + step - 4, y + 4)] for step in range(-8, 13, 5)]
    canvas.path([surface, *hatching], "line", closed=False)


def _draw_wall(canvas: Canvas, spot: Spot, half_height: float, outward: int, slides: bool) -> None:
    x, y = spot
    top = y - half_height
    bottom = y + half_height
    side = outward or 1
    if slides:
        canvas.line([(x, top + 4), (x, bottom - 4)])
        for offset in (-8, 8):
            canvas.circle((x + _WHEEL_RADIUS * side, y + offset), _WHEEL_RADIUS, "support")
        x += 2 * _WHEEL_RADIUS * side
    # A clamp between the member's ends is hatched on both sides.
    hatch_start = x if outward or slides else x - 4
    levels = range(int(top), int(bottom), 5)
    hatching = [[(hatch_start, level), (x + 5 * side, level + 5)] for level in levels]
    canvas.path([[(x, top), (x, bottom)], *hatching], "line", closed=False)
