"""The changes since a baseline, in words."""

from verify.judge.changes import Change, Changes
from verify.judge.verdict import PartStatus

_GREATEST_UTILISATION_SHOWN = 1e4
# A utilisation above 1 by more than rounding shows as at least 100.1%, and so never as a tie.
_ABOVE_ROUNDING = 1 + 1e-9
_LEAST_EXCESS_SHOWN = 1.001


def overview(changes: Changes) -> str:
    """Return a sentence that counts the parts that changed, and those that fail anew."""
    kinds = [change.change for change in changes.parts]
    counts = [
        f"{kinds.count(kind):,} {kind}" for kind in ("changed", "added", "removed") if kind in kinds
    ]
    parts = ", ".join(counts) or "no part changed"
    if changes.new_failures:
        failures = f"{len(changes.new_failures):,} with a failure that is new or worse"
    else:
        failures = "no failure is new or worse"
    return f"Since {changes.baseline}: {parts}; {failures}."


def new_failures_first(changes: Changes) -> list[Change]:
    """Return the changes, starting with the parts that have a failure that is new or worse."""
    new_failures = set(changes.new_failures)
    return sorted(changes.parts, key=lambda change: change.id not in new_failures)


def movement(change: Change) -> str:
    """Return how a part's verdict moved, such as "pass 82.0% → fail 104.3%"."""
    states = []
    if change.old_status:
        states.append(_state(change.old_status, change.old_utilisation))
    if change.status:
        states.append(_state(change.status, change.utilisation))
    return " → ".join(states)


def edits(change: Change) -> list[str]:
    """Return a line for each input that changed, such as "diameter: 40 mm → 45 mm"."""
    return [
        f"{name}: {old or 'not given'} → {new or 'not given'}" for name, old, new in change.inputs
    ]


def _state(status: PartStatus, utilisation: float | None) -> str:
    if utilisation is None or utilisation > _GREATEST_UTILISATION_SHOWN:
        return status
    if utilisation > _ABOVE_ROUNDING:
        utilisation = max(utilisation, _LEAST_EXCESS_SHOWN)
    return f"{status} {utilisation:.1%}"
