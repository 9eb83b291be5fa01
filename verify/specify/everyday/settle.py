"""The steps that restate a row once it has its settings."""

from verify.read.rows import FieldPath, Row
from verify.specify.everyday.lists import restate_lists
from verify.specify.everyday.one_line.complete import complete_force_at, complete_lists
from verify.specify.everyday.stock import restate_stock
from verify.specify.schema import Schema


def settle(row: Row, schema: Schema, asked: FieldPath = ()) -> None:
    """Restate what needs the whole part, in place. `asked` is the field that is to be sized.

    The settings may give a list, stock, or the length that a place is a share of. And a team's own
    name for a section comes before the same name as one of stock.
    """
    if row.supplied or row.presumed:
        restate_lists(row, schema)
    if row.restated:
        complete_lists(row, asked)
    if "force_at" in row.fields:
        complete_force_at(row, asked)
    restate_stock(row, schema, asked)
