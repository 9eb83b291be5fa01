"""Pair the loads of a calculation sheet's member with their places."""

import re
from collections.abc import Sequence
from typing import Any

from verify.read.join.calculation.values import LOAD_SIZES, NamedValue, Workings
from verify.read.rows import Row, id_text
from verify.units.dimensions import LENGTH
from verify.units.values import Cell, read_measure

Load = dict[str, NamedValue]  # one load's size and then its places, by field

# The fields that place a load, each with the sort of load that it places.
LOAD_OF_PLACE = {
    "force_at": "force",
    "couple_at": "couple",
    "udl_start": "udl",
    "udl_end": "udl",
    "udl_length": "udl",
}
_LOAD_OF_DETAIL = {**LOAD_OF_PLACE, "end_udl": "udl"}
_ENTRY_FIELD = {
    "couple": "moment",
    "force_at": "at",
    "couple_at": "at",
    "udl_start": "start",
    "udl_end": "end",
}
# As in wa and wL, or qA and qB: one load that varies, and not two.
_AT_THE_ENDS = re.compile(r"\b[wq]_?a\b.*\b[wq]_?[bl]\b", re.IGNORECASE | re.DOTALL)
_UNKNOWN_SENSE = (
    "The sheet does not say in which sense its applied moment turns. "
    "It is taken as counter-clockwise."
)
_UNKNOWN_START = (
    "The sheet gives the length of a spread load and not its start, which is taken as 0."
)


def add_loads(row: Row, values: Sequence[NamedValue], workings: Workings) -> None:
    """Give a member its loads. `values` are their sizes and places, in the sheet's order.

    The n-th place of a sort belongs to the n-th load of that sort.
    """
    by_field = _by_field(_without_repeats(values))
    loads_by_sort: dict[str, list[Load]] = {}
    for sort in ("force", "udl", "couple"):
        loads_by_sort[sort] = [{sort: size} for size in by_field[sort]]

    for field, sort in _LOAD_OF_DETAIL.items():
        details = by_field[field]
        loads = loads_by_sort[sort]
        if details and len(details) != len(loads) and any(not load[sort].is_zero for load in loads):
            text = (
                f"It is not clear which load {details[0].label!r} belongs to. "
                "Give each load its own."
            )
            row.refuse(text, "loads", workings.address(details[0]))
        for load, detail in zip(loads, details, strict=False):
            load[field] = detail

    acting = [load for loads in loads_by_sort.values() for load in loads if _acts(load)]
    if len(acting) > 1 and any("couple" in load for load in acting):
        row.doubt(_UNKNOWN_SENSE)
    for load in acting:
        _add_load(row, load, workings)


def _without_repeats(values: Sequence[NamedValue]) -> list[NamedValue]:
    """Return the values, where one that stands twice under one label counts once."""
    firsts: dict[tuple[object, ...], NamedValue] = {}
    for value in values:
        firsts.setdefault((value.labelled.texts, id_text(value.cell)), value)
    return list(firsts.values())


def _by_field(values: Sequence[NamedValue]) -> dict[str, list[NamedValue]]:
    """Return the values by field. The second end of one varying load becomes its end_udl."""
    by_field = {}
    for field in (*LOAD_SIZES, *LOAD_OF_PLACE):
        by_field[field] = [value for value in values if value.field == field]
    udls = by_field["udl"]
    if len(udls) == 2 and not by_field["end_udl"]:
        labels = " ".join(text for udl in udls for text in udl.labelled.texts)
        if _AT_THE_ENDS.search(labels):
            by_field["end_udl"].append(udls.pop())
    return by_field


def _acts(load: Load) -> bool:
    return any(field in LOAD_SIZES and not value.is_zero for field, value in load.items())


def _add_load(row: Row, load: Load, workings: Workings) -> None:
    """Add one load to the part's list of loads, or make it a field of the part.

    A lone force with no place, like a load all along, is a field, which has its own defaults.
    """
    assert row.cells is not None
    sort = next(iter(load))
    if len(load) == 1 and sort != "couple" and sort not in row.fields:
        row.fields[sort] = load[sort].with_unit
        row.cells[sort] = workings.address(load[sort])
        return

    fields = {}
    cells = {}
    for field, value in load.items():
        entry_field = _ENTRY_FIELD.get(field, field)
        fields[entry_field] = value.with_unit
        cells[entry_field] = workings.address(value)
    if "udl_length" in fields:
        _turn_length_into_end(row, fields, cells["udl_length"])
    entry = Row(fields, workings.address(load[sort]), cells=cells)
    row.entries = row.entries or {}
    row.entries.setdefault("loads", []).append(entry)
    row.fields.setdefault("loads", []).append(fields)


def _turn_length_into_end(row: Row, fields: dict[str, Any], source: str) -> None:
    """Replace the length in a spread load's `fields` with its end, unless it has an end."""
    length = fields.pop("udl_length")
    try:
        start = read_measure(fields["start"], LENGTH) if "start" in fields else None
        end = length if start is None else Cell(start + read_measure(length, LENGTH), "m")
        fields.setdefault("end", end)
    except ValueError as cause:
        text = f"The length of the spread load cannot be read: it is a value {cause}."
        row.refuse(text, "loads", source)
        return
    if start is None and fields["end"] != row.fields.get("length"):
        row.doubt(_UNKNOWN_START)
