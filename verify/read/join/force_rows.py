"""Turn the rows of a table of forces into entries of its members' lists of forces.

It serves both a program's export and a team's own table, and works a whole column at a time.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from verify.arrays import Array, Column, Index, Words, known
from verify.messages import Message, quoted
from verify.read.columnar import Columnar, ColumnBlock, ShownUnit
from verify.read.join.force_numbers import UNIT_KEYS, Cells, ForceNumbers
from verify.read.naming.section_forces import STATION_ROLES, ForceColumn, dimension_of
from verify.read.rows import Row
from verify.read.sheets import Sheet
from verify.read.vocabulary import Conventions, setting
from verify.units.dimensions import FORCE, MOMENT, Dimension
from verify.units.spelling import size_of

ByRole = dict[str, Array]  # the columns of one force, by roles such as "plain", "max" and "mean"

MOMENTS = ("bending_moment", "side_moment", "moment_y", "moment_z")
_BOUNDS = ("max", "min")  # of an envelope
# Below this share of the table's largest force, or largest moment, a value is a solver's round-off.
_NOISE = 1e-9
# The same between forces and moments, which a metre links. It serves where all of the one or the
# other are round-off, as the moments of a truss are.
_NOISE_OF_THE_OTHER = 1e-13
_RESULTANT_TOLERANCE = 1.02


@dataclass(frozen=True)
class ForceRows:
    """A table's rows as entries of lists of forces. Rows are counted within the table.

    A row makes two entries if it has Max and Min columns, and one for each station's column.
    """

    block: ColumnBlock
    entries_per_row: int
    problems: Mapping[int, Message]  # the first of each row
    columns: Sequence[ForceColumn]  # with the units that were used
    torque_amplitudes: Array | None = None

    def has_amplitude_of_torque(self, rows: Index) -> bool:
        """Return whether the torque alternates in any of these rows."""
        if self.torque_amplitudes is None:
            return False
        return bool(np.nan_to_num(self.torque_amplitudes[rows]).any())

    def entries_of(self, rows: Index) -> Index:
        """Return the places in the block of all the entries that these rows make."""
        row_count = len(self.block.sheet_rows) // self.entries_per_row
        return np.concatenate([rows + copy * row_count for copy in range(self.entries_per_row)])

    def attach(self, part: Row, rows: Index) -> None:
        """Add these rows to a part's forces, and give it the first error among them."""
        forces = part.fields.setdefault("forces", Columnar())
        forces.add(self.block, self.entries_of(rows))
        if not self.problems:
            return
        for row in rows.tolist():
            if row in self.problems:
                if self.problems[row] not in part.problems:
                    part.problems += (self.problems[row],)
                return


def read_force_rows(
    sheet: Sheet,
    rows: Sequence[int],
    cells: Cells,
    columns: Sequence[ForceColumn],
    other_fields: Mapping[str, Column],
    conventions: Conventions,
    blank_is_zero: bool,
) -> ForceRows:
    """Return the entries that the `rows` of a sheet make.

    `cells` are those of the `rows`. `other_fields` are further fields of the entries, such as
    their combinations.
    """
    columns = [column.with_unit(_unit_of(column, conventions)) for column in columns]
    numbers = ForceNumbers(sheet, rows, cells, columns, blank_is_zero)
    as_read = [numbers.read(column) for column in columns]
    by_field = defaultdict[str, ByRole](dict)
    for column, cleaned in zip(columns, _without_noise(columns, as_read), strict=True):
        by_field[column.field][column.role] = _with_our_sign(cleaned, column)
    _check_resultant(by_field, columns, numbers)

    is_envelope = any("max" in roles and "min" in roles for roles in by_field.values())
    stations = [
        place for place in STATION_ROLES if any(place in roles for roles in by_field.values())
    ]
    # Each row makes one entry for each of these.
    entry_roles: Sequence[str]
    if stations:
        entry_roles = stations
    elif is_envelope:
        entry_roles = _BOUNDS
    else:
        entry_roles = ["max"]
    entries_per_row = len(entry_roles)

    values: dict[str, Column] = {}
    for name, other_field in other_fields.items():
        values[name] = np.tile(other_field, entries_per_row)
    for name, roles in by_field.items():
        values[name] = np.concatenate([_merged(roles, role) for role in entry_roles])
    if is_envelope:
        values["envelope"] = np.repeat(np.array(entry_roles, dtype=object), len(rows))
    if stations:
        values["description"] = np.repeat(np.array(stations, dtype=object), len(rows))

    sheet_rows = np.tile(np.array(rows, dtype=np.intp), entries_per_row)
    sheet_columns = {column.field: column.header.index for column in columns}
    units = {column.field: _shown_unit(column) for column in columns if column.field in values}
    block = ColumnBlock(sheet.prefix, sheet_rows, values, sheet_columns, units)
    torque_amplitudes = by_field.get("torque", {}).get("amplitude")
    return ForceRows(block, entries_per_row, numbers.problems, columns, torque_amplitudes)


def words_column(texts: Iterable[str | None]) -> Words:
    """Return texts as a column, with None for each empty one."""
    return np.array([text or None for text in texts], dtype=object)


def envelope_column(texts: Sequence[str]) -> Words:
    """Return "max" or "min" for each text that names a bound of an envelope, and else None."""
    bounds = {text: text.lower() for text in set(texts) if text.lower() in _BOUNDS}
    return words_column(map(bounds.get, texts))


def rows_by_key(keys: Sequence[Any]) -> dict[Any, Index]:
    """Return the rows that have each key, with the keys in the order in which they first appear."""
    group_of_key = {key: group for group, key in enumerate(dict.fromkeys(keys))}
    group_of_row = np.fromiter(map(group_of_key.__getitem__, keys), np.intp, len(keys))
    sorted_rows = np.argsort(group_of_row, kind="stable")
    group_ends = np.cumsum(np.bincount(group_of_row))[:-1]
    return dict(zip(group_of_key, np.split(sorted_rows, group_ends), strict=False))


def _unit_of(column: ForceColumn, conventions: Conventions) -> str:
    """Return the unit in a column's header, or else the one that the config gives it."""
    header = column.header
    dimension_key = UNIT_KEYS.get(dimension_of(column.field), "")
    names = (header.key, header.text, header.name, column.field, dimension_key)
    return column.unit or setting(conventions.units, *names) or ""


def _without_noise(columns: Sequence[ForceColumn], values: list[Array]) -> list[Array]:
    """Return the columns' values, with zero for each force or moment that is only round-off."""
    dimensions = [dimension_of(column.field) for column in columns]
    largest = defaultdict[Dimension, float](float)
    for dimension, numbers in zip(dimensions, values, strict=True):
        largest_here = np.abs(numbers[known(numbers)]).max(initial=0)
        largest[dimension] = max(largest[dimension], largest_here)
    noise = {
        FORCE: max(_NOISE * largest[FORCE], _NOISE_OF_THE_OTHER * largest[MOMENT]),
        MOMENT: max(_NOISE * largest[MOMENT], _NOISE_OF_THE_OTHER * largest[FORCE]),
    }
    return [
        np.where(np.abs(numbers) < noise.get(dimension, 0), 0.0, numbers)
        for dimension, numbers in zip(dimensions, values, strict=True)
    ]


def _with_our_sign(values: Array, column: ForceColumn) -> Array:
    """Return the values times the column's factor.

    A column of compression may be written as sizes, or as forces that are negative already.
    """
    if column.is_compression and not (values > 0).any():
        return values
    return values * column.factor


def _check_resultant(
    by_field: dict[str, ByRole], columns: Sequence[ForceColumn], numbers: ForceNumbers
) -> None:
    """Take a resultant moment out of `by_field`, and refuse rows where it exceeds √(ΣM²).

    A resultant beside its components adds nothing, unless it is larger than they make it.
    """
    bending = by_field.get("bending_moment", {})
    has_my_and_mz = "moment_y" in by_field and "moment_z" in by_field
    resultant_roles = [role for role in bending if has_my_and_mz or role == "resultant"]
    if not resultant_roles:
        return
    resultants = {role: bending.pop(role) for role in resultant_roles}
    if resultants.keys() & STATION_ROLES:
        bending.update(resultants)  # and is refused later, as it stands beside My and Mz
        return
    if not bending:
        del by_field["bending_moment"]

    as_plain = {role.replace("resultant", "plain"): values for role, values in resultants.items()}
    stated = np.abs(_merged(as_plain, "max"))
    components = [_greatest_size(by_field[name]) for name in MOMENTS if name in by_field]
    from_components = np.sqrt(np.nansum(np.square(components), axis=0))
    is_too_large = stated > _RESULTANT_TOLERANCE * from_components

    bending_columns = [column for column in columns if column.field == "bending_moment"]
    column = next(column for column in bending_columns if column.role in resultants)
    text = (
        f"{quoted(column.header.text)} is more than the resultant of the other moments. "
        "Correct one of them."
    )
    numbers.refuse(np.flatnonzero(is_too_large).tolist(), column, text)


def _greatest_size(roles: ByRole) -> Array:
    """Return the magnitude of a force, at the greater of its two bounds."""
    return np.fmax(np.abs(_merged(roles, "max")), np.abs(_merged(roles, "min")))


def _merged(roles: ByRole, wanted: str) -> Array:
    """Return one force at a bound or a station, from all the columns that speak of it.

    The value of the greatest magnitude counts. An amplitude and a mean give their peak.
    """
    if wanted not in roles:
        wanted = "min" if wanted == "max" else "max"
    candidates = [roles[role] for role in ("plain", wanted) if role in roles]
    if "amplitude" in roles or "mean" in roles:
        terms = np.array([roles[role] for role in ("amplitude", "mean") if role in roles])
        peak = np.nansum(np.abs(terms), axis=0)
        candidates.append(np.where(known(terms).any(axis=0), peak, np.nan))
    if not candidates:  # it has columns for other stations only
        any_column = next(iter(roles.values()))
        return np.full_like(any_column, np.nan)
    merged = candidates[0]
    for candidate in candidates[1:]:
        is_greater = np.isnan(merged) | (np.abs(candidate) > np.abs(merged))
        merged = np.where(is_greater, candidate, merged)
    return merged


def _shown_unit(column: ForceColumn) -> ShownUnit:
    """Return the unit in which reports show a column: its own if that suits it, or else SI."""
    dimension = dimension_of(column.field)
    unit = column.unit or dimension.si
    try:
        return ShownUnit(unit, size_of(unit, dimension))
    except ValueError:
        return ShownUnit(dimension.si, 1.0)
