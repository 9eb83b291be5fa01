"""Lateral, local and beam-column buckling under the basic code, against closed forms and finite elements."""

import math

import numpy as np
import pytest
from parts import checks, report_of, run, said, supports
from pytest import approx
from scipy.linalg import eigh

import verify

E, NU = 200e9, 0.25
G, PLATE = E / (2 * (1 + NU)), math.pi**2 * E / (12 * (1 - NU**2))
# So strong that all buckling is elastic.
ELASTIC = {"youngs_modulus": "200 GPa", "poisson_ratio": NU, "yield_strength": "2000 MPa", "safety_factor": 1}
FLAT = {"kind": "beam", **ELASTIC, "width": "10 mm", "height": "200 mm", "length": "4 m"}
PLATED = {"section": "i", "width": "150 mm", "height": "300 mm", "flange_thickness": "10 mm", "web_thickness": "6 mm"}
GIRDER = FLAT | PLATED | {"length": "6 m"}
BOX = {**ELASTIC, "width": "200 mm", "height": "400 mm", "wall_thickness": "2 mm", "length": "3 m"}


def lateral(part):
    return checks(part)["lateral_buckling"]["capacity"]


def local(part):
    return checks(part)["local_buckling"]["utilisation"]


def finite_elements(part, moment, udl=0.0, tip=0.0, warping=0.0, wagner=0.0, height=0.0, held=(0, 24)):
    """The factor on the loads at which ∫(GJφ′² + EIwφ″² + λβMφ′² − λ²M²φ²/EIz − λqaφ²)dx stops being positive.

    The twist is a cubic on each of 24 elements. `height` is a, that of the loads above the shear centre.
    `held` are the nodes with forks. A `tip` load stands on each end that has none.
    """
    results, count = part["results"], 24
    step = float(part["inputs"]["length"].split()[0]) / count
    elastic, linear, square = np.zeros((3, 2 * count + 2, 2 * count + 2))
    points, weights = np.polynomial.legendre.leggauss(5)
    for element in range(count):
        own = np.ix_(*[range(2 * element, 2 * element + 4)] * 2)
        for t, weight in zip((points + 1) / 2, weights * step / 2, strict=True):
            scale = np.array([1, step, 1, step])
            shape = scale * [1 - 3 * t**2 + 2 * t**3, t - 2 * t**2 + t**3, 3 * t**2 - 2 * t**3, t**3 - t**2]
            slope = scale * [6 * t**2 - 6 * t, 1 - 4 * t + 3 * t**2, 6 * t - 6 * t**2, 3 * t**2 - 2 * t] / step
            bend = scale * [12 * t - 6, 6 * t - 4, 6 - 12 * t, 6 * t - 2] / step**2
            m = moment((element + t) * step)
            twist = G * results["torsion_constant"] * np.outer(slope, slope)
            elastic[own] += weight * (twist + E * warping * np.outer(bend, bend))
            linear[own] += weight * (udl * height * np.outer(shape, shape) - wagner * m * np.outer(slope, slope))
            square[own] += weight * m**2 / (E * results["side_second_moment"]) * np.outer(shape, shape)
    linear[[0, -2], [0, -2]] += tip * height
    free = np.ix_(*[np.delete(np.arange(2 * count + 2), [2 * node for node in held])] * 2)
    low, high = 0.0, 1e7
    for _ in range(50):
        factor = (low + high) / 2
        least = eigh((elastic - factor * linear - factor**2 * square)[free], eigvals_only=True)[0]
        low, high = (factor, high) if least > 0 else (low, factor)
    return low


def test_a_uniform_moment_has_the_closed_form():
    part = run(GIRDER, bending_moment="1 kN*m")
    side, torsion = part["results"]["side_second_moment"], part["results"]["torsion_constant"]
    warping = side * 0.29**2 / 4
    exact = math.pi / 6 * math.sqrt(E * side * (G * torsion + math.pi**2 * E * warping / 36))
    assert lateral(part) == approx(exact)
    assert finite_elements(part, lambda x: 1, warping=warping) == approx(exact, rel=1e-4)


@pytest.mark.parametrize("span", [3, 6, 12])
def test_a_load_on_the_top_flange_agrees_with_finite_elements(span):
    part = run(GIRDER, length=f"{span} m", supports="simple", udl="1 kN/m")
    warping = part["results"]["side_second_moment"] * 0.29**2 / 4
    factor = finite_elements(part, lambda x: x * (span - x) / 2, udl=1, warping=warping, height=0.15)
    assert lateral(part) == approx(factor * span**2 / 8, rel=0.01)


def test_a_flat_and_a_cantilever_err_low():
    """Timoshenko's narrow beams: (qL)cr = 28.3√(EI·GJ)/L², and a tip load of 4.013√(EI·GJ)/L²."""
    part = run(FLAT, supports="simple", udl="1 kN/m")
    rigidity = math.sqrt(E * part["results"]["side_second_moment"] * G * part["results"]["torsion_constant"])
    assert 0.85 < lateral(part) / (28.3 * rigidity / 4 / 8) < 1
    part = run(FLAT, supports="cantilever", force="1 kN")
    assert finite_elements(part, lambda x: 4 - x, held=[0]) == approx(4.013 * rigidity / 16, rel=1e-3)
    assert lateral(part) < 4 * finite_elements(part, lambda x: 4 - x, tip=1, height=0.1, held=[0])


def test_end_couples_get_no_more_than_a_uniform_moment():
    couples = [{"at": "0 m", "moment": "1 kN*m"}, {"at": "4 m", "moment": "-1 kN*m"}]
    assert lateral(run(FLAT, supports="simple", loads=couples)) <= lateral(run(FLAT, bending_moment="1 kN*m"))


@pytest.mark.parametrize("span", [2, 6])
def test_a_tee_with_its_stem_in_compression_errs_low(span):
    """βx of a tee is about 0.9h(1 − (Iz/Iy)²), after Kitipornchai and Trahair. The load pushes up on the stem's tip."""
    part = run(GIRDER, section="t", length=f"{span} m", supports="simple", udl="-1 kN/m")
    wagner = 0.9 * 0.295 * (1 - (part["results"]["side_second_moment"] / part["results"]["second_moment"]) ** 2)
    factor = finite_elements(part, lambda x: x * (span - x) / 2, udl=1, wagner=-wagner, height=0.295)
    assert 0.5 < lateral(part) / (factor * span**2 / 8) < 1


def test_near_yield_the_inelastic_curve_holds_and_then_no_rule():
    elastic = run(GIRDER, bending_moment="1 kN*m")
    critical, modulus = lateral(elastic), elastic["results"]["section_modulus"]
    part = run(GIRDER, bending_moment="1 kN*m", yield_strength=f"{critical / modulus} Pa")
    assert lateral(part) == approx(1.15 * critical * (1 - 0.28))
    assert "lateral_buckling" not in checks(
        run(GIRDER, bending_moment="1 kN*m", yield_strength=f"{critical / modulus / 2.2} Pa")
    )


def test_the_strong_axis_may_lie_either_way():
    turned = run(FLAT, width="200 mm", height="10 mm", side_moment="1 kN*m")
    assert lateral(turned) == approx(lateral(run(FLAT, bending_moment="1 kN*m")))
    assert "lateral_buckling" not in checks(run(FLAT, side_moment="10 N*m"))


def test_compression_lowers_the_critical_moment():
    """(M/Mcr)² = (1 − P/Pz)(1 − P/PT), with PT = GJ·A/Ip."""
    alone = run(FLAT, bending_moment="1 kN*m")
    results = alone["results"]
    euler = math.pi**2 * E * results["side_second_moment"] / 16
    twist = G * results["torsion_constant"] * 0.002 / (results["second_moment"] + results["side_second_moment"])
    part = run(FLAT, bending_moment="1 kN*m", axial_force="-1 kN", effective_length_factor=1)
    assert lateral(part) == approx(lateral(alone) * math.sqrt((1 - 1e3 / euler) * (1 - 1e3 / twist)))


def test_three_plates_buckle_as_the_same_i_section_does():
    plates = [{"width": "150 mm", "height": "10 mm", "y": f"{y} mm"} for y in (-145, 145)]
    layers = [*plates, {"width": "6 mm", "height": "280 mm"}]
    whole = run(GIRDER, bending_moment="1 kN*m")
    built = run(FLAT, width=None, height=None, layers=layers, length="6 m", bending_moment="1 kN*m")
    assert 0.95 < lateral(built) / lateral(whole) < 1
    assert local(built) == approx(local(whole), rel=0.1)


def test_a_table_of_forces_is_checked_over_the_members_length():
    part = run(GIRDER, forces=[{"at": "3 m", "combination": "ULS", "bending_moment": "1 kN*m"}])
    assert lateral(part) == approx(lateral(run(GIRDER, bending_moment="1 kN*m")))


@pytest.mark.parametrize(
    ("changes", "stress", "k", "ratio"),
    [
        ({"kind": "column", "ends": "pinned", "load": "10 kN"}, "normal_stress", 4, 398 / 2),
        ({"kind": "beam", "bending_moment": "1 kN*m"}, "normal_stress", 4, 198 / 2),
        ({"kind": "beam", "bending_moment": "1 kN*m", "width": "50 mm"}, "normal_stress", 23.9, 398 / 2),
        ({"kind": "beam", "shear_force": "1 kN"}, "shear_stress", 5.34, 398 / 2),
        ({"kind": "beam", "bending_moment": "1 kN*m", **PLATED, "wall_thickness": None}, "normal_stress", 0.425, 7.5),
    ],
)
def test_each_wall_has_its_own_factor(changes, stress, k, ratio):
    part = run(BOX, **changes)
    assert local(part) == approx(part["results"][stress] / (k * PLATE / ratio**2))


def test_a_tube_in_compression_and_in_torsion():
    tube = {"kind": "shaft", **ELASTIC, "diameter": "201 mm", "wall_thickness": "1 mm"}
    bent, twisted = run(tube, bending_moment="1 kN*m"), run(tube, torque="1 kN*m")
    assert local(bent) == approx(bent["results"]["normal_stress"] / (0.12 * E / 100))
    assert local(twisted) == approx(twisted["results"]["shear_stress"] / (0.236 * E / 1000 / (1 - NU**2) ** 0.75))


def test_a_wall_in_tension_does_not_buckle_and_a_frames_does():
    assert "local_buckling" not in checks(run(BOX, kind="bar", axial_force="100 kN"))
    legs = [{"length": "1 m", "direction": "0 deg"}]
    part = run(BOX, kind="frame", length=None, legs=legs, loads=[{"node": 1, "force": "1 kN"}])
    assert local(part) == approx(part["results"]["normal_stress"] / (4 * PLATE / 99**2))


def test_each_moment_grows_with_the_euler_load_of_its_own_plane():
    bar = {"kind": "beam", **ELASTIC, "width": "40 mm", "height": "80 mm", "length": "3 m", "safety_factor": 2}
    part = run(bar, axial_force="-30 kN", bending_moment="1 kN*m", side_moment="200 N*m", effective_length_factor=1)
    main, side = (math.pi**2 * E * b * h**3 / 12 / 9 for b, h in ((0.04, 0.08), (0.08, 0.04)))
    bending = 1e3 / (0.04 * 0.08**2 / 6 * (1 - 60e3 / main)) + 200 / (0.08 * 0.04**2 / 6 * (1 - 60e3 / side))
    assert checks(part)["beam_column"]["demand"] == approx(30e3 / 0.0032 + bending)
    pushed = run(bar, axial_force=f"{-side / 2} N", bending_moment="1 N*m", effective_length_factor=1)
    assert checks(pushed)["beam_column"]["status"] == "fail"


def test_a_struts_deflection_grows_as_the_exact_solution_does():
    """δ = 5qL⁴/384EI · 12(2 sec u − 2 − u²)/5u⁴, with u = π/2·√(P/Pe)."""
    second_moment = math.pi * 0.05**4 / 64
    euler, u = math.pi**2 * E * second_moment / 9, math.pi / 2 * math.sqrt(0.4)
    strut = {"kind": "beam", **ELASTIC, "diameter": "50 mm", "length": "3 m", "supports": "simple", "udl": "100 N/m"}
    part = run(strut, axial_force=f"{-0.4 * euler} N")
    exact = 100 * 81 / (32 * E * second_moment) * (2 / math.cos(u) - 2 - u**2) / u**4
    assert checks(part)["deflection"]["demand"] == approx(exact, rel=2e-3)
    assert ("beam_column" in checks(part), "second_order" in checks(part)) == (True, False)


def test_sizing_stops_at_a_wall_that_would_buckle():
    column = {"kind": "column", "material": "S355", "width": "200 mm", "height": "200 mm", "wall_thickness": "?"}
    [part] = report_of(verify.size_all([column | {"length": "3 m", "ends": "pinned", "load": "100 kN"}]))["parts"]
    wall = part["sizing"]["limit"]
    critical = 4 * math.pi**2 * 210e9 / (12 * 0.91) * (wall / (0.2 - wall)) ** 2
    assert 100e3 / (4 * wall * (0.2 - wall)) == approx(critical / 2, rel=5e-3)


@pytest.mark.parametrize(
    ("changes", "rule"),
    [
        ({"length": None}, "lateral_buckling"),
        ({"section": "custom", "width": None, "height": None, "section_modulus": "1e6 mm^3"}, "lateral_buckling"),
        ({"section": "custom", "width": None, "height": None, "section_modulus": "1e6 mm^3"}, "local_buckling"),
        ({**PLATED, "youngs_modulus": None, "poisson_ratio": None}, "local_buckling"),
    ],
)
def test_missing_data_warns_and_under_life_critical_stops_a_pass(changes, rule):
    changes = {"bending_moment": "1 N*m", "safety_factor": None} | changes
    part = run(FLAT, **changes)
    assert (part["status"], f"{rule} is not checked" in said(part)) == ("pass", True)
    assert checks(run(FLAT, "life-critical", **changes))[rule]["status"] == "not_checked"


@pytest.mark.parametrize(
    ("limit", "rule"),
    [({"deflection_limit": "L/500"}, "deflection"), ({"critical_speed_ratio": 0.5}, "critical_speed")],
)
def test_a_limit_that_cannot_be_checked_is_named_and_stops_a_pass_if_it_was_asked_for(limit, rule):
    shaft = {"kind": "shaft", "material": "S355", "diameter": "60 mm", "bending_moment": "10 N*m", "speed": "900 rpm"}
    part = run(shaft)
    assert (part["status"], f"{rule} is not checked" in said(part)) == ("pass", True)
    assert checks(run(shaft, **limit))[rule]["status"] == "not_checked"
    assert checks(run(shaft, "life-critical"))[rule]["status"] == "not_checked"


@pytest.mark.parametrize(("overhang", "typed"), [(2, None), (3, None), (3, "3 m")])
def test_an_overhang_whose_root_can_warp_errs_low(overhang, typed):
    loads = [{"force": "1 kN", "at": f"{at} m"} for at in (0, 8)]
    held = supports(("pin", overhang), ("roller", 8 - overhang))
    part = run(GIRDER, length="8 m", height="600 mm", supports=held, loads=loads, unbraced_length=typed)
    warping = part["results"]["side_second_moment"] * 0.59**2 / 4
    forks = [3 * overhang, 24 - 3 * overhang]
    factor = finite_elements(part, lambda x: min(x, 8 - x, overhang), tip=1, warping=warping, height=0.3, held=forks)
    assert 0.6 < lateral(part) / (factor * overhang) < 1


def test_a_spring_between_two_supports_is_no_brace():
    held = [*supports(("pin", 0), ("roller", 6)), {"type": "spring", "at": "3 m", "stiffness": "10 N/mm"}]
    assert lateral(run(GIRDER, supports=held, udl="1 kN/m")) == approx(
        lateral(run(GIRDER, supports="simple", udl="1 kN/m"))
    )


def test_with_no_length_a_table_reaches_as_far_as_its_stations():
    forces = [{"at": f"{at} m", "bending_moment": "1 kN*m"} for at in (0, 3, 6)]
    part = run(GIRDER, length=None, forces=forces)
    assert (lateral(part), "give its length" in said(part)) == (approx(lateral(run(GIRDER, forces=forces))), True)


ROD_EULER = math.pi**2 * E * math.pi * 0.04**4 / 64 / 2**2


@pytest.mark.parametrize(
    ("held", "factor", "critical"),
    [
        ([*supports(("pin", 0)), {"type": "spring", "at": "2 m", "stiffness": "5 N/mm"}], 1, 5e3 * 2),
        (supports(("roller", 0), ("guided", 2)), 1, ROD_EULER / 4),
        (supports(("pin", 0), ("roller", 1), ("roller", 2)), 0.25, 4 * ROD_EULER),
        # A pin-ended link on a cantilever of its own length: tan u = 2u, so u = 1.16556.
        (supports(("fixed", 0), ("hinge", 1), ("roller", 2)), 1, 4 * ROD_EULER * (1.16556 / math.pi) ** 2),
    ],
)
def test_a_typed_length_factor_must_be_borne_out_by_the_supports(held, factor, critical):
    rod = {"kind": "bar", **ELASTIC, "diameter": "40 mm", "length": "2 m", "axial_force": "-1 kN"}
    part = run(rod, supports=held, effective_length_factor=factor)
    assert 0.985 < checks(part)["layout_buckling"]["utilisation"] ** -1 * 1e3 / critical < 1


def test_layers_that_are_not_joined_do_not_pass_in_compression():
    flats = [{"width": "8 mm", "height": "150 mm", "z": f"{z} mm"} for z in (-50, 50)]
    part = run({"kind": "column", **ELASTIC, "length": "3 m", "ends": "pinned", "load": "25 kN", "layers": flats})
    assert (part["status"], "one by one" in said(part)) == ("incomplete", True)


def test_separate_round_bars_are_not_taken_to_buckle_as_one():
    """Each bar carries 20 kN, and its own Euler load is π²·210 GPa·π·20⁴/64 mm⁴/(2 m)² = 4.1 kN."""
    bars = [{"diameter": "20 mm", "y": f"{y} mm", "z": f"{z} mm"} for y in (-100, 100) for z in (-100, 100)]
    column = {"kind": "column", "material": "S355", "length": "2 m", "ends": "pinned-pinned", "load": "80 kN"}
    part = run(column, layers=bars)
    assert part["status"] == "incomplete"
    assert "could buckle one by one" in said(part)
