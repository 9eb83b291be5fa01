"""How much work a member takes, in pieces times loadings, and the most that one may take."""

from collections.abc import Iterable, Mapping
from typing import Any

MOST_SLICES = 200_000  # of one member's tapers
MOST_LAYERS = 3_000  # of one built-up member, over all its segments
MOST_PIECES = 500_000  # of one member, over all its loadings
MOST_EFFECTS = 1_100_000  # its pieces times its groups of live loads

# The lists that cut a member into pieces, beside its supports.
LISTS_THAT_CUT = ("loads", "segments", "masses")
# So many entries in a member's lists weigh as much as a plain part.
_ENTRIES_PER_PART = 25

# A member with load cases is taken to have so many loadings. Each support after the first doubles
# them, and so does each sense after the first, up to these limits.
_FEWEST_LOADINGS = 4
_MOST_DOUBLINGS_FOR_SUPPORTS = 7
_MOST_DOUBLINGS_FOR_SENSES = 9
# The fields of a load whose signs make up its sense.
_SIGNED = (
    "force",
    "side_force",
    "moment",
    "side_moment",
    "udl",
    "axial_force",
    "torque",
    "power",
    "axial_udl",
    "torque_per_length",
)


def most_loadings(supports: int, senses: int = 1) -> int:
    """Return roughly how many loadings a member may have, so that a batch can fit in memory."""
    for_supports = min(max(supports - 1, 0), _MOST_DOUBLINGS_FOR_SUPPORTS)
    for_senses = min(max(senses - 1, 0), _MOST_DOUBLINGS_FOR_SENSES)
    return _FEWEST_LOADINGS << (for_supports + for_senses)


def live_senses(loads: Iterable[Mapping[str, Any]]) -> int:
    """Return roughly in how many senses these listed loads are live."""
    senses = set()
    for load in loads:
        if load.get("case") == "live":
            signs = tuple((name, load[name] > 0) for name in _SIGNED if load.get(name))
            senses.add((load.get("angle"), load.get("inclination"), signs))
    return len(senses)


def weight_of_entries(entries: int) -> int:
    """Return how many plain parts a member weighs as much as, with so many entries in its lists."""
    return 1 + entries // _ENTRIES_PER_PART
