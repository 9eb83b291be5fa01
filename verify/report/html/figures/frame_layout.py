"""A frame with its supports, its loads and its reactions."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from verify.analyse.drawn.frame import Frame, Leg
from verify.report.html.figures.canvas import Figure
from verify.report.html.figures.labels import RIGHT, UP, UP_RIGHT
from verify.report.html.figures.plane import Plane, interpolated, label_direction, on_page
from verify.report.html.figures.supports import draw_couple
from verify.report.html.subject import Subject
from verify.report.worked.loads import loads_caption
from verify.units.dimensions import FORCE, LENGTH, LINE_LOAD, MOMENT, Dimension
from verify.units.display import unit_label


class _Component(NamedTuple):
    """One component of a reaction, with the marks that show its sense."""

    name: str
    dimension: Dimension
    positive: str
    negative: str


_COMPONENTS = (
    _Component("horizontal_force", FORCE, "→ ", "← "),
    _Component("force", FORCE, "↑ ", "↓ "),
    _Component("moment", MOMENT, "↺ ", "↻ "),
)
_SIDE_COMPONENTS = (
    _Component("side_force", FORCE, "⊙ ", "⊗ "),
    _Component("moment_x", MOMENT, "Mx ", "Mx −"),
    _Component("moment_y", MOMENT, "My ", "My −"),
)
_SIDE_FORCE_RADIUS = 8
_REACTION_GAP = 24  # from its node
_FORCE_ARROW = 46
_NODE_GAP = 3  # between an arrow and what it acts on
_SPREAD_HEIGHT = 24  # of the greatest spread load
_LEAST_SPREAD_SHARE = 0.3  # of that height
_SPREAD_PITCH = 20
_STEEP_COSINE = 0.3  # a leg is steep if its angle to the horizontal has a smaller cosine
_STEEP_GAP = 8.0  # between a steep leg and the arrows beside it
_MOST_LEGS_ALL_LABELLED = 12


def frame_layout(frame: Frame, subject: Subject) -> Figure:
    """Return the figure of a frame's supports and loads, with its nodes numbered."""
    plane = Plane(frame)
    plane.draw_legs("leg")
    plane.draw_supports()
    for node in np.flatnonzero(frame.loads.any(axis=1)).tolist():
        _draw_point_loads(plane, node, subject)
    for reaction in subject.verdict.tables.get("reactions", ()):
        for components in (_COMPONENTS, _SIDE_COMPONENTS):
            _label_reaction(plane, reaction, components, subject)
    greatest_udl = max(abs(leg.udl) for leg in frame.legs)
    for index, leg in enumerate(frame.legs):
        if leg.udl:
            height = _SPREAD_HEIGHT * max(abs(leg.udl) / greatest_udl, _LEAST_SPREAD_SHARE)
            is_new_load = index == 0 or leg.udl != frame.legs[index - 1].udl
            _draw_spread_load(plane, leg, height, subject, with_label=is_new_load)
    _draw_nodes(plane, subject)
    for node in np.flatnonzero(frame.side_loads).tolist():
        _draw_side_force(plane, node, subject)

    note = (
        f"Nodes count from 0, and x [{unit_label(LENGTH, subject.units)}] runs along the path. "
        f"Reactions are blue. {loads_caption(subject.detail)} "
        "A section's top is on the left as x grows."
    )
    if frame.side_loads.any():
        note += " ⊙ is a force along +z, towards the reader, and ⊗ one away."
    return plane.figure("Supports and loads", note, is_wide=True)


def _draw_nodes(plane: Plane, subject: Subject) -> None:
    legs = plane.frame.legs
    is_crowded = len(legs) > _MOST_LEGS_ALL_LABELLED
    node_places = [0.0] + [leg.at[-1] for leg in legs]
    for node, at in enumerate(node_places):
        spot = tuple(plane.node_spot(node))
        plane.circle(spot, 2.5, "support")
        text = f"{node}: x = {subject.number(at, LENGTH)}"
        inward = label_direction(-plane.outward(node))
        plane.label(text, spot, inward, "axis", optional=is_crowded)


def _label_reaction(
    plane: Plane, reaction: dict[str, float], components: Sequence[_Component], subject: Subject
) -> None:
    texts = []
    for component in components:
        value = reaction.get(component.name)
        if value:
            arrow = component.positive if value > 0 else component.negative
            texts.append(f"{arrow}{subject.amount(abs(value), component.dimension)}")
    if texts:
        node = int(reaction["node"])
        ground = plane.ground(node)
        spot = tuple(plane.node_spot(node) + _REACTION_GAP * ground)
        plane.label("  ".join(texts), spot, label_direction(ground), "reaction")


def _draw_point_loads(plane: Plane, node: int, subject: Subject) -> None:
    """Draw a node's loads. A force pulls or pushes, whichever keeps its arrow clear of the legs."""
    spot = plane.node_spot(node)
    *forces, couple = plane.frame.loads[node]
    gap = _SIDE_FORCE_RADIUS if plane.frame.side_loads[node] else _NODE_GAP
    for axis in np.flatnonzero(forces):
        direction = on_page(np.eye(2)[axis] * np.sign(forces[axis]))
        pulls = bool(direction @ plane.outward(node) > 0.1)
        side = direction if pulls else -direction
        far_end = spot + side * _FORCE_ARROW
        near_end = spot + side * gap
        plane.arrow(np.array([far_end, near_end]), reverse=pulls)
        text = subject.amount(abs(forces[axis]), FORCE)
        plane.label(text, tuple(far_end), label_direction(side), "applied")
    if couple:
        x, y = spot
        draw_couple(plane, (x, y), counter_clockwise=couple > 0)
        plane.label(subject.amount(abs(couple), MOMENT), (x + 15, y - 15), UP_RIGHT, "applied")


def _draw_side_force(plane: Plane, node: int, subject: Subject) -> None:
    """Draw an arrow end on: its tip if it points at the reader, or else its feathers."""
    force = plane.frame.side_loads[node]
    spot = plane.node_spot(node)
    plane.circle(tuple(spot), _SIDE_FORCE_RADIUS, "load support")
    if force > 0:
        plane.circle(tuple(spot), 2.5, "load head")
    else:
        diagonals = np.array([[1, 1], [1, -1]]) * _SIDE_FORCE_RADIUS / np.sqrt(2)
        plane.path([np.array([spot - to, spot + to]) for to in diagonals], "load", closed=False)
    outward = plane.outward(node)
    beside = tuple(spot + _SIDE_FORCE_RADIUS * outward)
    text = f"{'⊙' if force > 0 else '⊗'} {subject.amount(abs(force), FORCE)}"
    plane.label(text, beside, label_direction(outward), "applied")


def _draw_spread_load(
    plane: Plane, leg: Leg, height: float, subject: Subject, with_label: bool
) -> None:
    """Draw a spread load above its leg, or beside a steep leg, since it would lie along that."""
    is_steep = np.abs(leg.tangent[:, 0]).max() < _STEEP_COSINE
    side_gap = _STEEP_GAP if is_steep else 0
    shift = np.array([side_gap, -_NODE_GAP])
    leg_spots = plane.spots(leg.place)
    if not is_steep:
        base = leg_spots + shift
        plane.path([np.concatenate([base, base[::-1] - (0, height)])], "spread")

    length = np.ptp(leg.at)
    count = max(1, round(length * plane.scale / (_SPREAD_PITCH + 2 * side_gap)))
    arrow_places = leg.at[0] + length * (np.arange(count) + 0.5) / count
    feet = interpolated(arrow_places, leg.at, leg_spots) + shift
    tops = feet - (0, height)
    for top, foot in zip(tops, feet, strict=True):
        plane.arrow(np.array([top, foot]), "load thin", 4, reverse=not leg.udl > 0)
    if with_label:
        text = subject.amount(abs(leg.udl), LINE_LOAD)
        plane.label(text, tuple(tops[count // 2]), RIGHT if is_steep else UP, "applied")
