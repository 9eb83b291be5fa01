"""The parts' models, extended by the parameters of the codes in use."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import Annotated, Any

from pydantic import create_model

from verify.arrays import Column
from verify.read.vocabulary import Vocabulary
from verify.specify.fields import Also, Amount, Entries, Field, Parameter
from verify.specify.parts import KINDS, judged_as
from verify.specify.parts.part import Material, Model, fields_of
from verify.specify.spellings import other_names, vocabulary_of


@dataclass(eq=False)
class _InEveryCode(Field):
    """A parameter that several codes declare. A value must suit them all, and is read by each."""

    fields: list[Field]

    def __post_init__(self) -> None:
        self.help = self.fields[0].help

    def read(self, raw: object) -> Any:
        return [field.read(raw) for field in self.fields]

    def columns(self, name: str, values: Sequence[Any]) -> dict[str, Column]:
        columns: dict[str, Column] = {}
        for index, field in enumerate(self.fields):
            read_by_field = [readings and readings[index] for readings in values]
            columns |= field.columns(name, read_by_field)
        return columns


class Schema:
    """What may be typed in one run: the fields of each kind, and the codes' parameters."""

    def __init__(self, parameters: Sequence[Parameter]) -> None:
        self.parameters = parameters
        self._models: dict[tuple[str, bool], type[Model]] = {}

    @cached_property
    def vocabulary(self) -> Vocabulary:
        """The names that a table's headers may have."""
        return vocabulary_of(self.parameters)

    def model(self, kind: str, has_forces: bool = False) -> type[Model]:
        """Return the kind's model, with its parameters as fields."""
        is_also_beam = has_forces and kind == "column"
        key = (kind, is_also_beam)
        if key not in self._models:
            kinds = judged_as(kind, has_forces)
            parameters = [parameter for parameter in self.parameters if kinds & parameter.kinds]
            self._models[key] = _with_parameters(KINDS[kind], parameters)
        return self._models[key]


def amount_of(field: Field | None) -> Amount | None:
    """Return the field if it is a plain amount, and otherwise None.

    For a parameter of several codes, the amount has the bounds of them all.
    """
    declared = field.fields if isinstance(field, _InEveryCode) else [field]
    amounts = [amount for amount in declared if isinstance(amount, Amount)]
    if not amounts:
        return None
    if len(amounts) == 1:
        return amounts[0]
    at_least = max(max(amount.above, amount.at_least) for amount in amounts)
    at_most = min(amount.at_most for amount in amounts)
    return _with_bounds(amounts[0], at_least, at_most)


@cache
def _with_bounds(amount: Amount, at_least: float, at_most: float) -> Amount:
    return replace(amount, at_least=at_least, at_most=at_most)


def _with_parameters(model: type[Model], parameters: list[Parameter]) -> type[Model]:
    """Return a model with a field for each parameter.

    An entry that may have its own material gets the parameters that go with a material.
    """
    added: dict[str, Field] = {}
    for name in dict.fromkeys(parameter.name for parameter in parameters):
        declared = [parameter.field for parameter in parameters if parameter.name == name]
        added[name] = declared[0] if len(declared) == 1 else _InEveryCode(declared)

    of_materials = [parameter for parameter in parameters if parameter.with_material]
    for name, field in fields_of(model).items():
        if isinstance(field, Entries) and name not in added:
            of_entries = of_materials if issubclass(field.model, Material) else []
            added[name] = replace(field, model=_with_parameters(field.model, of_entries))

    definitions: dict[str, Any] = {}
    for name, field in added.items():
        names = [also for each in parameters if each.name == name for also in each.also]
        if isinstance(field, Entries):
            names = list(other_names(model, name))
        annotations = (field, Also(", ".join(names))) if names else (field,)
        definitions[name] = (Annotated[Any, *annotations], None)
    return create_model(model.__name__, __base__=model, **definitions)
