"""Supports, and what each one holds."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from verify.analyse.member.model.positions import on_member
from verify.arrays import Array, Index, Mask, Words, first_known
from verify.specify.batch import Batch, Table
from verify.specify.findings import Findings

# The supports at the start and at the end of the member.
_ARRANGEMENTS = {
    "simply supported": ("pin", "roller"),
    "cantilever": ("fixed", None),
    "propped": ("fixed", "roller"),
    "fixed-fixed": ("fixed", "fixed"),
    "pinned-pinned": ("pin", "pin"),
    "fixed-pinned": ("fixed", "pin"),
}
_TYPES = ("pin", "roller", "fixed", "guided", "spring", "coupling", "hinge")
_TYPE_NUMBERS = {name: number for number, name in enumerate(_TYPES)}
# Supports whose shares of the length agree to this many decimals stay in the order as typed.
_DECIMALS = 11


@dataclass(frozen=True)
class Supports:
    """The supports of a batch, in order of part and position.

    A stiffness is 0 where the support lets go, and infinite where it is rigid.
    """

    table: Table  # where each was typed
    at: Array
    stiffness: Array
    rotational_stiffness: Array
    settlement: Array
    holds_axial: Mask
    holds_twist: Mask
    hinge: Mask

    @property
    def part(self) -> Index:
        """The member of each support."""
        return self.table.part


class _Restraints(NamedTuple):
    """The movements that each support's type restrains, and whether it is a hinge."""

    deflection: Mask
    slope: Mask
    axial: Mask
    twist: Mask
    is_hinge: Mask


def supports_of(batch: Batch, length: Array, findings: Findings) -> Supports:
    """Return the supports that the members list, and those of their named arrangements."""
    listed = batch.entries("supports")
    findings.require(listed, "type", "Give pin, roller, fixed, guided, spring, coupling or hinge.")
    findings.require(listed, "at", "Give the support's distance from the start of the member.")
    listed = listed.having(at=on_member(listed, "at", length, findings))
    table = _with_arrangements(listed, batch.parts, length)
    restraints = _restraints_of(table.words("type"))
    _refuse_meaningless(table, restraints, findings)

    default_stiffness = np.where(restraints.deflection, np.inf, 0)
    default_rotational = np.where(restraints.slope, np.inf, 0)
    return Supports(
        table=table,
        at=table["at"],
        stiffness=first_known(table["stiffness"], default_stiffness),
        rotational_stiffness=first_known(table["rotational_stiffness"], default_rotational),
        settlement=table.or_zero("settlement"),
        holds_axial=restraints.axial,
        holds_twist=restraints.twist,
        hinge=restraints.is_hinge,
    )


def _with_arrangements(listed: Table, parts: Table, length: Array) -> Table:
    """Return the listed supports and those that named arrangements stand for, in order."""
    named = np.flatnonzero(parts.given("supports"))
    arrangements = [_ARRANGEMENTS[name] for name in parts.words("supports")[named]]
    types = np.array(arrangements, dtype=object).reshape(-1, 2)  # by (member, end)
    row, end = np.nonzero(types != None)  # noqa: E711
    part = named[row]
    table = listed.joined(Table(part, {"type": types[row, end], "at": end * length[part]}))
    share = np.round(table["at"] / length[table.part], _DECIMALS)
    return table.take(np.lexsort((share, table.part)))


def _restraints_of(types: Words) -> _Restraints:
    numbers = np.array([_TYPE_NUMBERS.get(name, 0) for name in types], dtype=np.intp)

    def is_one_of(*names: str) -> Mask:
        return np.isin(_TYPES, names)[numbers]

    return _Restraints(
        deflection=is_one_of("pin", "roller", "fixed", "spring"),
        slope=is_one_of("fixed", "guided"),
        axial=is_one_of("pin", "fixed", "guided"),
        twist=is_one_of("fixed", "guided", "coupling"),
        is_hinge=is_one_of("hinge"),
    )


def _refuse_meaningless(table: Table, restraints: _Restraints, findings: Findings) -> None:
    """Refuse a spring with no stiffness, and a field that a support's type has no use for."""
    is_spring = table.words("type") == "spring"
    findings.require(table, "stiffness", "A spring support needs it.", where=is_spring)
    for name, applies in (
        ("stiffness", restraints.deflection),
        ("settlement", restraints.deflection),
        ("rotational_stiffness", restraints.deflection | restraints.slope),
    ):
        text = f"{name} means nothing for the type {{type}}. Remove it."
        findings.refuse(table, table.given(name) & ~applies, name, text)
