"""How each column of a table is taken, for the parts of one kind or the entries of one list."""

from collections.abc import Set
from functools import cached_property

from verify.read.find.signs import SignNote
from verify.read.find.table import Table
from verify.read.headers import Header
from verify.read.join.lists.axial_signs import use_with_sign
from verify.read.join.lists.solid_length import with_solid_length
from verify.read.naming.columns import Use
from verify.read.naming.extension_springs import of_extension_springs, sign_of_extension
from verify.read.naming.notches import is_of_a_notch, notch_factor


class ColumnUses:
    """The uses of one table's columns.

    A header may mean one field for a shaft and another for a cylinder.
    """

    def __init__(self, table: Table, force_columns: Set[int], sign_note: SignNote | None) -> None:
        self._table = table
        self._force_columns = force_columns
        self._sign_note = sign_note
        self._known: dict[str | None, list[Use]] = {}

    def of(self, kind_or_list: str | None) -> list[Use]:
        """Return the use of each column, in a row of this kind or this list."""
        if kind_or_list not in self._known:
            self._known[kind_or_list] = self._work_out(kind_or_list)
        return self._known[kind_or_list]

    @cached_property
    def extension_header(self) -> Header | None:
        """The header of a least load that shows the table's springs to be extension springs."""
        return sign_of_extension(self._table.uses("spring"))

    def _work_out(self, kind_or_list: str | None) -> list[Use]:
        table = self._table
        uses = table.uses(kind_or_list)
        if kind_or_list == "spring":
            if self.extension_header:
                return of_extension_springs(uses, table.vocabulary)
            return [with_solid_length(use) for use in uses]
        if table.holds_forces:
            return [self._in_table_of_forces(use) for use in uses]
        return [use_with_sign(use, table, self._sign_note) for use in uses]

    def _in_table_of_forces(self, use: Use) -> Use:
        """Return a column's use, where the forces are read apart and notch factors may be given."""
        header = use.header
        if header.index in self._force_columns:
            return Use(header, is_harmless=True)
        if not use.configured and is_of_a_notch(header.name):
            names = [other.name for other in self._table.headers]
            meaning = notch_factor(header.name, names, self._table.vocabulary)
            return Use(header, meaning, is_harmless=not meaning)
        return use
