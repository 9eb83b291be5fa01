"""Take a member's x and y for a probe, where nothing else could be meant."""

from collections.abc import Mapping

from verify.messages import listed
from verify.read.rows import Row, id_text
from verify.specify.keys.context import names_beside
from verify.specify.keys.corrections import Correctable, Pair, written
from verify.specify.keys.meanings import meanings_of, suits, unit_of_value
from verify.specify.parts.load_cases import in_any_case
from verify.specify.parts.member import Member
from verify.specify.parts.part import Model, fields_of

_POINT_FORCES = frozenset(in_any_case("force", "side_force"))
_SPREAD_LOADS = frozenset((*in_any_case("udl", "side_udl"), "self_weight"))
_MAY_ACT_AT_A_POINT = frozenset(
    (*_POINT_FORCES, *in_any_case("torque", "axial_force", "bending_moment"), "power", "loads")
)
_KNOWN_FORCES = frozenset(in_any_case("bending_moment", "shear_force"))


def restate_probe(row: Row, model: type[Model]) -> None:
    """Put x, at and y into a probe, in place. An x that may place a force is refused."""
    if not issubclass(model, Member) or row.has_forces or "probes" in row.fields:
        return
    keys = [name for name in ("x", "at", "y") if _is_a_free_length(name, row, model)]
    if not keys:
        return
    others = {name: raw for name, raw in row.fields.items() if name not in keys}
    beside = names_beside(others, model) | _fields_that_may_be_meant(others, model)
    is_only_spread = bool(beside & _SPREAD_LOADS) and not beside & _MAY_ACT_AT_A_POINT
    if "at" in keys and ("x" in keys or not is_only_spread):
        keys.remove("at")  # it places the force
        beside |= {"force_at"}

    if "x" in keys and beside & _POINT_FORCES and "force_at" not in beside:
        _refuse_unclear(row, keys)
    elif "x" in keys or "at" in keys or (keys and beside & _KNOWN_FORCES):
        probe = {"y" if name == "y" else "at": row.fields.pop(name) for name in keys}
        row.fields["probes"] = [probe]
        typed = zip(keys, probe.values(), strict=True)
        taken = listed([f"{name} = {id_text(raw)}" for name, raw in typed]).replace("at =", "x =")
        row.note(f"A probe is put at {taken}. It only reports the values there.", "probes")
    elif keys:
        height = id_text(row.fields.pop("y"))
        example = written((Pair("probes", f"L/2 y={height}"),), None, row)
        row.refuse(f"y belongs to a probe, which needs its place too, as in {example}.", "probes")


def _is_a_free_length(name: str, row: Row, model: type[Model]) -> bool:
    raw = row.fields.get(name)
    if raw is None or name in fields_of(model) or "?" in id_text(raw):
        return False
    unit = unit_of_value(raw)
    return suits("length", unit, model) if unit else id_text(raw) == "0"


def _fields_that_may_be_meant(fields: Mapping[str, object], model: type[Model]) -> set[str]:
    """Return the loads that unclear keys may stand for."""
    return {
        named.field
        for name, raw in fields.items()
        if isinstance(name, str) and name not in fields_of(model)
        for named in meanings_of(name, unit_of_value(raw), model)
        if named.field in _MAY_ACT_AT_A_POINT
    }


def _refuse_unclear(row: Row, keys: list[str]) -> None:
    """Refuse an x beside a force that has no place."""
    place = id_text(row.fields.pop("x"))
    probe = f"{place} y={id_text(row.fields.pop('y'))}" if "y" in keys else place
    pairs = (Pair("force_at", place), Pair("probes", probe))
    text = f"x could place the force, or a probe. Write {written(pairs, place, row)}."
    row.problems += (Correctable("error", text, "probes", row.source, "x", pairs),)
