"""Dead and live loads, and the factors that they take.

A batch that has no factors takes each load once.
"""

from dataclasses import replace

import numpy as np

from verify.analyse.load_cases.components import SPREAD_ALONG, senses_along
from verify.analyse.load_cases.live_along import ALONG, NEGATIVE, POSITIVE, slot_factor
from verify.analyse.load_cases.transfers import takes, with_transfers
from verify.arrays import Array, Groups, Mask, first_known
from verify.specify.batch import ONLY_ANSWERS, Batch, Table
from verify.specify.findings import Findings
from verify.specify.parts.load_cases import CARRIED, LOAD_OF_CASE_FIELD, PLACED

# The name of a batch's list that has a row for each group of live loads across each part. Its
# columns are `span`, `sense` and `live_factor`.
LIVE_GROUPS = "live groups"
ALREADY_FACTORED = (
    "Its loads have no case, so they are taken as already factored, "
    "and the code's load factors are not applied. "
    "Give each as dead or live, or see that it is a design value."
)
# The fields of a listed load that act across the member.
_ACROSS = ("force", "side_force", "moment", "side_moment", "udl", "end_udl")
# A part's own fields that are loads with no case.
_CASELESS = (*PLACED, *CARRIED, "power", "impact_energy")
_IS_MIXED = "is a design load, but the part has dead or live loads too."
_WHAT_RESULTS_MEAN = (
    "Results and reactions are those of dead + live, unfactored, with the live load everywhere. "
    "Each check is of the combination that is worst for it."
)


def has_cases(batch: Batch) -> Mask:
    """Return the parts that have a load which is given as dead or as live."""
    loads = batch.entries("loads")
    has_listed_case = Groups(loads.part, len(batch)).any(loads.given("case"))
    return batch.parts.given(*LOAD_OF_CASE_FIELD) | has_listed_case


def has_or_takes_cases(batch: Batch) -> Mask:
    """Return the parts that have dead or live loads, or that take some from other parts."""
    return has_cases(batch) | takes(batch, "dead") | takes(batch, "live")


def has_design_loads(batch: Batch) -> Mask:
    """Return the parts whose loads have no case. What a part and its masses weigh is dead load."""
    if batch.has_forces:
        forces = batch.entries("forces")
        is_named = forces.given("combination", "case", "case_type")
        return ~Groups(forces.part, len(batch)).any(is_named)

    parts = batch.parts
    supports = batch.entries("supports")
    has_weight = (parts["self_weight"] == 1) | batch.has("masses")
    has_other_loads = _any_nonzero(parts, *_CASELESS, "temperature_change") | batch.has("loads")
    has_other_loads |= Groups(supports.part, len(batch)).any(_any_nonzero(supports, "settlement"))
    has_other_loads |= takes(batch, None)
    has_only_weight = (has_weight | has_or_takes_cases(batch)) & ~has_other_loads
    return np.asarray(~has_cases(batch) & ~has_only_weight)


def is_heated_and_loaded(batch: Batch) -> Mask:
    """Return the parts that have both a temperature_change and some other load.

    Heat may relieve the other loads, so these parts are judged without it too.
    """
    is_heated = _any_nonzero(batch.parts, "temperature_change")
    if not is_heated.any():
        return is_heated
    has_load_field = _any_nonzero(batch.parts, *_CASELESS, *LOAD_OF_CASE_FIELD, "self_weight")
    has_load_field |= takes(batch, None) | has_or_takes_cases(batch)
    return is_heated & (has_load_field | batch.has("loads", "masses"))


def with_carried_cases(batch: Batch, findings: Findings) -> Batch:
    """Return the batch with the factored sum of each load that a part carries all along it.

    What it takes from other parts is added too.
    """
    return with_transfers(_with_own_cases(batch, findings), batch.lists.get(LIVE_GROUPS))


def _with_own_cases(batch: Batch, findings: Findings) -> Batch:
    cased = has_cases(batch)
    if not cased.any():
        return batch
    parts = batch.parts
    loads = batch.entries("loads")
    _refuse_mixed(parts, loads, cased, findings)
    findings.note(parts, cased, None, _WHAT_RESULTS_MEAN)
    _warn_of_caseless(parts, "temperature_change", cased, findings)
    _warn_of_caseless(batch.entries("supports"), "settlement", cased, findings)

    dead_factor = factor(parts, "dead_factor")
    sums = {}
    for name in CARRIED:
        has_case = parts.given(f"dead_{name}", f"live_{name}")
        if has_case.any():
            dead = dead_factor * parts.or_zero(f"dead_{name}")
            live = slot_factor(parts, name) * parts.or_zero(f"live_{name}")
            sums[name] = np.where(has_case, dead + live, parts[name])

    # Dead and live may cancel each other, and the part is loaded all the same.
    acts = _any_nonzero(loads, *_ACROSS, *ALONG, *SPREAD_ALONG, "power")
    has_listed_load = Groups(loads.part, len(parts)).any(acts)
    is_loaded = cased & (has_listed_load | _any_nonzero(parts, *LOAD_OF_CASE_FIELD))
    return replace(batch, parts=parts.having(**sums, loaded_in_a_case=is_loaded.astype(float)))


def is_loaded_otherwise(parts: Table) -> Mask:
    """Return the parts for which finding no load is no fault, as another combination has some."""
    is_a_combination = parts.given("dead_factor") | (parts["is_cold"] == 1)
    return np.asarray((parts["loaded_in_a_case"] == 1) | is_a_combination)


def needs_a_load(parts: Table) -> Mask:
    """Return the parts that are judged. Under `solve`, one with no load still has answers."""
    return ~parts.given(ONLY_ANSWERS)


def factored_loads(loads: Table, parts: Table) -> Table:
    """Return a member's resolved loads times their factors.

    Live loads across it are left as they are, until its spans are known.
    """
    if not parts.given("dead_factor").any():
        return loads
    case = loads.words("case")
    dead_factor = factor(parts, "dead_factor")[loads.part]
    factor_if_dead = np.where(case == "dead", dead_factor, 1.0)
    scaled = {name: loads[name] * factor_if_dead for name in _ACROSS}
    for name, by_column in senses_along(loads).items():
        if_positive = slot_factor(parts, name, POSITIVE)[loads.part]
        if_negative = slot_factor(parts, name, NEGATIVE)[loads.part]
        for column, sense in by_column.items():
            live_factor = np.where(sense > 0, if_positive, if_negative)
            scaled[column] = loads[column] * np.where(case == "live", live_factor, factor_if_dead)
    return loads.having(**scaled, weight=loads["weight"] * dead_factor)


def factor(parts: Table, name: str) -> Array:
    """Return a column of load factors, such as dead_factor. It is 1 where a part has none."""
    return first_known(parts[name], 1.0)


def _refuse_mixed(parts: Table, loads: Table, cased: Mask, findings: Findings) -> None:
    """Refuse a load with no case, on a part whose other loads have one."""
    for name in sorted(parts.columns.keys() & _CASELESS):
        advice = "Give design loads only."
        if name in LOAD_OF_CASE_FIELD.values():
            advice = f"Give it as dead_{name} or live_{name}."
        text = f"{name} {_IS_MIXED} {advice}"
        findings.refuse(parts, cased & _any_nonzero(parts, name), name, text)
    text = f"What drop_height drops {_IS_MIXED} Give design loads only."
    findings.refuse(parts, cased & parts.given("drop_height"), "drop_height", text)
    text = f"case is missing, so it {_IS_MIXED} Give dead or live."
    findings.refuse(loads, cased[loads.part] & ~loads.given("case"), "case", text)


def _warn_of_caseless(table: Table, name: str, cased: Mask, findings: Findings) -> None:
    """Warn of an action that can have no case, on a part whose loads have one."""
    text = (
        f"{name} has no load case, so it is taken as already factored, "
        "in every combination. Give its design value."
    )
    findings.warn(table, cased[table.part] & _any_nonzero(table, name), name, text)


def _any_nonzero(table: Table, *names: str) -> Mask:
    found = np.zeros(len(table), dtype=bool)
    for name in table.columns.keys() & names:
        found |= table.or_zero(name) != 0
    return found
