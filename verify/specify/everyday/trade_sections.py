"""Restate an HSS, a size of lumber or a pipe's schedule as the sizes that are worked with."""

import re
from functools import lru_cache
from typing import Any

from verify.messages import listed, quoted
from verify.names import plain
from verify.read.rows import FieldPath, Row, id_text
from verify.specify.everyday.one_line.phrase import UnclearError
from verify.specify.everyday.stock import units_of
from verify.specify.keys.corrections import Correctable, Pair
from verify.specify.parts.part import Model, fields_of
from verify.specify.trade_names import DESIGN_WALL, MM_PER_INCH, Hss, Lumber, Pipe, trade_section
from verify.specify.validation import field_text
from verify.units.dimensions import STRESS
from verify.units.values import read_measure

Sizes = tuple[dict[str, str], str]  # the fields that a name stands for, and a remark on them

_THICKEST_WITH_SAME_CORNERS = 6  # mm; up to this, an RHS too has an outer radius of two walls
_LEAST_WALL = 0.875  # of a pipe's nominal wall: the mill may roll it 12.5% thin
# The keys that hold a part of a pipe's name, each with the form of that part.
_SIZE_KEYS = {"section": "{}", "size": "{}", "pipe": "{}", "pipesize": "{}"}
_SIZE_KEYS |= {"nps": "NPS {}", "dn": "DN {}"}
_SCHEDULE_KEYS = ("schedule", "sch")
_WOOD = re.compile(
    r"wood|timber|lumber|pine|fir\b|spruce|oak|cedar|larch|hemlock|\b(?:spf|syp|df)\b", re.I
)
_MOST_STRESS_IN_WOOD = 25e6  # Pa, allowable
_MODULUS_OF_WOOD = (3e9, 20e9)


def restate_trade_section(
    row: Row, model: type[Model], kind: str, asked: FieldPath, only_answers: bool
) -> None:
    """Put a section's trade name into sizes, in place. With `only_answers`, nothing is judged."""
    keys = _keys_of_name(tuple(row.fields), model)
    if not keys or (kind != "cylinder" and "section" not in fields_of(model)):
        return
    name = " ".join(form.format(id_text(row.fields[key])) for key, form in keys.items())
    section = trade_section(name)
    if not section or (kind == "cylinder" and not isinstance(section, Pipe)):
        return
    if isinstance(section, Lumber) and not section.says_wood and not _is_of_wood(row):
        return

    first = next(iter(keys))
    for key in keys:
        del row.fields[key]
    try:
        if isinstance(section, Hss):
            meant, remark = _of_hss(section)
        elif isinstance(section, Pipe):
            meant, remark = _of_pipe(section, kind, only_answers)
        else:
            meant, remark = _of_lumber(section, name, row, kind, only_answers)
        repeated = [field for field in meant if row.fields.get(field) is not None]
        if repeated:
            raise UnclearError(f"it gives {listed(repeated)}, and so does the part. Keep one.")
    except UnclearError as unclear:
        _refuse(row, first, name, unclear)
        return
    row.fields |= meant
    if len(asked) == 1 and asked[0] in meant:
        remark += (
            f" The {asked[0]} that is found replaces this one. It is a true size, not a nominal."
        )
    sizes = listed([f"{field} {value}" for field, value in meant.items()])
    row.note(f"{quoted(name)} is read as {sizes}. {remark}", first)


@lru_cache(maxsize=1024)
def _keys_of_name(keys: tuple[Any, ...], model: type[Model]) -> dict[str, str]:
    """Return the keys that together name the section, each with the form of its part."""
    free = [key for key in keys if isinstance(key, str) and key not in fields_of(model)]
    sizes = [key for key in free if plain(key) in _SIZE_KEYS]
    size = "section" if "section" in keys else next(iter(sizes), None)
    if size is None:
        return {}
    schedules = [key for key in free if plain(key) in _SCHEDULE_KEYS]
    return {size: _SIZE_KEYS[plain(size)]} | dict.fromkeys(schedules, "sch {}")


def _refuse(row: Row, key: str, name: str, unclear: UnclearError) -> None:
    choices = listed([quoted(choice) for choice in unclear.choices], "or")
    text = f"{key} {quoted(name)}: {unclear.cause}" + (f" Write {choices}." if choices else "")
    typed_key = row.key((key,))
    pairs = tuple(Pair(typed_key, choice) for choice in unclear.choices)
    row.problems += (Correctable("error", text, key, row.place((key,)), typed_key, pairs),)


def _of_hss(hss: Hss) -> Sizes:
    wall = DESIGN_WALL * hss.wall
    sizes = "x".join(f"{round(size * MM_PER_INCH, 4):.9g}" for size in (*hss.sides, wall))
    family = "CHS" if len(hss.sides) == 1 else "RHS"
    remark = f"That is in mm, with the design wall of {wall:.4g} in: {DESIGN_WALL} of the nominal."
    if family == "RHS" and wall * MM_PER_INCH > _THICKEST_WITH_SAME_CORNERS:
        remark += " Its corners are rounder than AISC's, so its properties err low."
    return {"section": f"{family} {sizes}"}, remark


def _of_pipe(pipe: Pipe, kind: str, only_answers: bool) -> Sizes:
    outside, wall, unit = pipe.outside, pipe.wall, "mm"
    if not pipe.is_metric:
        outside, wall, unit = round(outside / MM_PER_INCH, 3), round(wall / MM_PER_INCH, 3), "in"
    share, why = DESIGN_WALL, "which is AISC's design wall"
    if kind == "cylinder":
        share, why = _LEAST_WALL, "the least that the mill may supply"
    remark = f"That is {share} of the nominal wall of {wall:g} {unit}, {why}."
    remark += " For another wall, give the diameter and wall_thickness."
    if only_answers:
        remark = f"That is the nominal wall. A check takes {share} of it."
        share = 1
    across = f"{outside:g} {unit}"
    fields = {"section": "tube", "diameter": across}
    if kind == "cylinder":
        fields = {"outer_diameter": across}
    return fields | {"wall_thickness": f"{share * wall:.6g} {unit}"}, remark


def _is_of_wood(row: Row) -> bool:
    """Return whether a part is surely of lumber. A 2x4 of steel is a tube, and 4x4 may be in mm."""
    if units_of(row) == "metric":
        return False
    material = field_text(row, "material")
    if material:
        return _WOOD.search(material) is not None
    stresses = [stress for stress in map(_stress_in, row.fields.values()) if stress]
    least, most = _MODULUS_OF_WOOD
    is_like_wood = all(one <= _MOST_STRESS_IN_WOOD or least <= one <= most for one in stresses)
    return is_like_wood and units_of(row) == "us"


def _stress_in(raw: object) -> float | None:
    try:
        return read_measure(raw, STRESS)
    except ValueError:
        return None


def _of_lumber(lumber: Lumber, name: str, row: Row, kind: str, only_answers: bool) -> Sizes:
    width, height = lumber.plies * lumber.thickness, lumber.depth
    remark = "These are the dressed sizes of dry softwood."
    is_on_edge = lumber.is_on_edge
    is_open = is_on_edge is None and kind != "column" and (width != height or lumber.plies > 1)
    if is_open and row.has_forces:
        choices = [f"{name} lying flat", f"{name} on edge"]
        raise UnclearError("a table of forces does not say which way up it is.", choices)
    if is_open and only_answers:
        is_on_edge = True
        remark += f' It stands on edge. A check lays it flat, unless it is "{name} on edge".'
    elif is_open:
        remark += f' It lies flat, its weaker way. To stand it up, write "{name} on edge".'

    if lumber.plies > 1:
        if kind == "column" or not is_on_edge:
            raise UnclearError(
                "plies may slip on each other, so they are read only for a beam on edge.",
                [f"{name} on edge"] if is_open else [],
            )
        remark += " Its plies are taken to act as one, and their fastening is not checked."
    if kind != "column" and not is_on_edge:
        width, height = height, width
    return {"section": "rectangle", "width": f"{width:g} in", "height": f"{height:g} in"}, remark
