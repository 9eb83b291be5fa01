"""Whether "1,500" and "1.500" in a table mean one and a half, or fifteen hundred."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from typing import Any

from verify.messages import quoted
from verify.read.find.list_columns import list_of_column, names_stock
from verify.read.find.table import Table
from verify.read.list_keys import is_a_phrase
from verify.read.sheets import Sheet, Unreadable
from verify.units.numbers import DecimalMark, marks_shown
from verify.units.widths import narrow

_TextsByColumn = dict[int, set[str]]

_AMBIGUOUS = re.compile(r"(?<![\d.,])[1-9]\d{0,2}[.,]\d{3}(?![\d.,])")
_NUMBER = re.compile(r"\d+(?:[.,]\d+)*")
_COMMA_IN_A_LIST = ","  # stands for a number such as 2,5 among the numbers of a list in words
# A comma in the size that starts a load cannot part two entries.
_SIZE_OF_A_LOAD = re.compile(r"(?:^|; ?|, | and )[-+]?(\d[\d.]*,\d+) ?(?:k?N|kg|t\b|lb|kip|at |@)")
_PRICE_WITH_A_COMMA = re.compile(r"-?[\d.]+,\d\d")


def decimal_marks(tables: Sequence[Table]) -> Iterator[dict[int, DecimalMark]]:
    """Yield, for each table, the decimal mark of each column that has an ambiguous number.

    That is the mark which the column itself shows, or else the file's. Where nothing settles it,
    a point is the decimal mark. But not if some numbers show a comma, or if the cells are parted
    by semicolons, as they are in lands with a decimal comma. There the cells in doubt become
    unreadable.
    """
    texts_by_table = [_texts(table, table.numeric) for table in tables]
    in_lists_by_table = [_numbers_in_lists(table) for table in tables]
    for texts_by_column, in_lists in zip(texts_by_table, in_lists_by_table, strict=True):
        texts_by_column |= in_lists

    @cache
    def marks_of_file() -> set[DecimalMark]:
        return _marks_in(_all_texts(texts_by_table)) or _marks_in_unread_columns(tables)

    for table, texts_by_column, in_lists in zip(
        tables, texts_by_table, in_lists_by_table, strict=True
    ):
        in_words = in_lists | _numbers_in_stock(table)
        settled = {}
        for index, texts in (texts_by_column | in_words).items():
            has_a_comma = _COMMA_IN_A_LIST in texts
            if not has_a_comma and not _AMBIGUOUS.search(narrow("\n".join(texts))):
                continue
            marks = _marks_in(texts)
            # Words hold several quantities, as several columns do, so the whole file counts.
            if not marks or (index in in_words and _has_words(table, index)):
                marks |= marks_of_file()
            if len(marks) == 1:
                (settled[index],) = marks
            elif marks or has_a_comma or table.sheet.has_semicolons:
                _refuse_ambiguous_cells(table, index, index in in_words)
        yield settled


def without_doubtful_points(
    lines: Sequence[Sequence[Any]], sheet: Sheet
) -> Sequence[Sequence[Any]]:
    """Return these rows of cells, with any number in doubt made unreadable.

    In a file of semicolons 45.000 is in doubt, unless another number shows a decimal point.
    """
    if not sheet.has_semicolons:
        return lines
    with_points = (cell for line in lines for cell in line if type(cell) is str and "." in cell)
    if any(marks_shown(text) == {"."} for text in with_points):
        return lines
    return [[_unreadable_if_ambiguous(cell) for cell in line] for line in lines]


def _numbers_in_lists(table: Table) -> _TextsByColumn:
    """Return the numbers of each column that holds entries of a list in words.

    A comma there may part two entries, so it shows no decimal mark. The other columns may.
    """
    if table.list_name or table.holds_forces:
        return {}
    columns = [header.index for header in table.headers if list_of_column(header, table)]
    numbers_by_column = {}
    for index, texts in _texts(table, columns).items():
        numbers = {text for text in texts if not is_a_phrase(text) and index in table.numeric}
        are_loads = list_of_column(table.headers[index], table) == "loads"
        for text in map(narrow, texts - numbers):
            numbers.update(_SIZE_OF_A_LOAD.findall(text) if are_loads else ())
            for number in _NUMBER.findall(text):
                is_in_doubt = "," in number and not _AMBIGUOUS.fullmatch(number)
                numbers.add(_COMMA_IN_A_LIST if is_in_doubt else number)
        numbers_by_column[index] = numbers
    return numbers_by_column


def _numbers_in_stock(table: Table) -> _TextsByColumn:
    """Return the numbers in names of stock. They settle no other column, being often copied."""
    columns = [index for index, meaning in table.meanings.items() if meaning.field == "section"]
    return {
        index: set(_NUMBER.findall(narrow("\n".join(filter(names_stock, texts)))))
        for index, texts in _texts(table, columns).items()
    }


def _has_words(table: Table, index: int) -> bool:
    """Return whether a column holds more than one plain value to a cell."""
    texts = _texts(table, [index])[index]
    return index not in table.numeric or any(map(is_a_phrase, texts))


def _refuse_ambiguous_cells(table: Table, index: int, is_in_words: bool) -> None:
    meaning = table.meanings.get(index)
    holds_lists = is_in_words and not (meaning and meaning.field == "section")
    for row in table.rows:
        cell = table.sheet.cell(row, index)
        if cell != "":
            table.sheet.put(row, index, _unreadable_if_ambiguous(cell, holds_lists))


def _unreadable_if_ambiguous(cell: object, is_a_list: bool = False) -> object:
    """Return a cell as it is, unless it has a point that could be read in either way."""
    numbers = _NUMBER.findall(narrow(cell)) if isinstance(cell, str) and "." in narrow(cell) else []
    number = next((text for text in numbers if "." in text and _AMBIGUOUS.fullmatch(text)), None)
    text = str(cell)
    if not number or not (is_a_list or names_stock(text) or len(marks_shown(text)) == 2):
        return cell
    is_in_words = is_a_phrase(text) or not marks_shown(text)
    start = f"{quoted(text)}, in which {number}" if is_in_words else f"{number}, which"
    return Unreadable(
        f"{start} could mean {float(number):g} or {number.replace('.', '')}",
        "Write it without a mark for the thousands, or with other than three decimals.",
    )


def _marks_in_unread_columns(tables: Sequence[Table]) -> set[DecimalMark]:
    """Return the comma if the user's own columns show it, as a price of 12,50 does.

    A point there shows nothing, since 1.2 may be an item's number.
    """
    texts_by_table = []
    for table in tables:
        unread = [header.index for header in table.headers if header.index not in table.meanings]
        texts_by_table.append(_texts(table, unread))
    prices = filter(_PRICE_WITH_A_COMMA.fullmatch, _all_texts(texts_by_table))
    return _marks_in(prices) & {","}


def _texts(table: Table, indices: Sequence[int]) -> _TextsByColumn:
    """Return the different texts in each of these columns.

    It makes one pass along the rows, since many passes down a long table keep missing the
    processor's cache.
    """
    texts: _TextsByColumn = {index: set() for index in indices}
    for row in table.rows:
        cells = table.sheet.cells[row]
        for index in indices:
            cell = cells[index] if index < len(cells) else ""
            if cell != "" and type(cell) is str:
                texts[index].add(cell)
    return texts


def _all_texts(texts_by_table: Iterable[_TextsByColumn]) -> Iterator[str]:
    for texts_by_column in texts_by_table:
        for texts in texts_by_column.values():
            yield from texts


def _marks_in(texts: Iterable[str]) -> set[DecimalMark]:
    """Return the decimal marks shown by those values that can be read in only one way."""
    shown = set[DecimalMark]()
    for text in map(narrow, texts):
        if "," in text or "." in text:
            marks = marks_shown(text)
            if len(marks) == 1:
                shown.update(marks)
    return shown
