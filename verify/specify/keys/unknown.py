"""Say why a key gives no field: it is unknown or unclear, or another key gives that field."""

import re
from collections.abc import Mapping
from typing import Any, NamedTuple

from verify.data import shipped_parameters
from verify.messages import listed, quoted
from verify.read.documents import Repeated
from verify.read.rows import FieldPath, Row
from verify.specify.fields import Entries
from verify.specify.keys.context import meant_by, names_beside
from verify.specify.keys.corrections import Pair, fields_that_take, misspelt_field, written
from verify.specify.keys.meanings import inferred_meanings, suits, unit_of_value, value_for
from verify.specify.keys.symbols import may_be_an_acting_stress
from verify.specify.keys.typed_names import Named
from verify.specify.parts import KINDS
from verify.specify.parts.part import Model, Part, fields_of
from verify.specify.parts.spring import Coil
from verify.specify.schema import Schema, amount_of
from verify.units.dimensions import LENGTH
from verify.units.spelling import size_of
from verify.units.values import as_typed, number_and_unit, read_measure, typed_text

_BEFORE_A_CAPITAL = re.compile(r"(?<=.)(?=[A-Z])")
_MOST_OFFERED = 4
_MOST_FACTOR = 12  # a greater N is more likely a speed
_SYMBOLS = {
    "n": "safety_factor",
    **dict.fromkeys(("fa", "sa"), "allowable_stress"),
}


class Explanation(NamedTuple):
    """Why a key is refused, and the pairs of which one may be written in its place."""

    text: str
    pairs: tuple[Pair, ...] = ()


def about_key(
    path: FieldPath, raw: object, row: Row, model: type[Model], schema: Schema
) -> Explanation:
    """Return why the key at the end of a path gives no field of `model`."""
    name = str(path[-1])
    is_parameter_of_run = any(parameter.name == name for parameter in schema.parameters)
    if name in shipped_parameters() and not is_parameter_of_run:
        codes = listed(shipped_parameters()[name], "or")
        return Explanation(
            f"{name} is read by no code of this run. Add --code {codes}, or remove it."
        )
    if name == "code":
        return Explanation("code is not a field. Choose one with --code, as in --code asme-viii-1.")
    if name == "load_factor":
        return Explanation(
            "load_factor is not a field. "
            'Scale the loads, or give "?" and use design-verify size to find one.'
        )

    of_symbol = about_symbol(name, raw, row, model) if len(path) == 1 else None
    if of_symbol:
        return of_symbol

    fields = _fields_around(path, row)
    options: tuple[Named, ...] = ()
    if not row.header(path) and not (row.is_from_a_table and len(path) == 1):
        options = meant_by(name, unit_of_value(raw), model, names_beside(fields, model)).options
    if options and isinstance(raw, Repeated):
        return Explanation(f"{name} is given twice. Keep one of the two.")
    inferred = inferred_meanings(name, unit_of_value(raw), model) if not options else ()
    if inferred and may_be_an_acting_stress(name, inferred[0].field, model):
        pairs = (Pair(inferred[0].field),)
        text = f"{name} is {as_typed(raw)}. If that is to replace the material's own limit, write"
        return Explanation(f"{text} {written(pairs, raw, row)}.", pairs)
    if len(options) > 1:
        return _about_unclear(name, raw, options, row, model)
    if options:
        return _about_repeated(path, raw, options[0], row, model)
    return _about_unknown(name, raw, fields, model, schema)


def about_symbol(name: str, raw: object, row: Row, model: type[Model]) -> Explanation | None:
    """Return the field that a textbook's symbol suggests, where it is too unsure to be read."""
    unit = unit_of_value(raw)
    field = _SYMBOLS.get(name.lower())
    if not field or unit is None or field not in fields_of(model) or row.is_from_a_table:
        return None
    if not suits(field, unit, model) or (not unit and field != "safety_factor"):
        return None
    if not unit and (issubclass(model, Coil) or not 1 <= number_and_unit(raw)[0] <= _MOST_FACTOR):
        return None
    pairs = (Pair(field),)
    text = f"{name} is {as_typed(raw)}. If that is the {field.replace('_', ' ')}, write"
    return Explanation(f"{text} {written(pairs, raw, row)}.", pairs)


def _fields_around(path: FieldPath, row: Row) -> Mapping[Any, Any]:
    """Return the fields of the part, or of the entry, that holds a key."""
    if len(path) == 1:
        return row.fields
    entries = row.fields.get(str(path[0]))
    entry = entries[int(path[1])] if isinstance(entries, list | tuple) else None
    return entry if isinstance(entry, Mapping) else {}


def _about_unclear(
    name: str, raw: object, options: tuple[Named, ...], row: Row, model: type[Model]
) -> Explanation:
    unit = unit_of_value(raw)
    suited = [named for named in options if suits(named.field, named.unit or unit, model)]
    is_unreadable = unit is None and "?" not in typed_text(raw)
    if not suited or is_unreadable:
        amounts = [amount_of(fields_of(model)[named.field]) for named in options]
        wanted = list(dict.fromkeys(amount.wanted for amount in amounts if amount))
        cause = ", which has no unit" if unit == "" else ""
        should_be = "; or ".join(wanted) or "given under the name of one field"
        return Explanation(f"{name} is {as_typed(raw)}{cause}; it should be {should_be}.")
    pairs = tuple(Pair(named.field, typed_text(value_for(named, raw))) for named in suited)
    fields = listed([named.field for named in suited], "or")
    return Explanation(f"{name} could mean {fields}. Write {written(pairs, raw, row)}.", pairs)


def _about_repeated(
    path: FieldPath, raw: object, named: Named, row: Row, model: type[Model]
) -> Explanation:
    name = str(path[-1])
    is_given = _fields_around(path, row).get(named.field) is not None
    if not is_given and named.factor > 0:  # a key before it took the field that it stood for
        return Explanation(f"{name} is unclear beside the other sizes. Name its field in full.")
    if not is_given:
        return Explanation(
            f"{name} is {as_typed(raw)}. Give it as a positive value, or write {named.field}, "
            "in which a push is negative."
        )
    other = row.key((*path[:-1], named.field))
    text = f"{other} and {name} both give {named.field}. Keep one of the two."
    if named.field == "free_length":
        travel = _travel(row.fields.get("free_length"), raw)
        if travel:
            pairs = (Pair("deflection", travel),)
            fix = f"If {name} is the length under load, write {written(pairs, raw, row)}."
            return Explanation(f"{text} {fix}", pairs)
    if {other, name} == {"d", "D"} and named.field == "diameter":
        text += " For a tube, write od and bore."
        if _travel(row.fields.get("diameter"), raw):
            return Explanation(text, (Pair("inner_diameter"),))
    elif named.field == "wire_diameter":
        text += " For the coil, write mean_diameter or od."
    return Explanation(text)


def _travel(free_length: object, length: object) -> str | None:
    """Return by how much a spring is shorter than its free length, or None if it is not."""
    try:
        travel = read_measure(free_length, LENGTH) - read_measure(length, LENGTH)
    except ValueError:
        return None
    _, unit = number_and_unit(length)
    return f"{travel / size_of(unit, LENGTH):.10g}{unit}" if travel > 0 else None


def _about_unknown(
    name: str, raw: object, given: Mapping[Any, Any], model: type[Model], schema: Schema
) -> Explanation:
    fields = fields_of(model)
    noun = _BEFORE_A_CAPITAL.sub(" ", model.__name__).lower()  # SpringSet is a "spring set"
    if name.endswith("load") and "force" in fields and "udl" in fields:
        return Explanation(
            f"{name} could act across a {noun} or along it. Call it force, udl or axial_force."
        )
    lists_with_field = [
        list_name
        for list_name, field in fields.items()
        if isinstance(field, Entries) and name in fields_of(field.model)
    ]
    if lists_with_field:
        lists = listed(lists_with_field, "or")
        return Explanation(
            f"{name} is not a field of a {noun}, but of an entry of its {lists}. Move it there."
        )

    if name in schema.vocabulary.everything.fields:
        kinds = [kind for kind in KINDS if name in fields_of(schema.model(kind))]
        if kinds and issubclass(model, Part):
            return Explanation(
                f"{name} is not a field of a {noun}, but of a {listed(kinds, 'or')}. "
                "Change the kind, or remove it."
            )
        return Explanation(f"{name} is not a field of a {noun}. Remove it.")

    text = f"{quoted(name)} is not a known field. Correct or remove it."
    misspelt = misspelt_field(name, raw, model)
    if misspelt:
        if given.get(misspelt) is not None:
            return Explanation(f"{text} Did you mean {misspelt}? That is given already.")
        return Explanation(f"{text} Did you mean {misspelt}?", (Pair(misspelt),))
    offered = [field for field in fields_that_take(name, raw, model) if field not in given]
    if offered:
        text += f" In that unit, a {noun} takes {listed(offered[:_MOST_OFFERED], 'or')}."
    return Explanation(text)
