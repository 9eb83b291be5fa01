"""Infer the kind of a row that names none, from the headers and from the cells that it fills."""

from functools import cached_property

from verify.read.cells import is_blank
from verify.read.find.table import Table
from verify.read.join.lists.column_plans import ColumnUses
from verify.read.naming.kinds import NEEDS, best_fits

_KINDS_IN_HEADERS = {"beam", "shaft", "column"}
_ONLY_OF_A_COLUMN = ("ends", "weak_length")


class LikelyKinds:
    """The kinds that the rows of one table may be of."""

    def __init__(self, table: Table, uses: ColumnUses) -> None:
        self._table = table
        self._uses = uses
        self._by_filled_columns: dict[tuple[int, ...], tuple[str, ...]] = {}

    def of_row(self, index: int) -> tuple[str, ...]:
        """Return the kinds that fit a row of the sheet best."""
        table = self._table
        if table.holds_forces or table.describes_members:
            is_column = any(use.field in _ONLY_OF_A_COLUMN for use in self._uses.of("column"))
            return ("column",) if is_column or table.is_of_posts else ("beam",)
        cells = table.sheet.cells[index]
        filled_columns = tuple(column for column, cell in enumerate(cells) if not is_blank(cell))
        kinds = self._by_filled_columns.get(filled_columns)
        if kinds is None:
            kinds = self._best_fits(filled_columns)
            self._by_filled_columns[filled_columns] = kinds
        return kinds

    @cached_property
    def in_headers(self) -> str | None:
        """The one kind of member that the headers name, if there is one.

        "Column" over the ids names a kind, and so does "Shaft diameter".
        """
        table = self._table
        kinds = {table.kind_of_labels}
        for header in table.headers:
            first_word, space, _ = header.name.partition(" ")
            if space:
                kinds.add(table.vocabulary.kind_named(first_word))
        kinds &= _KINDS_IN_HEADERS
        return kinds.pop() if len(kinds) == 1 else None

    def stand_in(self, kind: str | None) -> str | None:
        """Return the kind to read a row as, until its own is settled.

        "beam" stands for any member then, unless the headers say which.
        """
        if kind == "beam":
            return self.in_headers or kind
        return kind

    def _best_fits(self, columns: tuple[int, ...]) -> tuple[str, ...]:
        """Return the kinds that read most of these columns."""
        vocabulary = self._table.vocabulary
        fields_by_kind = {}
        for kind in NEEDS:
            uses = self._uses.of(self.stand_in(kind))
            in_columns = {use.field for use in uses if use.header.index in columns}
            given = in_columns | vocabulary.conventions.set.keys()
            fields_by_kind[kind] = vocabulary.kinds[kind].fields.keys() & given
        return tuple(best_fits(fields_by_kind))
