"""How the analysis came by the results that a check reads, in the terms of the textbooks."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache, cached_property

from verify.analyse.drawn.member import Member, member_of
from verify.analyse.drawn.point import Point, worst_point
from verify.analyse.results import RESULTS, dimension_of_column
from verify.analyse.sections.shape import PROPERTIES as SECTION_PROPERTIES
from verify.analyse.sections.stress import STRESSES
from verify.codes.formula.parse import parse
from verify.codes.formula.tree import Call, Constant, Formula, Name, names_in
from verify.codes.names import BUILT_IN
from verify.messages import listed
from verify.report.worked import textbook
from verify.report.worked.labels import Label, label_of
from verify.report.worked.loads import included_in_loads
from verify.report.worked.notation import quantity
from verify.report.worked.quantities import Quantity, agree, value_of, with_names
from verify.report.worked.spans import Span, moment_by_statics, span_of
from verify.report.worked.textbook import Recipe
from verify.specify.materials import PROPERTIES as MATERIAL_PROPERTIES
from verify.units.dimensions import LENGTH, NUMBER, STRESS, Dimension
from verify.units.display import Units
from verify.working.detail import Detail
from verify.working.steps import Working

_parsed = cache(parse)
_ZERO = Constant(0.0, None)
_TYPED = "typed_"
_AT_POINT = "point_"
_NEGLIGIBLE = 1e-7  # as a share of the greatest force on a section
# The diagram that each of the greatest forces and movements is read from.
_DIAGRAMS = {
    "max_moment": "moment",
    "max_main_moment": "moment",
    "strong_axis_moment": "moment",
    "max_side_moment": "side_moment",
    "max_shear_force": "shear_force",
    "max_main_shear": "shear_force",
    "max_torque": "torque",
    "max_side_shear": "side_shear_force",
    **dict.fromkeys(("max_axial_force", "max_tension", "max_compression"), "axial_force"),
    "member_compression": "axial_force",
    "max_deflection": "deflection",
}
_MOST_PLACES = 12
_SIZES = (
    *("height", "width", "diameter", "inner_diameter", "wall_thickness", "flange_thickness"),
    *("web_thickness", "root_radius", "plastic_modulus", "side_plastic_modulus"),
)
_FORCE_WORDS = {"moment": "Bending moment", "side_moment": "Side bending moment"}
_SHEAR_METHOD = "V·Q/(I·b) with the shear of torsion, at the worst point of the section"
_SHEAR_READS = ("point_shear_force", "point_side_shear_force", "point_torque")


class Mechanics:
    """The fields and the results in the row that one check is about, each explained on demand.

    A quantity's key is its name. One that belongs to the worst point of a stress has that point's
    number too, as in "point_moment#0".
    """

    def __init__(self, working: Working, detail: Detail, combination: str | None, units: Units):
        self._working = working
        self._level = working.scope.level
        self._detail = detail.under(working)
        self._has_table_of_forces = detail.batch.has_forces
        self._combination = combination
        self._units = units
        self._recipes = textbook.BY_KIND.get(detail.batch.kind, {})
        self._points: list[Point] = []
        self._plain: dict[str, Quantity | None] = {}

    def value(self, key: str) -> float:
        """Return a quantity's value in SI, or NaN if it has none."""
        plain = self._unexplained(key)
        return plain.value if plain else math.nan

    def explained(self, key: str) -> Quantity | None:
        """Return a quantity with the formula that gives it, or else with its source or method."""
        plain = self._unexplained(key)
        if not plain or plain.formula or plain.note or key in self._span.loads:
            return plain
        name, _, number = key.partition("#")
        if number:
            return self._at_point(plain, name.removeprefix(_AT_POINT), int(number))
        if self._read(name, as_typed=True) == plain.value:
            return replace(plain, note=self._factored("given") if "load" in name else "given")
        point = self._point_of(name)
        if point is not None:
            return self._by_recipe(plain, textbook.AT_A_POINT[name], point)
        if name in _DIAGRAMS and name not in self._recipes:
            return self._from_loads(plain, _DIAGRAMS[name], math.nan)
        if name == "max_deflection" and self._span.name:
            by_case = self._by_case(plain, "deflection")
            if by_case:
                return by_case
        return self._by_recipe(plain, self._recipe(name))

    def _unexplained(self, key: str) -> Quantity | None:
        if key not in self._plain:
            self._plain[key] = self._look_up(key)
        return self._plain[key]

    def _look_up(self, key: str) -> Quantity | None:
        name, _, number = key.partition("#")
        if name in textbook.DEFINITIONS:
            defined = textbook.DEFINITIONS[name]
            formula = self._formula(defined.formula, int(number or 0))
            size = value_of(formula, self.value)
            return Quantity(defined.label, size, defined.dimension, formula)
        if name == "point_height":
            return self._height_of_point(int(number))
        if number:
            return _of_point(self._points[int(number)], name.removeprefix(_AT_POINT))
        if name in self._span.loads:
            return self._span.loads[name]
        if name == "outside_depth":
            depth = "diameter" if self._read("shape") == "circle" else "height"
            return Quantity(label_of(depth), self.value(depth), LENGTH, Name(depth))
        if name == "leg_length":
            return Quantity(Label("Length of the leg", "L"), self._leg_length(), LENGTH)
        bare = name.removeprefix(_TYPED)
        value = self._read(bare, as_typed=bare != name)
        dimension = self._dimension_of(bare)
        if not isinstance(value, float) or math.isnan(value) or not dimension:
            return None
        note = "given" if bare != name else ""
        return Quantity(label_of(bare), value, dimension, note=note)

    def _read(self, name: str, as_typed: bool = False) -> float | str | None:
        level, row = self._level, self._working.row
        if name in SECTION_PROPERTIES and self._is_a_layer:
            level, row = self._detail.analysis.level("part"), self._detail.part
        column = level.given(name) if as_typed else level.value(name)
        if column is None:
            return None
        value = column[row]
        return value if value is None or isinstance(value, str) else float(value)

    def _dimension_of(self, name: str) -> Dimension | None:
        if name in RESULTS:
            return RESULTS[name].dimension or NUMBER
        if name == "radius":  # of a leg, which no formula of a code can read
            return LENGTH
        types = self._working.scope.code.types
        declared = types.get(BUILT_IN + name, types.get(name))
        return declared if isinstance(declared, Dimension) else None

    def _height_of_point(self, number: int) -> Quantity | None:
        """Return how far from the neutral axis a worst point lies, in a plain straight member."""
        point = self._points[number]
        moment, side_moment = point.forces["moment"], point.forces["side_moment"]
        is_round = self._read("shape") in ("circle", "tube")
        is_skew = self._read("product_moment") != 0 or (side_moment and not is_round)
        if self._is_a_layer or self.value("radius") > 0 or is_skew:
            return None
        if not (moment or side_moment) or not self.value("area") > 0:
            return None
        bending = point.normal - point.forces["axial_force"] / self.value("area")
        height = abs(bending) * self.value("second_moment") / math.hypot(moment, side_moment)
        note = "found by searching the section"
        return Quantity(Label("Worst point, from the neutral axis", "y"), height, LENGTH, note=note)

    def _leg_length(self) -> float:
        """Return the length of the leg at which a frame's strut starts."""
        if self._detail.batch.kind != "frame":
            return math.nan
        length = self._read("segment_length")
        return length if isinstance(length, float) else math.nan

    def _formula(self, text: str, point: int | None = None) -> Formula:
        """Return a formula of the textbooks with this row's keys, and without what is absent."""

        def replacement(name: str) -> Formula:
            key = _key(name.removesuffix("_"), point)
            value = self.value(key)
            if name.endswith("_") and (value == 0 or math.isnan(value)):
                return _ZERO
            plain = self._unexplained(key)
            if plain and isinstance(plain.formula, Name):
                return plain.formula
            if key.startswith(_TYPED) and value == self.value(key.removeprefix(_TYPED)):
                return Name(key.removeprefix(_TYPED))
            return Name(key)

        return self._without_idle_bars(with_names(_parsed(text), replacement))

    def _without_idle_bars(self, formula: Formula) -> Formula:
        """Return a formula with x for |x|, wherever x is positive."""
        if not isinstance(formula, Call):
            return formula
        arguments = tuple(map(self._without_idle_bars, formula.arguments))
        if formula.operation == "abs" and value_of(arguments[0], self.value) >= 0:
            return arguments[0]
        return Call(formula.operation, arguments)

    def _first_to_give(
        self, value: float, texts: Sequence[str], point: int | None = None
    ) -> Formula | None:
        """Return the first of some formulas whose numbers give a value."""
        for text in texts:
            formula = self._formula(text, point)
            if any(names_in(formula)) and agree(value_of(formula, self.value), value):
                return formula
        return None

    def _by_recipe(self, plain: Quantity, recipe: Recipe, point: int | None = None) -> Quantity:
        formula = self._first_to_give(plain.value, recipe.formulas, point)
        if formula:
            return replace(plain, formula=formula, note=recipe.remark)
        keys = [_key(name, point) for name in recipe.reads]
        reads = tuple(key for key in keys if abs(self.value(key)) > 0)
        return replace(plain, note=recipe.method, reads=reads)

    def _recipe(self, name: str) -> Recipe:
        if name in MATERIAL_PROPERTIES:
            return Recipe(method=f"of {self._read('material') or 'the material'}")
        if name == "effective_length_factor":
            ends = self._read("ends")
            return Recipe(method=f"for {ends} ends" if ends else "as assumed for its supports")
        by_shape = textbook.SECTIONS.get(str(self._read("shape")), {})
        is_of_section = name in SECTION_PROPERTIES or name in by_shape or name in _SIZES
        if name in self._recipes or not is_of_section:
            meaning = "from the analysis" if name in RESULTS else ""
            recipe = self._recipes.get(name, Recipe())
            return recipe._replace(method=recipe.method or meaning)
        if self._read("from_catalogue") == 1:
            return Recipe(method=f"of {self._read('section')}")
        return Recipe(by_shape.get(name, ()), "of the section")

    def _point_of(self, stress: str) -> int | None:
        """Return the number of the point at which a stress peaks, if that can be told."""
        over = self._working.form.over
        if stress not in STRESSES or over not in ("layer", "part"):
            return None
        row = self._working.row if over == "layer" else None
        point = worst_point(self._detail.analysis, self._detail.part, stress, row)
        if not point:
            return None
        for number, other in enumerate(self._points):
            if point.forces == other.forces and _stresses(point) == _stresses(other):
                return number
        self._points.append(point)
        return len(self._points) - 1

    def _at_point(self, plain: Quantity, name: str, point: int) -> Quantity:
        if name == "normal":
            return self._by_recipe(plain, textbook.NORMAL_STRESS, point)
        if name == "shear":
            torsion = textbook.TORSIONAL_SHEAR
            shape = str(self._read("shape"))
            transverse = textbook.TRANSVERSE_SHEAR.get(shape, [])
            transverse = [*transverse, *textbook.SHEAR_AT_A_HEIGHT.get(shape, [])]
            formulas = [torsion, *transverse, *(f"{torsion} + {text}" for text in transverse)]
            return self._by_recipe(plain, Recipe(formulas, _SHEAR_METHOD, _SHEAR_READS), point)
        return self._from_loads(plain, name, self._points[point].at)

    def _from_loads(self, plain: Quantity, diagram: str, at: float) -> Quantity:
        """Return a force on a section by its textbook case, by statics, or from the analysis."""
        by_case = self._by_case(plain, diagram)
        if by_case:
            return by_case
        if diagram == "torque":
            by_power = self._first_to_give(plain.value, ["power / speed"])
            if by_power:
                return replace(plain, formula=by_power, note="with ω in rad/s")
        for place in self._places(diagram, at):
            assert self._member
            for formula in moment_by_statics(self._member, diagram.removesuffix("moment"), place):
                if agree(value_of(formula, self.value), plain.value):
                    note = f"of the loads and reactions to one side of {self._station(place)}"
                    return replace(
                        plain, formula=formula, in_symbols="ΣF·a", note=self._factored(note)
                    )
        source = "from the table of forces" if self._has_table_of_forces else "from the loads"
        if "impact" in included_in_loads(self._detail):
            source += " at the peak of the impact, by equal energy"
        if math.isfinite(at):
            source += f", at {self._station(at)}"
        return replace(plain, note=self._factored(source))

    def _places(self, diagram: str, at: float) -> Iterator[float]:
        """Yield where a moment may have been taken: at `at`, or else at a load or a support."""
        if diagram.endswith("moment") and self._member and self._member.supports:
            if math.isfinite(at):
                yield at
                return
            peak = self.value("max_moment_at")
            if math.isfinite(peak):
                yield peak
            yield from self._member.edges[self._member.cuts].tolist()[:_MOST_PLACES]

    def _by_case(self, plain: Quantity, diagram: str) -> Quantity | None:
        formula = self._first_to_give(plain.value, self._span.formulas.get(diagram, ()))
        return replace(plain, formula=formula, note=f"for {self._span.name}") if formula else None

    def _station(self, at: float) -> str:
        return f"x = {quantity(at, LENGTH, self._units, digits=4).text}"

    def _factored(self, note: str) -> str:
        under = f"under {self._combination}" if self._combination else ""
        return ", ".join(filter(None, (note, under)))

    @cached_property
    def _is_a_layer(self) -> bool:
        """Whether the row is one layer of a section, whose properties are not the section's."""
        entry = self._level.entry
        is_an_entry = entry is not None and math.isfinite(entry[self._working.row])
        return is_an_entry and self._working.form.over == "layer"

    @cached_property
    def _member(self) -> Member | None:
        return member_of(self._detail.analysis, self._detail.part)

    @cached_property
    def _span(self) -> Span:
        if not self._member:
            return Span()
        included = included_in_loads(self._detail)
        return span_of(self._member, self._factored(f"with {listed(included)}" if included else ""))


def _key(name: str, point: int | None) -> str:
    return f"{name}#{point}" if name.startswith(_AT_POINT) else name


def _stresses(point: Point) -> tuple[str, str]:
    return f"{abs(point.normal):.5e}", f"{point.shear:.5e}"


def _of_point(point: Point, name: str) -> Quantity:
    """Return the size of a stress or of a section force at a point."""
    greatest = max(map(abs, point.forces.values()))
    forces = {force for force, size in point.forces.items() if abs(size) > _NEGLIGIBLE * greatest}
    if name == "shear":
        return Quantity(Label("Shear stress", "τ"), point.shear, STRESS)
    if name == "normal":
        is_bent = not forces.isdisjoint(("moment", "side_moment"))
        is_pulled = "axial_force" in forces
        words = "Normal" if is_bent == is_pulled else "Bending" if is_bent else "Axial"
        return Quantity(Label(f"{words} stress", "σ"), abs(point.normal), STRESS)
    label = label_of(name)
    size = abs(point.forces[name]) if name in forces else 0.0
    words = _FORCE_WORDS.get(name, label.words)
    return Quantity(label._replace(words=words), size, dimension_of_column(name))
