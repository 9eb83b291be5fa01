"""Find the fields of a part that hold entries of its lists."""

import re
from collections import defaultdict
from collections.abc import Mapping
from functools import lru_cache
from typing import Any, NamedTuple

from verify.read.documents import Repeated
from verify.read.list_keys import ListKey, list_key, number_of_place_key
from verify.specify.fields import Entries, is_a_load_in_words
from verify.specify.parts.column import Column
from verify.specify.parts.member import Member
from verify.specify.parts.part import Model, fields_of
from verify.units.values import Cell

_DOTTED = re.compile(r"(\w+)(?:\.(\d{1,4})|\[(\d{1,4})\])(?:\.(\w+))?")
_OF_A_FORCE = {"dead", "live", "force", "axial"}
_SIZE_OF_A_STEP = re.compile(r"(d|dia|diameter|l|length)[ _]?(\d{1,3})", re.IGNORECASE)


class Source(NamedTuple):
    """A key of a part that may hold entries, or one field of an entry."""

    key: str
    meaning: ListKey
    field: str | None = None  # the "force" of loads.0.force
    place_key: str | None = None  # the x1 that goes with P1
    is_dotted: bool = False


@lru_cache(maxsize=1024)
def sources_among(keys: tuple[Any, ...], model: type[Model]) -> dict[str, list[Source]]:
    """Return the keys that may hold entries, by list. A code's own parameter is never one."""
    fields = fields_of(model)
    free_keys = [key for key in keys if isinstance(key, str) and key not in fields]
    places = {number_of_place_key(key): key for key in free_keys}
    places.pop(None, None)
    of_steps = _sizes_of_steps(free_keys)

    by_list = defaultdict[str, list[Source]](list)
    for key in keys:
        source = of_steps.get(key) or _source(key, model, places)
        if source and isinstance(fields.get(source.meaning.list_name), Entries):
            by_list[source.meaning.list_name].append(source)
    for sources in by_list.values():
        sources.sort(key=lambda source: source.meaning.number or 0)
    return dict(by_list)


def _source(key: object, model: type[Model], places: Mapping[int | None, str]) -> Source | None:
    if not isinstance(key, str) or _is_a_parameter(key, model):
        return None
    dotted = _DOTTED.fullmatch(key)
    meaning = list_key(dotted[1] if dotted else key)
    if not meaning:
        return None
    if dotted:
        numbered = meaning._replace(number=int(dotted[2] or dotted[3]), may_be_plain=False)
        return Source(key, numbered, dotted[4], is_dotted=True)
    has_a_place = meaning.list_name == "loads" and not meaning.may_be_plain
    return Source(key, meaning, place_key=places.get(meaning.number) if has_a_place else None)


@lru_cache(maxsize=1024)
def keys_of_forces(keys: tuple[Any, ...], model: type[Model]) -> tuple[str, ...]:
    """Return the keys whose force may act along a member or a column."""
    if not issubclass(model, Member | Column):
        return ()
    found = []
    for key in keys:
        meaning = list_key(key) if isinstance(key, str) else None
        is_a_load = meaning is not None and meaning.list_name == "loads"
        if key == "N" or (meaning and is_a_load and set(meaning.implied.split()) <= _OF_A_FORCE):
            found.append(key)
    return tuple(key for key in found if not _is_a_parameter(key, model))


def _is_a_parameter(key: str, model: type[Model]) -> bool:
    """Return whether a code, and not the kind itself, declares a name."""
    (of_kind,) = model.__bases__
    return key in fields_of(model) and key not in fields_of(of_kind)


def _sizes_of_steps(keys: list[str]) -> dict[str, Source]:
    """Return the keys such as d1 and L1, where they come in pairs."""
    by_number = defaultdict[int, dict[str, str]](dict)
    for key in keys:
        found = _SIZE_OF_A_STEP.fullmatch(key)
        if found:
            name = "diameter" if key[0] in "dD" else "length"
            by_number[int(found[2])][name] = key
    return {
        key: Source(key, ListKey("segments", number=number), name)
        for number, pair in by_number.items()
        for name, key in pair.items()
        if len(pair) == 2
    }


def holds_entries(source: Source, raw: object, model: type[Model]) -> bool:
    """Return whether a value has to be restated. Any other is left to be read as it stands."""
    if raw is None:
        return False
    is_a_field = source.key in fields_of(model)
    if isinstance(raw, Repeated):
        are_texts = all(isinstance(value, str) for value in raw.values)
        is_a_list = source.key == source.meaning.list_name or not is_a_field
        if source.field or not are_texts:
            return False
        return is_a_list or any(is_a_load_in_words(str(value)) for value in raw.values)
    if isinstance(raw, list | tuple):
        if source.key == source.meaning.list_name or source.key == "forces":
            return any(type(entry) is str and _is_a_line(source, entry, model) for entry in raw)
        return not source.field and (not is_a_field or any(type(entry) is str for entry in raw))

    value = raw.value if isinstance(raw, Cell) else raw
    if source.meaning.may_be_plain:
        return isinstance(value, str) and is_a_load_in_words(value)
    if is_a_field or source.meaning == ListKey("supports"):
        return isinstance(value, str) and _is_a_line(source, value, model)
    return True


def _is_a_line(source: Source, text: str, model: type[Model]) -> bool:
    """Return whether a text is more than a list reads by itself: a word, or bare values."""
    field = fields_of(model)[source.meaning.list_name]
    assert isinstance(field, Entries)
    return field.is_in_words(text)
