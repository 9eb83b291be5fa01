"""How much the thin walls of an arc bend across their width.

Winkler takes a section to keep its shape. In an arc, a thin wall does not: its own stress σ presses
it radially with σt/R, which bends a flange across its width, flattens a tube and pulls on a web.
"""

import numpy as np

from verify.analyse.sections.shapes import by_shape, has_shape_that
from verify.arrays import Array, Mask, unknown
from verify.specify.batch import Table


def wall_bending_ratio(legs: Table, is_pushed_sideways: Mask) -> Array:
    """Return the stress across the wall over that along the arc.

    It errs high, since a wall that gives sheds its load. Under side forces it is known only
    for a round tube, since flat walls also rack.
    """
    length = unknown(len(legs))
    for shape, rows in by_shape(legs):
        length[rows] = shape.wall_bending_length(legs.take(rows))
    is_round = has_shape_that(legs, lambda shape: shape.is_round)
    length[is_pushed_sideways & (length > 0) & ~is_round] = np.nan
    return np.where(legs["curvature"] == 0, 0.0, length / legs["inner_radius_of_arc"])
