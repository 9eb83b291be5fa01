"""Work out the answers of parts, and judge nothing."""

from dataclasses import dataclass, replace

import numpy as np

from verify.analyse.dispatch import analyse
from verify.arrays import Index
from verify.judge.block import Block
from verify.judge.checks import answers_only
from verify.judge.ledger import Ledger
from verify.specify.batch import ONLY_ANSWERS, Batch


@dataclass(frozen=True)
class Solve:
    """What a `solve` run asks of every part."""

    matrices: bool = False  # of flexibility and stiffness


def solve_batch(ledger: Ledger, batch: Batch, parts: Index, solve: Solve) -> None:
    """Analyse a batch with no load factors, and enter its answers in the ledger."""
    batch = replace(batch, parts=batch.parts.having(**{ONLY_ANSWERS: np.ones(len(batch))}))
    outcome = analyse(batch, ledger.library)
    if outcome.analysis:
        answers = answers_only(outcome.analysis, batch.kinds, ledger.codes)
        block = Block(batch.take(outcome.valid), outcome.analysis, answers)
        ledger.enter(block, parts[outcome.valid])
    for finding, concerned in outcome.findings:
        ledger.add_finding(finding, parts[concerned])
