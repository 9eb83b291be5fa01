"""Springs in series and in parallel."""

import numpy as np

from verify.analyse.analysis import Analysis, Gap, Level
from verify.analyse.load_cases.factors import needs_a_load
from verify.analyse.sections.inheritance import entries_or_parts
from verify.analyse.spring.analyse import NEEDS, under_load, with_coils
from verify.analyse.spring.buckling import stability
from verify.arrays import ROUNDING, Array, Groups, Mask, unknown
from verify.specify.batch import ONLY_ANSWERS, Batch, Table
from verify.specify.findings import Findings
from verify.specify.materials import Library

# How far a nest closes before each spring bears. It is for drawings, so it has a name that no
# formula can read.
CLEARANCE = "clearance in the nest"


def analyse_spring_sets(batch: Batch, library: Library, findings: Findings) -> Analysis:
    """Return the analysis of a batch of sets, whose pieces are their springs.

    Springs in series each carry the load, and 1/k = Σ1/kᵢ. Those in parallel make a nest, in which
    k = Σkᵢ over the springs that the load reaches.
    """
    parts = batch.parts
    findings.require(parts, "arrangement", "Give series or parallel.")
    findings.require(
        parts, "load", "A set with no load has nothing to check.", where=needs_a_load(parts)
    )
    text = (
        "springs is missing. "
        "List them, or in a workbook give them rows on a Springs sheet with the set's id."
    )
    findings.refuse(parts, ~batch.has("springs"), "springs", text)
    findings.stop_if_refused()
    typed = entries_or_parts(parts, batch.entries("springs"), findings)
    springs = with_coils(typed, library, findings)

    sets = Groups(springs.part, len(parts))
    in_series = parts.words("arrangement") == "series"
    text = (
        "The springs' shares of the load depend on their ends. "
        "Give each its end_type, or its active_coils."
    )
    shares_are_assumed = ~in_series & (sets.counts > 1) & sets.any(springs["ends_assumed"] == 1)
    findings.doubt(parts, shares_are_assumed & ~parts.given(ONLY_ANSWERS), "springs", text)
    load = parts["load"]
    rate = springs["stiffness"]
    clearance = _clearances(parts, springs, sets, ~in_series, findings)
    nest_travel, nest_stiffness = _pressed_together(load, rate, clearance, sets)
    load_in_nest = rate * np.maximum(nest_travel[sets.of] - clearance, 0)
    by_spring = under_load(springs, np.where(in_series[sets.of], load[sets.of], load_in_nest))
    text = "the spring is so much shorter than the longest that the load does not reach it."
    findings.warn(springs, by_spring["load"] == 0, "free_length", text)
    # A seating that is given for one spring holds that spring's own ends. Otherwise a series
    # stands as one column.
    stacked = in_series[sets.of] & ~batch.entries("springs").given("seating")
    by_spring |= stability(springs, by_spring, findings, stacked)

    stiffness = np.where(in_series, 1 / sets.sum(1 / rate), nest_stiffness)
    results = {
        "load": load,
        "stiffness": stiffness,
        "max_deflection": np.where(in_series, load / stiffness, nest_travel),
        "strain_energy": sets.sum(by_spring["strain_energy"]),
        "mass": sets.sum(by_spring["mass"]),
        "shear_stress": sets.max(by_spring["shear_stress"]),
        "wahl_stress": sets.max(by_spring["wahl_stress"]),
    }
    rows = np.arange(len(springs))
    spring_level = Level(
        part=sets.of,
        at=unknown(len(rows)),
        values=[(by_spring, rows), (springs.columns, rows), ({CLEARANCE: clearance}, rows)],
        typed=[(typed.columns, rows)],
    ).of_entries(springs)
    levels = {"part": Level.of_parts(parts, results), "piece": spring_level, "layer": spring_level}
    gaps = [Gap(name, sets.any(~springs.given(name)), needing) for name, needing in NEEDS.items()]
    shown = ("load", "stiffness", "max_deflection", "wahl_stress")
    table = Table(sets.of, {name: by_spring[name] for name in shown})
    return Analysis(results, levels, gaps, {"springs": table})


def _clearances(
    parts: Table, springs: Table, sets: Groups, in_parallel: Mask, findings: Findings
) -> Array:
    """Return by how much each spring of a nest is shorter than the longest, or 0 if unknown."""
    is_nest = in_parallel & (sets.counts > 1)
    lengths_given = sets.count(springs.given("free_length"))
    text = (
        "No spring has a free_length, so they are taken to be equally long. "
        "A longer one would carry more."
    )
    findings.note(parts, is_nest & (lengths_given == 0), "springs", text)
    only_some_given = (lengths_given > 0) & (lengths_given < sets.counts)
    text = (
        "Only some springs have a free_length, so it is not known which is loaded first. "
        "Give it for each."
    )
    findings.doubt(parts, is_nest & only_some_given, "springs", text)

    length = springs["free_length"]
    shortfall = sets.max(length)[sets.of] - length
    clearance = np.where(is_nest[sets.of] & (shortfall > ROUNDING * length), shortfall, 0.0)
    text = (
        "The longest spring is loaded first. The set's deflection counts from there, "
        "and its stiffness is that of the springs that bear at the load."
    )
    is_uneven = sets.any(clearance > 0)
    findings.note(parts, is_uneven & parts.given("load"), "springs", text)
    text = "The springs differ in length. With no load, the stiffness is that of them all together."
    findings.note(parts, is_uneven & ~parts.given("load"), "springs", text)
    return clearance


def _pressed_together(
    load: Array, stiffness: Array, clearance: Array, sets: Groups
) -> tuple[Array, Array]:
    """Return the travel at which Σk·max(travel − clearance, 0) is the load, and Σk there.

    All the springs are first taken to bear. Those that would have to pull are left out, until none
    does.
    """
    bears = np.ones(len(stiffness), dtype=bool)
    while True:
        together = sets.sum(stiffness * bears)
        travel = (load + sets.sum(stiffness * bears * clearance)) / together
        pulls = bears & (clearance > travel[sets.of])
        if not pulls.any():
            return travel, together
        bears &= ~pulls
