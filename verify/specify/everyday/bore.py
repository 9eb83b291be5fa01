"""Tell a part's id from its inside diameter. A bore that is taken for a name leaves it solid."""

from collections.abc import Set

from verify.read.rows import Row, id_text, leading_number
from verify.specify.everyday.pieces import WALLS, is_solid, metres, sections_of
from verify.specify.fields import asks_for_size
from verify.specify.keys.context import names_beside
from verify.specify.keys.corrections import COMMAND_LINE
from verify.specify.keys.meanings import meanings_of, suits, unit_of_value
from verify.specify.parts.part import Model, fields_of
from verify.specify.parts.section import Section
from verify.specify.parts.shell import Shell
from verify.units.dimensions import LENGTH
from verify.units.values import as_typed, read_measure

_SPELLINGS = ("ID", "Id", "iD", "I.D.", "I.D", "i.d.", "i.d", "id")
_OUTSIDE = {"diameter", "outer_diameter"}
_OTHER_SIZES = {"section", "width", "height", "segments", "layers", "mean_diameter", "spring_index"}
# An id whose number is at least this share of that beside od may be a bore that was mistyped.
LEAST_BORE = 0.3


def restate_bore(row: Row, model: type[Model]) -> None:
    """Take `id` as the bore where it is a length, and is not likely to be the part's name."""
    if "inner_diameter" not in fields_of(model):
        return
    key = next((key for key in _SPELLINGS if row.fields.get(key) is not None), None)
    if key is None or (key in fields_of(model) and key != "id"):
        return
    raw = row.fields[key]
    unit = unit_of_value(raw)
    is_a_length = bool(unit and suits("inner_diameter", unit, model)) or raw == "?"
    if not is_a_length and leading_number(raw) is None:
        return
    given = names_beside({name: raw for name, raw in row.fields.items() if name != key}, model)
    outside = _key_of_outside(row, model)
    has_no_wall = issubclass(model, Section) and not given & WALLS

    if not is_a_length:
        if has_no_wall and outside and _may_be_mistyped(row, key, outside, model):
            row.refuse(
                f"{key} is {as_typed(raw)}, which may be the bore or the part's name. "
                'Give the bore its unit, as in "40 mm", or write name.',
                "id",
            )
    elif "inner_diameter" in given:
        return
    elif key != "id" or _is_the_bore(row, outside, given, model):
        _take_as_bore(row, key)


def settle_bore(row: Row) -> None:
    """Take `id` on the command line as the bore of stock or segments that it fits inside."""
    if row.source != COMMAND_LINE or row.key(("id",)) != "id":
        return
    bore = metres(row.fields.get("id"))
    if bore and all(
        is_solid(section) and bore < (metres(section.get("diameter")) or 0)
        for section in sections_of(row)
    ):
        _take_as_bore(row, "id")


def _take_as_bore(row: Row, key: str) -> None:
    raw = row.fields["inner_diameter"] = row.fields.pop(key)
    row.keys = {**(row.keys or {}), ("inner_diameter",): key}
    row.note(f"{key} {as_typed(raw)} is taken as inner_diameter.", "inner_diameter")


def may_hold_a_bore(row: Row) -> bool:
    """Return whether the id of a row that has only the model's fields is worth a look."""
    raw = row.fields.get("id")
    if type(raw) is str:
        return not raw[:1].isalpha() and not raw.isdecimal()
    return raw is not None and type(raw) is not int


def _is_the_bore(row: Row, outside: str | None, given: Set[str], model: type[Model]) -> bool:
    """Settle an id that is a length. A program may well name each part for one of its sizes."""
    if issubclass(model, Shell) and len(given & (_OUTSIDE | WALLS)) < 2:
        return True
    is_on_one_line = row.source == COMMAND_LINE
    if outside is None:
        return is_on_one_line and not given & _OTHER_SIZES
    if outside.lower().replace(".", "") == "od":
        return True
    sizes = (row.fields["id"], row.fields[outside])
    may_fit = _is_less(*sizes) or any(map(asks_for_size, sizes))
    return may_fit and (is_on_one_line or outside not in fields_of(model))


def _key_of_outside(row: Row, model: type[Model]) -> str | None:
    """Return the key that gives the outside diameter, if one does."""
    for name, raw in row.fields.items():
        if not isinstance(name, str):
            continue
        fields = {name}
        if name not in fields_of(model):
            fields = {named.field for named in meanings_of(name, unit_of_value(raw), model)}
        if fields and fields <= _OUTSIDE:
            return name
    return None


def _may_be_mistyped(row: Row, key: str, outside: str, model: type[Model]) -> bool:
    """Return whether an id that is no length is likely to be a bore without its right unit."""
    if key == "id" and outside in fields_of(model):
        return False
    inner = leading_number(row.fields[key]) or 0
    outer = leading_number(row.fields[outside]) or 0
    is_a_serial_number = key == "id" and id_text(row.fields[key]).isdecimal()
    if is_a_serial_number and row.source != COMMAND_LINE:
        return False
    return LEAST_BORE * outer <= inner < outer


def _is_less(one: object, other: object) -> bool:
    try:
        return read_measure(one, LENGTH) < read_measure(other, LENGTH)
    except ValueError:
        return False
