"""Stop a pass where a calculation sheet has an unread label that the results show to matter."""

import math
from collections.abc import Mapping

import numpy as np

from verify.judge.ledger import Ledger
from verify.judge.verdict import Verdict
from verify.working.detail import details_of

_MARGIN = 1.01  # for an author's rounded constants
# By allowable, the results that must stay under it.
_STRESSES_UNDER = {
    "allowable_stress": ("tensile_stress", "compressive_stress", "von_mises"),
    "allowable_compression": ("compressive_stress",),
    "allowable_shear": ("shear_stress", "wahl_stress"),
}


def doubt_unread_labels(ledger: Ledger, strict: bool) -> None:
    """Stop the pass of each part whose sheet has an unread figure that is more severe than ours.

    A label that names no figure that we can compare stops a pass only in a strict run.
    """
    for part, row in enumerate(ledger.rows):
        for label in row.unread_labels:
            stops_a_pass = strict
            if label.figure:
                stops_a_pass = _is_more_severe(label.figure, label.size, ledger, part)
            if stops_a_pass:
                ledger.doubt(part, label.doubt)


def _is_more_severe(figure: str, in_sheet: float, ledger: Ledger, part: int) -> bool:
    """Return whether the sheet's value for a figure is more severe than what was checked.

    It is if it is a greater force than ours, or a limit or a material under which the part would
    fail.
    """
    verdict = ledger.verdict(part)
    results = verdict.results
    if not results:
        return False
    if figure in _STRESSES_UNDER:
        return any(results.get(stress, 0) > in_sheet for stress in _STRESSES_UNDER[figure])
    if figure.endswith(("_strength", "_modulus")):
        return _is_too_weak(figure, in_sheet, verdict, ledger, part)
    if figure == "deflection_limit":
        return results.get("max_deflection", 0) > in_sheet
    return in_sheet > _MARGIN * _our_figure(figure, results)


def _our_figure(figure: str, results: Mapping[str, float]) -> float:
    """Return our value for a figure, or 0 if we have none.

    The equivalent torque is √(M² + T²), as the theory of maximum shear (Tresca) gives it for a
    round shaft.
    """
    if figure == "effective_length":
        return _effective_length(results)
    if figure == "equivalent_torque":
        return math.hypot(results.get("max_moment", 0), results.get("max_torque", 0))
    return results.get(figure, 0)


def _effective_length(results: Mapping[str, float]) -> float:
    """Return λ·√(I/A): the slenderness times the least radius of gyration."""
    second_moment = results.get("second_moment", 0)
    side_second_moment = results.get("side_second_moment", math.inf)
    area = results.get("area", math.inf)
    least_radius = math.sqrt(min(second_moment, side_second_moment) / area)
    return results.get("slenderness", 0) * least_radius


def _is_too_weak(name: str, in_sheet: float, verdict: Verdict, ledger: Ledger, part: int) -> bool:
    """Return whether the part would fail with the sheet's value for a strength or a modulus.

    The utilisation is taken to grow in inverse proportion to the property.
    """
    detail = details_of(ledger, np.array([part], dtype=np.intp))[part]
    pieces = detail.analysis.level("piece")
    values = pieces.value(name)
    if values is None:
        return False
    ours = float(values[pieces.part == detail.part].max(initial=0))
    least_that_passes = ours * (verdict.utilisation or 0)
    return ours > _MARGIN * in_sheet and least_that_passes > in_sheet
