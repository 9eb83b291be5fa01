"""Rectangular tubes. Those from the catalogue have rounded corners."""

import math
from typing import NamedTuple

import numpy as np

from verify.analyse.sections.outline import Corner, Outline, Pair, Y, Z, fillets, other_axis, plate
from verify.analyse.sections.plated import Spots, half
from verify.analyse.sections.shape import FLANGE, WEB
from verify.analyse.sections.shapes.rectangle import torsion_constant
from verify.analyse.sections.stress import Loading
from verify.analyse.sections.thin_walled import ThinWalled, Wall, web_slenderness
from verify.arrays import Array, first_known
from verify.specify.batch import Table
from verify.specify.findings import Findings

_CORNERS = [(-1, -1), (-1, 1), (1, -1), (1, 1)]  # the signs of y and z
# The thickness of each pair of plates, and the outside dimension that the pair must fit in.
_PLATES = {"flange_thickness": "height", "web_thickness": "width"}


class _MidLine(NamedTuple):
    """The line along the middle of the wall."""

    enclosed_area: Array
    flange_length: Array  # in both flanges together
    web_length: Array


class Box(ThinWalled):
    """A rectangular tube. Its flanges, the top and the bottom, may differ from its webs."""

    name = "box"
    needs = ("width", "height")
    may_have = ("wall_thickness", *_PLATES)
    mirrors_top_to_bottom = True
    mirrors_left_to_right = True

    def wall_slenderness(self, size: Table) -> dict[str, Array]:
        """Return b/t of a web, and of a flange between the middles of the webs."""
        flange, web = _thicknesses(size)
        return {WEB: web_slenderness(size, flange, web), FLANGE: (size["width"] - web) / flange}

    def wall_bending_length(self, size: Table) -> Array:
        """Return the larger of 3b²/4t, for a flange of clear span b, and its pull on the webs."""
        flange, web = _thicknesses(size)
        clear_width = size["width"] - 2 * web
        as_span = 0.75 * clear_width**2 / flange
        pull_on_webs = size["width"] * flange / (2 * web)
        return np.maximum(as_span, pull_on_webs)

    def refuse_impossible(self, size: Table, findings: Findings) -> None:
        """Refuse walls that are missing, that are given twice, or that leave no hollow."""
        has_plates = size.given(*_PLATES)
        has_wall = size.given("wall_thickness")
        fix = 'The section "box" needs it, or flange_thickness and web_thickness.'
        findings.require(size, "wall_thickness", fix, where=~has_plates)
        for thickness, side in _PLATES.items():
            text = (
                f"{thickness} and wall_thickness are both given. "
                "Keep wall_thickness, or the flange and the web."
            )
            findings.refuse(size, size.given(thickness) & has_wall, thickness, text)
            fix = "A box needs both its flange and its web, or else wall_thickness."
            findings.require(size, thickness, fix, where=has_plates & ~has_wall)
            for name in ("wall_thickness", thickness):
                text = f"{name} is {{{name}}}; it should be less than half of {side} {{{side}}}."
                findings.refuse(size, 2 * size[name] >= size[side], name, text)

    def outline(self, size: Table) -> Outline:
        """Return the four plates, with their corners rounded outside and filled inside."""
        top = half(size, Y)
        edge = half(size, Z)
        flange, web = _thicknesses(size)
        flanges = [plate(bottom, bottom + flange, -edge, edge) for bottom in (-top, top - flange)]
        webs = [plate(flange - top, top - flange, left, left + web) for left in (-edge, edge - web)]
        outer = fillets(size.or_zero("outer_radius"), _corners(top, edge), weight=-1)
        inner = fillets(size.or_zero("inner_radius"), _corners(top - flange, edge - web))
        return Outline(flanges + webs + outer + inner)

    def thickness(self, size: Table) -> Array:
        """Return that of the thickest plate."""
        flange, web = _thicknesses(size)
        return np.maximum(flange, web)

    def deflection_areas(self, size: Table, area: Array) -> Pair:
        """Return the area of the two webs and, sideways, of the two flanges; at most 5A/6."""
        flange, web = _thicknesses(size)
        upright = np.minimum(2 * size["height"] * web, area * 5 / 6)
        sideways = np.minimum(2 * size["width"] * flange, area * 5 / 6)
        return upright, sideways

    def changes_of_width(self, size: Table, axis: int) -> list[Array]:
        """Return the inner faces of the plates, and the ends of the inner radii."""
        inner_face = half(size, axis) - _thicknesses(size)[axis]
        radius = size.or_zero("inner_radius")
        distances = [inner_face]
        if radius.any():
            distances.append(inner_face - radius)
        return [side * distance for distance in distances for side in (-1, 1)]

    def torsion(self, size: Table) -> Pair:
        """Return J and the torsion modulus.

        J is Bredt's 4A²/∮(ds/t) for a thin closed wall, plus the walls' own Σs·t³/3, and at most
        that of the solid rectangle. The stress is that on the outer face, as in EN 10210-2.
        """
        flange, web = _thicknesses(size)
        line = _mid_line(size)
        flow = _shear_flow(size)
        of_cell = 2 * line.enclosed_area * flow
        of_walls = line.flange_length * flange**3 / 3 + line.web_length * web**3 / 3
        if_solid = torsion_constant(size["width"], size["height"])
        constant = np.minimum(of_cell + of_walls, if_solid)
        peak_stress = np.maximum(flange + flow / flange, web + flow / web)  # per unit of T/J
        return constant, constant / peak_stress

    def spots(self, section: Table, outline: Outline, loading: Loading) -> Spots:
        """Return points along the webs, which run along y, along the flanges and at the corners."""
        thicknesses = _thicknesses(section)
        flow = _shear_flow(section)
        walls = []
        for axis in (Y, Z):
            end = half(section, axis) - thicknesses[axis]
            thickness = thicknesses[other_axis(axis)]
            outer = half(section, other_axis(axis))
            faces_by_side = {-1: (-outer, thickness - outer), 1: (outer - thickness, outer)}
            middle = 0 * thickness
            for side, faces in faces_by_side.items():
                circulation = side * flow / thickness
                walls.append(Wall(axis, -end, end, faces, middle, circulation))
        return self.wall_spots(section, outline, walls, _CORNERS)


def _thicknesses(size: Table) -> Pair:
    """Return the thickness of the flanges, which is along y, and of the webs, along z."""
    flange = first_known(size["flange_thickness"], size["wall_thickness"])
    web = first_known(size["web_thickness"], size["wall_thickness"])
    return flange, web


def _corners(half_height: Array, half_width: Array) -> list[Corner]:
    """Return the corners of a rectangle about the origin, for fillets that spread inwards."""
    return [Corner(up * half_height, right * half_width, -up, -right) for up, right in _CORNERS]


def _mid_line(size: Table) -> _MidLine:
    flange, web = _thicknesses(size)
    width = size["width"] - web
    height = size["height"] - flange
    radius = (size.or_zero("outer_radius") + size.or_zero("inner_radius")) / 2
    saved_by_corners = (4 - math.pi) * radius
    return _MidLine(
        enclosed_area=width * height - saved_by_corners * radius,
        flange_length=2 * width - saved_by_corners,
        web_length=2 * height - saved_by_corners,
    )


def _shear_flow(size: Table) -> Array:
    """Return Bredt's shear flow round the cell, per unit of T/J: 2A/∮(ds/t)."""
    flange, web = _thicknesses(size)
    line = _mid_line(size)
    length_per_thickness = line.flange_length / flange + line.web_length / web
    return np.asarray(2 * line.enclosed_area / length_per_thickness)
