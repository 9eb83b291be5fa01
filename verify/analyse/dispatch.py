"""Analyse a batch by its kind, setting aside the parts that turn out to be impossible."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from functools import partial

import numpy as np

from verify.analyse.analysis import Analysis
from verify.analyse.forces.analyse import analyse_tables
from verify.analyse.load_cases.loadings import UNFACTORED, Factors
from verify.arrays import Index
from verify.specify.batch import Batch
from verify.specify.findings import Finding, Findings, Refused
from verify.specify.materials import Library

Analyser = Callable[[Batch, Library, Findings], Analysis]
# The analysis of each kind, by its name. `verify/kinds.py` fills it.
ANALYSERS: dict[str, Analyser] = {}


@dataclass(frozen=True)
class Outcome:
    """The analysis of the possible parts of a batch, and what was found about all of them."""

    valid: Index  # the parts of the batch that `analysis` is about
    analysis: Analysis | None
    findings: list[tuple[Finding, Index]]  # each with the batch's part for each of its rows


def analyse(
    batch: Batch, library: Library, combinations: Collection[Factors] = UNFACTORED
) -> Outcome:
    """Analyse a batch, and start again without any parts that are refused on the way.

    Only a table of forces is put through the `combinations` here. Other parts take each load once.
    """
    analyser = _analyser_of(batch, combinations)
    valid = np.arange(len(batch))
    found: list[tuple[Finding, Index]] = []
    while len(valid):
        findings = Findings()
        try:
            # NaN means "unknown" here, and is carried through to a check that is then not made.
            with np.errstate(all="ignore"):
                analysis = analyser(batch.take(valid), library, findings)
            findings.stop_if_refused()
        except Refused:
            found += [(finding, valid[finding.parts]) for finding in findings.errors]
            refused = np.concatenate([finding.parts for finding in findings.errors])
            valid = np.delete(valid, refused)
        else:
            found += [(finding, valid[finding.parts]) for finding in findings.found]
            return Outcome(valid, analysis, found)
    return Outcome(valid, None, found)


def _analyser_of(batch: Batch, combinations: Collection[Factors]) -> Analyser:
    if batch.has_forces:
        return partial(analyse_tables, combinations=combinations)
    return ANALYSERS[batch.kind]
