"""Narrow down where a field's values begin to do, for all rules together or for each alone.

The search runs along the position sense·ln(value), from the side that fails. Along it the excess
of most rules is nearly a straight line.
"""

from typing import NamedTuple

import numpy as np

from verify.arrays import Array, Groups, Index, Mask
from verify.sizing.samples import NO_SAMPLE, Samples

_MOST_STEPS = 90
# After this many steps, every second one halves the bracket.
_PURE_SECANT_STEPS = 6
# Positions are rounded, so that rules that are alike share a trial.
_POSITION_DECIMALS = 12


class Boundaries(NamedTuple):
    """Pairs of samples between which a part begins to satisfy some rules."""

    part: Index
    rules: Mask  # by (boundary, rule): those that it is about
    before: Index  # the last sample that will not do; NO_SAMPLE if the very first does
    after: Index  # the first that will


def position(samples: Samples, sense: Array, rows: Index | slice) -> Array:
    """Return where some samples lie along the search."""
    return np.asarray(sense[samples.part[rows]] * np.log(samples.value[rows]))


def bracketed(samples: Samples, sense: Array, rule_sets: Mask) -> Boundaries:
    """Return a boundary for each part and each row of `rule_sets` that some sample satisfies."""
    order = np.lexsort((position(samples, sense, slice(None)), samples.part))
    order = order[~np.isnan(samples.value[order])]
    by_part = Groups(samples.part[order], samples.part_count)
    objections = samples.objections(order)
    fails = samples.fails(order)

    by_rule_set = []
    for rules in rule_sets:
        will_do = samples.valid[order] & ~objections[:, rules].any(axis=1)
        # Where nothing can be checked, nothing fails either. That counts only once a failure has
        # been left behind.
        first_failure = by_part.first_where(fails @ rules)[by_part.of]
        counts = ~samples.lenient[by_part.of] | (np.arange(len(order)) > first_failure)
        first_to_do = by_part.first_where(will_do & counts)

        parts = np.flatnonzero(first_to_do >= 0)
        first = first_to_do[parts]
        before = np.where(first > by_part.first[parts], order[first - 1], NO_SAMPLE)
        by_rule_set.append(Boundaries(parts, np.tile(rules, (len(parts), 1)), before, order[first]))
    columns = zip(*by_rule_set, strict=True)
    return Boundaries(*map(np.concatenate, columns))


def narrowed(samples: Samples, sense: Array, brackets: Boundaries, tolerance: float) -> Boundaries:
    """Return the boundaries narrowed down by the secant method.

    A utilisation may jump, so the bracket is halved whenever the method strays or stalls.
    """
    before = brackets.before.copy()
    after = brackets.after.copy()
    # The two latest samples, which the secant runs through.
    older = before.copy()
    newer = after.copy()
    active = np.flatnonzero(before != NO_SAMPLE)
    for step in range(_MOST_STEPS):
        low = position(samples, sense, before[active])
        high = position(samples, sense, after[active])
        is_found = is_exact(samples, after[active], brackets.rules[active], tolerance)
        is_open = (high - low > tolerance) & ~is_found
        active = active[is_open]
        if not len(active):
            break
        low = low[is_open]
        high = high[is_open]
        parts = brackets.part[active]
        rules = brackets.rules[active]

        failing = rules & samples.fails(before[active])
        guess = crossing(samples, sense, older[active], newer[active], failing, -tolerance / 2)
        is_secant_step = step < _PURE_SECANT_STEPS or step % 2 == 0
        is_usable = (low < guess) & (guess < high) & is_secant_step
        trial = np.round(np.where(is_usable, guess, (low + high) / 2), _POSITION_DECIMALS)
        rows = samples.add(parts, np.exp(sense[parts] * trial))

        will_do = samples.valid[rows] & ~(samples.objections(rows) & rules).any(axis=1)
        after[active[will_do]] = rows[will_do]
        before[active[~will_do]] = rows[~will_do]
        older[active] = newer[active]
        newer[active] = rows
    return Boundaries(brackets.part, brackets.rules, before, after)


def is_exact(samples: Samples, rows: Index, rules: Mask, tolerance: float) -> Mask:
    """Return whether the worst of these rules has a utilisation of 1 in each row."""
    excess = np.where(rules, samples.excess[rows], np.nan)
    return np.asarray(np.fmax.reduce(excess, axis=1, initial=-np.inf) > -tolerance)


def crossing(
    samples: Samples, sense: Array, older: Index, newer: Index, rules: Mask, excess: float
) -> Array:
    """Return the position at which the last of these rules comes down to `excess`, or NaN.

    Each rule is taken to follow the straight line through two samples.
    """
    older_at = position(samples, sense, older)[:, None]
    newer_at = position(samples, sense, newer)[:, None]
    to_go = excess - samples.excess[newer]
    rise = samples.excess[newer] - samples.excess[older]
    roots = newer_at + to_go * (newer_at - older_at) / rise
    roots = np.where(rules & np.isfinite(roots), roots, np.nan)
    return np.asarray(np.fmax.reduce(roots, axis=1, initial=np.nan))
