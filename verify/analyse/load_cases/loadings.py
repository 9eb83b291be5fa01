"""The loadings of a batch: for each part, each pair of factors with each pattern of live load."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from verify.analyse.load_cases.factors import (
    LIVE_GROUPS,
    has_cases,
    has_design_loads,
    is_heated_and_loaded,
)
from verify.analyse.load_cases.live_along import SLOT_FACTORS, SLOT_NAMES
from verify.analyse.load_cases.live_groups import LiveGroups, sense_name
from verify.analyse.load_cases.transfers import state_counts, takes, without_states
from verify.arrays import Array, Groups, Index, Mask, Words, known, ranges
from verify.messages import listed
from verify.specify.batch import Batch, Table


class Factors(NamedTuple):
    """The load factors of one combination."""

    dead: float
    live: float

    @property
    def name(self) -> str:
        """The combination in words, such as "1.35 dead + 1.5 live"."""
        terms = _term(self.dead, "dead") + _term(self.live, "live")
        return " + ".join(terms) or "no load"


UNFACTORED = frozenset({Factors(1, 1), Factors(1, 0)})


@dataclass(frozen=True)
class Patterns:
    """Where the live load is. Each part's first pattern has all of it, and its last has none."""

    part: Index
    across: Mask  # by (pattern, group of live loads across the part); False beyond the part's last
    along: Mask  # by (pattern, slot): axial forces, torques and known section forces

    def take(self, rows: Index) -> "Patterns":
        """Return the chosen patterns."""
        return Patterns(self.part[rows], self.across[rows], self.along[rows])

    @property
    def is_empty(self) -> Mask:
        """The patterns that have no live load."""
        return np.asarray(~self.across.any(axis=1) & ~self.along.any(axis=1))


@dataclass(frozen=True)
class Loadings:
    """The part and the factors of each loading, in the order of the parts.

    A loading of design loads has unknown factors, and every rule judges it.
    """

    part: Index
    dead: Array
    live: Array

    def among(self, combinations: Collection[Factors]) -> Mask:
        """Return the loadings that have one of these pairs of factors, or are of design loads."""
        chosen = ~known(self.dead)
        for dead, live in combinations:
            chosen |= (self.dead == dead) & (self.live == live)
        return chosen

    def name(self, row: int) -> str | None:
        """Return what a report calls one loading, or None if it needs no name."""
        raise NotImplementedError


@dataclass(frozen=True)
class NamedLoadings(Loadings):
    """Loadings that come with their names, such as the combinations of a table of forces."""

    names: Words

    def name(self, row: int) -> str | None:
        """Return the name that came with one loading."""
        name: str | None = self.names[row]
        return name


@dataclass(frozen=True)
class PatternedLoadings(Loadings):
    """Each pair of factors with each pattern of the live load."""

    patterns: Patterns
    full_patterns: Patterns  # by part: all of its live load
    groups: LiveGroups
    has_cases: Mask  # by part; otherwise only its weight takes a factor
    is_cold: Mask  # the loading leaves out the part's temperature_change
    state: Index  # of the live load on the parts that it stands on or carries

    def name(self, row: int) -> str | None:
        """Return a name like "1.35 dead + 1.5 live on spans 1 and 3", or "dead + live (down)"."""
        loads = self._name_of_loads(row)
        if self.is_cold[row]:
            return f"{loads or 'its loads'}, without temperature_change"
        return loads

    def _name_of_loads(self, row: int) -> str | None:
        if np.isnan(self.dead[row]):
            return None
        if not self.has_cases[self.part[row]]:
            return " + ".join(["design loads", *_term(self.dead[row], "self weight")])
        combination = Factors(self.dead[row], self.live[row]).name
        if not self.live[row]:
            return combination
        if not self.patterns.across[row].any() and not self.patterns.along[row].any():
            return f"{combination} on other parts"
        return combination + self._words_for_across(row) + self._words_for_along(row)

    def _words_for_across(self, row: int) -> str:
        """Return the words that say which live loads across the part are on, unless all are."""
        part = self.part[row]
        across = self.patterns.across[row]
        if (across == self.full_patterns.across[part]).all():
            return ""
        if not across.any():
            return ", axial force and torque only"
        return self._words_for_spans(part, across)

    def _words_for_along(self, row: int) -> str:
        """Return the words that say which live loads along the part are off, if any are."""
        along = self.patterns.along[row]
        is_off = self.full_patterns.along[self.part[row]] & ~along
        if not is_off.any():
            return ""
        if not along.any():
            return ", less its axial force and torque"
        left_out = [SLOT_NAMES[slot] for slot in np.flatnonzero(is_off)]
        return f", less its {listed(left_out)}"

    def _words_for_spans(self, part: int, across: Mask) -> str:
        """Return the loaded spans. One that has only some of its live loads gets their senses."""
        first, beyond = np.searchsorted(self.groups.part, [part, part + 1])
        span_of_group = self.groups.span[first:beyond]
        sense_of_group = self.groups.sense[first:beyond]
        is_on = across[: beyond - first]

        senses_by_span = {}
        for span in np.unique(span_of_group[is_on]).tolist():
            in_span = span_of_group == span
            names = [sense_name(sense) for sense in sense_of_group[in_span & is_on].tolist()]
            senses_by_span[span] = "" if is_on[in_span].all() else f" ({'; '.join(names)})"

        distinct_senses = set(senses_by_span.values())
        on_every_span = len(senses_by_span) == len(np.unique(span_of_group))
        if on_every_span and len(distinct_senses) == 1:
            return distinct_senses.pop()
        spans = [f"{span + 1}{senses}" for span, senses in senses_by_span.items()]
        noun = "spans" if len(spans) > 1 else "span"
        return f" on {noun} {listed(spans)}"


def heaviest_first(combinations: Iterable[Factors]) -> list[Factors]:
    """Return the combinations by falling live factor, and then by falling dead factor."""
    return sorted(combinations, key=lambda factors: (-factors.live, -factors.dead))


def loadings_of(
    batch: Batch,
    patterns: Patterns,
    groups: LiveGroups,
    combinations: Collection[Factors],
    factored: Mask,
) -> PatternedLoadings:
    """Return the loadings of each part. Those that are not `factored` have unknown factors.

    A combination with no live load takes the empty pattern, and any other takes the rest. Where
    live load on other parts acts on a part, it takes them all, in each state of that load.
    """
    # The candidates are every pattern with every pair of factors, and with the unknown pair.
    pairs = np.array([*heaviest_first(combinations), (np.nan, np.nan)])
    pattern, pair = np.divmod(np.arange(len(patterns.part) * len(pairs)), len(pairs))
    dead, live = pairs[pair].T
    part = patterns.part[pattern]
    suits_pattern = known(live) & ((live == 0) == patterns.is_empty[pattern])
    states = np.where(live > 0, state_counts(batch)[part], 0)
    chosen = np.flatnonzero(np.where(factored[part], suits_pattern | (states > 0), ~known(live)))
    original, state = ranges(np.zeros_like(chosen), np.maximum(states[chosen], 1))
    chosen = chosen[original]

    # Where heat may relieve a part, each loading is followed by a copy without it.
    copies = np.where(is_heated_and_loaded(batch)[part[chosen]], 2, 1)
    original, copy_number = ranges(np.zeros_like(copies), copies)
    chosen = chosen[original]
    return PatternedLoadings(
        part=part[chosen],
        dead=dead[chosen],
        live=live[chosen],
        patterns=patterns.take(pattern[chosen]),
        full_patterns=patterns.take(Groups(patterns.part, len(batch)).first),
        groups=groups,
        has_cases=has_cases(batch) | takes(batch, "live") | _has_only_dead_load(batch),
        is_cold=copy_number == 1,
        state=state[original],
    )


def _has_only_dead_load(batch: Batch) -> Mask:
    """Return the parts that take dead load from other parts, and have no design loads."""
    return takes(batch, "dead") & ~has_design_loads(batch)


def without_heat(batch: Batch, is_cold: Mask) -> Batch:
    """Return the batch with no temperature_change in these parts, which may then have no load."""
    if not is_cold.any():
        return batch
    heat = np.where(is_cold, 0.0, batch.parts["temperature_change"])
    parts = batch.parts.having(temperature_change=heat, is_cold=is_cold.astype(float))
    return replace(batch, parts=parts)


def batch_of_loadings(
    batch: Batch, patterns: Patterns, groups: LiveGroups, dead: Array, live: Array
) -> Batch:
    """Return a batch that has a part for each pattern, with these dead and live factors."""
    groups_by_part = Groups(groups.part, len(batch))
    first_group = groups_by_part.first[patterns.part]
    pattern, group = ranges(first_group, groups_by_part.counts[patterns.part])
    is_on = patterns.across[pattern, group - first_group[pattern]]
    across = {
        "span": groups.span[group],
        "sense": groups.sense[group],
        "live_factor": np.nan_to_num(live)[pattern] * is_on,
    }
    along = dict(zip(SLOT_FACTORS, live * patterns.along.T, strict=True))

    copies = without_states(batch).take(patterns.part)
    parts = copies.parts.having(dead_factor=dead, live_factor=live, **along)
    lists = {**copies.lists, LIVE_GROUPS: Table(pattern, across)}
    return replace(copies, parts=parts, lists=lists)


def _term(factor: float, case: str) -> list[str]:
    """Return one term of a combination's name, such as "1.5 live"; or none if its factor is 0."""
    if factor == 0:
        return []
    if factor == 1:
        return [case]
    return [f"{factor:g} {case}"]
