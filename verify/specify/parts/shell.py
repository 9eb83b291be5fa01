"""Vessels and pipes under pressure."""

from typing import Annotated

from verify.specify.fields import Also, Amount, Choice, Flag, size
from verify.specify.parts.part import Number, Part, Word
from verify.units.dimensions import LENGTH, NUMBER, STRESS

_VACUUM = "Give a vacuum as external_pressure."


class Shell(Part):
    """The fields that cylinders and spheres share."""

    inner_diameter: Annotated[
        Number, size(LENGTH, "The bore, when new."), Also("ID, Di, bore, D, diameter")
    ] = None
    outer_diameter: Annotated[
        Number, size(LENGTH, "Outside diameter."), Also("OD, Do, D, diameter")
    ] = None
    wall_thickness: Annotated[
        Number, size(LENGTH, "Thickness of the wall, when new."), Also("t, WT, wall, thickness")
    ] = None
    pressure: Annotated[
        Number,
        Amount(STRESS, "Gauge pressure inside.", at_least=0, advice=_VACUUM),
        Also("p, internal pressure, design pressure"),
    ] = None
    external_pressure: Annotated[
        Number, Amount(STRESS, "Pressure outside, or a vacuum inside.", at_least=0)
    ] = None
    joint_efficiency: Annotated[
        Number,
        Amount(NUMBER, "Of the weakest joint.", above=0, at_most=1),
        Also("E, joint factor, weld efficiency"),
    ] = None
    corrosion_allowance: Annotated[
        Number, Amount(LENGTH, "Comes off the inside.", at_least=0), Also("CA, corrosion")
    ] = None


class Cylinder(Shell):
    """A thin or thick cylinder under pressure."""

    kind: Annotated[Word, Choice("What the part is.", ("cylinder",))] = "cylinder"
    length: Annotated[
        Number, size(LENGTH, "For the elongation, the change of volume and the mass."), Also("L")
    ] = None
    closed_ends: Annotated[
        bool | None, Flag("Whether the wall carries the end load; by default it does.")
    ] = None


class Sphere(Shell):
    """A thin or thick sphere under pressure."""

    kind: Annotated[Word, Choice("What the part is.", ("sphere",))] = "sphere"
