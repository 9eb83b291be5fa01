"""Settle what a key means where its name and its unit do not, by the other fields beside it."""

from collections.abc import Mapping, Set
from functools import lru_cache
from typing import Any, NamedTuple

from verify.names import plain
from verify.specify.keys.meanings import inferred_meanings, meanings_of, spellings_in, unit_of_value
from verify.specify.keys.symbols import (
    LOADS,
    may_be_an_acting_stress,
    name_of_load,
    name_without_owner,
)
from verify.specify.keys.typed_names import Named
from verify.specify.parts.column import Column
from verify.specify.parts.member import Bar, Member
from verify.specify.parts.part import Model, fields_of
from verify.specify.parts.spring import Coil, Spring
from verify.specify.parts.stress import Stress

# These say of a force neither that it acts across a member, nor that it acts along it.
_ANY_LOAD = {"load", "p", "f", "w", "deadload", "liveload", "dead", "live", "dl", "ll"}
_COIL_COUNTS = {"active_coils", "total_coils"}
# With one of these, fewer coils mean a greater stress.
_SETS_THE_TRAVEL = {"deflection", "drop_height"}
_STRENGTHS = {"material", "yield_strength", "ultimate_strength", "shear_strength"}
_OF_A_BEAM = {"supports", "force_at"}
AS_A_PULL = ", in which a pull is positive. For a push, make it negative"


class Meant(NamedTuple):
    """What a key means: one field, or several if it is unclear, or none if it is unknown."""

    options: tuple[Named, ...]
    remark: str | None = None  # ends the sentence that says how it is taken, if that is inferred


def meant_by(name: str, unit: str | None, model: type[Model], beside: Set[str]) -> Meant:
    """Return what a key means. `beside` has the other keys, and the fields that they may give."""
    return _meant_by(name, unit, model, frozenset(beside))


@lru_cache(maxsize=4096)
def _meant_by(name: str, unit: str | None, model: type[Model], beside: frozenset[str]) -> Meant:
    options = meanings_of(name, unit, model)
    if not options:
        return Meant(())
    if inferred_meanings(name, unit, model):
        return _inferred(name, unit, model, beside)
    for settle in (
        _size_of_a_flat,
        _height_of_a_bar,
        _load_on_a_bar,
        _count_of_coils,
        _symbol,
        _stress_along_y,
    ):
        meant = settle(name, options, model, beside)
        if meant:
            return meant
    return Meant(options, _remark_on(name, options[0], model))


def _inferred(name: str, unit: str | None, model: type[Model], beside: frozenset[str]) -> Meant:
    """Settle a symbol or a qualified word. A mere stress never overrides a material's limit."""
    options = inferred_meanings(name, unit, model)
    owned = name_without_owner(name, model)
    if owned and meanings_of(owned, unit, model) == options:
        meant = _meant_by(owned, unit, model, beside)
        return meant._replace(remark=meant.remark or "")
    field = options[0].field
    if may_be_an_acting_stress(name, field, model) and beside & _STRENGTHS:
        return Meant(())
    if field == "allowable_stress" and issubclass(model, Spring):
        return Meant(options, ". If it limits the shear stress, write allowable_shear")
    if field not in LOADS:
        return Meant(options, "")
    stem = name_of_load(name) or name
    on_a_bar = _load_on_a_bar(stem, options, model, beside)
    return on_a_bar or Meant(options, _remark_on(stem, options[0], model) or "")


def names_beside(fields: Mapping[Any, Any], model: type[Model]) -> frozenset[str]:
    """Return the keys that have a value, and the fields that they plainly stand for."""
    names = set()
    for name, raw in fields.items():
        if raw is None or not isinstance(name, str):
            continue
        names.add(name)
        if name not in fields_of(model):
            options = meanings_of(name, unit_of_value(raw), model)
            if len(options) == 1:
                names.add(options[0].field)
    return frozenset(names)


def _remark_on(name: str, named: Named, model: type[Model]) -> str | None:
    """Return what is to be said of a name with one meaning, or None if that is plain."""
    if named.factor == 2:
        return ", which is twice as much"
    if named.factor < 0:
        return ", with its sign reversed"
    if issubclass(model, Member) and plain(name) in _ANY_LOAD and named.field.endswith("force"):
        return f", which acts across the {model.__name__.lower()}"
    if issubclass(model, Column) and plain(name).startswith("axial"):
        return ", a compression"
    return "" if named.field == "free_length" and "free" not in name.lower() else None


def _size_of_a_flat(
    name: str, options: tuple[Named, ...], model: type[Model], beside: Set[str]
) -> Meant | None:
    """Beside a width and no height, d is the depth, and a thickness is that of a flat."""
    if "height" in beside or "height" not in fields_of(model):
        return None
    fields = {named.field for named in options}
    if plain(name) == "d" and "diameter" in fields and beside & {"width", "aspect_ratio"}:
        return Meant((Named("height"),), "")
    is_thickness = plain(name) in ("t", "thickness", "thk", "thick") and "wall_thickness" in fields
    if is_thickness and "width" in beside and not beside & {"section", "d", "D", "aspect_ratio"}:
        return Meant((Named("height"),), ", of a solid flat that lies flat")
    return None


def _height_of_a_bar(
    name: str, options: tuple[Named, ...], model: type[Model], beside: Set[str]
) -> Meant | None:
    """Beside a bar's area or diameter, h is more likely the height from which its load falls."""
    if name != "h" or not issubclass(model, Bar) or not beside & {"area", "diameter"}:
        return None
    if beside & {"width", "second_moment", "drop_height"}:
        return None
    return Meant((Named("drop_height"),), ", from which the load falls")


def _load_on_a_bar(
    name: str, options: tuple[Named, ...], model: type[Model], beside: Set[str]
) -> Meant | None:
    """A bar's load acts along it, unless it has supports, when it may as well act across."""
    across = [named for named in options if named.field in ("force", "dead_force", "live_force")]
    if not issubclass(model, Bar) or plain(name) not in _ANY_LOAD or not across:
        return None
    along = Named(across[0].field.replace("force", "axial_force"))
    if beside & _OF_A_BEAM:
        return Meant((along, across[0]))
    return Meant((along,), AS_A_PULL)


def _count_of_coils(
    name: str, options: tuple[Named, ...], model: type[Model], beside: Set[str]
) -> Meant | None:
    """A spring's coils are its active ones, where that errs on the safe side."""
    if {named.field for named in options} != _COIL_COUNTS:
        return None
    if "active_coils" in beside and "total_coils" not in beside:
        return Meant((Named("total_coils"),), "")
    if "total_coils" in beside:
        return Meant((Named("active_coils"),), "")
    if issubclass(model, Spring) and not beside & _SETS_THE_TRAVEL:
        return Meant((Named("active_coils"),), ". If it counts the ends too, write total_coils")
    return None


def _symbol(
    name: str, options: tuple[Named, ...], model: type[Model], beside: Set[str]
) -> Meant | None:
    """The case of a symbol tells a spring's d from its D, and t from T where there is no unit."""
    if len(options) < 2 or len(name) > 1:
        return None
    other_names = spellings_in(model).other_names
    exact = [named for named in options if name in other_names[named.field]]
    if len(exact) != 1:
        return None
    return Meant(tuple(exact), "" if issubclass(model, Coil) else None)


def _stress_along_y(
    name: str, options: tuple[Named, ...], model: type[Model], beside: Set[str]
) -> Meant | None:
    """In a state of stress, sy is a stress. Sy may be the yield strength."""
    if not issubclass(model, Stress) or plain(name) != "sy":
        return None
    if name[0] == "s" or (beside & {"Sx", "SX", "S_x"} and "sy" not in beside):
        return Meant((Named("sigma_y"),))
    if beside & {"sy", "sigma_y"}:
        return Meant((Named("yield_strength"),), "")
    return None
