"""The kind of a part that names none, from the fields that it gives."""

from collections.abc import Mapping, Set

from verify.messages import listed
from verify.read.rows import Row
from verify.read.vocabulary import without_case

MEMBERS = ("beam", "shaft", "bar")
# Each kind needs one field of its set, unless that is empty. A beam stands for all three members,
# which have the same fields.
NEEDS: Mapping[str, Set[str]] = {
    "beam": set(),
    "column": {"load", "dead_load", "live_load", "ends"},
    "spring": {"wire_diameter"},
    "cylinder": {"pressure", "external_pressure"},
    "sphere": {"pressure", "external_pressure"},
    "stress": {"sigma_x", "sigma_y", "sigma_z", "tau_xy", "tau_yz", "tau_zx"},
}
# A spring needs one of these too.
_OF_A_COIL = {
    "mean_diameter",
    "spring_index",
    "active_coils",
    "total_coils",
    "free_length",
    "stiffness",
    "outer_diameter",
}
_OF_BUCKLING = {"ends", "effective_length_factor", "weak_length"}
_OF_TURNING = {"torque", "power", "speed", "notches", "masses", "gear_diameter", "pulley_diameter"}
_OF_BENDING = {
    "udl",
    "force",
    "supports",
    "bending_moment",
    "side_moment",
    "shear_force",
    "moment_y",
    "moment_z",
    "moment",
}
_OF_PULLING = {"axial_force", "normal_force", "temperature_change"}
_OF_A_SHAPE = {"section", "width", "height", "layers"}
_OF_EVERY_KIND = ("id", "kind", "description", "material")
_MOST_FIELDS_SHOWN = 5


def best_fits(fields_by_kind: Mapping[str, Set[str]]) -> list[str]:
    """Return the kinds that read most of a part's values.

    `fields_by_kind` has the fields that each kind of NEEDS would read.
    """
    possible = {kind: fields for kind, fields in fields_by_kind.items() if _may_be(kind, fields)}
    most = max(map(len, possible.values()))
    best = [kind for kind, fields in possible.items() if len(fields) == most]
    if best == ["column"] and not possible["column"] & _OF_BUCKLING:
        return ["column", "beam"]  # "Load [kN]" beside a length may as well act across a beam
    return best


def _may_be(kind: str, fields: Set[str]) -> bool:
    if kind == "spring" and not fields & _OF_A_COIL:
        return False
    return not NEEDS[kind] or bool(fields & NEEDS[kind])


def settle_kind(row: Row, is_compressed: bool = False) -> None:
    """Give a part the one kind that it can be, and say so. Otherwise leave it those it may be."""
    given = _fields_given(row)
    kinds = []
    for kind in row.may_be:
        kinds += _kinds_of_member(given) if kind == "beam" else [kind]
    if is_compressed and "column" in kinds:
        kinds = ["column"]
    row.may_be = tuple(kinds)
    if len(kinds) != 1:
        return

    row.fields["kind"] = kinds[0]
    telling = [name for name in row.fields if name not in _OF_EVERY_KIND]
    shown = listed(telling[:_MOST_FIELDS_SHOWN])
    row.note(f"No kind is given. It is taken as a {kinds[0]}, from its {shown}.", "kind")


def _fields_given(row: Row) -> set[str]:
    """Return a part's fields, and those of its lists' entries, without their cases."""
    names = set(row.fields)
    for entries in (row.entries or {}).values():
        for entry in entries:
            names.update(entry.fields)
    if row.has_forces:
        names |= row.fields["forces"].nonzero_fields()
    return set(map(without_case, names))


def _kinds_of_member(given: Set[str]) -> list[str]:
    """Return which of beam, shaft and bar a member with these fields may be."""
    is_round = "diameter" in given
    is_shaped = given & _OF_A_SHAPE and not is_round
    turns = given & _OF_TURNING
    bends = given & _OF_BENDING
    is_driven = given & {"power", "speed"}
    if turns and not is_shaped and (is_round or is_driven or not bends):
        return ["shaft"]
    if bends:
        return ["beam", "shaft"] if is_round else ["beam"]
    if turns:
        return ["beam", "shaft"]
    return ["bar"] if given & _OF_PULLING else list(MEMBERS)
