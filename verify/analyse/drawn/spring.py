"""The points on a spring's load line."""

import math
from dataclasses import dataclass

import numpy as np

from verify.analyse.analysis import Level
from verify.analyse.spring.sets import CLEARANCE

Point = tuple[float, float]  # a deflection and a load


@dataclass(frozen=True)
class SetLines:
    """The load lines of a set of springs."""

    # From no load to the set's load, with a corner where each shorter spring starts to bear.
    whole: list[Point]
    springs: list[tuple[Point, Point]]  # the ends of each spring's own line


def load_line(level: Level, row: int) -> dict[str, Point]:
    """Return a spring's points at its preload, at its load and when it is solid, where known."""

    def value(name: str) -> float:
        column = level.value(name)
        return math.nan if column is None else float(column[row])

    load = value("load")
    deflection = value("max_deflection")
    if not (load > 0 and deflection > 0):
        return {}
    preload = value("preload")
    travel_to_solid = value("free_length") - value("solid_length")
    points = {
        "preload": (deflection * preload / load, preload),
        "load": (deflection, load),
        "solid": (travel_to_solid, load * travel_to_solid / deflection),
    }
    return {name: (travel, force) for name, (travel, force) in points.items() if travel > 0}


def set_lines(springs: Level, part: int, end: Point) -> SetLines:
    """Return the load lines of a set whose deflection and load are `end`.

    `springs` is the level of its pieces.
    """

    def values(name: str) -> list[float]:
        column = np.asarray(springs.value(name))
        return [float(value) for value in column[springs.part == part]]

    clearances = values(CLEARANCE)
    stiffnesses = values("stiffness")

    def load_at(travel: float) -> float:
        pairs = zip(stiffnesses, clearances, strict=True)
        return sum(stiffness * max(travel - clearance, 0) for stiffness, clearance in pairs)

    full_travel, _ = end
    first_contacts = sorted(set(clearances))
    corners = [(travel, load_at(travel)) for travel in first_contacts if travel < full_travel]

    lines = []
    by_spring = zip(clearances, values("max_deflection"), values("load"), strict=True)
    for clearance, deflection, load in by_spring:
        lines.append(((clearance, 0.0), (clearance + deflection, load)))
    return SetLines([*corners, end], lines)
