"""The column curve of each buckling rule, from the rule's own formula, with this part on it."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from verify.analyse.drawn.column import LENGTHS, RESTATED, UNCHANGED, at_slenderness
from verify.arrays import Array
from verify.codes.formula.tree import Formula
from verify.judge.scope import Scope
from verify.report.html.figures.canvas import Figure
from verify.report.html.figures.labels import DOWN_LEFT, UP_LEFT, UP_RIGHT
from verify.report.html.figures.plot import Axis, Plot
from verify.report.html.subject import Subject, WorkedCheck
from verify.report.worked.labels import words_for
from verify.units.dimensions import FORCE, NUMBER
from verify.working.steps import Working

_LEAST_SLENDERNESS_SHOWN = 200
_CURVE_POINTS = 160
_HEADROOM = 1.25  # of each axis, beyond what it must show
# The plateau of a stocky column is shown up to this many times the part's load or capacity.
_HIGHEST_PLATEAU = 6
_COLOURS = 3  # the styles rule0, rule1 and rule2
# Where a curve is named, as a share of the plot's height.
_FIRST_NAME_HEIGHT = 0.5
_OTHER_NAME_HEIGHT = 0.85


def column_curve(subject: Subject) -> Iterator[Figure]:
    """Yield a plot of capacity against slenderness, if a rule of the part has such a curve."""
    buckling = [worked for worked in subject.worst_first if _has_curve(worked)]
    if not buckling:
        return
    worst = buckling[0]
    slenderness = _strut_value(worst.working, "slenderness")
    if not math.isfinite(slenderness):
        return
    # A frame's rules may be governed by different legs. Only one leg is drawn.
    buckling = [
        worked for worked in buckling if _strut_value(worked.working, "slenderness") == slenderness
    ]

    greatest_slenderness = max(_LEAST_SLENDERNESS_SHOWN, _HEADROOM * slenderness)
    samples = np.linspace(0, greatest_slenderness, _CURVE_POINTS + 1)[1:]
    load = worst.check.demand or 0
    capacities = [worked.check.capacity or 0 for worked in buckling]
    curves = [_capacity_curve(worked, samples) for worked in buckling]
    stocky_capacity = min((curve[0] for curve in curves if curve[0] > 0), default=0)
    crushing_load = _strut_value(worst.working, "crushing_load")
    plateau = min(stocky_capacity, crushing_load, _HIGHEST_PLATEAU * max(load, *capacities))
    top = _HEADROOM * max(load, min(capacities), plateau)

    x_axis = Axis("slenderness λ", NUMBER, 0, samples[-1])
    plot = Plot(x_axis, Axis("load", FORCE, 0, top), subject.units)
    plot.line([plot.spot(slenderness, 0), plot.spot(slenderness, top)], "centre", faint=True)
    text = f"λ = {subject.number(slenderness, NUMBER)}, {subject.amount(load, FORCE)}"
    toward = UP_LEFT if load > min(capacities) else DOWN_LEFT
    plot.mark(slenderness, load, text, toward, "dot here")
    for rank, worked in enumerate(buckling):
        _draw_curve(plot, samples, curves[rank], top, words_for(worked.check.rule.name), rank)
        if 0 <= capacities[rank] <= top:
            plot.circle(plot.spot(slenderness, capacities[rank]), 2.5, "dot")
    figure = plot.figure("Column curve", _note(subject))
    governs = worst.check is subject.verdict.governing
    yield figure if governs else replace(figure, place="on screen")


def _draw_curve(plot: Plot, samples: Array, curve: Array, top: float, name: str, rank: int) -> None:
    """Draw and name the stretches of a curve that lie within the plot."""
    visible = np.flatnonzero((curve >= 0) & (curve <= top))
    if not len(visible):
        return
    style = f"rule{rank % _COLOURS}"
    breaks = np.flatnonzero(np.diff(visible) > 1) + 1
    for stretch in np.split(visible, breaks):
        plot.line(plot.spots(samples[stretch], curve[stretch]), f"curve {style}")

    name_height = top * (_OTHER_NAME_HEIGHT if rank else _FIRST_NAME_HEIGHT)
    nearest = visible[np.abs(curve[visible] - name_height).argmin()]
    spot = plot.spot(samples[nearest], curve[nearest])
    plot.label(name, spot, UP_RIGHT if rank else DOWN_LEFT, style)


def _note(subject: Subject) -> str:
    note = (
        "The load that each rule allows on this section, with its safety factor. "
        "The red dot is this part."
    )
    if any(check.rule.name == "secant" for check in subject.verdict.checks):
        note += (
            " The curves are for a straight column: "
            "see the secant check for its eccentricity and bow."
        )
    return note


def _strut_value(working: Working, name: str) -> float:
    """Return a value of the strut that a working is about, or NaN if it has none."""
    column = working.scope.level.value(name)
    return math.nan if column is None else float(column[working.row])


def _has_curve(worked: WorkedCheck) -> bool:
    """Return whether a check's capacity is a load that can be plotted against slenderness.

    The capacity must vary with slenderness and the demand must not. Neither may read anything
    else that would vary with it.
    """
    check, working = worked

    def varies(formula: Formula) -> bool:
        return any(term.name in RESTATED for term in working.terms(formula))

    if check.form.dimension is not FORCE:
        return False
    for term in working.terms(working.capacity, working.demand):
        if term.name in LENGTHS or term.name in working.scope.code.added:
            return False
        if term.origin == "result" and term.name not in RESTATED + UNCHANGED:
            return False
    return varies(working.capacity) and not varies(working.demand)


def _capacity_curve(worked: WorkedCheck, slenderness: Array) -> Array:
    """Return the capacity at each slenderness, with NaN where the rule is not valid."""
    check, working = worked
    code = working.scope.code
    level = at_slenderness(working.scope.level, working.row, slenderness)
    with np.errstate(all="ignore"):
        scope = Scope(code, level, check.rule, Scope(code, level))
        is_valid = scope.of(check.form.validity) == 1
        return np.where(is_valid, scope.of(check.form.capacity), np.nan)
