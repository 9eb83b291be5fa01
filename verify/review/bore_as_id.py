"""Stop the pass of a round member whose id could be its bore, since ID means both."""

import re
from collections.abc import Sequence, Set

from verify.judge.ledger import Ledger
from verify.messages import Message, quoted
from verify.names import plain
from verify.read.headers import Header
from verify.read.rows import Row, id_text, leading_number
from verify.specify.everyday.bore import LEAST_BORE
from verify.specify.everyday.pieces import Fields, is_solid, metres, sections_of
from verify.specify.keys.corrections import COMMAND_LINE
from verify.specify.validation import kind_of

_WITH_SECTIONS = ("beam", "shaft", "bar", "column", "frame")
_DIAMETER_SIGNS = tuple("Øø⌀∅")
_NUMBER = re.compile(r"[Øø⌀∅]? ?\d+(?:[.,]\d+| \d+/\d+)?(?: ?m[a-z]?)?")  # mm may be mistyped
_GIVE_A_DIAMETER = ("diameter", "section", "segments")
_NOT_ROUND = {"width", "height", "area", "second_moment"}
_MILLIMETRE = 0.001
_INCH = 0.0254
_ROUNDING = 1.01
_SHORTEST_SERIES = 3  # of whole numbers in a row, for them to be serial numbers


def doubt_bores_as_ids(ledger: Ledger) -> None:
    """Stop the pass of each part that is checked without a bore that its id may give."""
    ids = set(ledger.ids)
    for part, row in enumerate(ledger.rows):
        name = ledger.ids[part]
        if name[:1].isalpha() and not name.startswith(_DIAMETER_SIGNS):
            continue
        if "id" in row.fields and _may_be_a_bore(row, name, ids):
            text = (
                f"id is {quoted(name)}, which may be the bore, but is taken as the part's name. "
                "For a bore, write inner_diameter, with its unit. For a name, write name."
            )
            ledger.doubt(part, Message("warning", text, "id", row.place(("id",))))


def _may_be_a_bore(row: Row, name: str, ids: Set[str]) -> bool:
    is_a_bare_number = name.isdecimal() or name.replace(".", "", 1).isdecimal()
    if is_a_bare_number and _is_a_serial_number(row, name, ids):
        return False
    if kind_of(row) not in _WITH_SECTIONS or not _is_called_id(row):
        return False
    sections = [section for section in sections_of(row) if _is_round(section)]
    bore = None if is_a_bare_number else metres(row.fields["id"])
    if bore:
        return any(_would_weaken(bore, section) for section in sections)
    return bool(_NUMBER.fullmatch(name)) and _fits_without_unit(name, sections)


def _is_a_serial_number(row: Row, name: str, ids: Set[str]) -> bool:
    """Return whether a bare number is surely a name. A table's names stand before its sizes."""
    columns = row.places.columns if row.places else {}
    place = columns.get("id", 0)
    is_first = place <= min(columns.values(), default=0)
    has_od = not is_first and plain(Header.of(row.header(("diameter",)) or "").name) == "od"
    if not has_od and not _has_everyday_diameter(row):
        return True
    follows_a_size = any(columns.get(size, place) < place for size in _GIVE_A_DIAMETER)
    return not follows_a_size and _is_in_a_series(name, ids)


def _has_everyday_diameter(row: Row) -> bool:
    """Return whether the diameter came as stock, in a list in words, or under another key.

    Beside a plain `diameter` in a file, a bare number is a name. The one part of a command line
    needs no name, so there it is likelier a bore.
    """
    if row.source == COMMAND_LINE:
        return True
    if row.keys and any(path[-1] == "diameter" for path in row.keys):
        return True
    return "segments" in row.restated or "section" in row.restated


def _is_in_a_series(name: str, ids: Set[str]) -> bool:
    if not name.isdecimal() or len(name) > 9:
        return False
    starts = range(int(name) - _SHORTEST_SERIES + 1, int(name) + 1)
    series = (range(start, start + _SHORTEST_SERIES) for start in starts)
    return any(all(str(number) in ids for number in numbers) for numbers in series)


def _is_called_id(row: Row) -> bool:
    if not row.is_from_a_table:
        return plain(row.key(("id",))).replace(".", "") == "id"
    return plain(Header.of(row.header(("id",)) or "").name) == "id"


def _is_round(section: Fields) -> bool:
    """Return whether a section has a diameter, or has no other size and may be sized for one."""
    return "diameter" in section or (is_solid(section) and _NOT_ROUND.isdisjoint(section))


def _would_weaken(bore: float, section: Fields) -> bool:
    """Return whether a bore fits in a section, and is greater than the one that is checked."""
    outside = metres(section.get("diameter"))
    if outside is None or is_solid(section):
        return is_solid(section) and (outside is None or bore * _ROUNDING < outside)
    wall = metres(section.get("wall_thickness"))
    return wall is not None and (outside - 2 * wall) * _ROUNDING < bore < outside


def _fits_without_unit(name: str, sections: Sequence[Fields]) -> bool:
    """Return whether a number is a likely bore of a solid section, in some usual unit."""
    number = leading_number(name) or 0.0
    units = [_MILLIMETRE] if number.is_integer() else [_MILLIMETRE, _INCH, 1]
    for section in filter(is_solid, sections):
        outside = metres(section.get("diameter"))
        if not outside:
            continue
        shares = [number * unit / outside for unit in units]
        shares.append(number / (leading_number(id_text(section["diameter"])) or outside))
        if any(LEAST_BORE <= share < 1 / _ROUNDING for share in shares):
            return True
    return False
