"""A member with its supports, its loads and its reactions, from the side or from above."""

from itertools import pairwise

import numpy as np

from verify.analyse.drawn.member import Member
from verify.arrays import Array, first_known
from verify.report.html.figures.canvas import Figure
from verify.report.html.figures.labels import DOWN, UP
from verify.report.html.figures.spread import draw_spread_along_axis, draw_spread_load
from verify.report.html.figures.strip import Strip
from verify.report.html.figures.supports import COUPLE_RADIUS, draw_couple, draw_support
from verify.report.html.subject import Subject
from verify.report.worked.loads import loads_caption
from verify.units.dimensions import FORCE, LENGTH, MOMENT

_HEIGHT = 190
_AXIS_Y = 108
_GREATEST_HALF_DEPTH = 12
_LEAST_HALF_DEPTH = 1.5

_FORCE_ARROW = 68
# Arrows that are closer than this take turns at a few lengths, to make room for their labels.
_CROWDED = 56
_TIERS = 3
_TIER_STEP = 14

_AXIAL_ARROW = 38
_AXIAL_STEP = 7  # between the two heads of a torque, and from the forces down to the torques
_SHEAR_TOP = _AXIS_Y + 14
_SHEAR_BOTTOM = _AXIS_Y + 48
_REACTIONS_Y = _AXIS_Y + 38
_REACTION_SPACING = 15


def elevation(member: Member, subject: Subject, sideways: bool) -> Figure:
    """Return the member as seen from the side, or from above with its side loads."""
    strip = Strip.along(member, subject, _HEIGHT)
    prefix = "side_" if sideways else ""
    half_depths = _draw_outline(strip, member, member.depths[int(sideways)])
    _label_reactions(strip, subject, sideways)
    _draw_supports(strip, member, half_depths, subject, sideways)
    _draw_point_forces(strip, member, member.point_loads[f"{prefix}force"], half_depths, subject)
    couples = member.point_loads[f"{prefix}moment"]
    for edge in np.flatnonzero(couples):
        _draw_labelled_couple(strip, strip.x(member.edges[edge]), couples[edge], subject)
    spread_base = _AXIS_Y - _GREATEST_HALF_DEPTH - 1
    draw_spread_load(strip, member.curves[f"{prefix}udl"], member.cuts, spread_base, subject)
    _draw_section_forces(strip, member, subject, sideways)
    if not sideways:
        _draw_loads_along_axis(strip, member, subject)

    title = "Side loads, from above: +z is down" if sideways else "Supports and loads"
    note = f"Reactions are blue. {loads_caption(subject.detail)}".strip()
    if not member.curves["moment"].is_known:
        note += " There are no diagrams of bending, since an input that they need is missing."
    return strip.figure(title, note, is_wide=True)


def _draw_outline(strip: Strip, member: Member, depths: Array) -> Array:
    """Draw the member's body, and return half the depth that is drawn at each edge."""
    depths = first_known(depths, np.nanmax(depths, initial=0) or 1.0)
    deepest = _GREATEST_HALF_DEPTH if np.ptp(depths) else _GREATEST_HALF_DEPTH / 2
    half_depths = np.maximum(depths / depths.max() * deepest, _LEAST_HALF_DEPTH)

    # Between two cuts a member is even, or tapers in a straight line.
    edges = []
    pieces = []
    for first_edge, last_edge in pairwise(member.cuts):
        edges += [first_edge, last_edge]
        pieces += [first_edge, last_edge - 1]
    top = strip.spots(member.edges[edges], _AXIS_Y - half_depths[pieces])
    bottom = strip.spots(member.edges[edges], _AXIS_Y + half_depths[pieces])
    strip.path([np.concatenate([top, bottom[::-1]])], "body")

    after_edge = np.append(half_depths, 0)
    before_edge = np.append(0, half_depths)
    return np.asarray(np.maximum(after_edge, before_edge))


def _draw_supports(
    strip: Strip, member: Member, half_depths: Array, subject: Subject, sideways: bool
) -> None:
    for support in member.supports:
        edge = int(np.abs(member.edges - support.at).argmin())
        outward = int(edge == len(member.edges) - 1) - int(edge == 0)
        x = strip.x(support.at)
        draw_support(strip, support.type, (x, _AXIS_Y), half_depths[edge], outward)

        remarks = []
        if support.is_elastic and support.type != "spring":
            remarks.append("elastic")
        if support.type == "coupling":
            remarks.append("coupling")
        if support.settlement and not sideways:
            remarks.append(f"settles {subject.amount(support.settlement, LENGTH)}")
        if support.on:  # its stiffness and its settlement are those of what carries it
            remarks = [f"on {support.on}"]
        if remarks:
            spot = (x, _AXIS_Y + half_depths[edge] + 8)
            strip.label(", ".join(remarks), spot, (outward or 1, 1), "axis")


def _draw_point_forces(
    strip: Strip, member: Member, forces: Array, half_depths: Array, subject: Subject
) -> None:
    previous_x = -np.inf
    tier = 0
    for edge in np.flatnonzero(forces):
        x = strip.x(member.edges[edge])
        tier = (tier + 1) % _TIERS if x - previous_x < _CROWDED else 0
        previous_x = x
        top = (x, _AXIS_Y - _GREATEST_HALF_DEPTH - _FORCE_ARROW + _TIER_STEP * tier)
        foot = (x, _AXIS_Y - half_depths[edge])
        strip.arrow([top, foot] if forces[edge] > 0 else [foot, top])
        strip.label(subject.amount(abs(forces[edge]), FORCE), top, UP, "applied")


def _draw_labelled_couple(strip: Strip, x: float, couple: float, subject: Subject) -> None:
    draw_couple(strip, (x, _AXIS_Y), counter_clockwise=couple > 0)
    strip.label(subject.amount(abs(couple), MOMENT), (x, _AXIS_Y - COUPLE_RADIUS), UP, "applied")


def _draw_section_forces(strip: Strip, member: Member, subject: Subject, sideways: bool) -> None:
    """Draw the moment and the shear of a part that has no supports, on its two ends."""
    x_by_sign = {-1: strip.x(0), 1: strip.x(member.edges[-1])}
    moment = member.carried.get("side_moment" if sideways else "bending_moment")
    if moment:
        for sign, x in x_by_sign.items():
            _draw_labelled_couple(strip, x, moment * sign, subject)
    shear = member.carried.get("shear_force")
    if shear and not sideways:
        for sign, x in x_by_sign.items():
            top = (x, _SHEAR_TOP)
            bottom = (x, _SHEAR_BOTTOM)
            strip.arrow([top, bottom] if shear * sign > 0 else [bottom, top])
            strip.label(subject.amount(abs(shear), FORCE), bottom, DOWN, "applied")


def _draw_loads_along_axis(strip: Strip, member: Member, subject: Subject) -> None:
    forces = _axial_loads(member, "axial_force")
    _draw_axial_arrows(strip, member, forces, _AXIS_Y, subject, are_torques=False)
    spread_force = member.curves["axial_udl"]
    draw_spread_along_axis(strip, spread_force, member.cuts, _AXIS_Y, subject, is_torque=False)

    has_forces = forces.any() or not spread_force.is_zero
    torque_y = _AXIS_Y + _AXIAL_STEP if has_forces else _AXIS_Y
    torques = _axial_loads(member, "torque")
    _draw_axial_arrows(strip, member, torques, torque_y, subject, are_torques=True)
    spread_torque = member.curves["torque_per_length"]
    draw_spread_along_axis(strip, spread_torque, member.cuts, torque_y, subject, is_torque=True)


def _axial_loads(member: Member, name: str) -> Array:
    """Return the load at each edge. What the whole length carries acts on the two ends."""
    loads = member.point_loads[name].copy()
    carried = member.carried.get(name, 0)
    loads[0] -= carried
    loads[-1] += carried
    return loads


def _draw_axial_arrows(
    strip: Strip, member: Member, loads: Array, y: float, subject: Subject, are_torques: bool
) -> None:
    """Draw axial forces or torques. A torque is an arrow with two heads, by the right-hand rule."""
    label_offset = _GREATEST_HALF_DEPTH - 2
    for edge in np.flatnonzero(loads):
        x = strip.x(member.edges[edge])
        sign = np.sign(loads[edge])
        pushes_on_an_end = (edge == 0 and sign > 0) or (edge == len(loads) - 1 and sign < 0)
        if pushes_on_an_end:
            tail, tip = x - _AXIAL_ARROW * sign, x
        else:
            tail, tip = x, x + _AXIAL_ARROW * sign
        middle = (tail + tip) / 2
        strip.arrow([(tail, y), (tip, y)])
        if are_torques:
            strip.arrow([(tail, y), (tip - _AXIAL_STEP * sign, y)])
            text = subject.amount(abs(loads[edge]), MOMENT)
            strip.label(text, (middle, y + label_offset), DOWN, "applied")
        else:
            text = subject.amount(abs(loads[edge]), FORCE)
            strip.label(text, (middle, y - label_offset), UP, "applied")


def _label_reactions(strip: Strip, subject: Subject, sideways: bool) -> None:
    """Label each reaction. A side one is positive towards +z, which is down in its drawing."""
    prefix = "side_" if sideways else ""
    for reaction in subject.verdict.tables.get("reactions", ()):
        force = reaction.get(f"{prefix}force", 0)
        couple = reaction.get(f"{prefix}moment", 0)
        texts = []
        if force:
            arrow = "↑" if (force > 0) != sideways else "↓"
            texts.append(f"{arrow} {subject.amount(abs(force), FORCE)}")
        if couple:
            arrow = "↺" if couple > 0 else "↻"
            texts.append(f"{arrow} {subject.amount(abs(couple), MOMENT)}")
        for line, text in enumerate(texts):
            spot = (strip.x(reaction["at"]), _REACTIONS_Y + _REACTION_SPACING * line)
            strip.label(text, spot, DOWN, "reaction")
