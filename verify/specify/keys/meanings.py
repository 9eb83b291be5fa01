"""The fields that a key may stand for, by its name, its unit and the model that is to read it."""

from collections.abc import Mapping, Sequence
from functools import lru_cache

from verify.names import plain
from verify.read.headers import Header
from verify.read.naming.matching import matching_fields
from verify.read.rows import id_text
from verify.read.vocabulary import Spellings
from verify.specify.fields import asks_for_size
from verify.specify.keys.symbols import LOADS, name_of_load, name_without_owner, symbol_fields
from verify.specify.keys.typed_names import Named, typed_meanings
from verify.specify.parts import KINDS
from verify.specify.parts.part import Model, fields_of
from verify.specify.spellings import spellings_of
from verify.units.spelling import same_unit, unit_or_none
from verify.units.values import Cell, number_and_unit

_LONGEST_NAME = 100
_LABELS = ("id", "description")
_NAMES_OF_LABELS = ("name", "mark", "tag", "desc", "description")


def unit_of_value(raw: object) -> str | None:
    """Return the unit of a number or of a "? mm". It is empty for a bare number, or else None."""
    return _unit_of_text(raw) if type(raw) is str else _unit_of(raw)


@lru_cache(maxsize=4096)
def _unit_of_text(text: str) -> str | None:
    return _unit_of(text)


def _unit_of(raw: object) -> str | None:
    if asks_for_size(raw):
        unit = id_text(raw).partition("?")[2].strip()
        return unit or (raw.unit if isinstance(raw, Cell) else "") or None
    try:
        _, unit = number_and_unit(raw)
    except ValueError:
        return None
    return unit if unit_or_none(unit, rare=not isinstance(raw, str | Cell)) else None


@lru_cache(maxsize=256)
def spellings_in(model: type[Model]) -> Spellings:
    """Return the fields of one model, by every name that their columns may have."""
    return spellings_of(fields_of(model), model)


def suits(field: str, unit: str | None, model: type[Model]) -> bool:
    """Return whether a field can take a value in this unit. Any field may take one with None."""
    meaning = spellings_in(model).fields[field]
    if unit is None:
        return True
    if not meaning.dimensions:
        return not unit
    return meaning.takes(unit, rare=True)


@lru_cache(maxsize=4096)
def meanings_of(name: str, unit: str | None, model: type[Model]) -> tuple[Named, ...]:
    """Return the fields that a key may stand for, when its value has this unit.

    If the unit suits none, they are all that go by the name, so that it is reported as wrong.
    """
    if len(name) > _LONGEST_NAME:
        return ()
    return inferred_meanings(name, unit, model) or _declared_meanings(name, unit, model)


@lru_cache(maxsize=4096)
def inferred_meanings(name: str, unit: str | None, model: type[Model]) -> tuple[Named, ...]:
    """Return what a symbol or a qualified word stands for, where no declared name suits."""
    if _suited(_declared_meanings(name, unit, model), unit, model):
        return ()
    of_symbol = _suited([Named(field) for field in symbol_fields(name, model)], unit, model)
    owned = name_without_owner(name, model)
    if owned and not of_symbol:
        of_owned = _suited(_declared_meanings(owned, unit, model), unit, model)
        return tuple(named for named in of_owned if named.field not in _LABELS)
    stem = name_of_load(name)
    if of_symbol or not stem or unit == "":
        return of_symbol
    of_stem = _suited(_declared_meanings(stem, unit, model), unit, model)
    return tuple(named for named in of_stem if named.field in LOADS)


@lru_cache(maxsize=4096)
def _declared_meanings(name: str, unit: str | None, model: type[Model]) -> tuple[Named, ...]:
    as_header = _as_header(name, unit, model)
    as_key = typed_meanings(name, model)
    if unit and plain(name) == "id" and "inner_diameter" in fields_of(model):
        return (Named("inner_diameter"),)
    is_own_name = any(plain(name) == plain(named.field) for named in as_header)
    if (unit and plain(name) not in _NAMES_OF_LABELS) or (as_key and not is_own_name):
        # A value that may matter must not be lost as a mere label, as in position=2m.
        as_header = [named for named in as_header if named.field not in _LABELS]
    if unit is None and not is_own_name:
        return tuple(dict.fromkeys([*as_header, *as_key]))
    for found in (as_header, as_key):
        suited = _suited(found, unit, model)
        if suited:
            return suited
    return tuple(dict.fromkeys([*as_header, *as_key]))


def value_for(named: Named, raw: object) -> object:
    """Return the value of a field, from the value that was typed under another name."""
    if named.unit and not isinstance(raw, list | tuple | Mapping):
        raw = Cell(raw, named.unit)
    if named.factor == 1:
        return raw
    if asks_for_size(raw):
        return "-?" if named.factor < 0 else raw
    try:
        number, unit = number_and_unit(raw)
    except ValueError:
        return raw  # to be refused
    return f"{number * named.factor:.15g} {unit}".strip()


def _suited(found: Sequence[Named], unit: str | None, model: type[Model]) -> tuple[Named, ...]:
    return tuple(named for named in found if suits(named.field, named.unit or unit, model))


def _as_header(name: str, unit: str | None, model: type[Model]) -> list[Named]:
    """Return the fields that a name would give above a column of values in this unit."""
    spellings = spellings_in(model)
    header = Header.of(name)
    meanings, own_unit = matching_fields(header, spellings, tuple(KINDS))
    if not meanings and not header.unit:
        # "Rate" is a field only with a unit that suits.
        meanings = spellings.meanings(name, has_unit=True)
    if own_unit and not _is_only_a_unit(name, own_unit, unit):
        return []
    unit_to_add = "" if unit else own_unit
    return [Named(meaning.field, unit=unit_to_add) for meaning in meanings]


def _is_only_a_unit(name: str, in_name: str, of_value: str | None) -> bool:
    """Return whether the end of a name can be nothing but the unit of its value.

    That is not so in coils_2, or in diameter_in with a value in millimetres.
    """
    if in_name.isdigit():
        return False
    return not of_value or name == in_name or same_unit(in_name, of_value)
