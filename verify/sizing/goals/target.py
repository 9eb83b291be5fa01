"""Find the value that gives a stated result. The checks take no part."""

from typing import NamedTuple

import numpy as np

from verify.arrays import Array, Mask, known, only_where
from verify.messages import listed
from verify.sizing.goals.aim import Aim
from verify.sizing.goals.curve import Curves, Points, runs_of
from verify.sizing.goals.finding import MOST_LISTED, Found, Wording, is_wide, rows_at, try_rounded
from verify.sizing.goals.meanings import Meanings
from verify.sizing.goals.trace import trace_dips, trace_ends, trace_roots
from verify.sizing.measure import UTILISATION_RESULT
from verify.sizing.rounding import Sizes
from verify.sizing.search import safe_sense
from verify.units.dimensions import STRESS
from verify.units.display import show

# As shares of the target.
_NEAR_ENOUGH = 1e-11  # for the search to stop
_HIT = 1e-7  # for a value to count as an answer
_DEMANDS = ("twist", "twist_rate", "elongation", "slenderness", UTILISATION_RESULT)


class _Curve(NamedTuple):
    """One part's points, with the result that it aims at."""

    points: Points
    name: str  # of the result
    result: Array
    miss: Array  # the result less the target, as a share of the target
    aim: Aim
    wording: Wording

    def shown(self, result: float) -> str:
        return show(result, self.aim.dimension, digits=4)


def values_for_target(
    curves: Curves, aim: Aim, meanings: Meanings, wordings: list[Wording], sizes: Sizes | None
) -> list[Found]:
    """Return the value that gives each part its target. The curves have had their first scan."""
    is_clear = np.array([problem is None for problem in meanings.problem])

    def result() -> Array:
        points = curves.points
        values = points.results[np.arange(len(points.part)), meanings.result[points.part]]
        return only_where(is_clear[points.part] & np.isfinite(values), values)

    def miss() -> Array:
        return (result() - aim.value) / (abs(aim.value) or 1)

    def curve_of_each_part() -> list[_Curve]:
        results = result()
        misses = miss()
        names = [aim.results[index] for index in meanings.result]
        by_part = zip(curves.rows_of_each_part(), names, wordings, strict=True)
        return [
            _Curve(curves.points.take(rows), name, results[rows], misses[rows], aim, wording)
            for rows, name, wording in by_part
        ]

    if curves.sections is None:
        trace_ends(curves, miss)
        trace_dips(curves, miss)
        trace_roots(curves, miss, _NEAR_ENOUGH if aim.value else 0)
    answer = _root if curves.sections is None else _lightest
    answers = [
        answer(curve) if known(curve.result).any() else Found(remarks=(problem or "",))
        for curve, problem in zip(curve_of_each_part(), meanings.problem, strict=True)
    ]
    if not sizes:
        return answers
    either_side = try_rounded(curves, answers, sizes)
    by_part = zip(curve_of_each_part(), answers, either_side, strict=True)
    return [_rounded(curve, found, values) for curve, found, values in by_part]


def _root(curve: _Curve) -> Found:
    """Return the least value that hits the target, and say which others do."""
    field = curve.wording.field
    values = curve.points.value
    is_hit = _hits(curve)
    if not is_hit.any() or (is_hit == known(curve.miss)).all():
        return Found(remarks=(_why_no_root(curve),))

    first, *others = runs_of(is_hit)
    root = values[first][np.abs(curve.miss[first]).argmin()]
    if is_wide(values[first]):
        others = [first, *others]
        # Of a range that starts at next to nothing, it is the far end that tells something.
        root = values[first][-1 if first.start == 0 else 0]
    if not others:
        return Found(root, root)
    also = [curve.wording.shown_range(values[run]) for run in others[:MOST_LISTED]]
    if len(others) > MOST_LISTED:
        also.append("others")
    remark = (
        f"More than one {field} gives this {curve.name}. "
        f"Besides {curve.wording.shown(root)}, there is {listed(also)}."
    )
    return Found(root, root, (remark,))


def _hits(curve: _Curve) -> Mask:
    """Return the points that give the target.

    A target of zero has no size of its own, so a miss is measured against a typical result.
    """
    miss = np.abs(curve.miss)
    if curve.aim.value:
        return np.asarray(miss <= _HIT)
    is_hit = miss == 0
    values = curve.points.value
    for gap in np.flatnonzero(curve.miss[:-1] * curve.miss[1:] < 0):
        is_near = (values > values[gap] / 3) & (values < values[gap + 1] * 3)
        is_hit[gap : gap + 2] |= miss[gap : gap + 2] <= _HIT * np.nanmax(miss[is_near])
    return np.asarray(is_hit)


def _why_no_root(curve: _Curve) -> str:
    wording = curve.wording
    values = curve.points.value
    target = curve.shown(curve.aim.value)
    least = np.nanmin(curve.result)
    most = np.nanmax(curve.result)
    if np.isclose(least, most, rtol=_HIT, atol=0):
        return (
            f"{curve.name} is {curve.shown(least)} whatever {wording.field} is. "
            "Put the ? in a field that it depends on."
        )

    start = f"No {wording.field} gives {curve.name} = {target}"
    if least < curve.aim.value < most:
        side = np.sign(curve.miss[known(curve.miss)])
        jump = values[known(curve.miss)][np.flatnonzero(np.diff(side))[0]]
        return f"{start}: it jumps past that just beyond {wording.shown(jump)}."
    nearest = np.nanargmin(np.abs(curve.miss))
    text = (
        f"{start}. The nearest is {curve.shown(curve.result[nearest])}, "
        f"at {wording.shown(values[nearest])}."
    )
    if np.nanmin(-curve.result) <= curve.aim.value <= np.nanmax(-curve.result):
        opposite = curve.aim.typed.lstrip("+-−")
        opposite = opposite if curve.aim.value < 0 else f"-{opposite}"
        option = curve.aim._replace(typed=opposite).option_for(curve.name)
        return f"{text} It has the other sign: did you mean {option}?"
    amount = wording.unknown.amount
    if amount and wording.unknown.sign > 0 and amount.allows(np.array(-1.0)) and nearest == 0:
        return f"{text} For a negative {wording.field}, write -? in place of ?."
    return text


def _lightest(curve: _Curve) -> Found:
    """Return the lightest section that keeps a demand within the target, or reaches any other."""
    result = np.abs(curve.result)
    target = abs(curve.aim.value)
    at_most = _is_a_demand(curve)
    meets = result <= target * (1 + _HIT) if at_most else result >= target * (1 - _HIT)
    side = "at most" if at_most else "at least"
    wanted = f"{curve.name} of {side} {curve.shown(curve.aim.value)}"
    if meets.any():
        lightest = curve.points.value[meets.argmax()]
        return Found(lightest, lightest)
    nearest = np.nanargmin(np.abs(result - target))
    remark = (
        f"No section of the family has a {wanted}. The nearest is "
        f"{curve.wording.shown(curve.points.value[nearest])}, "
        f"with {curve.shown(curve.result[nearest])}."
    )
    return Found(remarks=(remark,))


def _rounded(curve: _Curve, found: Found, either_side: Array) -> Found:
    """Return an answer rounded so that a demand stays within the target.

    For any other result a size goes up and a load down, and other fields go to the nearer result.
    """
    if found.limit is None:
        return found
    usable = known(curve.result)
    sense = safe_sense(curve.wording.unknown.name)
    if _is_a_demand(curve) and curve.aim.value:
        usable &= np.abs(curve.result) <= abs(curve.aim.value) * (1 + _HIT)
    elif sense:
        usable &= curve.points.value == either_side[1 if sense > 0 else 0]
    rows = rows_at(curve.points, either_side, usable)
    if not len(rows):
        return curve.wording.not_rounded(found)
    return found._replace(chosen=curve.points.value[rows[np.abs(curve.miss[rows]).argmin()]])


def _is_a_demand(curve: _Curve) -> bool:
    """Return whether the result is something that loads cause, so that less of it is safer."""
    name = curve.name
    if name.endswith(("_at", ".at")) or name == "collapse_pressure":
        return False
    is_a_peak = name.startswith("max_") or name.endswith("_change")
    is_in_a_table = "." in name and not name.endswith(".stiffness")
    return is_a_peak or is_in_a_table or name in _DEMANDS or curve.aim.dimension is STRESS
