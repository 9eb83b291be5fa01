"""Size a batch for a target or for its best value, and say what was found."""

from dataclasses import replace

import numpy as np

from verify.arrays import Mask
from verify.judge.verdict import Size, Sizing, Target
from verify.sizing.answer import NO_RULE
from verify.sizing.catalogue import names_by_weight
from verify.sizing.describe import labels_of, load_factor_cautions
from verify.sizing.goals.aim import Aim
from verify.sizing.goals.best import best_values
from verify.sizing.goals.curve import Curves, Points
from verify.sizing.goals.finding import Found, Wording
from verify.sizing.goals.meanings import TORQUE, meanings_of
from verify.sizing.goals.target import values_for_target
from verify.sizing.goals.trace import scan
from verify.sizing.rounding import Sizes
from verify.sizing.search import safe_sense
from verify.sizing.trials import Trials
from verify.specify.batch import Batch

_CLEARLY_MORE = 1.0001
_ONE_DIAMETER = "With --target or --best, all the unknown segments get the same diameter."


def seek_goal(
    trials: Trials, aim: Aim | None, sizes: Sizes | None, fields: list[str]
) -> tuple[Batch, list[Sizing]]:
    """Return the parts at the values that meet the aim, or with none at their best values."""
    unknown = trials.unknown
    sections = None if unknown.amount else names_by_weight(unknown.family)
    wordings = [Wording(field, unknown, sections) for field in fields]
    curves = Curves(replace(trials, results=(*aim.results, TORQUE)) if aim else trials, sections)
    scan(curves)
    if aim:
        meanings = meanings_of(curves, aim)
        answers = values_for_target(curves, aim, meanings, wordings, sizes)
    else:
        answers = best_values(curves, wordings, sizes)

    labels = labels_of(trials.rules)
    values = np.zeros(curves.part_count)
    is_checked_in_full = curves.is_checked_in_full
    sizings = []
    for part, rows in enumerate(curves.rows_of_each_part()):
        points = curves.points.take(rows)
        found = answers[part]
        row = _row_to_check(points, is_checked_in_full[rows], found)
        values[part] = points.value[row]
        size = _size(found, wordings[part], _is_more_safer(points, row, unknown.name))
        is_answered = found.chosen is not None
        if aim:
            index = meanings.result[part]
            reached = float(points.results[row, index]) if is_answered else None
            size.target = Target(aim.results[index], aim.value, aim.dimension, reached)
        else:
            size.best = True
            rule = points.governing[row]
            size.governing = labels[rule] if is_answered and rule != NO_RULE else None
        sizings.append(_sizing(size, found, points, row, wordings[part]))

    tried = values if sections is None else sections[values.astype(np.intp)]
    return trials.having(np.arange(curves.part_count), tried), sizings


def _row_to_check(points: Points, is_checked_in_full: Mask, found: Found) -> int:
    """Return the point at which a part is checked.

    With no answer, it is one that fails nothing if there is one, so that a part is never failed
    at a value that nobody chose unless it fails at them all.
    """
    value = found.limit if found.chosen is None else found.chosen
    if value is not None:
        return int(np.searchsorted(points.value, value))
    for usable in (is_checked_in_full, points.valid):
        harmless = np.flatnonzero(usable & ~points.fails)
        if len(harmless):
            return int(harmless[len(harmless) // 2])
    if points.valid.any():
        valid = np.flatnonzero(points.valid)
        return int(valid[points.utilisation[valid].argmin()])
    return len(points.value) // 2


def _is_more_safer(points: Points, row: int, name: str) -> bool:
    """Return whether a greater value is on the safe side, so that a report should round up."""
    if safe_sense(name):
        return safe_sense(name) > 0
    above = min(
        np.searchsorted(points.value, points.value[row] * _CLEARLY_MORE), len(points.value) - 1
    )
    return bool(points.valid[above] and points.utilisation[above] <= points.utilisation[row])


def _size(found: Found, wording: Wording, least: bool) -> Size:
    amount = wording.unknown.amount
    return Size(
        field=wording.field,
        dimension=amount.dimension if amount else None,
        limit=wording.signed(found.limit),
        chosen=wording.signed(found.chosen),
        by_rule={},
        least=least,
    )


def _sizing(size: Size, found: Found, points: Points, row: int, wording: Wording) -> Sizing:
    shown = wording.shown(points.value[row])
    if not points.valid[row]:
        why = f"No {size.field} makes the part possible. The errors are those at {shown}."
        return Sizing((size,), (why,), settled=False)
    remarks = [*found.remarks, *load_factor_cautions(size)]
    if found.limit is None and points.fails[row]:
        remarks.append(f"No {size.field} that was tried passes. The checks are those at {shown}.")
    elif found.limit is not None and wording.unknown.stepped:
        remarks.append(_ONE_DIAMETER)
    is_checked = found.limit is not None or bool(points.fails[row])
    return Sizing((size,), tuple(remarks), settled=found.chosen is not None, checked=is_checked)
