"""Open sections with a web and flanges.

Those from the catalogue have root radii, and a UPN has sloping flanges.
"""

import numpy as np

from verify.analyse.sections.forms import WEDGE
from verify.analyse.sections.outline import Corner, Outline, Pair, Patch, Y, Z, fillets, plate
from verify.analyse.sections.plated import STEPS, Spots, half
from verify.analyse.sections.shape import OUTSTAND, WEB
from verify.analyse.sections.shapes.rectangle import torsion_constant
from verify.analyse.sections.stress import Loading
from verify.analyse.sections.thin_walled import ThinWalled, Wall, web_slenderness
from verify.arrays import ROUNDING, Array
from verify.specify.batch import Table
from verify.specify.findings import Findings

_BOTTOM, _TOP = -1, 1
_LEFT, _RIGHT = -1, 1
# A plate is slender enough for the junction's formula if it is this many thicknesses long.
_SLENDER = 1.5
# The free end of a plate lowers its torsion constant by this times t⁴.
_END_LOSS = 0.105


class Flanged(ThinWalled):
    """An upright web with a flange at one end or both, which stands out to one side or both."""

    needs: tuple[str, ...] = ("width", "height", "flange_thickness", "web_thickness")
    flanges: tuple[int, ...]  # the ends of the web that have one, as signs of y
    outstands: tuple[int, ...]  # the sides of the web on which they stand out, as signs of z
    flange_field = "flange_thickness"
    web_field = "web_thickness"

    def refuse_impossible(self, size: Table, findings: Findings) -> None:
        """Refuse flanges that fill the height, and a web that is thicker than the width."""
        name = self.flange_field
        share = "half of " if len(self.flanges) == 2 else ""
        text = f"{name} is {{{name}}}; it should be less than {share}height {{height}}."
        findings.refuse(size, len(self.flanges) * size[name] >= size["height"], name, text)

        name = self.web_field
        text = f"{name} is {{{name}}}; it should be at most width {{width}}."
        findings.refuse(size, size[name] > size["width"] * (1 + ROUNDING), name, text)

    def outline(self, size: Table) -> Outline:
        """Return the web, and each flange with its slope, its root radii and its toe radius."""
        tip = half(size, Z)
        left, right = self._web_faces(size)
        slope = size.or_zero("flange_slope")
        tip_thickness = size[self.flange_field] - slope * size.or_zero("flange_thickness_at")
        rise = slope * (tip - right)  # how much thicker a flange is at its root

        bottom, top = self._web_ends(size, tip_thickness)
        patches = [plate(bottom, top, left, right)]
        for side in self.flanges:
            inner_face = side * (half(size, Y) - tip_thickness)
            patches.append(plate(inner_face, side * half(size, Y), -tip, tip))
            if slope.any():
                patches.append(Patch(WEDGE, (inner_face, right), (-side * rise, tip - right)))
            roots = [
                Corner(inner_face - side * rise, right if outward > 0 else left, -side, outward)
                for outward in self.outstands
            ]
            patches += fillets(size.or_zero("root_radius"), roots)
            toe = Corner(inner_face, tip, side, _LEFT)
            patches += fillets(size.or_zero("toe_radius"), [toe], weight=-1)
        return Outline(patches)

    def wall_bending_length(self, size: Table) -> Array:
        """Return the larger of 3b²/t, for an outstand as a cantilever, and the pull on the web."""
        flange = size[self.flange_field]
        as_cantilever = 3 * self._outstand(size) ** 2 / flange
        pull_on_web = size["width"] * flange / size[self.web_field]
        return np.maximum(as_cantilever, pull_on_web)

    def thickness(self, size: Table) -> Array:
        """Return that of the thickest plate."""
        return np.maximum(size[self.flange_field], size[self.web_field])

    def deflection_areas(self, size: Table, area: Array) -> Pair:
        """Return the web over the full height and, sideways, the flanges as rectangles."""
        web_area = size["height"] * size[self.web_field]
        flange_area = len(self.flanges) * size["width"] * size[self.flange_field]
        return np.minimum(web_area, area * 5 / 6), flange_area * 5 / 6

    def changes_of_width(self, size: Table, axis: int) -> list[Array]:
        """Return the inner faces of the plates, and the middles and ends of the root radii."""
        radius = size.or_zero("root_radius")
        offsets = [0 * radius, radius / 2, radius] if radius.any() else [radius]
        if axis == Z:
            left, right = self._web_faces(size)
            return [left - offset for offset in offsets] + [right + offset for offset in offsets]
        inner_face = half(size, Y) - size[self.flange_field]
        return [side * (inner_face - offset) for side in self.flanges for offset in offsets]

    def torsion(self, size: Table) -> Pair:
        """Return J, the plates' own constants plus what each junction adds, and the modulus J/t.

        The peak stress is T·t/J, on the thickest plate.
        """
        flange_count = len(self.flanges)
        bottom, top = self._web_ends(size, size[self.flange_field])
        web_length = top - bottom
        of_flanges = flange_count * torsion_constant(size["width"], size[self.flange_field])
        of_web = torsion_constant(web_length, size[self.web_field])
        of_junctions = flange_count * self._junction_constant(size, web_length / flange_count)
        constant = of_flanges + of_web + of_junctions
        return constant, constant / self.thickness(size)

    def spots(self, section: Table, outline: Outline, loading: Loading) -> Spots:
        """Return points along the web and each outstand, and each flange's left outer corner."""
        flange = section[self.flange_field]
        left, right = self._web_faces(section)
        bottom, top = self._web_ends(section, flange)
        # The top if the web has only one flange, and else its middle.
        no_flow_at = half(section, Y) * (len(self.flanges) == 1)
        walls = [Wall(Y, bottom, top, (left, right), no_flow_at)]

        half_width = half(section, Z)
        root = right if len(self.outstands) == 1 else 0 * half_width
        steps = STEPS // len(self.outstands)
        for side in self.flanges:
            inner = side * (half(section, Y) - flange)
            outer = side * half(section, Y)
            faces = (inner, outer) if side == _TOP else (outer, inner)
            for outward in self.outstands:
                tip = outward * half_width
                walls.append(Wall(Z, root, tip, faces, no_flow_at=tip, steps=steps))
        corners = [(side, _LEFT) for side in self.flanges]
        return self.wall_spots(section, outline, walls, corners)

    def _junction_constant(self, size: Table, web_length: Array) -> Array:
        """Return what one junction adds to J: αD⁴, and the end of the web that it closes.

        D is the diameter of the largest circle that fits in the junction. The formula is El Darwish
        and Johnston's (1965, second-hand from BHoM). It holds for slender plates and a web no
        thicker than the flange. Elsewhere the junction counts for nothing.
        """
        flange = size[self.flange_field]
        web = size[self.web_field]
        radius = size.or_zero("root_radius")
        w = web / flange
        r = np.minimum(radius / flange, 1)
        if len(self.outstands) == 2:  # a T junction
            alpha = -0.042 + 0.2204 * w + 0.1355 * r - 0.0865 * w * r - 0.0725 * w**2
            diameter = ((flange + radius) ** 2 + web * (radius + web / 4)) / (2 * radius + flange)
        else:  # an L junction
            alpha = -0.0908 + 0.2621 * w + 0.1231 * r - 0.0752 * w * r - 0.0945 * w**2
            root = np.sqrt(2 * (2 * radius + web) * (2 * radius + flange))
            diameter = 2 * (3 * radius + web + flange - root)
        added = alpha * diameter**4 + _END_LOSS * web**4

        is_slender = (self._outstand(size) >= _SLENDER * flange) & (web_length >= _SLENDER * web)
        in_range = (w <= 1 + ROUNDING) & is_slender
        return np.where(in_range, np.maximum(added, 0), 0.0)

    def _outstand(self, size: Table) -> Array:
        """Return how far a flange stands out from the face of the web."""
        return (size["width"] - size[self.web_field]) / len(self.outstands)

    def _web_faces(self, size: Table) -> Pair:
        """Return the z of the web's left face and of its right one."""
        web = size[self.web_field]
        left = -web / 2 if len(self.outstands) == 2 else -half(size, Z)
        return left, left + web

    def _web_ends(self, size: Table, flange: Array) -> Pair:
        """Return the y of the web's bottom and of its top, between flanges of this thickness."""
        bottom = -(half(size, Y) - flange * (_BOTTOM in self.flanges))
        top = half(size, Y) - flange * (_TOP in self.flanges)
        return bottom, top


class IShape(Flanged):
    """An I or H section with equal flanges."""

    name = "i"
    flanges = (_BOTTOM, _TOP)
    outstands = (_LEFT, _RIGHT)
    mirrors_top_to_bottom = True
    mirrors_left_to_right = True

    def wall_slenderness(self, size: Table) -> dict[str, Array]:
        """Return b/t of half a flange, and of the web."""
        web = web_slenderness(size, size["flange_thickness"], size["web_thickness"])
        return {OUTSTAND: _half_flange_slenderness(size), WEB: web}


class Tee(Flanged):
    """A T with its flange on top."""

    name = "t"
    also_called = ("tee",)
    flanges = (_TOP,)
    outstands = (_LEFT, _RIGHT)
    mirrors_left_to_right = True

    def wall_slenderness(self, size: Table) -> dict[str, Array]:
        """Return b/t of half the flange or of the stem, whichever is more slender."""
        stem = (size["height"] - size["flange_thickness"] / 2) / size["web_thickness"]
        return {OUTSTAND: np.maximum(_half_flange_slenderness(size), stem)}


class Channel(Flanged):
    """A channel with its web at −z."""

    name = "channel"
    flanges = (_BOTTOM, _TOP)
    outstands = (_RIGHT,)
    mirrors_top_to_bottom = True

    def wall_slenderness(self, size: Table) -> dict[str, Array]:
        """Return b/t of a flange, from its tip to the middle of the web, and of the web."""
        flange = size["flange_thickness"]
        web = size["web_thickness"]
        return {
            OUTSTAND: (size["width"] - web / 2) / flange,
            WEB: web_slenderness(size, flange, web),
        }


class Angle(Flanged):
    """An angle with its heel at the bottom, at −z. Its two legs have one thickness."""

    name = "angle"
    needs = ("width", "height", "wall_thickness")
    flanges = (_BOTTOM,)
    outstands = (_RIGHT,)
    flange_field = "wall_thickness"
    web_field = "wall_thickness"

    def wall_slenderness(self, size: Table) -> dict[str, Array]:
        """Return b/t of the longer leg, from its tip to the middle of the other."""
        longer_leg = np.maximum(size["width"], size["height"])
        return {OUTSTAND: longer_leg / size["wall_thickness"] - 0.5}


def _half_flange_slenderness(size: Table) -> Array:
    """Return b/t of half a flange.

    b runs from its tip to the end of the root radius or, without one, to the middle of the web.
    """
    root = size.or_zero("root_radius")
    beyond_root = (size["width"] - size["web_thickness"]) / 2 - root
    return np.where(root > 0, beyond_root, size["width"] / 2) / size["flange_thickness"]
