"""Headers such as "ID", "Height" and "Size", whose meaning depends on the rest of their table."""

from verify.names import plain
from verify.read.cells import is_number
from verify.read.find.grid import Grid, names_of
from verify.read.headers import Header
from verify.read.rows import id_text, leading_number
from verify.read.vocabulary import keys_of
from verify.units.dimensions import LENGTH
from verify.units.spelling import fits, unit_or_none

_DEEPEST_SECTION = 1.2  # m
# As `names_of` gives them.
_MAY_NAME_A_PROFILE = {"size", "type", "and family type", "designation", "member size"}
# The symbols of EN 13906-1 and of vendors' lists, which mean these only among springs.
_SYMBOLS_OF_SPRINGS = {
    "de": "outer_diameter",
    "da": "outer_diameter",
    "f1": "preload",
    "f2": "load",
    "fn": "load",
}
_SYMBOLS_OF_A_COIL = ("de", "da", "od")


def is_bore(header: Header, table: Grid) -> bool:
    """Return whether "ID" is an inside diameter.

    It is one if it has a length's unit, or if it holds numbers and stands where no id would.
    """
    if keys_of(header.name).letters != "id":
        return False
    units = {header.unit} if header.unit else table.units_in_cells(header.index)
    if "." in header.name or any(fits(unit, LENGTH) for unit in units):
        return True

    before = [meaning.field for index, meaning in table.meanings.items() if index < header.index]
    beside = [table.field_at(header.index - 1), table.field_at(header.index + 1)]
    is_beside_a_size = any(
        name and ("diameter" in name or name == "wall_thickness") for name in beside
    )
    is_among_sizes = is_beside_a_size and bool(before)
    follows_the_ids = "id" in before[:-1]
    if not is_among_sizes and not follows_the_ids:
        return False

    are_numbers = [is_number(cell) for cell in table.column(header.index)]
    is_half_numbers = 2 * sum(are_numbers) >= len(are_numbers) - 1
    return is_half_numbers and any(are_numbers)


def is_height_of_members(header: Header, table: Grid) -> bool:
    """Return whether "Height" is that of whole members, beside a named section and no length."""
    if table.field_at(header.index) != "height" or "height" not in names_of(header):
        return False
    if "section" not in table.field_names or table.field_names & {"length", "width"}:
        return False
    if header.unit in ("m", "ft"):
        return True
    unit = unit_or_none(header.unit)
    heights = [leading_number(cell) or 0 for cell in table.sample(header.index)]
    return unit is not None and max(heights, default=0) * unit.size > _DEEPEST_SECTION


def names_profiles(header: Header, table: Grid) -> bool:
    """Return whether a schedule's "Size" or "Type" alone gives its members' profiles."""
    if names_of(header).isdisjoint(_MAY_NAME_A_PROFILE):
        return False
    if table.field_names & {"section", "diameter", "width"}:
        return False
    names = map(id_text, table.sample(header.index))
    return any(map(table.vocabulary.depth_of_profile, names))


def field_of_a_spring(header: Header, table: Grid) -> str | None:
    """Return the field that a symbol such as "De" stands for, if the table is of springs."""
    fields = table.field_names
    is_of_springs = fields & {"wire_diameter", "free_length"} or table.named_for == "spring"
    if not is_of_springs:
        return None
    has_a_coil = any(table.name_counts[symbol] for symbol in _SYMBOLS_OF_A_COIL)
    if header.name == "d" and has_a_coil and "wire_diameter" not in fields:
        return "wire_diameter"
    symbol = plain(header.name)
    if symbol == "fn" and table.name_counts["f2"]:
        return None  # it is then the most that the spring can take
    name = _SYMBOLS_OF_SPRINGS.get(symbol)
    return None if name in fields else name
