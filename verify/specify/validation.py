"""Turn a row into the values of a part, or into messages that say why it cannot be."""

from functools import lru_cache

from verify.messages import Message, listed, quoted
from verify.names import did_you_mean, nearest, plain
from verify.read.documents import Repeated
from verify.read.languages import in_english
from verify.read.naming.everyday_kinds import EVERYDAY_KINDS
from verify.read.rows import Row, id_text
from verify.read.vocabulary import config_line
from verify.specify.fault_messages import message_for
from verify.specify.keys.corrections import COMMAND_LINE, Correctable, Pair
from verify.specify.parts import KINDS
from verify.specify.parts.forces import ONLY_WITH_FORCES
from verify.specify.parts.part import Model, fields_of
from verify.specify.reading import Fault, Values, read_fields
from verify.specify.schema import Schema
from verify.units.values import Cell

_LEAST_LIKENESS = 0.7


def validate(row: Row, kind: str, schema: Schema) -> Values | list[Message]:
    """Return the values of a row's fields, or else an error for each that cannot be read."""
    model = schema.model(kind, row.has_forces)
    faults: list[Fault] = []
    values = read_fields(row.fields | {"kind": kind}, model, faults)
    if not row.has_forces and not values.keys().isdisjoint(ONLY_WITH_FORCES):
        faults += _fields_that_need_forces(values, kind, model)
    if faults:
        return [message_for(fault, row, model, schema) for fault in faults]
    return values


def _fields_that_need_forces(values: Values, kind: str, model: type[Model]) -> list[Fault]:
    """Return a fault for each value that only describes a table of forces."""
    cause = "means nothing without a table of forces. Remove it."
    faults = []
    for name in ONLY_WITH_FORCES:
        # A code's parameter of the same name takes the field's place, and has its own meaning.
        is_built_in = fields_of(model).get(name) is fields_of(KINDS[kind]).get(name)
        if is_built_in and values.get(name):
            faults.append(Fault("wrong value", (name,), values[name], cause))
    return faults


def field_text(row: Row, name: str) -> str | None:
    """Return the text of one field of a row, valid or not. None if it holds no text or number."""
    raw = row.fields.get(name)
    if isinstance(raw, str) and raw.isascii():
        return raw.strip() or None
    value = raw.value if isinstance(raw, Cell) else raw
    if not isinstance(value, str | int | float):
        return None
    return id_text(raw).encode(errors="replace").decode() or None


def kind_of(row: Row) -> str | None:
    """Return the kind of part that a row names, or None if it names none that is known."""
    raw = row.fields.get("kind")
    if type(raw) is str and raw in KINDS:
        return raw
    return _kind_named(field_text(row, "kind") or "")


@lru_cache(maxsize=1024)
def _kind_named(text: str) -> str | None:
    """Return the kind that a word names, in the singular or the plural, or in another language."""
    for kind in KINDS:
        if plain(text) in (plain(kind), plain(kind) + "s", plain(kind) + "es"):
            return kind
    return next((word for word in in_english(text) if word in KINDS), None)


def kind_problem(row: Row) -> Message:
    """Return the error for a row whose kind is missing or unknown."""
    typed = field_text(row, "kind")
    kinds = listed(list(KINDS), "or")
    if isinstance(row.fields.get("kind"), Repeated):
        text = "kind is given twice. Keep one of the two."
    elif typed is None and row.may_be:
        text = f"kind is missing, and its columns suit a {listed(row.may_be, 'or a')}. "
        text += "Give it a column or, with the right one,"
        text += config_line("set", "kind", row.may_be[0])
    elif typed is None and row.source == COMMAND_LINE:
        text = f"kind is missing. Start with {kinds}."
    elif typed is None:
        text = f"kind is missing. Give {kinds}, or name the sheet for the kind."
    else:
        near = nearest(typed, [*KINDS, *EVERYDAY_KINDS], _LEAST_LIKENESS)
        text = f"kind is {quoted(typed)}; it should be {kinds}.{did_you_mean(typed, near)}"
        pairs = tuple(Pair("kind", kind) for kind in near)
        return Correctable("error", text, "kind", row.place(("kind",)), row.key(("kind",)), pairs)
    return Message("error", text, "kind", row.place(("kind",)))
