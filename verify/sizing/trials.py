"""Put trial values into parts, and judge them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from verify.analyse.load_cases.factors import has_cases
from verify.analyse.load_cases.work_limits import LISTS_THAT_CUT, most_loadings, weight_of_entries
from verify.analyse.member.results.probes import without_probe_stresses
from verify.arrays import Array, Column, Index, Mask, known
from verify.codes.code import Code, Rule
from verify.judge.checks import UTILISATION, judge
from verify.judge.enforce_bounds import analyse_under
from verify.sizing.measure import measured
from verify.sizing.unknowns import LOAD_FACTOR, Unknown
from verify.specify.batch import Batch, Table
from verify.specify.materials import Library
from verify.specify.parts.load_cases import LOAD_OF_CASE_FIELD

# All that a load factor scales. A part's own weight stays as it is.
LOADS = frozenset(
    {
        "force",
        "side_force",
        "horizontal_force",
        "axial_force",
        "normal_force",
        "shear_force",
        "side_shear_force",
        "shear_y",
        "shear_z",
        "udl",
        "end_udl",
        "axial_udl",
        "torque_per_length",
        "load",
        "preload",
        "deflection",
        "moment",
        "side_moment",
        "bending_moment",
        "moment_y",
        "moment_z",
        "torque",
        "power",
        "pressure",
        "external_pressure",
        "sigma_x",
        "sigma_y",
        "sigma_z",
        "tau_xy",
        "tau_yz",
        "tau_zx",
        "temperature_change",
        "settlement",
        "impact_energy",
        *LOAD_OF_CASE_FIELD,
    }
)
# How many trials are analysed at once, so that memory stays flat.
_PLAIN_AT_ONCE = 4000
_TAPERED_AT_ONCE = 60
# This many of each take about as much memory as one plain trial.
_LOADINGS_PER_TRIAL = 2
_ROWS_OF_FORCES_PER_TRIAL = 10


class Judged(NamedTuple):
    """The checks of some trials."""

    valid: Mask  # whether each trial is a possible part
    state: Index  # by (trial, rule)
    utilisation: Array  # by (trial, rule)
    results: Array  # by (trial, result)


@dataclass(frozen=True)
class Trials:
    """A batch whose parts have the same unknown, and all that is needed to try values for it."""

    batch: Batch
    unknown: Unknown
    sought: Mask | None  # the rows of the unknown's list that take the value
    codes: Sequence[Code]
    library: Library
    results: tuple[str, ...] = ()  # to read from each trial

    @cached_property
    def rules(self) -> list[Rule]:
        """The rules that a value must meet. Advisory rules take no part."""
        return [
            rule
            for code in self.codes
            for rule in code.rules_for(self.batch.kinds)
            if not rule.advisory
        ]

    def having(self, parts: Index, values: Column) -> Batch:
        """Return a batch of these parts, which may repeat, each with its magnitude or name."""
        name = self.unknown.name
        in_list = self.unknown.in_list
        are_names = values.dtype == object
        if not are_names:
            values = values * self.unknown.sign
        batch = self._marked_batch.take(parts)

        if name == LOAD_FACTOR:
            lists = {key: _with_loads_scaled(table, values) for key, table in batch.lists.items()}
            return Batch(batch.kind, _with_loads_scaled(batch.parts, values), lists)
        if in_list is None:
            return replace(batch, parts=batch.parts.having(**{name: values}))
        table = batch.entries(in_list)
        typed = table.words(name) if are_names else table[name]
        column = np.where(table["sought"] == 1, values[table.part], typed)
        return replace(batch, lists={**batch.lists, in_list: table.having(**{name: column})})

    def judged(self, parts: Index, values: Column) -> Judged:
        """Analyse and judge each of these parts with its value."""
        valid = np.zeros(len(parts), dtype=bool)
        state = np.zeros((len(parts), len(self.rules)), dtype=np.intp)
        utilisation = np.full(state.shape, np.nan)
        results = np.full((len(parts), len(self.results)), np.nan)
        allowed = np.flatnonzero(self._is_allowed(values))
        for start in range(0, len(allowed), self._at_once):
            chunk = allowed[start : start + self._at_once]
            batch = self.having(parts[chunk], values[chunk])
            outcome = analyse_under(self.codes, without_probe_stresses(batch), self.library)
            analysed = chunk[outcome.valid]
            valid[analysed] = True
            if not outcome.analysis:
                continue
            judgement = judge(outcome.analysis, self.batch.kinds, self.codes, explain=False)
            for column, name in enumerate(self.results):
                results[analysed, column] = measured(name, outcome.analysis, judgement)
            binding = [check for check in judgement.checks if not check.rule.advisory]
            for rule, check in enumerate(binding):
                state[analysed, rule] = check.state
                utilisation[analysed, rule] = check.figures[UTILISATION]
        return Judged(valid, state, utilisation, results)

    @cached_property
    def _at_once(self) -> int:
        """How many trials to analyse at once: the fewer, the more memory each takes."""
        batch = self.batch
        fields = [self.unknown.name, *batch.entries("segments").columns]
        is_tapered = any(name.startswith("end_") for name in fields) and batch.has("segments").any()
        at_once = _TAPERED_AT_ONCE if is_tapered else _PLAIN_AT_ONCE

        entry_count = sum(_longest_list(batch, name) for name in ("supports", *LISTS_THAT_CUT))
        at_once = max(1, at_once // weight_of_entries(entry_count))
        if has_cases(batch).any():
            support_count = max(_longest_list(batch, "supports"), 2)
            at_once = max(1, _LOADINGS_PER_TRIAL * at_once // most_loadings(support_count))
        if batch.has_forces:
            row_count = _longest_list(batch, "forces") + _ROWS_OF_FORCES_PER_TRIAL
            at_once = max(1, _ROWS_OF_FORCES_PER_TRIAL * at_once // row_count)
        return at_once

    @cached_property
    def _marked_batch(self) -> Batch:
        """The batch with `sought` as a column of its list, so that it follows the rows taken."""
        in_list = self.unknown.in_list
        if in_list is None or self.sought is None:
            return self.batch
        table = self.batch.entries(in_list).having(sought=1.0 * self.sought)
        return replace(self.batch, lists={**self.batch.lists, in_list: table})

    def _is_allowed(self, values: Column) -> Mask:
        """Return which values are within the field's own bounds."""
        amount = self.unknown.amount
        if amount is None:
            return np.ones(len(values), dtype=bool)
        return known(values) & amount.allows(values * self.unknown.sign)


def _longest_list(batch: Batch, name: str) -> int:
    """Return the most entries that any one part has in a list."""
    return int(np.bincount(batch.entries(name).part).max(initial=0))


def _with_loads_scaled(table: Table, factors: Array) -> Table:
    loads = table.columns.keys() & LOADS
    return table.having(**{name: table[name] * factors[table.part] for name in loads})
