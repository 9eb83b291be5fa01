"""A column as it would be at other lengths, so that a rule's formula can draw its column curve."""

import numpy as np

from verify.analyse.analysis import Level
from verify.analyse.sections.shape import PROPERTIES
from verify.arrays import Array

# The results that are worked out again for each length.
RESTATED = ("slenderness", "euler_load")
# The results that do not depend on the length.
UNCHANGED = (*PROPERTIES, "crushing_load", "max_compression", "max_axial_force", "load")
# The fields that would have to change with the length, and do not.
LENGTHS = ("length", "weak_length", "effective_length_factor")


def at_slenderness(level: Level, row: int, slenderness: Array) -> Level:
    """Return a level that has one column, `row`, at each of these slendernesses.

    Euler's load goes as 1/slenderness². Only the results in RESTATED and UNCHANGED hold in the new
    level, and no field in LENGTHS does.
    """
    actual_slenderness = level.value("slenderness")
    euler_load = level.value("euler_load")
    assert actual_slenderness is not None and euler_load is not None
    restated = {
        "slenderness": slenderness,
        "euler_load": euler_load[row] * (actual_slenderness[row] / slenderness) ** 2,
    }
    count = len(slenderness)
    return level.inside(np.full(count, row), [(restated, np.arange(count))])
