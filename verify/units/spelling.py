"""Read units as engineers spell them. Symbols are recognised here, and pint supplies only sizes."""

import json
import math
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from verify.messages import quoted
from verify.units.dimensions import (
    FORCE,
    GRAVITY,
    LINE_LOAD,
    MOMENT,
    NUMBER,
    SPEED,
    STRESS,
    Dimension,
    Powers,
    dimension_of,
)
from verify.units.prefixes import is_usual
from verify.units.symbols import AMBIGUOUS, ANY_CASE, EXACT_CASE, SPELLINGS, UNSURE, is_common
from verify.units.terms import is_absolute_pressure, split_factor, terms_of

# Pint's names for the listed symbols, and the file that stores its answers for them.
LISTED_UNITS = (*SPELLINGS, *EXACT_CASE.values())
SIZES_FILE = Path(__file__).with_name("sizes.json")

_GIVE_GAUGE = "which is absolute (give the gauge pressure, 1.013 bar or 14.7 psi less)"
_POWERS_OF_LOADS = {load.powers for load in (FORCE, LINE_LOAD, MOMENT, STRESS)}
_PER_TIME = (0, 0, -1, 0, 0)
_ROOT_UNITS_OF_PINT = ("meter", "gram", "second", "kelvin", "radian")
_LONGEST_SHORT_SYMBOL = 3


@dataclass(frozen=True)
class Unit:
    """A unit that was recognised."""

    size: float  # in SI
    powers: Powers
    objection: str = ""  # why no value is read in it, although its dimension is known

    @property
    def dimension(self) -> Dimension:
        return dimension_of(self.powers)

    @property
    def is_load(self) -> bool:
        """Whether it measures a force, a line load, a moment or a pressure."""
        return self.powers in _POWERS_OF_LOADS

    @property
    def weight_powers(self) -> Powers | None:
        """For a mass, alone or with lengths: the powers of its weight."""
        length, mass, time, *rest = self.powers
        return (length + 1, mass, -2, *rest) if time == 0 else None

    @property
    def weighs_as_load(self) -> bool:
        """Whether it measures a mass whose weight is a load, as kg and kg/m do."""
        return self.weight_powers in _POWERS_OF_LOADS


def read_unit(text: str) -> Unit:
    """Return the unit of a text such as "kN.m" or "N/mm2". Raises ValueError with the cause."""
    unit = _recognise(text)
    if unit.objection:
        raise ValueError(unit.objection)
    return unit


@lru_cache(maxsize=4096)
def unit_or_none(text: str, rare: bool = False) -> Unit | None:
    """Return the unit of a text that may be any word, or None. The unit may have an objection.

    Only with `rare` does it know all of pint's units, which include a point, a link and a grade.
    """
    try:
        _, symbols = split_factor(text)
        all_are_common = all(is_common(symbol) for symbol, _ in terms_of(symbols))
        return _recognise(text) if rare or all_are_common else None
    except ValueError:
        return None


@lru_cache(maxsize=1024)
def size_of(text: str, wanted: Dimension) -> float:
    """Return what one of this unit is in SI, as a value of the `wanted` dimension.

    Raises ValueError with the cause.
    """
    return _size_as(read_unit(text), wanted)


@lru_cache(maxsize=4096)
def fits(text: str, wanted: Dimension) -> bool:
    """Return whether the unit is of this dimension. A value in it may still be refused."""
    unit = unit_or_none(text)
    try:
        return unit is not None and _size_as(unit, wanted) > 0
    except ValueError:
        return False


def same_unit(one: str, other: str) -> bool:
    """Return whether two texts mean the same unit, as "MPa" and "N/mm2" do."""
    first = unit_or_none(one, rare=True)
    second = unit_or_none(other, rare=True)
    if not first or not second or first.objection != second.objection:
        return False
    return first.powers == second.powers and math.isclose(first.size, second.size)


def registry() -> Any:
    """Return pint's shared registry, so that our quantities mix with the caller's."""
    import pint

    return pint.get_application_registry()  # type: ignore[no-untyped-call]


def ask_pint(name: str) -> Unit | None:
    """Return pint's unit of this name.

    None if pint has none, or if it has another base unit, an offset or an unbelievable size.
    """
    try:
        units = registry().parse_units(name)
        zero = registry().Quantity(0.0, units).to_root_units()
        one = registry().Quantity(1.0, units).to_root_units()
    except Exception:  # pint raises many kinds of error for a word that is no unit
        return None
    roots = dict(one.unit_items())
    has_other_root = any(root not in _ROOT_UNITS_OF_PINT for root in roots)
    if has_other_root or zero.magnitude or not 1e-20 < one.magnitude < 1e20:
        return None
    powers = tuple(float(roots.get(root, 0)) for root in _ROOT_UNITS_OF_PINT)
    power_of_gram = float(roots.get("gram", 0))  # SI counts kilograms
    return Unit(one.magnitude / 1000**power_of_gram, powers)


def _size_as(unit: Unit, wanted: Dimension) -> float:
    if unit.powers == wanted.powers:
        return unit.size
    if unit.weighs_as_load and unit.weight_powers == wanted.powers:
        return unit.size * GRAVITY  # a mass stands for its weight
    if wanted is SPEED and unit.powers == _PER_TIME:
        # 1/min counts revolutions, but 1/s is written for both.
        if math.isclose(unit.size, 1):
            raise ValueError("which could count radians or revolutions")
        return unit.size * math.tau
    raise ValueError(unit.dimension.noun)


@lru_cache(maxsize=1024)
def _recognise(text: str) -> Unit:
    """Return the product of a text's factor and symbols, with the first objection to any."""
    size, symbols = split_factor(text)
    powers = NUMBER.powers
    objection = _GIVE_GAUGE if is_absolute_pressure(symbols) else ""
    for symbol, exponent in terms_of(symbols):
        unit = _read_symbol(symbol)
        size *= unit.size**exponent
        by_base_unit = zip(powers, unit.powers, strict=True)
        powers = tuple(total + exponent * power for total, power in by_base_unit)
        objection = objection or unit.objection
    return Unit(size, powers, objection)


@lru_cache(maxsize=1024)
def _read_symbol(symbol: str) -> Unit:
    lower = symbol.lower()
    if symbol not in EXACT_CASE and lower in AMBIGUOUS:
        raise ValueError(f"in which {quoted(symbol)} could be {AMBIGUOUS[lower]}")
    if lower in UNSURE:
        unsure = UNSURE[lower]
        objection = f"in which {quoted(symbol)} could be {unsure.could_be}"
        return replace(_listed_units()[unsure.like], objection=objection)
    name = EXACT_CASE.get(symbol) or ANY_CASE.get(lower)
    if name:
        return _listed_units()[name]
    # Only names that are written out go to pint as they are: its short symbols hold many surprises.
    unit = _read_full_name(symbol) if len(symbol) > _LONGEST_SHORT_SYMBOL else None
    if unit is None:
        raise ValueError(f"whose unit {quoted(symbol)} is not known")
    return unit


def _read_full_name(symbol: str) -> Unit | None:
    """Return pint's unit of this name, with an objection if nobody puts that prefix on it."""
    for spelling in (symbol, symbol.lower()):
        unit = ask_pint(spelling)
        if unit is None:
            continue
        first_reading = registry().parse_unit_name(spelling)[:1]
        if all(is_usual(spelling, prefix, name) for prefix, name, _ in first_reading):
            return unit
        return replace(unit, objection=f"whose unit {quoted(symbol)} is not known with that prefix")
    return None


@cache
def _listed_units() -> dict[str, Unit]:
    """Return pint's answers for the LISTED names.

    They are stored, since pint takes half a second to start. A test keeps them up to date.
    """
    stored = json.loads(SIZES_FILE.read_bytes())
    return {name: Unit(size, tuple(powers)) for name, (size, *powers) in stored.items()}
