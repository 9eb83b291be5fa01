"""A section's `aspect_ratio`, its height over its width, which gives either from the other."""

from verify.analyse.sections.shape import Shape
from verify.analyse.sections.shapes import has_shape_that
from verify.arrays import disagree, first_known, only_where
from verify.specify.batch import Table
from verify.specify.findings import Findings
from verify.units.dimensions import LENGTH, NUMBER


def has_two_sides(shape: Shape) -> bool:
    """Return whether a shape is given by a width and a height, and so may have an aspect ratio."""
    return "width" in shape.needs and "height" in shape.needs


def with_both_sides(table: Table, findings: Findings) -> Table:
    """Return the sections with the side that their ratio gives. Refuse three that do not agree."""
    if not table.given("aspect_ratio").any():
        return table
    ratio = only_where(has_shape_that(table, has_two_sides), table["aspect_ratio"])
    has_ratio = ratio > 0
    text = 'aspect_ratio needs width or height. Give one, or "?" to size it.'
    findings.refuse(table, has_ratio & ~table.given("width", "height"), "aspect_ratio", text)

    actual = table["height"] / table["width"]
    text = (
        "aspect_ratio is {ratio}, but the height over the width is {actual}. "
        "Give only two of the three."
    )
    details = {"ratio": (ratio, NUMBER), "actual": (actual, NUMBER)}
    findings.refuse(table, disagree(ratio, actual), "aspect_ratio", text, **details)
    findings.stop_if_refused()

    sides = {
        "width": first_known(table["width"], table["height"] / ratio),
        "height": first_known(table["height"], table["width"] * ratio),
    }
    is_even = table["is_slice"] != 1  # a taper has no one size to state
    for name, size in sides.items():
        text = f"{name} is {{size}}, from aspect_ratio."
        is_derived = has_ratio & ~table.given(name)
        findings.note(table, is_derived & is_even, "aspect_ratio", text, size=(size, LENGTH))
    return table.having(**sides)
