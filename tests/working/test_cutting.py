"""Parts of one batch share a cut-down formula only if they take the same branches."""

from itertools import permutations

import numpy as np
import pytest
from parts import SHAFT, changed

import verify
from verify.codes.formula.parse import parse
from verify.working.detail import details_of

CASES = [
    (SHAFT, "yield_strength / safety_factor"),
    (
        changed(SHAFT, yield_strength=None, ultimate_strength="200 MPa", compressive_strength="600 MPa"),
        "ultimate_strength / safety_factor",
    ),
    (SHAFT | {"allowable_stress": "90 MPa"}, None),
]


@pytest.mark.parametrize("cases", list(permutations(CASES)))
def test_each_part_of_a_batch_has_its_own_branch(cases):
    cases *= 2
    ledger = verify.check_all([part | {"id": f"S{n}"} for n, (part, _) in enumerate(cases)])._ledger
    assert len(ledger.blocks) == 1
    for part, detail in details_of(ledger, np.arange(len(cases))).items():
        [rule] = (checks.rule for checks in detail.checks if checks.rule.name == "tensile_stress")
        working = detail.working(rule)
        steps = {term.name: term.formula for term in working.terms(working.capacity)}
        formula = cases[part][1]
        assert steps["allowable_stress"] == (formula and parse(formula))
