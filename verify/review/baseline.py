"""Compare a run with an earlier JSON report, since a workbook's own diff cannot be read."""

import math
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from pydantic import BaseModel, ConfigDict, ValidationError

from verify.codes.code import Rule
from verify.judge.changes import Change, Changes
from verify.judge.ledger import Ledger
from verify.judge.verdict import Check, PartStatus, Size, Verdict
from verify.messages import VerifyError
from verify.read.encoding import decode
from verify.read.rows import as_text
from verify.review.places import Failures, Place, failing_places
from verify.units.display import show
from verify.units.numbers import split_value
from verify.units.spelling import read_unit
from verify.version import JSON_FORMAT

_TOLERANCE = 1e-9  # relative; numbers that differ by less are the same
_SAME_POSITION = 1e-6  # m


class _Edit(NamedTuple):
    """A field that differs from the baseline's, as text. None stands for no value."""

    field: str
    before: str | None
    now: str | None


class _Earlier(BaseModel):
    """A table of an earlier report. Only the keys that the comparison needs are read."""

    model_config = ConfigDict(defer_build=True, allow_inf_nan=False)


class _EarlierFailure(_Earlier):
    start: float | None = None
    number: int | None = None
    entry: int | None = None
    utilisation: float | None = None


class _EarlierCheck(_Earlier):
    rule: str
    code: str
    status: str
    utilisation: float | None = None
    at: float | None = None
    entry: int | None = None
    failures: list[_EarlierFailure] | None = None


class _EarlierPart(_Earlier):
    id: str
    status: PartStatus
    utilisation: float | None = None
    checks: list[_EarlierCheck] = []
    inputs: dict[str, Any] = {}
    sizing: dict[str, Any] = {}


class Baseline(_Earlier):
    """An earlier JSON report."""

    format: int
    parts: list[_EarlierPart]


def read_baseline(path: Path) -> Baseline:
    """Read an earlier JSON report, or raise a `VerifyError` that says why it cannot be used."""
    fix = f"Write one with --report {path.with_suffix('.json')}."
    try:
        baseline = Baseline.model_validate_json(decode(path.read_bytes()))
    except OSError as error:
        raise VerifyError(f"The baseline {path} cannot be read: {error.strerror}. {fix}") from None
    except (ValidationError, VerifyError):
        raise VerifyError(
            f"The baseline {path} is not a JSON report of design-verify. {fix}"
        ) from None
    if baseline.format > JSON_FORMAT:
        raise VerifyError(
            f"The baseline {path} is from a later version of design-verify. Upgrade this one."
        )
    return baseline


def compare(ledger: Ledger, baseline: Baseline, name: str, only_new: bool) -> Changes:
    """Return the parts that were added, changed or removed, and the failures that are new or worse.

    `name` is what the reports call the baseline, and `only_new` says whether only new failures
    fail the run.
    """
    earlier_by_id = {earlier.id: earlier for earlier in baseline.parts}
    places = failing_places(ledger)
    changes = []
    new_failures = []
    for part, row in enumerate(ledger.rows):
        now = ledger.verdict(part, with_results=False)
        before = earlier_by_id.get(now.id)
        if before is None:
            changes.append(_added(now))
            if now.status == "fail":
                new_failures.append(now.id)
            continue
        edits = [*_edited_inputs(before.inputs, as_text(row.fields)), *_edited_sizes(before, now)]
        if edits or _verdict_differs(before, now):
            changes.append(_changed(before, now, edits))
        if now.status == "fail" and _fails_anew(before, now, places.get(part, {}), bool(edits)):
            new_failures.append(now.id)

    present = set(ledger.ids)
    changes += [_removed(before) for before in earlier_by_id.values() if before.id not in present]
    return Changes(name, changes, new_failures, only_new)


def _added(now: Verdict) -> Change:
    return Change(now.id, "added", [], None, now.status, None, now.utilisation)


def _changed(before: _EarlierPart, now: Verdict, edits: list[_Edit]) -> Change:
    return Change(
        now.id, "changed", edits, before.status, now.status, before.utilisation, now.utilisation
    )


def _removed(before: _EarlierPart) -> Change:
    return Change(before.id, "removed", [], before.status, None, before.utilisation, None)


def _edited_inputs(earlier_inputs: object, inputs: object) -> Iterator[_Edit]:
    """Yield each field that was typed otherwise before."""
    before = dict(_flattened(earlier_inputs))
    now = dict(_flattened(inputs))
    for field in now | before:
        if not _is_same_value(before.get(field), now.get(field)):
            yield _Edit(field, before.get(field), now.get(field))


def _flattened(value: object, path: str = "") -> Iterator[tuple[str, str]]:
    """Yield each field's name and text. Those of a list get names such as "loads.0.force"."""
    if not isinstance(value, Mapping | list):
        yield path, str(value)
        return
    items = value.items() if isinstance(value, Mapping) else enumerate(value)
    for key, inner in items:
        inner_path = f"{path}.{key}" if path else str(key)
        yield from _flattened(inner, inner_path)


def _is_same_value(before: str | None, now: str | None) -> bool:
    """Return whether two texts are equal, or are the same quantity in other units."""
    if before == now:
        return True
    if before is None or now is None:
        return False
    try:
        old_number, old_unit_text = split_value(before)
        old_unit = read_unit(old_unit_text)
        number, unit_text = split_value(now)
        unit = read_unit(unit_text)
    except ValueError:
        return False
    if old_unit.powers != unit.powers:
        return False
    return math.isclose(old_number * old_unit.size, number * unit.size, rel_tol=_TOLERANCE)


def _edited_sizes(before: _EarlierPart, now: Verdict) -> Iterator[_Edit]:
    """Yield each sized field for which another value is chosen now."""
    chosen = before.sizing.get("chosen")
    earlier_values = chosen if isinstance(chosen, list) else [chosen]
    for size, earlier_value in zip(now.sizes, earlier_values, strict=False):
        was = _as_shown(earlier_value, size)
        is_now = _as_shown(size.chosen, size)
        if was != is_now:
            yield _Edit(f"{size.field}, as sized", _text_or_none(was), _text_or_none(is_now))


def _as_shown(value: object, size: Size) -> object:
    """Return a sized number as text with its unit, and a section's name or None as it is."""
    if isinstance(value, float) and size.dimension:
        return show(value, size.dimension, digits=4)
    return value


def _text_or_none(value: object) -> str | None:
    return None if value is None else str(value)


def _verdict_differs(before: _EarlierPart, now: Verdict) -> bool:
    """Return whether a part's status or utilisation has changed.

    They may with no edit, when the code or a material has changed.
    """
    if before.status != now.status:
        return True
    # JSON has no infinity, so the baseline holds None for it.
    utilisation = None if now.utilisation == math.inf else now.utilisation
    return not math.isclose(before.utilisation or 0, utilisation or 0, rel_tol=_TOLERANCE)


def _fails_anew(
    before: _EarlierPart, now: Verdict, places: Mapping[Rule, Failures], is_edited: bool
) -> bool:
    """Return whether any failing check of a part is new, or worse than it was."""
    failing = [check for check in now.checks if check.status == "fail"]
    return not all(
        _is_old_failure(check, places.get(check.rule, {}), before, is_edited) for check in failing
    )


def _is_old_failure(check: Check, places: Failures, before: _EarlierPart, is_edited: bool) -> bool:
    """Return whether this very check failed before, at each of these places and by no less."""
    for old in before.checks:
        if old.rule == check.rule.name and old.code == check.rule.code and old.status == "fail":
            is_no_worse = _is_no_worse(check.utilisation, old.utilisation, is_edited)
            return is_no_worse and _are_old_places(places, old, is_edited)
    return False


def _is_no_worse(now: float | None, before: float | None, is_edited: bool) -> bool:
    """Return whether a utilisation is no higher than it was.

    With no figure to go by now, there must have been none before, and the part must be untouched.
    """
    if now is None or now == math.inf:
        return before is None and not is_edited
    return now <= (before or math.inf) * (1 + _TOLERANCE)


def _are_old_places(places: Failures, old: _EarlierCheck, is_edited: bool) -> bool:
    """Return whether a check failed before at each of these places, and by no less."""
    if old.failures is None:
        return not is_edited or _is_only_the_old_worst_place(places, old)
    utilisation_before = {
        Place(failure.start, failure.number, failure.entry): failure.utilisation
        for failure in old.failures
    }
    for place, failure in places.items():
        if place not in utilisation_before:
            return False
        if not _is_no_worse(failure.utilisation, utilisation_before[place], is_edited):
            return False
    return True


def _is_only_the_old_worst_place(places: Failures, old: _EarlierCheck) -> bool:
    """Return whether a check fails only where it was worst, for a baseline that has only that.

    Several places may be that one, since the pieces on either side of a load share their peak.
    """
    if len({place.number for place in places}) > 1:
        return False
    if any(place.entry != old.entry for place in places):
        return False
    return all(
        math.isclose(failure.peak or 0, old.at or 0, abs_tol=_SAME_POSITION)
        for failure in places.values()
    )
