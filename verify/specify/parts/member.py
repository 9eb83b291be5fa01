"""Beams, shafts and bars: one model under three names, so that a code can tell them apart."""

import math
from typing import Annotated

from verify.specify.fields import Also, Amount, Choice, Entries, Flag, Text, size
from verify.specify.parts.forces import Tabled
from verify.specify.parts.load_cases import CASES, with_cases
from verify.specify.parts.part import Entry, Material, Number, Part, Word
from verify.specify.parts.section import Layered, Section
from verify.specify.weights import Weighable
from verify.units.dimensions import (
    ANGLE,
    ENERGY,
    FORCE,
    LENGTH,
    LINE_LOAD,
    MASS,
    MOMENT,
    NUMBER,
    POWER,
    ROTATIONAL_STIFFNESS,
    SPEED,
    STIFFNESS,
    TEMPERATURE,
    TORQUE_PER_LENGTH,
)

_SUPPORT_TYPES = Choice(
    "What the support holds.",
    ("pin", "roller", "fixed", "guided", "spring", "coupling", "hinge"),
    also={"pinned": "pin", "clamped": "fixed", "built in": "fixed"},
)
_ARRANGEMENTS = Choice(
    "",
    ("simply supported", "cantilever", "propped", "fixed-fixed", "pinned-pinned", "fixed-pinned"),
    also={
        "simple": "simply supported",
        "SS": "simply supported",
        "pin-roller": "simply supported",
        "pinned-roller": "simply supported",
        "fixed-free": "cantilever",
        "propped cantilever": "propped",
        "fixed-roller": "propped",
        **dict.fromkeys(("simply", "simple supports"), "simply supported"),
        **dict.fromkeys(("pinned", "pin-pin", "hinged", "hinged-hinged"), "pinned-pinned"),
        **dict.fromkeys(("clamped-free", "fixed at one end"), "cantilever"),
        **dict.fromkeys(("both fixed", "fix-fix"), "fixed-fixed"),
        **dict.fromkeys(("fixed-pin", "fixed-hinged", "clamped-pinned"), "fixed-pinned"),
    },
)
_CASE = Choice(
    "The load case. Without one it is a design load, which takes no factor.",
    CASES,
    also={"permanent": "dead", "imposed": "live", "variable": "live"},
)
# For each size of a segment that may taper, the field that gives it at the far end.
TAPERS = {"diameter": "end_diameter", "width": "end_width", "height": "end_height"}
_POSITION = Amount(LENGTH, "Distance from the start of the member.")


class Segment(Material, Section, Entry):
    """One step of a member, with its own section or material."""

    length: Annotated[Number, size(LENGTH, "Length of this segment."), Also("L")] = None
    end_diameter: Annotated[Number, size(LENGTH, "Tapers the diameter to this.")] = None
    end_width: Annotated[Number, size(LENGTH, "Tapers the width to this.")] = None
    end_height: Annotated[Number, size(LENGTH, "Tapers the height to this.")] = None


class Support(Entry):
    """A support, a coupling or a hinge at one position along a member."""

    type: Annotated[Word, _SUPPORT_TYPES, Also("support, support type")] = None
    at: Annotated[Number, _POSITION, Also("x, position, location")] = None
    stiffness: Annotated[Number, size(STIFFNESS, "Makes the hold on y and z elastic.")] = None
    rotational_stiffness: Annotated[
        Number, size(ROTATIONAL_STIFFNESS, "An elastic hold on the slope.")
    ] = None
    settlement: Annotated[Number, Amount(LENGTH, "How far the support sinks.")] = None
    on: Annotated[
        Word, Text("The id of the part that this support stands on."), Also("stands on, carried by")
    ] = None
    on_at: Annotated[Number, Amount(LENGTH, "Where along that part it stands.")] = None


class Load(Entry):
    """A point load, a spread load, a gear or a pulley on a member."""

    at: Annotated[Number, _POSITION, Also("x, position, location")] = None
    force: Annotated[
        Number, Weighable(FORCE, "Point force, positive down."), Also("F, P, point load, load")
    ] = None
    side_force: Annotated[Number, Weighable(FORCE, "Point force, positive towards +z.")] = None
    moment: Annotated[
        Number, Amount(MOMENT, "Couple, positive counter-clockwise."), Also("M, couple")
    ] = None
    side_moment: Annotated[Number, Amount(MOMENT, "Couple that turns +x towards −z.")] = None
    axial_force: Annotated[Number, Weighable(FORCE, "Point force along +x.")] = None
    torque: Annotated[Number, Amount(MOMENT, "Torque about +x."), Also("T")] = None
    power: Annotated[Number, Amount(POWER, "A torque, as power at the part's speed.")] = None
    udl: Annotated[
        Number,
        Weighable(LINE_LOAD, "Spread load, positive down."),
        Also("w, q, line load, distributed load, load"),
    ] = None
    end_udl: Annotated[
        Number, Weighable(LINE_LOAD, "The spread load at its end, if it varies.")
    ] = None
    axial_udl: Annotated[Number, Weighable(LINE_LOAD, "Spread load along +x.")] = None
    torque_per_length: Annotated[
        Number, Amount(TORQUE_PER_LENGTH, "Spread torque about +x."), Also("distributed torque")
    ] = None
    start: Annotated[
        Number, Amount(LENGTH, "Where the spread load starts; by default at 0."), Also("from")
    ] = None
    end: Annotated[
        Number,
        Amount(LENGTH, "Where the spread load ends; by default at the member's end."),
        Also("to"),
    ] = None
    angle: Annotated[
        Number, Amount(ANGLE, "Turns the force or spread load from down towards +z.")
    ] = None
    inclination: Annotated[
        Number, Amount(ANGLE, "Leans the force or spread load from down towards +x.")
    ] = None
    case: Annotated[Word, _CASE, Also("load case")] = None
    gear_diameter: Annotated[
        Number, size(LENGTH, "Pitch diameter of a spur gear that carries the torque.")
    ] = None
    pressure_angle: Annotated[
        Number,
        Amount(ANGLE, "Of the gear's teeth; by default 20°.", at_least=0, at_most=math.pi / 4),
    ] = None
    pulley_diameter: Annotated[
        Number, size(LENGTH, "Of a belt pulley that carries the torque.")
    ] = None
    tension_ratio: Annotated[
        Number, Amount(NUMBER, "The belt's tight side over its slack side.", above=1)
    ] = None


class Probe(Entry):
    """A position along a member at which values are reported."""

    at: Annotated[Number, _POSITION, Also("x, position, location")] = None
    y: Annotated[
        Number, Amount(LENGTH, "Up from the centroid. The probe then gives the stresses there.")
    ] = None


class DiagramPiece(Entry):
    """One stretch of a diagram, as a polynomial in x. The diagram stands for the loads."""

    start: Annotated[
        Number, Amount(LENGTH, "Where the stretch starts; by default at 0."), Also("from")
    ] = None
    end: Annotated[
        Number, Amount(LENGTH, "Where it ends; by default at the member's end."), Also("to")
    ] = None
    shear_force: Annotated[Word, Text("A polynomial in x, as a formula."), Also("V")] = None
    moment: Annotated[Word, Text("The same; sagging is positive."), Also("M")] = None
    deflection: Annotated[Word, Text("The same; up is positive."), Also("y")] = None


class Mass(Entry):
    """A mass that a member carries at one position."""

    at: Annotated[Number, _POSITION, Also("x, position, location")] = None
    mass: Annotated[Number, size(MASS, "Of a gear, pulley or disc."), Also("m")] = None


class Notch(Entry):
    """A shoulder, keyway or groove, with its fatigue notch factors."""

    at: Annotated[Number, _POSITION, Also("x, position, location")] = None
    bending_notch_factor: Annotated[
        Number, Amount(NUMBER, "Kf, in fatigue.", at_least=1), Also("Kf")
    ] = None
    torsion_notch_factor: Annotated[
        Number, Amount(NUMBER, "Kfs, in fatigue.", at_least=1), Also("Kfs")
    ] = None


@with_cases
class Member(Tabled, Layered, Part):
    """The fields that beams, shafts and bars share."""

    length: Annotated[
        Number,
        size(LENGTH, "Overall length; by default that of the segments."),
        Also("L, span, span length, overall length"),
    ] = None
    segments: Annotated[
        list[Segment] | None, Entries(Segment, "Steps, each with its own section or material.")
    ] = None
    supports: Annotated[
        list[Support] | str | None,
        Entries(Support, "A named arrangement, or a list.", named=_ARRANGEMENTS),
        Also("support, support type, support condition"),
    ] = None
    loads: Annotated[
        list[Load] | None, Entries(Load, "Point loads, spread loads, gears and pulleys.")
    ] = None
    diagram: Annotated[
        list[DiagramPiece] | None,
        Entries(DiagramPiece, "A diagram of shear, moment or deflection, in place of the loads."),
    ] = None
    udl: Annotated[
        Number,
        Weighable(LINE_LOAD, "Uniform load over the whole length, positive down."),
        Also("w, q, load, uniform load, line load, distributed load"),
    ] = None
    force: Annotated[
        Number,
        Weighable(FORCE, "One point force, positive down."),
        Also("F, P, point load, point force, concentrated load"),
    ] = None
    force_at: Annotated[
        Number,
        Amount(LENGTH, "Where force acts; by default midspan, or a cantilever's tip."),
        Also("load position, force position"),
    ] = None
    angle: Annotated[Number, Amount(ANGLE, "Turns force and udl from down towards +z.")] = None
    axial_force: Annotated[
        Number,
        Weighable(FORCE, "Carried along the whole length; tension is positive."),
        Also("axial load, tension, tensile force, tensile load"),
    ] = None
    torque: Annotated[
        Number, Amount(MOMENT, "Carried along the whole length."), Also("T, Mt, torsion")
    ] = None
    power: Annotated[
        Number,
        Amount(POWER, "With speed, a torque carried along the whole length."),
        Also("P, kW, hp"),
    ] = None
    speed: Annotated[
        Number, size(SPEED, "Speed of rotation."), Also("n, rpm, rotational speed")
    ] = None
    bending_moment: Annotated[
        Number,
        Amount(MOMENT, "Known moment, with no supports; sagging is positive."),
        Also("M, Mb, moment"),
    ] = None
    side_moment: Annotated[
        Number,
        Amount(MOMENT, "Known moment that stretches the +z face."),
    ] = None
    shear_force: Annotated[
        Number, Amount(FORCE, "Known shear force along y, with no supports."), Also("V")
    ] = None
    self_weight: Annotated[bool | None, Flag("Adds the member's weight as a spread load.")] = None
    shear_deformation: Annotated[bool | None, Flag("Adds the deflection from shear.")] = None
    temperature_change: Annotated[
        Number,
        Amount(TEMPERATURE, "Uniform warming; a difference, so 40 °C is 40 K."),
        Also("ΔT, delta T, temperature rise"),
    ] = None
    drop_height: Annotated[
        Number, Amount(LENGTH, "How far the one point force falls.", at_least=0)
    ] = None
    impact_energy: Annotated[Number, size(ENERGY, "Delivered through the one point force.")] = None
    effective_length_factor: Annotated[
        Number, size(NUMBER, "For buckling, on the whole length."), Also("K, K factor")
    ] = None
    masses: Annotated[
        list[Mass] | None,
        Entries(Mass, "What the member carries. They weigh on it, unless self_weight is false."),
    ] = None
    notches: Annotated[
        list[Notch] | None, Entries(Notch, "Shoulders, keyways and grooves, for fatigue.")
    ] = None
    probes: Annotated[
        list[Probe] | None, Entries(Probe, "Positions at which to report values.", bare="at")
    ] = None


class Beam(Member):
    """A straight member that mainly bends."""

    kind: Annotated[Word, Choice("What the part is.", ("beam",))] = "beam"


class Shaft(Member):
    """A straight member that mainly carries torque."""

    kind: Annotated[Word, Choice("What the part is.", ("shaft",))] = "shaft"


class Bar(Member):
    """A straight member that is mainly pulled or pushed."""

    kind: Annotated[Word, Choice("What the part is.", ("bar",))] = "bar"
