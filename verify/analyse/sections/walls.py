"""The slenderness of a section's walls, for local buckling. A wall that it lacks has 0."""

from typing import NamedTuple

import numpy as np

from verify.analyse.sections.outline import Y, Z, other_axis
from verify.analyse.sections.shape import FLANGE, OUTSTAND, WALLS, WEB
from verify.analyse.sections.shapes import by_shape
from verify.analyse.sections.stack import Stack
from verify.arrays import Array
from verify.specify.batch import Table

# A layer holds a plate that it touches if it reaches across it by this many of its thicknesses.
_STIFFENER_DEPTH = 3
_TOUCHING_GAP = 0.01  # of the plate's thickness


class _FreeWidths(NamedTuple):
    """The widths over which a plate of a built-up section can buckle."""

    outstand: Array  # its longest free end
    panel: Array  # its widest stretch between two other layers


def wall_slenderness(sections: Table) -> dict[str, Array]:
    """Return each of WALLS for a table of sections, as their shapes give them."""
    by_wall = {wall: np.zeros(len(sections)) for wall in WALLS}
    for shape, rows in by_shape(sections):
        for wall, slenderness in shape.wall_slenderness(sections.take(rows)).items():
            by_wall[wall][rows] = slenderness
    return by_wall


def layer_slenderness(stack: Stack) -> dict[str, Array]:
    """Return each of WALLS for the solid layers of built-up sections, by (solid, section).

    They are unknown for a layer with a hole.
    """
    layers = [_slenderness_of_layer(stack, solid) for solid in stack.solids]
    has_hole = (stack.share_of_solid < 0).any(axis=0)
    return {wall: np.where(has_hole, np.nan, [layer[wall] for layer in layers]) for wall in WALLS}


def _slenderness_of_layer(stack: Stack, solid: int) -> dict[str, Array]:
    """Return the slenderness of a layer's own walls. A rectangle is a plate that others hold."""
    layer = stack.layers[solid]
    by_wall = wall_slenderness(layer)
    if layer.words("shape")[0] != "rectangle":
        return by_wall
    is_upright = layer["height"] >= layer["width"]
    as_web = _free_widths(stack, solid, along=Y)
    as_flange = _free_widths(stack, solid, along=Z)
    thickness = layer["thickness"]
    by_wall[OUTSTAND] = np.where(is_upright, as_web.outstand, as_flange.outstand) / thickness
    by_wall[WEB] = np.where(is_upright, as_web.panel, 0) / thickness
    by_wall[FLANGE] = np.where(is_upright, 0, as_flange.panel) / thickness
    return by_wall


def _free_widths(stack: Stack, solid: int, along: int) -> _FreeWidths:
    """Return the free widths of a plate that runs along an axis.

    A plate that no layer holds has none. It can buckle only with the whole section.
    """
    thickness = stack.layers[solid]["thickness"]
    gap = _TOUCHING_GAP * thickness
    start, end = stack.outlines[solid].extent(along)
    near, far = stack.outlines[solid].extent(other_axis(along))

    held = []  # the stretch of the plate that each other layer holds, or NaN
    for other in stack.solids:
        if other == solid:
            continue
        other_start, other_end = stack.outlines[other].extent(along)
        other_near, other_far = stack.outlines[other].extent(other_axis(along))
        meets_along = (other_start <= end + gap) & (other_end >= start - gap)
        meets_across = (other_near <= far + gap) & (other_far >= near - gap)
        is_deep = other_far - other_near >= _STIFFENER_DEPTH * thickness
        stretch = np.clip([other_start, other_end], start, end)
        held.append(np.where(meets_along & meets_across & is_deep, stretch, np.nan))
    if not held:
        return _FreeWidths(0 * thickness, 0 * thickness)

    starts, ends = np.sort(np.array(held), axis=0).transpose(1, 0, 2)  # NaN sorts last
    outstand = np.maximum(starts[0] - start, end - np.fmax.reduce(ends, axis=0))
    panels = np.nan_to_num(starts[1:] - ends[:-1])
    return _FreeWidths(np.nan_to_num(outstand), panels.max(axis=0, initial=0))
