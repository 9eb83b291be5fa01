"""Settle which result a part means by a target's name, or say why it has none."""

from typing import NamedTuple

import numpy as np

from verify.analyse.analysis import Gap
from verify.analyse.results import RESULTS
from verify.arrays import Array, Index, Mask, known
from verify.judge.enforce_bounds import analyse_under
from verify.messages import listed
from verify.sizing.goals.aim import Aim
from verify.sizing.goals.curve import Curves

# Read beside a target's results: a member's stress is one of shear only if something twists it.
TORQUE = "max_torque"
# In a member, these follow from its normal and shear stress.
_COMBINED = ("von_mises", "principal_1")
_SAME = 1e-9


class Meanings(NamedTuple):
    """The result that each part means."""

    result: Index  # among those of the aim
    problem: list[str | None]  # why a part means none, or several


def meanings_of(curves: Curves, aim: Aim) -> Meanings:
    """Return what each part means: the one result of the aim that it has, and that is not zero."""
    results = np.zeros(curves.part_count, dtype=np.intp)
    problems: list[str | None] = [None] * curves.part_count
    without_any = {}
    for part, rows in enumerate(curves.rows_of_each_part()):
        points = curves.points.take(rows)
        values = dict(zip(curves.trials.results, points.results.T, strict=True))
        present = [name for name in aim.results if known(values[name]).any()]
        if not present:
            if points.valid.any():
                valid = points.value[points.valid]
                without_any[part] = valid[len(valid) // 2]
            continue
        acting = [name for name in present if np.nan_to_num(values[name]).any()] or present
        if "normal_stress" in acting and not np.nan_to_num(values[TORQUE]).any():
            acting = [name for name in acting if name != "shear_stress"]
        results[part] = aim.results.index(acting[0])
        if _are_several(acting, values):
            options = listed([aim.option_for(name) for name in acting], "or")
            problems[part] = f"The target {aim.name} has several meanings here. Write {options}."

    if without_any:
        parts = np.array(list(without_any))
        texts = _why_unknown(curves, aim, parts, np.array(list(without_any.values())))
        for part, text in zip(without_any, texts, strict=True):
            problems[part] = text
    return Meanings(results, problems)


def _are_several(names: list[str], values: dict[str, Array]) -> bool:
    """Return whether some results differ. A member with one kind of stress has no other."""
    if known(values[TORQUE]).any() or "normal_stress" in names:
        names = [name for name in names if name not in _COMBINED]
    return not all(
        np.allclose(values[name], values[names[0]], rtol=_SAME, atol=0, equal_nan=True)
        for name in names
    )


def _why_unknown(curves: Curves, aim: Aim, parts: Index, values: Array) -> list[str]:
    """Return what each of these parts lacks for the target. Each is valid at its value."""
    trials = curves.trials
    tried = values if curves.sections is None else curves.sections[values.astype(np.intp)]
    analysis = analyse_under(trials.codes, trials.having(parts, tried), trials.library).analysis
    assert analysis
    gaps = [gap for gap in analysis.gaps if not set(aim.results).isdisjoint(gap.results)]
    fitting = {
        name: known(column)
        for name, column in analysis.results.items()
        if name in RESULTS and RESULTS[name].reported and RESULTS[name].dimension is aim.dimension
    }
    start = f"The target {aim.name} cannot be worked out for this {trials.batch.kind}."
    return [f"{start} {_fix(row, gaps, fitting)}" for row in range(len(parts))]


def _fix(row: int, gaps: list[Gap], fitting: dict[str, Mask]) -> str:
    own_gaps = [gap for gap in gaps if gap.parts[row]]
    if own_gaps and own_gaps[0].why:
        return own_gaps[0].why[0].upper() + own_gaps[0].why[1:]
    if own_gaps:
        return f"Give {listed(list(dict.fromkeys(gap.name for gap in own_gaps)))}."
    others = [name for name, is_known in fitting.items() if is_known[row]]
    if others:
        return f"In that unit it has {listed(others)}."
    return "design-verify solve shows the results that it has."
