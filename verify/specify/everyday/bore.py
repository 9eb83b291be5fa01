"""Tell a part's id from its inside diameter. A bore that is taken for a name leaves it solid."""

from verify.read.rows import Row, leading_number
from verify.specify.everyday.meanings import meanings_of, suits, unit_of_value
from verify.specify.parts.part import Model, fields_of
from verify.specify.parts.section import Section
from verify.specify.parts.shell import Shell
from verify.units.dimensions import LENGTH
from verify.units.values import as_typed, read_measure

_OUTSIDE = ("diameter", "outer_diameter")
_OF_A_WALL = {"inner_diameter", "inner_ratio", "wall_thickness"}
# A bare id that is at least this share of the number beside od may be a bore with no unit.
_LEAST_BORE = 0.3


def restate_bore(row: Row, model: type[Model]) -> None:
    """Take `id` as the bore where it is a length and stands beside an outside diameter."""
    raw = row.fields.get("id")
    is_a_name = type(raw) is str and (raw[:1].isalpha() or raw.isdecimal())
    has_only_fields = row.fields.keys() <= fields_of(model).keys()
    if raw is None or (is_a_name and has_only_fields) or "inner_diameter" not in fields_of(model):
        return
    unit = unit_of_value(raw)
    if unit is None and raw != "?":
        return
    outside = _key_of_outside(row, model)
    if unit == "":
        if outside and outside.lower() == "od" and _may_lack_its_unit(row, outside, model):
            row.refuse(
                f"id is {as_typed(raw)}, which may be the bore or the part's name. "
                "Give the bore its unit, or write name.",
                "id",
            )
    elif suits("inner_diameter", unit, model) and "inner_diameter" not in row.fields:
        _restate_length(row, outside, model)


def _restate_length(row: Row, outside: str | None, model: type[Model]) -> None:
    """Settle an id that is a length. A program may well name each part for one of its sizes."""
    raw = row.fields["id"]
    is_beside_od = outside is not None and outside not in fields_of(model)
    lacks_a_size = issubclass(model, Shell) and len(_sizes_of_shell(row, model)) < 2
    is_inside = outside is not None and _is_less(raw, row.fields[outside])
    is_on_one_line = row.source == "command line"
    may_be_bore = is_inside or outside is None or row.fields[outside] == "?"
    is_od = is_beside_od and str(outside).lower() == "od"
    if is_od or lacks_a_size or (is_inside and is_beside_od) or (is_on_one_line and may_be_bore):
        row.fields["inner_diameter"] = row.fields.pop("id")
        row.note(f"id {as_typed(raw)} is taken as inner_diameter.", "inner_diameter")
    elif is_inside and issubclass(model, Section) and _OF_A_WALL.isdisjoint(row.fields):
        text = f"id {as_typed(raw)} is the part's name. For a bore, write inner_diameter."
        row.note(text, "id", "warning")


def _key_of_outside(row: Row, model: type[Model]) -> str | None:
    """Return the key that gives the outside diameter, if one does."""
    for name in row.fields:
        fields = _fields_named(row, name, model)
        if fields and fields <= set(_OUTSIDE):
            return name
    return None


def _sizes_of_shell(row: Row, model: type[Model]) -> set[str]:
    given = set[str]().union(*(_fields_named(row, name, model) for name in row.fields))
    return given & {*_OUTSIDE, *_OF_A_WALL}


def _fields_named(row: Row, name: object, model: type[Model]) -> set[str]:
    if not isinstance(name, str):
        return set()
    if name in fields_of(model):
        return {name}
    return {named.field for named in meanings_of(name, unit_of_value(row.fields[name]), model)}


def _may_lack_its_unit(row: Row, outside: str, model: type[Model]) -> bool:
    inner = leading_number(row.fields["id"]) or 0
    outer = leading_number(row.fields[outside]) or 0
    is_solid = issubclass(model, Section) and not _sizes_of_shell(row, model) & _OF_A_WALL
    return row.source == "command line" and is_solid and _LEAST_BORE * outer <= inner < outer


def _is_less(one: object, other: object) -> bool:
    try:
        return read_measure(one, LENGTH) < read_measure(other, LENGTH)
    except ValueError:
        return False
