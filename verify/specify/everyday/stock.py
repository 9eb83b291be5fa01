"""Restate a row's stock."""

from verify.read.rows import Row
from verify.specify.schema import Schema


def restate_stock(row: Row, schema: Schema) -> None:
    """Restate a row's stock, in place."""
