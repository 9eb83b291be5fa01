"""Size a batch by the search that suits its unknown."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from verify.arrays import Groups, Mask
from verify.codes.code import Code
from verify.judge.verdict import Sizing
from verify.sizing.catalogue import lightest
from verify.sizing.describe import sizings_of
from verify.sizing.goals.seek import seek_goal
from verify.sizing.request import Request
from verify.sizing.rounding import Sizes
from verify.sizing.search import search
from verify.sizing.spring_rate import (
    needing_no_load,
    unloaded_springs,
    unsettled_if_rounded,
    without_verdict,
)
from verify.sizing.steps import size_steps
from verify.sizing.trials import Trials
from verify.sizing.unknowns import Unknown
from verify.specify.batch import Batch
from verify.specify.materials import Library


def size_batch(
    batch: Batch,
    unknown: Unknown,
    entries: Sequence[tuple[int, ...]],
    request: Request,
    codes: Sequence[Code],
    library: Library,
) -> tuple[Batch, list[Sizing]]:
    """Return the parts with the values that they are to be checked at, and their sizings.

    If the unknown is in a list, `entries` says for each part which of its entries hold it.
    """
    implied = None if request.has_goal else unknown.target
    if implied:
        request = replace(request, target=implied.target)
        no_datum = {implied.field: np.full(len(batch), np.nan)}
        batch = replace(batch, parts=batch.parts.having(**no_datum))
    unloaded = unloaded_springs(batch) & (request.target is not None)
    if unloaded.any():
        batch = needing_no_load(batch, unloaded)

    trials = Trials(batch, unknown, _sought_rows(batch, unknown, entries), codes, library)
    amount = unknown.amount
    sizes = None
    if request.rounding and amount:
        sizes = request.rounding.sizes(amount.dimension)

    fields = [_field_names(unknown, of_part) for of_part in entries]
    if request.has_goal:
        with np.errstate(all="ignore"):
            sized, sizings = seek_goal(trials, request.aim(codes), sizes, _joined_names(fields))
    elif unknown.stepped:
        sized, sizings = _size_stepped_shafts(trials, sizes, fields)
    else:
        sized, sizings = _size_one_value(trials, sizes, fields)

    if implied and implied.field == "deflection" and sizes:
        sizings = [unsettled_if_rounded(sizing) for sizing in sizings]
    for part in np.flatnonzero(unloaded).tolist():
        sizings[part] = without_verdict(sizings[part])
    if request.rounding and amount and not sizes:
        remark = (
            f"The rounding does not suit {unknown.name}, "
            f"which is {amount.dimension.noun}, so it is not rounded."
        )
        sizings = [replace(sizing, remarks=(*sizing.remarks, remark)) for sizing in sizings]
    return sized, sizings


def _sought_rows(batch: Batch, unknown: Unknown, entries: Sequence[tuple[int, ...]]) -> Mask | None:
    """Return which rows of the unknown's list hold it, or None if it is in no list."""
    if not unknown.in_list:
        return None
    table = batch.entries(unknown.in_list)
    first_row = Groups(table.part, len(batch)).first
    rows = [first_row[part] + entry for part, of_part in enumerate(entries) for entry in of_part]
    sought = np.zeros(len(table), dtype=bool)
    sought[rows] = True
    return sought


def _field_names(unknown: Unknown, entries: tuple[int, ...]) -> list[str]:
    """Return the names of one part's unknown fields, such as "segments.1.diameter"."""
    if not entries:
        return [unknown.name]
    return [f"{unknown.in_list}.{entry}.{unknown.name}" for entry in entries]


def _size_one_value(
    trials: Trials, sizes: Sizes | None, fields: list[list[str]]
) -> tuple[Batch, list[Sizing]]:
    with np.errstate(all="ignore"):
        answers = search(trials, sizes) if trials.unknown.amount else lightest(trials)
        sized = trials.having(np.arange(len(trials.batch)), answers.value)
    return sized, sizings_of(answers, _joined_names(fields), trials)


def _size_stepped_shafts(
    trials: Trials, sizes: Sizes | None, fields: list[list[str]]
) -> tuple[Batch, list[Sizing]]:
    """Size each step. A shaft that cannot be sized with one diameter keeps that answer."""
    with np.errstate(all="ignore"):
        shafts = size_steps(trials, sizes)
    sizings = sizings_of(shafts.uniform, _joined_names(fields), trials)

    steps_by_part = defaultdict[int, list[Sizing]](list)
    for place, step in enumerate(shafts.steps):
        names = [fields[part][place] for part in step.parts]
        for part, sizing in zip(step.parts, sizings_of(step.answers, names, trials), strict=True):
            steps_by_part[part].append(sizing)
    for part, steps in steps_by_part.items():
        sizings[part] = Sizing(
            sizes=tuple(size for sizing in steps for size in sizing.sizes),
            remarks=tuple(remark for sizing in steps for remark in sizing.remarks),
            settled=all(sizing.settled for sizing in steps),
        )
    return shafts.batch, sizings


def _joined_names(fields: list[list[str]]) -> list[str]:
    return [" and ".join(names) for names in fields]
