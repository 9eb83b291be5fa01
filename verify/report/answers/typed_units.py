"""The units in which a part was typed, with companions for what it did not type."""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from verify.judge.ledger import Ledger
from verify.read.columnar import Columnar
from verify.report.answers.questions import Results
from verify.specify.uses import use_of
from verify.units.dimensions import (
    ANGLE,
    AREA,
    ENERGY,
    FORCE,
    LENGTH,
    LINE_LOAD,
    MASS,
    MOMENT,
    POWER,
    RIGIDITY,
    SECOND_MOMENT,
    SPEED,
    STIFFNESS,
    STRESS,
    TWIST_RATE,
    VOLUME,
    Dimension,
    UnitSystem,
)
from verify.units.display import MOVEMENT, PLACE, PRESSURE, ROTATION, ChosenUnits
from verify.units.spelling import fits, size_of, unit_or_none
from verify.units.values import number_and_unit, typed_text

_LENGTHS = "mm m cm in ft"
_STRESSES = "MPa N/mm^2 MN/m^2 GPa kPa kN/m^2 kN/cm^2 Pa N/m^2 kgf/cm^2 kgf/mm^2 psi ksi"
_PER_LENGTH = "kN/m N/mm N/m kN/mm N/cm kgf/m kgf/cm kgf/mm tf/m lbf/in lbf/ft kip/ft kip/in"
# The units that answers may be shown in. Of two that are equal, the first is the usual one.
_SHOWN = {
    PLACE: _LENGTHS,
    LENGTH: _LENGTHS,
    MOVEMENT: "mm cm in",
    FORCE: "N kN MN daN kgf tf lbf kip",
    MOMENT: "N*m kN*m N*mm N*cm kN*cm MN*m daN*m kgf*m kgf*cm kgf*mm tf*m "
    "lbf*in lbf*ft kip*in kip*ft ozf*in",
    STRESS: _STRESSES,
    PRESSURE: f"{_STRESSES} bar mbar atm",
    LINE_LOAD: _PER_LENGTH,
    STIFFNESS: _PER_LENGTH,
    AREA: "mm^2 cm^2 m^2 in^2",
    VOLUME: "mm^3 cm^3 m^3 in^3",
    SECOND_MOMENT: "mm^4 cm^4 m^4 in^4",
    RIGIDITY: "kN*m^2 N*m^2 N*mm^2 MN*m^2 lbf*in^2 kip*in^2 kip*ft^2",
    ENERGY: "J kJ N*m N*mm ft*lbf in*lbf",
    POWER: "kW W MW hp",
    SPEED: "rpm rad/s",
    ANGLE: "deg rad",
    TWIST_RATE: "deg/m rad/m deg/ft deg/in",
    MASS: "kg g lb",
}
_US_SYMBOLS = frozenset(("in", "ft", "lbf", "ozf", "lb", "kip", "psi", "ksi", "hp"))
_MODULI = ("youngs_modulus", "shear_modulus", "bulk_modulus")
_TEXTS = ("id", "description", "material", "section", "kind", "on", "case", "combination")
_QUOTED = re.compile(r"'([^']{1,40})'")  # a quantity in a formula
_MOST_ENTRIES = 20  # of a list, that are looked at
# In SI. From here on, a force or a moment whose unit was not typed is shown in kN or kN·m.
_LARGE = 1e4


class _Typed(NamedTuple):
    """The unit of one value, and the field that it was given for."""

    field: str
    unit: str


def typed_units(ledger: Ledger, part: int) -> ChosenUnits:
    """Return the units in which to show a part: its own, and companions that go with them."""
    chosen: dict[Dimension, str] = {}
    modulus = ""
    for typed in _units_in(ledger.rows[part].fields):
        dimension = _dimension_of(typed)
        spelling = _spelling(typed.unit, dimension) if dimension else None
        if typed.field in _MODULI:
            modulus = spelling or modulus
        elif dimension is LENGTH and spelling:
            # Of a bore in m and a wall in mm, the finer suits whatever else is across the part.
            lengths = (chosen.get(LENGTH, spelling), spelling)
            chosen[LENGTH] = min(lengths, key=lambda unit: size_of(unit, LENGTH))
        elif dimension and spelling:
            chosen.setdefault(dimension, spelling)
    system = _system_of([*chosen.values(), modulus])
    results = ledger.verdict(part).results
    if system == "metric" and results.get("mass", 1) < 1:
        chosen.setdefault(MASS, "g")
    if system == "metric" and "volume_change" in results:
        chosen.setdefault(VOLUME, "cm^3")
    _add_lengths(chosen, system)
    _add_forces(chosen, system, results)
    _add_stresses(chosen, system, modulus)
    return ChosenUnits(system, chosen)


def _units_in(fields: Mapping[str, object]) -> Iterator[_Typed]:
    """Yield the units of a part's own fields, its length first, and then those of its lists."""
    lists = {}
    for name in sorted(fields, key=lambda name: name != "length"):
        value = fields[name]
        if isinstance(value, list | tuple | Columnar):
            lists[name] = value
        elif name not in _TEXTS:
            yield from (_Typed(name, unit) for unit in _units_of(value))
    for name, entries in lists.items():
        for index in range(min(len(entries), _MOST_ENTRIES)):
            entry = entries[index]
            yield from _units_in(entry if isinstance(entry, Mapping) else {name: entry})


def _units_of(value: object) -> Iterator[str]:
    """Yield the unit of a value, of a question such as "? in", or of each quantity in a formula."""
    text = typed_text(value)
    for quantity in _QUOTED.findall(text) or [text.replace("?", "1") if "?" in text else value]:
        try:
            _, unit = number_and_unit(quantity)
        except ValueError:
            continue
        if unit:
            yield unit


def _dimension_of(typed: _Typed) -> Dimension | None:
    unit = unit_or_none(typed.unit)
    if unit is None or unit.objection:
        return None
    dimension = unit.dimension
    if unit.weighs_as_load and typed.field != "mass":
        loads = (FORCE, LINE_LOAD, MOMENT, STRESS)
        dimension = next(load for load in loads if fits(typed.unit, load))
    return use_of(typed.field, dimension)


def _spelling(unit: str, dimension: Dimension) -> str | None:
    """Return how a typed unit is shown, such as "kN*m" for "kNm". None if answers never are."""
    recognised = unit_or_none(unit)
    if dimension not in _SHOWN or not recognised or not fits(unit, dimension):
        return None
    size = size_of(unit, dimension)
    equal = [
        shown
        for shown in _SHOWN[dimension].split()
        if abs(size_of(shown, dimension) / size - 1) < 1e-9
    ]
    if recognised.powers != dimension.powers:
        # A load in pounds is answered in lbf, but one in kilograms in newtons.
        equal = [shown for shown in equal if _is_us(shown)]
    as_typed = [shown for shown in equal if _letters(shown) == _letters(unit)]
    return next(iter(as_typed + equal), None)


def _letters(unit: str) -> str:
    return re.sub(r"[^a-z/]", "", unit.lower())


def _is_us(unit: str) -> bool:
    return not _US_SYMBOLS.isdisjoint(re.findall(r"[A-Za-z]+", unit))


def _system_of(units: list[str]) -> UnitSystem:
    """Return the system that most of these units belong to. Both have angles and speeds."""
    shared = ("", *_SHOWN[ANGLE].split(), *_SHOWN[SPEED].split())
    telling = [unit for unit in units if unit not in shared]
    return "us" if 2 * sum(map(_is_us, telling)) > len(telling) else "metric"


def _add_lengths(chosen: dict[Dimension, str], system: UnitSystem) -> None:
    """Add the units of places, movements and the properties of a section."""
    some_length = chosen.get(PLACE) or chosen.get(LENGTH) or LENGTH.unit(system)
    small = "in" if _is_us(some_length) else "mm"
    size = chosen.setdefault(LENGTH, small)
    chosen.setdefault(PLACE, size)
    chosen.setdefault(MOVEMENT, small)
    chosen.setdefault(ROTATION, chosen.get(ANGLE, "deg"))
    across = "in" if _is_us(size) else "cm" if size == "cm" else "mm"
    chosen.setdefault(AREA, f"{across}^2")
    chosen.setdefault(VOLUME, f"{across}^3")
    chosen.setdefault(SECOND_MOMENT, f"{across}^4")


def _add_forces(chosen: dict[Dimension, str], system: UnitSystem, results: Results) -> None:
    """Add the units of forces and moments. They follow any force that another unit holds."""

    def greatest(*names: str) -> float:
        return max(abs(results.get(name, 0)) for name in names)

    holding = [chosen[load] for load in (LINE_LOAD, MOMENT, STIFFNESS) if load in chosen]
    if holding:
        force = re.split(r"[*/]", holding[0])[0].replace("ozf", "lbf")
    else:
        forces = ("max_shear_force", "max_axial_force", "load", "euler_load", "rankine_load")
        is_large = greatest(*forces) >= _LARGE
        force = {"metric": "kN" if is_large else "N", "us": "lbf"}[system]
    force = chosen.setdefault(FORCE, force)

    place = chosen[PLACE]
    if _is_us(force):
        arm = place if _is_us(place) else "in"
        moment = f"{force}*{arm}"
        chosen.setdefault(ENERGY, f"{arm}*lbf")
    elif force in ("N", "kN"):
        arm = "m"
        is_large = greatest("max_moment", "max_torque") >= _LARGE
        moment = "kN*m" if is_large or (force, place) == ("kN", "m") else "N*m"
    else:
        arm = "m"
        moment = f"{force}*m"
    chosen.setdefault(MOMENT, moment)
    chosen.setdefault(LINE_LOAD, f"{force}/{arm}")
    chosen.setdefault(STIFFNESS, "lbf/in" if _is_us(force) else "N/mm")


def _add_stresses(chosen: dict[Dimension, str], system: UnitSystem, modulus: str) -> None:
    """Add the units of stresses and pressures. A stress is not in bar, nor in a modulus's GPa."""
    suited = ("MPa", "N/mm^2", "MN/m^2", "kgf/cm^2", "kgf/mm^2", "psi", "ksi")
    usual = "MPa" if system == "metric" else "ksi" if chosen[FORCE] == "kip" else "psi"
    others = [unit for unit in (chosen.get(PRESSURE), modulus) if unit and unit in suited]
    stress = chosen.setdefault(STRESS, others[0] if others else usual)
    chosen.setdefault(PRESSURE, stress)
