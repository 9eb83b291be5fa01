"""The reaction of each support, and the movement of each node."""

import numpy as np

from verify.analyse.frame.path import ROTATION
from verify.analyse.frame.solution import Solution
from verify.arrays import Array, without_noise
from verify.specify.batch import Table

# Rounding errors are measured against this multiple of a frame's largest displacement.
_NOISE_MARGIN = 1e3


def tables_of(solution: Solution) -> dict[str, Table]:
    """Return the tables "reactions" and "nodes"."""
    nodes = solution.path.nodes
    number = np.arange(len(nodes.of), dtype=float) - nodes.first[nodes.of]

    along_x, along_y, couple = solution.reactions
    reactions = {"node": number, "force": along_y, "horizontal_force": along_x, "moment": couple}
    supported = np.flatnonzero(solution.held.any(axis=1))

    horizontal, vertical, rotation = _node_movements(solution)
    moved = {"node": number, "horizontal": horizontal, "vertical": vertical, "rotation": rotation}
    return {
        "reactions": Table(nodes.of, reactions).take(supported),
        "nodes": Table(nodes.of, moved),
    }


def _node_movements(solution: Solution) -> Array:
    """Return the movements by (freedom, node), with zero for what is held or is only rounding."""
    path = solution.path
    largest_by_piece = np.abs(solution.movement[:, :ROTATION]).max(axis=(0, 1))
    distance = _NOISE_MARGIN * path.frames.max(largest_by_piece)
    scale = np.array([distance, distance, distance / path.size])
    movements = without_noise(path.curve_at_nodes(solution.movement), scale[:, path.nodes.of])
    return np.where(solution.held.T, 0.0, movements)
