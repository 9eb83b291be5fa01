"""An entry of a list takes its part's section and material, except where it has its own."""

from itertools import permutations

import numpy as np

from verify.analyse.sections.resolve import DIMENSIONS, is_profile, shapes_of, unused_by
from verify.analyse.sections.shape import Shape
from verify.analyse.sections.shapes import SHAPES, has_shape_that
from verify.analyse.sections.shapes.round import BORES
from verify.arrays import Groups, Mask, only_where
from verify.specify.batch import Table, is_given
from verify.specify.findings import Findings
from verify.specify.grade_names import designation
from verify.specify.materials import PROPERTIES
from verify.specify.profiles import find_profile

Blocked = dict[str, Mask]  # for each field, the entries that must not inherit it
# Any field of such a group overrides the others.
_SAY_THE_SAME = (tuple(BORES), ("second_moment", "flexural_rigidity"))


def entries_or_parts(parts: Table, entries: Table, findings: Findings) -> Table:
    """Return a row for each entry, with what it inherits, and for each part that has none."""
    if not len(entries):
        return parts
    without_entries = parts.take(Groups(entries.part, len(parts)).counts == 0)
    table = inheriting(entries, parts.take(entries.part), findings).joined(without_entries)
    return table.take(np.argsort(table.part, kind="stable"))


def inheriting(entries: Table, parents: Table, findings: Findings) -> Table:
    """Return the entries with the fields that they inherit. `parents` has a row for each entry."""
    blocked = _blocked_by_material(entries, parents, findings)
    blocked |= _blocked_by_section(entries, parents, findings)
    _doubt_dropped(entries, parents, blocked, findings)
    columns = {}
    for name, inherited in parents.columns.items():
        typed = entries.words(name) if inherited.dtype == object else entries[name]
        keeps_typed = is_given(typed) | blocked.get(name, False)
        columns[name] = np.where(keeps_typed, typed, inherited)
    return entries.having(**columns)


def _doubt_dropped(entries: Table, parents: Table, blocked: Blocked, findings: Findings) -> None:
    """Stop the pass of a part with a field of its section that no entry takes or overrides."""
    for name in ("section", *DIMENSIONS):
        is_typed = parents.given(name)
        if not (is_typed & blocked[name]).any():
            continue
        overriding = next((names for names in _SAY_THE_SAME if name in names), (name,))
        is_dropped = is_typed & blocked[name] & ~entries.given(*overriding)
        if name == "section":  # a bore only adds to a circle
            is_dropped &= ~(entries.given(*BORES) & (shapes_of(parents) == "circle"))
        is_kept = np.isin(entries.part, entries.part[is_typed & ~is_dropped])
        text = (
            f"{name} is {{{name}}}, but it is not used: each entry of {entries.name} has another "
            "section. Remove it, or give it in the entries that have it."
        )
        findings.doubt(parents, is_dropped & ~is_kept, name, text)


def _blocked_by_material(entries: Table, parents: Table, findings: Findings) -> Blocked:
    """Block the part's material properties for an entry that names another material.

    They describe the part's material, and must not strengthen another one.
    """
    materials = zip(entries.words("material"), parents.words("material"), strict=True)
    differs = [
        bool(of_entry) and designation(of_entry) != designation(of_parent or "")
        for of_entry, of_parent in materials
    ]
    is_other_material = np.array(differs, bool)
    text = (
        "material is {material}, "
        "so the material properties typed for the whole part are not used for it."
    )
    findings.note(entries, is_other_material & parents.given(*PROPERTIES), "material", text)

    for name in parents.columns:
        if not name.startswith("allowable_") or "joint" in name:
            continue
        is_inherited = parents.given(name) & ~entries.given(name)
        is_doubtful = is_inherited & is_other_material & parents.given("material")
        text = (
            f"the part's {name} is used for {{material}} too. "
            "If that is wrong, give this entry its own."
        )
        findings.warn(entries, is_doubtful, name, text)
    return dict.fromkeys(PROPERTIES, is_other_material)


def _blocked_by_section(entries: Table, parents: Table, findings: Findings) -> Blocked:
    """Block what no longer fits an entry that changes the shape, or gives the bore another way."""
    parent_shape = shapes_of(parents)
    was_round = has_shape_that(parents.having(shape=parent_shape), _has_a_diameter)
    turns_round = entries.given("diameter") & is_given(parent_shape) & ~was_round
    turns_flat = entries.given("width", "height") & was_round
    leaves_catalogue = is_profile(parents) & entries.given("diameter", "width", "height")
    had_no_shape = (parent_shape == "custom") & ~parents.given("section")
    gains_shape = had_no_shape & entries.given("width") & entries.given("height")
    loses_shape = entries.given("flexural_rigidity") & (parent_shape != "custom")
    starts_afresh = turns_round | turns_flat | is_profile(entries) | leaves_catalogue
    starts_afresh |= gains_shape | loses_shape
    _refuse_solid_by_default(entries, parents, starts_afresh, findings)
    blocked = dict.fromkeys(("section", *DIMENSIONS), starts_afresh)

    for one, other in permutations(("second_moment", "flexural_rigidity")):
        blocked[one] = blocked[one] | entries.given(other)

    gives_bore = entries.given(*BORES)
    for name in BORES:
        blocked[name] = blocked[name] | gives_bore
    blocked["section"] = blocked["section"] | (gives_bore & (parent_shape == "circle"))

    named_shape = only_where(entries.given("section"), shapes_of(entries))
    for shape in dict.fromkeys(named_shape):
        if not shape:
            continue
        for name in unused_by(SHAPES[shape]):
            blocked[name] = blocked[name] | (named_shape == shape)
    return blocked


def _has_a_diameter(shape: Shape) -> bool:
    return "diameter" in shape.needs


def _refuse_solid_by_default(
    entries: Table, parents: Table, starts_afresh: Mask, findings: Findings
) -> None:
    """Refuse an entry whose bare dimensions would turn a hollow or rolled section into a bar.

    A larger diameter on one leg of a CHS is likelier a larger tube than the far stronger solid bar.
    """
    is_unclear = starts_afresh & ~entries.given("section", *BORES)
    if not is_unclear.any():
        return
    profiles = [find_profile(name) if name else None for name in parents.words("section")]
    profile_shapes = [profile.shape if profile else "" for profile in profiles]
    was_hollow = parents.given(*BORES) | np.isin(profile_shapes, ("tube", "box"))

    def refuse(name: str, solid_shape: str, where: Mask) -> None:
        text = (
            f"{name} alone would make this a solid bar. "
            f"Give its wall_thickness, or a section such as {solid_shape}."
        )
        findings.refuse(entries, is_unclear & where & entries.given(name), name, text)

    refuse("diameter", "circle", where=was_hollow)
    refuse("height", "rectangle", where=was_hollow | is_profile(parents))
