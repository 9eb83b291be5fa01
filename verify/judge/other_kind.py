"""Doubt a part that is a shaft in all but its name, where a code has its own table for shafts."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from verify.analyse.analysis import Analysis
from verify.analyse.dispatch import Outcome
from verify.arrays import Groups, Mask
from verify.codes.code import Code
from verify.specify.batch import Batch
from verify.specify.findings import Findings

_SHAFT = frozenset({"shaft"})
_MAY_TURN = ("beam", "bar")
_IS_A_SHAFT = (
    "It has a torque and a speed, as a shaft does, but its kind is {kind}. "
    "So what the code {code} sets for shafts was not applied. Give it the kind shaft."
)


def with_shafts_doubted(outcome: Outcome, batch: Batch, codes: Sequence[Code]) -> Outcome:
    """Return the outcome, with a doubt of each beam or bar that carries a torque at a speed."""
    names = [code.name for code in codes if _SHAFT in code.by_kinds]
    if not names or batch.kind not in _MAY_TURN or not outcome.analysis:
        return outcome
    has_torque = np.zeros(len(batch), dtype=bool)
    has_torque[outcome.valid] = _carries_torque(outcome.analysis)
    findings = Findings()
    turns = has_torque & batch.parts.given("speed")
    findings.doubt(batch.parts, turns, "kind", _IS_A_SHAFT, kind=batch.kind, code=names[0])
    doubts = [(finding, finding.parts) for finding in findings.found]
    return replace(outcome, findings=[*doubts, *outcome.findings])


def _carries_torque(analysis: Analysis) -> Mask:
    """Return the parts with a torque under any combination, since dead and live may cancel."""
    has_torque = np.asarray(analysis.results["max_torque"] != 0)
    combined = analysis.combined
    if not combined:
        return has_torque
    by_part = Groups(combined.loadings.part, len(has_torque))
    return np.asarray(has_torque | by_part.any(_carries_torque(combined.analysis)))
