"""Stop the pass of a member whose table of forces cannot hold all that acts on it."""

from collections.abc import Collection

import numpy as np

from verify.analyse.forces.rows import Rows, groups_by, word_numbers
from verify.analyse.load_cases.loadings import UNFACTORED, Factors, Loadings
from verify.arrays import Groups, Mask, Words
from verify.specify.batch import Table
from verify.specify.findings import Findings


def doubt_partial_exports(
    parts: Table,
    entries: Table,
    names: Words,
    types: Words,
    combinations: Collection[Factors],
    findings: Findings,
) -> None:
    """Doubt half an envelope, and combinations for service alone where the code has load factors.

    An export holds what its user picked, which may be half of what is needed.
    """
    by_loading, first_entry = groups_by(entries.part, word_numbers(names))
    has_max = by_loading.any(entries.words("envelope") == "max")
    has_min = by_loading.any(entries.words("envelope") == "min")
    is_one_sided = (has_max != has_min) & (types[first_entry] != "unused")
    loadings_by_member = Groups(entries.part[first_entry], len(parts))
    text = "An envelope has its Max rows or its Min rows, but not both. Export both."
    findings.doubt(parts, loadings_by_member.any(is_one_sided), "forces", text)

    members = Groups(entries.part, len(parts))
    only_service = members.any(types == "service") & ~members.any(types == "design")
    code_has_factors = not UNFACTORED.issuperset(combinations)
    text = (
        "Its combinations are all for serviceability, "
        "and the code needs factored ones for strength. Export those."
    )
    findings.doubt(parts, only_service & code_has_factors, "forces", text)


def doubt_unloaded(parts: Table, loadings: Loadings, rows: Rows, findings: Findings) -> None:
    """Doubt a member whose forces are all zero, unless it is already doubted."""
    members = Groups(loadings.part[rows.group], len(parts))
    is_loaded = members.any(np.asarray(rows.forces.any(axis=1)))
    doubts = [finding for finding in findings.found if finding.stops_a_pass]
    is_doubted = np.isin(parts.part, [part for doubt in doubts for part in doubt.parts])
    text = (
        "All its forces are zero, so there is nothing to check. "
        "See that the analysis was run and exported."
    )
    findings.doubt(parts, ~is_loaded & ~is_doubted, "forces", text)


def doubt_unbounded_peaks(
    parts: Table, loadings: Loadings, unbounded: Mask, findings: Findings
) -> None:
    """Doubt a member whose moment peaks between its rows, by an amount that has no bound."""
    text = (
        "Its shear changes sign between two rows, so the moment peaks in the span, "
        "where the table has no row. "
        "Give the forces along the member, or its length and the place of each row."
    )
    findings.doubt(parts, Groups(loadings.part, len(parts)).any(unbounded), "forces", text)
