"""A known state of stress."""

from typing import Annotated

from verify.specify.fields import Also, Amount, Choice, size
from verify.specify.parts.part import Number, Part, Word
from verify.units.dimensions import ANGLE, LENGTH, STRESS


class Stress(Part):
    """The stresses at one point, from a gauge or a finite-element run. Those left out are zero."""

    kind: Annotated[Word, Choice("What the part is.", ("stress",))] = "stress"
    sigma_x: Annotated[
        Number, Amount(STRESS, "Normal stress along x; tension is positive."), Also("Sx, Sxx")
    ] = None
    sigma_y: Annotated[Number, Amount(STRESS, "Normal stress along y."), Also("Sy, Syy")] = None
    sigma_z: Annotated[Number, Amount(STRESS, "Normal stress along z."), Also("Sz, Szz")] = None
    tau_xy: Annotated[
        Number, Amount(STRESS, "Shear stress, positive along +y on the +x face."), Also("Txy, Sxy")
    ] = None
    tau_yz: Annotated[
        Number, Amount(STRESS, "Shear stress, positive along +z on the +y face."), Also("Tyz, Syz")
    ] = None
    tau_zx: Annotated[
        Number,
        Amount(STRESS, "Shear stress, positive along +x on the +z face."),
        Also("Tzx, Szx, Txz, Sxz, τxz"),
    ] = None
    plane_angle: Annotated[
        Number,
        Amount(ANGLE, "A plane's normal, counter-clockwise from x."),
    ] = None
    wall_thickness: Annotated[
        Number, size(LENGTH, "Only picks the strength of a library material.")
    ] = None
