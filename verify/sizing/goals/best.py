"""Find the value with the least utilisation, such as the best place for a support."""

import numpy as np

from verify.arrays import Array, known, only_where
from verify.messages import listed
from verify.sizing.goals.curve import Curves, Points, runs_of
from verify.sizing.goals.finding import MOST_LISTED, Found, Wording, is_wide, rows_at, try_rounded
from verify.sizing.goals.trace import is_a_place, trace_dips, trace_ends
from verify.sizing.rounding import Sizes
from verify.units.dimensions import ANGLE

_AS_GOOD = 1e-6  # as a share of the utilisation
_LEAVE_OUT_BEST = "Leave out --best to find the value at which the part just passes."


def best_values(curves: Curves, wordings: list[Wording], sizes: Sizes | None) -> list[Found]:
    """Return each part's best value. The curves have had their first scan.

    Only values at which the part can be checked in full count.
    """

    def utilisation() -> Array:
        finite = np.minimum(curves.points.utilisation, np.finfo(float).max)
        return only_where(curves.is_checked_in_full, finite)

    if curves.sections is None:
        trace_ends(curves, utilisation)
        trace_dips(curves, utilisation)
    heights = utilisation()
    answers = [
        _best(curves.points.take(rows), heights[rows], wording)
        for rows, wording in zip(curves.rows_of_each_part(), wordings, strict=True)
    ]
    if not sizes:
        return answers

    either_side = try_rounded(curves, answers, sizes)
    heights = utilisation()
    for part, rows in enumerate(curves.rows_of_each_part()):
        if answers[part].limit is None:
            continue
        points = curves.points.take(rows)
        rounded = rows_at(points, either_side[part], known(heights[rows]))
        if len(rounded):
            better = rounded[points.utilisation[rounded].argmin()]
            answers[part] = answers[part]._replace(chosen=points.value[better])
        else:
            answers[part] = wordings[part].not_rounded(answers[part])
    return answers


def _best(points: Points, heights: Array, wording: Wording) -> Found:
    """Return the best point of one part's curve, or say why it has none."""
    field = wording.field
    if not known(heights).any():
        return Found(remarks=(f"{field} has no best: at no value can every check be made.",))
    is_best = heights <= np.nanmin(heights) * (1 + _AS_GOOD)
    if is_best.sum() > 1 and (is_best == known(heights)).all():
        why = "the utilisation, as far as it can be checked, is the same at every value"
        return Found(remarks=(f"{field} has no best: {why}.",))
    if wording.sections is not None:
        lightest = points.value[is_best.argmax()]
        remark = "It is the heaviest of its family, and a heavier section may be better still."
        return Found(lightest, lightest, (remark,) if lightest == points.value[-1] else ())

    runs = runs_of(is_best)
    open_ends = [_open_end(points, heights, run, wording) for run in runs]
    if all(open_ends):
        return Found(remarks=(f"{field} has no best: {open_ends[-1]}. {_LEAVE_OUT_BEST}",))

    run = runs[open_ends.index(None)]
    values = points.value[run]
    best = values[heights[run].argmin()]
    if is_wide(values):
        best = values[np.abs(values - (values[0] + values[-1]) / 2).argmin()]
    others = [other for other in runs if other != run or is_wide(values)]
    if not others:
        return Found(best, best)
    as_good = [wording.shown_range(points.value[other]) for other in others[:MOST_LISTED]]
    return Found(best, best, (f"Another {field} is just as good: {listed(as_good, 'or')}.",))


def _open_end(points: Points, heights: Array, run: slice, wording: Wording) -> str | None:
    """Return how a curve's lowest points run on to its end, or None if they are a true best.

    The end of a member is as good a place as any. A size that is best at its end has no best.
    """
    amount = wording.unknown.amount
    assert amount
    is_place = is_a_place(wording.unknown)
    towards_zero = "the part only gets better, or no worse, as it nears zero"
    growing = "the part only gets better, or no worse, as it grows"
    ends = ((run.stop, run.stop - 1, growing), (run.start - 1, run.start, towards_zero))
    for beyond, last, trend in ends:
        if not 0 <= beyond < len(heights):
            if not is_place or (beyond > 0 and amount.dimension is not ANGLE):
                return trend
        elif np.isnan(heights[beyond]):
            as_far = f"{trend}, as far as {wording.shown(points.value[last])}"
            if points.valid[beyond]:
                return f"{as_far}. Beyond that it cannot be checked"
            if not is_place:
                return f"{as_far}. Beyond that it is not possible"
    return None
