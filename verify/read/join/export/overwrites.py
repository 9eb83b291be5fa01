"""What a program's design overwrites say of a member: how it buckles, and its yield strength."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from verify.messages import Message, quoted
from verify.read.cells import is_blank
from verify.read.find.export_tables import ExportTable
from verify.read.headers import Header
from verify.read.join.export.records import Given
from verify.read.programs import OVERWRITES, is_among
from verify.read.sheets import Unreadable, address
from verify.read.vocabulary import Vocabulary
from verify.units.dimensions import LENGTH
from verify.units.spelling import unit_or_none
from verify.units.values import Cell, as_typed, number_and_unit, read_measure

_LEFT_TO_THE_PROGRAM = re.compile(r"program determined|(?:program )?default|n/a", re.IGNORECASE)


@dataclass
class Overwrites:
    """The design overwrites of one member."""

    roles: dict[str, Given] = field(default_factory=dict)
    doubts: list[Message] = field(default_factory=list)  # about the cells that could not be read

    def add(self, role: str, header: Header, cell: object, source: str) -> None:
        """Take one cell. Of several columns with one role, the greatest counts."""
        if not _is_readable(cell, role):
            self.doubts.append(Message("warning", _about_unread(header, cell), source=source))
        elif role not in self.roles or _number_in(cell) > _number_in(self.roles[role].value):
            self.roles[role] = Given(Cell(cell, header.unit), source)

    def fields(self, length: object, vocabulary: Vocabulary) -> dict[str, Given]:
        """Return the fields that the overwrites give to a member of this length.

        One effective length factor serves both axes here, so an overwrite may raise it and never
        lowers it.
        """
        fields = {}
        if "yield_strength" in self.roles:
            fields["yield_strength"] = self.roles["yield_strength"]

        buckling = self.roles.get("length_factor") or self.roles.get("length_ratio")
        if buckling:
            factor = self._factor("length_factor") * max(self._factor("length_ratio"), 1)
            configured = _number_in(vocabulary.conventions.set.get("effective_length_factor"))
            if factor > (configured or 1):
                fields["effective_length_factor"] = Given(factor, buckling.source)

        bracing = self.roles.get("unbraced_ratio") or self.roles.get("unbraced_factor")
        if bracing and "unbraced_length" in vocabulary.kinds["beam"].fields:
            ratio = self._factor("unbraced_ratio") * max(self._factor("unbraced_factor"), 1)
            fields["unbraced_length"] = Given(_share_of_length(ratio, length), bracing.source)
        return fields

    def _factor(self, role: str) -> float:
        """Return the number of an overwrite, or 1 if the member has none."""
        return _number_in(self.roles[role].value) if role in self.roles else 1


def overwrites_by_member(tables: Sequence[ExportTable]) -> dict[str, Overwrites]:
    """Return the overwrites in an export, by the program's name for each member that has some."""
    by_member = defaultdict[str, Overwrites](Overwrites)
    for table in tables:
        if table.keys.holds != "overwrites":
            continue
        members = table.role("member")
        for role, header in _overwrite_columns(table):
            for member, row, cell in zip(members, table.rows, table.cells(header), strict=True):
                if not _is_left_to_the_program(cell):
                    source = table.sheet.prefix + address(row, header.index)
                    by_member[member].add(role, header, cell, source)
    return dict(by_member)


def _share_of_length(ratio: float, length: object) -> object:
    try:
        return Cell(ratio * read_measure(length, LENGTH), "m")
    except ValueError:
        return f"{ratio:g} of its length"  # which is refused


def _overwrite_columns(table: ExportTable) -> Iterator[tuple[str, Header]]:
    """Yield the role and the header of each column of overwrites.

    Their names differ from one design code to the next, so they may have a * for any text.
    """
    for role in OVERWRITES:
        patterns = [source.column for source in table.keys.columns.get(role, ())]
        for header in table.headers:
            if is_among(header.name, patterns) or is_among(header.text, patterns):
                yield role, header


def _is_left_to_the_program(cell: object) -> bool:
    """Return whether a cell overwrites nothing: it is blank, zero, or a word such as "Default"."""
    try:
        number, unit = number_and_unit(cell)
    except ValueError:
        return is_blank(cell) or _LEFT_TO_THE_PROGRAM.fullmatch(str(cell).strip()) is not None
    return number == 0 and (not unit or _is_a_unit(unit))


def _is_readable(cell: object, role: str) -> bool:
    """Return whether a cell is one positive number. Only a strength may have a unit.

    "2 or 3" starts as a number, and is none.
    """
    if _number_in(cell) <= 0:
        return False
    _, unit = number_and_unit(cell)
    return not unit or (role == "yield_strength" and _is_a_unit(unit))


def _is_a_unit(text: str) -> bool:
    return unit_or_none(text, rare=True) is not None


def _about_unread(header: Header, cell: object) -> str:
    opening = f"The overwrite {quoted(header.text)} is not read, as it is"
    if isinstance(cell, Unreadable):
        return f"{opening} {cell.what}. {cell.fix}"
    return f"{opening} {as_typed(cell)}. Give one positive number, or 0 for no overwrite."


def _number_in(cell: object) -> float:
    """Return a cell's number without its unit, or zero if it has no finite number."""
    try:
        number, _ = number_and_unit(cell)
    except ValueError:
        return 0.0
    return number if math.isfinite(number) else 0.0
