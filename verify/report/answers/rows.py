"""The answers in a verdict's tables: reactions, probes, nodes, layers, springs and loads."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from verify.analyse.results import dimension_of_column, is_table_column
from verify.report.answers.questions import Questions
from verify.report.answers.records import Answer, AnswerRow, Senses
from verify.report.answers.senses import SAGGING, UP
from verify.units.dimensions import NUMBER, Dimension
from verify.units.display import MOVEMENT, PLACE, ROTATION

Values = Mapping[str, float]  # one row of a table


class _Column(NamedTuple):
    """The words for one column of a table."""

    label: str
    senses: Senses | None = None
    use: Dimension | None = None


@dataclass(frozen=True)
class _Table:
    """The words for a table. A column that it does not list is shown under its own name."""

    label: str  # of a row, in which {} is its number from 1
    columns: Mapping[str, _Column]
    leads: bool = False  # it comes before the main answers


_DOWN = Senses("down", "up")
_ALONG_X = Senses("along +x", "along −x")
_ALONG_Z = Senses("along +z", "along −z")
_ABOUT_X = Senses("about +x", "about −x")
_ABOUT_Y = Senses("about +y", "about −y")
_TURN = Senses("counter-clockwise", "clockwise")

_PLACES = {
    "node": _Column("at node"),
    "at": _Column("at x =", use=PLACE),
    "y": _Column("and y ="),
    "start": _Column("from x =", use=PLACE),
    "end": _Column("to", use=PLACE),
}
_TABLES = {
    "found_loads": _Table(
        "Load",
        {
            "force": _Column("", _DOWN),
            "moment": _Column("", _TURN),
            "udl": _Column("", _DOWN),
            "end_udl": _Column("changing to", _DOWN),
        },
        leads=True,
    ),
    "reactions": _Table(
        "Reaction",
        {
            "force": _Column("", UP),
            "horizontal_force": _Column("", _ALONG_X),
            "axial_force": _Column("", _ALONG_X),
            "side_force": _Column("", _ALONG_Z),
            "moment": _Column("", _TURN),
            "side_moment": _Column("", _ABOUT_Y),
            "moment_x": _Column("", _ABOUT_X),
            "moment_y": _Column("", _ABOUT_Y),
            "torque": _Column("torque", _ABOUT_X),
        },
        leads=True,
    ),
    "contraflexure": _Table("Contraflexure", {}),
    "probes": _Table(
        "Probe",
        {
            "normal_stress": _Column("normal stress"),
            "shear_stress": _Column("shear stress"),
            "principal_1": _Column("greater principal stress"),
            "principal_2": _Column("lesser principal stress"),
            "shear_force": _Column("shear force"),
            "moment": _Column("moment", SAGGING),
            "deflection": _Column("deflection", UP, MOVEMENT),
            "slope": _Column("slope", _TURN, ROTATION),
            "horizontal": _Column("moves", _ALONG_X, MOVEMENT),
            "vertical": _Column("moves", UP, MOVEMENT),
            "rotation": _Column("turns", _TURN, ROTATION),
            "side_deflection": _Column("side deflection", _ALONG_Z, MOVEMENT),
            "side_slope": _Column("side slope", use=ROTATION),
            "axial_force": _Column("axial force", Senses("tension", "compression")),
            "displacement": _Column("displacement", _ALONG_X, MOVEMENT),
            "twist": _Column("twist", use=ROTATION),
        },
    ),
    "nodes": _Table(
        "Movement",
        {
            "horizontal": _Column("", _ALONG_X, MOVEMENT),
            "vertical": _Column("", UP, MOVEMENT),
            "side_deflection": _Column("", _ALONG_Z, MOVEMENT),
            "rotation": _Column("", _TURN, ROTATION),
            "rotation_x": _Column("", _ABOUT_X, ROTATION),
            "rotation_y": _Column("", _ABOUT_Y, ROTATION),
        },
    ),
    "layers": _Table("Layer {}", {}),
    "springs": _Table(
        "Spring {}",
        {
            "load": _Column("load"),
            "stiffness": _Column("rate"),
            "max_deflection": _Column("travel", use=MOVEMENT),
            "wahl_stress": _Column("shear stress"),
        },
    ),
}
# A zero here is an answer in itself. Any other is left out.
_EVEN_IF_ZERO = {
    "probes": ("normal_stress", "shear_stress", "principal_1", "principal_2"),
    "found_loads": ("udl", "end_udl"),
    "springs": ("load",),
}


def rows_of(
    tables: Mapping[str, list[dict[str, float]]], questions: Questions, leading: bool
) -> list[AnswerRow]:
    """Return the rows of the tables that come before the main answers, or of the others."""
    unlisted = [name for name in tables if name not in _TABLES]
    others = {name: _Table(name.replace("_", " ").capitalize() + " {}", {}) for name in unlisted}
    rows: list[AnswerRow] = []
    for name, table in (_TABLES | others).items():
        if table.leads == leading:
            columns = {
                key: column._replace(senses=questions.senses.get((name, key), column.senses))
                for key, column in table.columns.items()
            }
            rows += _rows_of_table(name, replace(table, columns=columns), tables.get(name, []))
    return rows


def _rows_of_table(name: str, table: _Table, rows: list[dict[str, float]]) -> Iterator[AnswerRow]:
    for number, values in enumerate(rows, 1):
        place = [_answer(key, column, values) for key, column in _PLACES.items() if key in values]
        if [answer.name for answer in place] == ["y"]:
            place = [replace(place[0], label="at y =")]
        keys = [key for key in {**table.columns, **values} if key in values and key not in _PLACES]
        answers = [
            _answer(key, table.columns.get(key) or _Column(key.replace("_", " ")), values)
            for key in _worth_showing(keys, values, _EVEN_IF_ZERO.get(name, ()))
        ]
        is_still = name == "nodes" and not any(answer.value for answer in answers)
        if (answers or name == "contraflexure") and not is_still:
            yield AnswerRow(name, table.label.format(number), place, answers)


def _worth_showing(keys: list[str], values: Values, even_if_zero: tuple[str, ...]) -> list[str]:
    """Return the columns that are not zero. If all are, the first one says so."""
    shown = [key for key in keys if values[key] or key in even_if_zero]
    if "end_udl" in shown and values["end_udl"] == values.get("udl"):
        shown.remove("end_udl")
    return shown or keys[:1]


def _answer(key: str, column: _Column, values: Values) -> Answer:
    dimension = column.use or (dimension_of_column(key) if is_table_column(key) else NUMBER)
    return Answer(key, column.label, values[key], dimension, senses=column.senses)
