"""A batch of members once it is solved: what its results and its diagrams are both read from."""

from dataclasses import dataclass
from functools import cached_property

from verify.analyse.member.model.mesh import Mesh
from verify.analyse.member.model.positions import Places
from verify.analyse.member.model.supports import Supports
from verify.analyse.member.solver.pieces import Pieces
from verify.analyse.member.solver.solution import Solution
from verify.analyse.sections.sections import Sections
from verify.arrays import Index, ranges
from verify.specify.batch import Table


@dataclass(frozen=True)
class Solved:
    """The model of a batch of members, with its solution."""

    parts: Table
    sections: Sections
    supports: Supports
    marks: Places  # of the supports and the loads
    solution: Solution
    pieces: Pieces
    masses: Table
    mode: Table  # `at` and `deflection`, for the shafts that have a critical speed
    mesh: Mesh

    @cached_property
    def layers_of_pieces(self) -> tuple[Index, Index]:
        """The piece and the layer of each row of the level "layer"."""
        layers = self.sections.by_section
        segment = self.pieces.segment
        return ranges(layers.first[segment], layers.counts[segment])
