"""Find places among the ordered places of many members, by binary search."""

import numpy as np

from verify.arrays import Array, Index, ranges


def last_up_to(ordered: tuple[Index, Array], places: tuple[Index, Array]) -> Index:
    """Return, for each place, the last of the `ordered` places that does not come after it.

    Both are given as their members and their distances from the starts of those members.
    """
    return np.searchsorted(_sort_keys(*ordered), _sort_keys(*places), side="right") - 1


def between(
    ordered: tuple[Index, Array], member: Index, low: Array, high: Array
) -> tuple[Index, Index]:
    """Pair each stretch from `low` to `high` with each of the `ordered` places in it.

    Return the stretch and the place of each pair.
    """
    keys = _sort_keys(*ordered)
    first = np.searchsorted(keys, _sort_keys(member, low), side="left")
    beyond = np.searchsorted(keys, _sort_keys(member, high), side="right")
    return ranges(first, np.maximum(beyond - first, 0))


def _sort_keys(member: Index, at: Array) -> np.ndarray:
    """Return complex numbers, which sort by their real parts and then by their imaginary ones."""
    return np.asarray(member + 1j * np.nan_to_num(at))
