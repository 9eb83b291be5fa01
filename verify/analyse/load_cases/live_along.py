"""The live loads along a part: axial forces, torques and known section forces.

Each falls in a slot by its sense, and the loads of one slot come and go together.
"""

import numpy as np

from verify.analyse.load_cases.components import resolved, senses_along
from verify.arrays import Array, Groups, Index, Mask, first_known, ranges
from verify.specify.batch import Batch, Table
from verify.specify.parts.load_cases import CARRIED

ALONG = ("axial_force", "torque")
# Each of those two has three slots: for its listed loads that are positive, for the negative ones,
# and for what the part carries throughout.
_SLOTS_PER_LOAD = 3
POSITIVE, NEGATIVE, THROUGHOUT = range(_SLOTS_PER_LOAD)
SLOT_NAMES = (
    "axial forces along +x",
    "axial forces along −x",
    "live_axial_force",
    "positive torques",
    "negative torques",
    "live_torque",
    "section forces",  # a column's load, and the known section forces
)
# The columns that hold the slots' factors, in a batch of loadings.
SLOT_FACTORS = tuple(f"factor on {name}" for name in SLOT_NAMES)


def slot_factor(parts: Table, name: str, sense: int = THROUGHOUT) -> Array:
    """Return each part's factor on a live load. It is 1 in a batch that has no factors."""
    return first_known(parts[SLOT_FACTORS[_slot_of(name, sense)]], 1.0)


def patterns_along(batch: Batch, is_held: dict[str, Mask]) -> tuple[Index, Mask]:
    """Return the part of each pattern, and the slots that are on, by (pattern, slot).

    A part's first pattern has all the slots that it fills, and its last has none. `is_held` says,
    by name and part, whether a support holds the member against that load.
    """
    filled = _filled_slots(batch)
    switch = _switches(filled, is_held)
    is_used = np.zeros((len(batch), len(SLOT_NAMES) + 1), dtype=bool)  # by (part, switch)
    part_of_filled, _ = np.nonzero(filled)
    is_used[part_of_filled, switch[filled]] = True

    # A part's patterns are counted in binary, with a bit for each switch that it uses. 0 means on.
    bit_of_switch = np.cumsum(is_used, axis=1) - is_used
    bit_of_slot = np.take_along_axis(bit_of_switch, switch, axis=1)
    part, number = ranges(np.zeros(len(batch), dtype=np.intp), 2 ** is_used.sum(axis=1))
    bits = (number[:, None] >> bit_of_slot[part]) & 1
    return part, filled[part] & (bits == 0)


def _slot_of(name: str, sense: int = THROUGHOUT) -> int:
    if name not in ALONG:
        return len(SLOT_NAMES) - 1
    return _SLOTS_PER_LOAD * ALONG.index(name) + sense


def _filled_slots(batch: Batch) -> Mask:
    """Return which slots hold a live load, by (part, slot)."""
    filled = np.zeros((len(batch), len(SLOT_NAMES)), dtype=bool)
    for name in CARRIED:
        filled[:, _slot_of(name)] |= batch.parts.or_zero(f"live_{name}") != 0

    loads = batch.entries("loads")
    by_part = Groups(loads.part, len(batch))
    is_live = loads.words("case") == "live"
    for name, by_column in senses_along(resolved(loads)).items():
        for sense in by_column.values():
            filled[:, _slot_of(name, POSITIVE)] |= by_part.any(is_live & (sense > 0))
            filled[:, _slot_of(name, NEGATIVE)] |= by_part.any(is_live & (sense < 0))
    return filled


def _switches(filled: Mask, is_held: dict[str, Mask]) -> Index:
    """Return a switch by (part, slot). Slots that share a switch are on or off together.

    Loads that may oppose each other come and go apart, and all the others share switch 0. Where no
    support holds the member, its listed loads balance each other, and so cannot be parted.
    """
    switch = np.zeros(filled.shape, dtype=np.intp)
    for name in ALONG:
        positive = _slot_of(name, POSITIVE)
        negative = _slot_of(name, NEGATIVE)
        throughout = _slot_of(name, THROUGHOUT)
        opposed = filled[:, positive] & filled[:, negative] & is_held[name]
        listed_and_carried = (filled[:, positive] | filled[:, negative]) & filled[:, throughout]

        # A switch other than 0 is numbered after its first slot.
        switch[listed_and_carried, positive] = 1 + positive
        switch[listed_and_carried, negative] = 1 + positive
        switch[listed_and_carried, throughout] = 1 + throughout
        switch[opposed, positive] = 1 + positive
        switch[opposed, negative] = 1 + negative
    return switch
