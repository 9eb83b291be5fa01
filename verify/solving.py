"""Work out the answers of parts, and judge nothing."""

from dataclasses import dataclass, replace

import numpy as np

from verify.analyse.analysis import Analysis
from verify.analyse.dispatch import analyse
from verify.analyse.member.solver.solved import Solved
from verify.arrays import Index
from verify.judge.block import Block
from verify.judge.checks import answers_only
from verify.judge.ledger import Ledger
from verify.matrices import NoMatrices, matrices_of, point_loads
from verify.messages import Message
from verify.specify.batch import ONLY_ANSWERS, Batch

_ONLY_MEMBERS = "Only a beam, a shaft or a bar with supports and loads has matrices."
_NO_INVERSE = (
    "There is no stiffness matrix, since a load stands on a support, or moves as another does."
)


@dataclass(frozen=True)
class Solve:
    """What a `solve` run asks of every part."""

    matrices: bool = False  # of flexibility and stiffness


def for_answers_only(batch: Batch) -> Batch:
    """Return a batch whose parts need only the data that their answers need."""
    return replace(batch, parts=batch.parts.having(**{ONLY_ANSWERS: np.ones(len(batch))}))


def solve_batch(ledger: Ledger, batch: Batch, parts: Index, solve: Solve) -> None:
    """Analyse a batch with no load factors, and enter its answers in the ledger."""
    batch = for_answers_only(batch)
    outcome = analyse(batch, ledger.library)
    if outcome.analysis:
        answers = answers_only(outcome.analysis, batch.kinds, ledger.codes)
        block = Block(batch.take(outcome.valid), outcome.analysis, answers)
        ledger.enter(block, parts[outcome.valid])
        if solve.matrices:
            _enter_matrices(ledger, block.batch, outcome.analysis, parts[outcome.valid])
    for finding, concerned in outcome.findings:
        ledger.add_finding(finding, parts[concerned])


def _enter_matrices(ledger: Ledger, batch: Batch, analysis: Analysis, parts: Index) -> None:
    """Enter each member's matrices, or say why it has none."""
    solved = analysis.find(Solved)
    loads = point_loads(batch, solved) if solved else None
    for row, part in enumerate(parts.tolist()):
        source = ledger.rows[part].source
        if loads is None:
            ledger.add_messages(part, [Message("warning", _ONLY_MEMBERS, source=source)])
            continue
        try:
            matrices = matrices_of(batch, row, loads, ledger.library)
        except NoMatrices as why:
            ledger.doubt(
                part, Message("warning", f"It has no matrices, since {why}", source=source)
            )
            continue
        ledger.matrices[part] = matrices
        if matrices.stiffness is None:
            ledger.add_messages(part, [Message("warning", _NO_INVERSE, source=source)])
