"""Frames as a user meets them: their rules, what is refused, workbooks, sizing and drawings."""

import math

import numpy as np
import pytest
from gallery import sheet_of, words
from parts import ROOT, SHAFT, STEEL, E, changed, checks, report_of, run, run_all, said
from pytest import approx

import verify

POST, ARM = {"length": "2 m", "direction": "90 deg"}, {"length": "1 m", "direction": "0 deg"}
BRACKET = {"kind": "frame", **STEEL, "width": "100 mm", "height": "200 mm", "legs": [POST, ARM]}
BRACKET |= {"loads": [{"node": 2, "force": "5 kN"}]}
WEAK = E * 0.2 * 0.1**3 / 12
HALF = {"radius": "1 m", "sweep": "180 deg"}
RING = BRACKET | {"legs": [HALF, HALF], "loads": [{"node": 1, "force": "5 kN"}]}
PROPPED = [{"type": "fixed", "node": 0}, {"type": "pin", "node": 2}]
BARE = {"width": None, "height": None}


def held(*pairs):
    return {"supports": [{"type": kind, "node": node} for kind, node in pairs]}


INVALID = [
    ({"legs": None}, "legs", "legs is missing"),
    ({"legs": [POST, {"direction": "0 deg"}]}, "length", "In entry 2 of legs, length is missing"),
    ({"legs": [POST, {"radius": "1 m"}]}, "sweep", "An arc needs radius and sweep"),
    ({"legs": [POST, HALF | ARM]}, "length", "Keep length for a straight leg"),
    ({"legs": [POST, HALF | {"sweep": "0 deg"}]}, "sweep", "has no length"),
    ({"legs": [POST, HALF | {"sweep": "400 deg"}]}, "sweep", "at most 360 deg"),
    ({"legs": [POST, HALF | {"radius": "100 mm"}]}, "radius", "tighter than the section"),
    ({"section": "triangle", "legs": [POST, HALF | {"radius": "130 mm"}]}, "radius", "more than 133.3 mm"),
    ({"closed": True}, "closed", "ends 2236 mm from its start"),
    (held(("pin", 0)), "supports", "it can turn"),
    (held(("pin", 0), ("roller", 1)), "supports", "it can turn"),
    (held(("roller", 0), ("roller", 2)), "supports", "nothing holds it along x"),
    (held(("side_roller", 0), ("side_roller", 2)), "supports", "nothing holds it along y"),
    (held(("fixed", 3)), "node", "from 0 to 2"),
    (held(("fixed", 0), ("pin", 0)), "node", "has a support already"),
    (held(("hinge", 1)), "type", "fixed, pin, roller or side_roller"),
    (RING | {"closed": True} | held(("pin", 0), ("pin", 2)), "node", "has a support already"),
    ({"supports": [{"type": "fixed"}]}, "node", "node is missing"),
    ({"supports": "cantilever"}, "supports", "should be a list"),
    ({"loads": None}, "loads", "no load"),
    ({"loads": [{"node": 0, "force": "5 kN"}]}, "loads", "all act on supports"),
    ({"loads": [{"node": 1.5, "force": "5 kN"}]}, "node", "whole number"),
    ({"loads": [{"leg": 2, "udl": "5 kN/m"}]}, "leg", "from 0 to 1"),
    ({"loads": [{"force": "5 kN"}]}, "node", "node is missing"),
    ({"loads": [{"udl": "5 kN/m"}]}, "leg", "leg is missing"),
    ({"loads": [{"leg": 1, "node": 2, "force": "5 kN"}]}, "leg", "but no udl"),
    ({"loads": [{"node": 2, "axial_force": "5 kN"}]}, "axial_force", "not a field of a frame load"),
    ({"self_weight": True}, "self_weight", "needs density"),
    ({"torque": "5 N*m"}, "torque", "not a field of a frame"),
    ({"twist_limit": "none"}, "twist_limit", "not a field of a frame"),
    ({"legs": [POST, {"length": "1e-7 mm"}]} | held(("fixed", 1), ("fixed", 2)), "legs", "solved accurately"),
]


def test_what_is_wrong_is_named_and_spoils_no_other_frame():
    *parts, sound = run_all([*(changed(BRACKET, **changes) for changes, _, _ in INVALID), BRACKET])
    for part, (_, field, text) in zip(parts, INVALID, strict=True):
        assert part["status"] == "invalid", text
        assert any(m.get("field") == field and text in m["text"] for m in part["messages"]), (text, said(part))
    assert (sound["status"], sound["results"]["max_moment"]) == ("pass", approx(5000))


def test_a_path_that_returns_to_its_start_is_split_unless_it_is_closed():
    split, stated, whole = run_all([RING, RING | {"closed": False}, RING | {"closed": True}])
    assert split["results"]["max_moment"] == stated["results"]["max_moment"] == approx(5000)
    assert [m["level"] for part in (split, stated) for m in part["messages"] if m.get("field") == "closed"] == [
        "warning",
        "info",
    ]
    assert whole["results"]["max_moment"] == approx(5000 / math.pi, rel=0.005)


def test_a_leg_in_compression_is_a_column_of_twice_its_length():
    part = run(BRACKET)
    assert checks(part)["euler"]["capacity"] == approx(math.pi**2 * WEAK / 4**2 / 2)
    assert "stability of the whole frame is not covered" in said(part)
    for own in ({"effective_length_factor": 3}, {"legs": [POST | {"effective_length_factor": 3}, ARM]}):
        assert checks(run(BRACKET | own))["euler"]["capacity"] == approx(math.pi**2 * WEAK / 6**2 / 2)
    assert "euler" not in checks(run(BRACKET, loads=[{"node": 2, "force": "-5 kN"}]))


def test_each_strut_is_judged_with_its_own_load():
    legs = [POST, {"length": "6 m", "direction": "0 deg"}]
    loads = [{"node": 1, "force": "90 kN"}, {"node": 2, "horizontal_force": "-20 kN"}]
    euler = checks(run(BRACKET, legs=legs, loads=loads))["euler"]
    assert (euler["demand"], euler["capacity"], euler["at"]) == approx((20e3, math.pi**2 * WEAK / 12**2 / 2, 2))


def test_a_node_part_way_up_a_post_does_not_shorten_it_but_a_brace_does():
    post = BRACKET | {"legs": [POST, {"length": "2 m"}]}
    for supports, length in (({}, 8), (held(("fixed", 0), ("side_roller", 1)), 4)):
        assert run(post | supports)["results"]["euler_load"] == approx(math.pi**2 * WEAK / length**2)
    assert "second_order" not in checks(run(post))


def test_a_frame_near_buckling_does_not_pass_on_first_order_moments():
    heavy = [{"node": 1, "force": "250 kN"}, {"node": 2, "force": "1 kN"}]
    assert checks(run(BRACKET, loads=heavy))["second_order"]["status"] == "not_checked"
    legs = [{"radius": "9 m", "sweep": "-40 deg", "direction": "20 deg"}]
    loads = [{"leg": 0, "udl": "1 kN/m"}]
    arch = run(BRACKET, width="200 mm", height="25 mm", legs=legs, loads=loads, **held(("pin", 0), ("pin", 1)))
    assert [checks(arch)[rule]["status"] for rule in ("tresca", "second_order")] == ["pass", "not_checked"]


@pytest.mark.parametrize("code", ["basic", "life-critical"])
def test_deflection_is_checked_against_a_length_and_a_share_is_not_passed_over(code):
    limits = [{}, {"deflection_limit": "0.5 mm"}, {"deflection_limit": "L/360"}]
    plain, length, share = run_all([BRACKET | limit for limit in limits], code)
    assert plain["status"] == "pass" and "deflection" not in checks(plain)
    assert "deflection is not checked" in said(plain) and "deflection is not checked" not in said(length)
    assert length["status"] == "fail"
    assert checks(length)["deflection"]["demand"] == approx(math.hypot(0.8775e-3, 0.75e-3))
    assert share["status"] == "invalid" and "no one span. Give a length" in said(share)


def test_life_critical_holds_a_frame_and_its_legs_to_a_factor_of_ten():
    assert checks(run(BRACKET, "life-critical"))["tresca"]["utilisation"] == approx(7.75 / 25)
    for eased in ({"safety_factor": 2}, {"legs": [POST | {"allowable_stress": "200 MPa"}, ARM]}):
        assert run(BRACKET | eased, "life-critical")["status"] == "invalid"
    assert run(BRACKET, "life-critical", rankine_constant=1e-9)["status"] == "invalid"


def test_a_leg_has_its_own_section_and_material():
    tresca = checks(run(BRACKET, legs=[POST, ARM | {"height": "100 mm", "yield_strength": "50 MPa"}]))["tresca"]
    assert (tresca["demand"], tresca["capacity"], tresca["at"]) == approx((30e6, 25e6, 2))


CUSTOM = BARE | {
    "section": "custom",
    "second_moment": "6000 cm^4",
    "section_modulus": "600 cm^3",
    "shear_area": "99 cm^2",
}
ANGLE = {"section": "angle", "wall_thickness": "20 mm"}
LOADED = {"supports": PROPPED, "loads": [{"leg": 1, "udl": "5 kN/m"}]}
NO_MODULUS = {"youngs_modulus": None, "shear_modulus": None}


@pytest.mark.parametrize(
    ("changes", "rule", "text"),
    [
        (NO_MODULUS | {"deflection_limit": "9 mm"}, "deflection", "youngs_modulus is not known"),
        (NO_MODULUS | LOADED | {"legs": [POST | {"material": "S355"}, ARM]}, "tresca", "youngs_modulus is not known"),
        (LOADED | {"shear_modulus": None, "shear_deformation": True}, "tresca", "shear_modulus is not known"),
        (CUSTOM | LOADED, "tresca", "area is not known"),
        (CUSTOM | {"area": "200 cm^2", "legs": [POST, HALF]}, "tresca", "need the outline"),
        (ANGLE | LOADED, "tresca", "out of the frame's plane"),
        (ANGLE | held(("pin", 0), ("side_roller", 1)), "tresca", "out of the frame's plane"),
        (ANGLE | {"deflection_limit": "90 mm"}, "deflection", "out of the frame's plane"),
        (BARE | RING | BARE | {"layers": [{"section": "IPE 300"}], "braced": True}, "curved_wall", "built-up"),
        (RING | BARE | {"section": "CHS 168.3x5", "closed": True}, "curved_wall", "distort"),
    ],
)
def test_what_cannot_be_worked_out_is_not_checked(changes, rule, text):
    part = run(BRACKET, **changes)
    assert (part["status"], checks(part)[rule]["status"]) == ("incomplete", "not_checked")
    assert text in said(part)


def test_forces_need_no_modulus_in_a_frame_of_one_material():
    known, unknown = run_all([BRACKET | LOADED, changed(BRACKET | LOADED, **NO_MODULUS)])
    assert unknown["results"]["tresca"] == approx(known["results"]["tresca"])
    assert "max_deflection" not in unknown["results"]


def test_a_curved_flange_bends_across_its_width():
    """3b²/Rt, with an outstand of 45 mm and the inner face at 900 mm."""
    part = run(RING, section="i", flange_thickness="15 mm", web_thickness="10 mm")
    assert checks(part)["curved_wall"]["demand"] == approx(1.45 * part["results"]["normal_stress"])
    assert "curved_wall" not in checks(run(RING))


def test_frames_and_beams_share_the_sheets_of_a_workbook(read):
    sheets = {
        "Frames": [["ID", "Material", "Width [mm]", "Height [mm]"], ["F", "S355", 100, 200], ["G", "S355", 100, 200]],
        "Beams": [["ID", "Material", "Section", "Length [m]"], ["B", "S355", "IPE 200", 2]],
        "Legs": [["ID", "Length [m]", "Radius [m]", "Sweep [deg]", "Direction [deg]"], ["F", 2, None, None, 90]],
        "Supports": [["ID", "Type", "Node", "At [m]"], ["F", "fixed", 0], ["B", "fixed", None, 0]],
        "Loads": [
            ["ID", "Node", "At [m]", "Load [kN]", "Horizontal force [kN]"],
            ["F", 2, None, 5, 1],
            ["B", None, 2, 3],
        ],
    }
    sheets["Legs"] += [["F", None, 1, -90], ["G", None, 0.05, 90]]
    sheets["Loads"].append(["G", 1, None, 5])
    parts = {part["id"]: part for part in read("parts.xlsx", sheets)["parts"]}
    assert [parts[name]["reactions"][0]["moment"] for name in "FB"] == approx([5e3 * 1 + 1e3 * 3, 3e3 * 2])
    assert [message["source"] for message in parts["G"]["messages"]] == ["parts.xlsx, Legs!C4"]


def test_sizing_finds_a_height_and_a_factor_on_all_the_loads():
    loads = [{"node": 2, "force": "-5 kN"}, {"node": 1, "horizontal_force": "-2 kN"}]
    height, factor = verify.size_all([BRACKET | {"loads": loads} | {name: "?"} for name in ("height", "load_factor")])
    moment = 5e3 * 1 + 2e3 * 2
    assert height.sizing.limit.magnitude == approx(max(np.roots([125e6, -5e3 / 0.1, -6 * moment / 0.1])))
    assert factor.sizing.limit.magnitude == approx(125e6 / (5e3 / 0.02 + 6 * moment / (0.1 * 0.2**2)))


def test_sizing_passes_over_sections_that_are_too_deep_for_the_arc():
    ring = verify.size(RING | {"closed": True, "height": "?"}, round_to="5 mm")
    smaller = run(RING, closed=True, height=f"{ring.sizing.chosen.magnitude - 0.005} m")
    assert (ring.status, smaller["status"] != "pass") == ("pass", True)


def test_the_python_api():
    result = verify.check(verify.Frame(**BRACKET))
    assert result.nodes[2]["vertical"].to("mm").magnitude == approx(-0.8775)
    assert result.reactions[0]["force"].to("kN").magnitude == approx(5)


def test_the_examples():
    parts = report_of(verify.check_file(ROOT / "examples/frames.toml"))["parts"]
    assert [part["status"] for part in parts] == ["pass", "pass", "pass", "fail", "pass"]


def figures_of(part):
    return {svg.get("aria-label"): svg for svg in sheet_of(part).iter("svg")}


def corners(svg, style):
    return [
        np.array([corner.split(",") for corner in run.split()], dtype=float)
        for path in svg.xpath(f".//path[@class='{style}']")
        for run in path.get("d").split("M")[1:]
    ]


def test_a_frame_is_drawn_with_its_loads_its_moments_and_its_deflected_shape():
    figures = figures_of(BRACKET)
    layout, moments, shape = (
        figures[name] for name in ("Supports and loads", "Bending moment M [kN·m]", "Deflected shape")
    )
    assert "5 kN" in words(layout) and "↑ 5 kN ↺ 5 kN·m" in words(layout)
    (post, arm), (on_post, on_arm) = corners(layout, "leg"), corners(moments, "curve moment")
    assert np.ptp(post[:, 1]) == approx(2 * np.ptp(arm[:, 0]), abs=0.3)
    # The outside of the corner is stretched: the left of the post, and the top of the arm.
    assert (on_post[1:-1, 0] < post[0, 0]).all() and (on_arm[1:-2, 1] < arm[0, 1]).all()
    right, down = corners(shape, "curve deflection")[1][-1] - arm[-1]
    assert right > 0 and down / right == approx(0.8775 / 0.75, rel=0.02)
    assert "1.154 mm at x = 3000 mm" in words(shape)
    assert {"Column curve", "Section: rectangle"} < figures.keys()
    assert not any("Mohr" in title for title in figures)  # the governing point has no shear


def test_the_working_of_an_arc_shows_winklers_stress_at_its_point():
    """N/A and M(rₙ − r)/(A·e·r), at the inner fibre."""
    neutral = 0.2 / math.log(1.1 / 0.9)
    stress = 5e3 / 0.02 + 5e3 * (neutral - 0.9) / (0.02 * (1 - neutral) * 0.9)
    assert f"σ c = σ = {stress / 1e6:.4g} MPa" in words(sheet_of(RING))


@pytest.mark.parametrize(
    "changes", [NO_MODULUS, CUSTOM | LOADED, ANGLE | LOADED, {"legs": [POST, POST]}, RING | CUSTOM]
)
def test_only_what_is_known_is_drawn(changes):
    part = changed(BRACKET, **changes)
    results, figures = run(part)["results"], figures_of(part)
    assert "Supports and loads" in figures
    assert ("Deflected shape" in figures) == ("max_deflection" in results)
    assert ("Bending moment M [kN·m]" in figures) == bool(results.get("max_moment"))


def test_layers_whose_centroid_is_not_known_are_still_drawn():
    plate = {"width": "40 mm", "height": "60 mm"}
    layers = [plate, plate | {"y": "60 mm", "material": "6061-T6"}]
    assert "Section: built up" in figures_of(changed(BRACKET, **BARE, **NO_MODULUS, layers=layers))


def test_a_bare_shafts_mode_is_drawn_as_half_a_sine_wave():
    shaft = SHAFT | {"supports": "simply supported", "speed": "900 rpm", "density": "7850 kg/m^3"}
    [svg] = [svg for title, svg in figures_of(shaft).items() if title.startswith("First mode")]
    x, y = corners(svg, "curve deflection")[0].T
    assert (y[0] - y) / np.ptp(y) == approx(np.sin(math.pi * (x - x[0]) / np.ptp(x)), abs=0.01)
    assert not [title for title in figures_of(SHAFT) if title.startswith("First mode")]
