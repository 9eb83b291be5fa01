"""What `--for` asks of a part whose pairs give one of its results."""

from collections.abc import Sequence
from typing import NamedTuple

from verify.names import plain
from verify.read.naming.everyday_kinds import everyday_kind
from verify.specify.keys.context import names_beside
from verify.specify.keys.meanings import meanings_of, unit_of_value
from verify.specify.parts import KINDS
from verify.specify.parts.member import Member
from verify.specify.parts.part import Model, fields_of

# The result that each key gives, by its plain spelling.
_STRETCH = dict.fromkeys(("extension", "elongation", "stretch", "changeinlength"), "elongation")
_RESULTS = {
    **_STRETCH,
    **dict.fromkeys(("twist", "angleoftwist", "twistangle", "theta", "θ", "phi", "φ"), "twist"),
    **dict.fromkeys(("deflection", "sag", "delta", "δ"), "max_deflection"),
    **dict.fromkeys(("stress", "sigma", "σ"), "stress"),
    **dict.fromkeys(("bendingstress", "normalstress", "axialstress"), "normal_stress"),
    **dict.fromkeys(("tau", "τ", "shearstress"), "shear_stress"),
    **dict.fromkeys(("hoop", "hoopstress"), "hoop_stress"),
    **dict.fromkeys(("pcr", "eulerload", "criticalload", "bucklingload"), "euler_load"),
}
# The result that stands for one of those in a kind that lacks it.
_IN_KIND = {("spring", "shear_stress"): "wahl_stress", ("bar", "max_deflection"): "elongation"}
_RATES = ("k", "rate", "springrate", "stiffness")
_IN_THE_RATE = {"wire_diameter", "mean_diameter", "active_coils", "shear_modulus"}
# Fields that `solve` may also work out from the others.
_ALSO_ANSWERS = {
    *("torque", "power", "bending_moment", "shear_force", "axial_force", "stiffness", "load"),
    *("deflection", "thermal_expansion", "second_moment", "section_modulus", "area"),
    *("torsion_constant", "spring_index", "mean_diameter", "sigma_x", "tau_xy", "plane_angle"),
}


class GivenResult(NamedTuple):
    """A result among the pairs, as a target, and the pairs without it."""

    target: str
    pairs: list[str]


def given_result(pairs: Sequence[str], field: str, only_stretch: bool) -> GivenResult | None:
    """Return the one result that the pairs give, if `field` is an input that it may fix.

    `size` takes the other results as limits, so it asks with `only_stretch`.
    """
    kind = _kind_in(pairs)
    if kind is None or not _inputs_named(field, KINDS[kind]):
        return None
    model = KINDS[kind]
    if only_stretch and not issubclass(model, Member):
        return None
    found = []
    for pair in pairs:
        key, _, value = pair.partition("=")
        word = plain(key).removeprefix("max").removesuffix("max")
        result = (_STRETCH if only_stretch else _RESULTS).get(word)
        is_an_input = key in fields_of(model) or kind == "stress"
        if kind == "spring" and word in _RATES and _inputs_named(field, model) & _IN_THE_RATE:
            result, is_an_input = "stiffness", False
        if result and unit_of_value(value) and not is_an_input:
            rest = [other for other in pairs if other != pair]
            found.append(GivenResult(f"{_IN_KIND.get((kind, result), result)}={value}", rest))
    return found[0] if len(found) == 1 else None


def is_to_be_sized(pairs: Sequence[str], field: str) -> bool:
    """Return whether `field` is an input that the part lacks, and that `solve` cannot work out."""
    kind = _kind_in(pairs)
    if kind is None:
        return False
    inputs = _inputs_named(field, KINDS[kind])
    given = names_beside(dict(pair.partition("=")[::2] for pair in pairs), KINDS[kind])
    is_a_result = plain(field).removeprefix("max").removesuffix("max") in _RESULTS
    return bool(inputs) and not is_a_result and not inputs & (_ALSO_ANSWERS | given)


def _inputs_named(name: str, model: type[Model]) -> set[str]:
    return {named.field for named in meanings_of(name, None, model)}


def _kind_in(pairs: Sequence[str]) -> str | None:
    word = next((pair.removeprefix("kind=") for pair in pairs if pair.startswith("kind=")), "")
    everyday = everyday_kind(word)
    return plain(word) if plain(word) in KINDS else everyday and everyday.kind
