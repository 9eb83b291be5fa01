"""Close-coiled helical springs of round wire."""

import math
from itertools import combinations

import numpy as np

from verify.analyse.analysis import Analysis, gaps_in, of_whole_parts
from verify.analyse.load_cases.factors import needs_a_load
from verify.analyse.materials.properties import with_material
from verify.analyse.results import Result
from verify.analyse.spring.buckling import stability
from verify.analyse.spring.ends import (
    active_of_total,
    dead_coils,
    doubt_other_ends,
    solid_length,
    with_deflection,
)
from verify.arrays import ROUNDING, Array, disagree, first_known, known, only_where, times
from verify.specify.batch import Batch, Table
from verify.specify.findings import Findings
from verify.specify.materials import Library
from verify.units.dimensions import FORCE, LENGTH, NUMBER, STIFFNESS, STRESS

_RATE_TOLERANCE = 0.1  # about what makers allow themselves
_PRELOAD_SLACK = 1.01  # a preload may exceed the load by rounding
_FROM_STIFFNESS = (
    "stiffness",
    "max_deflection",
    "load",
    "strain_energy",
    "shear_stress",
    "wahl_stress",
)
# Each input, with the results that are unknown without it.
NEEDS = {
    "shear_modulus": _FROM_STIFFNESS,
    "youngs_modulus": ("twist",),
    "active_coils": (*_FROM_STIFFNESS, "solid_length", "twist"),
}

SPRING_RESULTS = {
    "load": Result(FORCE, "The load on a spring; the peak, if it is dropped."),
    "mean_diameter": Result(LENGTH, "A spring's D."),
    "spring_index": Result(NUMBER, "C = D/d."),
    "active_coils": Result(NUMBER, "A spring's n."),
    "stiffness": Result(STIFFNESS, "Gd⁴/(8D³n)."),
    "solid_length": Result(LENGTH, "d·Nt, and one d more if the ends are not ground."),
    "ends_assumed": Result(
        None, "A spring's active coils rest on the default end_type.", reported=False
    ),
    "wahl_factor": Result(NUMBER, "(4C − 1)/(4C − 4) + 0.615/C."),
    "wahl_stress": Result(STRESS, "8PD/(πd³) times Wahl's factor."),
    "buckling_deflection": Result(LENGTH, "At which a spring buckles on its seating, if it can."),
    "can_buckle": Result(
        None, "The spring is slender enough to buckle on its seating.", reported=False
    ),
    "least_buckling_deflection": Result(
        LENGTH, "That with one end free; infinite if there is none.", reported=False
    ),
    "coil_bending_stress": Result(STRESS, "At the inner fibre of a spring under torque."),
}


def wahl_factor(spring_index: Array) -> Array:
    """Return Wahl's factor for curvature and direct shear: (4C − 1)/(4C − 4) + 0.615/C."""
    return (4 * spring_index - 1) / (4 * spring_index - 4) + 0.615 / spring_index


def inner_fibre_factor(spring_index: Array) -> Array:
    """Return the factor for bending at the curved wire's inside: (4C² − C − 1)/(4C(C − 1))."""
    return (4 * spring_index**2 - spring_index - 1) / (4 * spring_index * (spring_index - 1))


def analyse_springs(batch: Batch, library: Library, findings: Findings) -> Analysis:
    """Return the analysis of a batch of springs under a load, a deflection or a torque.

    A weight W that is dropped from h gives the peak load W·(1 + √(1 + 2hk/W)), since the spring
    stores all its energy.
    """
    parts = with_deflection(batch.parts, findings)
    is_pushed = parts.given("load", "deflection")
    is_twisted = parts.or_zero("torque") != 0
    is_dropped = parts.given("drop_height")
    text = "Give a load, a deflection or a torque."
    is_unloaded = ~is_pushed & ~is_twisted
    findings.require(parts, "load", text, where=is_unloaded & needs_a_load(parts))
    findings.require(parts, "load", "It is the weight that is dropped.", where=is_dropped)

    # If the deflection under a dropped weight is given, ½Pδ = W(h + δ) gives the peak load at once.
    weight = parts["load"]
    peak_by_deflection = 2 * weight * (1 + parts["drop_height"] / parts["deflection"])
    with_peak = parts.having(load=first_known(peak_by_deflection, weight))
    spring = with_coils(with_peak, library, findings)

    stiffness = spring["stiffness"]
    impact_factor = 1 + np.sqrt(1 + times(2 * parts["drop_height"], stiffness / weight))
    peak = first_known(peak_by_deflection, weight * impact_factor)
    static = np.where(is_pushed, first_known(weight, stiffness * parts["deflection"]), 0.0)
    load = only_where(~is_unloaded, np.where(is_dropped, peak, static))
    results = under_load(spring, load)
    results["impact_factor"] = np.where(is_dropped, load / weight, np.nan)

    actual = results["max_deflection"]
    differs = disagree(parts["deflection"], actual)
    text = (
        "deflection is {deflection}, but load {load} deflects this spring by {actual}. "
        "Keep one of them."
    )
    by_length = parts.given("working_length")
    findings.refuse(parts, differs & ~by_length, "deflection", text, actual=(actual, LENGTH))
    text = (
        "working_length is {working_length}, but load {load} presses this spring to {actual}. "
        "Keep one of them."
    )
    pressed = (parts["free_length"] - actual, LENGTH)
    findings.refuse(parts, differs & by_length, "working_length", text, actual=pressed)
    text = "preload is {preload}; it should be at most the load, which includes it."
    findings.refuse(parts, parts["preload"] > _PRELOAD_SLACK * static, "preload", text)
    results |= stability(spring, results, findings)
    return of_whole_parts(parts, spring, results, gaps_in(spring, NEEDS))


def with_coils(springs: Table, library: Library, findings: Findings) -> Table:
    """Return the springs with their material, all their coil dimensions and their stiffness.

    k = Gd⁴/(8D³n), from the torsion of the wire alone, as holds for close coils.
    """
    findings.require(springs, "wire_diameter", "Give the diameter of the wire.")
    wire = springs["wire_diameter"]
    springs = with_material(springs, wire, library, findings, is_round=True)
    findings.stop_if_refused()

    # With a rate, or both a load and a deflection, k gives whichever of D and n was left out.
    typed = springs["stiffness"]
    wire_rigidity = springs["shear_modulus"] * wire**4 / 8
    cube_times_coils = wire_rigidity / first_known(typed, springs["load"] / springs["deflection"])
    has_ends = springs.given("end_type")
    of_total = active_of_total(springs, findings)
    counted = first_known(springs["active_coils"], only_where(has_ends, of_total))
    implied_mean = np.cbrt(cube_times_coils / counted)
    mean = first_known(_given_mean_diameter(springs, findings), implied_mean)
    active = first_known(springs["active_coils"], cube_times_coils / mean**3)
    doubt_other_ends(springs, active, findings)
    ends_assumed = ~has_ends & ~known(active) & known(of_total)
    text = (
        "end_type is taken as closed_ground, so active_coils is total_coils − 2. "
        "The others are closed, plain and plain_ground."
    )
    findings.note(springs, ends_assumed, "total_coils", text)
    active = first_known(active, of_total)
    is_assumed = known(active) & ~springs.given("total_coils") & ~has_ends
    findings.note(springs, is_assumed, "total_coils", "total_coils is taken as active_coils + 2.")

    derived = wire_rigidity / (mean**3 * active)
    differs = np.abs(typed / derived - 1) > _RATE_TOLERANCE
    text = (
        "stiffness is {stiffness}, but active_coils {active_coils} gives {derived}. "
        "Keep one of them."
    )
    findings.refuse(springs, differs, "stiffness", text, derived=(derived, STIFFNESS))
    # Of two rates that nearly agree, the less safe counts: a load presses the softer further, and
    # a deflection stresses the stiffer more.
    has_static_load = springs.given("load") & ~springs.given("drop_height")
    stiffness = np.where(has_static_load, np.fmin(derived, typed), np.fmax(derived, typed))

    springs = springs.having(
        mean_diameter=mean,
        outer_diameter=mean + wire,
        inner_diameter=mean - wire,
        active_coils=active,
        total_coils=first_known(springs["total_coils"], active + dead_coils(springs)),
        ends_assumed=1.0 * ends_assumed,
        stiffness=stiffness,
    )
    _refuse_impossible(springs, findings)
    findings.stop_if_refused()
    return springs


def under_load(spring: Table, load: Array) -> dict[str, Array]:
    """Return the results of close-coiled springs under these loads and their own torques.

    A load P twists the wire: τ = 8PD/(πd³). A torque T bends it: σ = 32T/(πd³), and the spring
    winds up by 64TDn/(Ed⁴).
    """
    wire = spring["wire_diameter"]
    mean = spring["mean_diameter"]
    spring_index = mean / wire
    torque = np.abs(spring["torque"])
    deflection = first_known(times(load, 1 / spring["stiffness"]), spring["deflection"])
    shear_stress = 8 * load * mean / (math.pi * wire**3)
    normal_stress = 32 * torque / (math.pi * wire**3)
    twist = 64 * torque * mean * spring["active_coils"] / (spring["youngs_modulus"] * wire**4)
    wire_area = math.pi * wire**2 / 4
    wire_length = math.pi * mean * spring["total_coils"]
    return {
        "mean_diameter": mean,
        "active_coils": spring["active_coils"],
        "stiffness": spring["stiffness"],
        "load": load,
        "spring_index": spring_index,
        "max_deflection": deflection,
        "solid_length": solid_length(spring),
        "ends_assumed": spring["ends_assumed"],
        "shear_stress": shear_stress,
        "wahl_factor": wahl_factor(spring_index),
        "wahl_stress": wahl_factor(spring_index) * shear_stress,
        "normal_stress": normal_stress,
        "coil_bending_stress": inner_fibre_factor(spring_index) * normal_stress,
        "twist": twist,
        "strain_energy": (load * deflection + times(np.nan_to_num(torque), twist)) / 2,
        "mass": spring["density"] * wire_area * wire_length,
    }


def _given_mean_diameter(springs: Table, findings: Findings) -> Array:
    """Return D from whichever field gives it, and refuse any two that disagree."""
    wire = springs["wire_diameter"]
    means = {
        "mean_diameter": springs["mean_diameter"],
        "outer_diameter": springs["outer_diameter"] - wire,
        "inner_diameter": springs["inner_diameter"] + wire,
        "spring_index": springs["spring_index"] * wire,
    }
    for one, other in combinations(means, 2):
        text = f"{one} {{{one}}} and {other} {{{other}}} give different coils. Keep one of them."
        findings.refuse(springs, disagree(means[one], means[other]), other, text)
    return first_known(*means.values())


def _refuse_impossible(springs: Table, findings: Findings) -> None:
    wire = springs["wire_diameter"]
    mean = springs["mean_diameter"]
    text = "Give it, or outer_diameter, inner_diameter or spring_index."
    findings.require(springs, "mean_diameter", text)
    has_no_bore = mean <= wire * (1 + ROUNDING)
    text = (
        "The coil's mean diameter is {mean}; it should be more than wire_diameter {wire_diameter}."
    )
    findings.refuse(springs, has_no_bore, "wire_diameter", text, mean=(mean, LENGTH))
    text = "total_coils is {total_coils}; it should be at least active_coils."
    findings.refuse(springs, springs["total_coils"] < springs["active_coils"], "total_coils", text)

    solid = solid_length(springs)
    is_too_short = springs["free_length"] < solid * (1 - ROUNDING)
    text = "free_length is {free_length}; it should be at least the solid length, {solid}."
    findings.refuse(springs, is_too_short, "free_length", text, solid=(solid, LENGTH))
