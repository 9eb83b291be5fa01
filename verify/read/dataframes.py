"""A pandas DataFrame, read like a sheet so that its headers may carry units."""

import re
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from verify.messages import Message, listed, quoted
from verify.read.naming.columns import any_meaning
from verify.read.naming.unread_loads import holds_load
from verify.read.rows import Reading, Row
from verify.read.sheets import Place, Sheet, column_number
from verify.read.tables import read_tables
from verify.read.vocabulary import Meaning, Vocabulary

if TYPE_CHECKING:
    import pandas as pd

# What pandas calls a column with no header, and the second of two columns with one header.
_UNNAMED = re.compile(r"Unnamed: \d+(?:_level_\d+)?")
_REPEATED = re.compile(r"(.+)\.\d+")
# A whole column of a table, as against one cell of a calculation sheet.
_WHOLE_COLUMN = re.compile(r"[A-Z]+|row \d+")
_MAY_BE_AN_ERROR = (
    "is taken as not given, but pandas also makes NaN of an error such as #N/A. "
    'Use check_file or, if those cells are meant to be empty, astype(object).fillna("").'
)


class _IndexLevel(NamedTuple):
    name: object
    values: list[Any]


class _ColumnWithNan(NamedTuple):
    header: str
    meaning: Meaning


def read_frame(frame: "pd.DataFrame", vocabulary: Vocabulary, strict: bool = False) -> Reading:
    """Return the parts in a DataFrame.

    Pandas has no empty cell, so a missing value stands for one. With `strict`, a part that has
    one cannot pass.
    """
    levels = _index_levels(frame)
    cells = _header_rows(frame, [level.name for level in levels])
    for row, values in enumerate(frame.astype(object).to_numpy().tolist()):
        labels = [level.values[row] for level in levels]
        cells.append(labels + values)
    missing = _clear_missing(cells)

    sheet = Sheet("", "DataFrame", "DataFrame, ", cells, in_workbook=True)
    reading = read_tables([sheet], vocabulary)
    if missing:
        _report_missing(reading, missing, vocabulary, strict)
    return reading


def _index_levels(frame: "pd.DataFrame") -> list[_IndexLevel]:
    """Return the levels of the index that are read as columns.

    A level with no name only labels the rows, unless it holds loads.
    """
    levels = []
    for number, name in enumerate(frame.index.names):
        values = frame.index.get_level_values(number)
        is_text = values.dtype.kind == "O"
        is_last = number == frame.index.nlevels - 1
        if name is None and is_text and is_last and frame.columns.nlevels > 1:
            # With several rows of headers, read_csv names the columns' levels after the index.
            name = tuple(frame.columns.names)
        if name is not None or (is_text and any(holds_load(str(value), "") for value in values)):
            levels.append(_IndexLevel(name, values.tolist()))
    return levels


def _header_rows(frame: "pd.DataFrame", index_names: Sequence[object]) -> list[list[Any]]:
    """Return a row of headers for each level of the columns, as the file had them."""
    depth = frame.columns.nlevels
    headers = {name for name in frame.columns if isinstance(name, str)}
    rows: list[list[Any]] = [[] for _ in range(depth)]
    for name in (*index_names, *frame.columns):
        pieces = name if isinstance(name, tuple) and depth > 1 else (name,)
        for level, row in enumerate(rows):
            piece = pieces[level] if level < len(pieces) else ""
            row.append(_as_in_the_file(piece, headers))
    return rows


def _as_in_the_file(name: object, headers: set[str]) -> object:
    """Undo the names that pandas makes up for a repeated or an empty header."""
    if not isinstance(name, str):
        return name
    repeated = _REPEATED.fullmatch(name)
    if repeated and repeated[1] in headers:
        return repeated[1]
    return "" if _UNNAMED.fullmatch(name) else name


def _clear_missing(cells: list[list[Any]]) -> set[Place]:
    """Empty the cells that pandas takes as missing, and return those that were not just None."""
    import pandas as pd

    rows, columns = pd.DataFrame(cells, dtype=object).isna().to_numpy().nonzero()
    missing = set()
    for row, column in zip(rows.tolist(), columns.tolist(), strict=True):
        if cells[row][column] is not None:
            missing.add((row, column))
        cells[row][column] = ""
    return missing


def _report_missing(
    reading: Reading, missing: set[Place], vocabulary: Vocabulary, strict: bool
) -> None:
    """Warn of each column of numbers that has a NaN, and of the loads that a part may have lost."""
    if any(row.places and row.places.turned for row in reading.rows):
        missing = {(column, row) for row, column in missing}
    columns = _numeric_columns_with_nan(reading, missing, vocabulary)
    if columns:
        text = _about_nan(list(columns.values()))
        reading.messages.append(Message("warning", text, source="DataFrame"))

    for row in reading.rows:
        lost = _missing_from_part(row, missing, columns, vocabulary, strict)
        if not lost:
            continue
        if strict:
            row.doubt(_about_nan(lost))
        else:
            row.note(_about_nan(lost), level="warning")


def _numeric_columns_with_nan(
    reading: Reading, missing: set[Place], vocabulary: Vocabulary
) -> dict[int, _ColumnWithNan]:
    indices_with_nan = {column for _, column in missing}
    columns = {}
    for read in reading.columns:
        if read.field and read.header and read.column and _WHOLE_COLUMN.fullmatch(read.column):
            meaning = any_meaning(read.header, vocabulary)
            index = _index_of(read.column)
            if meaning and meaning.dimensions and index in indices_with_nan:
                columns[index] = _ColumnWithNan(read.header, meaning)
    return columns


def _index_of(column: str) -> int:
    """Return the index of "C" or, where the parts stand in columns, of "row 3"."""
    if column.startswith("row "):
        return int(column.removeprefix("row ")) - 1
    return column_number(column)


def _missing_from_part(
    row: Row,
    missing: set[Place],
    columns: Mapping[int, _ColumnWithNan],
    vocabulary: Vocabulary,
    strict: bool,
) -> list[_ColumnWithNan]:
    """Return the columns in which a part has NaN for a load.

    With `strict`, any number that its kind takes counts too.
    """
    if row.has_forces:  # its rows are many, and may be anywhere
        return [column for column in columns.values() if column.meaning.is_acting]
    spellings = vocabulary.spellings_of_kind(row.fields.get("kind"))
    index_by_field = row.places.columns if row.places else {}
    taken = {
        index for name, index in index_by_field.items() if not spellings or name in spellings.fields
    }
    lost = []
    for index, column in columns.items():
        matters = index in taken and (strict or column.meaning.is_acting)
        if matters and (row.number, index) in missing:
            lost.append(column)
    return lost


def _about_nan(columns: Sequence[_ColumnWithNan]) -> str:
    headers = listed([quoted(column.header) for column in columns])
    return f"NaN under {headers} {_MAY_BE_AN_ERROR}"
