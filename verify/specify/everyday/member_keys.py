"""Restate the keys of a member that stand for entries of its lists, such as `spans`."""

import math
import re
from functools import lru_cache
from itertools import accumulate
from typing import Any

from verify.messages import printable, quoted
from verify.names import plain
from verify.read.list_keys import list_key
from verify.read.rows import Row
from verify.specify.keys.context import names_beside
from verify.specify.parts.member import Member
from verify.specify.parts.part import Model, fields_of
from verify.units.dimensions import LENGTH, LINE_LOAD, STRESS
from verify.units.spelling import size_of
from verify.units.values import as_typed, number_and_unit, read_measure

_PLACE_OF_LOAD = {
    **dict.fromkeys(("tipload", "tipforce", "loadattip"), "tip"),
    **dict.fromkeys(
        ("midspanload", "midload", "centralload", "centreload", "centerload"), "midspan"
    ),
}
_MASSES = ("disc", "disk", "discs", "disks", "rotor", "flywheel")
_WIDTHS = ("spacing", "joistspacing", "tributarywidth", "tributary", "tribwidth", "trib")
_KEYS = {*_PLACE_OF_LOAD, *_MASSES, *_WIDTHS, "spans"}
_AREA_LOAD = re.compile(
    r"(?<![\w.,/^])(?<!\d )(?:\d+(?:\.\d+)?|\.\d+) ?"
    r"(?:(?P<us>[pk]sf|lb[fs]?/ft(?:\^?2|²))|k?Pa|(?:k?N|kgf?)/m(?:\^?2|²))(?![\w/^])",
    re.IGNORECASE,
)
_ON_CENTRES = re.compile(r" ?(?:o\.?c\.?|on cent(?:er|re)s?|c/c|cent(?:er|re)s)$", re.IGNORECASE)
_EQUAL_SPANS = re.compile(r"([1-9]\d?) ?[x×@] ?(.+)")
_MOST_SPANS = 100


def restate_member_keys(row: Row, model: type[Model]) -> None:
    """Put each such key into the fields that it stands for, in place, and say so."""
    for key in _keys_among(tuple(row.fields), model):
        raw = row.fields[key]
        name = plain(key)
        if name == "spans" and isinstance(raw, list | tuple):
            raw = "; ".join(map(str, raw))
        if not isinstance(raw, str):
            continue
        if name == "spans":
            _restate_spans(row, key, raw, model)
        elif name in _WIDTHS:
            _restate_area_loads(row, key, model)
        elif name in _MASSES:
            _move(row, key, ("mass", "mass1", "mass2", "mass3"), raw)
        elif "?" not in raw:
            _move(row, key, ("point_loads", "point_load99"), f"{raw} at {_PLACE_OF_LOAD[name]}")


@lru_cache(maxsize=1024)
def _keys_among(keys: tuple[Any, ...], model: type[Model]) -> list[str]:
    if not issubclass(model, Member):
        return []
    free = [key for key in keys if isinstance(key, str) and key not in fields_of(model)]
    return [key for key in free if plain(key) in _KEYS]


def _move(row: Row, key: str, list_keys: tuple[str, ...], entries: str) -> None:
    """Put entries under the first of these keys of a list that the part does not use."""
    free = next((name for name in list_keys if name not in row.fields), None)
    if free:
        del row.fields[key]
        row.fields[free] = entries


def _restate_spans(row: Row, key: str, typed: str, model: type[Model]) -> None:
    """Give a continuous beam its length, and a support at each end of each span."""
    del row.fields[key]
    start = f"{printable(key)} {quoted(typed)}"
    try:
        spans, unit = _spans_in(typed)
    except ValueError:
        row.refuse(f'{start} cannot be read. Give each span its unit, as in "4 m, 5 m".', key)
        return
    for name, raw in list(row.fields.items()):
        if "supports" in names_beside({name: raw}, model) and plain(str(raw)) == "continuous":
            del row.fields[name]
    given = names_beside(row.fields, model) & {"supports", "length"}
    if given:
        row.refuse(f"{start} gives the {min(given)}, and so does the part. Keep one of them.", key)
        return
    # Its many patterns are compiled only in a run that needs them.
    from verify.specify.everyday.one_line.arrangements import lacks_place_of_force

    if len(spans) > 1 and lacks_place_of_force(row, model):
        row.refuse("force_at is missing. A force on several spans needs it.", "force_at")
    places = [f"{place / size_of(unit, LENGTH):.12g} {unit}" for place in accumulate(spans)]
    row.fields["length"] = places[-1]
    row.fields["supports"] = "; ".join(["pin at 0", *(f"roller at {at}" for at in places)])
    row.note(f"{start} is taken as one continuous member, {places[-1]} long.", "length")


def _spans_in(text: str) -> tuple[list[float], str]:
    """Return the spans in metres, and the unit of the first. Raises ValueError."""
    if re.search(r"\d,\d", text):  # which may be a decimal mark
        raise ValueError
    typed = []
    for piece in re.split(r" ?(?:[,;+]| and ) ?", text.strip()):
        equal = _EQUAL_SPANS.fullmatch(piece)
        typed += [equal[2]] * int(equal[1]) if equal else [piece]
    spans: list[float] = [read_measure(span, LENGTH) for span in typed]
    if min(spans) <= 0 or len(spans) > _MOST_SPANS:
        raise ValueError
    unit = number_and_unit(typed[0])[1]
    return spans, {"'": "ft", '"': "in"}.get(unit, unit)


def _restate_area_loads(row: Row, key: str, model: type[Model]) -> None:
    """Make a line load of each load per area, over the width that the member carries."""
    loaded = [name for name, raw in row.fields.items() if _has_an_area_load(name, raw, model)]
    if not loaded:
        return
    typed = row.fields.pop(key)
    try:
        width: float = read_measure(_ON_CENTRES.sub("", typed), LENGTH)
    except ValueError:
        width = math.nan
    if not width > 0:
        row.refuse(f'{printable(key)} is {as_typed(typed)}; give a length, such as "16 in".', key)
        return

    def per_length(load: re.Match[str]) -> str:
        unit = "lbf/ft" if load["us"] else "kN/m"
        try:
            return f"{read_measure(load[0], STRESS) * width / size_of(unit, LINE_LOAD):.9g} {unit}"
        except ValueError:
            return load[0]

    for name in loaded:
        area_load = row.fields[name]
        line_load = row.fields[name] = _AREA_LOAD.sub(per_length, area_load)
        text = f"{printable(name)} {quoted(area_load)} is taken as {printable(line_load)}"
        row.note(f"{text}, over a width of {printable(typed)}.", name)
        if plain(name) in ("dead", "live"):
            _move(row, name, (f"{plain(name)}_udl",), line_load)
        elif plain(name) in ("areaload", "floorload"):
            _move(row, name, ("udl", "udls"), line_load)


def _has_an_area_load(key: object, raw: object, model: type[Model]) -> bool:
    if not isinstance(key, str) or not isinstance(raw, str) or not _AREA_LOAD.search(raw):
        return False
    meaning = list_key(key)
    if meaning:
        return meaning.list_name == "loads"
    return plain(key) in ("areaload", "floorload") and key not in fields_of(model)
