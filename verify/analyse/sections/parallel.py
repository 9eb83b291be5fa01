"""Bars in parallel: layers of unequal length between two rigid ends, which share one extension.

A bar of stiffness k = EA/L carries k·(δ − αLΔT), and these add up to the axial force. So the bars
act as one of any length L₀, in which each has the modular ratio (E/E₁)·(L₀/L).
"""

from dataclasses import replace

import numpy as np

from verify.analyse.analysis import Gap
from verify.analyse.materials.properties import material_fingerprint
from verify.analyse.sections.outline import without_summed_noise
from verify.analyse.sections.stress import AXIAL, HEAT, STRESSES, Points, Term
from verify.arrays import Array, Groups, Index, Mask, disagree, first_known, known, times
from verify.specify.batch import ONLY_ANSWERS, Batch, Table
from verify.specify.findings import Findings
from verify.specify.parts.load_cases import in_any_case

# A column of the parts, which is 1 where the layers are bars in parallel.
IN_PARALLEL = "in parallel"
# Columns of the bars: the stress per unit of the axial force, and per kelvin.
_PER_FORCE = "stress per force"
_PER_KELVIN = "stress per kelvin"
BAR_FORCE = "bar force"

_OTHER_LOADS = (
    *in_any_case("udl", "force", "torque", "bending_moment", "side_moment", "shear_force"),
    "power",
    "drop_height",
    "impact_energy",
)
_OTHER_LISTS = ("segments", "supports", "loads", "diagram", "masses", "notches", "probes")
_WHAT_THEY_ARE = "Layers with a length are bars in parallel"
_ONE_EXTENSION = f"{_WHAT_THEY_ARE}: their ends are taken as rigid, and to move without tilting."
_EACH_BUCKLES = (
    "Give each bar that is compressed as a column, with its own length and its share of the load."
)
_OF_BUCKLING = ("euler_load", "slenderness", "main_slenderness", "side_slenderness")


def with_parallel_bars(batch: Batch, findings: Findings) -> Batch:
    """Return the members with IN_PARALLEL, and a length. Refuse what such bars cannot carry."""
    layers = batch.entries("layers")
    if not layers.given("length").any():
        return batch
    parts = batch.parts
    lists = Groups(layers.part, len(parts))
    in_parallel = lists.any(layers.given("length"))
    _refuse_other_loads(batch, in_parallel, findings)

    is_bar = in_parallel[layers.part]
    needs_length = is_bar & ~parts.given("length")[layers.part]
    findings.require(layers, "length", f"{_WHAT_THEY_ARE}, and each needs one.", needs_length)
    text = f"{_WHAT_THEY_ARE}, so none is a hole. Give a tube or a box."
    findings.refuse(layers, is_bar & (layers["hole"] == 1), "hole", text)
    is_of_no_bar = lists.all(disagree(layers["length"], parts["length"][layers.part]))
    text = "length is {length}, but each layer has another length of its own. Leave it out."
    findings.refuse(parts, in_parallel & is_of_no_bar, "length", text)
    findings.stop_if_refused()

    findings.note(parts, in_parallel, "layers", _ONE_EXTENSION)
    for name in ("y", "z"):
        text = f"{name} is not used, since bars in parallel are taken not to tilt. Remove it."
        findings.doubt(layers, is_bar & (layers.or_zero(name) != 0), name, text)
    longest = np.where(in_parallel, lists.max(layers.or_zero("length")), np.nan)
    columns = {IN_PARALLEL: 1.0 * in_parallel, "length": first_known(parts["length"], longest)}
    return replace(batch, parts=parts.having(**columns))


def in_parallel(
    rows: Table, bars: Table, section: Index, findings: Findings
) -> tuple[Table, Table]:
    """Return the properties of sections of bars in parallel, and the bars with their stresses.

    `section` is each bar's place among the `rows`.
    """
    sets = Groups(section, len(rows))
    area = bars["area"]
    modulus = bars["youngs_modulus"]
    share_of_length = bars["length"] / rows["length"][section]
    ratio = _ratios_of_modulus(bars, sets) / share_of_length
    transformed_area = sets.sum(ratio * area)

    expansion = bars["thermal_expansion"]
    free_strain = sets.sum(ratio * area * expansion * share_of_length) / transformed_area
    strain = free_strain[section] / share_of_length
    per_kelvin = modulus * without_summed_noise(strain - expansion, np.abs(strain))
    per_force = ratio / transformed_area[section]

    zero = np.zeros(len(rows))
    columns = {
        "youngs_modulus": np.where(sets.all(known(modulus)), modulus[sets.first], np.nan),
        "area": sets.sum(area),
        "transformed_area": transformed_area,
        "product_moment": zero,
        "mass_per_length": sets.sum(bars["mass_per_length"] * share_of_length),
        "free_strain": free_strain,
        "free_curvature": zero,
        "side_free_curvature": zero,
        "heat_energy": sets.sum(per_kelvin**2 / (2 * modulus) * area * share_of_length),
    }
    from_heat = times(rows.or_zero("temperature_change")[section], per_kelvin)
    force = (times(rows.or_zero("axial_force")[section], per_force) + from_heat) * area
    least_stress = times(_least_force(rows)[section], per_force) + np.minimum(from_heat, 0)
    _doubt_compression(rows, sets.any(least_stress < 0), findings)

    of_bars = {_PER_FORCE: per_force, _PER_KELVIN: per_kelvin, BAR_FORCE: force}
    return Table(rows.part, columns), bars.having(modular_ratio=ratio, **of_bars)


def bar_field(bars: Table) -> Points:
    """Return the one stress of each bar."""
    normal = [Term(AXIAL, bars[_PER_FORCE][None]), Term(HEAT, bars[_PER_KELVIN][None])]
    return Points(normal, shear=[[]])


def parallel_gaps(sections: Table, lacks_modulus: Mask, part_count: int) -> list[Gap]:
    """Return what is not known of bars in parallel. `lacks_modulus` is by section."""
    is_parallel = sections[IN_PARALLEL] == 1
    if not is_parallel.any():
        return []
    members = Groups(sections.part, part_count)
    why = f"bars in parallel buckle one by one. {_EACH_BUCKLES}"
    return [
        Gap("youngs_modulus", members.any(is_parallel & lacks_modulus), STRESSES),
        Gap("layers", members.any(is_parallel), _OF_BUCKLING, why),
    ]


def _refuse_other_loads(batch: Batch, in_parallel: Mask, findings: Findings) -> None:
    parts = batch.parts
    given = {name: parts.given(name) for name in _OTHER_LOADS}
    given |= {name: batch.has(name) for name in _OTHER_LISTS}
    given["self_weight"] = parts["self_weight"] == 1
    # Supports that restrain the bars would add a force to that which is typed.
    given["supports"] |= parts.given("supports") & (parts.or_zero("temperature_change") != 0)
    for name, is_given in given.items():
        text = (
            f"{_WHAT_THEY_ARE}, which take only axial_force and temperature_change. "
            f"Remove {name}, or the lengths of the layers."
        )
        findings.refuse(parts, in_parallel & is_given, name, text)


def _ratios_of_modulus(bars: Table, sets: Groups) -> Array:
    """Return each bar's E over the first one's. Like bars that all lack E are of one material."""
    modulus = bars["youngs_modulus"]
    first = sets.first[sets.of]
    marks = material_fingerprint(bars)
    is_one_material = sets.all(np.isnan(modulus) & (marks == marks[:, first]).all(axis=0))
    return np.where(is_one_material[sets.of], 1.0, modulus / modulus[first])


def _least_force(rows: Table) -> Array:
    """Return the axial force or, with load cases, only that of the cases that push.

    Any factor may fall on a case, so one that pulls is not counted on.
    """
    cases = ("dead_axial_force", "live_axial_force")
    pushing = np.sum([np.minimum(rows.or_zero(name), 0) for name in cases], axis=0)
    return np.where(rows.given(*cases), pushing, rows.or_zero("axial_force"))


def _doubt_compression(rows: Table, is_compressed: Mask, findings: Findings) -> None:
    text = f"A bar may be in compression, and its buckling is not checked. {_EACH_BUCKLES}"
    findings.doubt(rows, is_compressed & ~rows.given(ONLY_ANSWERS), "layers", text)
