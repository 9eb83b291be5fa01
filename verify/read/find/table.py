"""One table of a sheet. Each of its jobs has a file:

- `grid.py` holds its cells and headers, and the fields that those may name.
- `ambiguous_headers.py` tells what a header such as "ID" means beside the others.
- `keyed_grid.py` finds the kind and the name of each row.
- `column_uses.py` settles how each column is taken.
"""

from verify.read.find.column_uses import uses_of
from verify.read.find.grid import names_of
from verify.read.find.keyed_grid import MEMBER_HEADERS, KeyedGrid
from verify.read.headers import Header
from verify.read.naming.columns import Use

_TOO_LONG_FOR_A_HEADER = 30


class Table(KeyedGrid):
    """One table of a sheet: of parts, of the entries of a list, or of forces."""

    def uses(self, holder: str | None) -> list[Use]:
        """Return how each column is taken for the rows of `holder`, which is a kind or a list."""
        return uses_of(self, holder)


def names_a_member(header: str) -> bool:
    """Return whether a text could head a column of members' names, as "Beam" or "Mark" could."""
    if len(header) >= _TOO_LONG_FOR_A_HEADER:
        return False
    return not names_of(Header.of(header)).isdisjoint(MEMBER_HEADERS)
