"""A section's shapes as polygons, from the very outlines that its properties come from."""

import math
from dataclasses import dataclass

import numpy as np

from verify.analyse.sections.built_up import BuiltUp
from verify.analyse.sections.forms import FILLET, QUADRANT, SQUARE, WEDGE
from verify.analyse.sections.outline import Outline, Pair, Y, Z
from verify.analyse.sections.sections import Sections
from verify.analyse.sections.shape import Outlined
from verify.analyse.sections.shapes import SHAPES
from verify.arrays import Array

_ANGLES = np.linspace(0, math.pi / 2, 17)
_QUARTER_CIRCLE = np.array([[math.cos(angle), math.sin(angle)] for angle in _ANGLES]).round(15)
# Each form's corners in the unit square, all in one sense.
_POLYGONS = {
    SQUARE: np.array([[0, 0], [1, 0], [1, 1], [0, 1]]),
    WEDGE: np.array([[0, 0], [1, 0], [0, 1]]),
    QUADRANT: np.array([[0, 0], *_QUARTER_CIRCLE]),
    FILLET: np.array([[0, 0], *(1 - _QUARTER_CIRCLE[::-1])]),
}


@dataclass(frozen=True)
class Layer:
    """One shape of a section."""

    # Each is by (corner, y or z). One that takes area away runs the other way round.
    polygons: list[Array]
    entry: int | None = None  # in the part's list of layers
    is_hole: bool = False


@dataclass(frozen=True)
class Section:
    """All that the drawing of one section shows."""

    layers: list[Layer]  # each lies over those before it
    centroid: tuple[float, float]


def section_of(sections: Sections, row: int) -> Section | None:
    """Return one section, or None if it is known only by its properties or is bars in parallel."""
    for rows, group in sections.groups:
        if row in rows:
            return _built_up(group, int(np.searchsorted(rows, row)))
    size = sections.table.take(np.array([row]))
    shape = SHAPES.get(size.words("shape")[0])
    if not isinstance(shape, Outlined):
        return None
    outline = shape.outline(size)
    return Section([Layer(_polygons(outline, 0))], _point(outline.centroid, 0))


def _built_up(group: BuiltUp, index: int) -> Section:
    """Return one section of a group, with each solid layer followed by its holes.

    The solid with the largest hole comes first. One that fills a hole has smaller holes, if any,
    so it is drawn later.
    """
    stack = group.stack
    areas = [outline.area[index] for outline in stack.outlines]
    holes_in = {}
    for number, solid in enumerate(stack.solids):
        holes_in[solid] = np.flatnonzero(stack.share_of_solid[:, number, index] < 0).tolist()

    def largest_hole(solid: int) -> float:
        return float(max((areas[hole] for hole in holes_in[solid]), default=0))

    layers = []
    for solid in sorted(holes_in, key=largest_hole, reverse=True):
        for entry in (solid, *holes_in[solid]):
            polygons = _polygons(stack.outlines[entry], index)
            layers.append(Layer(polygons, entry, is_hole=entry not in holes_in))
    return Section(layers, _point(group.centroid, index))


def _polygons(outline: Outline, index: int) -> list[Array]:
    """Return a polygon for each patch that has some area in one section of an outline."""
    polygons = []
    for patch in outline.patches:
        reach = _point(patch.reach, index)
        # A patch that is mirrored runs the other way round, and so must one that takes area away.
        sense = np.sign(reach[Y] * reach[Z] * np.min(patch.weight))
        if sense:
            corners = np.array(_point(patch.corner, index)) + _POLYGONS[patch.form] * reach
            polygons.append(corners[:: int(sense)])
    return polygons


def _point(pair: Pair, index: int) -> tuple[float, float]:
    """Return the y and the z of one section."""
    return float(pair[Y][index]), float(pair[Z][index])
