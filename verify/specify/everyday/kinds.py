"""Restate an everyday kind, such as "cantilever", as one of ours and what else the word says."""

from verify.messages import quoted
from verify.names import plain
from verify.read.languages import in_english
from verify.read.naming.everyday_kinds import EverydayKind, everyday_kind
from verify.read.rows import FieldPath, Row, id_text
from verify.specify.everyday.pieces import WALLS, is_solid, list_contradicts, sections_of
from verify.specify.fields import Entries
from verify.specify.keys.context import names_beside
from verify.specify.keys.meanings import meanings_of, suits, unit_of_value
from verify.specify.parts import KINDS
from verify.specify.parts.load_cases import CASES, in_any_case
from verify.specify.parts.part import Model, fields_of
from verify.specify.schema import Schema
from verify.specify.validation import field_text, kind_of
from verify.units.values import as_typed

_NAMES_OF_KIND = {"kind", "type", "parttype", "componenttype", "category"}
_CASE_PREFIXES = ("", *(f"{case}_" for case in CASES))
_MAY_PULL = ("load", "force", "p", "f", "w")
_PRESSURES = {"pressure", "external_pressure"}
# What a pipe with no pressure is, by the first of these fields that it gives.
_PIPE_AS = {
    "torque": "shaft",
    "power": "shaft",
    "bending_moment": "beam",
    "udl": "beam",
    "axial_force": "bar",
}


def restate_kind(row: Row, schema: Schema) -> EverydayKind | None:
    """Restate a row's kind, in place. Return what it says of the part, if it is an everyday one."""
    typed = row.fields.get("kind")
    if type(typed) is str and typed in KINDS:
        return None
    if typed is None and not row.is_from_a_table:
        _find_key_of_kind(row)
    word = field_text(row, "kind")
    meant = None if kind_of(row) else everyday_kind(word)
    if not meant:
        return None
    if meant.is_hollow and meant.kind == "cylinder":
        meant = _pipe_as_a_member(row, schema) or meant
    row.fields["kind"] = meant.kind
    model = schema.model(meant.kind)
    if meant.is_hollow and "section" in fields_of(model):
        _make_hollow(row, model)
    how = meant.remark
    if meant.supports and _support(row, str(word), meant.supports, model):
        how = f" with supports {quoted(meant.supports)}"
    if meant.is_pulled:
        _turn_loads_along(row, model)
    elif row.is_from_a_table:
        _turn_loads_across(row, meant, model)
    row.note(f"kind {quoted(word)} is taken as a {meant.kind}{how}.", "kind")
    return meant


def hold_to_kind(row: Row, meant: EverydayKind, asked: FieldPath) -> None:
    """Refuse a settled row that is not what its everyday kind says. `asked` is to be sized."""
    if any(problem.level == "error" for problem in row.problems):
        return
    is_wall_asked = bool(asked) and _may_name_a_wall(str(asked[-1]))
    if meant.is_hollow and meant.kind != "cylinder" and not is_wall_asked:
        _refuse_solid(row, meant)
    if meant.supports and list_contradicts(row, meant.supports):
        row.refuse(
            f"supports is a list that is not {quoted(meant.supports)}, as the kind is. "
            "Correct it, remove it, or let the kind be beam.",
            "supports",
        )


def _may_name_a_wall(name: str) -> bool:
    options = meanings_of(name, None, KINDS["shaft"])
    return name in WALLS or any(named.field in WALLS for named in options)


def _refuse_solid(row: Row, meant: EverydayKind) -> None:
    """Refuse a hollow member with no wall. A segment may be solid, if it names its shape."""
    sections = sections_of(row)
    # A tube or a box that lacks its wall is refused with the other missing sizes.
    solid = [
        section
        for section in sections
        if is_solid(section) and section.get("section") not in ("tube", "box")
    ]
    if len(solid) == len(sections):
        row.refuse(
            "wall_thickness is missing, and the kind says that the part is hollow. "
            'Give it, or inner_diameter, or a section such as "tube 60x5" or "SHS 60x60x4". '
            f"If it is solid, let the kind be {meant.kind}.",
            "wall_thickness",
        )
    elif "segments" in row.fields and any("section" not in section for section in solid):
        row.refuse(
            "segments has an entry with no bore, and the kind says that the part is hollow. "
            'Give its bore or, if it is solid, a section such as "round 40".',
            "segments",
        )


def _find_key_of_kind(row: Row) -> None:
    """Take a key such as "Kind" or "type" for the kind."""
    for name in row.fields:
        if isinstance(name, str) and (plain(name) in _NAMES_OF_KIND or "kind" in in_english(name)):
            row.fields["kind"] = row.fields.pop(name)
            row.keys = {**(row.keys or {}), ("kind",): name}
            return


def _pipe_as_a_member(row: Row, schema: Schema) -> EverydayKind | None:
    """Return what a pipe with supports or a load, and no pressure, is. A sheet's is a cylinder."""
    if row.is_from_a_table or names_beside(row.fields, schema.model("cylinder")) & _PRESSURES:
        return None
    beam = schema.model("beam")
    given = names_beside(row.fields, beam)
    kind = next((kind for field, kind in _PIPE_AS.items() if field in given), None)
    if any(_gives_supports(row, name, beam) for name in row.fields):
        kind = "beam"
    return EverydayKind(kind, remark=", with no pressure in it", is_hollow=True) if kind else None


def _make_hollow(row: Row, model: type[Model]) -> None:
    """Name the section, so that a member whose bore was left out is not checked as solid."""
    if not names_beside(row.fields, model) & {"section", "segments", "layers", "width"}:
        row.fields["section"] = "tube"


def _support(row: Row, word: str, arrangement: str, model: type[Model]) -> bool:
    """Give a member the supports that its kind names, and return whether it had none."""
    keys = [name for name in row.fields if _gives_supports(row, name, model)]
    if not keys:
        if row.has_forces:
            return False
        row.fields["supports"] = arrangement
        return True
    field = fields_of(model)["supports"]
    assert isinstance(field, Entries)
    assert field.named
    text = id_text(row.fields[keys[0]])
    own = field.named.match(text)
    if own and own != arrangement and (arrangement, own) != ("cantilever", "propped"):
        row.refuse(
            f"{keys[0]} is {quoted(text)}, but kind is {quoted(word)}. "
            f"Remove {keys[0]}, or let the kind be beam.",
            "supports",
        )
    elif not own and arrangement == "cantilever" and _has_unplaced_force(row, model):
        # It would be put between the supports, and it is most likely meant at the tip.
        row.refuse(
            "force_at is missing. A cantilever with a list of supports needs it.", "force_at"
        )
    return False


def _has_unplaced_force(row: Row, model: type[Model]) -> bool:
    numbers = {name: raw for name, raw in row.fields.items() if unit_of_value(raw) or raw == "?"}
    has_force = not names_beside(numbers, model).isdisjoint(in_any_case("force"))
    return has_force and "force_at" not in names_beside(row.fields, model)


def _gives_supports(row: Row, name: object, model: type[Model]) -> bool:
    if not isinstance(name, str) or row.fields[name] is None:
        return False
    stem = name.rstrip("0123456789")
    return any(named.field == "supports" for named in meanings_of(stem, None, model))


def _turn_loads_along(row: Row, model: type[Model]) -> None:
    """Take a tie's load or force for its axial force."""
    for prefix in _CASE_PREFIXES:
        names = {plain(prefix + name) for name in _MAY_PULL}
        for name in list(row.fields):
            is_a_load = isinstance(name, str) and plain(name) in names
            is_of_a_code = name in fields_of(model) and not name.endswith("force")
            if is_a_load and not is_of_a_code:
                _move_if_suited(row, name, f"{prefix}axial_force", model)


def _turn_loads_across(row: Row, meant: EverydayKind, model: type[Model]) -> None:
    """Take a column "Load" for the force on a beam whose kind names its supports."""
    if not meant.supports:
        return
    for prefix in _CASE_PREFIXES:
        name = f"{prefix}load"
        if name in row.fields and name not in fields_of(model):
            _move_if_suited(row, name, f"{prefix}force", model)


def _move_if_suited(row: Row, name: str, field: str, model: type[Model]) -> None:
    raw = row.fields[name]
    unit = unit_of_value(raw)
    if field in row.fields or (unit is None and "?" not in id_text(raw)):
        return
    if unit == "" or suits(field, unit, model):
        if row.is_from_a_table:
            row.cells = {**(row.cells or {}), field: row.place((name,))}
        row.fields[field] = row.fields.pop(name)
        row.keys = {**(row.keys or {}), (field,): name}
        row.note(f"{name} {as_typed(raw)} is taken as {field}.", field)
