"""A part's answers as one flat list, with a number to a line, for a sheet or a table."""

from collections.abc import Iterator
from typing import NamedTuple

from verify.judge.verdict import Freedom, Matrices
from verify.report.answers.records import Answer, Answers
from verify.report.answers.text import place_text, row_title, unanswered_text
from verify.units.dimensions import FORCE, MOMENT, NUMBER, Dimension
from verify.units.display import MOVEMENT, Units, in_units, unit_label

_TURNING_LOADS = ("moment", "side_moment", "torque")


class Listed(NamedTuple):
    """One answer, in the reader's units."""

    about: str  # the support, probe or layer; empty for the part as a whole
    label: str
    value: float
    unit: str
    remark: str = ""  # its sense and its place


def listed_answers(answers: Answers, units: Units) -> Iterator[Listed]:
    """Yield all of a part's answers. A value with a sense in words is a magnitude."""
    factor = answers.safety_factor
    if factor:
        yield Listed("Safety factor", "achieved", factor.achieved, "", f"in {factor.rule.name}")
        yield Listed("Safety factor", "required", factor.required, "")
    yield from (_listed("", answer, units) for answer in answers.main)
    for row in (*answers.leading_rows, *answers.rows):
        about = row_title(row, units) if row.answers else row.label
        yield from (_listed(about, answer, units) for answer in row.answers or row.place)
    yield from (_listed("", answer, units) for answer in answers.further)
    yield from (_listed("Section", answer, units) for answer in answers.section)
    if answers.matrices:
        yield from _of_matrices(answers.matrices, units)


def remarks_on(answers: Answers) -> list[str]:
    """Return what was assumed, and which data would give the answers that are missing."""
    return [*answers.unasked, *answers.assumptions, *map(unanswered_text, answers.unanswered)]


def _listed(about: str, answer: Answer, units: Units) -> Listed:
    value = answer.value + 0.0
    sense = ""
    if answer.senses and value:
        sense = answer.senses.positive if value > 0 else answer.senses.negative
        value = abs(value)
    label = answer.label.removesuffix(" =") or answer.name.replace("_", " ")
    remark = f"{sense} {place_text(answer.at, units)}".strip()
    shown = in_units(value, answer.dimension, units)
    return Listed(about, label, shown, unit_label(answer.dimension, units), remark)


def _of_matrices(matrices: Matrices, units: Units) -> Iterator[Listed]:
    """Yield each entry of the two matrices. A rotation is in radians."""
    freedoms = matrices.freedoms
    loads = [MOMENT if each.load in _TURNING_LOADS else FORCE for each in freedoms]
    movements = [NUMBER if each.load in _TURNING_LOADS else MOVEMENT for each in freedoms]
    for about, matrix, effects, causes in (
        ("Flexibility", matrices.flexibility, movements, loads),
        ("Stiffness", matrices.stiffness or [], loads, movements),
    ):
        for row, entries in enumerate(matrix):
            for column, entry in enumerate(entries):
                scale = in_units(1, effects[row], units) / in_units(1, causes[column], units)
                unit = f"{_unit(effects[row], units)} per {_unit(causes[column], units)}"
                between = f"{_name(freedoms[row], units)}; {_name(freedoms[column], units)}"
                yield Listed(about, f"{row + 1}, {column + 1}", entry * scale, unit, between)


def _unit(dimension: Dimension, units: Units) -> str:
    return unit_label(dimension, units) or "rad"


def _name(freedom: Freedom, units: Units) -> str:
    return f"{freedom.load.replace('_', ' ')} {place_text(freedom.at, units)}"
