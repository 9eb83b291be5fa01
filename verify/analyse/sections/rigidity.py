"""A section's flexural rigidity EI, which a member with no shape may give in place of E and I."""

import numpy as np

from verify.analyse.sections.stress import compliance
from verify.arrays import Array, disagree, first_known, only_where, times
from verify.specify.batch import Table
from verify.specify.findings import Findings
from verify.units.dimensions import RIGIDITY, STRESS


def bending_flexibility(section: Table) -> Array:
    """Return the curvature per unit moment, 1/EI, by (plane, plane, section).

    It is known upright wherever EI was given, even if neither E nor I is.
    """
    flexibility = times(compliance(section), 1 / section["youngs_modulus"])
    if "flexural_rigidity" in section.columns:
        flexibility[0, 0] = first_known(flexibility[0, 0], 1 / section["flexural_rigidity"])
    return flexibility


def upright_rigidity(section: Table) -> Array:
    """Return EI for loads along y: E times I, or else as it was given."""
    product = section["youngs_modulus"] * section["second_moment"]
    return first_known(product, section["flexural_rigidity"])


def with_implied_modulus(table: Table) -> Table:
    """Return the table with E = EI/I, where nothing else tells E."""
    if "flexural_rigidity" not in table.columns:
        return table
    implied = table["flexural_rigidity"] / table["second_moment"]
    implied = only_where(~table.given("material"), implied)
    return table.having(youngs_modulus=first_known(table["youngs_modulus"], implied))


def with_implied_second_moment(table: Table, findings: Findings) -> Table:
    """Return the table with I = EI/E where it was not given. Refuse three that do not agree."""
    if "flexural_rigidity" not in table.columns:
        return table
    rigidity = table["flexural_rigidity"]
    modulus = table["youngs_modulus"]
    product = modulus * table["second_moment"]
    text = (
        "flexural_rigidity is {flexural_rigidity}, but second_moment {second_moment} "
        "and a youngs_modulus of {modulus} give {product}. "
        "Remove flexural_rigidity or second_moment."
    )
    details = {"modulus": (modulus, STRESS), "product": (product, RIGIDITY)}
    findings.refuse(table, disagree(rigidity, product), "flexural_rigidity", text, **details)
    # Of two values that differ by rounding, the lesser stiffness is kept.
    return table.having(second_moment=np.fmin(table["second_moment"], rigidity / modulus))
