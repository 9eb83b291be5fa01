"""A frame's probes, and what `solve` answers from little data, against closed forms."""

import math

import pytest
from parts import STEEL, E, report_of, run, said
from pytest import approx

import verify

BRACKET = {
    "kind": "frame",
    "legs": [{"length": "2 m", "direction": "90 deg"}, {"length": "1 m", "direction": "0 deg"}],
    "loads": [{"node": 2, "force": "1 kN"}],
}
FLAT = {**STEEL, "width": "50 mm", "height": "100 mm"}
FLAT_I = 0.05 * 0.1**3 / 12
PORTAL = {
    "kind": "frame",
    "legs": [{"length": "3 m", "direction": f"{angle} deg"} for angle in (90, 0, -90)],
    "supports": [{"type": "pin", "node": 0}, {"type": "pin", "node": 3}],
    "loads": [{"leg": 1, "udl": "10 kN/m"}],
}


def solve(part):
    return report_of(verify.solve_all([part]))["parts"][0]


def test_a_probe_is_placed_along_the_path_or_by_node_and_leg():
    places = ["2.25 m", {"leg": 1, "at": "0.25 m"}, {"node": 1}, {"node": 1, "leg": 0}, {"node": 2}]
    along, on_leg, after, before, tip = run(BRACKET | FLAT, probes=places)["probes"]
    assert along == on_leg
    assert [along["moment"], along["shear_force"]] == approx([-750, 1000])
    assert [after["axial_force"], before["axial_force"]] == approx([0, -1000])
    assert tip["at"] == approx(3)
    assert tip["vertical"] == approx(-1000 * (7 / 3 / FLAT_I + 2 / 0.005) / E)
    assert tip["horizontal"] == approx(2000 / (E * FLAT_I))


def test_a_probe_with_a_height_has_the_stresses_there():
    probe = run(BRACKET | FLAT, probes=[{"at": "2.5 m", "y": "25 mm"}])["probes"][0]
    normal = 500 * 0.025 / FLAT_I
    shear = 1000 * (0.05**2 - 0.025**2) / (2 * FLAT_I)
    radius = math.hypot(normal / 2, shear)
    found = [probe[name] for name in ("normal_stress", "shear_stress", "principal_1", "principal_2")]
    assert found == approx([normal, shear, normal / 2 + radius, normal / 2 - radius], rel=1e-6)


@pytest.mark.parametrize("turn", [1, -1])
def test_the_fibres_of_a_hook_have_winklers_stresses(turn):
    """σ = P/A + M(rn − r)/(A·e·r), with M = PR and the neutral radius rn = h/ln(ro/ri)."""
    radii = (0.05, 0.08, 0.15)
    hook = {
        "kind": "frame",
        "legs": [{"radius": "100 mm", "sweep": f"{turn * 180} deg"}],
        "loads": [{"node": 1, "force": f"{-turn * 10} kN"}],
        "probes": [{"at": f"{0.05 * math.pi} m", "y": f"{turn * (0.1 - r)} m"} for r in radii],
    }
    neutral = 0.1 / math.log(3)
    exact = [2e6 + 1e3 * (neutral - r) / (0.005 * (0.1 - neutral) * r) for r in radii]
    part = run(hook | FLAT)
    assert [probe["normal_stress"] for probe in part["probes"]] == approx(exact, rel=1e-6)
    assert part["results"]["tensile_stress"] == approx(exact[0], rel=1e-6)


def test_a_probe_under_a_side_force_has_the_signs_of_a_members():
    section = {**STEEL, "diameter": "40 mm", "probes": [{"at": "0.4 m", "y": "10 mm"}]}
    loads = {"force": "300 N", "side_force": "200 N"}
    beam = {"kind": "beam", "length": "1 m", "supports": "cantilever"}
    beam |= {"loads": [{"at": "1 m", **loads}, {"at": "1 m", "torque": "100 N*m"}]}
    crank = {"kind": "frame", "legs": [{"length": "1 m"}, {"length": "0.5 m", "direction": "90 deg"}]}
    crank |= {"loads": [{"node": 2, **loads}]}
    theirs = run(beam | section)["probes"][0]
    ours = run(crank | section)["probes"][0]
    for name in ("moment", "side_moment", "side_shear_force", "torque", "side_deflection", "twist"):
        assert ours[name] == approx(theirs[name]), name
    assert ours["side_slope"] == approx(theirs["side_slope"])
    assert ours["twist"] > 0


@pytest.mark.parametrize(
    ("probe", "why"),
    [
        ({"at": "3.1 m"}, "off the frame"),
        ({"at": "2.5 m", "leg": 1}, "off its leg"),
        ({"node": 2, "leg": 0}, "not an end of its leg"),
        ({"node": 1, "at": "1 m"}, "Keep one"),
        ({"node": 3}, "does not have"),
        ({"leg": 1}, "at is missing"),
        ({"at": "1 m", "y": "60 mm"}, "no material"),
    ],
)
def test_a_probe_that_is_not_on_the_frame_is_invalid(probe, why):
    part = run(BRACKET | FLAT, probes=[probe])
    assert part["status"] == "invalid"
    assert why in said(part)


def test_a_portal_with_no_section_is_uniform_and_only_bends():
    """The thrust is wL²/(4h(2k + 3)), where k is h/L times the beam's I over the posts'."""
    part = solve(PORTAL)
    assert part["status"] == "solved"
    assert part["reactions"][0]["horizontal_force"] == approx(1500, rel=1e-5)
    assert "max_deflection" not in part["results"]
    assert "bending alone" in said(part)
    assert "uniform" in said(part)


def test_each_leg_may_have_its_own_rigidity():
    post, beam, other_post = PORTAL["legs"]
    legs = [post, beam | {"flexural_rigidity": "2e6 N*m^2"}, other_post]
    part = solve(PORTAL | {"flexural_rigidity": "1e6 N*m^2", "legs": legs})
    assert part["reactions"][0]["horizontal_force"] == approx(7500 / 7, rel=1e-5)
    assert "max_moment" not in solve(PORTAL | {"legs": legs})["results"]


@pytest.mark.parametrize(
    "stiffness",
    [{"flexural_rigidity": "1e6 N*m^2"}, {"second_moment": "5e6 mm^4", "youngs_modulus": "200 GPa"}],
)
def test_rigidity_alone_gives_the_deflection_of_bending_and_never_a_pass(stiffness):
    part = solve(BRACKET | stiffness)
    assert part["nodes"][2]["vertical"] == approx(-7 / 3 / 1000)
    assert "von_mises" not in part["results"]
    checked = run(BRACKET | stiffness, yield_strength="250 MPa", deflection_limit="1 m")
    assert checked["status"] == "incomplete"
    assert "max_deflection" not in checked["results"]


def test_legs_in_line_between_fixed_ends_share_a_thrust_by_their_lengths():
    part = solve(
        {
            "kind": "frame",
            "legs": [{"length": "1 m", "direction": "30 deg"}, {"length": "3 m"}],
            "supports": [{"type": "fixed", "node": 0}, {"type": "fixed", "node": 2}],
            "loads": [{"node": 1, "force": "1 kN"}],
        }
    )
    assert part["results"]["max_axial_force"] == approx(500 * 3 / 4, rel=1e-5)
    assert part["results"]["max_moment"] == approx(1000 * math.cos(math.pi / 6) * 9 / 16, rel=1e-5)


def test_a_crank_with_no_section_has_its_forces():
    crank = BRACKET | {"loads": [{"node": 2, "side_force": "1 kN"}]}
    part = solve(crank)
    results = part["results"]
    assert [results["max_torque"], results["max_moment"]] == approx([1000, 2000])
    assert "max_deflection" not in results
    assert part["status"] == "solved"
    assert "warp" not in said(part)

    rolled = solve(crank | {"section": "IPE 200", **STEEL})
    assert rolled["status"] == "solved"
    assert "warp" in said(rolled)
