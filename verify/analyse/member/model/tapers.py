"""Cut a tapered segment into many short, even slices, each with the section at its middle.

Slivers at its ends and beside each load and support bring in the sections that stand exactly
there. Places along a taper are shares of its length.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from verify.analyse.load_cases.work_limits import MOST_SLICES
from verify.analyse.member.model.positions import Places
from verify.analyse.member.model.search import between
from verify.analyse.sections.resolve import is_profile, shapes_of, with_shapes
from verify.arrays import Array, Groups, Index, ranges, times
from verify.specify.batch import Table
from verify.specify.findings import Findings
from verify.specify.parts.member import TAPERS

# With these two, deflections and stresses are within 1e-4.
_LEAST_SLICES = 151
_SLICES_PER_E_FOLD = 300
# A sliver is this share of its member's length, but at most that share of its taper's.
_SLIVER = 1e-9
_WIDEST_SLIVER = 0.01
_SLIVERS_PER_STRETCH = 2
# Marks that are no more than this many slivers apart count as one.
_LEAST_GAP = 4
# Less growth than this would space the slices by 0/0.
_LEAST_E_FOLDS = 1e-9


class _Stretches(NamedTuple):
    """Lengths of tapers, in order, that each run up to the next or to the end of their taper."""

    taper: Index
    start: Array

    @property
    def end(self) -> Array:
        has_next = np.diff(self.taper, append=-1) == 0
        return np.where(has_next, np.roll(self.start, -1), 1.0)


def sliced(segments: Table, length: Array, marks: Places, findings: Findings) -> Table:
    """Return the segments with each taper replaced by its slices, which have `is_slice`.

    `marks` are the places of all loads and supports.
    """
    is_tapered = segments.given(*TAPERS.values())
    if not is_tapered.any():
        return segments
    tapers = segments.take(is_tapered)
    _refuse_impossible(tapers, findings)
    sliver = np.minimum(_SLIVER * length[tapers.part] / tapers["segment_length"], _WIDEST_SLIVER)
    slices = _slices(tapers, _between_marks(tapers, sliver, marks), sliver, findings)

    even_rows = np.flatnonzero(~is_tapered)
    sliced_rows = np.flatnonzero(is_tapered)[slices.taper]
    row = np.sort(np.concatenate([even_rows, sliced_rows]))
    table = segments.take(row)
    is_slice = is_tapered[row]
    offset = np.zeros(len(row))
    offset[is_slice] = slices.start
    share = np.ones(len(row))
    share[is_slice] = slices.end - slices.start

    middle = offset + share / 2
    sizes = {
        name: table[name] + np.nan_to_num(table[end_name] - table[name]) * middle
        for name, end_name in TAPERS.items()
    }
    whole_length = table["segment_length"]
    return table.having(
        **sizes,
        start=table["start"] + times(offset, whole_length),
        segment_length=share * whole_length,
        is_slice=1.0 * is_slice,
    )


def _refuse_impossible(tapers: Table, findings: Findings) -> None:
    """Refuse a taper of a size that its section lacks, or an impossible section at either end."""
    has_fixed_sizes = is_profile(tapers) | (shapes_of(tapers) == "custom")
    for name, end_name in TAPERS.items():
        cannot_taper = has_fixed_sizes | ~tapers.given(name)
        text = (
            f"{end_name} tapers {name}, which this section does not have as a dimension. "
            f"Give {name}, or remove it."
        )
        findings.refuse(tapers, tapers.given(end_name) & cannot_taper, end_name, text)

    with_shapes(tapers, findings)
    for name, end_name in TAPERS.items():
        chosen = tapers.take(tapers.given(end_name))
        at_end = chosen.having(**{name: chosen[end_name]})
        with_shapes(replace(at_end, typed_as={name: end_name}), findings)


def _growth(tapers: Table) -> Array:
    """Return the end size over the start size, of whichever size changes most.

    A diameter counts from the bore, since a fixed bore makes the wall change faster.
    """
    ratios = []
    for name, end_name in TAPERS.items():
        bore = tapers.or_zero("inner_diameter") if name == "diameter" else 0
        ratios.append((tapers[end_name] - bore) / (tapers[name] - bore))
    logs = np.nan_to_num(np.log(ratios))
    fastest = np.abs(logs).argmax(axis=0)
    return np.asarray(np.exp(logs[fastest, np.arange(len(tapers))]))


def _between_marks(tapers: Table, sliver: Array, marks: Places) -> _Stretches:
    """Return the stretches into which the loads and supports divide the tapers."""
    order = np.lexsort((np.nan_to_num(marks.at), marks.part))
    marks = Places(marks.part[order], marks.at[order])
    length = tapers["segment_length"]
    taper, mark = between(marks, tapers.part, tapers["start"], tapers["start"] + length)
    share = (marks.at[mark] - tapers["start"][taper]) / length[taper]
    is_inside = (share > 0) & (share < 1 - _LEAST_GAP * sliver[taper])

    # A stretch starts at the start of each taper, and at each mark inside it.
    taper = np.concatenate([np.arange(len(tapers)), taper[is_inside]])
    start = np.concatenate([np.zeros(len(tapers)), share[is_inside]])
    order = np.lexsort((start, taper))
    taper = taper[order]
    start = start[order]
    is_first = np.diff(taper, prepend=-1) > 0
    is_distinct = is_first | (np.diff(start, prepend=0) > _LEAST_GAP * sliver[taper])
    return _Stretches(taper[is_distinct], start[is_distinct])


def _slices(tapers: Table, stretches: _Stretches, sliver: Array, findings: Findings) -> _Stretches:
    """Cut each stretch into a sliver at either end, and slices between them.

    The size grows by one ratio from each slice to the next.
    """
    taper = stretches.taper
    growth = _growth(tapers)[taper]
    first = stretches.start + sliver[taper]
    last = stretches.end - sliver[taper]
    e_folds = np.log((1 + (growth - 1) * last) / (1 + (growth - 1) * first))
    counts = np.maximum(_LEAST_SLICES, _SLICES_PER_E_FOLD * np.abs(e_folds)).astype(np.intp)
    with_slivers = counts + _SLIVERS_PER_STRETCH
    _refuse_too_many(tapers, taper, with_slivers, findings)

    stretch, step = ranges(np.full(len(counts), -1), with_slivers)  # step -1 is the first sliver
    along = step / counts[stretch]
    e_folds = np.where(np.abs(e_folds) < _LEAST_E_FOLDS, _LEAST_E_FOLDS, e_folds)[stretch]
    beyond_first = (last - first)[stretch] * np.expm1(e_folds * along) / np.expm1(e_folds)
    start = np.where(step < 0, stretches.start[stretch], first[stretch] + beyond_first)
    return _Stretches(taper[stretch], start)


def _refuse_too_many(tapers: Table, taper: Index, counts: Index, findings: Findings) -> None:
    """Refuse the first taper of each member that needs too many slices in all."""
    members = Groups(tapers.part, int(tapers.part[-1]) + 1)
    slice_count = np.bincount(tapers.part[taper], counts, members.size)
    is_first = np.arange(len(tapers)) == members.first[tapers.part]
    too_many = (slice_count > MOST_SLICES)[tapers.part] & is_first
    text = (
        f"the member's tapers need more than the limit of {MOST_SLICES:,} slices, "
        f"at {_LEAST_SLICES} or more between each two loads, supports or steps. "
        "Give fewer of those, or even segments in place of the tapers."
    )
    findings.refuse(tapers, too_many, "length", text)
    if too_many.any():
        findings.stop_if_refused()
