"""Analyse parts under each combination of their dead and live loads, as well as unfactored."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from verify.analyse.analysis import Analysis, Combined
from verify.analyse.dispatch import Outcome, analyse
from verify.analyse.load_cases.factors import (
    ALREADY_FACTORED,
    has_design_loads,
    has_or_takes_cases,
    is_heated_and_loaded,
)
from verify.analyse.load_cases.live_along import ALONG, SLOT_NAMES, patterns_along
from verify.analyse.load_cases.live_groups import LiveGroups
from verify.analyse.load_cases.loadings import (
    Factors,
    Patterns,
    batch_of_loadings,
    loadings_of,
    without_heat,
)
from verify.analyse.load_cases.transfers import in_states
from verify.analyse.load_cases.work_limits import MOST_EFFECTS, MOST_PIECES
from verify.analyse.member.model.live_loads import live_groups
from verify.analyse.member.results.patterns import (
    MOST_SETS,
    Placings,
    distinct_patterns,
    effects_of,
    patterns_of,
    states_of,
)
from verify.analyse.member.solver.solved import Solved
from verify.arrays import Groups, Index, Mask, ranges
from verify.specify.batch import Batch
from verify.specify.findings import Finding, Findings
from verify.specify.materials import Library

Errors = list[tuple[Finding, Index]]  # each with the part of each of its rows
# With no more groups of live loads, it is quicker to try every pattern than to look for the worst.
_FEW_GROUPS = 2
# While each group is tried alone, about this many pieces are solved at once.
_PIECES_AT_ONCE = 50_000
_TOO_MANY = (
    f"More than {MOST_SETS} groups of live loads each act on one span in a way of their own, "
    "as on a long row of springs, so the worst pattern cannot be found. "
    "Give each pattern as a part with design loads."
)
_TOO_LARGE = (
    "The member has {pieces} pieces and {count} {what}, and their product is past the limit of "
    "{most}. Split the member, gather its loads into fewer, "
    "or give each pattern as a part with design loads."
)


class _Impossible(Exception):
    """Some parts cannot be analysed under their combinations."""

    def __init__(self, errors: Errors) -> None:
        self.errors = errors


def analyse_combined(batch: Batch, library: Library, combinations: Collection[Factors]) -> Outcome:
    """Return what `analyse` does, and in its `combined` the analysis under each combination.

    A part that is impossible under any one combination is set aside too.
    """
    outcome = analyse(batch, library, combinations)
    analysis = outcome.analysis
    if not analysis:
        return outcome
    if any(factor not in (0, 1) for factors in combinations for factor in factors):
        outcome = _with_warning_of_design_loads(outcome, batch)
    if batch.has_forces:
        return outcome
    needs_combining = _takes_factors(batch, combinations) | is_heated_and_loaded(batch)
    if not needs_combining[outcome.valid].any():
        return outcome

    try:
        combined = _combined(batch.take(outcome.valid), analysis, library, combinations)
    except _Impossible as impossible:
        rest, errors = set_aside(outcome, impossible.errors)
        return merge_outcomes(
            errors, rest, analyse_combined(batch.take(rest), library, combinations)
        )
    return replace(outcome, analysis=replace(analysis, combined=combined))


def set_aside(first: Outcome, refusals: Errors) -> tuple[Index, Errors]:
    """Return the parts that are left once more of the valid ones are refused, and all the errors.

    `refusals` count their parts among the valid ones. What is returned counts them in the batch.
    """
    errors = [(finding, parts) for finding, parts in first.findings if finding.level == "error"]
    errors += [(finding, first.valid[parts]) for finding, parts in refusals]
    refused = np.concatenate([parts for _, parts in refusals])
    return np.delete(first.valid, refused), errors


def merge_outcomes(errors: Errors, rest: Index, again: Outcome) -> Outcome:
    """Return the outcome of a whole batch, from its errors and the outcome of the `rest` alone."""
    findings = [(finding, rest[parts]) for finding, parts in again.findings]
    return Outcome(rest[again.valid], again.analysis, errors + findings)


def _with_warning_of_design_loads(outcome: Outcome, batch: Batch) -> Outcome:
    """Warn that design loads take no factors.

    The warning comes before the part's others, since a short report shows only the first few.
    """
    findings = Findings()
    is_valid = np.isin(batch.parts.part, outcome.valid)
    findings.warn(batch.parts, has_design_loads(batch) & is_valid, None, ALREADY_FACTORED)
    warnings = [(finding, finding.parts) for finding in findings.found]
    return replace(outcome, findings=[*warnings, *outcome.findings])


def _takes_factors(batch: Batch, combinations: Collection[Factors]) -> Mask:
    """Return the parts with loads that take factors.

    What a part and its masses weigh is dead load, even beside design loads.
    """
    self_weight = batch.parts["self_weight"]
    weighs = (self_weight == 1) | (batch.has("masses") & (self_weight != 0))
    dead_is_factored = any(factors.dead != 1 for factors in combinations)
    return np.asarray(has_or_takes_cases(batch) | (weighs & dead_is_factored))


def _combined(
    batch: Batch, unfactored: Analysis, library: Library, combinations: Collection[Factors]
) -> Combined:
    """Analyse each part under each combination, with each pattern of its live loads."""
    solved = unfactored.find(Solved)
    empty = np.zeros(0, dtype=np.intp)
    groups = live_groups(solved.mesh) if solved else LiveGroups(empty, empty, empty)
    # Each layer of a piece counts as a piece.
    piece_counts = Groups(unfactored.level("layer").part, len(batch)).counts

    across = _placings_across(batch, groups, piece_counts, library)
    part_along, along = patterns_along(batch, _has_rod_supports(solved, len(batch)))
    patterns = _paired(across, part_along, along)
    takes_factors = _takes_factors(batch, combinations)
    loadings = loadings_of(batch, patterns, groups, combinations, takes_factors)
    loading_counts = Groups(loadings.part, len(batch)).counts
    _refuse_large(batch, piece_counts, loading_counts, "loadings to try", MOST_PIECES)

    by_loading = batch_of_loadings(batch, loadings.patterns, groups, loadings.dead, loadings.live)
    by_loading = without_heat(by_loading, loadings.is_cold)
    by_loading = in_states(by_loading, batch, loadings.part, loadings.state)
    return Combined(by_loading, _analyse_loadings(by_loading, loadings.part, library), loadings)


def _has_rod_supports(solved: Solved | None, size: int) -> dict[str, Mask]:
    """Return which parts have a support that holds an axial force, and which one for a torque."""
    if not solved:
        return dict.fromkeys(ALONG, np.zeros(size, dtype=bool))
    supports = solved.supports
    by_part = Groups(supports.part, size)
    return {
        "axial_force": by_part.any(supports.holds_axial),
        "torque": by_part.any(supports.holds_twist),
    }


def _paired(across: Placings, part_along: Index, along: Mask) -> Patterns:
    """Pair each placing of the loads across a part with each choice of those along it."""
    choices = Groups(part_along, int(part_along[-1]) + 1)
    part = across.member
    row, choice = ranges(choices.first[part], choices.counts[part])
    return Patterns(part[row], across.is_placed[row], along[choice])


def _placings_across(
    batch: Batch, groups: LiveGroups, piece_counts: Index, library: Library
) -> Placings:
    """Return the placings to try of the live loads across each part, in the order of the parts."""
    group_counts = Groups(groups.part, len(batch)).counts
    _refuse_large(batch, piece_counts, group_counts, "groups of live loads", MOST_EFFECTS)
    all_parts = []
    all_placed = []
    for group_count in np.unique(group_counts).tolist():
        parts = np.flatnonzero(group_counts == group_count)
        if group_count <= _FEW_GROUPS:
            placings = _every_placing(len(parts), group_count)
        else:
            piece_count = int(piece_counts[parts].sum())
            placings = _worst_placings(batch, parts, groups, group_count, piece_count, library)
        all_parts.append(parts[placings.member])
        missing_groups = group_counts.max() - group_count
        all_placed.append(np.pad(placings.is_placed, ((0, 0), (0, missing_groups))))
    part = np.concatenate(all_parts)
    order = np.argsort(part, kind="stable")
    return Placings(part[order], np.concatenate(all_placed)[order])


def _every_placing(member_count: int, group_count: int) -> Placings:
    per_member = 2**group_count
    member, choice = np.divmod(np.arange(member_count * per_member), per_member)
    bits = (choice[:, None] >> np.arange(group_count)) & 1
    return distinct_patterns(Placings(member, bits == 1), member_count)


def _worst_placings(
    batch: Batch,
    parts: Index,
    groups: LiveGroups,
    group_count: int,
    piece_count: int,
    library: Library,
) -> Placings:
    """Return the placings that could be the worst, found by solving under each group alone.

    The parts have `group_count` groups each, and `piece_count` pieces in all.
    """

    def solved_under(is_placed: Mask) -> Solved:
        """Solve each member under each of these placings in turn, with no dead load."""
        part = np.repeat(parts, len(is_placed))
        across = np.tile(is_placed, (len(parts), 1))
        along = np.zeros((len(part), len(SLOT_NAMES)), dtype=bool)
        dead = np.zeros(len(part))
        live = np.ones(len(part))
        by_loading = batch_of_loadings(batch, Patterns(part, across, along), groups, dead, live)
        solved = _analyse_loadings(by_loading, part, library).find(Solved)
        assert solved
        return solved

    chunk_count = min(group_count, 1 + group_count * piece_count // _PIECES_AT_ONCE)
    chunks = np.array_split(np.eye(group_count, dtype=bool), chunk_count)
    states = np.concatenate([states_of(solved_under(chunk), len(chunk)) for chunk in chunks])
    with np.errstate(all="ignore"):
        nothing_placed = np.zeros((1, group_count), dtype=bool)
        effects = effects_of(solved_under(nothing_placed), states)
        placings, too_many = patterns_of(effects)

    findings = Findings()
    findings.refuse(batch.parts.take(parts), too_many, "supports", _TOO_MANY)
    _raise_any(findings)
    return placings


def _refuse_large(batch: Batch, piece_counts: Index, counts: Index, what: str, most: int) -> None:
    """Refuse each part whose pieces, times its count of `what`, are more than `most`."""
    findings = Findings()
    findings.refuse(
        batch.parts,
        piece_counts * counts > most,
        "loads",
        _TOO_LARGE,
        what=what,
        most=f"{most:,}",
        pieces=piece_counts.astype(object),
        count=counts.astype(object),
    )
    _raise_any(findings)


def _raise_any(findings: Findings) -> None:
    if findings.found:
        raise _Impossible([(finding, finding.parts) for finding in findings.found])


def _analyse_loadings(by_loading: Batch, part: Index, library: Library) -> Analysis:
    """Return the analysis of a batch whose rows are loadings of the parts `part`.

    An error raises `_Impossible`. Warnings and notes are dropped, since the unfactored analysis
    has made them.
    """
    outcome = analyse(by_loading, library)
    errors = [
        (finding, part[rows]) for finding, rows in outcome.findings if finding.level == "error"
    ]
    if errors:
        raise _Impossible(errors)
    assert outcome.analysis
    return outcome.analysis
