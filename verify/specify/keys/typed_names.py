"""Names for fields that are safe as keys, and not as headers.

A sheet has columns of its own, so "Weight" or "Radius" above one may be anything. A key is always
meant for the part. Each name here counts only if the unit of its value suits the field.
"""

from collections import defaultdict
from functools import cache
from typing import NamedTuple

from verify.read.vocabulary import keys_of
from verify.specify.parts.column import Column
from verify.specify.parts.frame import FrameLoad
from verify.specify.parts.member import Load, Member, Segment, Support
from verify.specify.parts.part import Material, Model, Part, fields_of
from verify.specify.parts.section import Section
from verify.specify.parts.shell import Cylinder, Shell
from verify.specify.parts.spring import Coil, Spring, SpringSet
from verify.specify.parts.stress import Stress


class Named(NamedTuple):
    """A field that a name stands for."""

    field: str
    factor: int = 1  # the field is this multiple of the value: 2 for a radius
    unit: str = ""  # that the name gives to a bare number, as "rpm" does


# By the model that takes them, and then by field.
_NAMES: dict[type[Model], dict[str, str]] = {
    Material: {
        "youngs_modulus": "modulus, Young, Youngs, elasticity",
        "shear_modulus": "rigidity modulus, rigidity",
        "bulk_modulus": "K, bulk",
        "poisson_ratio": "v, mu, μ, Poissons",
        "yield_strength": "Syt, proof stress, proof strength, sigma yield",
        "ultimate_strength": "ultimate, sigma u, sigma ult",
        "thermal_expansion": "alpha, expansion, expansion coefficient",
    },
    Part: {
        "safety_factor": "safety",
        "allowable_stress": "allowable, working stress, safe stress, stress limit",
        "allowable_shear": "shear limit, shear stress limit, safe shear stress",
        "description": "note, notes, comment, title",
    },
    Section: {
        "section": "size, stock",
        "diameter": "Do, d out, diameter out",
        "inner_diameter": "d in, diameter in",
        "width": "w, wide, bf, flange width",
        "height": "deep, high",
        "second_moment": "Ixx, inertia, MoI",
        "section_modulus": "Wel, Zel, Ze, elastic section modulus",
        "flexural_rigidity": "rigidity",
        "torsion_constant": "polar moment, polar moment of inertia",
    },
    Member: {
        "length": "long",
        "supports": "type, ends, end condition, fixity, boundary conditions, BC",
        "force": "load, W",
        "force_at": "at, load at, point load at, P at, F at, position, pos, location",
        "udl": "UDL load, spread load",
        "dead_force": "dead load, dead, DL, Gk",
        "dead_udl": "dead, DL, gk",
        "live_force": "live load, live, LL, Qk, imposed load, imposed",
        "live_udl": "live, LL, qk, imposed load, imposed",
        "axial_force": "axial, pull",
        "bending_moment": "BM, bending",
        "shear_force": "shear",
        "speed": "omega, ω",
        "temperature_change": "dT, temperature difference",
        "drop_height": "drop, fall",
    },
    Load: {"force": "W", "axial_force": "axial, axial load"},
    FrameLoad: {"force": "W"},
    Support: {"type": "kind", "stiffness": "k"},
    Segment: {"length": "long, span"},
    Column: {
        "length": "long, tall",
        "ends": "supports, support, end, boundary conditions, BC",
        "load": "W, axial",
        "initial_bow": "bow, crookedness",
    },
    Shell: {
        "inner_diameter": "d in, diameter in",
        "outer_diameter": "d out, diameter out",
        "pressure": "pi, gauge pressure",
        "external_pressure": "po, pe, vacuum",
    },
    Cylinder: {"length": "span, long"},
    Coil: {"mean_diameter": "mean", "active_coils": "active", "total_coils": "total"},
    Spring: {
        "load": "W, weight",
        "deflection": "travel, compression, delta, δ",
        "drop_height": "drop, fall",
    },
    SpringSet: {"load": "W, weight"},
    Stress: {
        "sigma_x": "sigma, sigma xx, sigx, normal stress",
        "sigma_y": "sigma yy, sigy",
        "sigma_z": "sigma zz, sigz",
        "tau_xy": "tau, shear, shear stress",
        "plane_angle": "angle, theta, θ, plane",
    },
}
_INNER_RADIUS = {"inner radius, ri, bore radius": Named("inner_diameter", 2)}
# Names whose value is not the field's own.
_SCALED: dict[type[Model], dict[str, Named]] = {
    Section: {"outer radius, ro": Named("diameter", 2), **_INNER_RADIUS},
    Segment: {"radius": Named("diameter", 2)},
    Column: {"radius": Named("diameter", 2)},
    Member: {
        "radius": Named("diameter", 2),
        "compression, compressive load, compressive force, push": Named("axial_force", -1),
    },
    Shell: {
        "outer radius, ro, radius, r": Named("outer_diameter", 2),
        "inner radius, ri, bore radius, radius, r": Named("inner_diameter", 2),
    },
    Coil: {
        "mean radius, mean coil radius, radius, r": Named("mean_diameter", 2),
        "wire radius, radius, r": Named("wire_diameter", 2),
    },
}


def typed_meanings(name: str, model: type[Model]) -> list[Named]:
    """Return the fields of a model that go by a name of this file."""
    return _by_words(model).get(keys_of(name).sorted_words, [])


def typed_names(model: type[Model]) -> dict[str, list[Named]]:
    """Return the names of this file that a model takes, each with its fields."""
    found = defaultdict[str, list[Named]](list)
    for base in model.__mro__:
        plain = {names: Named(field) for field, names in _NAMES.get(base, {}).items()}
        for names, named in (*plain.items(), *_SCALED.get(base, {}).items()):
            if named.field in fields_of(model):
                for name in names.split(", "):
                    found[name].append(named)
    return found


@cache
def _by_words(model: type[Model]) -> dict[str, list[Named]]:
    found = defaultdict[str, list[Named]](list)
    for name, meanings in typed_names(model).items():
        known = found[keys_of(name).sorted_words]
        known += [named for named in meanings if named not in known]
    return dict(found)
