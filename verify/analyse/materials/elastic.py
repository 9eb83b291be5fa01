"""A material's elastic constants E, G, K and ν.

In an isotropic solid E = 2G(1 + ν) = 3K(1 − 2ν), so two of them give the rest. With ν from 0 to ½,
G lies between E/3 and E/2, and K is at least E/3.
"""

import numpy as np

from verify.arrays import ROUNDING, Array, Mask, disagree, first_known, known
from verify.specify.batch import ONLY_ANSWERS, Table
from verify.specify.findings import Findings
from verify.units.dimensions import NUMBER, STRESS

# No wood is stiffer than this. Below it, a G too low for an isotropic solid is no slip of the pen.
_STIFFEST_TIMBER = 25e9
_CONSTANTS = ("youngs_modulus", "shear_modulus", "bulk_modulus", "poisson_ratio")


def elastic_constants(
    table: Table, listed: dict[str, Array], findings: Findings
) -> dict[str, Array]:
    """Return E, G, K, ν and whether the material is isotropic.

    Typed values outrank the library's.
    """
    isotropic = _is_isotropic(table, listed, findings)
    typed = table
    if table.given("bulk_modulus").any() or known(listed["bulk_modulus"]).any():
        listed = listed | _with_bulk_modulus_restated(listed, np.nan)
        columns = {name: table[name] for name in _CONSTANTS}
        table = table.having(**_with_bulk_modulus_restated(columns, listed["youngs_modulus"]))
        _refuse_impossible_bulk_modulus(table, isotropic, findings)

    constants = _from_two_of_three(table, listed, isotropic, findings)
    e, g = constants["youngs_modulus"], constants["shear_modulus"]
    bulk = typed["bulk_modulus"]
    text = (
        "bulk_modulus {bulk_modulus} contradicts the other elastic constants. "
        "Give only two of youngs_modulus, shear_modulus, bulk_modulus and poisson_ratio."
    )
    findings.refuse(table, disagree(e, 9 * bulk * g / (3 * bulk + g)), "bulk_modulus", text)

    derived_bulk = np.where(isotropic & (e < 3 * g), e * g / (3 * (3 * g - e)), np.nan)
    constants["bulk_modulus"] = first_known(bulk, derived_bulk)
    _note_constants(typed, constants, findings)
    return constants


def _with_bulk_modulus_restated(
    given: dict[str, Array], usual_e: Array | float
) -> dict[str, Array]:
    """Return E and ν, with what K adds to them where fewer than two of E, G and ν are given.

    With E, ν = ½ − E/6K. With G, ν = (3K − 2G)/(6K + 2G). With ν, E = 3K(1 − 2ν). With none of
    them, `usual_e` stands for E.
    """
    e, g, bulk, poisson = (given[name] for name in _CONSTANTS)
    count = np.sum([known(e), known(g), known(poisson)], axis=0)
    bulk = np.where(count < 2, bulk, np.nan)
    from_g = (3 * bulk - 2 * g) / (6 * bulk + 2 * g)
    from_e = 1 / 2 - first_known(e, usual_e) / (6 * bulk)
    poisson = first_known(poisson, from_g, from_e)
    return {
        "youngs_modulus": first_known(e, 3 * bulk * (1 - 2 * poisson)),
        "poisson_ratio": poisson,
    }


def _refuse_impossible_bulk_modulus(table: Table, isotropic: Mask, findings: Findings) -> None:
    """Refuse a K that no isotropic solid has beside the other constant. `table` has it restated."""
    has_bulk = table.given("bulk_modulus")
    text = (
        "bulk_modulus tells the other constants only of an isotropic material. "
        "Give youngs_modulus and shear_modulus in its place."
    )
    findings.refuse(table, has_bulk & ~isotropic, "bulk_modulus", text)
    poisson = table["poisson_ratio"]
    is_impossible = (poisson < -ROUNDING) | (table["youngs_modulus"] <= 0)
    text = (
        "bulk_modulus {bulk_modulus} goes with a poisson_ratio of {poisson} here, "
        "but that should be from 0 to below 0.5. Check the elastic constants and their units."
    )
    findings.refuse(
        table, has_bulk & is_impossible, "bulk_modulus", text, poisson=(poisson, NUMBER)
    )
    findings.stop_if_refused()


def _note_constants(typed: Table, constants: dict[str, Array], findings: Findings) -> None:
    """State all four constants where K was typed and, under `solve`, where any two were."""
    if not typed.given("bulk_modulus", ONLY_ANSWERS).any():
        return
    has_two = np.sum([typed.given(name) for name in _CONSTANTS], axis=0) >= 2
    is_wanted = typed.given("bulk_modulus") | (has_two & typed.given(ONLY_ANSWERS))
    all_are_known = known(np.sum([constants[name] for name in _CONSTANTS], axis=0))
    e, g, bulk, poisson = (constants[name] for name in _CONSTANTS)
    findings.note(
        typed,
        is_wanted & all_are_known,
        None,
        "youngs_modulus is {e}, shear_modulus {g}, bulk_modulus {bulk} "
        "and poisson_ratio {poisson}.",
        e=(e, STRESS),
        g=(g, STRESS),
        bulk=(bulk, STRESS),
        poisson=(poisson, NUMBER),
    )


def _from_two_of_three(
    table: Table, listed: dict[str, Array], isotropic: Mask, findings: Findings
) -> dict[str, Array]:
    """Return E, G and ν, and refuse those that contradict each other."""
    typed_e = table["youngs_modulus"]
    typed_g = table["shear_modulus"]
    typed_poisson = table["poisson_ratio"]
    listed_e = listed["youngs_modulus"]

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
