"""Axial force and torsion, which share their equations: those of a rod.

For torsion, read torque for force, twist for movement and GJ for EA.
"""

import numpy as np

from verify.analyse.member.model.mesh import Nodes
from verify.analyse.member.solver.banded import Banded
from verify.arrays import Array, Groups, Mask, without_noise

# Loads balance if their sum is no more than this share of the largest.
BALANCED = 0.01

_MOVEMENT, _FORCE = range(2)  # a node's unknowns
_BALANCE, _STRETCH = range(2)  # its equations


def solve_rod(
    nodes: Nodes, load: Array, held: Mask, flexibility: Array, free_strain: Array
) -> Array:
    """Return the force in the piece after each node. Each member must be held at some node.

    A piece of length L stretches by (N/EA + free strain)·L, and `flexibility` is 1/EA. The rod is
    linear elastic, and its torsion is Saint-Venant's.
    """
    if not load.any() and not free_strain.any():
        return np.zeros(len(load))
    members = nodes.members
    scaled_length = nodes.length / members.max(flexibility * nodes.length)[members.of]
    is_free = (~held).astype(float)
    has_piece = (~nodes.last).astype(float)
    system = Banded(nodes.last, size=2, reach=1)

    # A held node does not move. At a free one, the force drops by the load.
    system.put(_BALANCE, _MOVEMENT, 1 - is_free)
    system.put(_BALANCE, _FORCE, is_free)
    system.put(_BALANCE, _FORCE, -is_free * np.roll(has_piece, 1), shift=-1)
    system.right_side[:, _BALANCE] = -is_free * load

    # A piece's ends move apart by its stretch. Beyond a member's last node there is no force.
    system.put(_STRETCH, _MOVEMENT, has_piece, shift=1)
    system.put(_STRETCH, _MOVEMENT, -has_piece)
    system.put(_STRETCH, _FORCE, nodes.last - flexibility * scaled_length)
    system.right_side[:, _STRETCH] = free_strain * scaled_length

    largest_load = members.max(np.abs(load) + np.abs(free_strain / flexibility))
    return without_noise(system.solve()[:, _FORCE], largest_load[members.of])


def lumped(nodes: Nodes, spread: Array) -> Array:
    """Return the loads on the nodes that move them as a spread load, by (end, node), does.

    A piece of length L under p₀ to p₁ puts L(p₀/3 + p₁/6) on its start, and L(p₀/6 + p₁/3) on its
    end. Under those, the force in the piece is exactly the mean of the true one.
    """
    at_start, at_end = spread * nodes.length
    return np.asarray(at_start / 3 + at_end / 6 + np.roll(at_start / 6 + at_end / 3, 1))


def about_mean(mean_force: Array, nodes: Nodes, spread: Array) -> Array:
    """Return the force in each piece by (power, node), from its mean and from N′ = −p.

    It has one term if no piece has a spread load.
    """
    if not spread.any():
        return mean_force[None]
    at_start, at_end = spread * nodes.length
    first_lump = at_start / 3 + at_end / 6
    largest = nodes.members.max(np.abs(mean_force) + np.abs(first_lump))[nodes.members.of]
    start = np.where(first_lump == 0, mean_force, without_noise(mean_force + first_lump, largest))
    return np.array([start, 0 - at_start, (at_start - at_end) / 2])


def anchors(members: Groups, load: Array, size: Array, held: Mask) -> tuple[Mask, Array]:
    """Return the nodes to hold so that every member is held, and each member's imbalance.

    A member with no support is held at a load that opposes the sum of its loads, so that rounding
    only ever adds to a force. Its imbalance is that sum over the largest `size` of a node's loads.
    Others have none.
    """
    is_loose = ~members.any(held)
    excess = members.sum(load)
    opposing = -np.sign(excess)[members.of] * load
    most_opposing = members.first_where(opposing == members.max(opposing)[members.of])
    anchored = held.copy()
    anchored[most_opposing[is_loose]] = True

    share = np.abs(excess) / members.max(size)
    return anchored, np.where(is_loose & (excess != 0), share, 0.0)


def movement(nodes: Nodes, strain: Array, held: Mask) -> Array:
    """Return each node's movement, from its member's first held node or else from its start.

    `strain` is the mean in each piece.
    """
    members = nodes.members
    stretch = np.where(strain == 0, 0.0, strain * nodes.length)
    from_start = np.roll(members.running_sum(stretch), 1)
    from_start[members.first] = 0
    first_held = members.first_where(held)
    datum = np.where(first_held < 0, members.first, first_held)
    return from_start - from_start[datum][members.of]
