"""The fields of a cross-section."""

from typing import Annotated

from verify.specify.fields import Also, Amount, Entries, Flag, Text, size
from verify.specify.parts.part import Entry, Material, Model, Number, Word
from verify.units.dimensions import AREA, LENGTH, NUMBER, RIGIDITY, SECOND_MOMENT, VOLUME


class Section(Model):
    """A cross-section: a shape with its sizes, a catalogue name, or custom properties."""

    section: Annotated[
        Word,
        Text("A shape or a catalogue name. A circle, tube, rectangle or box needs none."),
        Also("profile, shape, cross section"),
    ] = None
    diameter: Annotated[
        Number, size(LENGTH, "Outside diameter of a circle or tube."), Also("D, OD, outer diameter")
    ] = None
    inner_diameter: Annotated[
        Number, Amount(LENGTH, "Bore of a tube.", at_least=0), Also("ID, Di, bore, bore diameter")
    ] = None
    inner_ratio: Annotated[
        Number, Amount(NUMBER, "Bore over diameter of a tube.", at_least=0, below=1)
    ] = None
    wall_thickness: Annotated[
        Number,
        size(LENGTH, "Of a tube, box or angle; a custom section's thickest plate."),
        Also("t, WT, wall, thickness"),
    ] = None
    width: Annotated[Number, size(LENGTH, "Overall size along z."), Also("b, breadth")] = None
    height: Annotated[Number, size(LENGTH, "Overall size along y."), Also("h, depth")] = None
    top_width: Annotated[
        Number, size(LENGTH, "Of a trapezoid, whose width is that of its base.")
    ] = None
    aspect_ratio: Annotated[
        Number, size(NUMBER, "Height over width. It is held while either is sized.")
    ] = None
    flange_thickness: Annotated[
        Number,
        size(LENGTH, "Thickness of each flange."),
        Also("tf"),
    ] = None
    web_thickness: Annotated[Number, size(LENGTH, "Thickness of the web."), Also("tw")] = None
    area: Annotated[
        Number, size(AREA, "Custom section: A."), Also("A, section area, cross-sectional area")
    ] = None
    second_moment: Annotated[
        Number,
        size(SECOND_MOMENT, "Custom section: I for loads along y."),
        Also("I, Ix, second moment of area, moment of inertia"),
    ] = None
    flexural_rigidity: Annotated[
        Number,
        size(RIGIDITY, "EI of a member with no shape. It gives deflections, and no stresses."),
        Also("EI, bending stiffness, flexural stiffness"),
    ] = None
    section_modulus: Annotated[
        Number, size(VOLUME, "Custom section: the lesser I/c for loads along y.")
    ] = None
    shear_area: Annotated[
        Number, size(AREA, "Custom section: shear force over the peak shear stress.")
    ] = None
    side_second_moment: Annotated[
        Number, size(SECOND_MOMENT, "Custom section: I for loads along z.")
    ] = None
    side_section_modulus: Annotated[
        Number, size(VOLUME, "Custom section: the lesser I/c for loads along z.")
    ] = None
    side_shear_area: Annotated[
        Number, size(AREA, "Custom section: the shear area along z, if it differs.")
    ] = None
    torsion_constant: Annotated[Number, size(SECOND_MOMENT, "Custom section: J."), Also("J")] = None
    torsion_modulus: Annotated[
        Number, size(VOLUME, "Custom section: torque over the peak shear stress.")
    ] = None
    hot_finished: Annotated[
        bool | None, Flag("For an SHS or RHS; by default it is cold formed.")
    ] = None


class Layer(Material, Section, Entry):
    """One shape of a built-up section, with its place and its material."""

    y: Annotated[Number, Amount(LENGTH, "Height of the layer's centroid; by default 0.")] = None
    z: Annotated[Number, Amount(LENGTH, "Sideways place of its centroid; by default 0.")] = None
    length: Annotated[
        Number, size(LENGTH, "Of one of several bars in parallel, which share one extension.")
    ] = None
    hole: Annotated[
        bool | None,
        Flag("Takes the shape away from the layers that it lies in."),
    ] = None


class Layered(Section):
    """A section that may be built up of layers."""

    layers: Annotated[
        list[Layer] | None,
        Entries(Layer, "The shapes of a built-up section."),
    ] = None
