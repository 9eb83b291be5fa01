"""Frames against PyNiteFEA, closed forms, and Winkler's formula in its textbook form."""

import math
import random
from functools import cache

import numpy as np
import pytest
from parts import STEEL, E, G, checks, run, run_all, said
from Pynite import FEModel3D
from pytest import approx
from scipy.integrate import quad

HOLDS = {"fixed": (1, 1, 1), "pin": (1, 1, 0), "roller": (0, 1, 0), "side_roller": (1, 0, 0)}
UNITS = {"length": "m", "width": "m", "height": "m", "radius": "m", "direction": "rad", "sweep": "rad", "udl": "N/m"}
UNITS |= {"force": "N", "horizontal_force": "N", "moment": "N*m", "youngs_modulus": "Pa"}
SEEDS = range(75)


def typed(value):
    if isinstance(value, dict):
        return {k: f"{v!r} {UNITS[k]}" if k in UNITS and not isinstance(v, str) else typed(v) for k, v in value.items()}
    return [typed(entry) for entry in value] if isinstance(value, list) else value


def frame(**fields):
    return typed({"kind": "frame", **STEEL, **fields})


@cache
def random_frame(seed):
    """The frame, and the places of its nodes. Every third is closed."""
    rng, closed = random.Random(seed), seed % 3 == 0
    count = rng.randint(2 + closed, 6)
    places = [(0.0, 0.0), *((rng.uniform(-3, 3), rng.uniform(-3, 3)) for _ in range(count - closed))]
    places += places[:1] * closed
    legs = [
        {"length": math.hypot(x, y), "direction": math.atan2(y, x), "youngs_modulus": rng.uniform(1.7e11, 2.3e11)}
        | {"width": rng.uniform(0.04, 0.1), "height": rng.uniform(0.05, 0.3)}
        for x, y in np.diff(places, axis=0).tolist()
    ]
    held = rng.sample(range(count + 1 - closed), rng.randint(1, 3))
    loads = [
        {"node": node, **{name: rng.uniform(-9e3, 9e3) for name in ("force", "horizontal_force", "moment")}}
        for node in rng.choices(range(count + 1), k=2)
    ]
    loads += [{"leg": leg, "udl": rng.uniform(-5e3, 5e3)} for leg in rng.choices(range(count), k=2)]
    supports = [{"type": rng.choice(list(HOLDS)), "node": node} for node in held]
    return {"legs": legs, "supports": supports, "loads": loads, "closed": closed}, places


def can_move(seed):
    part, places = random_frame(seed)
    rows = [
        row
        for support in part["supports"]
        for x, y in [places[support["node"]]]
        for row, held in zip(([1, 0, -y], [0, 1, x], [0, 0, 1]), HOLDS[support["type"]], strict=True)
        if held
    ]
    return np.linalg.matrix_rank(np.array(rows)) < 3


@cache
def solved():
    return run_all([frame(**random_frame(seed)[0]) for seed in SEEDS])


def pynite(part, places):
    model = FEModel3D()
    names = [f"N{node % (len(places) - part['closed'])}" for node in range(len(places))]
    held = {names[support["node"]]: HOLDS[support["type"]] for support in part["supports"]}
    for name, (x, y) in dict(zip(names, places, strict=True)).items():
        along_x, along_y, turning = map(bool, held.get(name, (0, 0, 0)))
        model.add_node(name, x, y, 0)
        model.def_support(name, along_x, along_y, True, True, True, turning)
    for count, leg in enumerate(part["legs"]):
        name, second_moment = f"L{count}", leg["width"] * leg["height"] ** 3 / 12
        model.add_material(name, leg["youngs_modulus"], G, 0.3, 0)
        model.add_section(name, leg["width"] * leg["height"], second_moment, second_moment, 1.0)
        model.add_member(name, names[count], names[count + 1], name, name)
    for load in part["loads"]:
        if "udl" in load:
            model.add_member_dist_load(f"L{load['leg']}", "FY", -load["udl"], -load["udl"])
        else:
            for way, size in (("FX", load["horizontal_force"]), ("FY", -load["force"]), ("MZ", load["moment"])):
                model.add_node_load(names[load["node"]], way, size)
    model.analyze_linear(check_stability=False, sparse=False)
    return [model.nodes[name] for name in names], list(model.members.values())


def close(ours, theirs, rel=1e-7):
    return np.abs(np.array(ours) - theirs).max() <= rel * np.abs(theirs).max()


def test_mechanisms_are_found_and_spoil_no_other_frame():
    loose = [can_move(seed) for seed in SEEDS]
    assert 10 < sum(loose) < 50
    assert [part["status"] == "invalid" for part in solved()] == loose
    assert all("mechanism" in said(part) for part in solved() if part["status"] == "invalid")


@pytest.mark.parametrize("seed", [seed for seed in SEEDS if not can_move(seed)])
def test_agrees_with_pynite(seed):
    (part, places), ours = random_frame(seed), solved()[seed]
    nodes, members = pynite(part, places)
    moved = [[getattr(node, way)["Combo 1"] for way in ("DX", "DY", "RZ")] for node in nodes]
    reach = max(ours["results"]["max_deflection"], np.abs(moved).max())
    found = [[node[way] for way in ("horizontal", "vertical", "rotation")] for node in ours["nodes"]]
    assert np.array(found) == approx(np.array(moved), abs=1e-7 * reach)
    held = sorted(support["node"] for support in part["supports"])
    assert [reaction["node"] for reaction in ours["reactions"]] == held
    theirs = [[getattr(nodes[node], way)["Combo 1"] for way in ("RxnFX", "RxnFY", "RxnMZ")] for node in held]
    assert close([[each[way] for way in ("horizontal_force", "force", "moment")] for each in ours["reactions"]], theirs)

    stress = moment = deflection = 0
    for leg, member in zip(part["legs"], members, strict=True):
        bending, axial = np.abs(member.moment_array("Mz", 401)[1]), np.abs(member.axial_array(401)[1])
        moment = max(moment, bending.max())
        stress = max(stress, ((axial + 6 * bending / leg["height"]) / (leg["width"] * leg["height"])).max())
        deflection = max(deflection, np.hypot(*(member.deflection_array(way, 401)[1] for way in ("dx", "dy"))).max())
    peaks = [ours["results"][name] for name in ("max_moment", "normal_stress", "max_deflection")]
    assert peaks == approx([moment, stress, deflection], rel=1e-4)


def test_a_frame_gives_the_same_alone_as_in_its_batch():
    seed = next(seed for seed in SEEDS if not can_move(seed))
    assert run(frame(**random_frame(seed)[0]))["results"] == approx(solved()[seed]["results"], rel=1e-9)


R, P, W = 2.0, 10.0, 3.0
THIN = {"width": 0.01, "height": 0.002}
EI = E * 0.01 * 0.002**3 / 12
HALF = {"radius": R, "sweep": math.pi}


def test_a_whole_ring_squeezed_along_its_diameter():
    ring = run(frame(**THIN, legs=[HALF, HALF], closed=True, loads=[{"node": 1, "force": P}]))
    assert ring["results"]["max_moment"] == approx(P * R / math.pi, rel=1e-6)
    assert ring["nodes"][1]["vertical"] == approx(-(math.pi / 4 - 2 / math.pi) * P * R**3 / EI, rel=1e-5)
    assert ring["results"]["indeterminacy"] == 3
    assert "joined rigidly" in said(ring)


def test_a_ring_standing_under_its_own_weight():
    ring = run(frame(**THIN, legs=[{"radius": R, "sweep": math.tau}], closed=True, loads=[{"leg": 0, "udl": W}]))
    assert ring["results"]["max_moment"] == approx(1.5 * W * R**2, rel=1e-6)
    assert ring["reactions"][0]["force"] == approx(math.tau * R * W)


def test_a_thick_ring_has_winklers_redundant_moment():
    """PR/π·(1 − e/R) under the load, where e is how far the neutral axis lies inside the centroid."""
    half, shift = {"radius": 0.1, "sweep": math.pi}, 0.1 - 0.1 / math.log(0.15 / 0.05)
    ring = run(frame(width=0.02, height=0.1, legs=[half, half], closed=True, loads=[{"node": 1, "force": P}]))
    assert ring["results"]["max_moment"] == approx(P * 0.1 / math.pi * (1 - shift / 0.1), rel=1e-9)


def test_a_semicircular_arch_on_two_pins_thrusts_with_the_load_over_pi():
    legs = [{"radius": R, "sweep": -math.pi / 2, "direction": math.pi / 2}, {"radius": R, "sweep": -math.pi / 2}]
    pins = [{"type": "pin", "node": node} for node in (0, 2)]
    arch = run(frame(**THIN, legs=legs, supports=pins, loads=[{"node": 1, "force": P}]))
    assert [each["horizontal_force"] for each in arch["reactions"]] == approx([P / math.pi, -P / math.pi], rel=1e-6)
    assert arch["results"]["max_moment"] == approx(P * R * (1 / 2 - 1 / math.pi), rel=1e-6)
    assert arch["results"]["max_axial_force"] == approx(P * math.hypot(1 / 2, 1 / math.pi), rel=1e-6)


def test_the_shares_of_the_energy_in_a_bracket():
    legs = [{"length": 2.0, "direction": math.pi / 2}, {"length": 1.0, "direction": 0.0}]
    part = run(frame(width=0.1, height=0.2, legs=legs, loads=[{"node": 2, "force": P}], shear_deformation=True))
    flexibilities = {
        "bending": (2 + 1 / 3) / (E * 0.1 * 0.2**3 / 12),
        "axial": 2 / (E * 0.02),
        "shear": 1.2 / (G * 0.02),
    }
    whole = sum(flexibilities.values())
    assert part["nodes"][2]["vertical"] == approx(-P * whole)
    assert part["results"]["strain_energy"] == approx(P**2 * whole / 2)
    assert {name: part["results"][f"{name}_energy_share"] * whole for name in flexibilities} == approx(
        flexibilities, rel=1e-9, abs=0
    )


@pytest.mark.parametrize("seed", range(6))
def test_arcs_agree_with_many_short_legs(seed):
    rng, count = random.Random(seed), 150
    arcs = [{"radius": rng.uniform(1, 2), "sweep": rng.choice((-1, 1)) * rng.uniform(0.5, 3)} for _ in range(2)]
    heading, chords = 0.0, []
    for arc in arcs:
        step = arc["sweep"] / count
        length = 2 * arc["radius"] * math.sin(abs(step) / 2)
        chords += [{"length": length, "direction": heading + (n + 0.5) * step} for n in range(count)]
        heading += arc["sweep"]
    end, point = rng.choice(list(HOLDS)), {"force": P, "horizontal_force": rng.uniform(-P, P), "moment": P}

    def built(legs, each):
        supports = [{"type": "fixed", "node": 0}, {"type": end, "node": 2 * each}]
        loads = [{"node": each, **point}, *({"leg": leg, "udl": 9 * W} for leg in range(each))]
        # Braced, since the side buckling of 300 legs takes seconds and is not compared here.
        return frame(**THIN, legs=legs, supports=supports, loads=loads, shear_deformation=True, braced=True)

    curved, polygon = run_all([built(arcs, 1), built(chords, count)])
    for name in ("max_moment", "max_deflection", "max_slope", "strain_energy", "von_mises"):
        assert curved["results"][name] == approx(polygon["results"][name], rel=2e-3), name
    assert close(*([list(each.values())[1:] for each in part["reactions"]] for part in (curved, polygon)), rel=1e-3)


def disc(radius, y):
    return 2 * math.sqrt(max(radius**2 - y**2, 0))


PLATES = {"width": "40 mm", "height": "60 mm", "flange_thickness": "10 mm", "web_thickness": "8 mm"}
SIDES = {"width": "40 mm", "height": "60 mm"}
# Each with its width in mm, from y = −30 to 30 mm.
SHAPES = {
    "rectangle": (SIDES, lambda y: 40),
    "circle": ({"diameter": "60 mm"}, lambda y: disc(30, y)),
    "tube": ({"diameter": "60 mm", "inner_diameter": "40 mm"}, lambda y: disc(30, y) - disc(20, y)),
    "box": (SIDES | {"wall_thickness": "10 mm"}, lambda y: 40 if abs(y) > 20 else 20),
    "i": (PLATES | {"section": "i"}, lambda y: 40 if abs(y) > 20 else 8),
    "t": (PLATES | {"section": "t"}, lambda y: 40 if y > 20 else 8),
    "triangle": (SIDES | {"section": "triangle"}, lambda y: 40 * (30 - y) / 60),
    "layers": (
        {
            "layers": [
                {"width": "40 mm", "height": "10 mm", "y": "25 mm"},
                {"width": "8 mm", "height": "50 mm", "y": "-5 mm"},
            ]
        },
        lambda y: 40 if y > 20 else 8,
    ),
}


@pytest.mark.parametrize("turn", [1, -1])
@pytest.mark.parametrize("radius", [45, 400])
@pytest.mark.parametrize("shape", SHAPES)
def test_winklers_stresses_in_every_shape(shape, radius, turn):
    """σ = M(rₙ − r)/(A·e·r) and τ = V·rₙ·Q/(A·e·b·r²), with rₙ = A/∫dA/r and e = R − rₙ."""
    section, width = SHAPES[shape]

    def over(function):
        return quad(lambda y: function(y) * width(y), -30, 30, points=(-20, 20))[0]

    area = over(lambda y: 1)
    centroid = over(lambda y: y) / area

    def r(y):
        return radius - turn * (y - centroid)

    neutral = area / over(lambda y: 1 / r(y))
    per_moment = [turn * -(neutral - r(y)) / (area * (radius - neutral) * r(y)) for y in (-30, 30)]
    leg = {"radius": radius / 1000, "sweep": turn * 1.0}
    bent, sheared = run_all(
        [frame(**section, legs=[leg], loads=[{"node": 1, name: 1.0}]) for name in ("moment", "force")]
    )
    assert bent["results"]["tensile_stress"] == approx(max(per_moment) * 1e9, rel=1e-6)
    assert bent["results"]["compressive_stress"] == approx(-min(per_moment) * 1e9, rel=1e-6)
    if shape not in ("circle", "tube"):  # where a member takes the stress along the rim, and not through a flat cut
        levels = np.linspace(-29.95, 29.95, 600)
        beyond = np.array([(y - centroid) * width(y) * 0.1 for y in levels])
        beyond = beyond[::-1].cumsum()[::-1] - beyond / 2
        shear = max(moment / (width(y) * r(y) ** 2) for moment, y in zip(beyond, levels, strict=True))
        share = sheared["results"]["shear_stress"] / (shear * neutral / area / (radius - neutral) * 1e6)
        assert 0.995 < share < (1.04 if shape == "layers" else 1.005)  # layers add the shear across their width


@pytest.mark.parametrize("shape", ["angle", "channel"])
def test_an_unsymmetric_arc_bends_sideways_too(shape):
    """A strain (a + by + cz)/(1 − y/R) that carries the moment and nothing else, on a grid of fibres."""
    y, z = np.meshgrid(np.arange(0.05, 60, 0.1), np.arange(0.05, 40, 0.1))
    solid = (z < 10) | (y < 10) | ((y > 50) & (shape == "channel"))
    y0, z0 = y[solid].mean(), z[solid].mean()
    terms = np.array([np.ones(solid.sum()), y[solid] - y0, z[solid] - z0])
    weights = np.linalg.solve(terms / (1 - terms[1] / 80) @ terms.T * 0.01, [0, -1000, 0])
    corners = [(0, 0), (0, 40), (10, 40), (60, 0), (60, 40 if shape == "channel" else 10)]
    stress = max(abs(weights @ [1, y - y0, z - z0]) / (1 - (y - y0) / 80) for y, z in corners)
    plates = {"wall_thickness": "10 mm"} if shape == "angle" else PLATES | {"web_thickness": "10 mm"}
    arc = {"legs": [{"radius": 0.08, "sweep": 1.0}], "loads": [{"node": 1, "moment": 1.0}]}
    assert run(frame(section=shape, **SIDES | plates, **arc))["results"]["normal_stress"] == approx(
        stress * 1e6, rel=1e-4
    )


def test_two_materials_in_an_arc_share_the_moment_by_stiffness():
    """The stiffer layer counts as wider; each layer's stress is its E times the strain."""
    layers = [{"y": "10 mm", "youngs_modulus": 70e9, "shear_modulus": "26 GPa"}, {"y": "-10 mm"}]
    layers = [layer | {"width": 0.01, "height": 0.02} for layer in layers]
    part = run(frame(layers=layers, legs=[{"radius": 0.05, "sweep": 1.0}], loads=[{"node": 1, "moment": 1.0}]))
    inner, joint, outer = 0.05 - 0.01 * 0.65 / 1.35 + np.array([-0.02, 0, 0.02])
    area = 0.01 * 0.02 * 1.35
    neutral = area / (0.0035 * math.log(joint / inner) + 0.01 * math.log(outer / joint))
    stresses = [ratio * abs(neutral - r) / (area * (0.05 - neutral) * r) for ratio, r in ((0.35, inner), (1, outer))]
    assert [layer["normal_stress"] for layer in part["layers"]] == approx(stresses, rel=1e-6)


@pytest.mark.parametrize("section", [{"section": "IPE 200"}, {"section": "UPN 200"}, {"diameter": "80 mm"}])
def test_one_level_leg_is_a_beam(section):
    shared = {"material": "S355", **section, "self_weight": True, "shear_deformation": True, "deflection_limit": "5 mm"}
    beam = run({"kind": "beam", **shared, "length": "4 m", "supports": "propped", "udl": "3 kN/m"})
    supports = [{"type": "fixed", "node": 0}, {"type": "roller", "node": 1}]
    fields = {"legs": [{"length": "4 m"}], "supports": supports, "loads": [{"leg": 0, "udl": "3 kN/m"}]}
    ours = run({"kind": "frame", **shared, **fields})
    in_plane = {rule: check for rule, check in checks(beam).items() if not rule.endswith("_buckling")}
    assert {rule for rule in checks(ours) if not rule.endswith("_buckling")} == in_plane.keys()
    for rule, check in in_plane.items():
        assert [checks(ours)[rule][key] for key in ("utilisation", "at")] == approx([check["utilisation"], check["at"]])
    assert ours["results"]["mass"] == approx(beam["results"]["mass"])
