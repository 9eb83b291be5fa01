"""Restate stock that is given by its name, such as `section="flat 60x12"`, as a shape and sizes."""

import re
from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import Any, Literal

from verify.messages import listed, quoted
from verify.read.rows import FieldPath, Row, as_text
from verify.specify.everyday.one_line.cell_numbers import with_decimal_points
from verify.specify.everyday.one_line.phrase import Quantity, UnclearError, number_of
from verify.specify.everyday.one_line.stock_names import Stock, stock_named
from verify.specify.fault_messages import entry_label
from verify.specify.parts.part import fields_of
from verify.specify.profiles import dressed_timber
from verify.specify.schema import Schema
from verify.specify.validation import field_text, kind_of
from verify.units.dimensions import LENGTH
from verify.units.spelling import fits, size_of
from verify.units.values import Cell

_LISTS_WITH_SECTIONS = ("segments", "legs", "layers")
_HOLD_NO_SIZES = ("id", "description", "forces")
_MAY_NAME_TIMBER = ("material", "id", "description")
_US_UNIT = re.compile(r"""[\d?] ?(?:in\b|inch|ft|feet|foot|kip|lb|[pk]si|[pk]lf|"|')""", re.I)
_METRIC_UNIT = re.compile(
    r"[\d?] ?(?:[cm]?m|[km]?nm{0,2}|[kmg]?pa|kgf?|[km]?w|bar|t|tonnes?|met(?:re|er)s?)(?![a-wyz])",
    re.IGNORECASE,
)
_TIMBER = re.compile(
    r"wood|timber|lumber|pine|fir\b|spruce|oak|cedar|\b(?:spf|syp|df|c\d\d)\b", re.I
)
# Stock that is no larger than this is as likely to be in inches: on any part, and on one that has
# other values in US units.
_LARGEST_IN_INCHES = 3
_LARGEST_BESIDE_US_UNITS = 36
# Past these, stock in inches is so heavy that even a part in US units may mean mm.
_THICKEST_SURELY_IN_INCHES = 6
_LARGEST_SURELY_IN_INCHES = 16
_THICKEST_WALL = 1 / 3  # of the diameter, for the second size of a tube to be surely its wall
_SHAPES = {"round": "circle", "tube": "tube", "square": "rectangle"}
_SHAPES |= {"flat": "rectangle", "rect": "rectangle", "box": "box", "angle": "angle"}

Units = Literal["metric", "mixed", "us"]  # of a part's other values


def restate_stock(row: Row, schema: Schema, asked: FieldPath = ()) -> None:
    """Put each name of stock into a shape and its sizes, in place. `asked` is to be sized."""
    found = list(_named_stock(row))
    kind = kind_of(row) if found else None
    if kind is None:
        return
    has_a_section = "section" in fields_of(schema.model(kind))
    if not has_a_section:
        found = [(path, stock) for path, stock in found if _is_a_cylinder(kind, path, stock)]
    units = units_of(row)
    for path, stock in found:
        fields = _own_fields(row, path)
        raw = fields.pop("section")
        name = str(raw.value if isinstance(raw, Cell) else raw)
        start = f"{entry_label(path)}section {quoted(name)}"
        unit = raw.unit if isinstance(raw, Cell) and fits(raw.unit, LENGTH) else ""
        is_side_asked = asked[:-1] == path[:-1] and asked[-1:] in (("width",), ("height",))
        try:
            sized = _with_units(stock, unit, units)
            is_inferred = not unit and _is_surely_in_inches(stock, units)
            remark = _about_inches(stock, row) if is_inferred else ""
            _refuse_unknown_pose(sized, row)
            _refuse_bore_for_wall(sized)
            meant = _fields_of(sized, str(asked[-1]) if is_side_asked else None)
            if not has_a_section:
                meant = _fields_of_cylinder(sized, name)
            _refuse_given_twice(meant, fields)
        except UnclearError as unclear:
            choices = listed([f'"{choice}"' for choice in unclear.choices], "or")
            advice = f" Write {choices}." if choices else ""
            row.refuse(f"{start}: {unclear.cause}{advice}", "section", row.place(path))
            continue
        fields |= meant
        pose = _about_pose(sized, meant, str(asked[-1]) if is_side_asked else None)
        row.note(f"{start} is read as {_in_words(sized, meant)}{pose}{remark}", str(path[0]))


def _named_stock(row: Row) -> Iterator[tuple[FieldPath, Stock]]:
    """Yield the path of each section that is a name of stock, with that stock."""
    stock = _stock_in(row.fields.get("section"))
    if stock:
        yield ("section",), stock
    for list_name in _LISTS_WITH_SECTIONS:
        entries = row.fields.get(list_name)
        if not isinstance(entries, list | tuple):
            continue
        for number, entry in enumerate(entries):
            stock = _stock_in(entry.get("section")) if isinstance(entry, dict) else None
            if stock:
                yield (list_name, number, "section"), stock


def _stock_in(raw: object) -> Stock | None:
    if isinstance(raw, Cell) and isinstance(raw.value, str):
        return stock_named(with_decimal_points(raw.value, raw.mark))
    return stock_named(raw) if isinstance(raw, str) else None


def _own_fields(row: Row, path: FieldPath) -> dict[str, Any]:
    """Return the fields that hold a section. An entry is copied, since the caller may hold it."""
    if len(path) == 1:
        return row.fields
    list_name, number = str(path[0]), int(path[1])
    entries = row.fields[list_name] = list(row.fields[list_name])
    entry = entries[number] = dict(entries[number])
    return entry


def _is_a_cylinder(kind: str, path: FieldPath, stock: Stock) -> bool:
    return kind == "cylinder" and len(path) == 1 and stock.form == "tube"


def _fields_of_cylinder(tube: Stock, name: str) -> dict[str, str]:
    outside, wall = tube.sizes
    if "pipe" in name.lower():
        raise UnclearError(
            "a pipe's size may be nominal, and less than its outside. If it is the outside,"
            " say tube.",
            [f"tube {outside.text} x {wall.text}"],
        )
    return {"outer_diameter": outside.text, "wall_thickness": wall.text}


def units_of(row: Row) -> Units:
    """Return the system of the units in which a part was typed."""
    typed = as_text(row.fields | dict.fromkeys(_HOLD_NO_SIZES))
    if not _has_unit(typed, _US_UNIT):
        return "metric"
    return "mixed" if _has_unit(typed, _METRIC_UNIT) else "us"


def _is_surely_in_inches(stock: Stock, units: Units) -> bool:
    """Return whether stock has no unit, and sizes that suit a part that is all in US units."""
    numbers = [number_of(size.number)[0] for size in stock.sizes if not size.is_asked]
    if units != "us" or not numbers or any(size.unit for size in stock.sizes):
        return False
    return min(numbers) <= _THICKEST_SURELY_IN_INCHES and max(numbers) <= _LARGEST_SURELY_IN_INCHES


def _about_inches(stock: Stock, row: Row) -> str:
    """Return the remark on sizes that are taken as inches. Refuse the nominal size of timber."""
    remark = " Its sizes are taken as inches, since the part's other units are US."
    dressed = stock.form in ("rect", "flat", "square") and dressed_timber(
        "x".join(size.number for size in (stock.sizes[0], stock.sizes[-1]))
    )
    if not dressed:
        return remark
    if _TIMBER.search(" ".join(field_text(row, name) or "" for name in _MAY_NAME_TIMBER)):
        actual = _name_of(stock._replace(form=stock.form.replace("square", "rect"), sizes=()))
        raise UnclearError(
            "timber is smaller than its name, unless it is rough sawn.",
            [f"{actual}{dressed} in", f"{_name_of(stock)} in"],
        )
    return f"{remark} Timber of that name is only {dressed} in."


def _has_unit(typed: object, unit: re.Pattern[str]) -> bool:
    if isinstance(typed, Mapping):
        typed = list(typed.values())
    if isinstance(typed, list):
        return any(_has_unit(value, unit) for value in typed)
    return isinstance(typed, str) and unit.search(typed) is not None


@lru_cache(maxsize=4096)
def _with_units(stock: Stock, column_unit: str, units: Units) -> Stock:
    """Return the stock with a unit on each size: that of another, its column's, or the part's."""
    typed_units = [size.unit for size in stock.sizes if size.unit]
    unit = typed_units[-1] if typed_units else column_unit
    numbers = [number_of(size.number)[0] for size in stock.sizes if not size.is_asked]
    if unit == "m" and any(not size.unit and not size.is_asked for size in stock.sizes):
        raise UnclearError("a size has no unit, and is hardly in metres. Give each its own.")
    if not unit and _is_surely_in_inches(stock, units):
        unit = "in"
    if not unit and numbers:
        has_us_units = units != "metric"
        largest = _LARGEST_BESIDE_US_UNITS if has_us_units else _LARGEST_IN_INCHES
        has_fractions = any("/" in size.number for size in stock.sizes)
        is_a_thin_wall = len(numbers) < len(stock.sizes) and not has_us_units
        if has_fractions or (max(numbers) <= largest and not is_a_thin_wall):
            choices = [f"{_name_of(stock)} {unit}" for unit in ("mm", "in")]
            raise UnclearError("its sizes may be in mm or in inches.", choices)
    sizes = tuple(size if size.is_asked else size.or_in(unit or "mm") for size in stock.sizes)
    return stock._replace(sizes=sizes)


def _name_of(stock: Stock) -> str:
    """Return a name for the stock, without its units."""
    form = "Ø" if stock.form == "diameter" else f"{stock.form} "
    pose = {True: "on edge ", False: "lying flat ", None: ""}[stock.is_on_edge]
    return form + pose + "x".join(size.number for size in stock.sizes)


def _refuse_unknown_pose(stock: Stock, row: Row) -> None:
    """Refuse a rectangle beside a table of forces, whose program had it one way up or the other."""
    is_oblong = stock.form == "box" and stock.sizes[0] != stock.sizes[1]
    has_two_poses = is_oblong or stock.form in ("flat", "rect")
    if row.has_forces and has_two_poses and stock.is_on_edge is None:
        choices = [_with_pose(stock, pose) for pose in ("lying flat", "on edge")]
        raise UnclearError("a table of forces does not say which way up it is.", choices)


def _refuse_bore_for_wall(stock: Stock) -> None:
    """Refuse a tube whose second size is so large that it is as likely to be the bore."""
    if stock.form != "tube" or any(size.is_asked for size in stock.sizes):
        return
    outside, second = stock.sizes
    if _in_metres(second) > _THICKEST_WALL * _in_metres(outside):
        start = f'diameter="{outside.text}"'
        raise UnclearError(
            "its second size may be the wall or the bore. In its place, give "
            f'{start} wall_thickness="{second.text}" or {start} inner_diameter="{second.text}".'
        )


def _with_pose(stock: Stock, pose: str) -> str:
    return f"{stock.form} {' x '.join(size.text for size in stock.sizes)} {pose}"


def _fields_of(stock: Stock, asked_side: str | None) -> dict[str, str]:
    """Return the fields that stock stands for. A bare diameter keeps any bore that is given."""
    first, last = stock.sizes[0], stock.sizes[-1]
    if stock.form == "diameter":
        return {"diameter": first.text}
    fields = {"section": _SHAPES[stock.form]}
    if stock.form == "round":
        return fields | {"diameter": first.text}
    if stock.form == "tube":
        return fields | {"diameter": first.text, "wall_thickness": last.text}
    if stock.form == "square" and (first.is_asked or asked_side):
        return fields | {asked_side or "height": first.text, "aspect_ratio": "1"}
    if stock.form in ("box", "angle"):
        return fields | _sides_of(stock) | {"wall_thickness": last.text}

    width, height = first, last
    is_posed = stock.form == "flat" or stock.is_on_edge is not None
    if is_posed and not first.is_asked and not last.is_asked:
        height, width = sorted(stock.sizes, key=_in_metres)
    if stock.is_on_edge:
        width, height = height, width
    return fields | {"width": width.text, "height": height.text}


def _sides_of(stock: Stock) -> dict[str, str]:
    """Return the sides of a box or an angle. As in the catalogues, the height comes first."""
    height, width = stock.sizes[:2]
    if height.is_asked and width.is_asked:
        return {"height": height.text, "aspect_ratio": "1"}
    if stock.is_on_edge is not None:
        if height.is_asked or width.is_asked:
            raise UnclearError("a side that is sized may be the longer or not. Give no pose.")
        height, width = sorted((height, width), key=_in_metres, reverse=stock.is_on_edge)
    return {"height": height.text, "width": width.text}


def _in_metres(size: Quantity) -> float:
    return number_of(size.number)[0] * size_of(size.unit, LENGTH)


def _refuse_given_twice(meant: Mapping[str, str], fields: Mapping[str, Any]) -> None:
    repeated = [name for name in meant if fields.get(name) is not None]
    if repeated:
        raise UnclearError(f"it gives {listed(repeated)}, and so does the part. Keep one of them.")


def _in_words(stock: Stock, meant: Mapping[str, str]) -> str:
    """Return the end of the note on how stock was read."""
    sizes = listed([f"{name} {value}" for name, value in meant.items() if name != "section"])
    shape = {"circle": "a solid round", "tube": "a tube", "rectangle": "a solid rectangle"}
    shape |= {"box": "a box", "angle": "an angle"}
    text = f"{shape[meant['section']]} with {sizes}." if "section" in meant else f"{sizes}."
    if stock.form == "box":
        text += " Its corners are square. An RHS or SHS has round ones, and is a little weaker."
    return text


def _about_pose(stock: Stock, meant: Mapping[str, str], asked_side: str | None) -> str:
    """Return the remark on which way up a flat is. A side that is sized may pass the other."""
    if stock.form != "flat" and (stock.form != "rect" or stock.is_on_edge is None):
        return ""
    sides = {name: meant[name] for name in ("width", "height")}
    sides = {name: "?" if name == asked_side else size for name, size in sides.items()}
    if any("?" in size for size in sides.values()):
        return (
            " It stands on edge if the height comes out greater than the width, and lies flat"
            f' if not. To check the answer, put it in "rect {" x ".join(sides.values())}".'
        )
    if stock.is_on_edge is not None:
        return ""
    return f' It lies flat, its weaker way. To stand it up, write "{_with_pose(stock, "on edge")}".'
