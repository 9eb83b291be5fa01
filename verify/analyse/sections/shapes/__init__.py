"""The shapes of section.

Each is a `Shape` in a file of this folder, with one entry at the end of this file.
"""

from collections.abc import Callable, Iterator

import numpy as np

from verify.analyse.sections.shape import Shape
from verify.analyse.sections.shapes.box import Box
from verify.analyse.sections.shapes.custom import Custom
from verify.analyse.sections.shapes.flanged import Angle, Channel, IShape, Tee
from verify.analyse.sections.shapes.rectangle import Rectangle
from verify.analyse.sections.shapes.round import Circle, Tube
from verify.analyse.sections.shapes.semicircle import Semicircle
from verify.analyse.sections.shapes.trapezoid import Trapezoid
from verify.analyse.sections.shapes.triangle import Triangle
from verify.arrays import Mask
from verify.specify.batch import Table

SHAPES: dict[str, Shape] = {}


def register_shape(shape: Shape) -> None:
    """Let parts name a shape as their `section`. Call it before the first code is loaded."""
    if shape.name in SHAPES:
        raise ValueError(f"There is already a shape named {shape.name}.")
    SHAPES[shape.name] = shape


def by_shape(table: Table) -> Iterator[tuple[Shape, Mask]]:
    """Yield each shape of a table of sections, with the rows that have it."""
    names = table.words("shape")
    return ((SHAPES[name], names == name) for name in dict.fromkeys(names) if name)


def has_shape_that(table: Table, test: Callable[[Shape], bool]) -> Mask:
    """Return the rows whose shape passes a test. A built-up section has no shape to pass one."""
    passes = np.zeros(len(table), dtype=bool)
    for shape, rows in by_shape(table):
        if test(shape):
            passes |= rows
    return passes


# Messages and the template list the shapes in this order.
register_shape(Circle())
register_shape(Tube())
register_shape(Rectangle())
register_shape(Box())
register_shape(IShape())
register_shape(Tee())
register_shape(Channel())
register_shape(Angle())
register_shape(Triangle())
register_shape(Trapezoid())
register_shape(Semicircle())
register_shape(Custom())
