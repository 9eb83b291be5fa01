"""The layers of built-up sections in their places: which hole is in which, and which are joined."""

from dataclasses import dataclass
from itertools import combinations, permutations

import numpy as np

from verify.analyse.sections.contact import joint_length, overlap
from verify.analyse.sections.outline import Outline
from verify.analyse.sections.shape import Outlined
from verify.analyse.sections.shapes import SHAPES
from verify.arrays import Array, Mask, disagree
from verify.specify.batch import Table
from verify.specify.findings import Findings

# A position that was rounded may leave layers overlapping, or apart, by this share of their size.
_SLACK = 2e-3
# A hole with no more than this share of its area in a solid is not cut from it.
_LEAST_SHARE = _SLACK / 10


@dataclass(frozen=True)
class Stack:
    """Sections whose layers have the same shapes in the same order. A layer is solid or a hole."""

    layers: list[Table]
    outlines: list[Outline]
    solids: list[int]  # their places among the layers
    # By (layer, solid, section): 1 for a solid's own layer, and for a hole minus the share of it
    # that lies in the solid.
    share_of_solid: Array
    joints: Array  # by (solid, solid, section): the length of flat joint between the two
    fills: Mask  # by (solid, solid, section): whether one fills a hole in the other

    @property
    def has_holes(self) -> bool:
        """Whether any layer is a hole."""
        return len(self.solids) < len(self.layers)

    def column(self, name: str) -> Array:
        """Return a field by (layer, section)."""
        return np.array([layer[name] for layer in self.layers])

    def of_solids(self, name: str) -> Array:
        """Return a field by (solid, section)."""
        return self.column(name)[self.solids]

    def areas(self) -> Array:
        """Return the area of each outline, by (layer, section)."""
        return np.array([outline.area for outline in self.outlines])

    def weights(self, of_solids: Array) -> Array:
        """Return a property of the solids as a weight on each outline, by (layer, section).

        A hole takes away that of the solid that it lies in.
        """
        return np.asarray(
            np.where(self.share_of_solid == 0, 0, self.share_of_solid * of_solids).sum(axis=1)
        )


def stacked(layers: list[Table], findings: Findings) -> Stack:
    """Put the layers in their places, and refuse those that overlap and holes that are astray."""
    section_count = len(layers[0])
    outlines = [_placed_outline(layer) for layer in layers]
    holes = [index for index, layer in enumerate(layers) if layer["hole"][0] == 1]
    solids = [index for index in range(len(layers)) if index not in holes]

    covered = np.zeros((len(layers), len(layers), section_count))  # the share of one by the other
    for one, other in permutations(range(len(layers)), 2):
        covered[one, other] = overlap(outlines[one], outlines[other])

    # A solid that lies wholly in a hole fills it, and the hole is cut from the other solids.
    lies_in_hole = covered[np.ix_(solids, holes)] > 1 - _SLACK
    # By (hole, solid, section): the share of the hole that is cut from the solid.
    cut_share = np.where(lies_in_hole.transpose(1, 0, 2), 0, covered[np.ix_(holes, solids)])
    cut_share[cut_share <= _LEAST_SHARE] = 0
    fills = np.einsum("ihn,hjn->ijn", lies_in_hole, cut_share > 0)
    fills = fills | fills.transpose(1, 0, 2)

    owner = np.zeros((len(layers), len(solids), section_count))
    owner[solids] = np.eye(len(solids))[..., None]
    owner[holes] = -cut_share / cut_share.sum(axis=1, keepdims=True)

    joints = _joint_lengths(layers, outlines, solids, holes)
    stack = Stack(layers, outlines, solids, owner, joints, fills)
    _refuse_stray_holes(stack, holes, cut_share, findings)
    _refuse_emptied_solids(stack, findings)
    _refuse_overlaps(stack, holes, covered, findings)
    return stack


def _placed_outline(layer: Table) -> Outline:
    shape = SHAPES[layer.words("shape")[0]]
    assert isinstance(shape, Outlined)  # a custom section has been refused as a layer
    return shape.outline(layer).moved_to(layer.or_zero("y"), layer.or_zero("z"))


def _joint_lengths(
    layers: list[Table], outlines: list[Outline], solids: list[int], holes: list[int]
) -> Array:
    """Return the length of flat joint between each two solids, by (solid, solid, section)."""
    joints = np.zeros((len(solids), len(solids), len(layers[0])))
    hole_outlines = [outlines[hole] for hole in holes]
    for (i, one), (j, other) in combinations(enumerate(solids), 2):
        slack = _SLACK * np.minimum(layers[one]["thickness"], layers[other]["thickness"])
        length = joint_length(outlines[one], outlines[other], hole_outlines, slack)
        joints[i, j] = joints[j, i] = length
    return joints


def _refuse_stray_holes(
    stack: Stack, holes: list[int], cut_share: Array, findings: Findings
) -> None:
    """Refuse a hole that is not wholly cut from solids of one material."""
    moduli = stack.of_solids("youngs_modulus")
    for hole, share in zip(holes, cut_share, strict=True):
        layer = stack.layers[hole]
        text = (
            "the hole is not inside the section, or leaves nothing of it. Check its y, z and size."
        )
        findings.refuse(layer, share.sum(axis=0) < 1 - _SLACK, "hole", text)

        is_cut = share > 0
        stiffest = np.where(is_cut, moduli, 0).max(axis=0)
        softest = np.where(is_cut, moduli, np.inf).min(axis=0)
        text = "the hole runs through different materials. Give a hole in each layer instead."
        findings.refuse(layer, disagree(stiffest, softest) & is_cut.any(axis=0), "hole", text)


def _refuse_emptied_solids(stack: Stack, findings: Findings) -> None:
    areas = stack.areas()
    net_areas = np.einsum("ksn,kn->sn", stack.share_of_solid, areas)
    text = "the holes leave nothing of this layer. Check their sizes."
    for solid, net_area in zip(stack.solids, net_areas, strict=True):
        findings.refuse(stack.layers[solid], net_area <= _SLACK * areas[solid], "y", text)


def _refuse_overlaps(stack: Stack, holes: list[int], covered: Array, findings: Findings) -> None:
    """Refuse two holes that overlap, and two solids unless one fills a hole in the other."""

    def refuse_pair(one: int, other: int, is_excused: Mask | np.bool_) -> None:
        overlaps = np.maximum(covered[one, other], covered[other, one]) > _SLACK
        text = (
            f"the layer overlaps entry {one + 1}. "
            "Check y and z, which place its centroid, and its size."
        )
        findings.refuse(stack.layers[other], overlaps & ~is_excused, "y", text)

    for (i, one), (j, other) in combinations(enumerate(stack.solids), 2):
        refuse_pair(one, other, is_excused=stack.fills[i, j])
    for one, other in combinations(holes, 2):
        refuse_pair(one, other, is_excused=np.False_)
