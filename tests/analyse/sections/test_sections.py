"""Every shape against the finite elements of sectionproperties. Its x is our z; lengths here are in millimetres."""

import math
from functools import cache

import numpy as np
import pytest
from parts import STEEL, run, run_all, said
from pytest import approx
from sectionproperties.analysis import Section
from sectionproperties.pre import Geometry, Material
from sectionproperties.pre import library as peer
from shapely import Polygon

from verify.specify.profiles import ROLLED, find_profile, profile_names


def typed(**sizes):
    return {name: f"{value} mm" if isinstance(value, int | float) else value for name, value in sizes.items()}


def flanged(shape, height, width, flange, web):
    return typed(section=shape, height=height, width=width, flange_thickness=flange, web_thickness=web)


def plate(width, height, y=0, z=0):
    return peer.rectangular_section(height, width).shift_section(z - width / 2, y - height / 2)


def triangle(width, height):
    half = peer.triangular_section(width / 2, height)
    return half | half.mirror_section("y", (0, 0))


def polygon(corners):
    return Geometry(Polygon(corners))


def trapezoid(base, top, height):
    sizes = typed(section="trapezoid", width=base, top_width=top, height=height)
    return sizes, lambda: polygon([(-base / 2, 0), (base / 2, 0), (top / 2, height), (-top / 2, height)]), 0.001


def semicircle(radius):
    return polygon([(radius * math.cos(angle), radius * math.sin(angle)) for angle in np.linspace(0, math.pi, 129)])


# Ours, theirs, and how far below theirs our torsion constant may be.
SHAPES = {
    "circle": (typed(diameter=50), lambda: peer.circular_section(50, 256), 0.001),
    "tube": (typed(diameter=50, wall_thickness=6), lambda: peer.circular_hollow_section(50, 6, 256), 0.001),
    "rectangle": (typed(width=30, height=70), lambda: plate(30, 70), 0.001),
    "triangle": (typed(section="triangle", width=60, height=90), lambda: triangle(60, 90), 0.001),
    "flat triangle": (typed(section="triangle", width=120, height=20), lambda: triangle(120, 20), 0.005),
    "trapezoid": trapezoid(60, 30, 90),
    "flat upturned trapezoid": trapezoid(30, 120, 25),
    "semicircle": (typed(section="semicircle", diameter=60), lambda: semicircle(30), 0.001),
    "box": (typed(width=60, height=100, wall_thickness=4), lambda: plate(60, 100) - plate(52, 92), 0.03),
    "uneven box": (flanged("box", 100, 60, 6, 4), lambda: plate(60, 100) - plate(52, 88), 0.04),
    "i": (flanged("i", 200, 100, 10, 6), lambda: peer.i_section(200, 100, 10, 6, 0, 1), 0.02),
    "stocky i": (flanged("i", 80, 60, 10, 20), lambda: peer.i_section(80, 60, 10, 20, 0, 1), 0.35),
    "t": (flanged("t", 100, 80, 10, 8), lambda: peer.tee_section(100, 80, 10, 8, 0, 1), 0.02),
    "channel": (flanged("channel", 150, 60, 9, 6), lambda: peer.channel_section(150, 60, 9, 6, 0, 1), 0.02),
    "angle": (
        typed(section="angle", height=100, width=60, wall_thickness=10),
        lambda: peer.angle_section(100, 60, 10, 0, 0, 1),
        0.02,
    ),
    "IPE": ({"section": "IPE 200"}, lambda: peer.i_section(200, 100, 8.5, 5.6, 12, 16), 0.02),
    "CHS": ({"section": "CHS 60.3x4"}, lambda: peer.circular_hollow_section(60.3, 4, 256), 0.001),
    "cold RHS": ({"section": "RHS 200x100x8"}, lambda: peer.rectangular_hollow_section(200, 100, 8, 20, 24), 0.01),
    "hot SHS": (
        {"section": "SHS 100x100x5", "hot_finished": True},
        lambda: peer.rectangular_hollow_section(100, 100, 5, 7.5, 24, 5),
        0.02,
    ),
    "built up": (
        {"layers": [typed(width=20, height=100), typed(width=80, height=15, y=57.5, z=30)]},
        lambda: plate(20, 100) | plate(80, 15, 57.5, 30),
        0.15,
    ),
}


def meshed(geometry):
    geometry.create_mesh(geometry.calculate_area() / 150)
    section = Section(geometry)
    section.calculate_geometric_properties()
    return section


@cache
def theirs(name):
    section = meshed(SHAPES[name][1]())
    section.calculate_warping_properties()
    return section


def ours(name, **loads):
    return run({"kind": "beam", **STEEL, **SHAPES[name][0], **loads})["results"]


@pytest.mark.parametrize("name", SHAPES)
def test_properties(name):
    section, results = theirs(name), ours(name, torque="1 N*m")
    upright, sideways, _ = section.get_ic()
    moduli = section.get_z()
    expected = {
        "area": section.get_area() / 1e6,
        "second_moment": upright / 1e12,
        "side_second_moment": sideways / 1e12,
    }
    expected |= {"section_modulus": min(moduli[:2]) / 1e9, "side_section_modulus": min(moduli[2:]) / 1e9}
    assert {key: results[key] for key in expected} == approx(expected, rel=1e-3)
    assert 1 - SHAPES[name][2] <= results["torsion_constant"] * 1e12 / section.get_j() <= 1.007


@pytest.mark.parametrize("name", SHAPES)
def test_stress_under_a_pull_and_two_moments(name):
    """A rounded hollow section is judged at its sharp corner, M/Z about each axis, which errs on the safe side."""
    stress = theirs(name).calculate_stress(n=2e4, mxx=-1e6, myy=-4e5).get_stress()[0]["sig_zz"]
    results = ours(name, axial_force="20 kN", bending_moment="1 kN*m", side_moment="0.4 kN*m")
    for result, expected in (("tensile_stress", stress.max()), ("compressive_stress", -stress.min())):
        allowed = 0.12 * stress.max() if name in ("cold RHS", "hot SHS") else 1e-3 * expected
        assert -1e-3 * expected <= results[result] / 1e6 - expected <= allowed


@pytest.mark.parametrize("name", SHAPES)
def test_the_weak_principal_axis(name):
    column = {"kind": "column", **STEEL, **SHAPES[name][0], "length": "1 m", "ends": "pinned-pinned", "load": "1 kN"}
    assert run(column)["results"]["slenderness"] == approx(1000 / min(theirs(name).get_rp()), rel=1e-3)


@pytest.mark.parametrize(
    "name",
    ["circle", "tube", "rectangle", "triangle", "flat triangle", "trapezoid", "flat upturned trapezoid", "semicircle"],
)
def test_torsion_stress_of_sections_without_inner_corners(name):
    peak = theirs(name).calculate_stress(mzz=1e5).get_stress()[0]["sig_zxy"].max()
    assert 0.995 <= ours(name, torque="100 N*m")["shear_stress"] / 1e6 / peak <= (1.05 if "flat" in name else 1.005)


@pytest.mark.parametrize(
    ("name", "z", "y"), [("box", 29.99, 0), ("i", 25, 199.99), ("channel", 35, 149.99), ("angle", 0.01, 60)]
)
def test_torsion_stress_on_a_face_away_from_the_corners(name, z, y):
    [(_, along_z, along_y)] = theirs(name).get_stress_at_points([(z, y)], mzz=1e5)
    assert ours(name, torque="100 N*m")["shear_stress"] / 1e6 == approx(math.hypot(along_z, along_y), rel=0.02)


@pytest.mark.parametrize("name", ["i", "t", "channel", "angle", "box"])
def test_shear_stress_in_a_web(name):
    section = theirs(name)
    z = {"i": 50, "t": 40, "channel": 3, "angle": 5, "box": 28}[name]
    heights = np.linspace(20, 80, 31) + {"i": 50, "channel": 25, "box": -50}.get(name, 0)
    peak = max(abs(point[2]) for point in section.get_stress_at_points([(z, y) for y in heights], vy=1e4))
    assert ours(name, shear_force="10 kN")["shear_stress"] / 1e6 == approx(peak, rel=0.01)


def test_a_section_of_two_materials_with_a_hole():
    timber, steel = plate(100, 200) - peer.circular_section(40, 128).shift_section(20, -50), plate(60, 10, 105, -20)
    timber.material, steel.material = Material("t", 1e4, 0, 1, 1, "w"), Material("s", 2e5, 0, 1, 1, "k")
    stresses = meshed(timber + steel).calculate_stress(n=5e4, mxx=-1e7, myy=-2e6).get_stress()
    layers = [
        typed(width=100, height=200, youngs_modulus="10 GPa"),
        typed(diameter=40, y=-50, z=20) | {"hole": True},
        typed(width=60, height=10, y=105, z=-20, youngs_modulus="200 GPa"),
    ]
    loads = {"axial_force": "50 kN", "bending_moment": "10 kN*m", "side_moment": "2 kN*m"}
    first, hole, last = run({"kind": "beam", "layers": layers, **loads})["layers"]
    assert [first["normal_stress"], last["normal_stress"]] == approx(
        [np.abs(s["sig_zz"]).max() * 1e6 for s in stresses], rel=1e-3
    )
    assert hole == {}


def test_the_published_properties_agree_with_the_dimensions():
    """As a layer, a profile has the properties of its outline."""
    names = [name for name in profile_names() if name.startswith(tuple(ROLLED))]
    parts = run_all([{"kind": "bar", **STEEL, "axial_force": "1 N", "layers": [{"section": name}]} for name in names])
    assert len(names) == 550
    for name, part in zip(names, parts, strict=True):
        published, tolerance = find_profile(name).values, 0.02 if name.startswith(("W", "UPN")) else 0.007
        for key in published.keys() & {
            "area",
            "second_moment",
            "side_second_moment",
            "section_modulus",
            "side_section_modulus",
        }:
            assert part["results"][key] == approx(published[key], rel=tolerance), (name, key)


@pytest.mark.parametrize(
    ("typed_name", "name"),
    [
        ("ipe200", "IPE 200"),
        ("HE 340 B", "HEB 340"),
        ("he-200-a", "HEA 200"),
        ("UNP 200", "UPN 200"),
        ("457 x 191 x 67 UB", "UB 457x191x67"),
        ("254×254 UC 73", "UC 254x254x73"),
        ("w 14 x 90", "W14X90"),
        ("chs244,5X10", "CHS 244.5x10"),
        ("SHS 100x5", "SHS 100x100x5"),
    ],
)
def test_names_in_any_spacing_and_case(typed_name, name):
    assert find_profile(typed_name).name == name


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("IPE 210", "IPE 220 or IPE 200"),
        ("W14X91", "W14X90"),
        ("CHS 20x10", "wall must fit"),
        ("SHS 100x50x4", "hollow"),
        ("2 IPE 200", "catalogue"),
        ("IPE 200 A", "catalogue"),
    ],
)
def test_a_name_that_is_not_listed(name, words):
    part = run({"kind": "beam", **STEEL, "section": name, "bending_moment": "1 N*m"})
    assert (part["status"], words in said(part)) == ("invalid", True)


def test_a_profile_has_its_published_modulus_and_its_flange_picks_the_strength():
    """AISC lists Sx = 143 in³ for W14X90. The flange of UC 356x406x393 is 49.2 mm."""
    beam = {"kind": "beam", "material": "S355", "bending_moment": "100 kip*ft"}
    assert run(beam, section="W14X90")["results"]["normal_stress"] == approx(1200 / 143 * 6.894757e6)
    assert run(beam, section="UC 356x406x393")["checks"][0]["capacity"] == approx(335e6 / 2)
