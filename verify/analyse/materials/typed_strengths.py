"""Strengths that are typed beside a grade: what follows from them, and whether it has them."""

from dataclasses import dataclass, replace

import numpy as np

from verify.analyse.materials.grades import Listed
from verify.arrays import Array, Mask, first_known, known
from verify.specify.batch import Table
from verify.specify.findings import Finding, Findings
from verify.specify.materials import STRENGTHS
from verify.units.dimensions import STRESS

# EN 1993-1-1 has had 510 MPa for S355, whose product standard guarantees 470.
_NOMINAL_OVER_GUARANTEED = 1.1
# Design codes take up to this share of the yield strength in shear.
_SHEAR_OVER_YIELD = 0.6
# A standard rounds when it converts units: 25 ksi is 172.4 MPa, and is printed as 170. So a typed
# strength may be above the listed one by this many pascals, kept between these shares of it.
_UNIT_ROUNDING = 2.5e6
_LEAST_ROUNDING_SHARE = 0.006
_MOST_ROUNDING_SHARE = 0.015

_ADVICE = (
    "Leave it out, or name the grade that has it. "
    "For certified stock of your own, leave out material."
)


@dataclass(frozen=True)
class AboveGrade(Finding):
    """The warning that a typed strength is above that of the named grade."""

    def refused(self, why: str) -> Finding:
        """Return the warning as an error, for a code that does not take the strength on trust."""
        opening = _above_grade_text(str(self.field))
        text = f"{opening} {{why}}, so it cannot be taken on trust. {_ADVICE}"
        return replace(self, level="error", text=text, details={**self.details, "why": why})


def strengths_of(table: Table, listed: Listed, findings: Findings) -> dict[str, Array]:
    """Return each strength as it was typed, or else the grade's.

    One of the grade's that depends on a typed strength is kept in proportion to it.
    """
    if not table.given(*STRENGTHS).any():
        return {name: listed.values[name] for name in STRENGTHS}
    typed = {name: table[name] for name in STRENGTHS}
    typed["ultimate_strength"] = _tensile_unless_nominal(table, listed, findings)
    for name, ceiling in _ceilings(listed.highest).items():
        _warn_if_above(table, name, typed[name], ceiling, findings)
    scaled = _scaled_to_typed(listed, typed)
    return {name: first_known(typed[name], scaled[name]) for name in STRENGTHS}


def _scaled_to_typed(listed: Listed, typed: dict[str, Array]) -> dict[str, Array]:
    """Return the grade's strengths, once those that depend on a typed one have followed it."""
    typed_tensile = typed["ultimate_strength"]
    listed_tensile = listed.highest["ultimate_strength"]
    # With no yield point, a sample that is weaker in tension is weaker in every way.
    is_brittle = ~known(listed.highest["yield_strength"])
    weakening = np.where(is_brittle, np.fmin(typed_tensile / listed_tensile, 1), 1)

    scaled = {}
    for name in STRENGTHS:
        share_in_wire = np.where(listed.is_wire, listed.highest[name] / listed_tensile, np.nan)
        scaled[name] = first_known(share_in_wire * typed_tensile, weakening * listed.values[name])
    # A lower yield strength lowers the strength in shear too.
    scaled["shear_strength"] *= np.fmin(typed["yield_strength"] / scaled["yield_strength"], 1)
    return scaled


def _tensile_unless_nominal(table: Table, listed: Listed, findings: Findings) -> Array:
    """Return the typed tensile strength, or NaN where it is only a design code's nominal value.

    An analysis program fills that in, and it is nobody's claim about the steel.
    """
    typed = table["ultimate_strength"]
    guaranteed = listed.highest["ultimate_strength"]
    # Parts with tables of forces are never batched with others.
    has_forces = "forces" in table.columns
    is_close = typed <= guaranteed * _NOMINAL_OVER_GUARANTEED
    is_nominal = has_forces & _is_clearly_above(typed, guaranteed) & is_close
    text = (
        "ultimate_strength {ultimate_strength} is a little above what {material} guarantees, "
        "which is used instead."
    )
    findings.note(table, is_nominal, "ultimate_strength", text)
    return np.where(is_nominal, np.nan, typed)


def _ceilings(highest: dict[str, Array]) -> dict[str, Array]:
    """Return the most that the grade can be said to have of each strength.

    One that it does not list is bounded by those that it does.
    """
    yielding = highest["yield_strength"]
    tensile = highest["ultimate_strength"]
    crushing = highest["compressive_strength"]
    shear = highest["shear_strength"]
    crushing_if_brittle = np.where(known(yielding), np.nan, crushing)
    return {
        "yield_strength": first_known(yielding, tensile, crushing),
        "ultimate_strength": first_known(tensile, crushing_if_brittle),
        "compressive_strength": first_known(crushing, tensile),
        "shear_strength": first_known(shear, _SHEAR_OVER_YIELD * yielding, tensile, crushing),
    }


def _is_clearly_above(typed: Array, listed: Array) -> Mask:
    """Return where a typed strength is above the listed one by more than a standard rounds."""
    least = _LEAST_ROUNDING_SHARE * listed
    most = _MOST_ROUNDING_SHARE * listed
    return np.asarray(typed > listed + np.clip(_UNIT_ROUNDING, least, most))


def _above_grade_text(name: str) -> str:
    return (
        f"{name} is {{{name}}}, "
        "above the {highest} that the library allows for {material} at this size."
    )


def _warn_if_above(
    table: Table, name: str, typed: Array, ceiling: Array, findings: Findings
) -> None:
    """Warn of a strength above the grade's, as an AboveGrade, which a code can make an error."""
    text = f"{_above_grade_text(name)} It is used as given, so check it against a certificate."
    warnings = Findings()
    warnings.warn(table, _is_clearly_above(typed, ceiling), name, text, highest=(ceiling, STRESS))
    findings.found += [AboveGrade(**vars(warning)) for warning in warnings.found]
