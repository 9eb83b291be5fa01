"""Gather the entries of one list from the keys that hold them, and say how they were read."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from verify.messages import listed, printable, quoted
from verify.read.documents import Repeated, json_value
from verify.read.rows import Row
from verify.specify.everyday.one_line.arrangements import split_arrangement, supports_of
from verify.specify.everyday.one_line.cell_numbers import with_decimal_points
from verify.specify.everyday.one_line.describe import described
from verify.specify.everyday.one_line.draft import Context, fields_called
from verify.specify.everyday.one_line.keys import Source
from verify.specify.everyday.one_line.phrase import UnclearError
from verify.specify.everyday.one_line.placed import BEARING
from verify.specify.everyday.one_line.value import entries_in
from verify.specify.fields import Entries
from verify.specify.parts.part import Model, fields_of
from verify.units.values import Cell, as_typed, typed_text

Entry = dict[str, Any]

_HOLD_LENGTHWISE = ("pin", "fixed", "guided")


def gather_list(
    row: Row, list_name: str, sources: list[Source], model: type[Model], kind: str
) -> None:
    """Replace the keys of `sources` by entries of the list, or refuse the row."""
    field = fields_of(model)[list_name]
    assert isinstance(field, Entries)
    entries: list[Entry] = []
    by_number: dict[int | None, Entry] = {}  # the entries whose fields have a key each
    problems = len(row.problems)
    arrangements: list[str] = []
    names = field.named if "at" in fields_of(field.model) else None
    for source in sources:
        raw = row.fields.pop(source.key)
        if source.field:
            entry = by_number.setdefault(source.meaning.number, {})
            if not entry:
                entries.append(entry)
            _give(entry, source.field, raw, field.model)
            continue
        context = Context(list_name, field.model, kind, implied=_implied(row, source))
        for value in raw.values if isinstance(raw, Repeated) else [raw]:
            arrangement, rest = split_arrangement(value, names)
            arrangements += [arrangement] if arrangement else []
            if arrangement and rest is None:
                continue
            context = context._replace(is_first=not entries and not row.fields.get(list_name))
            try:
                entries += _entries_of(_with_place(rest, row, source), context)
            except UnclearError as unclear:
                _refuse(row, source.key, value, unclear)
    for source in sources:
        row.fields.pop(source.place_key or "", None)

    arrangement, rest = split_arrangement(row.fields.get(list_name), names)
    if arrangement and rest is None:
        arrangements.append(arrangement)
        del row.fields[list_name]
    if arrangements:
        added = [*entries, *_tables_in(row.fields.get(list_name))]
        entries[:0] = supports_of(arrangements, added, row, model)
    _refuse_clashes(row, list_name, sources)
    if len(row.problems) > problems:
        return
    if list_name == "supports":
        _settle_bearings(entries, row.fields.get("supports") or [])
    _append(row, list_name, entries, sources[0].key)
    row.note(f"{list_name} is read as: {described(entries, list_name)}.", sources[0].key)


def _tables_in(raw: object) -> list[Mapping[str, Any]]:
    entries = raw if isinstance(raw, list | tuple) else ()
    return [entry for entry in entries if isinstance(entry, Mapping)]


def _implied(row: Row, source: Source) -> str:
    """Return the words that a key adds. A column "Load" is read as udl, and may hold any load."""
    header = (row.header((source.key,)) or "").lower()
    if re.match(r"(?:(?:dead|live)[ _])?load", header):
        return re.sub("udl|force", "", source.meaning.implied).strip()
    return source.meaning.implied


def _give(entry: Entry, key: str, raw: object, model: type[Model]) -> None:
    """Give an entry a value under the field that a key names, if it names just one."""
    names = fields_called(key, model)
    name = names[0] if len(names) == 1 else key
    if isinstance(raw, str | int) and str(raw) == "0" and name in ("at", "start"):
        raw = "0 m"
    entry[name] = Repeated((entry[name], raw)) if name in entry else raw


def _with_place(value: object, row: Row, source: Source) -> object:
    """Return the value of P1 with that of x1 after it."""
    place = row.fields.get(source.place_key or "")
    if place is None:
        return value
    if isinstance(place, Repeated):
        raise UnclearError(f"{source.place_key} is given twice. Keep one of the two.")
    return f"{_text_of(value)} at {_text_of(place)}"


def _text_of(raw: object) -> str:
    """Return a value as text with a decimal point. A bare number gets its column's unit."""
    if isinstance(raw, Cell) and isinstance(raw.value, str):
        raw = Cell(with_decimal_points(raw.value, raw.mark), raw.unit)
    return typed_text(raw)


def _entries_of(raw: object, context: Context, is_nested: bool = False) -> list[Entry]:
    """Return the entries in a text, in JSON, in a table of fields or in a list of these."""
    if isinstance(raw, Cell) and isinstance(raw.value, str):
        context = context._replace(unit=raw.unit)
        raw = with_decimal_points(raw.value, raw.mark)
    if isinstance(raw, str) and not is_nested:
        raw = json_value(raw) or raw
    if isinstance(raw, Mapping):
        entry: Entry = {}
        for key, value in raw.items():
            _give(entry, str(key), value, context.model)
        return [_with_implied(entry, context)]
    if not isinstance(raw, list | tuple):
        return [dict(entry) for entry in entries_in(typed_text(raw), context)]
    if is_nested:
        raise UnclearError("it has a list inside a list. Give each entry as text or as a table.")
    entries: list[Entry] = []
    for value in raw:
        following = context._replace(is_first=context.is_first and not entries)
        entries += _entries_of(value, following, is_nested=True)
    return entries


def _with_implied(entry: Entry, context: Context) -> Entry:
    """Return a table of fields with what its key says of it, as `gears` and `live_loads` do."""
    for word in context.implied.split():
        if word in ("dead", "live") or context.list_name == "supports":
            _give(entry, "case" if context.list_name == "loads" else "type", word, context.model)
        elif word in ("gear", "pulley"):
            for key in entry.keys() & {"d", "dia", "diameter"}:
                _give(entry, f"{word}_diameter", entry.pop(key), context.model)
            if f"{word}_diameter" not in entry:
                raise UnclearError(f"a {word} needs its diameter. Give {word}_diameter.")
        elif not entry.keys() & fields_called(word, context.model):
            raise UnclearError(f"an entry has no {word}. Give it one, or list it under loads.")
    return entry


def _refuse(row: Row, key: str, value: object, unclear: UnclearError) -> None:
    """Refuse a value, with each way to mend it written out."""
    text = f"{printable(key)} is {as_typed(value)}: {unclear.cause}"
    if unclear.choices:
        start = f"{key}=" if row.source == "command line" else ""
        choices = [printable(f'"{start}{choice}"') for choice in dict.fromkeys(unclear.choices)]
        verb = "write" if text.endswith(",") else "Write"
        text += f" {verb} {listed(choices, 'or')}."
    row.refuse(text, key)


def _refuse_clashes(row: Row, list_name: str, sources: Sequence[Source]) -> None:
    """Refuse entries that cannot be added to what else the part says."""
    others = row.fields.get(list_name)
    keys = [source.key for source in sources]
    dotted = [source.key for source in sources if source.field]
    if others is not None and not isinstance(others, list | tuple):
        row.refuse(
            f"{quoted(keys[0])} cannot be added to {list_name} {as_typed(others)}. "
            f"List them all in {list_name}, with semicolons between them.",
            list_name,
        )
    elif dotted and (others or any(s.is_dotted != sources[0].is_dotted for s in sources)):
        row.refuse(
            f"{quoted(dotted[0])} may belong to an entry that is given already, or to a new one. "
            f"Give all of {list_name} in one way.",
            list_name,
        )
    if "angle" in row.fields and any(source.meaning.may_be_plain for source in sources):
        row.refuse(
            "angle does not turn a load that is given with its place. "
            'Put it with the load, as in "2 kN at 1 m angle=30deg".',
            "angle",
        )


def _settle_bearings(entries: list[Entry], others: Sequence[object]) -> None:
    """Make rollers of the supports with no type, and a pin of the first if no other holds x."""
    types = [entry.get("type") for entry in (*others, *entries) if isinstance(entry, Mapping)]
    is_held = any(name in _HOLD_LENGTHWISE for name in types)
    for entry in entries:
        if entry.get("type") == BEARING:
            entry["type"] = "roller" if is_held else "pin"
            is_held = True


def _append(row: Row, list_name: str, entries: list[Entry], key: str) -> None:
    """Add entries to a part's list, without changing a list that the caller still holds."""
    others = row.fields.get(list_name) or ()
    row.fields[list_name] = [*(dict(e) if isinstance(e, Mapping) else e for e in others), *entries]
    row.restated += (list_name,)
    if row.entries and list_name in row.entries:
        row.entries[list_name] += [Row(entry, row.place((key,))) for entry in entries]
