"""The stresses at a height y above the centroid of a section.

A height is a line across the section, and its points may differ: under a side moment, on the two
sides of a change of width, and between materials. The stresses given are all those of one point,
the one with the greatest Tresca stress √(σ² + 4τ²).

σ is N/A − M·y/I, and τ is Zhuravskii's VQ/(Ib). The peak stress of torsion is added to τ in full.
That is exact on the rim of a round section at its top, bottom and centroid, and else errs high.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from verify.analyse.sections.built_up import BuiltUp
from verify.analyse.sections.layer_stresses import thermal_stress
from verify.analyse.sections.outline import Outline, Pair, Y, Z
from verify.analyse.sections.plated import ASIDE
from verify.analyse.sections.sections import Sections
from verify.analyse.sections.shape import Outlined
from verify.analyse.sections.shapes import by_shape
from verify.analyse.sections.stress import (
    AXIAL,
    HEAT,
    MOMENT,
    SHEAR,
    SIDE_MOMENT,
    SIDE_SHEAR,
    TORQUE,
    Points,
    Term,
    from_gradients,
)
from verify.arrays import Array, Index, Mask, first_known, total
from verify.specify.batch import Table

# A height that was rounded may lie beyond an extreme fibre by this share of the section's depth.
_SLACK = 1e-3
# A first moment this small a share of A·√A is that of a cut along an edge.
_NO_MOMENT = 1e-6
_STEPS_ACROSS = 8


class AtHeight(NamedTuple):
    """The stresses at a height, by row. They are NaN where unknown, and outside the section."""

    normal_stress: Array  # tension is positive
    shear_stress: Array  # a magnitude
    principal_1: Array
    principal_2: Array
    outside: Mask  # the section has no material at that height
    bottom: Array  # the section's lowest y, for a message; NaN if it has no outline
    top: Array

    @property
    def stresses(self) -> dict[str, Array]:
        """The four stresses, by name."""
        return {
            "normal_stress": self.normal_stress,
            "shear_stress": self.shear_stress,
            "principal_1": self.principal_1,
            "principal_2": self.principal_2,
        }


class Line(NamedTuple):
    """Points along the line at a height, in one material. Each of `rows` is its own section."""

    rows: Index
    points: Points
    in_material: Mask  # by (point, row)
    bottom: Array
    top: Array


def stresses_at_height(sections: Sections, section: Index, forces: Array, y: Array) -> AtHeight:
    """Return the stresses at the height `y` of each row.

    `section` is each row's place in `sections.table`, and `forces` are by (force, row), in the
    order of `stress.FORCES`. A row with no `y` has unknown stresses, and is not outside.
    """
    return worst_of(lines_at_height(sections, section, y), forces, y)


def lines_at_height(sections: Sections, section: Index, y: Array) -> Iterator[Line]:
    """Yield the stresses per unit of each force, along the line at each row's height."""
    has_height = ~np.isnan(y)
    plain = np.flatnonzero(has_height & ~sections.built_up[section])
    table = sections.table.take(section[plain])
    for shape, has_shape in by_shape(table):
        rows = plain[has_shape]
        size = table.take(has_shape)
        if isinstance(shape, Outlined):
            yield _plain_line(rows, size, shape.outline(size).moved_to(0.0, 0.0), y[rows])
        else:
            yield _line_without_outline(rows, size, y[rows])
    for of_group, group in sections.groups:
        rows = np.flatnonzero(has_height & np.isin(section, of_group))
        if len(rows):
            yield from _layer_lines(rows, group, np.searchsorted(of_group, section[rows]), y[rows])


def worst_of(lines: Iterator[Line], forces: Array, y: Array) -> AtHeight:
    """Return the stresses at the worst point of the lines. One unknown point makes them unknown."""
    normal, shear, bottom, top = np.full((4, len(y)), np.nan)
    worst = np.full(len(y), -np.inf)
    for line in lines:
        each = np.arange(len(line.rows))
        stresses = line.points.stresses(each, forces[:, line.rows], np.ones(1))
        sigma, tau_squared, _ = np.broadcast_arrays(*stresses, line.in_material)
        # A point whose τ is unknown still has its σ, and outranks every point that is known.
        severity = np.hypot(sigma, 2 * np.sqrt(np.nan_to_num(tau_squared)))
        severity = np.where(line.in_material, first_known(severity, np.inf), -np.inf)
        point = severity.argmax(axis=0)
        lacks_shear = (np.isnan(tau_squared) & line.in_material).any(axis=0)
        lacked_shear = np.isnan(shear[line.rows]) & (worst[line.rows] > -np.inf)

        is_worse = severity[point, each] > worst[line.rows]
        rows = line.rows[is_worse]
        worst[rows] = severity[point, each][is_worse]
        normal[rows] = sigma[point, each][is_worse]
        shear[rows] = np.sqrt(tau_squared[point, each][is_worse])
        shear[line.rows[lacks_shear | lacked_shear]] = np.nan
        bottom[line.rows] = line.bottom
        top[line.rows] = line.top

    radius = np.hypot(normal / 2, shear)  # of Mohr's circle
    outside = ~np.isnan(y) & (worst == -np.inf)
    return AtHeight(normal, shear, normal / 2 + radius, normal / 2 - radius, outside, bottom, top)


def _plain_line(rows: Index, section: Table, outline: Outline, y: Array) -> Line:
    """Return the line across a section of one shape, whose outline is about its centroid."""
    bottom, top = outline.extent(Y)
    y = _onto_extreme_fibre(y, bottom, top)
    place = _places(outline, y)
    # A catalogue's Z is rounded apart from its I. The extreme fibre has the stress M/Z even so.
    published_fibre = section["second_moment"] / section["section_modulus"]
    arm = y * published_fibre / np.maximum(top, -bottom)
    normal = [
        Term(AXIAL, 1 / section["area"][None]),
        *from_gradients(section, arm[None], place[Z], MOMENT),
    ]
    shear = _shear_terms(section, outline, place, ratio=np.ones(len(rows)))
    torsion = Term(TORQUE, 1 / section["torsion_modulus"][None])
    return Line(rows, Points(normal, shear, torsion), _covers(outline, place), bottom, top)


def _layer_lines(rows: Index, group: BuiltUp, section: Index, y: Array) -> Iterator[Line]:
    """Yield the line across each solid layer of built-up sections."""
    stack = group.stack
    properties = group.section.take(section)
    whole = group.transformed.outline.take(section)
    up, right = whole.centroid
    outlines = [outline.take(section).moved_by(-up, -right) for outline in stack.outlines]
    whole = whole.moved_by(-up, -right)
    bottom, top = whole.extent(Y)
    y = _onto_extreme_fibre(y, bottom, top)
    place = _places(whole, y)
    covered = np.array([_covers(outline, place) for outline in outlines])
    is_loose = (group.apart & (not group.concentric))[section]

    for solid, index in enumerate(stack.solids):
        layer = stack.layers[index].take(section)
        ratio = group.modular_ratios[solid, section]
        is_hole_in_it = stack.share_of_solid[:, solid, section] < 0
        in_material = covered[index] & ~(covered & is_hole_in_it[:, None]).any(axis=0)
        normal = [
            Term(AXIAL, (ratio / whole.area)[None]),
            *from_gradients(properties, (ratio * y)[None], ratio * place[Z], MOMENT),
            Term(HEAT, thermal_stress(layer, properties, y, place[Z])),
        ]
        shear = _shear_terms(properties, whole, place, np.where(is_loose, np.nan, ratio))
        stiffness = group.transformed.shear_ratios[solid, section] * layer["torsion_constant"]
        torsion = stiffness / (properties["torsion_constant"] * layer["torsion_modulus"])
        points = Points(normal, shear, Term(TORQUE, torsion[None]))
        yield Line(rows, points, in_material, bottom, top)


def _line_without_outline(rows: Index, section: Table, y: Array) -> Line:
    """Return the two ends of the line across a custom section.

    Its shear area tells the stress of a shear force at the centroid alone.
    """
    farthest = first_known(section["second_moment"] / section["section_modulus"], section["height"])
    is_within = ~(np.abs(y) > farthest * (1 + 2 * _SLACK))
    ends = np.array([[-1.0], [1.0]])
    normal = [
        Term(AXIAL, 1 / section["area"][None]),
        Term(MOMENT, np.where(y == 0, 0.0, -y / section["second_moment"])[None]),
        Term(SIDE_MOMENT, ends / section["side_section_modulus"]),
    ]
    shear = [
        [Term(SHEAR, np.where(y == 0, 1 / section["shear_area"], np.nan)[None])],
        [Term(SIDE_SHEAR, 1 / section["side_shear_area"][None])],
    ]
    torsion = Term(TORQUE, 1 / section["torsion_modulus"][None])
    in_material = np.array([is_within, is_within])
    return Line(rows, Points(normal, shear, torsion), in_material, -farthest, farthest)


def _onto_extreme_fibre(y: Array, bottom: Array, top: Array) -> Array:
    """Return the heights, with one that is only just outside moved onto the section."""
    inside = np.clip(y, bottom, top)
    return np.where(np.abs(y - inside) <= _SLACK * (top - bottom), inside, y)


def _places(outline: Outline, y: Array) -> Pair:
    """Return the y and the z of points just above and just below each height, by (point, row).

    They lie on both sides of every edge, at even steps across, and in line with the centroid.
    """
    bottom, top = outline.extent(Y)
    heights = []
    across = []
    for side in (-1, 1):
        level = y + side * ASIDE * (top - bottom)
        ends = np.array([end for patch in outline.patches for end in patch.span(Y, level)])
        skin = ASIDE * np.ptp(outline.edges(Z), axis=0) / 100
        steps = np.linspace(ends.min(axis=0), ends.max(axis=0), _STEPS_ACROSS + 1)
        z = np.concatenate([ends - skin, ends + skin, steps + skin, skin[None]])
        heights.append(np.broadcast_to(level, z.shape))
        across.append(z)
    return np.concatenate(heights), np.concatenate(across)


def _covers(outline: Outline, place: Pair) -> Mask:
    """Return whether each point lies in the material of an outline."""
    weights: list[Array] = []
    for patch in outline.patches:
        start, end = patch.span(Y, place[Y])
        weights.append(np.where((start <= place[Z]) & (place[Z] < end), patch.weight, 0.0))
    return total(weights) > 0


def _shear_terms(section: Table, outline: Outline, place: Pair, ratio: Array) -> list[list[Term]]:
    """Return the terms of VQ/(Ib) along y and along z, times a modular ratio."""
    least_moment = _NO_MOMENT * outline.area**1.5
    by_direction = []
    for axis in (Y, Z):
        width = outline.width(axis, place[axis])
        per_width = []
        for about in (Y, Z):
            moment = outline.moment_beyond(axis, place[axis], about)
            is_sheared = (np.abs(moment) > least_moment) & (width > 0)
            per_width.append(
                ratio * np.where(is_sheared, moment, 0) / np.where(is_sheared, width, 1)
            )
        by_direction.append(from_gradients(section, per_width[Y], per_width[Z], SHEAR))
    return by_direction
