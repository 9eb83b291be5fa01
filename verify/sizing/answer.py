"""What a search found, for each part of a batch."""

from dataclasses import dataclass

import numpy as np

from verify.arrays import Column, Index, Mask
from verify.judge.checks import EXCEEDED, NOT_CHECKED
from verify.sizing.samples import Samples

# The outcomes of a search.
SIZED = 0
UNROUNDABLE = 1  # a value passes, but no rounded one does
UNBOUNDED = 2  # no rule sets a limit
NONE_PASSES = 3
IMPOSSIBLE = 4  # the part is invalid at every value
OUT_OF_RANGE = 5  # a rule fails as far as it can be checked

NO_RULE = -1


@dataclass(frozen=True)
class Answers:
    """The answer for each part. Values are magnitudes or names, and NaN or None for none."""

    outcome: Index
    value: Column  # what the part is to be checked with: the chosen one, if it was sized
    limit: Column  # before rounding
    least: Mask  # whether the least value was sought, and not the greatest
    governing: Index  # a rule, or NO_RULE
    by_rule: Column  # what each rule alone would need, by (part, rule)
    unmet: list[list[int]]  # the rules to name where none passes
    relapse: Column  # a value just beyond the chosen one that fails


def unmet_rules(samples: Samples, closest: Index, parts: Index) -> list[list[int]]:
    """Return, for each of these parts, the rules that hold at no value.

    If each rule holds at some value, they are those that fail where the part comes closest.
    """
    unmet: list[list[int]] = [[] for _ in range(samples.part_count)]
    for part in parts:
        states = samples.state[(samples.part == part) & samples.valid]
        fails_at_closest = samples.state[closest[part]] == EXCEEDED
        never_holds = fails_at_closest & np.isin(states, (EXCEEDED, NOT_CHECKED)).all(axis=0)
        rules = never_holds if never_holds.any() else fails_at_closest
        unmet[part] = np.flatnonzero(rules).tolist()
    return unmet


def first_rule(by_rule: Mask) -> Index:
    """Return the first rule that is marked in each row, or NO_RULE."""
    padded = np.pad(by_rule, ((0, 0), (0, 1)))  # there may be no rules, and argmax needs a column
    return np.where(by_rule.any(axis=1), padded.argmax(axis=1), NO_RULE)
