"""What holds a frame, and whether that is enough."""

from dataclasses import dataclass

import numpy as np

from verify.analyse.frame.path import ALONG_X, ALONG_Y, FREEDOMS, Path, rows_named
from verify.arrays import Array, Groups, Index, Mask
from verify.specify.batch import Batch, Table
from verify.specify.findings import Findings

# Whether each type of support holds its node along x, along y, and against turning.
HELD_BY_TYPE = {
    "fixed": (1, 1, 1),
    "pin": (1, 1, 0),
    "roller": (0, 1, 0),
    "side_roller": (1, 0, 0),
}
_MOST_SUPPORTS = 30
# An eigenvalue of `Restraints.rigid_stiffness` below this is taken as zero.
_SINGULAR = 1e-12


@dataclass(frozen=True)
class Restraints:
    """A row for each movement that a support prevents, in the order of the nodes."""

    frames: Groups
    node: Index
    freedom: Index
    # Of a unit reaction, by (row, component). Lengths are shares of the path's, so all are near 1.
    wrench: Array

    def rigid_stiffness(self) -> Array:
        """Return each frame's stiffness as a rigid body on unit springs, by (frame, 3, 3).

        It is singular if some movement of the whole frame meets no support.
        """
        outer_products = self.wrench[:, :, None] * self.wrench[:, None]
        entries = outer_products.reshape(-1, FREEDOMS**2).T
        sums = np.array([self.frames.sum(entry) for entry in entries])
        return sums.T.reshape(-1, FREEDOMS, FREEDOMS)

    def is_mechanism(self) -> Mask:
        """Return the frames that can move as a whole."""
        return np.asarray(np.linalg.eigvalsh(self.rigid_stiffness())[:, 0] < _SINGULAR)

    def rigid_motion(self, movements: Array, lever_arms: Array) -> Array:
        """Return the motion of node 0 that puts each frame on its supports, by (freedom, frame).

        It is fitted by least squares to undo `movements`, which are by (freedom, node).
        """
        misfit = movements[self.freedom, self.node] * lever_arms[self.freedom, self.frames.of]
        pull = np.array([self.frames.sum(component * misfit) for component in self.wrench.T]).T
        by_frame = np.linalg.solve(self.rigid_stiffness(), -pull[..., None])
        return np.asarray(by_frame[..., 0].T / lever_arms)


def held_freedoms(batch: Batch, path: Path, closed: Mask, findings: Findings) -> Mask:
    """Return which movements the supports prevent, by (node, freedom)."""
    supports = batch.entries("supports")
    nodes = path.nodes
    findings.require(supports, "type", "Give fixed, pin, roller or side_roller.")
    findings.require(supports, "node", "Give the node that it holds, counted from 0.")
    too_many = Groups(supports.part, len(batch)).counts > _MOST_SUPPORTS
    text = f"supports has too many entries; a frame may have {_MOST_SUPPORTS}."
    findings.refuse(batch.parts, too_many, "supports", text)
    node = rows_named(supports, "node", nodes, findings)
    findings.stop_if_refused()
    _refuse_repeated(supports, node, nodes, closed, findings)

    held = np.zeros((len(nodes.of), FREEDOMS), dtype=bool)
    unsupported = ~batch.has("supports")
    held[nodes.first[unsupported]] = True
    text = "No supports are given, so the frame is fixed at node 0."
    findings.note(batch.parts, unsupported, "supports", text)
    for support_type, freedoms in HELD_BY_TYPE.items():
        held[node[supports.words("type") == support_type]] = freedoms
    return held


def restraints_of(parts: Table, held: Mask, path: Path, findings: Findings) -> Restraints:
    """Return a restraint for each freedom that is held. Refuse a frame that is a mechanism."""
    node, freedom = np.nonzero(held)
    frames = Groups(path.nodes.of[node], len(parts))
    x, y = path.node_places[:, node] / path.size[frames.of]
    about_origin = np.choose(freedom, [-y, x, 1])
    wrench = np.array([freedom == ALONG_X, freedom == ALONG_Y, about_origin]).T
    restraints = Restraints(frames, node, freedom, wrench)
    _refuse_mechanisms(parts, restraints, findings)
    return restraints


def held_out_of_plane(held: Mask) -> Mask:
    """Return where the supports hold their nodes along z, about x and about y, by (node, freedom).

    Each keeps its node in the plane. A pin is a hinge, so like a fixed support it stops both turns.
    """
    stops_turns = held[:, ALONG_X] & held[:, ALONG_Y]
    return np.array([held.any(axis=1), stops_turns, stops_turns]).T


def side_restraints_of(parts: Table, held: Mask, path: Path, findings: Findings) -> Restraints:
    """Return a restraint for each freedom that is held out of the plane. Refuse a mechanism."""
    node, freedom = np.nonzero(held)
    frames = Groups(path.nodes.of[node], len(parts))
    x, y = path.node_places[:, node] / path.size[frames.of]
    about_x = np.choose(freedom, [y, 1, 0])
    about_y = np.choose(freedom, [-x, 0, 1])
    restraints = Restraints(frames, node, freedom, np.array([freedom == 0, about_x, about_y]).T)
    text = (
        "The frame is a mechanism under its side_force: its rollers are in one line, "
        "so it can tip about that. Make one support a pin, or add one off the line."
    )
    findings.refuse(parts, restraints.is_mechanism(), "supports", text)
    return restraints


def _refuse_repeated(
    supports: Table, node: Index, nodes: Groups, closed: Mask, findings: Findings
) -> None:
    """Refuse a second support at one node. A closed frame's last node is also its first."""
    at_joint = closed[supports.part] & (node == nodes.last[supports.part])
    node = np.where(at_joint, nodes.first[supports.part], node)
    first_support = Groups(node, len(nodes.of)).first_where(np.ones(len(node), dtype=bool))
    is_repeated = first_support[node] != np.arange(len(node))
    text = "node {node} has a support already. Give it one, which holds all."
    findings.refuse(supports, is_repeated, "node", text)


def _refuse_mechanisms(parts: Table, restraints: Restraints, findings: Findings) -> None:
    slides_in_x = ~restraints.frames.any(restraints.freedom == ALONG_X)
    slides_in_y = ~restraints.frames.any(restraints.freedom == ALONG_Y)
    for slides, axis, roller in ((slides_in_x, "x", "side_roller"), (slides_in_y, "y", "roller")):
        text = (
            f"The frame is a mechanism: nothing holds it along {axis}. "
            f"Add a pin, a {roller} or a fixed support."
        )
        findings.refuse(parts, slides, "supports", text)

    only_turns = restraints.is_mechanism() & ~slides_in_x & ~slides_in_y
    text = (
        "The frame is a mechanism: its reactions all pass through one point, so it can turn. "
        "Add or fix a support."
    )
    findings.refuse(parts, only_turns, "supports", text)
