"""A canvas on which a frame is drawn to scale, with its supports."""

import numpy as np

from verify.analyse.drawn.frame import Frame
from verify.arrays import Array
from verify.report.html.figures.canvas import WIDE, Canvas
from verify.report.html.figures.labels import DOWN, LEFT, RIGHT, UP, Direction
from verify.report.html.figures.supports import draw_support_against

_TALLEST_FRAME = 210
_SIDE_MARGIN = 130
_TOP_MARGIN = 76  # and the same below
_NEGATE_Y = np.array([1, -1])
# Where each support may have its ground, the most usual first.
_GROUNDS = {
    "roller": [DOWN, UP],
    "side_roller": [LEFT, RIGHT],
    "pin": [DOWN, UP, LEFT, RIGHT],
}
# The ground may not lie among the legs: this is the least cosine of its angle to the outward way.
_LEAST_GROUND_COSINE = -0.5
# A path is smooth at a node if its unit tangents there differ by less than this.
_LEAST_CORNER = 0.2
# A label stands diagonally if the lesser component of its way is above this share of the greater.
_DIAGONAL_SHARE = 0.4


class Plane(Canvas):
    """A canvas that fits one frame. `scale` is in pixels per metre."""

    def __init__(self, frame: Frame) -> None:
        places = np.concatenate([leg.place for leg in frame.legs])
        extent = np.ptp(places, axis=0)
        room = (WIDE - 2 * _SIDE_MARGIN, _TALLEST_FRAME)
        self.frame = frame
        self.scale = float(1 / (extent / room).max())
        self._middle = places.min(axis=0) + extent / 2
        super().__init__(WIDE, int(extent[1] * self.scale + 2 * _TOP_MARGIN))

    def spots(self, places: Array) -> Array:
        """Return where on the canvas these places of the frame are."""
        centre = (self.width / 2, self.height / 2)
        return np.asarray(centre + on_page(places - self._middle) * self.scale)

    def node_spot(self, node: int) -> Array:
        """Return where on the canvas a node is."""
        return self.spots(self.frame.nodes[node])

    def outward(self, node: int) -> Array:
        """Return the unit vector on the page that leads from a node clear of its legs.

        It points outside a corner. On a smooth path it is square to the path: away from the
        frame's middle, or else to the right.
        """
        legs = self.frame.legs
        has_leg_before = node > 0 or self.frame.is_closed
        has_leg_after = node < len(legs) or self.frame.is_closed
        arriving = legs[node - 1].tangent[-1] if has_leg_before else np.zeros(2)
        leaving = legs[node % len(legs)].tangent[0] if has_leg_after else np.zeros(2)
        outward = arriving - leaving
        if np.hypot(*outward) < _LEAST_CORNER:
            outward = turned_right(leaving)
            from_middle = self.frame.nodes[node] - self._middle
            if outward @ from_middle < -1e-6 / self.scale:
                outward = -outward
        return on_page(outward / np.hypot(*outward))

    def ground(self, node: int) -> Array:
        """Return the unit vector on the page from a supported node towards its ground."""
        outward = self.outward(node)
        kind = self.frame.supports[node]
        if kind == "fixed":
            return outward
        clear = [ground for ground in _GROUNDS[kind] if outward @ ground > _LEAST_GROUND_COSINE]
        return np.array(clear[0])

    def draw_legs(self, style: str) -> None:
        """Draw the unloaded frame."""
        self.path([self.spots(leg.place) for leg in self.frame.legs], style, closed=False)

    def draw_supports(self) -> None:
        """Draw the symbol of each support."""
        for node, kind in self.frame.supports.items():
            draw_support_against(self, kind, self.node_spot(node), self.ground(node))


def on_page(vectors: Array) -> Array:
    """Return vectors of the frame, in which y is up, as vectors of the page, where it is down."""
    return np.asarray(vectors * _NEGATE_Y)


def turned_right(vectors: Array) -> Array:
    """Return vectors of the frame after a quarter turn clockwise."""
    return np.asarray(vectors[..., ::-1] * _NEGATE_Y)


def interpolated(at: float | Array, stations: Array, spots: Array) -> Array:
    """Return the spots at `at` along a path that has these spots at these stations."""
    x = np.interp(at, stations, spots[:, 0])
    y = np.interp(at, stations, spots[:, 1])
    return np.array([x, y]).T


def label_direction(vector: Array) -> Direction:
    """Return the nearest to a vector of the eight directions in which a label may stand."""
    is_significant = np.abs(vector) > _DIAGONAL_SHARE * np.abs(vector).max()
    across, down = np.where(is_significant, np.sign(vector), 0)
    return (int(across), int(down)) if across or down else UP
