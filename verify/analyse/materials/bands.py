"""A grade's values at a thickness. The library lists them in bands, each for a range of sizes."""

import numpy as np

from verify.arrays import ROUNDING, Array, Index, Mask, first_known, known
from verify.specify.batch import Table
from verify.specify.findings import Findings
from verify.specify.materials import LIBRARY_ONLY, PROPERTIES, STRENGTHS, Grade
from verify.units.dimensions import LENGTH

LISTED_VALUES = (*PROPERTIES, *LIBRARY_ONLY)
_ALL_STRENGTHS = (*STRENGTHS, "product_yield_strength")
_MILLIMETRE = 1e-3


def at_thickness(
    grade: Grade, rows: Table, thickness: Array, is_round: Mask, findings: Findings
) -> tuple[dict[str, Array], dict[str, Array]]:
    """Return the grade's values for each row, and the highest strengths that it may have.

    Outside the listed range the strengths are unknown. An unknown thickness counts as the greatest
    listed.
    """
    bottoms = np.array([band.thickness_from for band in grade.bands])
    round_tops = np.array([band.thickness_to for band in grade.bands])
    flat_tops = np.array([band.flat_thickness_to for band in grade.bands])
    # Where a strength goes by the size at which the bar was hardened, a bore may have been drilled
    # afterwards. Such a tube counts as the solid bar.
    goes_by_bar = (round_tops != flat_tops).any()
    is_bored = (rows.words("shape") == "tube") & goes_by_bar
    thickness = np.where(is_bored, rows["diameter"], thickness)
    tops = np.where((is_round | is_bored)[:, None], round_tops, flat_tops)  # by (row, band)

    thinnest = bottoms[0]
    thickest = tops[:, -1]
    size = np.where(known(thickness), thickness, thickest)
    bands_exceeded = (size[:, None] > tops * (1 + ROUNDING)).sum(axis=1)
    band = np.minimum(bands_exceeded, len(grade.bands) - 1)

    # A flat's bands follow on from each other, so only a gap between the round ones is unlisted.
    has_gap_below = np.concatenate([[True], bottoms[1:] > round_tops[:-1]])
    in_a_gap = has_gap_below[band] & (size < bottoms[band] * (1 - ROUNDING))
    is_unlisted = (size > thickest * (1 + ROUNDING)) | in_a_gap
    _warn_about_thickness(grade, rows, thickness, thickest, is_unlisted, findings)

    is_box = rows.words("shape") == "box"
    values = _band_values(grade, band, np.clip(size, thinnest, thickest), is_box)
    highest = _highest_strengths(grade, values, known(thickness))
    for name in _ALL_STRENGTHS:
        values[name] = np.where(is_unlisted, np.nan, values[name])
    return values, highest


def _warn_about_thickness(
    grade: Grade,
    rows: Table,
    thickness: Array,
    thickest: Array,
    is_unlisted: Mask,
    findings: Findings,
) -> None:
    """Warn of a thickness that is not listed or not known, unless the row has its own strength."""
    has_typed_wire_strength = rows.given("ultimate_strength") & grade.is_wire
    relies_on_grade = ~rows.given("yield_strength") & ~has_typed_wire_strength
    thinnest = np.full(len(rows), grade.bands[0].thickness_from)
    limits = {"lowest": (thinnest, LENGTH), "highest": (thickest, LENGTH)}

    text = (
        "The strength of {material} is listed from {lowest} to {highest} thick, "
        "and not for {thickness}."
    )
    details = {"thickness": (thickness, LENGTH), **limits}
    findings.warn(rows, relies_on_grade & is_unlisted, "material", text, **details)

    takes_thickest = ~known(thickness) & np.isfinite(thickest)
    text = (
        "The thickness is not known, so {material} has its strength at {highest}. "
        "Give wall_thickness."
    )
    findings.warn(rows, relies_on_grade & takes_thickest, "material", text, **limits)


def _highest_strengths(
    grade: Grade, values: dict[str, Array], has_thickness: Mask
) -> dict[str, Array]:
    """Return the strengths in `values`, or the best of any band where the thickness is unknown."""
    highest = {name: values[name] for name in STRENGTHS}
    if has_thickness.all():
        return highest
    count = len(has_thickness)
    for number, band in enumerate(grade.bands):
        thinnest = np.full(count, band.thickness_from)
        # With no thickness there may be no outline either, and then it could be a box.
        best = _band_values(grade, np.full(count, number), thinnest, is_box=np.True_)
        for name in STRENGTHS:
            highest[name] = np.fmax(highest[name], np.where(has_thickness, np.nan, best[name]))
    return highest


def _band_values(
    grade: Grade, band_of_row: Index, size: Array, is_box: Mask | np.bool_
) -> dict[str, Array]:
    """Return the values in each row's band.

    A wire's strengths are those listed over dᵐ, with d its size in mm and m the band's exponent.
    """
    values = {}
    for name in LISTED_VALUES:
        by_band = np.array([band.properties.get(name, np.nan) for band in grade.bands])
        values[name] = by_band[band_of_row]

    as_box = np.where(is_box, values["box_yield_strength"], np.nan)
    yield_strength = first_known(as_box, values["yield_strength"])
    values["yield_strength"] = yield_strength
    values["product_yield_strength"] = first_known(values["product_yield_strength"], yield_strength)

    exponent = np.array([band.strength_exponent for band in grade.bands])[band_of_row]
    size_effect = (size / _MILLIMETRE) ** -exponent
    for name in _ALL_STRENGTHS:
        values[name] = values[name] * size_effect
    return values
