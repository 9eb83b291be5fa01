"""The four unit forms that every outline is made of.

Each lies in the unit square, starts at the corner (0, 0), and is its own mirror image in the
diagonal. So one width w(u), at a distance u from the corner, describes it along either axis.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from verify.arrays import Array

Curve = Callable[[Array], Array]


@dataclass(frozen=True)
class Form:
    """A form's width w(u), its integrals from 0 to u, and its integrals over the whole area."""

    width: Curve
    area_to: Curve  # ∫w du
    moment_to: Curve  # ∫u·w du
    cross_moment_to: Curve  # ∫w²/2 du
    area: float
    first_moment: float  # ∫u dA
    second_moment: float  # ∫u² dA
    product_moment: float  # ∫u·v dA


def _arc(u: Array) -> Array:
    """Return the height of the unit circle, √(1 − u²)."""
    return np.sqrt((1 - u) * (1 + u))


def _area_under_arc(u: Array) -> Array:
    return np.asarray((u * _arc(u) + np.arcsin(u)) / 2)


def _fillet_area(u: Array) -> Array:
    return u - math.pi / 4 + _area_under_arc(1 - u)


SQUARE = Form(
    width=np.ones_like,
    area_to=lambda u: u,
    moment_to=lambda u: u * u / 2,
    cross_moment_to=lambda u: u / 2,
    area=1,
    first_moment=1 / 2,
    second_moment=1 / 3,
    product_moment=1 / 4,
)
# A right triangle, with its right angle at the corner.
WEDGE = Form(
    width=lambda u: 1 - u,
    area_to=lambda u: u - u * u / 2,
    moment_to=lambda u: u * u * (1 / 2 - u / 3),
    cross_moment_to=lambda u: (1 - (1 - u) ** 3) / 6,
    area=1 / 2,
    first_moment=1 / 6,
    second_moment=1 / 12,
    product_moment=1 / 24,
)
# A quarter of a disc, with its centre at the corner.
QUADRANT = Form(
    width=_arc,
    area_to=_area_under_arc,
    moment_to=lambda u: (1 - _arc(u) ** 3) / 3,
    cross_moment_to=lambda u: (u - u**3 / 3) / 2,
    area=math.pi / 4,
    first_moment=1 / 3,
    second_moment=math.pi / 16,
    product_moment=1 / 8,
)
# What a quadrant leaves of the square: a root radius, or with a negative weight a rounded corner.
FILLET = Form(
    width=lambda u: 1 - _arc(1 - u),
    area_to=_fillet_area,
    moment_to=lambda u: u * u / 2 - u + _fillet_area(u) + _arc(1 - u) ** 3 / 3,
    cross_moment_to=lambda u: _fillet_area(u) - (1 - (1 - u) ** 3) / 6,
    area=1 - math.pi / 4,
    first_moment=5 / 6 - math.pi / 4,
    second_moment=1 - 5 * math.pi / 16,
    product_moment=19 / 24 - math.pi / 4,
)
