"""How a report is to look."""

from collections.abc import Callable
from dataclasses import dataclass

from verify.units.dimensions import UnitSystem

MOST_DETAILED = 200


@dataclass(frozen=True)
class Options:
    """What every writer of a report is given, beside the ledger."""

    units: UnitSystem = "metric"
    # How many of the worst parts get their working. None means all.
    detailed: int | None = MOST_DETAILED
    # Moves the progress bar on by a number of parts that have been written.
    advance: Callable[[int], None] = lambda parts: None
