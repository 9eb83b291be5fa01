"""The reaction of each support, and the movement of each node."""

import numpy as np

from verify.analyse.frame.out_of_plane import SideSolution
from verify.analyse.frame.path import FREEDOMS, Path
from verify.analyse.frame.solution import Solution
from verify.arrays import Array, Index, Mask, only_where, without_noise
from verify.specify.batch import Table

# Rounding errors are measured against this multiple of a frame's largest movement.
_NOISE_MARGIN = 1e3
_SIDE_REACTIONS = ("side_force", "moment_x", "moment_y")
_SIDE_MOVEMENTS = ("side_deflection", "rotation_x", "rotation_y")


def tables_of(solution: Solution) -> dict[str, Table]:
    """Return the tables "reactions" and "nodes"."""
    path = solution.path
    nodes = path.nodes
    number = np.arange(len(nodes.of), dtype=float) - nodes.first[nodes.of]

    along_x, along_y, couple = solution.reactions
    reactions = {"node": number, "force": along_y, "horizontal_force": along_x, "moment": couple}
    supported = np.flatnonzero(solution.held.any(axis=1))

    horizontal, vertical, rotation = _node_movements(
        path, solution.movement, solution.held, shifts=2
    )
    moved = {"node": number, "horizontal": horizontal, "vertical": vertical, "rotation": rotation}

    side = solution.side
    if side:
        side_reactions = dict(zip(_SIDE_REACTIONS, side.reactions, strict=True))
        reactions |= where_loaded_sideways(side, nodes.of, side_reactions)
        movements = _node_movements(path, side.movement, side.held, shifts=1)
        side_moved = dict(zip(_SIDE_MOVEMENTS, movements, strict=True))
        moved |= where_loaded_sideways(side, nodes.of, side_moved)
    return {
        "reactions": Table(nodes.of, reactions).take(supported),
        "nodes": Table(nodes.of, moved),
    }


def where_loaded_sideways(
    side: SideSolution, frame: Index, columns: dict[str, Array]
) -> dict[str, Array]:
    """Return the columns, left empty in the rows of frames that have no side force."""
    return {name: only_where(side.is_loaded[frame], values) for name, values in columns.items()}


def clean_movement(path: Path, curves: Array, values: Array, frame: Index, shifts: int) -> Array:
    """Return values of a movement's curves, by (freedom, row), with zero for what is only rounding.

    The first `shifts` of the freedoms are displacements, and the rest are turns.
    """
    largest_by_piece = np.abs(curves[:, :shifts]).max(axis=(0, 1))
    distance = _NOISE_MARGIN * path.frames.max(largest_by_piece)
    scale = np.array([distance] * shifts + [distance / path.size] * (FREEDOMS - shifts))
    return without_noise(values, scale[:, frame])


def _node_movements(path: Path, curves: Array, held: Mask, shifts: int) -> Array:
    """Return the movements by (freedom, node), with zero for what is held or is only rounding."""
    movements = clean_movement(path, curves, path.curve_at_nodes(curves), path.nodes.of, shifts)
    return np.where(held.T, 0.0, movements)
