"""Size a section from the catalogue: the lightest of a family that passes."""

import numpy as np

from verify.analyse.sections.resolve import profiles_named
from verify.arrays import Array, Index, Words
from verify.judge.checks import MET
from verify.sizing.answer import (
    IMPOSSIBLE,
    NO_RULE,
    NONE_PASSES,
    OUT_OF_RANGE,
    SIZED,
    Answers,
    first_rule,
    unmet_rules,
)
from verify.sizing.samples import Samples
from verify.sizing.trials import Trials

_NO_SECTION = -1
# Of rules whose excess is the same to this many decimals, the first governs.
_TIE_DECIMALS = 9
_NO_EXCESS = -1e9  # a rule must have more than this to govern


def lightest(trials: Trials) -> Answers:
    """Return the lightest section that passes, for each part.

    Every member of the family is tried, since a heavier one is not always stronger.
    """
    section_count = len(trials.unknown.family)
    names = names_by_weight(trials.unknown.family)
    samples = Samples(trials)
    part, section = np.divmod(np.arange(samples.part_count * section_count), section_count)
    rows = samples.add(part, section + 1.0, names[section])
    rows = rows.reshape(-1, section_count)  # by (part, section)
    samples.relax_where_none_will_do()

    will_do = samples.will_do(rows)
    is_found = np.asarray(will_do.any(axis=1))
    chosen = np.where(is_found, will_do.argmax(axis=1), _NO_SECTION)
    chosen_rows = rows[np.arange(len(rows)), chosen]
    is_possible = samples.valid[rows].any(axis=1)
    outcome = np.select([~is_possible, ~is_found], [IMPOSSIBLE, NONE_PASSES], default=SIZED)
    governing = np.where(is_found, _most_used_rule(samples.excess[chosen_rows]), NO_RULE)

    holds = samples.state[rows] == MET  # by (part, section, rule)
    ever_holds = holds.any(axis=1)
    needs = np.where(ever_holds & is_found[:, None], holds.argmax(axis=1), _NO_SECTION)

    # A rule that fails wherever it can be checked is not met by a section that is past its range.
    is_evaded = samples.unsure(chosen_rows) & ~ever_holds & (outcome == SIZED)[:, None]
    is_out_of_range = is_evaded.any(axis=1)
    outcome[is_out_of_range] = OUT_OF_RANGE
    governing[is_out_of_range] = first_rule(is_evaded[is_out_of_range])

    closest = samples.closest()
    return Answers(
        outcome=outcome,
        value=names[np.where(is_found, chosen, closest % section_count)],
        limit=names[np.where(is_out_of_range, _NO_SECTION, chosen)],
        least=np.ones(len(rows), dtype=bool),
        governing=governing,
        by_rule=names[needs],
        unmet=unmet_rules(samples, closest, np.flatnonzero(outcome == NONE_PASSES)),
        relapse=np.full(len(rows), None),
    )


def names_by_weight(family: tuple[str, ...]) -> Words:
    """Return the names from the lightest up, and last None, which _NO_SECTION picks."""
    order = np.argsort(profiles_named(family)["area"], kind="stable")
    names = [family[index] for index in order]
    return np.array([*names, None])


def _most_used_rule(excess: Array) -> Index:
    """Return the rule with the largest excess in each row, or NO_RULE if none has any."""
    rule_count = excess.shape[1]
    excess = np.nan_to_num(excess, nan=-np.inf)
    padded = np.pad(excess, ((0, 0), (0, 1)), constant_values=_NO_EXCESS)
    rule = np.round(padded, _TIE_DECIMALS).argmax(axis=1)
    return np.where(rule == rule_count, NO_RULE, rule)
