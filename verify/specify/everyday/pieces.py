"""What a settled row says of its sections and its supports, before it is validated."""

from collections.abc import Mapping
from typing import Any

from verify.read.rows import Row, id_text
from verify.specify.fields import Choice, Entries
from verify.specify.parts import KINDS
from verify.specify.parts.part import fields_of
from verify.specify.profiles import find_profile
from verify.units.dimensions import LENGTH
from verify.units.values import read_measure

Fields = Mapping[str, Any]
WALLS = frozenset({"inner_diameter", "inner_ratio", "wall_thickness"})
# With one of these, a section is no plain solid bar, or its shape is not known.
_NOT_OF_A_BAR = WALLS | {
    "web_thickness",
    "flange_thickness",
    "area",
    "second_moment",
    "section_modulus",
    "flexural_rigidity",
    "torsion_constant",
    "torsion_modulus",
    "hole",
}
_CLAMPS = {"simply supported": 0, "propped": 1, "fixed-pinned": 1, "fixed-fixed": 2}
_HOLD_NOTHING_UP = ("coupling", "hinge")
_LEAST_OVERHANG = 0.02  # of the length; less is only the width of a bearing


def entries_of(row: Row, name: str) -> list[Fields]:
    """Return the fields that each entry of a list gives."""
    entries = row.fields.get(name)
    if not isinstance(entries, list | tuple):
        return []
    return [_given(entry) for entry in entries]


def sections_of(row: Row) -> list[Fields]:
    """Return the fields of each segment, leg or layer over the part's own, or else the part's."""
    own = _given(row.fields)
    entries = [entry for name in ("segments", "legs", "layers") for entry in entries_of(row, name)]
    return [{**own, **entry} for entry in entries] or [own]


def is_solid(section: Fields) -> bool:
    """Return whether a section has no wall, no name from the catalogue and no own properties."""
    if not _NOT_OF_A_BAR.isdisjoint(section):
        return False
    return "section" not in section or not find_profile(id_text(section["section"]))


def metres(raw: object) -> float | None:
    """Return a length, or None if the value is none."""
    try:
        return None if raw is None else read_measure(raw, LENGTH)
    except ValueError:
        return None


def list_contradicts(row: Row, arrangement: str) -> bool:
    """Return whether a member's list of supports is plainly not the arrangement that is named.

    A cantilever has one fixed support, or else an overhang.
    """
    supports = entries_of(row, "supports")
    types = [_type_of(support) for support in supports]
    if not supports or None in types:
        return False
    clamps = sum(
        kind == "fixed" or "rotational_stiffness" in support
        for kind, support in zip(types, supports, strict=True)
    )
    if arrangement != "cantilever":
        return clamps != _CLAMPS.get(arrangement, 0)
    places = [
        metres(support.get("at"))
        for kind, support in zip(types, supports, strict=True)
        if kind not in _HOLD_NOTHING_UP
    ]
    return clamps != 1 and _is_held_at_both_ends(row, places)


def _is_held_at_both_ends(row: Row, places: list[float | None]) -> bool:
    lengths = [metres(segment.get("length")) or 0 for segment in entries_of(row, "segments")]
    length = metres(row.fields.get("length")) or sum(lengths)
    known = [place for place in places if place is not None]
    if not length or not known:
        return False
    return max(min(known), length - max(known)) < _LEAST_OVERHANG * length


def _type_of(support: Fields) -> str | None:
    supports = fields_of(KINDS["beam"])["supports"]
    assert isinstance(supports, Entries)
    types = fields_of(supports.model)["type"]
    assert isinstance(types, Choice)
    return types.match(id_text(support.get("type", "")))


def _given(entry: object) -> Fields:
    fields = entry if isinstance(entry, Mapping) else getattr(entry, "__dict__", {})
    return {name: raw for name, raw in fields.items() if raw is not None}
