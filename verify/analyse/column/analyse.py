"""A column's way from its fields to its buckling load and its stresses."""

import numpy as np

from verify.analyse.analysis import Analysis, Gap
from verify.analyse.buckling.struts import (
    BUCKLING_NEEDS,
    EFFECTIVE_LENGTH,
    doubt_loose_layers,
    strut_properties,
)
from verify.analyse.column.secant import FROM_BENDING, secant
from verify.analyse.column.shapeless import euler_load_of, with_least_stiffness
from verify.analyse.load_cases.factors import is_loaded_otherwise, needs_a_load, with_carried_cases
from verify.analyse.sections.sections import Sections, sections_of
from verify.analyse.sections.shape import PROPERTIES
from verify.arrays import ROUNDING, Array, Groups, Mask, disagree, first_known
from verify.messages import listed
from verify.specify.batch import Batch, Table
from verify.specify.findings import Findings
from verify.specify.materials import Library
from verify.units.dimensions import LENGTH

_STRESSES = ("normal_stress", "compressive_stress", "tensile_stress")


def analyse_columns(batch: Batch, library: Library, findings: Findings) -> Analysis:
    """Return the analysis of a batch of columns. Only a straight one has an elongation, −PL/EA."""
    parts = with_carried_cases(batch, findings).parts
    _refuse_incomplete(parts, findings)
    factor = effective_length_factor(parts, findings)
    weak_length = weak_effective_length(parts, factor, findings)
    sections = sections_of(parts, batch.entries("layers"), library, findings)
    sections = with_least_stiffness(parts, sections, findings)

    column = sections.table
    load = parts["load"]
    length = parts["length"]
    stability = strut_properties(sections, factor * length, weak_length)
    stability["euler_load"] = euler_load_of(sections, stability["euler_load"], factor * length)
    doubt_loose_layers(parts, sections, load, findings)
    by_layer = secant(sections, parts, stability["euler_load"])
    layers = Groups(sections.section_of_layer, len(parts))
    shortening = load * length / (column["youngs_modulus"] * column["transformed_area"])
    straight = (parts.or_zero("eccentricity") == 0) & (parts.or_zero("initial_bow") == 0)
    results = {
        **{name: column[name] for name in PROPERTIES},
        **stability,
        "max_axial_force": load,
        "max_compression": load,
        **{name: layers.max(by_layer[name]) for name in _STRESSES},
        "secant_load": layers.min(by_layer["secant_load"]),
        "prismatic": np.ones(len(parts)),
        "mass": column["mass_per_length"] * length,
        "elongation": np.where(straight, -shortening, np.nan),
        "strain_energy": np.where(straight, load * shortening / 2, np.nan),
    }
    whole = sections.part_level(parts, results | {"effective_length_factor": factor})
    layer = np.arange(len(sections.section_of_layer))
    levels = {
        "part": whole,
        "layer": sections.layer_level(whole, sections.section_of_layer, layer, by_layer),
    }
    shown = sections.by_typed_layer(layer, {"normal_stress": by_layer["normal_stress"]})
    gaps = _gaps(sections, is_bent=~straight)
    return Analysis(results, levels, gaps, {"layers": shown}, kept=(sections,))


def effective_length_factor(parts: Table, findings: Findings) -> Array:
    """Return the factor as typed, or else that of the `ends`. Refuse a part where they differ."""
    typed = parts["effective_length_factor"]
    by_ends = np.array([EFFECTIVE_LENGTH.get(ends, np.nan) for ends in parts.words("ends")])
    text = (
        "effective_length_factor {effective_length_factor} contradicts ends {ends}. "
        "Keep one of them."
    )
    findings.refuse(parts, disagree(by_ends, typed), "effective_length_factor", text)
    return first_known(typed, by_ends)


def weak_effective_length(parts: Table, factor: Array, findings: Findings) -> Array:
    """Return the effective length about the weak axis, which braces may shorten.

    A brace holds the column in line but lets it turn, so fixed ends do not shorten the length
    between braces.
    """
    is_too_long = parts["weak_length"] > parts["length"] * (1 + ROUNDING)
    text = "weak_length is {weak_length}; it should be at most length {length}."
    findings.refuse(parts, is_too_long, "weak_length", text)

    between_braces = np.maximum(factor, 1) * parts["weak_length"]
    weak = np.fmin(between_braces, factor * parts["length"])
    text = "The effective length about the weak axis is taken as {weak}."
    findings.note(parts, parts.given("weak_length"), "weak_length", text, weak=(weak, LENGTH))
    return weak


def _refuse_incomplete(parts: Table, findings: Findings) -> None:
    findings.require(parts, "length", "Give the length between the column's ends.")
    findings.require(
        parts, "load", "A column with no load has nothing to check.", where=needs_a_load(parts)
    )
    text = (
        "The column's loads are all zero, so there is nothing to check. "
        "Give dead_load or live_load."
    )
    is_unloaded = (parts["load"] == 0) & ~is_loaded_otherwise(parts)
    findings.refuse(parts, is_unloaded & needs_a_load(parts), "load", text)
    fix = f"Give {listed(list(EFFECTIVE_LENGTH), 'or')}; or give effective_length_factor."
    findings.require(parts, "ends", fix, where=~parts.given("effective_length_factor"))


def _gaps(sections: Sections, is_bent: Mask) -> list[Gap]:
    """Return each input that a column may lack, with the results that are then unknown."""
    lacks = sections.lacks
    upright_is_weak = sections.table["second_moment"] < sections.table["side_second_moment"]
    lacks_crushing_strength = lacks("yield_strength") & lacks("compressive_strength")
    lacks_tensile_strength = lacks("ultimate_strength") & lacks("yield_strength")
    bending_needs = [name for name in BUCKLING_NEEDS if name != "yield_strength"]
    return [
        *(Gap(name, lacks(name), results) for name, results in BUCKLING_NEEDS.items()),
        *(Gap(name, lacks(name) & is_bent, FROM_BENDING) for name in bending_needs),
        Gap("area", lacks("area"), _STRESSES),
        Gap("youngs_modulus", lacks("youngs_modulus") & sections.built_up, _STRESSES),
        Gap("section_modulus", lacks("section_modulus") & upright_is_weak, FROM_BENDING),
        Gap("side_section_modulus", lacks("side_section_modulus") & ~upright_is_weak, FROM_BENDING),
        Gap("yield_strength", lacks_crushing_strength, ("secant_load",)),
        Gap("ultimate_strength", lacks_tensile_strength, ("secant_load",)),
    ]
