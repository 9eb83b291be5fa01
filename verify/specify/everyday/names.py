"""Restate a row's names."""

from verify.read.rows import Row
from verify.specify.schema import Schema


def restate_names(row: Row, schema: Schema) -> None:
    """Restate a row's names, in place."""
