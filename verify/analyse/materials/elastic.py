"""A material's elastic constants E, G and ν.

In an isotropic solid E = 2G(1 + ν), so two of them give the third. With ν from 0 to ½, G lies
between E/3 and E/2.
"""

import numpy as np

from verify.arrays import ROUNDING, Array, Mask, disagree, first_known, known
from verify.specify.batch import Table
from verify.specify.findings import Findings
from verify.units.dimensions import STRESS

# No wood is stiffer than this. Below it, a G too low for an isotropic solid is no slip of the pen.
_STIFFEST_TIMBER = 25e9


def elastic_constants(
    table: Table, listed: dict[str, Array], findings: Findings
) -> dict[str, Array]:
    """Return E, G, ν and whether the material is isotropic. Typed values outrank the library's."""
    typed_e = table["youngs_modulus"]
    typed_g = table["shear_modulus"]
    typed_poisson = table["poisson_ratio"]
    listed_e = listed["youngs_modulus"]
    isotropic = _is_isotropic(table, listed, findings)

    def if_isotropic(value: Array) -> Array:
        return np.where(isotropic, value, np.nan)

    implied_e = 2 * typed_g * (1 + typed_poisson)
    e = first_known(typed_e, if_isotropic(implied_e), listed_e)
    listed_poisson = np.where(known(typed_g), np.nan, listed["poisson_ratio"])
    poisson = first_known(typed_poisson, listed_poisson)
    g = first_known(
        typed_g,
        if_isotropic(e / (2 * (1 + typed_poisson))),
        listed["shear_modulus"],
        if_isotropic(e / (2 * (1 + poisson))),
    )

    impossible = isotropic & ((e < 2 * g) | (e > 3 * g * (1 + ROUNDING)))
    # A typed E may leave the library's G behind; the library's ratio still holds.
    rescaled = impossible & ~known(typed_g) & known(listed_e)
    g = np.where(rescaled, e * g / listed_e, g)
    text = "shear_modulus is scaled with the youngs_modulus that was given."
    findings.note(table, rescaled, "youngs_modulus", text)
    text = (
        "shear_modulus is {g} and youngs_modulus {e}, "
        "but an isotropic solid has G between E/3 and E/2. "
        "Correct them, or set isotropic to false."
    )
    moduli = {"e": (e, STRESS), "g": (g, STRESS)}
    findings.refuse(table, impossible & ~rescaled, "shear_modulus", text, **moduli)
    text = (
        "poisson_ratio {poisson_ratio} contradicts youngs_modulus and shear_modulus. "
        "Give only two of the three."
    )
    findings.refuse(table, isotropic & disagree(typed_e, implied_e), "poisson_ratio", text)

    return {
        "youngs_modulus": e,
        "shear_modulus": g,
        "poisson_ratio": first_known(typed_poisson, if_isotropic(e / (2 * g) - 1), poisson),
        "isotropic": isotropic.astype(float),
    }


def _is_isotropic(table: Table, listed: dict[str, Array], findings: Findings) -> Mask:
    """Return the isotropic rows: all, unless they or their grade say not, or look like timber."""
    typed_e = table["youngs_modulus"]
    has_low_g = typed_e > 3 * table["shear_modulus"]
    is_timber = (typed_e <= _STIFFEST_TIMBER) & has_low_g & ~table.given("isotropic")
    text = "With so low a shear_modulus, the material is taken as not isotropic."
    findings.note(table, is_timber, "shear_modulus", text)
    is_declared = first_known(table["isotropic"], listed["isotropic"], 1.0) == 1
    return np.asarray(is_declared & ~is_timber)
