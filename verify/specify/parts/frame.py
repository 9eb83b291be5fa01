"""Brackets, hooks, rings and portals: one path of straight legs and arcs in the x-y plane."""

import math
from typing import Annotated

from verify.specify.fields import Also, Amount, Choice, Entries, Flag, size
from verify.specify.parts.part import Entry, Material, Number, Part, Word
from verify.specify.parts.section import Layered, Section
from verify.units.dimensions import ANGLE, FORCE, LENGTH, LINE_LOAD, MOMENT, NUMBER

_TURN = math.tau * (1 + 1e-9)  # a full turn, with room for rounding
_SUPPORT_TYPES = Choice(
    "What the support holds.",
    ("fixed", "pin", "roller", "side_roller"),
    also={"pinned": "pin", "clamped": "fixed", "built in": "fixed"},
)
_NODE = Amount(NUMBER, "A frame's node: 0 is the start, and n the end of leg n − 1.", at_least=0)


class Leg(Material, Section, Entry):
    """One straight leg or arc of a frame."""

    length: Annotated[Number, size(LENGTH, "Of a straight leg."), Also("L")] = None
    radius: Annotated[
        Number, size(LENGTH, "Of an arc, to the centroid of its section."), Also("R")
    ] = None
    sweep: Annotated[
        Number,
        Amount(
            ANGLE, "How far an arc turns; positive to the left.", at_least=-_TURN, at_most=_TURN
        ),
    ] = None
    direction: Annotated[
        Number,
        Amount(
            ANGLE,
            "At its start, counter-clockwise from +x; by default straight on.",
            at_least=-_TURN,
            at_most=_TURN,
        ),
    ] = None
    effective_length_factor: Annotated[
        Number, size(NUMBER, "In place of the frame's."), Also("K, K factor")
    ] = None


class FrameSupport(Entry):
    """A support at one node of a frame."""

    type: Annotated[Word, _SUPPORT_TYPES, Also("support, support type")] = None
    node: Annotated[Number, _NODE, Also("node no")] = None


class FrameLoad(Entry):
    """A load at one node of a frame, or spread along one leg."""

    node: Annotated[Number, _NODE, Also("node no")] = None
    force: Annotated[
        Number, Amount(FORCE, "Point force, positive down."), Also("F, P, point load, load")
    ] = None
    horizontal_force: Annotated[
        Number, Amount(FORCE, "Point force on a frame, positive along +x.")
    ] = None
    side_force: Annotated[Number, Amount(FORCE, "Point force, positive towards +z.")] = None
    moment: Annotated[
        Number, Amount(MOMENT, "Couple, positive counter-clockwise."), Also("M, couple")
    ] = None
    leg: Annotated[
        Number,
        Amount(NUMBER, "The leg of a frame that carries udl, counted from 0.", at_least=0),
        Also("leg no"),
    ] = None
    udl: Annotated[
        Number,
        Amount(LINE_LOAD, "Spread load per length of leg, positive down."),
        Also("w, q, line load, distributed load, load"),
    ] = None


class FrameProbe(Entry):
    """A place on a frame at which values are reported."""

    at: Annotated[
        Number,
        Amount(LENGTH, "Distance along the path from node 0; or along the leg, if one is named."),
        Also("x, position, location"),
    ] = None
    node: Annotated[Number, _NODE, Also("node no")] = None
    leg: Annotated[
        Number,
        Amount(NUMBER, "The leg of a frame that the probe is on, counted from 0.", at_least=0),
        Also("leg no"),
    ] = None
    y: Annotated[
        Number,
        Amount(LENGTH, "From the centroid, to the left of the path. It gives the stresses there."),
    ] = None


class Frame(Layered, Part):
    """An unbranched path of legs, rigidly joined. The height of its section lies in its plane."""

    kind: Annotated[Word, Choice("What the part is.", ("frame",))] = "frame"
    legs: Annotated[
        list[Leg] | None, Entries(Leg, "Straight legs and arcs, end to end from node 0.")
    ] = None
    closed: Annotated[
        bool | None, Flag("Joins the end of the path rigidly to its start, as in a ring.")
    ] = None
    braced: Annotated[
        bool | None, Flag("True if the frame is held in its plane all along, against twist too.")
    ] = None
    supports: Annotated[
        list[FrameSupport] | None, Entries(FrameSupport, "By default, fixed at node 0.")
    ] = None
    loads: Annotated[
        list[FrameLoad] | None, Entries(FrameLoad, "Loads at nodes, and spread loads on legs.")
    ] = None
    probes: Annotated[
        list[FrameProbe] | None, Entries(FrameProbe, "Places at which to report values.", bare="at")
    ] = None
    self_weight: Annotated[bool | None, Flag("Adds the legs' weight as a spread load.")] = None
    shear_deformation: Annotated[bool | None, Flag("Adds the energy of shear.")] = None
    effective_length_factor: Annotated[
        Number, size(NUMBER, "For the buckling of each leg; by default 2."), Also("K, K factor")
    ] = None
