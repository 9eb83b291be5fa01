"""The sections of a batch, plain or built up, with their materials."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from verify.analyse.analysis import Columns, Level, OnDemand, Source
from verify.analyse.materials.properties import with_material
from verify.analyse.sections.built_up import BuiltUp, built_up
from verify.analyse.sections.inheritance import inheriting
from verify.analyse.sections.layers import alike_sections, refuse_unfit_layers
from verify.analyse.sections.parallel import BAR_FORCE, IN_PARALLEL, bar_field, in_parallel
from verify.analyse.sections.plastic import FOR_STEEL, for_steel
from verify.analyse.sections.resolve import DIMENSIONS, with_shapes
from verify.analyse.sections.rigidity import with_implied_modulus, with_implied_second_moment
from verify.analyse.sections.shape import PROPERTIES as SECTION_PROPERTIES
from verify.analyse.sections.shape import WALLS
from verify.analyse.sections.shapes import by_shape
from verify.analyse.sections.stack import stacked
from verify.analyse.sections.stress import Loading, StressField
from verify.analyse.sections.walls import layer_slenderness, wall_slenderness
from verify.arrays import Array, Column, Groups, Index, Mask, ranges, unknown
from verify.specify.batch import Table, is_given
from verify.specify.findings import Findings
from verify.specify.materials import PROPERTIES as MATERIAL_PROPERTIES
from verify.specify.materials import STRENGTHS, Library

# The most rows that are given to one stress field, whose table of points grows with them.
_MOST_ROWS = 8000
# Several layers together have the least of these.
_LEAST_COUNTS = (*STRENGTHS, "youngs_modulus", "shear_modulus")
# A rule reads these from the part, never from a section.
_OF_THE_PART = ("length", "torque", "effective_length_factor")
_NOT_JOINED = (
    "Some layers are not joined to the rest. "
    "Their ties are not checked, nor their buckling one by one."
)


class BuiltUpGroup(NamedTuple):
    """Built-up sections that are alike, and their rows in the table of sections."""

    rows: Index
    built_up: BuiltUp


class FieldRows(NamedTuple):
    """A stress field, and the rows that it serves."""

    field: StressField
    rows: Index
    section: Index  # which of the field's sections each row has


@dataclass(frozen=True)
class Sections:
    """The section of each part or segment. A plain section is its own one layer."""

    table: Table  # a row for each section; its moduli are those that its properties are stated in
    layers: Table  # the solid layers, in the order of their sections
    typed: Table  # those layers as they were given
    section_of_layer: Index  # each layer's section
    listed: Table  # the parts' lists of layers
    groups: list[BuiltUpGroup]

    @cached_property
    def built_up(self) -> Mask:
        """Whether each section is built up of layers."""
        is_built_up = np.zeros(len(self.table), dtype=bool)
        for rows, _ in self.groups:
            is_built_up[rows] = True
        return is_built_up

    @cached_property
    def parallel(self) -> Mask:
        """Whether each section is a set of bars in parallel."""
        return np.asarray(self.table[IN_PARALLEL] == 1)

    @cached_property
    def apart(self) -> Mask:
        """Whether each section has layers that are not joined to the rest."""
        is_apart = np.zeros(len(self.table), dtype=bool)
        for rows, group in self.groups:
            is_apart[rows] = group.apart
        return is_apart

    @cached_property
    def concentric(self) -> Mask:
        """Whether each section is built up of round layers on one axis."""
        is_concentric = np.zeros(len(self.table), dtype=bool)
        for rows, group in self.groups:
            is_concentric[rows] = group.concentric
        return is_concentric

    @cached_property
    def by_section(self) -> Groups:
        """The layers, grouped by their sections."""
        return Groups(self.section_of_layer, len(self.table))

    def lacks(self, name: str) -> Mask:
        """Return the sections that lack a property. Every layer must have a material's."""
        if name in MATERIAL_PROPERTIES:
            return self.by_section.any(~self.layers.given(name))
        # No field would give bars in parallel any property but their area.
        return ~self.table.given(name) & (~self.parallel | (name == "area"))

    def fields(self, layers: Index, loadings: Mapping[Loading, Mask]) -> Iterator[FieldRows]:
        """Yield the stress fields of some rows, each of which has a layer and a loading."""
        yield from self._plain_fields(layers, loadings)
        yield from self._built_up_fields(layers)
        bars = np.flatnonzero(self.parallel[self.section_of_layer[layers]])
        if len(bars):
            yield FieldRows(bar_field(self.layers), bars, layers[bars])

    def part_level(self, parts: Table, results: Columns) -> Level:
        """Return a level of whole parts, each with what all of its layers share."""
        every_part = np.arange(len(parts))
        by_part = Groups(self.layers.part, len(parts))
        return self._level_inside(Level.of_parts(parts), every_part, by_part, every_part, results)

    def section_level(self, outer: Level, rows: Index, sections: Index, results: Columns) -> Level:
        """Return a level of these sections, each inside one row of `outer`."""
        properties = {name: self.table[name][sections] for name in SECTION_PROPERTIES}
        return self._level_inside(outer, rows, self.by_section, sections, {**properties, **results})

    def layer_level(self, outer: Level, rows: Index, layers: Index, results: Columns) -> Level:
        """Return a level of these layers, each inside one row of `outer`."""
        one_by_one = Groups(np.arange(len(self.section_of_layer)), len(self.section_of_layer))
        level = self._level_inside(outer, rows, one_by_one, layers, results)
        return level.of_entries(replace(self.layers, columns={}).take(layers))

    def by_typed_layer(self, layers: Index, values: Mapping[str, Array]) -> Table:
        """Return a row for each layer as it was listed, with the largest of each of its values.

        A hole's row is empty. A bar in parallel has its `axial_force` too.
        """
        is_listed = (self.built_up | self.parallel)[self.section_of_layer[layers]]
        if self.parallel.any():
            values = {**values, "axial_force": self.layers[BAR_FORCE][layers]}
        layers = layers[is_listed]
        first_of_part = np.searchsorted(self.listed.part, self.layers.part[layers])
        entry = 0 if self.layers.entry is None else self.layers.entry[layers]
        by_entry = Groups(first_of_part + entry, len(self.listed))
        largest = {name: by_entry.max(column[is_listed]) for name, column in values.items()}
        return Table(self.listed.part, largest)

    @cached_property
    def _steel_by_layer(self) -> dict[str, Array]:
        return for_steel(self.layers)

    @cached_property
    def _walls_by_layer(self) -> dict[str, Array]:
        walls = wall_slenderness(self.layers)
        for sections, group in self.groups:
            solids = np.arange(len(group.stack.solids))
            layers = self.by_section.first[sections] + solids[:, None]
            for name, values in layer_slenderness(group.stack).items():
                walls[name][layers] = values
        return walls

    def _plain_fields(self, layers: Index, loadings: Mapping[Loading, Mask]) -> Iterator[FieldRows]:
        for shape, has_shape in by_shape(self.layers):
            for loading, has_loading in loadings.items():
                rows = np.flatnonzero(has_loading & has_shape[layers])
                for start in range(0, len(rows), _MOST_ROWS):
                    chunk = rows[start : start + _MOST_ROWS]
                    distinct, section = np.unique(layers[chunk], return_inverse=True)
                    field = shape.stress_field(self.layers.take(distinct), loading)
                    yield FieldRows(field, chunk, section)

    def _built_up_fields(self, layers: Index) -> Iterator[FieldRows]:
        section = self.section_of_layer[layers]
        solid_of_row = layers - self.by_section.first[section]
        for sections, group in self.groups:
            for solid, field in enumerate(group.fields):
                rows = np.flatnonzero(np.isin(section, sections) & (solid_of_row == solid))
                if len(rows):
                    yield FieldRows(field, rows, np.searchsorted(sections, section[rows]))

    def _level_inside(
        self, outer: Level, rows: Index, groups: Groups, group_of_row: Index, results: Columns
    ) -> Level:
        """Return a level whose rows each stand for a group of layers, inside a row of `outer`.

        Where a group's layers differ, it has their weakest material, and no one value of anything
        else.
        """
        values = _section_columns(self.layers)
        typed = _section_columns(self.typed)
        varied = {}
        if groups.size < len(groups.of):
            values = {
                name: groups.min(column) if name in _LEAST_COUNTS else groups.common(column)
                for name, column in values.items()
            }
            typed = {name: groups.common(column) for name, column in typed.items()}
            varied = {
                name: groups.any(self.typed.given(name)) & ~is_given(common)
                for name, common in typed.items()
            }

        def steel_properties() -> Columns:
            return {name: groups.common(column) for name, column in self._steel_by_layer.items()}

        def most_slender_walls() -> Columns:
            return {name: groups.max(column) for name, column in self._walls_by_layer.items()}

        sources: list[Source] = [
            (results, np.arange(len(rows))),
            (OnDemand(FOR_STEEL, steel_properties), group_of_row),
            (OnDemand(WALLS, most_slender_walls), group_of_row),
            (values, group_of_row),
        ]
        return outer.inside(rows, sources, [(typed, group_of_row)], [(varied, group_of_row)])


def sections_of(rows: Table, listed: Table, library: Library, findings: Findings) -> Sections:
    """Return the sections of some parts or segments.

    A row that has no section of its own is built up of its part's `listed` layers.
    """
    lists = Groups(listed.part, int(rows.part.max()) + 1)
    is_built_up = (lists.counts[rows.part] > 0) & ~rows.given("section", *DIMENSIONS)
    list_is_used = Groups(rows.part, lists.size).any(is_built_up)
    is_parallel = rows[IN_PARALLEL] == 1
    has_parallel_bars = Groups(rows.part, lists.size).any(is_parallel)
    refuse_unfit_layers(listed, lists, list_is_used, has_parallel_bars, findings)

    built_up_rows = np.flatnonzero(is_built_up)
    plain_rows = np.flatnonzero(~is_built_up)
    parts = rows.part[built_up_rows]
    which, entries = ranges(lists.first[parts], lists.counts[parts])
    section_of_layer = built_up_rows[which]
    typed_layers = inheriting(listed.take(entries), rows.take(section_of_layer), findings)
    typed_plain = rows.take(plain_rows)

    plain = _with_properties(typed_plain, library, findings)
    if not is_built_up.any():
        as_layers = replace(plain, entry=None)
        return Sections(plain, as_layers, typed_plain, np.arange(len(plain)), listed, groups=[])

    layers = _with_properties(typed_layers, library, findings)
    is_bar = is_parallel[section_of_layer]
    groups, modular_ratios = _built_up_groups(layers, section_of_layer, ~is_bar, findings)
    layers = layers.having(modular_ratio=modular_ratios, shape=np.full(len(layers), None))
    properties = [(sections, group.section) for sections, group in groups]
    if is_bar.any():
        sets, set_of_bar = np.unique(section_of_layer[is_bar], return_inverse=True)
        of_sets, bars = in_parallel(rows.take(sets), layers.take(is_bar), set_of_bar, findings)
        properties.append((sets, of_sets))
        places = np.concatenate([np.flatnonzero(~is_bar), np.flatnonzero(is_bar)])
        layers = layers.take(~is_bar).joined(bars).take(np.argsort(places))

    is_solid = typed_layers["hole"] != 1
    section_of_solid = np.concatenate([section_of_layer[is_solid], plain_rows])
    order = np.argsort(section_of_solid, kind="stable")

    def merged(of_layers: Table, of_plain: Table) -> Table:
        return of_layers.take(is_solid).joined(replace(of_plain, entry=None)).take(order)

    return Sections(
        table=_table_of_sections(rows, plain, plain_rows, properties),
        layers=merged(layers, plain),
        typed=merged(typed_layers, typed_plain),
        section_of_layer=section_of_solid[order],
        listed=listed,
        groups=groups,
    )


def _section_columns(layers: Table) -> dict[str, Column]:
    return {name: column for name, column in layers.columns.items() if name not in _OF_THE_PART}


def _with_properties(table: Table, library: Library, findings: Findings) -> Table:
    """Return the table with each row's shape and material, as a section of one layer."""
    table = with_implied_modulus(with_shapes(table, findings))
    is_hole = table["hole"] == 1  # a hole has no material, so nothing is looked up for it
    table = table.having(material=np.where(is_hole, np.array(None), table.words("material")))
    is_round = table.words("shape") == "circle"
    table = with_material(table, table["thickness"], library, findings, is_round=is_round)
    table = with_implied_second_moment(table, findings)
    findings.stop_if_refused()
    zero = np.zeros(len(table))
    return table.having(
        modular_ratio=np.ones(len(table)),
        transformed_area=table["area"],
        mass_per_length=table["density"] * table["area"],
        free_strain=table["thermal_expansion"],
        free_curvature=zero,
        side_free_curvature=zero,
        heat_energy=zero,
    )


def _built_up_groups(
    layers: Table, section_of_layer: Index, is_stacked: Mask, findings: Findings
) -> tuple[list[BuiltUpGroup], Array]:
    """Work out the built-up sections. Return them, and each stacked layer's modular ratio."""
    groups = []
    modular_ratios = unknown(len(layers))
    chosen = np.flatnonzero(is_stacked)
    for alike in alike_sections(layers.take(chosen), section_of_layer[chosen]):
        layer_rows = chosen[alike.layer_rows]
        stack = stacked([layers.take(rows) for rows in layer_rows], findings)
        findings.stop_if_refused()
        group = built_up(stack, alike.concentric)
        findings.warn(group.section, group.apart, "layers", _NOT_JOINED)
        groups.append(BuiltUpGroup(alike.sections, group))
        modular_ratios[layer_rows[stack.solids]] = group.modular_ratios
    return groups, modular_ratios


def _table_of_sections(
    rows: Table, plain: Table, plain_rows: Index, of_layers: list[tuple[Index, Table]]
) -> Table:
    """Return the rows with the properties of their sections, whether plain or built up."""
    columns: dict[str, Column] = {}
    for name, column in plain.columns.items():
        columns[name] = np.full(len(rows), None if column.dtype == object else np.nan)
        columns[name][plain_rows] = column
    of_a_layer = {*MATERIAL_PROPERTIES, *DIMENSIONS}
    columns |= {name: column for name, column in rows.columns.items() if name not in of_a_layer}
    for sections, properties in of_layers:
        for name, values in properties.columns.items():
            columns.setdefault(name, unknown(len(rows)))[sections] = values
    return replace(rows, columns=columns)
