"""The results and the utilisation of some parts, at every value that was tried."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from verify.arrays import Array, Groups, Index, Mask, Words
from verify.judge.checks import EXCEEDED, MET, NOT_CHECKED
from verify.sizing.answer import first_rule
from verify.sizing.trials import Trials

# Of rules whose utilisation is the same to within this share, the first governs.
_TIE = 1e-9


class Points(NamedTuple):
    """The points of curves, in the order of their parts and then of their values."""

    part: Index
    value: Array  # a magnitude, or the number of a section
    valid: Mask
    fails: Mask  # some binding rule
    unchecked: Mask  # by (point, rule)
    utilisation: Array  # of the rules that were checked; 0 if none was
    governing: Index
    results: Array  # by (point, result)

    def take(self, rows: Index | slice) -> "Points":
        """Return the chosen points."""
        return Points._make(column[rows] for column in self)


class Curves:
    """A curve for each part of a batch. Each grows by a point for each value that is tried."""

    def __init__(self, trials: Trials, sections: Words | None = None) -> None:
        self.trials = trials
        self.part_count = len(trials.batch)
        self.sections = sections  # the names that the values are the numbers of
        # By (part, rule): whether the rule could be checked at some value or other.
        self._checkable = np.zeros((self.part_count, len(trials.rules)), dtype=bool)
        self.points = self._tried(np.zeros(0, dtype=np.intp), np.zeros(0))

    @property
    def by_part(self) -> Groups:
        """The points, grouped by their parts."""
        return Groups(self.points.part, self.part_count)

    @property
    def is_checked_in_full(self) -> Mask:
        """The points that are valid, and lack no check that can be made at another value."""
        points = self.points
        is_unsure = (points.unchecked & self._checkable[points.part]).any(axis=1)
        return np.asarray(points.valid & ~is_unsure)

    def add(self, parts: Index, values: Array) -> None:
        """Try several values in each of these parts. They are by (part, trial), or NaN for none."""
        values = np.broadcast_to(values, (len(parts), values.shape[-1]))
        row, trial = np.nonzero(np.isfinite(values))
        added = self._tried(parts[row], values[row, trial])
        points = Points._make(map(np.concatenate, zip(self.points, added, strict=True)))
        # As a complex number, a pair of a part and a value is quick to sort.
        _, order = np.unique(points.part + 1j * points.value, return_index=True)
        self.points = points.take(order)

    def rows_of_each_part(self) -> Iterator[slice]:
        """Yield the rows of each part's points."""
        by_part = self.by_part
        for first, last in zip(by_part.first.tolist(), by_part.last.tolist(), strict=True):
            yield slice(first, last + 1)

    def _tried(self, parts: Index, values: Array) -> Points:
        tried = values if self.sections is None else self.sections[values.astype(np.intp)]
        judged = self.trials.judged(parts, tried)
        trial, rule = np.nonzero((judged.state == MET) | (judged.state == EXCEEDED))
        self._checkable[parts[trial], rule] = True
        utilisation = np.fmax.reduce(judged.utilisation, axis=1, initial=0)
        return Points(
            part=parts,
            value=values,
            valid=judged.valid,
            fails=np.asarray((judged.state == EXCEEDED).any(axis=1)),
            unchecked=judged.state == NOT_CHECKED,
            utilisation=utilisation,
            governing=first_rule(judged.utilisation >= utilisation[:, None] * (1 - _TIE)),
            results=judged.results,
        )


def runs_of(chosen: Mask) -> list[slice]:
    """Return each stretch of chosen points that follow one another."""
    changes = np.flatnonzero(np.diff(chosen, prepend=False, append=False)).tolist()
    return [slice(start, end) for start, end in zip(changes[::2], changes[1::2], strict=True)]
