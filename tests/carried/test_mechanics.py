"""Parts on parts, against closed forms and a PyNiteFEA grillage."""

from itertools import pairwise, product

import numpy as np
import pytest
from Pynite import FEModel3D

import verify

E = 200e9
EI = E * 0.05 * 0.1**3 / 12


def beam(name, length, supports="simply supported", height=0.1, **fields):
    sizes = {"width": "0.05 m", "height": f"{height} m", "length": f"{length} m"}
    material = {"youngs_modulus": f"{E} Pa", "shear_modulus": "80 GPa", "yield_strength": "355 MPa"}
    return {"id": name, "kind": "beam", "supports": supports, "unbraced_length": "0 m"} | sizes | material | fields


def rests(at, on=None, on_at=None, kind="roller", **fields):
    place = {"on_at": f"{on_at} m"} if on_at is not None else {}
    return {"type": kind, "at": f"{at} m"} | ({"on": on} if on else {}) | place | fields


def si(quantity):
    return quantity.to_base_units().magnitude


def reactions(result):
    return [si(reaction["force"]) for reaction in result.reactions]


def design_moment(result):
    return max(si(check.demand) for check in result.checks.values() if check.demand.check("[torque]"))


def test_a_prop_shares_the_load_with_its_carrier():
    """A cantilever's tip on the middle of a simple beam: R = (wL⁴/8)/(L³/3 + l³/48)."""
    audit = verify.solve_all(
        [beam("top", 2, [rests(0, kind="fixed"), rests(2, "low", 2)], udl="1 kN/m"), beam("low", 4)]
    )
    prop = 1000 * 2**4 / 8 / (2**3 / 3 + 4**3 / 48)
    assert [result.status for result in audit] == ["solved", "solved"]
    assert reactions(audit["top"])[1] == pytest.approx(prop)
    assert si(audit["low"].results["max_moment"]) == pytest.approx(prop)


def test_a_chain_passes_loads_down_and_sags_up():
    audit = verify.solve_all(
        [
            beam("girder", 4),
            beam("joist", 2, [rests(0), rests(2, "beam", 1.5)], force="8 kN", probes=["2 m"]),
            beam("beam", 3, [rests(0), rests(3, "girder", 2)]),
        ]
    )
    assert reactions(audit["girder"]) == pytest.approx([1000, 1000])
    sag = 4000 * 3**3 / (48 * EI) + 2000 * 4**3 / (48 * EI) / 2
    assert si(audit["joist"].probes[0]["deflection"]) == pytest.approx(-sag)


def test_a_typed_spring_and_a_settlement_add_to_the_carriers():
    supports = [rests(0, kind="fixed"), rests(2, "low", 2, stiffness="1e6 N/m", settlement="1 mm")]
    low = beam("low", 4, [rests(0), rests(4, settlement="2 mm")])
    audit = verify.solve_all([beam("top", 2, supports, udl="5 kN/m"), low])
    prop = (5000 * 2**4 / (8 * EI) - 0.002) / ((2**3 / 3 + 4**3 / 48) / EI + 1e-6)
    assert reactions(audit["top"])[1] == pytest.approx(prop)


def test_determinate_parts_need_no_stiffness():
    joist = {
        "id": "joist",
        "kind": "beam",
        "length": "2 m",
        "udl": "3 kN/m",
        "supports": [rests(0), rests(2, "low", 1)],
    }
    audit = verify.solve_all([joist, {"id": "low", "kind": "beam", "length": "4 m", "supports": "simple"}])
    assert [result.status for result in audit] == ["solved", "solved"]
    assert reactions(audit["low"]) == pytest.approx([2250, 750])


def test_a_column_takes_the_reaction_and_gives_by_its_shortening():
    post = beam("post", 3, kind="column", ends="pinned-pinned", dead_load="10 kN")
    del post["supports"], post["unbraced_length"]
    top = beam("top", 2, [rests(0, kind="fixed"), rests(2, "post")], dead_udl="2 kN/m", live_udl="3 kN/m")
    audit = verify.check_all([top, post])
    give = 3 / (E * 0.005)
    prop = (5000 * 2**4 / (8 * EI) - 10e3 * give) / (2**3 / (3 * EI) + give)
    assert [result.status for result in audit] == ["pass", "pass"]
    assert reactions(audit["top"])[1] == pytest.approx(prop)
    assert si(audit["post"].results["max_axial_force"]) == pytest.approx(10e3 + prop)


def test_a_gear_pushes_on_the_carrier_only_while_its_torque_is_there():
    """A pulley with the tension ratio 3 pulls with 4T/d, of which half reaches each bearing."""
    loads = [{"at": "1 m", "torque": "100 N*m", "pulley_diameter": "0.2 m", "tension_ratio": 3, "case": "live"}]
    supports = [rests(0), rests(0, kind="coupling"), rests(2, "low", 2)]
    audit = verify.check_all([beam("shaft", 2, supports, loads=loads), beam("low", 4)])
    assert reactions(audit["low"]) == pytest.approx([500, 500])
    assert "live" in audit["low"].checks["tresca"].combination


# Two joists along z, at x = 1 and 3, cross three beams along x, at z = 0, 2 and 5.
JOISTS, BEAMS = (1, 3), (0, 2, 5)


def grillage(udl_on_span, udl_on_beam, heights):
    """Return PyNite's model. A stiff pin-ended strut joins each joist to each beam below it."""
    model = FEModel3D()
    model.add_material("steel", E, 80e9, 0.25, 0)
    model.add_section("strut", 1e2, 1e-17, 1e-17, 1e-17)

    def add_line(name, points, height, udls):
        model.add_section(name, 1, 1, 0.05 * height**3 / 12, 1)
        for number, point in enumerate(points):
            model.add_node(f"{name}.{number}", *point)
            is_ground = name[0] == "B" and number in (0, len(points) - 1)
            model.def_support(f"{name}.{number}", True, is_ground, True, name[0] == "B", True, name[0] == "J")
        for (start, end), udl in zip(pairwise(range(len(points))), udls, strict=True):
            model.add_member(f"{name}-{start}", f"{name}.{start}", f"{name}.{end}", "steel", name)
            model.add_member_dist_load(f"{name}-{start}", "FY", -udl, -udl)

    for b, z in enumerate(BEAMS):
        add_line(f"B{b}", [(x, 0, z) for x in (0, *JOISTS, 4.5)], heights[b], [udl_on_beam[b]] * 3)
    for j, x in enumerate(JOISTS):
        add_line(f"J{j}", [(x, 0.1, z) for z in BEAMS], heights[3 + j], udl_on_span[j])
        for b in range(len(BEAMS)):
            model.add_member(f"S{j}{b}", f"B{b}.{j + 1}", f"J{j}.{b}", "steel", "strut")
    model.analyze_linear(check_stability=False, sparse=False)
    return model


def largest_moment(model, name):
    members = [member for key, member in model.members.items() if key.startswith(f"{name}-")]
    return max(np.abs(member.moment_array("Mz", 401)[1]).max() for member in members)


def floor(loads_of_joists, fields_of_beams, heights):
    supports = [[rests(z, f"B{b}", x) for b, z in enumerate(BEAMS)] for x in JOISTS]
    joists = [beam(f"J{j}", 5, supports[j], heights[3 + j], loads=loads_of_joists[j]) for j in range(2)]
    return joists + [beam(f"B{b}", 4.5, height=heights[b], **fields_of_beams[b]) for b in range(3)]


def on_spans(udls, **fields):
    spans = zip(pairwise(BEAMS), udls, strict=True)
    return [{"start": f"{a} m", "end": f"{b} m", "udl": f"{udl} N/m"} | fields for (a, b), udl in spans]


@pytest.mark.parametrize("seed", range(3))
def test_a_grillage_agrees_with_pynite(seed):
    random = np.random.default_rng(seed)
    on_joists, on_beams = random.uniform(-1e3, 4e3, (2, 2)), random.uniform(0, 2e3, 3)
    heights = random.uniform(0.08, 0.2, 5)
    model = grillage(on_joists, on_beams, heights)
    audit = verify.solve_all(floor(list(map(on_spans, on_joists)), [{"udl": f"{w} N/m"} for w in on_beams], heights))
    for result in audit:
        assert si(result.results["max_moment"]) == pytest.approx(largest_moment(model, result.id), rel=1e-4)
    for b in range(3):
        expected = [model.nodes[f"B{b}.{node}"].RxnFY["Combo 1"] for node in (0, 3)]
        assert reactions(audit[f"B{b}"]) == pytest.approx(expected, rel=1e-5)


def test_a_grillage_is_checked_under_its_worst_pattern_of_factored_live_load():
    heights = [0.12, 0.1, 0.15, 0.1, 0.12]
    loads = on_spans([500, 500], case="dead") + on_spans([2000, 2000], case="live")
    audit = verify.check_all(floor([loads, loads], [{"dead_udl": "300 N/m"}] * 3, heights), code="en1993-1-1")
    worst = dict.fromkeys((result.id for result in audit), 0.0)
    for pattern in product((0, 1), repeat=4):
        model = grillage(1.35 * 500 + 1.5 * 2000 * np.reshape(pattern, (2, 2)), [1.35 * 300] * 3, heights)
        worst = {name: max(moment, largest_moment(model, name)) for name, moment in worst.items()}
    for name, moment in worst.items():
        assert design_moment(audit[name]) == pytest.approx(moment, rel=1e-4), name


def test_each_case_takes_its_own_factor_on_the_carrier():
    """The joist's overhang lifts its far end, so its live load must not be taken everywhere."""
    supports = [rests(0, "low", 2), rests(2)]
    cased = beam("cased", 3, supports, dead_udl="1 kN/m", live_udl="2 kN/m")
    design = beam("design", 2, supports, force="1 kN", self_weight=True, density="8000 kg/m^3")
    audit = verify.check_all([cased, design, beam("low", 4)], code="en1993-1-1")
    force = 1.35 * 750 + 1.5 * 2000 + 500 + 1.35 * 40 * 9.80665
    checked = design_moment(audit["low"])
    assert checked == pytest.approx(force)
    assert sum(reactions(audit["low"])) == pytest.approx(750 + 1500 + 500 + 40 * 9.80665)


def test_live_load_on_the_carrier_alone_bends_the_part_on_it():
    """The carrier's sag pulls the cantilever's tip down by R = (5wl⁴/384)/(L³/3 + l³/48)."""
    top = beam("top", 2, [rests(0, kind="fixed"), rests(2, "low", 2)])
    audit = verify.check_all([top, beam("low", 4, live_udl="2 kN/m")], code="en1993-1-1")
    pull = 1.5 * 5 * 2000 * 4**4 / 384 / (2**3 / 3 + 4**3 / 48)
    checked = design_moment(audit["top"])
    assert checked == pytest.approx(2 * pull)


def test_both_parts_are_sized_with_the_weight_of_the_upper():
    limits = {"deflection_limit": "none", "height": "?"}
    top = beam("top", 2, [rests(0), rests(2, "low", 2)], force="8 kN", self_weight=True, density="8000 kg/m^3")
    audit = verify.size_all([top | limits, beam("low", 4) | limits])
    allowed = 355e6 / 2
    weight = 0.05 * 8000 * 9.80665  # per length and height
    top_height = max(np.roots([allowed * 0.05 / 6, -weight * 2**2 / 8, -4000]))
    low_height = np.sqrt(6 * (4000 + weight * top_height) / (0.05 * allowed))
    assert [result.status for result in audit] == ["pass", "pass"]
    assert [si(result.sizing.limit) for result in audit] == pytest.approx([top_height, low_height], rel=1e-4)


def test_a_carrier_of_many_joists_takes_each_at_its_worst():
    """Each joist's overhang lifts its end, so the worst has live load only between its supports."""
    places = np.linspace(0.5, 3.5, 7)
    joists = [beam(f"J{x}", 3, [rests(0, "low", x), rests(2)], live_udl="2 kN/m") for x in places]
    audit = verify.check_all([*joists, beam("low", 4)], code="en1993-1-1")
    moment = 1.5 * 2000 * np.minimum(places, 4 - places).sum() / 2
    assert design_moment(audit["low"]) == pytest.approx(moment)
    assert reactions(audit["low"]) == pytest.approx([7 * 1500 / 2] * 2)
