"""The columns that someone has added to a program's table of members or of forces."""

from collections.abc import Iterator, Sequence

from verify.read.cells import is_blank
from verify.read.find.decimal_marks import decimal_marks
from verify.read.find.export_tables import ExportTable
from verify.read.find.table import Table
from verify.read.headers import Header
from verify.read.join.export.roster import Member
from verify.read.join.lists.parts import Parts
from verify.read.naming.columns import use_of
from verify.read.naming.unread_loads import changes_loads
from verify.read.naming.unread_units import physical_unit
from verify.read.programs import is_among
from verify.read.rows import Places, Row, UnreadCell
from verify.read.vocabulary import Vocabulary, is_passed_over, setting


class AddedColumns:
    """The user's own columns in one table of an export. It is false if there are none.

    Those that bear on a member are read as in a list of parts. The others are named as not read.
    Rows are counted within the table.
    """

    def __init__(self, table: ExportTable, vocabulary: Vocabulary) -> None:
        self._table = table
        added = _added_headers(table, vocabulary)
        self._inputs = [header for header in added if _is_an_input(header, vocabulary)]
        self._others = [header for header in added if header not in self._inputs]
        self._parts = _as_list_of_parts(table, self._inputs, vocabulary) if self._inputs else None

    def __bool__(self) -> bool:
        return bool(self._inputs or self._others)

    @property
    def fields(self) -> dict[int, str]:
        """The field of each column that was read, by column."""
        if not self._parts:
            return {}
        return {use.header.index: use.field for use in self._parts.all_uses() if use.field}

    def attach(self, member: Member, rows: Sequence[int]) -> None:
        """Give a member what these columns hold in its rows."""
        member.added += self._read_inputs(rows)
        member.row.unread += tuple(self._unread_cells(rows))

    def _read_inputs(self, rows: Sequence[int]) -> Iterator[Row]:
        """Yield what one member's rows say of it. Of rows that say the same, the first counts."""
        if not self._parts:
            return
        columns = [self._table.cells(header) for header in self._inputs]
        first_rows = {tuple(str(cells[row]) for cells in columns): row for row in reversed(rows)}
        for row in sorted(first_rows.values()):
            yield self._parts.row(self._table.rows[row])

    def _unread_cells(self, rows: Sequence[int]) -> Iterator[UnreadCell]:
        """Yield the first value that one member has in each column that is no input."""
        table = self._table
        for header in self._others:
            cells = table.cells(header)
            first = next((row for row in rows if not is_blank(cells[row])), None)
            if first is None:
                continue
            places = Places(table.sheet.prefix, turned=table.sheet.turned)
            sheet_row = table.rows[first]
            yield UnreadCell(header.text, header, cells[first], places, sheet_row, in_a_list=False)


def _added_headers(table: ExportTable, vocabulary: Vocabulary) -> list[Header]:
    """Return the headers that the program's file does not know, nor the config pass over."""
    keys = table.keys
    names_read = [source.column for sources in keys.columns.values() for source in sources]
    names_read += keys.needs
    names_read += [match.column for match in (*keys.skip, *keys.not_covered)]
    columns_read = {header.index for header in map(table.header, names_read) if header}
    names_not_read = [*table.program.other_columns, *keys.other_columns]
    return [
        header
        for header in table.headers
        if header.text
        and header.index not in columns_read
        and not is_among(header.name, names_not_read)
        and not is_passed_over(setting(vocabulary.conventions.columns, header.text, header.name))
    ]


def _is_an_input(header: Header, vocabulary: Vocabulary) -> bool:
    """Return whether a column is to be read as in a list of parts.

    That is a field other than a load, or a column that may matter and has no unit by which it
    would stop a pass.
    """
    uses = [use_of(header, kind, vocabulary) for kind in ("beam", "column")]
    meanings = [use.meaning for use in uses if use.meaning]
    if any(not meaning.is_acting and meaning.field != "id" for meaning in meanings):
        return True
    may_matter = (
        changes_loads(header.text)
        or any(use.problem for use in uses)
        or any(meaning.is_acting for meaning in meanings)
    )
    return may_matter and not physical_unit(header, 1.0)


def _as_list_of_parts(
    table: ExportTable, inputs: Sequence[Header], vocabulary: Vocabulary
) -> Parts:
    """Return a reader of the table that sees only the columns of these inputs."""
    headers = [
        header if header in inputs else Header(header.index, "", "") for header in table.headers
    ]
    as_list = Table(table.sheet, headers, vocabulary, None, table.rows, describes_members=True)
    width = max((len(table.sheet.cells[row]) for row in table.rows), default=0)
    other_columns = frozenset(range(width)) - {header.index for header in inputs}
    marks = next(decimal_marks([as_list]))
    return Parts(as_list, marks, other_columns)
