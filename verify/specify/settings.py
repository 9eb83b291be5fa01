"""Give parts the values of --set that they lack, and apply the config's grades and sections."""

from collections.abc import Collection, Mapping
from typing import Any

from verify.data import shipped_parameters
from verify.messages import Message, VerifyError, listed, quoted
from verify.names import did_you_mean, plain
from verify.read.rows import Row, id_text
from verify.read.vocabulary import Conventions
from verify.specify.everyday.restate import restate
from verify.specify.fields import Entries, asks_for_size
from verify.specify.keys.context import meant_by
from verify.specify.keys.meanings import meanings_of, suits, unit_of_value, value_for
from verify.specify.keys.typed_names import Named
from verify.specify.lacking import lacks
from verify.specify.materials import Library
from verify.specify.parts import KINDS
from verify.specify.parts.load_cases import CARRIED, PLACED, in_any_case
from verify.specify.parts.part import Material, Model, fields_of
from verify.specify.parts.section import Section
from verify.specify.schema import Schema
from verify.specify.validation import field_text, kind_of
from verify.units.values import as_typed

_DESCRIBES_A_MATERIAL = {"yield_strength", "shear_strength", "allowable_stress", "allowable_shear"}
_NEVER_SHARED = ("id", "forces")
# A setting called load goes to a member only if it has none of these.
_LOADS = {*in_any_case(*PLACED, *CARRIED), "loads", "diagram", "power"}

# By the plain spelling of a team's name for a grade or a section: the fields that it stands for.
_Aliases = dict[str, dict[str, Any]]


class Settings:
    """The settings of one run. One that is wrong in itself stops the run."""

    def __init__(self, conventions: Conventions, schema: Schema, library: Library) -> None:
        self._schema = schema
        self._library = library
        self._values: dict[str, object] = {}  # by field
        self._by_key: dict[str, object] = {}  # those whose field depends on the part's kind
        for name, value in conventions.set.items():
            field = _field_named(name, value, schema)
            if field:
                self._values[field] = value
            if not field or name == "load":
                self._by_key[name] = value
        self._grades = _aliases("material", conventions.grades)
        self._sections = _aliases("section", conventions.sections)
        self._used = {"kind"} & self._values.keys()  # the readers take the kind
        for name, value in self._values.items():
            _refuse_unreadable(name, value, schema)
        _refuse_wrong_aliases("grades", conventions.grades, Material)
        _refuse_wrong_aliases("sections", conventions.sections, Section)

    def apply(self, row: Row) -> None:
        """Change a row in place, and note on it what was changed."""
        if self._grades or self._sections:
            for fields in _part_and_entries(row):
                self._replace_aliases(row, fields, ("material", "section"))
        if self._values or self._by_key:
            self._supply(row)
            self._replace_aliases(row, row.fields, row.supplied)
        for name in row.presumed or ():
            _presume(row, name)

    def unused_warnings(self) -> list[Message]:
        """Return a warning for each setting that no part took."""
        messages = []
        for name in self._values | self._by_key:
            if name in self._used:
                continue
            if name in self._by_key or any(
                name in fields_of(self._schema.model(kind)) for kind in KINDS
            ):
                why = "each has its own, or cannot take it"
            else:
                why = "no code of this run reads it"
            messages.append(Message("warning", f"No part took the setting {name}: {why}."))
        return messages

    def _replace_aliases(self, row: Row, fields: dict[str, Any], names: Collection[str]) -> None:
        """Replace a team's name for a grade or a section, if it stands in a field among `names`."""
        for name, aliases in (("material", self._grades), ("section", self._sections)):
            typed = fields.get(name) if name in names else None
            if typed is None:
                continue
            meant = aliases.get(plain(id_text(typed)))
            if not meant:
                continue
            del fields[name]
            for field, value in meant.items():
                fields.setdefault(field, value)
            text = f"{name} {as_typed(typed)} is taken as {_in_words(meant)}, as the settings say."
            row.note(text, name)

    def _supply(self, row: Row) -> None:
        """Give a part the settings that it lacks."""
        if "kind" in self._values and field_text(row, "kind") is None:
            row.fields["kind"] = self._values["kind"]
            restate(row, self._schema)
        _presume(row, "kind")
        kind = kind_of(row)
        if kind is None:
            return

        supplied = self._lacking_values(row, kind)
        row.fields |= supplied
        row.supplied = tuple(supplied)
        self._used |= supplied.keys()
        if not supplied:
            return
        if supplied.keys() & _DESCRIBES_A_MATERIAL and "material" not in supplied:
            grade = field_text(row, "material")
            if grade and not self._library.find(grade):
                row.keep_material_as_label()
        row.note(f"From the settings: {_in_words(supplied)}.")

    def _lacking_values(self, row: Row, kind: str) -> dict[str, object]:
        """Return the settings that a part of this kind can take, and lacks."""
        model = self._schema.model(kind, row.has_forces)
        fields = fields_of(model)
        lacking = {
            name: value
            for name, value in (self._values | self._values_of_keys(row, kind, model)).items()
            if name in fields and lacks(row, kind, name, self._library)
        }
        for name, value in lacking.items():
            if _means_part_length(name, value):
                lacking[name] = row.fields.get("length", lacking.get("length"))
        return {name: value for name, value in lacking.items() if value is not None}

    def _values_of_keys(self, row: Row, kind: str, model: type[Model]) -> dict[str, object]:
        """Return, by field, the settings whose meaning a part's kind has to settle."""
        values = {}
        for key, value in self._by_key.items():
            is_loaded = key == "load" and not _LOADS.isdisjoint(row.fields)
            if key in fields_of(model) or is_loaded:
                continue
            unit = unit_of_value(value)
            meant = meant_by(key, unit, model, {*row.fields, *self._values, *self._by_key})
            options = [
                named
                for named in meant.options
                if suits(named.field, named.unit or unit, model)
                and lacks(row, kind, named.field, self._library)
            ]
            if options and len(meant.options) > 1:
                fields = listed([named.field for named in meant.options], "or")
                row.refuse(f"The setting {key} could mean {fields}. Write the one that you mean.")
            elif options:
                values[options[0].field] = value_for(options[0], value)
                self._used.add(key)
        return values


def _part_and_entries(row: Row) -> list[dict[str, Any]]:
    """Return the fields of a part, and then those of each entry of its lists."""
    found = [row.fields]
    for entries in row.fields.values():
        if isinstance(entries, list):
            found += [entry for entry in entries if isinstance(entry, dict)]
    return found


def _presume(row: Row, name: str) -> None:
    """Give a row what its reader presumed for a field, unless it has that field by now."""
    if row.presumed and name in row.presumed and name not in row.fields:
        row.fields[name] = row.presumed[name].value
        row.note(row.presumed[name].why, name)


def _means_part_length(name: str, value: object) -> bool:
    """Return whether a setting such as weak_length=length stands for each part's own length."""
    if not name.endswith("_length") or not isinstance(value, str):
        return False
    return value.strip().lower() == "length"


def _in_words(values: Mapping[str, object]) -> str:
    return listed([f"{name} {as_typed(value)}" for name, value in values.items()])


def _aliases(field: str, table: Mapping[str, object]) -> _Aliases:
    """Read a table of the config, in which a name stands for another name or for several fields."""
    return {
        plain(name): dict(meant) if isinstance(meant, Mapping) else {field: meant}
        for name, meant in table.items()
    }


def _field_named(name: str, value: object, schema: Schema) -> str | None:
    """Return the one field that a setting names, or None if that depends on the part's kind.

    It stops the run if no kind has such a field.
    """
    meanings = schema.vocabulary.everything.meanings(name)
    known = {field for kind in KINDS for field in fields_of(schema.model(kind))}
    found = [
        meaning
        for meaning in meanings
        if meaning.field in known and meaning.field not in _NEVER_SHARED
    ]
    unit = unit_of_value(value)
    by_kind = {
        named
        for model in map(schema.model, KINDS)
        for named in meanings_of(name, unit, model)
        if named.field not in _NEVER_SHARED and suits(named.field, named.unit or unit, model)
    }
    if len(found) == 1:
        is_plain = Named(found[0].field) in by_kind
        if is_plain or not by_kind:
            return found[0].field
    if by_kind:
        return None
    if found:
        raise VerifyError(
            f"The setting {quoted(name)} could mean "
            f"{listed([meaning.field for meaning in found], 'or')}, "
            f"and {as_typed(value)} suits none of them. Correct its unit."
        )
    if name in shipped_parameters():
        return name  # of another code, which the same config may serve too
    hint = did_you_mean(name, known)
    raise VerifyError(f"The setting {quoted(name)} is not a field that parts can share.{hint}")


def _refuse_unreadable(name: str, value: object, schema: Schema) -> None:
    """Stop the run if no kind can read a setting. It may suit some kinds only, as a load does."""
    if name == "kind":
        if kind_of(Row({"kind": value}, "")) is None:
            kinds = listed(list(KINDS), "or")
            raise VerifyError(f"The setting kind is {as_typed(value)}; it should be {kinds}.")
        return
    if asks_for_size(value) or _means_part_length(name, value):
        return
    causes = []
    for kind in KINDS:
        field = fields_of(schema.model(kind)).get(name)
        if field is None:
            continue
        if isinstance(field, Entries) and (isinstance(value, list) or field.is_in_words(value)):
            return  # its entries are read with each part
        try:
            field.take(value)
        except ValueError as cause:
            causes.append(cause)
        else:
            return
    if causes:
        raise VerifyError(f"The setting {name} {causes[0]}")


def _refuse_wrong_aliases(title: str, table: Mapping[str, object], model: type[Model]) -> None:
    """Stop the run if a name in a table of the config stands for what the model cannot read."""
    fields = fields_of(model)
    for alias, meant in table.items():
        if not isinstance(meant, Mapping):
            continue
        setting = f"The setting {title}.{quoted(alias)}"
        for name, value in meant.items():
            if name not in fields:
                hint = did_you_mean(name, fields)
                raise VerifyError(f"{setting}: {quoted(name)} is not one of its fields.{hint}")
            try:
                fields[name].take(value)
            except ValueError as cause:
                raise VerifyError(f"{setting}: {name} {cause}") from None
