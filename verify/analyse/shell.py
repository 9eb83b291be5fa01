"""Thin and thick cylinders and spheres, under pressure from inside and outside."""

import math
from dataclasses import replace

import numpy as np

from verify.analyse.analysis import Analysis, Combined, gaps_in, of_whole_parts
from verify.analyse.load_cases.factors import needs_a_load
from verify.analyse.load_cases.loadings import NamedLoadings
from verify.analyse.materials.properties import crushing_strength, stiffness_ratio, with_material
from verify.analyse.principal import combined_stresses
from verify.analyse.results import Result
from verify.arrays import ROUNDING, Array, Mask, disagree, first_known, only_where, ranges, unknown
from verify.specify.batch import ONLY_ANSWERS, Batch, Table
from verify.specify.findings import Findings
from verify.specify.materials import Library
from verify.units.dimensions import LENGTH, STRESS, VOLUME

# A cylinder curves in two dimensions and a sphere in three. Given that number, they share most
# of their formulas.
_CYLINDER = 2
_SPHERE = 3
_NEEDS = {
    "youngs_modulus": ("collapse_pressure",),
    "yield_strength": ("collapse_pressure",),
    "poisson_ratio": ("collapse_pressure", "energy_density"),
}
_LOADINGS = np.array(["pressure alone", "external_pressure alone", "both pressures"], dtype=object)
_INSIDE_ALONE = 0
_OUTSIDE_ALONE = 1
_EITHER_MAY_BE_LOST = (
    "Either pressure may be lost, so each check is the worst of each alone and both together. "
    "The results are those of both together."
)

SHELL_RESULTS = {
    "hoop_stress": Result(STRESS, "At the bore; tension is positive."),
    "outer_hoop_stress": Result(STRESS, "At the outer face of a thick wall."),
    "longitudinal_stress": Result(STRESS, "Along the axis; tension is positive."),
    "radial_stress": Result(STRESS, "At the bore; zero in a thin wall."),
    "diameter_change": Result(LENGTH, "Growth of the bore."),
    "volume_change": Result(VOLUME, "Growth of the volume inside."),
    "net_external_pressure": Result(
        STRESS, "By how much the pressure outside exceeds that inside.", reported=False
    ),
    "collapse_pressure": Result(STRESS, "The net external pressure at which a shell buckles."),
}


def analyse_shells(batch: Batch, library: Library, findings: Findings) -> Analysis:
    """Return the results under the pressures as typed.

    With two pressures, the rules also judge each of them alone.
    """
    analysis = _under_pressure(batch, library, findings)
    has_both = (batch.parts["pressure"] > 0) & (batch.parts["external_pressure"] > 0)
    if not has_both.any():
        return analysis
    is_judged = ~batch.parts.given(ONLY_ANSWERS)
    findings.note(batch.parts, has_both & is_judged, "external_pressure", _EITHER_MAY_BE_LOST)
    return replace(analysis, combined=_each_pressure(batch, has_both, library))


def _each_pressure(batch: Batch, has_both: Mask, library: Library) -> Combined:
    """Analyse three loadings of each shell that has both pressures, and one of any other."""
    counts = np.where(has_both, len(_LOADINGS), 1)
    part, loading = ranges(np.zeros_like(counts), counts)
    is_split = has_both[part]
    has_inside = ~is_split | (loading != _OUTSIDE_ALONE)
    has_outside = ~is_split | (loading != _INSIDE_ALONE)
    repeated = batch.take(part)
    parts = repeated.parts.having(
        pressure=only_where(has_inside, repeated.parts["pressure"]),
        external_pressure=only_where(has_outside, repeated.parts["external_pressure"]),
    )
    by_loading = replace(repeated, parts=parts)

    no_factor = unknown(len(part))  # these are design loads
    names = only_where(is_split, _LOADINGS[loading])
    loadings = NamedLoadings(part=part, dead=no_factor, live=no_factor, names=names)
    # The findings are dropped, since whatever there is to say of the shell has been said.
    return Combined(by_loading, _under_pressure(by_loading, library, Findings()), loadings)


def _under_pressure(batch: Batch, library: Library, findings: Findings) -> Analysis:
    """Analyse each shell once it has corroded. Its mass and its material are those of a new one."""
    parts = batch.parts
    inside = parts.or_zero("pressure")
    outside = parts.or_zero("external_pressure")
    text = "The part has no load, so there is nothing to check. Give pressure or external_pressure."
    is_unloaded = inside + outside == 0
    findings.refuse(parts, is_unloaded & needs_a_load(parts), "pressure", text)
    text = "The part has no pressure, so it has no stresses. Give pressure or external_pressure."
    findings.warn(parts, is_unloaded & ~needs_a_load(parts), "pressure", text)
    new = _with_wall(parts, findings).having(
        pressure=inside, external_pressure=outside, closed_ends=first_known(parts["closed_ends"], 1)
    )
    findings.stop_if_refused()
    new = with_material(new, new["wall_thickness"], library, findings)
    findings.stop_if_refused()

    allowance = new.or_zero("corrosion_allowance")
    shell = new.having(
        inner_diameter=new["inner_diameter"] + 2 * allowance,
        wall_thickness=new["wall_thickness"] - allowance,
    )
    dimensions = _SPHERE if batch.kind == "sphere" else _CYLINDER
    principal = _bore_stresses(shell, dimensions, findings)
    hoop, longitudinal, radial = principal
    outer_volume = _volume(new, "outer_diameter", dimensions)
    inner_volume = _volume(new, "inner_diameter", dimensions)
    results = {
        "hoop_stress": hoop,
        "outer_hoop_stress": _outer_hoop_stress(shell, dimensions),
        "longitudinal_stress": longitudinal,
        "radial_stress": radial,
        **combined_stresses(principal, shell["youngs_modulus"], stiffness_ratio(shell, findings)),
        **_growth(shell, dimensions, principal),
        "shear_stress": np.zeros(len(shell)),
        "thickness": new["wall_thickness"],
        "net_external_pressure": np.maximum(outside - inside, 0),
        "collapse_pressure": only_where(
            (outside > 0) | is_unloaded, _collapse_pressure(shell, dimensions)
        ),
        "mass": new["density"] * (outer_volume - inner_volume),
    }
    return of_whole_parts(parts, new, results, gaps_in(new, _NEEDS))


def _with_wall(parts: Table, findings: Findings) -> Table:
    """Return the shells with both diameters and the wall, from any two of the three."""
    inner = parts["inner_diameter"]
    outer = parts["outer_diameter"]
    wall = parts["wall_thickness"]
    text = "A shell needs two of inner_diameter, outer_diameter and wall_thickness. Give another."
    findings.refuse(parts, np.isnan([inner, outer, wall]).sum(axis=0) > 1, "wall_thickness", text)
    text = (
        "inner_diameter is {inner_diameter}; "
        "it should be less than outer_diameter {outer_diameter}."
    )
    findings.refuse(parts, inner >= outer * (1 - ROUNDING), "inner_diameter", text)
    text = (
        "wall_thickness is {wall_thickness}; "
        "it should be less than half of outer_diameter {outer_diameter}."
    )
    findings.refuse(parts, 2 * wall >= outer * (1 - ROUNDING), "wall_thickness", text)
    text = (
        "wall_thickness {wall_thickness} contradicts inner_diameter and outer_diameter. "
        "Give only two of the three."
    )
    findings.refuse(parts, disagree(2 * wall, outer - inner), "wall_thickness", text)

    wall = np.fmin(wall, (outer - inner) / 2)
    corrodes_through = parts["corrosion_allowance"] >= wall * (1 - ROUNDING)
    text = (
        "corrosion_allowance is {corrosion_allowance}, which leaves no wall. Give a thicker wall."
    )
    findings.refuse(parts, corrodes_through, "corrosion_allowance", text)
    inner = first_known(inner, outer - 2 * wall)
    return parts.having(inner_diameter=inner, outer_diameter=inner + 2 * wall, wall_thickness=wall)


def _bore_stresses(shell: Table, dimensions: int, findings: Findings) -> Array:
    """Return the hoop, longitudinal and radial stress at the bore, away from any end or opening.

    Up to t = r/20, the membrane stress is σ = (pi·di − po·do)/4t. A sphere has that both ways, and
    a cylinder has twice that as its hoop stress.

    Above that, Lamé's solution in n dimensions has the mean σ = (pi·diⁿ − po·doⁿ)/(doⁿ − diⁿ), the
    hoop stress σ + (σ + pi)/(n − 1), and the radial stress −pi.

    Either σ is the longitudinal stress of a cylinder with closed ends.
    """
    inner = shell["inner_diameter"]
    outer = shell["outer_diameter"]
    wall = shell["wall_thickness"]
    inside = shell["pressure"]
    outside = shell["external_pressure"]
    is_thin = _is_thin(shell)
    text = "The wall is thin (t ≤ r/20), so the membrane formulas are used."
    findings.note(shell, is_thin, "wall_thickness", text)
    text = "The wall is thick (t > r/20), so Lamé's formulas are used."
    findings.note(shell, ~is_thin, "wall_thickness", text)

    n = dimensions
    membrane = (inside * inner - outside * outer) / (4 * wall)
    mean = _mean_stress(shell, n)
    hoop = np.where(is_thin, membrane * 2 / (n - 1), mean + (mean + inside) / (n - 1))
    along_cylinder = np.where(is_thin, membrane, mean) * shell["closed_ends"]
    longitudinal = hoop if dimensions == _SPHERE else along_cylinder
    radial = np.where(is_thin, 0, -inside)
    return np.array([hoop, longitudinal, radial])


def _outer_hoop_stress(shell: Table, dimensions: int) -> Array:
    """Return Lamé's σ + (σ + po)/(n − 1). A thin wall has only the one hoop stress."""
    mean = _mean_stress(shell, dimensions)
    hoop = mean + (mean + shell["external_pressure"]) / (dimensions - 1)
    return only_where(~_is_thin(shell), hoop)


def _mean_stress(shell: Table, dimensions: int) -> Array:
    inner = shell["inner_diameter"] ** dimensions
    outer = shell["outer_diameter"] ** dimensions
    return (shell["pressure"] * inner - shell["external_pressure"] * outer) / (outer - inner)


def _is_thin(shell: Table) -> Mask:
    return shell["wall_thickness"] <= shell["inner_diameter"] / 40 * (1 + ROUNDING)


def _volume(shell: Table, diameter: str, dimensions: int) -> Array:
    if dimensions == _SPHERE:
        return math.pi / 6 * shell[diameter] ** 3
    return math.pi / 4 * shell[diameter] ** 2 * shell["length"]


def _growth(shell: Table, dimensions: int, principal: Array) -> dict[str, Array]:
    """Return how the bore grows, from the small strains of Hooke's law: ((1 + ν)σ − ν·Σσ)/E."""
    poisson = shell["poisson_ratio"]
    modulus = shell["youngs_modulus"]
    strains = ((1 + poisson) * principal - poisson * principal.sum(axis=0)) / modulus
    hoop_strain, longitudinal_strain, _ = strains
    volumetric_strain = 2 * hoop_strain + longitudinal_strain
    return {
        "diameter_change": shell["inner_diameter"] * hoop_strain,
        "elongation": shell["length"] * longitudinal_strain,
        "volume_change": _volume(shell, "inner_diameter", dimensions) * volumetric_strain,
    }


def _collapse_pressure(shell: Table, dimensions: int) -> Array:
    """Return 1/(1/pe + 1/py), from the pressures of elastic buckling and of crushing the wall.

    With the mean radius r, the classical pe of a long cylinder is E/(4(1 − ν²))·(t/r)³. That of a
    sphere is 2E(t/r)²/√(3(1 − ν²)), but a real sphere reaches only about a fifth of it, so that is
    what it gets.
    """
    wall = shell["wall_thickness"]
    outer = shell["outer_diameter"]
    modulus = shell["youngs_modulus"]
    wall_over_radius = 2 * wall / (outer - wall)
    plate_factor = 1 - shell["poisson_ratio"] ** 2
    if dimensions == _SPHERE:
        classical = 2 * modulus * wall_over_radius**2 / np.sqrt(3 * plate_factor)
        elastic = classical / 5
    else:
        elastic = modulus / (4 * plate_factor) * wall_over_radius**3
    plastic = (dimensions - 1) * crushing_strength(shell) * 2 * wall / outer
    return np.asarray(1 / (1 / elastic + 1 / plastic))
