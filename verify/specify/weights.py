"""A load that was typed as a mass. It is read as its weight, and remembers that it is a mass."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from verify.arrays import Column
from verify.specify.fields import Amount
from verify.units.dimensions import FORCE, GRAVITY, Dimension
from verify.units.spelling import read_unit
from verify.units.values import Measure, number_and_unit


class Weight(Measure):
    """The weight of a mass, or of a mass per length, in SI."""

    __slots__ = ()

    def __repr__(self) -> str:
        unit = "kg" if self.dimension is FORCE else "kg/m"
        return f"{self / GRAVITY:.15g} {unit}"


def mass_flag_column(name: str) -> str:
    """Return the name of the column that is 1 where this field was typed as a mass."""
    return f"{name} as mass"


@dataclass(eq=False)
class Weighable(Amount):
    """A force or a spread load, which may be typed as the mass that causes it."""

    def read(self, raw: object) -> Measure:
        value = super().read(raw)
        if not isinstance(raw, Weight):
            _, unit = number_and_unit(raw)
            if not _is_mass(unit, self.dimension):
                return value
        weight = Weight(value)
        weight.dimension = self.dimension
        return weight

    def columns(self, name: str, values: Sequence[Any]) -> dict[str, Column]:
        columns = super().columns(name, values)
        if Weight in map(type, values):
            is_mass = [type(value) is Weight for value in values]
            columns[mass_flag_column(name)] = np.array(is_mass, dtype=float)
        return columns


@lru_cache(maxsize=256)
def _is_mass(unit: str, load: Dimension) -> bool:
    """Return whether a unit measures a mass whose weight is a load of this dimension."""
    return read_unit(unit).weight_powers == load.powers
