"""The live loads across a member, in groups that come and go together.

A group is the live loads of one span that act in one sense. A sense is a number with one digit in
base 3 for each component of a load: 0 for none, 1 for positive and 2 for negative.
"""

from dataclasses import replace

import numpy as np

from verify.analyse.load_cases.components import sense_of_spread
from verify.analyse.load_cases.live_groups import SENSES, LiveGroups
from verify.analyse.member.model.loads import PointLoads, SpreadLoads
from verify.analyse.member.model.mesh import Mesh, Nodes, spread_over_pieces, sum_each
from verify.arrays import Array, Groups, Index
from verify.specify.batch import ONLY_ANSWERS, Table
from verify.specify.findings import Findings


def span_of(nodes: Nodes) -> Index:
    """Return the span or overhang of each node, counted through the batch.

    A support belongs to the span on its right, if it has one.
    """
    starts_span = (nodes.holds_deflection | nodes.first) & ~nodes.last
    return np.cumsum(starts_span) - 1


def live_groups(mesh: Mesh) -> LiveGroups:
    """Return the groups of live loads, in order of member, span and sense."""
    nodes = mesh.nodes
    span = span_of(nodes)
    point_senses = _senses_of_points(mesh.points)
    keys = [_group_key(span[mesh.of_load], point_senses)[point_senses > 0]]

    spread_senses = _senses_of_spread(mesh.spread)
    for sense in np.unique(spread_senses[spread_senses > 0]):
        has_sense = spread_senses == sense
        starting = np.bincount(mesh.of_spread.start[has_sense], minlength=len(span))
        ending = np.bincount(mesh.of_spread.end[has_sense], minlength=len(span))
        is_covered = np.cumsum(starting - ending) > 0
        keys.append(_group_key(span[is_covered], sense))

    loaded_span, senses = np.divmod(np.unique(np.concatenate(keys)), SENSES)
    part = nodes.part[np.searchsorted(span, loaded_span)]
    first_span = span[nodes.members.first]
    return LiveGroups(part, loaded_span - first_span[part], senses)


def with_live_factors(mesh: Mesh, groups: Table) -> Mesh:
    """Return the mesh with each group of live loads multiplied by its factor.

    `mesh` holds every live load once. `groups` each have a `span`, a `sense` and a `live_factor`.
    """
    nodes = mesh.nodes
    span = span_of(nodes)
    first_span = span[nodes.members.first]
    loaded_span = first_span[groups.part] + groups["span"].astype(np.intp)
    keys = _group_key(loaded_span, groups["sense"].astype(np.intp))
    factors = np.append(groups["live_factor"], 0.0)

    def factor_on(spans: Index, senses: Index) -> Array:
        return np.asarray(factors[np.searchsorted(keys, _group_key(spans, senses))])

    points = mesh.points
    point_senses = _senses_of_points(points)
    factor = np.where(point_senses > 0, factor_on(span[mesh.of_load], point_senses), 1.0)
    # A gear's or a belt's pull is no part of `typed_force`: it follows its torque.
    typed_across = points.typed_force[:2]
    by_node = Groups(mesh.of_load, len(span))
    force = sum_each(by_node, points.force - typed_across + factor * typed_across)
    couple = sum_each(by_node, factor * points.couple)

    spread = mesh.spread
    spread_senses = _senses_of_spread(spread)
    udls = np.zeros((2, *nodes.udl.shape))
    for sense in np.unique(spread_senses):
        chosen = spread_senses == sense
        alone = replace(spread, at_start=spread.at_start * chosen, at_end=spread.at_end * chosen)
        piece_factor = factor_on(span, sense) if sense else 1
        udls += spread_over_pieces(alone, mesh.of_spread, nodes.part, nodes.at) * piece_factor

    nodes = replace(nodes, force=force, couple=couple, udl=udls[0], end_udl=udls[1])
    return replace(mesh, nodes=nodes)


def doubt_leaning_live_loads(mesh: Mesh, parts: Table, findings: Findings) -> None:
    """Doubt a member whose patterns do not cover the axial force of its live loads that lean.

    Their axial parts come and go by sign, and not by group. With one support that holds x, the
    force of any group lies between none and all. Between two, one group can relieve another.
    """
    nodes = mesh.nodes
    leaning = mesh.points.table.given("inclination") & (mesh.points.axial_force != 0)
    leaning &= _senses_of_points(mesh.points) > 0
    is_along = (mesh.spread.along_at_start[0] != 0) | (mesh.spread.along_at_end[0] != 0)
    leaning_spread = is_along & (_senses_of_spread(mesh.spread) > 0)
    leans = Groups(mesh.points.part, len(parts)).any(leaning)
    leans |= Groups(mesh.spread.part, len(parts)).any(leaning_spread)
    if not leans.any():
        return
    has_several_groups = Groups(live_groups(mesh).part, len(parts)).counts > 1
    is_redundant = nodes.members.count(nodes.holds_axial) > 1
    is_judged = ~parts.given(ONLY_ANSWERS)
    text = (
        "Live loads lean along the member, and several supports hold it that way, so the worst "
        "pattern of axial force is not found. Make all but one of those supports rollers, "
        "or give each pattern as a part with design loads."
    )
    findings.doubt(parts, leans & has_several_groups & is_redundant & is_judged, "loads", text)


def _group_key(span: Index, sense: Index) -> Index:
    """Return one number for each group, which sorts by span and then by sense."""
    return np.asarray(span * SENSES + sense)


def _senses_of_points(points: PointLoads) -> Index:
    is_live = points.table.words("case") == "live"
    return _senses(np.concatenate([points.typed_force[:2], points.couple]) * is_live)


def _senses_of_spread(spread: SpreadLoads) -> Index:
    return _senses(sense_of_spread(spread.at_start, spread.at_end) * spread.live)


def _senses(components: Array) -> Index:
    """Return the sense of each load, from values by (component, load). It is 0 if all are 0."""
    digits = (components > 0) + 2 * (components < 0)
    place_values = 3 ** np.arange(len(components))
    return np.asarray(place_values @ digits, dtype=np.intp)
