"""Restate the keys of a textbook's problem that mean something only beside others."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from verify.messages import listed
from verify.names import plain
from verify.read.rows import FieldPath, Row, id_text
from verify.specify.fields import asks_for_size
from verify.specify.keys.context import names_beside
from verify.specify.keys.corrections import Pair, written
from verify.specify.keys.meanings import suits, unit_of_value
from verify.specify.parts.column import Column
from verify.specify.parts.member import Beam, Member
from verify.specify.parts.part import Model, fields_of
from verify.specify.parts.section import Section
from verify.specify.parts.shell import Cylinder, Shell
from verify.specify.parts.spring import Coil
from verify.specify.schema import Schema
from verify.specify.validation import field_text, kind_of
from verify.units.dimensions import AREA, DENSITY, LENGTH, NUMBER, TEMPERATURE, VOLUME, Dimension
from verify.units.values import as_typed, number_and_unit, read_measure

_MOST_FACTOR = 12  # a greater N is more likely a speed
_MOST_RANKINE = 0.01  # a greater a is more likely an area with no unit
_MOST_END_CONSTANT = 4
_WATER = 9806.65  # N/m³
_DENSITY_OF_WATER = 1000  # kg/m³
_SAME_LENGTH = 1e-3
_DIAMETERS_OF_A_VESSEL = (
    *("d", "dia", "diameter"),
    *(f"{noun}diameter" for noun in ("cylinder", "sphere", "shell", "vessel", "tank", "boiler")),
)
_THEORIES = {
    "tresca": "tresca mss msst maxshear maximumshear maxshearstress maximumshearstress guest ssh",
    "von_mises": "vonmises mises vm de det distortionenergy maximumdistortionenergy geh",
}
_LIMITS_OF_RESULTS = {
    "twist_limit": ("twist", "angleoftwist", "twistangle", "theta", "θ", "phi", "φ"),
    "deflection_limit": ("deflection", "sag", "delta", "δ"),
}


@dataclass(frozen=True)
class _Typed:
    """A part's keys, as they stand."""

    row: Row
    model: type[Model]
    sought: FieldPath
    only_answers: bool

    def key(self, *spellings: str) -> str | None:
        """Return the key that has one of these plain spellings, and is no field."""
        for name, raw in self.row.fields.items():
            is_free = isinstance(name, str) and name not in fields_of(self.model)
            if is_free and raw is not None and plain(name) in spellings:
                return name
        return None

    def value(self, key: str | None, dimension: Dimension) -> float | None:
        """Return a key's value in SI, or None if it has none of this dimension."""
        raw = self.row.fields.get(key or "")
        try:
            return None if raw is None else float(read_measure(raw, dimension))
        except ValueError:
            return None

    def has(self, *fields: str) -> bool:
        """Return whether any of these fields is given, under any name, or is sought."""
        given = self.row.fields | dict.fromkeys(map(str, self.sought[:1]), "?")
        return not names_beside(given, self.model).isdisjoint(fields)

    def can_take(self, field: str) -> bool:
        """Return whether the part has such a field, and does not give it."""
        return field in fields_of(self.model) and not self.has(field)

    def rename(self, key: str, field: str, remark: str = "") -> None:
        """Give a key's value to a field, and say so."""
        raw = self.row.fields[field] = self.row.fields.pop(key)
        self.row.keys = {**(self.row.keys or {}), (field,): key}
        self.row.note(f"{key} {as_typed(raw)} is taken as {field}{remark}.", field)

    def replace(self, keys: list[str], remark: str = "", **values: str) -> None:
        """Put fields in place of some keys, and say so."""
        typed = listed([f"{key} {as_typed(self.row.fields.pop(key))}" for key in keys])
        self.row.fields |= values
        taken = listed([f"{field} {value}" for field, value in values.items()])
        verb = "is" if len(keys) == 1 else "are"
        self.row.note(f"{typed} {verb} taken as {taken}{remark}.", next(iter(values)))


def restate_textbook_keys(row: Row, schema: Schema, sought: FieldPath, only_answers: bool) -> None:
    """Restate a part's keys, in place. One that does not plainly fit is left to be refused."""
    kind = None if row.is_from_a_table else kind_of(row)
    if kind is None:
        return
    model = schema.model(kind, row.has_forces)
    if row.fields.keys() <= fields_of(model).keys() and sought != ("side",):
        return
    typed = _Typed(row, model, sought, only_answers)
    for of_model, step in _STEPS:
        if issubclass(model, of_model):
            step(typed)


def _ratios(typed: _Typed) -> None:
    for field, spellings, inverses in (
        ("poisson_ratio", ("1/m",), ()),
        ("inner_ratio", ("di/do", "id/od", "ri/ro", "di/da"), ("do/di", "od/id", "ro/ri")),
        ("aspect_ratio", ("h/b", "d/b", "depth/width"), ("b/h", "b/d", "width/depth")),
    ):
        key = typed.key(*spellings, *inverses)
        ratio = typed.value(key, NUMBER)
        if not key or not ratio or not typed.can_take(field):
            continue
        if plain(key) in spellings:
            typed.rename(key, field)
        else:
            typed.replace([key], "", **{field: f"{1 / ratio:.12g}"})


def _theory(typed: _Typed) -> None:
    key = typed.key("theory", "failuretheory", "hypothesis", "failurecriterion", "yieldcriterion")
    if not key or not typed.can_take("criterion"):
        return
    word = plain(id_text(typed.row.fields[key])).removesuffix("theory")
    criterion = next((name for name, words in _THEORIES.items() if word in words.split()), None)
    if criterion:
        typed.replace([key], criterion=criterion)
    else:
        typed.rename(key, "criterion")


def _formula_of_column(typed: _Typed) -> None:
    key = typed.key("method", "formula", "theory", "bucklingformula", "bucklingmethod")
    if key and typed.can_take("column_formula"):
        typed.rename(key, "column_formula")


def _factor_of_safety(typed: _Typed) -> None:
    """A small n is the factor, unless it may count coils, turns a minute or a column's ends."""
    key = typed.key("n")
    if not key or issubclass(typed.model, Coil | Column) or typed.has("power", "layers", "springs"):
        return
    if 1 < (typed.value(key, NUMBER) or 0) <= _MOST_FACTOR and typed.can_take("safety_factor"):
        typed.rename(key, "safety_factor")


def _two_diameters(typed: _Typed) -> None:
    """Of D and d, the lesser is the bore.

    On a member they may be a step or a taper, which can be weaker. So one that is judged must be
    called hollow.
    """
    is_hollow = field_text(typed.row, "section") == "tube"
    if issubclass(typed.model, Member) and not (is_hollow or typed.only_answers):
        return
    outer, inner = typed.value("D", LENGTH), typed.value("d", LENGTH)
    if not outer or not inner or inner >= outer or {"D", "d"} & fields_of(typed.model).keys():
        return
    outside = "outer_diameter" if issubclass(typed.model, Shell) else "diameter"
    others = ("inner_diameter", "wall_thickness", "width", "segments")
    if outside not in typed.row.fields and not typed.has(*others) and not typed.key("r"):
        typed.rename("D", outside)
        typed.rename("d", "inner_diameter", ", so the part is hollow")


def _moduli_about_axes(typed: _Typed) -> None:
    """In metric tables, Zx is plastic in America and Sx in Britain. Neither is judged."""
    if typed.only_answers:
        return
    for axis, field in (("x", "section_modulus"), ("y", "side_section_modulus")):
        for letter in "sz":
            key = typed.key(letter + axis)
            if not key or not typed.value(key, VOLUME):
                continue
            raw = typed.row.fields[key]
            if letter == "s" and (unit_of_value(raw) or "").lower().startswith("in"):
                continue
            typed.row.refuse(
                f"{key} {as_typed(raw)} may be the plastic modulus, as it is in some tables. "
                f"If it is the elastic one, write {written((Pair(field),), raw, typed.row)}.",
                field,
            )
            typed.row.fields.setdefault(field, typed.row.fields.pop(key))


def _properties_of_section(typed: _Typed) -> None:
    """Iy is the side one beside Ix. The elastic modulus is S in inches, and Z in other units."""
    side = typed.key("iy", "iyy")
    if side and typed.key("ix", "ixx") and typed.can_take("side_second_moment"):
        typed.rename(side, "side_second_moment")
    for spellings, in_inches in ((("s", "sx"), True), (("z", "zx"), False)):
        key = typed.key(*spellings)
        if not key or not typed.value(key, VOLUME) or not typed.can_take("section_modulus"):
            continue
        is_us = (unit_of_value(typed.row.fields[key]) or "").lower().startswith("in")
        if is_us == in_inches or typed.only_answers:
            typed.rename(key, "section_modulus", ", the elastic one and not the plastic one")


def _side_of_a_square(typed: _Typed) -> None:
    is_square = typed.key("side") or typed.sought == ("side",)
    if is_square and not typed.has("height", "aspect_ratio", "diameter"):
        typed.row.fields["aspect_ratio"] = "1"
        if plain(field_text(typed.row, "section") or "") == "square":
            typed.row.fields["section"] = "rectangle"
        typed.row.note("The section is taken as square.", "aspect_ratio")


def _results_as_limits(typed: _Typed) -> None:
    """Where something is sized, a result that is given is its limit."""
    if not typed.sought and not any(map(asks_for_size, typed.row.fields.values())):
        return
    for field, spellings in _LIMITS_OF_RESULTS.items():
        key = typed.key(*spellings)
        if key and typed.can_take(field):
            typed.rename(key, field)


def _two_temperatures(typed: _Typed) -> None:
    first = typed.key("t1", "t0", "ti", "initialtemperature", "tinitial")
    second = typed.key("t2", "tf", "finaltemperature", "tfinal")
    if not first or not second or not typed.can_take("temperature_change"):
        return
    if None in (typed.value(first, TEMPERATURE), typed.value(second, TEMPERATURE)):
        return
    start, unit = number_and_unit(typed.row.fields[first])
    end, end_unit = number_and_unit(typed.row.fields[second])
    if unit == end_unit:
        typed.replace([first, second], temperature_change=f"{end - start:.12g} {unit}")


def _place_of_force(typed: _Typed) -> None:
    """A beam's a runs from its start to the force, and b makes up the rest of the span."""
    place, rest = typed.value("a", LENGTH), typed.value("b", LENGTH)
    if place is None or "a" in fields_of(typed.model) or not typed.can_take("force_at"):
        return
    if not typed.has("force") or typed.has("loads"):
        return
    span = typed.value(typed.key("l", "span") or "length", LENGTH)
    typed.rename("a", "force_at", ", from the start of the beam")
    if span and rest and math.isclose(place + rest, span, rel_tol=_SAME_LENGTH):
        raw = typed.row.fields.pop("b")
        typed.row.note(f"b {as_typed(raw)} is taken as the rest of the span.", "force_at")


def _effective_length(typed: _Typed) -> None:
    key = typed.key("kl", "le", "lk", "lcr", "leff", "effectivelength", "bucklinglength")
    effective = typed.value(key, LENGTH)
    if not key or not effective or typed.has("ends", "effective_length_factor", "weak_length"):
        return
    length = typed.value(typed.key("l", "span") or "length", LENGTH)
    if length:
        typed.replace([key], effective_length_factor=f"{effective / length:.12g}")
    elif not typed.has("length"):
        typed.rename(key, "length", ", with effective_length_factor 1")
        typed.row.fields["effective_length_factor"] = "1"


def _constants_of_column(typed: _Typed) -> None:
    """Rankine's a, and the end constant C of P = Cπ²EI/L²."""
    key = typed.key("a", "alpha", "α")
    is_small = 0 < (typed.value(key, NUMBER) or 0) < _MOST_RANKINE
    if key and is_small and typed.can_take("rankine_constant"):
        typed.rename(key, "rankine_constant")
    constant = typed.value("C", NUMBER) or 0
    is_free = "C" not in fields_of(typed.model) and not typed.has("ends", "effective_length_factor")
    if is_free and 0 < constant <= _MOST_END_CONSTANT:
        factor = f"{constant**-0.5:.12g}"
        typed.replace(["C"], ", which is 1/√C", effective_length_factor=factor)


def _axes_of_column(typed: _Typed) -> None:
    """Radii of gyration beside an area, and a length for each axis, of which x is the strong."""
    strong, weak = typed.key("lx"), typed.key("ly")
    is_braced = (typed.value(strong, LENGTH) or 0) >= (typed.value(weak, LENGTH) or math.inf)
    about_x, about_y = typed.key("rx"), typed.key("ry")
    least = typed.key("rmin", "kmin", "radiusofgyration", "leastradiusofgyration")
    if not least and typed.value(typed.key("r"), LENGTH):
        least = typed.key("r")
    keys = [least] if least else [key for key in (about_x, about_y) if about_x and about_y and key]
    radii = [typed.value(key, LENGTH) or 0 for key in keys]
    may_be_turned = typed.has("width", "layers", "second_moment") or radii[:1] < radii[-1:]
    is_free = not may_be_turned and not typed.has("length", "weak_length")
    if strong and weak and is_braced and is_free:
        typed.rename(strong, "length")
        typed.rename(weak, "weak_length")
    area = typed.value("A" if "A" in typed.row.fields else "area", AREA)
    if area and radii and min(radii) > 0 and not typed.has("second_moment", "side_second_moment"):
        main, side = (f"{area * radius**2 * 1e12:.9g} mm^4" for radius in (radii[0], radii[-1]))
        typed.replace(keys, second_moment=main, side_second_moment=side)


def _head_of_water(typed: _Typed) -> None:
    """A head is a pressure only if the liquid is known to be water."""
    key = typed.key("head", "waterhead", "headofwater", "pressurehead")
    head = typed.value(key, LENGTH)
    fluid = typed.key("fluid", "liquid")
    is_water = not fluid or plain(id_text(typed.row.fields[fluid])) == "water"
    if key and head and is_water and typed.can_take("pressure"):
        keys = [key, fluid] if fluid else [key]
        remark = ", that of fresh water. For a heavier liquid, give the pressure"
        if typed.has("density"):
            _refuse_head_beside_density(typed, key, head)
            typed.row.fields["pressure"] = _pressure_of(head)
            for name in keys:
                del typed.row.fields[name]
        else:
            typed.replace(keys, remark, pressure=_pressure_of(head))


def _pressure_of(head: float, density: float = _DENSITY_OF_WATER) -> str:
    return f"{head * _WATER * density / _DENSITY_OF_WATER / 1e6:.9g} MPa"


def _refuse_head_beside_density(typed: _Typed, key: str, head: float) -> None:
    """Refuse a head whose liquid may have the density that would be taken for the wall's."""
    row = typed.row
    densities = [
        typed.value(name, DENSITY)
        for name, raw in row.fields.items()
        if "density" in names_beside({name: raw}, typed.model)
    ]
    liquids = [*filter(None, densities), _DENSITY_OF_WATER]
    pairs = tuple(Pair("pressure", _pressure_of(head, density)) for density in liquids)
    row.refuse(
        f"{key} {as_typed(row.fields[key])} is unclear, since the density could be the liquid's "
        f"or the wall's. In its place write {written(pairs, None, row)}, which is for fresh water.",
        "pressure",
    )


def _ends_of_cylinder(typed: _Typed) -> None:
    key = typed.key("ends", "end", "endcondition")
    word = plain(id_text(typed.row.fields[key])) if key else ""
    if key and word in ("closed", "capped", "open") and typed.can_take("closed_ends"):
        typed.replace([key], closed_ends="false" if word == "open" else "true")


def _size_of_vessel(typed: _Typed) -> None:
    """Beside its wall, a vessel's one diameter is its bore, which makes it the larger vessel."""
    key = typed.key(*_DIAMETERS_OF_A_VESSEL, "r", "radius")
    unit = unit_of_value(typed.row.fields[key]) if key else None
    if not key or not unit or not suits("inner_diameter", unit, typed.model):
        return
    if asks_for_size(typed.row.fields[key]) or typed.has("inner_diameter", "outer_diameter"):
        return
    if not typed.has("wall_thickness") or typed.value("id", LENGTH):
        return
    remark = ". If it is the outside, write od. A pipe's nominal size is neither"
    if plain(key) in ("r", "radius"):
        number, _ = number_and_unit(typed.row.fields[key])
        typed.replace([key], remark, inner_diameter=f"{2 * number:.15g} {unit}")
    else:
        typed.rename(key, "inner_diameter", remark)


_STEPS: tuple[tuple[type[Model], Callable[[_Typed], None]], ...] = (
    (Model, _ratios),
    (Column, _formula_of_column),
    (Model, _theory),
    (Model, _factor_of_safety),
    (Section, _two_diameters),
    (Section, _moduli_about_axes),
    (Section, _properties_of_section),
    (Section, _side_of_a_square),
    (Member, _results_as_limits),
    (Member, _two_temperatures),
    (Beam, _place_of_force),
    (Column, _effective_length),
    (Column, _constants_of_column),
    (Column, _axes_of_column),
    (Shell, _two_diameters),
    (Shell, _size_of_vessel),
    (Shell, _head_of_water),
    (Cylinder, _ends_of_cylinder),
)
