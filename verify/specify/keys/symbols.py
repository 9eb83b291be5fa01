"""Keys that are a textbook's symbol, or a known word with a qualifier such as max or allowable.

They count only where no other name suits the unit, and how they were taken is always said.
"""

import re
from functools import lru_cache

from verify.names import plain
from verify.specify.parts.column import Column
from verify.specify.parts.load_cases import in_any_case
from verify.specify.parts.member import Member
from verify.specify.parts.part import Model, Part, fields_of
from verify.specify.parts.shell import Shell
from verify.specify.parts.spring import Spring
from verify.specify.parts.stress import Stress

# What a load's name with a qualifier may give. A size never does: t_max is not the wall to check.
LOADS = frozenset(
    (
        *in_any_case("force", "udl", "axial_force", "load", "torque", "bending_moment"),
        *("shear_force", "power", "speed", "pressure", "external_pressure", "deflection"),
    )
)
_ALLOWED = "allowable|allowed|allow|all|permissible|permitted|perm|safe|working|limiting|limit"
_PERMITS = f"{_ALLOWED}|admissible|adm|zul|design"
_GREATEST = "maximum|max|greatest|peak"
_OF_A_LOAD = f"{_GREATEST}|{_PERMITS}|applied|operating|rated|transmitted|ed"
_NORMAL = "(?:bending|tensile|tension|normal|axial|direct|hoop)"
_SHEAR = "(?:shear|shearing|torsional|torsion|torsionalshear)"
# The stems of each limit.
_LIMITS = {
    "allowable_stress": f"{_NORMAL}?stress|(?:sigma|sig|σ)[bth]?|[sf]|{_NORMAL}",
    "allowable_shear": f"{_SHEAR}stress|(?:tau|τ)t?|fs|ss|{_SHEAR}",
    "allowable_compression": "(?:compressive|compression)(?:stress)?",
    "twist_limit": "twist|angleoftwist|twistangle|twistrate|theta|θ|phi|φ",
    "deflection_limit": "deflection|defl|sag|delta|δ|f",
}
_STRESS_LIMITS = ("allowable_stress", "allowable_shear", "allowable_compression")
# With no qualifier, these are no stress.
_NEEDS_A_QUALIFIER = re.compile(f"f|{_NORMAL}|{_SHEAR}|compressive|compression")
_HUNG = re.compile("(?:hanging|hung|suspended|attached|supported|lifted)(?:weight|load|mass)")
_OWNERS: dict[type[Model], str] = {
    Member: "beam joist shaft axle bar rod wire tie member pipe tube",
    Column: "column strut post member pipe tube",
    Shell: "cylinder sphere shell vessel tank boiler pipe tube",
    Spring: "spring",
}
# By the model that takes them, and then by field, in their plain spelling.
_SYMBOLS: dict[type[Model], dict[str, str]] = {
    Part: {
        "material": "steel steeltype alloy metal timber wood species",
        "safety_factor": "ns nd ny nreq designfactor factorofsafety requiredsafetyfactor",
        "shear_modulus": "c n",
        "yield_strength": "sigmayp syp σyp fyk sigmayt elasticlimit",
        "ultimate_strength": "sigmaut σu σut breakingstress ultimatetensilestress",
        "compressive_strength": "suc sigmauc crushingstress crushingstrength",
        "shear_strength": "ssy tauyield shearyield shearyieldstrength",
        "density": "unitweight specificweight weightdensity",
    },
    Member: {
        "allowable_stress": "fb ft",
        "allowable_shear": "fv",
        "safety_factor": "s",
        "yield_strength": "sigmay σy",
        "length": "gaugelength gagelength originallength l0",
        "diameter": "de da",
        "width": "side",
        "torque": "twistingmoment torsionalmoment inputtorque",
        "power": "motorpower enginepower inputpower",
        "section_modulus": "w wb wx wy wely zxx",
        "torsion_modulus": "wt wp polarmodulus polarsectionmodulus",
        "torsion_constant": "ip it",
    },
    Column: {
        "safety_factor": "s",
        "yield_strength": "sigmay σy",
        "compressive_strength": "sigmac σc",
        "diameter": "de da",
        "width": "side",
        "second_moment": "imin",
        "dead_load": "dead dl gk",
        "live_load": "live ll qk",
        "rankine_constant": "rankine rankinesconstant",
    },
    Shell: {
        "allowable_stress": "s sa",
        "yield_strength": "sigmay σy",
        "pressure": "mawp maop mop wp fluidpressure steampressure gaspressure airpressure "
        "waterpressure oilpressure insidepressure",
        "outer_diameter": "de da",
        "wall_thickness": "s e platethickness shellthickness",
        "joint_efficiency": "eta η efficiency",
    },
    Spring: {
        "load": "axialload axialforce compressiveload",
        "outer_diameter": "de da",
        "deflection": "x s y extension stretch elongation",
        "torque": "m moment",
    },
    Stress: {
        "safety_factor": "s",
        "sigma_x": "sigmab σb bendingstress tensilestress directstress",
        "tau_xy": "taut τt torsionalstress torsionalshearstress",
    },
}


def _qualified(stems: str, qualifiers: str) -> re.Pattern[str]:
    return re.compile(f"(?:{qualifiers}){{0,2}}?(?P<stem>{stems})(?:{qualifiers}){{0,2}}")


@lru_cache(maxsize=1024)
def symbol_fields(name: str, model: type[Model]) -> tuple[str, ...]:
    """Return the fields of a part that a symbol may give, whatever its unit."""
    if not issubclass(model, Part):
        return ()
    word = plain(name)
    found = [*_listed_fields(word, model), *_limits(word, model)]
    return tuple(field for field in dict.fromkeys(found) if field in fields_of(model))


def name_of_load(name: str) -> str | None:
    """Return a key without its qualifiers, as "f" for Fmax, or None if it has none."""
    word = plain(name)
    if _HUNG.fullmatch(word):
        return "load"
    found = _qualified(".+?", _OF_A_LOAD).fullmatch(word)
    stem = re.sub(f"^(?:{_OF_A_LOAD}){{1,2}}(?=.)", "", found["stem"]) if found else word
    return stem if stem != word else None


def name_without_owner(name: str, model: type[Model]) -> str | None:
    """Return a key without the part's own noun, as "length" for rod_length, or else None."""
    owner, *rest = re.split(r"[ _-]+", name, maxsplit=1)
    nouns = " ".join(_OWNERS.get(base, "") for base in model.__mro__).split()
    is_owned = rest and owner.lower() in nouns and plain(rest[0]) not in ("weight", "w")
    return rest[0] if is_owned else None


def may_be_an_acting_stress(name: str, field: str, model: type[Model]) -> bool:
    """Return whether a key that is taken for an allowable stress does not say that it is one."""
    word = plain(name)
    if field not in _STRESS_LIMITS:
        return False
    if field in _listed_fields(word, model):
        return name.islower()  # fb acts, and Fb is allowed
    return bool(_qualified(_LIMITS[field], f"{_GREATEST}|design").fullmatch(word))


def _listed_fields(word: str, model: type[Model]) -> list[str]:
    return [
        field
        for base in model.__mro__
        for field, symbols in _SYMBOLS.get(base, {}).items()
        if word in symbols.split()
    ]


def _limits(word: str, model: type[Model]) -> list[str]:
    """Return the limits that a result's name may set. In a state of stress, it must say so."""
    found = []
    for field, stems in _LIMITS.items():
        match = _qualified(stems, f"{_GREATEST}|{_PERMITS}").fullmatch(word)
        if not match:
            continue
        is_bare = match["stem"] == word
        if is_bare and (field not in _STRESS_LIMITS or _NEEDS_A_QUALIFIER.fullmatch(word)):
            continue
        if not (issubclass(model, Stress) and may_be_an_acting_stress(word, field, model)):
            found.append(field)
    return found
