"""The line that names the columns that were not read."""

from collections.abc import Iterator

from verify.judge.ledger import Ledger
from verify.messages import listed, quoted


def unread_columns_line(ledger: Ledger) -> Iterator[str]:
    """Yield one line that names the unread columns, or nothing if there are none.

    It leaves out the columns that are empty, and those that the config passes over.
    """
    names = dict.fromkeys(cell.name for row in ledger.rows for cell in row.unread)
    if names:
        noun = "Columns" if len(names) > 1 else "Column"
        yield f"{noun} not read: {listed([quoted(name) for name in names])}."
