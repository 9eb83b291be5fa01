"""The steps that restate a row, in their order."""

from verify.read.naming.everyday_kinds import EverydayKind
from verify.read.rows import FieldPath, Row
from verify.specify.everyday.kinds import restate_kind
from verify.specify.everyday.lists import restate_lists
from verify.specify.everyday.names import restate_names
from verify.specify.everyday.textbook import restate_textbook_keys
from verify.specify.everyday.usual import take_usual_readings
from verify.specify.schema import Schema


def restate(
    row: Row, schema: Schema, sought: FieldPath = (), only_answers: bool = False
) -> EverydayKind | None:
    """Put a row into the models' own words, in place. Whatever is inferred is said on the row.

    Return what its kind says of it, if that is an everyday one.
    """
    meant = restate_kind(row, schema)
    restate_textbook_keys(row, schema, sought, only_answers)
    restate_lists(row, schema)
    restate_names(row, schema, sought)
    if only_answers:
        take_usual_readings(row, sought)
    return meant
