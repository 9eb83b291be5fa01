"""A part's list of entries, kept as columns of SI numbers.

An export has too many rows to make an object of each.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, overload

import numpy as np

from verify.arrays import Column, Index
from verify.read.sheets import address


@dataclass(frozen=True)
class ShownUnit:
    """The unit in which a table gives a column."""

    name: str
    size: float  # in SI


@dataclass(frozen=True)
class ColumnBlock:
    """The rows of one table of a sheet. A value that is not given is NaN or None."""

    prefix: str  # "export.xlsx, Forces!"
    sheet_rows: Index
    values: Mapping[str, Column]  # by field
    sheet_columns: Mapping[str, int]  # by field
    units: Mapping[str, ShownUnit]  # of the numeric fields

    def cell(self, row: int, name: str | None) -> str:
        """Return the address of a row's field, or of its first cell if the field has no column."""
        first_column = min(self.sheet_columns.values(), default=0)
        column = self.sheet_columns.get(name or "", first_column)
        return self.prefix + address(int(self.sheet_rows[row]), column)

    def as_typed(self, rows: Index) -> list[dict[str, str]]:
        """Return these rows as entries of text, without the values that are not given."""
        texts = {name: self._texts(name, rows) for name in self.values}
        by_row = zip(*texts.values(), strict=True)
        return [
            {name: text for name, text in zip(texts, row, strict=True) if text is not None}
            for row in by_row
        ]

    def _texts(self, name: str, rows: Index) -> list[str | None]:
        """Return a field's words, flags or numbers as text, with None where it is not given."""
        values = self.values[name][rows]
        if values.dtype == object:
            return list(values)
        if name not in self.units:
            return ["true" if flag == 1 else None for flag in values.tolist()]
        unit = self.units[name]
        numbers = (values / unit.size + 0.0).tolist()  # adding 0 turns -0 into 0
        return [
            None if math.isnan(number) else f"{number:.12g} {unit.name}".rstrip()
            for number in numbers
        ]


class Columnar(Sequence[Mapping[str, str]]):
    """A list of entries that is stored as rows of column blocks.

    It reads like a list of entries as they were typed. The later stages take its columns whole.
    """

    def __init__(self) -> None:
        self.pieces: list[tuple[ColumnBlock, Index]] = []

    def add(self, block: ColumnBlock, rows: Index) -> None:
        """Append some rows of a block."""
        self.pieces.append((block, rows))

    def __len__(self) -> int:
        return sum(len(rows) for _, rows in self.pieces)

    def __iter__(self) -> Iterator[Mapping[str, str]]:
        for block, rows in self.pieces:
            yield from block.as_typed(rows)

    @overload
    def __getitem__(self, index: int) -> Mapping[str, str]: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Mapping[str, str]]: ...
    def __getitem__(self, index: int | slice) -> Any:
        if isinstance(index, slice):
            return [self[entry] for entry in range(len(self))[index]]
        block, row = self._locate(index)
        return block.as_typed(np.array([row]))[0]

    def nonzero_fields(self) -> set[str]:
        """Return the numeric fields that are not zero throughout."""
        names = set()
        for block, rows in self.pieces:
            for name in block.units:
                if np.nan_to_num(block.values[name][rows]).any():
                    names.add(name)
        return names

    def cell(self, index: int, name: str | None = None) -> str:
        """Return where an entry, or one of its fields, stands in the file."""
        block, row = self._locate(index)
        return block.cell(row, name)

    def _locate(self, index: int) -> tuple[ColumnBlock, int]:
        """Return the block that holds an entry, and the entry's row in that block."""
        for block, rows in self.pieces:
            if index < len(rows):
                return block, int(rows[index])
            index -= len(rows)
        raise IndexError(index)


def columns_of(lists: Sequence[Columnar], only: str | None = None) -> dict[str, Column]:
    """Return the entries of several lists end to end, as a column for each field or `only` one."""
    pieces = [piece for entries in lists for piece in entries.pieces]
    dtypes = {name: column.dtype for block, _ in pieces for name, column in block.values.items()}

    def values_of(name: str, block: ColumnBlock, rows: Index) -> Column:
        if name in block.values:
            return block.values[name][rows]
        is_text = dtypes[name].kind == "O"
        return np.full(len(rows), None if is_text else np.nan)

    return {
        name: np.concatenate([values_of(name, block, rows) for block, rows in pieces])
        for name in sorted(dtypes)
        if only in (None, name)
    }
