"""A table of forces: a member's section forces at its stations, from an analysis program."""

from collections.abc import Mapping, Sequence
from typing import Annotated

from verify.read.columnar import Columnar
from verify.specify.fields import Also, Amount, Choice, Entries, Flag, Text, size
from verify.specify.parts.load_cases import CARRIED, PLACED, in_any_case
from verify.specify.parts.part import Entry, Model, Number, Word
from verify.units.dimensions import FORCE, LENGTH, MOMENT, NUMBER

CASE_TYPES = Choice(
    "What the case is; by default, what its name says. A modal case is no load.",
    ("dead", "live", "combination", "service", "modal", "other"),
)
_ENVELOPE = Choice(
    "The row holds the greatest or the least of each force, which need not act together.",
    ("max", "min"),
)
_STRONG_AXIS = Choice(
    "Whether moment_y or moment_z of the forces bends the section across its height. "
    "either tries both.",
    ("y", "z", "either"),
    also={"My": "y", "Mz": "z"},
)
_POSITIVE_AXIAL = Choice(
    "What a positive normal_force of the forces is. By default both are tried.",
    ("tension", "compression", "either"),
)


class SectionForces(Entry):
    """One row of a table of forces: the forces at one station, in one combination or case."""

    at: Annotated[
        Number,
        Amount(LENGTH, "The station: its distance from the start of the member."),
        Also("x, position, location"),
    ] = None
    combination: Annotated[
        Word, Text("The name of the design forces that this row belongs to.")
    ] = None
    case: Annotated[
        Word, Text("The name of its load case, in place of a combination."), Also("load case")
    ] = None
    case_type: Annotated[Word, CASE_TYPES] = None
    envelope: Annotated[Word, _ENVELOPE] = None
    axial_force: Annotated[Number, Amount(FORCE, "Tension is positive.")] = None
    bending_moment: Annotated[
        Number,
        Amount(MOMENT, "Across the height; sagging is positive."),
    ] = None
    shear_force: Annotated[
        Number, Amount(FORCE, "Along the height: the slope of bending_moment.")
    ] = None
    side_moment: Annotated[
        Number, Amount(MOMENT, "Across the width; positive if it stretches the +z face.")
    ] = None
    side_shear_force: Annotated[
        Number, Amount(FORCE, "Along the width: the slope of side_moment.")
    ] = None
    torque: Annotated[Number, Amount(MOMENT, "About the member's axis.")] = None
    normal_force: Annotated[
        Number, Amount(FORCE, "An axial force whose sign is told by positive_axial.")
    ] = None
    moment_y: Annotated[
        Number, Amount(MOMENT, "A program's My, whose axis is told by strong_axis.")
    ] = None
    moment_z: Annotated[Number, Amount(MOMENT, "Its Mz.")] = None
    shear_y: Annotated[Number, Amount(FORCE, "Its Vy, the slope of −Mz.")] = None
    shear_z: Annotated[Number, Amount(FORCE, "Its Vz, the slope of My.")] = None
    diameter: Annotated[
        Number, size(LENGTH, "Of a shaft at this station, in place of the part's.")
    ] = None
    inner_diameter: Annotated[Number, Amount(LENGTH, "Its bore there.", at_least=0)] = None
    bending_notch_factor: Annotated[
        Number,
        Amount(NUMBER, "Kf there, in fatigue.", at_least=1),
    ] = None
    torsion_notch_factor: Annotated[Number, Amount(NUMBER, "Kfs there.", at_least=1)] = None
    either_sense: Annotated[
        bool | None,
        Flag(
            "Tries each moment in both senses, as when it is not known which way a channel faces."
        ),
    ] = None


class Tabled(Model):
    """A member that may be known by a table of forces, in place of its supports and loads."""

    forces: Annotated[
        list[SectionForces] | None,
        Entries(SectionForces, "Known section forces, by station and combination."),
    ] = None
    strong_axis: Annotated[Word, _STRONG_AXIS] = None
    positive_axial: Annotated[Word, _POSITIVE_AXIAL] = None


# A table of forces holds all that acts on a member, so it has none of these.
IN_PLACE_OF_FORCES = (
    *in_any_case(*PLACED, *CARRIED),
    "supports",
    "loads",
    "force_at",
    "angle",
    "power",
    "self_weight",
    "temperature_change",
    "drop_height",
    "impact_energy",
    "masses",
    "notches",
    "probes",
    "eccentricity",
    "initial_bow",
)
# These say how to read a table of forces, and mean nothing without one.
ONLY_WITH_FORCES = ("strong_axis", "positive_axial")
# The sizes that may change from station to station.
STATION_SIZES = ("diameter", "inner_diameter")


def has_station_sizes(forces: Sequence[Mapping[str, object]]) -> bool:
    """Return whether the stations of a table of forces have sections of their own."""
    if isinstance(forces, Columnar):
        return any(name in block.values for block, _ in forces.pieces for name in STATION_SIZES)
    return any(
        isinstance(entry, Mapping) and entry.get(name) is not None
        for entry in forces
        for name in STATION_SIZES
    )
