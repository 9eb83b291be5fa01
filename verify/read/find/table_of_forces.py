"""Whether a team's own table is one of section forces, and what its columns are if so."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from verify.read.cells import is_number, unit_in
from verify.read.find.case_columns import cases_of_columns
from verify.read.find.table import Table
from verify.read.headers import Header
from verify.read.languages import in_english
from verify.read.load_cases import case_type_of
from verify.read.naming.columns import Configured, as_configured
from verify.read.naming.matching import matching_fields, names_and_units
from verify.read.naming.notches import factor_named
from verify.read.naming.section_forces import ForceColumn, dimension_of, force_column, settled
from verify.read.programs import FORCES
from verify.read.rows import id_text
from verify.read.vocabulary import keys_of, without_case
from verify.units.dimensions import LENGTH
from verify.units.spelling import fits

_KINDS_WITH_FORCES = {"beam", "shaft", "bar", "column"}
_KINDS_SAMPLED = 2000
# Beside one of these fields, a moment is its author's answer, or else a load at a place.
_SIGNS_OF_LOADS = {
    "udl",
    "force",
    "side_force",
    "supports",
    "power",
    "pressure",
    "wire_diameter",
    "gear_diameter",
    "node",
}
_DEAD_AND_LIVE = {"dead", "live"}
# These match a header's letters alone.
_STATION = re.compile(r"at|x|position|location|loc|station|sta|dist|distance|sectionat")
_ROLES_OF_WORDS = {
    "combination": re.compile(r"(?:load)?(?:combination|combo|comb)(?:name|no)?"),
    "case": re.compile(r"(?:load|output)?case(?:combo|name|no)?|lc|loading|load"),
    "case_type": re.compile(r"casetype"),
    "envelope": re.compile(r"envelope|steptype|maxmin"),
    "either_sense": re.compile(r"eithersense"),
    "station name": re.compile(r"feature|station|location|point|position|notch|criticalsection"),
}
_NOT_MEMBERS = re.compile(r"reaction|support|nod(?:e|al)|joint", re.IGNORECASE)


@dataclass(frozen=True)
class ForcesPlan:
    """What the columns of a table of forces are."""

    columns: list[ForceColumn]  # the numbers, with the station among them
    words: dict[str, Header]  # by the keys of _ROLES_OF_WORDS, and "action"

    @property
    def cases(self) -> list[str]:
        """The load cases that stand side by side."""
        return list(dict.fromkeys(column.case for column in self.columns if column.case))

    @property
    def indices(self) -> set[int]:
        """All the columns that it takes."""
        of_numbers = {column.header.index for column in self.columns}
        of_words = {header.index for header in self.words.values()}
        return of_numbers | of_words


def plan_of_forces(table: Table) -> ForcesPlan | None:
    """Return what the columns of a table of forces are.

    It is None for a list of parts, whose own fields may well include a moment or a torque.
    """
    if table.sheet.turned or not table.rows or not _may_hold_forces(table):
        return None
    headers = _filled_headers(table)
    forces = _force_columns(headers, table)
    if not any(map(_is_more_than_a_shear, forces)):
        return None
    taken = {column.header.index for column in forces}
    others = [header for header, _ in headers if header.index not in taken]
    if any(_is_a_sign_of_loads(header, table) for header in others):
        return None

    station = _station_column(others, table)
    words = _word_columns(others, station, table)
    if any(column.case for column in forces):
        if words.keys() & {"combination", "case", "case_type"}:
            return None  # a force would have two cases
    elif "case_type" not in words:
        words |= _column_of_actions(others, words, table)

    plan = ForcesPlan([*forces, station] if station else forces, words)
    if not _is_more_than_a_list(plan, table):
        return None
    if station or "station name" in words:
        return replace(plan, columns=plan.columns + _columns_of_stations(others, table))
    return plan


def _may_hold_forces(table: Table) -> bool:
    """Return whether a table's name, kinds and first header allow it to be of members' forces."""
    if table.list_name and not _is_named_for_forces(table):
        return False
    kinds = set() if table.list_name else {table.named_for}
    if table.kind_column is not None:
        kinds.update(map(table.vocabulary.kind_named, table.column(table.kind_column)))
    if not kinds <= {None, *_KINDS_WITH_FORCES}:
        return False
    first_header = next((header.name for header in table.headers if header.text), "")
    return not _NOT_MEMBERS.match(first_header) and "reaction" not in table.sheet.name.lower()


def _is_named_for_forces(table: Table) -> bool:
    name = table.vocabulary.sheet_name(table.sheet.name)
    return "forces" in re.findall(r"[a-z]+", name.lower()) or "forces" in in_english(name)


def _filled_headers(table: Table) -> list[Configured]:
    """Return the headers that have a value below them, as the config names them."""
    headers = []
    for header in table.headers:
        if header.text and next(table.column(header.index), None) is not None:
            configured = as_configured(header, table.vocabulary)
            if configured:
                headers.append(configured)
    return headers


def _force_columns(headers: Sequence[Configured], table: Table) -> list[ForceColumn]:
    candidates = [_as_force(header, sign, table) for header, sign in headers]
    columns = [column for column in candidates if column]
    # Beside "Compression [kip]", a bare "Compression" is its author's ratio.
    with_units = {column.field for column in columns if _has_unit(column, table)}
    columns = [
        column for column in columns if column.field not in with_units or _has_unit(column, table)
    ]
    return _cases_side_by_side(headers, columns, table) or settled(columns)


def _as_force(header: Header, sign: int, table: Table) -> ForceColumn | None:
    """Return a column as one of a section force, if its header and its cells allow that."""
    if not _has_numbers(header, table):
        return None
    column = _by_field_name(header) or force_column(header)
    if not column or column.case:  # one with a case counts only beside the other cases
        return None
    units = {unit for unit in map(unit_in, table.sample(header.index)) if unit}
    if units and not any(fits(unit, dimension_of(column.field)) for unit in units):
        return None
    is_bare = not column.unit and not units
    if is_bare and _fields_of(header, table) - {*FORCES, "force", "power"}:
        return None  # with no unit, "Fy" is as likely a strength, and "t" a wall
    return replace(column, header=table.headers[header.index], factor=column.factor * sign)


def _by_field_name(header: Header) -> ForceColumn | None:
    letters = keys_of(header.name).letters
    for field in FORCES:
        if keys_of(field).letters == letters:
            return ForceColumn(header, field, header.unit)
    return None


def _cases_side_by_side(
    headers: Sequence[Configured], without_cases: Sequence[ForceColumn], table: Table
) -> list[ForceColumn]:
    """Return the columns of each load case, if there is a moment and every force has a case.

    `without_cases` are the forces that are found when no cases are looked for.
    """
    cases = cases_of_columns([header for header, _ in headers], table)
    by_case: dict[str, list[ForceColumn]] = {}
    for header, sign in headers:
        case, bare = cases.get(header.index, ("", header))
        column = _as_force(bare, sign, table) if case else None
        if column:
            by_case.setdefault(case, []).append(replace(column, header=bare, case=case))

    columns = [column for of_case in by_case.values() for column in settled(of_case)]
    taken = {column.header.index for column in columns}
    all_have_cases = all(column.header.index in taken for column in without_cases)
    has_a_moment = any("moment" in column.field for column in columns)
    if not all_have_cases or not has_a_moment:
        return []
    return [replace(column, header=table.headers[column.header.index]) for column in columns]


def _is_more_than_a_shear(column: ForceColumn) -> bool:
    return dimension_of(column.field) is not LENGTH and "shear" not in column.field


def _is_a_sign_of_loads(header: Header, table: Table) -> bool:
    fields = _fields_of(header, table)
    if not fields & _SIGNS_OF_LOADS:
        return False
    return fields == {"supports"} or _has_numbers(header, table)


def _station_column(headers: Sequence[Header], table: Table) -> ForceColumn | None:
    """Return the first column that gives places along the member, in a unit of length."""
    for header in headers:
        if not _has_numbers(header, table):
            continue
        for name, unit in names_and_units(header):
            if not any(map(_STATION.fullmatch, _letters_of(name))):
                continue
            column = ForceColumn(table.headers[header.index], "at", unit)
            if fits(unit, LENGTH) or (not unit and _has_unit(column, table)):
                return column
    return None


def _word_columns(
    headers: Sequence[Header], station: ForceColumn | None, table: Table
) -> dict[str, Header]:
    """Return the first column of words for each role, such as that of the combinations."""
    words: dict[str, Header] = {}
    for header in headers:
        is_the_station = station and header.index == station.header.index
        role = _role_of(header)
        if is_the_station or not role or header.unit:
            continue
        if role != "station name" or not _has_numbers(header, table):
            words.setdefault(role, header)
    return words


def _role_of(header: Header) -> str | None:
    names = _letters_of(header.name)
    for role, pattern in _ROLES_OF_WORDS.items():
        if any(map(pattern.fullmatch, names)):
            return role
    return None


def _column_of_actions(
    others: Sequence[Header], words: Mapping[str, Header], table: Table
) -> dict[str, Header]:
    """Return, by its role, any column that says dead or live, whatever its header.

    It gives the cases, or else the types of cases that have names.
    """
    taken = {table.label_column, *(header.index for header in words.values())}
    free = [header for header in others if header.index not in taken]
    actions = next((header for header in free if _has_case_types(header, table)), None)
    if actions is None:
        return {}
    if table.label_column is not None and not table.repeats_labels:
        return {}
    loadings = [words[role] for role in ("combination", "case") if role in words]
    if not loadings:
        return {"case": actions}
    names = (id_text(cell) for header in loadings for cell in table.column(header.index))
    if set(map(case_type_of, names)) & {"combination", "service"}:
        return {}  # beside combinations it tells only their leading action
    return {"action": actions}


def _has_case_types(header: Header, table: Table) -> bool:
    """Return whether a column has dead and live loads, or is called "Action" and has either."""
    first_names = {cell for cell in table.sample(header.index) if type(cell) is str}
    if _DEAD_AND_LIVE.isdisjoint(map(case_type_of, first_names)):
        return False
    if any(name.startswith("action") for name in _letters_of(header.name)):
        return True
    names = {cell for cell in table.column(header.index) if type(cell) is str}
    types = set(map(case_type_of, names))
    if types == _DEAD_AND_LIVE:
        return True
    # Among other names, a lone letter may be a grid line.
    is_spelt_out = any(len(name) > 2 and case_type_of(name) == "live" for name in names)
    return is_spelt_out and types >= _DEAD_AND_LIVE


def _columns_of_stations(headers: Sequence[Header], table: Table) -> list[ForceColumn]:
    """Return a shaft's notch factors, and its diameters if they change along it."""
    numeric = [header for header in headers if _has_numbers(header, table)]
    names = [header.name for header in numeric]
    factors = []
    sizes = []
    for header in numeric:
        as_typed = table.headers[header.index]
        factor = factor_named(header.name, names)
        if factor:
            factors.append(ForceColumn(as_typed, factor, ""))
        meanings, unit = matching_fields(header, table.vocabulary.kinds["shaft"], ("shaft",))
        if len(meanings) == 1 and meanings[0].field in ("diameter", "inner_diameter"):
            sizes.append(ForceColumn(as_typed, meanings[0].field, unit))
    is_each_size_once = len({column.field for column in sizes}) == len(sizes)
    if sizes and _change_along_a_member(sizes, table) and is_each_size_once:
        return factors + sizes
    return factors


def _change_along_a_member(sizes: Sequence[ForceColumn], table: Table) -> bool:
    sections = set()
    for row in table.rows:
        member = table.id_of(row)
        values = tuple(id_text(table.sheet.cell(row, column.header.index)) for column in sizes)
        if any(values):
            sections.add((member, values))
    members = {member for member, _ in sections}
    return len(sections) > len(members)


def _is_more_than_a_list(plan: ForcesPlan, table: Table) -> bool:
    """Return whether a table shows something that a list of parts or of loads would not."""
    forces = [column for column in plan.columns if column.field != "at"]
    has_a_station = len(forces) < len(plan.columns)
    if table.list_name:
        # A sheet of "Forces" with couples and torques at places is one of loads.
        are_loads = all(_fields_of(column.header, table, "loads") for column in forces)
        return not (has_a_station and are_loads)

    of_no_part = [column for column in forces if not _is_a_field_of_parts(column, table)]
    if any(_has_unit(column, table) for column in of_no_part) or len(of_no_part) > 2:
        return True
    has_like_blocks = plan.cases and len({column.header.text for column in forces}) < len(forces)
    if has_like_blocks or _has_an_envelope(forces) or _has_dead_or_live_rows(plan, table):
        return True

    has_no_kind = table.kind_column is None and table.named_for is None
    if has_no_kind and _is_named_for_forces(table):
        return True
    has_rows_of_a_member = has_a_station or "combination" in plan.words or "case" in plan.words
    return has_rows_of_a_member and (has_no_kind or table.repeats_labels)


def _has_an_envelope(forces: Sequence[ForceColumn]) -> bool:
    """Return whether some moment has both a greatest and a least value."""
    greatest = {column.field for column in forces if column.role == "max"}
    least = {column.field for column in forces if column.role == "min"}
    return any("moment" in field for field in greatest & least)


def _has_dead_or_live_rows(plan: ForcesPlan, table: Table) -> bool:
    if "action" in plan.words:
        return True
    if "case" not in plan.words:
        return False
    names = {id_text(cell) for cell in table.column(plan.words["case"].index)}
    return not _DEAD_AND_LIVE.isdisjoint(map(case_type_of, names))


def _is_a_field_of_parts(column: ForceColumn, table: Table) -> bool:
    """Return whether a header means what it does in any list, as "Torque" and a column's "P" do."""
    configured = as_configured(column.header, table.vocabulary)
    header = configured.header if configured else column.header
    kinds = {table.named_for}
    if table.kind_column is not None:
        cells = table.sample(table.kind_column, _KINDS_SAMPLED)
        kinds.update(map(table.vocabulary.kind_named, cells))
    holders = _KINDS_WITH_FORCES.intersection(kinds) or {"beam", "column"}
    return any(_fields_of(header, table, holder) for holder in holders)


def _has_unit(column: ForceColumn, table: Table) -> bool:
    return bool(column.unit) or any(map(unit_in, table.sample(column.header.index)))


def _has_numbers(header: Header, table: Table) -> bool:
    return any(map(is_number, table.sample(header.index)))


def _fields_of(header: Header, table: Table, holder: str = "beam") -> set[str]:
    """Return the fields that a header may name for a kind or a list, without their cases.

    For a beam, the signs of loads that only other kinds have count too.
    """
    vocabulary = table.vocabulary
    spellings = vocabulary.kinds.get(holder) or vocabulary.lists[holder]
    meanings = matching_fields(header, spellings, (holder,)).meanings
    if not meanings and holder == "beam":
        of_any_kind = matching_fields(header, vocabulary.fields, ()).meanings
        meanings = [meaning for meaning in of_any_kind if meaning.field in _SIGNS_OF_LOADS]
    return {without_case(meaning.field) for meaning in meanings}


def _letters_of(name: str) -> list[str]:
    """Return the letters of a name, and of each of its translations."""
    return [keys_of(spelling).letters for spelling in (name, *in_english(name))]
