"""The kinds of part. A field is declared once, here: its name, dimension, bounds and help."""

from verify.specify.parts.column import Column
from verify.specify.parts.frame import Frame
from verify.specify.parts.member import Bar, Beam, Shaft
from verify.specify.parts.part import Part
from verify.specify.parts.shell import Cylinder, Sphere
from verify.specify.parts.spring import Spring, SpringSet
from verify.specify.parts.stress import Stress

__all__ = [
    "KINDS",
    "Bar",
    "Beam",
    "Column",
    "Cylinder",
    "Frame",
    "Shaft",
    "Sphere",
    "Spring",
    "SpringSet",
    "Stress",
]

# The model of each kind, by its name. `verify/kinds.py` fills it.
KINDS: dict[str, type[Part]] = {}


def judged_as(kind: str, has_forces: bool) -> frozenset[str]:
    """Return the kinds whose rules and parameters a part takes.

    A column with a table of forces bends, so it is a beam too.
    """
    return frozenset({kind, "beam"} if kind == "column" and has_forces else {kind})
