"""A frame's loads, summed by node and by leg."""

from dataclasses import dataclass

import numpy as np

from verify.analyse.frame.path import ROTATION, Path, rows_named
from verify.analyse.load_cases.factors import factor
from verify.analyse.polynomials import nonzero
from verify.analyse.sections.sections import Sections
from verify.arrays import Array, Groups, Mask, times
from verify.specify.batch import Batch, Table
from verify.specify.findings import Findings
from verify.units.dimensions import GRAVITY

# The loads at a node in the order of the freedoms, with their signs: a typed force is downward.
_NODE_LOADS = {"horizontal_force": 1, "force": -1, "moment": 1}
_AT_A_NODE = (*_NODE_LOADS, "side_force")
# A leg runs along an axis if cos² of the angle between them is more than this: up to 45° and a bit.
_ALONG_AN_AXIS = 0.499


@dataclass(frozen=True)
class Loads:
    """The loads on a batch of frames, with their own weight."""

    point: Array  # along x, along y (up) and counter-clockwise, by (freedom, node)
    udl: Array  # downward, by leg
    side: Array  # along z, by node


def loads_of(batch: Batch, path: Path, sections: Sections, findings: Findings) -> Loads:
    """Return the sum of the loads at each node and on each leg. Refuse a frame that has none."""
    loads = batch.entries("loads")
    legs = Groups(sections.table.part, len(batch))
    _refuse_incomplete(loads, findings)

    by_node = Groups(rows_named(loads, "node", path.nodes, findings), len(path.nodes.of))
    by_leg = Groups(rows_named(loads, "leg", legs, findings), len(legs.of))
    point = np.array(
        [sign * by_node.sum(loads.or_zero(name)) for name, sign in _NODE_LOADS.items()]
    )
    udl = by_leg.sum(loads.or_zero("udl")) + _self_weight(batch, legs, sections, findings)
    side = by_node.sum(loads.or_zero("side_force"))
    is_pushed_sideways = Groups(loads.part, len(batch)).any(loads.or_zero("side_force") != 0)
    text = (
        "braced is true, so a side_force would go straight into the bracing. "
        "Remove braced to have the frame carry it, or remove the side_force."
    )
    findings.refuse(batch.parts, is_pushed_sideways & (batch.parts["braced"] == 1), "braced", text)
    findings.stop_if_refused()

    for name in _AT_A_NODE:
        _warn_if_opposed(loads, name, "node", by_node, findings)
    _warn_if_opposed(loads, "udl", "leg", by_leg, findings)
    is_loaded = path.nodes.any(nonzero(point) | (side != 0)) | legs.any(udl != 0)
    text = "The frame has no load, so there is nothing to check. Give loads, or self_weight."
    findings.refuse(batch.parts, ~is_loaded, "loads", text)
    return Loads(point, udl, side)


def doubt_loads_on_supports(
    loads: Table, path: Path, held: Mask, closed: Mask, findings: Findings
) -> None:
    """Warn of each load that goes straight into its node's support, and so stresses nothing.

    That is usual for the last of a row of loads across a leg. A thrust along the leg, or a couple,
    was more likely meant for the frame, so it stops the pass.
    """
    node = rows_named(loads, "node", path.nodes, findings)
    # The first and the last node of a closed frame are twins. Any other node is its own twin.
    first = path.nodes.first[loads.part]
    last = path.nodes.last[loads.part]
    at_joint = closed[loads.part] & ((node == first) | (node == last))
    twin = np.where(at_joint, first + last - node, node)

    is_couple = np.ones(len(held), dtype=bool)
    suspect_freedoms = np.vstack([_legs_along_axes(path), is_couple])
    advice = (
        " Correct the node, which counts from 0, or give a support that is free that way, "
        "or remove the load."
    )
    for freedom, name in enumerate(_NODE_LOADS):
        vanishes = (loads.or_zero(name) != 0) & (held[node, freedom] | held[twin, freedom])
        is_suspect = suspect_freedoms[freedom, node] | suspect_freedoms[freedom, twin]
        text = (
            f"{name} {{{name}}} goes straight into the support at its node, "
            "so the frame carries none of it."
        )
        findings.warn(loads, vanishes & ~is_suspect, name, text)
        findings.doubt(loads, vanishes & is_suspect, name, text + advice)

    is_supported = held[node].any(axis=1) | held[twin].any(axis=1)
    text = (
        "side_force {side_force} goes straight into the support at its node, since every support "
        "holds the frame along z. So the frame carries none of it."
    )
    # A roller is drawn free to slide, so it may not have been meant to take the force.
    is_anchored = (held[node] | held[twin])[:, :ROTATION].all(axis=1)
    vanishes = (loads.or_zero("side_force") != 0) & is_supported
    findings.warn(loads, vanishes & is_anchored, "side_force", text)
    advice = " Correct the node, which counts from 0, or remove the load."
    findings.doubt(loads, vanishes & ~is_anchored, "side_force", text + advice)


def _legs_along_axes(path: Path) -> Mask:
    """Return whether a leg that meets a node runs along an axis there, by (x or y, node)."""
    cosines = np.abs(path.at_nodes(path.tangent.sum(axis=0)))  # of the legs that arrive
    leaving = np.abs(path.tangent[0][:, path.legs.first])
    cosines[:, path.leg_starts] = np.maximum(cosines[:, path.leg_starts], leaving)
    return np.asarray(cosines**2 > _ALONG_AN_AXIS)


def _refuse_incomplete(loads: Table, findings: Findings) -> None:
    """Refuse a load with no place, and a place with no load."""
    at_node = loads.given(*_AT_A_NODE)
    on_leg = loads.given("udl")
    text = "A force or a couple acts at a node, counted from 0."
    findings.require(loads, "node", text, where=at_node)
    findings.require(loads, "leg", "A udl acts on a leg, counted from 0.", where=on_leg)

    text = (
        "node is given, but no load for it. "
        "Give force, horizontal_force, side_force or moment, or remove node."
    )
    findings.refuse(loads, loads.given("node") & ~at_node, "node", text)
    text = (
        "leg is given, but no udl. Give it, or remove leg. "
        "For a force within a leg, make that two legs."
    )
    findings.refuse(loads, loads.given("leg") & ~on_leg, "leg", text)
    text = (
        "there is no load. "
        "Give a node with force, horizontal_force, side_force or moment, or a leg with udl."
    )
    findings.refuse(loads, ~loads.given("node", "leg", "udl", *_AT_A_NODE), "force", text)


def _warn_if_opposed(
    loads: Table, name: str, place: str, by_place: Groups, findings: Findings
) -> None:
    """Warn of a negative load that shares its node or its leg with a positive one."""
    opposed = (loads[name] < 0) & by_place.any(loads[name] > 0)[by_place.of]
    text = (
        f"{name} {{{name}}} opposes another on the same {place}, and only their sum is checked. "
        "If either can act alone, check each as a frame of its own."
    )
    findings.warn(loads, opposed, name, text)


def _self_weight(batch: Batch, legs: Groups, sections: Sections, findings: Findings) -> Array:
    """Return each leg's factored weight per length, or 0 where the part does not ask for it."""
    has_weight = batch.parts["self_weight"] == 1
    for needed in ("density", "area"):
        is_missing = has_weight & legs.any(sections.lacks(needed))
        text = f"self_weight needs {needed}. Give it."
        findings.refuse(batch.parts, is_missing, "self_weight", text)
    load_factor = has_weight * factor(batch.parts, "dead_factor")
    return times(GRAVITY * load_factor[legs.of], sections.table["mass_per_length"])
