"""Text tables, separated by commas, semicolons, tabs or bars."""

import csv
import io
import re
from itertools import islice
from pathlib import PurePath
from typing import Any

from verify.messages import VerifyError
from verify.read import limits
from verify.read.encoding import WINDOWS, decode, encoding_of
from verify.read.sheets import CUT_SHORT, Sheet, error_cell

_SEPARATORS = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars"}
# Excel's first line "sep=;".
_DECLARED_SEPARATOR = re.compile(r'"?sep=([^\r\n])"?[,;\t]*(?=[\r\n])', re.IGNORECASE)
_ERROR = re.compile(r"#[A-Z][A-Z/0]+[!?]|#N/?[AVD]|#{3,}|Err:\d+")
_QUOTED = re.compile(r'"[^"]*"')
_TEXT_AFTER_CLOSING_QUOTE = re.compile(r'(?:^|\t)"[^"\t\n]*"[^"\t\r\n]', re.MULTILINE)
_BETWEEN_ENTRIES = re.compile(r"((?:\bat|@) ?[\d.]+ ?[a-z]{0,2}); ")  # pin at 0; roller at 4 m
_END_OF_FILE = "\x1a"  # as DOS wrote it
# The separator is guessed from this much of the file.
_SAMPLE_CHARACTERS = 100_000
_SAMPLE_LINES = 200
_WEIGHT_OF_A_LONE_LINE = 0.3
# The last row is compared with the others among this many at the end.
_LAST_ROWS = 20


def read_delimited(content: bytes, name: str) -> list[Sheet]:
    """Return the one sheet of a text file."""
    text = decode(content).rstrip(_END_OF_FILE)
    declared = _DECLARED_SEPARATOR.match(text)
    if declared:
        separator = declared[1]
        text = text[declared.end() :]
    else:
        separator = _guess_separator(text)

    cells, lines = _split_rows(text, separator)
    if "#" in text or "Err:" in text:
        cells = [list(map(as_error_or_text, row)) for row in cells]
    if _is_cut_short(text, cells):
        cells[-1].append(CUT_SHORT)

    remark = f"Its cells are separated by {_SEPARATORS.get(separator, separator)}."
    if encoding_of(content) == WINDOWS:
        remark += " It is not Unicode, and was read as Windows-1252."
    sheet = Sheet(
        name=PurePath(name).stem,
        source=name,
        prefix=f"{name}, ",
        cells=cells,
        lines=lines,
        remarks=[remark],
        file=name,
        has_semicolons=separator == ";",
    )
    return [sheet]


def as_error_or_text(text: str) -> object:
    """Return an unreadable cell for a spreadsheet's error, such as #N/A, or else the text."""
    return error_cell(text) if _ERROR.fullmatch(text) else text


def _is_cut_short(text: str, cells: list[list[Any]]) -> bool:
    """Return whether the last row has no line end, and is shorter than the even rows above it."""
    if text.endswith(("\n", "\r")) or len(cells) <= 2:
        return False
    widths = {len(row) for row in cells[-_LAST_ROWS:-1] if row}
    return len(widths) == 1 and 1 < len(cells[-1]) < max(widths)


def _split_rows(text: str, separator: str) -> tuple[list[list[Any]], list[int]]:
    """Return the rows of cells, and the line on which each row starts."""
    # Tabs are often written without quoting, and then a quotation mark is only text.
    is_unquoted = separator == "\t" and _TEXT_AFTER_CLOSING_QUOTE.search(text)
    text = _without_empty_last_rows(text, separator)
    cells: list[list[Any]] = []
    lines = [1]
    try:
        reader = csv.reader(
            io.StringIO(text, newline=""),
            delimiter=separator,
            skipinitialspace=True,
            strict=True,
            quoting=csv.QUOTE_NONE if is_unquoted else csv.QUOTE_MINIMAL,
        )
        for row in islice(reader, limits.ROWS + 1):
            spans_lines = reader.line_num > lines[-1]
            if spans_lines and _has_swallowed_a_row(row, separator):
                raise csv.Error("a cell runs on over the next row")
            cells.append(row)
            lines.append(reader.line_num + 1)
    except (csv.Error, ValueError) as error:
        cause = str(error)
        if "limit" in cause:
            cause = f"a cell is past the limit of {limits.CELL_LENGTH:,} characters"
        raise VerifyError(
            f"Line {lines[-1]} cannot be read: {cause}. Check its quotation marks."
        ) from None
    limits.refuse_extent("The file", len(cells), max(map(len, cells), default=0))
    return cells, lines


def _without_empty_last_rows(text: str, separator: str) -> str:
    last_value_end = len(text.rstrip(separator + "\r\n"))
    rest_of_its_line = text[last_value_end:].splitlines(keepends=True)[:1]
    return text[:last_value_end] + "".join(rest_of_its_line)


def _has_swallowed_a_row(row: list[str], separator: str) -> bool:
    """Return whether a quoted cell holds a whole further row, as between two ditto marks."""
    separators_of_a_row = max(3, len(row) - 2)
    further_lines = (line for cell in row for line in cell.splitlines()[1:])
    return any(line.count(separator) >= separators_of_a_row for line in further_lines)


def _guess_separator(text: str) -> str:
    lines = text[:_SAMPLE_CHARACTERS].splitlines()[:_SAMPLE_LINES]
    unquoted = [_QUOTED.sub("x", line) for line in lines]
    unquoted = [_BETWEEN_ENTRIES.sub(r"\1 ", line) for line in unquoted]
    return max(_SEPARATORS, key=lambda separator: _score(separator, unquoted))


def _score(separator: str, lines: list[str]) -> float:
    """Return the most words that a separator splits off one line.

    A line counts for less if no other splits into as many cells, since it may be a title.
    """
    rows = [line.split(separator) for line in lines]
    widths = [len(row) for row in rows]
    best = 0.0
    for row in rows:
        words = sum(cell.lstrip()[:1].isalpha() for cell in row[1:])
        weight = 1 if widths.count(len(row)) > 1 else _WEIGHT_OF_A_LONE_LINE
        best = max(best, words * weight)
    return best
