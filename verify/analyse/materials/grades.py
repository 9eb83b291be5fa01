"""Find each row's grade in the library, and say how its name was understood."""

from dataclasses import dataclass

import numpy as np

from verify.analyse.materials.bands import LISTED_VALUES, at_thickness
from verify.arrays import Array, Mask, Words, unknown
from verify.names import plain
from verify.specify.batch import Table
from verify.specify.findings import Findings
from verify.specify.grade_advice import about_unknown_grade, grade_named
from verify.specify.grade_names import both_names, designation
from verify.specify.materials import STRENGTHS, Grade, Library


@dataclass(frozen=True)
class Listed:
    """What the library has for each row. It is unknown where a row names no grade."""

    names: Words  # as the library spells them
    values: dict[str, Array]
    # The strengths at the nearest listed size, or at the best size if the row's is unknown.
    highest: dict[str, Array]
    is_wire: Mask  # its other strengths are shares of its tensile strength


def look_up(
    table: Table, thickness: Array, is_round: Mask | bool, library: Library, findings: Findings
) -> Listed:
    """Return what the library lists for each row's material. Refuse a name that it lacks."""
    count = len(table)
    typed_names = table.words("material")
    is_round = np.broadcast_to(is_round, count)
    found = Listed(
        names=typed_names.copy(),
        values={name: unknown(count) for name in LISTED_VALUES},
        highest={name: unknown(count) for name in STRENGTHS},
        is_wire=np.zeros(count, dtype=bool),
    )
    for typed_name in dict.fromkeys(typed_names):
        if not typed_name:
            continue
        chosen = typed_names == typed_name
        rows = table.take(chosen)
        grade = grade_named(typed_name, _are_springs(rows), library)
        if not grade:
            why = about_unknown_grade(typed_name, _are_springs(rows), library)
            findings.refuse(rows, np.ones(len(rows), dtype=bool), "material", "{why}", why=why)
            continue
        _remark_on_grade(grade, typed_name, rows, findings)

        values, highest = at_thickness(grade, rows, thickness[chosen], is_round[chosen], findings)
        found.names[chosen] = grade.name
        found.is_wire[chosen] = grade.is_wire
        for name in LISTED_VALUES:
            found.values[name][chosen] = values[name]
        for name in STRENGTHS:
            found.highest[name][chosen] = highest[name]
    return found


def _are_springs(rows: Table) -> bool:
    return "wire_diameter" in rows.columns


def _remark_on_grade(grade: Grade, typed_name: str, rows: Table, findings: Findings) -> None:
    """Warn if the name was completed to find the grade, and pass on the library's note on it."""
    every_row = np.ones(len(rows), dtype=bool)
    if grade.group != "spring wire" and _is_cut_short(typed_name, grade):
        text = "material {material} is taken as {grade}. Name it in full if that is so."
        findings.warn(rows, every_row, "material", text, grade=grade.name)
    if grade.note:
        parts = Table(rows.part, {})  # so that it is said once for a part, and not for each entry
        text = "{grade}: {note}"
        findings.note(parts, every_row, "material", text, grade=grade.name, note=grade.note)


def _is_cut_short(typed_name: str, grade: Grade) -> bool:
    """Return whether a name is only the start of one of the grade's, as EN19 is of EN19R."""
    two_names = both_names(typed_name)
    if two_names:
        typed_name = two_names[0]
    if designation(typed_name) == designation(grade.name):
        return False
    for name in (grade.name, *grade.also):
        for spelling in (plain, designation):
            typed = spelling(typed_name)
            full = spelling(name)
            if typed != full and full.startswith(typed):
                return True
    return False
