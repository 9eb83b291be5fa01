"""Restate a row's lists."""

from verify.read.rows import Row
from verify.specify.schema import Schema


def restate_lists(row: Row, schema: Schema) -> None:
    """Restate a row's lists, in place."""
