"""Fill in what a list's words leave to the rest of the part, such as where its tip is."""

import math
import re
from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import Any, NamedTuple

from verify.messages import listed, quoted
from verify.read.rows import FieldPath, Row
from verify.specify.everyday.one_line.load_words import IN_ALL
from verify.specify.everyday.one_line.phrase import Phrase, UnclearError, number_of
from verify.specify.everyday.one_line.places import (
    END,
    FAR_END,
    MIDSPAN,
    PLACE_FIELDS,
    TIP,
    is_named,
    share_of_length,
    take_named_place,
)
from verify.specify.fields import Entries, asks_for_size
from verify.specify.parts.load_cases import in_any_case
from verify.specify.parts.member import Beam, Support
from verify.specify.parts.part import fields_of
from verify.units.dimensions import LENGTH, MOMENT, POWER
from verify.units.spelling import size_of
from verify.units.values import Cell, as_typed, number_and_unit, read_measure, typed_text

Entry = dict[str, Any]

_HOLD_UP = ("pin", "roller", "fixed", "spring")
_SAME_PLACE = 1e-9  # as a share of the length
_GIVE_A_DISTANCE = "Give its distance from the start."


class _Length(NamedTuple):
    metres: float
    unit: str  # that it was typed in


def complete_lists(row: Row, asked: FieldPath) -> None:
    """Complete the lists that were restated, in place. `asked` is the field that is to be sized."""
    # The supports come first, since they tell where the tip and the midspan are.
    for list_name in sorted(set(row.restated), key=lambda name: name != "supports"):
        try:
            if list_name == "loads":
                _spread_totals(row, asked)
                _free_asked_load(row, asked)
                _drive_wheel(row, asked)
            _settle_places(row, list_name, asked)
            if list_name == "supports":
                _pin_hinged_ends(row, asked)
        except UnclearError as unclear:
            row.refuse(f"In {list_name}, {unclear.cause}", list_name)
            del row.fields[list_name]


def complete_force_at(row: Row, asked: FieldPath) -> None:
    """Replace a word in `force_at`, such as "tip", by a distance."""
    raw = row.fields["force_at"]
    text = raw.value if isinstance(raw, Cell) else raw
    if not isinstance(text, str) or (text[:1].isdigit() and "L" not in text):
        return
    phrase = Phrase(text.strip())
    word = take_named_place(phrase)
    if not word or phrase.rest:
        return
    del row.fields["force_at"]
    length = _length(row, asked)
    try:
        if length:
            row.fields["force_at"] = _distance(word, length, row, asked, is_a_load=True)
            row.note(f"force_at {as_typed(raw)} is taken as {row.fields['force_at']}.", "force_at")
        elif not _is_default_place(word, row):
            raise _lacks_a_length(word)
    except UnclearError as unclear:
        row.refuse(f"In force_at, {unclear.cause}".replace('"at ', '"'), "force_at")


def _entries(row: Row, list_name: str) -> list[Entry]:
    entries = row.fields.get(list_name)
    if not isinstance(entries, list | tuple):
        return []
    return [entry for entry in entries if isinstance(entry, dict)]


def _named_places(row: Row, list_name: str) -> Iterator[tuple[Entry, str]]:
    for entry in _entries(row, list_name):
        for name in PLACE_FIELDS:
            if is_named(entry.get(name)):
                yield entry, name


def _settle_places(row: Row, list_name: str, asked: FieldPath) -> None:
    """Replace each word for a place by a distance, or by a frame's node."""
    for entry in _entries(row, list_name):
        node = entry.get("node")
        if is_named(node) or node == "0 m":
            entry["node"] = _node_named(str(node), row)
            row.note(f"In {list_name}, {node} is taken as node {entry['node']}.", list_name)

    named = list(_named_places(row, list_name))
    if not named:
        return
    length = _length(row, asked)
    if length is None:
        _leave_to_default_place(row, list_name, named)
        return
    said = set()
    # A hinge comes after the supports, since it lies in one of their spans.
    for entry, name in sorted(named, key=lambda place: place[0].get("type") == "hinge"):
        word = entry[name]
        if list_name == "supports" and entry.get("type") != "hinge" and word != TIP:
            entry[name] = _written(_share_of(word) * length.metres, length)
        else:
            entry[name] = _distance(word, length, row, asked, is_a_load=list_name == "loads")
        if word not in said:
            row.note(f"In {list_name}, {word} is taken as {entry[name]}.", list_name)
        said.add(word)


def _pin_hinged_ends(row: Row, asked: FieldPath) -> None:
    """Take a hinge at an end that has no other support for a pin. There it releases nothing."""
    supports = _entries(row, "supports")
    if asked[:1] == ("supports",) or all(entry.get("type") != "hinge" for entry in supports):
        return
    try:
        places = [read_measure(support.get("at"), LENGTH) for support in supports]
    except ValueError:
        return
    length = _length(row, asked)
    for end in (0.0, length.metres) if length else (0.0,):
        there = [one for one, at in zip(supports, places, strict=True) if math.isclose(at, end)]
        if len(there) == 1 and there[0].get("type") == "hinge":
            there[0]["type"] = "pin"
            text = (
                f"the hinge at {typed_text(there[0]['at'])} is at an end, so it is taken as a pin."
            )
            row.note(f"In supports, {text}", "supports")


def _node_named(word: str, row: Row) -> str:
    if word == "0 m":
        return "0"
    legs = len(_entries(row, "legs"))
    if not legs or row.fields.get("closed") is not None:
        raise UnclearError(f"{quoted(word)} is not known for this frame. Give a node's number.")
    return str(legs)


def _length(row: Row, asked: FieldPath) -> _Length | None:
    """Return a member's length, if it is given and is not being sized."""
    segments = [segment.get("length") for segment in _entries(row, "segments")]
    typed = [row.fields["length"]] if row.fields.get("length") is not None else segments
    if not typed or asked[-1:] == ("length",):
        return None
    try:
        metres = sum(read_measure(length, LENGTH) for length in typed)
    except ValueError:
        return None
    return _Length(metres, number_and_unit(typed[0])[1])


def _distance(word: str, length: _Length, row: Row, asked: FieldPath, is_a_load: bool) -> str:
    """Return the place that a word stands for, in the unit of the member's length."""
    if not is_named(word):
        return word
    if word == FAR_END or (word == END and not is_a_load):
        return _written(length.metres, length)
    held = _held_places(row, length.metres, asked)
    if held is None and word == END:
        return _written(length.metres, length)
    if held is None:
        raise UnclearError(f"{quoted(word)} depends on the supports' places. {_GIVE_A_DISTANCE}")
    if word in (TIP, END):
        return _written(_end_named(word, length.metres, held), length)
    _refuse_share_of_a_span(word, length, held)
    return _written(_share_of(word) * length.metres, length)


def _written(place: float, length: _Length) -> str:
    return f"{place / size_of(length.unit, LENGTH):.12g} {length.unit}"


def _share_of(word: str) -> float:
    """Return the share of the whole length that a word stands for."""
    share = share_of_length(word)
    if share is not None:
        return share
    return 0.5 if word == MIDSPAN else 1.0


def _refuse_share_of_a_span(word: str, length: _Length, held: list[float]) -> None:
    """Refuse a share that may be one of the whole length, or of a span that is shorter."""
    near = _SAME_PLACE * length.metres
    if not any(near < at < length.metres - near for at in held):
        return
    bounds = sorted(set(held))
    if len(bounds) == 1:
        bounds = [0.0, *bounds, length.metres]
    share = _share_of(word)
    of_whole = _written(share * length.metres, length)
    of_spans = [_written(start + share * (end - start), length) for start, end in pairwise(bounds)]
    if word == MIDSPAN and of_spans == [of_whole]:
        return
    choices = listed([f'"at {place}"' for place in of_spans], "or")
    raise UnclearError(
        f"{quoted(word)} may be measured on a span, or on the whole length. "
        f'Write {choices} for a span, or "at {of_whole}" for the whole length.'
    )


def _end_named(word: str, length: float, held: list[float]) -> float:
    """Return the place of "tip" or "end", or refuse one that could be either end."""
    near = _SAME_PLACE * length
    free_ends = [end for end in (0.0, length) if all(abs(at - end) > near for at in held)]
    if word == TIP and len(free_ends) == 1:
        return free_ends[0]
    if (word == END and free_ends != [0.0]) or not held:
        return length
    raise UnclearError(
        f'on these supports {quoted(word)} could be either end. Write "at 0" or "at far end".'
    )


def _held_places(row: Row, length: float, asked: FieldPath) -> list[float] | None:
    """Return where a member is held up, or None if that is not fixed."""
    supports = row.fields.get("supports")
    if supports is None:
        return []
    if not isinstance(supports, list | tuple):
        arrangement = _arrangement(row)
        if arrangement is None:
            return None
        return [0.0] if arrangement == "cantilever" else [0.0, length]
    if asked[:1] == ("supports",) and asked[-1] == "at":
        return None
    read_type = fields_of(Support)["type"].read
    try:
        return [
            read_measure(support.get("at"), LENGTH)
            for support in _entries(row, "supports")
            if read_type(support.get("type")) in _HOLD_UP
        ]
    except ValueError:
        return None


def _arrangement(row: Row) -> str | None:
    field = fields_of(Beam)["supports"]
    assert isinstance(field, Entries) and field.named
    return field.named.match(typed_text(row.fields.get("supports")))


def _leave_to_default_place(row: Row, list_name: str, named: list[tuple[Entry, str]]) -> None:
    """Make a lone force at the tip or at midspan the part's own, which moves with its length."""
    entry, name = named[0]
    is_default = len(named) == 1 and _is_default_place(entry[name], row)
    if not is_default or not _make_own_force(row, entry, keeps_place=False):
        raise _lacks_a_length(entry[name])


def _is_default_place(word: str, row: Row) -> bool:
    """Return whether a word names the place of a force that has no `force_at`."""
    arrangement = _arrangement(row)
    if arrangement == "cantilever":
        return word in (TIP, END, FAR_END, "L")
    return arrangement is not None and word in (MIDSPAN, "L/2")


def _lacks_a_length(word: str) -> UnclearError:
    return UnclearError(
        f"{quoted(word)} needs a length that is given, and is not being sized. "
        "Give length, or a distance in place of this word."
    )


def _make_own_force(row: Row, entry: Entry, keeps_place: bool) -> bool:
    """Move an entry that is only a force at a place to the part's `force`, if that is free."""
    is_taken = not row.fields.keys().isdisjoint((*in_any_case("force"), "force_at", "angle"))
    if is_taken or entry.keys() - {"case"} != {"force", "at"} or _is_on_a_sheet(row):
        return False
    case = f"{entry['case']}_" if "case" in entry else ""
    row.fields[f"{case}force"] = entry["force"]
    if keeps_place:
        row.fields["force_at"] = entry["at"]
    _remove_load(row, entry)
    return True


def _is_on_a_sheet(row: Row) -> bool:
    return bool(row.entries and "loads" in row.entries)


def _remove_load(row: Row, entry: Entry) -> None:
    row.fields["loads"] = [load for load in row.fields["loads"] if load is not entry]


def _spread_totals(row: Row, asked: FieldPath) -> None:
    """Divide each load that was given as a total by the length that it covers."""
    for load in _entries(row, "loads"):
        for name in ("udl", "axial_udl"):
            typed = load.get(name)
            if not isinstance(typed, str) or not typed.endswith(IN_ALL):
                continue
            total = typed.removesuffix(IN_ALL)
            covered = _covered_length(load, row, asked)
            per = "ft" if re.match("in|f", covered.unit) else "m"
            number, unit = number_of(total)
            stretch = covered.metres / size_of(per, LENGTH)
            load[name] = f"{number / stretch:.12g} {unit}/{per}"
            text = f"{total} is spread evenly over {stretch:.6g} {per}, as {name} {load[name]}."
            row.note(f"In loads, {text}", "loads")


def _covered_length(load: Entry, row: Row, asked: FieldPath) -> _Length:
    """Return the length of a spread load, or refuse one that is not fixed."""
    unknown = UnclearError(
        "a total needs a length to cover that is given, and is not being sized. "
        'Give the load per length, as in "4 kN/m".'
    )
    length = _length(row, asked)
    if length is None or asked[-1:] in (("start",), ("end",)):
        raise unknown
    places = (load.get("start", "0 m"), load.get("end", FAR_END))
    try:
        start, end = (
            read_measure(_distance(place, length, row, asked, is_a_load=True), LENGTH)
            for place in places
        )
    except ValueError:
        raise unknown from None
    if end <= start:
        raise UnclearError("a total ends where it starts, or before. Correct its stretch.")
    return _Length(end - start, length.unit)


def _free_asked_load(row: Row, asked: FieldPath) -> None:
    """Let `--for force` size the force that was typed, where it would otherwise add a second."""
    name = str(asked[0]) if len(asked) == 1 else ""
    if not name or row.fields.get(name) is not None:
        return
    loads = _entries(row, "loads")
    having = [number for number, load in enumerate(loads) if name in load]
    if not having:
        return
    entry = loads[having[0]]
    if len(having) == 1 and name == "force" and "case" not in entry:
        _settle_places(row, "loads", asked)
        if "force" in row.fields or _make_own_force(row, entry, keeps_place=True):
            return
    if len(having) == 1 and entry.keys() == {"udl"} and not _is_on_a_sheet(row):
        row.fields["udl"] = entry["udl"]
        _remove_load(row, entry)
        return
    raise UnclearError(
        f"{name} is given, and --for {name} would add another. "
        f"Write --for loads.{having[0]}.{name}, or put ? in the list."
    )


def _drive_wheel(row: Row, asked: FieldPath) -> None:
    """Let a lone gear or pulley with no torque pass on the part's own.

    The part carries its torque along its whole length. So a second entry takes the wheel's torque
    off again, and leaves the forces of its teeth or its belt.
    """
    loads = _entries(row, "loads")
    wheels = [load for load in loads if load.keys() & {"gear_diameter", "pulley_diameter"}]
    if all(map(_has_torque, wheels)):
        return
    name = "power" if row.fields.get("power") is not None else "torque"
    typed = row.fields.get(name)
    is_fixed = typed is not None and not asks_for_size(typed) and asked != (name,)
    is_alone = len(wheels) == 1 and not any(map(_has_torque, loads))
    has_cases = any(row.fields.get(case) is not None for case in in_any_case("torque")[1:])
    if not is_fixed or not is_alone or has_cases or "case" in wheels[0] or _is_on_a_sheet(row):
        raise UnclearError(
            "a gear or a pulley has no torque or power. Give each its own, "
            'as in "Ø200 mm at 150 mm, 5 kW in" and "Ø80 mm at 400 mm, 5 kW out".'
        )
    dimension = POWER if name == "power" else MOMENT
    try:
        size = read_measure(typed, dimension)
    except ValueError:
        return  # the part's own field is refused
    wheels[0][name] = typed
    row.fields["loads"].append({"at": wheels[0].get("at"), name: f"{-size!r} {dimension.si}"})
    row.note(
        f"The gear or pulley passes on the part's {name}, {typed_text(typed)}. "
        "The torque is taken to act along the whole length, which errs on the safe side.",
        "loads",
    )


def _has_torque(load: Mapping[str, Any]) -> bool:
    return "torque" in load or "power" in load
