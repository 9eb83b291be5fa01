"""The sizes that can be bought or made, numbered in rising order."""

from dataclasses import dataclass

import numpy as np

from verify.arrays import Array, Index
from verify.messages import VerifyError
from verify.units.dimensions import LENGTH, Dimension
from verify.units.spelling import read_unit, size_of
from verify.units.values import as_typed, number_and_unit

# The preferred numbers of ISO 3. R20 is every second one, and R10 every fourth.
_R40 = (
    100, 106, 112, 118, 125, 132, 140, 150, 160, 170,
    180, 190, 200, 212, 224, 236, 250, 265, 280, 300,
    315, 335, 355, 375, 400, 425, 450, 475, 500, 530,
    560, 600, 630, 670, 710, 750, 800, 850, 900, 950,
)  # fmt: skip
_SERIES = {"r10": _R40[::4], "r20": _R40[::2], "r40": _R40}
_POWERS_OF_TEN = range(-25, 15)
# A step must lie between these, in SI.
_LEAST_STEP = 1e-15
_GREATEST_STEP = 1e15
_MOST_MULTIPLES = 1e15  # so that a size's number fits an integer


@dataclass(frozen=True)
class Sizes:
    """A few listed sizes, and after them the multiples of a step."""

    listed: Array
    step: float = np.nan
    first_multiple: int = 1

    def value(self, number: Index) -> Array:
        """Return the sizes with these numbers, and NaN beyond either end."""
        count = len(self.listed)
        stepped = (number - count + self.first_multiple) * self.step
        listed = np.append(self.listed, np.nan)[np.clip(number, -1, count)]
        return np.where(number < count, listed, stepped)

    def first_from(self, value: Array) -> Index:
        """Return the number of the least size that is not below each value."""
        among_listed = np.searchsorted(self.listed, value)
        multiple = np.minimum(np.ceil(np.nan_to_num(value / self.step)), _MOST_MULTIPLES)
        steps_beyond = np.maximum(multiple - self.first_multiple, 0)
        is_beyond = among_listed == len(self.listed)
        return np.asarray(among_listed + np.where(is_beyond, steps_beyond, 0), dtype=np.intp)


# 10, 12, 15 and 17 mm, and then every 5 mm from 20 mm.
_BEARING_BORES = Sizes(np.array([10, 12, 15, 17]) / 1000, step=0.005, first_multiple=4)


@dataclass(frozen=True)
class Rounding:
    """What `--round` asks for: a named series, or a step in some unit."""

    series: str = ""
    step: float = 0.0
    unit: str = ""

    @classmethod
    def read(cls, raw: object) -> "Rounding":
        """Return the rounding that was typed, or raise a VerifyError."""
        if isinstance(raw, str):
            series = raw.strip().lower()
            if series in _SERIES or series == "bearing":
                return cls(series)
        try:
            step, unit = number_and_unit(raw)
            if _LEAST_STEP < step * read_unit(unit).size < _GREATEST_STEP:
                return cls(step=step, unit=unit)
        except ValueError:
            pass
        raise VerifyError(
            f"The rounding is {as_typed(raw)}; "
            'it should be a step such as "5 mm", R10, R20, R40 or bearing.'
        )

    def sizes(self, dimension: Dimension) -> Sizes | None:
        """Return the sizes in SI, or None if it does not suit a field of this dimension."""
        if self.series == "bearing":
            return _BEARING_BORES if dimension is LENGTH else None
        if self.series:
            # Read from text, each is the float nearest to its decimal value.
            numbers = [
                float(f"{number}e{power}")
                for power in _POWERS_OF_TEN
                for number in _SERIES[self.series]
            ]
            return Sizes(np.array(numbers) * size_of(dimension.metric, dimension))
        try:
            return Sizes(np.zeros(0), self.step * size_of(self.unit, dimension))
        except ValueError:
            return None
