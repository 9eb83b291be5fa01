"""A spring's length when it is closed solid, which a vendor gives in place of its total coils."""

from collections.abc import Iterable

from verify.read.languages import in_english
from verify.read.naming.columns import Use
from verify.read.naming.matching import names_and_units
from verify.read.rows import Row
from verify.read.vocabulary import Meaning
from verify.units.dimensions import LENGTH, NUMBER
from verify.units.values import as_typed, read_measure

SOLID_LENGTH = Meaning("solid_length", (LENGTH,))


def with_solid_length(use: Use) -> Use:
    """Return the use of a column in a list of springs, where it may be the solid length."""
    if use.field or use.configured:
        return use
    for name, unit in names_and_units(use.header):
        if "solid length" in in_english(name) and (not unit or SOLID_LENGTH.takes(unit)):
            return Use(use.header, meaning=SOLID_LENGTH, unit=unit)
    return use


def take_solid_lengths(rows: Iterable[Row]) -> None:
    """Turn each row's solid length into total coils, as the length over the wire's diameter.

    If the row gives its coils too, the one that leaves less travel counts.
    """
    for row in rows:
        if SOLID_LENGTH.field in row.fields:
            _take_solid_length(row)


def _take_solid_length(row: Row) -> None:
    typed = row.fields.pop(SOLID_LENGTH.field)
    source = row.place((SOLID_LENGTH.field,))
    try:
        solid_length = read_measure(typed, LENGTH)
        wire_diameter = read_measure(row.fields.get("wire_diameter", ""), LENGTH)
        coils = solid_length / wire_diameter
        given_coils = read_measure(row.fields.get("total_coils", 0.0), NUMBER)
    except (ValueError, ZeroDivisionError):
        text = (
            f"The solid length {as_typed(typed)} is not read. "
            "Give it and wire_diameter as numbers with units."
        )
        row.doubt(text, source)
        return
    if coils > given_coils or not given_coils:
        row.fields["total_coils"] = coils
        row.cells = (row.cells or {}) | {"total_coils": source}
        row.note("total_coils is taken as the solid length over wire_diameter.", "total_coils")
        # Ends that are not ground have a coil fewer, and a stiffer spring takes more from these.
        rests_on_rate = "load" not in row.fields or "drop_height" in row.fields
        if rests_on_rate and not row.fields.keys() & {"active_coils", "stiffness"}:
            row.doubt("A solid length does not settle the rate. Give it, or active_coils.", source)
