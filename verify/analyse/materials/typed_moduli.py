"""Moduli that are typed beside a grade, or follow from what is, and whether it has them."""

from dataclasses import dataclass, replace

import numpy as np

from verify.analyse.materials.grades import Listed
from verify.arrays import Array, Mask, first_known
from verify.specify.batch import ONLY_ANSWERS, Table
from verify.specify.findings import Finding, Findings
from verify.units.dimensions import STRESS

# Handbooks differ by less than this: a steel has an E of 200 or 210 GPa, and a G of 77 or 81.
_HANDBOOKS_DIFFER = 1.08
_ABSURD = 1.5
_USUAL_POISSON = 0.3
# For each modulus, the constants that it may follow from. The first that was typed is blamed.
_SOURCES = {
    "youngs_modulus": ("youngs_modulus", "bulk_modulus", "shear_modulus"),
    "shear_modulus": ("shear_modulus", "poisson_ratio", "bulk_modulus", "youngs_modulus"),
}
_ADVICE = "Correct it, or leave it out. For a material of your own, leave out material."


@dataclass(frozen=True)
class StifferThanGrade(Finding):
    """The warning that a modulus is well above that of the named grade."""

    def refused(self, why: str) -> Finding:
        """Return the warning as an error, for a code that does not take the modulus on trust."""
        opening = self.text.removesuffix(_ADVICE)
        text = f"{opening}{{why}}, so it cannot be taken on trust. {_ADVICE}"
        return replace(self, level="error", text=text, details={**self.details, "why": why})


def warn_if_stiffer(
    table: Table, listed: Listed, constants: dict[str, Array], findings: Findings
) -> Mask:
    """Warn of an E or a G well above the grade's, and return where. One far above stops a pass."""
    is_stiffer = np.zeros(len(table), dtype=bool)
    if not table.given(*_SOURCES["shear_modulus"]).any():
        return is_stiffer
    of_grade = _moduli_of(listed)
    ratios = {name: constants[name] / of_grade[name] for name in _SOURCES}
    is_absurd = (np.fmax(*ratios.values()) > _ABSURD) & ~table.given(ONLY_ANSWERS)
    for name, sources in _SOURCES.items():
        for source in sources:
            where = (ratios[name] > _HANDBOOKS_DIFFER) & table.given(source) & ~is_stiffer
            is_stiffer |= where
            start = f"{name} is" if source == name else f"{source} makes {name}"
            text = start + " {modulus}, well above the {usual} of {material}. "
            moduli = {"modulus": (constants[name], STRESS), "usual": (of_grade[name], STRESS)}
            warnings = Findings()
            warnings.warn(table, where & ~is_absurd, source, text + _ADVICE, **moduli)
            warnings.doubt(table, where & is_absurd, source, text + _ADVICE, **moduli)
            findings.found += [StifferThanGrade(**vars(warning)) for warning in warnings.found]
    return is_stiffer


def _moduli_of(listed: Listed) -> dict[str, Array]:
    """Return the grade's E and G. One that lists no G has about E/2(1 + ν)."""
    e = listed.values["youngs_modulus"]
    poisson = first_known(listed.values["poisson_ratio"], _USUAL_POISSON)
    g = first_known(listed.values["shear_modulus"], e / (2 * (1 + poisson)))
    return {"youngs_modulus": e, "shear_modulus": g}
