"""What a spring's ends, and its lengths, say of its coils and its deflection.

The dead coils and the solid lengths are those of Shigley's table of end types.
"""

import numpy as np

from verify.arrays import ROUNDING, Array, disagree, only_where
from verify.specify.batch import Table
from verify.specify.findings import Findings
from verify.specify.parts.spring import DEFAULT_END_TYPE, END_TYPES
from verify.units.dimensions import LENGTH, NUMBER

# Makers count the dead coils differently, by up to this many, or this share of the active ones.
_COILS_SLACK = 0.5
_SHARE_SLACK = 0.1


def dead_coils(springs: Table) -> Array:
    """Return the total coils less the active ones, by each spring's end_type or the default."""
    coils = np.full(len(springs), float(END_TYPES[DEFAULT_END_TYPE].dead_coils))
    if "end_type" in springs.columns:
        for name, ends in END_TYPES.items():
            coils[springs.words("end_type") == name] = ends.dead_coils
    return coils


def solid_length(springs: Table) -> Array:
    """Return d·Nt for ground ends, and d(Nt + 1) for ends that are not ground."""
    wires = springs["total_coils"].copy()
    if "end_type" in springs.columns:
        for name, ends in END_TYPES.items():
            wires[springs.words("end_type") == name] += ends.unground_wires
    return wires * springs["wire_diameter"]


def active_of_total(springs: Table, findings: Findings) -> Array:
    """Return the active coils that the total leaves. Refuse an end_type that leaves none."""
    dead = dead_coils(springs)
    active = springs["total_coils"] - dead
    text = "total_coils is {total_coils}; it should be more than the {dead} dead coils of its ends."
    has_none = springs.given("end_type") & (active <= 0)
    findings.refuse(springs, has_none, "total_coils", text, dead=(dead, NUMBER))
    return only_where(active > 0, active)


def doubt_other_ends(springs: Table, active: Array, findings: Findings) -> None:
    """Stop the pass of a spring whose active coils are not those that its end_type leaves."""
    by_ends = springs["total_coils"] - dead_coils(springs)
    differs = np.abs(active - by_ends) > np.maximum(_COILS_SLACK, _SHARE_SLACK * active)
    text = (
        "end_type {end_type} leaves {by_ends} of total_coils {total_coils} active, "
        "but the rest of the spring gives {active}. Correct one of them."
    )
    where = springs.given("end_type") & differs
    counts = {"by_ends": (by_ends, NUMBER), "active": (active, NUMBER)}
    findings.doubt(springs, where, "end_type", text, **counts)


def with_deflection(springs: Table, findings: Findings) -> Table:
    """Return the springs with free_length − working_length as their deflection, where given."""
    has_length = springs.given("working_length")
    if not has_length.any():
        return springs
    text = "The deflection is free_length less working_length."
    findings.require(springs, "free_length", text, where=has_length)
    travel = springs["free_length"] - springs["working_length"]
    is_pressed = travel > ROUNDING * springs["free_length"]
    text = (
        "working_length is {working_length}; it should be less than free_length {free_length}. "
        "For a spring that is stretched, give deflection in place of both."
    )
    findings.refuse(springs, ~is_pressed & ~np.isnan(travel), "working_length", text)
    text = (
        "deflection is {deflection}, but free_length less working_length is {travel}. "
        "Keep one of them."
    )
    differs = is_pressed & disagree(springs["deflection"], travel)
    findings.refuse(springs, differs, "deflection", text, travel=(travel, LENGTH))
    text = (
        "working_length is taken as the shortest in service, so the deflection is {travel}. "
        "If the spring is pressed further, give that length."
    )
    findings.note(springs, is_pressed, "working_length", text, travel=(travel, LENGTH))
    deflection = np.fmax(only_where(is_pressed, travel), springs["deflection"])
    return springs.having(deflection=deflection)
