"""Frames under side forces, against PyNiteFEA, closed forms and the torsion of a ring sector."""

import math
import random
from functools import cache

import numpy as np
import pytest
from parts import STEEL, E, G, checks, run, run_all, said
from Pynite import FEModel3D
from pytest import approx
from scipy import sparse
from scipy.sparse.linalg import spsolve

import verify

# What each support holds: along x, y and z, and about them.
HOLDS = {
    "fixed": (1, 1, 1, 1, 1, 1),
    "pin": (1, 1, 1, 1, 1, 0),
    "roller": (0, 1, 1, 0, 0, 0),
    "side_roller": (1, 0, 1, 0, 0, 0),
}
UNITS = dict.fromkeys(("length", "width", "height", "diameter", "radius", "at", "y"), "m")
UNITS |= dict.fromkeys(("force", "horizontal_force", "side_force"), "N")
UNITS |= {"direction": "rad", "sweep": "rad", "udl": "N/m"}
SEEDS = range(36)
CRANK = [{"length": 0.35}, {"length": 0.25, "direction": math.pi / 2}]
P = 200.0


def typed(value):
    if isinstance(value, list):
        return [typed(entry) for entry in value]
    if not isinstance(value, dict):
        return value
    return {name: f"{entry!r} {UNITS[name]}" if name in UNITS else typed(entry) for name, entry in value.items()}


def frame(**fields):
    return typed({"kind": "frame", **STEEL, **fields})


def crank(**fields):
    return frame(**{"legs": CRANK, "loads": [{"node": 2, "side_force": P}], **fields})


def held(*pairs):
    return [{"type": kind, "node": node} for kind, node in pairs]


@cache
def random_frame(seed):
    """A frame and the places of its nodes. Every third is closed, and every other is round."""
    rng = random.Random(seed)
    closed = seed % 3 == 0
    count = rng.randint(3, 5)
    places = [(0.0, 0.0)]
    places += [(rng.uniform(-3, 3), rng.uniform(-3, 3)) for _ in range(count - closed)]
    places += places[:1] * closed
    legs = []
    for x, y in np.diff(places, axis=0).tolist():
        sizes = ("diameter",) if seed % 2 else ("width", "height")
        section = {name: rng.uniform(0.08, 0.2) for name in sizes}
        legs.append({"length": math.hypot(x, y), "direction": math.atan2(y, x), **section})
    nodes = rng.sample(range(count + 1 - closed), 3)
    kinds = ["fixed", *rng.choices(list(HOLDS), k=rng.randint(0, 2))]
    if seed % 4 == 0:
        kinds = ["roller", "roller", rng.choice(["pin", "side_roller"])]
    names = ("force", "horizontal_force", "side_force")
    loads = [{"node": node, **{name: rng.uniform(-3e3, 3e3) for name in names}} for node in range(count + 1)]
    loads.append({"leg": 1, "udl": rng.uniform(-2e3, 2e3)})
    supports = held(*zip(kinds, nodes, strict=False))
    return {"legs": legs, "supports": supports, "loads": loads, "closed": closed}, places


@cache
def solved():
    return run_all([frame(**random_frame(seed)[0]) for seed in SEEDS])


def properties(leg):
    """A, I out of the plane, I in it, and Saint-Venant's J."""
    if "diameter" in leg:
        second_moment = math.pi * leg["diameter"] ** 4 / 64
        return math.pi * leg["diameter"] ** 2 / 4, second_moment, second_moment, 2 * second_moment
    b, h = leg["width"], leg["height"]
    series = sum(math.tanh(n * math.pi * h / (2 * b)) / n**5 for n in range(1, 199, 2))
    torsion = h * b**3 / 3 * (1 - 192 * b / (math.pi**5 * h) * series)
    return b * h, h * b**3 / 12, b * h**3 / 12, torsion


def pynite(part, places):
    model = FEModel3D()
    model.add_material("steel", E, G, 0.25, 0)
    names = [f"N{node % (len(places) - part['closed'])}" for node in range(len(places))]
    for name, (x, y) in dict(zip(names, places, strict=True)).items():
        model.add_node(name, x, y, 0)
    for support in part["supports"]:
        model.def_support(names[support["node"]], *map(bool, HOLDS[support["type"]]))
    for number, leg in enumerate(part["legs"]):
        model.add_section(f"L{number}", *properties(leg))
        model.add_member(f"L{number}", names[number], names[number + 1], "steel", f"L{number}")
    for load in part["loads"]:
        if "udl" in load:
            model.add_member_dist_load(f"L{load['leg']}", "FY", -load["udl"], -load["udl"])
            continue
        sizes = (load["horizontal_force"], -load["force"], load["side_force"])
        for way, size in zip(("FX", "FY", "FZ"), sizes, strict=True):
            model.add_node_load(names[load["node"]], way, size)
    model.analyze_linear(check_stability=False, sparse=False)
    return [model.nodes[name] for name in names], list(model.members.values())


def assert_agree(rows, nodes, names):
    ours = np.array([[row[name] for name in names] for row in rows])
    theirs = np.array([[getattr(nodes[int(row["node"])], way)["Combo 1"] for way in names.values()] for row in rows])
    assert ours == approx(theirs, abs=1e-6 * np.abs(theirs).max())


@pytest.mark.parametrize("seed", SEEDS)
def test_agrees_with_pynite(seed):
    part, places = random_frame(seed)
    ours = solved()[seed]
    nodes, members = pynite(part, places)
    shifts = {"horizontal": "DX", "vertical": "DY", "side_deflection": "DZ"}
    turns = {"rotation_x": "RX", "rotation_y": "RY", "rotation": "RZ"}
    assert_agree(ours["nodes"], nodes, shifts | turns)
    forces = {"horizontal_force": "RxnFX", "force": "RxnFY", "side_force": "RxnFZ"}
    couples = {"moment_x": "RxnMX", "moment_y": "RxnMY", "moment": "RxnMZ"}
    assert_agree(ours["reactions"], nodes, forces | couples)

    peaks = []
    for leg, member in zip(part["legs"], members, strict=True):
        area, sideways, upright, _ = properties(leg)
        moment, side_moment = (np.abs(member.moment_array(way, 201)[1]) for way in ("Mz", "My"))
        if "diameter" in leg:
            bending = np.hypot(moment, side_moment) * leg["diameter"] / 2 / upright
        else:
            bending = (moment * leg["height"] / upright + side_moment * leg["width"] / sideways) / 2
        moved = [member.deflection_array(way, 201)[1] for way in ("dx", "dy", "dz")]
        along = {
            "max_moment": np.hypot(moment, side_moment),
            "max_torque": np.abs(member.torque_array(3)[1]),
            "normal_stress": bending + np.abs(member.axial_array(201)[1]) / area,
            "max_deflection": np.linalg.norm(moved, axis=0),
        }
        peaks.append({name: values.max() for name, values in along.items()})
    for name in peaks[0]:
        assert ours["results"][name] == approx(max(leg[name] for leg in peaks), rel=3e-4), name


def test_a_crank_bends_and_twists():
    part = run(crank(diameter=0.02))
    second_moment = math.pi * 0.02**4 / 64
    bending = P * (0.35**3 + 0.25**3) / (3 * E * second_moment)
    twisting = P * 0.25**2 * 0.35 / (2 * G * second_moment)
    results = part["results"]
    assert results["max_torque"] == approx(50)
    assert results["tresca"] == approx(math.hypot(70, 50) * 0.01 / second_moment, rel=1e-3)
    assert results["max_deflection"] == approx(bending + twisting)
    assert results["strain_energy"] == approx(P * (bending + twisting) / 2)
    assert results["torsion_energy_share"] == approx(twisting / (bending + twisting))
    assert part["status"] == "pass"
    assert run(crank(diameter=0.018))["status"] == "fail"


def test_a_frame_with_no_side_force_is_the_same_beside_one_that_has():
    plain = frame(
        diameter=0.05,
        legs=[{"length": 1.0}, {"radius": 0.5, "sweep": math.pi}, {"length": 1.0}],
        supports=held(("roller", 0), ("side_roller", 3), ("roller", 1)),
        loads=[{"node": 2, "force": P, "horizontal_force": P}],
    )
    alone = run(plain)
    beside = run_all([plain, crank(diameter=0.02)])[0]
    assert beside["results"] == approx(alone["results"], rel=1e-12)
    assert "max_torque" not in beside["results"]
    for name in ("reactions", "nodes", "status"):
        assert beside[name] == alone[name]


R, D = 2.0, 0.004
EI = E * math.pi * D**4 / 64
GJ = G * math.pi * D**4 / 32


@pytest.mark.parametrize("turn", [1, -1])
def test_a_quarter_circle_cantilever(turn):
    legs = [{"radius": R, "sweep": turn * math.pi / 2}]
    part = run(frame(diameter=D, legs=legs, loads=[{"node": 1, "side_force": P}]))
    tip = P * R**3 * (math.pi / 4 / EI + (3 * math.pi / 4 - 2) / GJ)
    assert part["nodes"][1]["side_deflection"] == approx(tip, rel=1e-5)
    assert part["results"]["max_torque"] == approx(P * R)
    assert part["results"]["tresca"] == approx(32 * 2**0.5 * P * R / (math.pi * D**3), rel=2e-3)


def test_a_bow_girder_has_pr_over_pi_under_its_load():
    legs = [{"radius": R, "sweep": math.pi / 2}] * 2
    loads = [{"node": 1, "side_force": P}]
    supports = held(("fixed", 0), ("fixed", 2))
    part = run(frame(diameter=D, legs=legs, supports=supports, loads=loads, probes=[{"node": 1}]))
    assert part["probes"][0]["side_moment"] == approx(P * R / math.pi)
    assert part["results"]["max_torque"] == approx(P * R * (1 / 2 - 1 / math.pi))
    assert part["results"]["max_moment"] == approx(P * R / 2)
    assert part["results"]["indeterminacy"] == 6


def test_a_ring_that_is_pushed_up_and_down_at_its_quarter_points():
    """Each quarter has M = PR/2 at its ends, and T = PR(√2 − 1)/2 in its middle."""
    legs = [{"radius": R, "sweep": math.pi / 2}] * 4
    supports = held(("side_roller", 0), ("side_roller", 2), ("roller", 1))
    loads = [{"node": 3, "side_force": P}]
    part = run(frame(diameter=D, closed=True, legs=legs, supports=supports, loads=loads))
    assert [each["side_force"] for each in part["reactions"]] == approx([-P, P, -P])
    assert part["results"]["max_moment"] == approx(P * R / 2)
    assert part["results"]["max_torque"] == approx(P * R * (2**0.5 - 1) / 2)
    assert "rollers alone" in said(part)


def coil(radius, **section):
    """Half a turn of a spring, whose load acts on its axis. Return the shear stress in the arc."""
    arm = {"length": radius, "direction": -math.pi / 2, "section": "circle", "diameter": 1.0}
    legs = [{"radius": radius, "sweep": math.pi, **section}, arm]
    return run(frame(legs=legs, loads=[{"node": 2, "side_force": P}]))


@pytest.mark.parametrize("index", [3, 5, 12])
def test_a_round_arc_has_a_little_more_than_goehners_stress(index):
    stress = coil(index * 0.01, diameter=0.02)["results"]["shear_stress"]
    factor = 1 + 5 / (4 * index) + 7 / (8 * index**2) + 1 / index**3
    assert 1 <= stress / (factor * 16 * P * index * 0.01 / (math.pi * 0.02**3)) < 1.1


def ring_sector_stress(radius, width, height, steps=60):
    """Michell's φ,rr − 3φ,r/r + φ,zz = −1 by finite differences. The stress is |∇φ|/r²."""
    r = np.linspace(radius - height / 2, radius + height / 2, steps + 1)
    dr, dz = height / steps, width / steps
    size = (steps - 1, steps - 1)
    second = sparse.diags([1.0, -2.0, 1.0], [-1, 0, 1], size)
    first = sparse.diags([-0.5, 0.5], [-1, 1], size)
    radial = second / dr**2 - sparse.diags(3 / r[1:-1]) @ first / dr
    matrix = sparse.kronsum(second / dz**2, radial).tocsc()
    phi = np.pad(spsolve(matrix, -np.ones(matrix.shape[0])).reshape(size), 1)
    force = (2 * phi / r[:, None] ** 3).sum() * dr * dz
    gradient = np.hypot(*np.gradient(phi, dr, dz, edge_order=2))
    return (gradient / r[:, None] ** 2).max() * P / force


@pytest.mark.parametrize("radius", [0.02, 0.05, 0.2])
@pytest.mark.parametrize("width", [0.004, 0.02, 0.08])
def test_a_rectangular_arc_has_at_least_the_stress_of_a_ring_sector(radius, width):
    stress = coil(radius, width=width, height=0.02)["results"]["shear_stress"]
    assert 1 <= stress / ring_sector_stress(radius, width, 0.02) < 1 + 0.05 / radius


def test_a_tighter_arc_cannot_pass():
    assert coil(0.02, diameter=0.02)["status"] == "pass"
    part = coil(0.018, diameter=0.02)
    assert part["status"] == "incomplete"
    assert "Enlarge the radius" in said(part)


@pytest.mark.parametrize(
    ("supports", "node", "exact"),
    [(held(("fixed", 0)), 2, 4.013), (held(("pin", 0), ("pin", 2)), 1, 1.68 * 8 * math.pi)],
)
def test_a_flat_that_is_pushed_on_its_edge_tips_below_the_classical_load(supports, node, exact):
    """Prandtl's cantilever; and a span built in about its strong axis, with M = PL/8 and C₁ = 1.68."""
    section = {"width": 0.06, "height": 0.002}
    loads = [{"node": node, "side_force": P}]
    part = run(frame(**section, legs=[{"length": 1.5}] * 2, supports=supports, loads=loads))
    _, _, weak, torsion = properties(section)
    critical = exact * math.sqrt(E * weak * G * torsion) / 3.0**2
    assert 0.65 < part["results"]["side_buckling_factor"] * P / critical < 1
    assert checks(part)["frame_side_buckling"]["status"] == "fail"


def test_a_thrust_that_makes_the_side_moment_grow_stops_the_pass():
    post = {"width": 0.02, "height": 0.06, "legs": [{"length": 1.0, "direction": math.pi / 2}]}
    euler = math.pi**2 * E * 0.06 * 0.02**3 / 12 / 4
    loads = [{"node": 1, "force": euler / 5, "side_force": 100.0}]
    part = run(frame(**post, loads=loads, effective_length_factor=1))
    assert checks(part)["side_second_order"]["status"] == "not_checked"


def test_a_box_wall_that_a_side_moment_compresses_can_buckle():
    box = {"width": 0.1, "height": 0.3, "wall_thickness": "1.5 mm", "legs": [{"length": 2.0}]}
    part = run(frame(**box, loads=[{"node": 1, "side_force": 1500.0}]))
    assert checks(part)["local_buckling"]["status"] == "fail"


@pytest.mark.parametrize("section", ["IPE 200", "UPN 100"])
def test_an_open_section_that_twists_cannot_pass(section):
    part = run(crank(section=section))
    assert part["status"] == "incomplete"
    assert "warp" in said(part)
    assert part["results"]["max_torque"] == approx(50)


def test_closed_sections_and_an_untwisted_i_can_pass():
    straight = crank(section="IPE 200", loads=[{"node": 1, "side_force": P}])
    parts = run_all([crank(section="SHS 60x60x4"), crank(section="CHS 60.3x4"), straight])
    assert [part["status"] for part in parts] == ["pass"] * 3


def test_what_is_not_known_is_not_checked_and_says_why():
    arc = [{"radius": 0.5, "sweep": 1.0}, {"length": 0.1}]
    both_ends = {"supports": held(("fixed", 0), ("fixed", 2)), "loads": [{"node": 1, "side_force": P}]}
    no_g = crank(diameter=0.02, **both_ends)
    del no_g["shear_modulus"]
    angle = {"section": "angle", "width": 0.05, "height": 0.05}
    angle |= {"wall_thickness": "8 mm"}
    racks, unsolved, skew = run_all([crank(section="SHS 60x60x4", legs=arc), no_g, crank(**angle)])
    assert "flat walls" in said(racks)
    assert "shear_modulus" in said(unsolved)
    assert "max_deflection" not in skew["results"]
    assert "strain_energy" not in skew["results"]
    assert {part["status"] for part in (racks, unsolved, skew)} == {"incomplete"}


def test_bracing_and_mechanisms_are_invalid():
    rollers = held(("roller", 0), ("roller", 1), ("side_roller", 2))
    in_line = [{"length": 1.0, "direction": 0.5}, {"length": 1.0}, *CRANK[1:]]
    tips = crank(diameter=0.02, legs=in_line, supports=rollers, loads=[{"node": 3, "side_force": P}])
    braced, loose, sound = run_all([crank(diameter=0.02, braced=True), tips, crank(diameter=0.02)])
    assert [braced["status"], loose["status"], sound["status"]] == ["invalid", "invalid", "pass"]
    assert "bracing" in said(braced)
    assert "mechanism" in said(loose)


def test_a_side_force_that_a_roller_takes_stops_the_pass():
    loads = [{"node": 1, "force": P}, {"node": 2, "side_force": 100 * P}]
    part = run(crank(diameter=0.04, supports=held(("fixed", 0), ("roller", 2)), loads=loads))
    assert part["status"] == "incomplete"
    assert "straight into the support" in said(part)


def test_a_braced_post_of_loose_layers_cannot_pass_in_compression():
    layers = [{"diameter": 0.005, "z": f"{z} m", "y": y} for z in (-0.1, 0.1) for y in (-0.1, 0.1)]
    legs = [{"length": 2.0, "direction": math.pi / 2}]
    part = run(frame(layers=layers, legs=legs, braced=True, loads=[{"node": 1, "force": 2000.0}]))
    assert part["status"] == "incomplete"
    assert "could buckle one by one" in said(part)


def test_the_report_draws_side_forces_and_what_they_do(tmp_path):
    verify.check_all([crank(diameter=0.02)]).write(tmp_path / "crank.html")
    page = (tmp_path / "crank.html").read_text("utf-8")
    for text in ("⊙ 0.2", "Bending moment out of the plane", "Torque T", "5.964"):
        assert text in page
    assert "Bending moment M" not in page
