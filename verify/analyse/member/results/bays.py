"""The bays of a member: the lengths between the supports that are taken to hold it against twist.

Those braces are its rigid supports, and its outermost two of any sort. A spring between them may
be too soft to brace it.
"""

import numpy as np

from verify.analyse.member.model.mesh import Nodes, runs_from
from verify.analyse.member.solver.pieces import Pieces
from verify.arrays import Array, Groups, Mask

BAY_LENGTHS = ("bay_length", "bay_overhangs", "back_span", "has_back_span")


def bays_of(pieces: Pieces, nodes: Nodes) -> Groups:
    """Return the pieces grouped by bay."""
    return runs_from((_is_brace(nodes) | nodes.first)[pieces.node])


def bay_lengths(pieces: Pieces, nodes: Nodes, bays: Groups) -> dict[str, Array]:
    """Return the `BAY_LENGTHS` of each piece's bay.

    `back_span` is the bay behind an overhang. It is 0 elsewhere, and where the root is built in.
    """
    is_brace = _is_brace(nodes)
    length = bays.sum(pieces.length)
    part = pieces.part[bays.first]
    left = pieces.node[bays.first]
    right = pieces.node[bays.last] + 1
    is_overhang = ~(is_brace[left] & is_brace[right])

    root = np.where(is_brace[left], left, right)
    is_built_in = np.isinf(nodes.rotational_stiffness[root])
    towards_root = np.where(is_brace[left], -1, 1)
    behind = np.clip(np.arange(bays.size) + towards_root, 0, bays.size - 1)
    has_back_span = is_overhang & ~is_overhang[behind] & (part[behind] == part) & ~is_built_in
    by_bay = {
        "bay_length": length,
        "bay_overhangs": is_overhang.astype(float),
        "back_span": np.where(has_back_span, length[behind], 0.0),
        "has_back_span": has_back_span.astype(float),
    }
    return {name: values[bays.of] for name, values in by_bay.items()}


def _is_brace(nodes: Nodes) -> Mask:
    members = nodes.members
    is_held = nodes.holds_deflection
    number = members.running_sum(is_held.astype(float))  # of each support in its member, from 1
    is_outermost = is_held & ((number == 1) | (number == members.count(is_held)[members.of]))
    return np.asarray(np.isinf(nodes.stiffness) | is_outermost)
