"""What a shape of section has to supply."""

from abc import ABC, abstractmethod

from verify.analyse.sections.outline import Outline
from verify.analyse.sections.stress import Loading, StressField
from verify.arrays import Array, unknown
from verify.specify.batch import Table
from verify.specify.findings import Findings

PROPERTIES = (
    "area",
    "second_moment",
    "side_second_moment",
    "product_moment",
    "section_modulus",
    "side_section_modulus",
    "torsion_constant",
    "torsion_modulus",
    "deflection_area",  # the area over the form factor for shear deformation
    "side_deflection_area",
    "thickness",  # which picks a material's strength
    "outside_size",  # the diameter, or the larger outside dimension
)

# The slenderness of each kind of thin wall that a section may have.
OUTSTAND = "outstand_slenderness"  # b/t of a wall that is held along one edge
WEB = "web_slenderness"  # b/t of a web between two flanges
FLANGE = "flange_slenderness"  # b/t of a flange between two webs
TUBE = "tube_slenderness"  # mean radius over wall thickness
WALLS = (OUTSTAND, WEB, FLANGE, TUBE)


class Shape(ABC):
    """One shape of section. Each method is given a table of sections that all have this shape.

    Every default is on the safe side: what a shape does not say is unknown, and is then not
    checked.
    """

    name: str  # what a part gives as its `section`
    also_called: tuple[str, ...] = ()
    needs: tuple[str, ...]  # the fields of `Section` that it must have
    may_have: tuple[str, ...] = ()
    is_round = False
    mirrors_top_to_bottom = False
    mirrors_left_to_right = False

    @property
    def is_doubly_symmetric(self) -> bool:
        """Whether it is its own mirror image about both axes."""
        return self.mirrors_top_to_bottom and self.mirrors_left_to_right

    @abstractmethod
    def refuse_impossible(self, size: Table, findings: Findings) -> None:
        """Refuse the sections whose dimensions do not fit together."""

    @abstractmethod
    def properties(self, size: Table) -> dict[str, Array]:
        """Return those of PROPERTIES that are known, and any dimension that follows from others."""

    @abstractmethod
    def stress_field(self, section: Table, loading: Loading) -> StressField:
        """Return the stresses per unit of each force. `section` holds the properties too."""

    def wall_slenderness(self, size: Table) -> dict[str, Array]:
        """Return the slenderness of those of WALLS that the shape has. A solid shape has none."""
        return {wall: unknown(len(size)) for wall in WALLS}

    def wall_bending_length(self, size: Table) -> Array:
        """Return R times the stress across a wall over that along it, in an arc of radius R.

        The stress σ along a curved wall presses it radially with σt/R. It is 0 for a solid shape.
        """
        return unknown(len(size))


class Outlined(Shape):
    """A shape whose geometry is known, so that it can be a layer of a built-up section."""

    @abstractmethod
    def outline(self, size: Table) -> Outline:
        """Return the patches that the sections are made of."""
