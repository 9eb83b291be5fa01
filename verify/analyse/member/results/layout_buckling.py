"""The multiple of its compression at which a member buckles on the supports that it has.

Where the supports imply no effective length, the part types one. This finds out whether they can
deliver it.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from verify.analyse.buckling.struts import principal_second_moments
from verify.analyse.member.model.mesh import runs_from
from verify.analyse.member.model.restraint import effective_length_factor
from verify.analyse.member.solver.solved import Solved
from verify.arrays import Array, Groups

MOST_STRETCHES = 150
_ELEMENTS_PER_STRETCH = 4
_MARGIN = 0.99  # four cubic elements overrate a span that is fixed at both ends by 0.75%
# The stiffness matrices of a cubic beam element of unit length, EI and compression. Their rows
# are the deflection and the slope at its start, and then those at its end.
_ELASTIC = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
_GEOMETRIC = np.array([[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]]) / 30


class _Stretch(NamedTuple):
    """The length of a member from one joint to the next."""

    length: float
    rigidity: float  # its least EI
    compression: float  # its greatest


class _Joint(NamedTuple):
    """A support, a hinge or an end."""

    stiffness: float
    rotational_stiffness: float
    is_hinge: bool


def layout_buckling_factor(solved: Solved) -> Array:
    """Return each member's elastic buckling factor about its weak axis.

    It is infinite where there is no need to look, and unknown past `MOST_STRETCHES`. A stretch
    between joints is taken to have its least EI and its greatest compression all along.
    """
    nodes = solved.solution.nodes
    pieces = solved.pieces
    parts = solved.parts
    piece_compression, _ = pieces.compression
    is_compressed = Groups(pieces.part, len(parts)).any(piece_compression > 0)
    wanted = is_compressed & (parts["supported"] == 1) & parts.given("effective_length_factor")
    if wanted.any():
        wanted &= np.isnan(effective_length_factor(nodes))
    factor = np.where(wanted, np.nan, np.inf)
    if not wanted.any():
        return factor

    stretches = runs_from((nodes.is_joint | nodes.first)[pieces.node])
    sections = solved.sections.table
    rigidity = sections["youngs_modulus"] * principal_second_moments(sections).least
    length = stretches.sum(pieces.length)
    least_rigidity = stretches.min(rigidity[pieces.segment])
    compression = stretches.max(piece_compression)
    properties = np.column_stack([length, least_rigidity, compression])

    first_node = pieces.node[stretches.first]
    last_node = nodes.members.last
    by_member = Groups(pieces.part[stretches.first], len(parts))
    for part in np.flatnonzero(wanted & (by_member.counts <= MOST_STRETCHES)).tolist():
        rows = slice(by_member.first[part], by_member.last[part] + 1)
        if not np.isfinite(properties[rows]).all():
            continue
        node = np.append(first_node[rows], last_node[part])
        joints = map(
            _Joint, nodes.stiffness[node], nodes.rotational_stiffness[node], nodes.hinge[node]
        )
        of_member = tuple(_Stretch(*values) for values in properties[rows].tolist())
        factor[part] = _MARGIN * _critical_factor(of_member, tuple(joints))
    return factor


@lru_cache(maxsize=1024)
def _critical_factor(stretches: tuple[_Stretch, ...], joints: tuple[_Joint, ...]) -> float:
    """Return the least λ at which K − λ·G is singular: linear buckling, by cubic beam elements.

    K is the elastic stiffness and G the geometric one. Each stretch starts at the joint with its
    number, and one more joint ends the last.
    """
    from scipy.linalg import LinAlgError, eigh  # only these members pay for the import

    *inner_joints, last_joint = joints
    node_count = _ELEMENTS_PER_STRETCH * len(stretches) + 1
    size = 2 * node_count + sum(joint.is_hinge for joint in inner_joints)
    elastic = np.zeros((size, size))
    geometric = np.zeros((size, size))
    springs = np.zeros(size)

    # The rows of the node that has been reached, and the first row that is not in use yet.
    deflection, slope, unused = range(3)
    for stretch, joint in zip(stretches, inner_joints, strict=True):
        springs[deflection] = joint.stiffness
        springs[slope] = joint.rotational_stiffness
        if joint.is_hinge:  # the stretch starts with a slope of its own
            slope = unused
            unused += 1
        length = stretch.length / _ELEMENTS_PER_STRETCH
        scale = np.outer([1, length, 1, length], [1, length, 1, length])
        for _ in range(_ELEMENTS_PER_STRETCH):
            rows = [deflection, slope, unused, unused + 1]
            element = np.ix_(rows, rows)
            elastic[element] += stretch.rigidity / length**3 * scale * _ELASTIC
            geometric[element] += stretch.compression / length * scale * _GEOMETRIC
            deflection, slope = rows[2:]
            unused += 2
    springs[deflection] = last_joint.stiffness
    springs[slope] = last_joint.rotational_stiffness

    is_free = np.isfinite(springs)
    free = np.ix_(is_free, is_free)
    stiffness = elastic[free] + np.diag(springs[is_free])
    try:
        reciprocals = eigh(geometric[free], stiffness, eigvals_only=True)
    except LinAlgError:
        return np.nan
    return float(1 / reciprocals[-1])
