"""How each column of a table is taken, in the light of its other columns."""

from dataclasses import replace
from functools import partial

from verify.messages import quoted
from verify.names import plain
from verify.read.cells import is_number
from verify.read.find.ambiguous_headers import (
    field_of_a_spring,
    is_bore,
    is_height_of_members,
    names_profiles,
)
from verify.read.find.grid import names_of
from verify.read.find.keyed_grid import KeyedGrid
from verify.read.find.list_columns import list_of_column
from verify.read.headers import Header
from verify.read.naming.columns import Use, use_of
from verify.read.rows import id_text
from verify.read.vocabulary import IGNORE, Meaning, config_line, keys_of

# These headers have their words in alphabetical order. A column under any other name for the id,
# such as "Item" or "Name", is the id only if no value is repeated.
_SURELY_ID = {"id", "no part", "id part", "mark", "tag"}
_NAMES_A_PART = {*_SURELY_ID, "member", "part"}
# Ranks of the columns that may hold ids. The names that the field goes by count up from 0.
_RANK_IF_CONFIGURED = -1
_RANK_IF_UNLISTED = 1
_FORCE_FOR_LOAD = {"load": "force", "dead_load": "dead_force", "live_load": "live_force"}
_LONGEST_SYMBOL = 2


def uses_of(table: KeyedGrid, holder: str | None) -> list[Use]:
    """Return how each column is taken for the rows of `holder`, which is a kind or a list."""
    uses = [_use_of_column(header, table, holder) for header in table.headers]
    _settle_ids(uses, table)
    _settle_kinds(uses, table)
    return uses


def _use_of_column(header: Header, table: KeyedGrid, holder: str | None) -> Use:
    header = _in_context(header, table)
    use = use_of(header, holder, table.vocabulary, partial(table.units_in_cells, header.index))
    if not use.field and not use.configured and _holds_entries(header, table, holder):
        return Use(header, Meaning(header.name), header.unit)
    if holder in ("beam", "shaft") and _is_a_point_force(use, table):
        force = _FORCE_FOR_LOAD[str(use.field)]
        use = replace(use, meaning=table.vocabulary.kinds[holder].fields[force])
    if _holds_only_words(use, table) or _is_only_for_forces(use, table):
        return Use(use.header)
    return use


def _holds_entries(header: Header, table: KeyedGrid, holder: str | None) -> bool:
    """Return whether a column such as "Gear" or "Load 2" holds entries of one of a kind's lists."""
    spellings = table.vocabulary.kinds.get(holder or "")
    if not spellings or table.holds_forces or table.describes_members or header.other_unit:
        return False
    return list_of_column(header, table) in spellings.fields


def _in_context(header: Header, table: KeyedGrid) -> Header:
    """Return a header with the name that the other columns show it to have."""
    twinned = ""
    if table.name_counts[plain(header.name)] > 1:
        twinned = f"{header.text} ({table.sheet.column_name(header.index)})"
    return replace(header, name=_name_in_context(header, table), text_with_place=twinned)


def _name_in_context(header: Header, table: KeyedGrid) -> str:
    if table.list_name and table.vocabulary.kind_named(header.name):
        return "part id"
    if header.index != table.kind_column and names_profiles(header, table):
        return "section"
    if is_height_of_members(header, table) and table.is_of_columns:
        return "length"
    of_a_spring = field_of_a_spring(header, table)
    if of_a_spring:
        return of_a_spring
    return "inner_diameter" if is_bore(header, table) else header.name


def _is_a_point_force(use: Use, table: KeyedGrid) -> bool:
    """Return whether a "Load" in kN acts across its member.

    It does where there are supports, and the part is known to be no column.
    """
    if use.field not in _FORCE_FOR_LOAD or use.configured or table.holds_forces:
        return False
    has_a_kind = table.kind_column is not None or table.named_for or table.vocabulary.default_kind
    is_spanning = has_a_kind or any("span" in names_of(header) for header in table.headers)
    is_supported = "supports" in table.field_names or "supports" in table.vocabulary.conventions.set
    return bool(is_spanning) and is_supported and not table.may_load_along_members


def _holds_only_words(use: Use, table: KeyedGrid) -> bool:
    """Return whether a vague header has no number below it. "Area" may be a part of the plant."""
    if not use.meaning or not use.meaning.dimensions or use.unit:
        return False
    is_vague = len(use.header.name) <= _LONGEST_SYMBOL or use.field == "area"
    return is_vague and not any(map(is_number, table.column(use.header.index)))


def _is_only_for_forces(use: Use, table: KeyedGrid) -> bool:
    """Return whether a field has a meaning only beside forces, and this table has none."""
    if not use.meaning or use.field not in ("strong_axis", "positive_axial"):
        return False
    return not (use.meaning.is_parameter or table.holds_forces or table.describes_members)


def _settle_ids(uses: list[Use], table: KeyedGrid) -> None:
    """Leave the field "id" to one column, and object to any other that could rival it."""
    if table.is_named_by_labels and table.label_column is not None:
        uses[table.label_column] = Use(table.headers[table.label_column], Meaning("id"))
    candidates = [
        use for use in uses if use.field == "id" and use.header.index != table.kind_column
    ]
    if table.is_named_by_labels or table.holds_forces:
        id_column = table.label_column
    else:
        id_column = _best_id_column(candidates, table)
    _keep_in_one_column(uses, "id", id_column)
    if id_column is None:
        return

    for use in candidates:
        header = use.header
        if header.index != id_column and _rivals_the_ids(header, id_column, table):
            problem = (
                f"The column {quoted(header.text)} may name the parts too. "
                "Keep one such column to a table, or"
            )
            problem += config_line("columns", header.key, IGNORE)
            uses[header.index] = Use(header, problem=problem)


def _settle_kinds(uses: list[Use], table: KeyedGrid) -> None:
    _keep_in_one_column(uses, "kind", table.kind_column)
    if table.kind_column is not None:
        uses[table.kind_column] = Use(table.headers[table.kind_column], Meaning("kind"))


def _keep_in_one_column(uses: list[Use], field: str, column: int | None) -> None:
    """Take a field away from every column but this one."""
    for position, use in enumerate(uses):
        if use.field == field and use.header.index != column:
            uses[position] = Use(use.header)


def _best_id_column(candidates: list[Use], table: KeyedGrid) -> int | None:
    id_names = ("id", *table.vocabulary.everything.other_names["id"])
    best_first = [keys_of(name).sorted_words for name in id_names]
    ranked = sorted((_rank(use, best_first), use.header.index) for use in candidates)
    for rank, index in ranked:
        name = keys_of(table.headers[index].name).sorted_words
        if rank == _RANK_IF_CONFIGURED or table.list_name or name in _SURELY_ID:
            return index
        ids = [id_text(cell) for cell in table.column(index)]
        # The springs of a set share its id.
        if len(set(ids)) == len(ids) or table.named_for == "spring":
            return index
    return None


def _rank(use: Use, best_first: list[str]) -> int:
    if use.configured:
        return _RANK_IF_CONFIGURED
    name = keys_of(use.header.name).sorted_words
    return best_first.index(name) if name in best_first else _RANK_IF_UNLISTED


def _rivals_the_ids(header: Header, id_column: int, table: KeyedGrid) -> bool:
    """Return whether a second column could say whose the rows of a list are.

    Where parts stand in columns, it could instead start another table below them.
    """
    name = keys_of(header.name).sorted_words
    if table.sheet.turned:
        return name in _SURELY_ID
    if not table.list_name or name not in _NAMES_A_PART:
        return False
    return list(table.column(header.index)) != list(table.column(id_column))
