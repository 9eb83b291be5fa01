"""The rows of a table become parts, or entries of parts' lists.

This file decides what kind each row is read as. `row_reader.py` reads its cells.
"""

from collections.abc import Iterator, Mapping, Set

from verify.read.cells import is_blank, is_number
from verify.read.find.signs import SignNote
from verify.read.find.table import Table
from verify.read.join.lists.carried import CarriedColumns
from verify.read.join.lists.column_plans import ColumnUses
from verify.read.join.lists.likely_kinds import LikelyKinds
from verify.read.join.lists.row_reader import RowPlan, RowReader
from verify.read.join.lists.unit_columns import find_unit_columns, put_units_in_cells
from verify.read.naming.columns import Use
from verify.read.naming.everyday_kinds import everyday_kind
from verify.read.naming.extension_springs import about_extension
from verify.read.rows import Presumed, Row
from verify.read.sheets import Unreadable
from verify.units.numbers import DecimalMark

_MERGED = Unreadable("merged with the cell of another field", "Give each field its own cell.")


class Parts:
    """Reads the rows of one table.

    `marks` are the decimal marks of its columns. `force_columns` are left out, since a member's
    list of forces takes them. A `sign_note` may make compression positive.
    """

    def __init__(
        self,
        table: Table,
        marks: Mapping[int, DecimalMark],
        force_columns: Set[int] = frozenset(),
        sign_note: SignNote | None = None,
    ) -> None:
        self.table = table
        self.marks = marks
        self.force_columns = force_columns

        _mark_merged_numbers(table)
        unit_columns = find_unit_columns(table.headers)
        put_units_in_cells(table, unit_columns)

        self._column_uses = ColumnUses(table, force_columns, sign_note)
        self._likely_kinds = LikelyKinds(table, self._column_uses)
        self._carried = CarriedColumns(table, unit_columns)
        self._reader = RowReader(table, marks, force_columns, self._carried)
        self._plans: dict[str | None, RowPlan] = {}

        sheet_kind = table.named_for if table.named_for in table.vocabulary.kinds else None
        self._default_kind = sheet_kind or table.vocabulary.default_kind  # of a row that names none
        self._list_name = table.list_name
        self._has_labels = table.is_named_by_labels

    def rows(self) -> Iterator[Row]:
        """Yield each row of the table."""
        return map(self.row, self.table.rows)

    def row(self, index: int) -> Row:
        """Return one row of the sheet, read as the kind that it names or seems to be."""
        table = self.table
        typed_kind = "" if table.kind_column is None else table.sheet.cell(index, table.kind_column)
        kind = table.vocabulary.kind_named(typed_kind)
        role = ""  # a word such as "Rafter" in place of a kind, which is then inferred
        names_unknown_kind = False
        everyday = None if kind or table.has_roles else everyday_kind(typed_kind)
        if everyday:
            kind = everyday.kind
        if not kind:
            if is_blank(typed_kind):
                kind = self._default_kind
            elif table.has_roles:
                role = typed_kind
                kind = self._default_kind
            else:
                names_unknown_kind = True

        read_as = self._list_name or kind
        may_be: tuple[str, ...] = ()
        if not read_as and not names_unknown_kind:
            may_be = self._likely_kinds.of_row(index)
        is_unknown = not read_as and not may_be
        if not read_as:
            read_as = self._provisional_kind(index, may_be)

        plan = self._plans.get(read_as) or self._make_plan(read_as)
        row = self._reader.read(index, plan)
        row.may_be = may_be
        if role:
            self._carry_role(row, role)
        if is_unknown:
            row.unread = tuple(
                cell for cell in row.unread if cell.header.index not in table.meanings
            )
        if kind and not self._list_name:
            row.fields["kind"] = typed_kind if everyday else kind
        if self._has_labels and "id" in row.fields:
            row.fields["id"] = table.id_of(index)
            row.also_called = None if table.holds_forces else table.id_of(index, with_story=True)
        if "beam" in may_be:
            self._presume_kind_in_headers(row)
        if read_as == "spring" and self._column_uses.extension_header:
            row.doubt(about_extension(self._column_uses.extension_header))
        return row

    def uses_by_kind(self) -> dict[str | None, list[Use]]:
        """Return the uses of the columns, for each kind or list that a row has been read as."""
        return {kind: plan.uses for kind, plan in self._plans.items()}

    def all_uses(self) -> list[Use]:
        """Return the uses of `uses_by_kind` in one list."""
        return [use for plan in self._plans.values() for use in plan.uses]

    def field_columns(self) -> list[int]:
        """Return the columns that are fields of a member itself, and not of its forces."""
        uses = [*self._column_uses.of("shaft"), *self._column_uses.of("column")]
        return sorted({use.header.index for use in uses if use.field})

    def _make_plan(self, kind_or_list: str | None) -> RowPlan:
        plan = self._reader.plan(self._column_uses.of(kind_or_list))
        self._plans[kind_or_list] = plan
        return plan

    def _provisional_kind(self, index: int, may_be: tuple[str, ...]) -> str | None:
        """Return the kind to read a row as, if it has none that we know.

        A row of an unknown kind is refused for that alone, so it too is read as the kind that
        its columns suggest.
        """
        likely = may_be
        if not likely and not self._default_kind:
            likely = self._likely_kinds.of_row(index)
        return self._likely_kinds.stand_in(likely[0] if likely else self._default_kind)

    def _carry_role(self, row: Row, role: str) -> None:
        """Keep a word such as "Rafter" as a column of the user's own, and not as the row's kind."""
        assert self.table.kind_column is not None
        header = self.table.headers[self.table.kind_column]
        row.fields.pop("kind", None)
        row.carried = (row.carried or {}) | {header.text: role}
        self._carried.mark_unread(row, header.text, header, role)

    def _presume_kind_in_headers(self, row: Row) -> None:
        kind = self._likely_kinds.in_headers
        if kind and not self.table.describes_members:
            why = f"No kind is given. It is taken as a {kind}, since its headers say so."
            row.presumed = {"kind": Presumed(kind, why)}
            row.may_be = ()


def _mark_merged_numbers(table: Table) -> None:
    """Mark as unreadable the cells of fields into which a number is merged from the left.

    One number across the columns of two fields could be meant for either, or for both.
    """
    sheet = table.sheet
    if not sheet.merged:
        return
    table_rows = set(table.rows)
    for top, left, bottom, right in sheet.merged:
        if top not in table_rows or right <= left or not is_number(sheet.cell(top, left)):
            continue
        covered_columns = [column for column in table.numeric if left < column <= right]
        for column in covered_columns:
            for row in range(top, min(bottom + 1, len(sheet.cells))):
                sheet.put(row, column, _MERGED)
