"""What the search for a target or for the best value found in one part, and its words."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from verify.arrays import Array, Index, Mask, Words
from verify.sizing.goals.curve import Curves, Points
from verify.sizing.rounding import Sizes
from verify.sizing.unknowns import Unknown
from verify.units.display import show

_DIGITS = 4
# Values make a range, and are no longer one value, once they differ by this share.
_WIDE = 0.02
_NEARLY_ZERO = 1e-3  # in SI, for a range that starts at 0
_ROUNDING_SLACK = 1e-8  # a value this little past a size is that size
MOST_LISTED = 4  # of other answers


class Found(NamedTuple):
    """One part's answer. Values are magnitudes or the numbers of sections, and None for none."""

    limit: float | None = None
    chosen: float | None = None  # after rounding
    remarks: tuple[str, ...] = ()


@dataclass(frozen=True)
class Wording:
    """The words for one part's unknown and its values."""

    field: str
    unknown: Unknown
    sections: Words | None

    def signed(self, value: float | None) -> float | str | None:
        """Return a value as the part takes it: with its sign, or as the name of a section."""
        if value is None:
            return None
        if self.sections is not None:
            return str(self.sections[int(value)])
        return float(self.unknown.sign * value) + 0.0

    def shown(self, value: float) -> str:
        """Return a value with its unit."""
        signed = self.signed(value)
        if self.unknown.amount and isinstance(signed, float):
            return show(signed, self.unknown.amount.dimension, digits=_DIGITS)
        return str(signed)

    def shown_range(self, values: Array) -> str:
        """Return rising values as a range, or as one value if they are as good as one."""
        if not is_wide(values):
            return self.shown(values[len(values) // 2])
        return f"any from {self.shown(values[0])} to {self.shown(values[-1])}"

    def not_rounded(self, found: Found) -> Found:
        """Return an answer for which neither of the nearest rounded values will do."""
        assert found.limit is not None
        why = f"No rounded {self.field} near {self.shown(found.limit)} will do. Round more finely."
        return Found(found.limit, None, (*found.remarks, why))


def is_wide(values: Array) -> bool:
    """Return whether rising values make a range."""
    least_width = _WIDE * values[-1] if values[0] else _NEARLY_ZERO
    return bool(values[-1] - values[0] > least_width)


def try_rounded(curves: Curves, answers: list[Found], sizes: Sizes) -> Array:
    """Try the sizes below and above each answer, and return them by (part, side).

    Both are the same where an answer is a size already, and NaN where there is none.
    """
    limits = np.array([answer.limit for answer in answers], dtype=float)
    above = sizes.first_from(np.nan_to_num(limits) * (1 - _ROUNDING_SLACK))
    either_side = sizes.value(np.stack([above - 1, above], axis=1))
    is_a_size = either_side[:, 1] <= limits * (1 + _ROUNDING_SLACK)
    either_side[is_a_size, 0] = either_side[is_a_size, 1]
    either_side[limits == 0] = 0
    either_side[np.isnan(limits)] = np.nan
    curves.add(np.arange(curves.part_count), either_side)
    return either_side


def rows_at(points: Points, values: Array, usable: Mask) -> Index:
    """Return the usable points of one part that have these values."""
    return np.flatnonzero(np.isin(points.value, values) & usable)
