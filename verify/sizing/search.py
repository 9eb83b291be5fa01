"""Size a number: scan its whole range, narrow down the limit, and round.

Nothing here counts on a larger part being safer. A part's `sense` is 1 if its least value is
sought and −1 if its greatest, so that sense·ln(value) grows from the side that fails.
"""

from typing import NamedTuple

import numpy as np

from verify.arrays import Array, Index, Mask, known, unknown
from verify.sizing.answer import (
    IMPOSSIBLE,
    NO_RULE,
    NONE_PASSES,
    OUT_OF_RANGE,
    SIZED,
    UNBOUNDED,
    UNROUNDABLE,
    Answers,
    first_rule,
    unmet_rules,
)
from verify.sizing.boundary import Boundaries, bracketed, crossing, is_exact, narrowed, position
from verify.sizing.rounding import Sizes
from verify.sizing.samples import NO_SAMPLE, Samples
from verify.sizing.scan import scan
from verify.sizing.trials import LOADS, Trials
from verify.sizing.unknowns import LOAD_FACTOR

_ALWAYS_LEAST = {
    "diameter",
    "wall_thickness",
    "width",
    "height",
    "flange_thickness",
    "web_thickness",
    "wire_diameter",
    "yield_strength",
    "ultimate_strength",
    "compressive_strength",
    "shear_strength",
}
# More preload may be safer, since it narrows a spring's cycle.
_ALWAYS_GREATEST = {*LOADS, LOAD_FACTOR} - {"preload"}
# Any other field is tried for a least value first, except these.
_MOSTLY_GREATEST = {
    "length",
    "inner_diameter",
    "inner_ratio",
    "mean_diameter",
    "spring_index",
    "drop_height",
}

# All of these are in ln(value), and so are nearly shares of the value.
_LIMIT_TOLERANCE = 1e-10
_BY_RULE_TOLERANCE = 1e-7
_LEAST_MOVE = 1e-6  # of a limit, for it to be worth another look
_WELL_BEFORE = (0.3, 0.25)  # how far before a limit the two first samples of such a look lie
_CLEARLY_BEFORE = 1e-5
_ROUNDING_SLACK = 1e-8  # a limit this little past a size still rounds to it

_MOST_EARLIER_STEPS = 6
# The sizes to try in turn, counted from the first that is not short of the limit.
_SIZE_OFFSETS = (np.arange(-1, 1), np.arange(1, 9), np.arange(9, 200))
_RELAPSE_FACTORS = np.array([1.005, 1.02, 1.05])


class _Limits(NamedTuple):
    """Each part's first sample that will do, and the rule that stops it going further."""

    rows: Index  # or NO_SAMPLE
    governing: Index  # or NO_RULE

    @property
    def is_bounded(self) -> Mask:
        return np.asarray(self.governing != NO_RULE)


def search(trials: Trials, sizes: Sizes | None, start: Array | None = None) -> Answers:
    """Return the least or the greatest value that passes, rounded to one of `sizes` if given.

    `start` is a value for each part that is worth a trial.
    """
    samples = Samples(trials)
    scan(samples, start)
    sense = _sense(samples)
    limits = _earliest_limits(samples, sense)
    chosen = samples.value[limits.rows]
    if sizes:
        chosen = _rounded(samples, sense, np.where(limits.is_bounded, chosen, np.nan), sizes)
        limits = _limits(samples, sense)  # since rounding has made more samples
    return _answers(samples, sense, limits, chosen)


def safe_sense(name: str) -> int:
    """Return 1 for a size, of which more is safer, −1 for a load, and 0 for any other field."""
    return (name in _ALWAYS_LEAST) - (name in _ALWAYS_GREATEST)


def _sense(samples: Samples) -> Array:
    """Return each part's sense. A field that may go either way turns if its first has no limit."""
    name = samples.trials.unknown.name
    greatest_first = name in _ALWAYS_GREATEST or name in _MOSTLY_GREATEST
    sense = np.full(samples.part_count, -1.0 if greatest_first else 1.0)
    if safe_sense(name):
        return sense
    return np.where(_limits(samples, sense).is_bounded, sense, -sense)


def _answers(samples: Samples, sense: Array, limits: _Limits, chosen: Array) -> Answers:
    closest = samples.closest()
    # Where the governing rule only stops being checked, the true limit lies somewhere beyond.
    is_governing = limits.governing[:, None] == np.arange(len(samples.trials.rules))
    is_out_of_range = (samples.unsure(limits.rows) & is_governing).any(axis=1)
    has_limit = limits.is_bounded & ~is_out_of_range

    conditions = {  # the first that holds counts
        IMPOSSIBLE: ~samples.by_part.any(samples.valid),
        NONE_PASSES: limits.rows == NO_SAMPLE,
        UNBOUNDED: ~limits.is_bounded,
        OUT_OF_RANGE: is_out_of_range,
        UNROUNDABLE: ~known(chosen),
    }
    outcome = np.select(list(conditions.values()), list(conditions), default=SIZED)
    is_sized = outcome == SIZED
    stops_at_limit = np.isin(outcome, (UNROUNDABLE, OUT_OF_RANGE))
    limit = samples.value[limits.rows]
    value = np.select([is_sized, stops_at_limit], [chosen, limit], default=samples.value[closest])

    # The last two of these make more samples, so their order matters.
    unmet = unmet_rules(samples, closest, np.flatnonzero(outcome == NONE_PASSES))
    by_rule = _needs_by_rule(samples, sense, has_limit)
    relapse = _relapse(samples, sense, value, is_sized)
    return Answers(
        outcome=outcome,
        value=value,
        limit=np.where(has_limit, limit, np.nan),
        least=sense > 0,
        governing=limits.governing,
        by_rule=by_rule,
        unmet=unmet,
        relapse=relapse,
    )


def _earliest_limits(samples: Samples, sense: Array) -> _Limits:
    """Return the limits, after looking before each for an earlier one until none moves."""
    limits = _limits(samples, sense)
    is_moving = limits.is_bounded
    while is_moving.any():
        previous = samples.value[limits.rows]
        _look_earlier(samples, sense, limits, np.flatnonzero(is_moving))
        limits = _limits(samples, sense)
        move = sense * np.log(previous / samples.value[limits.rows])
        is_moving &= limits.is_bounded & (move > _LEAST_MOVE)
    return limits


def _limits(samples: Samples, sense: Array) -> _Limits:
    """Narrow down where all the rules together begin to hold."""
    all_together = np.ones((1, len(samples.trials.rules)), dtype=bool)
    brackets = bracketed(samples, sense, all_together)
    boundaries = narrowed(samples, sense, brackets, _LIMIT_TOLERANCE)
    rows = np.full(samples.part_count, NO_SAMPLE)
    rows[boundaries.part] = boundaries.after
    governing = np.full(samples.part_count, NO_RULE)
    governing[boundaries.part] = _governing(samples, boundaries)
    return _Limits(rows, governing)


def _governing(samples: Samples, boundaries: Boundaries) -> Index:
    """Return the first rule that has a utilisation of 1 at each boundary.

    Where a utilisation jumps past 1, it is the first rule that objects just before the boundary.
    """
    before = boundaries.before
    is_at_limit = samples.excess[boundaries.after] > -10 * _LIMIT_TOLERANCE
    objects_before = samples.objections(before) & samples.valid[before][:, None]
    candidates = np.where(is_at_limit.any(axis=1, keepdims=True), is_at_limit, objects_before)
    return first_rule(candidates & (before != NO_SAMPLE)[:, None])


def _look_earlier(samples: Samples, sense: Array, limits: _Limits, parts: Index) -> None:
    """Come up to these parts' limits once more, from well before them.

    Strength steps down with thickness, and a wall turns thick. So a value just short of such a step
    may do, although those after it fail.
    """
    limit = position(samples, sense, limits.rows[parts])
    starts = np.exp(sense[parts, None] * (limit[:, None] - _WELL_BEFORE))
    older, newer = samples.add_each(parts, starts).T
    for _ in range(_MOST_EARLIER_STEPS):
        guess = crossing(samples, sense, older, newer, samples.fails(newer), excess=0)
        is_earlier = (guess < limit - _CLEARLY_BEFORE) & (guess > position(samples, sense, newer))
        parts = parts[is_earlier]
        limit = limit[is_earlier]
        older = newer[is_earlier]
        newer = samples.add(parts, np.exp(sense[parts] * guess[is_earlier]))


def _rounded(samples: Samples, sense: Array, limit: Array, sizes: Sizes) -> Array:
    """Return the first size that will do when it is checked, and whose forerunner will not.

    Failing that, it is the first that is valid and fails no rule, or else NaN.
    """
    direction = sense.astype(np.intp)
    nearest = sizes.first_from(np.nan_to_num(limit) * (1 - _ROUNDING_SLACK * sense))
    nearest = nearest - (direction < 0)  # a greatest value is rounded down

    chosen = unknown(samples.part_count)
    fallback = unknown(samples.part_count)
    parts = np.flatnonzero(known(limit))
    for offsets in _SIZE_OFFSETS:
        numbers = nearest[parts, None] + direction[parts, None] * offsets
        rows = samples.add_each(parts, sizes.value(numbers))
        values = samples.value[rows]
        is_candidate = samples.valid[rows] & (offsets >= 0)
        # A size short of the limit counts only for a part that can be checked in full.
        may_be_chosen = is_candidate | ~samples.lenient[parts, None]
        chosen[parts] = _first_value(values, samples.will_do(rows) & may_be_chosen)

        first_not_failing = _first_value(values, is_candidate & ~samples.fails(rows).any(axis=-1))
        fallback[parts] = np.where(known(fallback[parts]), fallback[parts], first_not_failing)
        parts = parts[~known(chosen[parts])]
    return np.where(known(chosen), chosen, fallback)


def _relapse(samples: Samples, sense: Array, chosen: Array, is_sized: Mask) -> Array:
    """Return a value a little on the safe side of the chosen one that fails all the same, or NaN.

    People round an answer up to what is in stock.
    """
    parts = np.flatnonzero(is_sized)
    rows = samples.add_each(parts, chosen[parts, None] * _RELAPSE_FACTORS ** sense[parts, None])
    fails = np.asarray(samples.fails(rows).any(axis=-1))
    relapse = unknown(samples.part_count)
    relapse[parts] = _first_value(samples.value[rows], fails)
    return relapse


def _first_value(values: Array, chosen: Mask) -> Array:
    """Return the first chosen value of each row, or NaN."""
    first = values[np.arange(len(values)), chosen.argmax(axis=1)]
    return np.where(chosen.any(axis=1), first, np.nan)


def _needs_by_rule(samples: Samples, sense: Array, has_limit: Mask) -> Array:
    """Return what each rule alone would need, by (part, rule).

    It is NaN for a rule that never fails, or that only stops being checked.
    """
    rule_count = len(samples.trials.rules)
    needs = np.full((samples.part_count, rule_count), np.nan)
    if not rule_count:
        return needs
    brackets = bracketed(samples, sense, np.eye(rule_count, dtype=bool))
    brackets = brackets._replace(
        before=np.where(has_limit[brackets.part], brackets.before, NO_SAMPLE)
    )
    parts, rules, before, after = narrowed(samples, sense, brackets, _BY_RULE_TOLERANCE)

    reaches_limit = is_exact(samples, after, rules, _BY_RULE_TOLERANCE)
    jumps_past_limit = samples.fails(before)[rules] & ~samples.unsure(after)[rules]
    is_known = (before != NO_SAMPLE) & (reaches_limit | jumps_past_limit)
    rule = rules.argmax(axis=1)
    needs[parts[is_known], rule[is_known]] = samples.value[after[is_known]]
    return needs
