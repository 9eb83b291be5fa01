"""Find every place at which a rule fails.

A verdict keeps only the worst, so the parts are analysed again.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from verify.arrays import Array
from verify.codes.code import Rule
from verify.judge.checks import EXCEEDED, RuleChecks, check_rows
from verify.judge.ledger import Ledger
from verify.judge.verdict import FAIL
from verify.read.columnar import Columnar
from verify.read.rows import Row
from verify.working.detail import details_of

_PARTS_AT_ONCE = 1000
_DECIMALS_OF_A_METRE = 9


class Place(NamedTuple):
    """A span, a piece, a layer or a spring of a set."""

    start: float | None  # along a member
    number: int | None  # from 0, where there is no start, as in a frame
    entry: int | None  # of the layers, or of a set's springs


class Failure(NamedTuple):
    """How badly a rule fails at one place."""

    utilisation: float  # under the worst combination; it may be infinite
    peak: float | None  # where that is along a member


Failures = dict[Place, Failure]
FailuresByPart = dict[int, dict[Rule, Failures]]


def failing_places(ledger: Ledger) -> FailuresByPart:
    """Return the places that fail, by part and rule.

    A part with no list, such as one of supports or segments, counts as one place and is left out.
    """
    failing = np.flatnonzero(ledger.status == FAIL).tolist()
    parts = [part for part in failing if _has_a_list(ledger.rows[part])]
    found: FailuresByPart = {}
    for start in range(0, len(parts), _PARTS_AT_ONCE):
        details = details_of(ledger, np.array(parts[start : start + _PARTS_AT_ONCE]))
        # The details of one batch share their checks, which are searched only once.
        by_batch: dict[int, FailuresByPart] = {}
        for part, detail in details.items():
            batch = id(detail.checks)
            if batch not in by_batch:
                by_batch[batch] = _failures_of_batch(detail.checks)
            found[part] = by_batch[batch].get(detail.part, {})
    return found


def _has_a_list(row: Row) -> bool:
    return any(isinstance(value, list | tuple | Columnar) for value in row.fields.values())


def _failures_of_batch(checks_of_rules: Sequence[RuleChecks]) -> FailuresByPart:
    """Return the worst failure at each place of a batch. Advisory rules fail nothing."""
    found: FailuresByPart = defaultdict(dict)
    for checks in checks_of_rules:
        if checks.rule.advisory or not (checks.state == EXCEEDED).any():
            continue
        for form_index in range(len(checks.rule.forms)):
            for part, place, failure in _failures_of_form(checks, form_index):
                worst = found[part].setdefault(checks.rule, {})
                if place not in worst or failure.utilisation > worst[place].utilisation:
                    worst[place] = failure
    return found


def _failures_of_form(checks: RuleChecks, form_index: int) -> Iterator[tuple[int, Place, Failure]]:
    """Yield the part, the place and the failure of each row at which one form of a rule fails."""
    form = checks.rule.forms[form_index]
    scope = checks.scopes[form_index]
    part_of_row, is_under = checks.rows_of(form_index)
    with np.errstate(all="ignore"):
        rows = np.flatnonzero(is_under & (scope.applies(form) != 0))
        states, figures = check_rows(form, scope, rows)
    fails = states == EXCEEDED
    rows = rows[fails]
    _demands, _capacities, utilisations, peaks, entries = figures[:, fails]

    # A row's number is counted from the first row of its loading.
    loading_of_row = scope.level.part
    numbers = rows - np.searchsorted(loading_of_row, loading_of_row[rows])
    for part, start, number, entry, utilisation, peak in zip(
        part_of_row[rows].tolist(),
        _rounded_or_none(scope.level.at[rows]),
        numbers.tolist(),
        _rounded_or_none(entries),
        utilisations.tolist(),
        _rounded_or_none(peaks),
        strict=True,
    ):
        place = Place(
            start=start,
            number=number if start is None else None,
            entry=None if entry is None else int(entry),
        )
        yield part, place, Failure(utilisation, peak)


def _rounded_or_none(values: Array) -> list[float | None]:
    """Return values to a nanometre, so that the choice of units moves no place. NaN is None."""
    return [
        None if np.isnan(value) else round(value, _DECIMALS_OF_A_METRE) for value in values.tolist()
    ]
