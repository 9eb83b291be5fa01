"""A canvas as long as a member, so that its drawing and its diagrams line up."""

from collections.abc import Sequence

import numpy as np

from verify.analyse.drawn.member import Member
from verify.arrays import Array
from verify.report.html.figures.canvas import WIDE, Canvas
from verify.report.html.figures.labels import DOWN, RIGHT
from verify.report.html.subject import Subject
from verify.units.dimensions import LENGTH
from verify.units.display import unit_label

DIAGRAM_HEIGHT = 92
_DIAGRAM_PADDING = 22  # above and below a curve, for its labels
_MARGIN = 64
_MEMBER_WIDTH = WIDE - 2 * _MARGIN
_RULER_HEIGHT = 20


class Strip(Canvas):
    """A wide canvas with a ruler along its foot.

    The ruler's `ticks` are in order, from one end of the member to the other.
    """

    def __init__(
        self, ticks: Sequence[float], subject: Subject, height: int, has_ruler: bool = True
    ) -> None:
        super().__init__(WIDE, height + _RULER_HEIGHT if has_ruler else height)
        self._start = ticks[0]
        self._length = ticks[-1] - ticks[0]
        if has_ruler:
            self._draw_ruler(ticks, height, subject)

    @classmethod
    def along(cls, member: Member, subject: Subject, height: int) -> "Strip":
        """Return a strip with a tick at every support, load and step of a member."""
        return cls(member.edges[member.cuts].tolist(), subject, height)

    def x(self, at: float) -> float:
        """Return how far across the canvas a place along the member is."""
        return float(_MARGIN + _MEMBER_WIDTH * (at - self._start) / self._length)

    def spots(self, at: Array, y: Array) -> Array:
        """Return the spots at these places along the member, and these levels of the canvas."""
        x = _MARGIN + _MEMBER_WIDTH * (at - self._start) / self._length
        return np.array([x, y]).T

    def _draw_ruler(self, ticks: Sequence[float], y: int, subject: Subject) -> None:
        self.line([(self.x(ticks[0]), y), (self.x(ticks[-1]), y)], "zero")
        self.label(f"x [{unit_label(LENGTH, subject.units)}]", (0, y), RIGHT, "axis")
        ends_first = dict.fromkeys([ticks[0], ticks[-1], *ticks])
        for at in ends_first:
            x = self.x(at)
            self.line([(x, 0), (x, y + 3)], "guide", faint=True)
            self.label(subject.number(at, LENGTH), (x, y), DOWN, "tick", optional=True)


def diagram_y(values: Array, top: float, span: float) -> Array:
    """Return the levels of some values in a diagram that shows from `top` down over `span`."""
    return _DIAGRAM_PADDING + (DIAGRAM_HEIGHT - 2 * _DIAGRAM_PADDING) * (top - values) / span
