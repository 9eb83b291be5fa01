"""How a run differs from its baseline."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from verify.judge.verdict import PartStatus


@dataclass(frozen=True)
class Change:
    """How one part differs from the baseline."""

    id: str
    change: Literal["added", "removed", "changed"]
    # The name of each field that differs, as it was typed before, and as it is typed now.
    inputs: Sequence[tuple[str, str | None, str | None]]
    old_status: PartStatus | None
    status: PartStatus | None
    old_utilisation: float | None
    utilisation: float | None


@dataclass(frozen=True)
class Changes:
    """All the parts that differ from the baseline."""

    baseline: str
    parts: Sequence[Change]
    # The ids of the parts with a failure that is new, or worse than it was.
    new_failures: Sequence[str]
    only_new: bool  # whether only those fail the run
