"""Stop the pass of a part that has a column that was not read and could matter.

Such a column has a physical unit, or plainly bears on the verdict. In a strict run, any does.
"""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from verify.judge.ledger import Ledger
from verify.messages import Message, quoted
from verify.read.headers import Header
from verify.read.naming.second_sizes import advice_for_a_size, heads_a_bore, heads_a_size
from verify.read.naming.unread_loads import changes_loads, heads_own_weight
from verify.read.naming.unread_units import physical_unit
from verify.read.rows import UnreadCell
from verify.read.vocabulary import IGNORE, config_line, mark_as_answer
from verify.review.telling_columns import why_it_matters
from verify.units.dimensions import LENGTH, MASS
from verify.units.spelling import fits, unit_or_none
from verify.units.values import Cell, number_and_unit
from verify.working.detail import details_of

_MASS_PER_LENGTH = (-1, 1, 0, 0, 0)  # the powers of kg/m
# A mass within this factor of ours may be the part's own, with its fittings or as stock.
_OWN_MASS_FACTOR = 3
_MASSES_AT_ONCE = 2000  # whose parts are analysed again
# A unit that cannot be read is taken for that of a load if it starts with one of these.
_STARTS_OF_LOAD_UNITS = ("ton", "oz", "psi", "bar")


class _UnreadMass(NamedTuple):
    """An unread cell that may hold its part's own mass, or its mass per length."""

    part: int
    cell: UnreadCell
    unit: str


def doubt_unread_columns(ledger: Ledger, strict: bool) -> None:
    """Stop the pass of each part that has an unread cell that could change its verdict.

    The parts must have been judged, since a cell that holds a part's own mass is exempt.
    """
    masses = []
    for part, row in enumerate(ledger.rows):
        for cell in row.unread:
            unit = physical_unit(cell.header, cell.value)
            if unit and not strict and _may_be_own_mass(cell, unit):
                masses.append(_UnreadMass(part, cell, unit))
                continue
            reason = None if unit else why_it_matters(row, cell, ledger.library)
            if reason:
                _doubt(ledger, part, cell, f"{_not_read(cell.name)} {reason}")
            elif unit or strict:
                _doubt(ledger, part, cell, _advice(cell.header, cell.name, unit))
    for start in range(0, len(masses), _MASSES_AT_ONCE):
        _doubt_other_masses(ledger, masses[start : start + _MASSES_AT_ONCE])


def _doubt(ledger: Ledger, part: int, cell: UnreadCell, text: str) -> None:
    """Stop a part's pass with a warning about a cell, unless that cell already has an error."""
    source = cell.source
    problems = ledger.rows[part].problems
    has_error = any(problem.level == "error" and problem.source == source for problem in problems)
    if not has_error:
        ledger.doubt(part, Message("warning", text, source=source))


@lru_cache(maxsize=1024)
def _advice(header: Header, name: str, unit: str | None) -> str:
    """Return the warning about an unread column. It offers no line to paste that drops a load."""
    text = _not_read(name)
    if not header.text:
        return f"{text} Give it a header."
    if _may_be_a_load(unit) or changes_loads(header.text):
        return f"{text} {_advice_for_a_load(header)}"
    if heads_a_size(header.text) and _is_a_length(unit):
        return f"{text} {advice_for_a_size(header, heads_a_bore(header.text))}"
    text += " Rename it to a field, or allow for it in the other values. If no check depends on it,"
    return text + config_line("columns", header.key, IGNORE)


def _not_read(name: str) -> str:
    return f"The column {quoted(name)} is not read, and could change the verdict."


def _advice_for_a_load(header: Header) -> str:
    how_to_mark = mark_as_answer("columns", header.key)
    return f"If it is a load, take it into the loads. If it is none, {how_to_mark}"


def _is_a_length(unit: str | None) -> bool:
    return unit is not None and fits(unit, LENGTH)


def _may_be_a_load(unit_text: str | None) -> bool:
    """Return whether a value in this unit could be a load.

    A mass, a force and a power have kilograms in their units. An acceleration makes a force of a
    mass.
    """
    if not unit_text:
        return False
    unit = unit_or_none(unit_text, rare=True)
    if unit is None:
        return unit_text.lower().startswith(_STARTS_OF_LOAD_UNITS)
    _, power_of_mass, power_of_time, *_ = unit.powers
    return power_of_mass != 0 or power_of_time == -2


def _may_be_own_mass(cell: UnreadCell, unit_text: str) -> bool:
    """Return whether a cell's unit and header are those of a part's own mass."""
    unit = unit_or_none(unit_text, rare=True)
    is_a_mass = unit is not None and unit.powers in (MASS.powers, _MASS_PER_LENGTH)
    return is_a_mass and not cell.in_a_list and heads_own_weight(cell.header.text)


def _doubt_other_masses(ledger: Ledger, masses: Sequence[_UnreadMass]) -> None:
    """Stop the pass of each part whose unread mass is too far from ours to be its own.

    Where we cannot work out the part's mass, the column is taken at its word.
    """
    parts_per_length = {mass.part for mass in masses if _is_per_length(mass.unit)}
    per_length = _masses_per_length(ledger, sorted(parts_per_length))
    for part, cell, unit in masses:
        ours = per_length.get(part, []) if _is_per_length(unit) else _whole_mass(ledger, part)
        if ours and not _is_near(_in_si(cell.value, unit), ours):
            text = (
                f"The column {quoted(cell.name)} is not read, and is too far from the part's mass "
                f"to be its own. {_advice_for_a_load(cell.header)}"
            )
            _doubt(ledger, part, cell, text)


def _is_per_length(unit_text: str) -> bool:
    unit = unit_or_none(unit_text, rare=True)
    return unit is not None and unit.powers == _MASS_PER_LENGTH


def _is_near(mass: float | None, ours: Sequence[float]) -> bool:
    if mass is None:
        return False
    return min(ours) / _OWN_MASS_FACTOR <= mass <= max(ours) * _OWN_MASS_FACTOR


def _whole_mass(ledger: Ledger, part: int) -> list[float]:
    """Return a list of the part's mass, which is empty if that is not known."""
    results = ledger.verdict(part).results
    return [results["mass"]] if "mass" in results else []


def _masses_per_length(ledger: Ledger, parts: Sequence[int]) -> Mapping[int, list[float]]:
    """Return, by part, the mass per length of each of its pieces.

    No report has these, so the parts are analysed again.
    """
    found = {}
    for part, detail in details_of(ledger, np.array(parts, dtype=np.intp)).items():
        pieces = detail.analysis.level("piece")
        masses = pieces.value("mass_per_length")
        if masses is not None:
            of_part = masses[pieces.part == detail.part]
            found[part] = of_part[np.isfinite(of_part)].tolist()
    return found


def _in_si(value: object, header_unit: str) -> float | None:
    """Return a cell's value in SI, or None if it is not one number, as "900 + 50" is not."""
    raw = Cell(value, "") if isinstance(value, str) else value
    try:
        number, cell_unit = number_and_unit(raw)
    except ValueError:
        return None
    unit = unit_or_none(cell_unit or header_unit, rare=True)
    return None if unit is None else number * unit.size
