"""A section's outline as a sum of simple patches, which gives its moments and its cuts exactly.

A level is a value of y or of z. The cut at a level runs right across the section there.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from verify.analyse.sections.forms import FILLET, SQUARE, Curve, Form
from verify.arrays import Array, Index, Mask, total, without_noise

Y, Z = 0, 1
Pair = tuple[Array, Array]  # along y and along z
# A sum over patches or layers may gather this many times the rounding error of one number.
_NOISE_GROWTH = 1e3


def other_axis(axis: int) -> int:
    """Return Z for Y, and Y for Z."""
    return 1 - axis


def without_summed_noise(values: Array, scale: Array) -> Array:
    """Return the values, with 0 for what is only the rounding error of sums the size of `scale`."""
    return without_noise(values, _NOISE_GROWTH * scale)


class Span(NamedTuple):
    """A stretch of one axis."""

    start: Array
    end: Array


@dataclass(frozen=True)
class Patch:
    """A unit form, stretched from `corner` by `reach`. A negative `weight` takes area away."""

    form: Form
    corner: Pair
    reach: Pair
    weight: Array | float = 1.0

    @cached_property
    def scale(self) -> Array:
        """The weighted area of the patch over the area of its form."""
        return self.weight * np.abs(self.reach[Y] * self.reach[Z])

    def first_moment(self, axis: int) -> Array:
        """Return ∫y dA or ∫z dA, about the origin."""
        from_corner = self.corner[axis] * self.form.area
        from_reach = self.reach[axis] * self.form.first_moment
        return self.scale * (from_corner + from_reach)

    def second_moment(self, one: int, other: int) -> Array:
        """Return ∫y², ∫z² or ∫yz dA about the origin, as ∫(a + da·u)(b + db·v) dA."""
        form = self.form
        a, b = self.corner[one], self.corner[other]
        da, db = self.reach[one], self.reach[other]
        unit_moment = form.second_moment if one == other else form.product_moment
        from_corner = a * b * form.area
        mixed = (a * db + b * da) * form.first_moment
        from_reach = da * db * unit_moment
        return self.scale * (from_corner + mixed + from_reach)

    def across(self, axis: int, level: Array) -> Array:
        """Return how far the patch reaches from its corner along a cut; 0 if the cut misses it."""
        depth, is_cut = self._depth(axis, level)
        return np.where(is_cut, self.form.width(depth), 0) * self.reach[other_axis(axis)]

    def span(self, axis: int, level: Array) -> Span:
        """Return the stretch of a cut that the patch covers."""
        corner = self.corner[other_axis(axis)]
        reach = self.across(axis, level)
        return Span(corner + np.minimum(reach, 0), corner + np.maximum(reach, 0))

    def moment_beyond(self, axis: int, level: Array, about: int) -> Array:
        """Return ∫y dA or ∫z dA, as `about` says, over the part that lies beyond a level."""
        form = self.form
        depth, _ = self._depth(axis, level)

        def beyond(integral_to: Curve, whole: float) -> Array:
            near_corner = integral_to(depth)
            return np.where(self.reach[axis] > 0, whole - near_corner, near_corner)

        moment_to = form.moment_to if about == axis else form.cross_moment_to
        moment = beyond(moment_to, form.first_moment)
        area = beyond(form.area_to, form.area)
        return self.scale * (self.corner[about] * area + self.reach[about] * moment)

    def take(self, sections: Index) -> "Patch":
        """Return the patch of the chosen sections."""
        corner = (self.corner[Y][sections], self.corner[Z][sections])
        reach = (self.reach[Y][sections], self.reach[Z][sections])
        weight = self.weight[sections] if isinstance(self.weight, np.ndarray) else self.weight
        return Patch(self.form, corner, reach, weight)

    def _depth(self, axis: int, level: Array) -> tuple[Array, Mask]:
        """Return the form's u at a level, kept within 0 to 1, and whether the cut meets it."""
        reach = self.reach[axis]
        depth = (level - self.corner[axis]) / np.where(reach == 0, math.inf, reach)
        is_cut = (depth >= 0) & (depth <= 1) & (reach != 0)
        return np.clip(depth, 0, 1), is_cut


def plate(bottom: Array, top: Array, left: Array, right: Array) -> Patch:
    """Return the rectangle between four edges."""
    return Patch(SQUARE, corner=(bottom, left), reach=(top - bottom, right - left))


class Corner(NamedTuple):
    """Where a fillet sits, and the signs of the directions in which it spreads."""

    y: Array
    z: Array
    up: int
    right: int


def fillets(radius: Array, corners: Sequence[Corner], weight: float = 1.0) -> list[Patch]:
    """Return a fillet for each corner, or none if every section's corners are sharp."""
    if not radius.any():
        return []
    return [
        Patch(FILLET, (y, z), (up * radius, right * radius), weight) for y, z, up, right in corners
    ]


@dataclass(frozen=True)
class Outline:
    """The outlines of some sections of one shape. Every array has a value for each section."""

    patches: Sequence[Patch]

    @cached_property
    def area(self) -> Array:
        """The area, with each patch counted by its weight."""
        return total([patch.scale * patch.form.area for patch in self.patches])

    @cached_property
    def centroid(self) -> Pair:
        """The y and the z of the centroid."""
        return self._first_moment(Y) / self.area, self._first_moment(Z) / self.area

    def second_moment(self, one: int, other: int) -> Array:
        """Return ∫y², ∫z² or ∫yz dA, about the centroid."""
        return total([patch.second_moment(one, other) for patch in self._centred.patches])

    def width(self, axis: int, level: Array) -> Array:
        """Return the b of VQ/(Ib): the width of material that the cut at a level passes through."""
        return total([patch.weight * np.abs(patch.across(axis, level)) for patch in self.patches])

    def moment_beyond(self, axis: int, level: Array, about: int) -> Array:
        """Return the Q of VQ/(Ib): the area beyond a level's first moment about the centroid."""
        from_centroid = level - self.centroid[axis]
        patches = self._centred.patches
        return total([patch.moment_beyond(axis, from_centroid, about) for patch in patches])

    def edges(self, axis: int) -> Array:
        """Return the levels at which a patch starts or ends, by (edge, section)."""
        levels = [
            patch.corner[axis] + end * patch.reach[axis] for patch in self.patches for end in (0, 1)
        ]
        return np.array(levels)

    def extent(self, axis: int) -> Span:
        """Return the lowest and the highest level of the outline."""
        edges = self.edges(axis)
        return Span(edges.min(axis=0), edges.max(axis=0))

    def moved_to(self, y: Array | float, z: Array | float) -> "Outline":
        """Return the same outline with its centroid at (y, z)."""
        return self.moved_by(y - self.centroid[Y], z - self.centroid[Z])

    def moved_by(self, up: Array, right: Array) -> "Outline":
        """Return the same outline, shifted along y and z."""
        moved = [
            replace(patch, corner=(patch.corner[Y] + up, patch.corner[Z] + right))
            for patch in self.patches
        ]
        return Outline(moved)

    def take(self, sections: Index) -> "Outline":
        """Return the outlines of the chosen sections."""
        return Outline([patch.take(sections) for patch in self.patches])

    def _first_moment(self, axis: int) -> Array:
        return total([patch.first_moment(axis) for patch in self.patches])

    @cached_property
    def _centred(self) -> "Outline":
        return self.moved_to(0.0, 0.0)


def combined(outlines: Sequence[Outline], weights: Array) -> Outline:
    """Return one outline made of several, each of which counts by its weight."""
    patches = []
    for outline, weight in zip(outlines, weights, strict=True):
        patches += [replace(patch, weight=patch.weight * weight) for patch in outline.patches]
    return Outline(patches)
