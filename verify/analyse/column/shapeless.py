"""A column with no shape, which gives one second moment or one flexural rigidity."""

import math
from dataclasses import replace

import numpy as np

from verify.analyse.sections.rigidity import upright_rigidity
from verify.analyse.sections.sections import Sections
from verify.arrays import Array, first_known, only_where
from verify.specify.batch import ONLY_ANSWERS, Table
from verify.specify.findings import Findings

_TAKEN_AS_LEAST = "The one stiffness that is given is taken as that about the weak axis."


def with_least_stiffness(parts: Table, sections: Sections, findings: Findings) -> Sections:
    """Return the sections, with a lone I taken to hold about both axes.

    It may be the greater one, so such a column has its answers but cannot pass.
    """
    is_lone = parts.given("second_moment", "flexural_rigidity")
    is_lone &= ~parts.given("section", "side_second_moment")
    if not is_lone.any():
        return sections
    is_judged = ~parts.given(ONLY_ANSWERS)
    findings.note(parts, is_lone & ~is_judged, "side_second_moment", _TAKEN_AS_LEAST)
    text = f"{_TAKEN_AS_LEAST} To check the column, give side_second_moment too, or a shape."
    findings.doubt(parts, is_lone & is_judged, "side_second_moment", text)

    table = sections.table
    sideways = np.where(is_lone, table["second_moment"], table["side_second_moment"])
    least_rigidity = only_where(is_lone, upright_rigidity(table))
    table = table.having(side_second_moment=sideways, least_rigidity=least_rigidity)
    return replace(sections, table=table)


def euler_load_of(sections: Sections, from_section: Array, effective_length: Array) -> Array:
    """Return Euler's load as the section gives it, or else as π²EI/L² from EI alone."""
    from_rigidity = math.pi**2 * sections.table["least_rigidity"] / effective_length**2
    return first_known(from_section, from_rigidity)
