"""The `force` and the `udl` that a part gives in its own row, as entries of a list of loads."""

import numpy as np

from verify.analyse.member.model.positions import on_member
from verify.analyse.member.model.supports import Supports
from verify.arrays import ROUNDING, Array, Groups, first_known
from verify.specify.batch import Table
from verify.specify.findings import Findings
from verify.specify.parts.load_cases import CASES, PLACED, in_any_case
from verify.specify.weights import mass_flag_column
from verify.units.dimensions import LENGTH


def one_row_loads(parts: Table, length: Array, supports: Supports, findings: Findings) -> Table:
    """Return an entry for each load case in which a part gives a force or a udl."""
    _refuse_meaningless(parts, findings)
    typed_place = on_member(parts, "force_at", length, findings)
    default_place = _default_place(parts, length, supports, findings)
    placing = {"at": first_known(typed_place, default_place), "angle": parts["angle"]}

    loads = Table(parts.part, placing | _load_columns(parts, "")).take(parts.given(*PLACED))
    for case in CASES:
        is_given = parts.given(*(f"{case}_{name}" for name in PLACED))
        if is_given.any():
            in_case = Table(parts.part, placing | _load_columns(parts, f"{case}_"))
            in_case = in_case.having(case=np.full(len(parts), case, dtype=object))
            loads = loads.joined(in_case.take(is_given))
    return loads


def _refuse_meaningless(parts: Table, findings: Findings) -> None:
    has_force = parts.given(*in_any_case("force"))
    text = "force_at means nothing without force. Give the force, or remove it."
    findings.refuse(parts, parts.given("force_at") & ~has_force, "force_at", text)

    has_force_or_udl = parts.given(*in_any_case(*PLACED))
    text = (
        "angle turns force and udl, and this part has neither. "
        "Give each of its loads an angle, or remove it."
    )
    findings.refuse(parts, parts.given("angle") & ~has_force_or_udl, "angle", text)


def _load_columns(parts: Table, prefix: str) -> dict[str, Array]:
    """Return the one-row loads of one case, under the names that they have in a list."""
    return {name: parts[prefix + name] for name in (*PLACED, *map(mass_flag_column, PLACED))}


def _default_place(parts: Table, length: Array, supports: Supports, findings: Findings) -> Array:
    """Return where a force with no `force_at` acts: at midspan, or at a cantilever's tip."""
    is_bearing = supports.stiffness > 0
    at = supports.at[is_bearing]
    bearings = Groups(supports.part[is_bearing], len(parts))
    first = bearings.min(at)
    last = bearings.max(at)
    tip = np.where(first > length / 2, 0, length)
    middle = np.where(bearings.counts == 2, (first + last) / 2, length / 2)
    place = np.where(last == first, tip, middle)

    is_assumed = parts.given(*in_any_case("force")) & ~parts.given("force_at")
    on_support = bearings.any(np.abs(at - place[bearings.of]) <= ROUNDING * length[bearings.of])
    text = "The middle of this member is on a support."
    findings.require(parts, "force_at", text, where=is_assumed & on_support)
    text = "force_at is taken as {place}."
    findings.note(parts, is_assumed, "force_at", text, place=(place, LENGTH))
    return place
