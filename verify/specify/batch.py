"""The parts of one kind, as columns."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from verify.arrays import Array, Column, Groups, Index, Mask, Words, known, ranges, unknown
from verify.read.columnar import Columnar, columns_of
from verify.read.rows import FieldPath
from verify.specify.fields import Entries
from verify.specify.parts import judged_as
from verify.specify.parts.part import Model, fields_of
from verify.specify.reading import Values

_NOT_AN_ENTRY = -1
# A column of the parts, which is 1 under `solve`. Such a part needs only the data that its answers
# need. No formula can read a name with a space.
ONLY_ANSWERS = "only answers"


def is_given(column: Column) -> Mask:
    """Return where a column has a value: a word that is not None, or a number that is not NaN."""
    if column.dtype == object:
        return np.asarray(column != None)  # noqa: E711
    return known(column)


@dataclass(frozen=True)
class Table:
    """Parts, or the entries of one of their lists in the order of their parts.

    A field that is not given is NaN in a column of numbers, and None in a column of words.
    """

    part: Index  # of each row
    columns: Mapping[str, Column]
    name: str = ""  # of the list
    # Each row's place in its list; -1 where the row stands for the part itself.
    entry: Index | None = None
    # For a column that was typed under another name, that name.
    typed_as: Mapping[str, str] = field(default_factory=dict)

    def __len__(self) -> int:
        return len(self.part)

    def __getitem__(self, name: str) -> Array:
        return self.columns[name] if name in self.columns else unknown(len(self))

    def words(self, name: str) -> Words:
        """Return a column of words, which is all None if no row gives the field."""
        return self.columns[name] if name in self.columns else np.full(len(self), None)

    def given(self, *names: str) -> Mask:
        """Return where any of the fields has a value."""
        found = np.zeros(len(self), dtype=bool)
        for name in self.columns.keys() & names:
            found |= is_given(self.columns[name])
        return found

    def or_zero(self, name: str) -> Array:
        """Return a column of numbers, with 0 where the field is not given."""
        return np.nan_to_num(self[name]) if name in self.columns else np.zeros(len(self))

    def take(self, rows: Index | Mask) -> "Table":
        """Return a table of the chosen rows."""
        columns = {name: column[rows] for name, column in self.columns.items()}
        entry = None if self.entry is None else self.entry[rows]
        return Table(self.part[rows], columns, self.name, entry, self.typed_as)

    def having(self, **columns: Column) -> "Table":
        """Return the table with these columns added or replaced."""
        return replace(self, columns={**self.columns, **columns})

    def joined(self, parts: "Table") -> "Table":
        """Return these entries, followed by rows that stand for the parts themselves."""
        columns: dict[str, Column] = {}
        for name, column in {**self.columns, **parts.columns}.items():
            if column.dtype == object:
                columns[name] = np.concatenate([self.words(name), parts.words(name)])
            else:
                columns[name] = np.concatenate([self[name], parts[name]])
        entry = np.concatenate([self._places_in_list(), parts._places_in_list()])
        return Table(np.concatenate([self.part, parts.part]), columns, self.name, entry)

    def path(self, row: int, name: str) -> FieldPath:
        """Return where a row's field was typed."""
        name = self.typed_as.get(name, name)
        if self.entry is None or self.entry[row] < 0:
            return (name,)
        return (self.name, int(self.entry[row]), name)

    def _places_in_list(self) -> Index:
        return np.full(len(self), _NOT_AN_ENTRY) if self.entry is None else self.entry


@dataclass(frozen=True)
class Batch:
    """Parts of one kind: a table of the parts, and a table for each of their lists."""

    kind: str
    parts: Table
    lists: Mapping[str, Table] = field(default_factory=dict)

    def __len__(self) -> int:
        return len(self.parts)

    @property
    def has_forces(self) -> bool:
        """Whether its parts have tables of forces. Such parts are never batched with others."""
        return len(self.entries("forces")) > 0

    @property
    def kinds(self) -> frozenset[str]:
        """The kinds whose rules judge its parts."""
        return judged_as(self.kind, self.has_forces)

    def entries(self, name: str) -> Table:
        """Return the table of one list, which is empty if no part has that list."""
        if name in self.lists:
            return self.lists[name]
        no_rows = np.zeros(0, dtype=np.intp)
        return Table(no_rows, {}, name, no_rows)

    def has(self, *lists: str) -> Mask:
        """Return which parts have an entry in any of the lists."""
        part_of_entry = np.concatenate([self.entries(name).part for name in lists])
        return Groups(part_of_entry, len(self)).counts > 0

    def take(self, parts: Index) -> "Batch":
        """Return a batch of the chosen parts, numbered from 0, with their entries."""
        lists = {}
        for name, table in self.lists.items():
            by_part = Groups(table.part, len(self))
            part, rows = ranges(by_part.first[parts], by_part.counts[parts])
            lists[name] = replace(table.take(rows), part=part)
        chosen = replace(self.parts.take(parts), part=np.arange(len(parts)))
        return Batch(self.kind, chosen, lists)


def tabulate(kind: str, model: type[Model], values: Sequence[Values]) -> Batch:
    """Return the batch of the parts with these values."""
    parts = Table(np.arange(len(values)), _columns(model, values))
    lists = {}
    for name in parts.columns:
        declared = fields_of(model).get(name)
        if isinstance(declared, Entries):
            lists[name] = _table_of_entries(name, declared.model, values)
    return Batch(kind, parts, lists)


def _table_of_entries(name: str, model: type[Model], values: Sequence[Values]) -> Table:
    """Return one list of all the parts. They are all typed entry by entry, or all in columns."""
    given = [part.get(name) for part in values]
    lists = [entries if isinstance(entries, (list, Columnar)) else () for entries in given]
    counts = np.array([len(entries) for entries in lists], dtype=np.intp)
    part, entry = ranges(np.zeros_like(counts), counts)
    columnar = [entries for entries in lists if type(entries) is Columnar]
    if columnar:
        return Table(part, columns_of(columnar), name, entry)
    typed: list[Any] = [entry for entries in lists for entry in entries]
    return Table(part, _columns(model, typed), name, entry)


def _columns(model: type[Model], values: Sequence[Values]) -> dict[str, Column]:
    """Return the columns of the fields that at least one row gives."""
    columns: dict[str, Column] = {}
    for name in sorted(set[str]().union(*values)):
        columns |= fields_of(model)[name].columns(name, [row.get(name) for row in values])
    return columns
