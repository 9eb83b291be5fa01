"""Size several segments of a stepped shaft, so that it passes and no step could be smaller."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from verify.arrays import Array, Groups, Index
from verify.sizing.answer import SIZED, Answers
from verify.sizing.rounding import Sizes
from verify.sizing.search import search
from verify.sizing.trials import Trials
from verify.specify.batch import Batch

_MOST_SWEEPS = 25
_SETTLED = 1e-7  # the sweeps end when no diameter changes by more than this share


class Step(NamedTuple):
    """The first, second or later unknown segment of the parts that have one, and its answers."""

    parts: Index
    answers: Answers


class SteppedShafts(NamedTuple):
    """Sized shafts, and how they were found."""

    batch: Batch
    uniform: Answers  # with one diameter for all the unknown segments
    steps: list[Step]


def size_steps(trials: Trials, sizes: Sizes | None) -> SteppedShafts:
    """Start from the least uniform shaft, and thin one segment after another until none gives."""
    sought = trials.sought
    assert sought is not None
    uniform = search(trials, sizes)
    batch = trials.having(np.arange(len(trials.batch)), uniform.value)
    segments = batch.entries("segments")
    diameters = segments["diameter"].copy()

    may_thin = sought & (uniform.outcome == SIZED)[segments.part]
    # Each unknown segment's place among those of its part, counted from 0.
    place = Groups(segments.part, len(batch)).running_sum(sought.astype(float)) - 1
    step_count = int(place[may_thin].max(initial=-1)) + 1

    steps: list[Step] = []
    for _ in range(_MOST_SWEEPS):
        previous = diameters.copy()
        steps = []
        for step in range(step_count):
            in_step = may_thin & (place == step)
            parts = segments.part[in_step]
            of_step = replace(
                trials,
                batch=_with_diameters(batch, diameters).take(parts),
                sought=in_step[np.isin(segments.part, parts)],
            )
            current = diameters[in_step]
            answers = search(of_step, sizes, start=current)
            thinner = np.minimum(answers.value, current)
            diameters[in_step] = np.where(answers.outcome == SIZED, thinner, current)
            steps.append(Step(parts, answers))
        if np.allclose(previous[may_thin], diameters[may_thin], rtol=_SETTLED, atol=0):
            break
    return SteppedShafts(_with_diameters(batch, diameters), uniform, steps)


def _with_diameters(batch: Batch, diameters: Array) -> Batch:
    segments = batch.entries("segments").having(diameter=diameters)
    return replace(batch, lists={**batch.lists, "segments": segments})
