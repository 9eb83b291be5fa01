"""A row's material: the values that were typed, and otherwise the library's for its thickness."""

import numpy as np

from verify.analyse.materials.elastic import elastic_constants
from verify.analyse.materials.grades import Listed, look_up
from verify.analyse.materials.typed_moduli import warn_if_stiffer
from verify.analyse.materials.typed_strengths import strengths_of
from verify.arrays import Array, Mask, first_known, known
from verify.specify.batch import ONLY_ANSWERS, Table
from verify.specify.findings import Findings
from verify.specify.materials import PROPERTIES, STRENGTHS, Library
from verify.units.dimensions import STRESS

# A typed E is far from its grade's if the logarithm of their ratio is beyond this.
_FAR_MODULUS = 0.3
# A yield strength may be this multiple of the ultimate strength, since both are rounded.
_MOST_YIELD_OVER_ULTIMATE = 1.01
# E/G = 2(1 + ν), with ν = 0.3.
_ASSUMED_STIFFNESS_RATIO = 2.6


def with_material(
    table: Table,
    thickness: Array,
    library: Library,
    findings: Findings,
    is_round: Mask | bool = False,
) -> Table:
    """Return the table with every material property that is known.

    Its `material` is as the library spells it. Properties that no solid could have are refused.
    """
    listed = look_up(table, thickness, is_round, library, findings)
    material = {}
    for name in PROPERTIES:
        if name not in STRENGTHS:
            material[name] = first_known(table[name], listed.values[name])
    material |= strengths_of(table, listed, findings)
    material |= elastic_constants(table, listed.values, findings)
    is_stiffer = warn_if_stiffer(table, listed, material, findings)
    _warn_if_modulus_is_far(table, listed, ~is_stiffer, findings)
    material["ultimate_strength"] = _ultimate_strength(table, material, findings)
    _refuse_impossible_strengths(table, material, findings)
    _doubt_low_compressive_strength(table, material, findings)
    return table.having(material=listed.names, **material, **_grade_columns(listed))


def material_fingerprint(table: Table) -> Array:
    """Return all the numbers that tell materials apart, by (mark, row).

    Rows that lack a modulus are taken to share one only if these agree.
    """
    telling = (*STRENGTHS, "density")
    names = [name for name in table.columns if name in telling or name.startswith("allowable_")]
    marks = np.array([table.or_zero(name) for name in sorted(names)])
    return marks.reshape(-1, len(table))


def crushing_strength(material: Table) -> Array:
    """Return σc: the lesser of the yield and the compressive strength, of those that are known."""
    return np.asarray(np.fmin(material["yield_strength"], material["compressive_strength"]))


def stiffness_ratio(material: Table, findings: Findings) -> Array:
    """Return E/G, for the energy density.

    This is the one place where anything about a material is assumed: ν = 0.3, if only E is known.
    """
    modulus = material["youngs_modulus"]
    shear_modulus = material["shear_modulus"]
    is_assumed = known(modulus) & ~known(shear_modulus) & (material["isotropic"] != 0)
    text = "energy_density takes poisson_ratio as 0.3, since only E is known."
    findings.note(material, is_assumed, "poisson_ratio", text)
    return np.where(is_assumed, _ASSUMED_STIFFNESS_RATIO, modulus / shear_modulus)


def _warn_if_modulus_is_far(table: Table, listed: Listed, where: Mask, findings: Findings) -> None:
    ratio = table["youngs_modulus"] / listed.values["youngs_modulus"]
    is_far = where & (np.abs(np.log(ratio)) > _FAR_MODULUS)
    text = (
        "youngs_modulus {youngs_modulus} is far from that of {material}, "
        "whose strength is still used. Check both."
    )
    findings.warn(table, is_far & ~table.given("yield_strength"), "youngs_modulus", text)


def _ultimate_strength(table: Table, material: dict[str, Array], findings: Findings) -> Array:
    """Return the ultimate strength, or NaN where it is below the yield strength.

    Nothing yields above the stress at which it breaks, so such a value is refused if it was typed.
    """
    yield_strength = material["yield_strength"]
    ultimate_strength = material["ultimate_strength"]
    too_low = yield_strength > ultimate_strength * _MOST_YIELD_OVER_ULTIMATE
    is_wrong = too_low & table.given("ultimate_strength")
    text = (
        "ultimate_strength is {ultimate_strength}; "
        "it should be at least yield_strength, which is {strength}."
    )
    findings.refuse(table, is_wrong, "ultimate_strength", text, strength=(yield_strength, STRESS))
    return np.where(too_low, np.nan, ultimate_strength)


def _doubt_low_compressive_strength(
    table: Table, material: dict[str, Array], findings: Findings
) -> None:
    """Stop the pass of a part that crushes before it yields, since allowables go by the yield."""
    yield_strength = material["yield_strength"]
    is_low = (table["compressive_strength"] < yield_strength) & ~table.given(ONLY_ANSWERS)
    text = (
        "compressive_strength {compressive_strength} is below the yield strength, {strength}, "
        "on which the allowable stresses are based. Give it as yield_strength, or leave it out."
    )
    findings.doubt(table, is_low, "compressive_strength", text, strength=(yield_strength, STRESS))


def _refuse_impossible_strengths(
    table: Table, material: dict[str, Array], findings: Findings
) -> None:
    yields = known(material["yield_strength"])
    shear_too_high = yields & (table["shear_strength"] > material["ultimate_strength"])
    text = (
        "shear_strength is {shear_strength}; "
        "in a material that yields it should be below ultimate_strength."
    )
    findings.refuse(table, shear_too_high, "shear_strength", text)

    modulus = material["youngs_modulus"]
    for name in STRENGTHS:
        text = (
            f"{name} is {{strength}} and youngs_modulus only {{modulus}}, which no solid has. "
            "Check their units."
        )
        details = {"strength": (material[name], STRESS), "modulus": (modulus, STRESS)}
        findings.refuse(table, material[name] >= modulus / 2, name, text, **details)


def _grade_columns(listed: Listed) -> dict[str, Array]:
    """Return what rules may read of the grade itself, whatever was typed.

    A column that is all unknown is left out.
    """
    columns = {
        "product_yield_strength": listed.values["product_yield_strength"],
        "product_ultimate_strength": listed.values["ultimate_strength"],
        "clear_wood": listed.values["clear_wood"],
    }
    return {name: column for name, column in columns.items() if known(column).any()}
