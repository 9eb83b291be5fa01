"""What to say where two columns of a row give the same field."""

from dataclasses import replace

from verify.read.cells import unit_in
from verify.read.naming.columns import Use
from verify.read.naming.second_sizes import SIZES, advice_for_a_size
from verify.read.rows import Row
from verify.read.vocabulary import IGNORE, config_line, toml_key
from verify.units.dimensions import LENGTH
from verify.units.values import Cell, agree, read_measure


def about_second_value(row: Row, use: Use, second: Cell) -> str | None:
    """Return the error for a second value of a field, or None if it is the first in other units."""
    assert use.field
    first = row.fields[use.field]
    has_other_unit = unit_in(second) not in ("", None, unit_in(first))
    if has_other_unit and agree(second, first):
        return None
    return f"{use.field} is given in two columns. {_advice(row, use, second)}"


def _advice(row: Row, use: Use, second: Cell) -> str:
    """Return how to mend it.

    No line that is printed may drop a load, a bore or the less favourable of two sizes.
    """
    assert use.meaning and row.places
    name = use.meaning.field
    first = row.fields[name]
    if use.meaning.is_acting:
        return "Add them up in one."
    if name not in SIZES or agree(second, first):
        return "Keep one of them, or" + config_line("columns", use.header.key, IGNORE)
    if name != "diameter" or "inner_diameter" in row.places.columns:
        return (
            f"Keep the one that governs, or let {toml_key('columns', use.header.key)} "
            "name its field in design-verify.toml."
        )
    # The smaller of two diameters may be the bore.
    first_header = replace(use.header, text_with_place=row.places.headers[name])
    smaller = first_header if _is_shorter(first, second) else use.header
    return advice_for_a_size(smaller, is_bore=True)


def _is_shorter(length: object, other: object) -> bool:
    try:
        return read_measure(length, LENGTH) < read_measure(other, LENGTH)
    except ValueError:
        return False
