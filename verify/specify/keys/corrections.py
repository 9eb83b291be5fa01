"""What to write in place of something that cannot be read."""

import re
from dataclasses import dataclass
from typing import NamedTuple

from verify.messages import Message, listed
from verify.names import nearest, plain
from verify.read.rows import Row, id_text
from verify.specify.fields import Amount, Choice, Entries, Field
from verify.specify.keys.meanings import spellings_in, suits, unit_of_value
from verify.specify.keys.typed_names import typed_names
from verify.specify.parts.part import Material, Model, fields_of
from verify.specify.parts.section import Section
from verify.specify.parts.shell import Shell
from verify.specify.parts.spring import Coil
from verify.units.dimensions import ANGLE, LENGTH, SPEED, STRESS
from verify.units.values import number_and_unit

COMMAND_LINE = "command line"  # the source of a part that is given as pairs
_LEAST_LIKENESS = 0.74
_SHORTEST_TO_MISSPELL = 4
# Words that name one end only, and the options that each may stand for, the weakest first.
_ONE_END = {
    "fixed": ("cantilever", "fixed-free", "fixed-fixed"),
    "clamped": ("cantilever", "fixed-free", "fixed-fixed"),
    "builtin": ("cantilever", "fixed-free", "fixed-fixed"),
    "encastre": ("cantilever", "fixed-free", "fixed-fixed"),
    "free": ("cantilever", "fixed-free"),
}
# A value that may matter must not be turned into a label.
_NEVER_GUESSED = ("id", "description")
_COMMONEST = {
    *("length", "diameter", "wall_thickness", "deflection", "load", "force", "torque", "pressure"),
    *("allowable_stress", "allowable_shear", "yield_strength", "sigma_x", "sigma_y", "tau_xy"),
}
_US_UNITS = {"in", "inch", "ft", "lb", "lbf", "kip", "kips", "psi", "ksi", "hp"}
_SIZES_ACROSS = {*fields_of(Section), *fields_of(Coil), *fields_of(Shell)}


class Pair(NamedTuple):
    """A key and its value, as they should be typed."""

    key: str
    value: str | None = None  # None keeps the value that was typed


@dataclass(frozen=True, slots=True)
class Correctable(Message):
    """An error about one key of a part, with the pairs of which one may be written in its place."""

    key: str = ""
    pairs: tuple[Pair, ...] = ()


def written(pairs: tuple[Pair, ...], raw: object, row: Row) -> str:
    """Return some alternatives, as they are typed where the part was."""
    texts = []
    for key, value in pairs:
        text = id_text(raw) if value is None else value
        if row.source != COMMAND_LINE:
            texts.append(f'{key} = "{text}"')
        elif " " in text or "?" in text or "*" in text:
            texts.append(f'"{key}={text}"')
        else:
            texts.append(f"{key}={text}")
    return listed(texts, "or")


def misspelt_field(name: str, raw: object, model: type[Model]) -> str | None:
    """Return the field that a name misspells, among those that suit the unit of its value."""
    if len(name) < _SHORTEST_TO_MISSPELL - 1:
        return None
    unit = unit_of_value(raw) or None
    field_by_name = {}
    for other, meanings in typed_names(model).items():
        for named in meanings:
            if named.factor == 1 and suits(named.field, unit, model):
                field_by_name[other] = named.field
    for field, others in spellings_in(model).other_names.items():
        if suits(field, unit, model):
            field_by_name |= dict.fromkeys(others, field)
    known = {
        other: field
        for other, field in field_by_name.items()
        if len(other) >= _SHORTEST_TO_MISSPELL and other[0].lower() == name[0].lower()
    }
    known |= {field: field for field in fields_of(model) if suits(field, unit, model)}
    near = next(iter(nearest(name, known, _LEAST_LIKENESS)), None)
    if near is None or _swaps_a_word(name, near):
        return None
    if known[near] in _NEVER_GUESSED and any(map(str.isdigit, id_text(raw))):
        return None
    return known[near]


def _swaps_a_word(name: str, other: str) -> bool:
    """Return whether two names differ by a whole word, and so by more than a slip of the hand."""
    words, others = (re.split(r"[ _-]+", text.lower()) for text in (name, other))
    if len(words) != len(others) or len(words) < 2:
        return False
    return not all(nearest(word, others, _LEAST_LIKENESS) for word in words)


def fields_that_take(name: str, raw: object, model: type[Model]) -> list[str]:
    """Return the fields that a value's unit suits: those that share a word with the name first."""
    unit = unit_of_value(raw)
    if not unit:
        return []
    suited = [
        field
        for field in fields_of(model)
        if suits(field, unit, model) and not field.startswith(("dead_", "live_"))
    ]
    words = set(name.lower().replace("-", "_").split("_"))

    def rank(field: str) -> tuple[bool, bool, bool]:
        is_unrelated = words.isdisjoint(field.split("_"))
        return is_unrelated, field not in _COMMONEST, field in fields_of(Material)

    return sorted(suited, key=rank)


def options_for_one_end(field: Field | None, raw: object) -> list[str]:
    """Return the arrangements that a word such as "fixed" may stand for."""
    choice = _choice_of(field)
    options = _ONE_END.get(plain(id_text(raw)), ())
    return [option for option in options if choice and option in choice.options]


def likely_values(name: str, field: Field | None, raw: object, row: Row) -> list[str]:
    """Return what was probably meant by a value that cannot be read."""
    choice = _choice_of(field)
    if choice and isinstance(raw, str):
        return nearest(raw, [*choice.options, *choice.also], _LEAST_LIKENESS)
    if not isinstance(field, Amount) or unit_of_value(raw) != "":
        return []
    number, _ = number_and_unit(raw)
    units_beside = {unit_of_value(value) or "" for value in row.fields.values()}
    is_us = any(unit.lower() in _US_UNITS for unit in units_beside)
    unit = _likely_unit(name, field, abs(number), is_us)
    return [f"{id_text(raw)}{unit}"] if unit else []


def _choice_of(field: Field | None) -> Choice | None:
    if isinstance(field, Entries):
        return field.named
    return field if isinstance(field, Choice) else None


def _likely_unit(name: str, field: Amount, number: float, is_us: bool) -> str | None:
    """Return the unit that a bare number most likely has. That of a load is never guessed."""
    if field.dimension is SPEED:
        return "rpm"
    if field.dimension is ANGLE:
        return "deg"
    if field.dimension is LENGTH and name in _SIZES_ACROSS and name != "length":
        if is_us:
            return "in"
        return "mm" if number >= 2 else None
    if is_us:
        return None
    if name == "length":
        return "m" if number <= 20 else "mm"
    if field.dimension is STRESS and name.endswith("_modulus") and number < 1000:
        return "GPa"
    if field.dimension is STRESS and name.endswith("_strength") and 100 <= number < 3000:
        return "MPa"
    return None
