"""The formulas of the textbooks that may give each result of the analysis.

None is trusted. One is shown only if its numbers give the value that the analysis found.
In a formula, a name that ends in "_" is left out where it is zero or not given.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from verify.report.worked.labels import Label
from verify.units.dimensions import LENGTH, MOMENT, NUMBER, STRESS, VOLUME, Dimension


class Recipe(NamedTuple):
    """The ways to work out one value."""

    formulas: Sequence[str] = ()
    method: str = ""  # said where no formula gives the value
    reads: Sequence[str] = ()  # what that method rests on
    remark: str = ""  # said beside a formula


class Definition(NamedTuple):
    """A value on the way to a result, which the analysis does not keep."""

    label: Label
    dimension: Dimension
    formula: str


Recipes = Mapping[str, Recipe]


def _defined(words: str, notation: str, dimension: Dimension, formula: str) -> Definition:
    return Definition(Label(words, notation), dimension, formula)


_FIRST_MOMENT = "First moment of half the section"
_NEUTRAL_RADIUS = "Radius of the neutral axis, by Winkler"
_BORE = "inner_diameter + 2 * corrosion_allowance_"
_MID_RADIUS = "(outer_diameter - wall) / 2"
DEFINITIONS = {
    "gyration": _defined("Radius of gyration", "r", LENGTH, "sqrt(second_moment / area)"),
    "side_gyration": _defined("Radius of gyration", "r", LENGTH, "sqrt(side_second_moment / area)"),
    "far_fibre": _defined(
        "Distance to the nearer face", "y", LENGTH, "height - second_moment / section_modulus"
    ),
    "point_resultant": _defined(
        "Resultant moment", "M_res", MOMENT, "hypot(point_moment, point_side_moment)"
    ),
    "half_of_tube": _defined(_FIRST_MOMENT, "Q", VOLUME, "(diameter**3 - inner_diameter**3) / 12"),
    "half_of_box": _defined(
        _FIRST_MOMENT,
        "Q",
        VOLUME,
        "(width * height**2 - (width - 2 * wall_thickness) * (height - 2 * wall_thickness)**2) / 8",
    ),
    "half_of_i": _defined(
        _FIRST_MOMENT,
        "Q",
        VOLUME,
        "width * flange_thickness * (height - flange_thickness) / 2"
        " + web_thickness * (height / 2 - flange_thickness)**2 / 2"
        " + 0.4292 * root_radius_**2 * (height / 2 - flange_thickness - 0.2234 * root_radius_)",
    ),
    "half_by_plastic_modulus": _defined(_FIRST_MOMENT, "Q", VOLUME, "plastic_modulus / 2"),
    "inner_radius": _defined(
        "Radius of the inner face", "r_i", LENGTH, "radius - outside_depth / 2"
    ),
    "outer_radius": _defined(
        "Radius of the outer face", "r_o", LENGTH, "radius + outside_depth / 2"
    ),
    "neutral_radius_of_rectangle": _defined(
        _NEUTRAL_RADIUS, "r_n", LENGTH, "height / log(outer_radius / inner_radius)"
    ),
    "neutral_radius_of_circle": _defined(
        _NEUTRAL_RADIUS, "r_n", LENGTH, "(sqrt(outer_radius) + sqrt(inner_radius))**2 / 4"
    ),
    "secant": _defined(
        "Growth of the eccentricity",
        "k_e",
        NUMBER,
        "1 / cos(pi / 2 * sqrt(max_compression / euler_load))",
    ),
    "column_moment": _defined(
        "Moment in the bent column",
        "M",
        MOMENT,
        "max_compression * (abs(eccentricity_) * secant"
        " + abs(initial_bow_) * euler_load / (euler_load - max_compression))",
    ),
    "modulus_ratio": _defined("Ratio of the moduli", "g", NUMBER, "shear_modulus / youngs_modulus"),
    "bore": _defined("Inner diameter, corroded", "d_c", LENGTH, _BORE),
    "wall": _defined("Wall, corroded", "t_c", LENGTH, "wall_thickness - corrosion_allowance_"),
    "mid_radius": _defined("Mean radius", "r", LENGTH, _MID_RADIUS),
    "cylinder_buckling": _defined(
        "Elastic buckling pressure",
        "p_e",
        STRESS,
        "youngs_modulus * (wall / mid_radius)**3 / (4 * (1 - poisson_ratio**2))",
    ),
    "sphere_buckling": _defined(
        "A fifth of the classical buckling pressure",
        "p_e",
        STRESS,
        "0.4 * youngs_modulus * (wall / mid_radius)**2 / sqrt(3 * (1 - poisson_ratio**2))",
    ),
    "cylinder_yield": _defined(
        "Pressure at yield", "p_y", STRESS, "2 * yield_strength * wall / outer_diameter"
    ),
    "sphere_yield": _defined(
        "Pressure at yield", "p_y", STRESS, "4 * yield_strength * wall / outer_diameter"
    ),
    "centre": _defined("Centre of Mohr's circle", "σ_m", STRESS, "(sigma_x_ + sigma_y_) / 2"),
}

_RING = "(diameter**4 - inner_diameter_**4)"
_ROUND = {
    "area": ["pi * (diameter**2 - inner_diameter_**2) / 4"],
    "second_moment": [f"pi * {_RING} / 64"],
    "side_second_moment": [f"pi * {_RING} / 64"],
    "torsion_constant": [f"pi * {_RING} / 32"],
    "section_modulus": [f"pi * {_RING} / (32 * diameter)"],
    "side_section_modulus": [f"pi * {_RING} / (32 * diameter)"],
    "torsion_modulus": [f"pi * {_RING} / (16 * diameter)"],
    "outside_size": ["diameter"],
    "tube_slenderness": ["(diameter + inner_diameter) / (2 * (diameter - inner_diameter))"],
}
_INSIDE_WIDTH = "(width - 2 * wall_thickness)"
_INSIDE_HEIGHT = "(height - 2 * wall_thickness)"
_WEB_HEIGHT = "(height - 2 * flange_thickness)"
_FLANGED = {
    "area": [f"2 * width * flange_thickness + {_WEB_HEIGHT} * web_thickness"],
    "second_moment": [f"(width * height**3 - (width - web_thickness) * {_WEB_HEIGHT}**3) / 12"],
    "section_modulus": ["2 * second_moment / height"],
}
# The formulas of a section's properties, by its shape.
SECTIONS = {
    "circle": _ROUND
    | {
        "section_modulus": ["pi * diameter**3 / 32"],
        "side_section_modulus": ["pi * diameter**3 / 32"],
        "torsion_modulus": ["pi * diameter**3 / 16"],
    },
    "tube": _ROUND,
    "rectangle": {
        "area": ["width * height"],
        "second_moment": ["width * height**3 / 12"],
        "side_second_moment": ["height * width**3 / 12"],
        "section_modulus": ["width * height**2 / 6"],
        "side_section_modulus": ["height * width**2 / 6"],
    },
    "box": {
        "area": [f"width * height - {_INSIDE_WIDTH} * {_INSIDE_HEIGHT}"],
        "second_moment": [f"(width * height**3 - {_INSIDE_WIDTH} * {_INSIDE_HEIGHT}**3) / 12"],
        "side_second_moment": [f"(height * width**3 - {_INSIDE_HEIGHT} * {_INSIDE_WIDTH}**3) / 12"],
        "section_modulus": ["2 * second_moment / height"],
        "side_section_modulus": ["2 * side_second_moment / width"],
    },
    "i": _FLANGED,
    "channel": _FLANGED,
}
# The greatest stress from a shear force, by the shape.
_OVER_WEB = "point_shear_force * {} / (second_moment * web_thickness)"
_OVER_WALLS = "point_shear_force * {} / (2 * second_moment * wall_thickness)"
_ANY_SHEAR = "hypot(point_shear_force_, point_side_shear_force_)"
TRANSVERSE_SHEAR = {
    "rectangle": [
        "3 * point_shear_force / (2 * area)",
        "3 * point_side_shear_force / (2 * area)",
    ],
    "circle": [f"4 * {_ANY_SHEAR} / (3 * area)"],
    "tube": [f"{_ANY_SHEAR} * half_of_tube / (second_moment * (diameter - inner_diameter))"],
    "box": [_OVER_WALLS.format("half_of_box"), _OVER_WALLS.format("half_by_plastic_modulus")],
    "i": [_OVER_WEB.format("half_by_plastic_modulus"), _OVER_WEB.format("half_of_i")],
    "channel": [_OVER_WEB.format("half_by_plastic_modulus"), _OVER_WEB.format("half_of_i")],
    "custom": ["point_shear_force / shear_area"],
}
# The same at a point that is off the neutral axis.
_ROUND_THE_RIM = "sqrt(1 - (2 * point_height / diameter)**2)"
SHEAR_AT_A_HEIGHT = {
    "rectangle": ["3 * point_shear_force * (1 - (2 * point_height / height)**2) / (2 * area)"],
    "circle": [f"4 * {_ANY_SHEAR} * {_ROUND_THE_RIM} / (3 * area)"],
    "tube": [f"{_ROUND_THE_RIM} * {TRANSVERSE_SHEAR['tube'][0]}"],
}
TORSIONAL_SHEAR = "point_torque / torsion_modulus"

_DIRECT = "point_axial_force_ / area"
_BENDING = (
    "point_moment_ / section_modulus + point_side_moment_ / side_section_modulus",
    "point_resultant / section_modulus",
    "point_moment * far_fibre / second_moment",
)
_WITHIN = "hypot(point_moment_, point_side_moment_) * point_height / second_moment"

_CURVED = [
    f"point_moment * {lever.format(neutral)} / (area * (radius - {neutral}) * {face})"
    for neutral in ("neutral_radius_of_rectangle", "neutral_radius_of_circle")
    for face, lever in (
        ("inner_radius", "({} - inner_radius)"),
        ("outer_radius", "(outer_radius - {})"),
    )
]


def _with_direct_stress(*bending: str) -> list[str]:
    """Return the size of N/A ± each of these bending stresses."""
    forms = ("{0} + ({1})", "{1} - {0}", "{0} - ({1})")
    return [form.format(_DIRECT, stress) for form in forms for stress in bending]


NORMAL_STRESS = Recipe(
    [*_with_direct_stress(*_BENDING), _DIRECT, *_with_direct_stress(*_CURVED, _WITHIN)],
    "N/A + M·y/I at the worst point of the section, with any effect of layers, heat or curvature",
    ("point_axial_force", "point_moment", "point_side_moment", "area", "second_moment"),
)

_RADIUS = "sqrt((point_normal / 2)**2 + point_shear**2)"
_PRINCIPAL = Recipe([f"point_normal / 2 + {_RADIUS}", f"{_RADIUS} - point_normal / 2"])
# From σ and τ at the worst point of a member or a frame.
AT_A_POINT: Recipes = {
    "normal_stress": Recipe(["point_normal"]),
    "shear_stress": Recipe(["point_shear"]),
    "tensile_stress": Recipe(["point_normal", "point_shear", *_PRINCIPAL.formulas]),
    "compressive_stress": Recipe(["point_normal", "point_shear", *_PRINCIPAL.formulas]),
    "von_mises": Recipe(
        ["point_normal", "sqrt(3) * point_shear", "sqrt(point_normal**2 + 3 * point_shear**2)"]
    ),
    "tresca": Recipe(
        ["point_normal", "2 * point_shear", "sqrt(point_normal**2 + 4 * point_shear**2)"]
    ),
    "energy_density": Recipe(
        ["point_normal_**2 / (2 * youngs_modulus) + point_shear_**2 / (2 * shear_modulus)"]
    ),
}

_LENGTHS = [f"effective_length_factor * {name}" for name in ("length", "bay_length", "leg_length")]
_STIFFNESS = ("youngs_modulus", "second_moment")
_EIGENVALUE = "the lowest eigenvalue of its elastic and geometric stiffness"
_IN_RADIANS = "the formula gives radians"


def _slenderness(*radii: str) -> Recipe:
    lengths = [*_LENGTHS, "weak_length", "effective_length_factor * weak_length"]
    formulas = [f"{length} / {radius}" for length in lengths for radius in radii]
    method = "the effective length over the radius of gyration"
    return Recipe(formulas, method, ("effective_length_factor", *radii))


_MEMBERS: Recipes = {
    "slenderness": _slenderness("side_gyration", "gyration"),
    "main_slenderness": _slenderness("gyration"),
    "side_slenderness": _slenderness("side_gyration"),
    "euler_load": Recipe(
        ["pi**2 * youngs_modulus * area / slenderness**2"], "π²·E·I/(K·L)²", _STIFFNESS
    ),
    "crushing_load": Recipe(
        ["area * yield_strength", "area * compressive_strength"],
        "the load at which the weakest section or layer reaches its strength",
    ),
    "twist_rate": Recipe(
        ["max_torque / (shear_modulus * torsion_constant)"],
        "T/(G·J)",
        ("max_torque", "shear_modulus", "torsion_constant"),
        _IN_RADIANS,
    ),
    "twist": Recipe(
        ["max_torque * length / (shear_modulus * torsion_constant)"],
        "the sum of T·L/(G·J) along the member",
        ("max_torque", "shear_modulus", "torsion_constant"),
        _IN_RADIANS,
    ),
    "elongation": Recipe(
        [
            "max_axial_force * length / (youngs_modulus * area)",
            "-(max_axial_force * length / (youngs_modulus * area))",
        ],
        "the sum of N·L/(E·A) along the member, with any thermal strain",
        ("youngs_modulus", "area"),
    ),
    "max_deflection": Recipe(
        [], "by integrating M/(E·I) twice, to fit the supports", (*_STIFFNESS, "max_moment")
    ),
    "span_length": Recipe(["length", "2 * length"], "between supports, or twice an overhang"),
    "strong_axis_modulus": Recipe(["section_modulus", "side_section_modulus"]),
    "weak_second_moment": Recipe(["side_second_moment", "second_moment"]),
    "least_torsion_constant": Recipe(["torsion_constant"]),
    "bay_length": Recipe(["length"]),
    "critical_speed": Recipe(
        [], "the first natural frequency in bending, with its masses", (*_STIFFNESS, "density")
    ),
    "layout_buckling_factor": Recipe([], _EIGENVALUE, (*_STIFFNESS, "member_compression")),
    "joint_shear_stress": Recipe([], "V·Q/(I·b) at the joint", ("max_shear_force",)),
}
_FRAMES: Recipes = {
    **_MEMBERS,
    "max_deflection": Recipe(
        [], "by virtual work, ∫M·m/(E·I) ds, with the axial strain", (*_STIFFNESS, "max_moment")
    ),
    "buckling_factor": Recipe([], _EIGENVALUE, (*_STIFFNESS, "max_compression")),
    "side_buckling_factor": Recipe(
        [],
        _EIGENVALUE,
        ("youngs_modulus", "side_second_moment", "shear_modulus", "torsion_constant"),
    ),
}

_ABOUT_WEAK_AXIS = ("column_moment / side_section_modulus", "column_moment / section_modulus")
_PUSHED = Recipe(
    ["max_compression / area", *(f"max_compression / area + {m}" for m in _ABOUT_WEAK_AXIS)],
    "P/A, with any bending by the secant formula",
    ("max_compression", "area"),
)
_COLUMNS: Recipes = {
    **_MEMBERS,
    "compressive_stress": _PUSHED,
    "normal_stress": _PUSHED,
    "tensile_stress": Recipe([f"{m} - max_compression / area" for m in _ABOUT_WEAK_AXIS]),
    "max_compression": Recipe([], "the load on the column"),
    "secant_load": Recipe(
        [],
        "the P at which P/A + (P/Z)·(e·sec(π/2·√(P/PE)) + e0·PE/(PE − P)) reaches the strength",
        (
            *("eccentricity", "initial_bow", "euler_load", "area", "yield_strength"),
            *("section_modulus", "side_section_modulus"),
        ),
    ),
}

_HARINGX = (
    "0.5 * free_length * (1 - sqrt(1 - (1 - modulus_ratio) / (0.5 + modulus_ratio)"
    " * (pi * mean_diameter / ({} * free_length))**2)) / (1 - modulus_ratio)"
)
_SPRINGS: Recipes = {
    "mean_diameter": Recipe(
        [
            "typed_outer_diameter - wire_diameter",
            "typed_inner_diameter + wire_diameter",
            "typed_spring_index * wire_diameter",
        ]
    ),
    "spring_index": Recipe(["mean_diameter / wire_diameter"]),
    "wahl_factor": Recipe(
        ["(4 * spring_index - 1) / (4 * spring_index - 4) + 0.615 / spring_index"]
    ),
    "wahl_stress": Recipe(["wahl_factor * 8 * load * mean_diameter / (pi * wire_diameter**3)"]),
    "stiffness": Recipe(
        ["shear_modulus * wire_diameter**4 / (8 * mean_diameter**3 * active_coils)"]
    ),
    "load": Recipe(
        [
            "stiffness * typed_deflection",
            "typed_load * (1 + sqrt(1 + 2 * drop_height * stiffness / typed_load))",
        ],
        "what this spring carries",
    ),
    "max_deflection": Recipe(["load / stiffness"]),
    "solid_length": Recipe(["total_coils * wire_diameter"]),
    "total_coils": Recipe(["active_coils + 2"]),
    "coil_bending_stress": Recipe(
        [
            "(4 * spring_index**2 - spring_index - 1) / (4 * spring_index * (spring_index - 1))"
            " * 32 * abs(torque) / (pi * wire_diameter**3)"
        ]
    ),
    "buckling_deflection": Recipe(
        [_HARINGX.format(seating) for seating in (0.5, 0.7, 1, 2)],
        "Haringx's formula",
        ("free_length", "mean_diameter"),
        "Haringx's formula, with the factor of its seating on the free length",
    ),
}


def _from_principal(first: str, second: str, third: str) -> dict[str, Recipe]:
    """Return the recipes of the combined stresses, from three principal stresses in any order."""
    stresses = (first, second, third)
    differences = [f"{one} - {other}" for one in stresses for other in stresses if one != other]
    squares = f"({first} - {second})**2 + ({second} - {third})**2 + ({third} - {first})**2"
    products = f"{first} * {second} + {second} * {third} + {third} * {first}"
    energy = f"{first}**2 + {second}**2 + {third}**2 - 2 * poisson_ratio * ({products})"
    return {
        "tensile_stress": Recipe(stresses),
        "compressive_stress": Recipe([f"-{stress}" for stress in stresses]),
        "tresca": Recipe(differences),
        "von_mises": Recipe([f"sqrt(({squares}) / 2)"]),
        "energy_density": Recipe([f"({energy}) / (2 * youngs_modulus)"]),
    }


_THRUST = "(pressure_ * bore - external_pressure_ * outer_diameter)"
_SHELLS = {
    **_from_principal("hoop_stress", "longitudinal_stress", "radial_stress"),
    "radial_stress": Recipe(["-pressure_"], "taken as zero in a thin wall"),
    "net_external_pressure": Recipe(["external_pressure - pressure_"]),
    "outer_diameter": Recipe(["typed_inner_diameter + 2 * typed_wall_thickness"]),
    "inner_diameter": Recipe(["typed_outer_diameter - 2 * typed_wall_thickness"]),
    "wall_thickness": Recipe(["(typed_outer_diameter - typed_inner_diameter) / 2"]),
}
_RING_AREA = "(outer_diameter**2 - bore**2)"
_CYLINDERS: Recipes = {
    **_SHELLS,
    "hoop_stress": Recipe(
        [
            f"{_THRUST} / (2 * wall)",
            "(pressure_ * (outer_diameter**2 + bore**2)"
            f" - 2 * external_pressure_ * outer_diameter**2) / {_RING_AREA}",
        ]
    ),
    "longitudinal_stress": Recipe(
        [
            f"{_THRUST} / (4 * wall)",
            f"(pressure_ * bore**2 - external_pressure_ * outer_diameter**2) / {_RING_AREA}",
        ],
        "its ends are open",
    ),
    "collapse_pressure": Recipe(["1 / (1 / cylinder_buckling + 1 / cylinder_yield)"]),
}
_SPHERES: Recipes = {
    **_SHELLS,
    "hoop_stress": Recipe(
        [
            f"{_THRUST} / (4 * wall)",
            "(pressure_ * (outer_diameter**3 + 2 * bore**3)"
            " - 3 * external_pressure_ * outer_diameter**3) / (2 * (outer_diameter**3 - bore**3))",
        ]
    ),
    "longitudinal_stress": Recipe(["hoop_stress"]),
    "collapse_pressure": Recipe(["1 / (1 / sphere_buckling + 1 / sphere_yield)"]),
}

_A_PRINCIPAL_STRESS = Recipe(
    ["centre + in_plane_shear", "centre - in_plane_shear", "sigma_z_"],
    "an eigenvalue of the stress tensor",
    ("sigma_x", "sigma_y", "sigma_z", "tau_xy", "tau_yz", "tau_zx"),
)
_STRESS_STATES: Recipes = {
    **_from_principal("principal_1", "principal_2", "principal_3"),
    **dict.fromkeys(("principal_1", "principal_2", "principal_3"), _A_PRINCIPAL_STRESS),
    "in_plane_shear": Recipe(["hypot((sigma_x_ - sigma_y_) / 2, tau_xy_)"]),
    "shear_stress": Recipe(
        ["hypot(tau_xy_, tau_zx_)", "hypot(tau_xy_, tau_yz_)", "hypot(tau_yz_, tau_zx_)"]
    ),
}

BY_KIND: Mapping[str, Recipes] = {
    "beam": _MEMBERS,
    "shaft": _MEMBERS,
    "bar": _MEMBERS,
    "frame": _FRAMES,
    "column": _COLUMNS,
    "spring": _SPRINGS,
    "spring_set": _SPRINGS,
    "cylinder": _CYLINDERS,
    "sphere": _SPHERES,
    "stress": _STRESS_STATES,
}
