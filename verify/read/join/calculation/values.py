"""The values of a calculation sheet: typed or worked out, loads or not, and how large."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from verify.read.find.labelled import Labelled
from verify.read.formulas import precedents
from verify.read.sheets import Place, Sheet, Unreadable, address
from verify.read.vocabulary import Meaning
from verify.units.dimensions import GRAVITY, POWER, Powers
from verify.units.spelling import Unit, unit_or_none
from verify.units.values import Cell, number_and_unit

LOAD_SIZES = ("force", "udl", "end_udl", "couple")
SECTION_SIZES = (
    "section",
    "diameter",
    "outer_diameter",
    "width",
    "height",
    "wall_thickness",
    "wire_diameter",
)


@dataclass(frozen=True)
class NamedValue:
    """A labelled value, and what it is for a part of one kind."""

    labelled: Labelled
    unit: str
    # It may also be one of a load's places, or "bending_moment amplitude" and the like.
    field: str | None = None
    meaning: Meaning | None = None
    result: str | None = None  # the result of ours that its label names
    is_passed_over: bool = False  # by the config
    is_configured: bool = False  # the config names its field

    @property
    def label(self) -> str:
        """Its description on the sheet."""
        return self.labelled.label

    @property
    def place(self) -> Place:
        """The row and the column of its cell."""
        return self.labelled.value.place

    @property
    def row(self) -> int:
        """The row of its cell."""
        return self.place[0]

    @property
    def cell(self) -> Any:
        """What its cell holds."""
        return self.labelled.value.cell

    @property
    def with_unit(self) -> Any:
        """What its cell holds, with its unit."""
        if self.unit and not isinstance(self.cell, Cell):
            return Cell(self.cell, self.unit)
        return self.cell

    @property
    def size(self) -> float:
        """Its magnitude, as `size_in_si` gives it."""
        return size_in_si(self.with_unit)

    @property
    def powers(self) -> Powers | None:
        """The dimension of its unit. Pounds and kilograms count as the force that they weigh."""
        unit = unit_or_none(self.unit, rare=True)
        if unit is None:
            return None
        return unit.weight_powers if unit.weighs_as_load else unit.powers

    @property
    def is_word(self) -> bool:
        """Whether it is text, and no number."""
        return self.labelled.is_word

    @property
    def is_one_of_several(self) -> bool:
        """Whether its row has further numbers like it, as a table of several parts or cases has."""
        return self.labelled.is_one_of_several

    @property
    def is_unreadable(self) -> bool:
        """Whether its cell has no value to read, as an error has none."""
        return isinstance(self.cell, Unreadable)

    @property
    def is_pure_number(self) -> bool:
        """Whether it has no unit, or is a percentage."""
        return self.unit in ("", "%")

    @property
    def is_zero(self) -> bool:
        """Whether it is the number 0, in any unit."""
        try:
            number, _ = number_and_unit(self.with_unit)
        except ValueError:
            return False
        return number == 0

    @property
    def cycles(self) -> bool:
        """Whether it is the amplitude or the mean of a moment or a torque."""
        return " " in (self.field or "")

    @property
    def is_load(self) -> bool:
        """Whether its label names a load on the part."""
        if self.meaning:
            return self.meaning.is_acting
        return self.field in LOAD_SIZES or self.field == "preload" or self.cycles


@dataclass(frozen=True)
class Workings:
    """The formulas of one sheet."""

    sheet: Sheet

    def is_typed(self, value: NamedValue) -> bool:
        """Return whether a value was typed. So was a formula that reads no cell, such as =2*1.5."""
        cells_read = self.sheet.formulas().get(value.place, frozenset())
        return cells_read == frozenset()

    def behind(self, value: NamedValue) -> set[Place] | None:
        """Return the cells that a value rests on, or None where the file does not tell."""
        return precedents(value.place, self.sheet.formulas())

    def behind_all(self, values: Iterable[NamedValue]) -> set[Place]:
        """Return the cells that any of these values is known to rest on."""
        return {place for value in values for place in self.behind(value) or ()}

    def inputs_behind(self, formula: NamedValue, inputs: Iterable[NamedValue]) -> list[NamedValue]:
        """Return those of the inputs that a formula is known to rest on."""
        rests_on = self.behind(formula) or set()
        return [value for value in inputs if value.place in rests_on]

    def address(self, value: NamedValue) -> str:
        """Return the address of a value's cell, as messages give it."""
        return self.sheet.prefix + address(*value.place)


def size_in_si(value: object) -> float:
    """Return a value's magnitude in SI, where a mass counts by its weight.

    It is NaN for a value that is no number, or whose unit is not known.
    """
    try:
        number, spelling = number_and_unit(value)
    except ValueError:
        return math.nan
    unit = unit_or_none(spelling, rare=True)
    if unit is None:
        return math.nan
    size = abs(number) * unit.size
    return size * GRAVITY if unit.weighs_as_load else size


def may_measure_a_load(unit: Unit) -> bool:
    """Return whether a unit is that of a load, of a mass that weighs as one, or of a power."""
    return unit.is_load or unit.weighs_as_load or unit.dimension is POWER


def sum_of_field(field: str, inputs: Iterable[NamedValue]) -> float:
    """Return the sum in SI of the inputs that give a field. One that stands twice counts once."""
    return sum({value.size for value in inputs if value.field == field})
