"""Every trial that a search has made. One trial informs all the rules."""

import numpy as np

from verify.arrays import Array, Column, Groups, Index, Mask
from verify.judge.checks import EXCEEDED, MET, NOT_APPLICABLE, NOT_CHECKED
from verify.sizing.trials import Trials

NO_SAMPLE = -1
# For `closest`, a sample that cannot be checked in full ranks after all that can, and an invalid
# one after that.
_EXCESS_IF_UNSURE = 1e6
_EXCESS_IF_INVALID = 1e9
_AS_CLOSE = 0.01  # in excess, which is about 1% of utilisation


class Samples:
    """A table that grows by a row for each value that is tried in a part.

    A sample's excess is the logarithm of its utilisation, so it is 0 at a rule's limit.
    """

    def __init__(self, trials: Trials) -> None:
        rule_count = len(trials.rules)
        self.trials = trials
        self.part_count = len(trials.batch)
        self._only_guards = np.array([rule.only_guards for rule in trials.rules], dtype=bool)

        self.part: Index = np.zeros(0, dtype=np.intp)
        self.value: Array = np.zeros(0)
        self.valid: Mask = np.zeros(0, dtype=bool)
        self.state: Index = np.zeros((0, rule_count), dtype=np.intp)
        self.excess: Array = np.zeros((0, rule_count))

        # By (part, rule): whether the rule could be checked at some value or other.
        self._checkable: Mask = np.zeros((self.part_count, rule_count), dtype=bool)
        # The parts for which no value could be checked in full. For them it is enough that nothing
        # fails.
        self.lenient: Mask = np.zeros(self.part_count, dtype=bool)

    @property
    def by_part(self) -> Groups:
        """The rows, grouped by their parts."""
        return Groups(self.part, self.part_count)

    def add(self, parts: Index, values: Array, names: Column | None = None) -> Index:
        """Try a value in each of these parts, and return the rows of the samples.

        With `names`, it is those that are tried, and the values only put them in order.
        """
        # A pair of a part and a value is tried only once. As a complex number it is quick to sort.
        pairs = parts + 1j * np.nan_to_num(values, nan=-1)
        _, distinct, among_distinct = np.unique(pairs, return_index=True, return_inverse=True)
        parts = parts[distinct]
        values = values[distinct]
        tried = values if names is None else names[distinct]
        valid, state, utilisation, _ = self.trials.judged(parts, tried)

        first_row = len(self.part)
        self.part = np.concatenate([self.part, parts])
        self.value = np.concatenate([self.value, values])
        self.valid = np.concatenate([self.valid, valid])
        self.state = np.concatenate([self.state, state])
        self.excess = np.concatenate([self.excess, np.log(np.maximum(utilisation, 0))])

        # A rule that only guards the code's range is met where it is silent.
        is_in_range = valid[:, None] & (state == NOT_APPLICABLE) & self._only_guards
        trial, rule = np.nonzero((state == MET) | (state == EXCEEDED) | is_in_range)
        self._checkable[parts[trial], rule] = True
        return first_row + among_distinct

    def add_each(self, parts: Index, values: Array) -> Index:
        """Try several values in each part. They and the rows returned are by (part, trial)."""
        trial_count = values.shape[-1]
        values = np.broadcast_to(values, (len(parts), trial_count))
        rows = self.add(np.repeat(parts, trial_count), values.ravel())
        return rows.reshape(values.shape)

    def relax_where_none_will_do(self) -> None:
        """Make `lenient` the parts that have no sample that will do."""
        self.lenient = ~self.by_part.any(self.will_do())

    def fails(self, rows: Index | slice) -> Mask:
        """Return where a rule's limit is exceeded, by (row, rule)."""
        return np.asarray(self.state[rows] == EXCEEDED)

    def unsure(self, rows: Index | slice) -> Mask:
        """Return where a check was not made that could be at another value, by (row, rule)."""
        return np.asarray((self.state[rows] == NOT_CHECKED) & self._checkable[self.part[rows]])

    def objections(self, rows: Index | slice) -> Mask:
        """Return the rules that stand in the way of each value, by (row, rule).

        They all do if the value makes the part invalid.
        """
        is_strict = ~self.lenient[self.part[rows]][..., None]
        is_invalid = ~self.valid[rows][..., None]
        return self.fails(rows) | (self.unsure(rows) & is_strict) | is_invalid

    def will_do(self, rows: Index | slice = slice(None)) -> Mask:
        """Return the rows that are valid, and that no rule objects to."""
        return self.valid[rows] & ~self.objections(rows).any(axis=-1)

    def worst_excess(self) -> Array:
        """Return each row's largest excess; infinite if it is invalid or not checked in full."""
        excess = np.fmax.reduce(self.excess, axis=-1, initial=-np.inf)
        is_unsure = self.unsure(slice(None)).any(axis=-1)
        return np.where(self.valid & ~is_unsure, excess, np.inf)

    def closest(self) -> Index:
        """Return each part's row that comes closest to passing.

        Of rows that are as close, it is the one nearest the middle of the values that were tried.
        """
        by_part = self.by_part
        excess = np.minimum(self.worst_excess(), _EXCESS_IF_UNSURE)
        excess = np.where(self.valid, excess, _EXCESS_IF_INVALID)
        is_closest = excess <= (by_part.min(excess) + _AS_CLOSE)[self.part]

        log_value = np.log(np.nan_to_num(self.value, nan=1.0))
        middle = by_part.sum(log_value) / by_part.counts
        distance = np.where(is_closest, np.abs(log_value - middle[self.part]), np.inf)
        return by_part.first_where(distance == by_part.min(distance)[self.part])
