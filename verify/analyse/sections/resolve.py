"""From a section's fields to its shape and its properties."""

from collections.abc import Sequence

import numpy as np

from verify.analyse.sections.proportion import has_two_sides, with_both_sides
from verify.analyse.sections.shape import PROPERTIES, Shape
from verify.analyse.sections.shapes import SHAPES, by_shape
from verify.analyse.sections.shapes.custom import OWN_PROPERTIES
from verify.analyse.sections.shapes.round import BORES
from verify.arrays import Array, Mask, Words
from verify.messages import listed
from verify.names import did_you_mean, plain
from verify.read.languages import in_english
from verify.read.vocabulary import config_line
from verify.specify.batch import ONLY_ANSWERS, Table
from verify.specify.findings import Findings
from verify.specify.parts.part import fields_of
from verify.specify.parts.section import Section
from verify.specify.profiles import find_profile, similar_profiles
from verify.specify.section_advice import advice_on_section

DIMENSIONS = tuple(name for name in fields_of(Section) if name not in ("section", "hot_finished"))
_PLATES = ("flange_thickness", "web_thickness")
_TAKEN_AS_COLD_FORMED = (
    "{section} is taken as cold formed, which has the rounder corners. "
    "If it is not, set hot_finished."
)


def with_shapes(table: Table, findings: Findings) -> Table:
    """Return the table with each row's `shape` and the properties of its section.

    Under `solve`, a part that says nothing of its section has a custom one with no properties.
    """
    from_catalogue = is_profile(table)
    table = table.having(shape=shapes_of(table))
    _refuse_rigidity_of_a_shape(table, findings)
    _refuse_shapeless(table, ~table.given("shape") & ~from_catalogue, findings)
    table = with_both_sides(table, findings)
    for shape, rows in by_shape(table):
        _refuse_wrong_dimensions(shape, table.take(rows), findings)
    table = _with_profiles(table, from_catalogue, findings)
    findings.stop_if_refused()

    columns: dict[str, Array] = {name: table[name].copy() for name in PROPERTIES}
    for shape, rows in by_shape(table):
        for name, values in shape.properties(table.take(rows)).items():
            if name not in columns:
                columns[name] = table[name].copy()
            columns[name][rows] = values
    columns["product_moment"] = np.nan_to_num(columns["product_moment"])
    return table.having(**columns)


def profiles_named(names: Sequence[str]) -> Table:
    """Return the dimensions and properties of sections from the catalogue."""
    table = Table(np.arange(len(names)), {"section": np.array(names, dtype=object)})
    with np.errstate(all="ignore"):
        return with_shapes(table, Findings())


def is_profile(table: Table) -> Mask:
    """Return where `section` is a name from the catalogue."""
    in_catalogue = [bool(name and find_profile(name)) for name in table.words("section")]
    return np.array(in_catalogue, dtype=bool)


def shapes_of(table: Table) -> Words:
    """Return the shape that `section` names, or else the one that the dimensions imply.

    A name from the catalogue has none.
    """
    has_diameter = table.given("diameter")
    has_sides = table.given("width", "height", "aspect_ratio")
    shapes = np.full(len(table), None)
    shapes[has_sides] = "rectangle"
    shapes[has_sides & table.given("wall_thickness")] = "box"
    shapes[table.given("top_width")] = "trapezoid"
    shapes[has_diameter] = "circle"
    shapes[has_diameter & table.given(*BORES)] = "tube"
    shapes[table.given(*_PLATES, *OWN_PROPERTIES)] = None
    shapes[table.given(*OWN_PROPERTIES) & ~_has_sizes_of_a_shape(table)] = "custom"
    if table.name != "layers":
        shapes[table.given(ONLY_ANSWERS) & ~table.given(*DIMENSIONS)] = "custom"

    is_named = table.given("section")
    names = table.words("section")[is_named]
    shape_of_name = {name: _shape_named(name) for name in set(names)}
    shapes[is_named] = [shape_of_name[name] for name in names]
    return shapes


def unused_by(shape: Shape) -> list[str]:
    """Return those of DIMENSIONS that mean nothing for a shape."""
    used = {*shape.needs, *shape.may_have}
    if has_two_sides(shape):
        used.add("aspect_ratio")
    return [name for name in DIMENSIONS if name not in used]


def _has_sizes_of_a_shape(table: Table) -> Mask:
    """Return where the dimensions are those of a shape. A depth alone may go with properties."""
    has_both_sides = table.given("width") & table.given("height")
    return has_both_sides | table.given("diameter", "top_width", "aspect_ratio", *_PLATES)


def _refuse_rigidity_of_a_shape(table: Table, findings: Findings) -> None:
    is_named = table.given("section")
    has_shape = np.where(is_named, table.words("shape") != "custom", _has_sizes_of_a_shape(table))
    text = (
        "flexural_rigidity is for a member with no shape, and this one has a shape. "
        "Remove flexural_rigidity and give youngs_modulus or a material; or remove the shape."
    )
    is_refused = has_shape & table.given("flexural_rigidity")
    findings.refuse(table, is_refused, "flexural_rigidity", text)
    if is_refused.any():
        findings.stop_if_refused()


def _shape_named(name: str) -> str | None:
    """Return the shape that a word means, in English or in another language."""
    for shape in SHAPES.values():
        if plain(name) in map(plain, (shape.name, *shape.also_called)):
            return shape.name
    for translation in in_english(name):
        if translation in SHAPES:
            return translation
    return None


def _with_profiles(table: Table, from_catalogue: Mask, findings: Findings) -> Table:
    """Return the table with the shape, dimensions and published properties of each profile."""
    if not from_catalogue.any():
        return table
    for name in sorted(table.columns.keys() & DIMENSIONS):
        text = f"{name} is given, but {{section}} has its own dimensions. Remove one of the two."
        findings.refuse(table, from_catalogue & table.given(name), name, text)

    rows = np.flatnonzero(from_catalogue)
    names = table.words("section").copy()
    shapes = table.words("shape").copy()
    is_hot_finished = table["hot_finished"] == 1
    profiles = []
    for row in rows:
        profile = find_profile(names[row], bool(is_hot_finished[row]))
        assert profile
        profiles.append(profile)
    shapes[rows] = [profile.shape for profile in profiles]
    names[rows] = [profile.name for profile in profiles]

    columns = {}
    for name in {name for profile in profiles for name in profile.values}:
        columns[name] = table[name].copy()
        columns[name][rows] = [profile.values.get(name, np.nan) for profile in profiles]

    finish_is_assumed = from_catalogue & (shapes == "box") & ~table.given("hot_finished")
    findings.note(table, finish_is_assumed, "section", _TAKEN_AS_COLD_FORMED)
    return table.having(shape=shapes, section=names, **columns)


def _hint_for(name: str) -> str:
    advice = advice_on_section(name)
    return advice.sentence if advice else similar_profiles(name) or did_you_mean(name, SHAPES)


def _refuse_shapeless(table: Table, shapeless: Mask, findings: Findings) -> None:
    """Refuse a `section` that names nothing known, and dimensions that imply no shape."""
    is_named = table.given("section")
    is_misnamed = shapeless & is_named
    names = table.words("section")[is_misnamed]
    hints = np.full(len(table), "", dtype=object)
    hints[is_misnamed] = [_hint_for(name) for name in names]
    lines = np.full(len(table), "", dtype=object)
    lines[is_misnamed] = [config_line("sections", name, "IPE 200") for name in names]

    choices = f"{listed(list(SHAPES), 'or')}, or a catalogue name such as IPE 200 or RHS 100x50x4"
    text = (
        f"section is {{section}}; it should be {choices}.{{hint}} "
        "To give a program's name for it a meaning, "
        "with the right section or a table of its sizes in place of this example,{line}"
    )
    findings.refuse(table, is_misnamed, "section", text, hint=hints, line=lines)
    text = f"The section is not known. Give diameter, or width and height, or a section: {choices}."
    findings.refuse(table, shapeless & ~is_named, "section", text)


def _refuse_wrong_dimensions(shape: Shape, size: Table, findings: Findings) -> None:
    """Refuse dimensions that are missing, that the shape has no use for, or that are impossible."""
    for name in shape.needs:
        findings.require(size, name, f'The section "{shape.name}" needs {listed(shape.needs)}.')
    for name in unused_by(shape):
        if name in size.columns:
            text = (
                f'{name} means nothing for the section "{shape.name}". '
                "Remove it, or name another section."
            )
            findings.refuse(size, size.given(name), name, text)
    shape.refuse_impossible(size, findings)
