"""The usual readings, which are taken only where nothing is judged."""

from collections.abc import Mapping

from verify.names import plain
from verify.read.rows import FieldPath, Presumed, Row, id_text
from verify.specify.keys.meanings import meanings_of
from verify.specify.parts.load_cases import in_any_case
from verify.specify.parts.member import Beam
from verify.specify.validation import kind_of

_ACROSS = frozenset(in_any_case("force", "udl"))
_NEEDS_NO_SUPPORTS = frozenset(("supports", "diagram", "forces", "bending_moment", "shear_force"))
_SIMPLE = Presumed("simply supported", "No supports are given, so it is taken as simply supported.")


def take_usual_readings(row: Row, sought: FieldPath) -> None:
    """Restate, in place, a part whose keys have their fields' names."""
    if row.is_from_a_table:
        return
    for field in ("supports", "ends"):
        is_plural = plain(row.key((field,))) == "ends"
        if is_plural and plain(id_text(row.fields.get(field, ""))) in ("fixed", "clamped"):
            row.fields[field] = "fixed-fixed"
            row.note("Both ends are taken as fixed.", field)
    is_a_span = kind_of(row) == "beam" and "length" in row.fields
    is_loaded = _is_loaded_across(row) or (bool(sought) and _is_a_load_across(str(sought[0])))
    if is_a_span and is_loaded and _NEEDS_NO_SUPPORTS.isdisjoint(row.fields):
        row.presumed = {**(row.presumed or {}), "supports": _SIMPLE}


def _is_a_load_across(name: str) -> bool:
    return any(named.field in _ACROSS for named in meanings_of(name, None, Beam))


def _is_loaded_across(row: Row) -> bool:
    loads = row.fields.get("loads")
    entries = loads if isinstance(loads, list | tuple) else ()
    holders = [row.fields, *(entry for entry in entries if isinstance(entry, Mapping))]
    return any(not _ACROSS.isdisjoint(fields) for fields in holders)
