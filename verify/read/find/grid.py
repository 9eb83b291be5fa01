"""A table's cells under their headers, and the fields that those headers may name."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice
from typing import Any

from verify.names import plain
from verify.read.cells import is_blank, unit_in
from verify.read.headers import Header
from verify.read.languages import in_english
from verify.read.naming.columns import any_meaning
from verify.read.sheets import Sheet
from verify.read.vocabulary import Meaning, Vocabulary, keys_of

# What a column holds, and its units, are told from this many of its first values.
_SAMPLE = 50
UNIT_SAMPLE = 200


@dataclass
class Grid:
    """The headers and the rows of one table. `Table` builds on it."""

    sheet: Sheet
    headers: list[Header]
    vocabulary: Vocabulary
    named_for: str | None  # the kind or the list that its sheet or its heading names
    rows: list[int] = field(default_factory=list)
    header_rows: range = range(0)
    holds_forces: bool = False  # many rows may then be one member
    describes_members: bool = False  # whose forces are in another table
    units_from: str = ""  # the row of a title or a note that gave some headers their units

    def column(self, index: int) -> Iterator[Any]:
        """Yield a column's values, without the blanks."""
        for row in self.rows:
            cell = self.sheet.cell(row, index)
            if cell != "" and not is_blank(cell):
                yield cell

    def sample(self, index: int, size: int = _SAMPLE) -> Iterator[Any]:
        """Yield a column's first values, without the blanks."""
        return islice(self.column(index), size)

    def units_in_cells(self, index: int) -> set[str]:
        """Return the units of a column's first numbers. A bare number's is empty."""
        units = map(unit_in, self.sample(index, UNIT_SAMPLE))
        return {unit for unit in units if unit is not None}

    @cached_property
    def meanings(self) -> dict[int, Meaning]:
        """What each column may hold, whatever the kind."""
        meanings = {}
        for header in self.headers:
            meaning = any_meaning(header.text, self.vocabulary)
            if meaning:
                meanings[header.index] = meaning
        return meanings

    @cached_property
    def numeric(self) -> list[int]:
        """The columns whose fields are numbers."""
        return [index for index, meaning in self.meanings.items() if meaning.dimensions]

    @cached_property
    def field_names(self) -> set[str]:
        """The fields that its columns may hold."""
        return {meaning.field for meaning in self.meanings.values()}

    @cached_property
    def name_counts(self) -> Counter[str]:
        """How many headers have each name, in its `plain` form."""
        return Counter(plain(header.name) for header in self.headers)

    def field_at(self, index: int) -> str | None:
        """Return the field that a column may hold."""
        meaning = self.meanings.get(index)
        return meaning.field if meaning else None


def names_of(header: Header) -> set[str]:
    """Return a header's name and its translations, each with its words in alphabetical order."""
    return {keys_of(name).sorted_words for name in (header.name, *in_english(header.name))}
