"""Sections made of flanges and webs, and the points on those walls where stresses are sought."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from verify.analyse.sections.outline import Outline, Pair, Y, Z, other_axis
from verify.analyse.sections.plated import ASIDE, STEPS, Plated, Spots, grid, half, levels
from verify.arrays import Array
from verify.specify.batch import Table


@dataclass(frozen=True)
class Wall:
    """A flange or a web, which runs along `axis` from `start` to `end` between two faces."""

    axis: int
    start: Array
    end: Array
    faces: Pair
    # Where a force across the wall makes no shear flow: a free edge, or a line of symmetry.
    no_flow_at: Array
    # 2A/p of a closed cell, signed like the wall's offset from its middle.
    circulation: Array | float = 0.0
    steps: int = STEPS


class ThinWalled(Plated):
    """A shape whose shear stresses run along its walls."""

    def wall_spots(
        self,
        size: Table,
        outline: Outline,
        walls: Sequence[Wall],
        corners: Sequence[tuple[int, int]],
    ) -> Spots:
        """Return points along the walls, and at the outer corners.

        `corners` are the signs of y and z at each. A corner has the most bending stress and no
        shear.
        """
        spots = [_corner_spots(size, corners)]
        for wall in walls:
            changes = self.changes_of_width(size, wall.axis)
            spots.append(_spots_on_wall(outline, wall, changes))
        return Spots(
            place=_concatenated([some.place for some in spots]),
            torsion=_concatenated([some.torsion for some in spots]),
            flow=_concatenated([some.flow for some in spots]),
        )


def web_slenderness(size: Table, flange: Array, web: Array) -> Array:
    """Return b/t of a web.

    b lies between the ends of the root radii or, without any, the middles of the two flanges.
    """
    root = size.or_zero("root_radius")
    width = size["height"] - np.where(root > 0, 2 * flange + 2 * root, flange)
    return width / web


def _corner_spots(size: Table, corners: Sequence[tuple[int, int]]) -> Spots:
    y = np.array([up * half(size, Y) for up, _ in corners]).reshape(-1, len(size))
    z = np.array([right * half(size, Z) for _, right in corners]).reshape(-1, len(size))
    zero = np.zeros_like(y)
    return Spots((y, z), torsion=(zero, zero), flow=(zero, zero))


def _spots_on_wall(outline: Outline, wall: Wall, changes_of_width: Sequence[Array]) -> Spots:
    """Return points along both faces of a wall, and along the line nearest the neutral axis.

    Torsion of a thin wall runs along it, and changes linearly from one face to the other.
    """
    centroid_along = outline.centroid[wall.axis]
    inset = ASIDE * (wall.end - wall.start)
    steps = levels(
        wall.start + inset, wall.end - inset, wall.steps, centroid_along, changes_of_width
    )

    centroid_across = outline.centroid[other_axis(wall.axis)]
    near, far = wall.faces
    skin = ASIDE * (far - near)
    neutral = np.clip(centroid_across, near + skin, far - skin)
    along, across = grid(steps, np.array([near + skin, neutral, far - skin]))

    middle = (near + far) / 2
    sign = 1 if wall.axis == Z else -1
    torsion = (2 * (across - middle) + wall.circulation) * sign
    flow = (wall.no_flow_at - along) * (middle - centroid_across)
    zero = np.zeros_like(along)
    if wall.axis == Y:
        return Spots((along, across), torsion=(torsion, zero), flow=(flow, zero))
    return Spots((across, along), torsion=(zero, torsion), flow=(zero, flow))


def _concatenated(pairs: Sequence[Pair]) -> Pair:
    along_y, along_z = zip(*pairs, strict=True)
    return np.concatenate(along_y), np.concatenate(along_z)
