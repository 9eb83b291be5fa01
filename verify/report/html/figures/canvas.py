"""A drawing in pixels, with y down, whose labels cover neither each other nor a line."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
from markupsafe import Markup

from verify.arrays import Array
from verify.report.html.figures.labels import BASELINE, LINE_HEIGHT, UP, Direction, Label, Spot
from verify.report.html.markup import tag

Points = Sequence[Spot] | Array
WIDE = 700  # the width of a figure that spans the sheet
_ARROWHEAD_SPREAD = 0.4  # half its width, as a share of its length
_INK_SPACING = 2  # between the pixels that mark a line as being in a label's way
_ARC_POINTS = 25
_MARGIN = 6  # above and below what a wide figure shows


@dataclass(frozen=True)
class Figure:
    """A finished drawing, with its caption."""

    title: str
    svg: Markup
    note: str = ""
    is_wide: bool = False
    # On paper a sheet leaves out those that only add detail.
    place: Literal["with the inputs", "with the figures", "on screen"] = "with the figures"


class Canvas:
    """Collects lines and labels, and makes a figure of them. A style is a class of sheet.css."""

    def __init__(self, width: int, height: int) -> None:
        self.width = width
        self.height = height
        self._elements: list[Markup] = []
        self._labels: list[Label] = []
        self._has_line = np.zeros((width, height), dtype=bool)
        self._has_text = np.zeros((width, height), dtype=bool)

    def line(self, points: Points, style: str = "line", *, faint: bool = False) -> None:
        """Draw a line through some points. A label may cover one that is faint."""
        self.path([points], style, closed=False, faint=faint)

    def path(
        self, loops: Sequence[Points], style: str, *, closed: bool = True, faint: bool = False
    ) -> None:
        """Draw several outlines, or several lines if not `closed`, as one element."""
        commands = ""
        for loop in loops:
            corners = np.asarray(loop, dtype=float)
            commands += "M" + " ".join(f"{x:.1f},{y:.1f}" for x, y in corners.tolist())
            if closed:
                commands += "Z"
            if not faint:
                self._mark_line(np.concatenate([corners, corners[:1]]) if closed else corners)
        self._elements.append(tag("path", d=commands, class_=style))

    def circle(self, centre: Spot, radius: float, style: str) -> None:
        """Draw a circle."""
        x, y = centre
        self._elements.append(
            tag("circle", cx=float(x), cy=float(y), r=float(radius), class_=style)
        )
        self._mark_line(arc(centre, radius, 0, 360))

    def arrow(
        self, points: Points, style: str = "load", size: float = 7, *, reverse: bool = False
    ) -> None:
        """Draw an arrow with its head at the last point, or at the first if `reverse`."""
        if reverse:
            points = points[::-1]
        tail, tip = np.asarray(points, dtype=float)[-2:]
        along = (tip - tail) / math.hypot(*(tip - tail)) * size
        across = along[::-1] * (_ARROWHEAD_SPREAD, -_ARROWHEAD_SPREAD)
        head = np.array([tip, tip - along + across, tip - along - across])
        self.line(points, style)
        self.path([head], f"{style} head")

    def label(
        self,
        text: str,
        spot: Spot,
        toward: Direction = UP,
        style: str = "",
        *,
        optional: bool = False,
    ) -> None:
        """Ask for a label near a spot. The first to ask gets the best place.

        One that is `optional` is left out if there is no room near by.
        """
        self._labels.append(Label(text, spot, toward, style, optional))

    def figure(self, title: str, note: str = "", *, is_wide: bool = False) -> Figure:
        """Place the labels, and return the finished figure."""
        placed = [self._place(label) for label in self._labels]
        top, bottom = self._inked_levels() if is_wide else (0, self.height)
        svg = tag(
            "svg",
            *self._elements,
            *filter(None, placed),
            viewBox=f"0 {top} {self.width} {bottom - top}",
            width=self.width,
            role="img",
            aria_label=title,
        )
        return Figure(title, svg, note, is_wide)

    def _inked_levels(self) -> tuple[int, int]:
        """Return the levels above and below which there is nothing but faint lines."""
        has_ink = np.asarray((self._has_line | self._has_text).any(axis=0))
        top = int(has_ink.argmax()) - _MARGIN
        bottom = self.height - int(has_ink[::-1].argmax()) + _MARGIN
        return max(top, 0), min(bottom, self.height)

    def _mark_line(self, corners: Array) -> None:
        """Note the pixels along a line, so that labels can keep clear of it."""
        side_lengths = np.hypot(*np.diff(corners, axis=0).T)
        distances = np.concatenate([[0], side_lengths.cumsum()])
        length = distances[-1]
        samples = np.linspace(0, length, int(length / _INK_SPACING) + 2)
        x = np.interp(samples, distances, corners[:, 0]).astype(int)
        y = np.interp(samples, distances, corners[:, 1]).astype(int)
        self._has_line[x.clip(0, self.width - 1), y.clip(0, self.height - 1)] = True

    def _place(self, label: Label) -> Markup | None:
        """Return a label's element at the best position that is free, or None if none is."""
        x, y = label.spot
        width = label.width
        for position in label.positions():
            across, down = position.direction
            left = x + across * position.gap + (across - 1) * width / 2
            left = float(_clamp(left, 1.0, self.width - width - 1))
            top = float(y + down * position.gap + (down - 1) * LINE_HEIGHT / 2)
            if not 0 <= top <= self.height - LINE_HEIGHT - 1:
                continue

            # The box is 2 pixels wider on each side than the text.
            columns = slice(max(int(left) - 2, 0), int(left + width) + 3)
            rows = slice(int(top), int(top + LINE_HEIGHT) + 1)
            if self._has_text[columns, rows].any():
                continue
            if not position.may_cover_lines and self._has_line[columns, rows].any():
                continue

            self._has_text[columns, rows] = True
            if position.needs_leader:
                nearest = (_clamp(x, left, left + width), _clamp(y, top, top + LINE_HEIGHT))
                self.line([(x, y), nearest], "leader")
            return tag("text", label.text, x=left + width / 2, y=top + BASELINE, class_=label.style)
        return None


def arc(centre: Spot, radius: float, start: float, end: float) -> Array:
    """Return points along an arc. Angles are in degrees from the right, counter-clockwise."""
    angles = np.radians(np.linspace(start, end, _ARC_POINTS))
    return np.asarray(centre + radius * np.array([np.cos(angles), -np.sin(angles)]).T)


def rectangle(corner: Spot, opposite: Spot) -> list[Spot]:
    """Return the four corners of an upright rectangle."""
    return [corner, (opposite[0], corner[1]), opposite, (corner[0], opposite[1])]


def _clamp(value: float, least: float, greatest: float) -> float:
    return min(max(value, least), greatest)
