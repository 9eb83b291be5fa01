"""The vocabulary of a table's headers, gathered from the models and the codes' parameters."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import chain
from typing import NamedTuple

from verify.data import shipped_parameters
from verify.messages import VerifyError, quoted
from verify.names import did_you_mean
from verify.read.headers import Header
from verify.read.naming.columns import any_meaning
from verify.read.vocabulary import (
    IGNORE,
    Conventions,
    Meaning,
    Spellings,
    Vocabulary,
    is_passed_over,
)
from verify.specify.fields import Also, Amount, Entries, Field, Limit, Parameter
from verify.specify.parts import KINDS, Beam
from verify.specify.parts.forces import SectionForces
from verify.specify.parts.member import Load, Notch
from verify.specify.parts.part import Material, Model, Named, fields_of
from verify.specify.profiles import depth_of, sizes_of
from verify.units.dimensions import NUMBER
from verify.units.spelling import unit_or_none

# Words that a parts list often uses for a column of its own. They are fields only on the sheet of
# their list.
_EVERYDAY_WORDS = {"type", "case", "mass", "node", "leg", "y", "z"}
# The same holds for the fields that only a table of forces has, which knows its own columns.
_MEMBER_FIELDS = {*fields_of(Beam), *fields_of(Load), *fields_of(Notch)}
_ONLY_IN_FORCES = (set(fields_of(SectionForces)) - _MEMBER_FIELDS) | {"forces"}


class _FieldNames(NamedTuple):
    """A field, and the other names that its column may have."""

    meaning: Meaning
    other_names: Sequence[str]


def vocabulary_of(parameters: Sequence[Parameter]) -> Vocabulary:
    """Return every name that a header may have, under codes with these parameters."""
    by_kind = {}
    for kind, model in KINDS.items():
        of_kind = [parameter for parameter in parameters if kind in parameter.kinds]
        by_kind[kind] = _names_in(model, of_kind)
    by_list = _names_by_list(parameters)
    everything = _merged(chain(*by_kind.values(), *by_list.values()))
    on_any_sheet = [
        _FieldNames(meaning, ())
        for meaning, _ in everything
        if meaning.field not in _EVERYDAY_WORDS
    ]
    return Vocabulary(
        kinds={kind: Spellings(names) for kind, names in by_kind.items()},
        lists={list_name: Spellings(names) for list_name, names in by_list.items()},
        fields=Spellings(on_any_sheet),
        everything=Spellings(everything),
        depth_of_profile=depth_of,
        sizes_of_profile=sizes_of,
    )


def spellings_of(fields: Mapping[str, Field], model: type[Model]) -> Spellings:
    """Return the spellings for a table that is not of parts, but has some of a model's fields."""
    return Spellings(
        _FieldNames(_meaning(name, field), other_names(model, name))
        for name, field in fields.items()
    )


def other_names(model: type[Model], name: str) -> Sequence[str]:
    """Return the other names that a model declares for the column of one field."""
    declared = model.model_fields[name].metadata if name in model.model_fields else ()
    return next((also for also in declared if isinstance(also, Also)), ())


def refuse_unknown_names(conventions: Conventions, vocabulary: Vocabulary) -> None:
    """Stop the run if the config names a field, a kind, a list or a unit that does not exist."""
    fields = [*vocabulary.everything.fields, IGNORE]
    sheets = [*vocabulary.kinds, *vocabulary.lists, IGNORE]

    def suits_column(text: str) -> bool:
        unsigned = text.removeprefix("-")
        name = Header.of(unsigned).name
        if is_passed_over(text) or name in fields_of(SectionForces):
            return True
        return bool(any_meaning(unsigned, vocabulary))

    def suits_label(text: str) -> bool:
        return suits_column(text) and not text.startswith("-")

    def suits_sheet(text: str) -> bool:
        return text in sheets or is_passed_over(text)

    def is_unit(text: str) -> bool:
        return unit_or_none(text, rare=True) is not None

    def check(table: str, is_right: Callable[[str], bool], wanted: str, known: list[str]) -> None:
        for key, value in getattr(conventions, table).items():
            if not is_right(value):
                cause = f"{quoted(value)} is not {wanted}.{did_you_mean(value, known)}"
                raise VerifyError(f"{conventions.source}, {table}.{quoted(key)}: {cause}")

    check("columns", suits_column, 'a field or "ignore"', fields)
    check("labels", suits_label, 'a field or "ignore"', fields)
    check("sheets", suits_sheet, 'a kind, a list or "ignore"', sheets)
    check("units", is_unit, 'a unit, such as "mm"', [])


def _names_by_list(parameters: Sequence[Parameter]) -> dict[str, list[_FieldNames]]:
    """Return the fields that the sheet of each list may have, starting with its part's id.

    Members and frames share the sheet of a list, which takes the fields of both.
    """
    of_materials = [parameter for parameter in parameters if parameter.with_material]
    part_id = _names_in(Named, ())[0]
    by_list: dict[str, list[_FieldNames]] = {}
    for list_name, model in _lists():
        on_sheet = by_list.setdefault(list_name, [part_id])
        taken = {meaning.field for meaning, _ in on_sheet}
        in_model = _names_in(model, of_materials if issubclass(model, Material) else ())
        on_sheet += [names for names in in_model if names.meaning.field not in taken]
    return by_list


def _lists() -> Iterator[tuple[str, type[Model]]]:
    """Yield the name of each kind's lists, with the model of their entries."""
    for model in KINDS.values():
        for name, field in fields_of(model).items():
            if isinstance(field, Entries):
                yield name, field.model


def _merged(declared: Iterable[_FieldNames]) -> list[_FieldNames]:
    """Return each field once, with its first meaning and all the other names that it has."""
    first_meanings: dict[str, Meaning] = {}
    all_names = defaultdict[str, list[str]](list)
    for meaning, names in declared:
        first_meanings.setdefault(meaning.field, meaning)
        all_names[meaning.field] += names

    # Whoever fills in another code's parameter expects it to count. So it is known here, to be
    # refused and not carried along.
    meanings = {name: Meaning(name) for name in shipped_parameters()}
    meanings |= {
        name: meaning
        for name, meaning in first_meanings.items()
        if name not in _ONLY_IN_FORCES or meaning.is_parameter
    }
    meanings["load_factor"] = Meaning("load_factor", (NUMBER,))
    return [
        _FieldNames(meaning, list(dict.fromkeys(all_names[name])))
        for name, meaning in meanings.items()
    ]


def _names_in(model: type[Model], parameters: Sequence[Parameter]) -> list[_FieldNames]:
    """Return the names of a model's fields, and then those of the parameters."""
    of_fields = []
    for name, field in fields_of(model).items():
        if name == "forces":
            continue
        # Each kind declares `kind` again, without its other names.
        declarer = Named if name == "kind" else model
        of_fields.append(_FieldNames(_meaning(name, field), other_names(declarer, name)))

    of_parameters = {}  # by name, since several codes may declare the same one
    for parameter in parameters:
        meaning = replace(_meaning(parameter.name, parameter.field), is_parameter=True)
        of_parameters[parameter.name] = _FieldNames(meaning, parameter.also)
    return [*of_fields, *of_parameters.values()]


def _meaning(name: str, field: Field) -> Meaning:
    if isinstance(field, Entries) and field.bare:
        field = fields_of(field.model)[field.bare]
    if isinstance(field, Limit):
        dimensions = tuple(form.dimension for form in field.forms.values())
    elif isinstance(field, Amount):
        dimensions = (field.dimension,)
    else:
        dimensions = ()
    return Meaning(name, dimensions, of_material=name in fields_of(Material))
