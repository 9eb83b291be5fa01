"""Positions along a member."""

from typing import NamedTuple

import numpy as np

from verify.arrays import ROUNDING, Array, Index
from verify.specify.batch import Table
from verify.specify.findings import Findings
from verify.units.dimensions import LENGTH


class Places(NamedTuple):
    """Places along the members of a batch."""

    part: Index
    at: Array  # the distance from the start of that member

    def joined(self, others: "Places") -> "Places":
        """Return these places, followed by the others."""
        return Places(np.append(self.part, others.part), np.append(self.at, others.at))


def on_member(table: Table, name: str, length: Array, findings: Findings) -> Array:
    """Return the positions in a column, and refuse any that is off its member.

    One that is off only by rounding is moved to the end.
    """
    at = table[name]
    end = length[table.part]
    is_off = (at < -ROUNDING * end) | (at > end * (1 + ROUNDING))
    text = f"{name} is {{{name}}}, off the member; it should be from 0 to its length, {{full}}."
    findings.refuse(table, is_off, name, text, full=(end, LENGTH))
    return np.clip(at, 0, end)
