"""What `solve` adds to a part's answers: safe loads, and strength over stress."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from verify.analyse.analysis import Analysis
from verify.arrays import Array, first_known, unknown
from verify.codes.code import Code, codes_for
from verify.messages import listed
from verify.report.answers.questions import Results
from verify.report.answers.records import Answer, Answers
from verify.specify.batch import Batch
from verify.units.dimensions import FORCE, NUMBER

_FACTOR = "safety_factor"
_COLUMN_LOADS = {
    "euler_load": "Euler",
    "rankine_load": "Rankine",
    "johnson_load": "Johnson",
    "straight_line_load": "the straight line",
    "secant_load": "first yield",
}
_LEAST_COUNTS = (
    "Each safe load is that formula's load over safety_factor {factor:g}. "
    "The least counts, and none is a verdict."
)
_NO_VERDICT = "A factor of safety here is strength over stress. It ignores buckling and fatigue."


def with_margins(
    answers: Answers,
    alone: Batch,
    results: Results,
    analysis: Analysis,
    row: int,
    codes: Sequence[Code],
) -> Answers:
    """Return the answers of a solved part with its margins, and a word on the limits not used.

    `alone` is a batch of that one part, and `row` is its place in the analysis.
    """
    if alone.kind == "column":
        factor = float(alone.parts[_FACTOR][0])
        margins = list(_safe_loads(results, factor))
        said = [_LEAST_COUNTS.format(factor=factor)] if margins else []
        used = {_FACTOR} if margins else set()
    else:
        margins = list(_against_yield(alone.kind, analysis, row))
        said = [_NO_VERDICT] if margins else []
        used = set()

    unused = [name for name in _typed_limits(alone, codes) if name not in used]
    if unused:
        verb, them = ("is", "it") if len(unused) == 1 else ("are", "them")
        said.append(
            f"{listed(unused)} {verb} not used by solve. Use check or size to apply {them}."
        )
    return replace(
        answers, main=[*answers.main, *margins], assumptions=[*said, *answers.assumptions]
    )


def _safe_loads(results: Results, factor: float) -> Iterator[Answer]:
    """Yield each of a column's failure loads over a typed safety factor."""
    if np.isnan(factor):
        return
    for name, formula in _COLUMN_LOADS.items():
        load = results.get(name, 0)
        is_eulers = name == "johnson_load" and load == results.get("euler_load")
        if load > 0 and not is_eulers:
            yield Answer(f"safe_{name}", f"Safe load, by {formula}", load / factor, FORCE)


def _against_yield(kind: str, analysis: Analysis, row: int) -> Iterator[Answer]:
    """Yield the least of strength over stress in a part, if every layer of it has both."""
    level = analysis.level("layer")
    is_own = level.part == row

    def value(name: str) -> Array:
        column = level.value(name)
        return np.compress(is_own, unknown(len(is_own)) if column is None else column)

    strength = value("yield_strength") * first_known(value("joint_efficiency"), 1.0)
    with np.errstate(all="ignore"):
        if kind in ("spring", "spring_set"):
            in_shear = first_known(value("shear_strength"), strength / np.sqrt(3))
            bending = np.nan_to_num(value("coil_bending_stress"))
            combined = np.hypot(bending, np.sqrt(3) * value("wahl_stress"))
            twisted = in_shear / value("wahl_stress")
            factors = {
                "wire": np.where(bending > 0, np.fmin(strength / combined, twisted), twisted)
            }
        else:
            factors = {name: strength / value(name) for name in ("von_mises", "tresca")}
    labels = {"wire": "in the wire", "von_mises": "by von Mises", "tresca": "by Tresca"}
    for name, by_layer in factors.items():
        least = float(by_layer.min(initial=np.inf))
        if 0 < least < np.inf:
            label = f"Factor of safety against yield, {labels[name]}"
            yield Answer(f"{name}_factor", label, least, NUMBER)


def _typed_limits(alone: Batch, codes: Sequence[Code]) -> list[str]:
    """Return the codes' parameters that a part gives, and that no result rests on."""
    tables = (alone.parts, *alone.lists.values())
    typed: dict[str, None] = {}
    for code in codes_for(alone.kinds, codes):
        used = code.names_behind(code.steps[name] for name in code.results)
        for name, setting in code.settings.items():
            if name not in used and any(table.given(name).any() for table in tables):
                typed[setting.parameter] = None
    return list(typed)
