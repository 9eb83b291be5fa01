"""What the analysis of a batch hands to the codes and the reports."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TypeVar

import numpy as np

from verify.analyse.load_cases.loadings import Loadings
from verify.arrays import Array, Column, Index, Mask, unknown
from verify.specify.batch import Batch, Table

Kept = TypeVar("Kept")
Columns = Mapping[str, Column]
Source = tuple[Columns, Index]  # columns, and which of their rows each row of a level reads


@dataclass(frozen=True)
class Level:
    """The rows that a rule is judged over: parts, spans, pieces or layers, in order of part."""

    part: Index
    at: Array  # where each row starts
    values: Sequence[Source]  # results and resolved fields, the most local first
    typed: Sequence[Source]  # the fields as the part gave them
    # Whether a typed field differs within the row, so that no one value holds.
    varied: Sequence[Source] = ()
    entry: Array | None = None  # which typed layer, or which spring of a set, each row is

    @classmethod
    def of_parts(cls, typed: Table, *values: Columns) -> "Level":
        """Return the level that has a row for each part."""
        rows = np.arange(len(typed))
        return cls(
            part=rows,
            at=unknown(len(rows)),
            values=[(columns, rows) for columns in values],
            typed=[(typed.columns, rows)],
        )

    def inside(
        self,
        rows: Index,
        values: Sequence[Source],
        typed: Sequence[Source] = (),
        varied: Sequence[Source] | None = None,
    ) -> "Level":
        """Return a finer level, each row of which lies in one of these `rows`.

        Each inherits from that row whatever the new sources do not give.
        """

        def inherited(sources: Sequence[Source]) -> list[Source]:
            return [(columns, read[rows]) for columns, read in sources]

        return Level(
            part=self.part[rows],
            at=self.at[rows],
            values=[*values, *inherited(self.values)],
            typed=[*typed, *inherited(self.typed)],
            varied=inherited(self.varied) if varied is None else varied,
        )

    def having(self, columns: Columns) -> "Level":
        """Return the level with these columns too, which have the same rows as it."""
        return replace(self, values=[(columns, np.arange(len(self.part))), *self.values])

    def of_entries(self, table: Table) -> "Level":
        """Return the level with the `entry` of each row of a table that has the same rows."""
        if table.entry is None:
            return replace(self, entry=None)
        return replace(self, entry=np.where(table.entry < 0, np.nan, table.entry))

    def value(self, name: str) -> Column | None:
        """Return a result or a field by row, or None if the level has no such name."""
        return _first(name, [*self.values, *self.typed])

    def given(self, name: str) -> Column | None:
        """Return a field as it was typed, by row, or None if the level has no such field."""
        return _first(name, self.typed)

    def varies(self, name: str) -> Mask:
        """Return the rows within which a typed field has more than one value."""
        differs = _first(name, self.varied)
        return np.zeros(len(self.part), dtype=bool) if differs is None else differs


@dataclass(frozen=True)
class Gap:
    """An input that some parts lack, and the results that are unknown for want of it."""

    name: str
    parts: Mask
    results: Collection[str]
    why: str = ""  # a whole sentence, where no input would help


@dataclass(frozen=True)
class Analysis:
    """The results of a batch, the levels that rules read them at, and why any are unknown."""

    results: Mapping[str, Array]  # by part; NaN where unknown
    levels: Mapping[str, Level]  # a level that a kind lacks is its parts
    gaps: Sequence[Gap] = ()
    # Reactions, probes, layers and springs.
    tables: Mapping[str, Table] = field(default_factory=dict)
    kept: Sequence[object] = ()  # a solver's own records, which drawings read through `find`
    combined: "Combined | None" = None  # what rules judge, where loads take factors

    def level(self, name: str) -> Level:
        """Return the level of this name, or that of the parts if the kind has no such level."""
        return self.levels.get(name, self.levels["part"])

    def find(self, record: type[Kept]) -> Kept | None:
        """Return the record of this type that the solver kept, or None if it kept none."""
        return next((kept for kept in self.kept if isinstance(kept, record)), None)


@dataclass(frozen=True)
class Combined:
    """The analysis of each loading of each part, as if that loading were a part."""

    batch: Batch
    analysis: Analysis
    loadings: Loadings


class OnDemand(Mapping[str, Column]):
    """Columns that few codes read, so they are worked out only when one is."""

    def __init__(self, names: Collection[str], work_out: Callable[[], Columns]) -> None:
        self._names = names
        self._work_out = work_out

    @cached_property
    def _columns(self) -> Columns:
        with np.errstate(all="ignore"):
            return self._work_out()

    def __contains__(self, name: object) -> bool:
        return name in self._names

    def __getitem__(self, name: str) -> Column:
        return self._columns[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)


def of_whole_parts(
    typed: Table, resolved: Table, results: Mapping[str, Array], gaps: Sequence[Gap]
) -> Analysis:
    """Return the analysis of a kind that has no spans, pieces or layers."""
    return Analysis(results, {"part": Level.of_parts(typed, results, resolved.columns)}, gaps)


def gaps_in(table: Table, needs: Mapping[str, Collection[str]]) -> list[Gap]:
    """Return the gaps in a table that has a row for each part.

    `needs` maps each input to the results that depend on it.
    """
    return [Gap(name, ~table.given(name), results) for name, results in needs.items()]


def _first(name: str, sources: Sequence[Source]) -> Column | None:
    """Return the column of this name in the first source that has it."""
    for columns, rows in sources:
        if name in columns:
            return columns[name][rows]
    return None
