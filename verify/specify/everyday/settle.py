"""The steps that restate a row once it has its settings."""

from verify.read.naming.everyday_kinds import EverydayKind
from verify.read.rows import FieldPath, Row
from verify.specify.everyday.bore import settle_bore
from verify.specify.everyday.guesses import question_guesses
from verify.specify.everyday.kinds import hold_to_kind
from verify.specify.everyday.lists import restate_lists
from verify.specify.everyday.one_line.complete import complete_force_at, complete_lists
from verify.specify.everyday.stock import restate_stock
from verify.specify.everyday.trade_sections import restate_trade_section
from verify.specify.fields import Entries
from verify.specify.keys.meanings import meanings_of
from verify.specify.parts.part import fields_of
from verify.specify.schema import Schema
from verify.specify.validation import kind_of


def settle(
    row: Row,
    schema: Schema,
    asked: FieldPath = (),
    meant: EverydayKind | None = None,
    only_answers: bool = False,
) -> None:
    """Restate what needs the whole part, in place. `asked` is the field that is to be sized.

    The settings may give a list, stock, or the length that a place is a share of. And a team's own
    name for a section comes before the same name as one of stock. `meant` is its everyday kind.
    With `only_answers`, the part will not be judged.
    """
    if row.supplied or row.presumed:
        restate_lists(row, schema)
    asked_as_typed = asked
    if asked:
        asked = _in_own_names(asked, row, schema)
    if row.restated:
        complete_lists(row, asked)
    if "force_at" in row.fields:
        complete_force_at(row, asked)
    notes = len(row.problems)
    kind = kind_of(row)
    if kind:
        restate_trade_section(row, schema.model(kind), kind, asked, only_answers)
    restate_stock(row, schema, asked)
    if len(row.problems) > notes:  # each name of stock is spoken of
        row.restated += ("section",)
    settle_bore(row)
    if kind and not only_answers and not row.is_from_a_table:
        question_guesses(row, schema.model(kind, row.has_forces), asked_as_typed)
    if meant:
        hold_to_kind(row, meant, asked)


def _in_own_names(asked: FieldPath, row: Row, schema: Schema) -> FieldPath:
    """Return the path of the field that `--for span` or `--for load` stands for in this part."""
    kind = kind_of(row)
    if kind is None:
        return asked
    model = schema.model(kind)
    outer = fields_of(model).get(str(asked[0]))
    if len(asked) > 1 and isinstance(outer, Entries):
        model = outer.model
    name = str(asked[-1])
    if name in fields_of(model):
        return asked
    options = [named.field for named in meanings_of(name, None, model)]
    if len(options) > 1 and "loads" in row.restated:
        loads = [load for load in row.fields["loads"] if isinstance(load, dict)]
        options = [option for option in options if any(option in load for load in loads)]
    return (*asked[:-1], options[0]) if len(options) == 1 else asked
