"""Find a program's tables on a sheet, by their titles and their headers."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import zip_longest
from typing import Any

from verify.read.cells import is_number, text_of
from verify.read.headers import Header, unit_of
from verify.read.programs import SHEET_NAME, Program, Source, TableKeys, is_among
from verify.read.rows import id_text
from verify.read.sheets import Sheet
from verify.units.spelling import unit_or_none

_HEADER_WITHIN = 12  # rows from the top of a sheet, or from a title
_WIDEST = 200


@dataclass(frozen=True)
class ExportTable:
    program: Program
    keys: TableKeys
    sheet: Sheet
    headers: list[Header]
    named: dict[str, Header]  # by `header_key`; a header of two rows has several
    rows: list[int]

    def header(self, name: str) -> Header | None:
        return self.named.get(header_key(name))

    def source_of(self, role: str) -> tuple[Header, Source] | None:
        """The first of a role's columns that the table has."""
        found = ((self.header(source.column), source) for source in self.keys.columns.get(role, ()))
        return next(((header, source) for header, source in found if header), None)

    def cells(self, header: Header) -> Sequence[Any]:
        return (
            self.columns[header.index]
            if header.index < len(self.columns)
            else [""] * len(self.rows)
        )

    def texts(self, source: Source) -> list[str]:
        """By row. Empty where the cell is blank, or where the table lacks the column."""
        if source.column == SHEET_NAME:
            return [self._text(self.sheet.name, source)] * len(self.rows)
        if not (header := self.header(source.column)):
            return [""] * len(self.rows)
        cells = self.cells(header)
        if is_among(source.column, self.keys.fill_down):
            cells = _filled_down(cells)
        try:
            text_by_cell = {cell: self._text(cell, source) for cell in set(cells)}
        except TypeError:  # a cell with a unit in its number format cannot be a key
            return [self._text(cell, source) for cell in cells]
        return list(map(text_by_cell.__getitem__, cells))

    def role(self, role: str) -> list[str]:
        """By row, from the first of the role's columns that has a value there."""
        return _first_filled([self.texts(source) for source in self._present(role)], len(self.rows))

    def words(self, role: str) -> list[str]:
        """Like `role`, in our own words. A text that the program's file does not list counts as blank."""
        columns = []
        for texts in map(self.texts, self._present(role)):
            ours = {text: self.program.word(role, text) or "" for text in set(texts)}
            columns.append([ours[text] for text in texts])
        return _first_filled(columns, len(self.rows))

    @cached_property
    def columns(self) -> list[tuple[Any, ...]]:
        return self.sheet.columns(self.rows, len(self.headers))

    def _present(self, role: str) -> list[Source]:
        return [
            s
            for s in self.keys.columns.get(role, ())
            if s.column == SHEET_NAME or self.header(s.column)
        ]

    def _text(self, cell: object, source: Source) -> str:
        text = " ".join(id_text(cell).split())
        if source.pattern:
            found = re.search(source.pattern, text[:500], re.IGNORECASE)
            text = (found[min(1, found.re.groups)] or "") if found else ""
        return "" if self.program.blank and is_among(text, self.program.blank) else text


@lru_cache(maxsize=4096)
def header_key(text: str) -> str:
    """Letters and digits alone, so that "V_y / V_u" is "Vy / Vu"."""
    return "".join(re.findall(r"[^\W_]+", text.casefold()))


def tables_of(sheet: Sheet, program: Program) -> list[ExportTable]:
    found = []
    for title, start, end in _titled_ranges(sheet, program):
        for keys in program.tables:
            is_named = is_among(title or sheet.name, keys.titles)
            # Pasted by itself, a table loses its title. The headers of forces are telling enough without it.
            if (is_named or not keys.titles or (keys.holds == "forces" and not title)) and (
                table := _table(sheet.turn() if keys.turned else sheet, program, keys, start, end)
            ):
                found.append(table)
                break
    return found


def is_written_by(sheet: Sheet, program: Program) -> bool:
    """Whether the program wrote the sheet. Otherwise a user has added it."""
    return is_among(sheet.name, program.sheets) or bool(_title(sheet.cell(0, 0), program))


def _title(cell: object, program: Program) -> str:
    mark = program.title_mark.casefold()
    if not mark or type(cell) is not str or cell[: len(mark)].casefold() != mark:
        return ""
    return text_of(cell[len(mark) :]).strip('"')


def _titled_ranges(sheet: Sheet, program: Program) -> Iterator[tuple[str, int, int | None]]:
    """Tables may stand one below another, each under its title."""
    if not any(_title(row[0], program) for row in sheet.cells[:_HEADER_WITHIN] if row):
        yield "", 0, None
        return
    starts = [index for index, row in enumerate(sheet.cells) if row and _title(row[0], program)]
    for start, end in zip_longest(starts, starts[1:]):
        yield _title(sheet.cells[start][0], program), start + 1, end


def _table(
    sheet: Sheet, program: Program, keys: TableKeys, start: int, end: int | None
) -> ExportTable | None:
    end = len(sheet.cells) if end is None else end
    for row in range(start, min(start + _HEADER_WITHIN, end)):
        upper = sheet.cells[row][:_WIDEST]
        for depth in (1, 2) if row + 1 < end and _may_head(upper, keys.needs) else ():
            headers, named = _headers(
                upper, sheet.cells[row + 1][:_WIDEST] if depth == 2 else [], program
            )
            if all(header_key(name) in named for name in keys.needs):
                table = ExportTable(program, keys, sheet, headers, named, [])
                return _with_rows(table, sheet.cells[row], row + depth, end)
    return None


def _may_head(cells: Sequence[Any], needs: list[str]) -> bool:
    """The quick test: some text starts as the first needed header does."""
    start = header_key(needs[0])[:3] if needs else ""
    return any(
        type(cell) is str and len(cell) < 80 and header_key(cell).startswith(start)
        for cell in cells
    )


def _headers(
    upper: Sequence[Any], lower: Sequence[Any], program: Program
) -> tuple[list[Header], dict[str, Header]]:
    """In a header of two rows, a text of the upper one stands over the blanks to its right."""
    headers, named, group = [], dict[str, Header](), Header(0, "", "")
    for index, cells in enumerate(zip_longest(upper, lower, fillvalue="")):
        above, below = (_header(text_of(cell), index, program) for cell in cells)
        group = above if above.text or not below.text else group
        name = f"{group.name} {below.name}".strip()
        text = f"{group.text} {below.text}".strip()
        headers.append(header := Header(index, text, name, below.unit or group.unit))
        for each in filter(None, (name, below.name)):
            named.setdefault(header_key(each), header)
    return headers, named


def _header(text: str, index: int, program: Program) -> Header:
    """Its unit stands in brackets or after a space."""
    bracketed = re.fullmatch(r"(.+?) ?[\[(]([^\[\]()]*)[\])]", text)
    name, _, unit = (bracketed[1], "", bracketed[2]) if bracketed else text.rpartition(" ")
    unit = _in_our_spelling(unit, program)
    if (
        bracketed
        or (name and len(unit) > 1 and unit_or_none(unit))
        or (name and unit in ("N", "m"))
    ):
        return Header(index, text, name, unit_of(unit))
    return Header(index, text, text)


def _in_our_spelling(unit: str, program: Program) -> str:
    ours = {theirs.casefold(): spelt for theirs, spelt in program.units.items()}
    return re.sub(r"[A-Za-z]+", lambda word: ours.get(word[0].casefold(), word[0]), unit)


def _with_rows(table: ExportTable, heading: list[Any], first: int, end: int) -> ExportTable:
    """A row of units may follow the header. Blank rows are left out, and so is the header where it is repeated."""
    cells = table.sheet.cells
    repeated = [heading, cells[first - 1]]
    if first < end and _is_unit_row(cells[first], table):
        units = [_in_our_spelling(text_of(cell), table.program) for cell in cells[first]]
        headers = [
            h.with_unit(units[h.index]) if h.index < len(units) else h for h in table.headers
        ]
        table = replace(
            table, headers=headers, named={key: headers[h.index] for key, h in table.named.items()}
        )
        repeated.append(cells[first])
    rows = [row for row in range(first, end) if any(cells[row]) and cells[row] not in repeated]
    table = replace(table, rows=rows)
    for match in table.keys.skip:
        texts = table.texts(Source(column=match.column)) if table.header(match.column) else []
        if skipped := {text for text in set(texts) if match.holds(text)}:
            table = replace(
                table,
                rows=[
                    row for row, text in zip(table.rows, texts, strict=True) if text not in skipped
                ],
            )
    return table


def _is_unit_row(cells: list[Any], table: ExportTable) -> bool:
    """Under its first needed header it has a word such as "Text"; or else it has no number, and no name there."""
    first = table.header(table.keys.needs[0]) if table.keys.needs else None
    under_first = text_of(cells[first.index]) if first and first.index < len(cells) else ""
    has_numbers = any(
        is_number(cell) and not text_of(cell).startswith("1/") for cell in cells if cell != ""
    )
    if under_first and not unit_of(under_first):
        return True
    if has_numbers or not under_first:
        return not has_numbers
    # A name such as M1 is spelt like a unit, but the words beside it are not.
    texts = (_in_our_spelling(text_of(cell), table.program) for cell in cells)
    units = list(filter(None, map(unit_of, texts)))
    return (
        len(under_first) > 1 and unit_or_none(under_first) is not None and _are_mostly_units(units)
    )


def _are_mostly_units(texts: list[str]) -> bool:
    return 2 * sum(unit_or_none(text) is not None for text in texts) > len(texts)


def _filled_down(cells: Sequence[Any]) -> list[Any]:
    above = ""
    return [above := cell if cell != "" else above for cell in cells]


def _first_filled(columns: list[list[str]], size: int) -> list[str]:
    first, *others = columns or [[""] * size]
    for other in others:
        first = [one or another for one, another in zip(first, other, strict=True)]
    return first
