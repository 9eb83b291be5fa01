"""What can be told from the layout alone: mechanisms, redundancy and the effective length."""

import numpy as np

from verify.analyse.buckling.struts import EFFECTIVE_LENGTH
from verify.analyse.member.model.mesh import Mesh, Nodes, runs_from
from verify.analyse.member.model.supports import Supports
from verify.arrays import Array, Groups, Index, Mask, disagree
from verify.specify.findings import Findings

# A rigid body in a plane of bending can deflect and turn, so it takes two restraints to hold it.
_FREEDOMS = 2


def is_mechanism(nodes: Nodes) -> Mask:
    """Return which members can move without bending.

    Counting reactions is not enough, since they may crowd together. Hinges part a member into
    rigid links. Going left to right, a link with two restraints is still, and restrains the next
    hinge. A link with one can still turn, and needs the next link to stop its right end; so that
    end must not be its pivot.
    """
    members = nodes.members
    starts_link = nodes.first | nodes.hinge
    links = runs_from(starts_link)
    member = members.of[starts_link]
    is_last = np.append(np.diff(member) > 0, True)
    is_held = nodes.holds_deflection
    held_left = is_held[starts_link]
    held_right = np.roll(held_left, -1) & ~is_last
    # Each link's restraints, but for the one that its left end may have.
    others = links.count(is_held & ~starts_link) + links.any(nodes.holds_slope) + held_right
    number = np.arange(links.size) - Groups(member, members.size).first[member]

    can_move = np.zeros(members.size, dtype=bool)
    previous_is_still = np.zeros(members.size, dtype=bool)
    for step in range(number.max() + 1):
        link = np.flatnonzero(number == step)
        restraints = others[link] + (held_left[link] | previous_is_still[member[link]])
        turns_freely = (restraints == 1) & (held_right[link] | is_last[link])
        can_move[member[link]] |= (restraints == 0) | turns_freely
        previous_is_still[member[link]] = restraints >= _FREEDOMS
    return can_move


def indeterminacy(nodes: Nodes) -> Index:
    """Return each member's redundant reactions in bending: its reactions − 2 − its hinges."""
    members = nodes.members
    reactions = members.count(nodes.holds_deflection) + members.count(nodes.holds_slope)
    return reactions - _FREEDOMS - members.count(nodes.hinge)


def effective_length_factor(nodes: Nodes) -> Array:
    """Return the factor of Euler's column that has each member's ends, or NaN if there is none.

    It is known only for rigid pins, rollers or fixed supports at the ends, and nothing between.
    """
    members = nodes.members
    is_pinned = np.isinf(nodes.stiffness) & (nodes.rotational_stiffness == 0)
    is_fixed = np.isinf(nodes.stiffness) & np.isinf(nodes.rotational_stiffness)
    is_free = (nodes.stiffness == 0) & (nodes.rotational_stiffness == 0) & ~nodes.hinge
    is_end = nodes.last | nodes.first
    end_counts = {
        "pinned": members.count(is_end & is_pinned),
        "fixed": members.count(is_end & is_fixed),
        "free": members.count(is_end & is_free),
    }
    factor = np.full(members.size, np.nan)
    for ends, value in EFFECTIVE_LENGTH.items():
        matches = [count == ends.count(word) for word, count in end_counts.items()]
        factor[np.all(matches, axis=0)] = value
    return np.where(members.all(is_end | is_free), factor, np.nan)


def least_length_factor(nodes: Nodes) -> Array:
    """Return a lower bound of the effective length factor, for any layout.

    Each span is taken as built in at its supports. It then buckles over half its length if both
    ends are held. With one end held it takes its length if it is guided, and otherwise twice that.
    """
    members = nodes.members
    is_held = nodes.holds_deflection
    node = np.flatnonzero(~nodes.last)  # of each piece
    spans = runs_from((is_held | nodes.first)[node])
    left = node[spans.first]
    right = node[spans.last] + 1

    is_guide = nodes.holds_slope & ~is_held
    is_guided = spans.any(is_guide[node]) | is_guide[right]
    overhang_factor = np.where(is_guided, 1, 2)
    factor = np.where(is_held[left] & is_held[right], 0.5, overhang_factor)
    factor *= is_held[left] | is_held[right]
    effective_length = factor * spans.sum(nodes.length[node])
    longest = Groups(members.of[left], members.size).max(effective_length)
    return longest / nodes.at[members.last]


def refuse_ambiguous(mesh: Mesh, supports: Supports, findings: Findings) -> None:
    """Refuse the hinges and settlements whose meaning is not clear where they stand."""
    nodes = mesh.nodes
    node = mesh.of_support
    is_at_end = (nodes.last | nodes.first)[node]
    text = (
        "a hinge at the end releases nothing, and it is no support. "
        "For a hinged support, write pin."
    )
    findings.refuse(supports.table, supports.hinge & is_at_end, "type", text)

    text = (
        "a hinge stands where the slope is held, and it is not clear on which side. "
        "Move one of them."
    )
    findings.refuse(supports.table, supports.hinge & nodes.holds_slope[node], "at", text)

    is_couple_on_hinge = mesh.points.couple.any(axis=0) & nodes.hinge[mesh.of_load]
    text = (
        "a couple acts on a hinge, and it is not clear on which side. "
        "Move it a little to that side."
    )
    findings.refuse(mesh.points.table, is_couple_on_hinge, "at", text)

    differs = (supports.stiffness > 0) & disagree(supports.settlement, nodes.settlement[node])
    text = "two supports at one place settle differently. Give them the same settlement."
    findings.refuse(supports.table, differs, "settlement", text)
