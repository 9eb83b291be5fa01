"""Read what was typed for a part, by the fields that its model declares.

Pydantic would visit every field of the model and make an object of each entry. A load gives three
fields of twenty, so going by what was typed is quicker.
"""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any, Literal, NamedTuple

from verify.read.rows import FieldPath
from verify.specify.fields import Amount, Entries, Field
from verify.specify.parts.part import Model, fields_of
from verify.units.dimensions import TEMPERATURE

Values = dict[str, Any]  # by field, with numbers in SI; a list holds the Values of its entries


class Fault(NamedTuple):
    """Something that was typed and cannot be read."""

    problem: Literal["wrong value", "unknown field", "name is not text", "entry is not a table"]
    path: FieldPath
    raw: object
    cause: str = ""  # of a wrong value: the rest of a sentence that starts with the field's name


def read_fields(
    typed: Mapping[Any, Any], model: type[Model], faults: list[Fault], path: FieldPath = ()
) -> Values:
    """Return the values of a part, or of the entry at `path`. Add the unreadable to `faults`."""
    values = {}
    text_readers = _text_readers(model)
    for name, raw in typed.items():
        try:
            if type(raw) is str and name in text_readers:
                values[name] = text_readers[name][raw]
                continue
            field = fields_of(model).get(name)
            if field is None:
                faults.append(_unknown_name(name, raw, path))
                continue
            value = field.take(raw)
            if isinstance(value, list) and isinstance(field, Entries):
                value = _read_entries(value, field.model, faults, name) or None
            values[name] = value
        except ValueError as cause:
            zero = _bare_zero(raw, fields_of(model)[name])
            if zero is None:
                faults.append(Fault("wrong value", (*path, name), raw, str(cause)))
            else:
                values[name] = zero
    return values


def _bare_zero(raw: object, field: Field) -> float | None:
    """Return the value of a 0 with no unit, which is the same in any unit but a temperature's."""
    is_zero = type(raw) in (str, int, float) and raw in (0, "0", "0.0")
    if not is_zero or not isinstance(field, Amount) or field.dimension.matches(TEMPERATURE):
        return None
    try:
        return field.read(f"0 {field.dimension.metric}")
    except ValueError:
        return None


def _read_entries(
    typed: list[Any], model: type[Model], faults: list[Fault], list_name: str
) -> list[Values]:
    entries = []
    for number, entry in enumerate(typed):
        # The first test is much quicker, and nearly always enough.
        if type(entry) is dict or isinstance(entry, Mapping):
            entries.append(read_fields(entry, model, faults, (list_name, number)))
        else:
            faults.append(Fault("entry is not a table", (list_name, number), entry))
    return entries


def _unknown_name(name: object, raw: object, path: FieldPath) -> Fault:
    if isinstance(name, str):
        return Fault("unknown field", (*path, str(name)), raw)
    return Fault("name is not text", (*path, str(name)), raw)


@lru_cache(maxsize=256)
def _text_readers(model: type[Model]) -> dict[str, Mapping[str, Any]]:
    """Return, for each field that is not a list, the mapping from a text to its value."""
    return {
        name: field.values_by_text
        for name, field in fields_of(model).items()
        if not isinstance(field, Entries)
    }
