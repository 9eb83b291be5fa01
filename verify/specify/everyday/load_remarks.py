"""Read the word that follows a load, as in "8 kN compression" and "20 kN total"."""

import math
import re
from functools import lru_cache

from verify.messages import quoted
from verify.names import plain
from verify.read.rows import Row
from verify.specify.keys.corrections import Correctable, Pair, written
from verify.specify.keys.meanings import suits, unit_of_value
from verify.specify.parts.column import Column
from verify.specify.parts.load_cases import CASES
from verify.specify.parts.member import Member
from verify.specify.parts.part import Model, fields_of
from verify.units.dimensions import LENGTH
from verify.units.values import number_and_unit, read_measure

_WITH_A_WORD = re.compile(
    r"(?P<value>.{1,40}?) +\(?(?:in )?(?:"
    r"(?P<push>compression|compressive|comp|push)"
    r"|(?P<pull>tension|tensile|pull)"
    r"|(?:total )?(?:udl|uniform|distributed|spread|uniformly distributed)(?: total)?|total"
    r")\)?",
    re.IGNORECASE,
)
_PREFIXES = ("", *(f"{case}_" for case in CASES))
_MAY_ACT_ALONG = ("load", "force", "p", "f", "w", "n", "axial", "axial_force", "axial_load")
_MAY_BE_SPREAD = ("load", "force", "p", "f", "w", "udl")
_DIGITS = 5


def has_load_with_a_word(row: Row) -> bool:
    """Return whether any value ends in a word that says how a load acts."""
    return any(type(raw) is str and _with_a_word(raw) for raw in row.fields.values())


def restate_senses(row: Row, model: type[Model]) -> None:
    """Take a force in tension or in compression for an axial one, in place."""
    if not issubclass(model, Member | Column):
        return
    for name, found in _loads_with_words(row):
        prefix = _prefix_of(name, _MAY_ACT_ALONG, model)
        if prefix is None or not (found["push"] or found["pull"]):
            continue
        field = prefix + ("load" if issubclass(model, Column) else "axial_force")
        unit = unit_of_value(found["value"])
        if not unit or not suits(field, unit, model) or (field != name and field in row.fields):
            continue
        typed = f"{name} {quoted(row.fields.pop(name))}"
        number, _ = number_and_unit(found["value"])
        if number < 0:
            row.refuse(f"{typed} has both a sign and a sense. Leave out the sign.", field)
        elif found["pull"] and issubclass(model, Column):
            row.refuse(f"{typed} pulls, but a column is pushed. Let the kind be bar.", field)
        else:
            sign = -1 if found["push"] and issubclass(model, Member) else 1
            row.fields[field] = f"{sign * number:.15g} {unit}"
            row.note(f"{typed} is taken as {field} {quoted(row.fields[field])}.", field)


def refuse_totals(row: Row, model: type[Model]) -> None:
    """Refuse a load that is said to be spread, and give the udl that it comes to."""
    if not issubclass(model, Member):
        return
    for name, found in _loads_with_words(row):
        prefix = _prefix_of(name, _MAY_BE_SPREAD, model)
        unit = unit_of_value(found["value"])
        if prefix is None or found["push"] or found["pull"] or not unit:
            continue
        field = f"{prefix}udl"
        if suits(field, unit, model):
            udl: str | None = found["value"]
        elif suits("force", unit, model):
            udl = _per_length(found["value"], row.fields.get("length"))
        else:
            continue
        raw = row.fields.pop(name)
        key = row.key((name,))
        pairs = (Pair(field, udl),) if udl else ()
        fix = f"Divide it by the length, and give that as {field}."
        if pairs:
            fix = f"Over the whole length, that is {written(pairs, raw, row)}."
        text = f"{key} is {quoted(raw)}. A spread load is given per length. {fix}"
        row.problems += (Correctable("error", text, field, row.place((name,)), key, pairs),)


@lru_cache(maxsize=32_768)
def _with_a_word(text: str) -> re.Match[str] | None:
    return _WITH_A_WORD.fullmatch(text)


def _loads_with_words(row: Row) -> list[tuple[str, re.Match[str]]]:
    """Return the keys whose values end in one of the words."""
    matches = [(name, _with_a_word(raw)) for name, raw in row.fields.items() if type(raw) is str]
    return [(name, found) for name, found in matches if found and isinstance(name, str)]


def _prefix_of(name: str, loads: tuple[str, ...], model: type[Model]) -> str | None:
    """Return the load case that starts a key, or None if the key is none of these loads."""
    (of_kind,) = model.__bases__
    if name in fields_of(model) and name not in fields_of(of_kind):
        return None  # a code's own parameter
    for prefix in _PREFIXES:
        if plain(name) in {plain(prefix + load) for load in loads}:
            return prefix
    return None


def _per_length(total: str, length: object) -> str | None:
    """Return a force over a length, rounded away from zero, or None if there is no length."""
    try:
        metres = read_measure(length, LENGTH)
    except ValueError:
        return None
    force, force_unit = number_and_unit(total)
    span, length_unit = number_and_unit(length)
    if metres <= 0 or not force or not length_unit.isalpha():
        return None
    scale = 10.0 ** (_DIGITS - 1 - math.floor(math.log10(abs(force) / span)))
    size = math.ceil(round(abs(force) / span * scale, 6)) / scale
    return f"{math.copysign(size, force):.10g}{force_unit}/{length_unit}"
