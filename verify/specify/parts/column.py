"""Columns and struts."""

from typing import Annotated

from verify.specify.fields import Also, Amount, Choice, size
from verify.specify.parts.forces import Tabled
from verify.specify.parts.load_cases import with_cases
from verify.specify.parts.part import Number, Part, Word
from verify.specify.parts.section import Layered
from verify.units.dimensions import FORCE, LENGTH, NUMBER

# The ways to hold the two ends of a column or a spring, and other words for them.
END_CONDITIONS = ("pinned-pinned", "fixed-free", "fixed-fixed", "fixed-pinned")
OTHER_WORDS_FOR_ENDS = {
    "pinned": "pinned-pinned",
    "pin-pin": "pinned-pinned",
    "pinned-fixed": "fixed-pinned",
    "free-fixed": "fixed-free",
    **dict.fromkeys(("hinged", "hinged-hinged", "both pinned", "both hinged"), "pinned-pinned"),
    **dict.fromkeys(("simple", "simply supported"), "pinned-pinned"),
    **dict.fromkeys(("cantilever", "flagpole", "clamped-free"), "fixed-free"),
    **dict.fromkeys(("both fixed", "fix-fix"), "fixed-fixed"),
    **dict.fromkeys(("fixed-pin", "pin-fixed", "fixed-hinged", "hinged-fixed"), "fixed-pinned"),
}
_ENDS = Choice("How the two ends are held.", END_CONDITIONS, also=OTHER_WORDS_FOR_ENDS)


@with_cases
class Column(Tabled, Layered, Part):
    """A straight member in compression."""

    kind: Annotated[Word, Choice("What the part is.", ("column",))] = "column"
    length: Annotated[Number, size(LENGTH, "Length between the ends."), Also("L, span")] = None
    ends: Annotated[Word, _ENDS, Also("end condition, end fixity, fixity")] = None
    effective_length_factor: Annotated[
        Number, size(NUMBER, "In place of ends."), Also("K, K factor")
    ] = None
    load: Annotated[
        Number,
        size(FORCE, "Axial load.", "On a column, compression is positive."),
        Also("P, F, N, force, axial load, axial force, compression, compressive load"),
    ] = None
    weak_length: Annotated[
        Number,
        size(LENGTH, "Distance between braces about the weak axis."),
    ] = None
    eccentricity: Annotated[
        Number, Amount(LENGTH, "Of the load, across the weak axis."), Also("e")
    ] = None
    initial_bow: Annotated[Number, Amount(LENGTH, "At midheight, across the weak axis.")] = None
