"""Restate a row's kind."""

from verify.read.rows import Row
from verify.specify.schema import Schema


def restate_kind(row: Row, schema: Schema) -> None:
    """Restate a row's kind, in place."""
