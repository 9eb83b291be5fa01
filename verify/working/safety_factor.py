"""The safety factor that a part achieves, beside the one that its code requires.

It is the greatest `safety_factor` with which the part's checks of strength and stability would
still hold. So it is strength over stress, or failure load over load, whatever the code's formulas.
It is found by trying other factors, since a beam-column's stress is not proportional to them.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from verify.arrays import Array, Column, Index, Mask
from verify.codes.code import Code, Form, Rule
from verify.judge.checks import NOT_CHECKED, TOLERANCE, UTILISATION, RuleChecks, check_rows
from verify.judge.ledger import Ledger
from verify.judge.scope import Scope
from verify.units.dimensions import NUMBER, STRESS
from verify.working.detail import Detail, details_of

_FACTOR = "safety_factor"
# Energy goes with the square of stress, so a factor on it cannot be compared with the others.
_ENERGIES = frozenset(("energy_density", "strain_energy"))
_MOVEMENTS = frozenset(("max_deflection", "max_slope", "twist", "twist_rate", "elongation"))
_OF_STIFFNESS = ("twist", "deflection")  # the rules that have no bearing on the factor
_NUDGE = 1.001  # shows whether a check follows the factor
_PRECISION = 1e-6
_REACH = 2.0  # of the search, on either side of the required and the proportional factor
_HALVINGS = 22


@dataclass(frozen=True)
class SafetyFactor:
    """A part's least factor of safety."""

    required: float
    achieved: float
    rule: Rule  # that reaches its limit first


class _Trial(NamedTuple):
    """By part, the worst check under some multiple of the required factor."""

    utilisation: Array
    form: Index  # among the `_Form`s
    required: Array


class _Form(NamedTuple):
    """One form of a rule, in the rows of a batch."""

    rule: Rule
    form: Form
    scope: Scope  # as it was judged
    part: Index  # of each row
    counts: Mask  # the rows that are looked at


class _TrialScope(Scope):
    """A code's scope in which the safety factor has another value."""

    factor: Column

    def value(self, name: str) -> Column:
        return self.factor if name == _FACTOR else super().value(name)


def safety_factor_of(ledger: Ledger, part: int) -> SafetyFactor | None:
    """Return a part's safety factor, or None if it cannot be told soundly.

    That is so if a check of strength was not made, if no check has a safety factor, or if a stress
    is held to an allowable that has none. Under several codes, it is the one with least to spare.
    """
    return safety_factors_of(ledger, np.array([part])).get(part)


def safety_factors_of(ledger: Ledger, parts: Index) -> dict[int, SafetyFactor]:
    """Return the safety factors of those of these parts that have one, a batch at a time."""
    return {} if ledger.only_answers else safety_factors_in(ledger, details_of(ledger, parts))


def safety_factors_in(ledger: Ledger, details: Mapping[int, Detail]) -> dict[int, SafetyFactor]:
    """Return the same for parts whose details are at hand."""
    by_batch = defaultdict[int, list[int]](list)
    for part, detail in details.items():
        by_batch[id(detail.checks)].append(part)

    found = {}
    for parts in by_batch.values():
        first = details[parts[0]]
        codes = [code.for_kinds(first.batch.kinds) for code in ledger.codes]
        with np.errstate(all="ignore"):
            by_code = [_under_code(code, first.checks, len(first.batch)) for code in codes]
        for part in parts:
            row = details[part].part
            factors = [by_row[row] for by_row in by_code if row in by_row]
            if factors:
                least = min(factors, key=lambda factor: factor.achieved / factor.required)
                if _agrees_with_verdict(least, ledger, part):
                    found[part] = least
    return found


def _agrees_with_verdict(factor: SafetyFactor, ledger: Ledger, part: int) -> bool:
    """Return whether the checks of strength were all made, and no failure belies the factor."""
    sizing = ledger.sizings.get(part)
    if sizing and not sizing.checked:
        return False
    checks = ledger.verdict(part, with_results=False).checks
    unmade = [check for check in checks if check.status == "not_checked"]
    if any(check.rule.name not in _OF_STIFFNESS for check in unmade):
        return False
    is_overstressed = any(
        check.status in ("fail", "waived") and check.form.dimension.matches(STRESS)
        for check in checks
    )
    return factor.achieved < factor.required or not is_overstressed


def _under_code(code: Code, checks: Sequence[RuleChecks], count: int) -> dict[int, SafetyFactor]:
    """Return the safety factors that one code gives the rows of a batch."""
    if _FACTOR not in code.settings or code.types[_FACTOR] is not NUMBER:
        return {}
    forms, is_bypassed = _governed(list(_forms_of_strength(code, checks)), count)
    if not forms:
        return {}

    as_required = _worst(forms, np.ones(count)).utilisation
    has_factor = ~is_bypassed & (as_required > 0) & np.isfinite(as_required)
    multiple = np.where(has_factor, 1 / as_required, 1.0)
    at_limit = _worst(forms, multiple)
    is_curved = has_factor & ~(np.abs(at_limit.utilisation - 1) < _PRECISION)
    if is_curved.any():
        multiple = np.where(is_curved, _bisected(forms, multiple), multiple)
        has_factor &= np.isfinite(multiple)
        at_limit = _worst(forms, np.where(is_curved, multiple * _NUDGE, multiple))
    multiple = np.where(as_required <= 1 + TOLERANCE, np.maximum(multiple, 1), multiple)

    return {
        row: SafetyFactor(
            required=float(at_limit.required[row]),
            achieved=float(at_limit.required[row] * multiple[row]),
            rule=forms[at_limit.form[row]].rule,
        )
        for row in np.flatnonzero(has_factor & (at_limit.required > 0)).tolist()
    }


def _forms_of_strength(code: Code, checks: Sequence[RuleChecks]) -> Iterator[_Form]:
    """Yield the binding forms that limit a stress, or that read the safety factor."""
    for rule_checks in checks:
        rule = rule_checks.rule
        if rule.advisory or rule_checks.scopes[0].code is not code:
            continue
        for index, form in enumerate(rule.forms):
            demand = code.names_behind([form.demand], rule)
            both_sides = code.names_behind([form.demand, form.capacity], rule)
            # A spring's travel stands for its load, where it is compared with that at buckling.
            is_stiffness = (
                _MOVEMENTS.intersection(demand) and "buckling_deflection" not in both_sides
            )
            if is_stiffness or _ENERGIES.intersection(both_sides):
                continue
            if _FACTOR in both_sides or form.dimension.matches(STRESS):
                rows = rule_checks.rows_of(index)
                yield _Form(rule, form, rule_checks.scopes[index], rows.part, rows.is_under)


def _governed(forms: list[_Form], count: int) -> tuple[list[_Form], Mask]:
    """Leave out the rows that do not follow the factor.

    Also return the parts in which such a row limits a stress, as a typed allowable does.
    """
    as_required = _utilisations(forms, np.ones(count))
    nudged = _utilisations(forms, np.full(count, _NUDGE))
    is_bypassed = np.zeros(count, dtype=bool)
    governed = []
    for form, before, after in zip(forms, as_required, nudged, strict=True):
        is_fixed = (before > 0) & (after <= before)
        if form.form.dimension.matches(STRESS):
            is_bypassed[form.part[is_fixed]] = True
        governed.append(form._replace(counts=form.counts & ~is_fixed))
    return governed, is_bypassed


def _utilisations(forms: list[_Form], multiple: Array) -> Iterator[Array]:
    """Yield each form's utilisation by row, with each part's factor multiplied.

    It is 0 where the form does not apply, and infinite where it then leaves its range.
    """
    by_level: dict[str, _TrialScope] = {}
    for form in forms:
        code = form.scope.code
        level = form.scope.level
        if form.form.over not in by_level:
            by_level[form.form.over] = _TrialScope(code, level)
            by_level[form.form.over].factor = form.scope.value(_FACTOR) * multiple[form.part]
        scope = Scope(code, level, form.rule, outer=by_level[form.form.over])

        utilisation = np.zeros(len(form.part))
        rows = np.flatnonzero(form.counts & (scope.applies(form.form) != 0))
        if len(rows):
            checked = check_rows(form.form, scope, rows)
            is_unmade = checked.states == NOT_CHECKED
            utilisation[rows] = np.where(is_unmade, np.inf, checked.figures[UTILISATION])
        yield utilisation


def _worst(forms: list[_Form], multiple: Array) -> _Trial:
    """Return each part's worst check. Of forms that tie, it is the first."""
    count = len(multiple)
    worst = _Trial(np.zeros(count), np.zeros(count, dtype=np.intp), np.full(count, np.nan))
    for index, utilisation in enumerate(_utilisations(forms, multiple)):
        form = forms[index]
        is_worse = utilisation > worst.utilisation[form.part] * (1 + TOLERANCE)
        rows = np.flatnonzero(is_worse)
        rows = rows[np.argsort(utilisation[rows])]  # so that each part's worst is written last
        parts = form.part[rows]
        worst.utilisation[parts] = utilisation[rows]
        worst.form[parts] = index
        worst.required[parts] = form.scope.value(_FACTOR)[rows]
    return worst


def _bisected(forms: list[_Form], proportional: Array) -> Array:
    """Return the greatest multiple of the factor at which the checks hold, or NaN if none is."""
    low = np.minimum(proportional, 1) / _REACH
    high = np.maximum(proportional, 1) * _REACH
    at_high = zip(forms, _utilisations(forms, high), strict=True)
    may_fail = {form.rule for form, utilisation in at_high if (utilisation > 1).any()}
    forms = [form for form in forms if form.rule in may_fail]

    def holds(multiple: Array) -> Mask:
        return _worst(forms, multiple).utilisation <= 1

    is_between = holds(low) & ~holds(high)
    for _ in range(_HALVINGS):
        middle = np.sqrt(low * high)
        is_low = holds(middle)
        low = np.where(is_low, middle, low)
        high = np.where(is_low, high, middle)
    return np.where(is_between, low, np.nan)
