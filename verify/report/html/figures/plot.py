"""A canvas with two axes, which takes its values in SI."""

import math
from dataclasses import dataclass

import numpy as np

from verify.arrays import Array
from verify.report.html.figures.canvas import Canvas
from verify.report.html.figures.labels import DOWN, LEFT, RIGHT, Direction, Spot
from verify.report.html.numbers import number
from verify.units.dimensions import Dimension, UnitSystem
from verify.units.display import in_units, unit_label

WIDTH = 340
HEIGHT = 280
# The area that the axes span.
_AREA_LEFT = 58
_AREA_TOP = 24
AREA_WIDTH = 270
AREA_HEIGHT = 216

_MOST_STEPS = 6  # between the ticks of an axis
_STEPS_TOLERANCE = 0.001
_TICK_DIGITS = 6


@dataclass(frozen=True)
class Axis:
    """One axis of a plot, with its range in SI."""

    name: str
    dimension: Dimension
    start: float  # at the left, or at the bottom
    end: float

    def share(self, value: Array) -> Array:
        """Return how far along the axis a value is, from 0 to 1."""
        return (value - self.start) / (self.end - self.start)

    def title(self, units: UnitSystem) -> str:
        """Return the axis's name, with its unit if it has one."""
        unit = unit_label(self.dimension, units)
        return f"{self.name} [{unit}]" if unit else self.name

    def ticks(self, units: UnitSystem) -> dict[str, float]:
        """Return each tick's SI value by its text. Steps are 1, 2 or 5 in the reader's unit."""
        scale = in_units(1.0, self.dimension, units)
        low, high = sorted((self.start * scale, self.end * scale))
        span = high - low
        decade = 10.0 ** math.floor(math.log10(span / _MOST_STEPS))
        steps = [decade * factor for factor in (1, 2, 5, 10)]
        step = next(step for step in steps if span / step <= _MOST_STEPS + _STEPS_TOLERANCE)
        counts = range(math.ceil(low / step), math.floor(high / step) + 1)
        return {number(count * step, _TICK_DIGITS): count * step / scale for count in counts}


class Plot(Canvas):
    """A canvas that starts with its axes, their titles and a grid drawn."""

    def __init__(self, x_axis: Axis, y_axis: Axis, units: UnitSystem) -> None:
        super().__init__(WIDTH, HEIGHT)
        self._x_axis = x_axis
        self._y_axis = y_axis
        below_area = (_AREA_LEFT + AREA_WIDTH / 2, _AREA_TOP + AREA_HEIGHT + 18)
        self.label(y_axis.title(units), (0, _AREA_TOP - 14), RIGHT, "axis")
        self.label(x_axis.title(units), below_area, DOWN, "axis")
        for text, x in x_axis.ticks(units).items():
            bottom = self.spot(x, y_axis.start)
            self.line([bottom, self.spot(x, y_axis.end)], "guide" if x else "zero", faint=True)
            self.label(text, bottom, DOWN, "tick", optional=True)
        for text, y in y_axis.ticks(units).items():
            left = self.spot(x_axis.start, y)
            self.line([left, self.spot(x_axis.end, y)], "guide" if y else "zero", faint=True)
            self.label(text, left, LEFT, "tick", optional=True)
        top_left = self.spot(x_axis.start, y_axis.end)
        bottom_left = self.spot(x_axis.start, y_axis.start)
        bottom_right = self.spot(x_axis.end, y_axis.start)
        self.line([top_left, bottom_left, bottom_right], "zero")

    def spots(self, x: Array, y: Array) -> Array:
        """Return where on the canvas these values are."""
        across = _AREA_LEFT + AREA_WIDTH * self._x_axis.share(x)
        down = _AREA_TOP + AREA_HEIGHT * (1 - self._y_axis.share(y))
        return np.array([across, down]).T

    def spot(self, x: float, y: float) -> Spot:
        """Return where on the canvas one pair of values is."""
        across, down = self.spots(np.array(x), np.array(y)).tolist()
        return across, down

    def mark(self, x: float, y: float, text: str, toward: Direction, style: str = "dot") -> None:
        """Draw a dot with a label."""
        spot = self.spot(x, y)
        self.circle(spot, 3, style)
        self.label(text, spot, toward)
