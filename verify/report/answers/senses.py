"""Which way a member bends. Its results are magnitudes, so the senses come from its diagrams."""

from dataclasses import replace

import numpy as np

from verify.analyse.analysis import Analysis
from verify.analyse.drawn.curve import stations
from verify.analyse.drawn.member import Member, member_of
from verify.report.answers.records import Answer, Senses

SAGGING = Senses("sagging", "hogging")
UP = Senses("up", "down")
PULL = Senses("tension", "compression")
_BOTH_WAYS = Senses("tension and compression", "tension and compression")
_NEGLIGIBLE = 1e-6  # as a share of the peak
# For each peak: its diagram, the words for its sign, and the label of a peak of the other sign.
_PEAKS = {
    "max_moment": ("moment", SAGGING, "Greatest {} moment"),
    "max_deflection": ("deflection", UP, "Greatest deflection {}"),
}


def with_senses(answers: list[Answer], analysis: Analysis, part: int) -> list[Answer]:
    """Give a member's greatest moment and deflection their senses, if it bends in one plane.

    Each is followed by the greatest of the other sense, if there is one.
    """
    answers = [_with_axial_sense(answer, analysis, part) for answer in answers]
    member = member_of(analysis, part) if any(each.name in _PEAKS for each in answers) else None
    if not member:
        return answers
    signed = []
    for answer in answers:
        if answer.name in _PEAKS and answer.at is not None:
            signed += _in_both_senses(answer, member)
        else:
            signed.append(answer)
    return signed


def _with_axial_sense(answer: Answer, analysis: Analysis, part: int) -> Answer:
    """Say whether the greatest axial force, or the stress of a bar that does not bend, pulls."""
    results = analysis.results
    if answer.name == "max_axial_force":
        names = ("max_tension", "max_compression")
    elif answer.name == "normal_stress" and results["max_moment"][part] == 0:
        names = ("tensile_stress", "compressive_stress")
    else:
        return answer
    columns = [analysis.level("part").value(name) for name in names]
    pull, push = (np.nan if column is None else abs(float(column[part])) for column in columns)
    if abs(pull - push) <= _NEGLIGIBLE * answer.value:
        return replace(answer, senses=_BOTH_WAYS)
    if np.isnan(pull - push):
        return answer
    return replace(answer, value=answer.value if pull > push else -answer.value, senses=PULL)


def _in_both_senses(peak: Answer, member: Member) -> list[Answer]:
    assert peak.at is not None
    name, senses, label = _PEAKS[peak.name]
    curve = member.curves[name]
    if not curve.is_known or not member.curves[f"side_{name}"].is_zero:
        return [peak]
    ends_and_peaks = stations(member.edges, 1, [curve])
    values = curve.value(*ends_and_peaks)
    negligible = _NEGLIGIBLE * peak.value
    is_peak = np.abs(np.abs(values) - peak.value) <= negligible
    if not is_peak.any():
        return [peak]

    places = curve.place(*ends_and_peaks)
    first = np.argmin(np.where(is_peak, np.abs(places - peak.at), np.inf))
    sign = float(np.sign(values[first]))
    both = [replace(peak, value=sign * peak.value, senses=senses)]
    opposed = -sign * values
    if opposed.max() > negligible:
        other = np.argmax(opposed >= opposed.max() - negligible * _NEGLIGIBLE)
        sense = senses.negative if sign > 0 else senses.positive
        value = float(opposed[other])
        both.append(Answer(name, label.format(sense), value, peak.dimension, float(places[other])))
    return both
