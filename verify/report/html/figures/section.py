"""Cross-sections to scale, with their overall sizes and their centroids."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

from verify.analyse.drawn.section import Section, section_of
from verify.analyse.sections.sections import Sections
from verify.arrays import Array
from verify.report.html.figures.canvas import Canvas, Figure
from verify.report.html.figures.labels import DOWN, LEFT, RIGHT, UP, Direction, Spot
from verify.report.html.subject import Subject
from verify.report.worked.labels import label_of
from verify.specify.batch import Table
from verify.units.dimensions import AREA, LENGTH, RIGIDITY, SECOND_MOMENT, VOLUME

_WIDTH = 226
_HEIGHT = 156
_CENTRE = (132, 72)
_LONGER_SIDE = 90
_MOST_SECTIONS = 9
_SHADES = 4  # the styles shade0 to shade3
# A layer's number points at its corner that lies furthest this way: right, and a little up.
_CALLOUT_DIRECTION = (1, -0.3)
_STATED = {
    "inner_diameter": LENGTH,
    "top_width": LENGTH,
    "wall_thickness": LENGTH,
    "flange_thickness": LENGTH,
    "web_thickness": LENGTH,
    "root_radius": LENGTH,
    "area": AREA,
    "second_moment": SECOND_MOMENT,
    "flexural_rigidity": RIGIDITY,
    "section_modulus": VOLUME,
}
# Sections of one shape count as the same if these agree to six digits.
_COMPARED = ("area", "second_moment", "side_second_moment", "flexural_rigidity")


def section_figures(subject: Subject) -> Iterator[Figure]:
    """Yield each different section of a part that has an outline, and both ends of a taper."""
    sections = subject.detail.analysis.find(Sections)
    assert sections
    places_by_row = _distinct_sections(sections.table, subject)
    outlines = {row: section_of(sections, row) for row in places_by_row}
    drawn = [(row, section) for row, section in outlines.items() if section]
    left_out = len(drawn) - _MOST_SECTIONS
    for count, (row, section) in enumerate(drawn[:_MOST_SECTIONS], 1):
        notes = _notes(sections, row, places_by_row[row], subject)
        if count == _MOST_SECTIONS and left_out:
            notes.append(f"{left_out} more sections are not drawn.")
        canvas = Canvas(_WIDTH, _HEIGHT)
        _draw_section(canvas, section, subject)
        figure = canvas.figure(f"Section: {_name(sections, row)}", "; ".join(notes))
        yield replace(figure, place="with the inputs") if len(drawn) == 1 else figure


def _name(sections: Sections, row: int) -> str:
    if sections.built_up[row]:
        return "built up"
    name: str = sections.table.words("section")[row] or sections.table.words("shape")[row]
    return name.upper() if len(name) == 1 else name


def _notes(sections: Sections, row: int, places: list[str], subject: Subject) -> list[str]:
    notes = []
    if any(places):
        notes.append(f"At x = {'; '.join(dict.fromkeys(places))}")
    for name, dimension in _STATED.items():
        value = sections.table[name][row]
        if value > 0:
            notes.append(subject.equation(label_of(name).symbol, value, dimension))
    if sections.built_up[row]:
        notes.append("Layers are numbered as typed. The moments are in the first one's material.")
    return notes


def _distinct_sections(table: Table, subject: Subject) -> dict[int, list[str]]:
    """Return a row for each different section, with where it stands if the part has several."""
    rows = np.flatnonzero(table.part == subject.detail.part)
    if len(rows) <= 1:
        return {int(rows[0]): []}

    first_rows: dict[tuple[object, ...], int] = {}
    places_by_row = defaultdict[int, list[str]](list)

    def note(row: int, *ends: float) -> None:
        sizes = [f"{table[name][row]:.5e}" for name in _COMPARED]
        first_row = first_rows.setdefault((table.words("shape")[row], *sizes), row)
        texts = [subject.amount(end, LENGTH) for end in ends if np.isfinite(end)]
        places_by_row[first_row].append(" to ".join(texts))

    entries = rows if table.entry is None else table.entry[rows]
    for slices in np.split(rows, np.flatnonzero(np.diff(entries)) + 1):
        first, last = int(slices[0]), int(slices[-1])
        start = table["start"][first]
        end = table["start"][last] + table["segment_length"][last]
        if first == last:
            note(first, start, end)
        else:  # a taper
            note(first, start)
            note(last, end)
    return places_by_row


def _draw_section(canvas: Canvas, section: Section, subject: Subject) -> None:
    corners = np.concatenate([polygon for layer in section.layers for polygon in layer.polygons])
    low = corners.min(axis=0)
    high = corners.max(axis=0)

    def spots(points: Array) -> Array:
        """Turn a section's (y, z), with y up, into the canvas's (across, down)."""
        scaled = (points - (low + high) / 2) * _LONGER_SIDE / (high - low).max()
        return np.asarray(_CENTRE + scaled[..., ::-1] * (1, -1))

    for layer in section.layers:
        polygons = [spots(polygon) for polygon in layer.polygons]
        style = "hole" if layer.is_hole else f"solid shade{(layer.entry or 0) % _SHADES}"
        canvas.path(polygons, style, faint=True)
        canvas.path(_boundary(polygons), "line", closed=False)

    left, bottom = spots(low)
    right, top = spots(high)
    x, y = spots(np.array(section.centroid))
    # Layers of two materials have no centroid until both moduli are known.
    if np.isfinite(x + y):
        axis_top = (x, top - 10)
        axis_right = (right + 10, y)
        canvas.label("y", axis_top, UP, "axis")
        canvas.label("z", axis_right, RIGHT, "axis")
        axes = [[axis_top, (x, bottom + 6)], [(left - 6, y), axis_right]]
        canvas.path(axes, "centre", closed=False)

    height, width = high - low
    below = [(left, bottom + 14), (right, bottom + 14)]
    beside = [(left - 12, top), (left - 12, bottom)]
    _draw_dimension(canvas, subject.amount(width, LENGTH), below, DOWN)
    _draw_dimension(canvas, subject.amount(height, LENGTH), beside, LEFT)

    layers_by_entry = {layer.entry: layer for layer in section.layers}
    for entry, layer in layers_by_entry.items():
        if entry is not None:
            layer_spots = spots(np.concatenate(layer.polygons))
            corner = layer_spots[(layer_spots @ _CALLOUT_DIRECTION).argmax()]
            canvas.label(str(entry + 1), tuple(corner), RIGHT, "callout")


def _draw_dimension(canvas: Canvas, text: str, ends: list[Spot], toward: Direction) -> None:
    ticks = [[(x - 3, y + 3), (x + 3, y - 3)] for x, y in ends]
    canvas.path([ends, *ticks], "zero", closed=False)
    canvas.label(text, tuple(np.mean(ends, axis=0)), toward)


def _boundary(polygons: list[Array]) -> list[list[Spot]]:
    """Return the polygons' sides, without the level or upright stretches that two share."""
    sides = []
    # The sides on each level or upright line, as where along it they start and end.
    runs_by_line = defaultdict[tuple[str, float], list[tuple[float, float]]](list)
    for polygon in polygons:
        corners = polygon.round(4).tolist()
        for (x1, y1), (x2, y2) in pairwise([*corners, corners[0]]):
            if y1 == y2:
                runs_by_line["level", y1].append((x1, x2))
            elif x1 == x2:
                runs_by_line["upright", x1].append((y1, y2))
            else:
                sides.append([(x1, y1), (x2, y2)])
    for (orientation, position), runs in runs_by_line.items():
        for start, end in _unshared(runs):
            if orientation == "level":
                sides.append([(start, position), (end, position)])
            else:
                sides.append([(position, start), (position, end)])
    return sides


def _unshared(runs: list[tuple[float, float]]) -> Iterator[tuple[float, float]]:
    """Yield the stretches of a line that are left once runs in opposite senses have cancelled."""
    breaks = sorted({place for run in runs for place in run})
    for start, end in pairwise(breaks):
        forwards = sum(tail <= start and end <= head for tail, head in runs)
        backwards = sum(head <= start and end <= tail for tail, head in runs)
        if forwards != backwards:
            yield start, end
