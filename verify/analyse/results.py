"""The names that an analysis gives to formulas and reports."""

from collections.abc import Collection
from dataclasses import dataclass

from verify.analyse.sections.shapes import SHAPES
from verify.units.dimensions import (
    ANGLE,
    AREA,
    ENERGY,
    ENERGY_DENSITY,
    FORCE,
    LENGTH,
    LINE_LOAD,
    MASS,
    MOMENT,
    NUMBER,
    SECOND_MOMENT,
    SPEED,
    STIFFNESS,
    STRESS,
    TWIST_RATE,
    VOLUME,
    WARPING,
    Dimension,
)


@dataclass(frozen=True)
class Result:
    """What formulas, reports and the manual know of one result."""

    dimension: Dimension | None  # None for one that is true or false
    help: str
    reported: bool = True  # otherwise only formulas read it
    words: Collection[str] = ()  # if there are any, the result is one of these words


# Those that several kinds give, in the order of the reports. `register_kind` adds a kind's own.
RESULTS = {
    "area": Result(AREA, "Area of the section; the least, along a member."),
    "second_moment": Result(SECOND_MOMENT, "I for loads along y; the least, along a member."),
    "product_moment": Result(SECOND_MOMENT, "∫yz dA.", reported=False),
    "side_second_moment": Result(SECOND_MOMENT, "I for loads along z; the least."),
    "section_modulus": Result(VOLUME, "The lesser I/c for loads along y; the least."),
    "side_section_modulus": Result(VOLUME, "The lesser I/c for loads along z; the least."),
    "torsion_constant": Result(SECOND_MOMENT, "J; the least."),
    "torsion_modulus": Result(VOLUME, "Torque over the peak shear stress; the least."),
    "outside_size": Result(
        LENGTH, "The diameter, or the larger outside dimension.", reported=False
    ),
    "thickness": Result(
        LENGTH, "The thickness that picks the material's strength.", reported=False
    ),
    "product_yield_strength": Result(
        STRESS, "What the named grade guarantees at this thickness.", reported=False
    ),
    "product_ultimate_strength": Result(
        STRESS, "The same in tension. Neither follows a typed value.", reported=False
    ),
    "clear_wood": Result(
        None,
        "The library's strengths are those of flawless wood; otherwise unknown.",
        reported=False,
    ),
    "shape": Result(
        None,
        "The shape of the section; unknown if it is built up.",
        reported=False,
        words=SHAPES.keys(),
    ),
    "from_catalogue": Result(
        None, "The section has a catalogue name, and so is not welded from plates.", reported=False
    ),
    "prismatic": Result(None, "The part has no steps or tapers.", reported=False),
    "plastic_modulus": Result(
        VOLUME, "For loads along y, of a catalogue or doubly symmetric section.", reported=False
    ),
    "side_plastic_modulus": Result(VOLUME, "The same for loads along z.", reported=False),
    "warping_constant": Result(WARPING, "As the catalogue gives it.", reported=False),
    "root_radius": Result(
        LENGTH, "Between the web and the flange of a rolled section; otherwise 0.", reported=False
    ),
    "outstand_slenderness": Result(
        NUMBER, "b/t of the widest wall that is held along one edge; or 0.", reported=False
    ),
    "web_slenderness": Result(NUMBER, "b/t of a web between two flanges; or 0.", reported=False),
    "flange_slenderness": Result(NUMBER, "b/t of a flange between two webs; or 0.", reported=False),
    "tube_slenderness": Result(
        NUMBER, "Mean radius over wall thickness of a tube; or 0.", reported=False
    ),
    "strong_axis_moment": Result(
        MOMENT, "A piece's largest moment about its strong axis; 0 if it has none.", reported=False
    ),
    "strong_axis_modulus": Result(VOLUME, "The lesser I/c about that axis.", reported=False),
    "weak_second_moment": Result(
        SECOND_MOMENT, "I about the weak axis; the least in the piece's span.", reported=False
    ),
    "least_torsion_constant": Result(SECOND_MOMENT, "J; the least in that span.", reported=False),
    "least_warping_constant": Result(WARPING, "A lower bound of Iw in that span.", reported=False),
    "top_face_height": Result(
        LENGTH, "From the shear centre to the face that carries the loads.", reported=False
    ),
    "wagner_offset": Result(
        LENGTH, "An upper bound of βx/2, where the two faces differ; or 0.", reported=False
    ),
    "bay_length": Result(
        LENGTH,
        "Between the rigid supports beside a piece; or a table's outermost stations.",
        reported=False,
    ),
    "bay_overhangs": Result(None, "That length has a free end.", reported=False),
    "back_span": Result(
        LENGTH,
        "The span behind an overhang whose root is not built in; otherwise 0.",
        reported=False,
    ),
    "has_back_span": Result(None, "There is such a span.", reported=False),
    "layout_buckling_factor": Result(
        NUMBER, "The multiple of its compression that buckles it on its supports.", reported=False
    ),
    "in_compression": Result(None, "Some piece of the member is compressed.", reported=False),
    "member_compression": Result(
        FORCE, "Largest compressive force anywhere in the member.", reported=False
    ),
    "dead_factor": Result(
        NUMBER, "On dead load, in the combination that is being judged.", reported=False
    ),
    "live_factor": Result(NUMBER, "On live load; 0 while it is absent.", reported=False),
    "mass": Result(MASS, "Mass of the part."),
    "indeterminacy": Result(
        NUMBER, "Number of redundant reactions in bending; for a frame, of all redundants."
    ),
    "solved_for_bending": Result(
        None, "The member has supports, and something bends it.", reported=False
    ),
    "on_bearings": Result(None, "Some support holds the member across its axis.", reported=False),
    "bare_shoulder": Result(
        None, "A station starts at a step of the section that has no notch.", reported=False
    ),
    "critical_speed": Result(SPEED, "A shaft's first natural frequency in bending."),
    "span_length": Result(
        LENGTH,
        "L between supports, or twice an overhang; for a stub, the next span's.",
        reported=False,
    ),
    "overhang": Result(None, "The span is a cantilever or an overhang.", reported=False),
    "max_main_moment": Result(MOMENT, "Largest bending moment from loads along y.", reported=False),
    "max_side_moment": Result(MOMENT, "Largest bending moment from loads along z.", reported=False),
    "max_main_shear": Result(FORCE, "Largest shear force along y.", reported=False),
    "max_side_shear": Result(FORCE, "Largest shear force along z.", reported=False),
    "max_tension": Result(FORCE, "Largest tensile force.", reported=False),
    "max_moment": Result(MOMENT, "Largest bending moment; with two planes, of the resultant."),
    "max_moment_at": Result(LENGTH, "Where that is."),
    "max_shear_force": Result(FORCE, "Largest shear force."),
    "max_axial_force": Result(FORCE, "Largest axial force, of either sign."),
    "max_compression": Result(FORCE, "Largest compressive force.", reported=False),
    "max_torque": Result(MOMENT, "Largest torque."),
    "mean_axial_force": Result(
        FORCE, "The middle of the cycle, as live loads come and go; a magnitude.", reported=False
    ),
    "axial_force_amplitude": Result(FORCE, "Half the range of that cycle.", reported=False),
    "mean_torque": Result(MOMENT, "The middle of the torque's cycle; a magnitude.", reported=False),
    "torque_amplitude": Result(MOMENT, "Half the range of that cycle.", reported=False),
    "max_deflection": Result(LENGTH, "Largest deflection, from the unloaded line."),
    "max_deflection_at": Result(LENGTH, "Where that is."),
    "max_slope": Result(ANGLE, "Largest slope."),
    "elongation": Result(LENGTH, "Change of length."),
    "twist": Result(ANGLE, "Largest angle of twist between two sections."),
    "twist_rate": Result(TWIST_RATE, "Largest twist per length, T/GJ."),
    "strain_energy": Result(ENERGY, "Energy stored in the part."),
    "bending_energy_share": Result(
        NUMBER, "The share of a frame's strain_energy that is in bending."
    ),
    "axial_energy_share": Result(NUMBER, "That of its axial force, N²/2EA."),
    "shear_energy_share": Result(NUMBER, "That in shear; 0 without shear_deformation."),
    "torsion_energy_share": Result(NUMBER, "That in torsion, in a frame with a side_force."),
    "buckling_factor": Result(
        NUMBER, "The multiple of a frame's loads at which it buckles elastically in its plane."
    ),
    "side_buckling_factor": Result(
        NUMBER, "The multiple of an unbraced frame's loads at which it buckles sideways."
    ),
    "loaded_in_plane": Result(None, "Some load on a frame lies in its plane.", reported=False),
    "wall_bending_ratio": Result(
        NUMBER, "In an arc, the stress across a thin wall over that along it.", reported=False
    ),
    "impact_factor": Result(NUMBER, "What an impact multiplies its force by."),
    "neutral_axis_angle": Result(ANGLE, "From z, where the moment is largest."),
    "joint_shear_stress": Result(STRESS, "Largest shear stress where two layers meet."),
    "shear_flow": Result(STIFFNESS, "Largest shear force per length in one joint."),
    "normal_stress": Result(STRESS, "Magnitude of the stress along x."),
    "shear_stress": Result(STRESS, "Largest shear stress on the cross-section."),
    "tensile_stress": Result(STRESS, "Largest tensile principal stress."),
    "compressive_stress": Result(STRESS, "Largest compressive principal stress, as a magnitude."),
    "von_mises": Result(STRESS, "Von Mises' equivalent stress."),
    "tresca": Result(
        STRESS, "Tresca's equivalent stress: the largest difference of principal stresses."
    ),
    "energy_density": Result(ENERGY_DENSITY, "Strain energy per volume at the worst point."),
    "slenderness": Result(NUMBER, "Effective length over the least radius of gyration."),
    "main_slenderness": Result(
        NUMBER, "Effective length over radius of gyration, for buckling along y.", reported=False
    ),
    "side_slenderness": Result(NUMBER, "The same for buckling along z.", reported=False),
    "euler_load": Result(FORCE, "π²EA/λ²."),
    "crushing_load": Result(
        FORCE, "Area times the yield strength or, with none, the compressive strength."
    ),
    "secant_load": Result(
        FORCE, "The load at which a face of an eccentric or bowed column reaches its strength."
    ),
}

# The columns of the tables of reactions, probes, nodes, layers and springs, besides results.
_TABLE_COLUMNS = {
    "at": LENGTH,
    "start": LENGTH,
    "end": LENGTH,
    "y": LENGTH,
    "udl": LINE_LOAD,
    "end_udl": LINE_LOAD,
    "deflection": LENGTH,
    "side_deflection": LENGTH,
    "displacement": LENGTH,
    "horizontal": LENGTH,
    "vertical": LENGTH,
    "node": NUMBER,
    "horizontal_force": FORCE,
    "force": FORCE,
    "side_force": FORCE,
    "axial_force": FORCE,
    "shear_force": FORCE,
    "side_shear_force": FORCE,
    "moment": MOMENT,
    "side_moment": MOMENT,
    "torque": MOMENT,
    "slope": ANGLE,
    "side_slope": ANGLE,
    "twist": ANGLE,
    "rotation": ANGLE,
    "rotation_x": ANGLE,
    "rotation_y": ANGLE,
    "moment_x": MOMENT,
    "moment_y": MOMENT,
}


def is_table_column(name: str) -> bool:
    """Return whether `dimension_of_column` knows this name."""
    return name in _TABLE_COLUMNS or name in RESULTS


def dimension_of_column(name: str) -> Dimension:
    """Return the dimension of a column of reactions, probes, nodes, layers or springs."""
    return _TABLE_COLUMNS.get(name) or RESULTS[name].dimension or NUMBER
