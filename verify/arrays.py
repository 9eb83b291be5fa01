"""Array types, and sums and peaks over the rows that belong to each part.

No function here lets one group's rows touch another's, so a NaN or a huge value stays in its own
part.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Index = NDArray[np.intp]
Mask = NDArray[np.bool_]
Words = NDArray[np.object_]
Column = NDArray[Any]

# Two numbers this close, relatively, differ only by rounding.
ROUNDING = 1e-11
# A number this small a share of those that it came from is only their rounding error.
_NOISE = 1e-13
# Two typed values that should be equal may differ by this share.
_AGREEMENT = 0.01


def known(values: Array) -> Mask:
    """Return where the values are known. NaN stands for unknown."""
    return ~np.isnan(values)


def unknown(size: int) -> Array:
    """Return a column in which no value is known."""
    return np.full(size, np.nan)


def only_where(chosen: Mask, values: Column) -> Column:
    """The values, numbers or words, made unknown wherever they are not chosen."""
    return np.where(chosen, values, np.array(None if values.dtype == object else np.nan))


def first_known(*choices: Array | float) -> Array:
    """Element by element, the first choice that is not NaN."""
    values = np.asarray(choices[0], dtype=float)
    for choice in choices[1:]:
        values = np.where(np.isnan(values), choice, values)
    return values


def total(terms: list[Array]) -> Array:
    """The sum of arrays that broadcast together."""
    return sum(terms[1:], terms[0])


def times(load: Array, factor: Array) -> Array:
    """load × factor, where no load has no effect even if the factor is unknown."""
    return np.where(load == 0, 0.0, load * factor)


def without_noise(values: Array, scale: Array | float) -> Array:
    """Zero for what is only the rounding error of numbers the size of `scale`."""
    return np.where(np.abs(values) <= _NOISE * scale, 0.0, values)


def disagree(one: Array, other: Array) -> Mask:
    """Whether two known values contradict each other, by more than 1%."""
    larger = np.maximum(np.abs(one), np.abs(other))
    return np.asarray(np.abs(one - other) > _AGREEMENT * (1 + ROUNDING) * larger)


def ranges(starts: Index, counts: Index) -> tuple[Index, Index]:
    """Lay many ranges end to end. Return which range each element is from, and the element.

    Starts of [5, 9] with counts of [2, 1] give [0, 0, 1] and [5, 6, 9].
    """
    which = np.repeat(np.arange(len(counts)), counts)
    laid_at = np.cumsum(counts) - counts
    return which, np.arange(len(which)) + (starts - laid_at)[which]


@dataclass(frozen=True)
class Groups:
    """Rows that each belong to one group, such as the pieces of each member.

    `first`, `last` and the methods that use them need the rows to be in the order of their groups.
    """

    of: Index  # the group of each row
    size: int  # how many groups there are

    @cached_property
    def counts(self) -> Index:
        return np.bincount(self.of, minlength=self.size)

    @cached_property
    def first(self) -> Index:
        return np.cumsum(self.counts) - self.counts

    @cached_property
    def last(self) -> Index:
        return self.first + self.counts - 1

    def sum(self, values: Array) -> Array:
        return np.bincount(self.of, values, self.size).astype(float, copy=False)

    def count(self, chosen: Mask) -> Index:
        return np.bincount(self.of[chosen], minlength=self.size)

    def any(self, chosen: Mask) -> Mask:
        return self.count(chosen) > 0

    def all(self, chosen: Mask) -> Mask:
        return ~self.any(~chosen)

    def max(self, values: Array) -> Array:
        """The largest of each group: NaN if any is, and -inf for an empty group."""
        largest = np.full(self.size, -np.inf)
        np.maximum.at(largest, self.of, values)
        return largest

    def min(self, values: Array) -> Array:
        return -self.max(-values)

    def first_where(self, chosen: Mask) -> Index:
        """Each group's first chosen row, or -1."""
        rows = np.flatnonzero(chosen)
        first = np.full(self.size, len(chosen), dtype=np.intp)
        np.minimum.at(first, self.of[rows], rows)
        return np.where(first < len(chosen), first, -1)

    def peak(self, values: Array, places: Array) -> tuple[Array, Array]:
        """Return each group's largest value and its place.

        Of peaks that are equal but for rounding, the first row's counts.
        """
        largest = self.max(values)
        as_large = largest * (1 - ROUNDING * np.sign(largest))
        row = self.first_where(values >= as_large[self.of])
        return largest, np.where(row >= 0, places[row], np.nan)

    def common(self, values: Column) -> Column:
        """The value that all rows of a group share; unknown where they differ."""
        first = values[self.first]
        return only_where(self.all(values == first[self.of]), first)

    def running_sum(self, values: Array) -> Array:
        """A cumulative sum that starts afresh in each group."""
        sums = values.copy()
        reach = 1  # each round doubles the number of rows that a sum holds
        while reach < self.counts.max(initial=0):
            in_one_group = self.of[reach:] == self.of[:-reach]
            sums[reach:] += np.where(in_one_group, sums[:-reach], 0.0)
            reach *= 2
        return sums
