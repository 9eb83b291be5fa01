"""Find a program's tables on a sheet, by their titles and their headers."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import zip_longest
from typing import Any, NamedTuple

from verify.read.cells import is_number, text_of
from verify.read.headers import Header, unit_of
from verify.read.programs import SHEET_NAME, Match, Program, Source, TableKeys, is_among
from verify.read.rows import id_text
from verify.read.sheets import Sheet
from verify.units.spelling import unit_or_none

_HEADER_ROWS = 12  # within which a header stands, from the top of a sheet or from a title
_MOST_COLUMNS = 200
_TOO_LONG_FOR_A_HEADER = 80
_LONGEST_SEARCHED = 500  # characters of a cell, in which a pattern is looked for
_UNIT_IN_BRACKETS = re.compile(r"(.+?) ?[\[(]([^\[\]()]*)[\])]")


@dataclass(frozen=True)
class ExportTable:
    """One table of a program's export, with the keys that say how it is read."""

    program: Program
    keys: TableKeys
    sheet: Sheet
    headers: list[Header]
    named: dict[str, Header]  # by `header_key`; a header of two rows has several
    rows: list[int]

    def header(self, name: str) -> Header | None:
        """Return the header with this name, if the table has it."""
        return self.named.get(header_key(name))

    def source_of(self, role: str) -> tuple[Header, Source] | None:
        """Return the first of a role's columns that the table has."""
        for source in self.keys.columns.get(role, ()):
            header = self.header(source.column)
            if header:
                return header, source
        return None

    def cells(self, header: Header) -> Sequence[Any]:
        """Return a column's cell in each row."""
        if header.index < len(self.columns):
            return self.columns[header.index]
        return [""] * len(self.rows)

    def texts(self, source: Source) -> list[str]:
        """Return a column's text in each row. It is empty for a blank, or if there is no column."""
        if source.column == SHEET_NAME:
            return [self._text(self.sheet.name, source)] * len(self.rows)
        header = self.header(source.column)
        if not header:
            return [""] * len(self.rows)
        cells = self.cells(header)
        if is_among(source.column, self.keys.fill_down):
            cells = _filled_down(cells)
        try:
            text_by_cell = {cell: self._text(cell, source) for cell in set(cells)}
        except TypeError:  # a cell with a unit in its number format cannot be a key
            return [self._text(cell, source) for cell in cells]
        return [text_by_cell[cell] for cell in cells]

    def role(self, role: str) -> list[str]:
        """Return a role's text in each row, from the first of its columns with a value there."""
        columns = [self.texts(source) for source in self._sources_present(role)]
        return _first_filled(columns, len(self.rows))

    def words(self, role: str) -> list[str]:
        """Return the same as `role`, in our own words.

        A text that the program's file does not list counts as blank.
        """
        columns = []
        for source in self._sources_present(role):
            texts = self.texts(source)
            ours = {text: self.program.word(role, text) or "" for text in set(texts)}
            columns.append([ours[text] for text in texts])
        return _first_filled(columns, len(self.rows))

    @cached_property
    def columns(self) -> list[tuple[Any, ...]]:
        """All its cells, column by column."""
        return self.sheet.columns(self.rows, len(self.headers))

    def _sources_present(self, role: str) -> list[Source]:
        return [
            source
            for source in self.keys.columns.get(role, ())
            if source.column == SHEET_NAME or self.header(source.column)
        ]

    def _text(self, cell: object, source: Source) -> str:
        text = " ".join(id_text(cell).split())
        if source.pattern:
            text = _piece_of(text, source.pattern)
        return "" if self.program.blank and is_among(text, self.program.blank) else text


class _Region(NamedTuple):
    """The rows of a sheet that may hold one table."""

    title: str  # empty if the sheet has no titles
    start: int
    end: int | None  # None for the end of the sheet


@lru_cache(maxsize=4096)
def header_key(text: str) -> str:
    """Return a header's letters and digits alone, so that "V_y / V_u" is "Vy / Vu"."""
    return "".join(re.findall(r"[^\W_]+", text.casefold()))


def tables_of(sheet: Sheet, program: Program) -> list[ExportTable]:
    """Return the tables of this program that a sheet holds."""
    tables = []
    for region in _regions(sheet, program):
        for keys in program.tables:
            if not _has_the_title(region, sheet, keys):
                continue
            table = _find_table(sheet.turn() if keys.turned else sheet, program, keys, region)
            if table:
                tables.append(table)
                break
    return tables


def is_written_by(sheet: Sheet, program: Program) -> bool:
    """Return whether the program wrote a sheet. Otherwise a user has added it."""
    return is_among(sheet.name, program.sheets) or bool(_title(sheet.cell(0, 0), program))


def _title(cell: object, program: Program) -> str:
    """Return the title of a table that a cell holds. It is empty for any other cell."""
    mark = program.title_mark.casefold()
    if not mark or type(cell) is not str or cell[: len(mark)].casefold() != mark:
        return ""
    return text_of(cell[len(mark) :]).strip('"')


def _regions(sheet: Sheet, program: Program) -> Iterator[_Region]:
    """Yield the rows below each title, or the whole sheet if it has no titles."""
    if not any(_title(cells[0], program) for cells in sheet.cells[:_HEADER_ROWS] if cells):
        yield _Region("", 0, None)
        return
    title_rows = [
        row for row, cells in enumerate(sheet.cells) if cells and _title(cells[0], program)
    ]
    for row, next_title_row in zip_longest(title_rows, title_rows[1:]):
        yield _Region(_title(sheet.cells[row][0], program), row + 1, next_title_row)


def _has_the_title(region: _Region, sheet: Sheet, keys: TableKeys) -> bool:
    """Return whether a region has a title that these keys allow."""
    if not keys.titles or is_among(region.title or sheet.name, keys.titles):
        return True
    # Pasted by itself, a table loses its title. The headers of forces tell enough without it.
    return keys.holds == "forces" and not region.title


def _find_table(
    sheet: Sheet, program: Program, keys: TableKeys, region: _Region
) -> ExportTable | None:
    """Return the table below the first header, of one row or two, that has all that it needs."""
    end = len(sheet.cells) if region.end is None else region.end
    last_start = min(region.start + _HEADER_ROWS, end - 1)  # a header has a row below it
    for row in range(region.start, last_start):
        upper = sheet.cells[row][:_MOST_COLUMNS]
        if not _may_be_the_header(upper, keys.needs):
            continue
        for depth in (1, 2):
            lower = sheet.cells[row + 1][:_MOST_COLUMNS] if depth == 2 else []
            headers, named = _headers(upper, lower, program)
            if all(header_key(name) in named for name in keys.needs):
                table = ExportTable(program, keys, sheet, headers, named, rows=[])
                return _with_rows(table, range(row, row + depth), end)
    return None


def _may_be_the_header(cells: Sequence[Any], needs: list[str]) -> bool:
    """Return whether some text starts as the first needed header does. This is the quick test."""
    start = header_key(needs[0])[:3] if needs else ""
    return any(
        type(cell) is str
        and len(cell) < _TOO_LONG_FOR_A_HEADER
        and header_key(cell).startswith(start)
        for cell in cells
    )


def _headers(
    upper: Sequence[Any], lower: Sequence[Any], program: Program
) -> tuple[list[Header], dict[str, Header]]:
    """Return the headers of one row or two, in order and by `header_key`.

    In a header of two rows, a text of the upper one stands over the blanks to its right.
    """
    headers = []
    named: dict[str, Header] = {}
    group = Header(0, "", "")
    for index, (upper_cell, lower_cell) in enumerate(zip_longest(upper, lower, fillvalue="")):
        above = _header(text_of(upper_cell), index, program)
        below = _header(text_of(lower_cell), index, program)
        if above.text or not below.text:
            group = above
        text = f"{group.text} {below.text}".strip()
        name = f"{group.name} {below.name}".strip()
        header = Header(index, text, name, below.unit or group.unit)
        headers.append(header)
        for alias in (name, below.name):
            if alias:
                named.setdefault(header_key(alias), header)
    return headers, named


def _header(text: str, index: int, program: Program) -> Header:
    """Return the header in one cell. Its unit stands in brackets or after a space."""
    bracketed = _UNIT_IN_BRACKETS.fullmatch(text)
    if bracketed:
        name, unit = bracketed.groups()
        return Header(index, text, name, unit_of(_in_our_spelling(unit, program)))
    name, _, last_word = text.rpartition(" ")
    unit = _in_our_spelling(last_word, program)
    if name and _is_surely_a_unit(unit):
        return Header(index, text, name, unit_of(unit))
    return Header(index, text, text)


def _is_surely_a_unit(word: str) -> bool:
    """Return whether a word is a unit. Of single letters, only N and m are taken for one."""
    return word in ("N", "m") or (len(word) > 1 and unit_or_none(word) is not None)


def _in_our_spelling(unit: str, program: Program) -> str:
    spellings = {theirs.casefold(): ours for theirs, ours in program.units.items()}
    return re.sub(r"[A-Za-z]+", lambda word: spellings.get(word[0].casefold(), word[0]), unit)


def _with_rows(table: ExportTable, header_rows: range, end: int) -> ExportTable:
    """Return a table with its rows, and with the units of any row of units below its header.

    Blank rows are left out. So is the header where it is repeated, and any row that its keys skip.
    """
    cells = table.sheet.cells
    first = header_rows.stop
    headings = [cells[row] for row in header_rows]
    if first < end and _is_unit_row(cells[first], table):
        table = _with_units(table, cells[first])
        headings.append(cells[first])
    rows = [row for row in range(first, end) if any(cells[row]) and cells[row] not in headings]
    table = replace(table, rows=rows)
    for match in table.keys.skip:
        table = _without_matches(table, match)
    return table


def _with_units(table: ExportTable, unit_row: list[Any]) -> ExportTable:
    units = [_in_our_spelling(text_of(cell), table.program) for cell in unit_row]
    headers = [
        header.with_unit(units[header.index]) if header.index < len(units) else header
        for header in table.headers
    ]
    named = {key: headers[header.index] for key, header in table.named.items()}
    return replace(table, headers=headers, named=named)


def _without_matches(table: ExportTable, match: Match) -> ExportTable:
    if not table.header(match.column):
        return table
    texts = table.texts(Source(column=match.column))
    skipped = {text for text in set(texts) if match.is_met_by(text)}
    if not skipped:
        return table
    rows = [row for row, text in zip(table.rows, texts, strict=True) if text not in skipped]
    return replace(table, rows=rows)


def _is_unit_row(cells: list[Any], table: ExportTable) -> bool:
    """Return whether the row below a header gives units.

    Such a row has a word such as "Text" under the first needed header. Or else it has no number,
    and no name in that place.
    """
    first = table.header(table.keys.needs[0]) if table.keys.needs else None
    under_first = text_of(cells[first.index]) if first and first.index < len(cells) else ""
    if under_first and not unit_of(under_first):
        return True
    # A unit such as 1/m starts like a number.
    if any(is_number(cell) and not text_of(cell).startswith("1/") for cell in cells):
        return False
    if not under_first:
        return True
    if len(under_first) < 2 or unit_or_none(under_first) is None:
        return False
    # A name such as M1 is spelt like a unit, but the words beside it are not.
    texts = [unit_of(_in_our_spelling(text_of(cell), table.program)) for cell in cells]
    return _are_mostly_units([text for text in texts if text])


def _are_mostly_units(texts: list[str]) -> bool:
    units = sum(unit_or_none(text) is not None for text in texts)
    return 2 * units > len(texts)


def _piece_of(text: str, pattern: str) -> str:
    """Return what a pattern's first group matches, or what all of it does if it has no group."""
    found = re.search(pattern, text[:_LONGEST_SEARCHED], re.IGNORECASE)
    if not found:
        return ""
    group = 1 if found.re.groups else 0
    return found[group] or ""


def _filled_down(cells: Sequence[Any]) -> list[Any]:
    """Return a column in which each empty cell repeats the one above."""
    filled = []
    last_value = ""
    for cell in cells:
        if cell != "":
            last_value = cell
        filled.append(last_value)
    return filled


def _first_filled(columns: list[list[str]], row_count: int) -> list[str]:
    """Return, for each row, the first text that any of these columns has there."""
    if not columns:
        return [""] * row_count
    texts = columns[0]
    for column in columns[1:]:
        texts = [text or fallback for text, fallback in zip(texts, column, strict=True)]
    return texts
