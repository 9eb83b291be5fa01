"""Restate the lists that were typed in one value, or under keys such as `gear` and `P1`."""

from verify.read.rows import Row
from verify.specify.everyday.member_keys import restate_member_keys
from verify.specify.everyday.one_line.axial import restate_axial
from verify.specify.everyday.one_line.keys import holds_entries, keys_of_forces, sources_among
from verify.specify.everyday.worded_values import restate_worded_values
from verify.specify.schema import Schema
from verify.specify.validation import kind_of


def restate_lists(row: Row, schema: Schema) -> None:
    """Put each list that was typed in words into entries, in place, and say how it was read."""
    kind = kind_of(row)
    if kind is None:
        return
    model = schema.model(kind)
    restate_worded_values(row, model, kind)
    restate_member_keys(row, model)
    for key in keys_of_forces(tuple(row.fields), model):
        restate_axial(row, key, kind)
    for list_name, sources in sources_among(tuple(row.fields), model).items():
        given = [
            source for source in sources if holds_entries(source, row.fields[source.key], model)
        ]
        if given:
            # Its many patterns are compiled only in a run that needs them.
            from verify.specify.everyday.one_line.gather import gather_list

            gather_list(row, list_name, given, model, kind)
